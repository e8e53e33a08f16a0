//! What a formula can ask of one rung of the ladder.

use super::error::{
    FormulaError::{Undecided, Undefined},
    Step,
};
use super::literal::Literal;
use super::rung_interval::{RungInterval, StepFunction, Width};
use crate::{Estimate, Round};
use core::cmp::Ordering::{self, Equal, Greater, Less};
use scs::__private::catalogue::{Atan, Exp, Facts, Ln};

/// Integers of every type are held in this one, and never wrap.
pub type Integer = i128;

/// A set that holds a real number, where every step so far is certainly defined.
pub trait RealValue: Clone + Default + 'static {}

/// A function of one argument, in the form that each kind of rung needs. Its code is generic or inlined, so a program
/// builds only those that it uses.
pub trait Elementary {
    const NAME: &str;
    const FACTS: &Facts;

    /// Unknown unless the argument is certainly in the domain.
    fn of_estimate(x: Estimate) -> Estimate;
    fn of_interval<const N: usize>(x: &RungInterval<N>) -> Step<RungInterval<N>>;
    /// Unbounded unless the argument is certainly in the domain.
    #[cfg(feature = "dynamic")]
    fn of_ball<B: scs::__private::ScalarBall>(x: &B) -> B;
}

/// One of the special functions.
#[cfg(feature = "special")]
pub struct SpecialFunction {
    pub(super) name: &'static str,
    /// A stand-in with this many bits.
    pub(super) of_points: fn(&[scs::ScsDyn], u32) -> scs::ScsDyn,
    pub(super) of_balls: fn(&[scs::__private::DynBall]) -> Step<scs::__private::DynBall>,
}

/// An arithmetic of sets. Where it cannot take a step, that is `Undecided`, and the next rung tries.
pub trait Rung: Sized + 'static {
    type Value: RealValue;
    /// Whether steps are so short that a body should hold them, and not call them.
    const IS_INLINED: bool = false;

    /// Runs the body of a formula that another one calls.
    #[inline(never)]
    fn enter<T>(body: impl FnOnce() -> T) -> T {
        body()
    }

    fn double(&self, x: f64) -> Step<Self::Value>;
    fn literal(&self, literal: &Literal) -> Step<Self::Value>;
    /// The rounding test. It also fails while a later rung may yet find the sign of a zero.
    fn rounded(&self, x: &Self::Value, width: Width, mode: Round) -> Step<f64>;
    /// If it is certainly that.
    fn as_integer(&self, x: &Self::Value) -> Option<Integer>;
    fn compare(&self, a: &Self::Value, b: &Self::Value) -> Step<Ordering>;

    fn neg(&self, x: &Self::Value) -> Step<Self::Value>;
    fn abs(&self, x: &Self::Value) -> Step<Self::Value>;
    fn add(&self, a: &Self::Value, b: &Self::Value) -> Step<Self::Value>;
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Step<Self::Value>;
    fn div(&self, a: &Self::Value, b: &Self::Value) -> Step<Self::Value>;
    fn sqrt(&self, x: &Self::Value) -> Step<Self::Value>;
    fn stepped(&self, x: &Self::Value, function: StepFunction) -> Step<Self::Value>;
    fn apply<F: Elementary>(&self, x: &Self::Value) -> Step<Self::Value>;

    #[cfg(feature = "special")]
    #[inline(always)]
    fn special<const K: usize>(
        &self,
        _: &SpecialFunction,
        _: [&Self::Value; K],
    ) -> Step<Self::Value> {
        Err(Undecided)
    }

    #[inline(always)]
    fn integer(&self, n: Integer) -> Step<Self::Value> {
        if n.unsigned_abs() <= 1 << 53 { self.double(n as i64 as f64) } else { Err(Undecided) }
    }

    /// An infinity or NaN, if it is one.
    #[inline(always)]
    fn unless_finite(&self, _: &Self::Value) -> Step<Option<f64>> {
        Ok(None)
    }

    #[inline(always)]
    fn is_below(&self, a: &Self::Value, b: &Self::Value) -> Step<bool> {
        Ok(self.compare(a, b)?.is_lt())
    }

    #[inline(always)]
    fn sign(&self, x: &Self::Value) -> Step<Ordering> {
        self.compare(x, &self.double(0.0)?)
    }

    #[inline(always)]
    fn sub(&self, a: &Self::Value, b: &Self::Value) -> Step<Self::Value> {
        self.add(a, &self.neg(b)?)
    }

    #[inline(always)]
    fn recip(&self, x: &Self::Value) -> Step<Self::Value> {
        self.div(&self.double(1.0)?, x)
    }

    #[inline(always)]
    fn square(&self, x: &Self::Value) -> Step<Self::Value> {
        self.mul(x, x)
    }

    /// The lesser or the greater of two values that cannot be told apart.
    #[inline(always)]
    fn either(&self, _: &Self::Value, _: &Self::Value, _wanted: Ordering) -> Step<Self::Value> {
        Err(Undecided)
    }

    #[inline(always)]
    fn hypot(&self, a: &Self::Value, b: &Self::Value) -> Step<Self::Value> {
        self.sqrt(&self.add(&self.square(a)?, &self.square(b)?)?)
    }

    #[inline(always)]
    fn log(&self, x: &Self::Value, base: &Self::Value) -> Step<Self::Value> {
        self.div(&self.apply::<Ln>(x)?, &self.apply::<Ln>(base)?)
    }

    #[inline(always)]
    fn powi(&self, base: &Self::Value, exponent: Integer) -> Step<Self::Value> {
        let (count, mut power) = (exponent.unsigned_abs(), base.clone());
        let Some(top_bit) = count.checked_ilog2() else { return self.double(1.0) };
        for bit in (0..top_bit).rev() {
            power = self.square(&power)?;
            if count >> bit & 1 == 1 {
                power = self.mul(&power, base)?;
            }
        }
        if exponent < 0 { self.recip(&power) } else { Ok(power) }
    }

    /// As for `f64`, a negative base takes a whole exponent, and `0^0` is 1.
    #[inline(always)]
    fn powf(&self, base: &Self::Value, exponent: &Self::Value) -> Step<Self::Value> {
        if let Some(count) = self.as_integer(exponent) {
            return self.powi(base, count);
        }
        match self.sign(base)? {
            Greater => self.apply::<Exp>(&self.mul(&self.apply::<Ln>(base)?, exponent)?),
            Equal if self.sign(exponent)? == Greater => self.double(0.0),
            // The interval rungs know which of the rest are undefined.
            _ => Err(Undecided),
        }
    }

    /// The angle of the point `(x, y)`.
    #[inline(always)]
    fn atan2(&self, y: &Self::Value, x: &Self::Value) -> Step<Self::Value> {
        let turn = match self.sign(x) {
            Ok(Greater) => return self.apply::<Atan>(&self.div(y, x)?),
            Ok(Equal) if self.sign(y)? == Equal => return Err(Undefined),
            Ok(Less) => self.add(
                &self.literal(Literal::PI)?,
                &self.apply::<Atan>(&self.div(&self.abs(y)?, x)?)?,
            ),
            _ => self.sub(
                &self.literal(Literal::FRAC_PI_2)?,
                &self.apply::<Atan>(&self.div(x, &self.abs(y)?)?)?,
            ),
        }?;
        if self.sign(y)? == Less { self.neg(&turn) } else { Ok(turn) }
    }
}
