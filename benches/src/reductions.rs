//! Exact dot products and matrix products, against MPFR's loop of a mul and an add.

use crate::operands::{COUNT, label, random, usual};
use crate::peers::{Peer, mpfr::Mpfr};
use crate::race::{Contender, Race};
use crate::vectors::backends;
use scs::{Backend, Scs, Scs209, ScsMatrix, ScsVec};
use std::hint::black_box;

/// Speed at each size, then how it scales with the length and with cancellation.
pub fn races() -> Vec<Race> {
    let mut races: Vec<_> = [of::<3, 52>(), of::<5, 52>(), of::<10, 52>(), of::<20, 52>()]
        .into_iter()
        .flatten()
        .collect();
    races.push(Race::new("matrix product, two threads", 209, ORDER.pow(3), || {
        let (a, b) = (matrix::<5, 52>(1), matrix(2));
        let (c, d) = (a.clone(), b.clone());
        let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().expect("two threads");
        vec![
            Contender::new("scs", move |_| drop(pool.install(|| a.par_mul(&b)))),
            Contender::new("one thread", move |_| drop(c.mul(&d))),
        ]
    }));
    races
}

/// Time per element at 209 bits, by the number of elements.
pub fn scaling_races() -> Vec<Race> {
    let mut races = Vec::new();
    for count in [1_000, 10_000, 100_000, 1_000_000] {
        let race = |name: &str, prepare: fn(usize) -> Contender| {
            Race::new(name, count, count, move || vec![prepare(count)])
        };
        races.extend([
            race("dot on slices", |count| {
                slices(random::<5, 52>(1, count, -10..=10), random(2, count, -10..=10))
            }),
            race("dot on ScsVec", |count| {
                vectors(
                    ScsVec::<5, 52>::new().backend(),
                    &random::<5, 52>(1, count, -10..=10),
                    &random(2, count, -10..=10),
                )
            }),
            race("all cancels, exponents ±10", |count| cancelling(count, 10)),
            race("all cancels, exponents ±1,000", |count| cancelling(count, 1000)),
            race("all cancels, exponents ±10^8", |count| cancelling(count, 100_000_000)),
        ]);
    }
    races
}

fn cancelling(count: usize, reach: i32) -> Contender {
    let (a, b): (Vec<Scs209>, _) =
        (random(1, count / 2, -reach..=reach), random(2, count / 2, -10..=10));
    slices(a.iter().copied().chain(a.iter().map(|a| -a)).collect(), [&b[..], &b].concat())
}

fn slices<const N: usize, const M: u32>(a: Vec<Scs<N, M>>, b: Vec<Scs<N, M>>) -> Contender {
    let twice = [&b[..], &b].concat();
    Contender::new("scs", move |rotation| {
        _ = black_box(scs::dot(&a, &twice[rotation % a.len().min(COUNT)..][..a.len()]))
    })
}

/// Nothing here branches on the data, so the pairing may stay.
fn vectors<const N: usize, const M: u32>(
    backend: Backend,
    a: &[Scs<N, M>],
    b: &[Scs<N, M>],
) -> Contender {
    let (mut a, b) = (ScsVec::from_slice(a), ScsVec::from_slice(b));
    a.set_backend(backend).expect("it is available");
    Contender::new("scs", move |_| _ = black_box(a.dot(&b)))
}

/// `count` terms, as dot products of `COUNT` at most.
fn peer<const N: usize, const M: u32>(count: usize) -> Contender {
    let (a, b) = (Mpfr::convert(&usual::<N, M>(1)), Mpfr::convert(&usual::<N, M>(2)));
    let [mut sum, mut product] = [(); 2].map(|()| Mpfr::from_scs(Scs::<N, M>::ONE));
    Contender::new(Mpfr::NAME, move |rotation| {
        for start in (0..count).step_by(COUNT) {
            sum.set_f64(0.0);
            let (early, late) = b.split_at((rotation + start / COUNT) % COUNT);
            for (a, b) in a.iter().zip(late.iter().chain(early)).take(count - start) {
                product.mul(a, b);
                sum.accumulate(&product);
            }
        }
    })
}

const ORDER: usize = 256;

fn matrix<const N: usize, const M: u32>(seed: u64) -> ScsMatrix<N, M> {
    ScsMatrix::from_row_slice(ORDER, ORDER, &random(seed, ORDER * ORDER, -10..=10))
}

fn of<const N: usize, const M: u32>() -> Vec<Race> {
    let format = label::<N, M>;
    let mut races = vec![Race::new("dot on slices", format(), COUNT, || {
        vec![slices(usual::<N, M>(1), usual(2)), peer::<N, M>(COUNT)]
    })];
    for backend in backends::<N, M>() {
        races.push(Race::new(format!("dot on ScsVec, {backend}"), format(), COUNT, move || {
            vec![vectors::<N, M>(backend, &usual(1), &usual(2)), peer::<N, M>(COUNT)]
        }));
    }
    // Beyond 209 bits, MPFR would take minutes at the full order.
    let (backend, rows) = (ScsVec::<N, M>::new().backend(), if N <= 5 { ORDER } else { ORDER / 8 });
    let count = rows * ORDER * ORDER;
    races.push(Race::new(format!("matrix product, {backend}"), format(), count, move || {
        let (a, b) = (
            ScsMatrix::from_row_slice(rows, ORDER, &random(1, rows * ORDER, -10..=10)),
            matrix::<N, M>(2),
        );
        let ours = Contender::new("scs", move |_| drop(black_box(a.mul(&b))));
        [ours, peer::<N, M>(count)]
            .into_iter()
            .chain(crate::peak::bare_loop(backend, count * N * N))
            .collect()
    }));
    races
}
