//! `gamma`, `ln_gamma` and `zeta` of a complex number, from the sums that serve the real ones.

use super::steps::{INF, NAN, SpecialBall, is_pole, known, pi};
use super::zeta::{fall_at_zero, zeta_less_one};
use crate::ball::gamma::GammaParts;
use crate::ball::size::Size;
use crate::ball::{Algebraic, Angular, Exponential};
use crate::complex::arithmetic::twins;
use crate::complex::ball::ComplexBall;
use crate::complex::functions::{ComplexArgument, StandIns};
use crate::dynamic::ball::field::FieldBall;
use crate::dynamic::ball::gamma::{paired_factors, stirling_exponent, stirling_shift};
use crate::dynamic::ball::{DynBall, Irrational, LoopBall, SATURATING_EXPONENT};
use crate::dynamic::sparse::settle;
use crate::functions::methods::{Gamma, LnAbsGamma};
use crate::round::guard::Goal;
use crate::{ComplexPart, Round, ScsComplex, ScsDyn};
use core::cmp::Ordering;

/// `zeta` sums about a third as many terms as its imaginary part is large, and gives NaN from two to this power on.
const MOST_HEIGHT_EXPONENT: i64 = 20;

type Plain = ComplexBall<DynBall>;

impl FieldBall for Plain {
    fn from_real(re: DynBall) -> Self {
        Self { im: DynBall::new(0, re.precision()), re }
    }

    fn real_part(&self) -> &DynBall {
        &self.re
    }

    fn modulus(&self) -> Size {
        let [re, im] = [&self.re, &self.im].map(|part| {
            DynBall::new(part.size().fraction, 64).mul_pow2(part.size().exponent.max(-1 << 50))
        });
        re.hypot(&im).size()
    }

    /// It is `2/(1 + cos θ)`.
    fn slant(&self) -> f64 {
        let cosine = if self.re.is_positive() {
            1.0 / self.modulus().times(self.re.inverse_size()).to_f64()
        } else {
            0.0
        };
        2.000_001 / (1.0 + cosine)
    }

    fn added(&self, other: &Self) -> Self {
        Self { re: self.re.add(&other.re), im: self.im.add(&other.im) }
    }

    fn multiplied(&self, other: &Self) -> Self {
        self.mul(other)
    }

    fn moved_by(&self, real: &DynBall) -> Self {
        Self { re: self.re.add(real), im: self.im.clone() }
    }

    fn scaled_by(&self, real: &DynBall) -> Self {
        self.scale(real)
    }

    fn inverse(&self) -> Self {
        Self { re: self.re.clone(), im: self.im.neg() }.scale(&self.norm_sqr().inv())
    }

    fn logarithm(&self) -> Self {
        Self { re: self.norm_sqr().ln().mul_pow2(-1), im: self.im.atan2(&self.re) }
    }

    fn exponential(&self) -> Self {
        self.exp()
    }

    /// A remainder is analytic, and real on the real axis. Within 1/4 of the argument its bound grows by far less than
    /// `2^46`, so by Cauchy's estimate its imaginary part is under `2^48` times the argument's, times the bound.
    fn with_remainder(self, size: Size, argument: &Self) -> Self {
        let share = Some(argument.im.size().scaled(1.0, 48)).filter(|share| share.exponent() < 0);
        Self {
            re: self.re.widened(size),
            im: self.im.widened(size.times(share.unwrap_or(Size::ONE))),
        }
    }
}

impl Plain {
    fn neg(&self) -> Self {
        Self { re: self.re.neg(), im: self.im.neg() }
    }

    /// `1 − self`.
    fn mirrored(&self) -> Self {
        self.neg().moved_by(&DynBall::one())
    }

    /// `sin πz`, above the real axis. With `e = e^(−2πy)`, it is `e^(πy)·((1 + e)·sin πx + i(1 − e)·cos πx)/2`.
    fn sine_parts(&self) -> GammaParts<Self> {
        let (height, [sin, cos]) = (self.im.mul(&pi(&self.im)), self.re.sin_cos_pi());
        let rest = height.mul_pow2(1).neg().exp_m1().mul_pow2(-1);
        GammaParts {
            factor: Self { re: rest.plus_one().mul(&sin), im: rest.neg().mul(&cos) },
            exponent: Self::from_real(height),
        }
    }

    fn gamma_parts(&self) -> GammaParts<Self> {
        if !self.re.leans_negative() {
            return GammaParts::shifted(self);
        }
        let (mirrored, sine) = (GammaParts::shifted(&self.mirrored()), self.sine_parts());
        let factor = mirrored.factor.mul(&sine.factor).inverse().scale(&pi(&self.re));
        GammaParts { factor, exponent: mirrored.exponent.added(&sine.exponent).neg() }
    }

    /// No pair of factors turns by more than a half, so their logarithms add up to the principal branch.
    ///
    /// On the left, above the axis, `ln sin πz` is `πy − iπ(x − 1/2)`, and the logarithm of a number on the right.
    fn ln_gamma(&self) -> Self {
        if !self.re.leans_negative() {
            let shift = stirling_shift(self);
            let far = stirling_exponent(&self.moved_by(&DynBall::whole(shift)))
                .moved_by(&fall_at_zero(&self.re));
            return paired_factors(self, shift)
                .fold(far, |sum, factor| sum.added(&factor.logarithm().neg()));
        }
        let (GammaParts { factor, exponent }, [sin, cos]) =
            (self.sine_parts(), self.re.sin_cos_pi());
        let phase = self.re.sub(&DynBall::power_of_two(-1)).mul(&pi(&self.re)).neg();
        let sine = factor
            .mul(&Self { re: sin, im: cos.neg() })
            .logarithm()
            .added(&Self { re: exponent.re, im: phase });
        self.mirrored().ln_gamma().added(&sine).neg().moved_by(&pi(&self.re).ln())
    }

    /// `ζ(s) = 2·(2π)^(s − 1)·sin(πs/2)·Γ(1 − s)·ζ(1 − s)`.
    fn reflected_zeta(&self) -> Self {
        let mirrored = self.mirrored();
        let (gamma, sine) =
            (GammaParts::shifted(&mirrored), self.scale(&DynBall::power_of_two(-1)).sine_parts());
        let exponent = gamma
            .exponent
            .added(&sine.exponent)
            .added(&mirrored.scale(&fall_at_zero(&self.re).mul_pow2(1).neg()));
        // Any farther one differs from 1 by less than the precision.
        let far = match mirrored.re.scale() > SATURATING_EXPONENT {
            true => {
                Self::from_real(DynBall::one()).with_remainder(Size::power_of_two(-1 << 35), self)
            }
            false => zeta_less_one(&mirrored).moved_by(&DynBall::one()),
        };
        gamma
            .factor
            .mul(&sine.factor)
            .mul(&exponent.exp())
            .mul(&far)
            .scale(&DynBall::power_of_two(1))
    }
}

fn plainly<B: LoopBall>(x: &B, y: &B, function: impl FnOnce(&Plain) -> Plain) -> ComplexBall<B> {
    let ComplexBall { re, im } = function(&ComplexBall::new(&*x.plain(), &*y.plain()));
    ComplexBall { re: B::from_plain(re), im: B::from_plain(im) }
}

/// `first·d + second·d² + …`, for a tiny `d`, where later coefficients are real and under 2. The second is known to 50 bits.
fn taylor<B: LoopBall>(x: &B, y: &B, first: &DynBall, second: f64) -> ComplexBall<B> {
    let second = DynBall::new(second, 64).widened(Size::power_of_two(-48));
    plainly(x, y, |d| {
        let size = d.modulus();
        let rest = size.times(size).scaled(16.0, 0);
        let sum = d.scale(&second).moved_by(first).mul(d);
        ComplexBall {
            re: sum.re.widened(rest.times(size)),
            im: sum.im.widened(rest.times(d.im.size())),
        }
    })
}

/// `ln Γ(1 + iy)`, for a tiny `y`.
fn beside_one<B: LoopBall>(y: &B) -> ComplexBall<B> {
    let (euler, plain) = (Irrational::EULER_GAMMA.enclose(y.bits()), &*y.plain());
    let series = taylor(&B::integer(0), y, &euler.neg(), 0.0);
    // Only the second term is real, so it needs all its bits.
    let square = plain.square();
    ComplexBall {
        re: B::from_plain(
            square.mul(&pi(plain).square().div_word(12).widened(square.size())).neg(),
        ),
        im: series.im,
    }
}

/// Beside an integer, a part is near a fraction.
fn gamma_of<B: LoopBall>(x: &B, y: &B) -> [B; 2] {
    let at = |k: i64| ComplexBall { re: B::integer(k), im: y.clone() };
    match x.abs().count().filter(|_| y.is_tiny()) {
        _ if x.is_tiny() && y.is_tiny() => {
            // `1/z − γ + (γ²/2 + π²/12)·z + …`.
            let euler = Irrational::EULER_GAMMA.enclose(x.bits());
            let slope = euler.square().mul_pow2(-1).add(&pi(&euler).square().div_word(12));
            let (pole, rest) =
                (ComplexBall::new(x, y).powi(-1), taylor(x, y, &slope, -0.907_479_076_080_886_3));
            [pole.re.add(&rest.re).sub(&B::from_plain(euler)), pole.im.add(&rest.im)]
        }
        Some(count) if x.leans_negative() => beside_one(y)
            .exp()
            .div(&(-count..0).fold(at(0), |product, k| product.mul(&at(k))))
            .parts(),
        Some(count) => {
            (1..count).fold(beside_one(y).exp(), |product, k| product.mul(&at(k))).parts()
        }
        None => plainly(x, y, |z| {
            let GammaParts { factor, exponent } = z.gamma_parts();
            factor.mul(&exponent.exp())
        })
        .parts(),
    }
}

/// Beside 1 and 2, the real part is of the second order.
fn ln_gamma_of<B: LoopBall>(x: &B, y: &B) -> [B; 2] {
    match x.count().filter(|_| y.is_tiny()) {
        Some(1) => beside_one(y).parts(),
        Some(2) => {
            let ComplexBall { re, im } = beside_one(y);
            [re.add(&y.square().ln_1p().mul_pow2(-1)), im.add(&y.atan())]
        }
        _ => plainly(x, y, Plain::ln_gamma).parts(),
    }
}

/// Beside 0 and 1, a part is near a fraction.
fn zeta_of<B: LoopBall>(x: &B, y: &B) -> [B; 2] {
    if y.is_tiny() && x.is_tiny() {
        let rest = taylor(x, y, &fall_at_zero(&x.plain()).neg(), -1.003_178_227_954_292_4);
        return [rest.re.sub(&B::power_of_two(-1)), rest.im];
    }
    if y.is_tiny() && x.count() == Some(1) {
        // `1/(iy) + γ + 0.0728·iy + …`.
        let slope = DynBall::new(0.073, 64).widened(Size::power_of_two(-10));
        let euler = Irrational::EULER_GAMMA.enclose(x.bits()).widened(y.plain().size());
        return [B::from_plain(euler), y.plainly(|y| y.mul(&slope)).sub(&y.inv())];
    }
    if x.plain().near() <= -0.5 {
        return plainly(x, y, Plain::reflected_zeta).parts();
    }
    let ComplexBall { re, im } = plainly(x, y, zeta_less_one);
    [re.plus_one(), im]
}

impl ComplexArgument<'_> {
    /// Runs a function above the real axis. On that axis `real` may give the result, and else `upper` has a finite argument.
    fn special(
        self,
        real: impl FnOnce(&ScsDyn) -> Option<ScsDyn>,
        upper: impl FnOnce(ComplexArgument<'_>) -> StandIns,
    ) -> StandIns {
        self.mirrored(|z| {
            let is_allowed = z.bits <= ScsDyn::MAX_SPECIAL_PRECISION + 2;
            match (is_allowed && z.y.is_zero())
                .then(|| real(&z.x.lengthened(z.bits.max(z.x.precision))))
                .flatten()
            {
                Some(re) => [re, known(0.0)],
                None if is_allowed && z.is_finite() => upper(z),
                None => [NAN; 2].map(known),
            }
        })
    }

    /// The bits before the point of `z·ln z`, as far as they count. Complex products lose some more.
    fn phase_bits(self) -> i64 {
        self.y.exponent.max(self.x.exponent.min(40)).max(0) + 24 + i64::from(self.bits / 32)
    }
}

const TOWARD_ZERO: Goal = Goal::Ordered(Round::Zero);

fn gamma(z: ComplexArgument<'_>) -> StandIns {
    z.special(
        |x| Some(ScsDyn::odd(Gamma::of(x, TOWARD_ZERO))),
        |z| match ScsDyn::is_beyond_angles(z.y.exponent, z.bits) {
            true => [NAN; 2].map(known),
            false => settle!(z.effort(z.phase_bits()), x = z.x, y = z.y => gamma_of(x, y)),
        },
    )
}

fn ln_gamma(z: ComplexArgument<'_>) -> StandIns {
    z.special(
        |x| (*x > 0).then(|| ScsDyn::odd(LnAbsGamma::of(x, TOWARD_ZERO))),
        |z| match z.y.is_zero() && is_pole(z.x) {
            true => [INF, NAN].map(known),
            false => settle!(z.effort(16), x = z.x, y = z.y => ln_gamma_of(x, y)),
        },
    )
}

fn zeta(z: ComplexArgument<'_>) -> StandIns {
    z.special(
        |x| Some(super::zeta::zeta(x, z.bits)),
        |z| match z.y.exponent > MOST_HEIGHT_EXPONENT {
            true => [NAN; 2].map(known),
            // Any greater real part leaves the same two sides.
            false => settle!(z.effort(z.phase_bits()), x = &z.x.min(1u64 << SATURATING_EXPONENT), y = z.y => zeta_of(x, y)),
        },
    )
}

impl<T: ComplexPart> ScsComplex<T> {
    twins! {
        /// The gamma function. Needs the feature [`special`](crate::manual::special).
        gamma(z; goal) -> Self, [Ordering; 2] = z.evaluate(z.wanted(goal), gamma);
        /// The logarithm of the gamma function that is continuous off the negative real axis, and real on the positive.
        ln_gamma(z; goal) -> Self, [Ordering; 2] = z.evaluate(z.wanted(goal), ln_gamma);
        /// Riemann's zeta function. It is NaN where the imaginary part reaches `2^20`.
        zeta(z; goal) -> Self, [Ordering; 2] = z.evaluate(z.wanted(goal), zeta);
    }
}
