//! What a formula may ask of the balls on which the loop runs it.

use super::DynBall;
use crate::ball::ScalarBall;
use crate::dynamic::ScsDyn;
use alloc::borrow::Cow;

/// A ball of any precision: a plain one for the first attempts, and then a sparse one.
pub(crate) trait LoopBall: ScalarBall {
    /// For a finite value.
    fn exact(value: &ScsDyn, bits: u32) -> Self;
    /// All its members, as a plain ball.
    fn plain(&self) -> Cow<'_, DynBall>;
    fn is_point(&self) -> bool;
    /// The sine and the cosine of π times the ball.
    fn sin_cos_pi(&self) -> [Self; 2];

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
    #[inline]
    fn exact(value: &ScsDyn, bits: u32) -> Self {
        Self::of(value, bits)
    }

    #[inline(always)]
    fn plain(&self) -> Cow<'_, DynBall> {
        Cow::Borrowed(self)
    }

    fn is_point(&self) -> bool {
        self.is_exact()
    }

    fn sin_cos_pi(&self) -> [Self; 2] {
        self.point_at_half_turns()
    }
}
