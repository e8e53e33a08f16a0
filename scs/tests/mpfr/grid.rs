//! Order, neighbours, integers and scaling.

use rug::Float;
use scs::Round;
use scs_testing::Source;
use scs_testing::check;
use scs_testing::oracle::{Real, assert_rounds, assert_value, to_mpfr};

scs_testing::for_each_format!(order, integers, scaling, neighbours);

fn order<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let a = source.value::<N, M>();
        let b = source.partner(a);
        let (x, y) = (to_mpfr(a), to_mpfr(b));
        assert_eq!((a.partial_cmp(&b), a == b), (x.partial_cmp(&y), x == y), "{a:?} {b:?}");
        assert_eq!(a.total_cmp(&b), x.total_cmp(&y), "{a:?} {b:?}");
        assert_eq!((a.classify(), a.exponent()), (x.classify(), x.get_exp()));
        assert_value(a.min(b), &x.clone().min(&y), (a, b));
        assert_value(a.max(b), &x.clone().max(&y), (a, b));
        assert_value(a.copysign(b), &x.clone().copysign(&y), (a, b));
        assert_value(a.signum(), &x.clone().signum(), a);
        assert_value(a.abs(), &x.abs(), a);
    };
    check::<N>(2000, property as fn(Source));
}

fn integers<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let a = source.value::<N, M>();
        let x = to_mpfr(a);
        assert_value(a.floor(), &x.clone().floor(), a);
        assert_value(a.ceil(), &x.clone().ceil(), a);
        assert_value(a.trunc(), &x.clone().trunc(), a);
        assert_value(a.round(), &x.clone().round(), a);
        assert_value(a.round_ties_even(), &x.clone().round_even(), a);
        assert_value(a.fract(), &(x.clone() - x.clone().trunc()), a);
        assert_eq!(a.is_integer(), x.is_integer());
        for mode in Round::ALL {
            let (integer, side) = a.round_to_integer(mode);
            assert!(a.is_nan() || integer.partial_cmp(&a) == Some(side));
        }
    };
    check::<N>(2000, property as fn(Source));
}

fn scaling<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let a = source.value::<N, M>();
        let small = source.between(-130, 130);
        let shift =
            source.pick(&[small, small, small + (1 << 28), small - (1 << 28), i32::MAX, i32::MIN]);
        assert_rounds(
            &to_mpfr(a) << shift,
            a.mul_pow2(shift),
            |mode| a.mul_pow2_round(shift, mode),
            (a, shift),
        );
    };
    check::<N>(2000, property as fn(Source));
}

fn neighbours<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let a = source.value::<N, M>();
        if a.is_finite() {
            let tiny = Float::with_val(2, 1) >> (1 << 29);
            let (x, bits) = (to_mpfr(a), N as u32 * M);
            assert_value(a.next_up(), &Real::new(bits, &x + &tiny).rounded::<N, M>(Round::Up).0, a);
            assert_value(
                a.next_down(),
                &Real::new(bits, &x - &tiny).rounded::<N, M>(Round::Down).0,
                a,
            );
        }
    };
    check::<N>(2000, property as fn(Source));
}
