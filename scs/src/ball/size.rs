//! Upper bounds on magnitudes, with exponents of their own.

use super::pow2;

/// No finite size or run-time ball is above two to this power. Smaller sizes than its inverse are raised to that.
pub(crate) const REACH: i64 = 1 << 58;

/// Covers a dozen roundings to nearest.
const SPARE: f64 = 1.0 + 16.0 * f64::EPSILON;

/// `fraction·2^exponent`, with the fraction in `[1/2, 1]`, or else zero or infinite. Every operation rounds up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Size {
    pub(crate) fraction: f64,
    pub(crate) exponent: i64,
}

impl Size {
    /// Its exponent is below every other, even in a product.
    pub const ZERO: Self = Self { fraction: 0.0, exponent: -8 * REACH };
    /// One.
    pub const ONE: Self = Self::power_of_two(0);
    /// No bound at all.
    pub const INFINITE: Self = Self { fraction: f64::INFINITY, exponent: 4 * REACH };

    /// `2^exponent`.
    #[inline(always)]
    pub const fn power_of_two(exponent: i64) -> Self {
        Self { fraction: 0.5, exponent: exponent + 1 }
    }

    /// At least `value·2^exponent`, for a value that is zero or normal, and at most a dozen roundings too small.
    /// NaN counts as infinite.
    #[inline(always)]
    pub fn new(value: f64, exponent: i64) -> Self {
        let bits = (value * SPARE).to_bits();
        let (field, exponent) = (bits >> 52, exponent + (bits >> 52) as i64 - 1022);
        let fraction = f64::from_bits(bits << 12 >> 12 | 0.5f64.to_bits());
        if field.wrapping_sub(1) < 0x7fe && (exponent + REACH) as u64 <= 2 * REACH as u64 {
            Self { fraction, exponent }
        } else if value == 0.0 {
            Self::ZERO
        } else if field < 0x7ff && exponent < 0 {
            Self::power_of_two(-REACH)
        } else {
            Self::INFINITE
        }
    }

    /// Times `factor·2^exponent`, for a factor as [`new`](Self::new) takes it.
    #[inline(always)]
    pub fn scaled(self, factor: f64, exponent: i64) -> Self {
        Self::new(self.fraction * factor, self.exponent + exponent)
    }

    /// Zero if the condition holds.
    #[inline(always)]
    pub fn unless(self, vanishes: bool) -> Self {
        if vanishes { Self::ZERO } else { self }
    }

    /// The product.
    #[inline(always)]
    pub fn times(self, other: Self) -> Self {
        self.scaled(other.fraction, other.exponent)
    }

    /// The sum.
    #[inline(always)]
    pub fn plus(self, other: Self) -> Self {
        Self::sum([self, other])
    }

    /// The sum of a few sizes, whose fractions may be as small as 1/4.
    #[inline(always)]
    pub fn sum<const K: usize>(terms: [Self; K]) -> Self {
        let top = terms.iter().fold(i64::MIN, |top, term| top.max(term.exponent));
        let scaled = |term: &Self| term.fraction * pow2(term.exponent - top);
        Self::new(terms[1..].iter().fold(scaled(&terms[0]), |sum, term| sum + scaled(term)), top)
    }

    /// The product, for [`sum`](Self::sum) alone, which makes up for its rounding.
    #[inline(always)]
    pub fn by(self, other: Self) -> Self {
        Self { fraction: self.fraction * other.fraction, exponent: self.exponent + other.exponent }
    }

    /// Whether it is zero.
    #[inline(always)]
    pub fn is_zero(self) -> bool {
        self.fraction == 0.0
    }

    /// Whether it bounds anything.
    #[inline(always)]
    pub fn is_finite(self) -> bool {
        self.fraction.is_finite()
    }

    /// It is at most two to this power.
    #[inline(always)]
    pub fn exponent(self) -> i64 {
        self.exponent
    }

    /// At least as much, as an `f64`.
    #[inline(always)]
    pub fn to_f64(self) -> f64 {
        if self.exponent > 1023 { f64::INFINITY } else { self.fraction * pow2(self.exponent) }
    }
}
