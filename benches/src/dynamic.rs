//! `ScsDyn` beside MPFR, and beside the Rust crates of any precision.

use crate::operands::{COUNT, pairwise, plain_loop};
use crate::peers::Peer;
use crate::peers::heap::{self, Operation};
use crate::peers::mpfr::Mpfr;
use crate::programs::seahorse;
use crate::race::{Contender, Race, timed};
use crate::results::Roughly;
use gmp_mpfr_sys::mpfr;
use rug::float::{Constant, FreeCache, free_cache};
use rug::{Float, Integer};
use scs::ScsDyn;
use std::hint::black_box;

const ITERATIONS: usize = 1000;

/// Every race, at every precision.
pub fn races() -> Vec<Race> {
    let mut races = Vec::new();
    for bits in [113, 128, 256, 512, 1024, 4096, 100_000] {
        for operation in Operation::ARITHMETIC.into_iter().chain(Operation::FUNCTIONS) {
            let scale = if Operation::FUNCTIONS.contains(&operation) { 100 } else { 512 };
            let count = (COUNT * scale / bits as usize).clamp(2, COUNT);
            races.push(Race::new(operation.name(), bits, count, move || {
                contenders(operation, bits, count)
            }));
        }
        if bits <= 4096 {
            races.push(Race::new("Mandelbrot iteration", bits, ITERATIONS, move || {
                mandelbrot(bits)
            }));
        }
    }
    races.push(Race::new("π, printed", "a million digits", 1, || printed_pi(1_000_000)));
    races
}

/// Full-length values with random signs, and binary exponents within this reach.
pub(crate) fn operands(seed: u64, bits: u32, count: usize, reach: i32) -> Vec<ScsDyn> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let value = |_| {
        let words =
            Vec::from_iter((0..bits.div_ceil(64)).map(|j| rng.u64(..) | u64::from(j == 0) << 63));
        let whole = Float::with_val(bits, Integer::from_digits(&words, rug::integer::Order::Msf));
        let magnitude =
            ScsDyn::from(whole).mul_pow2(rng.i32(-reach..=reach) - 64 * words.len() as i32);
        if rng.bool() { -magnitude } else { magnitude }
    };
    (0..count).map(value).collect()
}

fn contenders(operation: Operation, bits: u32, count: usize) -> Vec<Contender> {
    let (mut a, b) = (operands(1, bits, count, 10), operands(2, bits, count, 10));
    a.iter_mut().for_each(|x| *x = x.abs());
    macro_rules! both {
        (|$a:ident, $b:pat_param, $i:ident| $ours:expr, $theirs:expr) => {{
            let [left, right] =
                [&a, &b].map(|values| Vec::from_iter(values.iter().map(|x| Mpfr(x.into()))));
            [
                plain_loop!(a, b, |$a, $b, $i| $ours),
                Contender::new(Mpfr::NAME, pairwise(left.clone(), right, left, $theirs)),
            ]
        }};
    }
    let first = match operation {
        Operation::Add => both!(|a, b, i| &a[i] + &b[i], Mpfr::add),
        Operation::Mul => both!(|a, b, i| &a[i] * &b[i], Mpfr::mul),
        Operation::Div => both!(|a, b, i| &a[i] / &b[i], Mpfr::div),
        Operation::Sqrt => both!(|a, _, i| a[i].sqrt(), |out: &mut Mpfr, a, _| out.sqrt(a)),
        Operation::Exp => {
            both!(|a, _, i| a[i].exp(), |out: &mut Mpfr, a, _| out.apply(mpfr::exp, a))
        }
        Operation::Ln => both!(|a, _, i| a[i].ln(), |out: &mut Mpfr, a, _| out.apply(mpfr::log, a)),
        Operation::Sin => {
            both!(|a, _, i| a[i].sin(), |out: &mut Mpfr, a, _| out.apply(mpfr::sin, a))
        }
    };
    first.into_iter().chain(heap::contenders(operation, [&a, &b], bits as usize)).collect()
}

/// Each side is written as its manual would write it.
fn mandelbrot(bits: u32) -> Vec<Contender> {
    let [a, b] = seahorse::<20, 52>().map(|part| ScsDyn::new(bits, part));
    let [c, d] = [&a, &b].map(Float::from);
    let ours = move |_| {
        let (mut x, mut y) = black_box((a.clone(), b.clone()));
        for _ in 0..ITERATIONS {
            (x, y) = (x.square() - y.square() + &a, x * y * 2 + &b);
        }
        Roughly(x.to_f64())
    };
    let theirs = move |_| {
        let (mut x, mut y) = black_box((c.clone(), d.clone()));
        for _ in 0..ITERATIONS {
            (x, y) = (x.clone().square() - y.clone().square() + &c, x * y * 2 + &d);
        }
        Roughly(x.to_f64())
    };
    vec![Contender::giving("scs", ours), Contender::giving("rug", theirs)]
}

fn printed_pi(digits: usize) -> Vec<Contender> {
    let bits = digits as u32 * 3322 / 1000 + 8;
    vec![
        Contender::giving("scs", move |_| ScsDyn::pi(bits).significant(digits).to_string()),
        Contender::self_timed(Mpfr::NAME, None, move |text, _| {
            free_cache(FreeCache::All);
            timed(|| {
                *text = Some(Float::with_val(bits, Constant::Pi).to_string_radix(10, Some(digits)))
            })
        }),
    ]
}
