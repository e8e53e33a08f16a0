//! The type: its parts, formats, classes and order. Nothing here rounds.

mod classify;
mod compare;
pub(crate) mod format;
mod head;
pub(crate) mod parts;

pub(crate) use head::Head;

use crate::digits::{all_zero, mask};
use core::hint::black_box;
use scs_macros::{const_loops, unroll};

/// Beyond this, a plain copy in wide loads is quicker than [`Scs::reread`]'s single words, even if it stalls.
const MOST_REREAD_DIGITS: usize = 10;

/// A float of `N` digits of `M` bits: ±0, ±∞, NaN, or `± Σ digits[j] · 2^(M·(index − j))`.
///
/// The exponent counts whole digits, so a value holds from [`PRECISION`](Self::PRECISION) to
/// `N·M` bits, according to the length of its first digit. Doubling may therefore round, while
/// scaling by `2^M` never does.
///
/// Operators and plain methods round to nearest, ties to even. Each has a `_round` twin that takes
/// a [`Round`](crate::Round) and also returns how the result compares with the exact value (`Equal`
/// for NaN). Special values and signs of zero follow IEEE 754-2019.
///
/// A format needs `16 ≤ M ≤ 60`, `PRECISION ≥ 64` and `N·M ≤ 8192`. Any other fails to build, with
/// a message that names the limit.
///
/// ```
/// use scs::Scs;
///
/// type Thesis = Scs<8, 30>;
/// const THIRD: Thesis = Thesis::from_u64(3).inv();
/// assert_eq!(THIRD.index(), -1);
/// assert_eq!(THIRD.digits(), [0x1555_5555; 8]);
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct Scs<const N: usize, const M: u32> {
    pub(crate) head: Head,
    /// All zero for zero, infinity and NaN.
    pub(crate) digits: [u64; N],
}

impl<const N: usize, const M: u32> Scs<N, M> {
    #[inline(always)]
    pub(crate) const fn from_parts(head: Head, digits: [u64; N]) -> Self {
        let () = Self::FORMAT_IS_ALLOWED;
        Self { head, digits }
    }

    /// Builds `± Σ digits[j] · 2^(M·(index − j))`.
    ///
    /// All-zero digits give ±0, whatever the index. Otherwise this is `None` unless the first digit
    /// is not zero, every digit is below `2^M`, and the value is in range.
    #[const_loops]
    pub const fn from_digits(negative: bool, index: i32, digits: [u64; N]) -> Option<Self> {
        if all_zero(&digits, 0) {
            return Some(Self::zero(negative));
        }
        for j in 0..N {
            if digits[j] > mask(M) {
                return None;
            }
        }
        if digits[0] == 0 || !Self::index_is_in_range(index) {
            return None;
        }
        Some(Self::from_parts(Head::new(negative, index), digits))
    }

    /// The digits, most significant first. All are zero for zero, infinity and NaN.
    #[inline]
    pub const fn digits(self) -> [u64; N] {
        self.digits
    }

    /// The first digit's weight is `2^(M·index)`. Zero, infinity and NaN give 0.
    #[inline]
    pub const fn index(self) -> i32 {
        if self.is_normal() { self.head.index() } else { 0 }
    }

    /// [`from_parts`](Self::from_parts), for digits that a kernel may have only just stored.
    ///
    /// A load that spans two recent stores waits some 25 cycles for them. So each odd index is offset by a zero that
    /// LLVM cannot see, which stops it from merging the loads of neighbouring words.
    #[unroll(N)]
    pub(crate) const fn reread(head: Head, digits: &[u64; N]) -> Self {
        if const { N > MOST_REREAD_DIGITS } {
            return Self::from_parts(head, *digits);
        }
        let (zero, mut words) = (black_box(0usize) & 1, [0; N]);
        for j in 0..N {
            words[j] = digits[j - j % 2 * zero];
        }
        Self::from_parts(head, words)
    }

    /// A copy made word by word. A plain copy would keep in memory what could stay in registers.
    #[unroll(N)]
    pub(crate) const fn copied_by_words(&self) -> Self {
        let mut digits = [0; N];
        for j in 0..N {
            digits[j] = self.digits[j];
        }
        Self::from_parts(self.head, digits)
    }
}

impl<const N: usize, const M: u32> Default for Scs<N, M> {
    fn default() -> Self {
        Self::ZERO
    }
}
