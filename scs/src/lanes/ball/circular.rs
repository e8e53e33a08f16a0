//! Sines and cosines, and the angle of a point.

use super::fraction::Weight::{Minus, Plus};
use super::fraction::{ColumnSums, FixedShape, Fraction, Short, nearest, pow2, product_error};
use super::reduction::{ENTRIES_ERROR, LaneIndices, TableFactors, taylor};
use super::series::{self, ATAN, COS, SIN};
use super::{LaneBall, SHIFT_ERROR, carried, sign_if};
use crate::ball::kernels::circular::LARGEST_TURN;
use crate::ball::kernels::constants::PI;
use crate::ball::kernels::tables::ANGLES;
use crate::ball::{Algebraic, Angular, Circular};
use crate::lanes::kernels::heads::is_negative;
use crate::simd::Lanes;
use scs_macros::inline_closures;

/// The error of a coordinate's two products by a turn's parts, which have two digits.
const TURN_ERROR: f64 = 2.0 * product_error(2) as f64;

/// A sine and a cosine, both times a scale that a tangent need not remove.
pub(crate) struct ScaledPoint<L: Lanes, const N: usize, const M: u32> {
    pub(crate) sin: LaneBall<L, N, M>,
    pub(crate) cos: LaneBall<L, N, M>,
    turn: [Fraction<L, N, M>; 2],
}

impl<L: Lanes, const N: usize, const M: u32> ScaledPoint<L, N, M> {
    #[inline(always)]
    fn of(&self, function: Circular) -> &LaneBall<L, N, M> {
        if function == Circular::Sin { &self.sin } else { &self.cos }
    }

    /// The turn's modulus.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn scale(&self) -> LaneBall<L, N, M> {
        let mut sums = ColumnSums::zeros(LaneBall::<L, N, M>::LEN);
        for part in &self.turn {
            sums.add_product::<FixedShape<2, 3>>(Plus(0), &part[..2], &part[..2], 0);
        }
        LaneBall::new(L::splat(0), &sums.carried(), L::splat(2), TURN_ERROR.into()).sqrt()
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Way {
    Forward,
    Back,
}

/// `(x + i·y)·(re ± i·im)`, for a result in the first quadrant. `TURN_ERROR` ulps are added to the imaginary part to
/// keep it from going below zero, which doubles that part's error bound.
#[cfg_attr(not(debug_assertions), inline(always))]
fn turned<L: Lanes, const N: usize, const M: u32>(
    [x, y]: [&Fraction<L, N, M>; 2],
    [re, im]: &[Fraction<L, N, M>; 2],
    way: Way,
) -> [Fraction<L, N, M>; 2] {
    let length = LaneBall::<L, N, M>::LEN;
    let (with, against) =
        if way == Way::Forward { (Plus(0), Minus(0)) } else { (Minus(0), Plus(0)) };
    let (mut real, mut imaginary) = (ColumnSums::zeros(length), ColumnSums::zeros(length));
    real.add_product::<Short<2, N, M>>(Plus(0), &re[..2], &x[..length], 0);
    real.add_product::<Short<2, N, M>>(against, &im[..2], &y[..length], 0);
    imaginary.add_product::<Short<2, N, M>>(Plus(0), &re[..2], &y[..length], 0);
    imaginary.add_product::<Short<2, N, M>>(with, &im[..2], &x[..length], 0);
    imaginary.add_ulps(TURN_ERROR as i64);
    [real.carried(), imaginary.carried()]
}

impl<L: Lanes, const N: usize, const M: u32> LaneBall<L, N, M> {
    #[inline(always)]
    #[inline_closures]
    pub(crate) fn direction(&self) -> ScaledPoint<L, N, M> {
        L::called(|| {
            // The magnitude is quarters·π/2 ± angle, with the angle below π/4 + 2^-20.
            let ((magnitude, error), length) = (self.mixed(), Self::LEN);
            let quarters = nearest(self.near() * core::f64::consts::FRAC_2_PI.into());
            let mut sums = ColumnSums::<L, N, M>::of(&magnitude[..length + 1]);
            sums.add_multiple(Minus(0), quarters + quarters, &PI, 0);
            let (angle, is_short) = sums.magnitude();

            // These terms leave the sine too small and the cosine too large, each by under 2^-33.
            let near = angle[1].to_float() * (1.0 / (1u64 << 52) as f64).into();
            let tangent =
                near * taylor::<_, 6>(-(near * near), 1, 2) / taylor::<_, 7>(-(near * near), 0, 2);
            let indices = LaneIndices::<L>::new(TableFactors::Turns, tangent);
            let mut sums = ColumnSums::<L, N, M>::of(&angle[1..length + 1]);
            indices.add_entries(&mut sums, Minus(0), &ANGLES);
            let z = sums.carried();
            let square = ColumnSums::product(Plus(0), &z, &z).carried();
            let half_cos = COS.half_sum(Minus(0), &square);
            let half_sin =
                ColumnSums::product(Plus(0), &z, &SIN.half_sum(Minus(0), &square)).carried();
            let turn = indices.turn();
            let [cos, sin] = turned([&half_cos, &half_sin], &turn, Way::Forward);

            // The point has been halved twice. Each half has its series' error or a product's, and the
            // square's at a slope of 1/4.
            let angle_error = error
                + (ColumnSums::<L, N, M>::MULTIPLE_ERROR + SHIFT_ERROR + ENTRIES_ERROR).into();
            let halves_error = series::error(length) + 1.25 * Self::PRODUCT_ERROR + 1.0;
            let error = carried(angle_error, LARGEST_TURN / 4.0)
                + (LARGEST_TURN / 2.0 * halves_error + 2.0 * TURN_ERROR).into();
            let (zero, two) = (L::splat(0), L::splat(2));
            let (sin, cos) =
                (Self::new(sign_if(is_short), &sin, two, error), Self::new(zero, &cos, two, error));
            let (is_odd, half_turn) = (is_negative(quarters << 63), (quarters >> 1) << 63);
            let (sin, cos) =
                (Self::select(is_odd, &cos, &sin), Self::select(is_odd, &sin.neg(), &cos));
            ScaledPoint {
                sin: sin.with_sign(sin.sign ^ half_turn ^ self.sign),
                cos: cos.with_sign(cos.sign ^ half_turn),
                turn,
            }
        })
    }
}

impl<L: Lanes, const N: usize, const M: u32> Angular for LaneBall<L, N, M> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn circular(&self, function: Circular) -> Self {
        let point = self.direction();
        point.of(function).div(&point.scale())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn circular_ratio(&self, [dividend, divisor]: [Circular; 2]) -> Self {
        let point = self.direction();
        point.of(dividend).div(point.of(divisor))
    }

    #[inline(always)]
    #[inline_closures]
    fn atan2(&self, x: &Self) -> Self {
        L::called(|| {
            let (length, zero, one) = (Self::LEN, L::splat(0), L::splat(1));
            let is_steep = (self.exponent + one.keep(self.fraction[0].exceeds(x.fraction[0])))
                .exceeds(x.exponent);
            let (small, large) = (Self::select(is_steep, x, self), Self::select(is_steep, self, x));
            let gap = large.exponent - small.exponent;
            let rise = small.fraction.shr_far(gap, length);

            let indices =
                LaneIndices::<L>::new(TableFactors::Turns, rise.near() / large.fraction.near());
            let [run, rise] = turned([&large.fraction, &rise], &indices.turn(), Way::Back);
            let run = Self::new(zero, &run, zero, TURN_ERROR.into());
            let (tangent, tangent_error) =
                Self::new(zero, &rise, zero, (2.0 * TURN_ERROR).into()).div(&run).mixed();
            let z = &tangent[1..length + 1];
            let square = ColumnSums::<L, N, M>::product(Plus(0), z, z).carried();
            let mut sums = ColumnSums::product(Plus(1), z, &ATAN.half_sum(Minus(0), &square));
            indices.add_entries(&mut sums, Plus(0), &ANGLES);

            // In eighths of a turn: 0 + that, 2 ∓ that, or 4 − that.
            let is_behind = is_negative(x.sign);
            let mut total = sums.after_whole(L::splat(u64::MAX).keep(is_steep ^ is_behind));
            let eighths = L::select(is_steep, L::splat(2), L::splat(4).keep(is_behind));
            total.add_multiple(Plus(0), eighths, &PI, 0);

            // The tangent shrinks the series' error to under 1.
            let series_error = 1.0;
            let own_error = series_error
                + 2.0 * Self::PRODUCT_ERROR
                + ENTRIES_ERROR
                + ColumnSums::<L, N, M>::MULTIPLE_ERROR;
            let point_error = carried(small.error * pow2(zero - gap) + SHIFT_ERROR.into(), 2.0)
                + carried(large.error, 1.0);
            Self::from_mixed(
                self.sign,
                &total.carried(),
                point_error + tangent_error + own_error.into(),
            )
        })
    }
}
