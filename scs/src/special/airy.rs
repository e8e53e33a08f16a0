//! Airy's functions: by their power series, and far out as Bessel functions of order 1/3 (DLMF 9.4 and 9.6).

use super::bessel::hankel::{decaying, growing, oscillating};
use super::steps::{INF, NAN, SpecialBall, known, pi, value};
use crate::ScsDyn;
use crate::ball::Algebraic;
use crate::dynamic::ball::hypergeometric::BallSeries;
use crate::dynamic::ball::{DynBall, Irrational, LoopBall};

#[derive(Clone, Copy, PartialEq)]
enum AiryKind {
    Ai,
    Bi,
}

/// At `ζ = (2/3)·|x|^(3/2)`. `I` of the orders 1/3 and −1/3 has one expansion and one bound.
fn far(kind: AiryKind, x: &DynBall) -> Option<DynBall> {
    let (root, root_3) = (x.abs().sqrt(), Irrational::SQRT_3.enclose(x.precision()));
    let (order, zeta) =
        (&DynBall::new(1, x.precision()).div_word(3), &root.mul(&x.abs()).mul_pow2(1).div_word(3));
    let factor = match (kind, x.leans_negative()) {
        (AiryKind::Ai, false) => decaying(order, zeta)?.div(&pi(x)),
        (AiryKind::Bi, false) => growing(order, zeta)?.mul_pow2(1),
        (_, true) => {
            let [j, y] = oscillating(order, zeta)?;
            if kind == AiryKind::Ai { j.mul(&root_3).sub(&y) } else { y.mul(&root_3).add(&j).neg() }
                .mul_pow2(-1)
        }
    };
    Some(factor.mul(&root).div(&root_3))
}

/// `Ai(0)·f ∓ |Ai′(0)|·g`, and `√3` times that for `Bi`. The two constants' product is `1/(2π·√3)`.
fn near(kind: AiryKind, x: &DynBall) -> DynBall {
    let (at_zero, root_3) = (
        Irrational::AIRY_AT_ZERO.enclose(x.precision()),
        Irrational::SQRT_3.enclose(x.precision()),
    );
    let cube = x.square().mul(x);
    let series =
        |first| BallSeries::at(cube.clone()).below_whole(first, 3).below_whole(first + 1, 3).sum();
    let (even, odd) = (
        series(2).mul(&at_zero),
        series(3).mul(x).div(&at_zero.mul(&pi(x)).mul(&root_3).mul_pow2(1)),
    );
    if kind == AiryKind::Ai { even.sub(&odd) } else { even.add(&odd).mul(&root_3) }
}

fn settled(kind: AiryKind, x: &ScsDyn, bits: u32) -> ScsDyn {
    let phase_bits = 3 * x.exponent.max(0) / 2;
    if !x.is_finite() || x.negative && ScsDyn::is_beyond_angles(phase_bits, bits) {
        return known(match x.to_f64() {
            INF if kind == AiryKind::Bi => INF,
            _ if x.is_infinite() => 0.0,
            _ => NAN,
        });
    }
    // Any greater argument leaves the range too.
    let x = &x.min(1u64 << 30);
    // The terms grow to `e^ζ`, and the least of the other expansion's is `e^(−2ζ)`.
    let zeta_bits =
        if x.is_zero() { 0.0 } else { DynBall::new(x, 64).abs().powi(3).sqrt().near() * 0.962 };
    let is_far = |bits: u32| 2.0 * zeta_bits > f64::from(bits + 10);
    let lost_bits = match kind {
        _ if is_far(bits + 60) => {
            if x.negative {
                phase_bits
            } else {
                phase_bits.min(46)
            }
        }
        _ if x.negative => zeta_bits as i64,
        AiryKind::Ai => 2 * zeta_bits as i64,
        AiryKind::Bi => 0,
    };
    value!(bits, lost_bits + 2, x = x => x.plainly(|x| is_far(x.precision()).then(|| far(kind, x)).flatten().unwrap_or_else(|| near(kind, x))))
}

pub fn airy_ai(x: &ScsDyn, bits: u32) -> ScsDyn {
    settled(AiryKind::Ai, x, bits)
}

pub fn airy_bi(x: &ScsDyn, bits: u32) -> ScsDyn {
    settled(AiryKind::Bi, x, bits)
}
