use rug::Float;
use scs::{Round, Scs};
use scs_testing::check;
use scs_testing::checks::arithmetic::*;
use scs_testing::oracle::{Real, assert_value, to_mpfr};
use scs_testing::{Source, specials};

scs_testing::for_each_format!(
    sums,
    products,
    quotients,
    roots,
    fused,
    by_words,
    remainders,
    special_values,
    around_one
);

/// The rest of table 4.1 in Defour's thesis, and wide digits where the long kernels start.
mod more_formats {
    fn all<const N: usize, const M: u32>() {
        super::sums::<N, M>();
        super::products::<N, M>();
        super::quotients::<N, M>();
        super::roots::<N, M>();
        super::around_one::<N, M>();
    }

    scs_testing::for_formats!(all: n23_m52 23 52; n7_m25 7 25, n31_m24 31 24, n255_m28 255 28, n15_m30 15 30, n34_m47 34 47);
}

fn sums<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let a = source.value::<N, M>();
        check_sum(a, source.partner(a));
    };
    check::<N>(6000, property as fn(Source));
}

fn products<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let a = source.value::<N, M>();
        let b = source.partner(a);
        check_product(a, b);
        // A product within an ulp or so of a chosen, often short, value.
        check_product(a, b / a);
    };
    check::<N>(3000, property as fn(Source));
}

fn quotients<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let a = source.value::<N, M>();
        let b = source.partner(a);
        check_quotient(a, b);
        check_quotient(a * b, b);
    };
    check::<N>(3000, property as fn(Source));
}

fn roots<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let a = source.value::<N, M>();
        // The last root is very near a midpoint.
        [a, a.abs(), a.square(), a.square().next_down(), a * a.next_up()]
            .into_iter()
            .for_each(check_root);
    };
    check::<N>(2000, property as fn(Source));
}

fn fused<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let a = source.value::<N, M>();
        let b = source.partner(a);
        check_fused(a, b, source.partner(a * b));
        let target = source.partner(a * b);
        check_fused(a, b, target - a * b);
    };
    check::<N>(3000, property as fn(Source));
}

fn by_words<const N: usize, const M: u32>() {
    let property = |mut source: Source| check_by_word(source.value::<N, M>(), source.hard_word(64));
    check::<N>(2000, property as fn(Source));
}

fn remainders<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let a = source.value::<N, M>();
        let b = source.partner(a);
        check_remainder(a, b);
        // A tie, which the quotient's parity decides.
        let short = source.hard_word(30);
        let half = Scs::<N, M>::from(short).mul_pow2(source.pick(&[0, -17, Scs::<N, M>::MIN_EXP]));
        check_remainder(half.mul_u64(source.hard_word(30) | 1), half + half);
        if !a.is_normal() || !b.is_normal() || (a.index() - b.index()).abs() > 3 * N as i32 {
            return;
        }
        let precision = 8 * N as u32 * M;
        // The second quotient is within one of a midpoint, where rounding its floor differs.
        let long = source.at_index::<N, M>(N as i32);
        for a in [a, long.mul_add(b, (long.next_up() - long).div_u64(2) * b)] {
            let quotient = Float::with_val_round(
                precision,
                &to_mpfr(a) / &to_mpfr(b.abs()),
                rug::float::Round::Down,
            )
            .0;
            let floor = if b.is_sign_negative() { -quotient.floor() } else { quotient.floor() };
            assert_value(
                a.div_euclid(b),
                &Real::new(precision, &floor).rounded::<N, M>(Round::NearestEven).0,
                (a, b),
            );
        }
    };
    check::<N>(600, property as fn(Source));
}

fn special_values<const N: usize, const M: u32>() {
    for a in specials::<N, M>() {
        check_root(a);
        [0, 1, u64::MAX].into_iter().for_each(|word| check_by_word(a, word));
        for b in specials() {
            check_sum(a, b);
            check_product(a, b);
            check_quotient(a, b);
            check_remainder(a, b);
            specials().into_iter().for_each(|c| check_fused(a, b, c));
        }
    }
}

/// The grid is finer below a power of β than above it, and random operands seldom land there.
fn around_one<const N: usize, const M: u32>() {
    let (one, half, reach) = (Scs::<N, M>::ONE, 1 << (M - 1), N as i32);
    let (below, above) = (one.next_down(), one.next_up());
    for gap in (0..=3).chain(reach - 1..=reach + 2) {
        for first in [1, half - 1, half, half + 1, 2 * half - 1] {
            for last in [0, 1, half, 2 * half - 1] {
                let mut digits = [0; N];
                (digits[0], digits[N - 1]) = (first, last);
                let small = Scs::from_digits(false, -gap, digits).expect("normal digits");
                for large in [one, below, above, one + small, one - small] {
                    check_sum(large, small);
                    check_fused(large, one, -small);
                }
            }
        }
    }
    for a in [below.next_down(), below, one, above] {
        check_root(a);
        for b in [below, one, above] {
            check_product(a, b);
            check_quotient(a, b);
        }
    }
}
