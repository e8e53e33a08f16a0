//! MPFR's answer, on an `Scs` grid. It shares no code with the library.

use rug::float::{Round as Mpfr, Special};
use rug::ops::AssignRound;
use rug::{Float, Integer};
use scs::{BinaryFormat, Round, Scs, ScsDyn};
use std::cmp::Ordering;
use std::fmt::Debug;
use std::ops::Range;

/// Gives MPFR, on this thread, half as many exponents again as an `ScsDyn` has.
pub fn widen_range() {
    use gmp_mpfr_sys::mpfr::{set_emax, set_emin};
    let limit = gmp_mpfr_sys::mpfr::exp_t::from(i32::MAX / 4 * 3);
    // SAFETY: they set two integers of this thread's, and no value falls out of a wider range.
    assert_eq!(unsafe { [set_emin(-limit), set_emax(limit)] }, [0, 0]);
}

pub fn to_mpfr<const N: usize, const M: u32>(value: Scs<N, M>) -> Float {
    let precision = N as u32 * M;
    let magnitude = if value.is_nan() {
        Float::with_val(precision, Special::Nan)
    } else if value.is_infinite() {
        Float::with_val(precision, Special::Infinity)
    } else {
        let whole = value.digits().iter().fold(Integer::new(), |sum, &digit| (sum << M) + digit);
        Float::with_val(precision, whole) << ((value.index() + 1 - N as i32) * M as i32)
    };
    if value.is_sign_negative() { -magnitude } else { magnitude }
}

/// The value of a format's bits. The x87's leading bit must be as the processor would leave it.
pub fn decode(format: BinaryFormat, bits: u128) -> Float {
    let (precision, all_ones) = (format.precision(), (1 << format.exponent_bits()) - 1);
    let stored = precision - u32::from(format != BinaryFormat::X87);
    let (field, fraction) = ((bits >> stored) as i32 & all_ones, bits % (1 << (precision - 1)));
    let significand = fraction | u128::from(field != 0) << (precision - 1);
    assert!(bits % (1 << stored) == significand % (1 << stored), "{bits:x} is malformed");
    let magnitude = match fraction {
        0 if field == all_ones => Float::with_val(precision, Special::Infinity),
        _ if field == all_ones => Float::with_val(precision, Special::Nan),
        _ => {
            Float::with_val(precision, significand)
                << (field.max(1) - all_ones / 2 + 1 - precision as i32)
        }
    };
    match bits >> stored >> format.exponent_bits() {
        0 => magnitude,
        1 => -magnitude,
        _ => panic!("{bits:x} is too long"),
    }
}

/// A real number, held so that any coarser rounding of it is right: exact, or with an odd last bit.
#[derive(Debug)]
pub struct Real(Float);

impl Real {
    /// Evaluates one MPFR operation, for later rounding to fewer than `bits` bits.
    pub fn new<T>(bits: u32, operation: T) -> Self
    where
        Float: AssignRound<T, Round = Mpfr, Ordering = Ordering>,
    {
        let (value, side) = Float::with_val_round(bits + 2, operation, Mpfr::Zero);
        Self::from_truncated(value, side)
    }

    /// From a result toward zero, and how it compares with the exact one.
    pub fn from_truncated(mut value: Float, side: Ordering) -> Self {
        value.set_prec(value.prec() + 1);
        match side {
            // Past MPFR's own range, which is wider than ours. Any tiny value will do.
            _ if side.is_ne() && value.is_zero() => {
                value = Float::with_val(2, -(side as i32)) << (rug::float::exp_min() / 4 * 3)
            }
            Ordering::Less => value.next_up(),
            Ordering::Greater => value.next_down(),
            Ordering::Equal => {}
        }
        Self(value)
    }

    pub fn rounded_to_bits(&self, bits: u32, mode: Round) -> (Float, Ordering) {
        let is_tie = || {
            let fits = |bits| Float::with_val_round(bits, &self.0, Mpfr::Zero).1.is_eq();
            fits(bits + 1) && !fits(bits)
        };
        let mode = match mode {
            Round::NearestAway if is_tie() => Mpfr::AwayZero,
            Round::NearestEven | Round::NearestAway => Mpfr::Nearest,
            Round::Up => Mpfr::Up,
            Round::Down => Mpfr::Down,
            Round::Zero => Mpfr::Zero,
            Round::Away => Mpfr::AwayZero,
        };
        Float::with_val_round(bits, &self.0, mode)
    }

    /// On the grid and in the range of `Scs<N, M>`.
    pub fn rounded<const N: usize, const M: u32>(&self, mode: Round) -> (Float, Ordering) {
        let Some(exponent) = self.0.get_exp() else { return (self.0.clone(), Ordering::Equal) };
        let bits = (N as u32 - 1) * M + (exponent - 1).rem_euclid(M as i32) as u32 + 1;
        let limit = ((1 << 28) / M * M) as i32;
        self.ranged(self.rounded_to_bits(bits, mode).0, N as u32 * M, -limit..limit, mode)
    }

    /// At this precision, and in MPFR's default range. It must have been evaluated after [`widen_range`].
    pub fn rounded_dynamic(&self, bits: u32, mode: Round) -> (Float, Ordering) {
        self.ranged(self.rounded_to_bits(bits, mode).0, bits, -(1 << 30)..(1 << 30) - 1, mode)
    }

    /// Its rounded value, where magnitudes lie between two to these powers, and the largest has `top_bits`.
    fn ranged(
        &self,
        value: Float,
        top_bits: u32,
        range: Range<i32>,
        mode: Round,
    ) -> (Float, Ordering) {
        let Some(exponent) = self.0.get_exp() else { return (self.0.clone(), Ordering::Equal) };
        let magnitude = if value.get_exp().is_none_or(|exponent| exponent > range.end) {
            let mut infinity = Float::with_val(top_bits, Special::Infinity);
            if self.shrinks(mode) {
                infinity = Float::with_val(top_bits, 1) << range.end;
                infinity.next_down();
            }
            infinity
        } else if exponent <= range.start {
            self.underflow(range.start, mode)
        } else {
            value
        };
        let value = magnitude.copysign(&self.0);
        let side = value.partial_cmp(&self.0).expect("not NaN");
        (value, side)
    }

    /// On the grid and in the range of a binary format.
    pub fn rounded_in(&self, format: BinaryFormat, mode: Round) -> Float {
        let Some(exponent) = self.0.get_exp() else { return self.0.clone() };
        let (bits, limit) = (format.precision(), 1 << (format.exponent_bits() - 1));
        let least = 3 - limit - bits as i32;
        let magnitude = if exponent <= least {
            self.underflow(least, mode)
        } else {
            let value = self.rounded_to_bits(bits.min((exponent - least) as u32), mode).0;
            match value.get_exp() {
                Some(exponent) if exponent <= limit => value,
                _ if self.shrinks(mode) => {
                    Float::with_val(bits, (1u128 << bits) - 1) << (limit - bits as i32)
                }
                _ => Float::with_val(bits, Special::Infinity),
            }
        };
        magnitude.copysign(&self.0)
    }

    /// The number that stands for it.
    pub fn stand_in(&self) -> &Float {
        &self.0
    }

    fn shrinks(&self, mode: Round) -> bool {
        mode == Round::Zero
            || mode == if self.0.is_sign_negative() { Round::Up } else { Round::Down }
    }

    /// 0 or `2^least`, for a magnitude in between.
    fn underflow(&self, least: i32, mode: Round) -> Float {
        let against_half =
            self.0.cmp_abs(&(Float::with_val(2, 1) << (least - 1))).expect("not NaN");
        let rises = match mode {
            Round::NearestEven => against_half.is_gt(),
            Round::NearestAway => against_half.is_ge(),
            _ => !self.shrinks(mode),
        };
        Float::with_val(2, rises as u32) << least
    }
}

/// MPFR's digits, in the form of `{:e}`.
pub fn scientific(value: &Float, digits: usize, mode: Mpfr) -> String {
    let (negative, digits, exponent) = value.to_sign_string_exp_round(10, Some(digits), mode);
    let (sign, point) = (if negative { "-" } else { "" }, if digits.len() > 1 { "." } else { "" });
    format!("{sign}{}{point}{}e{}", &digits[..1], &digits[1..], exponent.expect("normal") - 1)
}

pub fn is_same(a: &Float, b: &Float) -> bool {
    a.is_nan() && b.is_nan() || a == b && a.is_sign_negative() == b.is_sign_negative()
}

#[track_caller]
pub fn assert_value<const N: usize, const M: u32>(
    got: Scs<N, M>,
    expected: &Float,
    inputs: impl Debug,
) {
    let is_valid = !got.is_finite()
        || Scs::from_digits(got.is_sign_negative(), got.index(), got.digits()) == Some(got);
    assert!(is_valid, "{inputs:?} gave the malformed {:x?}", got.digits());
    let got = to_mpfr(got);
    assert!(is_same(&got, expected), "{inputs:?}\n     got {got:x}\nexpected {expected:x}");
}

/// Checks a plain operation, and its twin in every mode, against one MPFR operation.
#[track_caller]
pub fn assert_rounds<const N: usize, const M: u32, T>(
    operation: T,
    plain: Scs<N, M>,
    twin: impl Fn(Round) -> (Scs<N, M>, Ordering),
    inputs: impl Debug,
) where
    Float: AssignRound<T, Round = Mpfr, Ordering = Ordering>,
{
    assert_rounds_as(&Real::new(N as u32 * M, operation), plain, twin, inputs);
}

/// [`assert_rounds`], against a value.
#[track_caller]
pub fn assert_rounds_as<const N: usize, const M: u32>(
    real: &Real,
    plain: Scs<N, M>,
    twin: impl Fn(Round) -> (Scs<N, M>, Ordering),
    inputs: impl Debug,
) {
    assert_value(plain, &real.rounded::<N, M>(Round::NearestEven).0, &inputs);
    for mode in Round::ALL {
        let ((got, side), (expected, expected_side)) = (twin(mode), real.rounded::<N, M>(mode));
        assert_value(got, &expected, (mode, &inputs));
        assert_eq!(side, expected_side, "{mode:?} {inputs:?}");
    }
}

/// Checks a plain operation of an `ScsDyn`, and its twin in every mode, against a value.
#[track_caller]
pub fn assert_rounds_at(
    real: &Real,
    bits: u32,
    plain: ScsDyn,
    twin: impl Fn(Round) -> (ScsDyn, Ordering),
    inputs: impl Debug,
) {
    let twins = Round::ALL.map(|mode| (mode, twin(mode)));
    let nearest_side = real.rounded_dynamic(bits, Round::NearestEven).1;
    for (mode, (got, side)) in
        twins.into_iter().chain([(Round::NearestEven, (plain, nearest_side))])
    {
        let (got, (expected, expected_side)) = (got.to_rug(), real.rounded_dynamic(bits, mode));
        assert!(
            is_same(&got, &expected) && side == expected_side && got.prec() == bits,
            "{mode:?} at {bits} bits: {inputs:x?}\n     got {got:x} {side:?}\nexpected {expected:x} {expected_side:?}"
        );
    }
}
