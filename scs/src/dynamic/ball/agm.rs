//! The arithmetic-geometric mean.

use super::DynBall;
use crate::ball::Algebraic;

/// The limit, and the sum from which the second elliptic integral follows.
pub(crate) struct MeanAndGaps {
    pub(crate) mean: DynBall,
    /// `Σ 2^n·c[n]²`, with `c[n]` half the gap after `n` steps.
    #[cfg_attr(not(feature = "special"), allow(dead_code, reason = "only the integral needs it"))]
    pub(crate) gaps: DynBall,
}

impl DynBall {
    /// For positive balls.
    ///
    /// With `m` the arithmetic mean and `c = m·z` half the gap, the limit is `m·(1 − z²/4)` within `m·z⁴`, for `|z| ≤ 1/2`.
    /// The next half gap is under `c·z/3`, so the later terms of the sum are under `z²` times this one.
    pub(crate) fn agm(&self, other: &Self) -> MeanAndGaps {
        let bits = self.precision().max(other.precision());
        let (mut a, mut b, mut gaps) = (self.clone(), other.clone(), Self::new(0, bits));
        // Each step halves the gap between the exponents, and then doubles the bits that agree.
        for step in 0..128 {
            let (mean, half_gap) = (a.add(&b).mul_pow2(-1), a.sub(&b).mul_pow2(-1));
            let (square, ratio) = (half_gap.square(), half_gap.size().times(mean.inverse_size()));
            let (term, small) = (square.mul_pow2(step), ratio.times(ratio));
            gaps = gaps.add(&term);
            if 2 * small.exponent < -i64::from(bits)
                || half_gap.accuracy() < 0 && small.exponent < -2
            {
                let limit = mean
                    .sub(&square.div(&mean).mul_pow2(-2))
                    .widened(mean.size().times(small).times(small));
                return MeanAndGaps { mean: limit, gaps: gaps.widened(term.size().times(small)) };
            }
            (a, b) = (mean, a.mul(&b).sqrt());
        }
        MeanAndGaps { mean: Self::unbounded(), gaps: Self::unbounded() }
    }
}
