//! MPFR's value of each elementary function.

use super::oracle::Real;
use rug::Float;
use rug::float::{Constant, Special};
use rug::ops::{AssignRound, Pow};

/// `function(1/x)`, which MPFR lacks.
///
/// Where it nearly equals `1/x`, a rounded quotient would blur the side that it lies on. So a huge `x` gets
/// the first two terms of the series, `1/x + cubic/x³`, with the second kept within reach.
fn of_reciprocal(bits: u32, x: &Float, cubic: i32, function: fn(Float) -> Float) -> Real {
    let inverse = Float::with_val(8 * bits, x.recip_ref());
    if cubic != 0 && x.get_exp().is_some_and(|exponent| exponent > 2 * bits as i32) {
        return Real::new(bits, &inverse + &((inverse.clone() >> (4 * bits)) * cubic));
    }
    Real::new(bits, &function(inverse))
}

/// The function of one argument with this name, for rounding to fewer than `bits` bits.
pub fn unary(name: &str, bits: u32, x: &Float) -> Real {
    macro_rules! direct {
        ($($name:literal $method:ident),*) => {
            match name {
                $($name => return Real::new(bits, x.$method()),)*
                _ => {}
            }
        };
    }
    direct!(
        "exp" exp_ref, "exp2" exp2_ref, "exp10" exp10_ref, "exp_m1" exp_m1_ref, "ln" ln_ref, "log2" log2_ref,
        "log10" log10_ref, "ln_1p" ln_1p_ref, "cbrt" cbrt_ref, "sin" sin_ref, "cos" cos_ref, "tan" tan_ref,
        "cot" cot_ref, "sec" sec_ref, "csc" csc_ref, "asin" asin_ref, "acos" acos_ref, "atan" atan_ref,
        "sinh" sinh_ref, "cosh" cosh_ref, "tanh" tanh_ref, "coth" coth_ref, "sech" sech_ref, "csch" csch_ref,
        "asinh" asinh_ref, "acosh" acosh_ref, "atanh" atanh_ref,
        "erf" erf_ref, "erfc" erfc_ref, "gamma" gamma_ref, "sin_pi" sin_pi_ref, "cos_pi" cos_pi_ref, "tan_pi" tan_pi_ref,
        "asin_pi" asin_pi_ref, "acos_pi" acos_pi_ref, "atan_pi" atan_pi_ref, "exp2_m1" exp2_m1_ref,
        "exp10_m1" exp10_m1_ref, "log2_1p" log2_1p_ref, "log10_1p" log10_1p_ref
    );
    let degree = || Float::with_val(8 * bits, Constant::Pi) / 180u8;
    match name {
        // MPFR 4.2.2 can call a long root exact when its square is just under the argument.
        "sqrt" => {
            let (root, side) =
                Float::with_val_round(bits + 2, x.sqrt_ref(), rug::float::Round::Zero);
            let square = Float::with_val(2 * bits + 4, root.square_ref());
            Real::from_truncated(root, side.then(square.partial_cmp(x).unwrap_or(side)))
        }
        "acot" => of_reciprocal(bits, x, -1, Float::atan),
        "asec" => of_reciprocal(bits, x, 0, Float::acos),
        "acsc" => of_reciprocal(bits, x, 1, Float::asin),
        "acoth" => of_reciprocal(bits, x, 1, Float::atanh),
        "asech" if x.is_zero() => Real::new(bits, Special::Infinity),
        "asech" => of_reciprocal(bits, x, 0, Float::acosh),
        "acsch" => of_reciprocal(bits, x, -1, Float::asinh),
        // MPFR gives +∞ at −0, where IEEE 754 keeps the sign.
        "rsqrt" if x.is_zero() => Real::new(bits, x.recip_ref()),
        "rsqrt" => Real::new(bits, x.recip_sqrt_ref()),
        "ln_abs_gamma" => {
            let (mut value, mut sign) = (Float::new(bits + 2), std::cmp::Ordering::Equal);
            let side =
                (&mut value, &mut sign).assign_round(x.ln_abs_gamma_ref(), rug::float::Round::Zero);
            Real::from_truncated(value, side)
        }
        "to_degrees" => Real::new(bits, x / &degree()),
        "to_radians" => Real::new(bits, x * &degree()),
        _ => panic!("{name} has no reference"),
    }
}

/// Likewise, of two arguments.
pub fn binary(name: &str, bits: u32, x: &Float, y: &Float) -> Real {
    match name {
        "powf" => Real::new(bits, x.pow(y)),
        "hypot" => Real::new(bits, x.hypot_ref(y)),
        "atan2" => Real::new(bits, x.atan2_ref(y)),
        "atan2_pi" => Real::new(bits, x.atan2_pi_ref(y)),
        "pown" | "rootn" | "compound" => {
            with_integer(name, bits, x, y.to_i32_saturating().expect("an integer"))
        }
        // rug lacks it. It is `e^(y·ln x)`, and so has a value wherever that product has.
        "powr" if (Float::with_val(bits, x.ln_ref()) * y).is_nan() => Real::new(bits, Special::Nan),
        "powr" => Real::new(bits, (&*x.as_abs()).pow(y)),
        // An exact quotient is short, and the last step drops the noise far below it.
        "log" => {
            let quotient =
                Float::with_val(8 * bits, x.ln_ref()) / Float::with_val(8 * bits, y.ln_ref());
            Real::new(bits, &Float::with_val(7 * bits, quotient))
        }
        _ => panic!("{name} has no reference"),
    }
}

/// Likewise, of a value and an integer.
pub fn with_integer(name: &str, bits: u32, x: &Float, n: i32) -> Real {
    match name {
        "powi" | "pown" => Real::new(bits, x.pow(n)),
        "rootn" => Real::new(bits, x.root_i_ref(n)),
        // MPFR 4.2.2's own can take the wrong side of a near boundary, as at `(2 − 8019/2^53)^−2`.
        "compound" => match x.get_exp().map(i32::unsigned_abs) {
            Some(places @ ..50_000) if *x > -1 => {
                let base = Float::with_val(x.prec() + places + 2, x + 1u8);
                Real::new(bits, (&base).pow(n))
            }
            _ => Real::new(bits, x.compound_i_ref(n)),
        },
        _ => panic!("{name} has no reference"),
    }
}

/// The argument at which a function is `y`, to `y`'s precision.
pub fn inverse(name: &str, y: Float) -> Option<Float> {
    let pairs = [
        ("exp", "ln"),
        ("exp2", "log2"),
        ("exp10", "log10"),
        ("exp_m1", "ln_1p"),
        ("sin", "asin"),
        ("cos", "acos"),
        ("tan", "atan"),
        ("cot", "acot"),
        ("sec", "asec"),
        ("csc", "acsc"),
        ("sinh", "asinh"),
        ("cosh", "acosh"),
        ("tanh", "atanh"),
        ("coth", "acoth"),
        ("sech", "asech"),
        ("csch", "acsch"),
        ("sin_pi", "asin_pi"),
        ("cos_pi", "acos_pi"),
        ("tan_pi", "atan_pi"),
        ("exp2_m1", "log2_1p"),
        ("exp10_m1", "log10_1p"),
    ];
    let (_, other) =
        pairs.into_iter().flat_map(|(a, b)| [(a, b), (b, a)]).find(|(own, _)| *own == name)?;
    Some(unary(other, y.prec(), &y).rounded_to_bits(y.prec(), scs::Round::Zero).0)
}
