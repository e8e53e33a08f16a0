//! Proofs that a series that does not end has an exactly representable sum. No enclosure shows that.

use super::enclosure::length;
use super::hypergeometric::last_term;
use super::splitting::Terms;
use super::{Enclosure, Hypergeometric, IBig, MAX_BITS, MAX_TERMS, RBig, UBig};
use dashu_int::ops::UnsignedAbs;

impl Hypergeometric {
    /// Whether the sum is the point `value`, where a closed form tells.
    pub(super) fn equals(&self, value: &Enclosure) -> Option<bool> {
        let value = times_power_of_two(value.point()?.clone().into(), value.exponent());
        let (z, one) = (&self.argument, RBig::ONE);
        // Put the 1 of n! back, if an upper parameter cancelled it.
        let (mut upper, mut lower) = (self.upper.clone(), self.lower.clone());
        match lower.iter().position(RBig::is_one) {
            Some(j) => drop(lower.remove(j)),
            None => upper.push(one.clone()),
        }
        match (upper.as_slice(), lower.as_slice()) {
            ([a], []) => is_power(&value, &(one - z), &-a),
            // Kummer: e^z·1F1(b − a; b; −z), and e^z is irrational.
            ([a], [b]) => Some(finite_sum([b - a], b, -z)?.is_zero() && value.is_zero()),
            // Euler: (1 − z)^(c − a − b)·2F1(c − a, c − b; c; z).
            ([a, b], [c]) => match finite_sum([c - a, c - b], c, z.clone())? {
                factor if factor.is_zero() => Some(value.is_zero()),
                factor => is_power(&(value / factor), &(one - z), &(c - a - b)),
            },
            _ => None,
        }
    }
}

fn times_power_of_two(value: RBig, exponent: i64) -> RBig {
    let power = RBig::from(UBig::ONE << exponent.unsigned_abs() as usize);
    if exponent < 0 { value / power } else { value * power }
}

/// The exact sum, if the series ends within the limits.
fn finite_sum<const P: usize>(upper: [RBig; P], lower: &RBig, argument: RBig) -> Option<RBig> {
    upper.iter().find_map(last_term)?;
    let series = Hypergeometric::new(upper, [lower.clone()], argument).ok()?;
    let terms = Terms::new(&series.upper, &series.lower, &series.argument);
    let sum = terms.sum(
        series.count.filter(|&count| count <= MAX_TERMS && terms.most_bits(count) <= MAX_BITS)?,
    );
    Some(times_power_of_two(RBig::from_parts_signed(sum.numerator, sum.denominator), -sum.shift))
}

/// Whether `value = base^exponent`, for a positive base.
fn is_power(value: &RBig, base: &RBig, exponent: &RBig) -> Option<bool> {
    if *value <= RBig::ZERO {
        return Some(false);
    }
    let base = if *exponent < RBig::ZERO { RBig::ONE / base } else { base.clone() };
    let (up, down) = (
        usize::try_from(exponent.numerator().unsigned_abs()).ok()?,
        usize::try_from(exponent.denominator()).ok()?,
    );
    let agree = |value: IBig, base: IBig| {
        let bits = length(&value).saturating_mul(down).max(length(&base).saturating_mul(up));
        (bits <= MAX_BITS / 16).then(|| value.pow(down) == base.pow(up))
    };
    let ((a, b), (c, d)) = (value.clone().into_parts(), base.into_parts());
    Some(agree(a, c)? && agree(b.into(), d.into())?)
}
