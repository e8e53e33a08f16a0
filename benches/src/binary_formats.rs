//! Functions of an `f32` beside CORE-MATH's, and of a binary128 beside MPFR's.

use crate::doubles::{ANY, Draw, POSITIVE, UNIT, UNSATURATED};
use crate::operands::{COUNT, each, on_slices, pairwise, random};
use crate::peers::Peer;
use crate::peers::mpfr::{Mpfr, Unary};
use crate::race::{Contender, Race};
use crate::results::Results;
use gmp_mpfr_sys::mpfr;
use rug::Float;
use scs::{Round, Scs157};
use scs_elementary::{self as ours, BinaryFormat, Function, evaluate_in, slice};

/// Both kinds.
pub fn races() -> Vec<Race> {
    singles().into_iter().chain(quadruples()).collect()
}

fn operands(draw: Draw) -> [Vec<f32>; 2] {
    [ANY.operands(2), draw.operands(1)].map(|values| values.into_iter().map(|x| x as f32).collect())
}

fn in_turn(
    name: &'static str,
    draw: Draw,
    function: impl Fn(f32, f32) -> f32 + 'static,
) -> Contender {
    let [ys, xs] = operands(draw);
    Contender::new(
        name,
        pairwise(ys, xs, vec![0.0; COUNT], move |output, &y, &x| *output = function(x, y)),
    )
}

fn in_lanes(draw: Draw, function: impl Fn(&[f32], &[f32], &mut [f32]) + 'static) -> Contender {
    let [ys, xs] = operands(draw);
    Contender::new(
        "scs",
        on_slices(ys, xs, vec![0.0; COUNT], move |outputs, ys, xs| function(xs, ys, outputs)),
    )
}

/// Every function that CORE-MATH has too. It has no form for slices, so its plain loop races both of ours.
pub fn singles() -> Vec<Race> {
    let mut races = Vec::new();
    macro_rules! races {
        ($($name:ident($draw:expr $(, $y:ident)?))*) => {$(
            let peer = || in_turn("CORE-MATH", $draw, |x, _y| { $(let $y = _y;)? core_math::$name(x $(, $y)?) });
            races.push(Race::new(stringify!($name), "scalar", COUNT, move || {
                vec![in_turn("scs", $draw, |x, _y| { $(let $y = _y;)? ours::$name(x $(, $y)?) }), peer()]
            }));
            races.push(Race::new(stringify!($name), "slice", COUNT, move || {
                vec![in_lanes($draw, |x, _y, results| { $(let $y = _y;)? slice::$name(x, $($y,)? results) }), peer()]
            }));
        )*};
    }
    races! {
        expf(ANY) exp2f(ANY) exp10f(ANY) expm1f(ANY) exp2m1f(ANY) exp10m1f(ANY)
        logf(POSITIVE) log2f(POSITIVE) log10f(POSITIVE) log1pf(POSITIVE) log2p1f(POSITIVE) log10p1f(POSITIVE)
        sinf(ANY) cosf(ANY) tanf(ANY) sinpif(ANY) cospif(ANY) tanpif(ANY)
        asinf(UNIT) acosf(UNIT) atanf(ANY) asinpif(UNIT) acospif(UNIT) atanpif(ANY) atan2f(ANY, y) atan2pif(ANY, y)
        sinhf(ANY) coshf(ANY) tanhf(ANY) asinhf(ANY) acoshf(Draw::Above(0.0)) atanhf(UNIT)
        cbrtf(ANY) rsqrtf(POSITIVE) hypotf(ANY, y) powf(POSITIVE, y) erff(UNSATURATED) erfcf(UNSATURATED) tgammaf(ANY) lgammaf(ANY)
    }
    races
}

#[derive(Clone, Copy)]
struct Quadruple(u128);

impl Results for Quadruple {
    fn numbers(&self) -> Vec<Float> {
        vec![Float::with_val(113, Scs157::from_bits_in(BinaryFormat::F128, self.0).to_rug())]
    }
}

/// We read and write bits, and find the flags. MPFR does neither.
pub fn quadruples() -> Vec<Race> {
    let race = |(function, peer): (Function, Unary)| {
        Race::new(function, "binary128", COUNT, move || {
            let bits = |x: Scs157| Quadruple(x.abs().to_bits_in(BinaryFormat::F128, Round::Zero));
            let inputs = Vec::from_iter(random(1, COUNT, -10..=10).into_iter().map(bits));
            let floats = Vec::from_iter(inputs.numbers().into_iter().map(Mpfr));
            let evaluate = move |x: &Quadruple| {
                evaluate_in(BinaryFormat::F128, function, x.0, Round::NearestEven).0
            };
            vec![
                Contender::new(
                    "scs",
                    each(inputs.clone(), inputs, move |output, x| output.0 = evaluate(x)),
                ),
                Contender::new(
                    Mpfr::NAME,
                    each(floats.clone(), floats, move |output, x| output.apply(peer, x)),
                ),
            ]
        })
    };
    [(Function::Exp, mpfr::exp as Unary), (Function::Log, mpfr::log), (Function::Sin, mpfr::sin)]
        .map(race)
        .into()
}
