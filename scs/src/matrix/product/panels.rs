//! Products of residues, one modulus at a time, inside the processor's cache.

use super::moduli::SmallPrime;
use super::tiles::Worker;
use crate::simd::pairs::{STRIP, Strip, pair, unpair};
use core::ops::Range;
use scs_macros::inline_closures;

/// Adds `a` modulo `p` to the first half of each word, and `b` modulo `q` to the second. If `is_first`, the words count
/// as zero.
#[inline(always)]
#[inline_closures]
pub(super) fn accumulate(
    [a, b]: [&Strip; 2],
    [p, q]: [SmallPrime; 2],
    is_first: bool,
    words: &mut Strip,
) {
    *words = if is_first {
        Strip::from_fn(|e| pair(p.reduce(a[e]), q.reduce(b[e])))
    } else {
        Strip::from_fn(|e| {
            pair(p.reduce(a[e] + unpair(words[e])[0]), q.reduce(b[e] + unpair(words[e])[1]))
        })
    };
}

/// Up to 16 × 16 entries of the result.
pub(super) struct Square<'a> {
    /// The residues of its rows and of its columns.
    pub(super) left: &'a [Strip],
    pub(super) right: &'a [Strip],
    pub(super) first_row: usize,
    pub(super) height: usize,
    pub(super) first_column: usize,
    /// The pairs of places outside which a factor is all zeros.
    pub(super) pairs: Range<usize>,
    /// For each row, a strip for each two moduli.
    pub(super) sums: &'a mut [Strip],
}

#[inline_closures]
impl Worker<'_> {
    /// Adds each square's products to its sums, or sets the sums if `is_first`. The squares share their factors'
    /// residues, so the outer loop is over the moduli, which keeps those in the cache.
    #[inline]
    pub(super) fn multiply(self, squares: &mut [Square<'_>], is_first: bool) {
        let (moduli, run) = (self.moduli.values.as_chunks::<2>().0, self.moduli.product_run());
        self.backend.vectorise(|| {
            let mut sums = [[Strip([0; STRIP]); STRIP]; 2];
            for (m, &two) in moduli.iter().enumerate() {
                for square in squares.iter_mut() {
                    let stride = square.left.len() / (2 * moduli.len());
                    let Range { start: first, end } = square.pairs.clone();
                    for start in (first..end.max(first + 1)).step_by(run) {
                        for (k, sums) in sums.iter_mut().enumerate() {
                            let offset = (2 * m + k) * stride;
                            let part = offset + start..offset + end.min(start + run);
                            (self.kernel)(
                                &square.left[part.clone()],
                                &square.right[part],
                                square.height,
                                sums,
                            );
                        }
                        for i in 0..square.height.min(STRIP) {
                            let words = &mut square.sums[i * moduli.len() + m];
                            accumulate(
                                [&sums[0][i], &sums[1][i]],
                                two,
                                is_first && start == first,
                                words,
                            );
                        }
                    }
                }
            }
        });
    }
}
