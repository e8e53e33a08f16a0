//! Every back end against the scalar code, which `mpfr` checks.

#[macro_use]
mod support;

use scs::{Backend, Scs, ScsVec};
use std::panic::{AssertUnwindSafe, catch_unwind};
use support::check;
use support::inputs::Source;

for_formats!(elementwise: n3_m52 3 52, n5_m52 5 52, n10_m52 10 52, n8_m30 8 30, n5_m16 5 16, n4_m41 4 41, n31_m47 31 47, n3_m60 3 60);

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
        }
    };
    check::<N>(2000, property as fn(Source));
}

#[test]
fn the_model_always_runs_and_wide_digits_are_refused() {
    assert!(on_each_backend::<5, 52>(1).any(|vector| vector.backend() == Backend::IfmaModel));
    assert_ne!(ScsVec::<5, 52>::new().backend(), Backend::IfmaModel);
    let mut wide = ScsVec::<3, 60>::new();
    let message = wide.set_backend(Backend::Ifma).unwrap_err().to_string();
    assert!(message.contains("at most 52 bits"), "{message}");
    assert_eq!(wide.backend(), Backend::Portable);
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
}
