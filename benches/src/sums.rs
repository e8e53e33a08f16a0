//! A sum, in each way that programs spell one. Its speed depends on the loop around it more than any other
//! operation's does.

use crate::operands::{COUNT, label, on_slices, pairwise, plain_loop, usual};
use crate::peers::{Peer, mpfr::Mpfr};
use crate::race::{Contender, Race};
use crate::results::Roughly;
use gmp_mpfr_sys::mpfr;
use scs::Scs;
use std::hint::black_box;

/// Every race, for every format.
pub fn races() -> Vec<Race> {
    [of::<3, 52>(), of::<5, 52>(), of::<20, 52>()].into_iter().flatten().collect()
}

type Loop<T> = fn(&mut [T], &[T], &[T]);

fn of<const N: usize, const M: u32>() -> Vec<Race> {
    let spellings: [(&str, Loop<Scs<N, M>>, crate::peers::mpfr::Binary); 4] = [
        ("*out = *a + *b", by_iterators, mpfr::add),
        ("out[i] = &a[i] + &b[i]", by_references, mpfr::add),
        ("x = a[i]; x += b[i]", by_assignment, mpfr::add),
        ("out[i] = a[i] - b[i]", difference, mpfr::sub),
    ];
    let mut races = Vec::from(spellings.map(|(name, ours, peer)| {
        Race::new(name, label::<N, M>(), COUNT, move || {
            let [a, b] = [1, 2].map(usual::<N, M>);
            let peer = Mpfr::binary(Scs::<N, M>::PRECISION, [&a, &b], move |output, a, b| {
                output.apply_to_pair(peer, a, b)
            });
            vec![Contender::new("scs", on_slices(a.clone(), b, a, ours)), peer]
        })
    }));
    races.push(Race::new("iter().sum()", label::<N, M>(), COUNT, total::<N, M>));
    races.push(Race::new("out[i] = a[i] - s * b[i]", label::<N, M>(), COUNT, scaled::<N, M>));
    races
}

fn by_iterators<T: Copy + std::ops::Add<Output = T>>(out: &mut [T], a: &[T], b: &[T]) {
    for ((out, a), b) in out.iter_mut().zip(a).zip(b) {
        *out = *a + *b;
    }
}

#[allow(clippy::op_ref, reason = "this is the spelling that is timed")]
fn by_references<const N: usize, const M: u32>(
    out: &mut [Scs<N, M>],
    a: &[Scs<N, M>],
    b: &[Scs<N, M>],
) {
    for i in 0..out.len() {
        out[i] = &a[i] + &b[i];
    }
}

fn by_assignment<T: Copy + std::ops::AddAssign>(out: &mut [T], a: &[T], b: &[T]) {
    for i in 0..out.len() {
        let mut x = a[i];
        x += b[i];
        out[i] = x;
    }
}

fn difference<T: Copy + std::ops::Sub<Output = T>>(out: &mut [T], a: &[T], b: &[T]) {
    for i in 0..out.len() {
        out[i] = a[i] - b[i];
    }
}

/// The terms start at a new place each round, and wrap around.
fn total<const N: usize, const M: u32>() -> Vec<Contender> {
    let terms = usual::<N, M>(1).repeat(2);
    let (peer_terms, mut sum) = (Mpfr::convert(&terms), Mpfr::from_scs(terms[0]));
    let ours = move |rotation| {
        Roughly(terms[rotation % COUNT..][..COUNT].iter().sum::<Scs<N, M>>().to_f64())
    };
    let peer = move |rotation| {
        sum.set_f64(0.0);
        peer_terms[rotation % COUNT..][..COUNT].iter().for_each(|term| sum.accumulate(term));
        Roughly(sum.get_f64())
    };
    vec![Contender::giving("scs", ours), Contender::giving(Mpfr::NAME, peer)]
}

fn scaled<const N: usize, const M: u32>() -> Vec<Contender> {
    let ([a, b], s) = ([1, 2].map(usual::<N, M>), black_box(usual::<N, M>(3)[0]));
    let factor = Mpfr::from_scs(s);
    let outputs = Mpfr::convert(&a);
    let product = std::cell::RefCell::new(Mpfr::from_scs(s));
    let peer = pairwise(Mpfr::convert(&a), Mpfr::convert(&b), outputs, move |output, a, b| {
        let mut product = product.borrow_mut();
        product.mul(&factor, b);
        output.apply_to_pair(mpfr::sub, a, &product);
    });
    vec![plain_loop!(a, b, |a, b, i| a[i] - s * b[i]), Contender::new(Mpfr::NAME, peer)]
}
