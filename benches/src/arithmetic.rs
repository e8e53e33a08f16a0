//! Scalar arithmetic and conversions.

use crate::operands::{COUNT, each, label, pairwise, random, usual};
use crate::peers::{Peer, mpf::Mpf, mpfr::Mpfr, scslib::Scslib};
use crate::race::{Contender, Race};
use scs::Scs;
use std::hint::black_box;

/// Every race, for every format.
pub fn races() -> Vec<Race> {
    [
        of::<3, 52>(),
        of::<4, 52>(),
        of::<5, 52>(),
        of::<10, 52>(),
        of::<20, 52>(),
        of::<40, 52>(),
        of::<8, 30>(),
    ]
    .into_iter()
    .flatten()
    .collect()
}

/// Ours, then the same expression for each peer, named `P`. scslib has only one format.
macro_rules! against_all {
    ($ours:expr, $peer:expr) => {{
        let mut contenders = vec![
            $ours,
            {
                type P = Mpfr;
                $peer
            },
            {
                type P = Mpf;
                $peer
            },
        ];
        if (N, M) == (8, 30) {
            type P = Scslib;
            contenders.push($peer);
        }
        contenders
    }};
}

pub(crate) fn unary<const N: usize, const M: u32>(
    a: &[Scs<N, M>],
    operation: impl Fn(Scs<N, M>) -> Scs<N, M> + 'static,
) -> Contender {
    Contender::new("scs", each(a.to_vec(), a.to_vec(), move |output, a| *output = operation(*a)))
}

macro_rules! binary {
    ($a:expr, $b:expr, $operator:tt, $method:ident) => {{
        let (a, b) = ($a, $b);
        let ours = pairwise(a.clone(), b.clone(), a.clone(), |output, a: &Scs<N, M>, b| *output = *a $operator *b);
        against_all!(Contender::new("scs", ours), P::binary(&a, &b, P::$method))
    }};
}

fn of<const N: usize, const M: u32>() -> Vec<Race> {
    let race = |operation: &str, prepare: fn() -> Vec<Contender>| {
        Race::new(operation, label::<N, M>(), COUNT, prepare)
    };
    vec![
        race("add", || binary!(usual(1), usual(2), +, add)),
        race("mul", || binary!(usual(1), usual(2), *, mul)),
        race("square", || {
            let a = usual::<N, M>(1);
            against_all!(unary(&a, Scs::square), P::unary(&a, P::square))
        }),
        race("div", || binary!(usual(1), usual(2), /, div)),
        race("sqrt", || {
            let a: Vec<_> = usual::<N, M>(1).into_iter().map(Scs::abs).collect();
            vec![unary(&a, Scs::sqrt), Mpfr::unary(&a, Mpfr::sqrt), Mpf::unary(&a, Mpf::sqrt)]
        }),
        race("mul_add", mul_add::<N, M>),
        race(
            "add, exponents ±1",
            || binary!(random(1, COUNT, -1..=1), random(2, COUNT, -1..=1), +, add),
        ),
        race(
            "add, exponents ±200",
            || binary!(random(1, COUNT, -200..=200), random(2, COUNT, -200..=200), +, add),
        ),
        race("Horner step", || against_all!(horner::<N, M>(), peer_horner::<P, N, M>())),
        race("from f64", || {
            let a = usual::<N, M>(1);
            let doubles = || a.iter().map(|a| a.to_f64()).collect::<Vec<_>>();
            against_all!(
                Contender::new(
                    "scs",
                    each(doubles(), a.clone(), |output, x| *output = Scs::from_f64(*x))
                ),
                Contender::new(
                    P::NAME,
                    each(doubles(), P::convert(&a), |output, x| output.set_f64(*x))
                )
            )
        }),
        race("to f64", || {
            let a = usual::<N, M>(1);
            against_all!(
                Contender::new(
                    "scs",
                    each(a.clone(), vec![0.0; COUNT], |output, x| *output = x.to_f64())
                ),
                Contender::new(
                    P::NAME,
                    each(P::convert(&a), vec![0.0; COUNT], |output, x| *output = x.get_f64())
                )
            )
        }),
    ]
}

fn mul_add<const N: usize, const M: u32>() -> Vec<Contender> {
    let (a, b, c) = (usual::<N, M>(1), usual(2), usual(3));
    let pairs = Mpfr::convert(&a).into_iter().zip(Mpfr::convert(&c)).collect();
    let peer = pairwise(pairs, Mpfr::convert(&b), Mpfr::convert(&a), |output, (a, c), b| {
        output.mul_add(a, b, c)
    });
    let pairs = a.iter().copied().zip(c).collect();
    let ours = pairwise(pairs, b, a, |output, (a, c), b| *output = a.mul_add(*b, *c));
    vec![Contender::new("scs", ours), Contender::new(Mpfr::NAME, peer)]
}

/// Points in ±[1/2, 1), where the running value keeps the coefficients' size.
fn points<const N: usize, const M: u32>() -> Vec<Scs<N, M>> {
    random(3, COUNT, 0..=0)
}

/// One long dependent chain, so this is latency: a mul and an add each step.
fn horner<const N: usize, const M: u32>() -> Contender {
    let (coefficients, points) = (usual::<N, M>(1), points::<N, M>());
    Contender::new("scs", move |rotation| {
        let (x, mut value) = (points[rotation % COUNT], Scs::ONE);
        for &coefficient in &coefficients {
            value = value * x + coefficient;
        }
        let _ = black_box(value);
    })
}

fn peer_horner<P: Peer, const N: usize, const M: u32>() -> Contender {
    let (coefficients, points) = (P::convert(&usual::<N, M>(1)), P::convert(&points::<N, M>()));
    let (mut value, mut product) = (P::from_scs(Scs::<N, M>::ONE), P::from_scs(Scs::<N, M>::ONE));
    Contender::new(P::NAME, move |rotation| {
        value.set_f64(1.0);
        for coefficient in &coefficients {
            product.mul(&value, &points[rotation % COUNT]);
            value.add(&product, coefficient);
        }
    })
}
