//! A function's fast phase: one formula for its usual arguments, in any number of lanes, and scalar
//! code for the rest.

use super::approximation::{Approximation, Rounded, Rounding};
use super::arithmetic::{Number, Real};
use super::finding::Finding;
use super::native::Native;
use super::pair::Pair;
use super::scalar::Scalar;
use crate::Round;
use scs::__private::ROUNDS_ONCE;

/// The fast phase of a function of `K` arguments. Its bounds do not hold on the x87, so there it declines.
pub(crate) trait FastPhase<const K: usize> {
    /// `None` if no lane is usual.
    fn usual<T: Real>(arguments: [T; K]) -> Option<Guess<T>>;
    /// For arguments that are not.
    fn rare<T: Scalar>(arguments: [f64; K]) -> Finding;

    #[inline(always)]
    fn finding<T: Scalar>(arguments: [f64; K]) -> Finding {
        if !ROUNDS_ONCE {
            return Finding::Unknown;
        }
        match Self::usual(arguments.map(T::from)) {
            Some(Guess { approximation, factor: None, .. }) => approximation.near(),
            Some(Guess { approximation, factor: Some(factor), .. }) => {
                approximation.times_pow2((factor.get().to_bits() >> 52) as i32 - 1023)
            }
            None if T::IS_ROUGH => Finding::Unknown,
            None => Self::rare::<T>(arguments),
        }
    }

    /// The correctly rounded result, if it is decided. Where rough arithmetic is in doubt, pairs get a try too.
    #[inline(always)]
    fn round<T: Scalar, F: Native>(arguments: [f64; K], mode: Round) -> Option<F> {
        if !ROUNDS_ONCE {
            return None;
        }
        let is_rough = F::Working::<T>::IS_ROUGH;
        if let Some(guess) = Self::usual(arguments.map(F::Working::<T>::from)) {
            let result = F::round_guess(guess, mode).decided();
            if result.is_some() || !is_rough {
                return result.map(F::narrowed);
            }
        }
        F::round_finding(
            if is_rough { Self::finding::<T>(arguments) } else { Self::rare::<T>(arguments) },
            mode,
        )
    }
}

/// What a formula gives. The result is far from the ends of the range.
#[derive(Clone, Copy)]
pub(crate) struct Guess<T: Real> {
    approximation: Approximation<T>,
    /// A positive power of two.
    factor: Option<T>,
    /// The lanes for which the formula holds, unless it is all.
    holds: Option<T::Mask>,
}

impl<T: Real> From<Approximation<T>> for Guess<T> {
    #[inline(always)]
    fn from(approximation: Approximation<T>) -> Self {
        Self { approximation, factor: None, holds: None }
    }
}

impl<T: Real> Guess<T> {
    #[inline(always)]
    pub(super) fn scaled(approximation: Approximation<T>, factor: T) -> Self {
        Self { approximation, factor: Some(factor), holds: None }
    }

    #[inline(always)]
    pub(super) fn with_sign_of(self, x: T) -> Self {
        Self { approximation: self.approximation.with_sign_of(x), ..self }
    }

    #[inline(always)]
    pub(super) fn only(self, lanes: T::Mask) -> Self {
        Self { holds: Some(both::<T>(self.holds, lanes)), ..self }
    }

    #[inline(always)]
    pub(crate) fn round(self, mode: impl Rounding) -> Rounded<T> {
        let Rounded { value, is_decided } = mode.apply(self.approximation);
        let value = match self.factor {
            Some(factor) => value * factor,
            None => value,
        };
        Rounded { value, is_decided: both::<T>(self.holds, is_decided) }
    }

    /// The range of an `f32` may end on either side of the value, so the factor comes first.
    #[inline(always)]
    pub(super) fn round_f32(self, mode: impl Rounding) -> Rounded<T> {
        let Rounded { value, is_decided } = mode.apply_f32(match self.factor {
            Some(factor) => self.approximation.scaled(factor),
            None => self.approximation,
        });
        Rounded { value, is_decided: both::<T>(self.holds, is_decided) }
    }
}

#[inline(always)]
fn both<T: Real>(first: Option<T::Mask>, second: T::Mask) -> T::Mask {
    match first {
        Some(first) => first & second,
        None => second,
    }
}

/// The mask, unless it is empty.
#[inline(always)]
pub(super) fn some_lanes<T: Real>(mask: T::Mask) -> Option<T::Mask> {
    T::any(mask).then_some(mask)
}

/// What lanes can be chosen from.
pub(super) trait Selectable<T: Real> {
    fn choose(mask: T::Mask, if_set: Self, if_clear: Self) -> Self;
}

impl<T: Real> Selectable<T> for Approximation<T> {
    #[inline(always)]
    fn choose(mask: T::Mask, if_set: Self, if_clear: Self) -> Self {
        Self {
            value: Pair::select(mask, if_set.value, if_clear.value),
            error: T::select(mask, if_set.error, if_clear.error),
        }
    }
}

/// An approximation, and the power of two that scales it.
impl<T: Real> Selectable<T> for (Approximation<T>, T) {
    #[inline(always)]
    fn choose(mask: T::Mask, if_set: Self, if_clear: Self) -> Self {
        (Selectable::choose(mask, if_set.0, if_clear.0), T::select(mask, if_set.1, if_clear.1))
    }
}

/// An `if`, lane by lane, that computes only the sides that some lane takes.
macro_rules! either {
    (<$T:ident> $mask:expr => $if_set:expr, else $if_clear:expr $(,)?) => {{
        let mask = $mask;
        let if_set = if $T::any(mask) { Some($if_set) } else { None };
        match if_set {
            Some(all) if !$T::any(!mask) => all,
            _ => {
                let if_clear = $if_clear;
                match if_set {
                    Some(some) => {
                        $crate::fast::formula::Selectable::<$T>::choose(mask, some, if_clear)
                    }
                    None => if_clear,
                }
            }
        }
    }};
}

/// Declares each [`FastPhase`] from where it holds, its value there, and what is found elsewhere.
/// Arguments are a `Real` in the first two, and an `f64` in the last. Both may name the type `T`.
macro_rules! formulas {
    (<$T:ident> $($(#[$doc:meta])* $Name:ident($($x:ident),*) {
        where $holds:expr => $usual:expr,
        else $rare:expr $(,)?
    })*) => {$(
        $(#[$doc])*
        pub(crate) struct $Name;

        impl $crate::fast::formula::FastPhase<{ [$(stringify!($x)),*].len() }> for $Name {
            #[inline(always)]
            fn usual<$T: $crate::fast::arithmetic::Real>(
                [$($x),*]: [$T; [$(stringify!($x)),*].len()],
            ) -> Option<$crate::fast::formula::Guess<$T>> {
                let holds = $crate::fast::formula::some_lanes::<$T>($holds)?;
                Some($crate::fast::formula::Guess::from($usual).only(holds))
            }

            #[inline(always)]
            fn rare<$T: $crate::fast::scalar::Scalar>(
                [$($x),*]: [f64; [$(stringify!($x)),*].len()],
            ) -> $crate::fast::finding::Finding {
                $rare
            }
        }
    )*};
}

pub(super) use {either, formulas};
