//! Exact sums and products, with and without a fused multiply-add.

use super::pair::Pair;
use core::ops::{Add, Mul, Neg, Sub};

/// What the kernels compute with. The workbench implements it too, to turn them into proofs.
pub trait Arithmetic {
    /// `f64`, or the record of how one was computed.
    type Number: Copy
        + From<f64>
        + Add<Output = Self::Number>
        + Sub<Output = Self::Number>
        + Mul<Output = Self::Number>
        + Neg<Output = Self::Number>;

    /// `a·b + c`, with one rounding or two.
    fn mul_add(a: Self::Number, b: Self::Number, c: Self::Number) -> Self::Number;

    /// `a·b`, exactly, away from the ends of the range.
    fn product(a: Self::Number, b: Self::Number) -> Pair<Self::Number>;

    /// `a + b`, exactly if `|a| ≥ |b|` or `a` is zero, and otherwise within an ulp of `b`.
    #[inline(always)]
    fn quick_sum(a: Self::Number, b: Self::Number) -> Pair<Self::Number> {
        let hi = a + b;
        Pair { hi, lo: b - (hi - a) }
    }

    /// `a·b + c`, to about 105 bits, if `|c| ≥ 2|a·b|` or `c` is zero.
    #[inline(always)]
    fn product_sum(a: Self::Number, b: Self::Number, c: Self::Number) -> Pair<Self::Number> {
        let product = Self::product(a, b);
        let sum = Self::quick_sum(c, product.hi);
        Pair { hi: sum.hi, lo: sum.lo + product.lo }
    }

    /// `c − a·b`, rounded once, if `c` is within a factor 2 of `a·b`.
    #[inline(always)]
    fn residual(a: Self::Number, b: Self::Number, c: Self::Number) -> Self::Number {
        let product = Self::product(a, b);
        (c - product.hi) - product.lo
    }
}

/// Arithmetic on real `f64`s.
pub trait Hardware: Arithmetic<Number = f64> {}

impl<A: Arithmetic<Number = f64>> Hardware for A {}

/// Dekker's product, for processors with no fused multiply-add.
pub struct Dekker;

impl Arithmetic for Dekker {
    type Number = f64;

    #[inline(always)]
    fn mul_add(a: f64, b: f64, c: f64) -> f64 {
        a * b + c
    }

    #[inline(always)]
    fn product(a: f64, b: f64) -> Pair {
        let halves = |x: f64| {
            let spread = x * ((1 << 27) + 1) as f64;
            let high = spread - (spread - x);
            (high, x - high)
        };
        let ((a1, a2), (b1, b2), hi) = (halves(a), halves(b), a * b);
        Pair { hi, lo: a1 * b1 - hi + a1 * b2 + a2 * b1 + a2 * b2 }
    }
}

/// The fused multiply-add, which Rust offers only with `std`.
pub struct Fused;

#[cfg(feature = "std")]
impl Arithmetic for Fused {
    type Number = f64;

    #[inline(always)]
    fn mul_add(a: f64, b: f64, c: f64) -> f64 {
        a.mul_add(b, c)
    }

    #[inline(always)]
    fn product(a: f64, b: f64) -> Pair {
        let hi = a * b;
        Pair { hi, lo: a.mul_add(b, -hi) }
    }

    #[inline(always)]
    fn product_sum(a: f64, b: f64, c: f64) -> Pair {
        let hi = a.mul_add(b, c);
        Pair { hi, lo: a.mul_add(b, c - hi) }
    }

    #[inline(always)]
    fn residual(a: f64, b: f64, c: f64) -> f64 {
        (-a).mul_add(b, c)
    }
}

/// Runs a body with the type `A` set to the best arithmetic that the processor has.
macro_rules! dispatch {
    (<$A:ident>($($x:ident: $Type:ty),*) -> $Output:ty $body:block) => {{
        #[inline(always)]
        fn run<$A: $crate::fast::arithmetic::Hardware>($($x: $Type),*) -> $Output $body

        #[cfg(feature = "std")]
        {
            // Cold on x86-64, where nearly every processor has FMA.
            #[cfg_attr(target_arch = "x86_64", cold)]
            #[inline]
            fn split($($x: $Type),*) -> $Output {
                run::<$crate::fast::arithmetic::Dekker>($($x),*)
            }
            scs::__private::with_fma(
                #[inline(always)]
                move || run::<$crate::fast::arithmetic::Fused>($($x),*),
                #[inline(always)]
                move || split($($x),*),
            )
        }
        #[cfg(not(feature = "std"))]
        run::<$crate::fast::arithmetic::Dekker>($($x),*)
    }};
}

pub(crate) use dispatch;

/// Within an ulp, for a normal `x`.
#[inline(always)]
pub(super) fn sqrt(x: f64) -> f64 {
    #[cfg(feature = "std")]
    return x.sqrt();
    // Halving the bits is within 7%, and Heron's step squares the error.
    #[cfg(not(feature = "std"))]
    (0..4)
        .fold(f64::from_bits((x.to_bits() + 1f64.to_bits()) / 2), |root, _| 0.5 * (root + x / root))
}
