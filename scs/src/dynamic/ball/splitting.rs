//! Binary splitting: a series of short rational terms as one exact fraction, built from products of like size.

use super::DynBall;
use crate::ball::Algebraic;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use dashu_int::IBig;

/// Term `k` is `weight` times the product, over the steps up to `k`, of `numerator/denominator` and the argument.
pub(super) struct SplitStep {
    pub(super) numerator: IBig,
    pub(super) denominator: IBig,
    pub(super) weight: u64,
}

/// Over a range of steps: their products, without the argument, and the sum over that denominator.
struct SplitRange {
    numerator: IBig,
    denominator: IBig,
    sum: IBig,
}

struct Splitter<'a> {
    step: &'a dyn Fn(u64) -> SplitStep,
    /// The argument is an integer over `2^shift`. These are the integer, its square, its fourth power and so on.
    powers: Vec<IBig>,
    shift: usize,
}

/// The sum of the terms from 1 to `count`, at the argument `factor/2^shift`.
pub(super) fn sum_by_splitting(
    count: u64,
    step: &dyn Fn(u64) -> SplitStep,
    (factor, shift): (IBig, usize),
    bits: u32,
) -> DynBall {
    if count == 0 {
        return DynBall::new(0, bits);
    }
    let mut powers = vec![factor];
    while 1 << powers.len() < count {
        powers.push(powers[powers.len() - 1].sqr().into());
    }
    let SplitRange { denominator, sum, .. } =
        Splitter { step, powers, shift }.split(1..count + 1, count);
    let quotient = DynBall::new(sum, bits + 2).div(&DynBall::new(denominator, bits + 2));
    quotient.mul_pow2(-(shift as i64 * count as i64)).at(bits)
}

impl Splitter<'_> {
    /// The first part's length is a power of two, so that the argument's power is at hand.
    fn split(&self, range: Range<u64>, last: u64) -> SplitRange {
        let Some(level) = (range.end - range.start - 1).checked_ilog2() else {
            let SplitStep { numerator, denominator, weight } = (self.step)(range.start);
            return SplitRange {
                sum: &numerator * weight * &self.powers[0],
                numerator,
                denominator,
            };
        };
        let middle = range.start + (1 << level);
        let (early, late) =
            (self.split(range.start..middle, last), self.split(middle..range.end, last));
        let later_shift = self.shift * (range.end - middle) as usize;
        let later_sum = late.sum * &self.powers[level as usize] * &early.numerator;
        SplitRange {
            sum: ((early.sum * &late.denominator) << later_shift) + later_sum,
            // No step follows the last, so nothing reads this product.
            numerator: if range.end > last { IBig::ZERO } else { early.numerator * late.numerator },
            denominator: early.denominator * late.denominator,
        }
    }
}
