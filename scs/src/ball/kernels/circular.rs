//! `sin`, `cos` and `atan`, reduced by turning through the angles of `64^level + i·j`.

use super::algebraic::{quotient, quotient_error};
use super::exponential::lowered;
use super::fixed::{Fixed, UNIT};
use super::indices::{Ceilings, ENTRIES_ERROR, Indices};
use super::precision::Reduction::{Halvings, Steps, Tables};
use super::precision::{HALVINGS, Precision, Seed};
use super::series::{self, ALTERNATING, ATAN, COS, PLUS, SIN, TAN};
use super::shapes::STEPS;
use super::steps::{self, Point};
use super::tables::{ANGLES, FIRST_TURNS};
use crate::ball::Circular;
use crate::simd::ROUNDS_ONCE;

static CEILINGS: Ceilings = Ceilings::of(&ANGLES);

/// No product of four turns has a larger modulus: the first is at most √2, and the rest add under 0.03%.
pub(crate) const LARGEST_TURN: f64 = 1.42;
/// All the steps together scale a point by 1.1644.
const GAIN: f64 = 1.17;

/// No [`TurnedPoint`] has a larger modulus. In the tables it is the square of `1/cos(π/8)`, and 0.06% more.
pub(crate) const LARGEST_SCALE: f64 = 1.18;

/// The error of a [`TurnedPoint`]'s coordinates, with its scale or without.
pub(crate) const fn direction_error<P: Precision>() -> f64 {
    let product = Fixed::<P>::MUL_ERROR;
    // The small angle is squared, and then multiplies its series.
    let small_point = product + series::error::<P>() + product;
    match P::REDUCTION {
        Tables => {
            let (halving, turn) = (1.0, 1.5);
            let half_angle = halving + ENTRIES_ERROR + series::odd_error::<P>() + turn;
            // The sine takes three squares, and the scale two.
            LARGEST_SCALE * 2.0 * half_angle + (3.0 + 2.0) * product + quotient_error::<P>()
        }
        Steps => {
            // A turn truncates both coordinates, so it errs by √2.
            let (entry, turn, inverse_gain) = (1.0, 1.5, 1.0);
            GAIN * (STEPS as f64 * (entry + turn) + small_point + inverse_gain) + product
        }
        Halvings => {
            // Each doubling doubles the sine's error and adds a doubled product's to both coordinates,
            // which sums to 4 products made before the first. The cosine's error then feeds back.
            let (products, feedback) = (4.0, 4.0);
            (1 << HALVINGS) as f64 * products * feedback * product
        }
    }
}

/// The error of [`angle`].
pub(crate) const fn angle_error<P: Precision>() -> f64 {
    let product = Fixed::<P>::MUL_ERROR;
    // An error in the turned point is divided by its `x`, which is at least 1/2.
    let slope = 2.0;
    let reduction = match P::REDUCTION {
        Tables => ENTRIES_ERROR + slope,
        // A step's entry, and its turn of √2, fit in 4.
        Steps => 4.0 * STEPS as f64,
        // The turned ordinate is a difference of two products by the start's direction.
        Halvings => slope * 2.0 * (direction_error::<P>() + product),
    };
    reduction + quotient_error::<P>() + series::odd_error::<P>()
}

/// A complex number of two first digits.
#[derive(Clone, Copy)]
struct Turn {
    re: i64,
    im: i64,
}

impl Indices {
    /// `rest`, below `2^-5.6`, is a lower bound on the angle that the first turn leaves. What all
    /// four leave is below `2^-23.5`.
    #[inline(always)]
    fn of_turns(first: usize, rest: u64) -> Self {
        Self::complete(&CEILINGS, first, (rest >> 48) as usize, rest)
    }

    /// The product of the four, exactly. Its modulus is from 1 to [`LARGEST_TURN`].
    #[inline(always)]
    fn turn(self) -> Turn {
        let [a, b, c, d] = self.0.map(|j| j as i64);
        let early = Turn { re: (1 << 18) - a * b, im: (a << 12) + (b << 6) };
        let late = Turn { re: (1 << 42) - c * d, im: (c << 24) + (d << 18) };
        Turn {
            re: early.re * late.re - early.im * late.im,
            im: early.re * late.im + early.im * late.re,
        }
    }
}

/// Whether coordinates must have their true size, or only the right ratio.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum WantedSize {
    True,
    Any,
}

/// The point at an angle, times a scale that a tangent need not remove.
///
/// The tables give a point at half the angle, whose square this is. That takes one series and a quotient,
/// where the whole angle would take two series and an inverse root.
pub(crate) struct TurnedPoint<P: Precision> {
    point: Point<P>,
    /// The square of each coordinate. Only the reduction by tables sets them.
    squares: Point<P>,
}

impl<P: Precision> TurnedPoint<P> {
    /// Of an angle below `π/4 + 2^-20`.
    #[inline(always)]
    pub(crate) fn new(angle: &Fixed<P>) -> Self {
        if const { !matches!(P::REDUCTION, Tables) } {
            let squares = Point { x: Fixed::ZERO, y: Fixed::ZERO };
            return Self { point: untabled_point(angle), squares };
        }
        let half = angle.shr_within_digit(1);
        let first = FIRST_TURNS[(half[0] >> 52) as usize] as usize;
        let indices = Indices::of_turns(first, CEILINGS.left_by(0, first, half[0]));
        let z = indices.apply(&ANGLES, &half, -1);
        let tangent = TAN.odd_sum::<P, PLUS>(&z);
        let (Turn { re, im }, one) = (indices.turn(), Fixed::from_first(UNIT));
        let (x, y) = (one.combine(re, &tangent, -im), one.combine(im, &tangent, re));
        Self { squares: Point { x: x.square(), y: y.square() }, point: Point { x, y } }
    }

    #[inline(always)]
    pub(crate) fn coordinate(&self, function: Circular, size: WantedSize) -> Fixed<P> {
        let (Self { point, squares }, is_sine) = (self, function == Circular::Sin);
        if const { matches!(P::REDUCTION, Tables) } {
            let scale = squares.x.add(&squares.y);
            let scaled = if is_sine {
                point.x.add(&point.y).square().saturating_sub(&scale)
            } else {
                squares.x.sub(&squares.y)
            };
            return if size == WantedSize::True { quotient(&scaled, &scale) } else { scaled };
        }
        let scaled = if is_sine { &point.y } else { &point.x };
        let has_gain = const { matches!(P::REDUCTION, Steps) } && size == WantedSize::True;
        if has_gain { scaled.mul(&steps::inverse_gain()) } else { *scaled }
    }
}

/// Steps scale it by their gain, and halvings leave it on the unit circle.
#[inline(always)]
fn untabled_point<P: Precision>(angle: &Fixed<P>) -> Point<P> {
    let small = |z: &Fixed<P>| {
        let [cos, sin_over_z] = COS.sum_with::<P, ALTERNATING>(&SIN, &z.square());
        Point { x: cos, y: z.mul(&sin_over_z) }
    };
    if const { matches!(P::REDUCTION, Steps) } {
        return steps::direction(angle, small);
    }
    let double =
        |Point::<P> { x, y }, _| Point { x: y.square().shl(1).complement(), y: y.mul(&x).shl(1) };
    (0..HALVINGS).fold(small(&angle.shr(HALVINGS.into())), double)
}

/// `atan(y/x)`, for `x` in `[1/2, 1)`, and `y` below `x + 2^-60`.
#[inline(always)]
pub(crate) fn angle<P: Precision>(y: &Fixed<P>, x: &Fixed<P>) -> Fixed<P> {
    let small_angle = |y: &Fixed<P>, x: &Fixed<P>| ATAN.odd_sum::<P, ALTERNATING>(&quotient(y, x));
    if const { matches!(P::REDUCTION, Steps) } {
        return steps::angle(Point { x: *x, y: *y }, |point| small_angle(&point.y, &point.x));
    }
    if const { matches!(P::REDUCTION, Halvings) } {
        let start = lowered(&seed_angle(&y.resized(), &x.resized()));
        let Point { x: cos, y: sin } = untabled_point(&start);
        // A start that is not zero is at least 2^-480. That moves the point out by far more than the
        // errors, so the divisor stays at least 1/2.
        let along = x.mul(&cos).add(&y.mul(&sin));
        return start.add(&small_angle(&y.mul(&cos).saturating_sub(&x.mul(&sin)), &along));
    }
    // Both margins exceed the rounding errors of the f64 arithmetic. Adding an offset rounds to the unit of
    // its last bit, which is quicker than a cast. At a whole ratio, `first` may be one below the floor.
    const WHOLE: f64 = (3u64 << 51) as f64;
    const FINE: f64 = (3u64 << 7) as f64;
    let (near_y, near_x) = (y[0] as i64 as f64, x[0] as i64 as f64);
    let ratio = near_y * (64.0 - 1e-12) / near_x;
    // A sum that rounds twice, as on the x87, could come out above the floor.
    let first = if ROUNDS_ONCE { (ratio - 0.5 + WHOLE).to_bits() as u8 } else { ratio as u8 };
    let step = f64::from(first);
    let z = (64.0 * near_y - step * near_x) / (64.0 * near_x + step * near_y);
    let rest =
        ((z + FINE - z * z * (z * (1.0 / 3.0))).to_bits().saturating_sub(FINE.to_bits() + 2)) << 16;
    let indices = Indices::of_turns(first.into(), rest);
    let Turn { re, im } = indices.turn();
    indices.apply(&ANGLES, &small_angle(&y.combine(re, x, -im), &x.combine(re, y, im)), 1)
}

#[inline(never)]
fn seed_angle(y: &Fixed<Seed>, x: &Fixed<Seed>) -> Fixed<Seed> {
    angle(y, x)
}
