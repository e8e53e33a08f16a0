//! Exact dot products, against MPFR's loop of a mul and an add.

use crate::operands::{COUNT, label, random, usual};
use crate::peers::{Peer, mpfr::Mpfr};
use crate::race::{Contender, Filling, Race};
use crate::vectors::backends;
use scs::{Backend, Scs, Scs209, ScsVec};

/// Every race, for every format.
pub fn races() -> Vec<Race> {
    [of::<3, 52>(), of::<5, 52>(), of::<10, 52>(), of::<20, 52>()].into_iter().flatten().collect()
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
    Contender::giving("scs", move |rotation| {
        scs::dot(&a, &twice[rotation % a.len().min(COUNT)..][..a.len()])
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
    Contender::giving("scs", move |_| a.dot(&b))
}

fn mpfr_loop<const N: usize, const M: u32>() -> Contender {
    let (a, b) = (Mpfr::convert(&usual::<N, M>(1)), Mpfr::convert(&usual::<N, M>(2).repeat(2)));
    let [outputs, mut product] = [(); 2].map(|()| a[0].clone());
    let run = move |sum: &mut Mpfr, rotation: usize| {
        sum.set_f64(0.0);
        sum.add_dot(&a, &b[rotation % COUNT..], &mut product);
    };
    Contender::new(Mpfr::NAME, Filling { outputs, run })
}

fn of<const N: usize, const M: u32>() -> Vec<Race> {
    let format = label::<N, M>;
    let mut races = vec![Race::new("dot on slices", format(), COUNT, || {
        vec![slices(usual::<N, M>(1), usual(2)), mpfr_loop::<N, M>()]
    })];
    for backend in backends::<N, M>() {
        races.push(Race::new(format!("dot on ScsVec, {backend}"), format(), COUNT, move || {
            vec![vectors::<N, M>(backend, &usual(1), &usual(2)), mpfr_loop::<N, M>()]
        }));
    }
    races
}
