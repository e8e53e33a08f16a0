//! Multiples of π.

use crate::{rounded, wide};
use scs_elementary::FormulaError::Undefined;
use scs_elementary::Round::{self, Up};
use scs_elementary::correctly_rounded;
use std::f64::consts::{FRAC_PI_3, FRAC_PI_6, PI, TAU};

#[test]
fn degrees_are_exact() {
    #[correctly_rounded]
    fn ratios(degrees: f64) -> (f64, f64) {
        degrees.to_radians().sin_cos()
    }
    formulas! { tangent(degrees) { (degrees * PI / 180.0).tan() } }
    let angles =
        (-50..50).map(|k| f64::from(k) * 7.5).chain([1e22, f64::MAX, 180f64.next_up(), 5e-324]);
    for (degrees, mode) in angles.flat_map(|degrees| Round::ALL.map(|mode| (degrees, mode))) {
        let expected =
            (rounded(wide(degrees).sin_u(360), mode), rounded(wide(degrees).cos_u(360), mode));
        assert_eq!(ratios_round(degrees, mode), Ok(expected), "{degrees}");
        let expected = Some(wide(degrees).tan_u(360)).filter(|tangent| tangent.is_finite());
        assert_eq!(
            tangent_round(degrees, mode),
            expected.map(|tangent| rounded(tangent, mode)).ok_or(Undefined)
        );
    }
}

#[test]
fn known_angles_cancel_exactly() {
    #[correctly_rounded]
    fn values(x: f64) -> [f64; 7] {
        let mut angle = 0.0;
        angle += TAU * x - FRAC_PI_3;
        [
            angle.cos(),
            FRAC_PI_6.cos().powi(2),
            x.to_radians().to_degrees(),
            (1.0 / 2.0f64).asin().to_degrees(),
            x.atan2(-x).to_degrees(),
            3f64.sqrt().atan() / PI * 3.0,
            (-1f64).acos() - PI,
        ]
    }
    assert_eq!(values_round(7.0, Up), Ok([0.5, 0.75, 7.0, 30.0, 135.0, 1.0, 0.0]));
}
