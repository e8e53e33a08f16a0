//! The coefficients of Stirling's series, `c[k] = B(2k + 2)/((2k + 2)·(2k + 1))`, as balls.

use super::DynBall;
use crate::ball::Algebraic;
use crate::ball::kernels::stirling::EXACT;
use crate::digits::bit_length;
use crate::digits::bits::field;
use crate::digits::division::WordDivisor;
use crate::dynamic::{SHORT_WORDS, words_for};
use alloc::vec;
use alloc::vec::Vec;
use dashu_int::UBig;
use scs_macros::const_loops;

/// A coefficient's magnitude, `0.words · 2^exponent`, too small by under 2 units of the last word.
struct ReadyCoefficient {
    exponent: i64,
    words: [u64; SHORT_WORDS],
}

static READY: [ReadyCoefficient; EXACT.len()] = ready_coefficients();

#[const_loops]
const fn ready_coefficients() -> [ReadyCoefficient; EXACT.len()] {
    let mut all = [const { ReadyCoefficient { exponent: 0, words: [0; _] } }; _];
    for k in 0..all.len() {
        let (digits, mut words) = (EXACT[k].numerator, [0; SHORT_WORDS + 2]);
        let zeros = 60 - bit_length(digits[0]) as i64;
        for j in 0..words.len() {
            words[j] = field::<60>(digits, zeros + 64 * j as i64, 64);
        }
        WordDivisor::new(EXACT[k].denominator).divide::<64>(&mut words, 0);
        let lost = words[0].leading_zeros() as i64;
        for j in 0..SHORT_WORDS {
            all[k].words[j] = field::<64>(&words, lost + 64 * j as i64, 64);
        }
        all[k].exponent = 60 * digits.len() as i64 - zeros - lost;
    }
    all
}

/// The first tangent numbers, by Brent and Harvey's recurrence. Number `n`, from 1, is `|B(2n)|·4^n·(4^n − 1)/(2n)`.
#[must_use]
pub fn tangent_numbers(count: usize) -> Vec<UBig> {
    let mut tangents = vec![UBig::ONE; count];
    for k in 1..count {
        tangents[k] = &tangents[k - 1] * k;
    }
    for k in 1..count {
        for j in k..count {
            tangents[j] *= j - k + 2;
            let earlier = &tangents[j - 1] * (j - k);
            tangents[j] += earlier;
        }
    }
    tangents
}

/// They take far longer than any sum that uses them, so the longest list so far is kept.
#[cfg(feature = "std")]
fn at_least(count: usize) -> alloc::sync::Arc<Vec<UBig>> {
    use std::sync::{Arc, LazyLock, Mutex, PoisonError};
    static KEPT: LazyLock<Mutex<Arc<Vec<UBig>>>> = LazyLock::new(Mutex::default);
    let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    if kept.len() < count {
        *kept = Arc::new(tangent_numbers(count + count / 16));
    }
    kept.clone()
}

#[cfg(not(feature = "std"))]
use tangent_numbers as at_least;

/// The first `count` coefficients at a precision, by their positions.
pub(crate) fn stirling_coefficients(count: usize, bits: u32) -> impl Fn(usize) -> DynBall {
    let length = words_for(bits);
    let tangents = (count > READY.len() || length > SHORT_WORDS).then(|| at_least(count));
    move |k| {
        let Some(tangents) = &tangents else {
            let ReadyCoefficient { exponent, words } = READY[k];
            return DynBall::from_leading_words(k % 2 == 1, exponent, &words, bits);
        };
        let twos = 2 * k + 2;
        let divisor = DynBall::new(((UBig::ONE << twos) - 1u8) * (twos - 1), bits);
        DynBall::new(&tangents[k], bits)
            .div(&divisor)
            .mul_pow2(-(twos as i64))
            .negated_if(k % 2 == 1)
    }
}

/// At least `|c[k + 1]/c[k]|`, since `|B(2n)| = 2·(2n)!·ζ(2n)/(2π)^(2n)` and ζ falls.
pub(crate) fn coefficient_growth(k: usize) -> f64 {
    let twos = (2 * k + 2) as f64;
    twos * (twos - 1.0) / 39.47
}
