//! The eigenvalues and vectors of `D + ρ·z·zᵀ`, where `D` is diagonal and rising, `ρ` is positive, and no `z` is tiny.
//!
//! The values are the roots of `f(λ) = 1/ρ + Σ z²/(d − λ)`: one above each pole `d`. Each is kept as its distance from the
//! nearer pole, so its distances from all of them have small relative errors. The vectors then come from the `z` for which
//! the computed roots are exact, which makes them orthogonal however close the roots are (Gu and Eisenstat).

use crate::matrix::MatrixError;
use crate::matrix::engine::Engine;
use crate::{Scs, ScsVec};
use alloc::vec;
use alloc::vec::Vec;

pub(super) struct RankOneUpdate<const N: usize, const M: u32> {
    pub(super) poles: ScsVec<N, M>,
    pub(super) z: ScsVec<N, M>,
    pub(super) rho: Scs<N, M>,
}

/// An eigenvalue, and each pole less it.
#[derive(Clone, Default)]
pub(super) struct SecularRoot<const N: usize, const M: u32> {
    pub(super) value: Scs<N, M>,
    gaps: ScsVec<N, M>,
}

/// The poles on one side of a root, measured from the origin of its search.
struct Poles<const N: usize, const M: u32> {
    places: ScsVec<N, M>,
    z: ScsVec<N, M>,
}

/// The terms of those poles, at some point.
#[derive(Clone, Copy)]
struct PoleSums<const N: usize, const M: u32> {
    sum: Scs<N, M>,
    slope: Scs<N, M>,
}

impl<const N: usize, const M: u32> Poles<N, M> {
    fn at(&self, point: Scs<N, M>) -> PoleSums<N, M> {
        let ratios = &self.z / &(&self.places - point);
        PoleSums { sum: ratios.dot(&self.z), slope: ratios.dot(&ratios) }
    }
}

impl<const N: usize, const M: u32> RankOneUpdate<N, M> {
    /// From the least up.
    pub(super) fn roots(&self, engine: Engine) -> Result<Vec<SecularRoot<N, M>>, MatrixError> {
        let count = self.poles.len();
        let mut roots = vec![None; count];
        let engine = engine.for_work((count * count * N * 30) as f64);
        engine.for_each(roots.iter_mut().enumerate(), |(i, root)| *root = self.root(i));
        roots.into_iter().collect::<Option<_>>().ok_or(MatrixError::NoConvergence)
    }

    /// Each step models the terms on either side of the root as one pole, with the same value and slope. It falls back
    /// on bisection if the model's root leaves the bracket, or progress stalls.
    fn root(&self, i: usize) -> Option<SecularRoot<N, M>> {
        let (count, constant) = (self.poles.len(), self.rho.inv());
        let sides = |origin: Scs<N, M>| {
            [0..i + 1, i + 1..count].map(|range| {
                let [mut places, mut z] = [&self.poles, &self.z].map(|all| all.part(range.clone()));
                (places.choice, z.choice) = (self.z.choice, self.z.choice);
                places -= origin;
                Poles { places, z }
            })
        };
        // As `|z|² ≤ 2`, the last root is in the first half of this too.
        let gap = self.poles.get(i + 1).map_or(self.rho * 5.0, |next| next - self.poles.at(i));
        let (mut origin, mut point) = (self.poles.at(i), gap * 0.5);
        let mut poles = sides(origin);
        let mut terms = poles.each_ref().map(|side| side.at(point));
        let mut ends = [Scs::ZERO, gap];
        if i + 1 < count && (constant + terms[0].sum + terms[1].sum).is_sign_negative() {
            (origin, point, ends) = (self.poles.at(i + 1), -point, [-gap, Scs::ZERO]);
            poles = sides(origin);
        }
        let (mut bracket, mut last_size) = (ends, Scs::INFINITY);
        for step in 0..4 * N * M as usize {
            let [below, above] = terms;
            let value = constant + below.sum + above.sum;
            let noise = (constant - below.sum + above.sum) * 4.0
                + point.abs() * (below.slope + above.slope) * 2.0;
            if value.abs() <= noise * Scs::EPSILON {
                return Some(SecularRoot {
                    value: origin + point,
                    gaps: &(&self.poles - origin) - point,
                });
            }
            bracket[usize::from(value.is_sign_positive())] = point;
            let modelled = model_root(ends, point, value, terms);
            let is_stalled = step > 4 && value.abs() * 4.0 > last_size;
            (point, last_size) = if bracket[0] < modelled && modelled < bracket[1] && !is_stalled {
                (modelled, value.abs())
            } else {
                (middle(bracket), Scs::INFINITY)
            };
            terms = poles.each_ref().map(|side| side.at(point));
        }
        None
    }

    /// For each root, its vector of length 1.
    pub(super) fn vectors(
        &self,
        engine: Engine,
        roots: Vec<SecularRoot<N, M>>,
    ) -> Vec<ScsVec<N, M>> {
        // But for the factor ρ, each `z²` is the product of its pole's gaps to the roots, over those to the other poles.
        let mut squares = ScsVec::filled(Scs::ONE, roots.len());
        squares.choice = self.z.choice;
        for (i, root) in roots.iter().enumerate() {
            let mut to_pole = &self.poles - self.poles.at(i);
            to_pole.set(i, Scs::ONE);
            squares *= &(&root.gaps / &to_pole);
        }
        let mut z =
            ScsVec::from_fn(roots.len(), |j| squares.at(j).abs().sqrt().copysign(self.z.at(j)));
        z.choice = self.z.choice;
        let mut vectors = Vec::from_iter(roots.into_iter().map(|root| root.gaps));
        let engine = engine.for_work((z.len() * z.len() * N * 3) as f64);
        engine.for_each(vectors.iter_mut(), |vector| {
            *vector = &z / &*vector;
            *vector *= vector.dot(vector).sqrt().inv();
        });
        vectors
    }
}

/// The root between two poles, one of which is 0, of `c + s/(a − x) + t/(b − x)` fitted at a point.
fn model_root<const N: usize, const M: u32>(
    [a, b]: [Scs<N, M>; 2],
    point: Scs<N, M>,
    value: Scs<N, M>,
    [below, above]: [PoleSums<N, M>; 2],
) -> Scs<N, M> {
    let (from_below, from_above) = ((a - point) * below.slope, (b - point) * above.slope);
    let c = value - from_below - from_above;
    let s = (a - point) * from_below;
    let t = (b - point) * from_above;
    let (half_linear, constant) = ((c * (a + b) + s + t) * 0.5, s * b + t * a);
    let root = (half_linear.square() - c * constant).abs().sqrt();
    if half_linear.is_sign_positive() {
        constant / (half_linear + root)
    } else {
        (half_linear - root) / c
    }
}

/// The middle of a bracket that does not cross zero: of its exponents, while those differ much.
fn middle<const N: usize, const M: u32>([lower, upper]: [Scs<N, M>; 2]) -> Scs<N, M> {
    let (near, far) = if upper > Scs::<N, M>::ZERO { (lower, upper) } else { (upper, lower) };
    if near.is_zero() {
        far * Scs::EPSILON.sqrt()
    } else if far / near > 4.0 {
        (near * far).sqrt().copysign(far)
    } else {
        (near + far) * 0.5
    }
}
