//! The leading digits of a sum of columns, and their rounding.

use super::term::Entry;
use crate::Scs;
use crate::digits::{Scratch, carry_into};
use crate::round::exact::{Beyond, Exact};
use crate::round::guard::Goal;
use core::cmp::Ordering;

pub(super) enum Outcome<const N: usize, const M: u32> {
    /// Exactly zero, whose sign the terms decide.
    Zero,
    Rounded((Scs<N, M>, Ordering)),
}

#[derive(Clone, Copy)]
struct Digit {
    column: i32,
    value: i64,
}

/// The last `4N` digits, of those that are not zero.
///
/// Digits lie in `[−β/2, β/2)`. So a borrow leaves no run of ones across a gap, and each digit
/// outweighs all those below it, by about half a unit.
pub(super) struct Leading<const N: usize, const M: u32> {
    ring: [[Digit; N]; 4],
    count: usize,
}

impl<const N: usize, const M: u32> Leading<N, M> {
    /// From distinct columns in rising order.
    pub(super) fn new(entries: impl Iterator<Item = Entry>) -> Self {
        let mut leading = Self { ring: [[Digit { column: 0, value: 0 }; N]; 4], count: 0 };
        let mut carry = Entry::default();
        for entry in entries {
            leading.drain(&mut carry, entry.column);
            carry = Entry { value: carry.value + entry.value, ..entry };
        }
        leading.drain(&mut carry, i32::MAX);
        leading
    }

    #[inline(always)]
    fn drain(&mut self, carry: &mut Entry, end: i32) {
        while carry.value != 0 && carry.column < end {
            let value = (carry.value as i64) << (64 - M) >> (64 - M);
            if value != 0 {
                self.ring.as_flattened_mut()[self.count % (4 * N)] =
                    Digit { column: carry.column, value };
                self.count += 1;
            }
            *carry = Entry { column: carry.column + 1, value: (carry.value - value as i128) >> M };
        }
    }

    /// From the most significant down.
    pub(super) fn entries(&self) -> impl Iterator<Item = Entry> {
        let digits = (0..self.count)
            .rev()
            .take(4 * N)
            .map(|place| self.ring.as_flattened()[place % (4 * N)]);
        digits.map(|Digit { column, value }| Entry { column, value: value.into() })
    }

    /// Rounds the sum, to which something of magnitude below `β^rest` may have to be added.
    ///
    /// If this declines, every digit is among the first `N + 2` places or at most at `rest`.
    pub(super) fn round(&self, rest: Option<i32>, goal: Goal) -> Option<Outcome<N, M>> {
        let Some(first) = self.entries().next() else {
            return rest.is_none().then_some(Outcome::Zero);
        };
        // The first digit may turn to zero when the others are made positive. A guard digit remains.
        let last_kept = first.column - (N as i32 + 1);
        let next = self.entries().find(|entry| entry.column < last_kept);
        let outweighs_rest = |column: i32| rest.is_none_or(|rest| column > rest);
        let rounded = |below: i128| self.round_kept(first, below.signum() as i64, goal);
        if rest.is_none() || next.is_some_and(|next| outweighs_rest(next.column)) {
            return Some(Outcome::Rounded(rounded(next.map_or(0, |next| next.value))));
        }
        let (lower, upper) = outweighs_rest(last_kept).then(|| (rounded(-1), rounded(1)))?;
        goal.agreed(lower, upper).map(Outcome::Rounded)
    }

    /// The first `N + 2` places, and less than a unit of the given sign.
    fn round_kept(&self, first: Entry, below: i64, goal: Goal) -> (Scs<N, M>, Ordering) {
        let sign = first.value.signum() as i64;
        let mut room = Scratch::<N, 2>::new();
        let digits = room.take(N + 2);
        for entry in self.entries() {
            let Some(digit) = digits.get_mut((first.column - entry.column) as usize) else { break };
            *digit = (sign * entry.value as i64) as u64;
        }
        carry_into::<M>(digits, (sign * below).min(0));
        let kept = Exact::new(sign < 0, first.column.into(), digits);
        Scs::round_digits(kept, Beyond::when(below != 0), goal.mode())
    }
}
