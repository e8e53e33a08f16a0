//! Reduction by the scalar code's tables: four levels of six bits each, whose factors multiply exactly.
//!
//! The indices are found in `f64`s. An argument that is known to within [`SLACK`] is lowered by that,
//! so what the four levels leave is not negative, and is below `2^-24 + 2^-29`.

use super::fraction::{
    BITS, ColumnSums, FixedShape, Fraction, LanePrecision, Short, Weight, nearest,
};
use crate::ball::kernels::constants::{LaneDigits, Stored, lane_digits};
use crate::ball::kernels::precision::BITS as TABLE_BITS;
use crate::ball::kernels::shapes::Levels;
use crate::consts::bits;
use crate::digits::mask;
use crate::simd::{FloatLanes, Lanes};
use scs_macros::{inline_closures, unroll};

/// Above the rounding errors of the `f64` arithmetic, and above what a first digit leaves out.
const SLACK: f64 = 1.0 / (1u64 << 40) as f64;
/// Each of the four entries is too small by under an ulp, and cutting their sum to length loses one more.
pub(super) const ENTRIES_ERROR: f64 = 5.0;
/// A level's index is at most 64. Lanes that were given up may hold any.
const LAST_INDEX: usize = 64;

/// The fraction of `2^OFFSET_BITS·ln 2`.
pub(super) const OFFSET_LN_2: LaneDigits = lane_digits(&bits::LN_2, OFFSET_BITS);
pub(super) const OFFSET_BITS: i64 = 31;

#[cfg_attr(not(debug_assertions), inline(always))]
#[inline_closures]
pub(super) fn constant<L: Lanes, const N: usize, const M: u32>(
    stored: &Stored,
    length: usize,
) -> Fraction<L, N, M> {
    Fraction::from_fn(length, |j| L::splat(stored.in_lanes[j]))
}

impl<L: Lanes, const N: usize, const M: u32> ColumnSums<L, N, M> {
    /// The error of [`add_multiple`](Self::add_multiple): a product by one digit, and the constant's truncation.
    pub(super) const MULTIPLE_ERROR: f64 = super::fraction::product_error(1) as f64 + 1.0;

    /// Adds an integer below `2^52` times a constant's fraction, which for π is π/4. With `places` 0 the sums start
    /// with an integer part, and with 1 they do not.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn add_multiple(
        &mut self,
        weight: Weight,
        multiple: L,
        stored: &Stored,
        places: isize,
    ) {
        let length = LanePrecision::<N, M>::LEN + 1;
        self.add_product::<Short<1, N, M>>(
            weight,
            &[multiple],
            &constant::<L, N, M>(stored, length)[..length],
            places,
        );
    }
}

/// The kind of factor.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum TableFactors {
    /// `1 + j/64^level`.
    Real,
    /// `1 + i·j/64^level`.
    Turns,
}

impl TableFactors {
    /// Taking out a factor leaves `rest − step`, over this.
    #[inline(always)]
    fn divisor<F: FloatLanes>(self, step: F, rest: F) -> F {
        match self {
            Self::Real => step + 1.0.into(),
            Self::Turns => step.mul_add(rest, 1.0.into()),
        }
    }
}

/// One index a level.
pub(super) struct LaneIndices<L>([L; 4]);

impl<L: Lanes> LaneIndices<L> {
    /// For a real number `1 + excess`, or for the angle whose tangent is `excess`. That is from 0 to
    /// about 1, and may be too small by `2^-30`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(factors: TableFactors, excess: L::Floats) -> Self {
        let lowered = excess - SLACK.into();
        let mut rest = lowered.words().keep(L::Floats::from(0.0).is_below(lowered)).floats();
        let mut indices = [L::splat(0); 4];
        for (level, index) in indices[..3].iter_mut().enumerate() {
            *index = Self::index(rest, level);
            let step = index.to_float() * (1.0 / Self::scale(level)).into();
            rest = (rest - step) / factors.divisor(step, rest);
        }
        indices[3] = Self::index(rest, 3);
        Self(indices)
    }

    const fn scale(level: usize) -> f64 {
        (64u64 << (6 * level)) as f64
    }

    /// At a whole number this may be one less than the floor, which the next level makes up.
    #[inline(always)]
    fn index(rest: L::Floats, level: usize) -> L {
        nearest(rest.mul_add(Self::scale(level).into(), (-0.5).into())) & L::splat(127)
    }

    /// Adds the four entries.
    #[unroll(LanePrecision::<N, M>::TRIPS)]
    pub(super) fn add_entries<const N: usize, const M: u32>(
        &self,
        sums: &mut ColumnSums<L, N, M>,
        weight: Weight,
        table: &Levels,
    ) {
        let length = LanePrecision::<N, M>::LEN;
        let count = (length * BITS as usize).div_ceil(TABLE_BITS as usize);
        let (mut total, mut row) = (Fraction::<L, N, M>::zero(), Fraction::<L, N, M>::zero());
        for level in 0..4 {
            self.0[level]
                .load_rows(|index| &table[level][index.min(LAST_INDEX)], &mut row[..count]);
            total = Fraction::from_fn(count, |j| total[j] + row[j]);
        }
        // The table's digits are wider. Each ends inside one of ours, and spills into the one before.
        for j in 0..count {
            let end = (j + 1) * TABLE_BITS as usize;
            let position = (end - 1) / BITS as usize;
            let bits = (end - position * BITS as usize) as u32;
            if position < length {
                sums.add_at(position, weight, (total[j] & L::splat(mask(bits))) << (BITS - bits));
            }
            // The last may end two digits past ours.
            let beyond = position.saturating_sub(length) as u32;
            sums.add_at(position.min(length) - 1, weight, total[j] >> (bits + beyond * BITS));
        }
    }

    /// An eighth of the product of the real factors, exactly, in two digits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn factor<const N: usize, const M: u32>(&self) -> Fraction<L, N, M> {
        let [a, b, c, d] = self.0;
        let early = (a + L::splat(1 << 6)).mul_halves(b + L::splat(1 << 12));
        let late = (c + L::splat(1 << 18)).mul_halves(d + L::splat(1 << 24));
        let (early, late) = ([early << (BITS - 20)], [late << (BITS - 43)]);
        let mut product = ColumnSums::zeros(2);
        product.add_product::<FixedShape<1, 1>>(Weight::Plus(0), &early, &late, 0);
        product.carried()
    }

    /// Half the product of the turns, exactly, as its real and imaginary parts of two digits each.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn turn<const N: usize, const M: u32>(&self) -> [Fraction<L, N, M>; 2] {
        let [a, b, c, d] = self.0;
        // Each pair's product is halved, to make it a fraction.
        let early = [
            (L::splat(1 << 18) - a.mul_halves(b)) << (BITS - 19),
            ((a << 12) + (b << 6)) << (BITS - 19),
        ];
        let late = [
            (L::splat(1 << 42) - c.mul_halves(d)) << (BITS - 43),
            ((c << 24) + (d << 18)) << (BITS - 43),
        ];
        let (mut real, mut imaginary) = (ColumnSums::zeros(2), ColumnSums::zeros(2));
        real.add_product::<FixedShape<1, 1>>(Weight::Plus(1), &early[..1], &late[..1], 0);
        real.add_product::<FixedShape<1, 1>>(Weight::Minus(1), &early[1..], &late[1..], 0);
        imaginary.add_product::<FixedShape<1, 1>>(Weight::Plus(1), &early[..1], &late[1..], 0);
        imaginary.add_product::<FixedShape<1, 1>>(Weight::Plus(1), &early[1..], &late[..1], 0);
        [real.carried(), imaginary.carried()]
    }
}

/// The first `COUNT` terms of `Σ x^k/(first + step·k)!`, by Horner's rule.
#[unroll(COUNT)]
pub(super) fn taylor<F: FloatLanes, const COUNT: usize>(x: F, first: usize, step: usize) -> F {
    const RECIPROCALS: [f64; 13] = {
        let (mut reciprocals, mut k) = ([1.0; 13], 1);
        while k < reciprocals.len() {
            reciprocals[k] = reciprocals[k - 1] / k as f64;
            k += 1;
        }
        reciprocals
    };
    let mut sum = F::from(RECIPROCALS[first + step * (COUNT - 1)]);
    for k in (0..COUNT - 1).rev() {
        sum = sum.mul_add(x, RECIPROCALS[first + step * k].into());
    }
    sum
}
