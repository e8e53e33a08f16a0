//! `Display`, `Debug` and the scientific forms, laid out as `f64`'s are.

use super::decimal::{Decimal, Length, Printable};
use crate::Round::{self, NearestEven};
use crate::Scs;
use crate::number::format::floor_log10_of_pow2;
use core::fmt::{self, Alignment, Formatter, Write};

/// A fixed-point request whose integer part has more digits than this prints all the value's digits, in scientific form.
/// For an `ScsDyn` whose precision holds more digits, the limit is those.
pub const MAX_INTEGER_DIGITS: usize = 10_000;

/// A run of output, whose length is known before it is written.
#[derive(Clone, Copy)]
pub(crate) enum TextRun<'a> {
    Ascii(&'a [u8]),
    Zeros(usize),
    Exponent(i64),
}

use TextRun::{Ascii, Exponent, Zeros};

impl TextRun<'_> {
    fn len(self) -> usize {
        match self {
            Ascii(text) => text.len(),
            Zeros(count) => count,
            Exponent(value) => {
                (value < 0) as usize + value.unsigned_abs().max(1).ilog10() as usize + 1
            }
        }
    }

    #[inline(always)]
    fn write(self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Ascii([]) => Ok(()),
            Ascii(&[byte]) => f.write_char(byte.into()),
            Ascii(text) => f.write_str(str::from_utf8(text).map_err(|_| fmt::Error)?),
            Zeros(count) => (0..count).try_for_each(|_| f.write_char('0')),
            // `write!` takes as long as twenty of our digits do.
            Exponent(value @ ..0) => f.write_char('-').and_then(|()| write_whole(f, -value)),
            Exponent(value) => write_whole(f, value),
        }
    }
}

fn write_whole(f: &mut Formatter<'_>, value: i64) -> fmt::Result {
    if value >= 10 {
        write_whole(f, value / 10)?;
    }
    f.write_char((b'0' + (value % 10) as u8).into())
}

impl<T: Printable> TextLayout for T {}

/// The forms that the formatting traits print.
pub(crate) trait TextLayout: Printable {
    /// Writes the sign, `prefix` and `pieces`, with the formatter's width, fill and zero padding.
    fn pad(&self, f: &mut Formatter<'_>, prefix: &str, pieces: &[TextRun<'_>]) -> fmt::Result {
        let sign = match self.is_sign_negative() {
            _ if self.is_nan() => "",
            true => "-",
            false if f.sign_plus() => "+",
            false => "",
        };
        let length =
            || sign.len() + prefix.len() + pieces.iter().map(|piece| piece.len()).sum::<usize>();
        let spare = f.width().map_or(0, |width| width.saturating_sub(length()));
        let (before, zeros) = match f.align() {
            _ if f.sign_aware_zero_pad() => (0, spare),
            Some(Alignment::Left) => (0, 0),
            Some(Alignment::Center) => (spare / 2, 0),
            Some(Alignment::Right) | None => (spare, 0),
        };
        let fill = f.fill();
        (0..before).try_for_each(|_| f.write_char(fill))?;
        for piece in
            [Ascii(sign.as_bytes()), Ascii(prefix.as_bytes()), Zeros(zeros)].iter().chain(pieces)
        {
            piece.write(f)?;
        }
        (before + zeros..spare).try_for_each(|_| f.write_char(fill))
    }

    fn pad_special(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.pad(f, "", &[Ascii(if self.is_nan() { b"NaN" } else { b"inf" })])
    }

    fn print(
        &self,
        f: &mut Formatter<'_>,
        length: Length,
        mode: Round,
        show: impl FnOnce(&mut Formatter<'_>, Decimal<'_>) -> fmt::Result,
    ) -> fmt::Result {
        if !self.is_finite() {
            return self.pad_special(f);
        }
        self.with_decimal(length, mode, |decimal| show(f, decimal)).unwrap_or(Err(fmt::Error))
    }

    fn print_display(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let is_far = self.is_normal() && !(-1073..1025).contains(&self.binary_exponent());
        match f.precision() {
            Some(places) => self.print_to_places(f, places, NearestEven),
            None if is_far => self.print_scientific(f, b"e", NearestEven),
            None => self.print(f, Length::Shortest, NearestEven, |f, decimal| {
                self.positional(f, decimal, 0)
            }),
        }
    }

    fn print_debug(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Some(places) = f.precision() {
            return self.print_to_places(f, places, NearestEven);
        }
        self.print(f, Length::Shortest, NearestEven, |f, decimal| match decimal.exponent {
            -3..=16 => self.positional(f, decimal, 1),
            _ => self.scientific(f, decimal, b"e", 0),
        })
    }

    fn print_scientific(&self, f: &mut Formatter<'_>, mark: &[u8], mode: Round) -> fmt::Result {
        let length =
            f.precision().map_or(Length::Shortest, |places| Length::Significant(places + 1));
        self.print(f, length, mode, |f, decimal| {
            self.scientific(f, decimal, mark, f.precision().unwrap_or(0))
        })
    }

    fn print_to_places(&self, f: &mut Formatter<'_>, places: usize, mode: Round) -> fmt::Result {
        let most = MAX_INTEGER_DIGITS.max(telling_digits(self.most_bits() as usize)) as i64;
        if self.is_normal() && self.most_whole_digits() > most + 1 {
            return self.print_huge(f, places, mode);
        }
        self.print(f, Length::AfterPoint(places), mode, |f, decimal| {
            if decimal.exponent > most {
                self.print_huge(f, places, mode)
            } else {
                self.positional(f, decimal, places)
            }
        })
    }

    /// In place of an integer part that is too long. However few places are asked for, it keeps the value's digits.
    fn print_huge(&self, f: &mut Formatter<'_>, places: usize, mode: Round) -> fmt::Result {
        // Up to `DIGITS`, zeros after the shortest digits are the value's own.
        let length = if mode == NearestEven
            && places < floor_log10_of_pow2(self.least_bits() - 1) as usize
        {
            Length::Shortest
        } else {
            Length::Significant(telling_digits(self.most_bits() as usize).max(places + 1))
        };
        self.print(f, length, mode, |f, decimal| self.scientific(f, decimal, b"e", places))
    }

    fn scientific(
        &self,
        f: &mut Formatter<'_>,
        decimal: Decimal<'_>,
        mark: &[u8],
        least_places: usize,
    ) -> fmt::Result {
        let (first, rest) = decimal.digits.split_at_checked(1).unwrap_or((b"0", b""));
        let places = least_places.max(rest.len());
        let (zeros, exponent) = (Zeros(places - rest.len()), Exponent(decimal.exponent - 1));
        self.pad(
            f,
            "",
            &[Ascii(first), point_before(places), Ascii(rest), zeros, Ascii(mark), exponent],
        )
    }

    fn positional(
        &self,
        f: &mut Formatter<'_>,
        decimal: Decimal<'_>,
        least_places: usize,
    ) -> fmt::Result {
        let whole_length = decimal.exponent.max(0) as usize;
        let (whole, fraction) = decimal.digits.split_at(whole_length.min(decimal.digits.len()));
        let leading_zeros = (-decimal.exponent).max(0) as usize;
        let places = least_places.max(leading_zeros + fraction.len());
        let pieces = [
            Ascii(whole),
            Zeros(whole_length.max(1) - whole.len()),
            point_before(places),
            Zeros(leading_zeros),
            Ascii(fraction),
            Zeros(places - leading_zeros - fraction.len()),
        ];
        self.pad(f, "", &pieces)
    }
}

/// Enough digits to tell apart values of this many bits.
fn telling_digits(bits: usize) -> usize {
    floor_log10_of_pow2(bits as _) as usize + 2
}

pub(super) fn point_before(places: usize) -> TextRun<'static> {
    Ascii(if places > 0 { b"." } else { b"" })
}

/// How [`print_round`] lays a value out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Notation {
    /// Positional. With no precision, scientific below `1e-4` and from `1e16`.
    General,
    /// As `{:e}`.
    Scientific,
}

/// Prints in any mode, as the ends of an interval need. With no precision, it gives the digits that tell apart
/// values of this many bits.
///
/// # Errors
/// Those of `Display`.
pub fn print_round<const N: usize, const M: u32>(
    value: Scs<N, M>,
    f: &mut Formatter<'_>,
    notation: Notation,
    mode: Round,
    bits: usize,
) -> fmt::Result {
    let length = Length::Significant(telling_digits(bits));
    match (f.precision(), notation) {
        (Some(places), Notation::General) => value.print_to_places(f, places, mode),
        (Some(_), Notation::Scientific) => value.print_scientific(f, b"e", mode),
        (None, _) => {
            value.print(f, length, mode, |f, decimal| match (decimal.exponent, notation) {
                (-3..=16, Notation::General) => value.positional(f, decimal, 0),
                _ => value.scientific(f, decimal, b"e", 0),
            })
        }
    }
}

/// Implements the formatting traits for a [`Printable`] type.
macro_rules! formatting {
    (@significant [$($generics:tt)*] $Type:ty, $most:expr) => {
        impl<$($generics)*> $Type {
            /// The most digits that [`significant`](Self::significant) prints. No precision of the type holds more.
            pub const MAX_SIGNIFICANT_DIGITS: usize = $most;

            /// For printing to this many [significant digits](Significant).
            ///
            /// # Panics
            /// If there are none, or more than [`MAX_SIGNIFICANT_DIGITS`](Self::MAX_SIGNIFICANT_DIGITS).
            #[track_caller]
            pub fn significant(&self, digits: usize) -> Significant<'_, Self> {
                Significant::new(self, digits, Self::MAX_SIGNIFICANT_DIGITS)
            }
        }
    };
    ($generics:tt $Type:ty, $most_digits:expr) => {
        const _: () = {
            use crate::Round::NearestEven;
            use crate::text::hexadecimal::print_hexadecimal;
            use crate::text::layout::TextLayout;
            use crate::text::Significant;

            formatting!(@significant $generics $Type, $most_digits);
            formatting! { @each $generics $Type, |x, f|
                /// With no precision, the shortest digits that read back to the same value, in scientific form outside
                /// `f64`'s range. With one, rounded to nearest even; see also
                /// [`MAX_INTEGER_DIGITS`](crate::MAX_INTEGER_DIGITS).
                Display => x.print_display(f);
                /// As for `f64`: `1.0`, and scientific form below `1e-4` and from `1e16`.
                Debug => x.print_debug(f);
                LowerExp => x.print_scientific(f, b"e", NearestEven);
                UpperExp => x.print_scientific(f, b"E", NearestEven);
                /// The exact value, as in `0x1.8p3`, or rounded to nearest even if a precision is given.
                LowerHex => print_hexadecimal(x, f, b"0123456789abcdef", b"p");
                UpperHex => print_hexadecimal(x, f, b"0123456789ABCDEF", b"P");
            }
        };
    };
    (@each $generics:tt $Type:ty, |$x:ident, $f:ident| $($(#[$doc:meta])* $Trait:ident => $print:expr;)*) => {$(
        formatting!(@one $(#[$doc])* $generics $Trait $Type, |$x, $f| $print);
    )*};
    (@one $(#[$doc:meta])* [$($generics:tt)*] $Trait:ident $Type:ty, |$x:ident, $f:ident| $print:expr) => {
        $(#[$doc])*
        impl<$($generics)*> core::fmt::$Trait for $Type {
            fn fmt(&self, $f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                let $x = self;
                $print
            }
        }
    };
}
pub(crate) use formatting;
