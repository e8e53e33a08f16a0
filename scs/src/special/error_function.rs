//! The inverses of the error function, and its scaled complement.

use super::roots::{RootEquation, rough_ln};
use super::steps::{INF, NAN, SpecialBall, known, value};
use crate::ScsDyn;
use crate::ball::size::Size;
use crate::ball::{Algebraic, Exponential, ScalarBall, pow2};
use crate::dynamic::ball::{DynBall, Irrational, LoopBall};
use core::f64::consts::FRAC_2_SQRT_PI;

/// An equation for a positive `x`, whose right side is at most 1/2.
enum ErrorEquation<'a> {
    Erf(&'a DynBall),
    Erfc(&'a DynBall),
}

impl RootEquation for ErrorEquation<'_> {
    fn step(&self, x: &DynBall) -> DynBall {
        let newton = self.correction(x, Size::ZERO);
        newton.div(&newton.mul(x).plus_one()).neg()
    }

    fn correction(&self, x: &DynBall, reach: Size) -> DynBall {
        let residual = match *self {
            Self::Erf(p) => x.erf().sub(&p.at(x.precision())),
            Self::Erfc(q) => q.sub(&x.erfc()),
        };
        residual.div(&x.clone().widened(reach).bell()).mul_pow2(-1)
    }
}

/// Solves `erf x = p` in `f64`s, for an `x` under 1.5, by Halley's steps on Maclaurin's series.
fn rough_central_root(p: f64) -> f64 {
    let mut x = p / FRAC_2_SQRT_PI;
    for _ in 0..8 {
        let (mut term, mut integral, mut bell, mut k) = (1.0f64, 1.0, 1.0, 0.0);
        while term.abs() > 1e-17 {
            k += 1.0;
            term *= -x * x / k;
            (integral, bell) = (integral + term / (2.0 * k + 1.0), bell + term);
        }
        let newton = (x * integral - p / FRAC_2_SQRT_PI) / bell;
        x -= newton / (1.0 + newton * x);
        if newton.abs() < 4e-6 * x {
            break;
        }
    }
    x
}

/// Solves `ln erfc x = level` in `f64`s, for an `x` from 1.5, by Newton's steps on Laplace's continued fraction.
fn rough_tail_root(level: f64) -> f64 {
    let mut x = 1.5 * pow2(((-level) as u64).ilog2() as i64 / 2);
    for _ in 0..10 {
        let depth = 12 + (200.0 / (x * x)) as u32;
        let fraction = (1..depth).rfold(x, |later, k| x + f64::from(k) / 2.0 / later);
        let step = (-x * x - rough_ln(fraction / FRAC_2_SQRT_PI, 1) - level) / (2.0 * fraction);
        x += step;
        if step.abs() < 2e-8 * x {
            break;
        }
    }
    x
}

impl ErrorEquation<'_> {
    fn solve(&self) -> DynBall {
        let (Self::Erf(side) | Self::Erfc(side)) = *self;
        let (size, near) = (side.size(), side.near());
        let guess = match self {
            Self::Erf(p) if near < 1e-9 => p.at(64).mul(&DynBall::new(1.0 / FRAC_2_SQRT_PI, 64)),
            Self::Erf(_) => DynBall::new(rough_central_root(near), 64),
            Self::Erfc(_) if near > 0.034 => DynBall::new(rough_central_root(1.0 - near), 64),
            Self::Erfc(_) => {
                DynBall::new(rough_tail_root(rough_ln(size.fraction, size.exponent())), 64)
            }
        };
        let steep_bits = guess.square().scale().max(0);
        self.root(guess, 47 - steep_bits, side.precision(), steep_bits)
    }
}

/// The positive `x` at which `erf` is `p` and `erfc` is `q`. The smaller of the two is exact.
fn inverse(p: &ScsDyn, q: &ScsDyn, bits: u32) -> ScsDyn {
    if p.is_zero() || q.is_zero() {
        return known(if p.is_zero() { 0.0 } else { INF });
    }
    let lost_bits = 3 + i64::from((q.exponent.unsigned_abs() + 1).ilog2());
    match p <= q {
        true => value!(bits, lost_bits, p = p => p.plainly(|p| ErrorEquation::Erf(p).solve())),
        false => value!(bits, lost_bits, q = q => q.plainly(|q| ErrorEquation::Erfc(q).solve())),
    }
}

pub fn erf_inv(y: &ScsDyn, bits: u32) -> ScsDyn {
    let p = y.abs();
    if p <= 1 { inverse(&p, &(1 - &p), bits).with_sign(y.negative) } else { known(NAN) }
}

pub fn erfc_inv(y: &ScsDyn, bits: u32) -> ScsDyn {
    if !(*y >= 0 && *y <= 2) {
        return known(NAN);
    }
    let q = if *y > 1 { 2 - y } else { y.clone() };
    inverse(&(1 - &q), &q, bits).with_sign(*y > 1)
}

fn scaled_complement<B: LoopBall>(x: &B) -> B {
    let plain = x.plain();
    if plain.is_positive() && plain.tail_bits() > f64::from(plain.precision() + 8) {
        return B::from_plain(
            plain
                .scaled_tail_by_series()
                .mul(&Irrational::FRAC_1_SQRT_PI.enclose(plain.precision())),
        );
    }
    if !B::IS_SPARSE && plain.is_positive() {
        let x = plain.at(plain.precision() + plain.tail_bits() as u32);
        let series =
            x.scaled_erf_by_series().mul(&Irrational::FRAC_1_SQRT_PI.enclose(x.precision()));
        return B::from_plain(x.square().exp().sub(&series));
    }
    x.square().saturating_exp().mul(&x.erfc())
}

pub fn erfcx(x: &ScsDyn, bits: u32) -> ScsDyn {
    known(match x.to_f64() {
        // Any lower argument overflows too.
        _ if x.is_normal() => {
            return value!(bits, 2 * x.exponent.min(20), x = &x.max(-1e6) => scaled_complement(x));
        }
        _ if x.is_zero() => 1.0,
        INF => 0.0,
        other => -other,
    })
}
