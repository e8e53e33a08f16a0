//! Scalar arithmetic and conversions.

use crate::operands::{COUNT, Data, each, label, label_for, pairwise, plain_loop, random, usual};
#[cfg(has_flint)]
use crate::peers::flint;
use crate::peers::{Peer, mpf::Mpf, mpfr::Mpfr};
use crate::race::{Contender, Race};
use crate::results::Roughly;
use scs::Scs;

/// Joins a function's races for each of our own sizes.
#[cfg(feature = "scalar-suites")]
macro_rules! for_formats {
    ($races:ident) => {
        for_formats!($races: 3 52, 4 52, 5 52, 10 52, 20 52, 40 52, 8 30)
    };
    ($races:ident: $($n:literal $m:literal),*) => {
        [$($races::<$n, $m>()),*].into_iter().flatten()
    };
}

/// Every race, for every format.
#[cfg(feature = "scalar-suites")]
pub fn races() -> Vec<Race> {
    for_formats!(of).chain(crate::operands::at_round_sizes!(basic())).collect()
}

/// Sums, products and quotients of each kind of [`Data`].
#[cfg(feature = "scalar-suites")]
pub fn ordinary_races() -> Vec<Race> {
    for_formats!(ordinary).collect()
}

/// Ours, then the same expression for each peer, named `P`. scslib has only one format.
macro_rules! against_all {
    ($ours:expr, $peer:expr) => {{
        vec![
            Some($ours),
            Some({
                type P = Mpfr;
                $peer
            }),
            Some({
                type P = Mpf;
                $peer
            }),
            #[cfg(feature = "scalar-suites")]
            ((N, M) == (8, 30)).then(|| {
                type P = crate::peers::scslib::Scslib;
                $peer
            }),
        ]
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
    }};
}

/// Defines the contenders for an operator.
macro_rules! binary {
    ($($method:ident $operator:tt),*) => {$(
        fn $method<const N: usize, const M: u32>(bits: u32, [a, b]: [Vec<Scs<N, M>>; 2]) -> Vec<Contender> {
            let ours = plain_loop!(a, b, |a, b, i| a[i] $operator b[i]);
            let contenders = against_all!(ours, P::binary(bits, [&a, &b], P::$method));
            #[cfg(has_flint)]
            let contenders = contenders.into_iter().chain([flint::$method(bits, [&a, &b])]).collect();
            contenders
        }
    )*};
}

binary!(add +, mul *, div /);

/// The same on each kind of [`Data`].
pub fn ordinary<const N: usize, const M: u32>() -> Vec<Race> {
    let mut races = Vec::new();
    for (name, contenders) in [("add", add::<N, M> as fn(_, _) -> _), ("mul", mul), ("div", div)] {
        races.extend(Data::ALL.map(|data| {
            Race::new(format!("{name}, {}", data.name()), label::<N, M>(), COUNT, move || {
                // `mpf` aborts on a zero divisor.
                let is_dense = name == "div" && matches!(data, Data::HalfZeros);
                let right = if is_dense { usual(2) } else { data.operands(2) };
                contenders(Scs::<N, M>::PRECISION, [data.operands(1), right])
            })
        }));
    }
    races
}

/// The five operations, against peers of this many bits.
pub fn basic<const N: usize, const M: u32>(bits: u32) -> Vec<Race> {
    let race = |operation: &str, prepare: fn(u32) -> Vec<Contender>| {
        Race::new(operation, label_for::<N, M>(bits), COUNT, move || prepare(bits))
    };
    vec![
        race("add", |bits| add::<N, M>(bits, [1, 2].map(usual))),
        race("mul", |bits| mul::<N, M>(bits, [1, 2].map(usual))),
        race("square", |bits| {
            let a = usual::<N, M>(1);
            against_all!(plain_loop!(a, a, |_, x, i| x[i].square()), P::unary(bits, &a, P::square))
        }),
        race("div", |bits| div::<N, M>(bits, [1, 2].map(usual))),
        race("sqrt", |bits| {
            let a: Vec<_> = usual::<N, M>(1).into_iter().map(Scs::abs).collect();
            vec![
                plain_loop!(a, a, |_, x, i| x[i].sqrt()),
                Mpfr::unary(bits, &a, Mpfr::sqrt),
                Mpf::unary(bits, &a, Mpf::sqrt),
                #[cfg(has_flint)]
                flint::sqrt(bits, [&a, &a]),
            ]
        }),
    ]
}

/// Those, and longer expressions and conversions, at the format's own size.
pub fn of<const N: usize, const M: u32>() -> Vec<Race> {
    let race = |operation: &str, prepare: fn() -> Vec<Contender>| {
        Race::new(operation, label::<N, M>(), COUNT, prepare)
    };
    let others = [
        race("mul_add", mul_add::<N, M>),
        race("mul, in a chain", || against_all!(chain::<N, M>(), peer_chain::<P, N, M>())),
        race("Horner step", || against_all!(horner::<N, M>(), peer_horner::<P, N, M>())),
        race("from f64", || {
            let a = usual::<N, M>(1);
            let doubles = || a.iter().map(|a| a.to_f64()).collect::<Vec<_>>();
            against_all!(
                plain_loop!(a, doubles(), |_, x, i| Scs::from_f64(x[i])),
                Contender::new(
                    P::NAME,
                    each(doubles(), P::convert(&a), |output, x| output.set_f64(*x))
                )
            )
        }),
        race("to f64", || {
            let a = usual::<N, M>(1);
            against_all!(
                plain_loop!(a, a => vec![0.0; COUNT], |_, x, i| x[i].to_f64()),
                Contender::new(
                    P::NAME,
                    each(P::convert(&a), vec![0.0; COUNT], |output, x| *output = x.get_f64())
                )
            )
        }),
    ];
    basic::<N, M>(Scs::<N, M>::PRECISION).into_iter().chain(others).collect()
}

fn mul_add<const N: usize, const M: u32>() -> Vec<Contender> {
    let (a, b, c) = (usual::<N, M>(1), usual(2), usual(3));
    let pairs = Mpfr::convert(&a).into_iter().zip(Mpfr::convert(&c)).collect();
    let peer = pairwise(pairs, Mpfr::convert(&b), Mpfr::convert(&a), |output, (a, c), b| {
        output.mul_add(a, b, c)
    });
    let pairs: Vec<_> = a.iter().copied().zip(c).collect();
    let ours = plain_loop!(pairs, b => a, |pairs, b, i| pairs[i].0.mul_add(b[i], pairs[i].1));
    vec![ours, Contender::new(Mpfr::NAME, peer)]
}

/// Their product stays in an `f64`'s range.
fn factors<const N: usize, const M: u32>() -> Vec<Scs<N, M>> {
    let mut factors = random(1, COUNT, -10..=10);
    let scale = factors.iter().product::<Scs<N, M>>().exponent().expect("no factor is zero");
    factors[COUNT / 2] = factors[COUNT / 2].mul_pow2(-scale);
    factors
}

/// Each product waits for the one before. The exponents wander by a few hundred.
fn chain<const N: usize, const M: u32>() -> Contender {
    let factors = factors::<N, M>();
    Contender::giving("scs", move |rotation| {
        let mut value = factors[rotation % COUNT].square();
        for factor in &factors {
            value *= factor;
        }
        Roughly(value.to_f64())
    })
}

fn peer_chain<P: Peer, const N: usize, const M: u32>() -> Contender {
    let factors = P::convert(&factors::<N, M>());
    let [mut even, mut odd] = [(); 2].map(|()| P::from_scs(Scs::<N, M>::ONE));
    Contender::giving(P::NAME, move |rotation| {
        even.square(&factors[rotation % COUNT]);
        for pair in factors.chunks_exact(2) {
            odd.mul(&even, &pair[0]);
            even.mul(&odd, &pair[1]);
        }
        Roughly(even.get_f64())
    })
}

/// Points in ±[1/2, 1), where the running value keeps the coefficients' size.
fn points<const N: usize, const M: u32>() -> Vec<Scs<N, M>> {
    random(3, COUNT, 0..=0)
}

/// One long dependent chain, so this is latency: a mul and an add each step.
fn horner<const N: usize, const M: u32>() -> Contender {
    let (coefficients, points) = (usual::<N, M>(1), points::<N, M>());
    Contender::giving("scs", move |rotation| {
        let (x, mut value) = (points[rotation % COUNT], Scs::ONE);
        for &coefficient in &coefficients {
            value = value * x + coefficient;
        }
        Roughly(value.to_f64())
    })
}

fn peer_horner<P: Peer, const N: usize, const M: u32>() -> Contender {
    let (coefficients, points) = (P::convert(&usual::<N, M>(1)), P::convert(&points::<N, M>()));
    let (mut value, mut product) = (P::from_scs(Scs::<N, M>::ONE), P::from_scs(Scs::<N, M>::ONE));
    Contender::giving(P::NAME, move |rotation| {
        value.set_f64(1.0);
        for coefficient in &coefficients {
            product.mul(&value, &points[rotation % COUNT]);
            value.add(&product, coefficient);
        }
        Roughly(value.get_f64())
    })
}
