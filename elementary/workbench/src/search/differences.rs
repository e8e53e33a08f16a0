//! A polynomial's successive values modulo 1, by a table of differences in carry-save digits.

use scs::Scs469;

const DIGITS: usize = 4;
/// Each word keeps 16 spare bits. The first digit's wrap around, which is the reduction modulo 1.
const DIGIT_BITS: u32 = 48;
/// In `s` steps a digit grows by at most `C(s + degree, degree)`, which is 12,870 for 8 and 8.
const STEPS_PER_CARRY: u32 = 8;

/// A value and its forward differences, each to 192 bits. `ROWS` is at most 9.
#[derive(Clone)]
pub struct DifferenceTable<const ROWS: usize> {
    rows: [[u64; DIGITS]; ROWS],
    uncarried_steps: u32,
}

impl<const ROWS: usize> DifferenceTable<ROWS> {
    /// From the polynomial's first values. After `s` steps, truncation has cost under `(s + 1)^ROWS·2^-192`.
    pub fn new(mut values: [Scs469; ROWS]) -> Self {
        for order in 1..ROWS {
            (order..ROWS).rev().for_each(|k| values[k] -= values[k - 1]);
        }
        let digits = |mut rest: Scs469| {
            std::array::from_fn(|_| {
                // Rounding down keeps a tiny negative value's fraction below 1.
                rest = rest
                    .sub_round(rest.floor(), scs::Round::Down)
                    .0
                    .mul_pow2_round(DIGIT_BITS as i32, scs::Round::Down)
                    .0;
                rest.to_u64().expect("a finite value")
            })
        };
        Self { rows: values.map(digits), uncarried_steps: 0 }
    }

    /// Moves to the next value. No addition waits for a carry, so they all vectorise.
    #[inline]
    pub fn step(&mut self) {
        for row in 1..ROWS {
            for j in 0..DIGITS {
                self.rows[row - 1][j] = self.rows[row - 1][j].wrapping_add(self.rows[row][j]);
            }
        }
        self.uncarried_steps += 1;
        if self.uncarried_steps == STEPS_PER_CARRY {
            self.uncarried_steps = 0;
            // One carry from each digit, all at once, leaves them only just above 48 bits.
            for row in &mut self.rows {
                *row = std::array::from_fn(|j| {
                    row[j] % (1 << DIGIT_BITS) + row.get(j + 1).map_or(0, |next| next >> DIGIT_BITS)
                });
            }
        }
    }

    /// The value's fraction, in units of `2^-128`, too small by under 2.
    #[inline]
    pub fn value(&self) -> u128 {
        let [first, second, third, _] = self.rows[0].map(u128::from);
        (first << 80).wrapping_add(second << 32).wrapping_add(third >> 16)
    }
}
