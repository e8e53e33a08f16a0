use rug::Float;
use rug::float::Constant;
use scs::{Round, Scs};
use scs_testing::oracle::{Real, assert_value};

scs_testing::for_each_format!(constants);

fn constants<const N: usize, const M: u32>() {
    let bits = N as u32 * M + 200;
    let (pi, n) = (|| Float::with_val(bits, Constant::Pi), |n: u32| Float::with_val(bits, n));
    macro_rules! compare {
        ($($NAME:ident = $value:expr;)*) => {$(
            assert_value(Scs::<N, M>::$NAME, &Real::new(bits, $value).rounded::<N, M>(Round::NearestEven).0, stringify!($NAME));
        )*};
    }
    compare! {
        PI = pi(); TAU = pi() * n(2); FRAC_PI_2 = pi() / n(2); FRAC_PI_3 = pi() / n(3);
        FRAC_PI_4 = pi() / n(4); FRAC_PI_6 = pi() / n(6); FRAC_PI_8 = pi() / n(8);
        FRAC_1_PI = n(1) / pi(); FRAC_2_PI = n(2) / pi(); FRAC_1_SQRT_PI = pi().recip_sqrt();
        FRAC_2_SQRT_PI = n(2) / pi().sqrt(); FRAC_1_SQRT_2PI = (pi() * n(2)).recip_sqrt();
        SQRT_2 = n(2).sqrt(); SQRT_3 = n(3).sqrt(); SQRT_5 = n(5).sqrt();
        FRAC_1_SQRT_2 = n(2).recip_sqrt(); FRAC_1_SQRT_3 = n(3).recip_sqrt(); FRAC_1_SQRT_5 = n(5).recip_sqrt();
        GOLDEN_RATIO = (n(1) + n(5).sqrt()) / n(2); EULER_GAMMA = Constant::Euler; E = n(1).exp();
        LN_2 = n(2).ln(); LN_10 = n(10).ln(); LOG2_E = n(1).exp().log2(); LOG2_10 = n(10).log2();
        LOG10_E = n(1).exp().log10(); LOG10_2 = n(2).log10();
    }
}
