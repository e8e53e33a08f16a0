//! nalgebra 0.34, and a crate that is built on it.

use crate::{Real, assert_tiny, entry};
use levenberg_marquardt::{LeastSquaresProblem, LevenbergMarquardt};
use nalgebra_034::{Const, DMatrix, Owned, SMatrix, SVector, Vector2};

#[test]
fn decompositions_recompose() {
    let a = DMatrix::from_fn(8, 8, entry);
    assert_tiny((a.clone().try_inverse().unwrap() * &a - DMatrix::identity(8, 8)).amax());
    let (q, r) = a.clone().qr().unpack();
    assert_tiny((q * r - &a).amax());
    assert_tiny((a.clone().svd(true, true).recompose().unwrap() - &a).amax());
}

/// Fits `a·e^(−b·t)` to exact samples, at whole times.
struct Decay(Vector2<Real>);

#[scs::real(Real)]
impl LeastSquaresProblem<Real, Const<6>, Const<2>> for Decay {
    type ParameterStorage = Owned<Real, Const<2>>;
    type ResidualStorage = Owned<Real, Const<6>>;
    type JacobianStorage = Owned<Real, Const<6>, Const<2>>;

    fn set_params(&mut self, parameters: &Vector2<Real>) {
        self.0 = *parameters;
    }

    fn params(&self) -> Vector2<Real> {
        self.0
    }

    fn residuals(&self) -> Option<SVector<Real, 6>> {
        let model = |a: Real, b: Real, t: usize| a * (-b * t as Real).exp();
        Some(SVector::from_fn(|t, _| model(self.0.x, self.0.y, t) - model(1.7, 0.3, t)))
    }

    fn jacobian(&self) -> Option<SMatrix<Real, 6, 2>> {
        Some(SMatrix::from_fn(|t, k| {
            [1.0, -self.0.x * t as Real][k] * (-self.0.y * t as Real).exp()
        }))
    }
}

#[test]
#[scs::real(Real)]
fn levenberg_marquardt_finds_every_digit() {
    let (Decay(found), report) = LevenbergMarquardt::new().minimize(Decay(Vector2::new(1.0, 1.0)));
    assert!(report.termination.was_successful(), "{report:?}");
    assert_tiny((found - Vector2::new(1.7, 0.3)).amax());
}
