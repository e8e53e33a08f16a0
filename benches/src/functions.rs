//! Elementary functions of an `Scs`, against MPFR.

#![cfg_attr(
    not(feature = "scalar-suites"),
    allow(dead_code, reason = "only the suites use the rest")
)]

use crate::operands::{label, label_for, plain_loop, random};
use crate::peers::{Peer, mpfr::Mpfr};
use crate::race::Race;
use gmp_mpfr_sys::mpfr;
use scs::Scs;

/// Arguments in one run.
pub const COUNT: usize = 500;

fn own_kernels<const N: usize>(count: usize) -> Vec<Race> {
    kernels::<N, 52>(Scs::<N, 52>::PRECISION, count)
}

/// The four kernels at every size, and every function at 209 bits.
#[cfg(feature = "scalar-suites")]
pub fn races() -> Vec<Race> {
    let own = [
        own_kernels::<3>,
        own_kernels::<5>,
        own_kernels::<10>,
        own_kernels::<20>,
        own_kernels::<40>,
    ];
    let sizes = own
        .into_iter()
        .flat_map(|races| races(COUNT))
        .chain(crate::operands::at_round_sizes!(kernels(COUNT)));
    sizes.chain(others::<5, 52>()).chain(standard::<5, 52>()).collect()
}

/// The four kernels, with the caches emptied before every call.
#[cfg(feature = "scalar-suites")]
pub fn cold_races() -> Vec<Race> {
    let kernels =
        [own_kernels::<3>(1), own_kernels::<5>(1), own_kernels::<10>(1), own_kernels::<20>(1)];
    let cold = |Race { operation, format, count, prepare }| {
        Race::new(operation, format, count, move || {
            prepare().into_iter().map(crate::race::Contender::cold).collect()
        })
    };
    kernels.into_iter().flatten().map(cold).collect()
}

#[derive(Clone, Copy)]
enum Domain {
    All,
    Positive,
    BelowOne,
    AboveOne,
    /// Below 16, where the error function has not saturated.
    Modest,
}

impl Domain {
    fn operands<const N: usize, const M: u32>(self, seed: u64) -> Vec<Scs<N, M>> {
        let exponents = match self {
            Self::All | Self::Positive => -10..=10,
            Self::BelowOne => -10..=0,
            Self::AboveOne => 1..=10,
            Self::Modest => -2..=4,
        };
        random(seed, COUNT, exponents)
            .into_iter()
            .map(|x| if matches!(self, Self::All | Self::Modest) { x } else { x.abs() })
            .collect()
    }
}

macro_rules! unary_races {
    ($bits:expr, $count:ident: $($ours:ident $peer:ident $domain:ident $($flint:ident)?),*) => {
        vec![$(Race::new(stringify!($ours), label_for::<N, M>($bits), $count, move || {
            let mut a = Domain::$domain.operands::<N, M>(1);
            a.truncate($count);
            vec![
                plain_loop!(a, a, |_, x, i| x[i].$ours()),
                Mpfr::unary($bits, &a, |output, a| output.apply(mpfr::$peer, a)),
                $(#[cfg(has_flint)] crate::peers::flint::$flint($bits, [&a, &a]))?
            ]
        })),*]
    };
}

/// `exp`, `ln`, `sin` and `atan`, against peers of this many bits.
pub fn kernels<const N: usize, const M: u32>(bits: u32, count: usize) -> Vec<Race> {
    unary_races!(bits, count: exp exp All exp, ln log Positive, sin sin All sin, atan atan All)
}

fn others<const N: usize, const M: u32>() -> Vec<Race> {
    let mut races = unary_races!(
        Scs::<N, M>::PRECISION, COUNT:
        exp2 exp2 All, exp10 exp10 All, exp_m1 expm1 All, log2 log2 Positive, log10 log10 Positive, ln_1p log1p Positive,
        cbrt cbrt All, cos cos All, tan tan All, cot cot All, sec sec All, csc csc All, asin asin BelowOne,
        acos acos BelowOne, sinh sinh All, cosh cosh All, tanh tanh All, coth coth All, sech sech All,
        csch csch All, asinh asinh All, acosh acosh AboveOne, atanh atanh BelowOne
    );
    type Unary<const N: usize, const M: u32> = fn(Scs<N, M>) -> Scs<N, M>;
    // MPFR lacks these. It gets the arguments' reciprocals for nothing.
    let of_reciprocals: [(&str, Unary<N, M>, crate::peers::mpfr::Unary, Domain); _] = [
        ("acot", Scs::acot, mpfr::atan, Domain::All),
        ("acsch", Scs::acsch, mpfr::asinh, Domain::All),
        ("asec", Scs::asec, mpfr::acos, Domain::AboveOne),
        ("acsc", Scs::acsc, mpfr::asin, Domain::AboveOne),
        ("acoth", Scs::acoth, mpfr::atanh, Domain::AboveOne),
        ("asech", Scs::asech, mpfr::acosh, Domain::BelowOne),
    ];
    for (name, ours, peer, domain) in of_reciprocals {
        races.push(Race::new(name, label::<N, M>(), COUNT, move || {
            let a = domain.operands::<N, M>(1);
            let reciprocals: Vec<_> = a.iter().map(|a| a.inv()).collect();
            vec![
                plain_loop!(a, a, |_, x, i| ours(x[i])),
                Mpfr::unary(Scs::<N, M>::PRECISION, &reciprocals, move |output, a| {
                    output.apply(peer, a)
                }),
            ]
        }));
    }
    let spare = || std::cell::RefCell::new(Mpfr::from_scs(Scs::<N, M>::ONE));
    races.extend([
        binary::<N, M, _>("powf", Scs::powf, || {
            |output: &mut Mpfr, a: &Mpfr, b: &Mpfr| output.apply_to_pair(mpfr::pow, a, b)
        }),
        binary::<N, M, _>("hypot", Scs::hypot, || {
            |output: &mut Mpfr, a: &Mpfr, b: &Mpfr| output.apply_to_pair(mpfr::hypot, a, b)
        }),
        binary::<N, M, _>("atan2", Scs::atan2, || {
            |output: &mut Mpfr, a: &Mpfr, b: &Mpfr| output.apply_to_pair(mpfr::atan2, a, b)
        }),
        binary::<N, M, _>(
            "log",
            |a, b| a.log(b.abs()),
            move || {
                let of_base = spare();
                move |output: &mut Mpfr, a: &Mpfr, b: &Mpfr| {
                    let mut of_base = of_base.borrow_mut();
                    output.apply(mpfr::abs, b);
                    of_base.apply(mpfr::log, output);
                    output.apply(mpfr::log, a);
                    output.0 /= &of_base.0;
                }
            },
        ),
        power::<N, M, 2>(),
        power::<N, M, 3>(),
        power::<N, M, 13>(),
        power::<N, M, -5>(),
        power::<N, M, 1000>(),
        binary::<N, M, _>(
            "sin_cos",
            |a, _| std::hint::black_box(a.sin_cos()).0,
            move || {
                let cos = spare();
                move |output: &mut Mpfr, a: &Mpfr, _: &Mpfr| {
                    output.sin_cos(&mut cos.borrow_mut(), a)
                }
            },
        ),
    ]);
    races
}

/// The rest of IEEE 754's and C's functions.
fn standard<const N: usize, const M: u32>() -> Vec<Race> {
    let mut races = unary_races!(
        Scs::<N, M>::PRECISION, COUNT:
        erf erf Modest, erfc erfc Modest, gamma gamma Modest, sin_pi sinpi All, cos_pi cospi All, tan_pi tanpi All,
        asin_pi asinpi BelowOne, acos_pi acospi BelowOne, atan_pi atanpi All, exp2_m1 exp2m1 All, exp10_m1 exp10m1 All,
        log2_1p log2p1 Positive, log10_1p log10p1 Positive, rsqrt rec_sqrt Positive
    );
    let pair = |function| {
        move || move |output: &mut Mpfr, a: &Mpfr, b: &Mpfr| output.apply_to_pair(function, a, b)
    };
    let seventh = |function| {
        move || {
            move |output: &mut Mpfr, a: &Mpfr, _: &Mpfr| output.apply_with_integer(function, a, 7)
        }
    };
    races.extend([
        Race::new("ln_gamma", label::<N, M>(), COUNT, || {
            let a = Domain::Modest.operands::<N, M>(1);
            vec![
                plain_loop!(a, a, |_, x, i| x[i].ln_abs_gamma()),
                Mpfr::unary(Scs::<N, M>::PRECISION, &a, Mpfr::ln_gamma),
            ]
        }),
        binary::<N, M, _>("atan2_pi", Scs::atan2_pi, pair(mpfr::atan2pi)),
        binary::<N, M, _>("powr", Scs::powr, pair(mpfr::powr)),
        binary::<N, M, _>("rootn(7)", |a, _| a.rootn(7), seventh(mpfr::rootn_si)),
        binary::<N, M, _>("compound(7)", |a, _| a.compound(7), seventh(mpfr::compound_si)),
    ]);
    races
}

fn power<const N: usize, const M: u32, const EXPONENT: i32>() -> Race {
    binary::<N, M, _>(
        &format!("powi({EXPONENT})"),
        |a, _| a.powi(EXPONENT),
        || {
            |output: &mut Mpfr, a: &Mpfr, _: &Mpfr| {
                output.apply_with_integer(mpfr::pow_si, a, EXPONENT)
            }
        },
    )
}

fn binary<const N: usize, const M: u32, F: Fn(&mut Mpfr, &Mpfr, &Mpfr) + 'static>(
    name: &str,
    ours: fn(Scs<N, M>, Scs<N, M>) -> Scs<N, M>,
    peer: impl Fn() -> F + 'static,
) -> Race {
    Race::new(name, label::<N, M>(), COUNT, move || {
        let (a, b) = (Domain::Positive.operands(1), Domain::All.operands(2));
        let peer = Mpfr::binary(Scs::<N, M>::PRECISION, [&a, &b], peer());
        vec![plain_loop!(a, b, |a, b, i| ours(a[i], b[i])), peer]
    })
}
