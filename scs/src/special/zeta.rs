//! Riemann's zeta function, by Euler and Maclaurin's sum.

use super::steps::{INF, NAN, SpecialBall, known, pi, value};
use crate::ScsDyn;
use crate::ball::gamma::GammaParts;
use crate::ball::{Algebraic, Angular, Exponential};
use crate::dynamic::ball::bernoulli::{coefficient_growth, stirling_coefficients};
use crate::dynamic::ball::field::FieldBall;
use crate::dynamic::ball::{DynBall, LoopBall, SATURATING_EXPONENT};
use alloc::vec::Vec;

/// The terms to sum as they are, and one more. Past it, Bernoulli's terms reach the precision before they grow.
fn cutoff(s: &impl FieldBall) -> u64 {
    let (bits, real) = (f64::from(s.real_part().precision()), s.real_part().near());
    // Far to the right, the terms themselves soon do.
    let enough = 2u64.saturating_pow((bits / (real - 1.0).max(0.01)) as u32 + 1).saturating_add(1);
    enough.min(
        (bits * (0.17 + bits.min(32_768.0) / 100_000.0) * s.slant() + 0.35 * s.modulus().to_f64())
            as u64
            + 4,
    )
}

/// `Σ k^−s` from 2 to below the cutoff, and the cutoff's own power. Only a prime's takes an exponential.
fn powers<F: FieldBall>(s: &F, cutoff: u64) -> (F, F) {
    let (mut kept, mut sum) = (Vec::<F>::new(), F::from_real(DynBall::whole(0)));
    for k in 2.. {
        let power = match (2..)
            .take_while(|factor| factor * factor <= k)
            .find(|factor| k % factor == 0)
        {
            Some(factor) => kept[factor as usize - 2].multiplied(&kept[(k / factor) as usize - 2]),
            None => {
                s.scaled_by(&DynBall::new(k, s.real_part().precision()).ln().neg()).exponential()
            }
        };
        if k == cutoff {
            return (sum, power);
        }
        sum = sum.added(&power);
        if k <= cutoff / 2 {
            kept.push(power);
        }
    }
    unreachable!("the cutoff is above 2")
}

/// `ζ(s) − 1`, for a real part from −1 to `2^37`.
///
/// With `n` the cutoff, the rest is `n^−s·(n/(s − 1) + 1/2 + Σ c[k]·(s)₂ₖ₊₁/((2k)!·n^(2k + 1)))`. Backlund showed that stopping
/// before term `k` errs by under that term times `|s + 2k + 1|/(Re s + 2k + 1)`.
pub(super) fn zeta_less_one<F: FieldBall>(s: &F) -> F {
    let (bits, cutoff, real) = (s.real_part().precision(), cutoff(s), s.real_part().near());
    let (sum, last) = powers(s, cutoff);
    let (modulus, square) = (s.modulus().to_f64(), cutoff * cutoff);
    let (mut count, mut term) =
        (0, last.modulus().scaled((modulus + 1.0) / (12 * cutoff) as f64, 0));
    let floor = sum.modulus().exponent().min(0) - i64::from(bits);
    while count == 0 && real < 1.0 || term.exponent() > floor {
        let twos = 2.0 * count as f64;
        let ratio = coefficient_growth(count) * (modulus + twos + 1.0) * (modulus + twos + 2.0)
            / ((twos + 1.0) * (twos + 2.0) * square as f64);
        if ratio > 1.0 {
            break;
        }
        (count, term) = (count + 1, term.scaled(ratio * (1.0 + 1e-12), 0));
    }
    let coefficient = stirling_coefficients(count, bits);
    let step = |later: F, k: usize| {
        let [first, second] = [1, 2].map(|j| s.moved_by(&DynBall::whole(2 * k as i64 + j)));
        let divisor = DynBall::new(u128::from(square) * ((2 * k + 1) * (2 * k + 2)) as u128, bits);
        later
            .multiplied(&first.multiplied(&second))
            .scaled_by(&divisor.inv())
            .moved_by(&coefficient(k))
    };
    let whole = DynBall::new(cutoff, bits);
    let bernoulli = (0..count)
        .rfold(F::from_real(DynBall::whole(0)), step)
        .multiplied(s)
        .scaled_by(&whole.inv());
    let rest = s
        .moved_by(&DynBall::whole(-1))
        .inverse()
        .scaled_by(&whole)
        .moved_by(&DynBall::power_of_two(-1))
        .added(&bernoulli);
    let odd = 2.0 * count as f64 + 1.0;
    sum.added(&rest.multiplied(&last))
        .with_remainder(term.scaled(1.01 * (modulus + odd) / (real + odd), 0), s)
}

/// `−ζ′(0) = ln √(2π)`.
pub(super) fn fall_at_zero(like: &DynBall) -> DynBall {
    pi(like).mul_pow2(1).ln().mul_pow2(-1)
}

fn zeta_of<B: LoopBall>(s: &B) -> B {
    if s.is_tiny() {
        // `|ζ″| < 2.1` near zero.
        return s
            .plainly(|s| s.mul(&fall_at_zero(s).widened(s.size().scaled(2.0, 0))))
            .add(&B::power_of_two(-1))
            .neg();
    }
    if s.plain().near() > -0.5 {
        return s.plainly(zeta_less_one).plus_one();
    }
    // `ζ(s) = 2·(2π)^(s − 1)·sin(πs/2)·Γ(1 − s)·ζ(1 − s)`.
    s.plainly(|s| {
        let mirrored = DynBall::one().sub(s);
        let GammaParts { factor, exponent } = GammaParts::of(&mirrored);
        let scale = exponent.sub(&mirrored.mul(&fall_at_zero(s)).mul_pow2(1)).saturating_exp();
        // Any farther one overflows too.
        let far = if mirrored.scale() > SATURATING_EXPONENT {
            DynBall::one()
        } else {
            zeta_less_one(&mirrored).plus_one()
        };
        factor.mul(&scale).mul(&s.mul_pow2(-1).sin_pi()).mul(&far).mul_pow2(1)
    })
}

/// At negative odd integers it is a fraction whose denominator 3 divides, and so no rounding boundary.
pub fn zeta(s: &ScsDyn, bits: u32) -> ScsDyn {
    let most = &ScsDyn::from_word(false, 1, SATURATING_EXPONENT);
    known(match s.to_f64() {
        _ if s.is_zero() => -0.5,
        _ if *s == 1 => INF,
        _ if s.is_integer() && s.negative && s.modulo_4().is_multiple_of(2) => 0.0,
        _ if s.is_normal() => {
            return value!(bits, 8 + s.exponent.clamp(0, 40), s = if s < most { s } else { most } => zeta_of(s));
        }
        INF => 1.0,
        _ => NAN,
    })
}
