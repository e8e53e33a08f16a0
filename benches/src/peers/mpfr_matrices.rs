//! The textbook algorithms on MPFR, which has no matrices of its own. Each term is a mul and an add, and no loop allocates.

use super::Peer;
use super::mpfr::Mpfr;
use crate::race::{Contender, timed};
use crate::results::Roughly;
use gmp_mpfr_sys::mpfr;
use scs::{Scs, ScsMatrix};
use std::time::{Duration, Instant};

/// This many columns of the right factor stay in the second-level cache while the left's rows pass.
const PANEL: usize = 4;

fn rows<const N: usize, const M: u32>(matrix: &ScsMatrix<N, M>) -> Vec<Vec<Mpfr>> {
    matrix.rows().map(|row| Mpfr::convert(&row.to_vec())).collect()
}

/// Computes the product's columns in order until it has run for `least`, and scales its time to all of them.
pub fn product<const N: usize, const M: u32>(
    a: &ScsMatrix<N, M>,
    b: &ScsMatrix<N, M>,
    least: Duration,
) -> Contender {
    let (left, right) = (rows(a), rows(&b.transpose()));
    let mut product = Mpfr::from_scs(Scs::<N, M>::ZERO);
    let mut columns = vec![vec![product.clone(); left.len()]; right.len()];
    Contender::self_timed(Mpfr::NAME, Vec::new(), move |first_column, _| {
        let (start, mut done) = (Instant::now(), 0);
        while done < right.len() && (done == 0 || start.elapsed() < least) {
            let panel = done..right.len().min(done + PANEL);
            for (i, row) in left.iter().enumerate() {
                for j in panel.clone() {
                    columns[j][i].set_f64(0.0);
                    columns[j][i].add_dot(row, &right[j], &mut product);
                }
            }
            done = panel.end;
        }
        let time = start.elapsed().mul_f64(right.len() as f64 / done as f64);
        first_column.clone_from(&columns[0]);
        time
    })
}

/// A way of making a square matrix triangular.
#[derive(Clone, Copy, PartialEq)]
pub enum Factorisation {
    Lu,
    Cholesky,
    Qr,
}

/// Two values for what a step computes on the way.
struct Spare {
    factor: Mpfr,
    product: Mpfr,
}

impl Spare {
    /// `target −= (numerator/denominator)·source`, where the factor already holds the numerator.
    fn eliminate(&mut self, denominator: &Mpfr, target: &mut [Mpfr], source: &[Mpfr]) {
        self.product.div(&self.factor, denominator);
        self.factor.apply(mpfr::neg, &self.product);
        for (entry, other) in target.iter_mut().zip(source) {
            self.product.mul(&self.factor, other);
            entry.accumulate(&self.product);
        }
    }
}

impl Factorisation {
    /// Clears column `k` below the first of these rows. For QR the rows are the matrix's columns.
    fn step(self, k: usize, rows: &mut [Vec<Mpfr>], spare: &mut Spare) {
        if self == Self::Lu {
            let size =
                |&i: &usize, &j: &usize| rows[i][k].0.cmp_abs(&rows[j][k].0).expect("no NaN");
            rows.swap(0, (0..rows.len()).max_by(size).expect("a row is left"));
        }
        let (pivot, rest) = rows.split_first_mut().expect("a row is left");
        match self {
            Self::Lu => rest.iter_mut().for_each(|row| {
                spare.factor.apply(mpfr::set, &row[k]);
                spare.eliminate(&pivot[k], &mut row[k + 1..], &pivot[k + 1..]);
            }),
            // On the upper triangle, and with no square roots.
            Self::Cholesky => (k + 1..).zip(rest).for_each(|(i, row)| {
                spare.factor.apply(mpfr::set, &pivot[i]);
                spare.eliminate(&pivot[k], &mut row[i..], &pivot[i..]);
            }),
            Self::Qr => {
                let [mut norm, mut scale] = [(); 2].map(|()| spare.factor.clone());
                scale.set_f64(0.0);
                scale.add_dot(&pivot[k..], &pivot[k..], &mut spare.product);
                norm.sqrt(&scale);
                norm.0.copysign_mut(&pivot[k].0);
                // The reflection is along `v = x + ‖x‖·e₁`, and `v·v/2` is `‖x‖·v₁`.
                pivot[k].accumulate(&norm);
                scale.mul(&norm, &pivot[k]);
                for row in rest {
                    spare.factor.set_f64(0.0);
                    spare.factor.add_dot(&pivot[k..], &row[k..], &mut spare.product);
                    spare.eliminate(&scale, &mut row[k..], &pivot[k..]);
                }
                pivot[k] = norm;
            }
        }
    }

    /// Does the whole factorisation, and gives the logarithm of the determinant's magnitude.
    pub fn contender<const N: usize, const M: u32>(self, matrix: &ScsMatrix<N, M>) -> Contender {
        let (original, zero) = (rows(matrix), Mpfr::from_scs(Scs::<N, M>::ZERO));
        let mut spare = Spare { factor: zero.clone(), product: zero };
        Contender::self_timed(Mpfr::NAME, Roughly(0.0), move |result, _| {
            let mut rows = original.clone();
            let time =
                timed(|| (0..rows.len()).for_each(|k| self.step(k, &mut rows[k..], &mut spare)));
            *result =
                Roughly(rows.iter().enumerate().map(|(k, row)| row[k].get_f64().abs().ln()).sum());
            time
        })
    }
}
