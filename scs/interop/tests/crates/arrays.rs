//! ndarray.

use crate::{Real, assert_tiny, entry};
use ndarray::{Array1, Array2, ArrayRef1, NdFloat, array};

#[test]
#[scs::real(Real)]
fn a_scalar_goes_on_either_side() {
    let (mut a, h) = (array![0.1, 0.2, 0.7], 0.3);
    let each = |operation: fn(Real, Real) -> Real| a.mapv(|x| operation(x, h));
    assert_eq!(
        [&a * h, h * &a, h * a.clone(), h * &a.view()],
        [(); 4].map(|()| each(|x, h| x * h))
    );
    assert_eq!(
        [h + &a, h - &a, h / a.clone()],
        [each(|x, h| h + x), each(|x, h| h - x), each(|x, h| h / x)]
    );
    let borrowed: &ArrayRef1<Real> = &a;
    assert_eq!(h % borrowed, each(|x, h| h % x));
    let quotients = each(|x, h| x / h);
    a /= h;
    assert_eq!(a, quotients);
    assert_tiny(a.sum() - 1.0 / 0.3);
}

#[test]
fn generic_code_keeps_every_digit() {
    fn relax<T: NdFloat>(a: &Array2<T>, x: &Array1<T>, h: T) -> Array1<T> {
        x - a.dot(x) * h
    }
    let (a, x) = (
        Array2::from_shape_fn((9, 9), |(i, j)| entry(i, j)),
        Array1::from_shape_fn(9, |i| entry(i, 20)),
    );
    let rows = a.dot(&a.t());
    for (i, relaxed) in relax(&a, &x, Real::PI).into_iter().enumerate() {
        let row = a.row(i).to_vec();
        assert_tiny(relaxed - x[i] + scs::dot(&row, &x.to_vec()) * Real::PI);
        assert_tiny(rows[(i, i)] - scs::dot(&row, &row));
    }
    assert_tiny(Array1::linspace(Real::ZERO, Real::ONE, 4).mean().unwrap() - 0.5);
}
