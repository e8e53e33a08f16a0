//! Proofs that a series that does not end has an exactly representable sum. No enclosure shows that.
//!
//! | Identity | Holds if |
//! |---|---|
//! | `0F0(;; z) = e^z`, which is irrational | `z` is rational and not 0 |
//! | `1F0(a;; z) = (1 − z)^−a` | `−1 < z < 1` |
//! | Kummer: `1F1(a; b; z) = e^z·1F1(b − a; b; −z)` | `b` is none of 0, −1, −2, … |
//! | Euler: `2F1(a, b; c; z) = (1 − z)^(c − a − b)·2F1(c − a, c − b; c; z)` | `−1 < z < 1`, and `c` is none of 0, −1, −2, … |
//!
//! A series that ends may break any of these conditions, so it is only ever summed.

use super::enclosure::length;
use super::hypergeometric::last_term;
use super::{Enclosure, Hypergeometric, MAX_BITS, MAX_TERMS, RBig, UBig};
use dashu_int::ops::{Abs, UnsignedAbs};

impl Hypergeometric {
    /// Whether the sum is the point `value`, where a closed form tells.
    pub(super) fn equals(&self, value: &Enclosure) -> Option<bool> {
        if self.count.is_some() {
            return None;
        }
        let value = times_power_of_two(value.point()?.clone().into(), value.exponent());
        let (z, one) = (self.argument.clone().canonicalize(), RBig::ONE);
        // Put the 1 of n! back, if an upper parameter cancelled it.
        let (mut upper, mut lower) = (self.upper.clone(), self.lower.clone());
        match lower.iter().position(RBig::is_one) {
            Some(j) => drop(lower.remove(j)),
            None => upper.push(one.clone()),
        }
        let exponential_is_irrational = !z.is_zero();
        let is_inside_circle = z.clone().abs() < one;
        let has_no_pole = lower.iter().all(|b| last_term(b).is_none());
        match (upper.as_slice(), lower.as_slice()) {
            ([], []) if exponential_is_irrational => Some(false),
            ([a], []) if is_inside_circle => Some(is_power(&value, &(one - z), &-a)),
            ([a], [b]) if has_no_pole && exponential_is_irrational => {
                Some(finite_sum([b - a], b, -z)?.is_zero() && value.is_zero())
            }
            ([a, b], [c]) if has_no_pole && is_inside_circle => {
                Some(match finite_sum([c - a, c - b], c, z.clone())? {
                    factor if factor.is_zero() => value.is_zero(),
                    factor => is_power(&(value / factor), &(one - z), &(c - a - b)),
                })
            }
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
    let series = Hypergeometric::new(upper, [lower.clone()], argument).ok()?;
    let terms = series.terms();
    let sum = terms.sum(
        series.count.filter(|&count| count <= MAX_TERMS && terms.most_bits(count) <= MAX_BITS)?,
    );
    Some(times_power_of_two(RBig::from_parts_signed(sum.numerator, sum.denominator), -sum.shift))
}

/// Whether `value = base^exponent`, for a positive base. All three are in lowest terms, so the
/// numerators must agree, and the denominators.
fn is_power(value: &RBig, base: &RBig, exponent: &RBig) -> bool {
    let base = if *exponent < RBig::ZERO { RBig::ONE / base } else { base.clone() };
    // No integer has as many bits as a saturated count.
    let [power, degree] = [&exponent.numerator().unsigned_abs(), exponent.denominator()]
        .map(|count| usize::try_from(count).unwrap_or(usize::MAX));
    let agree = |value: &UBig, base: &UBig| {
        if base.is_one() || power == 0 {
            return value.is_one();
        }
        // The base is a perfect power of a root of at least 2, whose power is no longer than the value.
        degree < length(base.as_ibig()) && {
            let (root, is_exact) = base.nth_root_with_exact(degree);
            is_exact
                && (length(root.as_ibig()) - 1).saturating_mul(power) < length(value.as_ibig())
                && root.pow(power) == *value
        }
    };
    *value > RBig::ZERO
        && agree(&value.numerator().unsigned_abs(), &base.numerator().unsigned_abs())
        && agree(value.denominator(), base.denominator())
}
