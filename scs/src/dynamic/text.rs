//! Reading and printing. Each scales by a power of the radix on a ball, which becomes exact if the loop goes on.

use super::arith::Basic;
use super::ball::{DynBall, Effort};
use super::{INFINITE_EXPONENT, NAN_EXPONENT, ScsDyn, ZERO_EXPONENT};
use crate::Round;
use crate::ball::Algebraic;
use crate::ball::size::Size;
use crate::digits::bits::{any_from, field};
use crate::functions::value::FloatValue;
use crate::round::Tail;
use crate::text::decimal::{IntervalPoint, Printable, Scaled};
use crate::text::layout::formatting;
use crate::text::numeral::Numeral;
use crate::text::syntax::{Grammar, Magnitude, scan_up_to};
use crate::text::{ParseError, ParseErrorKind};
use alloc::string::ToString;
use core::cmp::Ordering;
use dashu_int::UBig;
use dashu_int::ops::BitTest;

impl DynBall {
    /// Times `radix^places`.
    fn shifted(&self, radix: u32, places: i64) -> Self {
        let power = Self::new(radix, self.precision()).pow_word(places.unsigned_abs());
        if places < 0 { self.div(&power) } else { self.mul(&power) }
    }
}

/// A stand-in for a formula that raises the radix to this power. With enough bits it is exact or decided, so it has no cap.
fn settle(bits: u32, places: i64, formula: &dyn Fn(u32) -> DynBall) -> ScsDyn {
    let lost_bits = 8 + places.unsigned_abs().checked_ilog2().unwrap_or(0);
    let effort = Effort { most: u32::MAX, ..Effort::usual(bits, lost_bits) };
    let [result] = effort.settle(&|bits| [formula(bits)], &|_| None);
    result
}

impl Numeral<'_> {
    /// From as many leading digits as the precision needs.
    fn enclose(&self, bits: u32) -> DynBall {
        let used = self.len().min((bits / self.radix.ilog2()) as usize + 2);
        let digits = alloc::string::String::from_iter(self.digits().take(used).map(char::from));
        let whole = UBig::from_str_radix(&digits, self.radix).expect("the scan checked each digit");
        let dropped = if used < self.len() { Size::ONE } else { Size::ZERO };
        let places = self.places + (self.len() - used) as i64;
        DynBall::new(whole, bits).widened(dropped).shifted(self.radix, places).mul_pow2(self.bits)
    }
}

impl ScsDyn {
    /// The longest text that is parsed, in bytes. It holds any value's digits in any radix.
    pub const MAX_TEXT_LEN: usize = 20_000_000;

    /// Reads all that `f64` does, and hexadecimal floats such as `0x1.8p3`, rounded once to nearest.
    ///
    /// # Errors
    /// If the precision is out of range, or the text is not a number, or is longer than
    /// [`MAX_TEXT_LEN`](Self::MAX_TEXT_LEN).
    pub fn parse(bits: u32, text: &str) -> Result<Self, ParseError> {
        Ok(Self::parse_round(bits, text, Round::NearestEven)?.0)
    }

    /// [`parse`](Self::parse) in the given mode.
    ///
    /// # Errors
    /// As for `parse`.
    #[doc(alias = "from_str_round")]
    pub fn parse_round(bits: u32, text: &str, mode: Round) -> Result<(Self, Ordering), ParseError> {
        Self::read(bits, text, Grammar::Standard, mode)
    }

    /// Reads a number in a radix from 2 to 36, as [`Scs::from_str_radix`](crate::Scs::from_str_radix) does.
    ///
    /// # Errors
    /// As for [`parse`](Self::parse), or if the radix is out of range.
    pub fn from_str_radix(bits: u32, text: &str, radix: u32) -> Result<Self, ParseError> {
        Ok(Self::from_str_radix_round(bits, text, radix, Round::NearestEven)?.0)
    }

    /// [`from_str_radix`](Self::from_str_radix) in the given mode.
    ///
    /// # Errors
    /// As for `from_str_radix`.
    pub fn from_str_radix_round(
        bits: u32,
        text: &str,
        radix: u32,
        mode: Round,
    ) -> Result<(Self, Ordering), ParseError> {
        Self::read(bits, text, Grammar::Radix(radix), mode)
    }

    fn read(
        bits: u32,
        text: &str,
        grammar: Grammar,
        mode: Round,
    ) -> Result<(Self, Ordering), ParseError> {
        Self::check_precision(bits)
            .map_err(|_| ParseError::new(ParseErrorKind::InvalidPrecision, 0))?;
        let number = scan_up_to(Self::MAX_TEXT_LEN, text, grammar)?;
        let magnitude = match number.magnitude {
            Magnitude::Zero => Self::special(ZERO_EXPONENT, false, bits),
            Magnitude::Infinite => Self::special(INFINITE_EXPONENT, false, bits),
            Magnitude::Nan => Self::special(NAN_EXPONENT, false, bits),
            Magnitude::Finite(numeral) => {
                settle(bits + 2, numeral.places, &|bits| numeral.enclose(bits))
            }
        };
        Ok(magnitude.with_sign(number.negative).with_precision_round(bits, mode))
    }

    /// The magnitude, or an end of the interval that rounds to it.
    fn interval_point(&self, point: IntervalPoint) -> Self {
        let half_gap = self.exponent - i64::from(self.precision) - 1;
        let step = match point {
            IntervalPoint::Value => return self.abs(),
            IntervalPoint::LowerEnd => {
                Self::from_word(true, 1, half_gap - i64::from(self.is_power_of_two()))
            }
            IntervalPoint::UpperEnd => Self::from_word(false, 1, half_gap),
        };
        Basic::Add.of(&self.abs(), &step, self.precision + 2, Round::Zero).0
    }
}

impl Printable for ScsDyn {
    fn held_bits(&self) -> u32 {
        self.precision
    }

    fn least_bits(&self) -> u32 {
        self.precision
    }

    fn has_finer_gap_below(&self) -> bool {
        self.is_power_of_two()
    }

    fn significand_field(&self, start: i64, width: u32) -> u64 {
        field::<64>(self.words(), start, width)
    }

    fn has_bits_from(&self, start: i64) -> bool {
        any_from::<64>(self.words(), start)
    }

    fn write_floor(&self, point: IntervalPoint, places: i64, digits: &mut [u8]) -> Option<Scaled> {
        // Room for the integer part, and 40 bits of the fraction.
        let (point, bits) =
            (self.interval_point(point), (digits.len() as u64 * 3322 / 1000 + 42) as u32);
        let scaled = settle(bits, places, &|bits| DynBall::new(&point, bits).shifted(10, places));
        let text = scaled.to_ibig()?.to_string();
        let (zeros, whole) = digits.split_at_mut(digits.len() - text.len());
        zeros.fill(b'0');
        whole.copy_from_slice(text.as_bytes());
        Some(Scaled {
            has_more: !scaled.is_integer(),
            fraction: field::<64>(scaled.words(), scaled.exponent, 64),
        })
    }

    /// The last bit of twice the value tells which half of a unit its fraction lies in.
    fn write_in_radix(&self, radix: u32, places: i64, digits: &mut [u8]) -> Option<Tail> {
        let bits = digits.len() as u32 * radix.next_power_of_two().ilog2() + 42;
        let twice = settle(bits, places, &|bits| {
            DynBall::new(self.abs(), bits).shifted(radix, places).mul_pow2(1)
        });
        let floor = twice.to_ibig()?;
        let text = (&floor >> 1usize).in_radix(radix as _).to_string();
        let mut values = text.chars().rev().filter_map(|digit| digit.to_digit(radix));
        digits.iter_mut().rev().for_each(|digit| *digit = values.next().unwrap_or(0) as u8);
        Some(Tail::new(floor.bit(0).into(), 1, !twice.is_integer()))
    }

    fn scaled_half_gap(&self, _: &[u8], places: i64) -> f64 {
        DynBall::power_of_two(self.exponent - i64::from(self.precision) - 1)
            .at(128)
            .shifted(10, places)
            .near()
    }
}

formatting!([] ScsDyn, 1 << 24);
