//! What the fast phase knows of one result, at any argument.

use super::approximation::{Approximation, Nearest, Rounded, Rounding};
use super::double_double::PAIR_ERROR;
use super::pair::Pair;
use super::scalar::{Dekker, Scalar};
use super::{decompose, pow2};
use crate::Round;
use scs::__private::Direction::{self, Grow};
use scs::__private::{Side, direction};

/// A result, before the mode is known.
#[derive(Clone, Copy, Debug)]
pub enum Estimate {
    /// Far from the ends of the range.
    Near(Approximation),
    /// A magnitude times two to a power. If the power is within ±1000, the product is far from the ends
    /// of the range.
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

impl<T: Scalar> Rounded<T> {
    #[inline(always)]
    pub(super) fn decided(self) -> Option<f64> {
        self.is_decided.then_some(self.value.get())
    }
}

impl<T: Scalar> Approximation<T> {
    #[inline(always)]
    fn plain(self) -> Approximation {
        let Self { value: Pair { hi, lo }, error } = self;
        Approximation { value: Pair { hi: hi.get(), lo: lo.get() }, error: error.get() }
    }

    #[inline(always)]
    pub(super) fn near(self) -> Estimate {
        Estimate::Near(self.plain())
    }

    #[inline(always)]
    pub(super) fn times_pow2(self, scale: i32) -> Estimate {
        Estimate::Scaled(self.plain(), scale)
    }
}

impl Approximation {
    /// Rounding multiplies nothing, so any arithmetic will do.
    #[inline(always)]
    fn working(self) -> Approximation<Dekker> {
        Approximation { value: self.value.into(), error: self.error.into() }
    }

    /// Rounds `self·2^scale` where it may be subnormal or overflow.
    #[cold]
    fn bracket_at_extreme(self, scale: i32) -> Option<Bracket> {
        let (mut shifted, sign) = (self.working().normalised(), self.value.hi);
        let exponent = decompose(shifted.value.hi.get()).1 + scale;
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
            let value = Pair::of(floor.copysign(sign)).plus_smaller(shifted.value);
            (shifted, offset) = (
                Approximation { value, error: shifted.error + floor * PAIR_ERROR },
                -(floor.to_bits() as i64),
            );
        }
        let nearest = Nearest.apply(shifted).decided()?;
        let side = if Round::Zero.apply(shifted).decided()? == nearest {
            Side::Above
        } else {
            Side::Below
        };
        let magnitude = nearest.abs().to_bits().wrapping_add_signed(offset);
        let is_finite = magnitude < f64::INFINITY.to_bits();
        Some(if is_finite {
            Bracket { nearest: f64::from_bits(magnitude).copysign(sign), side }
        } else {
            Bracket::overflow(sign)
        })
    }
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
        if direction(mode, false) == Direction::Nearest || self.side == Side::On {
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

    /// An approximation times a constant between 1/4 and 4. Of any other, only NaN is kept.
    #[inline(always)]
    pub(super) fn times(self, constant: Pair) -> Self {
        match self {
            Self::Near(approximation) => approximation.working().times(constant).near(),
            Self::Scaled(approximation, scale) => {
                approximation.working().times(constant).times_pow2(scale)
            }
            Self::Known(Bracket { nearest, .. }) if nearest.is_nan() => self,
            _ => Self::Unknown,
        }
    }

    /// The correctly rounded result, if it is decided.
    #[inline(always)]
    pub fn round(self, mode: Round) -> Option<f64> {
        match self {
            Self::Near(approximation) => mode.apply(approximation.working()).decided(),
            Self::Scaled(approximation, scale @ -1000..=1000) => {
                Some(mode.apply(approximation.working()).decided()? * pow2(scale))
            }
            Self::Scaled(Approximation { value: Pair { hi, lo }, error }, scale) => {
                round_at_extreme(hi, lo, error, scale, mode)
            }
            Self::Known(bracket) => Some(bracket.round(mode)),
            Self::Unknown => None,
        }
    }

    /// The value and its bound, unless it is unknown or scaled by more than `2^±500`.
    #[cfg(feature = "formula")]
    pub(crate) fn unscaled(self) -> Option<Approximation> {
        match self {
            Self::Near(approximation) => Some(approximation),
            Self::Scaled(approximation, scale @ -500..=500) => {
                Some(approximation.working().scaled(pow2(scale)).plain())
            }
            Self::Known(Bracket { nearest, side }) => {
                let gap = nearest.abs() * f64::EPSILON + f64::MIN_POSITIVE;
                let error = if side == Side::On { 0.0 } else { gap };
                Some(Approximation { value: Pair { hi: nearest, lo: 0.0 }, error })
            }
            _ => None,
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
