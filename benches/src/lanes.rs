//! Functions of vectors, and whole formulas on `ScsLanes`, on each back end that the processor has.

use crate::operands::label;
use crate::peers::Peer;
use crate::peers::mpfr::{Mpfr, Unary};
use crate::programs::{BODIES, bodies, mpfr_mandelbrot, mpfr_n_body, seahorse};
use crate::race::{Contender, Race};
use crate::results::Roughly;
use crate::vectors::{Assignment, backends, ours, positive};
use gmp_mpfr_sys::mpfr;
use scs::{Backend, Mask, Scs, ScsLanes};
use std::array::from_fn;
use std::hint::black_box;

const ARGUMENTS: usize = 512;
const ITERATIONS: usize = 1000;

/// Every race, for every format.
pub fn races() -> Vec<Race> {
    [of::<3, 52>(), of::<5, 52>(), of::<10, 52>(), of::<20, 52>()].into_iter().flatten().collect()
}

fn of<const N: usize, const M: u32>() -> Vec<Race> {
    let functions: [(&str, Assignment<N, M>, Unary); 4] = [
        ("exp", |out, _, x| out.assign_exp(x), mpfr::exp),
        ("ln", |out, _, x| out.assign_ln(x), mpfr::log),
        ("sin", |out, _, x| out.assign_sin(x), mpfr::sin),
        ("atan", |out, _, x| out.assign_atan(x), mpfr::atan),
    ];
    let mut races = Vec::new();
    for (name, assignment, peer) in functions {
        races.extend(backends::<N, M>().map(|backend| {
            Race::new(format!("vector {name}, {backend}"), label::<N, M>(), ARGUMENTS, move || {
                let x = &positive::<N, M>(1)[..ARGUMENTS];
                vec![
                    ours(backend, assignment, x, x.to_vec()),
                    Mpfr::unary(Scs::<N, M>::PRECISION, x, move |out, x| out.apply(peer, x)),
                ]
            })
        }));
    }
    let steps = ITERATIONS * ScsLanes::<N, M>::LEN;
    races.extend(backends::<N, M>().map(|backend| {
        let name = format!("Mandelbrot iteration, {backend}");
        Race::new(name, label::<N, M>(), steps, move || mandelbrot::<N, M>(backend))
    }));
    races.extend(backends::<N, M>().map(|backend| {
        let name = format!("N-body step of 32, {backend}");
        Race::new(name, label::<N, M>(), 1, move || n_body::<N, M>(backend))
    }));
    races
}

/// Lanes find their own back end, so the whole process must take this one for its widest meanwhile.
fn on(backend: Backend, mut run: impl FnMut() -> f64 + 'static) -> Contender {
    Contender::giving("scs", move |_| {
        let widest = Backend::widest::<52>();
        backend.treat_as_widest().expect("checked when the race was made");
        let answer = run();
        widest.treat_as_widest().expect("it ran before");
        Roughly(answer)
    })
}

/// Neighbouring pixels of a deep zoom.
fn mandelbrot<const N: usize, const M: u32>(backend: Backend) -> Vec<Contender> {
    let [a, b] = seahorse::<N, M>();
    let a = ScsLanes::from_fn(|lane| a + Scs::from(lane).mul_pow2(-90));
    let (points, b) = (a.to_array().map(|a| [a, b]), ScsLanes::splat(b));
    let run = move || {
        let (mut x, mut y) = black_box((a, b));
        for _ in 0..ITERATIONS {
            (x, y) = (x.square() - y.square() + a, (x + x) * y + b);
        }
        x.extract(ScsLanes::<N, M>::LEN - 1).to_f64()
    };
    vec![on(backend, run), mpfr_mandelbrot(&points, ITERATIONS)]
}

/// A pack of bodies takes the pull of each body in turn.
fn n_body<const N: usize, const M: u32>(backend: Backend) -> Vec<Contender> {
    let ([places, speeds], len) = (bodies::<N, M>(), ScsLanes::<N, M>::LEN);
    let packs = |values: &[Scs<N, M>]| -> Vec<[ScsLanes<N, M>; 3]> {
        let pack = |bodies: &[Scs<N, M>]| {
            from_fn(|axis| ScsLanes::from_fn(|lane| bodies[3 * lane + axis]))
        };
        values.chunks(3 * len).map(pack).collect()
    };
    let (place_packs, mut speed_packs) = (packs(&places), packs(&speeds));
    let run = move || {
        for (pack, (place, speed)) in place_packs.iter().zip(&mut speed_packs).enumerate() {
            for other in 0..BODIES {
                let gap = [0, 1, 2].map(|axis| places[3 * other + axis] - place[axis]);
                let mut square = gap[0].square() + gap[1].square() + gap[2].square();
                // A body's gap from itself is zero, so any finite pull adds nothing.
                if other / len == pack {
                    square =
                        Mask::from_fn(|lane| lane == other % len).select(ScsLanes::ONE, square);
                }
                let pull = (square * square.sqrt()).inv();
                (0..3).for_each(|axis| speed[axis] += gap[axis] * pull);
            }
        }
        black_box(&speed_packs)[0][0].extract(0).to_f64()
    };
    vec![on(backend, run), mpfr_n_body::<N, M>()]
}
