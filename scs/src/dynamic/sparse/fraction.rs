//! Exact fractions, with any power of two.

use crate::ball::Algebraic;
use crate::dynamic::ScsDyn;
use crate::dynamic::ball::DynBall;
use dashu_int::ops::{BitTest, Gcd, SquareRootRem, UnsignedAbs};
use dashu_int::{IBig, UBig};

/// `numerator/denominator·2^exponent`, in lowest terms and with both odd. It is never zero.
///
/// Its order is for maps, and is not that of the values.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ExactFraction {
    numerator: IBig,
    denominator: UBig,
    exponent: i64,
}

impl ExactFraction {
    /// The denominator is odd. `None` for zero.
    fn new(numerator: IBig, denominator: UBig, exponent: i64) -> Option<Self> {
        let twos = numerator.trailing_zeros()?;
        let (numerator, exponent) = (numerator >> twos, exponent + twos as i64);
        if denominator.is_one() {
            return Some(Self { numerator, denominator, exponent });
        }
        let common = (&numerator).gcd(&denominator);
        Some(Self { numerator: numerator / &common, denominator: denominator / common, exponent })
    }

    /// `None` for zero.
    pub(super) fn of(value: &ScsDyn) -> Option<Self> {
        let (odd, exponent) = value.to_odd_integer();
        Self::new(odd, UBig::ONE, exponent)
    }

    fn numerator_bits(&self) -> i64 {
        (&self.numerator).unsigned_abs().bit_len() as i64
    }

    /// The magnitude is within a factor 2 of two to this power.
    pub(super) fn scale(&self) -> i64 {
        self.exponent + self.numerator_bits() - self.denominator.bit_len() as i64
    }

    pub(super) fn length(&self) -> i64 {
        self.numerator_bits() + self.denominator.bit_len() as i64
    }

    pub(super) fn is_binary(&self) -> bool {
        self.denominator.is_one()
    }

    pub(super) fn ball(&self, bits: u32) -> DynBall {
        let numerator = DynBall::new(&self.numerator, bits).mul_pow2(self.exponent);
        if self.is_binary() {
            numerator
        } else {
            numerator.div(&DynBall::new(&self.denominator, bits))
        }
    }

    pub(super) fn neg(&self) -> Self {
        Self { numerator: -&self.numerator, ..self.clone() }
    }

    pub(super) fn mul_pow2(&self, exponent: i64) -> Self {
        Self { exponent: self.exponent + exponent, ..self.clone() }
    }

    /// Its length grows with the gap between the exponents. `None` if they cancel.
    pub(super) fn add(&self, other: &Self) -> Option<Self> {
        let exponent = self.exponent.min(other.exponent);
        let term = |own: &Self, other: &Self| {
            (&own.numerator * &other.denominator) << (own.exponent - exponent) as usize
        };
        Self::new(
            term(self, other) + term(other, self),
            &self.denominator * &other.denominator,
            exponent,
        )
    }

    pub(super) fn mul(&self, other: &Self) -> Self {
        let (numerator, denominator) =
            (&self.numerator * &other.numerator, &self.denominator * &other.denominator);
        Self::new(numerator, denominator, self.exponent + other.exponent).expect("neither is zero")
    }

    pub(super) fn inv(&self) -> Self {
        let (sign, denominator) = self.numerator.clone().into_parts();
        Self {
            numerator: IBig::from_parts(sign, self.denominator.clone()),
            denominator,
            exponent: -self.exponent,
        }
    }

    /// The root, if it is a fraction too.
    pub(super) fn sqrt(&self) -> Option<Self> {
        let root = |square: &UBig| {
            Some(square.sqrt_rem()).filter(|(_, rest)| rest.is_zero()).map(|(root, _)| root)
        };
        let numerator = root(self.numerator.as_ubig().filter(|_| self.exponent % 2 == 0)?)?;
        Some(Self {
            numerator: numerator.into(),
            denominator: root(&self.denominator)?,
            exponent: self.exponent / 2,
        })
    }
}
