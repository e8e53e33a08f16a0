//! The exact sum, for what the kernels decline.

use super::exactly;
use crate::digits::{Scratch, all_zero, digit_or_zero, mask};
use crate::round::exact::{Beyond, Exact};
use crate::{Round, Scs};
use core::cmp::Ordering;
use scs_macros::{called, const_loops};

impl<const N: usize, const M: u32> Scs<N, M> {
    #[cold]
    #[called]
    pub(super) const fn exact_sum(self, other: Self, mode: Round) -> (Self, Ordering) {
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
            self
        } else {
            other
        })
    }

    const fn cancelled(mode: Round) -> Self {
        Self::zero(matches!(mode, Round::Down))
    }

    /// Rounds `a + b`, neither being zero. `window` is as for [`add_in_window`].
    #[inline]
    pub(crate) const fn sum_in_window(
        a: Exact<'_, M>,
        b: Exact<'_, M>,
        window: &mut [u64],
        mode: Round,
    ) -> (Self, Ordering) {
        match add_in_window(a, b, window) {
            Some((sum, beyond)) => Self::round_digits(sum, beyond, mode),
            None => exactly(Self::cancelled(mode)),
        }
    }

    /// `(self + other)/2`, rounded once. It never overflows.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::ONE.midpoint(4.into()), 2.5);
    /// assert_eq!(Scs209::MAX.midpoint(Scs209::MAX), Scs209::MAX);
    /// ```
    #[called]
    pub const fn midpoint(self, other: Self) -> Self {
        self.midpoint_round(other, Round::NearestEven).0
    }

    /// [`midpoint`](Self::midpoint) in the given mode.
    #[called]
    pub const fn midpoint_round(self, other: Self, mode: Round) -> (Self, Ordering) {
        if !self.is_normal() || !other.is_normal() {
            return self.exact_sum(other, mode).0.mul_pow2_round(-1, mode);
        }
        // Halving makes the grid at most `M − 1` bits finer, so the guard digit still has a bit to spare.
        let mut window = Scratch::<N, 2>::new();
        match add_in_window(self.as_exact(), other.as_exact(), window.take(N + 3)) {
            Some((sum, beyond)) => Self::round_bits(sum, -1, beyond, mode),
            None => exactly(Self::cancelled(mode)),
        }
    }
}

/// `a + b`, neither being zero, unless they cancel. `window` is three digits longer than the longer one.
///
/// That is a carry and two guard digits. What falls below comes from a gap of at least 3, so at
/// most one leading digit cancels, and one guard digit remains.
#[inline]
#[const_loops]
const fn add_in_window<'a, const M: u32>(
    a: Exact<'_, M>,
    b: Exact<'_, M>,
    window: &'a mut [u64],
) -> Option<(Exact<'a, M>, Beyond)> {
    let subtract = a.negative != b.negative;
    let (large, small) = match a.compare_magnitude(b) {
        Ordering::Equal if subtract => return None,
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
    Some((Exact::new(large.negative, large.index + 1, window), Beyond::when(sticky)))
}
