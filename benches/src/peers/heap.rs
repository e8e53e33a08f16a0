//! Other Rust crates' floats. They return new values, so allocation is part of their time.

use crate::operands::pairwise;
use crate::race::{Contender, Filling};
use astro_float::{BigFloat, Consts, RoundingMode::ToEven};
use dashu_float::{FBig, round::mode::HalfEven};
use f256::f256;
use malachite_float::Float as Malachite;
use scs::ScsDyn;
use std::cell::RefCell;

/// What they race in. A function takes the first operand.
#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    Add,
    Mul,
    Div,
    Sqrt,
    Exp,
    Ln,
    Sin,
}

use Operation::*;

impl Operation {
    pub const ARITHMETIC: [Self; 4] = [Add, Mul, Div, Sqrt];
    pub const FUNCTIONS: [Self; 3] = [Exp, Ln, Sin];

    pub fn name(self) -> &'static str {
        ["add", "mul", "div", "sqrt", "exp", "ln", "sin"][self as usize]
    }
}

pub trait RustFloat: Clone + PartialOrd + 'static {
    const NAME: &'static str;

    fn from_f64(value: f64, bits: usize) -> Self;
    fn apply(&self, operation: Operation, other: &Self, bits: usize) -> Self;

    /// By Horner's rule on pieces of 32 bits, since every crate takes an `f64`.
    fn from_dynamic(value: &ScsDyn, bits: usize) -> Self {
        let exponent = value.exponent().unwrap_or(0);
        let mut rest = value.mul_pow2(-exponent);
        let pieces = Vec::from_iter(std::iter::from_fn(|| {
            let scaled = Some(rest.mul_pow2(32)).filter(ScsDyn::is_normal)?;
            rest = scaled.fract();
            Some(scaled.trunc().to_f64())
        }));
        let number = |value| Self::from_f64(value, bits);
        let step = |sum: Self, &piece| {
            sum.apply(Add, &number(piece), bits).apply(Mul, &number(0.5f64.powi(32)), bits)
        };
        let fraction = pieces.iter().rev().fold(number(0.0), step);
        (0..exponent.abs()).fold(fraction, |scaled, _| {
            scaled.apply(Mul, &number(2f64.powi(exponent.signum())), bits)
        })
    }

    /// A contender, once it has shown that it computes what we do, to its last few bits.
    fn contender(operation: Operation, [a, b]: [&[ScsDyn]; 2], bits: usize) -> Contender {
        let convert = |value: &ScsDyn| Self::from_dynamic(value, bits);
        let [left, right] = [a, b].map(|values| Vec::from_iter(values.iter().map(convert)));
        for j in 0..a.len().div_ceil(20) {
            let (expected, result) =
                (a[j].apply(operation, &b[j], bits), left[j].apply(operation, &right[j], bits));
            // A sum may cancel, so the operands' own roundings count too.
            let slack = (expected.abs() + &a[j]).mul_pow2(8 - bits as i32);
            let is_near =
                convert(&(&expected - &slack)) < result && result < convert(&(&expected + slack));
            assert!(is_near, "{} differs in {} at {bits} bits", Self::NAME, operation.name());
        }
        // Each operation gets a loop of its own.
        macro_rules! timed {
            ($($Operation:ident)*) => { match operation {$(
                $Operation => {
                    let each = move |output: &mut Self, a: &Self, b: &Self| *output = a.apply($Operation, b, bits);
                    let Filling { mut outputs, mut run } = pairwise(left.clone(), right, left, each);
                    Contender::apart(Self::NAME, move |rotation| run(&mut outputs, rotation))
                }
            )*}};
        }
        timed!(Add Mul Div Sqrt Exp Ln Sin)
    }
}

/// The three crates of any precision.
pub fn contenders(operation: Operation, operands: [&[ScsDyn]; 2], bits: usize) -> [Contender; 3] {
    [BigFloat::contender, FBig::<HalfEven>::contender, Malachite::contender]
        .map(|contender| contender(operation, operands, bits))
}

macro_rules! spelled_as_f64 {
    ($($Type:ty, $name:literal, |$value:ident, $bits:pat_param| $from_f64:expr;)*) => {$(
        impl RustFloat for $Type {
            const NAME: &'static str = $name;

            fn from_f64($value: f64, $bits: usize) -> Self {
                $from_f64
            }

            #[inline(always)]
            fn apply(&self, operation: Operation, other: &Self, _: usize) -> Self {
                match operation {
                    Add => self + other,
                    Mul => self * other,
                    Div => self / other,
                    Sqrt => self.sqrt(),
                    Exp => self.exp(),
                    Ln => self.ln(),
                    Sin => self.sin(),
                }
            }
        }
    )*};
}

spelled_as_f64! {
    ScsDyn, "scs", |value, bits| Self::new(bits as u32, value);
    FBig<HalfEven>, "dashu-float", |value, bits| Self::try_from(value).expect("it is finite").with_precision(bits).value();
    f256, "f256", |value, _| value.into();
}

impl RustFloat for BigFloat {
    const NAME: &'static str = "astro-float";

    fn from_f64(value: f64, bits: usize) -> Self {
        Self::from_f64(value, bits)
    }

    #[inline(always)]
    fn apply(&self, operation: Operation, other: &Self, bits: usize) -> Self {
        thread_local!(static CACHE: RefCell<Consts> = RefCell::new(Consts::new().expect("there is memory")));
        match operation {
            Add => self.add(other, bits, ToEven),
            Mul => self.mul(other, bits, ToEven),
            Div => self.div(other, bits, ToEven),
            Sqrt => self.sqrt(bits, ToEven),
            Exp => CACHE.with_borrow_mut(|cache| self.exp(bits, ToEven, cache)),
            Ln => CACHE.with_borrow_mut(|cache| self.ln(bits, ToEven, cache)),
            Sin => CACHE.with_borrow_mut(|cache| self.sin(bits, ToEven, cache)),
        }
    }
}

impl RustFloat for Malachite {
    const NAME: &'static str = "malachite-float";

    fn from_f64(value: f64, _: usize) -> Self {
        value.into()
    }

    #[inline(always)]
    fn apply(&self, operation: Operation, other: &Self, bits: usize) -> Self {
        let bits = bits as u64;
        let (value, _) = match operation {
            Add => self.add_prec_ref_ref(other, bits),
            Mul => self.mul_prec_ref_ref(other, bits),
            Div => self.div_prec_ref_ref(other, bits),
            Sqrt => self.sqrt_prec_ref(bits),
            Exp => self.exp_prec_ref(bits),
            Ln => self.ln_prec_ref(bits),
            Sin => self.sin_prec_ref(bits),
        };
        value
    }
}
