//! What MPFR cannot judge: precisions, refusals and memory.

use allocation_counter::measure;
use scs::{ParseErrorKind, Round, Scs209, ScsDyn};
use std::hint::black_box;

#[test]
fn a_result_has_the_greater_precision_and_other_types_bring_none() {
    let (short, long) = (ScsDyn::new(10, 3), ScsDyn::new(700, 7));
    let mixed = [
        &short / &long,
        &long - &short,
        short.powf(&long),
        short.mul_add(2, &long),
        short.max(&long),
    ];
    assert!(mixed.iter().all(|result| result.precision() == 700));
    let own = [
        &short * 2,
        1 - &short,
        (0.5 * &short).sqrt(),
        &short + Scs209::PI,
        short.atan2(u128::MAX),
    ];
    assert!(own.iter().all(|result| result.precision() == 10));
    let total: ScsDyn = [&short, &long].into_iter().sum();
    assert!(total == 10 && 10.0 == total && total.precision() == 700);
}

#[test]
fn a_precision_out_of_range_is_refused_with_the_range() {
    for bits in [0, 1, ScsDyn::MAX_PRECISION + 1, u32::MAX] {
        let error = ScsDyn::try_new(bits, 1).unwrap_err().to_string();
        assert!(
            error.contains("from 2 to 16777216") && error.contains(&bits.to_string()),
            "{error}"
        );
        assert_eq!(ScsDyn::parse(bits, "1").unwrap_err().kind(), ParseErrorKind::InvalidPrecision);
        let panic = std::panic::catch_unwind(|| ScsDyn::pi(bits)).unwrap_err();
        assert_eq!(panic.downcast_ref(), Some(&error));
    }
}

#[test]
fn work_past_a_limit_is_refused() {
    let beyond = ScsDyn::MAX_SPECIAL_PRECISION + 1;
    let angle = ScsDyn::new(99, 1).mul_pow2(ScsDyn::MAX_ANGLE_EXP);
    let refused = [
        ScsDyn::new(beyond, 0.3).gamma(),
        ScsDyn::euler_gamma(beyond),
        angle.sin(),
        angle.sin_cos().1,
    ];
    assert!(refused.iter().all(ScsDyn::is_nan));
    let text = "1".repeat(ScsDyn::MAX_TEXT_LEN + 1);
    assert_eq!(ScsDyn::parse(99, &text).unwrap_err().kind(), ParseErrorKind::TooLong);
}

#[test]
fn the_greatest_precision_works() {
    let third = ScsDyn::new(ScsDyn::MAX_PRECISION, 1) / 3;
    assert_eq!(third.mul_add(3, -1), ScsDyn::epsilon(ScsDyn::MAX_PRECISION) / 4);
}

#[test]
fn arithmetic_of_up_to_512_bits_does_not_allocate() {
    for bits in [2, 64, 113, 256, 479, 512] {
        let (x, far) = (ScsDyn::pi(bits), ScsDyn::e(bits).mul_pow2(-100_000));
        let allocations = measure(|| {
            for y in [&x, &x.next_up(), &far, &x.sqrt(), &ScsDyn::zero(bits), &ScsDyn::new(9, 3)] {
                let (sum, rounded) = (&x + y - &x * y / 7, x.div_round(y, Round::Up).0);
                let _ = black_box([
                    sum.mul_add(y, &rounded),
                    y.square().inv(),
                    y % &x,
                    &x % y,
                    0.1 * y + Scs209::PI,
                ]);
            }
        });
        assert_eq!(allocations.count_total, 0, "{bits}");
    }
}

#[test]
fn operators_reuse_an_operands_storage() {
    let (mut x, y) = (ScsDyn::pi(1000), ScsDyn::e(1000));
    let allocations = measure(|| {
        x += &y;
        x = (std::mem::replace(&mut x, ScsDyn::zero(2)) * &y - 1) / 3;
    });
    assert_eq!(allocations.count_total, 0);
}
