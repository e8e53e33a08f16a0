//! Circular functions.

use super::approximation::Approximation;
use super::arithmetic::{Number, Real};
use super::finding::Finding;
use super::formula::{FastPhase, Guess, formulas, some_lanes};
use super::kernels::angle::{Angle, CODY_WAITE_LIMIT, ReducedAngle};
use super::native::Native;
use super::scalar::Scalar;
use super::shortcuts::{NEGLIGIBLE_SQUARE, TINY, near_zero, reciprocal, special};
use crate::Round;
use scs::__private::{ROUNDS_ONCE, Side};

/// Declares a function from its formula on a reduced angle, and what it does below a threshold.
macro_rules! circular {
    ($($Name:ident($x:ident, $angle:ident) = $formula:expr, below $least:ident: $otherwise:expr;)*) => {
        formulas! { <T> $($Name($x) {
            where $x.is_within($least, CODY_WAITE_LIMIT) => {
                let $angle = Angle::by_cody_waite($x).point();
                $formula
            },
            else match large_angle::<T>($x) {
                Some($angle) => Approximation::near($formula),
                None => $otherwise,
            }
        })* }
    };
}

circular! {
    Sin(x, angle) = angle.sin(), below NEGLIGIBLE_SQUARE: near_zero(x, x, Side::Below);
    Cos(x, angle) = angle.cos(), below NEGLIGIBLE_SQUARE: near_zero(x, 1.0, Side::Below);
    Tan(x, angle) = angle.tan(), below NEGLIGIBLE_SQUARE: near_zero(x, x, Side::Above);
    Sec(x, angle) = angle.cos().inv(), below NEGLIGIBLE_SQUARE: near_zero(x, 1.0, Side::Above);
    Cot(x, angle) = angle.cot(), below TINY: near_pole::<T>(x);
    Csc(x, angle) = angle.sin().inv(), below TINY: near_pole::<T>(x);
}

#[inline(always)]
fn large_angle<T: Scalar>(x: f64) -> Option<ReducedAngle<T>> {
    if T::from(x).is_within(CODY_WAITE_LIMIT, f64::INFINITY) {
        Some(Angle::by_payne_hanek(x).point())
    } else {
        None
    }
}

#[inline(always)]
fn near_pole<T: Scalar>(x: f64) -> Finding {
    if x.is_finite() { reciprocal::<T>(x) } else { special(x) }
}

/// The sine and the cosine, in the lanes where both are usual.
#[inline(always)]
pub(crate) fn usual_sincos<T: Real>(x: T) -> Option<[Guess<T>; 2]> {
    let holds = some_lanes::<T>(x.is_within(NEGLIGIBLE_SQUARE, CODY_WAITE_LIMIT))?;
    let point = Angle::by_cody_waite(x).point();
    Some([Guess::from(point.sin()).only(holds), Guess::from(point.cos()).only(holds)])
}

#[inline(always)]
pub(crate) fn sincos<T: Scalar, F: Native>(x: f64, mode: Round) -> Option<(F, F)> {
    if !ROUNDS_ONCE {
        return None;
    }
    if let Some([sin, cos]) = usual_sincos(F::Working::<T>::from(x)) {
        return match (F::round_guess(sin, mode).decided(), F::round_guess(cos, mode).decided()) {
            (Some(sin), Some(cos)) => Some((F::narrowed(sin), F::narrowed(cos))),
            _ if F::Working::<T>::IS_ROUGH => {
                Sin::round::<T, F>([x], mode).zip(Cos::round::<T, F>([x], mode))
            }
            _ => None,
        };
    }
    let (sin, cos) = match large_angle::<T>(x) {
        Some(angle) => (angle.sin().near(), angle.cos().near()),
        None => (near_zero(x, x, Side::Below), near_zero(x, 1.0, Side::Below)),
    };
    F::round_finding(sin, mode).zip(F::round_finding(cos, mode))
}
