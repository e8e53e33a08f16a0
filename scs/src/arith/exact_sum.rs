//! The exact sum, for what the kernels decline.

use super::exactly;
use crate::digits::{Scratch, all_zero, digit_or_zero, mask};
use crate::round::exact::{Beyond, Exact};
use crate::{Round, Scs};
use core::cmp::Ordering;
use scs_macros::const_loops;

impl<const N: usize, const M: u32> Scs<N, M> {
    #[cold]
    #[inline(never)]
    pub(super) const fn exact_sum(&self, other: &Self, mode: Round) -> (Self, Ordering) {
        if self.is_normal() && other.is_normal() {
            let mut window = Scratch::<N, 2>::new();
            return Self::sum_in_window(
                self.as_exact(),
                other.as_exact(),
                window.take(N + 3),
                mode,
            );
        }
        let opposite = self.is_sign_negative() != other.is_sign_negative();
        let clash = opposite && self.is_infinite() && other.is_infinite();
        exactly(if self.is_nan() || other.is_nan() || clash {
            Self::NAN
        } else if opposite && self.is_zero() && other.is_zero() {
            Self::cancelled(mode)
        } else if self.is_infinite() || other.is_zero() {
            *self
        } else {
            *other
        })
    }

    const fn cancelled(mode: Round) -> Self {
        Self::zero(matches!(mode, Round::Down))
    }

    /// Rounds `a + b`, neither being zero. `window` is three digits longer than the longer one.
    ///
    /// That is a carry and two guard digits. What falls below comes from a gap of at least 3, so at
    /// most one leading digit cancels, and one guard digit remains.
    #[inline]
    #[const_loops]
    pub(crate) const fn sum_in_window(
        a: Exact<'_, M>,
        b: Exact<'_, M>,
        window: &mut [u64],
        mode: Round,
    ) -> (Self, Ordering) {
        let subtract = a.negative != b.negative;
        let (large, small) = match a.compare_magnitude(b) {
            Ordering::Equal if subtract => return exactly(Self::cancelled(mode)),
            Ordering::Less => (b, a),
            _ => (a, b),
        };
        let offset = (large.index - small.index) as usize + 1;
        let sticky = !all_zero(small.digits, window.len().saturating_sub(offset));
        let sign = if subtract { -1 } else { 1 };
        let mut carry = -((subtract && sticky) as i64);
        for j in (0..window.len()).rev() {
            let sum = digit_or_zero(large.digits, j.wrapping_sub(1)) as i64
                + sign * digit_or_zero(small.digits, j.wrapping_sub(offset)) as i64
                + carry;
            window[j] = sum as u64 & mask(M);
            carry = sum >> M;
        }
        let sum = Exact::new(large.negative, large.index + 1, window);
        Self::round_digits(sum, Beyond::when(sticky), mode)
    }
}
