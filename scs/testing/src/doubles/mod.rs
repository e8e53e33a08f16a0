//! An `f64` function with its arguments, and every way of calling it.

#[cfg(feature = "rug")]
mod against_mpfr;

use scs_elementary::__private::{Dekker, Estimate, Fused};
use scs_elementary::{
    self as root, BinaryFunction, Function, IntegerFunction, Round, accurate, fast, slice,
};

/// A function with its arguments.
#[derive(Clone, Copy, Debug)]
pub enum Call {
    Unary(Function, f64),
    Binary(BinaryFunction, f64, f64),
    Integer(IntegerFunction, f64, i32),
}

/// The integer that stands in for a second argument: itself, or one of any size from its bits.
pub fn integer(y: f64) -> i32 {
    match y.to_bits() as i32 >> (y.to_bits() >> 32 & 31) {
        _ if f64::from(y as i32) == y => y as i32,
        // These give exact results, which only the accurate phase can round.
        trivial @ -1..=1 => trivial + 3,
        other => other,
    }
}

/// The free functions of one name.
#[cfg_attr(not(feature = "rug"), expect(dead_code, reason = "only the oracle calls them all"))]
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

/// Hands a macro the names of the functions of one kind, and what it calls their arguments.
macro_rules! with_names {
    ($call:ident, $then:ident) => {
        match $call {
            Call::Unary(function, _) => $then!(function, (x, _) (x):
                exp exp_round, exp2 exp2_round, exp10 exp10_round, expm1 expm1_round, log log_round, log2 log2_round,
                log10 log10_round, log1p log1p_round, cbrt cbrt_round, sin sin_round, cos cos_round, tan tan_round,
                cot cot_round, sec sec_round, csc csc_round, asin asin_round, acos acos_round, atan atan_round,
                acot acot_round, asec asec_round, acsc acsc_round, sinh sinh_round, cosh cosh_round, tanh tanh_round,
                coth coth_round, sech sech_round, csch csch_round, asinh asinh_round, acosh acosh_round,
                atanh atanh_round, acoth acoth_round, asech asech_round, acsch acsch_round, erf erf_round,
                erfc erfc_round, tgamma tgamma_round, lgamma lgamma_round, sinpi sinpi_round, cospi cospi_round,
                tanpi tanpi_round, asinpi asinpi_round, acospi acospi_round, atanpi atanpi_round, exp2m1 exp2m1_round,
                exp10m1 exp10m1_round, log2p1 log2p1_round, log10p1 log10p1_round, rsqrt rsqrt_round),
            Call::Binary(function, ..) => $then!(function, (x, y) (x, y):
                pow pow_round, hypot hypot_round, atan2 atan2_round, log_base log_base_round, atan2pi atan2pi_round,
                powr powr_round),
            Call::Integer(function, ..) => $then!(function, (x, y) (x, $then!(integer y)):
                pown pown_round, rootn rootn_round, compound compound_round),
        }
    };
}

/// Calls a function on a list of arguments and then some more.
macro_rules! call {
    ($function:path, ($($first:expr),*) $(, $more:expr)*) => { $function($($first,)* $($more),*) };
}

macro_rules! named {
    (integer $y:ident) => { integer($y) };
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

/// Each function's lanes take most of a second to compile, so only a full run has them all.
const fn is_sampled(name: &str) -> bool {
    crate::IS_FULL
        || matches!(name.as_bytes(), b"exp" | b"log" | b"sin" | b"atan" | b"erf" | b"pow" | b"pown")
}

macro_rules! sliced {
    (integer $y:ident) => { &Vec::from_iter($y.iter().copied().map(integer)) };
    ($function:ident, ($x:pat, $y:pat) $arguments:tt: $($name:ident $twin:ident),*) => {
        match $function.name() {
            $(stringify!($name) => if const { is_sampled(stringify!($name)) } { Some(Sliced {
                nearest: |$x, $y, results| call!(slice::$name, $arguments, results),
                twin: |$x, $y, results, mode| call!(slice::$twin, $arguments, results, mode),
                in_place: |$x, $y| call!(slice::in_place::$name, $arguments),
                twin_in_place: |$x, $y, mode| call!(slice::in_place::$twin, $arguments, mode),
            }) } else { None },)*
            other => panic!("{other} is not covered"),
        }
    };
}

impl Call {
    /// With FMA, and without.
    pub fn estimates(self) -> [Estimate; 2] {
        match self {
            Self::Unary(function, x) => {
                [function.estimate::<Fused>(x), function.estimate::<Dekker>(x)]
            }
            Self::Binary(function, x, y) => {
                [function.estimate::<Fused>(x, y), function.estimate::<Dekker>(x, y)]
            }
            Self::Integer(function, x, n) => {
                [function.estimate::<Fused>(x, n), function.estimate::<Dekker>(x, n)]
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
            Self::Integer(_, x, n) => (x, n.into()),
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
            Self::Integer(function, ..) => function.name(),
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
            Self::Integer(function, ..) => Self::Integer(function, x, integer(y)),
        }
    }

    /// Every function, at these arguments.
    pub fn all(x: f64, y: f64) -> impl Iterator<Item = Self> {
        let unary = Function::ALL.iter().map(move |&function| Self::Unary(function, x));
        unary.chain(Self::of_two(x, y))
    }

    /// Every function of two arguments.
    pub fn of_two(x: f64, y: f64) -> impl Iterator<Item = Self> {
        let binary = BinaryFunction::ALL.iter().map(move |&function| Self::Binary(function, x, y));
        binary.chain(
            IntegerFunction::ALL
                .iter()
                .map(move |&function| Self::Integer(function, x, integer(y))),
        )
    }

    /// `None` for a function that this run leaves out. Only callers compile the lanes.
    #[inline]
    pub fn sliced(self) -> Option<Sliced> {
        with_names!(self, sliced)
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
        "tgamma" => "gamma",
        "lgamma" => "ln_abs_gamma",
        "sinpi" => "sin_pi",
        "cospi" => "cos_pi",
        "tanpi" => "tan_pi",
        "asinpi" => "asin_pi",
        "acospi" => "acos_pi",
        "atanpi" => "atan_pi",
        "atan2pi" => "atan2_pi",
        "exp2m1" => "exp2_m1",
        "exp10m1" => "exp10_m1",
        "log2p1" => "log2_1p",
        "log10p1" => "log10_1p",
        same => same,
    }
}
