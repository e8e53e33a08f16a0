//! `approx`, in its current version and in the one that nalgebra uses. Tolerances work as for `f64`.

use crate::Scs;
use crate::digits::mask;

impl<const N: usize, const M: u32> Scs<N, M> {
    fn is_relatively_near(self, other: Self, absolute: Self, relative: Self) -> bool {
        let tolerance = absolute.max(self.abs().max(other.abs()) * relative);
        self == other || self.is_finite() && other.is_finite() && (self - other).abs() <= tolerance
    }

    /// The index and digits of a magnitude, with zero just below the range and infinity just above.
    fn place(self) -> (i32, [u64; N]) {
        if self.is_zero() {
            (Self::MIN_INDEX - 1, Self::MAX.digits)
        } else if self.is_infinite() {
            (Self::MAX_INDEX + 1, Self::ONE.digits)
        } else {
            (self.head.index(), self.digits)
        }
    }

    /// Whether at most `steps` calls of `next_up` lead from one to the other, with no change of sign.
    fn is_steps_from(self, other: Self, steps: u32) -> bool {
        if self.signum() != other.signum() {
            return false;
        }
        let ((index, digits), (other_index, other_digits)) = (self.place(), other.place());
        // Counted in digits: each index holds `β − 1` first digits. A large difference only grows.
        let mut distance = (index - other_index) as i128;
        for j in 0..N {
            let radix = mask(M) as i128 + (j > 0) as i128;
            distance = (distance * radix + digits[j] as i128 - other_digits[j] as i128)
                .clamp(-1 << 40, 1 << 40);
        }
        distance.unsigned_abs() <= steps as u128
    }
}

macro_rules! adapt {
    ($approx:ident $(, $default_epsilon:ident)?) => {
        impl<const N: usize, const M: u32> $approx::AbsDiffEq for Scs<N, M> {
            type Epsilon = Self;

            fn default_epsilon() -> Self {
                Self::EPSILON
            }

            fn abs_diff_eq(&self, other: &Self, epsilon: Self) -> bool {
                (self - other).abs() <= epsilon
            }
        }

        impl<const N: usize, const M: u32> $approx::RelativeEq for Scs<N, M> {
            $(fn $default_epsilon() -> Self {
                Self::MIN_POSITIVE
            })?

            fn default_max_relative() -> Self {
                Self::EPSILON
            }

            fn relative_eq(&self, other: &Self, epsilon: Self, max_relative: Self) -> bool {
                self.is_relatively_near(*other, epsilon, max_relative)
            }
        }

        impl<const N: usize, const M: u32> $approx::UlpsEq for Scs<N, M> {
            fn default_max_ulps() -> u32 {
                4
            }

            fn ulps_eq(&self, other: &Self, epsilon: Self, max_ulps: u32) -> bool {
                (self - other).abs() <= epsilon || self.is_steps_from(*other, max_ulps)
            }
        }
    };
}

adapt!(approx, default_relative_epsilon);
adapt!(approx_05);
