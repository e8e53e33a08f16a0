//! Every back end against the scalar code, which `mpfr` checks.

use scs::{Backend, Round, Scs, ScsMatrix, ScsVec};
use scs_testing::Source;
use scs_testing::check;
use std::panic::{AssertUnwindSafe, catch_unwind};

scs_testing::for_formats!(elementwise: n3_m52 3 52; n5_m16 5 16, n5_m52 5 52, n10_m52 10 52, n8_m30 8 30, n4_m41 4 41, n31_m47 31 47, n3_m60 3 60);

scs_testing::for_formats!(reductions: n3_m52 3 52; n5_m16 5 16, n5_m52 5 52, n10_m52 10 52, n8_m30 8 30, n157_m52 157 52);

/// A vector of `len` zeros on each back end that can run.
fn on_each_backend<const N: usize, const M: u32>(len: usize) -> impl Iterator<Item = ScsVec<N, M>> {
    Backend::ALL.iter().filter_map(move |&backend| {
        let mut vector = ScsVec::zeros(len);
        vector.set_backend(backend).ok().map(|()| vector)
    })
}

#[track_caller]
fn assert_identical<const N: usize, const M: u32>(
    got: &ScsVec<N, M>,
    expected: impl Fn(usize) -> Scs<N, M>,
) {
    for (i, value) in got.iter().enumerate() {
        assert!(
            value.total_cmp(&expected(i)).is_eq(),
            "{} at {i}: {value:?}, not {:?}",
            got.backend(),
            expected(i)
        );
    }
}

fn elementwise<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let len = source.below(40) as usize;
        // Ordinary vectors take the branches that a whole register must agree on.
        let is_ordinary = source.one_in(4);
        let mut near = |first: Scs<N, M>| {
            if is_ordinary { source.at_exponent(-10, 10) } else { source.partner(first) }
        };
        let a: Vec<_> = (0..len).map(|_| near(Scs::ONE)).collect();
        let b: Vec<_> = a
            .iter()
            .enumerate()
            .map(|(i, &a)| if i % 4 == 0 { near(a) / a } else { near(a) })
            .collect();
        let c: Vec<_> = (0..len)
            .map(|i| near(a[i] * b[i]) - if i % 3 == 0 { a[i] * b[i] } else { Scs::ZERO })
            .collect();
        let factor = near(Scs::ONE);
        let [x, y, z] = [&a, &b, &c].map(|values| values.iter().copied().collect::<ScsVec<N, M>>());
        for mut out in on_each_backend(len) {
            out.assign_add(&x, &y);
            assert_identical(&out, |i| a[i] + b[i]);
            out.assign_sub(&x, &y);
            assert_identical(&out, |i| a[i] - b[i]);
            out.assign_mul(&x, &y);
            assert_identical(&out, |i| a[i] * b[i]);
            out.assign_mul_add(&x, &y, &z);
            assert_identical(&out, |i| a[i].mul_add(b[i], c[i]));
            out.assign_scale(&z, factor);
            assert_identical(&out, |i| c[i] * factor);
            out.axpy(factor, &y);
            assert_identical(&out, |i| factor.mul_add(b[i], c[i] * factor));
            out.assign_square(&x);
            assert_identical(&out, |i| a[i].square());
            out.assign_div(&x, &y);
            assert_identical(&out, |i| a[i] / b[i]);
            out.assign_sqrt(&x);
            assert_identical(&out, |i| a[i].sqrt());
            let coefficients = &c[..len % 5];
            out.assign_polynomial(coefficients, &x);
            let horner =
                |x| coefficients.iter().copied().rev().reduce(|sum, next| sum.mul_add(x, next));
            assert_identical(&out, |i| horner(a[i]).unwrap_or_default());
        }
    };
    check::<N>(2000, property as fn(Source));
}

#[test]
fn the_model_runs_if_built_and_wide_digits_are_refused() {
    let has_model =
        on_each_backend::<5, 52>(1).any(|vector| vector.backend() == Backend::IfmaModel);
    assert_eq!(has_model, cfg!(feature = "ifma-model"));
    assert_ne!(ScsVec::<5, 52>::new().backend(), Backend::IfmaModel);
    let mut wide = ScsVec::<3, 60>::new();
    let message = wide.set_backend(Backend::Ifma).unwrap_err().to_string();
    assert!(message.contains("at most 52 bits"), "{message}");
    assert_eq!(wide.backend(), Backend::Portable);
    assert!(ScsMatrix::<3, 60>::default().set_backend(Backend::Ifma).is_err());
    let mut matrix = ScsMatrix::<3, 52>::from_fn(2, 2, |_, _| Scs::ONE);
    for &backend in Backend::ALL {
        match matrix.set_backend(backend) {
            Ok(()) => assert_eq!(matrix.row(1).unwrap().backend(), backend),
            Err(error) => {
                let cause =
                    if backend == Backend::IfmaModel { "the feature" } else { "this processor" };
                let expected = format!("{backend} back end is unavailable: {cause}");
                assert!(error.to_string().contains(&expected), "{error}");
            }
        }
    }
}

#[test]
fn containers_cross_threads_and_show_their_values() {
    fn shown(value: impl std::fmt::Debug + Send + Sync + Unpin) -> String {
        format!("{value:?}")
    }
    let mut total = scs::Accumulator::<3, 52>::default();
    total += Scs::ONE;
    assert_eq!(shown(total), "Accumulator { value: 1.0, .. }");
    assert_eq!(shown(ScsVec::<3, 52>::from_f64_slice(&[1.0, -0.5])), "[1.0, -0.5]");
    assert!(ScsVec::<3, 52>::default().is_empty() && !ScsVec::<3, 52>::zeros(1).is_empty());
    assert_eq!(ScsMatrix::<3, 52>::default().shape(), (0, 0));
}

#[test]
fn unequal_lengths_panic_before_writing() {
    let (mut out, same, other) =
        (ScsVec::<3, 52>::filled(Scs::ONE, 17), ScsVec::zeros(17), ScsVec::zeros(23));
    let panic =
        catch_unwind(AssertUnwindSafe(|| out.assign_mul_add(&same, &same, &other))).unwrap_err();
    let message = panic.downcast_ref::<String>().expect("a formatted message");
    assert!(message.contains("17") && message.contains("23"), "{message}");
    assert_eq!(out, ScsVec::filled(Scs::ONE, 17));
}

#[test]
fn it_holds_what_is_put_in() {
    let mut vector: ScsVec<3, 52> = (0..9).map(Scs::from).collect();
    vector.set(8, Scs::MAX);
    vector.push(Scs::MIN);
    assert_eq!((vector.len(), vector.get(3), vector.get(10)), (10, Some(Scs::from(3)), None));
    assert!(vector.iter().rev().take(3).eq([Scs::MIN, Scs::MAX, Scs::from(7)]));
    let values = Vec::from(vector.clone());
    assert_eq!(ScsVec::from(values.clone()), ScsVec::from(&values[..]));
    assert_eq!(vector.iter().nth(3), Some(values[3]));
    assert!(vector.into_iter().eq(values));
}

fn assert_reduces_as_slices_do<const N: usize, const M: u32>(
    a: &[Scs<N, M>],
    b: &[Scs<N, M>],
    mode: Round,
) {
    let (mut x, y) = (ScsVec::from_slice(a), ScsVec::from_slice(b));
    let nearest = |value| (value, std::cmp::Ordering::Equal);
    let expected = [
        nearest(scs::sum(a)),
        nearest(scs::dot(a, b)),
        scs::sum_round(a, mode),
        scs::dot_round(a, b, mode),
    ];
    for backend in on_each_backend::<N, M>(0).map(|vector| vector.backend()) {
        x.set_backend(backend).unwrap();
        for (got, expected) in
            [nearest(x.sum()), nearest(x.dot(&y)), x.sum_round(mode), x.dot_round(&y, mode)]
                .iter()
                .zip(expected)
        {
            assert!(
                got.0.total_cmp(&expected.0).is_eq() && got.1 == expected.1,
                "{backend}: {got:?}, not {expected:?}"
            );
        }
    }
}

fn reductions<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let (a, b) = source.dot_operands::<N, M>();
        assert_reduces_as_slices_do(&a, &b, source.pick(&Round::ALL));
    };
    check::<N>(500, property as fn(Source));
    // More of the largest digits than a lane's spare bits hold.
    let ones = vec![Scs::<N, M>::ONE.next_down(); 200_000 / N / N + 100];
    assert_reduces_as_slices_do(&ones, &ones, Round::Up);
}

/// The product of two NaNs has the highest index of all, at which no window may be placed.
#[test]
fn special_values_in_the_first_place_and_in_whole_blocks() {
    let specials = scs_testing::specials::<3, 52>();
    for (a, b) in specials.into_iter().flat_map(|a| specials.map(|b| (a, b))) {
        assert_reduces_as_slices_do(&[a; 17], &[b; 17], Round::Down);
        let then_ones = |first| [&[first][..], &[Scs::ONE; 16]].concat();
        assert_reduces_as_slices_do(&then_ones(a), &then_ones(b), Round::Down);
    }
}

#[test]
fn lengths_that_do_not_match_are_named() {
    let message = |work: &dyn Fn()| {
        *catch_unwind(AssertUnwindSafe(work)).unwrap_err().downcast::<String>().unwrap()
    };
    let ones = [Scs::<3, 52>::ONE; 6];
    assert!(message(&|| _ = scs::dot(&ones, &ones[..4])).contains("6 and 4"));
    assert!(message(&|| _ = ScsVec::from_slice(&ones).dot(&ScsVec::zeros(7))).contains("6 and 7"));
}

#[test]
fn doubles_go_in_and_come_out() {
    let doubles: Vec<_> = (0..19).map(|k| 0.1f64.powi(k) - 0.01).collect();
    assert_eq!(ScsVec::<3, 52>::from_f64_slice(&doubles).to_f64_vec(), doubles);
}
