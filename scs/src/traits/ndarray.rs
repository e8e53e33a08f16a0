//! `ndarray`: an `Scs` as the scalar on either side of an array's operators.

use crate::Scs;
use core::ops::{Add, Div, Mul, Rem, Sub};
use ndarray::{Array, ArrayBase, ArrayRef, Data, DataMut, DataOwned, Dimension, ScalarOperand};

impl<const N: usize, const M: u32> ScalarOperand for Scs<N, M> {}

impl<const N: usize, const M: u32> ndarray::NdFloat for Scs<N, M> {}

macro_rules! scalar_first {
    ($($Trait:ident $method:ident),*) => {$(
        impl<const N: usize, const M: u32, S, D> $Trait<ArrayBase<S, D>> for Scs<N, M>
        where
            S: DataOwned<Elem = Self> + DataMut,
            D: Dimension,
        {
            type Output = ArrayBase<S, D>;

            fn $method(self, array: ArrayBase<S, D>) -> ArrayBase<S, D> {
                array.mapv_into(|entry| $Trait::$method(self, entry))
            }
        }

        impl<const N: usize, const M: u32, S: Data<Elem = Self>, D: Dimension> $Trait<&ArrayBase<S, D>> for Scs<N, M> {
            type Output = Array<Self, D>;

            fn $method(self, array: &ArrayBase<S, D>) -> Array<Self, D> {
                $Trait::$method(self, &**array)
            }
        }

        impl<const N: usize, const M: u32, D: Dimension> $Trait<&ArrayRef<Self, D>> for Scs<N, M> {
            type Output = Array<Self, D>;

            fn $method(self, array: &ArrayRef<Self, D>) -> Array<Self, D> {
                array.mapv(|entry| $Trait::$method(self, entry))
            }
        }
    )*};
}

scalar_first!(Add add, Sub sub, Mul mul, Div div, Rem rem);
