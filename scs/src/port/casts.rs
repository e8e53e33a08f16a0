//! What `as` expands to. The macro sees no types, so these let the compiler choose.

#![allow(missing_docs, missing_debug_implementations)]

use crate::Scs;
use core::marker::PhantomData;

/// `self as Target`.
#[diagnostic::on_unimplemented(message = "cannot cast `{Self}` as `{Target}`")]
pub trait As<Target> {
    fn convert(self) -> Target;
}

/// `real as Target`, as a `const fn`.
pub struct Cast<Real, Target>(PhantomData<(Real, Target)>);

/// Any primitive number, exactly. A `const fn` can convert this where it cannot call [`As`].
#[derive(Clone, Copy)]
pub enum Primitive {
    Signed(i128),
    Unsigned(u128),
    Float(f64),
}

pub trait Classified {
    /// The variant that holds this type.
    const ZERO: Primitive;
}

impl Primitive {
    /// From a value, and the same `as` each of the two widest types.
    pub const fn new<T: Classified>(_: &T, whole: i128, float: f64) -> Self {
        match T::ZERO {
            Self::Signed(_) => Self::Signed(whole),
            Self::Unsigned(_) => Self::Unsigned(whole as u128),
            Self::Float(_) => Self::Float(float),
        }
    }
}

/// A value of any type. Its own methods, which only some types have, go before those of [`AnyProbe`].
pub struct Probe<T>(pub T);

pub trait AnyProbe<T>: Sized {
    /// What `as` takes.
    fn castable<Target>(self) -> T;

    /// What `as T` takes, where the probe holds a `PhantomData<T>`.
    #[inline(always)]
    fn castable_from<Source>(self, value: Source) -> Source {
        value
    }

    fn assert_precise<Real>(self) {}
}

impl<T> AnyProbe<T> for Probe<T> {
    #[inline(always)]
    fn castable<Target>(self) -> T {
        self.0
    }
}

impl<const N: usize, const M: u32> Probe<Scs<N, M>> {
    #[inline]
    pub fn castable<Target>(self) -> Target
    where
        Scs<N, M>: As<Target>,
    {
        self.0.convert()
    }
}

impl<const N: usize, const M: u32> Probe<PhantomData<Scs<N, M>>> {
    #[inline]
    #[cfg_attr(feature = "audit", track_caller)]
    pub fn castable_from(self, value: impl As<Scs<N, M>>) -> Scs<N, M> {
        value.convert()
    }
}

impl Probe<&f64> {
    pub fn assert_precise<Real: NoWiderThanF64>(self) {}
}

#[diagnostic::on_unimplemented(
    message = "this constant is an `f64`, so it has only 53 bits",
    label = "write it as `Real::PI` is, with the name of your own type",
    note = "`{Self}` has each constant of `f64::consts`"
)]
pub trait NoWiderThanF64 {}

impl NoWiderThanF64 for f32 {}
impl NoWiderThanF64 for f64 {}

macro_rules! conversion {
    ([$($generics:tt)*] $value:ident: $Source:ty => $Target:ty = $result:expr) => {
        impl<$($generics)*> As<$Target> for $Source {
            #[inline]
            #[cfg_attr(feature = "audit", track_caller)]
            fn convert(self) -> $Target {
                let $value = self;
                $result
            }
        }
    };
    (const [$($generics:tt)*] $value:ident: $Source:ty => $Target:ty = $result:expr) => {
        impl<$($generics)*> Cast<$Source, $Target> {
            pub const fn apply($value: $Source) -> $Target {
                $result
            }
        }
    };
}

macro_rules! primitives {
    ($($Variant:ident($zero:literal): $($Type:ident $method:ident),*;)*) => {$($(
        impl Classified for $Type {
            const ZERO: Primitive = Primitive::$Variant($zero);
        }

        conversion!([] x: $Type => f32 = x as f32);
        conversion!([] x: $Type => f64 = x as f64);
        conversion!([const N: usize, const M: u32] x: $Type => Scs<N, M> = x.into());
        conversion!([const N: usize, const M: u32] x: Scs<N, M> => $Type = x.$method());
        conversion!(const [] x: f32 => $Type = x as $Type);
        conversion!(const [] x: f64 => $Type = x as $Type);
        conversion!(const [const N: usize, const M: u32] x: Scs<N, M> => $Type = x.$method());
    )*)*};
}

primitives! {
    Signed(0): i8 as_i8, i16 as_i16, i32 as_i32, i64 as_i64, i128 as_i128, isize as_isize;
    Unsigned(0): u8 as_u8, u16 as_u16, u32 as_u32, u64 as_u64, u128 as_u128, usize as_usize;
    Float(0.0): f32 to_f32, f64 to_f64;
}

conversion!([const N: usize, const M: u32, const N2: usize, const M2: u32] x: Scs<N, M> => Scs<N2, M2> = x.cast());
