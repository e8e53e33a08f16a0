//! The fast phase's measured errors, and how often it declines.

use crate::arguments::{argument, at_exponent};
use scs_elementary::__private::kernels::pieces::centre_bits;
use scs_elementary::__private::{Approximation, Finding, Single};
use scs_elementary::{Function, Round, fast};
use scs_testing::doubles::Call;
use scs_testing::{IS_FULL, Source, check};

fn assert_bounded(call: Call) {
    let exact = call.real(200).rounded_to_bits(199, Round::NearestEven).0;
    let estimate = call.estimate();
    let distance = (exact.clone() - estimate.hi() - estimate.lo()).abs();
    assert!(estimate.hi().is_nan() || distance <= estimate.error(), "{call:?}: {estimate:?}");
    // A rough bound has room for its test's roundings.
    let rough = [call.finding::<Single<true, true>>(), call.finding::<Single<false, true>>()];
    for (finding, room) in
        call.findings().into_iter().zip([0.0; 2]).chain(rough.into_iter().zip([f64::EPSILON; 2]))
    {
        let (Approximation { value, error }, scale) = match finding {
            Finding::Near(approximation) => (approximation, 0),
            Finding::Scaled(approximation, scale) => (approximation, scale),
            _ => continue,
        };
        let measured = ((exact.clone() >> scale) - value.hi - value.lo).abs().to_f64();
        assert!(
            measured + value.lo.abs() * f64::EPSILON / 2.0 + value.hi.abs() * room <= error,
            "{call:?}: {measured:e} against {error:e}"
        );
    }
}

#[test]
fn measured_errors_stay_under_the_bounds() {
    let property = |mut source: Source| {
        Call::all(argument(&mut source), argument(&mut source)).for_each(assert_bounded);
    };
    check::<3>(10_000, property as fn(Source));
}

/// No proof covers these. Each piece is tried at its centre, at its edges, and anywhere between.
#[test]
fn every_piece_stays_under_its_bound() {
    let mut source = Source(4);
    for j in 0..256 {
        let offsets = [0, 1, (1 << 46) - 1, 1 << 46, (1 << 46) + 1, (1 << 47) - 1];
        let random = (0..if IS_FULL { 60 } else { 2 }).map(|_| source.word() >> 17);
        for z in
            offsets.into_iter().chain(random).map(|offset| f64::from_bits(centre_bits(j) + offset))
        {
            for x in [z, z - 1.0, (z - 1.0).next_up(), (z - 1.0).next_down(), 1.0 - z] {
                let functions = [Function::Tgamma, Function::Lgamma, Function::Erf, Function::Erfc];
                functions[..if z < 29.0 { 4 } else { 2 }]
                    .iter()
                    .for_each(|&function| assert_bounded(Call::Unary(function, x)));
            }
        }
    }
}

#[test]
fn it_declines_fewer_than_1_in_500() {
    const DRAWS: usize = 50_000;
    let distributions: [fn(&mut Source) -> f64; 5] = [
        |source| f64::from_bits(source.word()),
        |source| at_exponent(source, -10, 10),
        |source| source.word() as i64 as f64 / 2f64.powi(63),
        |source| source.word() as i64 as f64 / 2f64.powi(63) * 10.0,
        |source| source.word() as i64 as f64 / 2f64.powi(63) * 750.0,
    ];
    let mut source = Source(5);
    for (which, draw) in distributions.into_iter().enumerate() {
        let mut declined = vec![[0; 6]; Call::all(0.0, 0.0).count()];
        for _ in 0..DRAWS {
            for (call, counts) in Call::all(draw(&mut source), draw(&mut source)).zip(&mut declined)
            {
                let [fused, split] = call.findings();
                let results = [Round::NearestEven, Round::Up]
                    .map(|mode| [fused.round(mode), split.round(mode), call.fast(mode)]);
                counts
                    .iter_mut()
                    .zip(results.as_flattened())
                    .for_each(|(count, result)| *count += result.is_none() as usize);
            }
        }
        for (call, counts) in Call::all(0.0, 0.0).zip(declined) {
            assert!(
                counts.iter().all(|&count| count < DRAWS / 500),
                "{call:?}, distribution {which}: {counts:?}"
            );
        }
    }
}

#[test]
fn sincos_declines_as_rarely() {
    let mut source = Source(6);
    let mut declines = |mode| fast::sincos(at_exponent(&mut source, -10, 30), mode).is_none();
    assert!(Round::ALL.repeat(5000).into_iter().filter(|&mode| declines(mode)).count() < 60);
}
