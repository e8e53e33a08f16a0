//! The constants that the functions read, in two lengths, so that most programs link only the shorter.

use super::precision::{BITS, Precision};
use crate::consts::bits;
use crate::consts::constant::Constant;
use crate::digits::bits::field;
use scs_macros::const_loops;

/// Serves the widest precision of formats up to 1,100 bits.
const MOST_SHORT_DIGITS: usize = 78;

/// `0.digits · 2^exponent`.
#[derive(Debug)]
pub struct Stored {
    short: &'static [u64],
    pub(crate) long: &'static Constant,
    /// The first digits again, as vector lanes take them.
    pub(crate) in_lanes: LaneDigits,
    pub(crate) exponent: i64,
}

/// The bits in a digit of a ball in lanes.
pub(crate) const LANE_BITS: u32 = 52;
/// One more digit than the longest such ball has, that the tables of logarithms and angles can serve.
pub(crate) type LaneDigits = [u64; 22];

/// The fraction that starts this many bits into a constant's own.
#[const_loops]
pub(crate) const fn lane_digits(constant: &Constant, skipped: i64) -> LaneDigits {
    let mut digits: LaneDigits = [0; _];
    for j in 0..digits.len() {
        digits[j] =
            field::<BITS>(constant.digits, skipped + j as i64 * LANE_BITS as i64, LANE_BITS);
    }
    digits
}

impl Stored {
    /// At least one digit more than the precision has.
    #[inline(always)]
    pub(crate) fn digits<P: Precision>(&self) -> &'static [u64] {
        if const { P::LEN <= MOST_SHORT_DIGITS } { self.short } else { self.long.digits }
    }
}

macro_rules! stored {
    ($($NAME:ident + $extra:literal),*) => {$(
        pub(crate) const $NAME: Stored = {
            static SHORT: [u64; MOST_SHORT_DIGITS + $extra] =
                *bits::$NAME.digits.first_chunk().expect("the long form is longer");
            let in_lanes = lane_digits(&bits::$NAME, 0);
            Stored { short: &SHORT, long: &bits::$NAME, in_lanes, exponent: bits::$NAME.exponent }
        };
    )*};
}

// The largest angle skips 284 digits of 1/π, and cancellation may skip a format's length more.
stored!(
    PI + 1,
    LN_2 + 1,
    LN_10 + 1,
    LOG2_E + 1,
    LOG10_E + 1,
    FRAC_1_PI + 320,
    FRAC_1_SQRT_PI + 1,
    SQRT_TAU + 1
);
