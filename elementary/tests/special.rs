//! The special functions of an `f64`, against those of any precision, which `scs` checks against MPFR and Arb.

use rug::Float;
use scs::__private::with_names;
use scs::{BinaryFormat, Round, ScsDyn};
use scs_testing::oracle::{Real, is_same, widen_range};
use scs_testing::{Source, check};

/// Returns whether it is subnormal.
fn assert_rounds(
    (value, side): (ScsDyn, std::cmp::Ordering),
    plain: f64,
    twin: impl Fn(Round) -> f64,
) -> bool {
    widen_range();
    let real = Real::from_truncated(value.to_rug(), side);
    for (mode, got) in
        Round::ALL.map(|mode| (mode, twin(mode))).into_iter().chain([(Round::NearestEven, plain)])
    {
        assert!(
            is_same(&Float::with_val(53, got), &real.rounded_in(BinaryFormat::F64, mode)),
            "{mode:?}: {got} for {value}"
        );
    }
    plain.is_subnormal()
}

#[test]
fn every_function_rounds_once() {
    let property = |mut source: Source| {
        let mut argument = || {
            let scale = source.pick(&[1.0, 1.0, 8.0, -8.0, 800.0, -0.4, 1e-310]);
            scale * (source.word() >> 11) as f64 / (1u64 << 53) as f64
        };
        macro_rules! check {
            ($name:ident ($first:ident $(, $other:ident)*) $($doc:tt)*) => { with_names! {
                let $first = argument();
                $(let $other = argument();)*
                let exact = ScsDyn::new(99, $first).[<$name _round>]($($other,)* Round::Zero);
                assert_rounds(exact, scs_elementary::$name($first $(, $other)*), |mode| scs_elementary::[<$name _round>]($first, $($other,)* mode));
            }};
        }
        scs::__special_catalogue!(check);
    };
    check::<0>(160, property as fn(Source));
}

#[test]
fn subnormal_results_and_counts() {
    let k = |x: f64| {
        let exact = ScsDyn::new(99, 0.5).bessel_k_round(x, Round::Zero);
        assert_rounds(exact, scs_elementary::bessel_k(0.5, x), |mode| {
            scs_elementary::bessel_k_round(0.5, x, mode)
        })
    };
    assert!((700..750).filter(|&x| k(x.into())).count() > 30);
    assert_eq!(
        [22, 171].map(scs_elementary::factorial),
        [1_124_000_727_777_607_680_000.0, f64::INFINITY]
    );
    assert_eq!(
        [scs_elementary::binomial(52, 5), scs_elementary::beta_inc(1e8, 1e8, 0.5)],
        [2_598_960.0, 0.5]
    );
    assert_eq!(scs_elementary::CATALAN, Float::with_val(53, rug::float::Constant::Catalan));
}
