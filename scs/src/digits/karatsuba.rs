//! Products of naturals in full 64-bit words, for lengths far beyond any format.

use super::natural::{self, accumulate, clear};

/// Below this many words in the shorter factor, schoolbook multiplication is faster.
pub(crate) const FEWEST_SPLIT_WORDS: usize = 32;

/// `product = a·b`, in `a.len() + b.len()` words, by Karatsuba's method.
///
/// `room` needs five times the longer length once both reach [`FEWEST_SPLIT_WORDS`]: each level
/// takes twice its length and four words, and halves the length.
pub(crate) const fn multiply(product: &mut [u64], a: &[u64], b: &[u64], room: &mut [u64]) {
    if a.len() < b.len() {
        return multiply(product, b, a, room);
    }
    if b.len() < FEWEST_SPLIT_WORDS {
        return natural::multiply::<64>(product, b, a);
    }
    let half = a.len().div_ceil(2);
    let (a_high, a_low) = a.split_at(a.len() - half);
    let upper_length = product.len() - half;
    if b.len() <= half {
        let (part, room) = room.split_at_mut(upper_length);
        multiply(part, a_high, b, room);
        let (front, back) = product.split_at_mut(a_high.len());
        clear(front);
        multiply(back, a_low, b, room);
        return accumulate::<64>(product.split_at_mut(upper_length).0, part, 1);
    }
    let (b_high, b_low) = b.split_at(b.len() - half);
    let (high, low) = product.split_at_mut(upper_length - half);
    multiply(high, a_high, b_high, room);
    multiply(low, a_low, b_low, room);
    let (a_sum, room) = sum_in(room, a_low, a_high);
    let (b_sum, room) = sum_in(room, b_low, b_high);
    let (middle, room) = room.split_at_mut(2 * half + 2);
    multiply(middle, a_sum, b_sum, room);
    accumulate::<64>(middle, high, -1);
    accumulate::<64>(middle, low, -1);
    accumulate::<64>(product.split_at_mut(upper_length).0, middle, 1);
}

/// The sum, at the front of `room`, and the rest of `room`.
const fn sum_in<'a>(
    room: &'a mut [u64],
    longer: &[u64],
    shorter: &[u64],
) -> (&'a [u64], &'a mut [u64]) {
    let (sum, rest) = room.split_at_mut(longer.len() + 1);
    sum[0] = 0;
    sum.split_at_mut(1).1.copy_from_slice(longer);
    accumulate::<64>(sum, shorter, 1);
    (sum, rest)
}
