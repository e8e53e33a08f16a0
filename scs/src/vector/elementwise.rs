//! Arithmetic and functions, value by value.

use super::ScsVec;
use super::assignment::Input::{Constant, Own};
use crate::Scs;
use crate::lanes::block::Block;
use crate::lanes::catalogue::function_catalogue;
use crate::lanes::functions::{self, Powi};
use crate::lanes::operations::{self, Polynomial};
use crate::number::Head;

/// `self[i] = kernel(operands[i])`, on one thread and on rayon's.
macro_rules! assigning {
    ($assign:ident $par_assign:ident($($operand:ident),*) = $kernel:expr, $formula:expr) => {
        #[doc = concat!("`self[i] = ", $formula, "`.")]
        ///
        /// # Panics
        /// Unless all lengths, that of `self` too, are equal. Nothing is written then.
        #[track_caller]
        pub fn $assign(&mut self, $($operand: &Self),*) {
            self.assign($kernel, [$(self.input($operand)),*]);
        }

        #[doc = concat!("[`", stringify!($assign), "`](Self::", stringify!($assign), ") on rayon's threads. Needs the feature `rayon`.")]
        #[cfg(feature = "rayon")]
        #[track_caller]
        pub fn $par_assign(&mut self, $($operand: &Self),*) {
            self.par_assign($kernel, [$(self.input($operand)),*]);
        }
    };
}

/// Those two forms, one that gives a new vector, and one that works in place.
macro_rules! methods {
    ($module:ident $others:tt: $($Kernel:ident $name:ident $assign:ident $par_assign:ident $in_place:ident;)*) => {$(
        methods!(@one $others $module::$Kernel, $name $assign $par_assign $in_place);
    )*};
    (@one ($($other:ident),*) $kernel:expr, $name:ident $assign:ident $par_assign:ident $in_place:ident) => {
        #[allow(clippy::should_implement_trait, reason = "it carries `Scs`'s name")]
        impl<const N: usize, const M: u32> ScsVec<N, M> {
            assigning!($assign $par_assign(a $(, $other)*) = $kernel, concat!("a[i].", stringify!($name), "(", stringify!($($other[i]),*), ")"));

            #[doc = concat!("A new vector of [`Scs::", stringify!($name), "`] of each value. Any operands must be as long.")]
            #[track_caller]
            pub fn $name(&self $(, $other: &Self)*) -> Self {
                $(self.assert_as_long($other);)*
                self.computed(|result| result.$assign(self $(, $other)*))
            }

            #[doc = concat!("[`", stringify!($name), "`](Self::", stringify!($name), "), in place.")]
            #[track_caller]
            pub fn $in_place(&mut self $(, $other: &Self)*) {
                self.assign($kernel, [Own $(, self.input($other))*]);
            }
        }
    };
}

macro_rules! catalogued {
    ($others:tt: $($Kernel:ident $name:ident $assign:ident $par_assign:ident $in_place:ident: $how:ident $at_zero:tt;)*) => {
        methods!(functions $others: $($Kernel $name $assign $par_assign $in_place;)*);
    };
}

function_catalogue!(catalogued);

methods!(operations ():
    Square square assign_square par_assign_square square_in_place;
    Sqrt sqrt assign_sqrt par_assign_sqrt sqrt_in_place;
    Inv inv assign_inv par_assign_inv inv_in_place;
);
methods!(operations (other):
    Min min assign_min par_assign_min min_in_place;
    Max max assign_max par_assign_max max_in_place;
);
methods!(operations (factor, addend):
    MulAdd mul_add assign_mul_add par_assign_mul_add mul_add_in_place;
);

impl<const N: usize, const M: u32> ScsVec<N, M> {
    assigning!(assign_add par_assign_add(a, b) = operations::Add, "a[i] + b[i]");
    assigning!(assign_sub par_assign_sub(a, b) = operations::Sub, "a[i] - b[i]");
    assigning!(assign_mul par_assign_mul(a, b) = operations::Mul, "a[i] * b[i]");
    assigning!(assign_div par_assign_div(a, b) = operations::Div, "a[i] / b[i]");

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
        self.assign(Polynomial { highest, lower }, [self.input(x)]);
    }

    /// `self[i] = a[i].powi(exponent)`. Panics as [`assign_add`](Self::assign_add) does.
    #[track_caller]
    pub fn assign_powi(&mut self, a: &Self, exponent: i32) {
        self.assign(Powi(exponent), [self.input(a)]);
    }

    /// A new vector of [`Scs::powi`] of each value.
    pub fn powi(&self, exponent: i32) -> Self {
        self.computed(|result| result.assign_powi(self, exponent))
    }

    /// A new vector of the magnitudes.
    pub fn abs(&self) -> Self {
        self.clone().with_heads(|head| head & !Head::SIGN)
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
            operations::MulAdd,
            [self.input(x), Constant(&Block::splat(factor)), Own],
        );
    }

    /// Divides the values from `start` on.
    pub(crate) fn divide_from(&mut self, start: usize, divisor: Scs<N, M>) {
        self.assign_from(start, operations::Div, [Own, Constant(&Block::splat(divisor))]);
    }
}
