//! The functions, as kernels and as methods of [`ScsLanes`].

use super::ScsLanes;
use super::ball::{Ball, has_functions};
use super::block::{Operand, Pack, Slot};
use super::catalogue::function_catalogue;
use super::choice::Operation;
use super::kernel::Kernel;
use super::kernels::heads::is_zero;
use super::operations::settle;
use crate::Scs;
use crate::simd::{LaneMask, Lanes};

const fn if_tabled<const N: usize, const M: u32>() -> Option<Operation> {
    if has_functions::<N, M>() { Some(Operation::Function) } else { None }
}

macro_rules! functions {
    ($others:tt: $($Kernel:ident $name:ident $assign:ident $par:ident $in_place:ident: $how:ident($($at_zero:ident)?);)*) => {$(
        functions!(@one $others $Kernel $name $how($($at_zero)?));
    )*};
    (@one ($($other:ident)?) $Kernel:ident $name:ident $how:ident($($at_zero:ident)?)) => {
        #[derive(Clone, Copy)]
        pub(crate) struct $Kernel;

        impl<const N: usize, const M: u32> Kernel<N, M, { functions!(@count $($other)?) }> for $Kernel {
            const OPERATION: Option<Operation> = functions!(@operation $how);

            #[inline(always)]
            fn scalar(self, [x $(, $other)?]: [Scs<N, M>; functions!(@count $($other)?)]) -> [Scs<N, M>; 1] {
                [x.$name($($other)?)]
            }

            #[inline(always)]
            #[allow(unused, reason = "some functions have no form in lanes")]
            fn lanes<L: Lanes>(
                self,
                [x $(, $other)?]: [Pack<'_, L, N, M>; functions!(@count $($other)?)],
                [mut out]: [Slot<'_, L, N, M>; 1],
            ) -> L::Mask {
                let doubt = functions!(@doubt $how, Ball::of(&x).$name($(&Ball::of(&$other))?).round(&mut out));
                $(let doubt = settle(&mut out, is_zero(x.head()), functions!(@value $at_zero, x), doubt);)?
                doubt
            }
        }

        #[allow(clippy::should_implement_trait, reason = "it carries `Scs`'s name")]
        impl<const N: usize, const M: u32> ScsLanes<N, M> {
            #[doc = concat!("[`Scs::", stringify!($name), "`] in each lane", functions!(@doc $how))]
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub fn $name(self $(, $other: Self)?) -> Self {
                Self::apply($Kernel, [&self $(, &$other)?])
            }
        }
    };
    (@count) => { 1 };
    (@count $other:ident) => { 2 };
    (@operation lanes) => { if_tabled::<N, M>() };
    (@operation scalar) => { None };
    (@doubt lanes, $attempt:expr) => { $attempt };
    (@doubt scalar, $attempt:expr) => { L::Mask::from_bits(u8::MAX) };
    (@value zero, $x:ident) => { &$x };
    (@value one, $x:ident) => { &Scs::<N, M>::ONE };
    (@doc lanes) => { "." };
    (@doc scalar) => { ", by the scalar code." };
}

function_catalogue!(functions);

#[derive(Clone, Copy)]
pub(crate) struct SinCos;

impl<const N: usize, const M: u32> Kernel<N, M, 1, 2> for SinCos {
    const OPERATION: Option<Operation> = if_tabled::<N, M>();

    #[inline(always)]
    fn scalar(self, [x]: [Scs<N, M>; 1]) -> [Scs<N, M>; 2] {
        x.sin_cos().into()
    }

    #[inline(always)]
    fn lanes<L: Lanes>(
        self,
        [x]: [Pack<'_, L, N, M>; 1],
        [mut sin, mut cos]: [Slot<'_, L, N, M>; 2],
    ) -> L::Mask {
        let point = Ball::of(&x).direction();
        let unit = point.scale().inv();
        let doubt = point.sin.mul(&unit).round(&mut sin) | point.cos.mul(&unit).round(&mut cos);
        settle(&mut sin, is_zero(x.head()), &x, doubt)
            & settle(&mut cos, is_zero(x.head()), &Scs::<N, M>::ONE, doubt)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Powi(pub(crate) i32);

impl<const N: usize, const M: u32> Kernel<N, M, 1> for Powi {
    const OPERATION: Option<Operation> = Some(Operation::Function);

    #[inline(always)]
    fn scalar(self, [x]: [Scs<N, M>; 1]) -> [Scs<N, M>; 1] {
        [x.powi(self.0)]
    }

    #[inline(always)]
    fn lanes<L: Lanes>(
        self,
        [x]: [Pack<'_, L, N, M>; 1],
        [mut out]: [Slot<'_, L, N, M>; 1],
    ) -> L::Mask {
        if self.0 == 0 {
            out.set(&Scs::<N, M>::ONE);
            return L::Mask::from_bits(0);
        }
        Ball::of(&x).powi(self.0).round(&mut out)
    }
}

impl<const N: usize, const M: u32> ScsLanes<N, M> {
    /// [`Scs::sin_cos`] in each lane.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sin_cos(self) -> (Self, Self) {
        super::application::many(SinCos, [&self]).into()
    }

    /// [`Scs::powi`] in each lane.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn powi(self, exponent: i32) -> Self {
        Self::apply(Powi(exponent), [&self])
    }
}
