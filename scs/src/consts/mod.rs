//! The constants of `core::f64::consts` and Catalan's, rounded at compile time.

#[rustfmt::skip]
pub(crate) mod bits;
pub(crate) mod constant;

use crate::{Round, Scs};

/// The values just below and just above each constant.
#[derive(Debug)]
pub struct Neighbours<const N: usize, const M: u32>;

macro_rules! constants {
    ($($NAME:ident = $BITS:ident << $scale:literal, $what:literal;)*) => {
        impl<const N: usize, const M: u32> Scs<N, M> {
            $(
                #[doc = concat!($what, ", rounded to nearest.")]
                pub const $NAME: Self = bits::$BITS.round(false, $scale, Round::NearestEven).0;
            )*
        }

        impl<const N: usize, const M: u32> Neighbours<N, M> {
            $(
                #[doc = $what]
                pub const $NAME: [Scs<N, M>; 2] =
                    [bits::$BITS.round(false, $scale, Round::Down).0, bits::$BITS.round(false, $scale, Round::Up).0];
            )*
        }
    };
}

/// Hands the whole list to a macro.
macro_rules! each_constant {
    ($declare:ident) => {
        $declare! {
            PI = PI << 0, "π";
            TAU = PI << 1, "2π";
            FRAC_PI_2 = PI << -1, "π/2";
            FRAC_PI_3 = FRAC_PI_3 << 0, "π/3";
            FRAC_PI_4 = PI << -2, "π/4";
            FRAC_PI_6 = FRAC_PI_3 << -1, "π/6";
            FRAC_PI_8 = PI << -3, "π/8";
            FRAC_1_PI = FRAC_1_PI << 0, "1/π";
            FRAC_2_PI = FRAC_1_PI << 1, "2/π";
            FRAC_1_SQRT_PI = FRAC_1_SQRT_PI << 0, "1/√π";
            FRAC_2_SQRT_PI = FRAC_1_SQRT_PI << 1, "2/√π";
            FRAC_1_SQRT_2PI = FRAC_1_SQRT_2PI << 0, "1/√(2π)";
            SQRT_2 = SQRT_2 << 0, "√2";
            FRAC_1_SQRT_2 = SQRT_2 << -1, "1/√2";
            SQRT_3 = SQRT_3 << 0, "√3";
            FRAC_1_SQRT_3 = FRAC_1_SQRT_3 << 0, "1/√3";
            SQRT_5 = SQRT_5 << 0, "√5";
            FRAC_1_SQRT_5 = FRAC_1_SQRT_5 << 0, "1/√5";
            GOLDEN_RATIO = GOLDEN_RATIO << 0, "The golden ratio, (1 + √5)/2";
            EULER_GAMMA = EULER_GAMMA << 0, "The Euler-Mascheroni constant, γ";
            CATALAN = CATALAN << 0, "Catalan's constant, G";
            E = E << 0, "Euler's number, e";
            LN_2 = LN_2 << 0, "ln 2";
            LN_10 = LN_10 << 0, "ln 10";
            LOG2_E = LOG2_E << 0, "log₂ e";
            LOG2_10 = LOG2_10 << 0, "log₂ 10";
            LOG10_E = LOG10_E << 0, "log₁₀ e";
            LOG10_2 = LOG10_2 << 0, "log₁₀ 2";
        }
    };
}
pub(crate) use each_constant;

each_constant!(constants);
