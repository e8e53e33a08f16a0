//! Exact schoolbook arithmetic on digit strings, for the paths that must know every digit.

use super::mask;
use scs_macros::const_loops;

/// `product = a·b`, in `a.len() + b.len()` digits.
#[const_loops]
pub(crate) const fn multiply<const M: u32>(product: &mut [u64], a: &[u64], b: &[u64]) {
    for k in 0..product.len() {
        product[k] = 0;
    }
    for i in (0..a.len()).rev() {
        // Short operands are the usual reason for needing an exact product.
        if a[i] != 0 {
            let mut carry = 0;
            for j in (0..b.len()).rev() {
                let sum = a[i] as u128 * b[j] as u128 + (product[i + j + 1] + carry) as u128;
                product[i + j + 1] = sum as u64 & mask(M);
                carry = (sum >> M) as u64;
            }
            product[i] = carry;
        }
    }
}

/// Replaces `value` by `value mod modulus`, by Knuth's algorithm D.
///
/// The top bit of `modulus` is set, and `value` starts with a zero digit.
#[const_loops]
pub(crate) const fn reduce<const M: u32>(value: &mut [u64], modulus: &[u64]) {
    for top in 0..value.len() - modulus.len() {
        let leading = (value[top] as u128) << M | value[top + 1] as u128;
        let estimate = (leading / modulus[0] as u128) as i128;
        // The estimate is never too small, and at most four too large.
        let mut excess = add_multiple::<M>(value, top, modulus, -estimate);
        while excess < 0 {
            value[top] = 0;
            excess += add_multiple::<M>(value, top, modulus, 1);
        }
        value[top] = 0;
    }
}

/// Adds `factor·term` to the digits after `top`, and returns `value[top]` plus the carry.
#[const_loops]
const fn add_multiple<const M: u32>(
    value: &mut [u64],
    top: usize,
    term: &[u64],
    factor: i128,
) -> i128 {
    let mut carry = 0;
    for j in (0..term.len()).rev() {
        let sum = value[top + 1 + j] as i128 + factor * term[j] as i128 + carry;
        value[top + 1 + j] = sum as u64 & mask(M);
        carry = sum >> M;
    }
    value[top] as i128 + carry
}
