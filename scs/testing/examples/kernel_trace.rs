//! Runs each vector operation on NEON and without, for `benches/estimate-neon.sh` to trace.

use scs::{Backend, Scs, ScsVec};
use std::hint::black_box;

/// The script cuts the trace wherever this runs.
#[inline(never)]
fn trace_marker() {
    black_box(());
}

/// Full-length values of either sign, with binary exponents in ±10.
fn value<const N: usize, const M: u32>(k: i32) -> Scs<N, M> {
    let magnitude = (Scs::from(k * k + 1).sqrt() / f64::from(k)).mul_pow2(k * 8 % 21 - 10);
    if k * k % 7 < 2 { -magnitude } else { magnitude }
}

fn trace<const N: usize, const M: u32>() {
    type Operation<const N: usize, const M: u32> = fn(&mut ScsVec<N, M>, [&ScsVec<N, M>; 2]);
    // Sums have a fixed cost, so they take more values.
    let operations: [(&str, usize, Operation<N, M>); _] = [
        ("sum", 64, |out, _| _ = black_box(out.sum())),
        ("dot", 32, |out, [_, b]| _ = black_box(out.dot(b))),
        ("add", 16, |out, [a, b]| out.assign_add(a, b)),
        ("mul", 8, |out, [a, b]| out.assign_mul(a, b)),
        ("mul_add", 8, |out, [a, b]| out.assign_mul_add(a, b, a)),
        ("div", 8, |out, [a, b]| out.assign_div(a, b)),
        ("sqrt", 8, |out, [a, _]| out.assign_sqrt(&a.abs())),
        ("exp", 8, |out, [a, _]| out.assign_exp(a)),
    ];
    for (name, len, operation) in operations {
        let [a, b]: [ScsVec<N, M>; 2] =
            [1, 103].map(|first| (first..).step_by(first as usize).take(len).map(value).collect());
        for backend in [Backend::Portable, Backend::Neon] {
            let mut out = a.clone();
            out.set_backend(backend).expect("this runs on AArch64");
            println!("{name} {N}×{M}");
            trace_marker();
            operation(&mut out, [&a, &b]);
            trace_marker();
        }
    }
}

/// The scalar operations that may run across lanes.
fn trace_across<const N: usize, const M: u32>() {
    type Operation<const N: usize, const M: u32> = fn(&[Scs<N, M>]) -> Scs<N, M>;
    let operations: [(&str, Operation<N, M>); _] = [
        ("one product", |x| x[0] * x[1]),
        ("one quotient", |x| x[0] / x[1]),
        ("dot on slices", |x| scs::dot(&x[..8], &x[8..])),
    ];
    let values = Vec::from_iter((1..=16).map(value::<N, M>));
    for (name, operation) in operations {
        for backend in [Backend::Portable, Backend::Neon] {
            backend.treat_as_widest().expect("this runs on AArch64");
            println!("{name} {N}×{M}");
            trace_marker();
            _ = black_box(operation(black_box(&values)));
            trace_marker();
        }
    }
}

fn main() {
    trace::<3, 52>();
    trace::<5, 52>();
    trace::<10, 52>();
    trace::<20, 52>();
    trace::<8, 30>();
    trace_across::<10, 52>();
    trace_across::<20, 52>();
    trace_across::<40, 52>();
}
