//! What the fast phase computes with: one `f64`, a register of them, or the record of a proof.

use super::kernels::budget::ROUGHNESS;
use super::pair::Pair;
use core::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Neg, Not, Shl, Shr, Sub};

const SIGN: u64 = 1 << 63;

/// What the kernels' cores need. The workbench implements it too, to turn them into proofs.
pub trait Number:
    Copy + From<f64> + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Neg<Output = Self>
{
    /// Whether [`mul_add`](Self::mul_add) rounds once. If not, it rounds the product too.
    const IS_FUSED: bool;
    /// Whether this is the arithmetic of `f32` results. It runs the same formulas, but no high part ever depends on a low
    /// one, and only high parts count. So the compiler drops all work on low parts.
    const IS_ROUGH: bool = false;

    /// What to add to a bound: in rough arithmetic [`ROUGHNESS`] and what it leaves out besides, and otherwise nothing.
    #[inline(always)]
    fn roughness(left_out: f64) -> f64 {
        if Self::IS_ROUGH { ROUGHNESS + left_out } else { -0.0 }
    }

    /// `self·b + c`.
    fn mul_add(self, b: impl Into<Self>, c: impl Into<Self>) -> Self;

    /// `self·b`, exactly, away from the ends of the range.
    #[inline(always)]
    fn product(self, b: Self) -> Pair<Self> {
        let hi = self * b;
        if Self::IS_FUSED {
            return Pair { hi, lo: self.mul_add(b, -hi) };
        }
        // Dekker's product.
        let ([a1, a2], [b1, b2]) = (halves(self), halves(b));
        Pair { hi, lo: a1 * b1 - hi + a1 * b2 + a2 * b1 + a2 * b2 }
    }

    /// `self + b`, exactly if `|self| ≥ |b|` or `self` is zero, and otherwise within an ulp of `b`.
    #[inline(always)]
    fn quick_sum(self, b: Self) -> Pair<Self> {
        let hi = self + b;
        Pair { hi, lo: b - (hi - self) }
    }

    /// `self·b + c`, to about 105 bits, if `|c| ≥ 2|self·b|` or `c` is zero.
    #[inline(always)]
    fn product_sum(self, b: Self, c: Self) -> Pair<Self> {
        if !Self::IS_FUSED {
            return unfused_product_sum(self, b, c);
        }
        let hi = self.mul_add(b, c);
        Pair { hi, lo: self.mul_add(b, c - hi) }
    }

    /// `c − self·b`, rounded once, if `c` is within a factor 2 of the product.
    #[inline(always)]
    fn residual(self, b: Self, c: impl Into<Self>) -> Self {
        if Self::IS_FUSED {
            return (-self).mul_add(b, c);
        }
        let product = self.product(b);
        (c.into() - product.hi) - product.lo
    }

    /// `self·b − c`, likewise.
    #[inline(always)]
    fn excess(self, b: Self, c: f64) -> Self {
        if Self::IS_FUSED { self.mul_add(b, -c) } else { -self.residual(b, c) }
    }
}

/// [`Number::product_sum`], from an exact product and an exact sum.
#[inline(always)]
pub fn unfused_product_sum<T: Number>(a: T, b: T, c: T) -> Pair<T> {
    let product = a.product(b);
    let sum = c.quick_sum(product.hi);
    Pair { hi: sum.hi, lo: sum.lo + product.lo }
}

#[inline(always)]
fn halves<T: Number>(x: T) -> [T; 2] {
    let spread = x * T::from(((1 << 27) + 1) as f64);
    let high = spread - (spread - x);
    [high, x - high]
}

/// Real `f64`s, in one lane or several. Everything on them must be `inline(always)`.
pub trait Real:
    Number
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
{
    /// A word a lane. Arithmetic wraps.
    type Bits: Copy
        + Add<Output = Self::Bits>
        + Sub<Output = Self::Bits>
        + BitAnd<Output = Self::Bits>
        + BitOr<Output = Self::Bits>
        + BitXor<Output = Self::Bits>
        + Shl<u32, Output = Self::Bits>
        + Shr<u32, Output = Self::Bits>;
    /// A truth value a lane.
    type Mask: Copy
        + BitAnd<Output = Self::Mask>
        + BitOr<Output = Self::Mask>
        + Not<Output = Self::Mask>;

    /// The word in every lane.
    fn word(word: u64) -> Self::Bits;
    /// The same bits.
    fn bits(self) -> Self::Bits;
    /// The same bits.
    fn from_bits(bits: Self::Bits) -> Self;
    /// The top twelve bits, as a signed integer.
    fn from_top_bits(bits: Self::Bits) -> Self;
    /// The row of pairs that the low byte of each lane's word chooses.
    fn look_up<const K: usize>(
        index: Self::Bits,
        row: impl Fn(usize) -> [Pair; K],
    ) -> [Pair<Self>; K];

    /// The magnitude.
    fn abs(self) -> Self;
    /// This magnitude, with the sign of `sign`.
    fn copysign(self, sign: Self) -> Self;
    /// Within an ulp, for a normal value.
    fn sqrt(self) -> Self;
    /// The nearest `f32`.
    fn nearest_f32(self) -> Self;

    /// Where `self < other`, which NaN is not.
    fn is_below(self, other: impl Into<Self>) -> Self::Mask;
    /// Where `self ≤ other`, which NaN is not.
    fn is_at_most(self, other: Self) -> Self::Mask;
    /// Where `a > b`, as signed words.
    fn exceeds(a: Self::Bits, b: Self::Bits) -> Self::Mask;
    /// Whether any lane is set.
    fn any(mask: Self::Mask) -> bool;
    /// One or the other, lane by lane.
    fn select(mask: Self::Mask, if_set: impl Into<Self>, if_clear: impl Into<Self>) -> Self;

    /// The larger, or `self` if either is NaN.
    #[inline(always)]
    fn larger(self, other: Self) -> Self {
        Self::select(self.is_below(other), other, self)
    }

    /// Likewise, the smaller.
    #[inline(always)]
    fn smaller(self, other: Self) -> Self {
        Self::select(other.is_below(self), other, self)
    }

    /// ±1.
    #[inline(always)]
    fn sign(self) -> Self {
        Self::from(1.0).copysign(self)
    }

    /// `1/self`.
    #[inline(always)]
    fn recip(self) -> Self {
        Self::from(1.0) / self
    }

    /// Negated where the word's lowest bit is set.
    #[inline(always)]
    fn negated_by(self, parity: Self::Bits) -> Self {
        Self::from_bits(self.bits() ^ parity << 63)
    }

    /// `2^exponent`, from the word's low twelve bits, in the normal range.
    #[inline(always)]
    fn pow2(exponent: Self::Bits) -> Self {
        Self::from_bits((exponent << 52) + Self::word(1f64.to_bits()))
    }

    /// Where `low ≤ self < high`, for bounds that are not negative, in one comparison. NaN is outside.
    #[inline(always)]
    fn is_between(self, low: f64, high: f64) -> Self::Mask {
        is_in_range::<Self>(self.bits(), low.to_bits(), high.to_bits())
    }

    /// Likewise, for the magnitude.
    #[inline(always)]
    fn is_within(self, low: f64, high: f64) -> Self::Mask {
        is_in_range::<Self>(self.bits() << 1, low.to_bits() << 1, high.to_bits() << 1)
    }
}

/// Flipping the top bits makes a signed comparison do for an unsigned one.
#[inline(always)]
fn is_in_range<T: Real>(word: T::Bits, low: u64, high: u64) -> T::Mask {
    T::exceeds(T::word((high - low) ^ SIGN), word - T::word(low ^ SIGN))
}

/// Implements operators on a wrapper, between two of them and with an `f64` on the right.
macro_rules! wrapped_operators {
    ($generics:tt $Type:ty) => {
        wrapped_operators!($generics $Type: Add add +, Sub sub -, Mul mul *, Div div /);
    };
    ($generics:tt $Type:ty: $($Trait:ident $method:ident $operator:tt),*) => {
        $(wrapped_operators!(@one $generics $Type: $Trait $method $operator);)*
        wrapped_operators!(@neg $generics $Type);
    };
    (@one [$($generics:tt)*] $Type:ty: $Trait:ident $method:ident $operator:tt) => {
        impl<$($generics)*, Other: Into<Self>> core::ops::$Trait<Other> for $Type {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Other) -> Self {
                Self(self.0 $operator other.into().0)
            }
        }
    };
    (@neg [$($generics:tt)*] $Type:ty) => {
        impl<$($generics)*> core::ops::Neg for $Type {
            type Output = Self;

            #[inline(always)]
            fn neg(self) -> Self {
                Self(-self.0)
            }
        }
    };
}

pub(super) use wrapped_operators;
