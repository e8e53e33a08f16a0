//! `ScsVec` on each back end that the processor has, against a loop over MPFR.

use crate::operands::{COUNT, Data, at_round_sizes, label_for, usual};
use crate::peers::{Peer, mpfr::Mpfr};
use crate::race::{Contender, Race, timed};
use scs::{Backend, Scs, ScsVec};

/// Every race, for every format.
pub fn races() -> Vec<Race> {
    let own = [
        own::<3, 52>(),
        own::<5, 52>(),
        own::<10, 52>(),
        own::<20, 52>(),
        own::<40, 52>(),
        own::<8, 30>(),
    ];
    own.into_iter().flatten().chain(at_round_sizes!(of())).collect()
}

fn own<const N: usize, const M: u32>() -> Vec<Race> {
    of::<N, M>(Scs::<N, M>::PRECISION)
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
    peer: fn(u32, &[Scs<N, M>], &[Scs<N, M>]) -> Contender,
}

pub(crate) type Assignment<const N: usize, const M: u32> =
    fn(&mut ScsVec<N, M>, &ScsVec<N, M>, &ScsVec<N, M>);

fn half_zeros<const N: usize, const M: u32>(seed: u64) -> Vec<Scs<N, M>> {
    Data::HalfZeros.operands(seed)
}

pub(crate) fn positive<const N: usize, const M: u32>(seed: u64) -> Vec<Scs<N, M>> {
    usual(seed).into_iter().map(Scs::abs).collect()
}

fn of<const N: usize, const M: u32>(bits: u32) -> Vec<Race> {
    let add = |bits, a: &_, b: &_| Mpfr::binary::<N, M>(bits, [a, b], Mpfr::add);
    let mul = |bits, a: &_, b: &_| Mpfr::binary::<N, M>(bits, [a, b], Mpfr::mul);
    let div = |bits, a: &_, b: &_| Mpfr::binary::<N, M>(bits, [a, b], Mpfr::div);
    let sqrt = |bits, a: &_, b: &_| Mpfr::binary::<N, M>(bits, [a, b], |out, _, b| out.sqrt(b));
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
            Race::new(
                format!("vector {name}, {backend}"),
                label_for::<N, M>(bits),
                COUNT,
                move || {
                    let [a, b] = [1, 2].map(operands);
                    vec![ours(backend, assignment, &a, b.clone()), peer(bits, &a, &b)]
                },
            )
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
    let (a, mut rotated) = (ScsVec::from_slice(a), ScsVec::from_slice(&b));
    let mut output = a.clone();
    output.set_backend(backend).expect("checked when the race was made");
    Contender::self_timed("scs", output, move |output, rotation| {
        (0..b.len()).for_each(|i| rotated.set(i, b[(i + rotation) % b.len()]));
        timed(|| operation(output, &a, &rotated))
    })
}
