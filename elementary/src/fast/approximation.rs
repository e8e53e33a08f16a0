//! A value with a bound on its error, and the rounding tests.

use super::arithmetic::Real;
use super::double_double::{PAIR_ERROR, STEP_ERROR};
use super::kernels::budget::U;
use super::pair::Pair;
use super::pow2;
use crate::Round;
use scs::__private::Direction::{self, Grow, Shrink};
use scs::__private::direction;

/// A value, and a bound on its absolute error.
///
/// A kernel's bound has `2^-52·|lo|` to spare: half for the rounding test's own roundings, and half
/// for one more sum into `lo`.
#[derive(Clone, Copy, Debug)]
pub struct Approximation<T = f64> {
    /// It need not be normalised.
    pub value: Pair<T>,
    /// The bound.
    pub error: T,
}

/// A rounded value, which counts only in the lanes that are decided.
#[derive(Clone, Copy)]
pub(crate) struct Rounded<T: Real> {
    pub(crate) value: T,
    pub(crate) is_decided: T::Mask,
}

impl<T: Real> Approximation<T> {
    #[inline(always)]
    pub(super) fn exact(value: impl Into<T>) -> Self {
        Self { value: Pair::of(value), error: T::from(-0.0) }
    }

    #[inline(always)]
    pub(super) fn relative(value: Pair<T>, error: impl Into<T>) -> Self {
        Self { value, error: value.hi.abs() * error.into() }
    }

    /// Times a positive power of two.
    #[inline(always)]
    pub(super) fn scaled(self, factor: impl Into<T>) -> Self {
        let factor = factor.into();
        Self { value: self.value.scaled(factor), error: self.error * factor }
    }

    #[inline(always)]
    pub(super) fn with_sign_of(self, x: impl Into<T>) -> Self {
        Self { value: self.value.scaled(x.into().sign()), ..self }
    }

    #[inline(always)]
    pub(super) fn normalised(self) -> Self {
        Self { value: self.value.normalised(), ..self }
    }

    #[inline(always)]
    pub(super) fn negated(self) -> Self {
        self.with_sign_of(-1.0)
    }

    /// The sum, which may cancel. It rounds each low part once more than their bounds allow for, and
    /// that is at most half of a bound.
    #[inline(always)]
    pub(super) fn plus(self, other: Self) -> Self {
        let Pair { hi, lo } = Pair::sum(self.value.hi, other.value.hi);
        Self {
            value: Pair { hi, lo: lo + (self.value.lo + other.value.lo) },
            error: (self.error + other.error)
                .mul_add(1.5, hi.abs() * (STEP_ERROR + T::roughness(0.0))),
        }
    }

    /// The product. The spare 1% allows each factor a relative error of 1/200.
    #[inline(always)]
    pub(super) fn mul(self, other: Self) -> Self {
        let (a, b) = (self.value.normalised(), other.value.normalised());
        let (value, spread) = (a.mul(b), a.hi.abs().mul_add(other.error, b.hi.abs() * self.error));
        Self { value, error: spread.mul_add(1.01, value.hi.abs() * PAIR_ERROR) }
    }

    /// Times a positive constant. The result is normalised.
    #[inline(always)]
    pub(super) fn times(self, constant: Pair) -> Self {
        let value = self.value.normalised().mul(constant);
        Self { value, error: self.error.mul_add(constant.hi * 1.01, value.hi.abs() * PAIR_ERROR) }
    }

    /// The same without normalising, for a bound that is at least 8U of the low part.
    ///
    /// That part's product is rounded, summed and lacks the constant's low part, which is 3U of it. The
    /// kernel's budget pays for the product of the high parts.
    #[inline(always)]
    pub(super) fn rebased(self, constant: Pair) -> Self {
        Self {
            value: self.value.mul(constant),
            error: self.error * (constant.hi * (1.0 + 3.0 / 8.0)),
        }
    }

    /// The quotient. The spare 1% allows the divisor a relative error of 1/200; beyond that, the
    /// bound spans many values and decides nothing.
    #[inline(always)]
    pub(super) fn div(self, divisor: Self) -> Self {
        let by = divisor.value.normalised();
        let value = self.value.normalised().div(by);
        let spread = value.hi.abs().mul_add(divisor.error, self.error);
        Self {
            value,
            error: spread.mul_add(by.hi.recip().abs() * 1.01, value.hi.abs() * PAIR_ERROR),
        }
    }

    #[inline(always)]
    pub(super) fn inv(self) -> Self {
        Self::exact(1.0).div(self)
    }
}

/// A rounding test: for one kind of mode, or for a [`Round`] that is chosen at run time.
pub(crate) trait Rounding: Copy {
    fn apply<T: Real>(self, approximation: Approximation<T>) -> Rounded<T>;
    /// To an `f32`, anywhere in its range or beyond. The result is a double that `as f32` turns into it.
    ///
    /// The bound must be under the value's magnitude or above the least `f32`, so that a zero's sign is certain.
    fn apply_f32<T: Real>(self, approximation: Approximation<T>) -> Rounded<T>;
}

/// No tie passes the test, so the two modes to nearest agree.
#[derive(Clone, Copy)]
pub(crate) struct Nearest;

impl Rounding for Nearest {
    #[inline(always)]
    fn apply<T: Real>(
        self,
        Approximation { value: Pair { hi, lo }, error }: Approximation<T>,
    ) -> Rounded<T> {
        let (lower, upper) = (hi + (lo - error), hi + (lo + error));
        Rounded { value: lower, is_decided: upper.is_at_most(lower) }
    }

    #[inline(always)]
    fn apply_f32<T: Real>(self, Approximation { value, error }: Approximation<T>) -> Rounded<T> {
        // The sum and each end are rounded, which is 2U of the value. A rough bound has room for that already.
        let value = value.kept().lo + value.hi;
        let error = if T::IS_ROUGH { error } else { value.abs().mul_add(4.0 * U, error) };
        let (lower, upper) = ((value - error).nearest_f32(), (value + error).nearest_f32());
        Rounded { value: lower, is_decided: upper.is_at_most(lower) }
    }
}

/// A directed mode, as the two masks that turn a step away from zero into a step its own way.
#[derive(Clone, Copy)]
pub(crate) struct Directed {
    kept: u64,
    flipped: u64,
}

impl Directed {
    /// `None` for the modes to nearest.
    #[inline(always)]
    pub(crate) fn new(mode: Round) -> Option<Self> {
        // A table, so that nothing branches on the mode.
        const MASKS: [Directed; 6] = {
            let (mut masks, mut i) = ([Directed::of(Round::Up); 6], 0);
            while i < masks.len() {
                masks[Round::ALL[i] as usize] = Directed::of(Round::ALL[i]);
                i += 1;
            }
            masks
        };
        (direction(mode, false) != Direction::Nearest).then(|| MASKS[mode as usize])
    }

    const fn of(mode: Round) -> Self {
        const SIGN: u64 = 1 << 63;
        let (kept, flipped) = match (direction(mode, false), direction(mode, true)) {
            (Grow, Shrink) => (!SIGN, 0),
            (Shrink, Grow) => (!SIGN, SIGN),
            (Grow, _) => (u64::MAX, 0),
            _ => (u64::MAX, SIGN),
        };
        Self { kept, flipped }
    }

    /// Adds `outward` twice, with the sign of `rest`, if that is the mode's way. Otherwise it adds nothing.
    #[inline(always)]
    fn step<T: Real>(self, nearest: T, rest: T, outward: T) -> T {
        let wanted = T::from_bits(outward.bits() & T::word(self.kept) ^ T::word(self.flipped));
        nearest + (outward.copysign(rest) + wanted)
    }
}

impl Rounding for Directed {
    /// Decides if the exact value is certainly not an `f64`. Nothing branches on a sign.
    #[inline(always)]
    fn apply<T: Real>(self, approximation: Approximation<T>) -> Rounded<T> {
        let Pair { hi, lo } = approximation.value.normalised();
        // Twice this is from 5/8 to 5/4 of the gap on either side, so adding it moves one place.
        let outward = hi * (1.25 * pow2(-54));
        Rounded {
            value: self.step(hi, lo, outward),
            is_decided: approximation.error.is_below(lo.abs()),
        }
    }

    #[inline(always)]
    fn apply_f32<T: Real>(self, Approximation { value, error }: Approximation<T>) -> Rounded<T> {
        let Pair { hi, lo } = value.kept();
        let value = hi + lo;
        let size = value.abs().smaller(f64::from(f32::MAX).into()).nearest_f32();
        // Twice this is from 5/8 to 5/4 of the gap on either side, or the gap between subnormals.
        let outward = (size * (1.25 * pow2(-25))).larger(pow2(-150).into()).copysign(value);
        let nearest = size.copysign(value);
        // The bound's spare covers U of `lo`. The 1% covers 2U of the rest, and that it may be U of the value over half a gap.
        let rest = (hi - nearest) + lo;
        Rounded {
            value: self.step(nearest, rest, outward).copysign(value),
            is_decided: (error * 1.01).is_below(rest.abs()),
        }
    }
}

impl Rounding for Round {
    #[inline(always)]
    fn apply<T: Real>(self, approximation: Approximation<T>) -> Rounded<T> {
        match Directed::new(self) {
            Some(directed) => directed.apply(approximation),
            None => Nearest.apply(approximation),
        }
    }

    #[inline(always)]
    fn apply_f32<T: Real>(self, approximation: Approximation<T>) -> Rounded<T> {
        match Directed::new(self) {
            Some(directed) => directed.apply_f32(approximation),
            None => Nearest.apply_f32(approximation),
        }
    }
}
