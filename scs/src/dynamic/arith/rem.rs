//! Remainders, which are exact, and the quotient that goes with one.

use super::Basic;
use super::general::{NAN, product};
use super::methods::fused;
use crate::Round;
use crate::digits::bits::field;
use crate::dynamic::draft::{Draft, WordRoom};
use crate::dynamic::natural::divide;
use crate::dynamic::{DynOperand, ScsDyn};
use crate::number::parts::FloatParts;
use core::cmp::Ordering;

/// `a mod b`, with the sign of `a`, by one division. Its time grows with the gap between the exponents.
fn reduced(a: Draft<'_>, b: Draft<'_>) -> ScsDyn {
    if a.exponent < b.exponent {
        return a.exactly();
    }
    // The words lie on the divisor's grid, from one above the dividend's first bit.
    let (places, bits) =
        (((a.exponent - b.exponent) / 64) as usize, (a.exponent - b.exponent) % 64);
    let (length, mut room) = (places + 2 + b.words.len(), WordRoom::Empty);
    let words = room.take(length.max(a.words.len() + 2));
    for j in 1..a.words.len() + 2 {
        words[j] = field::<64>(a.words, 64 * (j as i64 - 2) + bits, 64);
    }
    divide(&mut words[..length], b.words);
    Draft { negative: a.negative, exponent: b.exponent, words: &words[places + 2..] }.exactly()
}

/// C's `fmod`, exactly.
fn modulo(a: &ScsDyn, b: &ScsDyn) -> ScsDyn {
    if !a.is_finite() || b.is_nan() || b.is_zero() {
        return NAN.exactly();
    }
    let (a, b) = (a.draft(), b.draft());
    let [a_bits, b_bits] = [a, b].map(|x| 64 * x.words.len() as i64);
    // In units of the divisor's last word, the dividend is an integer times `2^twos`.
    let twos = (a.exponent - a_bits) - (b.exponent - b_bits);
    if a.exponent < b.exponent || twos <= 8 * b_bits {
        return reduced(a, b);
    }
    let modulus = Draft { exponent: b_bits, ..b };
    let times = |x: Draft<'_>, y: Draft<'_>, doubles: i64| {
        let mut room = WordRoom::Empty;
        let product = product(x, y, None, &mut room);
        let doubles = if product.words.is_empty() { 0 } else { doubles };
        reduced(Draft { exponent: product.exponent + doubles, ..product }, modulus)
    };
    let power = (0..=twos.ilog2()).rev().fold(ScsDyn::from_word(false, 1, 0), |power, bit| {
        times(power.draft(), power.draft(), twos >> bit & 1)
    });
    times(Draft { exponent: a_bits, ..a }, power.draft(), 0).scaled(b.exponent - b_bits)
}

fn nearest_remainder(a: &ScsDyn, b: &ScsDyn, precision: u32, mode: Round) -> (ScsDyn, Ordering) {
    let rest = modulo(a, b);
    let passes_half = match rest.clone().scaled(1).cmp_magnitude(b) {
        _ if rest.is_nan() => false,
        // The truncated quotient is odd if twice the divisor leaves more.
        Ordering::Equal => modulo(a, &b.clone().scaled(1)) != rest,
        order => order.is_gt(),
    };
    if passes_half {
        Basic::Sub.of(&rest, &b.copysign(a), precision, mode)
    } else {
        rest.draft().round(precision, mode)
    }
}

/// `⌊a/b⌋` to nearest, for a `b` that is not negative.
fn floor_quotient(a: &ScsDyn, b: &ScsDyn, precision: u32) -> ScsDyn {
    if b.is_infinite() && a.is_finite() && a.is_below_zero() {
        return ScsDyn::new(precision, -1);
    }
    let below = Basic::Div.of(a, b, precision, Round::Down).0;
    if !below.is_normal() || below.exponent <= i64::from(precision) {
        return below.floor();
    }
    // Midpoints are integers here, so the floor rounds as the quotient does, unless the floor is a midpoint.
    let nearest = Basic::Div.of(a, b, precision, Round::NearestEven).0;
    if nearest == below || below.is_last_bit_set() {
        return nearest;
    }
    // What a directed quotient leaves is exact at the greater precision.
    let bits = a.precision.max(b.precision).max(precision);
    let half_step = Basic::Sub.of(&below, &nearest, bits, Round::Zero).0.scaled(-1);
    let left = fused(&-&below, b, a, bits, Round::Zero).0;
    if fused(&half_step, b, &left, bits, Round::Zero).0 < b { below } else { nearest }
}

impl ScsDyn {
    /// `self % divisor`: C's `fmod`, with the sign of `self`.
    ///
    /// It is exact unless it underflows, or another type's divisor has more bits.
    pub fn rem_round(&self, divisor: impl DynOperand, mode: Round) -> (Self, Ordering) {
        modulo(self, &divisor.exact()).with_precision_round(self.precision_with(&divisor), mode)
    }

    pub(super) fn remainder_of(a: &impl DynOperand, b: &impl DynOperand) -> Self {
        modulo(&a.exact(), &b.exact()).with_precision(a.own_precision().max(b.own_precision()))
    }

    /// IEEE 754's remainder: `self` less the nearest multiple of `divisor`, or the even one of two.
    ///
    /// A zero has the sign of `self`. It is NaN if `divisor` is zero or `self` is infinite.
    pub fn remainder(&self, divisor: impl DynOperand) -> Self {
        self.remainder_round(divisor, Round::NearestEven).0
    }

    /// [`remainder`](Self::remainder) in the given mode. It is exact where `%` is.
    pub fn remainder_round(&self, divisor: impl DynOperand, mode: Round) -> (Self, Ordering) {
        let precision = self.precision_with(&divisor);
        Self::ranged(nearest_remainder(self, &divisor.exact(), precision, mode), mode)
    }

    /// The least remainder that is not negative, as for `f64`. Adding `|divisor|` may round.
    pub fn rem_euclid(&self, divisor: impl DynOperand) -> Self {
        let (precision, divisor) = (self.precision_with(&divisor), divisor.exact().abs());
        let rest = modulo(self, &divisor);
        if !rest.is_below_zero() {
            return rest.with_precision(precision);
        }
        Basic::Add.of(&rest, &divisor, precision, Round::NearestEven).0.with_precision(precision)
    }

    /// The quotient that goes with [`rem_euclid`](Self::rem_euclid): `⌊self / |divisor|⌋`, with the divisor's sign applied,
    /// rounded once if it is too long.
    pub fn div_euclid(&self, divisor: impl DynOperand) -> Self {
        let (precision, divisor) = (self.precision_with(&divisor), divisor.exact());
        let quotient = floor_quotient(self, &divisor.abs(), precision).with_precision(precision);
        if divisor.negative { -quotient } else { quotient }
    }
}
