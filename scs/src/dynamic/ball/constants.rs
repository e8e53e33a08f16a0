//! The constants as balls: from their stored digits while those suffice, and by formula beyond.

use super::DynBall;
use super::splitting::{SplitStep, sum_by_splitting};
use crate::ball::size::Size;
use crate::ball::{Algebraic, Exponential, ScalarBall};
use crate::consts::bits;
use crate::consts::constant::Constant;
use crate::digits::bits::field;
use crate::dynamic::draft::{Draft, WordRoom};
use crate::dynamic::{SHORT_WORDS, words_for};
use dashu_int::IBig;
use scs_macros::const_loops;

/// Covers the roundings of any formula here.
const GUARD_BITS: u32 = 16;

/// A constant, stored and as a formula.
pub(crate) struct Irrational {
    pub(crate) stored: &'static Constant,
    /// Its first words, cut at compile time.
    ready: [u64; SHORT_WORDS],
    formula: fn(u32) -> DynBall,
}

#[const_loops]
const fn write_words(constant: &Constant, words: &mut [u64]) {
    for j in 0..words.len() {
        words[j] = field::<60>(constant.digits, 64 * j as i64, 64);
    }
}

impl Irrational {
    const fn new(stored: &'static Constant, formula: fn(u32) -> DynBall) -> Self {
        let mut ready = [0; SHORT_WORDS];
        write_words(stored, &mut ready);
        Self { stored, ready, formula }
    }

    pub(super) fn stored_as(stored: &Constant) -> &'static Self {
        let found = Self::ALL.iter().find(|constant| core::ptr::eq(constant.stored, stored));
        found.expect("every stored constant has a formula")
    }

    pub(crate) fn enclose(&self, bits: u32) -> DynBall {
        let (count, exponent, mut room) = (words_for(bits), self.stored.exponent, WordRoom::Empty);
        if count <= SHORT_WORDS {
            return DynBall::from_leading_words(false, exponent, &self.ready, bits);
        }
        let words = if 64 * count <= 60 * self.stored.digits.len() {
            let words = room.take(count);
            write_words(self.stored, words);
            words
        } else {
            return (self.formula)(bits + GUARD_BITS).at(bits);
        };
        let dropped = Size::power_of_two(exponent - 64 * count as i64);
        DynBall::from_draft(Draft { negative: false, exponent, words }, dropped, bits)
    }
}

macro_rules! formulas {
    ($($NAME:ident = |$bits:ident| $formula:expr;)*) => { impl Irrational {
        $(pub(crate) const $NAME: &Self = &Self::new(&bits::$NAME, |$bits| $formula);)*

        const ALL: &[&Self] = &[$(Self::$NAME),*];
    }};
}

fn root(radicand: u8, bits: u32) -> DynBall {
    DynBall::new(radicand, bits).sqrt()
}

fn pi(bits: u32) -> DynBall {
    Irrational::PI.enclose(bits)
}

fn ln_2(bits: u32) -> DynBall {
    Irrational::LN_2.enclose(bits)
}

fn ln_10(bits: u32) -> DynBall {
    Irrational::LN_10.enclose(bits)
}

// Those that formulas on balls read come first.
formulas! {
    PI = |bits| DynBall::pi_by_series(bits);
    LN_2 = |bits| DynBall::ln_2_by_series(bits);
    LN_10 = |bits| DynBall::new(10, bits).ln();
    LOG2_E = |bits| ln_2(bits).inv();
    LOG10_E = |bits| ln_10(bits).inv();
    FRAC_1_PI = |bits| pi(bits).inv();
    FRAC_1_SQRT_PI = |bits| pi(bits).rsqrt();
    SQRT_TAU = |bits| pi(bits).mul_pow2(1).sqrt();
    FRAC_PI_3 = |bits| pi(bits).div_word(3);
    FRAC_1_SQRT_2PI = |bits| pi(bits).mul_pow2(1).rsqrt();
    SQRT_2 = |bits| root(2, bits);
    SQRT_3 = |bits| root(3, bits);
    FRAC_1_SQRT_3 = |bits| root(3, bits).div_word(3);
    SQRT_5 = |bits| root(5, bits);
    FRAC_1_SQRT_5 = |bits| root(5, bits).div_word(5);
    GOLDEN_RATIO = |bits| root(5, bits).plus_one().mul_pow2(-1);
    EULER_GAMMA = |bits| DynBall::euler_gamma_by_series(bits);
    CATALAN = |bits| DynBall::catalan_by_series(bits);
    AIRY_AT_ZERO = |bits| DynBall::airy_at_zero(bits);
    E = |bits| DynBall::new(1, bits).exp();
    LOG2_10 = |bits| ln_10(bits).div(&ln_2(bits));
    LOG10_2 = |bits| ln_2(bits).div(&ln_10(bits));
}

/// These read nothing that is stored, so the generator of the stored digits can use them.
impl DynBall {
    /// The Chudnovskys' series. Each step is under `2^-47`, and the terms alternate and fall, so the rest is under the
    /// first one left out.
    pub fn pi_by_series(bits: u32) -> Self {
        let weight = |k: u64| 13_591_409 + 545_140_134 * k;
        let step = |k: u64| SplitStep {
            numerator: -IBig::from(u128::from((6 * k - 5) * (2 * k - 1)) * u128::from(6 * k - 1)),
            denominator: IBig::from(u128::from(k).pow(3)) * (640_320u64.pow(3) / 24),
            weight: weight(k),
        };
        let count = u64::from(bits) / 47 + 1;
        let rest = Size::new(weight(count + 1) as f64, -47 * (count as i64 + 1));
        let sum =
            sum_by_splitting(count, &step, (IBig::ONE, 0), bits).add(&Self::from_word(weight(0)));
        Self::new(10_005, bits).sqrt().mul_whole(426_880).div(&sum.widened(rest))
    }

    /// Zuniga's series. Each step is under `2^-11.9`, so the rest is under twice the first term left out.
    pub fn ln_2_by_series(bits: u32) -> Self {
        let weight = |k: u64| 499 + 598 * k;
        let step = |k: u64| SplitStep {
            numerator: (k * (2 * k - 1)).into(),
            denominator: IBig::from((6 * k + 1) * (6 * k + 5)) * 216u8,
            weight: weight(k),
        };
        let count = u64::from(bits) * 10 / 119 + 3;
        let rest = Size::new(weight(count + 1) as f64, 1 - 119 * (count as i64 + 1) / 10);
        let sum =
            sum_by_splitting(count, &step, (IBig::ONE, 0), bits).add(&Self::from_word(weight(0)));
        sum.widened(rest).div_word(720)
    }

    /// Guillera's series. Each step is under 1/8, and the terms alternate and fall.
    pub fn catalan_by_series(bits: u32) -> Self {
        let step = |k: u64| SplitStep {
            numerator: -IBig::from(k).pow(3),
            denominator: IBig::from(2 * k + 1).pow(3),
            weight: 3 * k + 2,
        };
        let count = u64::from(bits) / 3 + 10;
        let rest = Size::new((3 * count + 5) as f64, -3 * (count as i64 + 1));
        sum_by_splitting(count, &step, (IBig::ONE, 0), bits).plus_two().widened(rest).mul_pow2(-1)
    }

    /// `Ai(0) = 1/(∛9·Γ(2/3))`, by `Γ(1/3)³ = 2^(7/3)·π·K(sin 15°)/3^(1/4)`. It needs only roots and π.
    pub fn airy_at_zero(bits: u32) -> Self {
        let (pi, root_3) = (Self::pi_by_series(bits), Self::new(3, bits).sqrt());
        let cosine = root_3.plus_two().sqrt().mul_pow2(-1);
        let gamma_cubed = Self::new(2, bits)
            .cbrt()
            .mul(&pi.square())
            .mul_pow2(1)
            .div(&Self::one().agm(&cosine).mul(&root_3.sqrt()));
        gamma_cubed.div(&root_3).cbrt().div(&pi).mul_pow2(-1)
    }

    /// `−Σ (−x)^k/(k·k!) − ln x − E₁(x)`, at a power of two. There `0 < E₁(x) < e^-x`, and from `k = 4x` on the terms
    /// alternate, and fall from under `(e/4)^(4x)`, which is less.
    pub fn euler_gamma_by_series(bits: u32) -> Self {
        let x = u64::from(bits * 7 / 10 + 1).next_power_of_two();
        let step = |k: u64| SplitStep {
            numerator: (k - 1).max(1).into(),
            denominator: (k * k).into(),
            weight: 1,
        };
        let sum = sum_by_splitting(4 * x, &step, (-IBig::from(x), 0), bits + 8);
        let logarithm = Self::ln_2_by_series(bits + 8).mul_whole(x.ilog2().into());
        sum.add(&logarithm).neg().widened(Size::power_of_two(1 - (x * 144 / 100) as i64))
    }
}
