//! The one loop that rounds formulas on run-time balls.

use super::{DynBall, LEAST_BITS};
use crate::Round;
use crate::digits::bits::field;
use crate::dynamic::ScsDyn;

/// A result whose exponent is beyond this is out of every format's range, so its bits do not matter.
const FAR_EXPONENT: u64 = (1 << 30) + (1 << 26);

/// Given a rounding boundary that a narrow ball holds, a stand-in for the result, if a theorem gives it.
pub(crate) type Theorem<'a> = &'a dyn Fn(&ScsDyn) -> Option<ScsDyn>;

/// The precisions of a loop.
#[derive(Clone, Copy)]
pub(crate) struct Effort {
    /// A result's bits, and two more.
    pub(crate) wanted: u32,
    pub(crate) first: u32,
    /// The loop gives up beyond this.
    pub(crate) most: u32,
}

impl Effort {
    /// For a formula that usually loses this many bits, and rarely more than a few times the result's.
    pub(crate) fn usual(wanted: u32, lost_bits: u32) -> Self {
        Self { wanted, first: wanted + lost_bits + 10, most: 8 * wanted + 8192 + 2 * lost_bits }
    }

    /// Evaluates `formula` at rising precisions, until each of its balls decides a result.
    ///
    /// It gives a stand-in for each, which rounds as the exact value does to two bits fewer than are wanted, in every
    /// mode. One that is still open at the end is NaN.
    #[inline(always)]
    pub(crate) fn settle<const K: usize>(
        self,
        formula: &impl Fn(u32) -> [DynBall; K],
        theorem: Theorem<'_>,
    ) -> [ScsDyn; K] {
        let balls = formula(self.first);
        if balls.iter().all(|ball| ball.decides(self.wanted)) {
            return balls.map(|ball| ball.middle);
        }
        self.go_on(balls, formula, theorem)
    }

    #[cold]
    fn go_on<const K: usize>(
        self,
        mut balls: [DynBall; K],
        formula: &dyn Fn(u32) -> [DynBall; K],
        theorem: Theorem<'_>,
    ) -> [ScsDyn; K] {
        let (mut results, mut bits) = ([const { None }; K], self.first);
        loop {
            let mut lacking = None;
            for (result, ball) in
                results.iter_mut().zip(balls).filter(|(result, _)| result.is_none())
            {
                if ball.decides(self.wanted) {
                    *result = Some(ball.middle);
                    continue;
                }
                *result = ball.boundary(self.wanted).and_then(|boundary| theorem(&boundary));
                lacking = lacking.max(result.is_none().then(|| self.lack(&ball, bits)));
            }
            match lacking {
                Some(more) if bits < self.most => bits = bits.saturating_add(more).min(self.most),
                _ => return results.map(|result| result.unwrap_or(ScsDyn::nan(LEAST_BITS))),
            }
            balls = formula(bits);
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
    /// Whether the midpoint rounds as every member does, to two bits fewer than these, in every mode and format.
    #[inline]
    pub fn decides(&self, bits: u32) -> bool {
        self.is_exact() || self.is_clear_of_boundaries(i64::from(bits) - 1) || self.is_far_out()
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
    #[inline]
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
