//! Functions of an `f64`, beside other libraries of them.

use crate::operands::{COUNT, each, pairwise};
use crate::peers::{Peer, mpfr::Mpfr};
use crate::race::{Contender, Race};
use gmp_mpfr_sys::mpfr;
use rug::Float;
use scs_elementary::{self as ours, Round};
use std::hint::black_box;

/// How arguments are drawn.
#[derive(Clone, Copy)]
enum Draw {
    /// Uniform in `±limit`.
    Within(f64),
    /// Positive, with a uniform logarithm from `2^least` to `2^10`.
    Above(f64),
}

impl Draw {
    fn values(self, seed: u64) -> impl Iterator<Item = f64> {
        let mut rng = fastrand::Rng::with_seed(seed);
        std::iter::repeat_with(move || match self {
            Self::Within(limit) => limit * (2.0 * rng.f64() - 1.0),
            Self::Above(least) => (least + (10.0 - least) * rng.f64()).exp2(),
        })
    }

    fn operands(self, seed: u64) -> Vec<f64> {
        self.values(seed).take(COUNT).collect()
    }
}

const ANY: Draw = Draw::Within(10.0);
const UNIT: Draw = Draw::Within(1.0);
const POSITIVE: Draw = Draw::Above(-10.0);

fn unary<R: Default + Clone + 'static>(
    name: &'static str,
    inputs: Vec<f64>,
    function: impl Fn(f64) -> R + 'static,
) -> Contender {
    let outputs = vec![R::default(); inputs.len()];
    Contender::new(name, each(inputs, outputs, move |output, &x| *output = function(x)))
}

fn binary(
    name: &'static str,
    first: Draw,
    function: impl Fn(f64, f64) -> f64 + 'static,
) -> Contender {
    Contender::new(
        name,
        pairwise(first.operands(1), ANY.operands(2), vec![0.0; COUNT], move |output, &x, &y| {
            *output = function(x, y)
        }),
    )
}

macro_rules! std_function {
    (exp10) => {
        |x| 10f64.powf(x)
    };
    ($name:ident) => {
        f64::$name
    };
}

/// Every function that CORE-MATH has too, to nearest; then directed modes and hard inputs.
pub fn races() -> Vec<Race> {
    macro_rules! nearest {
        ($contender:ident: $($name:ident $draw:expr, $pxfm:ident $std:ident $($crlibm:ident)?;)*) => {
            [$(Race::new(stringify!($name), "nearest", COUNT, || vec![
                nearest!(@$contender "scs", $draw, ours::$name),
                nearest!(@$contender "CORE-MATH", $draw, core_math::$name),
                nearest!(@$contender "pxfm", $draw, pxfm::$pxfm),
                nearest!(@$contender "metallic", $draw, metallic::$name),
                $(nearest!(@$contender "CRlibm", $draw, crlibm::$crlibm),)?
                nearest!(@$contender "libm", $draw, libm::$name),
                nearest!(@$contender "std", $draw, std_function!($std)),
            ])),*]
        };
        (@unary $name:literal, $draw:expr, $function:expr) => { unary($name, $draw.operands(1), $function) };
        (@binary $name:literal, $draw:expr, $function:expr) => { binary($name, $draw, $function) };
    }
    let mut races = Vec::from(nearest! { unary:
        exp ANY, f_exp exp exp_rn; log POSITIVE, f_log ln ln_rn; sin ANY, f_sin sin sin_rn; cos ANY, f_cos cos cos_rn;
        atan ANY, f_atan atan atan_rn; exp2 ANY, f_exp2 exp2; exp10 ANY, f_exp10 exp10; expm1 ANY, f_expm1 exp_m1 exp_m1_rn;
        log2 POSITIVE, f_log2 log2 log2_rn; log10 POSITIVE, f_log10 log10 log10_rn; log1p POSITIVE, f_log1p ln_1p ln_1p_rn;
        cbrt ANY, f_cbrt cbrt; sincos ANY, f_sincos sin_cos; tan ANY, f_tan tan tan_rn; asin UNIT, f_asin asin asin_rn;
        acos UNIT, f_acos acos acos_rn; sinh ANY, f_sinh sinh sinh_rn; cosh ANY, f_cosh cosh cosh_rn; tanh ANY, f_tanh tanh;
        asinh ANY, f_asinh asinh; acosh Draw::Above(0.0), f_acosh acosh; atanh UNIT, f_atanh atanh;
    });
    races.extend(nearest! { binary: pow POSITIVE, f_pow powf; hypot ANY, f_hypot hypot; atan2 ANY, f_atan2 atan2; });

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

const HARD_COUNT: usize = 500;

/// Inputs that the fast phase declines: published ones if `SCS_TEST_DATA` names their folder, and
/// otherwise random ones, on which MPFR has less to do.
fn hard_inputs(name: &str, draw: Draw, fast: fn(f64, Round) -> Option<f64>) -> Vec<f64> {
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
