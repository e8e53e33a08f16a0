//! The circular functions, and the angle of a point.
//!
//! The signs of an end's sine and cosine give its quadrant. They are correctly rounded, so that is exact however
//! large the angle is, and nothing here needs π.

use super::arithmetic::Position;
use super::sets::{greatest, least};
use super::{Decoration, Endpoint, Interval};
use crate::Round::{Down, Up};
use scs::__private::called;

/// The quadrants, each named for the axis at which it starts.
#[derive(Clone, Copy)]
enum Axis {
    Right,
    Top,
    Left,
    Bottom,
}

/// An end's place on the circle.
struct CirclePoint<T> {
    /// Rounded down.
    sine: T,
    /// Likewise.
    cosine: T,
    /// Both are irrational at every rational angle but zero.
    is_exact: bool,
    quadrant: Axis,
}

impl<T: Endpoint> CirclePoint<T> {
    /// `None` for an infinite angle, or one too large to reduce.
    #[inline(always)]
    fn new(angle: T) -> Option<Self> {
        let (sine, cosine) = T::sin_cos_round(angle, Down);
        let quadrant = match (sine.partial_cmp(&T::ZERO)?.is_ge(), cosine >= T::ZERO) {
            (true, true) => Axis::Right,
            (true, false) => Axis::Top,
            (false, false) => Axis::Left,
            (false, true) => Axis::Bottom,
        };
        Some(Self { sine, cosine, is_exact: angle == T::ZERO, quadrant })
    }
}

/// An interval of angles that does not cross all four axes.
struct Sector<T> {
    start: CirclePoint<T>,
    end: CirclePoint<T>,
    crossings: u8,
}

impl<T: Endpoint> Sector<T> {
    #[inline(always)]
    fn new(angles: Interval<T>) -> Option<Self> {
        let (start, end) = (CirclePoint::new(angles.lower)?, CirclePoint::new(angles.upper)?);
        let crossings = (end.quadrant as u8).wrapping_sub(start.quadrant as u8) % 4;
        // With no further turn the width is under `crossings + 1` quadrants, and with one it is over `crossings + 3`.
        // The limit lies between those, by more than 1 on each side.
        let limit = 1.5 * f64::from(crossings + 2);
        (T::member_to_f64(angles.width(), Up) < limit).then_some(Self { start, end, crossings })
    }

    #[inline(always)]
    fn crosses(&self, axis: Axis) -> bool {
        (axis as u8).wrapping_sub(self.start.quadrant as u8 + 1) % 4 < self.crossings
    }

    #[inline(always)]
    fn sines(&self) -> Interval<T> {
        self.range(|point| point.sine, Axis::Bottom, Axis::Top)
    }

    #[inline(always)]
    fn cosines(&self) -> Interval<T> {
        self.range(|point| point.cosine, Axis::Left, Axis::Right)
    }

    #[inline(always)]
    fn range(&self, wave: impl Fn(&CirclePoint<T>) -> T, trough: Axis, crest: Axis) -> Interval<T> {
        let (start, end) = (&self.start, &self.end);
        let above = |point: &CirclePoint<T>| {
            if point.is_exact { wave(point) } else { T::next_up(wave(point)) }
        };
        Interval::bare(
            if self.crosses(trough) { -T::ONE } else { least(wave(start), wave(end)) },
            if self.crosses(crest) { T::ONE } else { greatest(above(start), above(end)) },
        )
    }
}

impl<T: Endpoint> Interval<T> {
    /// The sines and the cosines. An end from [`2^MAX_ANGLE_EXP`](scs::MAX_ANGLE_EXP) on gives `[−1, 1]`.
    #[called]
    pub fn sin_cos(self) -> (Self, Self) {
        let waves = Sector::new(self)
            .map_or([self.any_wave(); 2], |sector| [sector.sines(), sector.cosines()]);
        waves.map(|wave| wave.decorated(self.decoration)).into()
    }

    /// The values of a wave over a whole turn, or over no angles.
    fn any_wave(self) -> Self {
        if self.is_empty() { self } else { Self::bare(-T::ONE, T::ONE) }
    }

    /// The sines, as in [`sin_cos`](Self::sin_cos).
    #[called]
    pub fn sin(self) -> Self {
        Sector::new(self)
            .map_or_else(|| self.any_wave(), |sector| sector.sines())
            .decorated(self.decoration)
    }

    /// The cosines, as in [`sin_cos`](Self::sin_cos).
    #[called]
    pub fn cos(self) -> Self {
        Sector::new(self)
            .map_or_else(|| self.any_wave(), |sector| sector.cosines())
            .decorated(self.decoration)
    }

    /// The tangents. Across a pole, or from [`2^MAX_ANGLE_EXP`](scs::MAX_ANGLE_EXP) on, they are all reals.
    #[called]
    pub fn tan(self) -> Self {
        let is_smooth =
            |sector: Sector<T>| !sector.crosses(Axis::Top) && !sector.crosses(Axis::Bottom);
        if self.is_empty() || Sector::new(self).is_some_and(is_smooth) {
            self.rising(T::tan_round).decorated(self.decoration)
        } else {
            Self::ENTIRE.decorated(Decoration::Trv)
        }
    }

    /// The angles in `(−π, π]` of the points `(other, self)`, the origin left out.
    #[called]
    pub fn atan2(self, other: Self) -> Self {
        let (y, x) = (self, other);
        let step = if !y.contains(T::ZERO) || x.lower > T::ZERO {
            Decoration::Com
        } else if x.upper >= T::ZERO {
            Decoration::Trv
        } else if y.lower < T::ZERO {
            // It jumps on the negative axis.
            Decoration::Def
        } else {
            Decoration::Dac
        };
        y.angles(x).decorated(y.decoration_with(&x).and(step))
    }

    fn angles(self, x: Self) -> Self {
        let y = self;
        if y.is_empty() || x.is_empty() || y == Self::ZERO && x == Self::ZERO {
            return Self::EMPTY;
        }
        let half_turn = |mode| T::atan2_round(T::ZERO, -T::ONE, mode);
        let (is_left, is_right) = (x.lower < T::ZERO, x.upper > T::ZERO);
        match y.position(T::ZERO) {
            Position::At => Self::bare(
                if is_right { T::ZERO } else { half_turn(Down) },
                if is_left { half_turn(Up) } else { T::ZERO },
            ),
            Position::Above => Self::bare(
                T::atan2_round(if is_right { y.lower() } else { y.upper }, x.upper, Down),
                T::atan2_round(if is_left { y.lower() } else { y.upper }, x.lower, Up),
            ),
            // The angle jumps from −π to π on the negative axis.
            _ if is_left && y.upper >= T::ZERO => Self::bare(-half_turn(Up), half_turn(Up)),
            Position::Below => -(-y).angles(x),
            Position::Across => y.rising(|ordinate, mode| T::atan2_round(ordinate, x.lower, mode)),
        }
    }
}
