//! Eigenvalues and the SVD, against nalgebra's and faer's on the same `Scs`.

use crate::matrices::{on, on_threads, usual, vector_backends};
use crate::operands::label;
use crate::race::{Contender, Race};
use crate::results::Roughly;
use faer::{Mat, Side};
use nalgebra::DMatrix;
use scs::{Backend, Scs, ScsMatrix, ScsVec};
use std::convert::identity;

#[derive(Clone, Copy)]
enum Work {
    Eigenvalues,
    Eigenvectors,
    Svd,
}

use Work::{Eigenvalues, Eigenvectors, Svd};

const WORKS: [(&str, Work); 3] =
    [("eigenvalues", Eigenvalues), ("with vectors", Eigenvectors), ("SVD with vectors", Svd)];

fn largest<const N: usize>(values: impl IntoIterator<Item = Scs<N, 52>>) -> Roughly {
    Roughly(values.into_iter().fold(Scs::NEG_INFINITY, Scs::max).to_f64())
}

/// Each gives the largest value.
impl Work {
    fn matrix<const N: usize>(self, order: usize) -> ScsMatrix<N, 52> {
        if let Svd = self { usual(1, order) } else { usual(1, order).symmetrize() }
    }

    fn ours<const N: usize>(self, a: &ScsMatrix<N, 52>) -> Roughly {
        let values = match self {
            Eigenvalues => a.symmetric_eigenvalues(),
            Eigenvectors => a.symmetric_eigen().map(|eigen| eigen.values().clone()),
            Svd => a.svd().map(|svd| svd.values().clone()),
        };
        largest(values.expect("an ordinary matrix"))
    }

    fn by_nalgebra<const N: usize>(self, a: &DMatrix<Scs<N, 52>>) -> Roughly {
        let values = match self {
            Eigenvalues => a.symmetric_eigenvalues(),
            Eigenvectors => a.clone().symmetric_eigen().eigenvalues,
            Svd => a.clone().svd(true, true).singular_values,
        };
        largest(values.iter().copied())
    }

    fn by_faer<const N: usize>(self, a: &Mat<Scs<N, 52>>) -> Roughly {
        const CONVERGES: &str = "it converges";
        match self {
            Eigenvalues => largest(a.self_adjoint_eigenvalues(Side::Lower).expect(CONVERGES)),
            Eigenvectors => largest(
                a.self_adjoint_eigen(Side::Lower)
                    .expect(CONVERGES)
                    .S()
                    .column_vector()
                    .iter()
                    .copied(),
            ),
            Svd => largest(a.thin_svd().expect(CONVERGES).S().column_vector().iter().copied()),
        }
    }
}

/// Every race. Times are for a whole decomposition, on one thread, or on two at order 512.
pub fn races() -> Vec<Race> {
    let (mut races, widest) = (Vec::new(), ScsVec::<5, 52>::new().backend());
    for (name, work) in WORKS {
        races.extend(vector_backends::<5, 52>().map(|backend| {
            race::<5>(format!("{name}, {backend}"), label::<5, 52>(), work, 256, backend)
        }));
        races.push(race::<20>(format!("{name}, {widest}"), label::<20, 52>(), work, 256, widest));
        races.extend([4, 8, 16, 64].map(|order| {
            race::<5>(format!("{name}, by order"), order.to_string(), work, order, widest)
        }));
        races.extend([8, 100, 400, 10_000].map(|bits| graded(name, work, bits)));
        races.push(Race::new(format!("{name}, two threads"), 209, 1, move || {
            let [a, b] = [(); 2].map(|()| work.matrix::<5>(512));
            vec![
                on_threads(2, move || work.ours(&a), identity),
                on_threads(1, move || work.ours(&b), identity).named("one thread"),
            ]
        }));
    }
    races
}

/// `D·A·D` against a definite `A`, where `D` spans this many bits in no order.
fn graded(name: &str, work: Work, bits: usize) -> Race {
    const ORDER: usize = 100;
    Race::new(format!("{name}, graded"), bits.to_string(), 1, move || {
        let root = usual::<5, 52>(1, ORDER);
        let a = &root * &root.transpose();
        let grade = |i: usize| (i * 7 % ORDER * bits / ORDER) as i32;
        let entry = |i, j| a.get(i, j).expect("inside").mul_pow2(grade(i) + grade(j));
        let graded = ScsMatrix::from_fn(ORDER, ORDER, entry);
        vec![
            on_threads(1, move || work.ours(&graded), identity),
            on_threads(1, move || work.ours(&a), identity).as_yardstick("ungraded"),
        ]
    })
}

fn race<const N: usize>(
    name: String,
    column: String,
    work: Work,
    order: usize,
    backend: Backend,
) -> Race {
    Race::new(name, column, 1, move || {
        let a = on(backend, work.matrix::<N>(order));
        let entry = |i, j| a.get(i, j).expect("inside");
        let for_nalgebra = DMatrix::from_fn(order, order, entry);
        let for_faer = Mat::from_fn(order, order, entry);
        vec![
            on_threads(1, move || work.ours(&a), identity),
            Contender::giving("nalgebra", move |_| work.by_nalgebra(&for_nalgebra)),
            Contender::giving("faer", move |_| work.by_faer(&for_faer)),
        ]
    })
}
