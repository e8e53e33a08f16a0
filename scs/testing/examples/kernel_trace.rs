//! Runs each vector operation on NEON and without, for `scripts/estimate-neon.py` to trace.

use scs::{Backend, Scs, ScsVec};
use std::hint::black_box;

const LEN: usize = 64;

/// The script cuts the trace wherever this runs.
#[inline(never)]
fn trace_marker() {
    black_box(());
}

fn trace<const N: usize, const M: u32>() {
    // Full-length values of either sign, with binary exponents in ±10.
    let value = |k: i32| {
        let magnitude =
            (Scs::<N, M>::from(k * k + 1).sqrt() / f64::from(k)).mul_pow2(k * 8 % 21 - 10);
        if k * k % 7 < 2 { -magnitude } else { magnitude }
    };
    let [a, b]: [ScsVec<N, M>; 2] =
        [1, 103].map(|first| (first..).step_by(first as usize).take(LEN).map(value).collect());
    let mut out = a.clone();
    let operations: [(&str, &dyn Fn(&mut ScsVec<N, M>)); 5] = [
        ("sum", &|out| _ = black_box(out.sum())),
        ("dot", &|out| _ = black_box(out.dot(&b))),
        ("add", &|out| out.assign_add(&a, &b)),
        ("mul", &|out| out.assign_mul(&a, &b)),
        ("mul_add", &|out| out.assign_mul_add(&a, &b, &a)),
    ];
    for (name, operation) in operations {
        for backend in [Backend::Portable, Backend::Neon] {
            out.clone_from(&a);
            out.set_backend(backend).expect("this runs on AArch64");
            println!("{name} {N}×{M}");
            trace_marker();
            operation(&mut out);
            trace_marker();
        }
    }
}

fn main() {
    trace::<3, 52>();
    trace::<5, 52>();
    trace::<10, 52>();
    trace::<20, 52>();
    trace::<40, 52>();
    trace::<8, 30>();
}
