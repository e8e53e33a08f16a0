//! Intervals with dyadic ends, as the engine gives them. Arithmetic on them is the run-time ball's.

use super::{IBig, UBig};
use core::cmp::Ordering;
use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};
use scs::__private::{Algebraic, DynBall};
use scs::{Round, Scs};

/// A real number that is proved to lie in `[lower, upper]·2^exponent`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Enclosure {
    pub(super) midpoint: IBig,
    pub(super) radius: UBig,
    pub(super) exponent: i64,
}

/// The bits in the magnitude.
pub(super) fn length(integer: &IBig) -> usize {
    let words = integer.as_sign_words().1;
    words.last().map_or(0, |top| (words.len() - 1) * dashu_int::Word::BITS as usize + top.bit_len())
}

impl<T: Into<IBig>> From<T> for Enclosure {
    fn from(integer: T) -> Self {
        Self { midpoint: integer.into(), radius: UBig::ZERO, exponent: 0 }
    }
}

fn shifted(integer: &IBig, places: i64) -> IBig {
    if places < 0 { integer >> places.unsigned_abs() as usize } else { integer << places as usize }
}

impl Enclosure {
    /// For a bounded ball. The unit is under an eighth of the radius.
    #[doc(hidden)]
    pub fn of(ball: &DynBall) -> Self {
        let (odd, scale) = ball.middle().to_odd_integer();
        if ball.is_exact() {
            return Self { midpoint: odd, radius: UBig::ZERO, exponent: scale };
        }
        let exponent = ball.radius().exponent() - 4;
        let units = ball.radius().scaled(1.0, -exponent).to_f64() as u8;
        // Each of the two truncations loses under a unit.
        Self { midpoint: shifted(&odd, scale - exponent), radius: (units + 2).into(), exponent }
    }

    /// The same reals, or a few more, as a ball of this precision.
    #[doc(hidden)]
    pub fn to_ball(&self, bits: usize) -> DynBall {
        let radius = self.in_units(self.radius.as_ibig()).size();
        self.in_units(&self.midpoint).at(bits as u32).widened(radius)
    }

    /// That many units, exactly. An exponent that is far out of every format's range is brought nearer.
    fn in_units(&self, count: &IBig) -> DynBall {
        DynBall::new(count, length(count) as u32).mul_pow2(self.exponent.clamp(-1 << 40, 1 << 40))
    }

    /// `⌊value·2^bits⌋`, if the interval decides it.
    #[doc(hidden)]
    pub fn floor_scaled(&self, bits: i64) -> Option<IBig> {
        let floor = shifted(&self.lower(), self.exponent + bits);
        (floor == shifted(&self.upper(), self.exponent + bits)).then_some(floor)
    }

    /// `numerator/denominator` in units of `2^exponent`. The radius is 0 if that is exact, else 1.
    pub(super) fn quotient(numerator: &IBig, denominator: &IBig, exponent: i64) -> Self {
        let dropped = exponent > 0
            && numerator.trailing_zeros().is_some_and(|zeros| (zeros as i64) < exponent);
        // Both steps truncate toward zero, so together they do too.
        let (midpoint, remainder) = (shifted(&numerator.unsigned_abs().into(), -exponent)
            * numerator.sign())
        .div_rem(denominator);
        Self { midpoint, radius: (dropped || !remainder.is_zero()).into(), exponent }
    }

    /// The lower end, in units of `2^exponent`.
    pub fn lower(&self) -> IBig {
        &self.midpoint - &self.radius
    }

    /// The upper end, in units of `2^exponent`.
    pub fn upper(&self) -> IBig {
        &self.midpoint + &self.radius
    }

    /// The ends' unit is two to this power.
    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    /// How many leading bits are certain: `None` if the value is exact, 0 if it may be zero.
    pub fn accuracy(&self) -> Option<usize> {
        (!self.radius.is_zero())
            .then(|| length(&self.midpoint).saturating_sub(self.radius.bit_len() + 1))
    }

    /// The correctly rounded value and its `Ordering`, if the interval decides them.
    pub fn round<const N: usize, const M: u32>(
        &self,
        mode: Round,
    ) -> Option<(Scs<N, M>, Ordering)> {
        let [lower, upper] =
            [self.lower(), self.upper()].map(|end| self.in_units(&end).middle().to_scs_round(mode));
        (lower.0.total_cmp(&upper.0).is_eq() && lower.1 == upper.1).then_some(lower)
    }

    /// The value, if the interval is a point.
    pub(super) fn point(&self) -> Option<&IBig> {
        self.radius.is_zero().then_some(&self.midpoint)
    }
}
