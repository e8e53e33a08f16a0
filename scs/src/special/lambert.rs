//! The two real branches of Lambert's W.

use super::roots::{RootEquation, rough_ln};
use super::steps::{INF, NAN, SpecialBall, known, value};
use crate::ScsDyn;
use crate::ball::size::Size;
use crate::ball::{Algebraic, Exponential};
use crate::dynamic::ball::{DynBall, Effort, Irrational, LoopBall};
use core::cmp::Ordering;

/// `w − x·e^−w = 0`, for this `x`.
struct ProductLogarithm<'a>(&'a DynBall);

impl ProductLogarithm<'_> {
    fn image(&self, w: &DynBall) -> DynBall {
        self.0.at(w.precision()).mul(&w.neg().exp())
    }
}

impl RootEquation for ProductLogarithm<'_> {
    fn step(&self, w: &DynBall) -> DynBall {
        let image = self.image(w);
        let (lack, slope) = (image.sub(w), image.plus_one());
        lack.mul(&slope).div(&slope.square().sub(&lack.mul(&image).mul_pow2(-1)))
    }

    /// Within `r ≤ 1`, the image changes by under `2r` of itself.
    fn correction(&self, w: &DynBall, reach: Size) -> DynBall {
        let image = self.image(w);
        let change = if reach.exponent() <= 0 { reach.scaled(1.0, 1) } else { Size::INFINITE };
        w.sub(&image).div(&image.plus_one().widened(image.size().times(change)))
    }
}

/// Solves `w + ln |w| = ln |x|` in `f64`s, by Fritsch's steps, which multiply the bits that are right by four.
fn rough_root(x: &ScsDyn, side: Ordering) -> f64 {
    let level = rough_ln(x.size().fraction, x.exponent);
    let mut w = match side {
        Ordering::Greater if x.exponent > 2 => level - rough_ln(level, 0) * (1.0 - 1.0 / level),
        Ordering::Greater if !x.negative => x.to_f64() / (1.0 + 0.7 * x.to_f64()),
        Ordering::Greater => x.to_f64() / (1.0 + 1.5 * x.to_f64()),
        _ => level - rough_ln(level, 0) * (1.0 - 2.0 / level) - 0.1,
    };
    for _ in 0..8 {
        let lack = level - w - rough_ln(w, 0);
        let bend = 2.0 * (1.0 + w) * (1.0 + w + lack * (2.0 / 3.0));
        let step = lack / (1.0 + w) * (bend - lack) / (bend - 2.0 * lack);
        w += w * step;
        if step.abs() < 1e-5 {
            break;
        }
    }
    w
}

/// The series at the branch point, where `gap` is `e·x + 1`. `side` is that of the result against −1.
fn near_branch_point(gap: &ScsDyn, side: Ordering, bits: u32) -> DynBall {
    let root = DynBall::new(gap, 64).mul_pow2(1).sqrt().negated_if(side.is_lt());
    let series = root.mul_whole(11).div_word(24).minus_one().mul(&root).div_word(3).plus_one();
    series.mul(&root).at(bits).minus_one()
}

fn branch<B: LoopBall>(x: &B, side: Ordering, gap: Option<&ScsDyn>, steep_bits: i64) -> B {
    let w = x.plainly(|x| {
        let (guess, good_bits) = match gap {
            Some(gap) => (near_branch_point(gap, side, x.precision()), 8),
            None if side.is_gt() && x.scale() < -12 => (x.sub(&x.square()), 20),
            None => (DynBall::new(rough_root(x.middle(), side), 64), 48 - steep_bits),
        };
        let w = ProductLogarithm(x).root(guess, good_bits, x.precision(), steep_bits);
        if w.plus_one().sign() == Some(side) { w } else { DynBall::unbounded() }
    });
    // One more step shows the side of a tiny `x` on which the result lies.
    if B::IS_SPARSE && w.is_tiny() { x.mul(&w.neg().exp()) } else { w }
}

/// For a normal `x`.
fn settled(x: &ScsDyn, side: Ordering, bits: u32) -> ScsDyn {
    let gap = (*x < -0.365).then(|| {
        let effort = Effort::usual(64, x.precision.min(ScsDyn::MAX_SPECIAL_PRECISION));
        let [gap] = effort.settle(
            &|bits| [DynBall::new(x.max(-1), bits).mul(&Irrational::E.enclose(bits)).plus_one()],
            &|_| None,
        );
        gap
    });
    let steep_bits = match &gap {
        Some(gap) if *gap > 0 => (-gap.exponent).max(0) / 2 + 1,
        Some(_) => return known(NAN),
        None if *x < -0.25 => 3,
        None if side.is_gt() && x.exponent <= 0 => 0,
        None => (x.exponent.unsigned_abs() + 1).ilog2().into(),
    };
    value!(bits, 2 * steep_bits + 4, x = x => branch(x, side, gap.as_ref(), steep_bits))
}

pub fn lambert_w0(x: &ScsDyn, bits: u32) -> ScsDyn {
    match () {
        _ if x.is_normal() => settled(x, Ordering::Greater, bits),
        _ if *x == -INF => known(NAN),
        _ => x.clone(),
    }
}

pub fn lambert_wm1(x: &ScsDyn, bits: u32) -> ScsDyn {
    match () {
        _ if x.is_normal() && x.negative => settled(x, Ordering::Less, bits),
        _ => known(if x.is_zero() { -INF } else { NAN }),
    }
}
