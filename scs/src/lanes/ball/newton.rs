//! Quotients and square roots by Newton's method, always from below, so that no residual is negative.
//!
//! For a divisor `b` in `[1/2, 1)`, the slope `h` is `1/(2b)`. Every step has the form
//! `x + h·residual`. The slope needs only half the final accuracy (Karp and Markstein).
//!
//! A level of `p` bits has values that are low by under `2^-p`. Let `u` be that for the next level,
//! whose `p` is at most twice this one's less 5. Newton's step then leaves under `3u/32`. Its length
//! keeps the rounding under `u/16` upward, which a margin cancels, and under `u/32` downward.

use super::fraction::Weight::{Minus, Plus};
use super::fraction::{BITS, ColumnSums, Fraction, LanePrecision, product_error};
use crate::digits::bit_length;
use crate::lanes::kernels::columns::ProductShape;
use crate::simd::{FloatLanes, Lanes};
use scs_macros::inline_closures;

/// The seeds are low by under 6 ulps of one digit, and a quotient's by under 16.
const SEED_BITS: usize = 48;
/// Enough for the longest format.
const MOST_LEVELS: usize = 10;

#[derive(Clone, Copy)]
struct Level {
    bits: usize,
    length: usize,
}

impl Level {
    const fn new(bits: usize) -> Self {
        if bits <= SEED_BITS {
            return Self { bits: SEED_BITS, length: 1 };
        }
        let mut length = bits.div_ceil(BITS as usize);
        // A residual errs by twice a doubled product's error and three truncations, and one more
        // product follows.
        while length * (BITS as usize)
            < bits + 4 + bit_length(5 * product_error(length) + 4) as usize
        {
            length += 1;
        }
        Self { bits, length }
    }
}

impl<const N: usize, const M: u32> LanePrecision<N, M> {
    /// Results are low by under two to minus this power.
    pub(super) const NEWTON_BITS: usize = N * M as usize + 20;

    /// From the last to the seed's.
    const LEVELS: [Level; MOST_LEVELS] = {
        let (mut levels, mut k) = ([Level::new(Self::NEWTON_BITS); MOST_LEVELS], 1);
        while k < MOST_LEVELS {
            levels[k] = Level::new((levels[k - 1].bits + 5).div_ceil(2));
            k += 1;
        }
        levels
    };

    const STEPS: usize = {
        let mut steps = 0;
        while Self::LEVELS[steps].bits > SEED_BITS {
            steps += 1;
        }
        assert!(Self::LEVELS[0].length <= Self::LEN);
        steps
    };
}

/// The step from level `LEVEL + 1` to `LEVEL`, and the shape of its residual's product.
struct NewtonStep<const LEVEL: usize, const N: usize, const M: u32>;

impl<const LEVEL: usize, const N: usize, const M: u32> NewtonStep<LEVEL, N, M> {
    const OLD: Level = LanePrecision::<N, M>::LEVELS[LEVEL + 1];
    const NEW: Level = LanePrecision::<N, M>::LEVELS[LEVEL];
    /// The residual is below four times the old level's error, so it starts with zeros.
    const SKIPPED: usize = (Self::OLD.bits - 2) / BITS as usize;
}

impl<const LEVEL: usize, const N: usize, const M: u32> ProductShape for NewtonStep<LEVEL, N, M> {
    const FIRST: usize = Self::OLD.length;
    const SECOND: usize = Self::NEW.length;
    const COLUMNS: usize = Self::NEW.length - Self::SKIPPED + 1;
}

/// Runs a block for each level between the seed's and the last.
macro_rules! for_early_levels {
    ($LEVEL:ident => $body:block) => {
        for_early_levels!($LEVEL in 8 7 6 5 4 3 2 1 => $body)
    };
    ($LEVEL:ident in $($level:literal)* => $body:block) => {$(
        if const { $level < LanePrecision::<N, M>::STEPS } {
            const $LEVEL: usize = $level;
            $body
        }
    )*};
}

/// What a step corrects.
#[derive(Clone, Copy)]
enum Residual<'a, L> {
    /// `1 − 2·x·divisor`, for the slope. The divisor given may itself be low by `u/4`.
    Slope { divisor: &'a [L] },
    /// `dividend − 2·x·divisor`.
    Quotient { dividend: &'a [L], divisor: &'a [L] },
    /// `radicand − x²`.
    Root { radicand: &'a [L] },
}

/// Takes `x` from level `LEVEL + 1` to `LEVEL`.
#[cfg_attr(not(debug_assertions), inline(always))]
#[inline_closures]
fn step<const LEVEL: usize, L: Lanes, const N: usize, const M: u32>(
    x: &[L],
    slope: &[L],
    residual: Residual<'_, L>,
) -> Fraction<L, N, M> {
    let (old, Level { bits, length }) =
        (NewtonStep::<LEVEL, N, M>::OLD, NewtonStep::<LEVEL, N, M>::NEW);
    let (x, slope, skipped) =
        (&x[..old.length], &slope[..old.length], NewtonStep::<LEVEL, N, M>::SKIPPED);
    let (mut sums, weight, other, margin_bits) = match residual {
        Residual::Slope { divisor } => {
            (ColumnSums::<L, N, M>::zeros(length - skipped), Minus(1), &divisor[..length], 1)
        }
        Residual::Quotient { dividend, divisor } => {
            (ColumnSums::of(&dividend[skipped..length]), Minus(1), &divisor[..length], 4)
        }
        Residual::Root { radicand } => (ColumnSums::of(&radicand[skipped..length]), Minus(0), x, 4),
    };
    sums.add_product::<NewtonStep<LEVEL, N, M>>(weight, x, other, skipped as isize);
    // This covers the product's error and the target's truncation, so the residual is never too small.
    sums.add_ulps(2 * product_error(length) as i64 + 1);
    let residual = sums.carried();

    let mut sums = ColumnSums::new(length, |j| if j < old.length { x[j] } else { L::splat(0) });
    sums.add_product::<NewtonStep<LEVEL, N, M>>(
        Plus(0),
        slope,
        &residual[..length - skipped],
        -(skipped as isize),
    );
    let place = bits + margin_bits - 1;
    sums.add_at(
        place / BITS as usize,
        Minus(BITS - 1 - (place % BITS as usize) as u32),
        L::splat(1),
    );
    sums.carried()
}

/// One digit of a value in `[1/4, 1]`, rounded and then lowered by some ulps.
#[inline(always)]
fn seed<L: Lanes, const N: usize, const M: u32>(value: L::Floats, ulps: u64) -> Fraction<L, N, M> {
    let mut fraction = Fraction::zero();
    fraction[0] = (value + 1.0.into()).words() - L::splat(1f64.to_bits() + ulps);
    fraction
}

/// `dividend/(2·divisor)`, for operands in `[1/2, 1)`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn quotient<L: Lanes, const N: usize, const M: u32>(
    dividend: &Fraction<L, N, M>,
    divisor: &Fraction<L, N, M>,
) -> Fraction<L, N, M> {
    // The divisor's truncation raises this by up to 2 ulps, and the roundings by under 1.
    let mut slope = seed::<L, N, M>(L::Floats::from(0.5) / divisor.near(), 3);
    for_early_levels!(LEVEL => {
        slope = step::<LEVEL, L, N, M>(&slope, &slope, Residual::Slope { divisor });
    });
    let length = NewtonStep::<0, N, M>::OLD.length;
    let mut sums = ColumnSums::<L, N, M>::zeros(length);
    sums.add_product::<NewtonStep<0, N, M>>(Plus(0), &dividend[..length], &slope[..length], 0);
    sums.add_ulps(-(product_error(length) as i64));
    step::<0, L, N, M>(&sums.carried(), &slope, Residual::Quotient { dividend, divisor })
}

/// The square root of a value in `[1/4, 1)`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn root<L: Lanes, const N: usize, const M: u32>(
    radicand: &Fraction<L, N, M>,
) -> Fraction<L, N, M> {
    // The truncation and the rounding move the root by up to 1.25 ulps, which the slope doubles.
    let near = radicand.near().sqrt();
    let (mut root, mut slope) =
        (seed::<L, N, M>(near, 1), seed::<L, N, M>(L::Floats::from(0.5) / near, 4));
    for_early_levels!(LEVEL => {
        root = step::<LEVEL, L, N, M>(&root, &slope, Residual::Root { radicand });
        slope = step::<LEVEL, L, N, M>(&slope, &slope, Residual::Slope { divisor: &root });
    });
    step::<0, L, N, M>(&root, &slope, Residual::Root { radicand })
}
