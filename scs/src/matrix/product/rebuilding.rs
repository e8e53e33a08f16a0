//! From residues back to digits, for 16 entries side by side.
//!
//! An entry is `Σ residue·basis`, less a multiple of the moduli's product. Its limbs are formed from the top, since
//! rounding seldom needs the lower half.

use super::moduli::{FRACTION_PIECE_BITS, LIMBS_AT_ONCE, Limb};
use super::tiles::Worker;
use crate::digits::mask;
use crate::simd::pairs::{STRIP, Strip};
use alloc::vec::Vec;
use scs_macros::inline_closures;

const ZEROS: Strip<i64> = Strip([0; STRIP]);

/// One thread's buffers.
pub(super) struct Rebuilder<'a> {
    worker: Worker<'a>,
    /// The sum divided by the moduli's product, in fixed point, and then uncarried limbs from the top. Only the first
    /// `formed` are up to date.
    limbs: Vec<Strip<i64>>,
    formed: usize,
    /// From the least significant, after `padding` extra digits. They are signed and uncarried until
    /// [`carry`](Self::carry) makes them a magnitude.
    pub(super) digits: Vec<Strip<i64>>,
    pub(super) padding: usize,
    /// The digits before this one are zeros.
    pub(super) lowest: usize,
    /// All ones where the entry is negative.
    pub(super) signs: Strip<i64>,
}

#[inline_closures]
impl<'a> Rebuilder<'a> {
    pub(super) fn new(worker: Worker<'a>, padding: usize) -> Self {
        let count = worker.moduli.product.len();
        // One digit more takes the top limb's carry.
        let digits = alloc::vec![ZEROS; padding + worker.moduli.limb(count - 1).digit + 2];
        let limbs = alloc::vec![ZEROS; count + 1];
        Self { worker, limbs, formed: 0, digits, padding, lowest: 0, signs: ZEROS }
    }

    pub(super) fn start_anew(&mut self) {
        self.formed = 0;
    }

    /// The bit at which the limbs formed so far start.
    fn first_bit(&self) -> u32 {
        let limb = self.worker.moduli.limb(self.limbs.len() - self.formed);
        limb.digit as u32 * self.worker.moduli.digit_bits + limb.start
    }

    /// The entries err by under two to this power. `None` once all the limbs are formed, and there is no error.
    pub(super) fn error_bits(&self) -> Option<u32> {
        (self.formed < self.limbs.len())
            .then(|| self.first_bit() + self.worker.moduli.truncation_bits())
    }

    /// Forms limbs until the error is under `2^error_bits`, or there is none.
    #[inline]
    pub(super) fn deepen(&mut self, residues: &[Strip], error_bits: u32) {
        let (worker, run) = (self.worker, self.worker.moduli.back_run());
        worker.backend.vectorise(|| {
            let (count, mut sums) = (self.limbs.len(), [Strip([0; STRIP]); STRIP]);
            while self.formed == 0 || self.error_bits().is_some_and(|bits| bits > error_bits) {
                let (first, end) = (self.formed, count.min(self.formed + LIMBS_AT_ONCE));
                let basis =
                    &worker.moduli.back[first / LIMBS_AT_ONCE * residues.len()..][..residues.len()];
                for (number, (basis, residues)) in
                    basis.chunks(run).zip(residues.chunks(run)).enumerate()
                {
                    (worker.kernel)(basis, residues, 2 * (end - first), &mut sums);
                    for (j, [low, high]) in (first..end).zip(sums.as_chunks().0) {
                        let bits = if j == 0 {
                            FRACTION_PIECE_BITS
                        } else {
                            worker.moduli.limb(count - 1 - j).low_bits
                        };
                        let before = if number == 0 { &ZEROS } else { &self.limbs[j] };
                        self.limbs[j] = Strip::from_fn(|e| {
                            before[e] + i64::from(low[e]) + (i64::from(high[e]) << bits)
                        });
                    }
                }
                self.formed = end;
            }
        });
    }

    /// Sets the digits to those of the limbs, uncarried, and negated if `flip` is all ones.
    #[inline(always)]
    pub(super) fn join_limbs<const M: u32>(&mut self, flip: i64) {
        const FRACTION_BITS: u32 = 2 * FRACTION_PIECE_BITS;
        let product = &self.worker.moduli.product;
        let count = self.limbs.len();
        let fraction = &self.limbs[0];
        let multiples = Strip::from_fn(|e| {
            ((fraction[e] + (1 << (FRACTION_BITS - 1))) >> FRACTION_BITS) as i32
        });
        self.digits[self.lowest..].fill(ZEROS);
        self.lowest = self.padding + Limb::new(M, count - self.formed).digit;
        for j in count - self.formed..count - 1 {
            let (Limb { digit, start, .. }, limb) = (Limb::new(M, j), &self.limbs[count - 1 - j]);
            let [own, next] = self.digits[self.padding + digit..]
                .first_chunk_mut()
                .expect("there is one more digit");
            let factor = i64::from(product[j]);
            let values =
                Strip::from_fn(|e| ((limb[e] - i64::from(multiples[e]) * factor) ^ flip) - flip);
            if start == 0 {
                *own = Strip::from_fn(|e| own[e] + values[e]);
            } else {
                let width = M / 2;
                *own =
                    Strip::from_fn(|e| own[e] + ((values[e] & mask(width) as i64) << (M - width)));
                *next = Strip::from_fn(|e| values[e] >> width);
            }
        }
    }

    /// A first pass finds the signs, and a second carries the magnitudes.
    #[inline(always)]
    pub(super) fn carry<const M: u32>(&mut self) {
        let (digits, mut flips, mut carries) = (&mut self.digits[self.lowest..], ZEROS, ZEROS);
        for digit in digits.iter() {
            flips = Strip::from_fn(|e| (digit[e] + flips[e]) >> M);
        }
        for digit in digits {
            let sums = Strip::from_fn(|e| (digit[e] ^ flips[e]) - flips[e] + carries[e]);
            (*digit, carries) =
                (Strip::from_fn(|e| sums[e] & mask(M) as i64), Strip::from_fn(|e| sums[e] >> M));
        }
        self.signs = flips;
    }
}
