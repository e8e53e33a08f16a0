//! The operators and comparisons, with another interval, a value of the ends' type, or an integer.

use super::call::call;
use super::{Endpoint, Interval};
use crate::Round::{Down, Up};
use core::cmp::Ordering;
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Sub, SubAssign};
use scs::Scs;

/// What mixes with an [`Interval<T>`]: another one, a `T`, a reference to either, or an integer of up to 64 bits. Needs the
/// feature `interval`.
///
/// An infinity or NaN is no real number, so it counts as the empty interval.
///
/// ```
/// use scs_elementary::Interval;
///
/// let x = Interval::new(2.0, 8.0)?;
/// assert_eq!((x * 2).sqrt() - 1.0, Interval::new(1.0, 3.0)?);
/// assert!(1 - x < 0 && !(x < 5) && !(x >= 5)); // A comparison holds only if it is certain.
/// # Ok::<(), scs_elementary::IntervalError>(())
/// ```
#[allow(private_bounds, reason = "that seals it")]
pub trait IntervalOperand<T>: AsInterval<T> {}

impl<T, O: AsInterval<T>> IntervalOperand<T> for O {}

pub(crate) trait AsInterval<T> {
    fn enclosed(self) -> Interval<T>;
}

macro_rules! operands {
    ($($($Type:ty),*: |$x:ident| $enclosed:expr;)*) => {$($(
        impl<T: Endpoint> AsInterval<T> for $Type {
            #[inline(always)]
            fn enclosed(self) -> Interval<T> {
                let $x = self;
                $enclosed
            }
        }
    )*)*};
}

operands! {
    Interval<T>: |x| x;
    T: |x| Interval::point(x).unwrap_or(Interval::EMPTY);
    &Interval<T>, &T: |x| (*x).enclosed();
    u8, u16, u32, u64, usize, i8, i16, i32, i64, isize: |n| Interval::common(T::from_integer(n as i128, Down), T::from_integer(n as i128, Up));
}

macro_rules! operators {
    ($($(#[$doc:meta])* $Trait:ident $method:ident, $Assign:ident $assign:ident = $work:ident;)*) => {$(
        operators!(@one $(#[$doc])* $Trait $method $work [T: Endpoint, O: IntervalOperand<T>] Interval<T>, O => T);
        operators!(@one $Trait $method $work [T: Endpoint, O: IntervalOperand<T>] &Interval<T>, O => T);
        operators!(@left $Trait $method $work [] f64 => f64);
        operators!(@left $Trait $method $work [const N: usize, const M: u32] Scs<N, M> => Scs<N, M>);
        operators!(@integers $Trait $method $work u8 u16 u32 u64 usize i8 i16 i32 i64 isize);

        impl<T: Endpoint, O: IntervalOperand<T>> $Assign<O> for Interval<T> {
            #[inline]
            fn $assign(&mut self, other: O) {
                *self = $Trait::$method(*self, other);
            }
        }
    )*};
    (@integers $Trait:ident $method:ident $work:ident $($int:ident)*) => {
        $(operators!(@left $Trait $method $work [T: Endpoint] $int => T);)*
    };
    (@left $Trait:ident $method:ident $work:ident $generics:tt $Left:ty => $End:ty) => {
        operators!(@one $Trait $method $work $generics $Left, Interval<$End> => $End);
        operators!(@one $Trait $method $work $generics $Left, &Interval<$End> => $End);
    };
    (@one $(#[$doc:meta])* $Trait:ident $method:ident $work:ident [$($generics:tt)*] $Left:ty, $Right:ty => $End:ty) => {
        $(#[$doc])*
        impl<$($generics)*> $Trait<$Right> for $Left {
            type Output = Interval<$End>;

            #[inline(always)]
            fn $method(self, other: $Right) -> Interval<$End> {
                call::<$End>(Interval::$work, self.enclosed(), other.enclosed())
            }
        }
    };
}

operators! {
    Add add, AddAssign add_assign = plus;
    Sub sub, SubAssign sub_assign = minus;
    Mul mul, MulAssign mul_assign = times;
    /// Zero is left out of the divisor.
    Div div, DivAssign div_assign = over;
}

impl<T: Endpoint> Interval<T> {
    /// How all the members compare with a number. That is one of its ends if they are equal, and else strictly between them.
    fn against(&self, [below, above]: [T; 2]) -> Option<Ordering> {
        let is_exact = below == above;
        // An infinite end is no member.
        let may_touch = !is_exact || T::is_infinity(below) || T::is_negative_infinity(below);
        match () {
            _ if self.is_empty() => None,
            _ if self.upper < below || may_touch && self.upper == below => Some(Ordering::Less),
            _ if self.lower > above || may_touch && self.lower == above => Some(Ordering::Greater),
            _ => (is_exact && self.is_singleton()).then_some(Ordering::Equal),
        }
    }
}

macro_rules! comparisons {
    ($($($Other:ty),*: |$x:ident| $ends:expr;)*) => {$($(
        /// Whether it is that number alone.
        impl<T: Endpoint> PartialEq<$Other> for Interval<T> {
            fn eq(&self, other: &$Other) -> bool {
                self.partial_cmp(other) == Some(Ordering::Equal)
            }
        }

        /// `None` unless every member compares alike. So `[0, 1] >= 0` is false: ask that of [`lower`](Interval::lower).
        impl<T: Endpoint> PartialOrd<$Other> for Interval<T> {
            fn partial_cmp(&self, &$x: &$Other) -> Option<Ordering> {
                self.against($ends)
            }
        }
    )*)*};
}

comparisons! {
    T: |x| [x; 2];
    u8, u16, u32, u64, usize, i8, i16, i32, i64, isize: |n| AsInterval::<T>::enclosed(n).ends();
}
