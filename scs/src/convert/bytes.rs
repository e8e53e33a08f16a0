//! A value as a fixed number of bytes. `docs/text.md` gives the layout.

use crate::Scs;
use crate::digits::all_zero;
use core::fmt;
use scs_macros::const_loops;

const VERSION: u8 = 1;
const WORD: usize = size_of::<u64>();

const ZERO: u8 = 0;
const NORMAL: u8 = 1;
const INFINITE: u8 = 2;
const NAN: u8 = 3;

/// Why [`Scs::from_le_bytes`] refused its bytes.
///
/// ```
/// use scs::{BytesError, Scs105, Scs209};
///
/// let bytes: [u8; Scs105::BYTES] = Scs105::PI.to_le_bytes();
/// assert_eq!(Scs209::from_le_bytes(&bytes), Err(BytesError::Format { digits: 3, digit_bits: 52 }));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BytesError {
    /// There are too few bytes, or too many.
    Length {
        /// How many there are.
        found: usize,
        /// How many the format takes.
        expected: usize,
    },
    /// The first byte names this version of the layout, which is unknown here.
    Version(u8),
    /// Another format wrote them.
    Format {
        /// Its `N`.
        digits: usize,
        /// Its `M`.
        digit_bits: u32,
    },
    /// No value has these bytes.
    Damaged,
}

impl fmt::Display for BytesError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Length { found, expected } => {
                write!(f, "a value takes {expected} bytes, and there are {found}")
            }
            Self::Version(version) => write!(
                f,
                "the bytes are not a stored value, or are of the unknown version {version}"
            ),
            Self::Format { digits, digit_bits } => {
                write!(
                    f,
                    "the bytes hold an Scs<{digits}, {digit_bits}>; read them as that, and then cast"
                )
            }
            Self::Damaged => {
                f.write_str("the bytes are damaged: their class, index or digits are impossible")
            }
        }
    }
}

impl core::error::Error for BytesError {}

impl<const N: usize, const M: u32> Scs<N, M> {
    /// The length of [`to_le_bytes`](Self::to_le_bytes): `8·N + 8`.
    pub const BYTES: usize = WORD * (N + 1);

    /// The value, with nothing lost, in bytes that every platform and every later release reads.
    ///
    /// `LEN` must be [`BYTES`](Self::BYTES), or the build fails. Stable Rust cannot compute it.
    ///
    /// ```
    /// # use scs::Scs209;
    /// let bytes: [u8; Scs209::BYTES] = Scs209::PI.to_le_bytes();
    /// assert_eq!(Scs209::from_le_bytes(&bytes), Ok(Scs209::PI));
    /// ```
    #[const_loops]
    pub const fn to_le_bytes<const LEN: usize>(self) -> [u8; LEN] {
        const {
            assert!(
                LEN == Self::BYTES,
                "to_le_bytes: the array's length must be BYTES, which is 8 * N + 8"
            )
        };
        let class = match self {
            _ if self.is_zero() => ZERO,
            _ if self.is_infinite() => INFINITE,
            _ if self.is_nan() => NAN,
            _ => NORMAL,
        };
        let tag = VERSION << 4 | class << 1 | self.is_sign_negative() as u8;
        let header = tag as u64 | (M as u64) << 8 | (N as u64) << 16 | (self.index() as u64) << 32;
        let mut bytes = [0; LEN];
        for j in 0..LEN {
            let word = if j < WORD { header } else { self.digits[j / WORD - 1] };
            bytes[j] = word.to_le_bytes()[j % WORD];
        }
        bytes
    }

    /// The value that [`to_le_bytes`](Self::to_le_bytes) wrote in this same format.
    ///
    /// ```
    /// # use scs::Scs209;
    /// let stored = [Scs209::E, Scs209::NEG_INFINITY].map(Scs209::to_le_bytes::<{ Scs209::BYTES }>).concat();
    /// let read: Result<Vec<_>, _> = stored.chunks(Scs209::BYTES).map(Scs209::from_le_bytes).collect();
    /// assert_eq!(read, Ok(vec![Scs209::E, Scs209::NEG_INFINITY]));
    /// ```
    ///
    /// # Errors
    /// If no value of this format has these bytes. There is no checksum.
    #[const_loops]
    pub const fn from_le_bytes(bytes: &[u8]) -> Result<Self, BytesError> {
        let wrong_length = Err(BytesError::Length { found: bytes.len(), expected: Self::BYTES });
        let Some((&[tag, digit_bits, low, high, a, b, c, d], rest)) = bytes.split_first_chunk()
        else {
            return wrong_length;
        };
        let (count, digit_bits) = (u16::from_le_bytes([low, high]) as usize, digit_bits as u32);
        if tag >> 4 != VERSION {
            return Err(BytesError::Version(tag >> 4));
        }
        if count != N || digit_bits != M {
            return Err(BytesError::Format { digits: count, digit_bits });
        }
        if bytes.len() != Self::BYTES {
            return wrong_length;
        }
        let (index, mut digits) = (i32::from_le_bytes([a, b, c, d]), [0; N]);
        for j in 0..rest.len() {
            digits[j / WORD] |= (rest[j] as u64) << (8 * (j % WORD));
        }
        let is_blank = all_zero(&digits, 0);
        let magnitude = match ((tag & 0xf) >> 1, Self::from_digits(false, index, digits)) {
            (NORMAL, Some(value)) if !is_blank => value,
            _ if !is_blank || index != 0 => return Err(BytesError::Damaged),
            (ZERO, _) => Self::ZERO,
            (INFINITE, _) => Self::INFINITY,
            (NAN, _) => Self::NAN,
            _ => return Err(BytesError::Damaged),
        };
        Ok(magnitude.with_sign(tag & 1 == 1))
    }
}
