//! Conversions between formats, and from and to the primitive types.

mod binary;
mod bytes;
mod comparison;
mod float;
mod integer;
pub(crate) mod operand;

pub use binary::BinaryFormat;
pub use bytes::BytesError;
pub use integer::ToIntError;
pub use operand::IntegerOperand;

use crate::round::exact::{Beyond, Exact};
use crate::{Round, Scs};
use core::cmp::Ordering;
use scs_macros::called;

impl<const N: usize, const M: u32> Scs<N, M> {
    /// The nearest value of another format.
    ///
    /// It is exact when the target's `PRECISION` is at least `N·M`, or when it has the same `M` and
    /// no fewer digits. Ranges differ a little with `M`, so the very ends may overflow or underflow.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::PI.cast(), scs::Scs105::PI);
    /// ```
    #[called]
    pub const fn cast<const N2: usize, const M2: u32>(self) -> Scs<N2, M2> {
        self.cast_round(Round::NearestEven).0
    }

    /// The value in another format, in the given mode.
    #[called]
    pub const fn cast_round<const N2: usize, const M2: u32>(
        self,
        mode: Round,
    ) -> (Scs<N2, M2>, Ordering) {
        if !self.is_normal() {
            return (Scs::from_parts(self.head, [0; N2]), Ordering::Equal);
        }
        if const { M == M2 } {
            let Exact { negative, index, digits } = self.as_exact();
            Scs::round_digits(Exact { negative, index, digits }, Beyond::Nothing, mode)
        } else {
            Scs::round_bits(self.as_exact(), 0, Beyond::Nothing, mode)
        }
    }
}

/// Rounds `±words·2^scale`, where the words are a natural, most significant first.
pub(crate) const fn round_words<const N: usize, const M: u32>(
    negative: bool,
    words: &[u64],
    scale: i64,
    mode: Round,
) -> (Scs<N, M>, Ordering) {
    Scs::round_bits(
        Exact::<64>::new(negative, words.len() as i64 - 1, words),
        scale,
        Beyond::Nothing,
        mode,
    )
}
