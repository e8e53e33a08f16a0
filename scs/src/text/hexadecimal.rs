//! Hexadecimal floats, such as `0x1.8p3`.

use super::layout::TextRun::{Ascii, Exponent, Zeros};
use super::layout::point_before;
use super::room::with_bytes;
use crate::digits::bit_length;
use crate::digits::bits::{any_from, field};
use crate::round::Tail;
use crate::{Round, Scs};
use core::fmt::{self, Formatter};

impl<const N: usize, const M: u32> Scs<N, M> {
    fn print_hexadecimal(
        &self,
        f: &mut Formatter<'_>,
        alphabet: &[u8; 16],
        mark: &[u8],
    ) -> fmt::Result {
        if !self.is_finite() {
            return self.pad_special(f);
        }
        let count = f.precision().unwrap_or(usize::MAX).min(N * M as usize / 4 + 1);
        let start = (M + 1 - bit_length(self.digits[0])) as i64;
        let end = start + 4 * count as i64;
        let tail =
            Tail::new(field::<M>(&self.digits, end, 1), 1, any_from::<M>(&self.digits, end + 1));
        let mut carry =
            Round::NearestEven.step(false, field::<M>(&self.digits, end - 1, 1), tail).increment();
        let print = |digits: &mut [u8]| {
            for (j, digit) in digits.iter_mut().enumerate().rev() {
                let sum = field::<M>(&self.digits, start + 4 * j as i64, 4) + carry;
                (*digit, carry) = (alphabet[sum as usize % 16], sum / 16);
            }
            let used = digits.iter().rposition(|&digit| digit != b'0').map_or(0, |last| last + 1);
            let places = f.precision().unwrap_or(used);
            // A carry out leaves 2.00…, which is 1.00… one binade up.
            let exponent = self.exponent().map_or(0, |exponent| exponent as i64 - 1 + carry as i64);
            let first = Ascii(if self.is_zero() { b"0" } else { b"1" });
            let fraction = Ascii(&digits[..used]);
            self.pad(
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
}

/// The exact value, as in `0x1.8p3`, or rounded to nearest even if a precision is given.
impl<const N: usize, const M: u32> fmt::LowerHex for Scs<N, M> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.print_hexadecimal(f, b"0123456789abcdef", b"p")
    }
}

impl<const N: usize, const M: u32> fmt::UpperHex for Scs<N, M> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.print_hexadecimal(f, b"0123456789ABCDEF", b"P")
    }
}
