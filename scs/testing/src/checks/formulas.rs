//! A formula that is built at run time, against MPFR.
//!
//! MPFR's grid holds every rung's ends, so each of its steps stays inside that step's enclosure. A decided result
//! must therefore be the rounding of MPFR's, and no tolerance is needed.

use crate::oracle::Real;
use rug::Float;
use rug::float::Constant;
use rug::ops::Pow;
use scs::Round;
use scs_elementary::__private::formula::{Enclosure, Formula, Operand, Range, Step, climb};
use scs_elementary::FormulaError;

const BITS: u32 = 2400;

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
        fn ours<const N: usize>(code: u8, $a: Enclosure<N>, $b: Enclosure<N>) -> Step<Enclosure<N>> {
            match code % 32 {
                $($code => $ours,)*
            }
        }

        fn theirs(code: u8, $a: Float, $b: Float) -> Float {
            match code % 32 {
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
    20..=22 => Operand::add(a, b), a + b;
    23..=26 => Operand::sub(a, b), a - b;
    27..=29 => Operand::mul(a, b), a * b;
    _ => Operand::div(a, b), a / b;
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

    fn enclose<const N: usize>(program: Self) -> Step<Enclosure<N>> {
        let [x, y] = program.arguments.map(Enclosure::argument);
        program.run(vec![x?, y?, Enclosure(Range::ONE), Enclosure(Range::PI)], ours)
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
        let first = vec![x, y?, Float::with_val(BITS, 1), Float::with_val(BITS, Constant::Pi)];
        program.run(first, |code, a, b| {
            let is_exponential = matches!(code % 32, 2 | 3 | 16);
            let is_huge = |value: &Float| value.get_exp().is_some_and(|exponent| exponent > 14);
            if is_exponential && is_huge(if code % 32 == 16 { &b } else { &a }) {
                return Err(Stop::Extreme);
            }
            screened(theirs(code, a, b))
        })
    });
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
