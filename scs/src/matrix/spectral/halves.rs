//! Cuppen's divide and conquer. A tridiagonal matrix is two halves and a change of rank one, so its eigenvectors are
//! those of the halves, mixed by one matrix product.

use super::secular::RankOneUpdate;
use super::sweeps::{Followers, Rotation};
use super::{Diagonals, arranged, ascending};
use crate::matrix::MatrixError;
use crate::matrix::engine::Engine;
use crate::matrix::view::View;
use crate::{Scs, ScsVec};
use alloc::vec::Vec;
use core::mem::take;

/// Up to this order, sweeps are quicker. Results depend on it.
const LEAF: usize = 32;

/// Eigenvalues from the least up, each with its vector.
pub(super) struct Eigenpairs<const N: usize, const M: u32> {
    pub(super) values: Vec<Scs<N, M>>,
    pub(super) vectors: Vec<ScsVec<N, M>>,
}

impl<const N: usize, const M: u32> Eigenpairs<N, M> {
    fn sorted(self) -> Self {
        let order = ascending(&self.values);
        Self { values: arranged(self.values, &order), vectors: arranged(self.vectors, &order) }
    }
}

impl<const N: usize, const M: u32> Diagonals<N, M> {
    pub(super) fn eigenpairs(
        mut self,
        engine: Engine,
        tolerance: Scs<N, M>,
    ) -> Result<Eigenpairs<N, M>, MatrixError> {
        let order = self.main.len();
        if order <= LEAF {
            let mut axes = Followers::axes(engine, order);
            self.diagonalise(tolerance, &mut axes)?;
            return Ok(Eigenpairs { values: self.main, vectors: axes.vectors }.sorted());
        }
        let middle = (order / 2).next_multiple_of(8);
        let mut late =
            Self { main: self.main.split_off(middle), upper: self.upper.split_off(middle) };
        let link = self.upper.pop().filter(|link| link.abs() > tolerance).unwrap_or(Scs::ZERO);
        self.main[middle - 1] -= link.abs();
        late.main[0] -= link.abs();
        let (early, late) = engine
            .join(|| self.eigenpairs(engine, tolerance), || late.eigenpairs(engine, tolerance));
        Merge::new(engine, [early?, late?], link).solved(engine, tolerance).map(Eigenpairs::sorted)
    }
}

/// `Σ value·vector·vectorᵀ + ρ·w·wᵀ`, where `w` has the coordinates `z` along the vectors.
struct Merge<const N: usize, const M: u32> {
    pairs: Eigenpairs<N, M>,
    z: Vec<Scs<N, M>>,
    rho: Scs<N, M>,
}

impl<const N: usize, const M: u32> Merge<N, M> {
    fn new(engine: Engine, [early, late]: [Eigenpairs<N, M>; 2], link: Scs<N, M>) -> Self {
        let middle = early.values.len();
        let order = early.values.len() + late.values.len();
        let sign = Scs::ONE.copysign(link);
        let z = early
            .vectors
            .iter()
            .map(|vector| vector.at(middle - 1))
            .chain(late.vectors.iter().map(|vector| vector.at(0) * sign))
            .collect();
        let mut vectors = engine.filled(Scs::ZERO, order, order).rows;
        for (i, (whole, half)) in
            vectors.iter_mut().zip(early.vectors.iter().chain(&late.vectors)).enumerate()
        {
            whole.overwrite(if i < middle { 0 } else { middle }, half);
        }
        Self {
            pairs: Eigenpairs { values: [early.values, late.values].concat(), vectors },
            z,
            rho: link.abs(),
        }
    }

    /// Drops the pairs whose `z` is negligible, since they are eigenpairs already. Where two values are close, a
    /// rotation zeroes the `z` of one. Returns the indices of the pairs that are left, from the least value up.
    fn deflate(&mut self, tolerance: Scs<N, M>) -> Vec<usize> {
        let Self { pairs: Eigenpairs { values, vectors }, z, rho } = self;
        let mut kept = Vec::<usize>::new();
        let mut followers = Followers::new(take(vectors));
        for j in ascending(values) {
            if (*rho * z[j]).abs() <= tolerance {
                continue;
            }
            if let Some(&i) = kept.last() {
                let (gap, square) = (values[j] - values[i], z[i].square() + z[j].square());
                // The left side over `square` is what the rotation leaves off the diagonal.
                if (gap * z[i] * z[j]).abs() <= tolerance * square {
                    let rotation;
                    (rotation, z[j]) = Rotation::onto_axis(z[j], z[i]);
                    followers.turn(rotation, j, i);
                    let moved = gap * rotation.sin.square();
                    (values[i], values[j]) = (values[i] + moved, values[j] - moved);
                    kept.pop();
                }
            }
            kept.push(j);
        }
        *vectors = followers.vectors;
        kept
    }

    fn solved(
        mut self,
        engine: Engine,
        tolerance: Scs<N, M>,
    ) -> Result<Eigenpairs<N, M>, MatrixError> {
        let kept = self.deflate(tolerance);
        let Self { mut pairs, z, rho } = self;
        let [poles, z] = [&pairs.values, &z].map(|all| {
            let mut chosen = ScsVec::from_fn(kept.len(), |k| all[kept[k]]);
            chosen.choice = engine.choice;
            chosen
        });
        let update = RankOneUpdate { poles, z, rho };
        let roots = update.roots(engine)?;
        kept.iter().zip(&roots).for_each(|(&i, root)| pairs.values[i] = root.value);
        // With each half's vectors together, the product skips their zeros.
        let mut by_halves = Vec::from_iter(0..kept.len());
        by_halves.sort_by_key(|&k| kept[k]);
        let weights = Vec::from_iter(
            update
                .vectors(engine, roots)
                .iter()
                .map(|vector| ScsVec::from_fn(kept.len(), |k| trimmed(vector.at(by_halves[k])))),
        );
        let old =
            Vec::from_iter(by_halves.iter().map(|&k| trim(take(&mut pairs.vectors[kept[k]]))));
        let mixed = engine.product(
            View::new(&weights, kept.len()),
            View::new(&old, pairs.values.len()),
            None,
        );
        kept.iter().zip(mixed.rows).for_each(|(&i, vector)| pairs.vectors[i] = vector);
        Ok(pairs)
    }
}

/// A unit vector's entry, without its digits below `β^-N`. Those are noise, and entries of many sizes slow an exact product.
#[inline(always)]
fn trimmed<const N: usize, const M: u32>(entry: Scs<N, M>) -> Scs<N, M> {
    match usize::try_from(entry.index() + N as i32) {
        Ok(last) => Scs::from_parts(
            entry.head,
            core::array::from_fn(|j| if j <= last { entry.digits[j] } else { 0 }),
        ),
        Err(_) => Scs::ZERO,
    }
}

/// Likewise for all of a unit vector.
pub(super) fn trim<const N: usize, const M: u32>(mut vector: ScsVec<N, M>) -> ScsVec<N, M> {
    for i in 0..vector.len() {
        if vector.at(i).index() < -1 {
            vector.set(i, trimmed(vector.at(i)));
        }
    }
    vector
}
