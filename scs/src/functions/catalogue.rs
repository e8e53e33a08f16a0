//! The one list of functions. Their methods on scalars, lanes and vectors, and their tests, follow from it.
//!
//! An entry is its documentation, and then `name(other arguments; integer) lanes { scalar } => example;`.
//!
//! | `lanes` | How `ScsLanes` and `ScsVec` run it |
//! |---|---|
//! | `lanes` | By its formula in `ball/formulas.rs`, in the formats that the tables serve |
//! | `algebraic` | Likewise, and it needs no tables |
//! | `scalar` | By the scalar method, lane after lane |
//! | `kernel` | By a kernel of its own, in `lanes/operations.rs` |
//!
//! | `{ scalar }` | What the method of `Scs` and `ScsDyn`, and its `_round` twin, do |
//! |---|---|
//! | `domain, trend, points, tiny` | Decide what these [`Facts`](super::facts::Facts) settle, and round the formula elsewhere |
//! | `…, by rule(constants)` | Call the rule, which knows more cases, in place of rounding the formula. One that serves several functions takes the type of each |
//! | `by rule()` | Call the rule for every argument |
//! | Nothing | They are written by hand |

/// Hands each entry of the catalogue to a macro. Not for users: it may change in any release.
#[doc(hidden)]
#[macro_export]
macro_rules! __catalogue {
    ($declare:ident) => {
        $crate::__catalogue! { @each $declare:
            /// `e^self`. It is +0 at −∞.
            exp() lanes { Reals, Rising, [0 => 1, INF => INF, -INF => 0], OnePlus(Above) }
                => "assert_eq!(Scs209::ONE.exp(), Scs209::E);";
            /// `2^self`. It is exact at integers, and +0 at −∞.
            exp2() lanes { Reals, Rising, [0 => 1, INF => INF, -INF => 0], OnePlus(Above), by power_of(Exp2, 2) }
                => "assert_eq!(Scs209::from(0.5).exp2(), Scs209::SQRT_2);";
            /// `10^self`. It is +0 at −∞.
            exp10() lanes { Reals, Rising, [0 => 1, INF => INF, -INF => 0], OnePlus(Above), by power_of(Exp10, 10) }
                => r#"assert_eq!(Scs209::from(-1).exp10().to_string(), "0.1");"#;
            /// `e^self − 1`, which keeps its accuracy near zero. It is ±0 at ±0, and −1 at −∞.
            exp_m1() lanes { Reals, Rising, [0 => 0, INF => INF, -INF => -1], Quadratic(Above), by less_one() }
                => "let tiny = Scs209::from(1e-100);"
                   "assert_eq!([tiny.exp_m1(), tiny.exp() - 1.0], [tiny, Scs209::ZERO]);";
            /// `2^self − 1`, likewise.
            exp2_m1() lanes { Reals, Rising, [0 => 0, INF => INF, -INF => -1], Plain, by power_less_one(Exp2M1, 2) }
                => "assert_eq!(Scs209::from(10).exp2_m1(), 1023.0);";
            /// `10^self − 1`, likewise.
            exp10_m1() lanes { Reals, Rising, [0 => 0, INF => INF, -INF => -1], Plain, by power_less_one(Exp10M1, 10) }
                => "assert_eq!(Scs209::from(3).exp10_m1(), 999.0);";

            /// The natural logarithm. It is −∞ at ±0, +0 at 1, and NaN below zero.
            ln() lanes { FromZero, Rising, [0 => -INF, 1 => 0, INF => INF], Plain }
                => "assert_eq!(Scs209::from(10).ln(), Scs209::LN_10);";
            /// The logarithm to base 2. It is −∞ at ±0, and NaN below zero.
            log2() lanes { FromZero, Rising, [0 => -INF, 1 => 0, INF => INF], Plain, by logarithm(Log2, 2) }
                => "assert_eq!(Scs209::from(0.125).log2(), -3.0);";
            /// The logarithm to base 10. It is −∞ at ±0, and NaN below zero.
            log10() lanes { FromZero, Rising, [0 => -INF, 1 => 0, INF => INF], Plain, by logarithm(Log10, 10) }
                => "assert_eq!(Scs209::from(1000).log10(), 3.0);";
            /// `ln(1 + self)`, which keeps its accuracy near zero. It is −∞ at −1, and NaN below that.
            ln_1p() lanes { FromMinusOne, Rising, [-1 => -INF, 0 => 0, INF => INF], Quadratic(Below) }
                => "let tiny = Scs209::from(1e-100);"
                   "assert_eq!([tiny.ln_1p(), (1.0 + tiny).ln()], [tiny, Scs209::ZERO]);";
            /// `log2(1 + self)`, likewise.
            log2_1p() lanes { FromMinusOne, Rising, [-1 => -INF, 0 => 0, INF => INF], Plain, by logarithm_1p(Log21p, 2) }
                => "assert_eq!(Scs209::from(7).log2_1p(), 3.0);";
            /// `log10(1 + self)`, likewise.
            log10_1p() lanes { FromMinusOne, Rising, [-1 => -INF, 0 => 0, INF => INF], Plain, by logarithm_1p(Log101p, 10) }
                => "assert_eq!(Scs209::from(99).log10_1p(), 2.0);";
            /// `ln(self)/ln(base)`, rounded once. Special values are those of that quotient.
            log(base) lanes { by logarithm_to_base() }
                => "assert_eq!(Scs209::from(9).log(Scs209::from(3)), 2.0);";

            /// `self` to any power, with the special values of IEEE 754's `pow`. A negative base needs a whole
            /// exponent, or gives NaN. `x^0` and `1^y` are always 1.
            powf(exponent) lanes { by any_power() }
                => "assert_eq!(Scs209::from(2).powf(0.5.into()), Scs209::SQRT_2);"
                   "assert_eq!(Scs209::from(-2).powf(3.into()), -8.0);";
            /// `e^(exponent·ln self)`. Unlike [`powf`](Self::powf), it is NaN below zero, and for `0^0`, `∞^0` and `1^∞`.
            powr(exponent) lanes { by real_power() };
            /// `(1 + self)^periods`, with no rounding of the sum. It is NaN below −1.
            compound(; periods: i32) algebraic { by compounded() }
                => "assert_eq!(Scs209::from(0.5).compound(3), 3.375);";
            /// `1/√self`, rounded once. It is ±∞ at ±0. It is NaN below zero.
            rsqrt() algebraic { FromZero, FallingApart, [0 => INF, -0.0 => -INF, INF => 0], Plain, by root(Rsqrt, -2) }
                => "assert_eq!(Scs209::from(2).rsqrt(), Scs209::FRAC_1_SQRT_2);";
            /// The cube root. It keeps the sign, and so ±0 and ±∞.
            cbrt() scalar { Reals, Rising, odd [0 => 0, INF => INF], Plain, by root(Cbrt, 3) }
                => "assert_eq!(Scs209::from(-27).cbrt(), -3.0);";
            /// `self^(1/degree)`. It is NaN for a degree of zero, and for an even root of a negative value.
            rootn(; degree: i32) lanes { by any_root() }
                => "assert_eq!(Scs209::from(-32).rootn(5), -2.0);";
            /// `√(self² + other²)`, rounded once, with no overflow on the way. It is +∞ if either is infinite, even if
            /// the other is NaN.
            hypot(other) algebraic { by hypotenuse() }
                => "assert_eq!(Scs209::from(3).hypot(4.into()), 5.0);";

            /// The sine. Like the other circular functions, it is NaN from `2^`[`MAX_ANGLE_EXP`] on. It is ±0 at ±0.
            sin() lanes { Angles, Periodic, odd [0 => 0], Cubic(Below) }
                => r#"assert_eq!(format!("{:.25}", Scs209::ONE.sin()), "0.8414709848078965066525023");"#;
            /// The cosine. It is NaN from `2^`[`MAX_ANGLE_EXP`] on.
            cos() lanes { Angles, Periodic, [0 => 1], Even(Below) }
                => r#"assert_eq!(format!("{:.25}", Scs209::ONE.cos()), "0.5403023058681397174009366");"#;
            /// The tangent. It is ±0 at ±0, and NaN from `2^`[`MAX_ANGLE_EXP`] on. No value is a pole.
            tan() lanes { Angles, Periodic, odd [0 => 0], Cubic(Above) }
                => r#"assert_eq!(format!("{:.25}", Scs209::ONE.tan()), "1.5574077246549022305069748");"#;
            /// The cotangent, `1/tan`. It is ±∞ at ±0.
            cot() lanes { Angles, Periodic, odd [0 => INF], Reciprocal(Below) };
            /// The secant, `1/cos`.
            sec() lanes { Angles, Periodic, [0 => 1], Even(Above) };
            /// The cosecant, `1/sin`. It is ±∞ at ±0.
            csc() lanes { Angles, Periodic, odd [0 => INF], Reciprocal(Above) };
            /// Converts radians to degrees, rounding once.
            to_degrees() lanes { Reals, Rising, odd [0 => 0, INF => INF], Plain }
                => r#"assert_eq!(format!("{:.25}", Scs209::ONE.to_degrees()), "57.2957795130823208767981548");"#;
            /// Converts degrees to radians, rounding once.
            to_radians() lanes { Reals, Rising, odd [0 => 0, INF => INF], Plain }
                => "assert_eq!(Scs209::from(180).to_radians(), Scs209::PI);";

            /// The arcsine, in `[−π/2, π/2]`. It is NaN outside `[−1, 1]`.
            asin() lanes { WithinOne, Rising, odd [0 => 0, 1 => FRAC_PI_2], Cubic(Above) }
                => "assert_eq!(Scs209::from(0.5).asin(), Scs209::FRAC_PI_6);";
            /// The arccosine, in `[0, π]`. It is +0 at 1, and NaN outside `[−1, 1]`.
            acos() lanes { WithinOne, Falling, [-1 => PI, 0 => FRAC_PI_2, 1 => 0], Plain }
                => "assert_eq!(Scs209::from(-1).acos(), Scs209::PI);";
            /// The arctangent, in `[−π/2, π/2]`. It is ±π/2 at ±∞.
            atan() lanes { Reals, Rising, odd [0 => 0, INF => FRAC_PI_2], Cubic(Below) }
                => "assert_eq!(Scs209::ONE.atan(), Scs209::FRAC_PI_4);";
            /// The angle of the point `(other, self)`, in `[−π, π]`. It has the sign of `self`. At the origin it is ±0,
            /// or ±π if `other` is −0.
            atan2(other) lanes { by angle() }
                => "assert_eq!(Scs209::NEG_ZERO.atan2(-Scs209::ONE), -Scs209::PI);";
            /// `atan(1/self)`, rounded once. It is odd, and ±π/2 at ±0.
            acot() lanes { Reals, FallingApart, odd [0 => FRAC_PI_2, INF => 0], Reciprocal(Below) };
            /// `acos(1/self)`, rounded once. It is NaN inside `(−1, 1)`.
            asec() lanes { BeyondOne, RisingApart, [-1 => PI, 1 => 0, INF => FRAC_PI_2, -INF => FRAC_PI_2], Plain };
            /// `asin(1/self)`, rounded once. It is NaN inside `(−1, 1)`.
            acsc() lanes { BeyondOne, FallingApart, odd [1 => FRAC_PI_2, INF => 0], Reciprocal(Above) };

            /// `sin(π·self)`, at any magnitude. At an integer it is zero, with that integer's sign.
            sin_pi() lanes { Reals, Periodic, odd [0 => 0], Plain, by sine_of_half_turns() }
                => "assert_eq!(Scs209::from(1000000.5).sin_pi(), 1.0);";
            /// `cos(π·self)`. Its zeros are +0.
            cos_pi() lanes { Reals, Periodic, [0 => 1], Plain, by cosine_of_half_turns() };
            /// `tan(π·self)`. Its zeros and poles have the signs of `sin_pi` over `cos_pi`.
            tan_pi() lanes { Reals, Periodic, odd [0 => 0], Plain, by tangent_of_half_turns() };
            /// `asin(self)/π`, in `[−1/2, 1/2]`. It is NaN outside `[−1, 1]`.
            asin_pi() lanes { WithinOne, Rising, odd [0 => 0, 1 => 0.5], Plain };
            /// `acos(self)/π`, in `[0, 1]`. It is NaN outside `[−1, 1]`.
            acos_pi() lanes { WithinOne, Falling, [-1 => 1, 0 => 0.5, 1 => 0], Plain, by half_near_zero() };
            /// `atan(self)/π`, in `[−1/2, 1/2]`.
            atan_pi() lanes { Reals, Rising, odd [0 => 0, 1 => 0.25, INF => 0.5], Plain, by half_when_huge() };
            /// `atan2(self, other)/π`, in `[−1, 1]`.
            atan2_pi(other) lanes { by angle_in_half_turns() };

            /// The hyperbolic sine. It keeps ±0 and ±∞.
            sinh() lanes { Reals, Rising, odd [0 => 0, INF => INF], Cubic(Above) }
                => r#"assert_eq!(format!("{:.25}", Scs209::ONE.sinh()), "1.1752011936438014568823819");"#;
            /// The hyperbolic cosine. It is 1 at ±0, and +∞ at ±∞.
            cosh() lanes { Reals, Valley, [0 => 1, INF => INF, -INF => INF], Even(Above) }
                => r#"assert_eq!(format!("{:.25}", Scs209::ONE.cosh()), "1.5430806348152437784779056");"#;
            /// The hyperbolic tangent. It keeps ±0, and is ±1 at ±∞.
            tanh() lanes { Reals, Rising, odd [0 => 0, INF => 1], Cubic(Below), by tending_to_one(Tanh) }
                => r#"assert_eq!(format!("{:.25}", Scs209::ONE.tanh()), "0.7615941559557648881194583");"#;
            /// `1/tanh`, rounded once. It is ±∞ at ±0.
            coth() lanes { Reals, FallingApart, odd [0 => INF, INF => 1], Reciprocal(Above), by tending_to_one(Coth) };
            /// `1/cosh`, rounded once.
            sech() lanes { Reals, Peak, [0 => 1, INF => 0, -INF => 0], Even(Below) };
            /// `1/sinh`, rounded once. It is ±∞ at ±0.
            csch() lanes { Reals, FallingApart, odd [0 => INF, INF => 0], Reciprocal(Below) };
            /// The inverse hyperbolic sine. It keeps ±0 and ±∞.
            asinh() lanes { Reals, Rising, odd [0 => 0, INF => INF], Cubic(Below) }
                => "assert_eq!(Scs209::from(0.75).asinh(), Scs209::LN_2);";
            /// The inverse hyperbolic cosine. It is +0 at 1, and NaN below that.
            acosh() lanes { FromOne, Rising, [1 => 0, INF => INF], Plain }
                => "assert_eq!(Scs209::from(1.25).acosh(), Scs209::LN_2);";
            /// The inverse hyperbolic tangent. It is ±∞ at ±1, and NaN beyond.
            atanh() lanes { WithinOne, Rising, odd [0 => 0, 1 => INF], Cubic(Above) }
                => r#"assert_eq!(format!("{:.25}", Scs209::from(0.5).atanh()), "0.5493061443340548456976226");"#;
            /// `atanh(1/self)`, rounded once. It is ±∞ at ±1, and NaN between.
            acoth() lanes { BeyondOne, FallingApart, odd [1 => INF, INF => 0], Reciprocal(Above) };
            /// `acosh(1/self)`, rounded once. It is +∞ at both zeros. It is NaN below zero and above 1.
            asech() lanes { ZeroToOne, Falling, [0 => INF, 1 => 0], Plain };
            /// `asinh(1/self)`, rounded once. It is ±∞ at ±0.
            acsch() lanes { Reals, FallingApart, odd [0 => INF, INF => 0], Reciprocal(Below) };

            /// The error function. It is ±1 at ±∞.
            erf() scalar { Reals, Rising, odd [0 => 0, INF => 1], Plain, by error_function() }
                => r#"assert_eq!(format!("{:.20}", Scs209::ONE.erf()), "0.84270079294971486934");"#;
            /// `1 − erf(self)`, which keeps its accuracy in the tail. It is +0 at +∞, and 2 at −∞.
            erfc() scalar { Reals, Falling, [0 => 1, INF => 0, -INF => 2], OnePlus(Below), by error_tail() }
                => r#"assert_eq!(format!("{:.10e}", Scs209::from(30).erfc()), "2.5646562038e-393");"#;
            /// The gamma function. It is ±∞ at ±0, and NaN at negative integers and at −∞.
            gamma() scalar { Reals, Irregular, [0 => INF, -0.0 => -INF, INF => INF], Plain, by gamma_function() }
                => "assert_eq!(Scs209::from(6).gamma(), 120.0);";
            /// `ln |Γ(self)|`. It is +∞ at the poles and at ±∞, and +0 at 1 and 2.
            ln_abs_gamma() scalar { Reals, Irregular, [0 => INF, 1 => 0, INF => INF, -INF => INF], Plain, by log_gamma() };

            powi(; exponent: i32) algebraic {};
            pown(; exponent: i32) algebraic {};
            square() kernel {};
            sqrt() kernel {};
            inv() kernel {};
            min(other) kernel {};
            max(other) kernel {};
            mul_add(factor, addend) kernel {};
            floor() scalar {};
            ceil() scalar {};
            round() scalar {};
            round_ties_even() scalar {};
            trunc() scalar {};
            fract() scalar {};
            signum() scalar {};
            rem(other) scalar {};
            remainder(other) scalar {};
            rem_euclid(other) scalar {};
            div_euclid(other) scalar {};
        }
    };
    (@each $declare:ident: $($(#[$doc:meta])* $name:ident $arguments:tt $lanes:ident $scalar:tt $(=> $($example:literal)+)?;)*) => {$(
        $declare! {
            $name $arguments $lanes $scalar
            $(#[$doc])*
            $(#[doc = concat!("\n```\n# use scs::Scs209;\n", $($example, "\n",)+ "```")])?
        }
    )*};
}
