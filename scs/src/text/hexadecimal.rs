//! Hexadecimal floats, such as `0x1.8p3`.

use super::decimal::Printable;
use super::layout::TextRun::{Ascii, Exponent, Zeros};
use super::layout::{TextLayout, point_before};
use super::room::with_bytes;
use crate::Round;
use crate::round::Tail;
use core::fmt::{self, Formatter};

pub(crate) fn print_hexadecimal(
    x: &impl Printable,
    f: &mut Formatter<'_>,
    alphabet: &[u8; 16],
    mark: &[u8],
) -> fmt::Result {
    if !x.is_finite() {
        return x.pad_special(f);
    }
    let count = f.precision().unwrap_or(usize::MAX).min(x.most_bits() as usize / 4 + 1);
    let end = 1 + 4 * count as i64;
    let tail = Tail::new(x.significand_field(end, 1), 1, x.has_bits_from(end + 1));
    let mut carry =
        Round::NearestEven.step(false, x.significand_field(end - 1, 1), tail).increment();
    let print = |digits: &mut [u8]| {
        for (j, digit) in digits.iter_mut().enumerate().rev() {
            let sum = x.significand_field(1 + 4 * j as i64, 4) + carry;
            (*digit, carry) = (alphabet[sum as usize % 16], sum / 16);
        }
        let used = digits.iter().rposition(|&digit| digit != b'0').map_or(0, |last| last + 1);
        let places = f.precision().unwrap_or(used);
        // A carry out leaves 2.00…, which is 1.00… one binade up.
        let exponent = if x.is_zero() { 0 } else { x.binary_exponent() - 1 + carry as i64 };
        let (first, fraction) =
            (Ascii(if x.is_zero() { b"0" } else { b"1" }), Ascii(&digits[..used]));
        x.pad(
            f,
            "0x",
            &[
                first,
                point_before(places),
                fraction,
                Zeros(places - used),
                Ascii(mark),
                Exponent(exponent),
            ],
        )
    };
    with_bytes(count, print).unwrap_or(Err(fmt::Error))
}
