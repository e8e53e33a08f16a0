//! The inverses of the error function, and its scaled complement.

use super::roots::RootEquation;
use super::steps::{INF, NAN, SpecialBall, known, value};
use crate::ScsDyn;
use crate::ball::size::Size;
use crate::ball::{Algebraic, Exponential, ScalarBall};
use crate::dynamic::ball::{DynBall, Irrational, LoopBall};

/// An equation for a positive `x`, whose right side is at most 1/2.
enum ErrorEquation<'a> {
    Erf(&'a DynBall),
    Erfc(&'a DynBall),
}

impl RootEquation for ErrorEquation<'_> {
    /// In the tail it solves for the logarithm, which is nearly a parabola.
    fn step(&self, x: &DynBall) -> DynBall {
        let (newton, bend) = match *self {
            Self::Erf(_) => (self.correction(x, Size::ZERO).neg(), x.neg()),
            Self::Erfc(q) => {
                let tail = x.erfc();
                let reach = tail.div(&x.bell()).mul_pow2(-1);
                (tail.div(&q.at(x.precision())).ln().mul(&reach), reach.inv().mul_pow2(-1).sub(x))
            }
        };
        newton.div(&newton.mul(&bend).plus_one())
    }

    fn correction(&self, x: &DynBall, reach: Size) -> DynBall {
        let residual = match *self {
            Self::Erf(p) => x.erf().sub(&p.at(x.precision())),
            Self::Erfc(q) => q.sub(&x.erfc()),
        };
        residual.div(&x.clone().widened(reach).bell()).mul_pow2(-1)
    }
}

impl ErrorEquation<'_> {
    /// Winitzki's approximation is good to 9 bits. With `l = −ln(1 − erf²)` and `t = 4.33 − l/2`, its square is
    /// `√(t² + 6.8·l) − t`.
    fn solve(&self) -> DynBall {
        let (Self::Erf(side) | Self::Erfc(side)) = *self;
        let short = side.at(64);
        let depth = match self {
            Self::Erf(_) => short.square().neg().ln_1p().neg(),
            Self::Erfc(_) => short.mul(&short.neg().plus_two()).ln().neg(),
        };
        let (offset, scaled) =
            (DynBall::new(4.33, 64).sub(&depth.mul_pow2(-1)), depth.mul(&DynBall::new(6.8, 64)));
        let root = offset.square().add(&scaled).sqrt();
        let square = if offset.leans_negative() {
            root.sub(&offset)
        } else {
            scaled.div(&root.add(&offset))
        };
        self.root(square.sqrt(), 8, side.precision(), square.scale().max(0))
    }
}

/// The positive `x` at which `erf` is `p` and `erfc` is `q`. The smaller of the two is exact.
fn inverse(p: &ScsDyn, q: &ScsDyn, bits: u32) -> ScsDyn {
    if p.is_zero() || q.is_zero() {
        return known(if p.is_zero() { 0.0 } else { INF });
    }
    let lost_bits = 12 + i64::from((q.exponent.unsigned_abs() + 1).ilog2());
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
