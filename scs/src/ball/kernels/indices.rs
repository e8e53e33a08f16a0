//! The choice of one table entry from each of four levels.

use super::fixed::Fixed;
use super::precision::Precision;
use super::shapes::Levels;
use scs_macros::const_loops;

/// Each of the four entries is too small by under 1.
pub(super) const ENTRIES_ERROR: f64 = 4.0;

/// Each entry's first digit, rounded up, for the levels that a later index depends on. The choice of each
/// index waits for one of these, so they lie close together.
pub(super) struct Ceilings([[u64; LONGEST_LEVEL]; 3]);

const LONGEST_LEVEL: usize = 82;

impl Ceilings {
    #[const_loops]
    pub(super) const fn of(table: &Levels) -> Self {
        let mut ceilings = [[0; LONGEST_LEVEL]; 3];
        for level in 0..3 {
            for j in 0..table[level].len() {
                ceilings[level][j] = table[level][j][0] + 1;
            }
        }
        Self(ceilings)
    }

    /// A lower bound on what an entry leaves of `rest`, as first digits. Levels count from 0.
    #[inline(always)]
    pub(super) fn left_by(&self, level: usize, index: usize, rest: u64) -> u64 {
        rest.saturating_sub(self.0[level][index])
    }
}

/// One index a level.
#[derive(Clone, Copy)]
pub(super) struct Indices(pub(super) [usize; 4]);

impl Indices {
    /// Chooses the last two levels for what the first two leave of `rest`, given as a first digit.
    ///
    /// Both `ln(1 + t)` and `atan t` are at most `t`, so no entry chosen exceeds what is left. `rest` is below
    /// `2^-5.6`, so `second ≤ 81`. That level misses by under `2^-18.5` and the next by under `2^-24.9`, so the last
    /// two indices are at most 64.
    #[inline(always)]
    pub(super) fn complete(table: &Ceilings, first: usize, second: usize, rest: u64) -> Self {
        let rest = table.left_by(1, second, rest);
        let third = (rest >> 42) as usize;
        let rest = table.left_by(2, third, rest);
        Self([first, second, third, (rest >> 36) as usize])
    }

    /// `value + sign·Σ entries`.
    #[inline(always)]
    pub(super) fn apply<P: Precision>(
        self,
        table: &Levels,
        value: &Fixed<P>,
        sign: i64,
    ) -> Fixed<P> {
        let [a, b, c, d] = [
            &table[0][self.0[0]],
            &table[1][self.0[1]],
            &table[2][self.0[2]],
            &table[3][self.0[3]],
        ];
        Fixed::from_sums(|j| value[j] as i64 + sign * (a[j] + b[j] + c[j] + d[j]) as i64)
    }
}
