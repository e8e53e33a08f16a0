//! FLINT 3.5's `nfloat`, at the next multiple of 64 bits. It does not round correctly.

use super::call;
use crate::race::Contender;
use rug::Integer;
use rug::integer::Order;
use scs::{Scs, ScsMatrix};
use std::ffi::{c_int, c_long};

const NAME: &str = "FLINT";

/// Room for a `gr_ctx_struct`, which takes ten words.
#[repr(C)]
struct Context([u64; 32]);

/// A `gr_mat_struct`.
#[repr(C)]
struct RawMatrix {
    entries: *mut u64,
    rows: c_long,
    columns: c_long,
    stride: c_long,
}

unsafe extern "C" {
    fn nfloat_ctx_init(context: *mut Context, precision: c_long, flags: c_int) -> c_int;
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

fn limb_count<const N: usize, const M: u32>() -> usize {
    Scs::<N, M>::PRECISION.div_ceil(64) as usize
}

fn context<const N: usize, const M: u32>() -> Box<Context> {
    let mut context = Box::new(Context([0; 32]));
    assert_eq!(call!(nfloat_ctx_init(&mut *context, 64 * limb_count::<N, M>() as c_long, 0)), 0);
    context
}

/// An exponent, a sign, and then a fraction in `[1/2, 1)` from its least significant limb.
fn words<const N: usize, const M: u32>(value: Scs<N, M>) -> Vec<u64> {
    let exponent = value.exponent().expect("operands are normal");
    let whole = value.digits().iter().fold(Integer::new(), |sum, &digit| (sum << M) + digit);
    let shift = 64 * limb_count::<N, M>() as i32 - whole.significant_bits() as i32;
    let limbs = (whole << shift).to_digits(Order::Lsf);
    [exponent as u64, value.is_sign_negative().into()].into_iter().chain(limbs).collect()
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

    /// Checks the layout, and that the peer does the work that we do.
    fn assert_starts_as<const N: usize, const M: u32>(&self, expected: &ScsMatrix<N, M>) {
        let (ours, top) =
            (words(expected.get(0, 0).expect("it is not empty")), 1 + limb_count::<N, M>());
        assert!(self.words[..2] == ours[..2] && self.words[top].abs_diff(ours[top]) <= 1);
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
