//! From a format to a ball, and back.

use super::{Ball, pow2};
use crate::ball::kernels::fixed::{Fixed, UNIT};
use crate::ball::kernels::precision::{BITS, Precision};
use crate::digits::bit_length;
use crate::digits::bits::field;
use crate::number::Head;
use crate::round::Side;
use crate::round::exact::{Beyond, Exact};
use crate::round::guard::{Goal, Guarded};
use crate::{Round, Scs};
use core::cmp::Ordering;
use scs_macros::unroll;

impl<P: Precision> Ball<P> {
    /// Exact, for a normal value.
    #[inline(always)]
    pub(crate) fn from_scs<const N: usize, const M: u32>(value: &Scs<N, M>) -> Self {
        debug_assert!(value.is_normal());
        let digits =
            Fixed::<P>::from_fn(|j| field::<M>(&value.digits, j as i64 * BITS as i64, BITS));
        let fraction = digits.shl(M - bit_length(value.digits[0]));
        Self {
            negative: value.is_sign_negative(),
            exponent: value.normal_exponent().into(),
            fraction,
            error: 0.0,
        }
    }

    /// Rounds from one guard digit. Declines in doubt, out of range, and just above a power of two,
    /// below which the grid may be finer.
    #[unroll(N)]
    pub(crate) fn round_quickly<const N: usize, const M: u32>(
        &self,
        goal: Goal,
    ) -> Option<(Scs<N, M>, Ordering)> {
        let place = (self.exponent - Scs::<N, M>::MIN_EXP as i64) as u64;
        let shift = M - 1 - place as u32 % M;
        let guard_scale = (N as i64 + 1) * M as i64 - P::LEN as i64 * BITS as i64;
        let error = (self.error * pow2(-(shift as i64)) + 1.0) * pow2(guard_scale);
        if place >= 1 << 30 || error >= (1u64 << (M - 3)) as f64 || self.fraction[0] <= UNIT / 2 {
            return None;
        }
        let aligned = self.fraction.shr_within_digit(shift);
        let mut digits = [0; N];
        for j in 0..N {
            digits[j] = field::<BITS>(&aligned, j as i64 * M as i64, M);
        }
        let head = Head::new(self.negative, (place as u32 / M) as i32 + Scs::<N, M>::MIN_INDEX);
        let guard = field::<BITS>(&aligned, N as i64 * M as i64, M);
        let (guarded, error) = (Guarded { head, digits, guard }, error as i64 as u64 + 2);
        // The usual goal gets code of its own.
        match goal {
            Goal::NearestValue => guarded.round(error, Goal::NearestValue),
            ordered => guarded.round(error, ordered),
        }
    }

    /// Rounds both ends, and declines unless they agree.
    #[inline(never)]
    pub(crate) fn round_ends<const N: usize, const M: u32>(
        &self,
        goal: Goal,
    ) -> Option<(Scs<N, M>, Ordering)> {
        let radius = self.radius()?;
        let [lower, upper] = [self.fraction.sub(&radius), self.fraction.add(&radius)]
            .map(|end| self.round_fraction::<N, M>(&end, Beyond::Nothing, goal.mode()));
        goal.agreed(lower, upper)
    }

    /// A power of two that is above the error, unless the ball may hold zero.
    fn radius(&self) -> Option<Fixed<P>> {
        let error_bits = (self.error.to_bits() >> 52).saturating_sub(1022) as usize;
        let place =
            (P::LEN * BITS as usize).checked_sub(error_bits).filter(|_| self.error.is_finite())?;
        (self.fraction.leading_zeros() + 2 < place).then(|| bit(place))
    }

    /// Settles a ball that holds a rounding boundary, and that no wider precision will shrink.
    ///
    /// The exact value is taken to be on the given side of the boundary. That needs a sharp ball;
    /// any other is rounded from its middle, and gives NaN if even its sign is unknown.
    pub(crate) fn round_anyway<const N: usize, const M: u32>(
        &self,
        side: Side,
        mode: Round,
    ) -> (Scs<N, M>, Ordering) {
        match self.radius() {
            None => (Scs::NAN, Ordering::Equal),
            Some(_) if self.is_sharp() => self.round_beside(side, mode),
            Some(_) => self.round_fraction(&self.fraction, Beyond::Something, mode),
        }
    }

    pub(crate) fn nearest<const N: usize, const M: u32>(&self) -> Scs<N, M> {
        self.round_fraction(&self.fraction, Beyond::Nothing, Round::NearestEven).0
    }

    /// Rounds a value on the given side of the nearest boundary, and very near it.
    fn round_beside<const N: usize, const M: u32>(
        &self,
        side: Side,
        mode: Round,
    ) -> (Scs<N, M>, Ordering) {
        let kept = (N * M as usize) / BITS as usize + 1;
        let mut boundary = self.fraction.add(&bit(kept * BITS as usize + 1));
        boundary[kept..].fill(0);
        if side == Side::Below {
            boundary = boundary.sub(&bit(P::LEN * BITS as usize));
        }
        self.round_fraction(&boundary, Beyond::when(side != Side::On), mode)
    }

    fn round_fraction<const N: usize, const M: u32>(
        &self,
        fraction: &Fixed<P>,
        beyond: Beyond,
        mode: Round,
    ) -> (Scs<N, M>, Ordering) {
        // It may have reached 1.
        let carry = (fraction[0] >> BITS) as u32;
        let beyond =
            Beyond::when(beyond.is_something() || fraction[P::LEN - 1] & carry as u64 != 0);
        let fraction = fraction.shr_within_digit(carry);
        Scs::round_bits(
            Exact::<BITS>::new(self.negative, -1, &fraction),
            self.exponent + carry as i64,
            beyond,
            mode,
        )
    }
}

/// `2^-place`.
fn bit<P: Precision>(place: usize) -> Fixed<P> {
    let mut value = Fixed::ZERO;
    value[(place - 1) / BITS as usize] = (UNIT / 2) >> ((place - 1) % BITS as usize);
    value
}
