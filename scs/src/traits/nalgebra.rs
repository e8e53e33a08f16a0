//! `nalgebra`: an `Scs` as the factor before a matrix, a vector or a point.

use crate::Scs;
use core::ops::Mul;
use nalgebra::allocator::Allocator;
use nalgebra::{DefaultAllocator, Dim, DimName, Matrix, OMatrix, OPoint, Storage};

impl<const N: usize, const M: u32, R: Dim, C: Dim, S: Storage<Self, R, C>>
    Mul<Matrix<Self, R, C, S>> for Scs<N, M>
where
    DefaultAllocator: Allocator<R, C>,
{
    type Output = OMatrix<Self, R, C>;

    fn mul(self, matrix: Matrix<Self, R, C, S>) -> Self::Output {
        matrix * self
    }
}

impl<const N: usize, const M: u32, R: Dim, C: Dim, S: Storage<Self, R, C>>
    Mul<&Matrix<Self, R, C, S>> for Scs<N, M>
where
    DefaultAllocator: Allocator<R, C>,
{
    type Output = OMatrix<Self, R, C>;

    fn mul(self, matrix: &Matrix<Self, R, C, S>) -> Self::Output {
        matrix * self
    }
}

impl<const N: usize, const M: u32, D: DimName> Mul<OPoint<Self, D>> for Scs<N, M>
where
    DefaultAllocator: Allocator<D>,
{
    type Output = OPoint<Self, D>;

    fn mul(self, point: OPoint<Self, D>) -> Self::Output {
        point * self
    }
}
