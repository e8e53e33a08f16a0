//! Arguments so small or large that a leading term decides.

use super::approximation::Approximation;
use super::finding::Finding;
use super::pair::Pair;
use super::scalar::Scalar;
use super::{decompose, pow2};
use scs::__private::Side;

/// Below this, `x²/2` is under a quarter of the finest spacing.
pub(super) const NEGLIGIBLE_SQUARE: f64 = pow2(-27);
/// Below this, `x²` is too small to matter to a rounding test.
pub(super) const TINY: f64 = pow2(-34);
/// Likewise for `1/x²`, from here up.
pub(super) const HUGE: f64 = pow2(34);

/// `leading` is the value at zero or the first term; a negligible `x` moves it to `side`. This leaves
/// infinities, and all else that the caller's main path does not take, to the accurate phase.
#[inline(always)]
pub(super) fn near_zero(x: f64, leading: f64, side: Side) -> Finding {
    if x.abs() < NEGLIGIBLE_SQUARE {
        Finding::beside(leading, if x == 0.0 { Side::On } else { side })
    } else {
        special(x)
    }
}

#[inline(always)]
pub(super) fn special(x: f64) -> Finding {
    if x.is_nan() { Finding::NAN } else { Finding::Unknown }
}

/// NaN where `is_outside` holds, and otherwise left to the accurate phase.
#[inline(always)]
pub(super) fn outside_domain(x: f64, is_outside: bool) -> Finding {
    if is_outside { Finding::NAN } else { special(x) }
}

/// `1/x`, with a relative error under `2^-68`.
#[inline(always)]
pub(super) fn reciprocal<T: Scalar>(x: f64) -> Finding {
    if x == 0.0 || !x.is_finite() {
        return Finding::exact(1.0 / x);
    }
    let (significand, exponent) = decompose(x);
    Approximation::<T>::relative(Pair::of(significand.copysign(x)).inv(), pow2(-68))
        .times_pow2(-exponent)
}

/// `x + half·x² + …`, for `half = ±1/2` and `|x| < 2^-34`. The next term is at most `x³/3`.
#[inline(always)]
pub(super) fn two_terms(x: f64, half: f64) -> Finding {
    if x.abs() < pow2(-54) {
        return near_zero(x, x, if (x < 0.0) == (half < 0.0) { Side::Above } else { Side::Below });
    }
    Finding::Near(Approximation {
        value: Pair { hi: x, lo: half * x * x },
        error: x * x * pow2(-35),
    })
}

/// `slope·x·(1 + bend·x + …)`, for `|x| < TINY`, if the rest is under `3.5x²`.
#[inline(always)]
pub(super) fn near_origin<T: Scalar>(x: f64, slope: Pair, bend: f64) -> Finding {
    if x == 0.0 {
        return Finding::exact(x);
    }
    let (significand, exponent) = decompose(x);
    let Pair { hi, lo } = Pair::<T>::from(slope).times(T::from(significand.copysign(x)));
    // Some processors are slow on subnormal products.
    let curve = if bend == 0.0 || exponent < -100 { lo } else { hi.mul_add(bend * x, lo) };
    Approximation::relative(Pair { hi, lo: curve }, 4.0 * TINY * TINY).times_pow2(exponent)
}
