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
use scs::{BinaryFormat, Round};
use scs_elementary::__private::formula::types::{FormulaResult, FormulaType};
use scs_elementary::__private::formula::{
    Attempt, Formula, Literal, PairRung, Rung, Step, climb, constants, on_every_rung,
};
use scs_elementary::__private::formula::{methods::*, operators::*, special::*};
use scs_elementary::__private::{Dekker, Fused, Scalar};
use scs_elementary::{Estimate, FormulaError};
use std::cmp::Ordering;
use std::fmt::Debug;

const BITS: u32 = 2400;
/// For a second opinion.
const MORE_BITS: u32 = 30_000;
/// MPFR's gamma and special functions are slow, so a program with one gets these two instead.
const FEWER_BITS: [u32; 2] = [400, 2000];

/// An operation and two earlier values, each taken modulo the number that there are.
pub type Instruction = [u8; 3];

/// The values start as the two arguments, 1 and π. The last is the result.
#[derive(Clone, Copy, Debug)]
pub struct Program<'a> {
    pub arguments: [f64; 2],
    pub instructions: &'a [Instruction],
}

/// What makes an operation hard for the oracle.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Plain,
    /// Its value leaves MPFR's range when an argument is large.
    Growing,
    /// It reads the sign of a zero, or passes over a NaN, where a formula does not.
    Choosing,
    Gamma,
    Special,
}

use Kind::{Choosing, Gamma, Growing, Plain, Special};

macro_rules! operations {
    ($a:ident $b:ident $on:ident: $($name:ident $kind:ident = $ours:expr, $theirs:expr;)*) => {
        #[allow(non_camel_case_types)]
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum Operation { $($name),* }

        impl Operation {
            pub const ALL: &[Self] = &[$(Self::$name),*];

            pub fn kind(self) -> Kind {
                [$($kind),*][self as usize]
            }

            fn ours<R: Rung>(self, $a: &R::Value, $b: &R::Value, $on: &Attempt<R>) -> R::Value {
                // One function would hold every step of the first rung inline.
                #[allow(unused_variables)]
                let steps: &[fn(&R::Value, &R::Value, &Attempt<R>) -> R::Value] = &[$(|$a, $b, $on| $ours),*];
                steps[self as usize]($a, $b, $on)
            }

            fn theirs(self, $a: Float, $b: Float) -> Float {
                match self {
                    $(Self::$name => $theirs,)*
                }
            }
        }
    };
}

operations! { a b on:
    add Plain = add(a, b, on), a + b;
    sub Plain = sub(a, b, on), a - b;
    mul Plain = mul(a, b, on), a * b;
    div Plain = div(a, b, on), a / b;
    sqrt Plain = sqrt(a, on), a.sqrt();
    rsqrt Plain = rsqrt(a, on), a.recip_sqrt();
    cbrt Plain = cbrt(a, on), a.cbrt();
    root Plain = rootn(a, &5, on), a.root(5);
    hypot Plain = hypot(a, b, on), a.hypot(&b);
    sixth Plain = powi(a, &6, on), a.pow(6);
    inverse_cube Plain = powi(a, &-3, on), a.pow(-3);
    powf Growing = powf(a, b, on), a.pow(b);
    exp Growing = exp(a, on), a.exp();
    exp2 Growing = exp2(a, on), a.exp2();
    exp10 Growing = exp10(a, on), a.exp10();
    exp_m1 Growing = exp_m1(a, on), a.exp_m1();
    exp2_m1 Growing = exp2_m1(a, on), a.exp2_m1();
    exp10_m1 Growing = exp10_m1(a, on), a.exp10_m1();
    ln Plain = ln(a, on), a.ln();
    log2 Plain = log2(a, on), a.log2();
    log10 Plain = log10(a, on), a.log10();
    ln_1p Plain = ln_1p(a, on), a.ln_1p();
    log2_1p Plain = log2_1p(a, on), a.log2_1p();
    log10_1p Plain = log10_1p(a, on), a.log10_1p();
    sin Plain = sin(a, on), a.sin();
    cos Plain = cos(a, on), a.cos();
    tan Plain = tan(a, on), a.tan();
    cot Plain = cot(a, on), a.cot();
    sec Plain = sec(a, on), a.sec();
    sin_pi Plain = sin_pi(a, on), a.sin_pi();
    cos_pi Plain = cos_pi(a, on), a.cos_pi();
    tan_pi Plain = tan_pi(a, on), a.tan_pi();
    asin Plain = asin(a, on), a.asin();
    acos Plain = acos(a, on), a.acos();
    atan Plain = atan(a, on), a.atan();
    asin_pi Plain = asin_pi(a, on), a.asin_pi();
    acos_pi Plain = acos_pi(a, on), a.acos_pi();
    atan_pi Plain = atan_pi(a, on), a.atan_pi();
    // There is no angle at the origin.
    atan2 Choosing = atan2(a, b, on), if a == 0 && b == 0 { a / b } else { a.atan2(&b) };
    to_degrees Plain = to_degrees(a, on), a * 180u8 / pi(b.prec());
    to_radians Plain = to_radians(a, on), a * pi(b.prec()) / 180u8;
    sinh Growing = sinh(a, on), a.sinh();
    cosh Growing = cosh(a, on), a.cosh();
    tanh Plain = tanh(a, on), a.tanh();
    sech Growing = sech(a, on), a.sech();
    coth Plain = coth(a, on), a.coth();
    asinh Plain = asinh(a, on), a.asinh();
    acosh Plain = acosh(a, on), a.acosh();
    atanh Plain = atanh(a, on), a.atanh();
    asech Plain = asech(a, on), a.recip().acosh();
    erf Growing = erf(a, on), a.erf();
    erfc Growing = erfc(a, on), a.erfc();
    floor Plain = floor(a, on), a.floor();
    round Plain = round(a, on), a.round();
    fract Plain = fract(a, on), a.clone() - a.trunc();
    rem Plain = rem(a, b, on), a % b;
    rem_euclid Choosing = rem_euclid(a, b, on), match a % &b { rest if rest < 0 => rest + b.abs(), rest => rest };
    choice Choosing = if is_below(a, b, on) { a.clone() } else { abs(b, on) }, if a < b { a } else { b.abs() };
    min Choosing = min(a, b, on), a.min(&b);
    max Choosing = max(a, b, on), a.max(&b);
    clamp Choosing = clamp(a, &neg(&abs(b, on), on), &abs(b, on), on), a.min(&b.as_abs()).max(&-b.abs());
    copysign Choosing = copysign(a, b, on), a.copysign(&b);
    gamma Gamma = gamma(a, on), a.gamma();
    ln_abs_gamma Gamma = ln_abs_gamma(a, on), a.ln_abs_gamma().0;
    digamma Special = digamma(a, on), a.digamma();
    zeta Special = zeta(a, on), a.zeta();
    ei Special = ei(a, on), a.eint();
    li2 Special = li2(a, on), a.li2();
    airy_ai Special = airy_ai(a, on), a.ai();
    bessel_j Special = bessel_j(&1.0.enter(on), a, on), a.j1();
    bessel_y Special = bessel_y(&0.0.enter(on), a, on), a.y0();
}

impl Operation {
    /// The codes beyond the list repeat the four operators, which programs use most.
    pub const CODES: u8 = 110;

    fn of(code: u8) -> Self {
        let code = usize::from(code % Self::CODES);
        *Self::ALL.get(code).unwrap_or(&Self::ALL[code % 4])
    }
}

fn pi(bits: u32) -> Float {
    Float::with_val(bits, Constant::Pi)
}

impl Program<'_> {
    /// The last two values, last first.
    fn run<T, E>(
        self,
        mut values: Vec<T>,
        apply: impl Fn(Operation, &T, &T) -> Result<T, E>,
    ) -> Result<[T; 2], E> {
        for &[code, a, b] in self.instructions {
            let [a, b] =
                [a, b].map(|back| &values[values.len() - 1 - back as usize % values.len()]);
            values.push(apply(Operation::of(code), a, b)?);
        }
        Ok([(); 2].map(|()| values.pop().expect("the first values")))
    }

    fn on_a_rung<R: Rung>(self, attempt: &Attempt<R>) -> [R::Value; 2] {
        let [x, y] = self.arguments.enter(attempt);
        let first = vec![x, y, 1.0.enter(attempt), constants::literal(Literal::PI, attempt)];
        let Ok(last) = self.run(first, |operation, a, b| {
            Ok::<_, std::convert::Infallible>(operation.ours(a, b, attempt))
        });
        last
    }

    /// The result on the first rung, if it has one.
    pub fn estimate<T: Scalar + 'static>(self) -> Option<Estimate> {
        let attempt = Attempt::new(PairRung::<T>::default(), 0);
        let [result, _] = self.on_a_rung(&attempt);
        attempt
            .outcome(result)
            .ok()
            .filter(|result| (result.hi() + result.lo() + result.error()).is_finite())
    }
}

/// A form in which a program gives its result.
trait Form: FormulaResult + Copy + Debug + PartialEq {
    fn of_values<R: Rung>(last: [R::Value; 2], attempt: &Attempt<R>) -> Self::On<R>;
    /// `None` if it is undefined.
    fn of_references(last: &[Float; 2], mode: Round) -> Option<Self>;
}

fn rounded(value: &Float, format: BinaryFormat, mode: Round) -> Option<f64> {
    (!value.is_nan()).then(|| Real::new(value.prec(), value).rounded_in(format, mode).to_f64())
}

impl Form for f64 {
    fn of_values<R: Rung>([last, _]: [R::Value; 2], _: &Attempt<R>) -> R::Value {
        last
    }

    fn of_references([last, _]: &[Float; 2], mode: Round) -> Option<Self> {
        rounded(last, BinaryFormat::F64, mode)
    }
}

/// Both values, which the comparison shows to be no NaNs.
impl Form for ([f32; 2], bool) {
    fn of_values<R: Rung>(last: [R::Value; 2], attempt: &Attempt<R>) -> ([R::Value; 2], bool) {
        let is_below = is_below(&last[0], &last[1], attempt);
        (last, is_below)
    }

    fn of_references([a, b]: &[Float; 2], mode: Round) -> Option<Self> {
        let single = |value| rounded(value, BinaryFormat::F32, mode).map(|value| value as f32);
        Some(([single(a)?, single(b)?], a < b))
    }
}

impl Form for Ordering {
    fn of_values<R: Rung>([a, b]: [R::Value; 2], attempt: &Attempt<R>) -> Self {
        cmp(&a, &b, attempt)
    }

    fn of_references([a, b]: &[Float; 2], _: Round) -> Option<Self> {
        a.partial_cmp(b)
    }
}

impl<Output: Form> Formula<Self, Output> for Program<'_> {
    const MAX_STEPS: u64 = 0;
    const IS_LONG: bool = false;
    const IS_ARITHMETIC: bool = false;

    fn body<R: Rung>(program: &Self, attempt: &Attempt<R>) -> Output::On<R> {
        Output::of_values(program.on_a_rung(attempt), attempt)
    }

    fn binades<R: Rung>(program: &Self) -> u32 {
        program.arguments.binades()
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
    /// Whether an infinity lies behind it.
    is_limit: bool,
}

impl Reference {
    /// Whether 64 bits in a row are alike, a quarter or a half of the way down. Cancellation may hide either.
    fn is_beside_a_short_value(&self) -> bool {
        let is_run_at =
            |place| Float::with_val(place, &self.value) == Float::with_val(place + 64, &self.value);
        !self.is_exact && [4, 2].map(|part| self.value.prec() / part).into_iter().any(is_run_at)
    }

    fn screened(mut self, is_final: bool) -> Result<Self, Stop> {
        // Mathematics has one zero.
        if self.value.is_zero() {
            self.value.abs_mut();
        }
        match self.value.get_exp() {
            _ if !self.value.is_finite() && self.is_limit => Ok(self),
            _ if !self.value.is_finite() => Err(Stop::Undefined),
            Some(exponent) if exponent.abs() > 5000 => Err(Stop::Extreme),
            // It may be a zero or a pole that a rounded operand has missed.
            Some(exponent) if is_final && exponent.unsigned_abs() > self.value.prec() / 2 => {
                Err(Stop::TooNear)
            }
            _ if is_final && self.is_beside_a_short_value() => Err(Stop::TooNear),
            _ => Ok(self),
        }
    }
}

/// Whether MPFR cannot judge the step, or would take too long.
fn is_beyond_the_oracle(operation: Operation, a: &Reference, b: &Reference) -> bool {
    let is_above = |x: &Reference, exponent| x.value.get_exp().is_some_and(|own| own > exponent);
    // A zero from an infinity keeps its sign in a formula, and has none here.
    let is_odd_limit = |x: &Reference| x.is_limit && (x.value.is_zero() || x.value.is_nan());
    // MPFR 4.2 aborts where the first two terms of erf's series cancel, at √3.
    let aborts = matches!(operation, Operation::erf | Operation::erfc)
        && (a.value.clone().square() - 3u8).abs() < 1e-30;
    match operation.kind() {
        Plain => false,
        Growing => aborts || is_above(if operation == Operation::powf { b } else { a }, 14),
        Choosing => is_odd_limit(a) || is_odd_limit(b),
        Gamma | Special => is_above(a, 6) || a.value.get_exp().is_some_and(|own| own < -200),
    }
}

fn reference_step(
    operation: Operation,
    a: &Reference,
    b: &Reference,
    is_final: bool,
) -> Result<Reference, Stop> {
    if is_beyond_the_oracle(operation, a, b) {
        return Err(Stop::Extreme);
    }
    // A remainder jumps where its quotient is whole, and a rounded operand may land on either side of that.
    if matches!(operation, Operation::rem | Operation::rem_euclid) && !(a.is_exact && b.is_exact) {
        reference_step(Operation::div, a, b, is_final)?;
    }
    // SAFETY: the flag is this thread's own.
    let (value, is_exact) = unsafe {
        mpfr::clear_inexflag();
        let value = operation.theirs(a.value.clone(), b.value.clone());
        (value, a.is_exact && b.is_exact && mpfr::inexflag_p() == 0)
    };
    let is_limit = a.is_limit || b.is_limit;
    // Behind an infinity, a finite operand may still be outside the domain. MPFR's `erfc` underflows to a zero that is not exact.
    let is_unclear = is_limit
        && !value.is_finite()
        && [a, b].iter().any(|x| x.value.is_finite())
        && operation as u8 > 2;
    if is_unclear || value == 0 && operation == Operation::erfc && !is_limit {
        return Err(Stop::Extreme);
    }
    Reference { value, is_exact, is_limit }.screened(is_final)
}

/// The last two values, at the first precision or the final one.
fn reference(program: Program, is_final: bool) -> Result<[Float; 2], Stop> {
    let is_slow = program
        .instructions
        .iter()
        .any(|&[code, ..]| matches!(Operation::of(code).kind(), Gamma | Special));
    let bits = if is_slow { FEWER_BITS } else { [BITS, MORE_BITS] }[usize::from(is_final)];
    let exact = |value: f64| {
        Reference {
            value: Float::with_val(bits, value),
            is_exact: true,
            is_limit: value.is_infinite(),
        }
        .screened(false)
    };
    let [x, y] = program.arguments.map(exact);
    let first =
        vec![x?, y?, exact(1.0)?, Reference { value: pi(bits), is_exact: false, is_limit: false }];
    let last = program.run(first, |operation, a, b| reference_step(operation, a, b, is_final))?;
    // Equal values that are inexact may differ further down.
    let gap = Reference { value: last[0].value.clone() - &last[1].value, ..last[0] };
    let is_lost = gap
        .value
        .get_exp()
        .is_none_or(|own| own < last[0].value.get_exp().unwrap_or(0) - bits as i32 / 4);
    if is_final && is_lost && gap.value.is_finite() && !(last[0].is_exact && last[1].is_exact) {
        return Err(Stop::TooNear);
    }
    Ok(last.map(|last| last.value))
}

/// Checks the whole ladder, and each kind of rung by itself.
fn check_form<Output: Form>(
    program: Program,
    mode: Round,
    opinions: &[&dyn Fn() -> Option<Step<[Float; 2]>>; 2],
) -> Step<Output> {
    let expected = |opinion: &dyn Fn() -> Option<Step<[Float; 2]>>| {
        Some(
            opinion()?
                .and_then(|last| Output::of_references(&last, mode).ok_or(FormulaError::Undefined)),
        )
    };
    let result = climb::<Program, _, Output>(&program, mode);
    let outcomes = on_every_rung::<Program, _, Output>(&program, mode);
    // The last rung may decide at few bits what it has no allowance for at the ladder's own.
    let is_decided = |outcome: &Step<Output>| *outcome != Err(FormulaError::Undecided);
    let Some(verdict) = [result].into_iter().chain(outcomes).find(is_decided) else {
        return result;
    };
    for (rung, outcome) in outcomes.iter().enumerate().filter(|(_, outcome)| is_decided(outcome)) {
        assert_eq!(*outcome, verdict, "rung {rung}: {program:?} in {mode:?}");
    }
    if expected(opinions[0]).is_some_and(|expected| expected != verdict)
        && let Some(expected) = expected(opinions[1])
    {
        assert_eq!(verdict, expected, "{program:?} in {mode:?}");
    }
    result
}

/// Gives our result as an `f64`, having checked it in every form.
pub fn check_program(program: Program, mode: Round) -> Step<f64> {
    let opinion = |is_final| match reference(program, is_final) {
        Ok(last) => Some(Ok(last)),
        Err(Stop::Undefined) => Some(Err(FormulaError::Undefined)),
        Err(Stop::Extreme | Stop::TooNear) => None,
    };
    let first = opinion(false);
    // A bound that is too small seldom changes a rounding, so this checks it directly.
    for ball in [program.estimate::<Dekker>(), program.estimate::<Fused>()].into_iter().flatten() {
        let is_outside = |opinion: &Option<Step<[Float; 2]>>| {
            let Some(Ok([value, _])) = opinion else { return false };
            let distance = (value.clone() - ball.hi() - ball.lo()).abs();
            let own_error = Float::with_val(53, value).abs() >> (value.prec() / 2);
            (distance - own_error).partial_cmp(&ball.error()).is_none_or(Ordering::is_gt)
        };
        // More bits may cancel than the first opinion has.
        assert!(
            !(is_outside(&first) && is_outside(&opinion(true))),
            "{program:?} is not within {ball:?}"
        );
    }
    let opinions: [&dyn Fn() -> _; 2] = [&|| first.clone(), &|| opinion(true)];
    _ = check_form::<Ordering>(program, mode, &opinions);
    _ = check_form::<([f32; 2], bool)>(program, mode, &opinions);
    check_form(program, mode, &opinions)
}
