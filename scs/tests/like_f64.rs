//! Every method of the adapted traits, on `f64` and on `Scs`, over the special values.

use num_traits::float::{FloatCore, TotalOrder};
use num_traits::{
    AsPrimitive, Bounded, Euclid, Float, FloatConst, FromPrimitive, Inv, MulAdd, MulAddAssign, Num,
    NumCast, One, Pow, Signed, ToPrimitive, Zero,
};
use rand::distr::Uniform;
use scs::Scs209;
use simba::scalar::{ComplexField, RealField, SubsetOf, SupersetOf};
use simba::simd::SimdValue;
use std::cmp::Ordering;
use std::num::FpCategory;

const ORDINARY: [f64; 9] = [0.0, 0.5, 1.0, 1.5, 2.0, 2.5, 300.0, f64::INFINITY, f64::NAN];
/// Each stands for the same end of the `Scs` range, so only methods that compute no new value get them.
const ENDS: [f64; 2] = [5e-324, f64::MAX];

/// A float type, whose values stand for `f64`s.
trait Subject: Copy {
    fn of(double: f64) -> Self;
}

impl Subject for f64 {
    fn of(double: f64) -> Self {
        double
    }
}

impl Subject for Scs209 {
    fn of(double: f64) -> Self {
        let end =
            [Self::MIN_POSITIVE, Self::MAX].into_iter().zip(ENDS).find(|end| end.1 == double.abs());
        end.map_or(double.into(), |end| end.0.copysign(double.into()))
    }
}

/// What a method returned, as `f64`s.
trait Outcome {
    fn doubles(self) -> Vec<f64>;
}

macro_rules! outcomes {
    ($($Type:ty: $convert:expr;)*) => {$(
        impl Outcome for $Type {
            fn doubles(self) -> Vec<f64> {
                vec![$convert(self)]
            }
        }
    )*};
}

outcomes! {
    f64: |x| x;
    Scs209: |x: Scs209| [ENDS[0], -ENDS[0], ENDS[1], -ENDS[1]].into_iter().find(|&end| Scs209::of(end) == x).unwrap_or(x.to_f64());
    bool: |x| x as u8 as f64;
    Ordering: |x| x as i8 as f64;
    FpCategory: |x| x as u8 as f64;
}

impl<T: Outcome> Outcome for Option<T> {
    fn doubles(self) -> Vec<f64> {
        self.map_or(Vec::new(), T::doubles)
    }
}

impl<A: Outcome, B: Outcome> Outcome for (A, B) {
    fn doubles(self) -> Vec<f64> {
        [self.0.doubles(), self.1.doubles()].concat()
    }
}

/// How near the results must be. Zeros, infinities and NaN always agree exactly.
#[derive(Clone, Copy)]
enum Agreement {
    /// For methods that choose or classify. These also get the ends of the range.
    Choice,
    /// Equal once rounded to an `f64`.
    Arithmetic,
    /// The `f64` method is not correctly rounded, so it may be off in its last four bits.
    Function,
}

/// Runs each expression on every tuple of values, with `T` as either type.
macro_rules! compare {
    ($agreement:ident $arguments:tt: $($call:expr),* $(,)?) => {$(
        compare!(@one $agreement $arguments $call);
    )*};
    (@one $agreement:ident ($($x:ident),*) $call:expr) => {
        compare(stringify!($call), Agreement::$agreement, compare!(@as f64, ($($x),*) $call), compare!(@as Scs209, ($($x),*) $call))
    };
    (@as $Type:ty, ($($x:ident),*) $call:expr) => {{
        type T = $Type;
        |arguments| {
            let [$($x),*] = <[f64; _]>::map(arguments, T::of);
            Outcome::doubles($call)
        }
    }};
}

/// [`compare`], for each named method of a trait.
macro_rules! methods {
    ($agreement:ident $arguments:tt $Trait:path => $passed:tt: $($method:ident)*) => {
        compare!($agreement $arguments: $(<T as $Trait>::$method $passed),*)
    };
}

fn compare<const ARITY: usize>(
    call: &str,
    agreement: Agreement,
    on_f64: fn([f64; ARITY]) -> Vec<f64>,
    on_scs: fn([f64; ARITY]) -> Vec<f64>,
) {
    let ends = if let Agreement::Choice = agreement { &ENDS[..] } else { &[] };
    let values: Vec<f64> = ORDINARY.iter().chain(ends).flat_map(|&x| [x, -x]).collect();
    let count = values.len();
    for number in 0..count.pow(ARITY as u32) {
        let arguments = std::array::from_fn(|j| values[number / count.pow(j as u32) % count]);
        let (expected, got) = (on_f64(arguments), on_scs(arguments));
        let agree = |(a, b): (&f64, &f64)| {
            let slack = matches!(agreement, Agreement::Function) && a.is_normal();
            a.is_nan() && b.is_nan()
                || a.to_bits().abs_diff(b.to_bits()) <= if slack { 16 } else { 0 }
        };
        assert!(
            expected.len() == got.len() && expected.iter().zip(&got).all(agree),
            "{call} at {arguments:?}: f64 gives {expected:?}, Scs gives {got:?}"
        );
    }
}

/// `f64` may give either zero for the `min` or `max` of two zeros.
fn unsigned_zero<T: Float>(x: T) -> T {
    x + T::zero()
}

/// The methods that `Float` and `FloatCore` share.
macro_rules! core_methods {
    ($Trait:path) => {
        methods!(Choice() $Trait => (): nan infinity neg_infinity neg_zero min_value max_value);
        methods!(Choice(x) $Trait => (x): is_nan is_infinite is_finite is_sign_positive is_sign_negative abs signum);
        methods!(Arithmetic(x) $Trait => (x): is_normal is_subnormal classify floor ceil round trunc fract recip);
        methods!(Function(x) $Trait => (x): to_degrees to_radians);
        compare!(Function(x): (<T as $Trait>::powi(x, 0), (<T as $Trait>::powi(x, 3), <T as $Trait>::powi(x, -3))));
        compare!(Choice(x, y): unsigned_zero(<T as $Trait>::min(x, y)), unsigned_zero(<T as $Trait>::max(x, y)));
        // With other bounds `f64` panics.
        compare!(Choice(x, y, z): (y <= z).then(|| <T as $Trait>::clamp(x, y, z)));
        compare!(Choice(): <T as $Trait>::epsilon() == T::EPSILON, <T as $Trait>::min_positive_value() == T::MIN_POSITIVE);
        compare!(Arithmetic(x): x.is_finite().then(|| {
            let (mantissa, exponent, sign) = <T as $Trait>::integer_decode(x);
            <f64 as From<i8>>::from(sign) * mantissa as f64 * 2f64.powi(exponent.into())
        }));
    };
}

/// The functions that `Float` and `ComplexField` share.
macro_rules! functions {
    ($Trait:path) => {
        methods!(Function(x) $Trait => (x): sqrt cbrt exp exp2 exp_m1 ln log2 log10 ln_1p sin cos tan sin_cos
            asin acos atan sinh cosh tanh asinh acosh atanh);
        methods!(Function(x, y) $Trait => (x, y): powf log hypot);
        methods!(Arithmetic(x, y, z) $Trait => (x, y, z): mul_add);
    };
}

#[test]
#[allow(deprecated, reason = "abs_sub is still a method")]
fn num_traits_floats() {
    core_methods!(FloatCore);
    core_methods!(Float);
    functions!(Float);
    methods!(Function(x, y) Float => (x, y): atan2 abs_sub);
    methods!(Choice(x, y) Float => (x, y): copysign);
    methods!(Choice(x, y) TotalOrder => (&x, &y): total_cmp);
    methods!(Arithmetic() FloatConst => (): E PI TAU SQRT_2 FRAC_1_SQRT_2 LN_2 LN_10 FRAC_1_PI FRAC_2_PI
        FRAC_2_SQRT_PI FRAC_PI_2 FRAC_PI_3 FRAC_PI_4 FRAC_PI_6 FRAC_PI_8 LOG2_E LOG2_10 LOG10_E LOG10_2);
    compare!(Function(x, y): Pow::pow(x, y), Pow::pow(&x, &y));
    compare!(Function(x): Pow::pow(x, -3i8), Pow::pow(x, 3u8), Pow::pow(x, -2i16), Pow::pow(x, 2u16),
        Pow::pow(x, 0i32), Pow::pow(x, 0.5f32), Pow::pow(x, -0.5f64));
}

#[test]
fn num_traits_numbers() {
    compare!(Choice(): <T as Zero>::zero(), <T as One>::one());
    methods!(Choice() Bounded => (): min_value max_value);
    compare!(Choice(x): <T as Zero>::is_zero(&x), <T as One>::is_one(&x), <T as NumCast>::from(x));
    methods!(Choice(x) Signed => (&x): abs signum is_positive is_negative);
    methods!(Arithmetic(x, y) Signed => (&x, &y): abs_sub);
    methods!(Arithmetic(x, y) Euclid => (&x, &y): div_euclid rem_euclid div_rem_euclid);
    compare!(Arithmetic(x): <T as Inv>::inv(x), <&T as Inv>::inv(&x),
        <T as Num>::from_str_radix(&x.to_string(), 10).ok());
    compare!(Arithmetic(x, y): x + y, x - y, x * y, x / y, x % y, x.partial_cmp(&y));
    compare!(Arithmetic(x, y, z): <T as MulAdd>::mul_add(x, y, z), {
        let mut x = x;
        <T as MulAddAssign>::mul_add_assign(&mut x, y, z);
        x
    });
}

#[test]
fn conversions() {
    macro_rules! primitives {
        ($($Primitive:ident $to:ident $from:ident),*) => {$(
            compare!(Arithmetic(x):
                <T as ToPrimitive>::$to(&x).map(|value| value as f64),
                <T as AsPrimitive<$Primitive>>::as_(x) as f64,
                <T as SupersetOf<$Primitive>>::to_subset(&x).map(|value| value as f64),
                <T as SupersetOf<$Primitive>>::to_subset_unchecked(&x) as f64,
                <T as SupersetOf<$Primitive>>::is_in_subset(&x),
            );
            for value in [$Primitive::MIN, 1 as $Primitive, $Primitive::MAX] {
                let ours: [Scs209; 4] = [
                    FromPrimitive::$from(value).unwrap(),
                    NumCast::from(value).unwrap(),
                    value.as_(),
                    value.to_superset(),
                ];
                assert_eq!(ours.map(Scs209::to_f64), [value as f64; 4]);
            }
        )*};
    }
    primitives!(u8 to_u8 from_u8, u16 to_u16 from_u16, u32 to_u32 from_u32, u64 to_u64 from_u64,
        u128 to_u128 from_u128, usize to_usize from_usize, i8 to_i8 from_i8, i16 to_i16 from_i16,
        i32 to_i32 from_i32, i64 to_i64 from_i64, i128 to_i128 from_i128, isize to_isize from_isize,
        f32 to_f32 from_f32, f64 to_f64 from_f64);
}

#[test]
fn simba() {
    functions!(ComplexField);
    methods!(Choice(x) ComplexField => (x): from_real real imaginary modulus norm1 conjugate abs signum to_exp);
    methods!(Arithmetic(x) ComplexField => (x): modulus_squared argument to_polar floor ceil round trunc fract
        recip try_sqrt);
    methods!(Function(x) ComplexField => (x): sinh_cosh sinc sinhc cosc coshc);
    methods!(Function(x, y) ComplexField => (x, y): scale unscale powc);
    compare!(Function(x): ComplexField::powi(x, 0), ComplexField::powi(x, -3), ComplexField::is_finite(&x));
    methods!(Arithmetic() RealField => (): min_value max_value pi two_pi frac_pi_2 frac_pi_3 frac_pi_4 frac_pi_6
        frac_pi_8 frac_1_pi frac_2_pi frac_2_sqrt_pi e log2_e log10_e ln_2 ln_10);
    methods!(Choice(x) RealField => (&x): is_sign_positive is_sign_negative);
    methods!(Choice(x, y) RealField => (x, y): copysign);
    compare!(Choice(x, y): unsigned_zero(RealField::min(x, y)), unsigned_zero(RealField::max(x, y)));
    methods!(Function(x, y) RealField => (x, y): atan2);
    methods!(Choice(x, y, z) RealField => (x, y, z): clamp);
    compare!(Choice(x, y): (T::splat(x).extract(0), (x.select(true, y), x.select(false, y))), {
        let mut x = x;
        x.replace(0, y);
        x
    });
}

#[test]
fn approx() {
    macro_rules! version {
        ($approx:ident) => {
            compare!(Choice():
                <T as $approx::AbsDiffEq>::default_epsilon() == T::EPSILON,
                <T as $approx::RelativeEq>::default_max_relative() == T::EPSILON,
                $approx::Relative::<T>::default().epsilon == T::EPSILON,
                $approx::Relative::<T>::default().epsilon == T::MIN_POSITIVE,
                <f64 as From<u32>>::from(<T as $approx::UlpsEq>::default_max_ulps()),
            );
            methods!(Choice(x, y, z) $approx::AbsDiffEq => (&x, &y, z): abs_diff_eq abs_diff_ne);
            methods!(Arithmetic(x, y, z, w) $approx::RelativeEq => (&x, &y, z, w): relative_eq relative_ne);
            methods!(Choice(x, y, z) $approx::UlpsEq => (&x, &y, z, 0): ulps_eq);
            methods!(Choice(x, y, z) $approx::UlpsEq => (&x, &y, z, 1): ulps_eq ulps_ne);
        };
    }
    version!(approx);
    version!(approx_05);
}

#[test]
fn rand_refuses_the_same_ranges() {
    compare!(Choice(x, y): Uniform::<T>::new(x, y).is_ok(), Uniform::<T>::new_inclusive(x, y).is_ok());
}
