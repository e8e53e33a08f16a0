//! The integers that mix with an `Scs`.

use crate::Scs;

/// An integer of up to 64 bits, or a reference to one. Every format holds it exactly, so it may stand on either side of an
/// operator, and on the right of a comparison.
///
/// ```
/// use scs::Scs209;
///
/// let (mut x, n) = (Scs209::from(8), 4usize);
/// x /= n;
/// assert!((x * 2).sqrt() == 2 && 1 - x < 0);
/// ```
///
/// To call a method on `1 - x`, give the literal a type, as in `(1.0 - x).sqrt()`. There is no `0 < x`, since it would keep Rust
/// from inferring the other side of every comparison with an integer.
#[allow(private_bounds, reason = "that seals it")]
pub trait IntegerOperand: Copy + AsWord {}

impl<I: Copy + AsWord> IntegerOperand for I {}

/// One type for all integers, so that each operator is compiled once.
#[derive(Clone, Copy)]
pub(crate) struct SignedWord {
    negative: bool,
    magnitude: u64,
}

impl SignedWord {
    #[inline(always)]
    pub(crate) fn to_scs<const N: usize, const M: u32>(self) -> Scs<N, M> {
        Scs::from_scaled_word(self.negative, self.magnitude, 0)
    }
}

pub(crate) trait AsWord {
    fn as_word(&self) -> SignedWord;
}

/// Hands a macro the integer types, after any other tokens.
macro_rules! with_integers {
    ($declare:ident $($first:tt)*) => {
        $declare!($($first)* [u8 u16 u32 u64 usize i8 i16 i32 i64 isize]);
    };
}
pub(crate) use with_integers;

macro_rules! words {
    ([$($int:ty)*]) => {$(
        words!($int, |n| *n);
        words!(&$int, |n| **n);
    )*};
    ($Type:ty, |$n:ident| $value:expr) => {
        impl AsWord for $Type {
            #[inline(always)]
            fn as_word(&self) -> SignedWord {
                let $n = self;
                let value = $value as i128;
                SignedWord { negative: value < 0, magnitude: value.unsigned_abs() as u64 }
            }
        }
    };
}

with_integers!(words);
