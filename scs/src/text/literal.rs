//! The `scs!` macro, which runs the parser at compile time.

use super::syntax::{Grammar, NumberText, scan};
use crate::digits::truncated::room_for;
use crate::{Round, Scs};
use core::cmp::Ordering;

/// A constant of the inferred format, rounded once from its text, at compile time.
///
/// It takes a number, or a string with anything that [`FromStr`](core::str::FromStr) takes.
///
/// ```
/// use scs::{Scs209, scs};
///
/// const TENTH: Scs209 = scs!(0.1);
/// assert_eq!(TENTH.to_string(), "0.1");
/// assert_ne!(TENTH, 0.1); // The f64 has been rounded to 53 bits.
///
/// let twelve: Scs209 = scs!("0x1.8p3");
/// assert_eq!(twelve, 12.0);
/// ```
#[macro_export]
macro_rules! scs {
    ($($number:tt)*) => {
        $crate::__private::literal!($crate $($number)*)
    };
}

/// Stops the build if the text is not a number. As an item of its own, this runs in `cargo check`.
#[track_caller]
pub const fn check_literal(text: &str) {
    scanned(text);
}

#[track_caller]
const fn scanned(text: &str) -> NumberText<'_> {
    match scan(text, Grammar::Standard) {
        Ok(number) => number,
        Err(error) => panic!("{}", error.kind().explanation()),
    }
}

/// Room to compare the text exactly with a boundary of the longest format. A character holds at
/// most 4 bits, a boundary 130 words, and the lengths that are tried double.
pub const fn literal_room(text: &str) -> usize {
    room_for(3 * (text.len() / 16 + 140))
}

/// The literal's value.
#[track_caller]
pub const fn read_literal<const N: usize, const M: u32>(text: &str, room: &mut [u64]) -> Scs<N, M> {
    round_literal(text, Round::NearestEven, room).0
}

/// The same, in any mode.
#[track_caller]
pub const fn round_literal<const N: usize, const M: u32>(
    text: &str,
    mode: Round,
    room: &mut [u64],
) -> (Scs<N, M>, Ordering) {
    match Scs::read(scanned(text), mode, room) {
        Some(rounded) => rounded,
        None => panic!("this literal is too near a rounding boundary; parse it at run time"),
    }
}
