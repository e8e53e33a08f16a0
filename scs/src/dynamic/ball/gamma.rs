//! The gamma function on a run-time ball, from Stirling's series at a large enough argument.

use super::bernoulli::{coefficient_growth, stirling_coefficients};
use super::field::FieldBall;
use super::tabled::{fixed, run_time};
use super::{DynBall, Irrational};
use crate::ball::gamma::GammaParts;
use crate::ball::kernels::precision::BITS;
use crate::ball::{Algebraic, Angular, Exponential};

/// The even number of steps that take an argument to where Stirling's series is summed.
///
/// Its least term is about `e^(−2πx)`, so `x` must be over a ninth of the bits. Longer precisions go further, since they
/// pay more for Bernoulli numbers than for products.
pub(crate) fn stirling_shift(x: &impl FieldBall) -> i64 {
    let bits = x.real_part().precision();
    let start = f64::from(bits) * (0.16 + f64::from(bits.min(1 << 15)) / 40_000.0) + 4.0;
    if x.modulus().to_f64() > 2.0 * start {
        0
    } else {
        (start * x.slant() - x.real_part().near()).max(0.0) as i64 & !1
    }
}

/// `x·(x + 1)···(x + count − 1)`, as factors that each join one from either end.
pub(crate) fn paired_factors<F: FieldBall>(x: &F, count: i64) -> impl Iterator<Item = F> {
    let ends = x.multiplied(&x.moved_by(&DynBall::whole(count - 1)));
    (0..count / 2).map(move |j| ends.moved_by(&DynBall::whole(j * (count - 1 - j))))
}

/// `Σ c[k]·(2k + 1)···(2k + order)/x^(2k + 1)`. Over `(−x)^order`, that is a derivative of Stirling's series.
///
/// The remainder is less than the first term left out, times a power of the slant (DLMF 5.11(ii)).
pub(crate) fn stirling_series<F: FieldBall>(x: &F, order: usize) -> F {
    let (bits, inverse, slant) = (x.real_part().precision(), x.inverse(), x.slant());
    let weight = |k: usize| (1..=order).map(|j| 2 * k + j).product::<usize>();
    let square = inverse.multiplied(&inverse);
    let shrink = inverse.modulus().times(inverse.modulus()).scaled(slant, 0);
    let (mut count, mut term) = (0, inverse.modulus().scaled(slant / 12.0, 0));
    while count == 0 || term.exponent > -i64::from(bits) - 8 * order as i64 {
        let ratio = shrink.scaled(coefficient_growth(count), 0);
        if count > 0 && ratio.exponent > 0 {
            break;
        }
        (count, term) = (count + 1, term.times(ratio));
    }
    let coefficient = stirling_coefficients(count, bits);
    let weighted =
        |k| if order == 0 { coefficient(k) } else { coefficient(k).mul_whole(weight(k) as i64) };
    square
        .polynomial(count, &weighted)
        .multiplied(&inverse)
        .with_remainder(term.scaled(weight(count) as f64, 0), x)
}

/// `ln Γ(x) − ln √(2π)`, for an argument that needs no shift.
pub(crate) fn stirling_exponent<F: FieldBall>(x: &F) -> F {
    let logarithm = x.logarithm().moved_by(&DynBall::whole(-1));
    let half = DynBall::power_of_two(-1).neg();
    x.moved_by(&half).multiplied(&logarithm).moved_by(&half).added(&stirling_series(x, 0))
}

impl<F: FieldBall> GammaParts<F> {
    /// `Γ(x)`, by `Γ(x + 1) = x·Γ(x)`. The real part is not negative.
    pub(crate) fn shifted(x: &F) -> Self {
        let (shift, root) = (
            stirling_shift(x),
            F::from_real(Irrational::SQRT_TAU.enclose(x.real_part().precision())),
        );
        let rising = paired_factors(x, shift).reduce(|product, factor| product.multiplied(&factor));
        let factor = rising.map_or(root.clone(), |rising| root.multiplied(&rising.inverse()));
        Self { factor, exponent: stirling_exponent(&x.moved_by(&DynBall::whole(shift))) }
    }
}

impl GammaParts<DynBall> {
    /// `Γ(x)`. Below zero it uses `Γ(x)·Γ(1 − x) = π/sin πx`.
    pub(crate) fn of(x: &DynBall) -> Self {
        let bits = x.precision();
        // An `Scs`'s kernel has its coefficients in fixed point.
        macro_rules! by_length {
            ($($LEN:literal)*) => { match bits.div_ceil(BITS) {
                $($LEN if x.is_exact() && x.is_positive() => {
                    let parts = fixed::<$LEN>(&x.middle).gamma_parts();
                    return Self { factor: run_time(parts.factor, bits), exponent: run_time(parts.exponent, bits) };
                })*
                _ => {}
            }};
        }
        by_length!(2 3 4 5 6);
        if !x.middle.negative {
            return Self::shifted(x);
        }
        let Self { factor, exponent } = Self::of(&DynBall::one().sub(x));
        Self {
            factor: Irrational::PI.enclose(bits).div(&x.sin_pi().mul(&factor)),
            exponent: exponent.neg(),
        }
    }
}

pub(super) fn gamma(x: &DynBall) -> DynBall {
    let GammaParts { factor, exponent } = GammaParts::of(x);
    factor.mul(&exponent.exp())
}

/// Its error is absolute, so it cancels near a zero.
pub(super) fn ln_abs_gamma(x: &DynBall) -> DynBall {
    let GammaParts { factor, exponent } = GammaParts::of(x);
    factor.abs().ln().add(&exponent)
}
