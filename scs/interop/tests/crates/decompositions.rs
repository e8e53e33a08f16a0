//! faer.

use crate::{Real, assert_tiny, entry};
use faer::linalg::solvers::Solve;
use faer::{Mat, Side};
use num_complex::Complex;

/// The larger reaches the blocked and the divide-and-conquer code.
const ORDERS: [usize; 2] = [5, 36];

#[test]
fn lu_and_cholesky_solve() {
    for order in ORDERS {
        let (a, b) =
            (Mat::from_fn(order, order, entry), Mat::from_fn(order, 2, |i, j| entry(j + 50, i)));
        for x in [a.partial_piv_lu().solve(&b), a.full_piv_lu().solve(&b)] {
            assert_tiny((&a * &x - &b).norm_max() / x.norm_l2());
        }
        let square = &a * a.transpose();
        let factors = square.llt(Side::Lower).unwrap();
        assert_tiny((factors.L() * factors.L().transpose() - &square).norm_max());
    }
}

#[test]
fn qr_and_svd_recompose() {
    for order in ORDERS {
        let a = Mat::from_fn(order + 2, order, entry);
        let qr = a.qr();
        let q = qr.compute_thin_Q();
        assert_tiny((&q * qr.thin_R() - &a).norm_max());
        assert_tiny((q.transpose() * &q - Mat::<Real>::identity(order, order)).norm_max());
        let svd = a.thin_svd().unwrap();
        assert_tiny((svd.U() * svd.S() * svd.V().transpose() - &a).norm_max());
    }
}

#[test]
fn eigenvalues_are_the_known_ones() {
    for order in ORDERS {
        let second_difference =
            Mat::from_fn(order, order, |i, j| Real::from([2, -1, 0][i.abs_diff(j).min(2)]));
        let eigen = second_difference.self_adjoint_eigen(Side::Lower).unwrap();
        for k in 0..order {
            assert_tiny(
                eigen.S()[k] - 2.0 + 2.0 * (Real::from(k + 1) / Real::from(order + 1)).cos_pi(),
            );
        }
    }
    let a = Mat::from_fn(7, 7, entry);
    let (eigen, complex) =
        (a.eigen().unwrap(), Mat::from_fn(7, 7, |i, j| Complex::from(a[(i, j)])));
    assert!((0..7).any(|k| eigen.S()[k].im > 0.1));
    assert_tiny((complex * eigen.U() - eigen.U() * eigen.S()).norm_max() / eigen.U().norm_max());
}

#[test]
fn norms_reach_half_the_range() {
    // faer squares the norm of any type that it does not put in lanes.
    for scale in [Real::ONE, Real::ONE.mul_pow2(-130_000_000), Real::ONE.mul_pow2(130_000_000)] {
        assert_tiny(Mat::from_fn(2, 1, |i, _| Real::from(3 + i) * scale).norm_l2() / scale - 5.0);
    }
}
