//! The binary form, which does not depend on `N` or `M`.

use crate::round::exact::{Beyond, Exact};
use crate::text::decimal::Printable;
use crate::{Round, Scs};
use core::fmt;

const VERSION: u8 = 1;
const HEADER_BYTES: usize = 5;
const MOST_FRACTION_BYTES: usize = 1024;
pub(super) const MOST_BYTES: usize = HEADER_BYTES + MOST_FRACTION_BYTES;

/// The classes' codes.
const ZERO: u8 = 0;
const NORMAL: u8 = 1;
const INFINITE: u8 = 2;
const NAN: u8 = 3;

pub(super) enum DecodeError {
    Version(u8),
    Malformed(&'static str),
    DoesNotFit { digit_count: usize, digit_bits: u32 },
}

/// `bytes` has room for the header and every bit that is set.
pub(super) fn encode<'a>(x: &impl Printable, bytes: &'a mut [u8]) -> &'a [u8] {
    let class = match x.is_finite() {
        true if x.is_zero() => ZERO,
        true => NORMAL,
        false if x.is_nan() => NAN,
        false => INFINITE,
    };
    bytes[0] = VERSION << 4 | class << 1 | x.is_sign_negative() as u8;
    if class != NORMAL {
        return &bytes[..1];
    }
    bytes[1..HEADER_BYTES].copy_from_slice(&(x.binary_exponent() as i32).to_le_bytes());
    let mut length = HEADER_BYTES;
    for j in 0..(x.most_bits() as usize).div_ceil(8).min(bytes.len() - HEADER_BYTES) {
        bytes[HEADER_BYTES + j] = x.significand_field(8 * j as i64, 8) as u8;
        if bytes[HEADER_BYTES + j] != 0 {
            length = HEADER_BYTES + j + 1;
        }
    }
    &bytes[..length]
}

/// Bytes that are well formed.
pub(super) enum Encoded<'a> {
    /// Zero, infinity or NaN.
    Special(f64),
    Normal {
        negative: bool,
        exponent: i32,
        fraction: &'a [u8],
    },
}

impl<'a> Encoded<'a> {
    pub(super) fn read(bytes: &'a [u8]) -> Result<Self, DecodeError> {
        use DecodeError::Malformed;
        let (&tag, rest) = bytes.split_first().ok_or(Malformed("it is empty"))?;
        if tag >> 4 != VERSION {
            return Err(DecodeError::Version(tag >> 4));
        }
        let negative = tag & 1 == 1;
        let special = |magnitude: f64| {
            Ok(Self::Special(magnitude.copysign(if negative { -1.0 } else { 1.0 })))
        };
        match ((tag & 0xf) >> 1, rest.split_first_chunk()) {
            (NORMAL, None | Some((_, []))) => Err(Malformed("it is cut short")),
            (NORMAL, Some((_, [0..0x80, ..] | [.., 0]))) => {
                Err(Malformed("its fraction is not normalised"))
            }
            (NORMAL, Some((exponent, fraction))) => {
                Ok(Self::Normal { negative, exponent: i32::from_le_bytes(*exponent), fraction })
            }
            (ZERO | INFINITE | NAN, _) if !rest.is_empty() => {
                Err(Malformed("bytes follow a zero, infinity or NaN"))
            }
            (ZERO, _) => special(0.0),
            (INFINITE, _) => special(f64::INFINITY),
            (NAN, _) => special(f64::NAN),
            _ => Err(Malformed("its class is unknown")),
        }
    }

    /// Puts a fraction into words that are zeros.
    pub(super) fn pack(fraction: &[u8], words: &mut [u64]) {
        for (j, &byte) in fraction.iter().enumerate() {
            words[j / 8] |= u64::from(byte) << (56 - 8 * (j % 8));
        }
    }
}

impl<const N: usize, const M: u32> Scs<N, M> {
    pub(super) fn decode(bytes: &[u8]) -> Result<Self, DecodeError> {
        let (negative, exponent, fraction) = match Encoded::read(bytes)? {
            Encoded::Special(value) => return Ok(Self::from_f64(value)),
            Encoded::Normal { fraction, .. } if fraction.len() > MOST_FRACTION_BYTES => {
                return Err(DecodeError::Malformed("it is too long"));
            }
            Encoded::Normal { negative, exponent, fraction } => (negative, exponent, fraction),
        };
        let mut words = [0; MOST_FRACTION_BYTES / 8];
        Encoded::pack(fraction, &mut words);
        let fraction = Exact::<64>::new(negative, -1, &words[..fraction.len().div_ceil(8)]);
        match Self::round_bits(fraction, exponent.into(), Beyond::Nothing, Round::Zero) {
            (value, side) if side.is_eq() => Ok(value),
            _ => Err(DecodeError::DoesNotFit { digit_count: N, digit_bits: M }),
        }
    }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Version(version) => write!(
                f,
                "the stored Scs has format version {version}, and this release reads {VERSION}"
            ),
            Self::Malformed(cause) => write!(f, "the stored Scs is damaged: {cause}"),
            Self::DoesNotFit { digit_count, digit_bits } => write!(
                f,
                "the stored value does not fit Scs<{digit_count}, {digit_bits}> exactly; \
                 read it in the format that wrote it, and then cast"
            ),
        }
    }
}
