//! Powers.

use super::arithmetic::Position;
use super::decoration::Decoration::{self, Com, Def, Trv};
use super::end::Whole;
use super::{Endpoint, Interval};
use scs::__private::{called, catalogue::Domain};

impl<T: Endpoint> Interval<T> {
    /// The members to a whole power. A negative power leaves zero out, and `0^0` is 1.
    #[called]
    pub fn powi(self, exponent: i32) -> Self {
        let power = |x, mode| T::pown_round(x, exponent, mode);
        let bases = if exponent % 2 == 0 { self.abs() } else { self };
        let powers = match bases.position(T::ZERO) {
            _ if exponent >= 0 => bases.rising(power),
            Position::Across => Self::ENTIRE,
            Position::Below => -(-bases).falling(power),
            Position::At | Position::Above => bases.falling(power),
        };
        let step = Decoration::defined_if(exponent >= 0 || !self.contains(T::ZERO));
        powers.decorated(self.decoration.and(step))
    }

    /// The same as [`powi`](Self::powi).
    pub fn pown(self, exponent: i32) -> Self {
        self.powi(exponent)
    }

    /// `x^y` where `x > 0`, or where `x = 0` and `y > 0`: the standard's `pow`.
    #[called]
    pub fn powr(self, exponent: Self) -> Self {
        let bases = self.within(Domain::FromZero);
        let powers = if bases != Self::ZERO {
            // This is `e^(y·ln x)`, and `ln x` changes sign at 1.
            Self { lower: bases.lower(), ..bases }.over_corners(T::ONE, exponent, T::powf_round)
        } else if exponent.upper > T::ZERO {
            bases
        } else {
            Self::EMPTY
        };
        let is_defined = self.lower > T::ZERO || self.lower == T::ZERO && exponent.lower > T::ZERO;
        powers.decorated(self.decoration_with(&exponent).and(Decoration::defined_if(is_defined)))
    }

    /// `x^y` wherever `f64`'s `powf` is finite: a negative base takes a whole exponent, and `0^0` is 1.
    ///
    /// ```
    /// # use scs_elementary::Interval;
    /// assert_eq!(Interval::point(-2.0)?.powf(Interval::from(3)), Interval::point(-8.0)?);
    /// # Ok::<(), scs_elementary::IntervalError>(())
    /// ```
    #[called]
    pub fn powf(self, exponent: Self) -> Self {
        let of_positive = self.powr(exponent);
        if self.lower > T::ZERO {
            return of_positive;
        }
        let wholes = Self::between(
            T::whole(exponent.lower, Whole::Ceil),
            T::whole(exponent.upper, Whole::Floor),
        );
        let magnitudes = if self.lower < T::ZERO { -self } else { Self::EMPTY };
        let [even, odd] = [false, true].map(|is_odd| magnitudes.powr(wholes.of_parity(is_odd)));
        let mut powers = of_positive.hull(even).hull(-odd);
        let has_zero = self.contains(T::ZERO);
        if has_zero && exponent.contains(T::ZERO) {
            powers = powers.hull(Self::ONE);
        }
        let step = if has_zero && exponent.lower < T::ZERO {
            Trv
        } else if exponent.is_singleton() && wholes == exponent {
            // Beside `0^0` the function jumps, though not along this one exponent.
            if has_zero && exponent == Self::ZERO { Decoration::Dac } else { Com }
        } else if self.lower < T::ZERO {
            Trv
        } else if exponent.lower == T::ZERO {
            Def
        } else {
            Com
        };
        powers.decorated(self.decoration_with(&exponent).and(step))
    }

    /// From the first odd member to the last, or likewise for the even, where both ends are whole or infinite.
    /// An integer too long for `T` is rounded outward.
    fn of_parity(self, is_odd: bool) -> Self {
        let has_parity = |end| T::leaves(end, 2.0, 1.0) == is_odd;
        if self.is_empty() || self.is_singleton() && !has_parity(self.lower) {
            return Self::EMPTY;
        }
        let step = |end| if has_parity(end) { T::ZERO } else { T::ONE };
        Self::from_ends(T::add_ends(self.ends(), [step(self.lower), -step(self.upper)]))
    }
}
