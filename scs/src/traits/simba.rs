//! `simba`, which makes `Scs` a scalar of nalgebra.

use crate::Scs;
use crate::traits::{constants, forward, in_lanes};
use super::version::scalar::{ComplexField, Field, RealField, SubsetOf};
use super::version::simd::{PrimitiveSimdValue, SimdValue};

#[allow(unsafe_code, reason = "the trait declares two unsafe methods; these do nothing unsafe")]
impl<const N: usize, const M: u32> SimdValue for Scs<N, M> {
    const LANES: usize = 1;
    type Element = Self;
    type SimdBool = bool;

    fn splat(value: Self) -> Self {
        value
    }

    fn extract(&self, _: usize) -> Self {
        *self
    }

    unsafe fn extract_unchecked(&self, _: usize) -> Self {
        *self
    }

    fn replace(&mut self, _: usize, value: Self) {
        *self = value;
    }

    unsafe fn replace_unchecked(&mut self, _: usize, value: Self) {
        *self = value;
    }

    fn select(self, condition: bool, other: Self) -> Self {
        if condition { self } else { other }
    }
}

impl<const N: usize, const M: u32> PrimitiveSimdValue for Scs<N, M> {}
impl<const N: usize, const M: u32> Field for Scs<N, M> {}

/// As simba's own floats do, every float counts as a subset of every other, and conversions round.
macro_rules! subset {
    ([$($generics:tt)*] $Subset:ty => $Superset:ty, $widen:expr, $narrow:expr) => {
        impl<const N: usize, const M: u32, $($generics)*> SubsetOf<$Superset> for $Subset {
            #[cfg_attr(feature = "audit", track_caller)]
            fn to_superset(&self) -> $Superset {
                $widen(*self)
            }

            #[cfg_attr(feature = "audit", track_caller)]
            fn from_superset_unchecked(element: &$Superset) -> Self {
                $narrow(*element)
            }

            fn is_in_subset(_: &$Superset) -> bool {
                true
            }
        }
    };
    (primitives: $($Primitive:ty),*) => {$(
        subset!([] $Primitive => Scs<N, M>, Scs::from, num_traits::AsPrimitive::as_);
    )*};
}

subset!([const N2: usize, const M2: u32] Scs<N, M> => Scs<N2, M2>, Scs::cast, Scs::cast);
subset!([] Scs<N, M> => f64, Scs::to_f64, Scs::from);
subset!([] Scs<N, M> => f32, Scs::to_f32, Scs::from_f32);
subset!(primitives: f32, f64, u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

impl<const N: usize, const M: u32> ComplexField for Scs<N, M> {
    type RealField = Self;

    in_lanes!(recip);
    in_lanes!(mul_add);
    forward! {
        Self: floor() ceil() round() trunc() fract() abs() signum() sqrt() cbrt() exp() exp2() exp_m1() ln()
            log2() log10() ln_1p() sin() cos() tan() asin() acos() atan() sinh() cosh() tanh() asinh() acosh() atanh()
            powi(exponent: i32) powf(exponent: Self) log(base: Self) hypot(other: Self);
        (Self, Self): sin_cos();
    }

    fn from_real(re: Self) -> Self {
        re
    }

    fn real(self) -> Self {
        self
    }

    fn imaginary(self) -> Self {
        Self::ZERO
    }

    fn conjugate(self) -> Self {
        self
    }

    fn modulus(self) -> Self {
        self.abs()
    }

    fn modulus_squared(self) -> Self {
        self.quick_square()
    }

    fn norm1(self) -> Self {
        self.abs()
    }

    fn argument(self) -> Self {
        if self >= Self::ZERO { Self::ZERO } else { Self::PI }
    }

    fn to_exp(self) -> (Self, Self) {
        if self >= Self::ZERO { (self, Self::ONE) } else { (-self, -Self::ONE) }
    }

    fn scale(self, factor: Self) -> Self {
        self * factor
    }

    fn unscale(self, factor: Self) -> Self {
        self / factor
    }

    fn powc(self, exponent: Self) -> Self {
        self.powf(exponent)
    }

    fn is_finite(&self) -> bool {
        Self::is_finite(*self)
    }

    fn try_sqrt(self) -> Option<Self> {
        (self >= Self::ZERO).then(|| self.sqrt())
    }
}

impl<const N: usize, const M: u32> RealField for Scs<N, M> {
    constants!(pi PI, two_pi TAU, frac_pi_2 FRAC_PI_2, frac_pi_3 FRAC_PI_3, frac_pi_4 FRAC_PI_4, frac_pi_6 FRAC_PI_6);
    constants!(frac_pi_8 FRAC_PI_8, frac_1_pi FRAC_1_PI, frac_2_pi FRAC_2_PI, frac_2_sqrt_pi FRAC_2_SQRT_PI);
    constants!(e E, log2_e LOG2_E, log10_e LOG10_E, ln_2 LN_2, ln_10 LN_10);
    forward! {
        Self: copysign(sign: Self) min(other: Self) max(other: Self) atan2(other: Self);
    }

    /// As for simba's `f64`, the bounds need not be in order, and one that is NaN is ignored.
    fn clamp(self, min: Self, max: Self) -> Self {
        if self < min {
            min
        } else if self > max {
            max
        } else {
            self
        }
    }

    fn is_sign_positive(&self) -> bool {
        Self::is_sign_positive(*self)
    }

    fn is_sign_negative(&self) -> bool {
        Self::is_sign_negative(*self)
    }

    fn min_value() -> Option<Self> {
        Some(Self::MIN)
    }

    fn max_value() -> Option<Self> {
        Some(Self::MAX)
    }
}
