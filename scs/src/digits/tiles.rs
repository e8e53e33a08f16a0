//! The leading digits of a long product, in a form that compilers turn into vector code.
//!
//! Vector units multiply 32 × 32 → 64 bits. So digits are split in halves, and Karatsuba's identity
//! gives each column from three sums of such products: of low halves, of high halves, and of their
//! sums. Neighbouring columns form a tile, and are summed side by side.

use super::columns::Factors;
use super::{MOST_UNROLLED_DIGITS, Scratch, column_bits, mask};
use scs_macros::const_loops;

/// The columns in a tile. Their three sums fill twelve SSE2 registers.
const TILE: usize = 8;

/// Whether tiles beat columns, on x86, and no sum can pass 64 bits. Straight-line code is faster.
pub(crate) const fn pays(digit_count: usize, digit_bits: u32) -> bool {
    digit_count > MOST_UNROLLED_DIGITS
        && column_bits(digit_count, digit_bits) - digit_bits + 3 <= 64
}

/// The same digits as [`column_product`](super::columns::column_product) gives, for `N ≥ TILE + 2`.
#[inline(always)]
#[const_loops]
pub(crate) const fn tiled_product<const N: usize, const M: u32>(
    factors: Factors<'_, N>,
    digits: &mut [u64],
) {
    let mut planes = Planes::<N, M> { left: [[0; N]; 3], right: [const { Scratch::new() }; 3] };
    let (a, b, pairs, weight) = match factors {
        Factors::Pair(a, b) => (a, b, Pairs::All, 1),
        Factors::Square(a) => (a, a, Pairs::Rising, 2),
    };
    planes.fill(a, b);
    // What column k adds to its own place, and to the place above, at `TILE + k`.
    let (mut own, mut above) = (Scratch::<N, 2>::new(), Scratch::<N, 2>::new());
    let (own, above) = (own.take(N + 2 + TILE), above.take(N + 2 + TILE));
    // Tiles are aligned to end at the last column, which has the most rows. So the first may start before column 0.
    let mut end = (N + 1) % TILE + 1;
    while end <= N + 2 {
        let tile = planes.tile(end, pairs);
        for lane in 0..TILE {
            let (low, high) = Planes::<N, M>::places(&tile, lane);
            (own[end + lane], above[end + lane]) = (weight * low, weight * high);
        }
        end += TILE;
    }
    if let Pairs::Rising = pairs {
        for i in 0..(N + 2).div_ceil(2) {
            let square = a[i] as u128 * (a[i] << (64 - M)) as u128;
            own[TILE + 2 * i] += square as u64 >> (64 - M);
            above[TILE + 2 * i] += (square >> 64) as u64;
        }
    }
    let mut carry = own[TILE + N + 1] >> M;
    for k in (0..N + 2).rev() {
        let sum = above[TILE + k] + own[TILE + k - 1] + carry;
        (digits[k], carry) = (sum & mask(M), sum >> M);
    }
}

/// The factors' parts, a plane for each of the three sums.
struct Planes<const N: usize, const M: u32> {
    left: [[u32; N]; 3],
    /// `TILE` zeros come first.
    right: [Scratch<N, 2>; 3],
}

/// The three sums, for each column.
type Tile = [[u64; TILE]; 3];

/// Which products `a[i]·b[j]` count.
#[derive(Clone, Copy)]
enum Pairs {
    All,
    /// Those with `i < j`.
    Rising,
}

impl<const N: usize, const M: u32> Planes<N, M> {
    const LOW_BITS: u32 = M.div_ceil(2);
    /// Narrow digits need no splitting.
    const COUNT: usize = if column_bits(N, M) <= 64 { 1 } else { 3 };

    #[inline(always)]
    const fn parts(digit: u64) -> [u64; 3] {
        let (low, high) = (digit & mask(Self::LOW_BITS), digit >> Self::LOW_BITS);
        [if Self::COUNT == 1 { digit } else { low }, high, low + high]
    }

    #[inline(always)]
    #[const_loops]
    const fn fill(&mut self, a: &[u64; N], b: &[u64; N]) {
        for j in 0..N {
            for plane in 0..Self::COUNT {
                self.right[plane].take(N + TILE)[TILE + j] = Self::parts(b[j])[plane];
            }
        }
        for j in 0..N {
            for plane in 0..Self::COUNT {
                self.left[plane][j] = Self::parts(a[j])[plane] as u32;
            }
        }
    }

    /// The `TILE` columns before column `end`.
    #[inline(always)]
    #[const_loops]
    const fn tile(&self, end: usize, pairs: Pairs) -> Tile {
        /// All ones at `TILE + j − i`, if `i < j`.
        const RISING: &[u64] = [[0; TILE + 1], [u64::MAX; TILE + 1]].as_flattened();
        let mut tile = [[0; TILE]; 3];
        let rows = if let Pairs::Rising = pairs { end / 2 } else { end };
        let rows = if rows < N { rows } else { N };
        for i in 0..rows {
            let reach = if let Pairs::Rising = pairs { end - 2 * i } else { usize::MAX };
            let counted = RISING.split_at(if reach <= TILE { reach } else { TILE + 1 }).1;
            for plane in 0..Self::COUNT {
                let row = self.right[plane].all().split_at(end - i).1.split_at(TILE).0;
                for lane in 0..TILE {
                    let digit = (row[lane] & counted[lane]) as u32;
                    tile[plane][lane] += self.left[plane][i] as u64 * digit as u64;
                }
            }
        }
        tile
    }

    /// What a column adds to its own place, and to the place above.
    #[inline(always)]
    const fn places(tile: &Tile, lane: usize) -> (u64, u64) {
        let (low, high) = (tile[0][lane], tile[1][lane]);
        if Self::COUNT == 1 {
            return (low & mask(M), low >> M);
        }
        let (middle, high_bits) = (tile[2][lane] - low - high, M - Self::LOW_BITS);
        (
            low + ((middle & mask(high_bits)) << Self::LOW_BITS),
            (high << (Self::LOW_BITS - high_bits)) + (middle >> high_bits),
        )
    }
}
