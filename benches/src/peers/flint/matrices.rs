//! Matrices of `nfloat`s.

use super::{Context, NAME, assert_near, context, limb_count, value, words};
use crate::peers::call;
use crate::race::Contender;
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
}

impl Matrix {
    fn new<const N: usize, const M: u32>(matrix: &ScsMatrix<N, M>) -> Self {
        let mut words: Vec<_> = matrix.to_row_major().into_iter().flat_map(words).collect();
        let (rows, columns) = (matrix.shape().0 as c_long, matrix.shape().1 as c_long);
        Self {
            raw: RawMatrix { entries: words.as_mut_ptr(), rows, columns, stride: columns },
            words,
        }
    }

    /// Entry number `k`, row after row.
    fn value<const N: usize, const M: u32>(&self, k: usize) -> Scs<N, M> {
        value(&self.words[k * (2 + limb_count::<N, M>())..])
    }

    /// To within the last quarter of the bits of the largest entry.
    fn assert_near<const N: usize, const M: u32>(&self, expected: &ScsMatrix<N, M>) {
        let expected = expected.to_row_major();
        let largest = expected.iter().fold(Scs::ZERO, |largest, x| x.abs().max(largest));
        expected.iter().enumerate().for_each(|(k, &x)| assert_near(self.value(k), x, largest));
    }
}

/// Runs `work` once untimed, to check the matrix that it writes.
fn checked(
    mut result: Matrix,
    mut work: impl FnMut(&mut RawMatrix) -> c_int + 'static,
    check: impl Fn(&Matrix),
) -> Contender {
    result.words.fill(0);
    assert_eq!(work(&mut result.raw), 0);
    check(&result);
    Contender::new(NAME, move |_| {
        let result = &mut result;
        assert_eq!(work(&mut result.raw), 0);
    })
}

pub fn product<const N: usize, const M: u32>(
    a: &ScsMatrix<N, M>,
    b: &ScsMatrix<N, M>,
) -> Contender {
    let (mut context, expected) = (context::<N, M>(), a * b);
    let [a, b, c] = [a, b, &expected].map(Matrix::new);
    let work = move |c: &mut RawMatrix| {
        let [a, b] = [&a, &b];
        call!(nfloat_mat_mul(c, &a.raw, &b.raw, &mut *context))
    };
    checked(c, work, |c| c.assert_near(&expected))
}

pub fn lu<const N: usize, const M: u32>(matrix: &ScsMatrix<N, M>) -> Contender {
    let (mut context, order) = (context::<N, M>(), matrix.shape().0);
    let ([a, lu], mut permutation) = ([matrix; 2].map(Matrix::new), vec![0; order]);
    let work = move |lu: &mut RawMatrix| {
        let (a, mut rank) = (&a, 0);
        let status =
            call!(nfloat_mat_lu(&mut rank, permutation.as_mut_ptr(), lu, &a.raw, 1, &mut *context));
        assert_eq!(rank as usize, order);
        status
    };
    // Its pivots may be others, but their product is not.
    let size = matrix.lu().expect("it is regular").determinant().abs();
    checked(lu, work, |lu| {
        assert_near((0..order).map(|k| lu.value(k * (order + 1)).abs()).product(), size, size);
    })
}

pub fn lu_solve<const N: usize, const M: u32>(
    a: &ScsMatrix<N, M>,
    b: &ScsMatrix<N, M>,
) -> Contender {
    let (mut context, expected) = (context::<N, M>(), a.lu().expect("it is regular").solve(b));
    let [a, b, x] = [a, b, b].map(Matrix::new);
    let work = move |x: &mut RawMatrix| {
        let [a, b] = [&a, &b];
        call!(gr_mat_nonsingular_solve_lu(x, &a.raw, &b.raw, &mut *context))
    };
    checked(x, work, |x| x.assert_near(&expected))
}
