//! Constants and functions to any number of bits. They read no stored digits, so they can generate those.

use super::enclosure::length;
use super::{Enclosure, MAX_BITS, RBig, SeriesError};
use scs::__private::Size;
use scs::__private::{Algebraic, DynBall, exp_by_pieces, sin_cos_by_pieces};

/// Covers a few roundings, and the 4 bits of a reduced argument's integer part.
const GUARD_BITS: usize = 16;

/// The working precision. These sums build integers of up to eight times its length.
fn working_bits(bits: usize) -> Result<u32, SeriesError> {
    let bits = bits.saturating_add(GUARD_BITS).max(64);
    if bits <= MAX_BITS / 8 + 1024 { Ok(bits as u32) } else { Err(SeriesError::TooManyBits) }
}

/// π, within `2^-bits`, by the Chudnovskys' series, which gains 47 bits a term.
///
/// # Errors
/// If `bits` is in the tens of millions.
pub fn pi(bits: usize) -> Result<Enclosure, SeriesError> {
    // Its integers are a third as long as the others'.
    working_bits(bits / 3)?;
    Ok(Enclosure::of(&DynBall::pi_by_series((bits + GUARD_BITS).max(64) as u32)))
}

/// ln 2, within `2^-bits`, by Zuniga's series, which gains 12 bits a term.
///
/// # Errors
/// If `bits` is in the tens of millions.
pub fn ln_2(bits: usize) -> Result<Enclosure, SeriesError> {
    Ok(Enclosure::of(&DynBall::ln_2_by_series(working_bits(bits)?)))
}

/// An argument as a multiple of a period, and the rest.
struct PeriodsAndRest {
    count: DynBall,
    rest: DynBall,
}

impl PeriodsAndRest {
    /// The rest is below 8, and within `2^(4 − bits)`.
    fn new(x: &RBig, period: fn(u32) -> DynBall, bits: usize) -> Result<Self, SeriesError> {
        let whole_bits = length(&x.trunc());
        let (wide, bits) = (working_bits(bits.saturating_add(whole_bits))?, working_bits(bits)?);
        let x = DynBall::new(x.numerator(), wide).div(&DynBall::new(x.denominator(), wide));
        if whole_bits <= 3 {
            return Ok(Self { count: DynBall::whole(0), rest: x.at(bits) });
        }
        let period = period(wide + 4);
        let count = x.div(&period).nearest_integer();
        Ok(Self { rest: x.sub(&period.mul(&count)).at(bits), count })
    }
}

/// `e^x`, to `bits` significant bits.
///
/// # Errors
/// If `bits` is in the tens of millions, or `|x| ≥ 2^60`.
pub fn exp(x: &RBig, bits: usize) -> Result<Enclosure, SeriesError> {
    if length(&x.trunc()) > 60 {
        return Err(SeriesError::TooManyBits);
    }
    let PeriodsAndRest { count, rest } = PeriodsAndRest::new(x, DynBall::ln_2_by_series, bits)?;
    // The radius `r` is small, so `e^r` is within `2r` of 1.
    let spread = DynBall::one().widened(rest.radius().times(Size::power_of_two(1)));
    let mut power = Enclosure::of(&exp_by_pieces(&rest.centre()).mul(&spread));
    power.exponent += count.middle().to_i64().expect("it is under 2^61");
    Ok(power)
}

/// `sin x` and `cos x`, each within `2^-bits`.
///
/// # Errors
/// If `bits`, or the length of `x`'s integer part, is in the tens of millions.
pub fn sin_cos(x: &RBig, bits: usize) -> Result<(Enclosure, Enclosure), SeriesError> {
    let angle = PeriodsAndRest::new(x, |bits| DynBall::pi_by_series(bits).mul_pow2(1), bits)?.rest;
    // Both slopes are at most 1.
    Ok(sin_cos_by_pieces(&angle.centre())
        .map(|value| Enclosure::of(&value.widened(angle.radius())))
        .into())
}
