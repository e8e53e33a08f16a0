//! The two real branches of Lambert's W.

use super::roots::RootEquation;
use super::steps::{INF, NAN, SpecialBall, known, value};
use crate::ScsDyn;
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

    fn residual(&self, w: &DynBall) -> DynBall {
        w.sub(&self.image(w))
    }

    fn slope(&self, w: &DynBall) -> DynBall {
        self.image(w).plus_one()
    }
}

/// From the series at the branch point, from Winitzki's approximation, or from the first terms at zero.
///
/// `side` is that of the result against −1. Near the branch point, `gap` is `e·x + 1`.
fn guess(x: &DynBall, side: Ordering, gap: Option<&ScsDyn>) -> DynBall {
    if let Some(gap) = gap {
        let root = DynBall::new(gap, 64).mul_pow2(1).sqrt().negated_if(side.is_lt());
        let series = root
            .mul_whole(11)
            .div_word(24)
            .minus_one()
            .mul(&root)
            .div_word(3)
            .plus_one()
            .mul(&root);
        return series.at(x.precision()).minus_one();
    }
    if side.is_gt() {
        let logarithm = x.at(64).ln_1p();
        return logarithm.sub(&logarithm.mul(&logarithm.ln_1p()).div(&logarithm.plus_two()));
    }
    let first = x.at(64).neg().ln();
    let second = first.neg().ln();
    first.sub(&second).add(&second.div(&first))
}

fn branch<B: LoopBall>(x: &B, side: Ordering, gap: Option<&ScsDyn>, steep_bits: i64) -> B {
    let w = x.plainly(|x| {
        let w = ProductLogarithm(x).root(guess(x, side, gap), x.precision(), steep_bits);
        if w.plus_one().sign() == Some(side) { w } else { DynBall::unbounded() }
    });
    // One more step shows the side of a tiny `x` on which the result lies.
    if B::IS_SPARSE && w.is_tiny() { x.mul(&w.neg().exp()) } else { w }
}

/// For a normal `x`.
fn settled(x: &ScsDyn, side: Ordering, bits: u32) -> ScsDyn {
    let gap = (*x < -0.25).then(|| {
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
        None if side.is_gt() && x.exponent <= 0 => 0,
        None => (x.exponent.unsigned_abs() + 1).ilog2().into(),
    };
    value!(bits, 2 * steep_bits + 10, x = x => branch(x, side, gap.as_ref(), steep_bits))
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
