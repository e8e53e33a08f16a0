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
pub enum Finding {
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
    pub(crate) fn decided(self) -> Option<f64> {
        self.is_decided.then_some(self.value.get())
    }
}

impl<T: Scalar> Approximation<T> {
    #[inline(always)]
    fn plain(self) -> Approximation {
        let (Pair { hi, lo }, error) = (self.value.kept(), self.error);
        Approximation { value: Pair { hi: hi.get(), lo: lo.get() }, error: error.get() }
    }

    #[inline(always)]
    pub(super) fn near(self) -> Finding {
        Finding::Near(self.plain())
    }

    #[inline(always)]
    pub(super) fn times_pow2(self, scale: i32) -> Finding {
        Finding::Scaled(self.plain(), scale)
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
    /// The nearest `f64`, and unless it is exact, a third of the way to its neighbour on the exact value's side.
    #[inline(always)]
    pub(crate) fn span(self) -> (f64, Option<f64>) {
        let gap = self.round(Round::Away) - self.nearest + (self.round(Round::Zero) - self.nearest);
        (self.nearest, (self.side != Side::On).then_some(gap / 3.0))
    }

    /// An exact value must be an `f32`. Any other rounds as the odd one of its two neighbours does.
    #[inline(always)]
    fn round_f32(self, mode: Round) -> f32 {
        let truncated = self.nearest.to_bits() - u64::from(self.side == Side::Below);
        let odd = f64::from_bits(truncated | u64::from(self.side != Side::On));
        let nearest = odd as f32;
        let (size, exact_size) = (f64::from(nearest.abs()), odd.abs());
        match direction(mode, odd.is_sign_negative()) {
            Direction::Nearest => nearest,
            Direction::Shrink => f32::from_bits(nearest.to_bits() - u32::from(size > exact_size)),
            Grow => f32::from_bits(nearest.to_bits() + u32::from(size < exact_size)),
        }
    }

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

impl Finding {
    pub(super) const NAN: Self = Self::exact(f64::NAN);

    #[inline(always)]
    pub(super) const fn exact(value: f64) -> Self {
        Self::beside(value, Side::On)
    }

    /// A result that is within a third of the gap on that side of `nearest`.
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

    /// Likewise to an `f32`, for arguments of that type.
    #[inline(always)]
    pub(super) fn round_f32(self, mode: Round) -> Option<f32> {
        let approximation = match self {
            Self::Near(approximation) => approximation.working(),
            // Beyond these powers, every result is as far out of range.
            Self::Scaled(approximation, scale) => {
                approximation.working().scaled(pow2(scale.clamp(-500, 500)))
            }
            Self::Known(bracket) => return Some(bracket.round_f32(mode)),
            Self::Unknown => return None,
        };
        Some(mode.apply_f32(approximation).decided()? as f32)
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
