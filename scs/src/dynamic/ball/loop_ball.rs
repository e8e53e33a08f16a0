//! What a formula may ask of the balls on which the loop runs it.

use super::DynBall;
use super::chain::ChainBall;
use crate::ball::ScalarBall;
use crate::dynamic::ScsDyn;
use alloc::borrow::Cow;

/// From two to this power on, an exponential is out of every range, even times the least of sines.
pub(crate) const SATURATING_EXPONENT: i64 = 36;

/// A ball of any precision: a plain one for the first attempts, and then a sparse one.
pub trait LoopBall: ScalarBall + ChainBall {
    /// Whether it keeps exact terms, so that a formula should prefer exact steps to quick ones.
    const IS_SPARSE: bool;

    /// The same members.
    fn from_plain(ball: DynBall) -> Self;
    /// For a finite value.
    fn exact(value: &ScsDyn, bits: u32) -> Self;
    /// All its members, as a plain ball.
    fn plain(&self) -> Cow<'_, DynBall>;
    /// A ball that rounds as this one does, to fewer bits than its precision.
    #[inline(always)]
    fn stand_in(&self) -> Cow<'_, DynBall> {
        self.plain()
    }

    /// Whether it says anything.
    fn is_bounded(&self) -> bool;
    /// Whether its value is known exactly.
    fn is_point(&self) -> bool;
    /// The sine and the cosine of π times the ball.
    fn sin_cos_pi(&self) -> [Self; 2];

    /// The exponential. A nearer argument stands for one that takes any product with it out of every range.
    fn saturating_exp(&self) -> Self {
        let plain = self.plain();
        if plain.accuracy() > 1 && plain.middle().exponent > SATURATING_EXPONENT + 1 {
            Self::exact(&ScsDyn::from_word(plain.middle().negative, 1, SATURATING_EXPONENT), 64)
                .exp()
        } else {
            self.exp()
        }
    }

    /// Whether the midpoint is below zero, for choosing between two forms.
    #[inline]
    fn leans_negative(&self) -> bool {
        self.plain().middle().negative
    }

    /// The midpoint is below two to this power, for choosing likewise.
    #[inline]
    fn scale(&self) -> i64 {
        self.plain().middle().exponent
    }
}

impl LoopBall for DynBall {
    const IS_SPARSE: bool = false;

    #[inline(always)]
    fn from_plain(ball: DynBall) -> Self {
        ball
    }

    #[inline]
    fn exact(value: &ScsDyn, bits: u32) -> Self {
        Self::of(value, bits)
    }

    #[inline(always)]
    fn plain(&self) -> Cow<'_, DynBall> {
        Cow::Borrowed(self)
    }

    #[inline(always)]
    fn is_bounded(&self) -> bool {
        self.radius.is_finite()
    }

    #[inline(always)]
    fn is_point(&self) -> bool {
        self.is_exact()
    }

    fn sin_cos_pi(&self) -> [Self; 2] {
        self.point_at_half_turns()
    }
}
