//! A stored constant, and its rounding.

use crate::round::exact::{Beyond, Exact};
use crate::{Round, Scs};
use core::cmp::Ordering;

/// An irrational `0.digits · 2^exponent`, truncated, in digits of 60 bits with the top bit set.
#[derive(Debug)]
pub(crate) struct Constant {
    pub(crate) exponent: i64,
    pub(crate) digits: &'static [u64],
}

impl Constant {
    /// `±self·2^scale`.
    pub(crate) const fn round<const N: usize, const M: u32>(
        &self,
        negative: bool,
        scale: i64,
        mode: Round,
    ) -> (Scs<N, M>, Ordering) {
        let enough = self.digits.split_at(N * M as usize / 60 + 1).0;
        let value = Exact::<60>::new(negative, -1, enough);
        Scs::round_bits(value, self.exponent + scale, Beyond::Something, mode)
    }
}
