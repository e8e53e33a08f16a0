//! Matrices of `nfloat`s.

use super::{Context, NAME, context, value, words};
use crate::peers::call;
use crate::race::{Contender, timed};
use crate::results::{Results, Roughly};
use rug::Float;
use scs::{Scs, ScsMatrix};
use std::ffi::{c_int, c_long};

/// A `gr_mat_struct`.
#[repr(C)]
struct RawMatrix {
    entries: *mut u64,
    rows: c_long,
    columns: c_long,
    stride: c_long,
}

unsafe extern "C" {
    fn nfloat_mat_mul(
        c: *mut RawMatrix,
        a: *const RawMatrix,
        b: *const RawMatrix,
        context: *mut Context,
    ) -> c_int;
    fn nfloat_mat_lu(
        rank: *mut c_long,
        permutation: *mut c_long,
        lu: *mut RawMatrix,
        a: *const RawMatrix,
        rank_check: c_int,
        context: *mut Context,
    ) -> c_int;
    fn gr_mat_nonsingular_solve_lu(
        x: *mut RawMatrix,
        a: *const RawMatrix,
        b: *const RawMatrix,
        context: *mut Context,
    ) -> c_int;
}

struct Matrix {
    raw: RawMatrix,
    /// What `raw` points into.
    words: Vec<u64>,
    bits: u32,
}

impl Matrix {
    fn new<const N: usize, const M: u32>(matrix: &ScsMatrix<N, M>) -> Self {
        let bits = Scs::<N, M>::PRECISION;
        let mut words =
            Vec::from_iter(matrix.to_row_major().into_iter().flat_map(|entry| words(bits, entry)));
        let (rows, columns) = (matrix.shape().0 as c_long, matrix.shape().1 as c_long);
        Self {
            raw: RawMatrix { entries: words.as_mut_ptr(), rows, columns, stride: columns },
            words,
            bits,
        }
    }

    fn at(&self, row: c_long, column: c_long) -> Float {
        let place = (row * self.raw.columns + column) as usize;
        value(self.bits, &self.words[place * (2 + self.bits.div_ceil(64) as usize)..])
    }
}

/// Times `work` on a matrix to write, and then reads the results from that.
fn contender<R: Results + 'static>(
    mut written: Matrix,
    mut work: impl FnMut(&mut RawMatrix) -> c_int + 'static,
    read: fn(&Matrix) -> R,
) -> Contender {
    written.words.fill(0);
    Contender::self_timed(NAME, None, move |results, _| {
        let time = timed(|| assert_eq!(work(&mut written.raw), 0));
        *results = Some(read(&written));
        time
    })
}

/// It gives the first column.
pub fn product<const N: usize, const M: u32>(
    a: &ScsMatrix<N, M>,
    b: &ScsMatrix<N, M>,
) -> Contender {
    let [a, b, c] = [a, b, b].map(Matrix::new);
    let mut context = context(a.bits);
    let work = move |c: &mut RawMatrix| {
        let [a, b] = [&a, &b];
        call!(nfloat_mat_mul(c, &a.raw, &b.raw, &mut *context))
    };
    contender(c, work, |c| Vec::from_iter((0..c.raw.rows).map(|i| c.at(i, 0))))
}

/// It gives the logarithm of the determinant's magnitude.
pub fn lu<const N: usize, const M: u32>(matrix: &ScsMatrix<N, M>) -> Contender {
    let [a, lu] = [matrix; 2].map(Matrix::new);
    let (mut context, mut permutation) = (context(a.bits), vec![0; matrix.shape().0]);
    let work = move |lu: &mut RawMatrix| {
        let a = &a;
        call!(nfloat_mat_lu(&mut 0, permutation.as_mut_ptr(), lu, &a.raw, 1, &mut *context))
    };
    contender(lu, work, |lu| {
        Roughly((0..lu.raw.rows).map(|k| lu.at(k, k).to_f64().abs().ln()).sum())
    })
}

/// It gives the first unknown.
pub fn lu_solve<const N: usize, const M: u32>(
    a: &ScsMatrix<N, M>,
    b: &ScsMatrix<N, M>,
) -> Contender {
    let [a, b, x] = [a, b, b].map(Matrix::new);
    let mut context = context(a.bits);
    let work = move |x: &mut RawMatrix| {
        let [a, b] = [&a, &b];
        call!(gr_mat_nonsingular_solve_lu(x, &a.raw, &b.raw, &mut *context))
    };
    contender(x, work, |x| Roughly(x.at(0, 0).to_f64()))
}
