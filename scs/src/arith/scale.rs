//! Exponents, powers of two, and neighbours on the grid.

use crate::digits::{carry_into, mask};
use crate::round::Tail;
use crate::round::exact::Beyond;
use crate::{Round, Scs};
use core::cmp::Ordering;
use scs_macros::called;

/// `value·2^scale` as a fraction in `[1/2, 1)` and an exponent, for a normal value.
pub(crate) const fn split_double(value: f64, scale: i32) -> (f64, i32) {
    let excess = (value.to_bits() >> 52 & 0x7ff) as i64 - 1022;
    (f64::from_bits(value.to_bits().wrapping_add_signed(-excess << 52)), scale + excess as i32)
}

impl<const N: usize, const M: u32> Scs<N, M> {
    /// `self · 2^exponent`. Unless `M` divides the exponent, the first digit changes length, and the
    /// result may round.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(3).mul_pow2(-2), 0.75);
    /// ```
    #[doc(alias = "ldexp", alias = "scalbn")]
    #[called]
    pub const fn mul_pow2(self, exponent: i32) -> Self {
        self.mul_pow2_round(exponent, Round::NearestEven).0
    }

    /// `self · 2^exponent` in the given mode.
    #[called]
    pub const fn mul_pow2_round(self, exponent: i32, mode: Round) -> (Self, Ordering) {
        if !self.is_normal() {
            return (self, Ordering::Equal);
        }
        Self::round_bits(self.as_exact(), exponent as i64, Beyond::Nothing, mode)
    }

    /// The least value above `self`. +∞ and NaN stay as they are.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::ONE.next_up() - 1.0, Scs209::EPSILON);
    /// ```
    #[called]
    pub const fn next_up(self) -> Self {
        let step = if self.is_sign_negative() { -1 } else { 1 };
        let last = self.digits[N - 1].wrapping_add_signed(step);
        if self.is_normal() && last <= mask(M) {
            let mut next = Self::reread(self.head, &self.digits);
            next.digits[N - 1] = last;
            next
        } else if self.is_zero() {
            Self::MIN_POSITIVE
        } else if self.is_infinite() && self.is_sign_negative() {
            Self::MIN
        } else if !self.is_normal() {
            self
        } else {
            self.nudged(Ordering::Greater, Round::Up).0
        }
    }

    /// The greatest value below `self`. −∞ and NaN stay as they are.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::INFINITY.next_down(), Scs209::MAX);
    /// ```
    #[called]
    pub const fn next_down(self) -> Self {
        self.neg().next_up().neg()
    }

    /// The gap from the magnitude to the next greater one, or [`MIN_POSITIVE`](Self::MIN_POSITIVE) if it is less than that.
    /// An infinity gives +∞.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!([Scs209::ONE.ulp(), Scs209::from(-1000).ulp()], [Scs209::EPSILON; 2]);
    /// ```
    #[called]
    pub const fn ulp(self) -> Self {
        match self.is_normal() {
            true => Self::EPSILON.mul_pow2_round(self.index() * M as i32, Round::Up).0,
            false => self.abs().next_up(),
        }
    }

    /// The nearest `f64` fraction, with a magnitude in `[1/2, 1)`, and the power of two that scales it. So it never overflows.
    /// A zero, an infinity or NaN comes with 0.
    ///
    /// ```
    /// # use scs::Scs209;
    /// assert_eq!(Scs209::from(-3).mul_pow2(5000).to_f64_exp(), (-0.75, 5002));
    /// ```
    #[doc(alias = "frexp")]
    pub const fn to_f64_exp(self) -> (f64, i32) {
        self.to_f64_exp_round(Round::NearestEven)
    }

    /// [`to_f64_exp`](Self::to_f64_exp) in the given mode.
    #[called]
    pub const fn to_f64_exp_round(self, mode: Round) -> (f64, i32) {
        if !self.is_normal() {
            return (self.to_f64(), 0);
        }
        // Whole digits scale exactly.
        let scale = self.index() * M as i32;
        split_double(self.mul_pow2(-scale).to_f64_round(mode), scale)
    }

    /// Rounds a value that lies on the given side of this normal one, nearer than any midpoint.
    pub(crate) const fn nudged(self, side: Ordering, mode: Round) -> (Self, Ordering) {
        let (negative, mut index, mut digits) =
            (self.is_sign_negative(), self.head.index() as i64, self.digits);
        if side.is_lt() == negative {
            return Self::round_tail(negative, index, digits, Tail::BelowHalf, mode);
        }
        carry_into::<M>(&mut digits, -1);
        if digits[0] == 0 {
            digits[0] = mask(M);
            index -= 1;
        }
        Self::round_tail(negative, index, digits, Tail::AboveHalf, mode)
    }
}
