//! Rounding: the modes, and the two ways in which a result reaches the grid.
//!
//! [`guard`] decides from a guard digit with an error bound, or declines. [`exact`] always decides,
//! and alone handles overflow and underflow. Both ask [`Round::direction`].

pub(crate) mod exact;
pub(crate) mod guard;

use core::cmp::Ordering;

/// A rounding mode.
///
/// ```
/// use scs::{Round, Scs209};
///
/// let [below, above] = [Round::Down, Round::Up].map(|mode| Scs209::PI.to_f64_round(mode));
/// assert_eq!(below.next_up(), above);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Round {
    /// To the nearest value; a tie goes to the even one. Operators use this.
    #[default]
    NearestEven,
    /// To the nearest value; a tie goes away from zero.
    NearestAway,
    /// Toward +∞.
    Up,
    /// Toward −∞.
    Down,
    /// Toward zero.
    Zero,
    /// Away from zero.
    Away,
}

/// What a mode does to the magnitude of a value of known sign.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Direction {
    /// Takes the nearer neighbour.
    Nearest,
    /// Takes the smaller.
    Shrink,
    /// Takes the larger.
    Grow,
}

/// Where an exact magnitude lies, against one that is very near it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Side {
    Below,
    On,
    Above,
}

/// What the mode does to a value of this sign, for the sister crates.
#[inline(always)]
pub const fn direction(mode: Round, negative: bool) -> Direction {
    mode.direction(negative)
}

/// The part of a magnitude that lies below the last kept place.
#[derive(Clone, Copy)]
pub(crate) enum Tail {
    Zero,
    BelowHalf,
    Half,
    AboveHalf,
}

/// Where a magnitude ends up, against the exact one.
#[derive(Clone, Copy)]
pub(crate) enum Step {
    Exact,
    Dropped,
    Raised,
}

impl Round {
    /// Every mode.
    pub const ALL: [Self; 6] =
        [Self::NearestEven, Self::NearestAway, Self::Up, Self::Down, Self::Zero, Self::Away];

    #[inline(always)]
    pub(crate) const fn direction(self, negative: bool) -> Direction {
        match (self, negative) {
            (Self::NearestEven | Self::NearestAway, _) => Direction::Nearest,
            (Self::Zero, _) | (Self::Up, true) | (Self::Down, false) => Direction::Shrink,
            (Self::Away, _) | (Self::Up, false) | (Self::Down, true) => Direction::Grow,
        }
    }

    /// Rounds a magnitude whose kept part ends in the word `last`.
    #[inline(always)]
    pub(crate) const fn step(self, negative: bool, last: u64, tail: Tail) -> Step {
        let raise = match self.direction(negative) {
            Direction::Shrink => false,
            Direction::Grow => true,
            Direction::Nearest => {
                let tie_rises = matches!(self, Self::NearestAway) | (last & 1 == 1);
                tail as u8 + tie_rises as u8 > Tail::Half as u8
            }
        };
        match tail {
            Tail::Zero => Step::Exact,
            _ if raise => Step::Raised,
            _ => Step::Dropped,
        }
    }
}

impl Tail {
    /// From the first `width` bits of the tail, and whether any later bit is set.
    #[inline(always)]
    pub(crate) const fn new(leading: u64, width: u32, sticky: bool) -> Self {
        let half = 1 << (width - 1);
        match (leading >= half, sticky | (leading & (half - 1) != 0)) {
            (false, false) => Self::Zero,
            (false, true) => Self::BelowHalf,
            (true, false) => Self::Half,
            (true, true) => Self::AboveHalf,
        }
    }
}

impl Step {
    #[inline(always)]
    pub(crate) const fn increment(self) -> u64 {
        matches!(self, Self::Raised) as u64
    }

    /// The signed result against the exact value.
    #[inline(always)]
    pub(crate) const fn ordering(self, negative: bool) -> Ordering {
        match (self, negative) {
            (Self::Exact, _) => Ordering::Equal,
            (Self::Dropped, false) | (Self::Raised, true) => Ordering::Less,
            (Self::Dropped, true) | (Self::Raised, false) => Ordering::Greater,
        }
    }
}
