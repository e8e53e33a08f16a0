//! Matrices of `nfloat`s.

use super::{Context, NAME, assert_starts_as, context, words};
use crate::peers::call;
use crate::race::Contender;
use scs::ScsMatrix;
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

    fn assert_starts_as<const N: usize, const M: u32>(&self, expected: &ScsMatrix<N, M>) {
        assert_starts_as(&self.words, expected.get(0, 0).expect("it is not empty"));
    }
}

pub fn product<const N: usize, const M: u32>(
    a: &ScsMatrix<N, M>,
    b: &ScsMatrix<N, M>,
) -> Contender {
    let (mut context, expected) = (context::<N, M>(), a * b);
    let [a, b, mut c] = [a, b, &expected].map(Matrix::new);
    Contender::new(NAME, move |_| {
        let [a, b] = [&a, &b];
        c.words[0] = 0;
        assert_eq!(call!(nfloat_mat_mul(&mut c.raw, &a.raw, &b.raw, &mut *context)), 0);
        c.assert_starts_as(&expected);
    })
}

pub fn lu<const N: usize, const M: u32>(matrix: &ScsMatrix<N, M>) -> Contender {
    let (mut context, order) = (context::<N, M>(), matrix.shape().0);
    let ([a, mut lu], mut permutation) = ([matrix; 2].map(Matrix::new), vec![0; order]);
    Contender::new(NAME, move |_| {
        let (a, lu, mut rank) = (&a, &mut lu, 0);
        let status = call!(nfloat_mat_lu(
            &mut rank,
            permutation.as_mut_ptr(),
            &mut lu.raw,
            &a.raw,
            1,
            &mut *context
        ));
        assert_eq!((status, rank as usize), (0, order));
    })
}

pub fn lu_solve<const N: usize, const M: u32>(
    a: &ScsMatrix<N, M>,
    b: &ScsMatrix<N, M>,
) -> Contender {
    let (mut context, expected) = (context::<N, M>(), a.lu().expect("it is regular").solve(b));
    let [a, b, mut x] = [a, b, b].map(Matrix::new);
    Contender::new(NAME, move |_| {
        let [a, b] = [&a, &b];
        assert_eq!(
            call!(gr_mat_nonsingular_solve_lu(&mut x.raw, &a.raw, &b.raw, &mut *context)),
            0
        );
        x.assert_starts_as(&expected);
    })
}
