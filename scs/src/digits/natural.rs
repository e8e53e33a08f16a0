//! Exact schoolbook arithmetic on naturals, in digits of any width `W` up to 64.

use scs_macros::const_loops;

/// The low `W` bits.
#[inline(always)]
pub(super) const fn low_digit<const W: u32>(value: u128) -> u64 {
    value as u64 & u64::MAX >> (64 - W)
}

#[const_loops]
pub(crate) const fn clear(digits: &mut [u64]) {
    for j in 0..digits.len() {
        digits[j] = 0;
    }
}

/// `digits = digits·factor + carry`. Returns what overflows.
#[inline]
#[const_loops]
pub(crate) const fn multiply_word<const W: u32>(
    digits: &mut [u64],
    factor: u64,
    mut carry: u64,
) -> u64 {
    for j in (0..digits.len()).rev() {
        let sum = digits[j] as u128 * factor as u128 + carry as u128;
        (digits[j], carry) = (low_digit::<W>(sum), (sum >> W) as u64);
    }
    carry
}

/// Adds `sign·term`, aligned at the last digit, and wrapping. Digits of `term` in front are ignored.
pub(crate) const fn accumulate<const W: u32>(digits: &mut [u64], term: &[u64], sign: i128) {
    let (mut j, mut k, mut carry) = (digits.len(), term.len(), 0);
    while j > 0 && (k > 0 || carry != 0) {
        j -= 1;
        if k > 0 {
            k -= 1;
            carry += sign * term[k] as i128;
        }
        carry += digits[j] as i128;
        digits[j] = low_digit::<W>(carry as u128);
        carry >>= W;
    }
}

/// `product = a·b`, in `a.len() + b.len()` digits. It is quickest if `a` is the shorter.
///
/// A shorter `product`, which is longer than `a`, gets the leading digits. Each row then loses under one unit of the last
/// digit but one.
#[const_loops]
pub(crate) const fn multiply<const W: u32>(product: &mut [u64], a: &[u64], b: &[u64]) {
    clear(product);
    for i in (0..a.len()).rev() {
        // Short operands are the usual reason for needing an exact product.
        if a[i] != 0 {
            let (row, mut carry) = (product.split_at_mut(i + 1).1, 0);
            for j in (0..if row.len() < b.len() { row.len() } else { b.len() }).rev() {
                let sum = a[i] as u128 * b[j] as u128 + row[j] as u128 + carry as u128;
                (row[j], carry) = (low_digit::<W>(sum), (sum >> W) as u64);
            }
            product[i] = carry;
        }
    }
}
