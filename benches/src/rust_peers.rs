//! Arithmetic beside other Rust crates, each at the same guaranteed bits, and `f256` at its own 237
//! against the formats on either side of that.
//!
//! The heap floats return new values, so allocation is part of their time.

use crate::operands::{COUNT, label, pairwise, usual};
use crate::race::{Contender, Filling, Race};
use astro_float::{BigFloat, RoundingMode::ToEven};
use dashu_float::{FBig, round::mode::HalfEven};
use f256::f256;
use malachite_float::Float as Malachite;
use scs::Scs;

/// Every race, for every format.
pub fn races() -> Vec<Race> {
    [of::<3, 52>(), of::<5, 52>(), of::<6, 52>(), of::<10, 52>(), of::<20, 52>()]
        .into_iter()
        .flatten()
        .collect()
}

/// The value as a sum of exact `f64`s, which every crate takes.
fn parts<const N: usize, const M: u32>(mut rest: Scs<N, M>) -> impl Iterator<Item = f64> {
    std::iter::from_fn(move || {
        Some(rest.to_f64()).filter(|&part| part != 0.0).inspect(|&part| rest -= part)
    })
}

/// `f256` has the fewest bits beside the format that it races.
const F256_BITS: u32 = 237;

/// Makes a contender, once it has shown that it computes what we do, to its last few bits.
fn contender<const N: usize, const M: u32, T: Clone + PartialOrd + 'static>(
    name: &'static str,
    ours: fn(Scs<N, M>, Scs<N, M>) -> Scs<N, M>,
    from_f64: impl Fn(f64) -> T,
    add: impl Fn(&T, &T) -> T,
    operation: impl Fn(&T, &T) -> T + 'static,
) -> Contender {
    let convert = |value: Scs<N, M>| {
        parts(value).map(&from_f64).reduce(|sum, part| add(&sum, &part)).expect("not zero")
    };
    let (a, b) = (Vec::from_iter(usual(1).into_iter().map(Scs::abs)), usual(2));
    let bits = Scs::<N, M>::PRECISION.min(if name == "f256" { F256_BITS } else { u32::MAX });
    for (&a, &b) in a.iter().zip(&b).take(100) {
        // A sum may cancel, so the operands' own roundings count too.
        let (expected, result) = (ours(a, b), operation(&convert(a), &convert(b)));
        let slack = (expected.abs() + a).mul_pow2(8 - bits as i32);
        assert!(
            convert(expected - slack) < result && result < convert(expected + slack),
            "{name} on {a} and {b}"
        );
    }
    let [a, b] = [a, b].map(|values| Vec::from_iter(values.into_iter().map(convert)));
    let Filling { mut outputs, mut run } =
        pairwise(a.clone(), b, a, move |output, a, b| *output = operation(a, b));
    Contender::apart(name, move |rotation| run(&mut outputs, rotation))
}

macro_rules! race {
    ($name:literal, |$a:ident, $b:ident, $bits:ident| $ours:expr, $astro:expr, $dashu:expr, $malachite:expr) => {
        Race::new($name, label::<N, M>(), COUNT, || {
            let $bits = Scs::<N, M>::PRECISION as usize;
            let ours = |$a: Scs<N, M>, $b: Scs<N, M>| $ours;
            let dashu =
                |x| FBig::<HalfEven>::try_from(x).expect("finite").with_precision($bits).value();
            let mut contenders = vec![
                contender::<N, M, _>(
                    "scs",
                    ours,
                    Scs::<N, M>::from,
                    |a, b| a + b,
                    |&$a, &$b| $ours,
                ),
                contender::<N, M, _>(
                    "astro-float",
                    ours,
                    |x| BigFloat::from_f64(x, $bits),
                    |a, b| a.add(b, $bits, ToEven),
                    move |$a, $b| $astro,
                ),
                contender::<N, M, _>("dashu-float", ours, dashu, |a, b| a + b, |$a, $b| $dashu),
                contender::<N, M, _>(
                    "malachite-float",
                    ours,
                    Malachite::from,
                    |a, b| a.add_prec_ref_ref(b, $bits as u64).0,
                    move |$a, $b| $malachite.0,
                ),
            ];
            if matches!(N, 5 | 6) {
                contenders.push(contender::<N, M, _>(
                    "f256",
                    ours,
                    f256::from,
                    |a, b| a + b,
                    |&$a, &$b| $ours,
                ));
            }
            contenders
        })
    };
}

fn of<const N: usize, const M: u32>() -> Vec<Race> {
    vec![
        race!(
            "add",
            |a, b, bits| a + b,
            a.add(b, bits, ToEven),
            a + b,
            a.add_prec_ref_ref(b, bits as u64)
        ),
        race!(
            "mul",
            |a, b, bits| a * b,
            a.mul(b, bits, ToEven),
            a * b,
            a.mul_prec_ref_ref(b, bits as u64)
        ),
        race!(
            "div",
            |a, b, bits| a / b,
            a.div(b, bits, ToEven),
            a / b,
            a.div_prec_ref_ref(b, bits as u64)
        ),
        race!(
            "sqrt",
            |a, _b, bits| a.sqrt(),
            a.sqrt(bits, ToEven),
            a.sqrt(),
            a.sqrt_prec_ref(bits as u64)
        ),
    ]
}

#[test]
fn peers_compute_what_we_do() {
    assert!(races().iter().all(|race| (race.prepare)().len() >= 4));
}
