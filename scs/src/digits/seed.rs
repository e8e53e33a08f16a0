//! One-word reciprocals and reciprocal square roots, from which quotients and roots grow.

use scs_macros::const_loops;

/// Reciprocals are returned times `2^SCALE`. Each is of a value in `[1/2, 1)` and errs low, so it is below 2, and fits
/// a signed word once scaled.
pub(crate) const SCALE: u32 = i64::BITS - 1 - 1;

/// `2^126 / d` for `d ≥ 2^63`, too small by under 2, and below `2^63`.
///
/// The `f64` quotient has a relative error `|e| < 2^-51`. One Newton step leaves `e² < 2^-102`, on
/// the low side, and its truncations lose little more than one unit.
#[inline(always)]
pub(crate) const fn reciprocal(d: u64) -> i64 {
    // Just under 2^114, so that the quotient stays in [2^61, 2^62) and its significand can be read.
    const NUMERATOR: f64 = (1u128 << (SCALE + 52)) as f64 * (1.0 - f64::EPSILON / 2.0);
    let quotient = NUMERATOR / (d >> 11) as i64 as f64;
    let rough = (quotient.to_bits() - ((1023 + 60) << 52)) << 10;
    // 2^126 − rough·d is below 2^75 in magnitude, so the wrapped product holds it.
    let shortfall = ((rough as u128 * d as u128).wrapping_neg() >> 46) as i32 as i64;
    rough as i64 + ((shortfall * (rough >> 32) as i64) >> 48)
}

/// A chord of `1/√x` over a step of `2^-9`, lowered to balance its error. Both fields are scaled by `2^31`.
#[derive(Clone, Copy)]
struct Chord {
    start: u32,
    fall: u32,
}

/// Covers `[1/4, 1)`, with a relative error of about `(3/64)·(2^-7)² < 2^-18`. The first quarter is
/// blank, so that any nine bits are an index.
static CHORDS: [Chord; 512] = chords();

#[const_loops]
const fn chords() -> [Chord; 512] {
    const fn at(half_steps: usize) -> u64 {
        ((1u128 << 72) / half_steps as u128).isqrt() as u64
    }
    let mut chords = [Chord { start: 0, fall: 0 }; 512];
    for i in 128..512 {
        let (start, middle, end) = (at(2 * i), at(2 * i + 1), at(2 * i + 2));
        let fall = start - end;
        let lowered = start - (start - fall / 2 - middle) / 2;
        chords[i] = Chord { start: lowered as u32, fall: fall as u32 };
    }
    chords
}

/// With `x = m/2^64`.
pub(crate) struct RootSeed {
    /// `2^63·√x`, within 3.
    pub(crate) root: u64,
    /// `2^62/√x`, too small by under 4, and below `2^63`.
    pub(crate) reciprocal: i64,
}

/// For `m ≥ 2^62`.
///
/// The chord `y` leaves `e = 1 − x·y²` below `2^-17`, and `1/√x = y·(1 + e/2 + 3e²/8 + 5e³/16)` within
/// `2^-69`. One such step takes less time than two of Newton's. Truncations move the sum in brackets by
/// under +2.6 and −1.7 units of `2^-64`, so the reciprocal by under +1.3 and −1.9, and 2 is then taken off.
#[inline(always)]
pub(crate) const fn root(m: u64) -> RootSeed {
    let chord = CHORDS[(m >> 55) as usize];
    // 2^31·y, then 2^62·e, then 2^64 times the series after its first term.
    let rough = chord.start as u64 - ((chord.fall as u64 * (m >> 23 & 0xffff_ffff)) >> 32);
    let shortfall = (1 << 62) - high_word(rough * rough, m) as i64;
    let later =
        signed_high_word((shortfall >> 15).pow(2), (3 << 61) + shortfall + (shortfall >> 2));
    let series = 2 * shortfall + (later >> 30);
    let (root, reciprocal) = (high_word(rough << 32, m), (rough << 31) as i64);
    RootSeed {
        root: root.wrapping_add_signed(signed_high_word((root >> 1) as i64, 2 * series)),
        reciprocal: reciprocal - 2 + signed_high_word(reciprocal, series),
    }
}

#[inline(always)]
pub(crate) const fn high_word(a: u64, b: u64) -> u64 {
    ((a as u128 * b as u128) >> 64) as u64
}

#[inline(always)]
pub(crate) const fn signed_high_word(a: i64, b: i64) -> i64 {
    ((a as i128 * b as i128) >> 64) as i64
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Both sides of every step of the table, and a Weyl sequence, from `floor` up.
    fn words(floor: u64) -> impl Iterator<Item = u64> {
        let edges =
            (0..=512u64).flat_map(|i| [0, 1, 1 << 11, u64::MAX].map(|d| (i << 55).wrapping_add(d)));
        let spread = (0..2_000_000u64).map(|i| i.wrapping_mul(0x9e37_79b9_7f4a_7c15));
        edges.chain(spread).filter(move |&word| word >= floor)
    }

    #[test]
    fn reciprocal_is_within_its_bound() {
        for d in words(1 << 63) {
            let (seed, d) = (reciprocal(d) as u128, d as u128);
            assert!(seed * d <= 1 << 126 && (seed + 2) * d > 1 << 126, "{d:#x}");
        }
    }

    #[test]
    fn root_and_its_reciprocal_are_within_their_bounds() {
        // r²·m / 2^64, rounded down.
        let scaled = |r: u128, m: u128| ((r * r) >> 64) * m + (((r * r) as u64 as u128 * m) >> 64);
        for m in words(1 << 62) {
            assert!((root(m).root as u128).abs_diff(((m as u128) << 62).isqrt()) < 3, "{m:#x}");
            let (seed, m) = (root(m).reciprocal as u128, m as u128);
            assert!(scaled(seed, m) < 1 << 124 && scaled(seed + 4, m) >= 1 << 124, "{m:#x}");
        }
    }
}
