//! The functions, as kernels and as methods of [`ScsLanes`].

use super::ball::{LaneBall, has_functions};
use super::block::{LaneOperand, Pack, Slot};
use super::kernel::Kernel;
use super::kernels::heads::is_zero;
use super::operations::settle;
use super::{LEN, ScsLanes};
use crate::Scs;
use crate::ball::{Algebraic, Angular, Exponential};
use crate::functions::facts::Function;
use crate::functions::methods;
use crate::simd::{Lanes, Work};
use scs_macros::{called, with_names};

const fn if_tabled<const N: usize, const M: u32>() -> Work {
    if has_functions::<N, M>() { Work::OnBalls } else { Work::Scalar }
}

/// Zeros are common in data, so a function that is 0 or 1 there keeps them in the lanes.
#[inline(always)]
fn settle_zeros<F: Function, L: Lanes, const N: usize, const M: u32>(
    x: &Pack<'_, L, N, M>,
    out: &mut Slot<'_, L, N, M>,
    doubt: L::Mask,
) -> L::Mask {
    match const { F::FACTS.at(0.0) } {
        0.0 => settle(out, is_zero(x.head()), x, doubt),
        1.0 => settle(out, is_zero(x.head()), &Scs::<N, M>::ONE, doubt),
        _ => doubt,
    }
}

macro_rules! declare {
    ($name:ident ($($other:ident),* $(; $n:ident: $Int:ty)?) $lanes:ident $($rest:tt)*) => { with_names! {
        declare! { @$lanes [<type $name>] $name { ["x" $(, stringify!($other))*].len() } [$($other)*] $($n)? }

        #[allow(clippy::should_implement_trait, reason = "it carries `Scs`'s name")]
        impl<const N: usize, const M: u32> ScsLanes<N, M> {
            #[doc = concat!("[`Scs::", stringify!($name), "`] in each lane", declare!(@how $lanes))]
            #[called]
            pub fn $name(self $(, $other: Self)* $(, $n: $Int)?) -> Self {
                Self::apply(methods::[<type $name>] $(($n))?, [&self $(, &$other)*])
            }
        }
    }};
    (@how scalar) => { ", by the scalar code." };
    (@how $other:ident) => { "." };
    (@kernel $($entry:tt)*) => {};
    (@scalar $($entry:tt)*) => { declare! { @impl [] $($entry)* } };
    (@lanes $($entry:tt)*) => { declare! { @formula if_tabled::<N, M>(), $($entry)* } };
    (@algebraic $($entry:tt)*) => { declare! { @formula Work::OnBalls, $($entry)* } };
    (@formula $work:expr, $Name:ident $name:ident $K:tt [$($other:ident)*] $($n:ident)?) => {
        declare! { @impl [
            const WORK: Work = $work;

            #[inline(always)]
            fn lanes<L: Lanes>(self, [x $(, $other)*]: [Pack<'_, L, N, M>; $K], [mut out]: [Slot<'_, L, N, M>; 1]) -> L::Mask {
                let Self $(($n))? = self;
                let doubt = LaneBall::of(&x).$name($(&LaneBall::of(&$other),)* $($n)?).round(&mut out);
                settle_zeros::<Self, L, N, M>(&x, &mut out, doubt)
            }
        ] $Name $name $K [$($other)*] $($n)? }
    };
    (@impl [$($in_lanes:tt)*] $Name:ident $name:ident $K:tt [$($other:ident)*] $($n:ident)?) => {
        impl<const N: usize, const M: u32> Kernel<N, M, $K> for methods::$Name {
            $($in_lanes)*

            #[inline(always)]
            fn scalar(self, [x $(, $other)*]: [Scs<N, M>; $K]) -> [Scs<N, M>; 1] {
                let Self $(($n))? = self;
                [x.$name($($other,)* $($n)?)]
            }
        }
    };
}

crate::__catalogue!(declare);

#[derive(Clone, Copy)]
struct SinCos;

impl<const N: usize, const M: u32> Kernel<N, M, 1, 2> for SinCos {
    const WORK: Work = if_tabled::<N, M>();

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
        let point = LaneBall::of(&x).direction();
        let unit = point.scale().inv();
        let doubt = point.sin.mul(&unit).round(&mut sin) | point.cos.mul(&unit).round(&mut cos);
        settle_zeros::<methods::Sin, L, N, M>(&x, &mut sin, doubt)
            & settle_zeros::<methods::Cos, L, N, M>(&x, &mut cos, doubt)
    }
}

impl<const N: usize, const M: u32> ScsLanes<N, M> {
    /// [`Scs::sin_cos`] in each lane.
    #[called]
    pub fn sin_cos(self) -> (Self, Self) {
        self.apply_for_two(SinCos).into()
    }

    /// [`Scs::ln_gamma`] in each lane, by the scalar code.
    pub fn ln_gamma(self) -> (Self, [i32; LEN]) {
        (self.ln_abs_gamma(), self.to_array().map(Scs::gamma_sign))
    }

    /// [`Scs::recip`] in each lane.
    #[inline(always)]
    pub fn recip(self) -> Self {
        self.inv()
    }
}
