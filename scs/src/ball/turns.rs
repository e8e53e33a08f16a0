//! Takes whole turns and their quarters out of an angle.

use super::{Algebraic, Angular, Ball, MIXED_ERROR, Mixed, SMALL_EXPONENT};
use crate::ball::kernels::constants::{FRAC_1_PI, PI};
use crate::ball::kernels::fixed::{Fixed, MASK, UNIT};
use crate::ball::kernels::precision::{BITS, Precision};
use crate::digits::bits::field;
use crate::digits::digit_or_zero;

/// The magnitude is `quarters·π/2 ± rest`, with the rest below `π/4 + 2^-20`. The sign is minus if `is_short`.
pub(super) struct Turns<P: Precision> {
    pub(super) quarters: u64,
    pub(super) is_short: bool,
    pub(super) rest: Rest<P>,
}

pub(super) enum Rest<P: Precision> {
    Ordinary {
        angle: Fixed<P>,
        error: f64,
    },
    /// Positive, and below `2^SMALL_EXPONENT`.
    Small(Ball<P>),
}

impl<P: Precision> Ball<P> {
    /// By Cody and Waite's method where it keeps enough bits.
    #[inline(always)]
    pub(super) fn turns(&self) -> Turns<P> {
        if (SMALL_EXPONENT + 1..=30).contains(&self.exponent) {
            let quarters = (self.near_times(core::f64::consts::FRAC_2_PI) + 0.5) as i64;
            let (magnitude, error) = self.fixed();
            // The stored fraction of π is π/4.
            let rest = Mixed::new(&magnitude, 1, -2 * quarters, &PI).wrapped();
            let is_short = rest.is_negative();
            let angle = rest.negated_if(is_short);
            // More digits of π cannot restore what an inexact angle has lost.
            if angle[0] >= UNIT >> -SMALL_EXPONENT || !self.is_exact() {
                let rest = Rest::Ordinary { angle, error: error + MIXED_ERROR };
                return Turns { quarters: quarters as u64, is_short, rest };
            }
        }
        self.exact_turns()
    }

    /// By Payne and Hanek's method: only those digits of `self·2/π` that matter are formed.
    #[inline(never)]
    fn exact_turns(self) -> Turns<P> {
        if self.exponent < 0 {
            return Turns { quarters: 0, is_short: false, rest: self.abs().into_rest() };
        }
        let mut window = self.window(0);
        let is_short = window.digits[0] >= UNIT / 2;
        let quarters = window.before + is_short as u64;
        // Complementing every digit negates the fraction, to within its last one.
        let flip = if is_short { MASK } else { 0 };
        let cancelled = window.digits.iter().take_while(|&&digit| digit == flip).count();
        if cancelled > 0 {
            window = self.window(cancelled);
        }
        let digits = Fixed::<P>::from_fn(|j| window.digits[j] ^ flip);
        let digits_read = self.exponent as usize / BITS as usize + cancelled + P::LEN + 3;
        let is_sound = self.is_exact()
            && (cancelled == 0 || window.before == flip)
            && digits_read <= FRAC_1_PI.digits::<P>().len();
        let mut rest = Self::new(false, &digits, -(cancelled as i64) * BITS as i64, 0.0);
        let shift = digits[0].leading_zeros() - 4;
        rest.fraction[P::LEN - 1] |= (window.after ^ flip) >> (BITS - shift);
        // The window's own error, the digit that the shift cut short, and the complement's unit.
        rest.error = if is_sound && digits[0] != 0 { 1.0 + 1.0 + 1.0 } else { f64::INFINITY };
        Turns { quarters, is_short, rest: rest.times(&PI).mul_pow2(-1).into_rest() }
    }

    /// The sine of π times an exact value that is not whole.
    pub(super) fn sine_of_half_turns(&self) -> Self {
        assert!(self.is_exact());
        if self.exponent < 0 {
            return self.sin_pi();
        }
        let bits = |start, width| field::<BITS>(&self.fraction, self.exponent + start, width);
        let rest =
            Self::new(false, &Fixed::from_fn(|j| bits(j as i64 * BITS as i64, BITS)), 0, 0.0);
        let rest = if rest.exponent == 0 { rest.minus_one().neg() } else { rest };
        rest.sin_pi().with_sign(self.negative != (bits(-1, 1) == 1))
    }

    fn into_rest(self) -> Rest<P> {
        if self.exponent <= SMALL_EXPONENT {
            return Rest::Small(self);
        }
        // An unbounded ball's digits mean nothing, and must not index a table.
        let (angle, error) =
            if self.error.is_finite() { self.fixed() } else { (Fixed::ZERO, self.error) };
        Rest::Ordinary { angle, error }
    }

    /// The fraction of `|self|·2/π` from its digit `skipped` on. Two further columns are summed, so
    /// it is too small by under 2 units of `after`.
    fn window(&self, skipped: usize) -> TurnDigits<P> {
        let (places, bits) = (self.exponent as usize / BITS as usize, self.exponent as u32 % BITS);
        let (whole, mut shifted) = (self.fraction[0] >> (BITS - bits), self.fraction.shl(bits));
        shifted[0] &= MASK;
        let mut window = TurnDigits { before: 0, digits: Fixed::ZERO, after: 0 };
        let mut carry = 0;
        for column in (0..P::LEN + 4).rev() {
            // The stored fraction of 1/π is 2/π.
            let mut position = places + skipped + column;
            let mut low = core::mem::take(&mut carry);
            for &digit in [whole].iter().chain(shifted.iter()) {
                position = position.wrapping_sub(1);
                let product =
                    digit as u128 * digit_or_zero(FRAC_1_PI.digits::<P>(), position) as u128;
                (low, carry) = (low + (product as u64 & MASK) as u128, carry + (product >> BITS));
            }
            carry += low >> BITS;
            let digit = low as u64 & MASK;
            match column {
                0 => window.before = digit,
                _ if column <= P::LEN => window.digits[column - 1] = digit,
                _ if column == P::LEN + 1 => window.after = digit,
                _ => {}
            }
        }
        window
    }
}

/// Consecutive digits.
struct TurnDigits<P: Precision> {
    before: u64,
    digits: Fixed<P>,
    after: u64,
}
