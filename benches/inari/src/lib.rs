//! inari does not compile with default flags on x86-64. Built apart with its own, it can race our default build.

use inari::Interval;
use std::hint::black_box;
use std::time::Instant;

/// Applies operation number `operation` to `count` pairs of intervals, and gives the seconds that the loop took.
/// Conversions are not timed.
///
/// # Safety
/// Each pointer must be to `count` pairs of ends.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn time(
    operation: usize,
    count: usize,
    left: *const [f64; 2],
    right: *const [f64; 2],
    results: *mut [f64; 2],
) -> f64 {
    let [a, b] = [left, right].map(|ends| {
        // SAFETY: the caller's promise.
        let ends = unsafe { std::slice::from_raw_parts(ends, count) };
        Vec::from_iter(
            ends.iter()
                .map(|&[lower, upper]| Interval::try_from((lower, upper)).expect("ordered ends")),
        )
    });
    let mut out = a.clone();
    let seconds = match operation {
        0 => timed(&mut out, &a, &b, |a, b| a + b),
        1 => timed(&mut out, &a, &b, |a, b| a * b),
        2 => timed(&mut out, &a, &b, |a, b| a / b),
        3 => timed(&mut out, &a, &b, |_, b| b.sqrt()),
        4 => timed(&mut out, &a, &b, |_, b| b.exp()),
        5 => timed(&mut out, &a, &b, |_, b| b.ln()),
        _ => timed(&mut out, &a, &b, |_, b| b.sin()),
    };
    for (i, result) in out.iter().enumerate() {
        // SAFETY: the caller's promise.
        unsafe { results.add(i).write([result.inf(), result.sup()]) };
    }
    seconds
}

fn timed(
    out: &mut [Interval],
    a: &[Interval],
    b: &[Interval],
    operation: impl Fn(Interval, Interval) -> Interval,
) -> f64 {
    let start = Instant::now();
    for ((out, a), b) in out.iter_mut().zip(black_box(a)).zip(black_box(b)) {
        *out = operation(*a, *b);
    }
    black_box(out);
    start.elapsed().as_secs_f64()
}
