//! From a format to a ball, and back.

use super::fraction::{BITS, Fraction, field, nearest};
use super::{LaneBall, SHIFT_ERROR, integer};
use crate::Scs;
use crate::digits::mask;
use crate::lanes::block::{LaneOperand, Slot};
use crate::lanes::kernels::heads::{add_rounding, biased, biased_index, is_out_of_range, sign};
use crate::simd::{FloatLanes, LaneMask, Lanes};
use scs_macros::{inline_closures, unroll};

impl<L: Lanes, const N: usize, const M: u32> LaneBall<L, N, M> {
    /// Exact. Lanes that are not normal are given up.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[inline_closures]
    pub(crate) fn of(value: &impl LaneOperand<L>) -> Self {
        let digits =
            Fraction::from_fn(Self::LEN, |j| field(|k| value.digit(k), M, j * BITS as usize, BITS));
        // Biased, the index is positive, as the multiplier needs.
        let above = biased_index(value.head()) + L::splat(1);
        let exponent =
            above.mul_halves(L::splat(M.into())) - biased::<L>(0).mul_halves(L::splat(M.into()));
        Self::new(sign(value.head()), &digits, exponent, 0.0.into())
    }

    /// Rounds to nearest, from one guard digit. Returns the lanes that are in doubt or out of range.
    #[unroll(N)]
    pub(crate) fn round(&self, out: &mut Slot<'_, L, N, M>) -> L::Mask {
        let digit_mask = L::splat(mask(M));
        // Counting from the bottom of the range makes this an unsigned division, by a reciprocal
        // that is exact below 2^31.
        let place = self.exponent - integer(Scs::<N, M>::MIN_EXP.into());
        let scale = 32 + (M - 1).ilog2();
        let index = place.mul_halves(L::splat((1u64 << scale).div_ceil(M.into()))) >> scale;
        let is_far_out = (place >> 30).exceeds(L::splat(0));
        let shift = (L::splat(u64::from(M) - 1) - place + index.mul_halves(L::splat(M.into())))
            .keep(!is_far_out);

        let aligned = self.fraction.shr(shift, Self::LEN);
        let digit = |j: usize| j * M as usize;
        for j in 0..N {
            out.set_digit(j, field(|k| aligned[k], BITS, digit(j), M));
        }
        let guard = field(|k| aligned[k], BITS, digit(N), M);

        let guard_scale =
            f64::from_bits(((1023 + digit(N + 1) - Self::LEN * BITS as usize) as u64) << 52);
        let error = self.error * ((L::splat(1023) - shift) << 52).floats() * guard_scale.into();
        let is_sound = error.is_below(((1u64 << (M - 3)) as f64).into());
        // Just above a power of β, the value may lie below it, where an ulp is one unit of this guard.
        let is_near_power = aligned[0].equals(L::splat(1 << (BITS - M)));
        let is_unsure = is_near_power & !error.is_below(0.25.into());
        // Rounding this to an integer, and the bits below the guard digit, cost under 2 units.
        let units = nearest(error + (SHIFT_ERROR * guard_scale + 2.0).into()).keep(is_sound);

        let near_midpoint = add_rounding(out, guard, units);
        let mut head = self.sign + index + biased(Scs::<N, M>::MIN_INDEX);
        let wrapped = out.written().digit(N - 1).exceeds(digit_mask);
        // An exact result is computed slightly low, ending in a run of ones, so its carry may cross many digits.
        if wrapped.any() {
            let mut carry = L::splat(0);
            for j in (0..N).rev() {
                let sum = out.written().digit(j) + carry;
                carry = sum >> M;
                out.set_digit(
                    j,
                    if j == 0 { (sum & digit_mask) | carry } else { sum & digit_mask },
                );
            }
            head = head + carry;
        }
        out.set_head(head);
        near_midpoint | !is_sound | is_unsure | is_far_out | is_out_of_range::<L, N, M>(head)
    }
}
