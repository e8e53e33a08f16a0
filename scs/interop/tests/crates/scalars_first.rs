//! A real number before a complex one, or before a vector, as programs on `f64` write it.

use super::Real;
use nalgebra::{DMatrix, Point2, Vector2};
use num_complex::Complex;

#[test]
#[scs::real(Real)]
#[allow(clippy::op_ref, reason = "references are operands too")]
fn a_literal_may_come_first() {
    let (z, two) = (Complex::new(0.3, -0.4), Complex::from(2.0));
    assert_eq!([2.0 * z, 2.0 + &z, 2.0 - z, 2.0 / z], [two * z, two + z, two - z, two / z]);

    let (v, matrix) = (Vector2::new(0.1, 3.0), DMatrix::from_element(2, 3, 0.7));
    assert_eq!([0.5 * v, 0.5 * &v], [Vector2::new(0.1 / 2.0, 1.5); 2]);
    assert_eq!(0.5 * Point2::from(v), Point2::from(v * 0.5));
    assert_eq!(3.0 * matrix.column(1), matrix.column(1) * 3.0);
}

#[test]
fn zeros_take_the_signs_that_they_do_with_f64() {
    for (re, im) in [(2.0, 0.0), (-2.0, -0.0), (0.0, 4.0), (-0.0, -4.0)] {
        let (z, x) = (Complex::new(Real::from(re), Real::from(im)), Real::from(2));
        let narrow = Complex::<f64>::new(re, im);
        for (ours, theirs) in [
            (x + z, 2.0 + narrow),
            (x - z, 2.0 - narrow),
            (x * z, 2.0 * narrow),
            (x / z, 2.0 / narrow),
        ] {
            assert_eq!(
                [ours.re.to_f64(), ours.im.to_f64()].map(f64::to_bits),
                [theirs.re, theirs.im].map(f64::to_bits)
            );
        }
    }
}
