//! The arithmetic operations, as kernels.

use super::ball::LaneBall;
use super::block::{LaneOperand, Negated, Pack, Slot};
use super::kernel::Kernel;
use super::kernels::heads::{Zero, is_zero};
use super::kernels::order::Order;
use super::kernels::product::{self, GuardedProduct};
use super::kernels::sum;
use crate::Scs;
use crate::ball::Algebraic;
use crate::functions::methods::{Inv, Max, Min, MulAdd, Sqrt, Square};
use crate::simd::{LaneMask, Lanes, Work};

#[derive(Clone, Copy)]
pub(crate) struct Add;
#[derive(Clone, Copy)]
pub(crate) struct Sub;
#[derive(Clone, Copy)]
pub(crate) struct Mul;
#[derive(Clone, Copy)]
pub(crate) struct Div;

/// Declares kernels by their operands, their scalar form, and their form in lanes.
macro_rules! kernels {
    ($($Name:ident: $work:ident, [$($operand:ident),*; $count:literal] => $scalar:expr, $out:ident => $lanes:expr;)*) => {$(
        impl<const N: usize, const M: u32> Kernel<N, M, $count> for $Name {
            const WORK: Work = Work::$work;

            #[inline(always)]
            fn scalar(self, [$($operand),*]: [Scs<N, M>; $count]) -> [Scs<N, M>; 1] {
                [$scalar]
            }

            #[inline(always)]
            fn lanes<L: Lanes>(self, [$($operand),*]: [Pack<'_, L, N, M>; $count], [mut $out]: [Slot<'_, L, N, M>; 1]) -> L::Mask {
                $lanes
            }
        }
    )*};
}

kernels! {
    Add: Add, [a, b; 2] => a + b, out => sum::add(&a, &b, &mut out);
    Sub: Add, [a, b; 2] => a - b, out => sum::add(&a, &Negated(b), &mut out);
    Mul: Mul, [a, b; 2] => a * b, out => product::mul(&a, &b, &mut out);
    Square: Mul, [a; 1] => a.square(), out => product::square(&a, &mut out);
    MulAdd: MulAdd, [a, b, c; 3] => a.mul_add(b, c), out => sum::add_to_product(&GuardedProduct::new::<M, 2>(&a, &b), &c, &mut out);
    Div: OnBalls, [a, b; 2] => a / b, out => {
        let doubt = LaneBall::of(&a).div(&LaneBall::of(&b)).round(&mut out);
        let is_zero = is_zero(a.head()) & b.digit(0).exceeds(L::splat(0));
        settle(&mut out, is_zero, &Zero(a.head() ^ b.head()), doubt)
    };
    Inv: OnBalls, [a; 1] => a.inv(), out => LaneBall::of(&a).inv().round(&mut out);
    Sqrt: OnBalls, [a; 1] => a.sqrt(), out => {
        let doubt = LaneBall::of(&a).sqrt().round(&mut out);
        settle(&mut out, is_zero(a.head()), &a, doubt)
    };
    Min: Compare, [a, b; 2] => a.min(b), out => {
        let order = Order::new::<N>(&a, &b);
        choose(&mut out, order.second_is_nan | (!order.first_is_nan & !order.is_greater), &a, &b)
    };
    Max: Compare, [a, b; 2] => a.max(b), out => {
        let order = Order::new::<N>(&a, &b);
        choose(&mut out, order.second_is_nan | (!order.first_is_nan & !order.is_less), &a, &b)
    };
}

/// Puts a known result in the chosen lanes. Returns the others that are in doubt.
#[inline(always)]
pub(super) fn settle<L: Lanes, const N: usize, const M: u32>(
    out: &mut Slot<'_, L, N, M>,
    chosen: L::Mask,
    result: &impl LaneOperand<L>,
    doubt: L::Mask,
) -> L::Mask {
    if chosen.any() {
        out.take(chosen, result);
    }
    doubt & !chosen
}

/// Takes one operand or the other, which leaves no doubt.
#[inline(always)]
pub(super) fn choose<L: Lanes, const N: usize, const M: u32>(
    out: &mut Slot<'_, L, N, M>,
    chosen: L::Mask,
    if_set: &impl LaneOperand<L>,
    if_clear: &impl LaneOperand<L>,
) -> L::Mask {
    out.set(if_clear);
    out.take(chosen, if_set);
    L::Mask::from_bits(0)
}

/// Horner's rule, with one `mul_add` a step.
#[cfg(feature = "alloc")]
#[derive(Clone, Copy)]
pub(crate) struct Horner<'a, const N: usize, const M: u32> {
    pub(crate) highest: &'a Scs<N, M>,
    pub(crate) lower: &'a [Scs<N, M>],
}

#[cfg(feature = "alloc")]
impl<const N: usize, const M: u32> Kernel<N, M, 1> for Horner<'_, N, M> {
    const WORK: Work = Work::MulAdd;

    #[inline(always)]
    fn scalar(self, [x]: [Scs<N, M>; 1]) -> [Scs<N, M>; 1] {
        [self.lower.iter().rfold(*self.highest, |sum, &coefficient| sum.mul_add(x, coefficient))]
    }

    #[inline(always)]
    fn lanes<L: Lanes>(
        self,
        [x]: [Pack<'_, L, N, M>; 1],
        [mut out]: [Slot<'_, L, N, M>; 1],
    ) -> L::Mask {
        let mut doubt = L::Mask::from_bits(0);
        out.set(self.highest);
        for coefficient in self.lower.iter().rev() {
            let product = GuardedProduct::new::<M, 2>(&out.written(), &x);
            doubt = doubt | sum::add_to_product(&product, coefficient, &mut out);
        }
        doubt
    }
}
