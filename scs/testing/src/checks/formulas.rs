//! A formula that is built at run time, against MPFR.
//!
//! MPFR's grid holds every rung's ends, so each of its steps stays inside that step's enclosure. A decided result
//! must therefore be the rounding of MPFR's, and no tolerance is needed.

use crate::oracle::Real;
use rug::Float;
use rug::float::Constant;
use rug::ops::Pow;
use scs::Round;
use scs_elementary::__private::formula::{
    Formula, Literal, Operand, PairBall, Range, Rung, Step, climb,
};
use scs_elementary::FormulaError;

const BITS: u32 = 2400;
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
    18 => a.atan2(b), if a == 0 && b == 0 { a / b } else { (a + Float::new(BITS)).atan2(&b) };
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
    39 => a.to_degrees(), a * 180u8 / pi();
    40 => a.to_radians(), a * pi() / 180u8;
    41 => a.powi(6), a.pow(6);
    42 => a.min(b), a.min(&b);
    43 => a.max(b), a.max(&b);
    44 => a.round(), a.round();
    45..=53 => Operand::add(a, b), a + b;
    54..=64 => Operand::sub(a, b), a - b;
    65..=73 => Operand::mul(a, b), a * b;
    _ => Operand::div(a, b), a / b;
}

fn pi() -> Float {
    Float::with_val(BITS, Constant::Pi)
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
        static PI: Literal = Literal::new(Range::PI);
        let [x, y] = program.arguments.map(R::argument);
        program.run(vec![x?, y?, R::integer(1)?, R::literal(&PI)?], ours)
    }
}

enum Stop {
    Undefined,
    /// So large or small that MPFR would leave its range, or take too long.
    Extreme,
}

/// Gives our result, having checked it.
pub fn check_program(program: Program, mode: Round) -> Step<f64> {
    let screened = |value: Float| match value.get_exp() {
        _ if !value.is_finite() => Err(Stop::Undefined),
        Some(exponent) if exponent.abs() > 5000 => Err(Stop::Extreme),
        _ => Ok(value),
    };
    let [x, y] = program.arguments.map(|value| screened(Float::with_val(BITS, value)));
    let expected = x.and_then(|x| {
        let first = vec![x, y?, Float::with_val(BITS, 1), pi()];
        program.run(first, |code, a, b| {
            let is_exponential = matches!(code % OPERATIONS, 2 | 3 | 16 | 20..=28);
            let is_huge = |value: &Float| value.get_exp().is_some_and(|exponent| exponent > 14);
            if is_exponential && is_huge(if code % OPERATIONS == 16 { &b } else { &a }) {
                return Err(Stop::Extreme);
            }
            // MPFR 4.2 aborts where the first two terms of erf's series cancel, at √3.
            if matches!(code % OPERATIONS, 27 | 28) && (a.clone().square() - 3u8).abs() < 1e-30 {
                return Err(Stop::Extreme);
            }
            let value = theirs(code, a, b);
            // MPFR's `erfc` underflows to a zero that is not exact.
            if value == 0 && code % OPERATIONS == 27 { Err(Stop::Extreme) } else { screened(value) }
        })
    });
    // A bound that is too small seldom changes a rounding, so this checks it directly.
    if let (Ok(value), Ok(ball)) = (&expected, Program::enclose::<PairBall>(program)) {
        let distance = (value.clone() - ball.hi - ball.lo).abs();
        assert!(distance <= ball.radius, "{program:?} is {distance:.3e} from {ball:?}");
    }
    let result = climb::<Program>(program, mode);
    match (expected, result) {
        (Err(Stop::Extreme), _) | (_, Err(FormulaError::Undecided)) => {}
        (Err(Stop::Undefined), _) => {
            assert_eq!(result, Err(FormulaError::Undefined), "{program:?}")
        }
        (Ok(value), _) => {
            let rounded = Real::new(BITS, &value).rounded_to_binary(53, 1024, mode);
            assert_eq!(result, Ok(rounded), "{program:?} in {mode:?}");
        }
    }
    result
}
