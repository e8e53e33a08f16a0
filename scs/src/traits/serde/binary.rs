//! The binary form, which does not depend on `N` or `M`.

use crate::digits::bit_length;
use crate::digits::bits::field;
use crate::round::exact::{Beyond, Exact};
use crate::{Round, Scs};
use core::fmt;
use core::num::FpCategory;

const VERSION: u8 = 1;
const HEADER_BYTES: usize = 5;
const MOST_FRACTION_BYTES: usize = 1024;
pub(super) const MOST_BYTES: usize = HEADER_BYTES + MOST_FRACTION_BYTES;

/// By their codes.
const CLASSES: [FpCategory; 4] =
    [FpCategory::Zero, FpCategory::Normal, FpCategory::Infinite, FpCategory::Nan];

pub(super) enum DecodeError {
    Version(u8),
    Malformed(&'static str),
    DoesNotFit { digit_count: usize, digit_bits: u32 },
}

impl<const N: usize, const M: u32> Scs<N, M> {
    pub(super) fn encode<'a>(&self, bytes: &'a mut [u8; MOST_BYTES]) -> &'a [u8] {
        let class = CLASSES.iter().take_while(|&&class| class != self.classify()).count() as u8;
        bytes[0] = VERSION << 4 | class << 1 | self.is_sign_negative() as u8;
        let Some(exponent) = self.exponent() else { return &bytes[..1] };
        bytes[1..HEADER_BYTES].copy_from_slice(&exponent.to_le_bytes());
        let start = (M - bit_length(self.digits[0])) as i64;
        let mut length = HEADER_BYTES;
        for j in 0..(N * M as usize).div_ceil(8) {
            bytes[HEADER_BYTES + j] = field::<M>(&self.digits, start + 8 * j as i64, 8) as u8;
            if bytes[HEADER_BYTES + j] != 0 {
                length = HEADER_BYTES + j + 1;
            }
        }
        &bytes[..length]
    }

    pub(super) fn decode(bytes: &[u8]) -> Result<Self, DecodeError> {
        use DecodeError::Malformed;
        let (&tag, rest) = bytes.split_first().ok_or(Malformed("it is empty"))?;
        if tag >> 4 != VERSION {
            return Err(DecodeError::Version(tag >> 4));
        }
        let magnitude = match CLASSES
            .get((tag as usize & 0xf) >> 1)
            .ok_or(Malformed("its class is unknown"))?
        {
            FpCategory::Normal => Self::decode_normal(rest)?,
            _ if !rest.is_empty() => return Err(Malformed("bytes follow a zero, infinity or NaN")),
            FpCategory::Zero => Self::ZERO,
            FpCategory::Infinite => Self::INFINITY,
            _ => Self::NAN,
        };
        Ok(magnitude.with_sign(tag & 1 == 1))
    }

    fn decode_normal(bytes: &[u8]) -> Result<Self, DecodeError> {
        use DecodeError::Malformed;
        let (exponent, fraction) = match bytes.split_first_chunk() {
            None | Some((_, [])) => return Err(Malformed("it is cut short")),
            Some((_, [0..0x80, ..] | [.., 0])) => {
                return Err(Malformed("its fraction is not normalised"));
            }
            Some((_, fraction)) if fraction.len() > MOST_FRACTION_BYTES => {
                return Err(Malformed("it is too long"));
            }
            Some((exponent, fraction)) => (i32::from_le_bytes(*exponent), fraction),
        };
        let mut words = [0; MOST_FRACTION_BYTES / 8];
        for (j, &byte) in fraction.iter().enumerate() {
            words[j / 8] |= u64::from(byte) << (56 - 8 * (j % 8));
        }
        let fraction = Exact::<64>::new(false, -1, &words[..fraction.len().div_ceil(8)]);
        let (value, side) =
            Self::round_bits(fraction, exponent.into(), Beyond::Nothing, Round::Zero);
        if side.is_eq() {
            Ok(value)
        } else {
            Err(DecodeError::DoesNotFit { digit_count: N, digit_bits: M })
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
