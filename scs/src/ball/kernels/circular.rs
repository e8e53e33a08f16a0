//! `sin`, `cos` and `atan`, reduced by turning through the angles of `64^level + i·j`.

use super::algebraic::{inverse_root, inverse_root_error, quotient, quotient_error};
use super::exponential::lowered;
use super::fixed::{Fixed, MASK, UNIT};
use super::indices::{ENTRIES_ERROR, Indices};
use super::precision::Reduction::{Halvings, Steps, Tables};
use super::precision::{HALVINGS, Precision, Seed};
use super::series::{self, ALTERNATING, ATAN, COS, SIN};
use super::shapes::STEPS;
use super::steps::{self, Point};
use super::tables::{ANGLES, FIRST_TURNS};

/// No product of four turns has a larger modulus: the first is at most √2, and the rest add under 0.03%.
pub(crate) const LARGEST_TURN: f64 = 1.42;
/// All the steps together scale a point by 1.1644.
const GAIN: f64 = 1.17;

/// The error of a [`TurnedPoint`]'s coordinates, before or after [`TurnedPoint::unit`].
pub(crate) const fn direction_error<P: Precision>() -> f64 {
    let product = Fixed::<P>::MUL_ERROR;
    // The small angle is squared, and then multiplies its series.
    let small_point = product + series::error::<P>() + product;
    match P::REDUCTION {
        Tables => {
            let turn = 1.0;
            // The unit is half an inverse root, whose argument and halving each truncate.
            let unit = inverse_root_error::<P>() / 2.0 + 2.0;
            // The two coordinates' errors mix in the turn.
            let mixing = 2.0;
            LARGEST_TURN * (ENTRIES_ERROR + small_point + turn + unit) + mixing + product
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
    // An error in the turned point is divided by its abscissa, which is at least 1/2.
    let slope = 2.0;
    let reduction = match P::REDUCTION {
        Tables => ENTRIES_ERROR + slope,
        // A step's entry, and its turn of √2, fit in 4.
        Steps => 4.0 * STEPS as f64,
        // The turned ordinate is a difference of two products by the start's direction.
        Halvings => slope * 2.0 * (direction_error::<P>() + product),
    };
    // The series is multiplied by a quotient below 2^-23, which shrinks its error to under 1.
    let series = 1.0;
    reduction + quotient_error::<P>() + series + product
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
        Self::complete(&ANGLES, first, (rest >> 48) as usize, rest)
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

/// A cosine and a sine, both times a factor that a tangent need not remove.
pub(crate) struct TurnedPoint<P: Precision> {
    pub(crate) cos: Fixed<P>,
    pub(crate) sin: Fixed<P>,
    turn: Turn,
}

impl<P: Precision> TurnedPoint<P> {
    /// Of an angle below `π/4 + 2^-20`.
    #[inline(always)]
    pub(crate) fn new(angle: &Fixed<P>) -> Self {
        let small = |z: &Fixed<P>| {
            let [cos, sin_over_z] = COS.sum_with::<P, ALTERNATING>(&SIN, &z.square());
            Point { x: cos, y: z.mul(&sin_over_z) }
        };
        let untabled =
            |Point { x, y }| Self { cos: x, sin: y, turn: Turn { re: UNIT as i64, im: 0 } };
        if const { matches!(P::REDUCTION, Steps) } {
            return untabled(steps::direction(angle, small));
        }
        if const { matches!(P::REDUCTION, Halvings) } {
            let double = |Point::<P> { x, y }, _| Point {
                x: y.square().shl(1).complement(),
                y: y.mul(&x).shl(1),
            };
            return untabled((0..HALVINGS).fold(small(&angle.shr(HALVINGS.into())), double));
        }
        let first = FIRST_TURNS[(angle[0] >> 52) as usize] as usize;
        let indices = Indices::of_turns(first, angle[0].saturating_sub(ANGLES[0][first][0] + 1));
        let (Point { x: cos, y: sin }, turn) =
            (small(&indices.apply(&ANGLES, angle, -1)), indices.turn());
        Self {
            cos: cos.combine(turn.re, &sin, -turn.im),
            sin: sin.combine(turn.re, &cos, turn.im),
            turn,
        }
    }

    /// One over the factor.
    #[inline(always)]
    pub(crate) fn unit(&self) -> Fixed<P> {
        if const { matches!(P::REDUCTION, Steps) } {
            return steps::inverse_gain();
        }
        if const { matches!(P::REDUCTION, Halvings) } {
            return Fixed::from_first(UNIT);
        }
        let norm = (self.turn.re as i128).pow(2) + (self.turn.im as i128).pow(2);
        let quarter = [(norm >> 62) as u64, (norm >> 2) as u64 & MASK, (norm << 58) as u64 & MASK];
        inverse_root(&Fixed::from_fn(|j| quarter.get(j).copied().unwrap_or(0))).shr(1)
    }
}

/// `atan(y/x)`, for `x` in `[1/2, 1)`, and `y` below `x + 2^-60`.
#[inline(always)]
pub(crate) fn angle<P: Precision>(y: &Fixed<P>, x: &Fixed<P>) -> Fixed<P> {
    let small_angle = |y: &Fixed<P>, x: &Fixed<P>| {
        let z = quotient(y, x);
        z.mul(&ATAN.sum::<P, ALTERNATING>(&z.square()))
    };
    if const { matches!(P::REDUCTION, Steps) } {
        return steps::angle(Point { x: *x, y: *y }, |point| small_angle(&point.y, &point.x));
    }
    if const { matches!(P::REDUCTION, Halvings) } {
        let start = lowered(&seed_angle(&y.resized(), &x.resized()));
        let TurnedPoint { cos, sin, .. } = TurnedPoint::new(&start);
        // A start that is not zero is at least 2^-480. That moves the point out by far more than the
        // errors, so the divisor stays at least 1/2.
        let along = x.mul(&cos).add(&y.mul(&sin));
        return start.add(&small_angle(&y.mul(&cos).saturating_sub(&x.mul(&sin)), &along));
    }
    // Both margins exceed the rounding errors of the f64 arithmetic.
    let (near_y, near_x) = (y[0] as i64 as f64, x[0] as i64 as f64);
    let first = (near_y / near_x * (64.0 - 1e-12)) as i32;
    let z = (64.0 * near_y - first as f64 * near_x) / (64.0 * near_x + first as f64 * near_y);
    let rest = (z * UNIT as f64 * (1.0 - z * z * (1.0 / 3.0))) as i64 - (1 << 12);
    let indices = Indices::of_turns(first as usize, rest.max(0) as u64);
    let Turn { re, im } = indices.turn();
    indices.apply(&ANGLES, &small_angle(&y.combine(re, x, -im), &x.combine(re, y, im)), 1)
}

#[inline(never)]
fn seed_angle(y: &Fixed<Seed>, x: &Fixed<Seed>) -> Fixed<Seed> {
    angle(y, x)
}
