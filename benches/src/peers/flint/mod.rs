//! FLINT 3.5's `nfloat`, at the next multiple of 64 bits. It does not round correctly.

#[cfg(feature = "scalar-suites")]
pub mod arb;
#[cfg(feature = "all-suites")]
mod balls;
#[cfg(feature = "scalar-suites")]
pub mod doubles;
#[cfg(feature = "all-suites")]
mod matrices;
mod scalars;
#[cfg(feature = "scalar-suites")]
pub mod special;

pub use scalars::{add, div, exp, mul, sin, sqrt};
#[cfg(feature = "all-suites")]
pub use {
    balls::proved_solve,
    matrices::{lu, lu_solve, product},
};

use super::call;
use rug::integer::Order;
use rug::{Float, Integer};
use scs::Scs;
use std::ffi::{c_int, c_long};

const NAME: &str = "FLINT";
const ZERO_EXPONENT: i64 = i64::MIN;

/// Room for a `gr_ctx_struct`, which takes ten words.
#[repr(C)]
struct Context([u64; 32]);

unsafe extern "C" {
    fn nfloat_ctx_init(context: *mut Context, precision: c_long, flags: c_int) -> c_int;
}

fn context(bits: u32) -> Box<Context> {
    let mut context = Box::new(Context([0; 32]));
    assert_eq!(call!(nfloat_ctx_init(&mut *context, bits.next_multiple_of(64).into(), 0)), 0);
    context
}

/// An exponent, a sign, and then a fraction in `[1/2, 1)` from its least significant limb.
fn words<const N: usize, const M: u32>(bits: u32, value: Scs<N, M>) -> Vec<u64> {
    let exponent = value.exponent().map_or(ZERO_EXPONENT, i64::from);
    let whole = value.digits().iter().fold(Integer::new(), |sum, &digit| (sum << M) + digit);
    let shift = bits.next_multiple_of(64) as i32 - whole.significant_bits() as i32;
    let mut limbs = (whole << shift).to_digits(Order::Lsf);
    limbs.resize(bits.div_ceil(64) as usize, 0);
    [exponent as u64, value.is_sign_negative().into()].into_iter().chain(limbs).collect()
}

/// The reverse of [`words`], from a slice that starts with them.
fn value(bits: u32, words: &[u64]) -> Float {
    if words[0] as i64 == ZERO_EXPONENT {
        return Float::new(bits);
    }
    let whole = Integer::from_digits(&words[2..][..bits.div_ceil(64) as usize], Order::Lsf);
    let magnitude =
        Float::with_val(bits, whole) << (words[0] as i32 - bits.next_multiple_of(64) as i32);
    if words[1] == 0 { magnitude } else { -magnitude }
}
