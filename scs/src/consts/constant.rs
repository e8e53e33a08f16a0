//! A stored constant, and its rounding.

use crate::round::exact::{Beyond, Exact};
use crate::{Round, Scs};

/// An irrational `0.digits · 2^exponent`, truncated, in digits of 60 bits with the top bit set.
pub(crate) struct Constant {
    pub(crate) exponent: i64,
    pub(crate) digits: &'static [u64],
}

impl Constant {
    pub(super) const fn rounded<const N: usize, const M: u32>(&self, scale: i64) -> Scs<N, M> {
        let enough = self.digits.split_at(N * M as usize / 60 + 1).0;
        let value = Exact::<60>::new(false, -1, enough);
        Scs::round_bits(value, self.exponent + scale, Beyond::Something, Round::NearestEven).0
    }
}
