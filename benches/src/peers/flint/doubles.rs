//! Arb's `arb_fpwrap`, asked for correct rounding.

use super::arb::NAME;
use crate::operands::each;
use crate::peers::call;
use crate::race::Contender;
use std::ffi::{c_int, c_long};

const CORRECT_ROUNDING: c_int = 2;

/// `None` if it lacks the function.
pub fn contender(name: &str, arguments: &[Vec<f64>]) -> Option<Contender> {
    macro_rules! functions {
        ($x:ident; $($name:literal => $function:ident($($argument:expr => $Type:ty),*);)*) => { match name {
            $($name => |y: &mut f64, $x: &[f64]| {
                unsafe extern "C" {
                    fn $function(output: *mut f64, $(_: $Type,)* flags: c_int) -> c_int;
                }
                assert_eq!(call!($function(y, $($argument,)* CORRECT_ROUNDING)), 0);
            },)*
            _ => return None,
        }};
    }
    let function: fn(&mut f64, &[f64]) = functions! { x;
        "digamma" => arb_fpwrap_double_digamma(x[0] => f64);
        "trigamma" => arb_fpwrap_double_hurwitz_zeta(2.0 => f64, x[0] => f64);
        "zeta" => arb_fpwrap_double_zeta(x[0] => f64);
        "ei" => arb_fpwrap_double_exp_integral_ei(x[0] => f64);
        "erf_inv" => arb_fpwrap_double_erfinv(x[0] => f64);
        "erfc_inv" => arb_fpwrap_double_erfcinv(x[0] => f64);
        "lambert_w0" => arb_fpwrap_double_lambertw(x[0] => f64, 0 => c_long);
        "lambert_wm1" => arb_fpwrap_double_lambertw(x[0] => f64, -1 => c_long);
        "airy_ai" => arb_fpwrap_double_airy_ai(x[0] => f64);
        "airy_bi" => arb_fpwrap_double_airy_bi(x[0] => f64);
        "agm" => arb_fpwrap_double_agm(x[0] => f64, x[1] => f64);
        "beta_inc" => arb_fpwrap_double_beta_lower(x[0] => f64, x[1] => f64, x[2] => f64, 1 => c_int);
        "gamma_p" => arb_fpwrap_double_gamma_lower(x[0] => f64, x[1] => f64, 1 => c_int);
        "gamma_q" => arb_fpwrap_double_gamma_upper(x[0] => f64, x[1] => f64, 1 => c_int);
        "gamma_upper" => arb_fpwrap_double_gamma_upper(x[0] => f64, x[1] => f64, 0 => c_int);
        "bessel_j" => arb_fpwrap_double_bessel_j(x[0] => f64, x[1] => f64);
        "bessel_y" => arb_fpwrap_double_bessel_y(x[0] => f64, x[1] => f64);
        "bessel_i" => arb_fpwrap_double_bessel_i(x[0] => f64, x[1] => f64);
        "bessel_k" => arb_fpwrap_double_bessel_k(x[0] => f64, x[1] => f64);
    };
    Some(Contender::new(
        NAME,
        each(arguments.to_vec(), vec![0.0; arguments.len()], move |y, x| function(y, x)),
    ))
}
