//! The float traits of `num-traits`.

use super::{constants, forward, in_lanes};
use crate::Scs;
use crate::digits::bits::leading_word;
use core::num::FpCategory;
use num_traits::Pow;
use num_traits::float::{Float, FloatConst, FloatCore, TotalOrder};

/// What `Float` and `FloatCore` share.
macro_rules! core_methods {
    () => {
        constants!(nan NAN, infinity INFINITY, neg_infinity NEG_INFINITY, neg_zero NEG_ZERO, epsilon EPSILON);
        constants!(min_value MIN, min_positive_value MIN_POSITIVE, max_value MAX);
        in_lanes!(recip);
        forward! {
            bool: is_nan() is_infinite() is_finite() is_normal() is_subnormal() is_sign_positive() is_sign_negative();
            FpCategory: classify();
            Self: floor() ceil() round() trunc() fract() abs() signum() to_degrees() to_radians()
                powi(exponent: i32) min(other: Self) max(other: Self) clamp(min: Self, max: Self);
        }

        /// The signature cannot hold the value, so this gives its first 64 bits, truncated:
        /// `sign·mantissa·2^exponent`. Zero, and what is too small for the exponent, give a mantissa
        /// of 0. Infinity, NaN, and what is too large, give an exponent of `i16::MAX`.
        fn integer_decode(self) -> (u64, i16, i8) {
            let sign = if self.is_sign_negative() { -1 } else { 1 };
            match self.exponent().map(|exponent| i16::try_from(exponent - 64)) {
                Some(Ok(exponent)) => (leading_word::<M>(&self.digits), exponent, sign),
                _ if Self::abs(self) < Self::ONE => (0, i16::MIN, sign),
                _ => (u64::MAX, i16::MAX, sign),
            }
        }
    };
}

impl<const N: usize, const M: u32> FloatCore for Scs<N, M> {
    core_methods!();
}

impl<const N: usize, const M: u32> Float for Scs<N, M> {
    core_methods!();
    in_lanes!(mul_add);
    forward! {
        Self: sqrt() cbrt() exp() exp2() exp_m1() ln() log2() log10() ln_1p() sin() cos() tan() asin() acos() atan()
            sinh() cosh() tanh() asinh() acosh() atanh() powf(exponent: Self) log(base: Self) hypot(other: Self)
            atan2(other: Self) copysign(sign: Self);
        (Self, Self): sin_cos();
    }

    fn abs_sub(self, other: Self) -> Self {
        num_traits::Signed::abs_sub(&self, &other)
    }
}

impl<const N: usize, const M: u32> FloatConst for Scs<N, M> {
    constants!(E E, PI PI, TAU TAU, SQRT_2 SQRT_2, FRAC_1_SQRT_2 FRAC_1_SQRT_2, LN_2 LN_2, LN_10 LN_10);
    constants!(FRAC_1_PI FRAC_1_PI, FRAC_2_PI FRAC_2_PI, FRAC_2_SQRT_PI FRAC_2_SQRT_PI, FRAC_PI_2 FRAC_PI_2);
    constants!(FRAC_PI_3 FRAC_PI_3, FRAC_PI_4 FRAC_PI_4, FRAC_PI_6 FRAC_PI_6, FRAC_PI_8 FRAC_PI_8);
    constants!(LOG2_E LOG2_E, LOG2_10 LOG2_10, LOG10_E LOG10_E, LOG10_2 LOG10_2);
}

impl<const N: usize, const M: u32> TotalOrder for Scs<N, M> {
    fn total_cmp(&self, other: &Self) -> core::cmp::Ordering {
        Self::total_cmp(self, other)
    }
}

macro_rules! powers {
    ($method:ident: $($Exponent:ty),*) => {$(
        powers!(@one $method, Scs<N, M>, $Exponent, $Exponent);
        powers!(@one $method, Scs<N, M>, &$Exponent, $Exponent);
        powers!(@one $method, &Scs<N, M>, $Exponent, $Exponent);
        powers!(@one $method, &Scs<N, M>, &$Exponent, $Exponent);
    )*};
    (@one $method:ident, $Base:ty, $Operand:ty, $Exponent:ty) => {
        impl<const N: usize, const M: u32> Pow<$Operand> for $Base {
            type Output = Scs<N, M>;

            #[cfg_attr(feature = "audit", track_caller)]
            fn pow(self, exponent: $Operand) -> Scs<N, M> {
                let exponent: &$Exponent = core::borrow::Borrow::borrow(&exponent);
                Scs::$method(*core::borrow::Borrow::<Scs<N, M>>::borrow(&self), (*exponent).into())
            }
        }
    };
}

powers!(powi: i8, u8, i16, u16, i32);
powers!(powf: u32, i64, u64, isize, usize, f32, f64, Scs<N, M>);
