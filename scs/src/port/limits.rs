//! What `f64::MAX` and its kin expand to. The compiler infers whether `f64`'s is wanted, or the real type's.

#![allow(missing_docs, missing_debug_implementations)]

use crate::Scs;

/// A float type, with the limits in [`Limit`]'s order.
pub trait Extremes: Copy {
    const LIMITS: [Self; 7];

    fn min(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
}

macro_rules! limits {
    ($names:tt for $([$($generics:tt)*] $Type:ty),*) => {
        limits!(@enum $names);
        $(limits!(@impl $names [$($generics)*] $Type);)*
    };
    (@enum [$($NAME:ident)*]) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms, reason = "these are the constants' names")]
        #[derive(Clone, Copy)]
        pub enum Limit {
            $($NAME,)*
        }
    };
    (@impl [$($NAME:ident)*] [$($generics:tt)*] $Type:ty) => {
        impl<$($generics)*> Extremes for $Type {
            const LIMITS: [Self; 7] = [$(Self::$NAME),*];

            #[inline]
            fn min(self, other: Self) -> Self {
                Self::min(self, other)
            }

            #[inline]
            fn max(self, other: Self) -> Self {
                Self::max(self, other)
            }
        }
    };
}

limits! {
    [MAX MIN INFINITY NEG_INFINITY NAN EPSILON MIN_POSITIVE]
    for [] f32, [] f64, [const N: usize, const M: u32] Scs<N, M>
}

/// Ties the wanted type to that of a bare float literal, which falls back to `f64` if nothing else decides.
#[diagnostic::on_unimplemented(message = "a limit of `f64` or of `{Real}` cannot be a `{Wanted}`")]
pub trait Picks<Real, Wanted>: Copy {}

impl<Real> Picks<Real, f64> for f64 {}
impl Picks<f32, f32> for f32 {}
impl<const N: usize, const M: u32> Picks<Scs<N, M>, Scs<N, M>> for f32 {}

impl Limit {
    #[inline]
    pub const fn of<Real, Wanted: Extremes, Literal: Picks<Real, Wanted>>(
        self,
        _: Literal,
    ) -> Wanted {
        Wanted::LIMITS[self as usize]
    }
}
