//! What compiles, but stays near `f64`'s accuracy. If one of these fails, the manual's table is out of date.

use crate::Real;
use nalgebra::{ComplexField, Matrix2};
use num_complex::Complex;

#[track_caller]
fn assert_narrow(error: Real) {
    assert!(error.abs() > 1e-22 && error.abs() < 1e-13, "{error:.3e}");
}

#[test]
fn rustfft_takes_its_twiddles_from_f64() {
    let mut pulse = [0, 1, 0, 0, 0].map(|x| Complex::from(Real::from(x)));
    rustfft::FftPlanner::new().plan_fft_forward(5).process(&mut pulse);
    assert_narrow(pulse[1].re - (Real::TAU / 5.0).cos());
}

#[test]
fn the_matrix_exponential_has_degrees_for_f64() {
    let angle = Real::from(4);
    let rotation = Matrix2::new(Real::ZERO, -angle, angle, Real::ZERO).exp();
    assert_narrow(rotation.m11 - angle.cos());
}

#[test]
fn a_p_norm_has_its_root_from_f64() {
    assert_narrow(nalgebra::Vector3::new(3, 4, 5).map(Real::from).lp_norm(3) - 6.0);
}

#[test]
fn the_complex_forms_for_small_arguments_cancel() {
    let tiny = Complex::from(Real::from(1e-100));
    assert_eq!([ComplexField::exp_m1(tiny).re, ComplexField::ln_1p(tiny).re], [0.0; 2]);
}

#[test]
fn the_complex_cube_root_has_a_third_from_f64() {
    assert_narrow(ComplexField::cbrt(Complex::from(Real::from(1000))).re - 10.0);
}
