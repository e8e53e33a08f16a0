//! Arb's real and complex balls. They prove a bound, and do not round.

use crate::operands::pairwise;
use crate::peers::call;
use crate::race::Contender;
use crate::results::Results;
use gmp_mpfr_sys::mpfr::{mpfr_t, rnd_t};
use rug::Float;
use scs::{Scs, ScsComplex};
use std::ffi::{c_int, c_long};

pub const NAME: &str = "Arb";

/// An `arb_struct`, which starts with its midpoint. Its zero has no bit set.
#[derive(Default)]
#[repr(C)]
pub struct Arb([u64; 6]);

/// An `acb_struct`.
#[derive(Default)]
#[repr(C)]
pub struct Acb(pub Arb, pub Arb);

unsafe extern "C" {
    fn arb_clear(ball: *mut Arb);
    fn arb_rel_accuracy_bits(ball: *const Arb) -> c_long;
    pub(super) fn arf_set_mpfr(midpoint: *mut Arb, value: *const mpfr_t);
    fn arf_get_mpfr(value: *mut mpfr_t, midpoint: *const Arb, mode: rnd_t) -> c_int;
}

impl Arb {
    pub fn new(value: &Float) -> Self {
        let mut ball = Self::default();
        call!(arf_set_mpfr(&mut ball, value.as_raw()));
        ball
    }

    /// The leading bits that are proved.
    pub fn accuracy(&self) -> c_long {
        call!(arb_rel_accuracy_bits(self))
    }

    /// Whether the midpoint's exponent fits MPFR's range. A longer one than a word is a tagged pointer, and so is large too.
    pub fn is_in_range(&self) -> bool {
        (self.0[0] as i64).abs() < 1 << 29
    }

    pub fn middle(&self, bits: u32) -> Float {
        let mut value = Float::new(bits);
        call!(arf_get_mpfr(value.as_raw_mut(), self, rnd_t::RNDN));
        value
    }
}

impl Drop for Arb {
    fn drop(&mut self) {
        call!(arb_clear(self));
    }
}

impl Results for Arb {
    fn numbers(&self) -> Vec<Float> {
        vec![self.middle(self.accuracy().clamp(2, 10_000) as u32)]
    }
}

impl Results for Acb {
    fn numbers(&self) -> Vec<Float> {
        [self.0.numbers(), self.1.numbers()].concat()
    }
}

/// Writes its first argument, from the next two and a precision.
pub type ComplexOperation = fn(&mut Acb, &Acb, &Acb, c_long);

macro_rules! complex_operations {
    ($($NAME:ident = $function:ident($z:ident $(, $w:ident)?);)*) => {$(
        pub const $NAME: ComplexOperation = |output, $z, _other, bits| {
            unsafe extern "C" {
                fn $function(output: *mut Acb, $z: *const Acb, $($w: *const Acb,)? bits: c_long);
            }
            $(let $w = _other;)?
            call!($function(output, $z, $($w,)? bits))
        };
    )*};
}

complex_operations! {
    MUL = acb_mul(z, w);
    DIV = acb_div(z, w);
    POW = acb_pow(z, w);
    SQUARE = acb_sqr(z);
    SQRT = acb_sqrt(z);
    EXP = acb_exp(z);
    LOG = acb_log(z);
    TAN = acb_tan(z);
    SIN = acb_sin(z);
    ASIN = acb_asin(z);
    ATAN = acb_atan(z);
}

/// At our format's guaranteed bits, with `b` as the first operand.
pub fn complex<const N: usize, const M: u32>(
    a: &[ScsComplex<Scs<N, M>>],
    b: &[ScsComplex<Scs<N, M>>],
    operation: ComplexOperation,
) -> Contender {
    let bits = Scs::<N, M>::PRECISION;
    let ball = |part: Scs<N, M>| Arb::new(&Float::with_val(bits, part.to_rug()));
    let [a, b, outputs] =
        [a, b, a].map(|values| Vec::from_iter(values.iter().map(|z| Acb(ball(z.re), ball(z.im)))));
    Contender::new(
        NAME,
        pairwise(a, b, outputs, move |output, w, z| operation(output, z, w, bits.into())),
    )
}
