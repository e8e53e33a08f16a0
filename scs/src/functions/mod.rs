//! Elementary functions, correctly rounded.
//!
//! The [`catalogue`] lists them. Its [`facts`] decide special and tiny arguments, each family's file has
//! the rules for exact and saturating ones, and [`evaluate`] rounds the formula everywhere else.

mod catalogue;
mod circular;
mod evaluate;
mod exponential;
pub(crate) mod facts;
mod half_turns;
pub(crate) mod methods;
mod power;
mod special;

pub use circular::MAX_ANGLE_EXP;

use crate::Scs;
use crate::round::Side;
use crate::round::guard::Goal;
use core::cmp::Ordering;
use evaluate::Rounded;

impl<const N: usize, const M: u32> Scs<N, M> {
    /// Whether a relative change of this size, times `2^scale`, is under a quarter of the finest spacing.
    fn is_negligible(&self, scale: i32) -> bool {
        self.normal_exponent() + scale < -2 - (N as u32 * M) as i32
    }

    /// Likewise, for the square of that.
    fn has_negligible_square(&self, scale: i32) -> bool {
        2 * (self.normal_exponent() + scale) < -2 - (N as u32 * M) as i32
    }

    /// Rounds a value whose magnitude differs negligibly from this normal one's.
    fn beside(self, side: Side, goal: Goal) -> Rounded<N, M> {
        let is_greater = matches!(side, Side::Above) != self.is_sign_negative();
        self.nudged(if is_greater { Ordering::Greater } else { Ordering::Less }, goal.mode())
    }

    /// Rounds what `round` would, or its negative.
    #[inline(always)]
    fn negated_if(
        negate: bool,
        goal: Goal,
        round: impl FnOnce(Goal) -> Rounded<N, M>,
    ) -> Rounded<N, M> {
        let (value, side) = round(if negate { goal.mirrored() } else { goal });
        (
            value.with_sign(value.is_sign_negative() != negate),
            if negate { side.reverse() } else { side },
        )
    }

    fn cmp_one(&self) -> Ordering {
        self.cmp_magnitude(&Self::ONE)
    }
}
