//! Constants and functions to any number of bits.

use super::enclosure::length;
use super::{Enclosure, Hypergeometric, IBig, MAX_BITS, RBig, SeriesError, UBig, ratio};
use alloc::vec::Vec;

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
    let Pieces { pieces, halvings, bits } = Pieces::new(x, bits, 60)?;
    let mut value = Enclosure::from(1);
    for piece in pieces {
        value = value.mul(&Hypergeometric::new([], [], piece)?.enclose(bits)?, bits);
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
    let (x, bits) = if whole_bits > 3 {
        (without_turns(x, bits.saturating_add(whole_bits + 4))?, bits + 2)
    } else {
        (x.clone(), bits)
    };
    let Pieces { pieces, halvings, bits } = Pieces::new(&x, bits, 4)?;
    let (mut sin, mut cos) = (Enclosure::from(0), Enclosure::from(1));
    for piece in pieces {
        let argument = -(piece.sqr() / RBig::from(4));
        let series = |lower| Hypergeometric::new([], [lower], argument.clone())?.enclose(bits);
        let (s, c) = (
            series(ratio(3, 2))?.mul(&Enclosure::from_ratio(&piece, bits), bits),
            series(ratio(1, 2))?,
        );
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

/// `x` less a multiple of 2π, in `(−7, 7)`. Its error is below `2^-bits` times `|x|`.
fn without_turns(x: &RBig, bits: usize) -> Result<RBig, SeriesError> {
    let turn = pi(bits)?.mul_pow2(1);
    let turn = RBig::from_parts(turn.lower(), UBig::ONE << turn.exponent().unsigned_abs() as usize);
    Ok(x - (x / &turn).trunc() * turn)
}

/// `x/2^halvings`, to within `2^-bits`, as a sum in which each piece is twice as long as the last
/// and starts where that ended. Short pieces need many terms and long ones few, so all cost alike.
struct Pieces {
    pieces: Vec<RBig>,
    halvings: usize,
    /// The working precision.
    bits: usize,
}

impl Pieces {
    /// Halving to this depth is cheaper than summing the first pieces.
    const FIRST_BIT: usize = 8;

    fn new(x: &RBig, bits: usize, most_whole_bits: usize) -> Result<Self, SeriesError> {
        let whole_bits = length(&x.trunc());
        if bits > MAX_BITS || whole_bits > most_whole_bits {
            return Err(SeriesError::TooManyBits);
        }
        let halvings = whole_bits + Self::FIRST_BIT;
        // Undoing a halving may cost two bits.
        let bits = bits + GUARD_BITS + 2 * halvings;
        let scaled = (x.numerator() << (bits - halvings)) / x.denominator();
        let (sign, mut rest) = scaled.into_parts();
        let (mut pieces, mut end) = (Vec::new(), 2 * Self::FIRST_BIT);
        while !rest.is_zero() {
            end = (2 * end).min(bits);
            let (low, high) = rest.split_bits(bits - end);
            pieces.push(RBig::from_parts(IBig::from_parts(sign, high), UBig::ONE << end));
            rest = low;
        }
        Ok(Self { pieces, halvings, bits })
    }
}
