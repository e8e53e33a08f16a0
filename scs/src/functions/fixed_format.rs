//! An `Scs` as the rules see it.

use super::MAX_ANGLE_EXP;
use super::evaluate::{BallFormula, Doubt, Evaluation, Rounded};
use super::value::FloatValue;
use crate::consts::bits;
use crate::convert::round_words;
use crate::digits::all_zero;
use crate::digits::bits::field;
use crate::digits::natural::multiply_word;
use crate::digits::truncated::{Truncated, room_for};
use crate::round::guard::Goal;
use crate::{Round, Scs};
use core::cmp::Ordering;

/// Holds any rounding boundary of any format, wherever its bits start.
const MOST_BOUNDARY_WORDS: usize = 8192 / 64 + 3;

impl<const N: usize, const M: u32> FloatValue for Scs<N, M> {
    const MOST_ANGLE_EXP: i64 = MAX_ANGLE_EXP as i64;

    #[inline(always)]
    fn like(&self, value: f64) -> Self {
        Self::from_f64(value)
    }

    fn signed_pi(&self, negative: bool, scale: i64, mode: Round) -> Rounded<Self> {
        bits::PI.round(negative, scale, mode)
    }

    #[inline(always)]
    fn signed(&self, negative: bool) -> Self {
        self.with_sign(negative)
    }

    #[inline(always)]
    fn cmp_abs(&self, other: &Self) -> Ordering {
        self.cmp_magnitude(other)
    }

    #[inline(always)]
    fn cmp_one(&self) -> Ordering {
        self.cmp_magnitude(&Self::ONE)
    }

    fn is_odd(&self) -> bool {
        self.is_integer()
            && self.digits.get(self.index() as usize).is_some_and(|units| units & 1 == 1)
    }

    fn is_power_of_two(&self) -> bool {
        self.digits[0].is_power_of_two() && all_zero(&self.digits, 1)
    }

    #[inline(always)]
    fn nearest_f64(&self) -> f64 {
        self.to_f64()
    }

    #[inline(always)]
    fn whole_i32(&self) -> Option<i32> {
        self.to_i32().filter(|_| self.is_integer())
    }

    #[inline(always)]
    fn split_at_point(&self) -> [Self; 2] {
        [self.trunc(), self.fract()]
    }

    #[inline(always)]
    fn plus(&self, other: &Self, mode: Round) -> Rounded<Self> {
        self.add_round(*other, mode)
    }

    #[inline(always)]
    fn over(&self, divisor: &Self, mode: Round) -> Rounded<Self> {
        self.div_round(*divisor, mode)
    }

    #[inline(always)]
    fn root(&self, mode: Round) -> Rounded<Self> {
        self.sqrt_round(mode)
    }

    fn times_pow2(&self, exponent: i64, mode: Round) -> Rounded<Self> {
        self.mul_pow2_round(exponent.clamp(i32::MIN.into(), i32::MAX.into()) as i32, mode)
    }

    #[inline(always)]
    fn nudge(&self, side: Ordering, mode: Round) -> Rounded<Self> {
        self.nudged(side, mode)
    }

    fn short_power(&self, negative: bool, count: i64, mode: Round) -> Option<Rounded<Self>> {
        let length = N * M as usize / 64 + 3;
        let ([base_words, power_words], room) =
            (&mut [[0; MOST_BOUNDARY_WORDS]; 2], &mut [0; room_for(MOST_BOUNDARY_WORDS)]);
        for j in 0..length {
            room[j] = field::<M>(&self.digits, 64 * j as i64, 64);
        }
        let factor = Truncated::new(&mut base_words[..length], &room[..length]);
        let mut power = Truncated::new(&mut power_words[..length], &[1]);
        for bit in (0..=count.ilog2()).rev() {
            power.multiply(None, room);
            if count >> bit & 1 == 1 {
                power.multiply(Some(&factor), room);
            }
        }
        let unit = (self.index() as i64 + 1) * M as i64 - 64 * length as i64;
        let scale = count * unit + 64 * (power.index + 1 - length as i64);
        power.is_exact().then(|| round_words(negative, power.words, scale, mode))
    }

    fn short_factorial(&self, count: u64, mode: Round) -> Option<Rounded<Self>> {
        let (mut words, mut twos) = ([0; MOST_BOUNDARY_WORDS], 0);
        let odd_part = &mut words[..N * M as usize / 64 + 2];
        odd_part[odd_part.len() - 1] = 1;
        for factor in 2..count {
            twos += factor.trailing_zeros();
            if multiply_word::<64>(odd_part, factor >> factor.trailing_zeros(), 0) != 0 {
                return None;
            }
        }
        Some(round_words(false, odd_part, twos.into(), mode))
    }

    #[inline(always)]
    fn evaluate<F: BallFormula, const K: usize, const LEVEL: u8>(
        evaluation: &Evaluation<'_, F, Self, K>,
        doubt: &Doubt<'_, Self>,
        goal: Goal,
    ) -> Rounded<Self> {
        evaluation.climb_from::<LEVEL>(doubt, goal)
    }

    #[inline(always)]
    fn attempt<F: BallFormula, const K: usize, const LEVEL: u8>(
        evaluation: &Evaluation<'_, F, Self, K>,
        goal: Goal,
    ) -> Option<Rounded<Self>> {
        evaluation.try_at::<LEVEL>(goal)
    }
}
