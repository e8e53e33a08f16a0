//! A formula that is built at run time, against MPFR.
//!
//! A decided result must be the rounding of MPFR's, with no tolerance. We also decide ties, and values beside an end
//! that they never reach. MPFR needs more bits for some of those, and cannot judge the rest, which have tests of
//! their own.

use crate::oracle::Real;
use gmp_mpfr_sys::mpfr;
use rug::Float;
use rug::float::Constant;
use rug::ops::Pow;
use scs::Round;
use scs_elementary::__private::formula::{Formula, Literal, Operand, Range, Rung, Step, climb};
use scs_elementary::FormulaError;

const BITS: u32 = 2400;
/// For a second opinion.
const MORE_BITS: u32 = 30_000;
/// The codes of operations repeat from here on.
pub const OPERATIONS: u8 = 80;

/// An operation and two earlier values, each taken modulo the number that there are.
pub type Instruction = [u8; 3];

/// The values start as the two arguments, 1 and π. The last is the result.
#[derive(Clone, Copy, Debug)]
pub struct Program<'a> {
    pub arguments: [f64; 2],
    pub instructions: &'a [Instruction],
}

macro_rules! operations {
    ($a:ident $b:ident: $($code:pat => $ours:expr, $theirs:expr;)*) => {
        fn ours<R: Rung>(code: u8, $a: R, $b: R) -> Step<R> {
            match code % OPERATIONS {
                $($code => $ours,)*
            }
        }

        fn theirs(code: u8, $a: Float, $b: Float) -> Float {
            match code % OPERATIONS {
                $($code => $theirs,)*
            }
        }
    };
}

operations! { a b:
    0 => a.sqrt(), a.sqrt();
    1 => a.cbrt(), a.cbrt();
    2 => a.exp(), a.exp();
    3 => a.exp_m1(), a.exp_m1();
    4 => a.ln(), a.ln();
    5 => a.ln_1p(), a.ln_1p();
    6 => a.sin(), a.sin();
    7 => a.cos(), a.cos();
    8 => a.tan(), a.tan();
    9 => a.asin(), a.asin();
    10 => a.atan(), a.atan();
    11 => a.tanh(), a.tanh();
    12 => a.acosh(), a.acosh();
    13 => a.atanh(), a.atanh();
    14 => a.floor(), a.floor();
    15 => a.powi(-3), a.pow(-3);
    16 => a.powf(b), a.pow(b);
    17 => a.hypot(b), a.hypot(&b);
    // Mathematics has one zero, and no angle at the origin.
    18 => a.atan2(b), if a == 0 && b == 0 { a / b } else { (a + Float::new(2)).atan2(&b) };
    19 => Ok(if Operand::is_below(a, b)? { a } else { b.abs()? }), if a < b { a } else { b.abs() };
    20 => a.exp2(), a.exp2();
    21 => a.exp10(), a.exp10();
    22 => a.exp2_m1(), a.exp2_m1();
    23 => a.exp10_m1(), a.exp10_m1();
    24 => a.sinh(), a.sinh();
    25 => a.cosh(), a.cosh();
    26 => a.sech(), a.sech();
    27 => a.erfc(), a.erfc();
    28 => a.erf(), a.erf();
    29 => a.log2(), a.log2();
    30 => a.log10(), a.log10();
    31 => a.log2_1p(), a.log2_1p();
    32 => a.log10_1p(), a.log10_1p();
    33 => a.acos(), a.acos();
    34 => a.asin_pi(), a.asin_pi();
    35 => a.acos_pi(), a.acos_pi();
    36 => a.atan_pi(), a.atan_pi();
    37 => a.asinh(), a.asinh();
    38 => a.asech(), a.recip().acosh();
    39 => a.to_degrees(), a * 180u8 / pi(b.prec());
    40 => a.to_radians(), a * pi(b.prec()) / 180u8;
    41 => a.powi(6), a.pow(6);
    42 => a.min(b), a.min(&b);
    43 => a.max(b), a.max(&b);
    44 => a.round(), a.round();
    45..=53 => Operand::add(a, b), a + b;
    54..=64 => Operand::sub(a, b), a - b;
    65..=73 => Operand::mul(a, b), a * b;
    _ => Operand::div(a, b), a / b;
}

fn pi(bits: u32) -> Float {
    Float::with_val(bits, Constant::Pi)
}

impl Program<'_> {
    fn run<T: Clone, E>(
        self,
        mut values: Vec<T>,
        apply: impl Fn(u8, T, T) -> Result<T, E>,
    ) -> Result<T, E> {
        for &[code, a, b] in self.instructions {
            let [a, b] =
                [a, b].map(|back| values[values.len() - 1 - back as usize % values.len()].clone());
            values.push(apply(code, a, b)?);
        }
        Ok(values.pop().expect("the first values"))
    }
}

impl Formula for Program<'_> {
    type Arguments = Self;

    fn enclose<R: Rung>(program: Self) -> Step<R> {
        static PI: Literal = Literal::new(Range::PI, None);
        let [x, y] = program.arguments.map(R::argument);
        program.run(vec![x?, y?, R::integer(1)?, R::literal(&PI)?], ours)
    }
}

enum Stop {
    Undefined,
    /// So large or small that MPFR would leave its range, or take too long.
    Extreme,
    /// A rounded value is so near a short one that its side is unknown.
    TooNear,
}

#[derive(Clone)]
struct Reference {
    value: Float,
    is_exact: bool,
}

impl Reference {
    /// Whether 64 bits in a row are alike, a quarter or a half of the way down. Cancellation may hide either.
    fn is_beside_a_short_value(&self) -> bool {
        let is_run_at =
            |place| Float::with_val(place, &self.value) == Float::with_val(place + 64, &self.value);
        !self.is_exact && [4, 2].map(|part| self.value.prec() / part).into_iter().any(is_run_at)
    }
}

fn screened(value: Float, is_exact: bool) -> Result<Reference, Stop> {
    let reference = Reference { value, is_exact };
    match reference.value.get_exp() {
        _ if !reference.value.is_finite() => Err(Stop::Undefined),
        Some(exponent) if exponent.abs() > 5000 => Err(Stop::Extreme),
        _ if reference.value.prec() == MORE_BITS && reference.is_beside_a_short_value() => {
            Err(Stop::TooNear)
        }
        _ => Ok(reference),
    }
}

fn reference_step(code: u8, a: Reference, b: Reference) -> Result<Reference, Stop> {
    let (code, were_exact, a, b) = (code % OPERATIONS, a.is_exact && b.is_exact, a.value, b.value);
    let is_huge = |value: &Float| value.get_exp().is_some_and(|exponent| exponent > 14);
    if matches!(code, 2 | 3 | 16 | 20..=28) && is_huge(if code == 16 { &b } else { &a }) {
        return Err(Stop::Extreme);
    }
    // MPFR 4.2 aborts where the first two terms of erf's series cancel, at √3.
    if matches!(code, 27 | 28) && (a.clone().square() - 3u8).abs() < 1e-30 {
        return Err(Stop::Extreme);
    }
    // SAFETY: the flag is this thread's own.
    let (value, is_exact) = unsafe {
        mpfr::clear_inexflag();
        (theirs(code, a, b), were_exact && mpfr::inexflag_p() == 0)
    };
    // MPFR's `erfc` underflows to a zero that is not exact.
    if value == 0 && code == 27 { Err(Stop::Extreme) } else { screened(value, is_exact) }
}

fn reference(program: Program, bits: u32) -> Result<Float, Stop> {
    let [x, y] = program.arguments.map(|value| screened(Float::with_val(bits, value), true));
    let first = vec![x?, y?, screened(Float::with_val(bits, 1), true)?, screened(pi(bits), false)?];
    Ok(program.run(first, reference_step)?.value)
}

/// Gives our result, having checked it.
pub fn check_program(program: Program, mode: Round) -> Step<f64> {
    let first_opinion = reference(program, BITS);
    // A bound that is too small seldom changes a rounding, so this checks it directly.
    if let (Ok(value), Ok(ball)) =
        (&first_opinion, Program::enclose::<scs_elementary::Estimate>(program))
    {
        let distance = (value.clone() - ball.hi() - ball.lo()).abs();
        assert!(distance <= ball.error(), "{program:?} is {distance:.3e} from {ball:?}");
    }
    let result = climb::<Program>(program, mode);
    let expected = |opinion: Result<Float, Stop>| match opinion {
        Ok(value) => Some(Ok(Real::new(value.prec(), &value)
            .rounded_in(scs::BinaryFormat::F64, mode)
            .to_f64())),
        Err(Stop::Undefined) => Some(Err(FormulaError::Undefined)),
        Err(Stop::Extreme | Stop::TooNear) => None,
    };
    if result != Err(FormulaError::Undecided)
        && expected(first_opinion).is_some_and(|expected| expected != result)
        && let Some(expected) = expected(reference(program, MORE_BITS))
    {
        assert_eq!(result, expected, "{program:?} in {mode:?}");
    }
    result
}
