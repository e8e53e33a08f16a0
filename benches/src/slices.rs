//! Functions of `f64` slices, against our own scalar loop and the GNU C Library's vector functions.

use crate::doubles::{ANY, Draw, POSITIVE, UNIT, UNSATURATED, hard_inputs};
use crate::race::{Contender, Filling, Race};
use scs::__private::FloatBackend;
use scs_elementary::{self as scalar, Round, slice};
use std::hint::black_box;

/// Three slices of this length fit the first-level cache.
const COUNT: usize = 1024;
const ABOVE_ONE: Draw = Draw::Above(0.0);

type Operands = [Vec<f64>; 2];

fn operands(first: Draw, second: Draw) -> Operands {
    [first.operands(1)[..COUNT].to_vec(), second.operands(2)[..COUNT].to_vec()]
}

fn in_lanes(
    backend: FloatBackend,
    [xs, ys]: Operands,
    function: impl Fn(&[f64], &[f64], &mut [f64]) + 'static,
) -> Contender {
    let outputs = xs.clone();
    let run = move |results: &mut Vec<f64>, _| {
        assert!(backend.treat_as_widest());
        function(&xs, &ys, black_box(results));
    };
    Contender::new("scs", Filling { outputs, run })
}

fn in_turn([xs, ys]: Operands, function: impl Fn(f64, f64) -> f64 + 'static) -> Contender {
    let outputs = xs.clone();
    let run = move |results: &mut Vec<f64>, _| {
        let results = black_box(results).iter_mut();
        results.zip(&xs).zip(&ys).for_each(|((result, &x), &y)| *result = function(x, y));
    };
    Contender::new("the scalar loop", Filling { outputs, run })
}

/// Every race, on each back end that the processor has.
pub fn races() -> Vec<Race> {
    let backends = FloatBackend::ALL.iter().copied().filter(|backend| backend.is_available());
    backends.flat_map(on).collect()
}

fn on(backend: FloatBackend) -> Vec<Race> {
    let mut races = Vec::new();
    let column = format!("{backend:?}").to_uppercase().replace("PORTABLE", "portable");
    macro_rules! nearest {
        ($($name:ident($first:expr $(, $y:ident in $second:expr)?))*) => {$(
            races.push(Race::new(stringify!($name), &column, COUNT, move || {
                let operands = operands($first, [$($second,)? ANY][0]);
                let function = |x, _y| { $(let $y = _y;)? scalar::$name(x $(, $y)?) };
                let ours = in_lanes(backend, operands.clone(), |x, _y, results| { $(let $y = _y;)? slice::$name(x, $($y,)? results) });
                let contenders = [ours, in_turn(operands.clone(), function)].into_iter();
                #[cfg(target_arch = "x86_64")]
                let contenders = contenders.chain(crate::peers::mvec::function(stringify!($name), backend, operands));
                contenders.collect()
            }));
        )*};
    }
    nearest! {
        exp(ANY) log(POSITIVE) sin(ANY) cos(ANY) atan(ANY) pow(POSITIVE, y in ANY)
        exp2(ANY) exp10(ANY) expm1(ANY) log2(POSITIVE) log10(POSITIVE) log1p(POSITIVE) log_base(POSITIVE, y in POSITIVE)
        cbrt(ANY) hypot(ANY, y in ANY) tan(ANY) cot(ANY) sec(ANY) csc(ANY)
        asin(UNIT) acos(UNIT) acot(ANY) asec(ABOVE_ONE) acsc(ABOVE_ONE) atan2(ANY, y in ANY)
        sinh(ANY) cosh(ANY) tanh(ANY) coth(ANY) sech(ANY) csch(ANY)
        asinh(ANY) acosh(ABOVE_ONE) atanh(UNIT) acoth(ABOVE_ONE) asech(Draw::Between(0.0, 1.0)) acsch(ANY)
        erf(UNSATURATED) erfc(UNSATURATED) tgamma(ANY) lgamma(ANY) sinpi(ANY) cospi(ANY) tanpi(ANY)
        asinpi(UNIT) acospi(UNIT) atanpi(ANY) atan2pi(ANY, y in ANY) exp2m1(ANY) exp10m1(ANY)
        log2p1(POSITIVE) log10p1(POSITIVE) rsqrt(POSITIVE) powr(POSITIVE, y in ANY)
    }

    macro_rules! with_integers {
        ($($name:ident)*) => {$(
            races.push(Race::new(stringify!($name), &column, COUNT, move || {
                let [xs, ys] = operands(POSITIVE, Draw::Between(2.0, 20.0));
                let ns = Vec::from_iter(ys.iter().map(|&y| y as i32));
                let ours = in_lanes(backend, [xs.clone(), vec![]], move |xs, _, results| slice::$name(xs, &ns, results));
                vec![ours, in_turn([xs, ys], |x, y| scalar::$name(x, y as i32))]
            }));
        )*};
    }
    with_integers!(pown rootn compound);

    macro_rules! kernels {
        ($($name:ident $twin:ident $draw:ident;)*) => {$(
            let nearest = move |operands| in_lanes(backend, operands, |xs, _, results| slice::$name(xs, results));
            races.push(Race::new(concat!(stringify!($name), ", upward"), &column, COUNT, move || {
                let upward = |xs: &_, _: &_, results: &mut _| slice::$twin(xs, results, black_box(Round::Up));
                vec![in_lanes(backend, operands($draw, ANY), upward), nearest(operands($draw, ANY)).named("nearest")]
            }));
            let hard: fn() -> _ = || hard_inputs(stringify!($name), $draw, scalar::fast::$name);
            for (kind, inputs) in [("hard", hard), ("NaN", || vec![f64::NAN])] {
                races.push(Race::new(format!("{}, all {kind}", stringify!($name)), &column, COUNT, move || {
                    let xs = Vec::from_iter(inputs().into_iter().cycle().take(COUNT));
                    vec![nearest([xs.clone(), xs.clone()]), in_turn([xs.clone(), xs], |x, _| scalar::$name(x))]
                }));
            }
        )*};
    }
    kernels! { exp exp_round ANY; log log_round POSITIVE; sin sin_round ANY; atan atan_round ANY; }
    races
}
