//! FLINT 3.5's `nfloat`, at the next multiple of 64 bits. It does not round correctly.

mod matrices;
mod scalars;

pub use matrices::{lu, lu_solve, product};
pub use scalars::{add, div, exp, mul, sin, sqrt};

use super::call;
use rug::Integer;
use rug::integer::Order;
use scs::Scs;
use std::ffi::{c_int, c_long};

const NAME: &str = "FLINT";

/// Room for a `gr_ctx_struct`, which takes ten words.
#[repr(C)]
struct Context([u64; 32]);

unsafe extern "C" {
    fn nfloat_ctx_init(context: *mut Context, precision: c_long, flags: c_int) -> c_int;
}

fn limb_count<const N: usize, const M: u32>() -> usize {
    Scs::<N, M>::PRECISION.div_ceil(64) as usize
}

fn context<const N: usize, const M: u32>() -> Box<Context> {
    let mut context = Box::new(Context([0; 32]));
    assert_eq!(call!(nfloat_ctx_init(&mut *context, 64 * limb_count::<N, M>() as c_long, 0)), 0);
    context
}

/// An exponent, a sign, and then a fraction in `[1/2, 1)` from its least significant limb.
fn words<const N: usize, const M: u32>(value: Scs<N, M>) -> Vec<u64> {
    const ZERO_EXPONENT: i64 = i64::MIN;
    let exponent = value.exponent().map_or(ZERO_EXPONENT, i64::from);
    let whole = value.digits().iter().fold(Integer::new(), |sum, &digit| (sum << M) + digit);
    let shift = 64 * limb_count::<N, M>() as i32 - whole.significant_bits() as i32;
    let mut limbs = (whole << shift).to_digits(Order::Lsf);
    limbs.resize(limb_count::<N, M>(), 0);
    [exponent as u64, value.is_sign_negative().into()].into_iter().chain(limbs).collect()
}

/// Checks the layout, and that the peer did the work that we do.
fn assert_starts_as<const N: usize, const M: u32>(theirs: &[u64], expected: Scs<N, M>) {
    let (ours, top) = (words(expected), 1 + limb_count::<N, M>());
    let agrees = theirs[1] == ours[1] && theirs[top].abs_diff(ours[top]) <= 1;
    assert!(
        theirs[0] == ours[0] && (agrees || expected.is_zero()),
        "FLINT differs at {expected:?}"
    );
}
