//! `ScsVec` on each back end that the processor has, against a loop over MPFR.

use crate::operands::{COUNT, Data, label, usual};
use crate::peers::{Peer, mpfr::Mpfr};
use crate::race::{Contender, Race};
use scs::{Backend, Scs, ScsVec};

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

/// An operation of ours, and MPFR's.
struct Operation<const N: usize, const M: u32> {
    name: &'static str,
    operands: fn(u64) -> Vec<Scs<N, M>>,
    ours: Assignment<N, M>,
    peer: fn(&[Scs<N, M>], &[Scs<N, M>]) -> Contender,
}

pub(crate) type Assignment<const N: usize, const M: u32> =
    fn(&mut ScsVec<N, M>, &ScsVec<N, M>, &ScsVec<N, M>);

fn half_zeros<const N: usize, const M: u32>(seed: u64) -> Vec<Scs<N, M>> {
    Data::HalfZeros.operands(seed)
}

pub(crate) fn positive<const N: usize, const M: u32>(seed: u64) -> Vec<Scs<N, M>> {
    usual(seed).into_iter().map(Scs::abs).collect()
}

fn of<const N: usize, const M: u32>() -> Vec<Race> {
    let add = |a: &_, b: &_| Mpfr::binary::<N, M>(a, b, Mpfr::add);
    let mul = |a: &_, b: &_| Mpfr::binary::<N, M>(a, b, Mpfr::mul);
    let div = |a: &_, b: &_| Mpfr::binary::<N, M>(a, b, Mpfr::div);
    let sqrt = |a: &_, b: &_| Mpfr::binary::<N, M>(a, b, |out, _, b| out.sqrt(b));
    let operations = [
        Operation { name: "add", operands: usual, ours: ScsVec::assign_add, peer: add },
        Operation { name: "mul", operands: usual, ours: ScsVec::assign_mul, peer: mul },
        Operation { name: "div", operands: usual, ours: ScsVec::assign_div, peer: div },
        Operation {
            name: "sqrt",
            operands: positive,
            ours: |out, _, b| out.assign_sqrt(b),
            peer: sqrt,
        },
        Operation {
            name: "add with half zeros",
            operands: half_zeros,
            ours: ScsVec::assign_add,
            peer: add,
        },
        Operation {
            name: "mul with half zeros",
            operands: half_zeros,
            ours: ScsVec::assign_mul,
            peer: mul,
        },
    ];
    let mut races = Vec::new();
    for Operation { name, operands, ours: assignment, peer } in operations {
        races.extend(backends::<N, M>().map(|backend| {
            Race::new(format!("vector {name}, {backend}"), label::<N, M>(), COUNT, move || {
                let [a, b] = [1, 2].map(operands);
                vec![ours(backend, assignment, &a, b.clone()), peer(&a, &b)]
            })
        }));
    }
    races
}

/// A vector cannot be read at an offset, so the pairing changes by rebuilding it, which is not timed.
pub(crate) fn ours<const N: usize, const M: u32>(
    backend: Backend,
    operation: Assignment<N, M>,
    a: &[Scs<N, M>],
    b: Vec<Scs<N, M>>,
) -> Contender {
    let a = ScsVec::from_slice(a);
    let mut output = a.clone();
    output.set_backend(backend).expect("checked when the race was made");
    Contender::staged(
        "scs",
        b.iter().copied().collect(),
        move |rotated: &mut ScsVec<N, M>, rotation| {
            (0..b.len()).for_each(|i| rotated.set(i, b[(i + rotation) % b.len()]));
        },
        move |rotated| operation(&mut output, &a, rotated),
    )
}
