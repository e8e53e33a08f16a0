//! Checks one argument through every way of calling a function.

use crate::oracle::Real;
use crate::reference;
use rug::Float;
use scs_elementary::__private::{Dekker, Estimate, Fused};
use scs_elementary::{self as root, BinaryFunction, Function, Round, accurate, fast, slice};

/// A function with its arguments.
#[derive(Clone, Copy, Debug)]
pub enum Call {
    Unary(Function, f64),
    Binary(BinaryFunction, f64, f64),
}

/// The free functions of one name.
struct Named {
    nearest: fn(f64, f64) -> f64,
    twin: fn(f64, f64, Round) -> f64,
    accurate: fn(f64, f64, Round) -> f64,
    fast: fn(f64, f64, Round) -> Option<f64>,
}

/// The free functions of one name in `slice`. Those of one argument ignore the second.
pub struct Sliced {
    pub nearest: fn(&[f64], &[f64], &mut [f64]),
    pub twin: fn(&[f64], &[f64], &mut [f64], Round),
    pub in_place: fn(&mut [f64], &[f64]),
    pub twin_in_place: fn(&mut [f64], &[f64], Round),
}

/// Hands a macro the names of the functions of one argument, or of two, and what it calls them.
macro_rules! with_names {
    ($call:ident, $then:ident) => {
        match $call {
            Call::Unary(function, _) => $then!(function, (x, _) (x):
                exp exp_round, exp2 exp2_round, exp10 exp10_round, expm1 expm1_round, log log_round, log2 log2_round,
                log10 log10_round, log1p log1p_round, cbrt cbrt_round, sin sin_round, cos cos_round, tan tan_round,
                cot cot_round, sec sec_round, csc csc_round, asin asin_round, acos acos_round, atan atan_round,
                acot acot_round, asec asec_round, acsc acsc_round, sinh sinh_round, cosh cosh_round, tanh tanh_round,
                coth coth_round, sech sech_round, csch csch_round, asinh asinh_round, acosh acosh_round,
                atanh atanh_round, acoth acoth_round, asech asech_round, acsch acsch_round),
            Call::Binary(function, ..) => $then!(function, (x, y) (x, y):
                pow pow_round, hypot hypot_round, atan2 atan2_round, log_base log_base_round),
        }
    };
}

/// Calls a function on a list of arguments and then some more.
macro_rules! call {
    ($function:path, ($($first:expr),*) $(, $more:expr)*) => { $function($($first,)* $($more),*) };
}

macro_rules! named {
    ($function:ident, ($x:pat, $y:pat) $arguments:tt: $($name:ident $twin:ident),*) => {
        match $function.name() {
            $(stringify!($name) => Named {
                nearest: |$x, $y| call!(root::$name, $arguments),
                twin: |$x, $y, mode| call!(root::$twin, $arguments, mode),
                accurate: |$x, $y, mode| call!(accurate::$name, $arguments, mode),
                fast: |$x, $y, mode| call!(fast::$name, $arguments, mode),
            },)*
            other => panic!("{other} is not covered"),
        }
    };
}

macro_rules! sliced {
    ($function:ident, ($x:pat, $y:pat) $arguments:tt: $($name:ident $twin:ident),*) => {
        match $function.name() {
            $(stringify!($name) => Sliced {
                nearest: |$x, $y, results| call!(slice::$name, $arguments, results),
                twin: |$x, $y, results, mode| call!(slice::$twin, $arguments, results, mode),
                in_place: |$x, $y| call!(slice::in_place::$name, $arguments),
                twin_in_place: |$x, $y, mode| call!(slice::in_place::$twin, $arguments, mode),
            },)*
            other => panic!("{other} is not covered"),
        }
    };
}

impl Call {
    /// MPFR's value, for rounding to fewer than `bits` bits.
    pub fn real(self, bits: u32) -> Real {
        let exact = |x| Float::with_val(53, x);
        match self {
            Self::Unary(function, x) => {
                reference::unary(method_name(function.name()), bits, &exact(x))
            }
            Self::Binary(function, x, y) => {
                // MPFR's NaNs are quiet. IEEE 754 gives NaN whenever an argument signals.
                let signals = |x: f64| x.is_nan() && x.to_bits() & 1 << 51 == 0;
                let (x, y) = if signals(x) || signals(y) { (f64::NAN, f64::NAN) } else { (x, y) };
                reference::binary(method_name(function.name()), bits, &exact(x), &exact(y))
            }
        }
    }

    /// With FMA, and without.
    pub fn estimates(self) -> [Estimate; 2] {
        match self {
            Self::Unary(function, x) => {
                [function.estimate::<Fused>(x), function.estimate::<Dekker>(x)]
            }
            Self::Binary(function, x, y) => {
                [function.estimate::<Fused>(x, y), function.estimate::<Dekker>(x, y)]
            }
        }
    }

    /// What the public function in `fast` gives.
    pub fn fast(self, mode: Round) -> Option<f64> {
        let (x, y) = self.arguments();
        (self.named().fast)(x, y, mode)
    }

    fn arguments(self) -> (f64, f64) {
        match self {
            Self::Unary(_, x) => (x, x),
            Self::Binary(_, x, y) => (x, y),
        }
    }

    fn named(self) -> Named {
        with_names!(self, named)
    }

    /// The free function's name.
    pub fn name(self) -> &'static str {
        match self {
            Self::Unary(function, _) => function.name(),
            Self::Binary(function, ..) => function.name(),
        }
    }

    /// What the root's twin gives.
    pub fn round(self, mode: Round) -> f64 {
        let (x, y) = self.arguments();
        (self.named().twin)(x, y, mode)
    }

    /// The same function at other arguments.
    pub fn at(self, x: f64, y: f64) -> Self {
        match self {
            Self::Unary(function, _) => Self::Unary(function, x),
            Self::Binary(function, ..) => Self::Binary(function, x, y),
        }
    }

    /// Every function, at these arguments.
    pub fn all(x: f64, y: f64) -> impl Iterator<Item = Self> {
        let unary = Function::ALL.iter().map(move |&function| Self::Unary(function, x));
        unary.chain(BinaryFunction::ALL.iter().map(move |&function| Self::Binary(function, x, y)))
    }

    /// Only callers compile the lanes.
    #[inline]
    pub fn sliced(self) -> Sliced {
        with_names!(self, sliced)
    }

    pub fn check(self) {
        let real = self.real(64);
        let expected = |mode| real.rounded_to_binary(53, 1024, mode);
        let compare = |way: &str, mode, got: Option<f64>| {
            let (got, expected) = (got.unwrap_or(expected(mode)), expected(mode));
            let is_same = got.to_bits() == expected.to_bits() || got.is_nan() && expected.is_nan();
            assert!(is_same, "{self:?} {mode:?} by {way}: {got:e}, not {expected:e}");
        };
        let (lower, upper) = match self {
            Self::Unary(function, x) => root::bounds(function, x),
            Self::Binary(function, x, y) => root::bounds2(function, x, y),
        };
        compare("bounds", Round::Down, Some(lower));
        compare("bounds", Round::Up, Some(upper));
        let (named, (x, y), [fused, split]) = (self.named(), self.arguments(), self.estimates());
        compare("the root", Round::NearestEven, Some((named.nearest)(x, y)));
        for mode in Round::ALL {
            compare("the twin", mode, Some((named.twin)(x, y, mode)));
            compare("accurate", mode, Some((named.accurate)(x, y, mode)));
            compare("fast", mode, self.fast(mode));
            compare("fast with FMA", mode, fused.round(mode));
            compare("fast without FMA", mode, split.round(mode));
            let (value, flags) = match self {
                Self::Unary(function, x) => root::evaluate(function, x, mode),
                Self::Binary(function, x, y) => root::evaluate2(function, x, y, mode),
            };
            compare("evaluate", mode, Some(value));
            assert_eq!(flags.inexact, lower < upper, "{self:?}");
            if let Self::Unary(function @ (Function::Sin | Function::Cos), x) = self {
                let part = |(sin, cos)| if function == Function::Sin { sin } else { cos };
                compare("sincos", Round::NearestEven, Some(part(root::sincos(x))));
                compare("sincos_round", mode, Some(part(root::sincos_round(x, mode))));
                compare("accurate sincos", mode, Some(part(accurate::sincos(x, mode))));
                compare("fast sincos", mode, fast::sincos(x, mode).map(part));
            }
        }
    }
}

/// The name that `Scs` and the reference give a function.
pub fn method_name(name: &str) -> &str {
    match name {
        "expm1" => "exp_m1",
        "log" => "ln",
        "log1p" => "ln_1p",
        "pow" => "powf",
        "log_base" => "log",
        same => same,
    }
}
