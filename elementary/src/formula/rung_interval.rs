//! Intervals with ends of `N` digits, and their arithmetic.
//!
//! An interval alone never decides a value that lies on its end. So this one also knows when its ends are not
//! attained, as where `tanh` saturates, and it shrinks to a point when that is provably the value, as at a tie.

use super::error::{
    FormulaError::{Undecided, Undefined},
    Step,
};
use super::literal::Range;
use super::separation::{Separation, lowest_bit};
use crate::Round::{self, Down, Up};
use crate::interval::{Interval, Whole};
use core::cmp::Ordering;
use scs::__private::called;
use scs::Scs;

/// A function's value, rounded down, and how that compares with the exact one.
type RoundedDown<const N: usize> = (Scs<N, 52>, Ordering);

/// The type of a result.
#[derive(Clone, Copy, PartialEq)]
pub enum Width {
    F32,
    F64,
}

/// A function that is constant between its jumps.
#[derive(Clone, Copy)]
pub enum StepFunction {
    /// That of zero is 0.
    Signum,
    Whole(Whole),
}

#[derive(Clone, Copy, Default)]
pub struct RungInterval<const N: usize> {
    pub range: Range<N>,
    /// Whether the value is certainly neither end. A point is not open.
    pub is_open: bool,
    /// If the value is algebraic. A point leaves it out, since its digits give it.
    pub(super) separation: Option<Separation>,
}

impl<const N: usize> RungInterval<N> {
    /// For a step that is certainly defined.
    pub(super) fn new(range: Range<N>, is_open: bool) -> Self {
        let is_open = is_open && !range.is_singleton();
        Self { range: Interval::known_to_hold(range.ends()), is_open, separation: None }
    }

    pub(super) fn point(value: Scs<N, 52>) -> Self {
        Self { range: Interval::known_to_hold([value; 2]), is_open: false, separation: None }
    }

    pub(super) fn as_point(&self) -> Option<Scs<N, 52>> {
        (!self.is_open && self.range.is_singleton()).then(|| self.range.ends()[0])
    }

    /// Arguments are exact, and so are many first steps. One evaluation then gives both ends. `None` if this is no
    /// point, or if the function is undefined there or has a pole.
    #[inline(always)]
    pub(super) fn at_a_point(
        &self,
        function: impl FnOnce(Scs<N, 52>) -> RoundedDown<N>,
    ) -> Option<Self> {
        Self::above(function(self.as_point()?))
    }

    /// `None` unless the exact value is finite.
    #[inline(always)]
    pub(super) fn above((lower, side): RoundedDown<N>) -> Option<Self> {
        if side.is_eq() {
            return lower.is_finite().then(|| Self::point(lower));
        }
        let range = Interval::known_to_hold([lower, lower.next_up()]);
        Some(Self { range, is_open: true, separation: None })
    }

    /// Likewise, for two operands.
    #[inline(always)]
    pub(super) fn at_points(
        &self,
        other: &Self,
        function: impl FnOnce(Scs<N, 52>, Scs<N, 52>, Round) -> RoundedDown<N>,
    ) -> Option<Self> {
        let y = other.as_point()?;
        self.at_a_point(|x| function(x, y, Down))
    }

    /// The sign, if it is certain.
    pub(super) fn sign(&self) -> Option<Ordering> {
        let [lower, upper] = self.range.ends().map(|end| match end.is_sign_negative() {
            _ if end.is_zero() => Ordering::Equal,
            true => Ordering::Less,
            false => Ordering::Greater,
        });
        (lower == upper || self.is_open && lower != upper.reverse()).then_some(lower.then(upper))
    }

    pub(super) fn may_be_zero(&self) -> bool {
        self.sign().is_none_or(Ordering::is_eq)
    }

    /// Passes an operand that may not be zero.
    pub(super) fn check_not_zero(&self) -> Step<()> {
        if self.sign().ok_or(Undecided)?.is_eq() { Err(Undefined) } else { Ok(()) }
    }

    /// An interval that rounds as the members do, to any grid whose boundaries `can_step` on.
    ///
    /// A boundary's last bit is clear here. So an open end whose last bit is clear may step inward, to a value that
    /// is no boundary and has none before it.
    pub(super) fn for_rounding(&self, can_step: impl Fn(Scs<N, 52>) -> bool) -> Range<N> {
        let inward = |end: Scs<N, 52>, step: fn(Scs<N, 52>) -> Scs<N, 52>| {
            // Zero is a boundary too.
            let is_boundary = self.is_open && end.is_finite() && end.digits()[N - 1] & 1 == 0;
            if is_boundary && can_step(end) && !step(end).is_zero() { step(end) } else { end }
        };
        let [lower, upper] = self.range.ends();
        Interval::known_to_hold([inward(lower, Scs::next_up), inward(upper, Scs::next_down)])
    }

    pub(super) fn separation(&self) -> Option<Separation> {
        self.separation.or_else(|| self.as_point().map(Separation::exact))
    }

    /// Ends an algebraic step.
    #[inline(always)]
    pub(super) fn bounded_by(mut self, separation: impl FnOnce() -> Option<Separation>) -> Self {
        if self.as_point().is_none() {
            self.separation = separation().and_then(Separation::if_useful);
            self.settle();
        }
        self
    }

    /// Shrinks to the shortest member, if the value is nearer to that than it could be without being it.
    #[inline(never)]
    fn settle(&mut self) {
        let (Some(separation), [lower, upper]) = (self.separation, self.range.ends()) else {
            return;
        };
        if !self.range.is_bounded() {
            return;
        }
        let (member, distance) = if self.may_be_zero() {
            (Scs::ZERO, separation)
        } else {
            let member = shortest_between(lower, upper);
            (member, separation.plus(Separation::exact(member)))
        };
        // Most steps stop at the first test, since no interval is narrower than its ends' last place.
        let (least, last_place) = (
            distance.least_exponent(),
            52 * (i64::from(lower.index().min(upper.index())) + 1 - N as i64),
        );
        if (last_place < least || member.is_zero())
            && upper
                .sub_round(lower, Up)
                .0
                .exponent()
                .is_some_and(|width| i64::from(width) <= least)
        {
            *self = Self::point(member);
        }
    }

    /// Of both operands together.
    #[inline(always)]
    pub(super) fn separation_with(
        &self,
        other: &Self,
        combine: impl FnOnce(Separation, Separation) -> Separation,
    ) -> Option<Separation> {
        Some(combine(self.separation()?, other.separation()?))
    }
}

/// The value whose last set bit is highest, between different finite ends that are not on both sides of zero.
fn shortest_between<const N: usize>(lower: Scs<N, 52>, upper: Scs<N, 52>) -> Scs<N, 52> {
    let is_negative = lower.is_sign_negative() && !lower.is_zero();
    let (near, far) = if is_negative { (upper, lower) } else { (lower, upper) };
    let mut digits = far.digits();
    let others = if near.index() == far.index() { near.digits() } else { [0; N] };
    let place = (0..N).find(|&j| digits[j] != others[j]).expect("the ends differ");
    // The far end, cut after the first bit in which they differ. Only the near end can be shorter.
    digits[place] &= u64::MAX << (digits[place] ^ others[place]).ilog2();
    digits[place + 1..].fill(0);
    let cut = Scs::from_digits(is_negative, far.index(), digits)
        .expect("it keeps the far end's first bit");
    if lowest_bit(near) > lowest_bit(cut) { near } else { cut }
}

// A result is open if moving an open operand, either way, certainly moves the result.
impl<const N: usize> RungInterval<N> {
    #[called]
    pub(super) fn neg(a: Self) -> Step<Self> {
        Ok(Self { range: -a.range, ..a })
    }

    #[called]
    pub(super) fn add(a: Self, b: Self) -> Step<Self> {
        // Zero has no last bit to count from.
        if a.sign() == Some(Ordering::Equal) {
            return Ok(b);
        } else if b.sign() == Some(Ordering::Equal) {
            return Ok(a);
        }
        let sum = a
            .at_points(&b, Scs::add_round)
            .unwrap_or_else(|| Self::new(a.range + b.range, a.is_open || b.is_open));
        Ok(sum.bounded_by(|| a.separation_with(&b, Separation::plus)))
    }

    #[called]
    pub(super) fn mul(a: Self, b: Self) -> Step<Self> {
        let moves = |x: &Self, by: &Self| x.is_open && (by.is_open || !by.may_be_zero());
        let product = a
            .at_points(&b, Scs::mul_round)
            .unwrap_or_else(|| Self::new(a.range * b.range, moves(&a, &b) || moves(&b, &a)));
        Ok(product.bounded_by(|| a.separation_with(&b, Separation::times)))
    }

    #[called]
    pub(super) fn div(a: Self, b: Self) -> Step<Self> {
        b.check_not_zero()?;
        let quotient = a.at_points(&b, Scs::div_round).unwrap_or_else(|| {
            Self::new(a.range / b.range, a.is_open || b.is_open && !a.may_be_zero())
        });
        Ok(quotient.bounded_by(|| a.separation_with(&b, |a, b| a.times(b.to_the(-1)))))
    }

    #[called]
    pub(super) fn is_below(a: Self, b: Self) -> Step<bool> {
        let gap = Self::add(a, Self::neg(b)?)?;
        if gap.range.lower() >= 0.0 {
            Ok(false)
        } else {
            gap.sign().map(Ordering::is_lt).ok_or(Undecided)
        }
    }

    #[called]
    pub(super) fn compare(a: Self, b: Self) -> Step<Ordering> {
        Self::add(a, Self::neg(b)?)?.sign().ok_or(Undecided)
    }
}
