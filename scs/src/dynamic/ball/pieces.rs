//! Functions beyond the tables, by Brent's method: the argument is cut into pieces, each twice as long as the last and
//! starting where that ended. Short pieces need many terms and long ones few, so binary splitting sums each in like time.

use super::DynBall;
use super::splitting::{SplitStep, sum_by_splitting};
use crate::Round;
use crate::ball::size::Size;
use crate::ball::{Algebraic, Angular, Exponential};
use crate::dynamic::ScsDyn;
use core::iter::from_fn;

/// Halving an argument to below two to minus this is cheaper than summing its first pieces.
const FIRST_BIT: i64 = 12;

/// Covers the roundings of under 30 pieces.
const GUARD_BITS: u32 = 16;

/// `Σ x^k/(d(1)···d(k))` from `k = 0`, for an exact `x` of at most 1/2 in magnitude.
///
/// Each term is under half the last, so the rest is under twice the first left out.
fn power_series(x: &ScsDyn, divisor: fn(u64) -> u64, bits: u32) -> DynBall {
    let gain = |k| i64::from(divisor(k).ilog2()) - x.exponent;
    let (mut count, mut gained) = (0, gain(1));
    while gained <= i64::from(bits) {
        count += 1;
        gained += gain(count + 1);
    }
    let step = |k| SplitStep { numerator: 1.into(), denominator: divisor(k).into(), weight: 1 };
    let (factor, exponent) = x.to_odd_integer();
    let sum = sum_by_splitting(count, &step, (factor, -exponent as usize), bits);
    sum.plus_one().widened(Size::power_of_two(1 - gained))
}

/// As many leading bits of a small value as it has zeros before them.
fn leading_piece(x: &ScsDyn) -> ScsDyn {
    x.draft().round((-x.exponent).clamp(FIRST_BIT, x.precision.into()) as u32, Round::Zero).0
}

/// An argument, halved until it is small.
struct Halved {
    rest: ScsDyn,
    halvings: u32,
    /// The working precision. Undoing a halving may cost two bits.
    bits: u32,
}

impl Halved {
    fn new(x: &DynBall) -> Self {
        let halvings = (x.middle.exponent + FIRST_BIT).max(0) as u32;
        let rest = x.middle.clone().scaled(-i64::from(halvings));
        Self { rest, halvings, bits: x.precision() + GUARD_BITS + 2 * halvings }
    }

    fn pieces(&self) -> impl Iterator<Item = ScsDyn> {
        let mut rest = DynBall::of(&self.rest, self.bits);
        from_fn(move || {
            let piece = rest.middle.is_normal().then(|| leading_piece(&rest.middle))?;
            rest = rest.sub(&DynBall::of(&piece, self.bits));
            Some(piece)
        })
    }
}

/// `e^x`, for an exact `x`. It reads no table, and its time grows with the bits before the point.
pub fn exp_by_pieces(x: &DynBall) -> DynBall {
    let halved = Halved::new(x);
    let factors = halved.pieces().map(|piece| power_series(&piece, |k| k, halved.bits));
    let root = factors.fold(DynBall::one(), |product, factor| product.mul(&factor));
    (0..halved.halvings).fold(root, |power, _| power.square()).at(x.precision())
}

/// The point `(x, y)`, turned by the angle whose sine and cosine are given.
fn rotated([y, x]: &[DynBall; 2], [sin, cos]: &[DynBall; 2]) -> [DynBall; 2] {
    [y.mul(cos).add(&x.mul(sin)), x.mul(cos).sub(&y.mul(sin))]
}

/// The sine and the cosine, likewise.
pub fn sin_cos_by_pieces(x: &DynBall) -> [DynBall; 2] {
    let halved = Halved::new(x);
    let points = halved.pieces().map(|piece| {
        let angle = DynBall::of(&piece, 2 * halved.bits);
        let argument = angle.square().middle.with_sign(true);
        let sin = power_series(&argument, |k| 2 * k * (2 * k + 1), halved.bits)
            .mul(&angle.at(halved.bits));
        let cos = DynBall::one().sub(&sin.square()).sqrt();
        [sin, cos]
    });
    let small = points.reduce(|point, turn| rotated(&point, &turn));
    let double = |[sin, cos]: [DynBall; 2], _| {
        [sin.mul(&cos).mul_pow2(1), DynBall::one().sub(&sin.square().mul_pow2(1))]
    };
    let point = (0..halved.halvings).fold(small.unwrap_or([0, 1].map(DynBall::whole)), double);
    point.map(|coordinate| coordinate.at(x.precision()))
}

/// A result's first piece, from a short evaluation. It leaves under `2^-16`.
fn first_piece(short: &DynBall, bits: u32) -> DynBall {
    DynBall::of(
        &short.middle.draft().round(short.middle.exponent.max(0) as u32 + 20, Round::Zero).0,
        bits,
    )
}

/// `ln x`, for an exact `x` above zero. Dividing by each piece's exponential brings it nearer to 1, and shows the next piece.
pub(super) fn ln(x: &DynBall) -> DynBall {
    // Near 1 the sum's absolute errors must be smaller.
    let zeros = (-x.minus_one().middle.exponent).clamp(0, x.precision().into()) as u32;
    let bits = x.precision() + GUARD_BITS + zeros;
    let (mut near_one, mut sum) = (x.at(bits), DynBall::new(0, bits));
    let mut piece = if zeros > 16 { sum.clone() } else { first_piece(&x.at(128).ln(), bits) };
    loop {
        (near_one, sum) = (near_one.mul(&piece.neg().exp()), sum.add(&piece));
        let excess = near_one.minus_one();
        if let Some(rest) = excess.at(2 * bits / 3).quadratic(-1) {
            return sum.add(&rest).at(x.precision());
        }
        piece = DynBall::of(&leading_piece(&excess.middle), bits);
    }
}

/// The angle of an exact point off the axes. Turning back by each piece brings it nearer to the axis, where the angle is
/// within `|t|³` of its tangent `t`.
pub(super) fn atan2(y: &DynBall, x: &DynBall) -> DynBall {
    let bits = y.precision() + GUARD_BITS + 32;
    let mut point = [y.at(bits), x.at(bits)];
    let (mut sum, mut piece) =
        (DynBall::new(0, bits), first_piece(&y.at(128).atan2(&x.at(128)), bits));
    loop {
        (point, sum) = (rotated(&point, &piece.neg().point_on_circle()), sum.add(&piece));
        let [y, x] = &point;
        let size = y.size().times(x.inverse_size());
        if 3 * size.exponent < sum.middle.exponent - i64::from(bits) || y.accuracy() < 64 {
            return sum
                .add(&y.div(x))
                .widened(size.times(size).times(size))
                .at(bits - GUARD_BITS - 32);
        }
        let short = (64 - size.exponent).min(bits.into()) as u32;
        piece = DynBall::of(&leading_piece(&y.at(short).div(&x.at(short)).middle), bits);
    }
}
