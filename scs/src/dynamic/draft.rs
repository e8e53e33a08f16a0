//! A value of any length before it is rounded, the room that holds its words, and its rounding.

use super::{INFINITE_EXPONENT, SHORT_WORDS, ScsDyn, ZERO_EXPONENT, words_for};
use crate::Round;
use crate::digits::natural::accumulate;
use crate::digits::{all_zero, digit_or_zero, mask};
use crate::round::{Direction, Step, Tail};
use alloc::boxed::Box;
use alloc::vec;
use core::cmp::Ordering;

pub(super) const HALF: u64 = 1 << 63;

/// `±0.words · 2^exponent`. With no words, the exponent tells the class.
///
/// An inexact result reaches at least two bits below its rounding place, and its last bit is set for all that follows.
#[derive(Clone, Copy)]
pub(crate) struct Draft<'a> {
    pub(crate) negative: bool,
    pub(crate) exponent: i64,
    pub(crate) words: &'a [u64],
}

/// Working memory: on the stack for values of up to about 8,192 bits, and on the heap beyond.
#[allow(
    clippy::large_enum_variant,
    reason = "it is never moved, and only the variant in use is cleared"
)]
pub(crate) enum WordRoom {
    Empty,
    Small([u64; 20]),
    Medium([u64; 72]),
    Large([u64; 272]),
    Heap(Box<[u64]>),
}

impl WordRoom {
    /// That many zeros.
    pub(crate) fn take(&mut self, length: usize) -> &mut [u64] {
        match length {
            ..=20 => *self = Self::Small([0; _]),
            21..=72 => *self = Self::Medium([0; _]),
            73..=272 => *self = Self::Large([0; _]),
            _ => *self = Self::Heap(vec![0; length].into()),
        }
        match self {
            Self::Empty => &mut [],
            Self::Small(words) => &mut words[..length],
            Self::Medium(words) => &mut words[..length],
            Self::Large(words) => &mut words[..length],
            Self::Heap(words) => words,
        }
    }
}

/// The 64 bits that start this far into `high`, for a shift below 64.
#[inline(always)]
pub(super) const fn shifted_left(high: u64, low: u64, shift: u32) -> u64 {
    high << (shift % 64) | low >> 1 >> (!shift % 64)
}

/// The 64 bits that end this far before the end of `low`, likewise.
#[inline(always)]
pub(super) const fn shifted_right(high: u64, low: u64, shift: u32) -> u64 {
    high << 1 << (!shift % 64) | low >> (shift % 64)
}

/// Rounds the word in which a precision ends. The guard word's last bit stands for all that follow. Returns the carry.
#[inline(always)]
pub(super) fn round_word(
    last: &mut u64,
    guard: u64,
    negative: bool,
    precision: u32,
    mode: Round,
    side: &mut Ordering,
) -> bool {
    let spare = precision.wrapping_neg() % 64;
    let tail = shifted_right(*last, guard, spare) | u64::from(guard & mask(spare) != 0);
    // A branch on this would be mispredicted.
    let raises = match mode {
        Round::NearestEven => tail | *last >> spare & 1 > HALF,
        Round::Zero => false,
        Round::NearestAway => tail >= HALF,
        _ => (tail != 0) & (mode.direction(negative) == Direction::Grow),
    };
    let sign = if raises != negative { Ordering::Greater } else { Ordering::Less };
    *side = if tail == 0 { Ordering::Equal } else { sign };
    let carry;
    (*last, carry) = (*last & !mask(spare)).overflowing_add(u64::from(raises) << spare);
    carry
}

impl Draft<'_> {
    /// Zero, infinity or NaN, by its exponent.
    pub(super) const fn special(exponent: i64, negative: bool) -> Self {
        Self { negative, exponent, words: &[] }
    }

    /// With no word of zeros at either end.
    #[inline(always)]
    pub(crate) fn trimmed(mut self) -> Self {
        while let [rest @ .., 0] = self.words {
            self.words = rest;
        }
        while let [0, rest @ ..] = self.words {
            (self.words, self.exponent) = (rest, self.exponent - 64);
        }
        self
    }

    /// The value in the given mode, with any exponent.
    #[inline]
    pub(crate) fn round(self, precision: u32, mode: Round) -> (ScsDyn, Ordering) {
        let mut side = Ordering::Equal;
        (self.round_in(None, precision, mode, &mut side), side)
    }

    /// Likewise, in the storage of a value that is no longer needed, if that has the right length.
    #[inline(never)]
    pub(super) fn round_in(
        self,
        storage: Option<Box<[u64]>>,
        precision: u32,
        mode: Round,
        side: &mut Ordering,
    ) -> ScsDyn {
        let Draft { negative, exponent, words } = self.trimmed();
        let Some(first) = words.first() else {
            *side = Ordering::Equal;
            let exponent = if self.words.is_empty() { exponent } else { ZERO_EXPONENT };
            return ScsDyn::special(exponent, negative, precision);
        };
        let (shift, count) = (first.leading_zeros(), words.len().min(words_for(precision)));
        let mut value = ScsDyn::special(exponent - i64::from(shift), negative, precision);
        let kept: &mut [u64] = if count <= SHORT_WORDS {
            &mut value.short[..count]
        } else {
            let storage = storage.filter(|storage| storage.len() == count);
            value.long.insert(storage.unwrap_or_else(|| words[..count].into()))
        };
        for (word, (&high, &low)) in kept.iter_mut().zip(words.iter().zip(&words[1..])) {
            *word = shifted_left(high, low, shift);
        }
        kept[count - 1] = shifted_left(words[count - 1], digit_or_zero(words, count), shift);

        *side = Ordering::Equal;
        if count == words_for(precision) {
            // A shift of 63 leaves the guard word its half. The draft is trimmed, so any further word is not zero.
            let guard = digit_or_zero(words, count) << shift | u64::from(words.len() > count + 1);
            if round_word(&mut kept[count - 1], guard, negative, precision, mode, side) {
                accumulate::<64>(&mut kept[..count - 1], &[1], 1);
                if kept[0] == 0 {
                    (kept[0], value.exponent) = (HALF, value.exponent + 1);
                }
            }
        }
        value.short[0] = kept[0];
        value
    }

    /// The value itself, with a precision of whole words.
    pub(crate) fn exactly(self) -> ScsDyn {
        self.round(64 * self.trimmed().words.len().max(1) as u32, Round::Zero).0
    }
}

impl ScsDyn {
    #[inline]
    pub(crate) fn draft(&self) -> Draft<'_> {
        Draft { negative: self.negative, exponent: self.exponent, words: self.words() }.trimmed()
    }

    /// Makes a result overflow or underflow, if it was rounded with an exponent that is out of range.
    #[inline(always)]
    pub(crate) fn ranged((value, side): (Self, Ordering), mode: Round) -> (Self, Ordering) {
        let range = i64::from(Self::MIN_EXP)..=Self::MAX_EXP.into();
        if range.contains(&value.exponent) || !value.is_normal() {
            (value, side)
        } else {
            value.overflow_or_underflow(side, mode)
        }
    }

    #[cold]
    fn overflow_or_underflow(&self, side: Ordering, mode: Round) -> (Self, Ordering) {
        let Self { negative, precision, .. } = *self;
        let (magnitude, step) = if self.exponent > 0 {
            match mode.direction(negative) {
                Direction::Shrink => (Self::max_value(precision), Step::Dropped),
                _ => (Self::special(INFINITE_EXPONENT, false, precision), Step::Raised),
            }
        } else {
            // The whole value is the tail of a zero. If it was rounded to a half, the side tells what it was before.
            let is_half = self.short[0] == 1 << 63 && all_zero(self.words(), 1);
            let tail = match if negative { side.reverse() } else { side } {
                _ if self.exponent < i64::from(Self::MIN_EXP) - 1 => Tail::BelowHalf,
                Ordering::Greater if is_half => Tail::BelowHalf,
                Ordering::Equal if is_half => Tail::Half,
                _ => Tail::AboveHalf,
            };
            let step = mode.step(negative, 0, tail);
            let least = i64::from(Self::MIN_EXP) - 1;
            (Self::from_word(false, step.increment(), least).relabelled(precision), step)
        };
        (magnitude.with_sign(negative), step.ordering(negative))
    }

    /// A result toward zero, with its last bit set if it is inexact. With two bits to spare, it then rounds as the exact
    /// value does, in every mode.
    #[inline]
    pub(crate) fn odd((mut value, side): (Self, Ordering)) -> Self {
        if side.is_ne() {
            value.set_last_bit();
        }
        value
    }

    pub(super) fn set_last_bit(&mut self) {
        let (count, bit) = (words_for(self.precision), 1 << (self.precision.wrapping_neg() % 64));
        if count <= SHORT_WORDS {
            self.short[count - 1] |= bit;
            return;
        }
        if self.words().len() < count {
            let mut words = vec![0; count];
            words[..self.words().len()].copy_from_slice(self.words());
            self.short[1..].fill(0);
            self.long = Some(words.into());
        }
        self.long.as_mut().expect("it has all its words")[count - 1] |= bit;
    }
}
