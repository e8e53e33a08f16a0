//! How each coefficient of a power series follows from the one before.

use crate::digits::bit_length;
use crate::digits::division::WordDivisor;
use crate::digits::natural::multiply_word;
use scs_macros::const_loops;

/// `c[k + 1]/c[k] = (p[0] + p[1]·k) / ((q[0] + q[1]·k)·(r[0] + r[1]·k))`, at most 1, with `c[0] = 1`.
#[derive(Clone, Copy)]
pub(crate) struct Ratio {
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

    /// [`terms_for`](Self::terms_for) each number of digits.
    #[const_loops]
    pub(crate) const fn terms<const COUNT: usize>(
        &self,
        bits: usize,
        digit_bits: u32,
    ) -> [u8; COUNT] {
        let mut terms = [0; COUNT];
        for length in 0..COUNT {
            terms[length] = self.terms_for(bits, length * digit_bits as usize) as u8;
        }
        terms
    }

    /// Turns coefficient `k`, in digits of `W` bits, into the next, truncated.
    pub(crate) const fn apply<const W: u32>(&self, k: usize, digits: &mut [u64]) {
        let (p, q) = self.at(k);
        let overflow = multiply_word::<W>(digits, p, 0);
        WordDivisor::new(q).divide::<W>(digits, overflow);
    }
}
