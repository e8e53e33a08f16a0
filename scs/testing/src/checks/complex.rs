//! Complex numbers against MPC. Each check runs on either kind of part.

use crate::oracle::{Real, is_same, widen_range};
use rug::float::{Constant, Round as Mpfr};
use rug::ops::{AssignRound, Pow};
use rug::{Complex, Float};
use scs::__private::with_names;
use scs::{ComplexPart, Round, Scs, ScsComplex, ScsDyn};
use std::cmp::Ordering;

/// A part, as the oracle sees it.
pub trait Judged: ComplexPart + Into<Float> {
    fn rounded(real: &Real, bits: u32, mode: Round) -> (Float, Ordering);
}

impl<const N: usize, const M: u32> Judged for Scs<N, M> {
    fn rounded(real: &Real, _: u32, mode: Round) -> (Float, Ordering) {
        real.rounded::<N, M>(mode)
    }
}

impl Judged for ScsDyn {
    fn rounded(real: &Real, bits: u32, mode: Round) -> (Float, Ordering) {
        real.rounded_dynamic(bits, mode)
    }
}

pub type Rounded<T> = (ScsComplex<T>, [Ordering; 2]);

pub fn to_mpc<T: Judged>(z: &ScsComplex<T>) -> Complex {
    z.clone().into()
}

fn bits_of(values: &[&Complex]) -> u32 {
    values.iter().map(|z| z.prec().0.max(z.prec().1)).max().expect("there is one")
}

/// One MPC operation, for later rounding to fewer than `bits` bits.
pub fn exactly<O>(bits: u32, operation: O) -> [Real; 2]
where
    Complex: AssignRound<O, Round = (Mpfr, Mpfr), Ordering = (Ordering, Ordering)>,
{
    let (value, sides) = Complex::with_val_round(bits + 2, operation, (Mpfr::Zero, Mpfr::Zero));
    let (re, im) = value.into_real_imag();
    [Real::from_truncated(re, sides.0), Real::from_truncated(im, sides.1)]
}

/// How much of an exact zero is compared.
#[derive(Clone, Copy, PartialEq)]
pub enum Zeros {
    Signed,
    /// Rounding down gives a cancelled sum the sign that the reference, which rounds toward zero, does not have.
    Cancelled,
    /// Annex G leaves the signs of these zeros, and of these infinities, open.
    Unspecified,
}

#[track_caller]
pub fn assert_parts<T: Judged>(
    expected: &[Real; 2],
    bits: u32,
    zeros: Zeros,
    plain: ScsComplex<T>,
    twin: impl Fn(Round) -> Rounded<T>,
    (name, operands): (&str, &[&Complex]),
) {
    let results = Round::ALL
        .map(|mode| (mode, twin(mode)))
        .map(|(mode, (value, sides))| (mode, value, Some(sides)));
    for (mode, value, sides) in results.into_iter().chain([(Round::NearestEven, plain, None)]) {
        for (j, part) in [value.re, value.im].into_iter().enumerate() {
            let (got, (wanted, side)): (Float, _) =
                (part.into(), T::rounded(&expected[j], bits, mode));
            let is_open = !wanted.is_normal()
                && side.is_eq()
                && (zeros == Zeros::Unspecified
                    || zeros == Zeros::Cancelled && mode == Round::Down && wanted.is_zero());
            assert!(
                (is_same(&got, &wanted) || is_open && got == -wanted.clone())
                    && got.prec() == bits
                    && sides.is_none_or(|sides| sides[j] == side),
                "{name} {mode:?}, part {j}, {bits} bits: {}\n     got {got:x} {sides:?}\nexpected {wanted:x} {side:?}",
                String::from_iter(operands.iter().map(|z| format!("{z:x} "))),
            );
        }
    }
}

/// The gap between the exponents of the parts.
fn spread(z: &Complex) -> u32 {
    z.real().get_exp().zip(z.imag().get_exp()).map_or(0, |(re, im)| re.abs_diff(im))
}

/// The sums of products that MPFR rounds once, with no overflow.
fn pair(bits: u32, [a, b, c, d]: [&Float; 4]) -> Real {
    Real::new(bits, a.mul_add_mul_ref(b, c, d))
}

/// Annex G says only whether such a result is an infinity, a zero or neither. MPC picks the other part in its own way.
#[track_caller]
fn assert_same_kind<T: Judged>(got: ScsComplex<T>, expected: Complex, inputs: (&str, &[&Complex])) {
    let kind = |z: &Complex| (z.real().is_infinite() || z.imag().is_infinite(), z.is_zero());
    let got = &to_mpc(&got);
    let agree = |a: &Float, b: &Float| a.is_nan() || b.is_nan() || a == b;
    let parts_agree = agree(got.real(), expected.real()) && agree(got.imag(), expected.imag());
    assert!(kind(got) == kind(&expected) && parts_agree, "{inputs:?} gave {got}, not {expected}");
}

pub fn check_arithmetic<T: Judged>(z: &ScsComplex<T>, w: &ScsComplex<T>) {
    widen_range();
    let (a, b) = (&to_mpc(z), &to_mpc(w));
    let (bits, own_bits, operands) = (bits_of(&[a, b]), bits_of(&[a]), &[a, b][..]);
    let is_finite = z.is_finite() && w.is_finite();
    macro_rules! check {
        ($name:literal, $bits:ident, $expected:expr, $plain:expr, |$mode:ident| $twin:expr) => {
            assert_parts(
                &$expected,
                $bits,
                Zeros::Cancelled,
                $plain,
                |$mode| $twin,
                ($name, operands),
            )
        };
    }
    check!("add", bits, exactly(bits, a + b), z + w, |mode| z.add_round(w, mode));
    check!("sub", bits, exactly(bits, a - b), z - w, |mode| z.sub_round(w, mode));
    if is_finite {
        let product = [
            pair(bits, [a.real(), b.real(), &a.imag().as_neg(), b.imag()]),
            pair(bits, [a.real(), b.imag(), a.imag(), b.real()]),
        ];
        check!("mul", bits, product, z * w, |mode| z.mul_round(w, mode));
    } else {
        assert_same_kind(z * w, Complex::with_val(bits, a * b), ("mul", operands));
    }
    assert_eq!(
        format!("{:?}", z.square_round(Round::Up)),
        format!("{:?}", z.mul_round(z, Round::Up))
    );
    // MPC's time for these grows with the gaps.
    if spread(a).max(spread(b)) < 20_000 {
        if is_finite {
            check!("mul", bits, exactly(bits, a * b), z * w, |mode| z.mul_round(w, mode));
            check!("div", bits, exactly(bits, a / b), z / w, |mode| z.div_round(w, mode));
        } else {
            assert_same_kind(z / w, Complex::with_val(bits, a / b), ("div", operands));
        }
        if z.is_finite() && !z.is_zero() {
            let expected = exactly(own_bits, a.recip_ref());
            assert_parts(
                &expected,
                own_bits,
                Zeros::Unspecified,
                z.inv(),
                |mode| z.inv_round(mode),
                ("inv", operands),
            );
        }
        if is_finite {
            let expected = exactly(bits, a.mul_add_ref(b, b));
            assert_parts(
                &expected,
                bits,
                Zeros::Unspecified,
                z.mul_add(w, w),
                |mode| z.mul_add_round(w, w, mode),
                ("mul_add", operands),
            );
        }
        let polar = |mode| {
            let ((norm, first), (arg, second)) = (z.norm_round(mode), z.arg_round(mode));
            (ScsComplex::new(norm, arg), [first, second])
        };
        let expected = [Real::new(own_bits, a.abs_ref()), Real::new(own_bits, a.arg_ref())];
        check!("to_polar", own_bits, expected, ScsComplex::new(z.norm(), z.arg()), |mode| polar(
            mode
        ));
    }
    let (x, real, bits) = (&w.re, b.real(), own_bits.max(b.real().prec()));
    check!("add a real", bits, exactly(bits, a + real), z + x, |mode| z.add_round(x, mode));
    check!("mul by a real", bits, exactly(bits, a * real), z * x, |mode| z.mul_round(x, mode));
    check!("div by a real", bits, exactly(bits, a / real), z / x, |mode| z.div_round(x, mode));
    if z.is_finite() {
        let (expected, (got, side)) =
            (pair(own_bits, [a.real(), a.real(), a.imag(), a.imag()]), z.norm_sqr_round(Round::Up));
        assert_eq!(
            (got.into(), side),
            T::rounded(&expected, own_bits, Round::Up),
            "norm_sqr {a:x}"
        );
    }
}

/// The functions of one argument.
pub const FUNCTIONS: [&str; 21] = [
    "sqrt", "exp", "exp2", "exp10", "exp_m1", "ln", "log2", "log10", "ln_1p", "sin", "cos", "tan",
    "sinh", "cosh", "tanh", "asin", "acos", "atan", "asinh", "acosh", "atanh",
];

/// The function's value. `None` where MPC lacks the function, and the argument is special.
pub fn reference(name: &str, bits: u32, z: &Complex) -> Option<[Real; 2]> {
    macro_rules! direct {
        ($($name:ident)*) => { with_names! {
            match name {
                $(stringify!($name) => return Some(exactly(bits, z.[<$name _ref>]())),)*
                _ => {}
            }
        }};
    }
    direct!(sqrt exp ln sin cos tan sinh cosh tanh asin acos atan asinh acosh atanh);
    let exponents = [z.real(), z.imag()].map(|part| part.get_exp().unwrap_or(0));
    if !z.real().is_finite()
        || !z.imag().is_finite()
        || z.is_zero()
        || exponents[0] > 12 && name == "exp_m1"
    {
        return None;
    }
    // An exact result is short, and the last step drops the noise far below it.
    let fine = 6 * (bits + exponents.map(i32::unsigned_abs).into_iter().sum::<u32>())
        + if name == "exp_m1" { 6000 } else { 64 };
    let cleaned = |value: Complex| exactly(bits, &Complex::with_val(fine - 20, value));
    let logarithm = || Complex::with_val(fine, z.ln_ref());
    let power = |base: u8| {
        let [re, im] = exactly(bits, (&Complex::with_val(8, base)).pow(z));
        [re, if z.imag().is_zero() { Real::new(bits, z.imag()) } else { im }]
    };
    Some(match name {
        "exp2" => power(2),
        "exp10" => power(10),
        "exp_m1" => cleaned(Complex::with_val(fine, z.exp_ref()) - 1u8),
        "log2" => cleaned(logarithm() / Float::with_val(fine, Constant::Log2)),
        "log10" => cleaned(logarithm() / Float::with_val(fine, 10).ln()),
        // MPC 1.4.1 is wrong here if the result has fewer bits than the operand.
        "ln_1p" => exactly(fine, Complex::with_val(fine, z + 1u8).ln_ref()),
        _ => panic!("{name} has no reference"),
    })
}

pub fn evaluate<T: Judged>(name: &str, z: &ScsComplex<T>, mode: Option<Round>) -> Rounded<T> {
    macro_rules! by_name {
        ($($name:ident)*) => { with_names! {
            match name {
                $(stringify!($name) => mode.map_or_else(|| (z.$name(), [Ordering::Equal; 2]), |mode| z.[<$name _round>](mode)),)*
                _ => panic!("there is no {name}"),
            }
        }};
    }
    by_name!(sqrt exp exp2 exp10 exp_m1 ln log2 log10 ln_1p sin cos tan sinh cosh tanh asin acos atan asinh acosh atanh)
}

/// For exponents of up to a few thousand. It skips what MPC takes too long over.
pub fn check_function<T: Judged>(name: &str, z: &ScsComplex<T>) {
    widen_range();
    let a = &to_mpc(z);
    let is_beyond = |part: &Float, exponent| part.get_exp() > Some(exponent);
    let is_slow = match name {
        "tan" => is_beyond(a.imag(), 10),
        "tanh" => is_beyond(a.real(), 10),
        "sin" | "cos" => is_beyond(a.imag(), 29),
        "sinh" | "cosh" | "exp2" | "exp10" => is_beyond(a.real(), 28),
        _ => false,
    };
    // C17 keeps the zero in `tanh(0 + i∞)`, and gives `acosh(0 + iNaN)` an angle, where MPC follows C99.
    let is_revised = ["tan", "tanh", "acosh"].contains(&name)
        && !z.is_finite()
        && (a.real().is_zero() || a.imag().is_zero());
    if !is_slow
        && !is_revised
        && let Some(expected) = reference(name, bits_of(&[a]), a)
    {
        // Beside a NaN, C leaves most signs open. It does too for the zero of a limit that has no angle.
        let has_no_angle = ["exp", "sin", "cos", "tan", "sinh", "cosh", "tanh"].contains(&name)
            && z.re.clone().into().is_infinite()
            && z.im.clone().into().is_infinite();
        let is_open =
            z.is_nan() || has_no_angle || expected.iter().any(|part| part.stand_in().is_nan());
        let zeros = if is_open { Zeros::Unspecified } else { Zeros::Signed };
        assert_parts(
            &expected,
            bits_of(&[a]),
            zeros,
            evaluate(name, z, None).0,
            |mode| evaluate(name, z, Some(mode)),
            (name, &[a]),
        );
    }
}

/// Likewise.
pub fn check_power<T: Judged>(z: &ScsComplex<T>, w: &ScsComplex<T>) {
    widen_range();
    let (a, b) = (&to_mpc(z), &to_mpc(w));
    let size = Complex::with_val(64, a.ln_ref()) * b;
    if !size.real().is_normal() || size.real().get_exp() < Some(28) {
        let bits = bits_of(&[a, b]);
        assert_parts(
            &exactly(bits, a.pow(b)),
            bits,
            Zeros::Unspecified,
            z.powc(w),
            |mode| z.powc_round(w, mode),
            ("powc", &[a, b]),
        );
    }
}
