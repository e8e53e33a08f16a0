//! The arithmetic-geometric mean.

use super::DynBall;
use super::chain::{Chain, PlainChainBall};

/// Two means that nearly agree: their middle `m`, and `z²`, where `m·z` is half their gap.
pub(crate) struct CloseMeans<C> {
    middle: C,
    pub(crate) spread: C,
}

impl<C: PlainChainBall> CloseMeans<C> {
    /// Takes means of two positive balls, until they agree in about this many bits. `visit` sees each half gap.
    #[inline(always)]
    pub(crate) fn of([mut a, mut b]: [C; 2], bits: u32, mut visit: impl FnMut(&C)) -> Self {
        // Each step halves the gap between the exponents, and then doubles the bits that agree.
        for _ in 0..64 {
            let (middle, half_gap) = (a.add(&b).mul_pow2(-1), a.sub(&b).mul_pow2(-1));
            visit(&half_gap);
            if middle.top_exponent().saturating_sub(half_gap.top_exponent()) > i64::from(bits) {
                return Self { spread: half_gap.div(&middle).square(), middle };
            }
            (a, b) = (middle, a.mul(&b).sqrt());
        }
        Self { middle: C::unbounded(), spread: C::unbounded() }
    }

    /// `m·π/(2K) = m·(1 − z²/4 − 5z⁴/64 − 11z⁶/256 − …)`, where `K` has the modulus `z`.
    ///
    /// `K`'s coefficients are log-convex, so by Kaluza's theorem all these have one sign. They sum to −1, since `K` has no
    /// bound. So the rest is under `z⁸`, and `|z|` is under 1.
    #[inline(always)]
    pub(crate) fn limit(&self) -> C {
        let spread = &self.spread;
        let series = spread.times_integer(11).plus_integer(20).mul(spread).plus_integer(64);
        let factor = series.mul(spread).mul_pow2(-8).neg().plus_one();
        self.middle.mul(&factor.with_unknown(4 * spread.top_exponent().clamp(i32::MIN.into(), 0)))
    }
}

struct MeanOf<'a>([&'a DynBall; 2], u32);

impl Chain for MeanOf<'_> {
    fn run<C: PlainChainBall>(&self, lift: impl Fn(&DynBall) -> C) -> C {
        CloseMeans::of(self.0.map(lift), self.1 / 8 + 2, |_| ()).limit()
    }
}

impl DynBall {
    /// For positive balls.
    pub(crate) fn agm(&self, other: &Self) -> Self {
        let bits = self.precision().max(other.precision());
        MeanOf([self, other], bits).run_at(bits)
    }
}
