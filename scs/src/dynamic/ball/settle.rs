//! The one loop that rounds formulas on run-time balls.

use super::DynBall;
use crate::Round;
use crate::digits::bits::field;
use crate::dynamic::ScsDyn;
use core::cmp::Ordering;

/// A result whose exponent is beyond this is out of every format's range, so its bits do not matter.
const FAR_EXPONENT: u64 = (1 << 30) + (1 << 26);

/// Given a result's position and a rounding boundary that its narrow ball holds, the result, if a theorem gives it.
pub(crate) type Theorem<'a> = &'a dyn Fn(usize, &ScsDyn) -> Option<ScsDyn>;

/// The precisions of a loop.
#[derive(Clone, Copy)]
pub(crate) struct Effort {
    /// A result's bits. It is rounded to odd, so with two to spare it then rounds as the exact value does.
    pub(crate) wanted: u32,
    pub(crate) first: u32,
    /// The loop gives up beyond this.
    pub(crate) most: u32,
}

impl Effort {
    /// For a formula that usually loses this many bits, and rarely more than a few times the result's.
    pub(crate) fn usual(wanted: u32, lost_bits: u32) -> Self {
        Self { wanted, first: wanted + lost_bits + 10, most: 8 * wanted + 8192 }
    }

    /// Evaluates `formula` at rising precisions, until each of its balls decides a result. One that is still open at
    /// the end is `None`.
    pub(crate) fn settle<const K: usize>(
        self,
        formula: &dyn Fn(u32) -> [DynBall; K],
        theorem: Theorem<'_>,
    ) -> [Option<ScsDyn>; K] {
        let (mut results, mut bits) = ([const { None }; K], self.first);
        loop {
            let mut lacking = None;
            for (position, (result, ball)) in results.iter_mut().zip(&formula(bits)).enumerate() {
                if result.is_none() {
                    *result = ball.to_odd(self.wanted).or_else(|| {
                        let boundary = ball.boundary(self.wanted)?;
                        theorem(position, &boundary)
                    });
                }
                if result.is_none() {
                    lacking = lacking.max(Some(self.lack(ball, bits)));
                }
            }
            match lacking {
                Some(more) if bits < self.most => bits = bits.saturating_add(more).min(self.most),
                _ => return results,
            }
        }
    }

    /// The bits to add: those seen to be lost and a margin, or as many again if the ball shows nothing. The margin
    /// grows with the precision, so that all the attempts cost a few times the last.
    fn lack(self, ball: &DynBall, bits: u32) -> u32 {
        match ball.accuracy() {
            ..=0 => bits,
            accuracy => {
                (i64::from(self.wanted) - accuracy).max(0) as u32 + 16 + (bits - self.wanted) / 2
            }
        }
    }
}

impl DynBall {
    /// Every member, rounded to odd at this precision, if they agree. A ball that is far out of range gives its midpoint.
    pub fn to_odd(&self, bits: u32) -> Option<ScsDyn> {
        let is_point = self.is_exact();
        (is_point || self.is_clear_of_boundaries(i64::from(bits) - 1) || self.is_far_out()).then(
            || {
                let (value, side) = self.middle.draft().round(bits, Round::Zero);
                ScsDyn::odd((value, if is_point { side } else { Ordering::Less }))
            },
        )
    }

    /// Whether its members have one sign, and are far above every format's range or far below it.
    pub(crate) fn is_far_out(&self) -> bool {
        self.middle.is_normal()
            && self.middle.exponent.unsigned_abs() > FAR_EXPONENT
            && self.accuracy() > 0
    }

    /// Whether it holds no value of this many bits.
    ///
    /// If the `n` bits after those are alike and the next differs, the midpoint is at least the worth of that one from
    /// the nearest such value.
    fn is_clear_of_boundaries(&self, bits: i64) -> bool {
        let (words, end) = (self.middle.words(), self.accuracy().min(self.precision().into()));
        let flip = field::<64>(words, bits, 1).wrapping_neg();
        let mut start = bits;
        while start < end {
            let changes = field::<64>(words, start, 64) ^ flip;
            if changes != 0 {
                return start + i64::from(changes.leading_zeros()) < self.accuracy() - 1;
            }
            start += 64;
        }
        false
    }

    /// The nearest value of this many bits, if the ball is too narrow to reach another.
    fn boundary(&self, bits: u32) -> Option<ScsDyn> {
        (self.accuracy() > i64::from(bits) + 2)
            .then(|| self.middle.draft().round(bits, Round::NearestEven).0)
    }
}
