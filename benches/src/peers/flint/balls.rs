//! Matrices of FLINT's balls, which prove their answers.

use super::NAME;
use super::arb::{Arb, arf_set_mpfr};
use crate::peers::call;
use crate::race::Contender;
use crate::results::Roughly;
use scs::{Scs, ScsMatrix};
use std::ffi::{c_int, c_long};

/// An `arb_mat_struct`.
#[repr(C)]
struct BallMatrix {
    entries: *mut Arb,
    shape_and_stride: [c_long; 3],
}

unsafe extern "C" {
    fn arb_mat_init(matrix: *mut BallMatrix, rows: c_long, columns: c_long);
    fn arb_mat_clear(matrix: *mut BallMatrix);
    fn arb_mat_solve(
        x: *mut BallMatrix,
        a: *const BallMatrix,
        b: *const BallMatrix,
        bits: c_long,
    ) -> c_int;
    fn arf_get_d(midpoint: *const Arb, mode: c_int) -> f64;
}

impl BallMatrix {
    /// With no radii.
    fn new<const N: usize, const M: u32>(matrix: &ScsMatrix<N, M>) -> Self {
        let mut balls = Self { entries: std::ptr::null_mut(), shape_and_stride: [0; 3] };
        call!(arb_mat_init(&mut balls, matrix.shape().0 as c_long, matrix.shape().1 as c_long));
        for (k, entry) in matrix.to_row_major().into_iter().map(Scs::to_rug).enumerate() {
            call!(arf_set_mpfr(balls.entries.add(k), entry.as_raw()));
        }
        balls
    }
}

impl Drop for BallMatrix {
    fn drop(&mut self) {
        call!(arb_mat_clear(self));
    }
}

/// At our format's guaranteed bits, of which its answer keeps fewer.
pub fn proved_solve<const N: usize, const M: u32>(
    a: &ScsMatrix<N, M>,
    b: &ScsMatrix<N, M>,
) -> Contender {
    let [a, b, mut x] = [a, b, b].map(BallMatrix::new);
    Contender::giving(NAME, move |_| {
        assert_ne!(call!(arb_mat_solve(&mut x, &a, &b, Scs::<N, M>::PRECISION.into())), 0);
        Roughly(call!(arf_get_d(x.entries, 0)))
    })
}
