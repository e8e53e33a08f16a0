//! What the fast phase knows of a result, and the one rounding test.

use super::arithmetic::{Arithmetic, Dekker, Hardware};
use super::double_double::PAIR_ERROR;
use super::pair::Pair;
use super::{decompose, pow2};
use crate::Round;
use scs::__private::Direction::{Grow, Nearest, Shrink};
use scs::__private::{Side, direction};

/// A value, and a bound on its absolute error.
///
/// A kernel's bound has `2^-52·|lo|` to spare: half for the rounding test's own roundings, and half
/// for one more sum into `lo`.
#[derive(Clone, Copy, Debug)]
pub struct Approximation {
    /// It need not be normalised.
    pub value: Pair,
    /// The bound.
    pub error: f64,
}

/// A result, before the mode is known.
#[derive(Clone, Copy, Debug)]
pub enum Estimate {
    /// Far from the ends of the range.
    Near(Approximation),
    /// A magnitude between `2^-20` and `2^20`, times two to a power.
    Scaled(Approximation, i32),
    /// Decided for every mode.
    Known(Bracket),
    /// Left to the accurate phase.
    Unknown,
}

/// The nearest `f64`, and where the exact magnitude lies against it.
#[derive(Clone, Copy, Debug)]
pub struct Bracket {
    nearest: f64,
    side: Side,
}

impl Approximation {
    #[inline(always)]
    pub(super) fn relative(value: Pair, error: f64) -> Self {
        Self { value, error: value.hi.abs() * error }
    }

    /// Times a signed power of two.
    #[inline(always)]
    pub(super) fn scaled(self, factor: f64) -> Self {
        Self { value: self.value.scaled(factor), error: self.error * factor.abs() }
    }

    #[inline(always)]
    pub(super) fn with_sign_of(self, x: f64) -> Self {
        Self { value: self.value.scaled(1f64.copysign(x)), ..self }
    }

    #[inline(always)]
    pub(super) fn normalised<A: Hardware>(self) -> Self {
        Self { value: self.value.normalised::<A>(), ..self }
    }

    /// The quotient. The spare 1% allows the divisor a relative error of 1/200; beyond that, the
    /// bound spans many values and decides nothing.
    #[inline(always)]
    pub(super) fn div<A: Hardware>(self, divisor: Self) -> Self {
        let (dividend, by) = (self.value.normalised::<A>(), divisor.value.normalised::<A>());
        let value = dividend.div::<A>(by);
        let spread = A::mul_add(value.hi.abs(), divisor.error, self.error);
        Self {
            value,
            error: A::mul_add(spread, 1.01 * (1.0 / by.hi).abs(), value.hi.abs() * PAIR_ERROR),
        }
    }

    #[inline(always)]
    pub(super) fn inv<A: Hardware>(self) -> Self {
        Self { value: 1.0.into(), error: 0.0 }.div::<A>(self)
    }

    #[inline(always)]
    fn nearest(self) -> Option<f64> {
        let Self { value: Pair { hi, lo }, error } = self;
        let (lower, upper) = (hi + (lo - error), hi + (lo + error));
        (lower >= upper).then_some(lower)
    }

    /// In a directed mode, if the exact value is certainly not an `f64`. Nothing branches on a sign.
    #[inline(always)]
    fn directed(self, mode: Round) -> Option<f64> {
        let Pair { hi, lo } = Dekker::quick_sum(self.value.hi, self.value.lo);
        // Twice this is from 5/8 to 5/4 of the gap on either side, so adding it moves one place.
        let outward = hi * (1.25 * pow2(-54));
        let wanted = match (direction(mode, false), direction(mode, true)) {
            (Grow, Shrink) => outward.abs(),
            (Shrink, Grow) => -outward.abs(),
            (Grow, _) => outward,
            _ => -outward,
        };
        (lo.abs() > self.error).then_some(hi + (outward.copysign(lo) + wanted))
    }

    #[inline(always)]
    fn round(self, mode: Round) -> Option<f64> {
        if is_nearest(mode) { self.nearest() } else { self.directed(mode) }
    }

    /// Rounds `self·2^scale` where it may be subnormal or overflow.
    #[cold]
    fn bracket_at_extreme(self, scale: i32) -> Option<Bracket> {
        let (mut shifted, sign) = (self.normalised::<Dekker>(), self.value.hi);
        let exponent = decompose(shifted.value.hi).1 + scale;
        if !(-1076..=1024).contains(&exponent) {
            return Some(if exponent > 0 {
                Bracket::overflow(sign)
            } else {
                Bracket::underflow(sign)
            });
        }
        let mut offset = i64::from(scale) << 52;
        if exponent < -1022 {
            // Added to the smallest normal value, the result has the subnormals' spacing.
            let floor = pow2(-1022 - scale);
            let value = Pair::from(floor.copysign(sign)).plus_smaller::<Dekker>(shifted.value);
            (shifted, offset) =
                (Self { value, error: self.error + floor * PAIR_ERROR }, -(floor.to_bits() as i64));
        }
        let nearest = shifted.nearest()?;
        let side =
            if shifted.directed(Round::Zero)? == nearest { Side::Above } else { Side::Below };
        let magnitude = nearest.abs().to_bits().wrapping_add_signed(offset);
        let is_finite = magnitude < f64::INFINITY.to_bits();
        Some(if is_finite {
            Bracket { nearest: f64::from_bits(magnitude).copysign(sign), side }
        } else {
            Bracket::overflow(sign)
        })
    }
}

/// No tie passes the test, so the two modes to nearest agree.
#[inline(always)]
fn is_nearest(mode: Round) -> bool {
    direction(mode, false) == Nearest
}

impl Bracket {
    #[inline(always)]
    fn overflow(sign: f64) -> Self {
        Self { nearest: f64::INFINITY.copysign(sign), side: Side::Below }
    }

    #[inline(always)]
    fn underflow(sign: f64) -> Self {
        Self { nearest: 0f64.copysign(sign), side: Side::Above }
    }

    #[inline(always)]
    fn round(self, mode: Round) -> f64 {
        if is_nearest(mode) || self.side == Side::On {
            return self.nearest;
        }
        let grows = direction(mode, self.nearest.is_sign_negative()) == Grow;
        f64::from_bits(
            self.nearest.to_bits() - u64::from(self.side == Side::Below) + u64::from(grows),
        )
    }
}

impl Estimate {
    pub(super) const NAN: Self = Self::exact(f64::NAN);

    #[inline(always)]
    pub(super) const fn exact(value: f64) -> Self {
        Self::beside(value, Side::On)
    }

    /// A result that is nearer to `nearest` than any midpoint is.
    #[inline(always)]
    pub(super) const fn beside(nearest: f64, side: Side) -> Self {
        Self::Known(Bracket { nearest, side })
    }

    #[inline(always)]
    pub(super) fn overflow(sign: f64) -> Self {
        Self::Known(Bracket::overflow(sign))
    }

    #[inline(always)]
    pub(super) fn underflow(sign: f64) -> Self {
        Self::Known(Bracket::underflow(sign))
    }

    /// The correctly rounded result, if it is decided.
    #[inline(always)]
    pub fn round(self, mode: Round) -> Option<f64> {
        match self {
            Self::Near(approximation) => approximation.round(mode),
            Self::Scaled(approximation, scale @ -1000..=1000) => {
                Some(approximation.round(mode)? * pow2(scale))
            }
            Self::Scaled(Approximation { value: Pair { hi, lo }, error }, scale) => {
                round_at_extreme(hi, lo, error, scale, mode)
            }
            Self::Known(bracket) => Some(bracket.round(mode)),
            Self::Unknown => None,
        }
    }

    #[inline(always)]
    pub(crate) fn bounds(self) -> Option<(f64, f64)> {
        Some((self.round(Round::Down)?, self.round(Round::Up)?))
    }
}

/// Takes its parts one by one, so that the common path keeps them in registers.
#[cold]
fn round_at_extreme(hi: f64, lo: f64, error: f64, scale: i32, mode: Round) -> Option<f64> {
    Some(Approximation { value: Pair { hi, lo }, error }.bracket_at_extreme(scale)?.round(mode))
}
