//! The constants that the functions read, in two lengths, so that most programs link only the shorter.

use super::precision::Precision;
use crate::consts::bits;
use crate::consts::constant::Constant;

/// Serves the widest precision of formats up to 1,100 bits.
const MOST_SHORT_DIGITS: usize = 78;

/// `0.digits · 2^exponent`.
pub(crate) struct Stored {
    short: &'static [u64],
    long: &'static Constant,
    pub(crate) exponent: i64,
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
            Stored { short: &SHORT, long: &bits::$NAME, exponent: bits::$NAME.exponent }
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
