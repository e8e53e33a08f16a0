//! Arb's special functions, under our names.

use super::arb::{Acb, Arb, NAME};
use crate::operands::each;
use crate::peers::call;
use crate::race::Contender;
use rug::Float;
use std::ffi::{c_int, c_long};
use std::ptr::null_mut;

macro_rules! declare {
    ($($function:ident($($Type:ty),*);)*) => {
        unsafe extern "C" {$(
            fn $function($(_: $Type,)* bits: c_long);
        )*}
    };
}

type Output = *mut Arb;
type Input = *const Arb;

declare! {
    arb_add(Output, Input, Input); arb_mul(Output, Input, Input); arb_div(Output, Input, Input); arb_sub(Output, Input, Input);
    arb_exp(Output, Input); arb_gamma(Output, Input); arb_lgamma(Output, Input); arb_digamma(Output, Input);
    arb_zeta(Output, Input); arb_hurwitz_zeta(Output, Input, Input); arb_agm(Output, Input, Input);
    arb_lambertw(Output, Input, c_int); arb_hypgeom_ei(Output, Input); arb_hypgeom_erf(Output, Input);
    arb_hypgeom_erfc(Output, Input); arb_hypgeom_erfinv(Output, Input); arb_hypgeom_erfcinv(Output, Input);
    arb_hypgeom_airy(Output, Output, Output, Output, Input);
    arb_hypgeom_bessel_j(Output, Input, Input); arb_hypgeom_bessel_y(Output, Input, Input);
    arb_hypgeom_bessel_i(Output, Input, Input); arb_hypgeom_bessel_k(Output, Input, Input);
    arb_hypgeom_gamma_lower(Output, Input, Input, c_int); arb_hypgeom_gamma_upper(Output, Input, Input, c_int);
    arb_hypgeom_beta_lower(Output, Input, Input, Input, c_int);
    acb_hypgeom_dilog(*mut Acb, *const Acb); acb_elliptic_k(*mut Acb, *const Acb); acb_elliptic_e(*mut Acb, *const Acb);
    acb_gamma(*mut Acb, *const Acb); acb_lgamma(*mut Acb, *const Acb); acb_zeta(*mut Acb, *const Acb);
}

unsafe extern "C" {
    fn arb_set(output: Output, input: Input);
    fn arb_set_si(output: Output, value: c_long);
}

/// Writes its first argument, from the operands and a precision.
pub type RealFunction = fn(&mut Arb, &[Arb], c_long);

/// The real part of a function that Arb has only for complex balls.
fn by_complex(
    function: unsafe extern "C" fn(*mut Acb, *const Acb, c_long),
    output: &mut Arb,
    x: &Arb,
    bits: c_long,
) {
    let (mut z, mut value) = (Acb::default(), Acb::default());
    call!(arb_set(&mut z.0, x));
    call!(function(&mut value, &z, bits));
    std::mem::swap(output, &mut value.0);
}

/// Three calls of a gamma function, and the two operations that join them.
fn three_gammas(
    gamma: unsafe extern "C" fn(Output, Input, c_long),
    [join, part]: [unsafe extern "C" fn(Output, Input, Input, c_long); 2],
    output: Output,
    x: &[Arb],
    bits: c_long,
) {
    let mut room = Arb::default();
    let other: Output = &mut room;
    call!({
        gamma(output, &x[0], bits);
        gamma(other, &x[1], bits);
        join(output, output, other, bits);
        arb_add(other, &x[0], &x[1], bits);
        gamma(other, other, bits);
        part(output, output, other, bits)
    })
}

/// # Panics
/// If it knows no such function.
pub fn real_function(name: &str) -> RealFunction {
    match name {
        "gamma" => |y, x, bits| call!(arb_gamma(y, &x[0], bits)),
        "erf" => |y, x, bits| call!(arb_hypgeom_erf(y, &x[0], bits)),
        "digamma" => |y, x, bits| call!(arb_digamma(y, &x[0], bits)),
        "trigamma" => |y, x, bits| {
            let mut two = Arb::default();
            call!(arb_set_si(&mut two, 2));
            call!(arb_hurwitz_zeta(y, &two, &x[0], bits))
        },
        "zeta" => |y, x, bits| call!(arb_zeta(y, &x[0], bits)),
        "ei" => |y, x, bits| call!(arb_hypgeom_ei(y, &x[0], bits)),
        "li2" => |y, x, bits| by_complex(acb_hypgeom_dilog, y, &x[0], bits),
        "erf_inv" => |y, x, bits| call!(arb_hypgeom_erfinv(y, &x[0], bits)),
        "erfc_inv" => |y, x, bits| call!(arb_hypgeom_erfcinv(y, &x[0], bits)),
        "erfcx" => |y, x, bits| {
            let mut room = Arb::default();
            let (y, scale): (Output, Output) = (y, &mut room);
            call!({
                arb_mul(scale, &x[0], &x[0], bits);
                arb_exp(scale, scale, bits);
                arb_hypgeom_erfc(y, &x[0], bits);
                arb_mul(y, y, scale, bits)
            })
        },
        "lambert_w0" => |y, x, bits| call!(arb_lambertw(y, &x[0], 0, bits)),
        "lambert_wm1" => |y, x, bits| call!(arb_lambertw(y, &x[0], 1, bits)),
        "airy_ai" => {
            |y, x, bits| call!(arb_hypgeom_airy(y, null_mut(), null_mut(), null_mut(), &x[0], bits))
        }
        "airy_bi" => {
            |y, x, bits| call!(arb_hypgeom_airy(null_mut(), null_mut(), y, null_mut(), &x[0], bits))
        }
        "elliptic_k" => |y, x, bits| by_complex(acb_elliptic_k, y, &x[0], bits),
        "elliptic_e" => |y, x, bits| by_complex(acb_elliptic_e, y, &x[0], bits),
        "agm" => |y, x, bits| call!(arb_agm(y, &x[0], &x[1], bits)),
        "beta" => |y, x, bits| three_gammas(arb_gamma, [arb_mul, arb_div], y, x, bits),
        "ln_beta" => |y, x, bits| three_gammas(arb_lgamma, [arb_add, arb_sub], y, x, bits),
        "beta_inc" => |y, x, bits| call!(arb_hypgeom_beta_lower(y, &x[0], &x[1], &x[2], 1, bits)),
        "gamma_p" => |y, x, bits| call!(arb_hypgeom_gamma_lower(y, &x[0], &x[1], 1, bits)),
        "gamma_q" => |y, x, bits| call!(arb_hypgeom_gamma_upper(y, &x[0], &x[1], 1, bits)),
        "gamma_upper" => |y, x, bits| call!(arb_hypgeom_gamma_upper(y, &x[0], &x[1], 0, bits)),
        "bessel_j" => |y, x, bits| call!(arb_hypgeom_bessel_j(y, &x[0], &x[1], bits)),
        "bessel_y" => |y, x, bits| call!(arb_hypgeom_bessel_y(y, &x[0], &x[1], bits)),
        "bessel_i" => |y, x, bits| call!(arb_hypgeom_bessel_i(y, &x[0], &x[1], bits)),
        "bessel_k" => |y, x, bits| call!(arb_hypgeom_bessel_k(y, &x[0], &x[1], bits)),
        _ => panic!("Arb has no {name}"),
    }
}

/// # Panics
/// Likewise.
pub fn complex_function(name: &str, z: &Acb, bits: c_long) -> Acb {
    let mut value = Acb::default();
    match name {
        "complex_gamma" => call!(acb_gamma(&mut value, z, bits)),
        "complex_ln_gamma" => call!(acb_lgamma(&mut value, z, bits)),
        "complex_zeta" => call!(acb_zeta(&mut value, z, bits)),
        _ => panic!("Arb has no {name}"),
    }
    value
}

/// With 240 bits, so that most of its balls would round to 209.
pub fn contender(name: &str, arguments: &[Vec<Float>]) -> Contender {
    let (function, balls) = (
        real_function(name),
        Vec::from_iter(arguments.iter().map(|x| Vec::from_iter(x.iter().map(Arb::new)))),
    );
    let outputs = Vec::from_iter(arguments.iter().map(|_| Arb::default()));
    Contender::new(NAME, each(balls, outputs, move |y, x| function(y, x, 240)))
}
