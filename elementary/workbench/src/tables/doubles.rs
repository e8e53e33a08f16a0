//! The fast phase's tables and constants.

use super::polynomials::{ASIN_RADIUS, LOG_RADIUS};
use super::real::{atan, ln};
use super::{Generated, lines};
use anyhow::{Context, Result, ensure};
use scs::__private::Algebraic;
use scs::{Round, Scs209};
use scs_elementary::__private::kernels::{asin::NEAREST, atan::REACH, log::FIRST_CELL};
use scs_elementary::series::{self, Enclosure, RBig, UBig, ratio};
use std::iter::{once, repeat, repeat_with};

const BITS: usize = 400;

fn real(value: &Enclosure) -> Result<Scs209> {
    Ok(value.round(Round::NearestEven).context("a table's value is too near a boundary")?.0)
}

pub(super) fn pair(value: Scs209) -> String {
    split(value, value.to_f64())
}

fn split(value: Scs209, hi: f64) -> String {
    format!("Pair {{ hi: {hi:?}, lo: {:?} }}", (value - hi).to_f64())
}

/// The nearest multiple of `2^-places`.
fn to_places(value: Scs209, places: i32) -> f64 {
    value.mul_pow2(places).round().mul_pow2(-places).to_f64()
}

fn rational(value: f64) -> Result<RBig> {
    RBig::try_from(value).ok().context("not finite")
}

/// `j/256` of a constant, far more precisely than the tables need.
fn part_of(constant: &Enclosure, j: i64) -> RBig {
    RBig::from_parts(constant.lower() * j, UBig::ONE << (8 - constant.exponent()) as usize)
}

fn array(name: &str, about: &str, element: &str, items: Vec<String>, per_line: usize) -> String {
    format!(
        "\n/// {about}\npub static {name}: [{element}; {}] = [\n{}];\n",
        items.len(),
        lines(items, per_line)
    )
}

pub(super) fn file() -> Result<Generated> {
    let (pi, ln_2) = (series::pi(1500)?, series::ln_2(BITS)?);
    let (near_pi, near_ln_2, ln_10) = (real(&pi)?, real(&ln_2)?, real(&ln(&ratio(10, 1), BITS)?)?);
    let mut text =
        String::from("\nuse super::shapes::{Arc, Cell};\nuse crate::fast::pair::Pair;\n\n");
    for (name, value) in [
        ("PI", pair(near_pi)),
        ("FRAC_1_PI", pair(near_pi.inv())),
        ("FRAC_2_SQRT_PI", pair(2.0 / near_pi.sqrt())),
        ("LN_SQRT_TAU", pair((2.0 * near_pi).ln() / 2.0)),
        ("LN_2", pair(near_ln_2)),
        ("LN_10", pair(ln_10)),
        ("LOG2_E", pair(near_ln_2.inv())),
        ("LOG10_E", pair(ln_10.inv())),
        ("EXP_STEP", split(near_ln_2 / 256.0, to_places(near_ln_2 / 256.0, 42))),
        ("LOG_STEP", split(near_ln_2, to_places(near_ln_2, 42))),
    ] {
        text += &format!("pub const {name}: Pair = {value};\n");
    }
    let step = near_pi / 256.0;
    let first = to_places(step, 33);
    let second = to_places(step - first, 60);
    text += &format!(
        "pub const ANGLE_STEP: [f64; 3] = {:?};\n",
        [first, second, (step - first - second).to_f64()]
    );

    let power = |j| {
        Ok(pair(if j == 0 { Scs209::ONE } else { real(&series::exp(&part_of(&ln_2, j), BITS)?)? }))
    };
    text += &array(
        "POWERS_OF_TWO",
        "`2^(j/256)`.",
        "Pair",
        (0..256).map(power).collect::<Result<_>>()?,
        1,
    );

    let sine = |j| match j {
        0 | 256 => Ok(pair(Scs209::ZERO)),
        128 => Ok(pair(Scs209::ONE)),
        _ => Ok(pair(real(&series::sin_cos(&part_of(&pi, j), BITS)?.0)?)),
    };
    text += &array(
        "SINES",
        "`sin(j·π/256)`, to three quarters of a turn, so that every cosine is 128 entries on.",
        "Pair",
        (0..384).map(sine).collect::<Result<_>>()?,
        1,
    );

    let points = ((1.0 / REACH).to_bits() >> 48..=REACH.to_bits() >> 48)
        .map(|top| f64::from_bits(top << 48));
    let angles = points.map(|t| {
        let least = real(&atan(&rational(t)?.min(RBig::ONE / rational(t)?), BITS)?)?;
        Ok(pair(if t > 1.0 { near_pi / 2.0 - least } else { least }))
    });
    text += &array(
        "ARCTANGENTS",
        "`atan t`, for each `t` of five bits in the table's reach. Zeros follow, so that any byte is an index.",
        "Pair",
        angles.chain(repeat_with(|| Ok(pair(Scs209::ZERO)))).take(256).collect::<Result<_>>()?,
        1,
    );

    let gaps =
        (NEAREST.to_bits() >> 48..=1f64.to_bits() >> 48).map(|top| f64::from_bits(top << 48));
    let arcs = once(0.0).chain(gaps).chain(repeat(1.0)).map(|gap| arc(gap, near_pi));
    text += &array(
        "ARCS",
        "For `t = 1`, and then each `t` that is below 1 by a number of five bits. The last repeats, so that any byte is an index.",
        "Arc",
        arcs.take(256).collect::<Result<_>>()?,
        1,
    );

    text += &array(
        "LOGARITHMS",
        "By the top seven bits of the offset from `FIRST_CELL`.",
        "Cell",
        (0..128).map(cell).collect::<Result<_>>()?,
        1,
    );

    let turns =
        Enclosure::of(&pi.to_ball(1400).mul_pow2(1).inv()).floor_scaled(64 * 19).context("1/2π")?;
    let word =
        |j: usize| format!("{:#018x}", (&turns >> (64 * (19 - j))) & series::IBig::from(u64::MAX));
    text += &array(
        "TURNS_PER_RADIAN",
        "`1/2π`, truncated, from its integer part on.",
        "u64",
        (0..20).map(word).collect(),
        4,
    );
    Ok(Generated { path: "elementary/src/fast/kernels/tables.rs", text })
}

/// The point whose sine is `1 − gap`.
fn arc(gap: f64, pi: Scs209) -> Result<String> {
    let sin = Scs209::ONE - gap;
    let cos = (1.0 - sin.square()).sqrt();
    // The half angle's tangent is at most 1.
    let tangent = sin / (1.0 + cos);
    let parts = (0..4).scan(tangent, |rest, _| Some(rest.to_f64()).inspect(|part| *rest -= *part));
    let tangent =
        parts.map(rational).try_fold(RBig::ZERO, |sum, part| part.map(|part| sum + part))?;
    let angle = match gap {
        0.0 => pi / 2.0,
        1.0 => Scs209::ZERO,
        _ => real(&atan(&tangent, BITS)?)? * 2.0,
    };
    // The gaps that round to this one. The first entry takes all below the second's.
    let ends = match gap {
        0.0 => [0.0, NEAREST],
        _ => [-1 << 47, 1 << 47]
            .map(|step| f64::from_bits(gap.to_bits().wrapping_add_signed(step)).min(1.0)),
    };
    for x in ends.map(|end| Scs209::ONE - end) {
        let reach = (x * cos - sin * (1.0 - x.square()).sqrt()).abs();
        ensure!(reach < ASIN_RADIUS, "the arc at 1 − {gap} reaches {reach}");
    }
    Ok(format!(
        "Arc {{ cos: {}, angle: {} }}",
        pair(cos),
        split(angle, if gap == 0.0 { angle.to_f64() } else { to_places(angle, 51) })
    ))
}

fn cell(j: u64) -> Result<String> {
    let [start, end] = [j, j + 1].map(|j| f64::from_bits(FIRST_CELL + (j << 45)));
    let reach = |inverse: f64| (start * inverse - 1.0).abs().max((end * inverse - 1.0).abs());
    // Its product with the significand ends at 2^-60, and the difference from 1 is below 2^-7.
    let places = if start < 1.0 { 7 } else { 8 };
    let inverse = if reach(1.0) <= LOG_RADIUS {
        1.0
    } else {
        to_places(Scs209::from(2.0 / (start + end)), places)
    };
    let logarithm =
        if inverse == 1.0 { Scs209::ZERO } else { -real(&ln(&rational(inverse)?, BITS)?)? };
    ensure!(reach(inverse) <= LOG_RADIUS, "cell {j} of the logarithm reaches {}", reach(inverse));
    ensure!(
        inverse == 1.0 || logarithm.abs() - reach(inverse) > 0.003,
        "cell {j} of the logarithm cancels"
    );
    Ok(format!(
        "Cell {{ inverse: {inverse:?}, logarithm: {} }}",
        split(logarithm, to_places(logarithm, 42))
    ))
}
