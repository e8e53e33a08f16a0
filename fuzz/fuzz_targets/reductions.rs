//! Sums against MPFR, and every vector back end against the scalar code.
#![no_main]

use scs::{Backend, Round, Scs, ScsVec};
use scs_fuzz::Bytes;
use scs_testing::checks::reductions::check_all_ways;

scs_fuzz::target!(check: 3 52, 5 16, 4 41, 8 52);

/// In lanes, and scalar.
type Function<const N: usize, const M: u32> =
    (fn(&mut ScsVec<N, M>, &ScsVec<N, M>), fn(Scs<N, M>) -> Scs<N, M>);

fn check<const N: usize, const M: u32>(bytes: &mut Bytes) {
    let (mut a, mut b) = (Vec::<Scs<N, M>>::new(), Vec::new());
    for i in 0..bytes.take::<u8>() as usize % 28 {
        let earlier = Some(bytes.take::<u8>() as usize).filter(|&earlier| earlier < i);
        a.push(earlier.map_or_else(|| bytes.value(), |j| -a[j]));
        b.push(earlier.map_or_else(|| bytes.value(), |j| b[j]));
    }
    check_all_ways(&a, &b, a.len() / 2);

    let (x, y, mode) = (ScsVec::from_slice(&a), ScsVec::from_slice(&b), bytes.pick(&Round::ALL));
    let is_same = |got: Scs<N, M>, expected: Scs<N, M>| got.total_cmp(&expected).is_eq();
    let matches = |got: &ScsVec<N, M>, expected: &dyn Fn(usize) -> Scs<N, M>| {
        got.iter().enumerate().all(|(i, got)| is_same(got, expected(i)))
    };
    let function = bytes.pick::<Function<N, M>>(&[
        (ScsVec::assign_sqrt, Scs::sqrt),
        (ScsVec::assign_inv, Scs::inv),
        (ScsVec::assign_exp, Scs::exp),
        (ScsVec::assign_ln, Scs::ln),
        (ScsVec::assign_sin, Scs::sin),
        (ScsVec::assign_cos, Scs::cos),
        (ScsVec::assign_atan, Scs::atan),
    ]);
    for &backend in Backend::ALL {
        let mut out = x.clone();
        if out.set_backend(backend).is_ok() {
            assert!(
                is_same(out.sum_round(mode).0, scs::sum_round(&a, mode).0)
                    && is_same(out.dot(&y), scs::dot(&a, &b))
            );
            out.assign_add(&x, &y);
            assert!(matches(&out, &|i| a[i] + b[i]));
            out.assign_mul(&x, &y);
            assert!(matches(&out, &|i| a[i] * b[i]));
            out.assign_mul_add(&x, &y, &x);
            assert!(matches(&out, &|i| a[i].mul_add(b[i], a[i])));
            out.assign_div(&x, &y);
            assert!(matches(&out, &|i| a[i] / b[i]));
            let (in_lanes, scalar) = function;
            in_lanes(&mut out, &x);
            assert!(matches(&out, &|i| scalar(a[i])));
            out.assign_map([&x, &y], |[x, y]| x.simd_lt(y).select(x - y, x.max(y)));
            assert!(matches(&out, &|i| if a[i] < b[i] { a[i] - b[i] } else { a[i].max(b[i]) }));
        }
    }
}
