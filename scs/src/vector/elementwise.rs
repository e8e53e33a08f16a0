//! Arithmetic and functions, value by value.

use super::ScsVec;
use super::assignment::Input::{Constant, Own};
use crate::Scs;
use crate::functions::methods;
use crate::lanes::block::Block;
use crate::lanes::operations::{self, Horner};
use crate::number::Head;
use alloc::vec::Vec;
use scs_macros::with_names;

/// `self[i] = kernel(operands[i])`, on one thread and on rayon's.
macro_rules! assigning {
    ($name:ident($($operand:ident),* $(; $n:ident: $Int:ty)?) = $kernel:expr, $formula:expr) => { with_names! {
        #[doc = concat!("`self[i] = ", $formula, "`.")]
        ///
        /// # Panics
        /// Unless all lengths, that of `self` too, are equal. Nothing is written then.
        #[track_caller]
        pub fn [<assign_ $name>](&mut self $(, $operand: &Self)* $(, $n: $Int)?) {
            self.assign($kernel, [$(self.input($operand)),*]);
        }

        #[doc = concat!("[`assign_", stringify!($name), "`](Self::assign_", stringify!($name), ") on rayon's threads. Needs the feature `rayon`.")]
        #[cfg(feature = "rayon")]
        #[track_caller]
        pub fn [<par_assign_ $name>](&mut self $(, $operand: &Self)* $(, $n: $Int)?) {
            self.par_assign($kernel, [$(self.input($operand)),*]);
        }
    }};
}

/// Those two forms, one that gives a new vector, and one that works in place.
macro_rules! declare {
    ($name:ident ($($other:ident),* $(; $n:ident: $Int:ty)?) $($rest:tt)*) => { with_names! {
        #[allow(clippy::should_implement_trait, reason = "it carries `Scs`'s name")]
        impl<const N: usize, const M: u32> ScsVec<N, M> {
            assigning! {
                $name(a $(, $other)* $(; $n: $Int)?) = methods::[<type $name>] $(($n))?,
                concat!("a[i].", stringify!($name($($other[i]),* $($n)?)))
            }

            #[doc = concat!("A new vector of [`Scs::", stringify!($name), "`] of each value. Any operands must be as long.")]
            #[track_caller]
            pub fn $name(&self $(, $other: &Self)* $(, $n: $Int)?) -> Self {
                $(self.assert_as_long($other);)*
                self.computed(|result| result.[<assign_ $name>](self $(, $other)* $(, $n)?))
            }

            #[doc = concat!("[`", stringify!($name), "`](Self::", stringify!($name), "), in place.")]
            #[track_caller]
            pub fn [<$name _in_place>](&mut self $(, $other: &Self)* $(, $n: $Int)?) {
                self.assign(methods::[<type $name>] $(($n))?, [Own $(, self.input($other))*]);
            }
        }
    }};
}

crate::__catalogue!(declare);

impl<const N: usize, const M: u32> ScsVec<N, M> {
    assigning!(add(a, b) = operations::Add, "a[i] + b[i]");
    assigning!(sub(a, b) = operations::Sub, "a[i] - b[i]");
    assigning!(mul(a, b) = operations::Mul, "a[i] * b[i]");
    assigning!(div(a, b) = operations::Div, "a[i] / b[i]");

    /// `self[i] = a[i] * factor`. Panics as [`assign_add`](Self::assign_add) does.
    #[track_caller]
    pub fn assign_scale(&mut self, a: &Self, factor: Scs<N, M>) {
        self.assign(operations::Mul, [self.input(a), Constant(&Block::splat(factor))]);
    }

    /// `self[i] = factor * x[i] + self[i]`, rounded once. Panics as [`assign_add`](Self::assign_add) does.
    #[track_caller]
    pub fn axpy(&mut self, factor: Scs<N, M>, x: &Self) {
        self.axpy_from(0, factor, x);
    }

    /// `self[i] = Σ coefficients[k] * x[i]^k`, by Horner's rule with one `mul_add` a step, so each step
    /// rounds. No coefficients give 0. Panics as [`assign_add`](Self::assign_add) does.
    #[track_caller]
    pub fn assign_polynomial(&mut self, coefficients: &[Scs<N, M>], x: &Self) {
        let (highest, lower) = coefficients.split_last().unwrap_or((&Scs::ZERO, &[]));
        self.assign(Horner { highest, lower }, [self.input(x)]);
    }

    /// New vectors of [`Scs::ln_gamma`]'s values, and of its signs.
    pub fn ln_gamma(&self) -> (Self, Vec<i32>) {
        (self.ln_abs_gamma(), self.iter().map(Scs::gamma_sign).collect())
    }

    /// A new vector of the magnitudes.
    pub fn abs(&self) -> Self {
        self.clone().with_heads(|head| head & !Head::SIGN)
    }

    /// Sets this and `other` to `cos·self + sin·other` and `cos·other − sin·self`. The scratch vector is as long.
    pub(crate) fn rotate_with(
        &mut self,
        other: &mut Self,
        [cos, sin]: [Scs<N, M>; 2],
        scratch: &mut Self,
    ) {
        let (cos, sin) = (&Block::splat(cos), &Block::splat(sin));
        scratch.assign(operations::Mul, [self.input(self), Constant(cos)]);
        scratch.assign(methods::MulAdd, [self.input(other), Constant(sin), Own]);
        other.assign(operations::Mul, [Own, Constant(cos)]);
        other.assign(
            methods::MulAdd,
            [other.input(self), Constant(&Block::splat(-sin.get(0))), Own],
        );
        core::mem::swap(&mut self.blocks, &mut scratch.blocks);
    }

    pub(super) fn with_heads(mut self, new_head: impl Fn(u64) -> u64) -> Self {
        self.blocks.iter_mut().flat_map(Block::heads_mut).for_each(|head| *head = new_head(*head));
        self
    }

    /// [`axpy`](Self::axpy), which leaves the values before `start` alone.
    #[track_caller]
    pub(crate) fn axpy_from(&mut self, start: usize, factor: Scs<N, M>, x: &Self) {
        self.assign_from(
            start,
            methods::MulAdd,
            [self.input(x), Constant(&Block::splat(factor)), Own],
        );
    }

    /// Divides the values from `start` on.
    pub(crate) fn divide_from(&mut self, start: usize, divisor: Scs<N, M>) {
        self.assign_from(start, operations::Div, [Own, Constant(&Block::splat(divisor))]);
    }
}
