use crate::support::check;
use crate::support::inputs::Source;
use crate::support::oracle::{Real, assert_rounds_as, to_mpfr};
use rug::Float;
use scs::{Accumulator, Round, Scs, Scs105};
use std::cmp::Ordering;

for_formats!(sums_and_dots: n3_m52 3 52, n5_m52 5 52, n10_m52 10 52, n8_m30 8 30, n5_m16 5 16, n3_m60 3 60, n136_m60 136 60);

/// The oracle works toward zero, where a cancelled sum is +0.
fn with_zero_checked<const N: usize, const M: u32>(
    terms: &[Float],
    mode: Round,
    result: (Scs<N, M>, Ordering),
) -> (Scs<N, M>, Ordering) {
    if mode != Round::Down || result != (Scs::ZERO, Ordering::Equal) {
        return result;
    }
    assert_eq!(result.0.is_sign_negative(), terms.iter().any(Float::is_sign_negative));
    (if terms.iter().any(Float::is_sign_positive) { Scs::ZERO } else { result.0 }, result.1)
}

fn check_all_ways<const N: usize, const M: u32>(a: &[Scs<N, M>], b: &[Scs<N, M>], split: usize) {
    let values: Vec<_> = a.iter().map(|&a| to_mpfr(a)).collect();
    let products: Vec<_> = values
        .iter()
        .zip(b)
        .map(|(a, &b)| Float::with_val(2 * N as u32 * M, a * &to_mpfr(b)))
        .collect();
    let compare = |terms: &[Float], plain, twin: &dyn Fn(Round) -> (Scs<N, M>, Ordering)| {
        let real = Real::new(N as u32 * M, Float::sum(terms.iter()));
        assert_rounds_as(
            &real,
            plain,
            |mode| with_zero_checked(terms, mode, twin(mode)),
            (a.len(), split),
        );
        real
    };
    compare(&values, scs::sum(a), &|mode| scs::sum_round(a, mode));
    compare(&values, scs::par_sum(a), &|mode| scs::par_sum_round(a, mode));
    compare(&products, scs::dot(a, b), &|mode| scs::dot_round(a, b, mode));
    compare(&products, scs::par_dot(a, b), &|mode| scs::par_dot_round(a, b, mode));

    let (mut total, mut part) = (Accumulator::new(), Accumulator::new());
    total.add_dot(&a[split..], &b[split..]);
    (0..split).for_each(|i| part.add_product(a[i], b[i]));
    total.merge(&part);
    let real = compare(&products, total.value(), &|mode| total.value_round(mode));
    for mode in Round::ALL {
        let (got, expected) = (total.to_f64_round(mode), real.rounded_to_binary(53, 1024, mode));
        assert!(got == expected || got.is_nan() && expected.is_nan(), "{got} {expected}");
        assert_eq!(got.is_sign_negative(), total.value_round(mode).0.is_sign_negative());
    }
}

fn sums_and_dots<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let (a, b) = source.dot_operands::<N, M>();
        check_all_ways(&a, &b, source.below(a.len() as u64 + 1) as usize);
    };
    check::<N>(if N < 100 { 500 } else { 1 }, property as fn(Source));
}

#[test]
fn cancellation_across_the_whole_range_takes_several_passes() {
    let mut source = Source(6);
    let mut far = || {
        let index = source.between(-2_000_000, 2_000_000);
        source.at_index::<3, 52>(index)
    };
    let terms: Vec<_> = (0..5000).map(|_| far()).collect();
    let (big, tiny) = (Scs105::ONE.mul_pow2(1 << 27), Scs105::ONE.mul_pow2(-(1 << 27)));
    for survivors in
        [&[][..], &[tiny], &[big, -tiny], &[Scs::ONE, Scs105::EPSILON / 2.0, tiny], &[terms[7]]]
    {
        let a: Vec<_> =
            terms.iter().chain(survivors).copied().chain(terms.iter().map(|term| -term)).collect();
        check_all_ways(&a, &vec![Scs105::from(3).inv(); a.len()], 6000);
    }
}

#[test]
fn more_all_ones_terms_than_the_spare_bits_hold() {
    fn repeat<const N: usize, const M: u32>(count: usize) {
        let ones = Scs::<N, M>::ONE.next_down();
        let terms = vec![ones; count];
        assert_eq!(scs::sum_round(&terms, Round::Up), ones.mul_u64_round(count as u64, Round::Up));
        let exact = Float::with_val(3 * N as u32 * M, to_mpfr(ones).square_ref()) * count;
        assert_rounds_as(
            &Real::new(N as u32 * M, &exact),
            scs::dot(&terms, &terms),
            |mode| scs::dot_round(&terms, &terms, mode),
            count,
        );
    }
    repeat::<3, 60>(5000);
    repeat::<136, 60>(20);
    repeat::<4, 56>(70_000);
    repeat::<3, 52>(6_000_000);
}

#[test]
fn an_accumulator_takes_doubles_and_doubles_itself() {
    let mut total = Accumulator::<3, 52>::from_iter([Scs105::MAX]);
    total.add_f64_product(f64::MAX, f64::MAX);
    total.add_f64_product(5e-324, 0.5);
    total.add_f64_product(-f64::MAX, f64::MAX);
    total -= Scs105::MAX;
    assert_eq!([total.to_f64(), total.to_f64_round(Round::NearestAway)], [0.0, 5e-324]);
    total.add_f64(-3.0);
    (0..300).for_each(|_| total.merge(&total.clone()));
    assert_eq!(total.value_round(Round::Down), (Scs105::from(-3).mul_pow2(300), Ordering::Less));
}
