//! The exact remainders, in time logarithmic in the gap between the exponents.

use super::exactly;
use crate::digits::{Scratch, bit_length, bits, compare, division, natural};
use crate::round::exact::{Beyond, Exact};
use crate::{Round, Scs};
use core::cmp::Ordering;
use scs_macros::{called, const_loops};

/// Which multiple of the divisor a remainder takes off.
#[derive(Clone, Copy)]
enum WholeQuotient {
    Truncated,
    Nearest,
}

#[allow(clippy::should_implement_trait, reason = "the trait exists too, but cannot be const")]
impl<const N: usize, const M: u32> Scs<N, M> {
    /// `self % divisor`, for `const` contexts: C's `fmod`, with the sign of `self`.
    ///
    /// It is exact, unless it is smaller than [`MIN_POSITIVE`](Self::MIN_POSITIVE).
    #[called]
    pub const fn rem(self, divisor: Self) -> Self {
        self.rem_round(divisor, Round::NearestEven).0
    }

    /// `self % divisor`. The mode matters only on underflow.
    #[called]
    pub const fn rem_round(self, divisor: Self, mode: Round) -> (Self, Ordering) {
        self.remainder_by(divisor, WholeQuotient::Truncated, mode)
    }

    /// IEEE 754's remainder: `self` less the nearest multiple of `divisor`, or the even one of two.
    ///
    /// It is exact, unless it is smaller than [`MIN_POSITIVE`](Self::MIN_POSITIVE). A zero has the sign of `self`. It is NaN
    /// if `divisor` is zero or `self` is infinite.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!([5, 6, 7, 10].map(|x| Scs209::from(x).remainder(4.into())), [1.0, -2.0, -1.0, 2.0]);
    /// ```
    #[called]
    pub const fn remainder(self, divisor: Self) -> Self {
        self.remainder_round(divisor, Round::NearestEven).0
    }

    /// [`remainder`](Self::remainder). The mode matters only on underflow.
    #[called]
    pub const fn remainder_round(self, divisor: Self, mode: Round) -> (Self, Ordering) {
        // A gap that is under `|self|` is exact, by Sterbenz's lemma, or underflows.
        let (step, is_within) = (divisor.copysign(self), self.cmp_magnitude(&divisor).is_lt());
        if is_within && self.sub_round(step, Round::Zero).0.cmp_magnitude(&self).is_lt() {
            return self.sub_round(step, mode);
        }
        self.remainder_by(divisor, WholeQuotient::Nearest, mode)
    }

    /// It takes the quotient of a smaller magnitude by a larger for zero.
    const fn remainder_by(
        &self,
        divisor: Self,
        quotient: WholeQuotient,
        mode: Round,
    ) -> (Self, Ordering) {
        if !self.is_finite() || divisor.is_nan() || divisor.is_zero() {
            return exactly(Self::NAN);
        }
        if self.cmp_magnitude(&divisor).is_lt() {
            return exactly(*self);
        }
        // In units of the divisor's last digit, this is X·β^gap mod Y, with X and Y integers.
        let gap = (self.head.index() - divisor.head.index()) as usize;
        let modulus = Modulus::<N, M>::new(&divisor.digits);
        let (mut residue, mut negative) =
            (modulus.residue(&self.digits, gap), self.is_sign_negative());
        if let WholeQuotient::Nearest = quotient {
            let mut lack = modulus.digits;
            natural::accumulate::<M>(&mut lack, &residue, -1);
            // At a tie, the odd part of X is `2q + 1` times that of Y. So q is odd if they differ modulo 4.
            let order = compare(&lack, &residue);
            if order.is_lt() || order.is_eq() && self.odd_part_mod_4() != divisor.odd_part_mod_4() {
                (residue, negative) = (lack, !negative);
            }
        }
        let residue = Exact::<M>::new(negative, divisor.head.index() as i64, &residue);
        Self::round_bits(residue, -(modulus.shift as i64), Beyond::Nothing, mode)
    }

    /// The lowest set bit of a normal value, and the bit before it.
    const fn odd_part_mod_4(&self) -> u64 {
        let mut last = N - 1;
        while self.digits[last] == 0 {
            last -= 1;
        }
        let end = (last as u32 + 1) * M - self.digits[last].trailing_zeros();
        bits::field::<M>(&self.digits, end as i64 - 2, 2)
    }

    /// The least remainder that is not negative, as for `f64`. Adding `|divisor|` may round. It is NaN if
    /// `divisor` is zero or `self` is infinite.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(-7).rem_euclid(4.into()), 1.0);
    /// ```
    #[called]
    pub const fn rem_euclid(self, divisor: Self) -> Self {
        let remainder = self.rem(divisor);
        if remainder.is_below_zero() { remainder.add(divisor.abs()) } else { remainder }
    }

    /// The quotient that goes with [`rem_euclid`](Self::rem_euclid): `⌊self / |divisor|⌋`, with the
    /// divisor's sign applied, rounded once if it is too long for the format.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(-7).div_euclid(4.into()), -2.0);
    /// ```
    #[called]
    pub const fn div_euclid(self, divisor: Self) -> Self {
        let quotient = self.floor_quotient(divisor.abs());
        if divisor.is_sign_negative() { quotient.neg() } else { quotient }
    }

    const fn floor_quotient(self, divisor: Self) -> Self {
        if divisor.is_infinite() && self.is_finite() && self.is_below_zero() {
            return Self::ONE.neg();
        }
        let below = self.div_round(divisor, Round::Down).0;
        if !below.is_normal() || below.head.index() < N as i32 {
            return below.floor();
        }
        // Midpoints are integers here, so the floor rounds as the quotient does, unless the floor is a midpoint.
        let nearest = self.div(divisor);
        if nearest.total_cmp(&below).is_eq() || below.digits[N - 1] & 1 == 1 {
            return nearest;
        }
        // The floor is the midpoint if self − below·divisor < (ulp/2 + 1)·divisor. The left side is
        // exact, as a division's remainder is.
        let left = below.neg().mul_add(divisor, self);
        let half_ulp = nearest.sub(below).div_u64(2);
        let excess = half_ulp.neg().mul_add_round(divisor, left, Round::Down).0;
        if excess.total_cmp(&divisor).is_lt() { below } else { nearest }
    }
}

/// An integer of `N` digits, shifted left until its top bit is set. It is a multiple of the integer, so reducing by it
/// keeps a value's residue modulo the integer.
struct Modulus<const N: usize, const M: u32> {
    digits: [u64; N],
    shift: u32,
}

impl<const N: usize, const M: u32> Modulus<N, M> {
    #[const_loops]
    const fn new(integer: &[u64; N]) -> Self {
        let shift = M - bit_length(integer[0]);
        let mut digits = [0; N];
        for j in 0..N {
            digits[j] = bits::field::<M>(integer, (j as u32 * M + shift) as i64, M);
        }
        Self { digits, shift }
    }

    /// The residue of `integer·β^places`, shifted as the modulus is.
    const fn residue(&self, integer: &[u64; N], places: usize) -> [u64; N] {
        if places <= N {
            return self.reduce(integer, places, self.shift);
        }
        let mut room = Scratch::<N, 2>::new();
        let product = room.take(2 * N);
        natural::multiply::<M>(product, integer, &self.radix_power(places));
        self.reduce(product, 0, self.shift)
    }

    /// The residue of `value·β^places·2^shift`, for `N` to `2N + 1` digits in all.
    #[const_loops]
    const fn reduce(&self, value: &[u64], places: usize, shift: u32) -> [u64; N] {
        let mut room = Scratch::<N, 3>::new();
        let work = room.take(value.len() + places + 2);
        for j in 0..work.len() {
            work[j] = bits::field::<M>(value, (j as i64 - 2) * M as i64 + shift as i64, M);
        }
        division::divide::<M>(work, &self.digits);
        *work.last_chunk().expect("the value has at least N digits")
    }

    /// The residue of `β^exponent`, by repeated squaring.
    #[const_loops]
    const fn radix_power(&self, exponent: usize) -> [u64; N] {
        let mut power = [0; N];
        power[N - 1] = 1;
        let mut room = Scratch::<N, 2>::new();
        let square = room.take(2 * N);
        for bit in (0..bit_length(exponent as u64) as usize).rev() {
            natural::multiply::<M>(square, &power, &power);
            power = self.reduce(square, exponent >> bit & 1, 0);
        }
        power
    }
}
