//! A condition number, estimated from a few products and solves with triangular factors.

use super::blocks::as_column;
use super::triangular::Triangle;
use crate::matrix::ScsMatrix;
use crate::matrix::engine::Engine;
use crate::{Scs, ScsVec};
use alloc::vec::Vec;

/// Hager's method nearly always settles in two.
const MOST_STEPS: usize = 5;

/// A triangular matrix, with its zeros and its diagonal stored.
pub(super) struct TriangularFactor<const N: usize, const M: u32>(
    pub(super) ScsMatrix<N, M>,
    pub(super) Triangle,
);

type Map<'a, const N: usize, const M: u32> =
    &'a dyn Fn(&TriangularFactor<N, M>, ScsVec<N, M>) -> ScsVec<N, M>;

impl<const N: usize, const M: u32> TriangularFactor<N, M> {
    fn transposed(&self) -> Self {
        let other = if self.1 == Triangle::Upper { Triangle::Lower } else { Triangle::Upper };
        Self(self.0.transpose(), other)
    }

    fn solve(&self, right: ScsVec<N, M>) -> ScsVec<N, M> {
        let engine = Engine::alone(self.0.choice);
        as_column(&right, |right| engine.substitute(self.0.view(), self.1, right))
    }
}

/// `‖A‖·‖A⁻¹‖` in the norm of the largest column sum, where `A` is the product of these.
pub(super) fn condition<const N: usize, const M: u32>(
    factors: &[TriangularFactor<N, M>],
) -> Scs<N, M> {
    let order = factors[0].0.column_count;
    if order == 0 {
        return Scs::ONE;
    }
    let transposes = Vec::from_iter(factors.iter().map(TriangularFactor::transposed));
    let forward = |factors: &[_], map: Map<'_, N, M>, x| factors.iter().fold(x, |x, f| map(f, x));
    let backward = |factors: &[_], map: Map<'_, N, M>, x| factors.iter().rfold(x, |x, f| map(f, x));
    let (times, solve): (Map<'_, N, M>, Map<'_, N, M>) =
        (&|f, x| f.0.mul_vec(&x), &TriangularFactor::solve);
    let own = norm(order, &|x| backward(factors, times, x), &|x| forward(&transposes, times, x));
    let inverse =
        norm(order, &|x| forward(factors, solve, x), &|x| backward(&transposes, solve, x));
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
