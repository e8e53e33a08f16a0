//! Real numbers from the series engine, and their digits.

use anyhow::{Context, Result};
use scs::__private::{Algebraic, DynBall};
use scs_elementary::series::{Enclosure, Hypergeometric, RBig, ratio};

/// The width of the digits that the library's functions compute with.
pub const DIGIT_BITS: usize = 60;

/// The precision at which this many digits are almost surely decided. `digits` fails otherwise.
pub const fn bits_for(digit_count: usize) -> usize {
    DIGIT_BITS * digit_count + 128
}

/// The first digits after the point, truncated, as hexadecimal literals.
pub fn digits(fraction: &Enclosure, count: usize) -> Result<Vec<String>> {
    let scaled = fraction
        .floor_scaled((DIGIT_BITS * count) as i64)
        .context("a table's value is too near a boundary")?;
    let text = format!("{scaled:0width$x}", width = count * DIGIT_BITS / 4);
    Ok(text
        .as_bytes()
        .chunks(DIGIT_BITS / 4)
        .map(|digit| format!("0x{}", String::from_utf8_lossy(digit)))
        .collect())
}

/// The rational, to `bits` significant bits.
pub fn ball(value: &RBig, bits: usize) -> DynBall {
    DynBall::new(value.numerator(), bits as u32)
        .div(&DynBall::new(value.denominator(), bits as u32))
}

fn times(factor: &RBig, series: Hypergeometric, bits: usize) -> Result<Enclosure> {
    Ok(Enclosure::of(&series.enclose(bits)?.to_ball(bits).mul(&ball(factor, bits))))
}

/// `2·atanh((x − 1)/(x + 1))`.
pub fn ln(x: &RBig, bits: usize) -> Result<Enclosure> {
    let z = (x - RBig::ONE) / (x + RBig::ONE);
    times(&(&z + &z), Hypergeometric::new([RBig::ONE, ratio(1, 2)], [ratio(3, 2)], z.sqr())?, bits)
}

/// By Euler's series, which converges at 1 too.
pub fn atan(x: &RBig, bits: usize) -> Result<Enclosure> {
    let factor = x / (RBig::ONE + x.sqr());
    times(&factor, Hypergeometric::new([RBig::ONE, RBig::ONE], [ratio(3, 2)], &factor * x)?, bits)
}
