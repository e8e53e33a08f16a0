//! How each coefficient of a power series follows from the one before.

use crate::digits::bit_length;

/// `c[k + 1]/c[k] = (p[0] + p[1]·k) / ((q[0] + q[1]·k)·(r[0] + r[1]·k))`, at most 1, with `c[0] = 1`.
#[derive(Clone, Copy)]
pub(super) struct Ratio {
    pub(super) p: [u64; 2],
    pub(super) q: [u64; 2],
    pub(super) r: [u64; 2],
}

impl Ratio {
    pub(super) const fn at(&self, k: usize) -> (u64, u64) {
        let k = k as u64;
        (self.p[0] + self.p[1] * k, (self.q[0] + self.q[1] * k) * (self.r[0] + self.r[1] * k))
    }

    /// The terms to sum for an `x` below `2^-bits`, so that the next is below `2^-(precision + 1)`.
    pub(super) const fn terms_for(&self, bits: usize, precision: usize) -> usize {
        let (mut count, mut gained) = (0, 0);
        while gained <= precision {
            let (p, q) = self.at(count);
            (count, gained) = (count + 1, gained + bits + bit_length(q / p) as usize - 1);
        }
        count
    }
}
