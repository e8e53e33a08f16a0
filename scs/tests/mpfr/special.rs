//! The error function and the gamma function.

use crate::functions::argument;
use rug::Float;
use scs::{Round, Scs};
use scs_testing::checks::functions::{
    ERROR_FUNCTIONS, GAMMA_FUNCTIONS, check_unary, unary_function,
};
use scs_testing::oracle::to_mpfr;
use scs_testing::{Source, check, specials};
use std::cmp::Ordering;

scs_testing::for_formats!(all: n5_m52 5 52; n3_m52 3 52, n10_m52 10 52, n20_m52 20 52, n8_m30 8 30, n5_m16 5 16, n3_m60 3 60);

fn check_all<const N: usize, const M: u32>(x: Scs<N, M>) {
    // MPFR takes very long over the gamma function of a value with a far smaller exponent.
    let is_slow = x.exponent().is_some_and(|exponent| exponent < -20_000);
    let names = ERROR_FUNCTIONS.iter().chain(if is_slow { &[][..] } else { &GAMMA_FUNCTIONS });
    names.for_each(|name| check_unary(unary_function(name), x));
    let sign = to_mpfr(x).ln_abs_gamma().1;
    assert!(x.is_infinite() || x.is_nan() || x.ln_gamma().1 == sign as i32, "{x:x}");
    assert!(x.ln_gamma_round(Round::Up).0.1 == x.ln_gamma().1);
}

/// The nearest value to a zero of `ln |Γ|`, by bisection.
fn zero_between<const N: usize, const M: u32>(ends: [f64; 2]) -> Scs<N, M> {
    let bits = N as u32 * M + 20;
    let is_positive = |x: &Float| x.clone().ln_abs_gamma().0.is_sign_positive();
    let [mut a, mut b] = ends.map(|end| Float::with_val(bits, end));
    let rises = is_positive(&b);
    assert!(is_positive(&a) != rises);
    for _ in 0..bits {
        let middle = Float::with_val(bits, &a + &b) / 2u8;
        let end = if is_positive(&middle) == rises { &mut b } else { &mut a };
        *end = middle;
    }
    Scs::from_rug(&a)
}

fn all<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let bits = (N as u32 * M) as i32;
        let whole = Scs::<N, M>::from(source.between(-bits / 4, bits / 3));
        // Where `erfc` changes its method, in each precision.
        let tail = Scs::from(source.between(1, 2 * bits + 200)).sqrt();
        let near_pole = whole + source.at_exponent::<N, M>(-bits, -1);
        let far = source.at_exponent(10, 26);
        for x in [
            argument(&mut source),
            source.at_exponent(-3, 8),
            whole,
            whole + 0.5,
            near_pole,
            tail,
            -tail,
            far,
        ] {
            check_all(x);
        }
    };
    check::<N>(1500 / (N * N) as u64, property as fn(Source));
    specials::<N, M>().into_iter().for_each(check_all);
    let zeros =
        [[-2.5, -2.4], [-2.8, -2.7], [-3.2, -3.1], [-6.01, -6.0001]].map(zero_between::<N, M>);
    for x in zeros.into_iter().chain([1.0, 2.0].map(Scs::from)) {
        [x, x.next_up(), x.next_down()].into_iter().for_each(check_all);
    }
    let bits = (N as u32 * M) as i32;
    for x in [bits, bits + 3, 2 * bits + 8, 2 * bits + 10].map(|k| Scs::<N, M>::ONE.mul_pow2(-k)) {
        [x, -x, x.next_down()].into_iter().for_each(check_all);
    }
}

#[test]
fn the_ends_of_the_range() {
    type Real = Scs<3, 52>;
    assert_eq!(Real::MIN_POSITIVE.gamma_round(Round::Down), (Real::MAX, Ordering::Less));
    let tiny = Real::ONE.mul_pow2(-1_000_000);
    assert_eq!((-tiny).gamma_round(Round::Down), ((-tiny.inv()).next_down(), Ordering::Less));
    assert_eq!(tiny.ln_gamma(), (-tiny.ln(), 1));
    for x in [12_170_000.5, 12_171_000.5, 12_190_000.5, 13_640.5, 13_641.0] {
        [x, -x].into_iter().for_each(|x| check_all(Real::from(x)));
    }
}

scs_testing::if_full! {
    /// Only these double the argument, and cancel more bits than an error's `f64` can span.
    #[test]
    fn long_formats() {
        let zero = zero_between::<40, 52>([-2.5, -2.4]);
        [zero, Scs::ONE.next_up(), Scs::PI, Scs::from(30.3), Scs::from(38.9)].into_iter().for_each(check_all);
        let x = Scs::<136, 60>::PI;
        for (name, plain, _) in [ERROR_FUNCTIONS, GAMMA_FUNCTIONS].concat().into_iter().map(unary_function) {
            let expected = scs_testing::reference::unary(name, 8160, &to_mpfr(x)).rounded::<136, 60>(Round::NearestEven).0;
            assert!(to_mpfr(plain(x)) == expected, "{name}");
        }
    }
}
