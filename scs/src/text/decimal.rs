//! The decimal digits of a value, to a given place.

use super::room::with_bytes;
use super::shortest::with_shortest;
use crate::Round;
use crate::number::format::floor_log10_of_pow2;
use crate::number::parts::FloatParts;
use crate::round::Tail;

/// `0.digits · 10^exponent`, in ASCII, with no zero at either end. No digits mean zero.
#[derive(Clone, Copy)]
pub(crate) struct Decimal<'a> {
    pub(super) digits: &'a [u8],
    pub(super) exponent: i64,
}

/// How many digits to give.
#[derive(Clone, Copy)]
pub(crate) enum Length {
    Shortest,
    Significant(usize),
    AfterPoint(usize),
}

/// Which point of a value's rounding interval.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum IntervalPoint {
    LowerEnd,
    Value,
    UpperEnd,
}

/// What `write_floor` finds out about `point·10^places`, besides the digits of its floor.
pub(crate) struct Scaled {
    /// Whether it is above its floor.
    pub(crate) has_more: bool,
    /// By how much, in units of `2^-64`, and within `2^29` of them.
    pub(crate) fraction: u64,
}

impl<'a> Decimal<'a> {
    /// The integer `digits`, over `10^places`.
    pub(super) fn new(digits: &'a [u8], places: i64) -> Self {
        let Some(start) = digits.iter().position(|&digit| digit != b'0') else {
            return Self { digits: &[], exponent: 1 };
        };
        let end = digits.iter().rposition(|&digit| digit != b'0').unwrap_or(start);
        Self { digits: &digits[start..=end], exponent: (digits.len() - start) as i64 - places }
    }
}

/// A float that can be printed. Every method is for a finite value.
pub(crate) trait Printable: FloatParts + Sized {
    /// The significant bits that this value has room for.
    fn held_bits(&self) -> u32;
    /// Those that every value of its format has.
    fn least_bits(&self) -> u32;
    /// Whether the gap to the next smaller magnitude is finer than the one above.
    fn has_finer_gap_below(&self) -> bool;
    /// Some bits of the significand, counting from its first set bit.
    fn significand_field(&self, start: i64, width: u32) -> u64;
    /// Whether any is set from there on, for a start above 0.
    fn has_bits_from(&self, start: i64) -> bool;
    /// Fills `digits` with `⌊point·10^places⌋`.
    fn write_floor(&self, point: IntervalPoint, places: i64, digits: &mut [u8]) -> Option<Scaled>;
    /// Fills `digits` with the values of those of `⌊|self|·radix^places⌋`, and gives what follows them.
    fn write_in_radix(&self, radix: u32, places: i64, digits: &mut [u8]) -> Option<Tail>;
    /// Half the gap above, times `10^places`, within `2^-30`. It is at most `10^4`, and `digits` are the value's floor.
    fn scaled_half_gap(&self, digits: &[u8], places: i64) -> f64;

    /// Hands the digits of a finite magnitude to `show`. The mode applies to the value, at a given length.
    /// `None` if that needs the feature `alloc`.
    fn with_decimal<R>(
        &self,
        length: Length,
        mode: Round,
        show: impl FnOnce(Decimal<'_>) -> R,
    ) -> Option<R> {
        if self.is_zero() {
            return Some(show(Decimal::new(&[], 0)));
        }
        let whole = self.most_whole_digits();
        let wanted = match length {
            Length::Shortest => return with_shortest(self, show),
            Length::Significant(count) => count as i64 + 1 - whole,
            Length::AfterPoint(count) => count as i64,
        };
        // A fraction has as many decimal places as binary ones, and then only zeros.
        let binary_places = i64::from(self.held_bits()) - self.binary_exponent();
        let places = wanted.min(binary_places.max(0)) + 1;
        // A zero in front takes a carry.
        with_bytes((whole + places).max(1) as usize + 1, |digits| {
            let has_more = self.write_floor(IntervalPoint::Value, places, digits)?.has_more;
            let kept = match length {
                Length::Significant(count) => {
                    count + digits.iter().take_while(|&&digit| digit == b'0').count()
                }
                _ => digits.len() - 1,
            };
            let kept = kept.min(digits.len() - 1);
            if rounds_up(mode, self.is_sign_negative(), digits, kept, has_more) {
                add(&mut digits[..kept], 1);
            }
            Some(show(Decimal::new(&digits[..kept], places - (digits.len() - kept) as i64)))
        })?
    }

    /// The magnitude is in `[10^(d − 2), 10^d)`.
    fn most_whole_digits(&self) -> i64 {
        let exponent = self.binary_exponent();
        let log = floor_log10_of_pow2(exponent.unsigned_abs() as u32) as i64;
        if exponent < 0 { -log } else { log + 1 }
    }
}

/// A chunk's 19 digits, after five zeros.
#[inline(always)]
pub(super) fn chunk_text(value: u64) -> [u8; 24] {
    let (upper, lower) = (value / 100_000_000, value % 100_000_000);
    let (top, middle) = (upper / 100_000_000, upper % 100_000_000);
    let fours = [0, top, middle / 10_000, middle % 10_000, lower / 10_000, lower % 10_000];
    let mut text = [0; 24];
    for (text, four) in text.chunks_exact_mut(4).zip(fours) {
        text[..2].copy_from_slice(&PAIRS[(four as u32 / 100) as usize % 128]);
        text[2..].copy_from_slice(&PAIRS[(four as u32 % 100) as usize]);
    }
    text
}

/// The two digits of each number below 100. The rest is there to spare a bounds check.
static PAIRS: [[u8; 2]; 128] = {
    let (mut pairs, mut k) = ([[0; 2]; 128], 0);
    while k < 100 {
        (pairs[k as usize], k) = ([b'0' + k / 10, b'0' + k % 10], k + 1);
    }
    pairs
};

/// Whether rounding a magnitude to its first `kept` digits adds one to them. At least one digit follows them.
pub(super) fn rounds_up(
    mode: Round,
    negative: bool,
    digits: &[u8],
    kept: usize,
    has_more: bool,
) -> bool {
    let has_more = has_more || digits[kept + 1..].iter().any(|&digit| digit != b'0');
    let tail = match (digits[kept], has_more) {
        (b'0', false) => Tail::Zero,
        (..b'5', _) => Tail::BelowHalf,
        (b'5', false) => Tail::Half,
        _ => Tail::AboveHalf,
    };
    mode.step(negative, digits[kept - 1].into(), tail).increment() == 1
}

/// Adds under `2^16` in magnitude to the last digit. The sum fits.
pub(super) fn add(digits: &mut [u8], mut carry: i32) {
    // After these digits the carry is at most 1. A branch on where it ends among them would be mispredicted.
    const UNTESTED: usize = 5;
    const BIAS: i32 = 1 << 16;
    let (front, back) = digits.split_at_mut(digits.len().saturating_sub(UNTESTED));
    for digit in back.iter_mut().rev() {
        // An unsigned division is the quicker.
        let sum = (i32::from(*digit - b'0') + carry + 10 * BIAS) as u32;
        (*digit, carry) = (b'0' + (sum % 10) as u8, (sum / 10) as i32 - BIAS);
    }
    if carry != 0 {
        let [passing, wrapped] = if carry > 0 { *b"90" } else { *b"09" };
        let last = front.iter().rposition(|&digit| digit != passing).expect("the sum fits");
        front[last] = front[last].wrapping_add_signed(carry as i8);
        front[last + 1..].fill(wrapped);
    }
}
