//! A condition number, estimated from a few products and solves with triangular factors.

use super::triangular::Triangle;
use crate::matrix::ScsMatrix;
use crate::matrix::engine::Engine;
use crate::{Scs, ScsVec};
use alloc::vec::Vec;

/// Hager's method nearly always settles in two.
const MOST_STEPS: usize = 5;

/// `‖A‖·‖A⁻¹‖` in the norm of the largest column sum, where `A` is the product of these triangular matrices. Their
/// zeros and their diagonals are stored.
pub(super) fn condition<const N: usize, const M: u32>(
    factors: &[(ScsMatrix<N, M>, Triangle)],
) -> Scs<N, M> {
    let order = factors[0].0.column_count;
    if order == 0 {
        return Scs::ONE;
    }
    let transposes = Vec::from_iter(factors.iter().map(|(matrix, triangle)| {
        let other = if *triangle == Triangle::Upper { Triangle::Lower } else { Triangle::Upper };
        (matrix.transpose(), other)
    }));
    let times = |x, (matrix, _): &(ScsMatrix<N, M>, _)| matrix.mul_vec(&x);
    let solve = |x: ScsVec<N, M>, (matrix, triangle): &(ScsMatrix<N, M>, _)| {
        Engine::alone(matrix.choice).substitute(matrix.view(), *triangle, x.view()).into_column()
    };
    let (factors, transposes) = (|| factors.iter(), || transposes.iter());
    let own = norm(order, &|x| factors().rfold(x, times), &|x| transposes().fold(x, times));
    let inverse = norm(order, &|x| factors().fold(x, solve), &|x| transposes().rfold(x, solve));
    (own * inverse).min(Scs::INFINITY)
}

/// By Hager's method: from a vector of norm 1, it moves to the axis along which the image's norm grows fastest.
fn norm<const N: usize, const M: u32>(
    order: usize,
    image: &dyn Fn(ScsVec<N, M>) -> ScsVec<N, M>,
    transposed_image: &dyn Fn(ScsVec<N, M>) -> ScsVec<N, M>,
) -> Scs<N, M> {
    // NaN comes from an overflow.
    let length = |vector: &ScsVec<N, M>| vector.abs().sum().min(Scs::INFINITY);
    let (mut trial, mut best) = (ScsVec::filled(Scs::from(order).inv(), order), Scs::ZERO);
    for _ in 0..MOST_STEPS {
        let result = image(trial);
        let reached = length(&result);
        if reached <= best {
            break;
        }
        best = reached;
        let slopes = transposed_image(result.iter().map(|x| Scs::ONE.copysign(x)).collect()).abs();
        let steepest = (0..order).max_by(|&i, &j| slopes.at(i).total_cmp(&slopes.at(j)));
        trial = ScsVec::from_fn(order, |i| u8::from(Some(i) == steepest).into());
    }
    // Higham's safeguard, against matrices that cancel on all those vectors.
    let wave =
        ScsVec::from_fn(order, |i| Scs::from(order + i) * if i % 2 == 0 { 1.0 } else { -1.0 });
    best.max(length(&image(wave.clone())) / length(&wave))
}
