//! The beta function, and binomial coefficients.

use super::gamma::digamma_of;
use super::steps::{INF, NAN, SpecialBall, is_pole, known, pi, value};
use crate::ball::Algebraic;
use crate::ball::gamma::GammaParts;
use crate::dynamic::ball::{Irrational, LoopBall};
use crate::functions::value::FloatValue;
use crate::{DynOperand, Round, ScsDyn};
use dashu_int::UBig;

/// `B(a, b)`, where none of the three gamma functions has a pole. The factor is exact where it can be.
pub(super) fn beta_parts<B: LoopBall>(a: &B, b: &B) -> GammaParts<B> {
    let (small, large) = if a.scale() <= b.scale() { (a, b) } else { (b, a) };
    let whole = [(small, large), (large, small)]
        .into_iter()
        .find_map(|(whole, other)| Some((whole.count()?, other)));
    if let Some((count, other)) = whole {
        let factor = (1..count)
            .fold(other.inv(), |product, k| product.times_integer(k).div(&other.plus_integer(k)));
        return GammaParts { factor, exponent: B::integer(0) };
    }
    let (s, l) = (&*small.plain(), &*large.plain());
    let (factor, exponent) = if large.is_tiny() {
        // `ln Γ(1 + s) + ln Γ(1 + l) − ln Γ(1 + s + l)` is `−s·l·ψ′` somewhere within `2|l|` of 1, and `|ψ″| < 4` there.
        let slope = pi(l).square().div_word(6).widened(l.size().scaled(8.0, 0));
        (small.add(large).div(&small.mul(large)), s.mul(l).mul(&slope).neg())
    } else if small.is_tiny() || small.scale() < large.scale() - i64::from(small.bits()) {
        // `ln Γ(l + s) − ln Γ(l)` is `s·ψ` somewhere between the two.
        let growth = s.mul(&digamma_of(&l.clone().widened(s.size())));
        if small.is_tiny() {
            let slope = Irrational::EULER_GAMMA.enclose(s.precision()).widened(s.size());
            (small.inv(), s.mul(&slope).add(&growth).neg())
        } else {
            let GammaParts { factor, exponent } = GammaParts::of(s);
            (B::from_plain(factor), exponent.sub(&growth))
        }
    } else {
        let [first, second, both] = [s, l, &s.add(l)].map(GammaParts::of);
        (
            B::from_plain(first.factor.mul(&second.factor).div(&both.factor)),
            first.exponent.add(&second.exponent).sub(&both.exponent),
        )
    };
    GammaParts { factor, exponent: B::from_plain(exponent) }
}

/// The logarithms of the gamma functions cancel, but a result in range needs few bits before the point.
pub(super) fn lost_bits(a: &ScsDyn, b: &ScsDyn, bits: u32) -> i64 {
    let gap = (a.exponent - b.exponent).abs().min(bits.into());
    a.exponent.max(b.exponent).clamp(0, gap + 40) + 8
}

#[derive(Clone, Copy, PartialEq)]
enum BetaForm {
    Plain,
    Logarithm,
}

fn finished<B: LoopBall>(GammaParts { factor, exponent }: GammaParts<B>, form: BetaForm) -> B {
    if form == BetaForm::Plain {
        factor.mul(&exponent.saturating_exp())
    } else {
        factor.abs().ln().add(&exponent)
    }
}

fn in_form(a: &ScsDyn, b: &ScsDyn, bits: u32, form: BetaForm) -> ScsDyn {
    let (lesser, greater) = if a < b { (a, b) } else { (b, a) };
    // A sum that needs more bits is whole only if both terms are.
    let (sum, side) = a
        .with_precision((a.precision.max(b.precision) + 1).min(ScsDyn::MAX_PRECISION))
        .add_round(b, Round::Zero);
    let limit = match () {
        _ if a.is_nan() || b.is_nan() || lesser.is_infinite() && lesser.negative => NAN,
        _ if is_pole(lesser) && greater.is_integer() && *greater > 0 && sum <= 0 => {
            // Two poles cancel, and leave `(−1)^b·B(1 − a − b, b)`.
            let value = value!(bits, lost_bits(a, b, bits), a = lesser, b = greater => finished(beta_parts(&a.add(b).minus_one().neg(), b), form));
            return if form == BetaForm::Plain && greater.is_odd() { -value } else { value };
        }
        _ if is_pole(a) || is_pole(b) => INF,
        _ if greater.is_infinite() => {
            if lesser.negative {
                NAN
            } else {
                0.0
            }
        }
        _ if side.is_eq() && is_pole(&sum) => 0.0,
        _ => {
            return value!(bits, lost_bits(a, b, bits), a = a, b = b => finished(beta_parts(a, b), form));
        }
    };
    known(if form == BetaForm::Logarithm && limit == 0.0 { -INF } else { limit })
}

pub fn beta(a: &ScsDyn, b: &ScsDyn, bits: u32) -> ScsDyn {
    in_form(a, b, bits, BetaForm::Plain)
}

pub fn ln_beta(a: &ScsDyn, b: &ScsDyn, bits: u32) -> ScsDyn {
    in_form(a, b, bits, BetaForm::Logarithm)
}

/// It is at least `2^k`, and has fewer than 64 factors of two. So beyond the bits and 64 more, it is no rounding boundary.
pub fn binomial(n: u64, k: u64, bits: u32) -> ScsDyn {
    let Some(k) = n.checked_sub(k).map(|rest| rest.min(k)) else { return known(0.0) };
    if k <= u64::from(bits) + 64 {
        return (1..=k).fold(UBig::ONE, |count, j| count * (n - k + j) / j).exact().into_owned();
    }
    let [a, b] = &[k, n - k + 1].map(|whole| ScsDyn::from_word(false, whole, 0));
    value!(bits, lost_bits(a, b, bits), a = a, b = b => finished(beta_parts(a, b), BetaForm::Plain).mul(a).inv())
}
