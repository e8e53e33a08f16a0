//! Special functions of inexact arguments, from their values at exact ones.
//!
//! Most are monotonic in each argument, or an identity leads to one that is, so two corners give their range. The waves
//! have a bound on their slope instead. A loose one only costs bits.

use super::stand_ins;
use super::steps::pi;
use crate::ScsDyn;
use crate::ball::size::Size;
use crate::ball::{Algebraic, Angular, Exponential, ScalarBall};
use crate::dynamic::ball::{DynBall, Irrational};
use crate::functions::value::FloatValue;
use core::cmp::Ordering::{self, Greater, Less};

/// No member of the arguments has a finite value.
#[derive(Clone, Copy, Debug)]
pub struct OutsideDomain;

type Enclosed = Result<DynBall, OutsideDomain>;

/// An argument, and what the function does as it grows.
#[derive(Clone, Copy)]
enum Effect<'a> {
    Raises(&'a DynBall),
    Lowers(&'a DynBall),
}

use Effect::{Lowers, Raises};

pub(super) fn is_in_range(x: &ScsDyn) -> bool {
    x.is_zero() || x.exponent.abs() <= i64::from(ScsDyn::MAX_EXP)
}

/// Encloses the value behind a stand-in that has two more bits. One that is out of range only says so.
pub(super) fn around(stand_in: &ScsDyn, bits: u32) -> DynBall {
    if is_in_range(stand_in) {
        // Truncation leaves a radius unless the value is exact.
        DynBall::new(stand_in, bits)
    } else if stand_in.exponent < 0 {
        DynBall::around_zero(Size::power_of_two(ScsDyn::MIN_EXP.into()), bits)
    } else {
        DynBall::unbounded()
    }
}

/// The hull of the least value and the greatest. The two corners hold both ends of each argument, so it is unbounded
/// unless all are in the domain.
fn over_corners<const K: usize>(
    effects: [Effect<'_>; K],
    enclose: impl Fn([&ScsDyn; K], u32) -> DynBall,
) -> DynBall {
    let balls = effects.map(|(Raises(x) | Lowers(x))| x);
    if balls.iter().any(|x| !x.radius().is_finite()) {
        return DynBall::unbounded();
    }
    let ends = effects.map(|effect| match effect {
        Raises(x) => x.ends(),
        Lowers(x) => {
            let [lower, upper] = x.ends();
            [upper, lower]
        }
    });
    if !ends.as_flattened().iter().all(is_in_range) {
        return DynBall::unbounded();
    }
    let bits = balls.iter().fold(0, |bits, x| x.precision().max(bits));
    let [least, greatest] = [0, 1].map(|end| enclose(ends.each_ref().map(|x| &x[end]), bits));
    least.hull(&greatest)
}

/// The range of a function of the catalogue, given the effect of each argument.
macro_rules! monotonic {
    ($name:ident($($argument:ident: $effect:expr),*)) => {
        over_corners([$($effect),*], |[$($argument),*], bits| around(&stand_ins::$name($($argument,)* bits + 2), bits))
    };
}

/// Refuses a ball whose members all lie on that side of the bound.
fn not_beyond(x: &DynBall, side: Ordering, bound: i64) -> Result<&DynBall, OutsideDomain> {
    if x.add_whole(-bound).sign() == Some(side) { Err(OutsideDomain) } else { Ok(x) }
}

fn not_negative(x: &DynBall) -> Result<&DynBall, OutsideDomain> {
    not_beyond(x, Less, 0)
}

fn within(x: &DynBall, lower: i64, upper: i64) -> Result<&DynBall, OutsideDomain> {
    not_beyond(not_beyond(x, Less, lower)?, Greater, upper)
}

/// `1 − x`, for a reflection that needs it above zero.
fn reflected(x: &DynBall) -> DynBall {
    DynBall::one().sub(x).unless_negative()
}

pub(super) fn digamma(x: &DynBall) -> Enclosed {
    let rising = |x| monotonic!(digamma(x: Raises(x)));
    Ok(if x.is_positive() { rising(x) } else { rising(&reflected(x)).sub(&pi(x).div(&x.tan_pi())) })
}

pub(super) fn trigamma(x: &DynBall) -> Enclosed {
    let falling = |x| monotonic!(trigamma(x: Lowers(x)));
    Ok(match x.is_positive() {
        true => falling(x),
        false => pi(x).div(&x.sin_pi()).square().sub(&falling(&reflected(x))),
    })
}

/// It falls from −2.7 to its pole, and after that. Further down it is `2·(2π)^(s−1)·sin(πs/2)·Γ(1 − s)·ζ(1 − s)`.
pub(super) fn zeta(s: &DynBall) -> Enclosed {
    let falling = |s| monotonic!(zeta(s: Lowers(s)));
    Ok(if s.minus_one().sign().is_some() && s.plus_two().is_positive() {
        falling(s)
    } else if s.neg().is_positive() {
        let t = reflected(s);
        let factor = s.mul_pow2(-1).sin_pi().mul(&t.gamma()).div(&pi(s).mul_pow2(1).powf(&t));
        factor.mul(&falling(&t)).mul_pow2(1)
    } else {
        DynBall::unbounded()
    })
}

pub(super) fn ei(x: &DynBall) -> Enclosed {
    Ok(match x.sign() {
        Some(Greater) => monotonic!(ei(x: Raises(x))),
        Some(Less) => monotonic!(ei(x: Lowers(x))),
        _ => DynBall::unbounded(),
    })
}

/// Its slope is `−ln |1 − x|/x`.
pub(super) fn li2(x: &DynBall) -> Enclosed {
    Ok(match x.add_whole(-2).sign() {
        Some(Less) => monotonic!(li2(x: Raises(x))),
        Some(Greater) => monotonic!(li2(x: Lowers(x))),
        _ => DynBall::unbounded(),
    })
}

pub(super) fn erf_inv(y: &DynBall) -> Enclosed {
    Ok(monotonic!(erf_inv(y: Raises(within(y, -1, 1)?))))
}

pub(super) fn erfc_inv(y: &DynBall) -> Enclosed {
    Ok(monotonic!(erfc_inv(y: Lowers(within(y, 0, 2)?))))
}

pub(super) fn erfcx(x: &DynBall) -> Enclosed {
    Ok(monotonic!(erfcx(x: Lowers(x))))
}

fn times_e(x: &DynBall) -> DynBall {
    x.mul(&Irrational::E.enclose(x.precision()))
}

pub(super) fn lambert_w0(x: &DynBall) -> Enclosed {
    not_beyond(&times_e(x), Less, -1)?;
    Ok(monotonic!(lambert_w0(x: Raises(x))))
}

pub(super) fn lambert_wm1(x: &DynBall) -> Enclosed {
    within(&times_e(x), -1, 0)?;
    Ok(monotonic!(lambert_wm1(x: Lowers(x))))
}

/// Up to 1, either slope is under `1 + |x|`. For `y′² − x·y²` falls at the rate `y²`, and `|y| < 1` below zero.
fn airy_wave(x: &DynBall, stand_in: fn(&ScsDyn, u32) -> ScsDyn) -> DynBall {
    let (bits, slope) = (x.precision(), x.size().plus(Size::ONE));
    match reflected(x).is_positive() && is_in_range(x.middle()) {
        true => around(&stand_in(x.middle(), bits + 2), bits).widened(x.radius().times(slope)),
        false => DynBall::unbounded(),
    }
}

pub(super) fn airy_ai(x: &DynBall) -> Enclosed {
    Ok(match x.is_positive() {
        true => monotonic!(airy_ai(x: Lowers(x))),
        false => airy_wave(x, stand_ins::airy_ai),
    })
}

pub(super) fn airy_bi(x: &DynBall) -> Enclosed {
    Ok(match x.is_positive() {
        true => monotonic!(airy_bi(x: Raises(x))),
        false => airy_wave(x, stand_ins::airy_bi),
    })
}

pub(super) fn elliptic_k(m: &DynBall) -> Enclosed {
    Ok(monotonic!(elliptic_k(m: Raises(not_beyond(m, Greater, 1)?))))
}

pub(super) fn elliptic_e(m: &DynBall) -> Enclosed {
    Ok(monotonic!(elliptic_e(m: Lowers(not_beyond(m, Greater, 1)?))))
}

/// A zero gives zero even beside a negative argument, so both signs must be known.
pub(super) fn agm(a: &DynBall, b: &DynBall) -> Enclosed {
    Ok(match a.sign().zip(b.sign()) {
        _ if a.is_zero() || b.is_zero() => DynBall::new(0, a.precision()),
        Some(_) => monotonic!(agm(a: Raises(not_negative(a)?), b: Raises(not_negative(b)?))),
        None => DynBall::unbounded(),
    })
}

pub(super) fn beta(a: &DynBall, b: &DynBall) -> Enclosed {
    Ok(match a.is_positive() && b.is_positive() {
        true => monotonic!(beta(a: Lowers(a), b: Lowers(b))),
        false => a.gamma().mul(&b.gamma()).div(&a.add(b).gamma()),
    })
}

pub(super) fn ln_beta(a: &DynBall, b: &DynBall) -> Enclosed {
    Ok(a.ln_abs_gamma().add(&b.ln_abs_gamma()).sub(&a.add(b).ln_abs_gamma()))
}

pub(super) fn beta_inc(a: &DynBall, b: &DynBall, x: &DynBall) -> Enclosed {
    let (a, b, x) = (not_negative(a)?, not_negative(b)?, within(x, 0, 1)?);
    Ok(monotonic!(beta_inc(a: Lowers(a), b: Raises(b), x: Raises(x))))
}

pub(super) fn gamma_p(a: &DynBall, x: &DynBall) -> Enclosed {
    Ok(monotonic!(gamma_p(a: Lowers(not_negative(a)?), x: Raises(not_negative(x)?))))
}

pub(super) fn gamma_q(a: &DynBall, x: &DynBall) -> Enclosed {
    Ok(monotonic!(gamma_q(a: Raises(not_negative(a)?), x: Lowers(not_negative(x)?))))
}

/// Over `x^a` it is `∫ t^(a−1)·e^(−xt)` from 1, which is monotonic in both.
pub(super) fn gamma_upper(a: &DynBall, x: &DynBall) -> Enclosed {
    if not_negative(x)?.is_zero() {
        return Ok(not_negative(a)?.unless_negative().gamma());
    }
    let integral = over_corners([Raises(a), Lowers(x)], |[a, x], bits| {
        let power = DynBall::new(x, bits).powf(&DynBall::new(a, bits));
        around(&stand_ins::gamma_upper(a, x, bits + 2), bits).div(&power)
    });
    Ok(integral.mul(&x.powf(a)))
}

/// `J` or `I`, from its values above zero. Below, the order must be whole, and an odd one makes the function odd.
fn first_kind(
    order: &DynBall,
    x: &DynBall,
    above_zero: fn(&DynBall, &DynBall) -> DynBall,
) -> Enclosed {
    let whole = order.nearest_integer();
    match (x.sign(), order.sub(&whole).sign()) {
        (Some(Greater), _) => Ok(above_zero(order, x)),
        (Some(Ordering::Equal), _) if order.is_positive() => Ok(x.clone()),
        (Some(Less), Some(Ordering::Equal)) => {
            Ok(above_zero(order, &x.neg()).negated_if(whole.middle().is_odd()))
        }
        (Some(Less), Some(_)) => Err(OutsideDomain),
        _ => Ok(DynBall::unbounded()),
    }
}

/// `J` or `Y`, for a positive `x`.
///
/// In Schläfli's integrals (DLMF 10.9.6 and 10.9.7), each slope is at most `π/2 + ∫ e^(μt − x·sinh t)`, for a whole `μ`
/// that is at least 1 above the `growth` of their integrands. That integral is the main part of `π·|Y|` at the order `μ`,
/// and the rest is under `π + 1`.
fn bessel_wave(
    order: &DynBall,
    x: &DynBall,
    growth: Size,
    stand_in: fn(&ScsDyn, &ScsDyn, u32) -> ScsDyn,
) -> DynBall {
    let (bits, [least_x, _]) = (order.precision().max(x.precision()), x.ends());
    if ![order.middle(), x.middle(), &least_x].into_iter().all(is_in_range) {
        return DynBall::unbounded();
    }
    let steep_order = ScsDyn::new(64, growth.to_f64()).ceil() + 1;
    let steep = around(&stand_ins::bessel_y(&steep_order, &least_x, 66), 64);
    let slope = steep.abs().mul_whole(4).add_whole(6).size();
    around(&stand_in(order.middle(), x.middle(), bits + 2), bits)
        .widened(slope.times(order.radius().plus(x.radius())))
}

pub(super) fn bessel_j(order: &DynBall, x: &DynBall) -> Enclosed {
    first_kind(order, x, |order, x| {
        let growth = if order.is_positive() { Size::ZERO } else { order.size() };
        bessel_wave(order, x, growth, stand_ins::bessel_j)
    })
}

pub(super) fn bessel_y(order: &DynBall, x: &DynBall) -> Enclosed {
    Ok(match not_negative(x)?.is_positive() {
        true => bessel_wave(order, x, order.size(), stand_ins::bessel_y),
        false => DynBall::unbounded(),
    })
}

/// A negative order `−μ` adds `(2/π)·sin(πμ)·K` (DLMF 10.27.2).
pub(super) fn bessel_i(order: &DynBall, x: &DynBall) -> Enclosed {
    first_kind(order, x, |order, x| {
        let size = order.abs().unless_negative();
        let value = monotonic!(bessel_i(order: Lowers(&size), x: Raises(x)));
        match order.neg().is_positive() {
            true => value.add(&size.sin_pi().mul(&second_kind(order, x)).div(&pi(x)).mul_pow2(1)),
            false => value,
        }
    })
}

/// `K` is even in its order.
fn second_kind(order: &DynBall, x: &DynBall) -> DynBall {
    monotonic!(bessel_k(order: Raises(&order.abs().unless_negative()), x: Lowers(x)))
}

pub(super) fn bessel_k(order: &DynBall, x: &DynBall) -> Enclosed {
    Ok(second_kind(order, not_negative(x)?))
}
