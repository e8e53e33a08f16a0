//! Functions of an `f64`, beside other libraries of them.

use crate::operands::{COUNT, each, pairwise};
use crate::peers::{Peer, mpfr::Mpfr};
use crate::race::{Contender, Race};
use crate::results::Results;
use gmp_mpfr_sys::mpfr;
use rug::Float;
use scs_elementary::{self as ours, Round};
use std::cell::Cell;
use std::hint::black_box;

/// How arguments are drawn.
#[derive(Clone, Copy)]
pub(crate) enum Draw {
    /// Uniform in `±limit`.
    Within(f64),
    /// Positive, with a uniform logarithm from `2^least` to `2^10`.
    Above(f64),
    /// Uniform between two ends.
    #[cfg_attr(not(feature = "all-suites"), expect(dead_code, reason = "only slices draw so"))]
    Between(f64, f64),
}

impl Draw {
    fn values(self, seed: u64) -> impl Iterator<Item = f64> {
        let mut rng = fastrand::Rng::with_seed(seed);
        std::iter::repeat_with(move || match self {
            Self::Within(limit) => limit * (2.0 * rng.f64() - 1.0),
            Self::Between(low, high) => low + (high - low) * rng.f64(),
            Self::Above(least) => (least + (10.0 - least) * rng.f64()).exp2(),
        })
    }

    pub(crate) fn operands(self, seed: u64) -> Vec<f64> {
        self.values(seed).take(COUNT).collect()
    }
}

pub(crate) const ANY: Draw = Draw::Within(10.0);
pub(crate) const UNIT: Draw = Draw::Within(1.0);
/// Where `erf` is not yet ±1.
pub(crate) const UNSATURATED: Draw = Draw::Within(5.0);
pub(crate) const POSITIVE: Draw = Draw::Above(-10.0);

/// What is timed.
#[derive(Clone, Copy)]
enum Measure {
    /// Independent calls.
    Throughput,
    /// Each argument waits for the last result, through two integer operations that leave it as it was.
    Latency,
}

/// The first `f64` of a result.
trait Leading: Results + Copy + Default + 'static {
    fn leading(self) -> f64;
}

impl Leading for f64 {
    fn leading(self) -> f64 {
        self
    }
}

impl Leading for (f64, f64) {
    fn leading(self) -> f64 {
        self.0
    }
}

impl Measure {
    fn of<R: Leading>(
        self,
        name: &'static str,
        draw: Draw,
        function: impl Fn(f64, f64) -> R + 'static,
    ) -> Contender {
        let (xs, ys) = (draw.operands(1), ANY.operands(2));
        let (outputs, last, zero) = (vec![R::default(); xs.len()], Cell::new(0.0f64), black_box(0));
        match self {
            Self::Throughput => Contender::new(
                name,
                pairwise(ys, xs, outputs, move |output, &y, &x| *output = function(x, y)),
            ),
            Self::Latency => Contender::new(
                name,
                pairwise(ys, xs, outputs, move |output, &y, &x| {
                    *output =
                        function(f64::from_bits(x.to_bits() | last.get().to_bits() & zero), y);
                    last.set(output.leading());
                }),
            ),
        }
    }
}

fn unary(
    name: &'static str,
    inputs: Vec<f64>,
    function: impl Fn(f64) -> f64 + 'static,
) -> Contender {
    Contender::new(name, each(inputs.clone(), inputs, move |output, &x| *output = function(x)))
}

macro_rules! std_function {
    (exp10) => {
        |x: f64| 10f64.powf(x)
    };
    ($name:ident) => {
        f64::$name
    };
}

/// Every function that CORE-MATH has too, to nearest; then directed modes and hard inputs.
pub fn races() -> Vec<Race> {
    macro_rules! nearest {
        ($arity:ident: $($name:ident $draw:expr, $pxfm:ident $($std:ident $($crlibm:ident)?)?;)*) => {
            [$([("throughput", Measure::Throughput), ("latency", Measure::Latency)].map(|(column, measure)| {
                Race::new(stringify!($name), column, COUNT, move || {
                    vec![
                        measure.of("scs", $draw, nearest!(@$arity ours::$name)),
                        measure.of("CORE-MATH", $draw, nearest!(@$arity core_math::$name)),
                        measure.of("pxfm", $draw, nearest!(@$arity pxfm::$pxfm)),
                        // In any other build it checks the processor at each FMA.
                        #[cfg(any(target_feature = "fma", target_arch = "aarch64"))]
                        measure.of("metallic", $draw, nearest!(@$arity metallic::$name)),
                        $($(measure.of("CRlibm", $draw, nearest!(@$arity crlibm::$crlibm)),)?
                        measure.of("libm", $draw, nearest!(@$arity libm::$name)),
                        measure.of("std", $draw, nearest!(@$arity std_function!($std))),)?
                    ]
                })
            })),*].into_iter().flatten()
        };
        (@unary $function:expr) => { |x, _| ($function)(x) };
        (@binary $function:expr) => { $function };
    }
    let mut races = Vec::from_iter(nearest! { unary:
        exp ANY, f_exp exp exp_rn; log POSITIVE, f_log ln ln_rn; sin ANY, f_sin sin sin_rn; cos ANY, f_cos cos cos_rn;
        atan ANY, f_atan atan atan_rn; exp2 ANY, f_exp2 exp2; exp10 ANY, f_exp10 exp10; expm1 ANY, f_expm1 exp_m1 exp_m1_rn;
        log2 POSITIVE, f_log2 log2 log2_rn; log10 POSITIVE, f_log10 log10 log10_rn; log1p POSITIVE, f_log1p ln_1p ln_1p_rn;
        cbrt ANY, f_cbrt cbrt; sincos ANY, f_sincos sin_cos; tan ANY, f_tan tan tan_rn; asin UNIT, f_asin asin asin_rn;
        acos UNIT, f_acos acos acos_rn; sinh ANY, f_sinh sinh sinh_rn; cosh ANY, f_cosh cosh cosh_rn; tanh ANY, f_tanh tanh;
        asinh ANY, f_asinh asinh; acosh Draw::Above(0.0), f_acosh acosh; atanh UNIT, f_atanh atanh;
        erf UNSATURATED, f_erf; erfc ANY, f_erfc; tgamma ANY, f_tgamma; lgamma ANY, f_lgamma; sinpi ANY, f_sinpi;
        cospi ANY, f_cospi; tanpi ANY, f_tanpi; asinpi UNIT, f_asinpi; acospi UNIT, f_acospi; atanpi ANY, f_atanpi;
        exp2m1 ANY, f_exp2m1; exp10m1 ANY, f_exp10m1; log2p1 POSITIVE, f_log2p1; log10p1 POSITIVE, f_log10p1;
        rsqrt POSITIVE, f_rsqrt;
    });
    races.extend(nearest! { binary: pow POSITIVE, f_pow powf; hypot ANY, f_hypot hypot; atan2 ANY, f_atan2 atan2; atan2pi ANY, f_atan2pi; });

    macro_rules! kernels {
        ($($name:ident $twin:ident $draw:ident;)*) => {$(
            races.push(Race::new(stringify!($name), "upward", COUNT, || {
                let mode = black_box(Round::Up);
                vec![unary("scs", $draw.operands(1), move |x| ours::$twin(x, mode)), unary("nearest", $draw.operands(1), ours::$name)]
            }));
            races.push(Race::new(stringify!($name), "hard", HARD_COUNT, || {
                let inputs = hard_inputs(stringify!($name), $draw, ours::fast::$name);
                let floats = || inputs.iter().map(|&x| Mpfr(Float::with_val(53, x))).collect();
                let peer = each(floats(), floats(), |output, x| output.apply(mpfr::$name, x));
                vec![unary("scs", inputs, ours::$name), Contender::new(Mpfr::NAME, peer)]
            }));
        )*};
    }
    kernels! { exp exp_round ANY; log log_round POSITIVE; sin sin_round ANY; atan atan_round ANY; }
    races
}

pub(crate) const HARD_COUNT: usize = 500;

/// Inputs that the fast phase declines: published ones if `SCS_TEST_DATA` names their folder, and
/// otherwise random ones, on which MPFR has less to do.
pub(crate) fn hard_inputs(name: &str, draw: Draw, fast: fn(f64, Round) -> Option<f64>) -> Vec<f64> {
    let is_hard = |x: &f64| x.is_normal() && *x != 1.0 && fast(*x, Round::NearestEven).is_none();
    let Ok(folder) = std::env::var("SCS_TEST_DATA") else {
        return draw.values(1).filter(is_hard).take(HARD_COUNT).collect();
    };
    let text = std::fs::read_to_string(format!("{folder}/hard-cases/{name}.txt"))
        .expect("SCS_TEST_DATA holds hard-cases/");
    let listed =
        text.lines().filter_map(|line| u64::from_str_radix(line, 16).ok().map(f64::from_bits));
    let mut inputs: Vec<_> = listed.filter(is_hard).collect();
    fastrand::Rng::with_seed(1).shuffle(&mut inputs);
    inputs.into_iter().cycle().take(HARD_COUNT).collect()
}
