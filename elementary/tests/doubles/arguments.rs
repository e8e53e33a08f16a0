//! Random arguments, of the sizes and shapes that trouble a function.

use scs_testing::Source;
use std::f64::consts::{FRAC_PI_2, LN_2, LOG10_2};

/// A random significand and sign, with a binary exponent in the range.
pub fn at_exponent(source: &mut Source, lowest: i32, highest: i32) -> f64 {
    f64::from_bits(
        source.word() & !(0x7ff << 52) | ((source.between(lowest, highest) + 1023) as u64) << 52,
    )
}

pub fn argument(source: &mut Source) -> f64 {
    let sign = source.pick(&[1.0, -1.0]);
    sign * match source.below(10) {
        0 | 1 => f64::from_bits(source.word()),
        2..5 => at_exponent(source, -10, 10),
        5 => at_exponent(source, -62, 62),
        6 => 1.0 + at_exponent(source, -53, -1),
        7 => f64::from_bits(source.below(2048) << 52 | source.hard_word(52)),
        8 => {
            source.hard_word(40) as f64
                * source.pick(&[FRAC_PI_2, LN_2, FRAC_PI_2 / 256.0, 0.5f64.powi(36)])
        }
        _ => (1050.0 + 16.0 * at_exponent(source, 0, 0)) * source.pick(&[1.0, LN_2, LOG10_2]),
    }
}
