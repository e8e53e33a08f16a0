//! The choice of one table entry from each of four levels.

use super::fixed::Fixed;
use super::precision::Precision;
use super::shapes::Levels;

/// Each of the four entries is too small by under 1.
pub(super) const ENTRIES_ERROR: f64 = 4.0;

/// One index a level.
#[derive(Clone, Copy)]
pub(super) struct Indices(pub(super) [usize; 4]);

impl Indices {
    /// Chooses the last two levels for what the first two leave of `rest`, given as a first digit.
    ///
    /// Both tables' functions lie below the identity, so nothing too large is chosen. `rest` is below
    /// `2^-5.6`, so `second ≤ 81`. That level misses by under `2^-18.5` and the next by under `2^-24.9`,
    /// so the last two indices are at most 64.
    #[inline(always)]
    pub(super) fn complete(table: &Levels, first: usize, second: usize, rest: u64) -> Self {
        let rest = rest.saturating_sub(table[1][second][0] + 1);
        let third = (rest >> 42) as usize;
        let rest = rest.saturating_sub(table[2][third][0] + 1);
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
