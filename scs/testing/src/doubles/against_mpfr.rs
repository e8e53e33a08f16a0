//! Checks one argument against MPFR, through every way of calling a function.

use super::Call;
use crate::oracle::Real;
use crate::reference;
use rug::Float;
use scs_elementary::{self as root, Function, Round, accurate, fast};

impl Call {
    /// MPFR's value, for rounding to fewer than `bits` bits.
    pub fn real(self, bits: u32) -> Real {
        let exact = |x| Float::with_val(53, x);
        // MPFR's NaNs are quiet. IEEE 754 gives NaN whenever an argument signals.
        let signals = |x: f64| x.is_nan() && x.to_bits() & 1 << 51 == 0;
        match self {
            Self::Unary(_, x) => reference::unary(self.method_name(), bits, &exact(x)),
            Self::Binary(_, x, y) => {
                let (x, y) = if signals(x) || signals(y) { (f64::NAN, f64::NAN) } else { (x, y) };
                reference::binary(self.method_name(), bits, &exact(x), &exact(y))
            }
            Self::Integer(_, x, n) => reference::with_integer(
                self.method_name(),
                bits,
                &exact(x),
                if signals(x) { 1 } else { n },
            ),
        }
    }

    pub fn check(self) {
        let real = self.real(64);
        let expected = |mode| real.rounded_in(root::BinaryFormat::F64, mode).to_f64();
        let compare = |way: &str, mode, got: Option<f64>| {
            let (got, expected) = (got.unwrap_or(expected(mode)), expected(mode));
            let is_same = got.to_bits() == expected.to_bits() || got.is_nan() && expected.is_nan();
            assert!(is_same, "{self:?} {mode:?} by {way}: {got:e}, not {expected:e}");
        };
        let (lower, upper) = match self {
            Self::Unary(function, x) => root::bounds(function, x),
            Self::Binary(function, x, y) => root::bounds2(function, x, y),
            Self::Integer(function, x, n) => root::bounds_n(function, x, n),
        };
        compare("bounds", Round::Down, Some(lower));
        compare("bounds", Round::Up, Some(upper));
        let (named, (x, y), [fused, split]) = (self.named(), self.arguments(), self.findings());
        compare("the root", Round::NearestEven, Some((named.nearest)(x, y)));
        for mode in Round::ALL {
            compare("the twin", mode, Some((named.twin)(x, y, mode)));
            compare("accurate", mode, Some((named.accurate)(x, y, mode)));
            compare("fast", mode, self.fast(mode));
            compare("the estimate", mode, self.estimate().round(mode));
            compare("fast with FMA", mode, fused.round(mode));
            compare("fast without FMA", mode, split.round(mode));
            let (value, flags) = match self {
                Self::Unary(function, x) => root::evaluate(function, x, mode),
                Self::Binary(function, x, y) => root::evaluate2(function, x, y, mode),
                Self::Integer(function, x, n) => root::evaluate_n(function, x, n, mode),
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
            if let Self::Unary(Function::Lgamma, x) = self {
                let sign =
                    if x.is_finite() { Float::with_val(53, x).ln_abs_gamma().1 as i32 } else { 1 };
                let (nearest, rounded) = (root::lgamma_r(x), root::lgamma_r_round(x, mode));
                compare("lgamma_r", Round::NearestEven, Some(nearest.0));
                compare("lgamma_r_round", mode, Some(rounded.0));
                assert_eq!([nearest.1, rounded.1], [sign; 2], "{self:?}");
            }
        }
    }
}
