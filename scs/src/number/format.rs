//! The limits on `N` and `M`, and the constants that follow from them.

use super::head::Head;
use crate::Scs;
use crate::digits::{column_bits, mask};

impl<const N: usize, const M: u32> Scs<N, M> {
    /// Every constructor names this, so a format outside the limits does not compile.
    pub(crate) const FORMAT_IS_ALLOWED: () = {
        assert!(M >= 16, "Scs<N, M>: digits are too narrow, M must be at least 16");
        assert!(M <= 60, "Scs<N, M>: digits are too wide, M must be at most 60");
        assert!(
            N > 0 && (N as u128 - 1) * M as u128 + 1 >= 64,
            "Scs<N, M>: too few digits, PRECISION = (N - 1) * M + 1 must be at least 64"
        );
        assert!(
            column_bits(N, M) <= 128,
            "Scs<N, M>: a column would overflow, 2 * M + ceil(log2 N) must be at most 128 \
             (and N * M must be at most 8192)"
        );
        assert!(
            N as u128 * M as u128 <= 8192,
            "Scs<N, M>: too many digits, N * M must be at most 8192"
        );
    };

    pub(crate) const MAX_INDEX: i32 = (1 << 28) / M as i32 - 1;
    pub(crate) const MIN_INDEX: i32 = -Self::MAX_INDEX - 1;

    /// The bits that every value holds: `(N − 1)·M + 1`. A longer first digit adds up to `M − 1`.
    pub const PRECISION: u32 = {
        let () = Self::FORMAT_IS_ALLOWED;
        (N as u32 - 1) * M + 1
    };
    /// The base of the exponent that [`exponent`](Self::exponent) reports.
    pub const RADIX: u32 = 2;
    /// [`PRECISION`](Self::PRECISION), under `f64`'s name.
    pub const MANTISSA_DIGITS: u32 = Self::PRECISION;
    /// Decimal text of up to this many digits survives a round trip through the format.
    pub const DIGITS: u32 = floor_log10_of_pow2(Self::PRECISION - 1);
    /// Finite magnitudes are below `2^MAX_EXP`.
    pub const MAX_EXP: i32 = (Self::MAX_INDEX + 1) * M as i32;
    /// [`MIN_POSITIVE`](Self::MIN_POSITIVE) is `2^(MIN_EXP − 1)`.
    pub const MIN_EXP: i32 = 1 - Self::MAX_EXP;
    /// The largest power of ten in range.
    pub const MAX_10_EXP: i32 = floor_log10_of_pow2(Self::MAX_EXP as u32) as i32;
    /// The smallest power of ten in range.
    pub const MIN_10_EXP: i32 = -Self::MAX_10_EXP;

    /// Positive zero.
    pub const ZERO: Self = Self::zero(false);
    /// Negative zero.
    pub const NEG_ZERO: Self = Self::zero(true);
    /// One.
    pub const ONE: Self = Self::radix_power(false, 0);
    /// Not a number. NaNs have a sign but no payload.
    pub const NAN: Self = Self::from_parts(Head::new(false, Head::NAN_INDEX), [0; N]);
    /// Positive infinity.
    pub const INFINITY: Self = Self::infinity(false);
    /// Negative infinity.
    pub const NEG_INFINITY: Self = Self::infinity(true);
    /// The largest finite value, just under `2^MAX_EXP`.
    pub const MAX: Self = Self::largest(false);
    /// The most negative finite value.
    pub const MIN: Self = Self::largest(true);
    /// The smallest positive value. There are no subnormals.
    pub const MIN_POSITIVE: Self = Self::radix_power(false, Self::MIN_INDEX);
    /// The gap above one, `2^(1 − PRECISION)`, which is the worst relative spacing.
    pub const EPSILON: Self = Self::radix_power(false, 1 - N as i32);

    #[inline(always)]
    pub(crate) const fn zero(negative: bool) -> Self {
        Self::from_parts(Head::new(negative, Head::ZERO_INDEX), [0; N])
    }

    #[inline(always)]
    pub(crate) const fn infinity(negative: bool) -> Self {
        Self::from_parts(Head::new(negative, Head::INFINITE_INDEX), [0; N])
    }

    pub(crate) const fn largest(negative: bool) -> Self {
        Self::from_parts(Head::new(negative, Self::MAX_INDEX), [mask(M); N])
    }

    /// `±2^(M·index)`.
    pub(crate) const fn radix_power(negative: bool, index: i32) -> Self {
        let mut digits = [0; N];
        digits[0] = 1;
        Self::from_parts(Head::new(negative, index), digits)
    }

    #[inline(always)]
    pub(crate) const fn index_is_in_range(index: i32) -> bool {
        index.wrapping_sub(Self::MIN_INDEX) as u32 <= (Self::MAX_INDEX - Self::MIN_INDEX) as u32
    }
}

/// The constant is off by under `2^-96`, and no `n·log10(2)` here is within `2^-64` of an integer.
pub(crate) const fn floor_log10_of_pow2(exponent: u32) -> u32 {
    const LOG10_2_TIMES_2_POW_96: u128 = 0x4d10_4d42_7de7_fbcc_47c4_acd6;
    ((exponent as u128 * LOG10_2_TIMES_2_POW_96) >> 96) as u32
}
