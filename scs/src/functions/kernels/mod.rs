//! The kernels, in carry-save fixed point. Errors are in ulps, and `L` is the number of digits.
//!
//! Up to 19 digits, an argument is reduced below `2^-24` by four table look-ups. Each entry belongs
//! to a factor so short that all four multiply into one word, so undoing the reduction costs one
//! multiplication by a word. Longer precisions have other [reductions](precision::Reduction).

pub(super) mod algebraic;
mod blocks;
pub(super) mod circular;
pub(super) mod constants;
pub(super) mod exponential;
pub(super) mod fixed;
pub(super) mod precision;
pub(super) mod series;
#[rustfmt::skip]
mod step_tables;
mod steps;
#[rustfmt::skip]
mod tables;

use fixed::Fixed;
use precision::{Precision, TABLE_DIGITS};

/// For each level, the entries by their index.
type Levels = [&'static [[u64; TABLE_DIGITS]]; 4];

/// The halvings that stand in for the tables.
const HALVINGS: u32 = 24;

/// One index a level.
#[derive(Clone, Copy)]
struct Indices([usize; 4]);

impl Indices {
    /// Chooses the last two levels for what the first two leave of `rest`, given as a first digit.
    ///
    /// Both tables' functions lie below the identity, so nothing too large is chosen. `rest` is below
    /// `2^-5.6`, so `second ≤ 81`. That level misses by under `2^-18.5` and the next by under `2^-24.9`,
    /// so the last two indices are at most 64.
    #[inline(always)]
    fn complete(table: &Levels, first: usize, second: usize, rest: u64) -> Self {
        let rest = rest.saturating_sub(table[1][second][0] + 1);
        let third = (rest >> 42) as usize;
        let rest = rest.saturating_sub(table[2][third][0] + 1);
        Self([first, second, third, (rest >> 36) as usize])
    }

    /// `value + sign·Σ entries`. The entries are too small by under 4 in all.
    #[inline(always)]
    fn apply<P: Precision>(self, table: &Levels, value: &Fixed<P>, sign: i64) -> Fixed<P> {
        let [a, b, c, d] = [
            &table[0][self.0[0]],
            &table[1][self.0[1]],
            &table[2][self.0[2]],
            &table[3][self.0[3]],
        ];
        Fixed::from_sums(|j| value[j] as i64 + sign * (a[j] + b[j] + c[j] + d[j]) as i64)
    }
}
