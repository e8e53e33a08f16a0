//! The gamma function on a run-time ball, from Stirling's series at a large enough argument.

use super::bernoulli::{coefficient_growth, stirling_coefficients};
use super::{DynBall, Irrational};
use crate::ball::size::Size;
use crate::ball::{Algebraic, Angular, Exponential};

/// Where Stirling's series is summed. Its least term is about `e^(−2πx)`, so `x` must be over a ninth of the bits. Longer
/// precisions go further, since they pay more for Bernoulli numbers than for products.
fn series_start(bits: u32) -> f64 {
    f64::from(bits) * (0.16 + f64::from(bits.min(1 << 15)) / 40_000.0) + 4.0
}

/// `x·(x + 1)···(x + count − 1)`, for an even count above zero. Factors from the two ends pair up as `t + j·(count − 1 − j)`.
fn rising(x: &DynBall, count: i64) -> DynBall {
    let ends = x.mul(&x.add_whole(count - 1));
    (1..count / 2)
        .fold(ends.clone(), |product, j| product.mul(&ends.add_whole(j * (count - 1 - j))))
}

/// `Σ c[k]/x^(2k + 1)`, for a positive `x`. The remainder is less than the first term left out (DLMF 5.11(ii)).
fn stirling_series(x: &DynBall) -> DynBall {
    let (bits, inverse) = (x.precision(), x.inv());
    let square = inverse.square();
    let (mut count, mut term) = (0, inverse.size().scaled(1.0 / 12.0, 0));
    while term.exponent > -i64::from(bits) {
        let ratio = square.size().scaled(coefficient_growth(count), 0);
        if ratio.exponent > 0 {
            break;
        }
        (count, term) = (count + 1, term.times(ratio));
    }
    let coefficient = stirling_coefficients(count, bits);
    let zero = DynBall::around_zero(Size::ZERO, bits);
    (0..count)
        .rev()
        .fold(zero, |sum, k| sum.mul(&square).add(&coefficient(k)))
        .mul(&inverse)
        .widened(term)
}

/// `Γ(x) = factor·e^exponent`.
struct StirlingParts {
    factor: DynBall,
    exponent: DynBall,
}

impl StirlingParts {
    /// By `Γ(x + 1) = x·Γ(x)`, and below zero by `Γ(x)·Γ(1 − x) = π/sin πx`.
    fn of(argument: &DynBall) -> Self {
        let (bits, reflects) = (argument.precision(), argument.middle.negative);
        let x = if reflects { DynBall::one().sub(argument) } else { argument.clone() };
        let shift = (series_start(bits) - x.near()).max(0.0) as i64 & !1;
        let (product, x) =
            if shift == 0 { (DynBall::one(), x) } else { (rising(&x, shift), x.add_whole(shift)) };
        let exponent =
            x.sub(&DynBall::power_of_two(-1)).mul(&x.ln()).sub(&x).add(&stirling_series(&x));
        let root = Irrational::SQRT_TAU.enclose(bits);
        if reflects {
            Self {
                factor: root.mul(&product).div(&argument.sin_pi()).mul_pow2(-1),
                exponent: exponent.neg(),
            }
        } else {
            Self { factor: root.div(&product), exponent }
        }
    }
}

pub(super) fn gamma(x: &DynBall) -> DynBall {
    let StirlingParts { factor, exponent } = StirlingParts::of(x);
    factor.mul(&exponent.exp())
}

/// Its error is absolute, so it cancels near a zero.
pub(super) fn ln_abs_gamma(x: &DynBall) -> DynBall {
    let StirlingParts { factor, exponent } = StirlingParts::of(x);
    factor.abs().ln().add(&exponent)
}
