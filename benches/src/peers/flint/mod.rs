//! FLINT 3.5's `nfloat`, at the next multiple of 64 bits. It does not round correctly.

mod balls;
mod matrices;
mod scalars;

pub use balls::proved_solve;
pub use matrices::{lu, lu_solve, product};
pub use scalars::{add, div, exp, mul, sin, sqrt};

use super::call;
use rug::Integer;
use rug::integer::Order;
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
    let exponent = value.exponent().map_or(ZERO_EXPONENT, i64::from);
    let whole = value.digits().iter().fold(Integer::new(), |sum, &digit| (sum << M) + digit);
    let shift = 64 * limb_count::<N, M>() as i32 - whole.significant_bits() as i32;
    let mut limbs = (whole << shift).to_digits(Order::Lsf);
    limbs.resize(limb_count::<N, M>(), 0);
    [exponent as u64, value.is_sign_negative().into()].into_iter().chain(limbs).collect()
}

/// The reverse of [`words`].
fn value<const N: usize, const M: u32>(words: &[u64]) -> Scs<N, M> {
    if words[0] as i64 == ZERO_EXPONENT {
        return Scs::ZERO;
    }
    let limbs = words[2..][..limb_count::<N, M>()].iter();
    let fraction = limbs.fold(Scs::ZERO, |rest, &limb| (rest + Scs::from(limb)).mul_pow2(-64));
    let magnitude = fraction.mul_pow2(words[0] as i32);
    if words[1] == 0 { magnitude } else { -magnitude }
}

/// Checks the layout, and that the peer did the work that we do, to three quarters of the bits of `size`.
fn assert_near<const N: usize, const M: u32>(theirs: Scs<N, M>, ours: Scs<N, M>, size: Scs<N, M>) {
    let tolerance = size.abs().mul_pow2(-(Scs::<N, M>::PRECISION as i32) * 3 / 4);
    assert!((theirs - ours).abs() <= tolerance, "FLINT gives {theirs:?} for {ours:?}");
}
