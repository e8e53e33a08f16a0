//! A float whose precision is chosen at run time, and the ball on which its functions stand.
//!
//! | Part | Holds |
//! |---|---|
//! | This file, [`classify`], [`draft`] | The type, its order, and its rounding |
//! | [`operand`], [`convert`] | Other types, both ways |
//! | [`arith`] | Arithmetic |
//! | [`ball`] | A midpoint with a radius, its functions, and the loop that rounds them |
//! | [`sparse`] | A ball with exact leading terms, for results on or just beside a rounding boundary |
//! | [`constants`], [`functions`], [`sums`], [`text`] | What that loop gives |

pub(crate) mod arith;
pub(crate) mod ball;
mod classify;
mod constants;
mod convert;
pub(crate) mod draft;
mod functions;
mod in_lanes;
mod natural;
mod operand;
pub(crate) mod sparse;
pub(crate) mod sums;
mod text;

pub use operand::DynOperand;

use crate::Round;
use alloc::boxed::Box;
use core::cmp::Ordering;
use core::fmt;

/// A value of up to this many words needs no heap.
const SHORT_WORDS: usize = 8;

/// The exponents that mark the other classes, in the order of magnitudes.
const ZERO_EXPONENT: i64 = crate::ball::size::Size::ZERO.exponent;
const INFINITE_EXPONENT: i64 = 1 << 61;
const NAN_EXPONENT: i64 = INFINITE_EXPONENT + 1;

#[inline(always)]
const fn words_for(bits: u32) -> usize {
    (bits as usize).div_ceil(64)
}

/// A float of exactly as many bits as a program asks for, while it runs. Needs the feature `dynamic`.
///
/// Every result is the exact one, rounded once, and so equals MPFR's. It has the greater precision of its operands.
/// Integers, `f64`s and [`Scs`](crate::Scs) values [mix in](DynOperand) exactly.
///
/// ```
/// use scs::ScsDyn;
///
/// let bits = 200;
/// let x = ScsDyn::parse(bits, "0.1")?;
/// let y = (&x * 2 + ScsDyn::pi(bits)).sin();
/// assert_eq!(format!("{y:.40}"), "-0.1986693307950612154594126271183897503702");
/// # Ok::<(), scs::ParseError>(())
/// ```
///
/// Its methods are those of `Scs`, but take references. The [manual](crate::manual::dynamic) has its limits.
#[derive(Clone)]
#[must_use]
pub struct ScsDyn {
    /// A normal magnitude is `0.words · 2^exponent`, with the top bit set. Inside the crate it may be out of range.
    pub(crate) exponent: i64,
    pub(crate) precision: u32,
    pub(crate) negative: bool,
    /// The words, most significant first, and then zeros. Beside `long`, only the first is set.
    short: [u64; SHORT_WORDS],
    /// The words, if there are more. Zeros at the end may be left out.
    long: Option<Box<[u64]>>,
}

/// A precision that an [`ScsDyn`] cannot have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PrecisionError {
    bits: u32,
}

impl fmt::Display for PrecisionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (least, most) = (ScsDyn::MIN_PRECISION, ScsDyn::MAX_PRECISION);
        write!(f, "the precision must be from {least} to {most} bits, not {}", self.bits)
    }
}

impl core::error::Error for PrecisionError {}

impl ScsDyn {
    /// The fewest bits.
    pub const MIN_PRECISION: u32 = 2;
    /// The most bits, which are over five million decimal digits.
    pub const MAX_PRECISION: u32 = 1 << 24;
    /// The base of the exponent that [`exponent`](Self::exponent) reports.
    pub const RADIX: u32 = 2;
    /// Finite magnitudes are below `2^MAX_EXP`. The range is MPFR's default.
    pub const MAX_EXP: i32 = (1 << 30) - 1;
    /// The smallest positive value is `2^(MIN_EXP − 1)`. There are no subnormals.
    pub const MIN_EXP: i32 = -Self::MAX_EXP;

    /// The nearest value of this many bits.
    ///
    /// # Panics
    /// If the precision is out of range, as in every function that takes one and returns no `Result`.
    #[track_caller]
    pub fn new(bits: u32, value: impl DynOperand) -> Self {
        Self::new_round(bits, value, Round::NearestEven).0
    }

    /// [`new`](Self::new) in the given mode.
    #[track_caller]
    pub fn new_round(bits: u32, value: impl DynOperand, mode: Round) -> (Self, Ordering) {
        value.exact().with_precision_round(bits, mode)
    }

    /// [`new`](Self::new), for a precision that comes from outside the program.
    ///
    /// ```
    /// let error = scs::ScsDyn::try_new(0, 1.5).unwrap_err();
    /// assert_eq!(error.to_string(), "the precision must be from 2 to 16777216 bits, not 0");
    /// ```
    ///
    /// # Errors
    /// If it is not from [`MIN_PRECISION`](Self::MIN_PRECISION) to [`MAX_PRECISION`](Self::MAX_PRECISION).
    pub fn try_new(bits: u32, value: impl DynOperand) -> Result<Self, PrecisionError> {
        Self::check_precision(bits).map(|bits| Self::new(bits, value))
    }

    #[inline]
    pub(crate) fn check_precision(bits: u32) -> Result<u32, PrecisionError> {
        let is_allowed = (Self::MIN_PRECISION..=Self::MAX_PRECISION).contains(&bits);
        if is_allowed { Ok(bits) } else { Err(PrecisionError { bits }) }
    }

    #[inline]
    #[track_caller]
    pub(crate) fn allowed(bits: u32) -> u32 {
        match Self::check_precision(bits) {
            Ok(bits) => bits,
            Err(error) => panic!("{error}"),
        }
    }

    /// The number of significant bits.
    #[inline]
    pub fn precision(&self) -> u32 {
        self.precision
    }

    /// The nearest value of another precision.
    #[track_caller]
    pub fn with_precision(&self, bits: u32) -> Self {
        self.with_precision_round(bits, Round::NearestEven).0
    }

    /// [`with_precision`](Self::with_precision) in the given mode.
    #[inline]
    #[track_caller]
    pub fn with_precision_round(&self, bits: u32, mode: Round) -> (Self, Ordering) {
        arith::Basic::Keep.in_range(self, self, Self::allowed(bits), mode)
    }

    /// Zero, infinity or NaN, by its exponent.
    #[inline(always)]
    const fn special(exponent: i64, negative: bool, precision: u32) -> Self {
        Self { exponent, precision, negative, short: [0; SHORT_WORDS], long: None }
    }

    /// `±word·2^scale`, with a precision of 64 bits.
    #[inline(always)]
    pub(crate) const fn from_word(negative: bool, word: u64, scale: i64) -> Self {
        let (zeros, mut short) = (word.leading_zeros(), [0; SHORT_WORDS]);
        short[0] = word.wrapping_shl(zeros);
        let exponent = if word == 0 { ZERO_EXPONENT } else { scale + 64 - zeros as i64 };
        Self { exponent, precision: 64, negative, short, long: None }
    }

    /// They may end in zeros.
    #[inline(always)]
    pub(crate) fn words(&self) -> &[u64] {
        self.long.as_deref().unwrap_or(&self.short[..words_for(self.precision).min(SHORT_WORDS)])
    }

    /// A copy, with a precision that holds it.
    #[inline(always)]
    pub(crate) fn lengthened(&self, precision: u32) -> Self {
        Self { precision, long: self.long.clone(), ..*self }
    }

    /// The same value, likewise.
    #[inline(always)]
    pub(crate) fn relabelled(mut self, precision: u32) -> Self {
        self.precision = precision;
        self
    }
}
