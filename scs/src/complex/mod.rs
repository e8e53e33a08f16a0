//! Complex numbers, with each part rounded once.
//!
//! | Part | Holds |
//! |---|---|
//! | This file, [`text`] | The type |
//! | [`part`], [`fixed`] | What arithmetic needs of a part, and how an `Scs` gives that with no heap |
//! | [`arithmetic`], [`operators`], [`sums`] | Arithmetic, for either kind of part |
//! | [`ball`], [`functions`] | Each function, once, on run-time balls |

pub(crate) mod arithmetic;
pub(crate) mod ball;
mod fixed;
pub(crate) mod functions;
mod operators;
pub(crate) mod part;
mod sums;
mod text;

pub use operators::ComplexOperand;
pub use part::ComplexPart;

use crate::{Scs, ScsDyn};
use core::cmp::Ordering;

/// A complex number whose parts are [`Scs`] values or [`ScsDyn`]s. Needs the feature `complex`.
///
/// Each part of a result is the exact one, rounded once, however small it is beside the other. So results equal MPC's.
/// Methods have num-complex's names, and each has a `_round` twin that also gives both parts' orderings.
///
/// ```
/// use scs::{Scs209, ScsComplex};
///
/// let z: ScsComplex<Scs209> = "-1+1e-70i".parse()?;
/// assert_eq!(format!("{:.3e}", z.sqrt()), "5.000e-71+1.000e0i");
/// assert_eq!(format!("{:.0}", 2 * z * z + 1), "3-0i");
/// # Ok::<(), scs::ParseError>(())
/// ```
///
/// The [manual](crate::manual::complex) has its cuts and limits.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[must_use]
#[repr(C)]
pub struct ScsComplex<T> {
    /// The real part.
    pub re: T,
    /// The imaginary part.
    pub im: T,
}

/// A result, and how each of its parts compares with the exact one.
pub(crate) type RoundedComplex<T> = (ScsComplex<T>, [Ordering; 2]);

#[inline(always)]
fn joined<T>((re, re_side): (T, Ordering), (im, im_side): (T, Ordering)) -> RoundedComplex<T> {
    (ScsComplex { re, im }, [re_side, im_side])
}

/// A slow path's result, so that the quick path beside it writes its own straight to the caller.
#[inline(always)]
fn fetched<T: ComplexPart>((z, sides): RoundedComplex<T>) -> RoundedComplex<T> {
    (ScsComplex::new(z.re.fetched(), z.im.fetched()), sides)
}

impl<T> ScsComplex<T> {
    /// `re + i·im`.
    #[inline]
    pub const fn new(re: T, im: T) -> Self {
        Self { re, im }
    }
}

impl<T: ComplexPart> ScsComplex<T> {
    /// The conjugate.
    #[inline]
    pub fn conj(&self) -> Self {
        Self::new(self.re.clone(), -self.im.clone())
    }

    /// Whether either part is NaN.
    pub fn is_nan(&self) -> bool {
        self.re.is_nan() || self.im.is_nan()
    }

    /// Whether either part is infinite, and neither is NaN.
    pub fn is_infinite(&self) -> bool {
        self.has_infinity() && !self.is_nan()
    }

    /// Whether both parts are finite.
    #[inline]
    pub fn is_finite(&self) -> bool {
        self.re.is_finite() && self.im.is_finite()
    }

    /// Whether both parts are finite and not zero.
    #[inline]
    pub fn is_normal(&self) -> bool {
        self.re.is_normal() && self.im.is_normal()
    }

    /// Whether both parts are zeros.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    /// C counts such a number as infinite, even if its other part is NaN.
    fn has_infinity(&self) -> bool {
        self.re.is_infinite() || self.im.is_infinite()
    }

    /// The bits of a result's parts.
    #[inline(always)]
    fn bits(&self) -> u32 {
        self.re.most_bits().max(self.im.most_bits()) as u32
    }
}

impl<const N: usize, const M: u32> ScsComplex<Scs<N, M>> {
    /// Zero.
    pub const ZERO: Self = Self::new(Scs::ZERO, Scs::ZERO);
    /// One.
    pub const ONE: Self = Self::new(Scs::ONE, Scs::ZERO);
    /// The imaginary unit.
    pub const I: Self = Self::new(Scs::ZERO, Scs::ONE);

    /// [`I`](Self::I).
    pub const fn i() -> Self {
        Self::I
    }
}

impl ScsComplex<ScsDyn> {
    /// The greater of its parts' precisions. Both parts of a result have the greatest among the operands.
    pub fn precision(&self) -> u32 {
        self.bits()
    }

    /// Each part's nearest value of another precision.
    #[track_caller]
    pub fn with_precision(&self, bits: u32) -> Self {
        Self::new(self.re.with_precision(bits), self.im.with_precision(bits))
    }
}

/// With +0 for its imaginary part.
impl<T: ComplexPart> From<T> for ScsComplex<T> {
    fn from(re: T) -> Self {
        Self { im: re.like(0.0), re }
    }
}
