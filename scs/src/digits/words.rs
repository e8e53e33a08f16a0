//! Naturals in full 64-bit words, most significant first, for lengths far beyond any format.

use scs_macros::const_loops;

/// Below this many words in the shorter factor, schoolbook multiplication is faster.
pub(crate) const FEWEST_SPLIT_WORDS: usize = 32;

#[const_loops]
pub(crate) const fn clear(words: &mut [u64]) {
    for j in 0..words.len() {
        words[j] = 0;
    }
}

/// `words = words·factor + carry`. Returns the word that overflows.
#[inline]
#[const_loops]
pub(crate) const fn multiply_word(words: &mut [u64], factor: u64, mut carry: u64) -> u64 {
    for j in (0..words.len()).rev() {
        let sum = words[j] as u128 * factor as u128 + carry as u128;
        (words[j], carry) = (sum as u64, (sum >> 64) as u64);
    }
    carry
}

/// Adds `sign·term`, aligned at the last word, and wrapping. Words of `term` in front are ignored.
pub(crate) const fn accumulate(words: &mut [u64], term: &[u64], sign: i128) {
    let (mut j, mut k, mut carry) = (words.len(), term.len(), 0);
    while j > 0 && (k > 0 || carry != 0) {
        j -= 1;
        if k > 0 {
            k -= 1;
            carry += sign * term[k] as i128;
        }
        carry += words[j] as i128;
        words[j] = carry as u64;
        carry >>= 64;
    }
}

/// `product = a·b`, in `a.len() + b.len()` words, by Karatsuba's method.
///
/// `room` needs five times the longer length once both reach [`FEWEST_SPLIT_WORDS`]: each level
/// takes twice its length and four words, and halves the length.
#[const_loops]
pub(crate) const fn multiply(product: &mut [u64], a: &[u64], b: &[u64], room: &mut [u64]) {
    if a.len() < b.len() {
        return multiply(product, b, a, room);
    }
    if b.len() < FEWEST_SPLIT_WORDS {
        clear(product);
        for i in (0..b.len()).rev() {
            let mut carry = 0;
            for j in (0..a.len()).rev() {
                let sum = b[i] as u128 * a[j] as u128 + product[i + j + 1] as u128 + carry as u128;
                (product[i + j + 1], carry) = (sum as u64, (sum >> 64) as u64);
            }
            product[i] = carry;
        }
        return;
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
        return accumulate(product.split_at_mut(upper_length).0, part, 1);
    }
    let (b_high, b_low) = b.split_at(b.len() - half);
    let (high, low) = product.split_at_mut(upper_length - half);
    multiply(high, a_high, b_high, room);
    multiply(low, a_low, b_low, room);
    let (a_sum, room) = sum_in(room, a_low, a_high);
    let (b_sum, room) = sum_in(room, b_low, b_high);
    let (middle, room) = room.split_at_mut(2 * half + 2);
    multiply(middle, a_sum, b_sum, room);
    accumulate(middle, high, -1);
    accumulate(middle, low, -1);
    accumulate(product.split_at_mut(upper_length).0, middle, 1);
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
    accumulate(sum, shorter, 1);
    (sum, rest)
}
