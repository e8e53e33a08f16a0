//! Three whole programs, against the same operations on MPFR with every temporary preallocated.

use crate::operands::{label, random};
use crate::peers::{Peer, mpfr::Mpfr, mpfr::elimination};
use crate::race::{Contender, Race};
use crate::results::Roughly;
use gmp_mpfr_sys::mpfr;
use nalgebra::DMatrix;
use scs::Scs;
use std::hint::black_box;
use std::mem::swap;

const ORDER: usize = 40;
const ITERATIONS: usize = 5000;
pub(crate) const BODIES: usize = 32;

/// Every race, for every format.
pub fn races() -> Vec<Race> {
    [of::<3, 52>(), of::<5, 52>(), of::<20, 52>()].into_iter().flatten().collect()
}

fn of<const N: usize, const M: u32>() -> Vec<Race> {
    vec![
        Race::new("LU solve of order 40", label::<N, M>(), 1, lu::<N, M>),
        Race::new("Mandelbrot iteration", label::<N, M>(), ITERATIONS, mandelbrot::<N, M>),
        Race::new("N-body step of 32", label::<N, M>(), 1, n_body::<N, M>),
    ]
}

fn temporaries<const N: usize, const M: u32, const K: usize>() -> [Mpfr; K] {
    std::array::from_fn(|_| Mpfr::from_scs(Scs::<N, M>::ONE))
}

/// Ours goes through nalgebra.
fn lu<const N: usize, const M: u32>() -> Vec<Contender> {
    let entries = random::<N, M>(1, ORDER * (ORDER + 1), -3..=3);
    let system = DMatrix::from_row_slice(ORDER, ORDER + 1, &entries);
    let (matrix, side) = (system.columns(0, ORDER).into_owned(), system.column(ORDER).into_owned());
    let ours = move |_| {
        Roughly(black_box(matrix.clone().lu().solve(&side)).expect("it is regular")[0].to_f64())
    };
    vec![Contender::giving("scs", ours), elimination(ORDER, &entries)]
}

/// A point in Seahorse Valley whose orbit stays bounded this long.
pub(crate) fn seahorse<const N: usize, const M: u32>() -> [Scs<N, M>; 2] {
    [
        scs::scs!(-0.743643887037158704752191506114774),
        scs::scs!(0.131825904205311970493132056385139),
    ]
}

/// One dependent chain.
fn mandelbrot<const N: usize, const M: u32>() -> Vec<Contender> {
    let [a, b] = seahorse::<N, M>();
    let ours = move |_| {
        let (mut x, mut y) = black_box((a, b));
        for _ in 0..ITERATIONS {
            (x, y) = (x.square() - y.square() + a, (x + x) * y + b);
        }
        Roughly(x.to_f64())
    };
    vec![Contender::giving("scs", ours), mpfr_mandelbrot(&[[a, b]], ITERATIONS)]
}

/// Iterates each point in turn, and gives the last one's abscissa.
pub(crate) fn mpfr_mandelbrot<const N: usize, const M: u32>(
    points: &[[Scs<N, M>; 2]],
    iterations: usize,
) -> Contender {
    let points: Vec<_> = points.iter().map(|point| point.map(Mpfr::from_scs)).collect();
    let [mut x, mut y, mut s, mut t] = temporaries::<N, M, 4>();
    Contender::giving(Mpfr::NAME, move |_| {
        for [a, b] in &points {
            x.apply(mpfr::set, a);
            y.apply(mpfr::set, b);
            for _ in 0..iterations {
                s.square(&y);
                s.negate();
                t.square(&x);
                t.accumulate(&s);
                s.add(&x, &x);
                x.add(&t, a);
                t.mul(&s, &y);
                t.accumulate(b);
                swap(&mut y, &mut t);
            }
        }
        Roughly(x.get_f64())
    })
}

/// Where each body's coordinates start, and each other body's.
fn pairs() -> impl Iterator<Item = (usize, usize)> {
    (0..BODIES).flat_map(|i| (0..BODIES).filter(move |&j| j != i).map(move |j| (3 * i, 3 * j)))
}

/// The places, and the speeds.
pub(crate) fn bodies<const N: usize, const M: u32>() -> [Vec<Scs<N, M>>; 2] {
    [1, 2].map(|seed| random(seed, 3 * BODIES, -2..=4))
}

/// Every body's velocity takes the pull of every other. Masses and the time step are 1.
fn n_body<const N: usize, const M: u32>() -> Vec<Contender> {
    let [places, mut speeds] = bodies::<N, M>();
    let ours = move |_| {
        for (i, j) in pairs() {
            let gap = [0, 1, 2].map(|axis| places[j + axis] - places[i + axis]);
            let square = gap[0].square() + gap[1].square() + gap[2].square();
            let pull = (square * square.sqrt()).inv();
            (0..3).for_each(|axis| speeds[i + axis] += gap[axis] * pull);
        }
        Roughly(black_box(&speeds)[0].to_f64())
    };
    vec![Contender::giving("scs", ours), mpfr_n_body::<N, M>()]
}

pub(crate) fn mpfr_n_body<const N: usize, const M: u32>() -> Contender {
    let [peer_places, mut peer_speeds] = bodies::<N, M>().map(|values| Mpfr::convert(&values));
    let (mut gap, [mut square, mut s, mut t, one]) =
        (temporaries::<N, M, 3>(), temporaries::<N, M, 4>());
    let peer = move |_| {
        for (i, j) in pairs() {
            (0..3).for_each(|axis| {
                gap[axis].apply_to_pair(mpfr::sub, &peer_places[j + axis], &peer_places[i + axis])
            });
            square.square(&gap[0]);
            for gap in &gap[1..] {
                s.square(gap);
                square.accumulate(&s);
            }
            s.sqrt(&square);
            t.mul(&square, &s);
            s.div(&one, &t);
            for axis in 0..3 {
                t.mul(&gap[axis], &s);
                peer_speeds[i + axis].accumulate(&t);
            }
        }
        Roughly(peer_speeds[0].get_f64())
    };
    Contender::giving(Mpfr::NAME, peer)
}
