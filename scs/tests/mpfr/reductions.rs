use rug::Float;
use scs::{Accumulator, Round, Scs, Scs105};
use scs_testing::Source;
use scs_testing::check;
use scs_testing::checks::reductions::check_all_ways;
use scs_testing::oracle::{Real, assert_rounds_as, to_mpfr};
use std::cmp::Ordering;

scs_testing::for_formats!(sums_and_dots: n5_m52 5 52; n3_m52 3 52, n10_m52 10 52, n8_m30 8 30, n5_m16 5 16, n3_m60 3 60, n136_m60 136 60);

fn sums_and_dots<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let (a, b) = source.dot_operands::<N, M>();
        check_all_ways(&a, &b, source.below(a.len() as u64 + 1) as usize);
    };
    check::<N>(if N < 100 { 500 } else { 1 }, property as fn(Source));
}

scs_testing::if_full! {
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
