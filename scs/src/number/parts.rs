//! What code that serves both `Scs` and `ScsDyn` may ask of a value.

use crate::Scs;

/// A float's class, sign and size.
pub(crate) trait FloatParts {
    fn is_nan(&self) -> bool;
    fn is_infinite(&self) -> bool;
    fn is_zero(&self) -> bool;
    fn is_normal(&self) -> bool;
    fn is_sign_negative(&self) -> bool;
    fn is_integer(&self) -> bool;
    /// The `e` with `2^(e−1) ≤ |self| < 2^e`, for a normal value.
    fn binary_exponent(&self) -> i64;
    /// No value of this one's format has more significant bits.
    fn most_bits(&self) -> i64;

    #[inline(always)]
    fn is_finite(&self) -> bool {
        !self.is_nan() && !self.is_infinite()
    }

    #[inline(always)]
    fn is_below_zero(&self) -> bool {
        self.is_sign_negative() && !self.is_zero() && !self.is_nan()
    }
}

/// Implements the questions of [`FloatParts`] by the type's own methods, which take `$receiver`.
macro_rules! own_classes {
    (|$x:ident| $receiver:expr) => {
        own_classes!(|$x| $receiver; is_nan is_infinite is_zero is_normal is_sign_negative is_integer);
    };
    (|$x:ident| $receiver:expr; $($question:ident)*) => {$(
        #[inline(always)]
        fn $question(&self) -> bool {
            let $x = self;
            Self::$question($receiver)
        }
    )*};
}
#[cfg(feature = "dynamic")]
pub(crate) use own_classes;

impl<const N: usize, const M: u32> FloatParts for Scs<N, M> {
    own_classes!(|x| *x);

    #[inline(always)]
    fn binary_exponent(&self) -> i64 {
        self.normal_exponent().into()
    }

    #[inline(always)]
    fn most_bits(&self) -> i64 {
        N as i64 * M as i64
    }
}
