//! Constants and functions to any number of bits.

use super::enclosure::length;
use super::hypergeometric::SumPlan;
use super::{Enclosure, Hypergeometric, IBig, MAX_BITS, RBig, SeriesError, UBig, ratio};
use alloc::vec::Vec;
use dashu_ratio::Relaxed;

/// Covers the rounding of under 30 products, one for each piece of an argument.
const GUARD_BITS: usize = 16;

/// π, within `2^-bits`, by the Chudnovskys' series, which gains 47 bits a term.
///
/// # Errors
/// If `bits` is in the tens of millions.
pub fn pi(bits: usize) -> Result<Enclosure, SeriesError> {
    let bits = bits.saturating_add(GUARD_BITS);
    let weight = ratio(13_591_409, 545_140_134);
    let upper = [ratio(1, 6), ratio(1, 2), ratio(5, 6), &weight + RBig::ONE];
    let series =
        Hypergeometric::new(upper, [RBig::ONE, RBig::ONE, weight], ratio(-1, 53_360u64.pow(3)))?;
    let divisor = series.enclose(bits)?.mul(&13_591_409.into(), bits);
    let root = Enclosure::from(10_005 * 426_880u64.pow(2)).sqrt(bits);
    Ok(root.and_then(|root| root.div(&divisor, bits)).expect("both are positive and accurate"))
}

/// ln 2, within `2^-bits`, by Zuniga's series, which gains 12 bits a term.
///
/// # Errors
/// If `bits` is in the tens of millions.
pub fn ln_2(bits: usize) -> Result<Enclosure, SeriesError> {
    let bits = bits.saturating_add(GUARD_BITS);
    let weight = ratio(499, 598);
    let upper = [RBig::ONE, RBig::ONE, ratio(1, 2), &weight + RBig::ONE];
    let series = Hypergeometric::new(upper, [ratio(7, 6), ratio(11, 6), weight], ratio(1, 3888))?;
    Ok(series
        .enclose(bits)?
        .mul(&499.into(), bits)
        .div(&720.into(), bits)
        .expect("720 is not zero"))
}

/// `e^x`, to `bits` significant bits.
///
/// # Errors
/// If `bits` is in the tens of millions, or `|x| ≥ 2^60`.
pub fn exp(x: &RBig, bits: usize) -> Result<Enclosure, SeriesError> {
    let plan = |piece, bits| Hypergeometric::at_reduced([], [], piece)?.plan(bits);
    let BitBurst { plans, halvings, bits } = BitBurst::new(x.as_relaxed(), bits, 60, plan)?;
    let mut value = Enclosure::from(1);
    for plan in plans {
        value = value.mul(&plan.enclose()?, bits);
    }
    // What the pieces leave out of the argument is below 2^-bits, so its exponential is near 1.
    value =
        value.mul(&Enclosure::from(UBig::ONE << bits).widened(1).mul_pow2(-(bits as i64)), bits);
    Ok((0..halvings).fold(value, |value, _| value.mul(&value, bits)))
}

/// `sin x` and `cos x`, each within `2^-bits`.
///
/// # Errors
/// If `bits`, or the length of `x`'s integer part, is in the tens of millions.
pub fn sin_cos(x: &RBig, bits: usize) -> Result<(Enclosure, Enclosure), SeriesError> {
    let whole_bits = length(&x.trunc());
    let pieces = |x: &Relaxed, bits| BitBurst::new(x, bits, 4, CircularPlan::new);
    let BitBurst { plans, halvings, bits } = if whole_bits > 3 {
        // Reducing takes as long as summing, so first try the limits on a typical reduced angle.
        pieces(ratio(22, 7).as_relaxed(), bits)?;
        pieces(&without_turns(x.as_relaxed(), bits + whole_bits + 4)?, bits + 2)?
    } else {
        pieces(x.as_relaxed(), bits)?
    };
    let (mut sin, mut cos) = (Enclosure::from(0), Enclosure::from(1));
    for plan in plans {
        let (s, c) = (plan.sinc.enclose()?.mul(&plan.angle, bits), plan.cos.enclose()?);
        (sin, cos) = (
            sin.mul(&c, bits).add(&cos.mul(&s, bits), bits),
            cos.mul(&c, bits).sub(&sin.mul(&s, bits), bits),
        );
    }
    for _ in 0..halvings {
        (sin, cos) =
            (sin.mul(&cos, bits).mul_pow2(1), cos.mul(&cos, bits).sub(&sin.mul(&sin, bits), bits));
    }
    // The slope is at most 1, so the argument's own errors add no more than their size.
    let reduction = if whole_bits > 3 { GUARD_BITS + 2 * halvings - 1 } else { halvings + 1 };
    let slack = Enclosure::from(0).mul_pow2(-(bits as i64)).widened(reduction as i64 - bits as i64);
    Ok((sin.add(&slack, bits), cos.add(&slack, bits)))
}

/// The sums for one piece of an angle.
struct CircularPlan {
    angle: Enclosure,
    /// The sine over the angle.
    sinc: SumPlan,
    cos: SumPlan,
}

impl CircularPlan {
    fn new(angle: Relaxed, bits: usize) -> Result<Self, SeriesError> {
        let argument = -(angle.sqr() / Relaxed::from(4));
        let plan = |lower| Hypergeometric::at_reduced([], [lower], argument.clone())?.plan(bits);
        let (sinc, cos) = (plan(ratio(3, 2))?, plan(ratio(1, 2))?);
        let (numerator, power_of_two) = angle.into_parts();
        let angle = Enclosure::from(numerator).mul_pow2(1 - length(power_of_two.as_ibig()) as i64);
        Ok(Self { angle, sinc, cos })
    }
}

/// `x` less a multiple of 2π, in `(−7, 7)`. Its error is below `2^-bits` times `|x|`.
fn without_turns(x: &Relaxed, bits: usize) -> Result<Relaxed, SeriesError> {
    let turn = pi(bits)?.mul_pow2(1);
    let turn =
        Relaxed::from_parts(turn.lower(), UBig::ONE << turn.exponent().unsigned_abs() as usize);
    Ok(x - (x / &turn).trunc() * turn)
}

/// `x/2^halvings`, to within `2^-bits`, as a sum in which each piece is twice as long as the last
/// and starts where that ended. Short pieces need many terms and long ones few, so all cost alike.
///
/// Every piece is planned before any is summed, so a limit shows at once.
struct BitBurst<P> {
    plans: Vec<P>,
    halvings: usize,
    /// The working precision.
    bits: usize,
}

impl<P> BitBurst<P> {
    /// Halving to this depth is cheaper than summing the first pieces.
    const FIRST_BIT: usize = 8;

    fn new(
        x: &Relaxed,
        bits: usize,
        most_whole_bits: usize,
        plan: impl Fn(Relaxed, usize) -> Result<P, SeriesError>,
    ) -> Result<Self, SeriesError> {
        let whole_bits = length(&x.trunc());
        let halvings = whole_bits + Self::FIRST_BIT;
        // Undoing a halving may cost two bits.
        let bits = bits.saturating_add(GUARD_BITS + 2 * halvings);
        if bits > MAX_BITS || whole_bits > most_whole_bits {
            return Err(SeriesError::TooManyBits);
        }
        let scaled = (x.numerator() << (bits - halvings)) / x.denominator();
        let (sign, mut rest) = scaled.into_parts();
        let (mut plans, mut end) = (Vec::new(), 2 * Self::FIRST_BIT);
        while !rest.is_zero() {
            end = (2 * end).min(bits);
            let (low, high) = rest.split_bits(bits - end);
            let piece = Relaxed::from_parts(IBig::from_parts(sign, high), UBig::ONE << end);
            plans.push(plan(piece, bits)?);
            rest = low;
        }
        Ok(Self { plans, halvings, bits })
    }
}
