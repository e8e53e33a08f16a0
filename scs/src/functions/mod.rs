//! Elementary functions, correctly rounded.
//!
//! Each family's file decides special, tiny and saturating arguments, and hands a formula on balls
//! to [`evaluate`].

/// Declares functions of one argument and their `_round` twins, on a private method with a goal.
macro_rules! twins {
    ($($(#[$doc:meta])* $plain:ident($($argument:ident: $Type:ty)?), $twin:ident = $work:ident;)*) => {
        impl<const N: usize, const M: u32> Scs<N, M> {$(
            $(#[$doc])*
            #[inline]
            pub fn $plain(self $(, $argument: $Type)?) -> Self {
                crate::arith::returned(&self.$work($($argument,)? Goal::NearestValue)).0
            }

            #[doc = concat!("[`", stringify!($plain), "`](Self::", stringify!($plain), ") in the given mode.")]
            #[inline]
            pub fn $twin(self $(, $argument: $Type)?, mode: crate::Round) -> (Self, core::cmp::Ordering) {
                self.$work($($argument,)? Goal::Ordered(mode))
            }
        )*}
    };
}

/// A [`Formula`](evaluate::Formula) from an expression in which the named normal values are balls.
/// A closure cannot be generic over the precision.
macro_rules! formula {
    ([$($name:ident = $value:expr),* $(; $plain:ident: $Type:ty)?] => $body:expr) => { &{
        struct Local<const N: usize, const M: u32> {
            $($name: Scs<N, M>,)*
            $($plain: $Type)?
        }
        impl<const N: usize, const M: u32> super::evaluate::Formula for Local<N, M> {
            #[inline(always)]
            fn approximate<P: crate::ball::kernels::precision::Precision>(&self) -> Ball<P> {
                $(let $name = Ball::<P>::from_scs(&self.$name);)*
                $(let $plain = self.$plain;)?
                $body
            }
        }
        Local { $($name: $value,)* $($plain)? }
    }};
}

mod circular;
mod evaluate;
mod exponential;
mod half_turns;
mod hyperbolic;
mod inverse_circular;
mod logarithmic;
mod power;
mod roots;
mod special;

pub use circular::MAX_ANGLE_EXP;

use crate::Scs;
use crate::round::Side;
use crate::round::guard::Goal;
use core::cmp::Ordering;
use evaluate::Rounded;

impl<const N: usize, const M: u32> Scs<N, M> {
    /// Whether a relative change of this size is under a quarter of the finest spacing.
    fn is_negligible(&self) -> bool {
        self.normal_exponent() < -2 - (N as u32 * M) as i32
    }

    /// Likewise, for its square.
    fn has_negligible_square(&self) -> bool {
        2 * self.normal_exponent() < -2 - (N as u32 * M) as i32
    }

    /// Rounds a value whose magnitude differs negligibly from this normal one's.
    fn beside(self, side: Side, goal: Goal) -> Rounded<N, M> {
        let is_greater = matches!(side, Side::Above) != self.is_sign_negative();
        self.nudged(if is_greater { Ordering::Greater } else { Ordering::Less }, goal.mode())
    }

    /// The result, if the argument is zero or tiny, for `f(x) = x ± c·x³ + …` with `c ≤ 1/3`.
    fn odd_near_zero(self, side: Side, goal: Goal) -> Option<Rounded<N, M>> {
        if self.is_zero() {
            return Some((self, Ordering::Equal));
        }
        (self.is_normal() && self.has_negligible_square()).then(|| self.beside(side, goal))
    }

    /// Likewise, for `f(x) = 1 ± x²/2 + …`.
    fn even_near_zero(self, side: Side, goal: Goal) -> Option<Rounded<N, M>> {
        if self.is_zero() {
            return Some((Self::ONE, Ordering::Equal));
        }
        (self.is_normal() && self.has_negligible_square()).then(|| Self::ONE.beside(side, goal))
    }

    fn cmp_one(&self) -> Ordering {
        self.cmp_magnitude(&Self::ONE)
    }
}
