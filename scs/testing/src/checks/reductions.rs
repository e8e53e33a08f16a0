use crate::oracle::{Real, assert_rounds_as, to_mpfr};
use rug::Float;
use scs::{Accumulator, Round, Scs};
use std::cmp::Ordering;

/// The oracle works toward zero, where a cancelled sum is +0.
pub fn with_zero_checked<const N: usize, const M: u32>(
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

pub fn check_all_ways<const N: usize, const M: u32>(
    a: &[Scs<N, M>],
    b: &[Scs<N, M>],
    split: usize,
) {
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
        let (got, expected) =
            (total.to_f64_round(mode), real.rounded_in(scs::BinaryFormat::F64, mode).to_f64());
        assert!(got == expected || got.is_nan() && expected.is_nan(), "{got} {expected}");
        assert_eq!(got.is_sign_negative(), total.value_round(mode).0.is_sign_negative());
    }
}
