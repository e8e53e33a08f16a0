//! `ScsVec` on each back end that the processor has, against a loop over MPFR.

use crate::operands::{COUNT, label, usual};
use crate::peers::{Peer, mpfr::Mpfr};
use crate::race::{Contender, Race};
use scs::{Backend, ScsVec};

/// Every race, for every format.
pub fn races() -> Vec<Race> {
    [of::<3, 52>(), of::<5, 52>(), of::<10, 52>(), of::<20, 52>(), of::<40, 52>(), of::<8, 30>()]
        .into_iter()
        .flatten()
        .collect()
}

/// The real back ends that this processor has.
pub(crate) fn backends<const N: usize, const M: u32>() -> impl Iterator<Item = Backend> {
    [Backend::Ifma, Backend::Avx2, Backend::Portable]
        .into_iter()
        .filter(|&backend| ScsVec::<N, M>::new().set_backend(backend).is_ok())
}

fn of<const N: usize, const M: u32>() -> Vec<Race> {
    let mut races = Vec::new();
    for backend in backends::<N, M>() {
        races.push(Race::new(
            format!("vector add, {backend}"),
            label::<N, M>(),
            COUNT,
            move || {
                vec![
                    ours::<N, M>(backend, ScsVec::assign_add),
                    Mpfr::binary::<N, M>(&usual(1), &usual(2), Mpfr::add),
                ]
            },
        ));
        races.push(Race::new(
            format!("vector mul, {backend}"),
            label::<N, M>(),
            COUNT,
            move || {
                vec![
                    ours::<N, M>(backend, ScsVec::assign_mul),
                    Mpfr::binary::<N, M>(&usual(1), &usual(2), Mpfr::mul),
                ]
            },
        ));
    }
    races
}

/// A vector cannot be read at an offset, so the pairing changes by rebuilding it, which is not timed.
fn ours<const N: usize, const M: u32>(
    backend: Backend,
    operation: fn(&mut ScsVec<N, M>, &ScsVec<N, M>, &ScsVec<N, M>),
) -> Contender {
    let (a, b): (ScsVec<N, M>, _) = (usual(1).into_iter().collect(), usual(2));
    let mut output = a.clone();
    output.set_backend(backend).expect("checked when the race was made");
    Contender::staged(
        "scs",
        b.iter().copied().collect(),
        move |rotated: &mut ScsVec<N, M>, rotation| {
            (0..COUNT).for_each(|i| rotated.set(i, b[(i + rotation) % COUNT]));
        },
        move |rotated| operation(&mut output, &a, rotated),
    )
}
