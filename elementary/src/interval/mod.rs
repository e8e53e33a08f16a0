//! Intervals of real numbers, as IEEE 1788.1's set-based decorated intervals.

mod arithmetic;
mod call;
mod circular;
mod decoration;
mod double;
mod end;
mod error;
mod functions;
mod measures;
mod operators;
mod port;
mod power;
mod sets;
mod text;

pub use decoration::Decoration;
pub use end::Endpoint;
pub use error::IntervalError;
pub use operators::IntervalOperand;
#[cfg(feature = "formula")]
pub(crate) use {
    end::{End, Whole},
    port::ConstInterval,
};

use crate::Round;

/// All the real numbers between two ends, which are `f64`s or [`Scs`](scs::Scs)s. Needs the feature `interval`.
///
/// Each operation gives the tightest interval that holds its result for every member of its operands.
/// Members outside a function's domain are left out, so a result may be empty, and its [`decoration`](Self::decoration)
/// then says so. An infinite end is not a member.
///
/// ```
/// use scs_elementary::Interval;
///
/// let tenth: Interval<f64> = "0.1".parse()?;
/// assert_eq!(tenth.to_string(), "[0.099999999999999991, 0.10000000000000001]");
/// assert_eq!(Interval::new(-1.0, 4.0)?.sqrt(), Interval::new(0.0, 2.0)?);
/// # Ok::<(), scs_elementary::IntervalError>(())
/// ```
#[derive(Clone, Copy)]
pub struct Interval<T> {
    // The empty interval is `[+∞, −∞]`. A zero may have either sign here.
    lower: T,
    upper: T,
    decoration: Decoration,
}

/// Compares the sets, whatever their decorations.
impl<T: PartialEq> PartialEq for Interval<T> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.lower == other.lower && self.upper == other.upper
    }
}

macro_rules! constants {
    ($($NAME:ident)*) => {$(
        #[doc = concat!("The tightest interval around [`", stringify!($NAME), "`](scs::Scs::", stringify!($NAME), ").")]
        pub const $NAME: Self = Self::common(T::$NAME[0], T::$NAME[1]);
    )*};
}

impl<T: Endpoint> Interval<T> {
    /// The interval with no members.
    pub const EMPTY: Self = Self::bare(T::INFINITY, T::NEG_INFINITY);
    /// All real numbers.
    pub const ENTIRE: Self =
        Self { lower: T::NEG_INFINITY, upper: T::INFINITY, decoration: Decoration::Dac };
    /// Zero alone.
    pub const ZERO: Self = Self::only(T::ZERO);
    /// One alone.
    pub const ONE: Self = Self::only(T::ONE);
    /// The ends' `EPSILON` alone.
    pub const EPSILON: Self = Self::only(T::EPSILON);

    scs::__constants!(constants);

    /// The numbers from `lower` to `upper`.
    ///
    /// # Errors
    /// If an end is NaN, if they are reversed, or if both are the same infinity.
    ///
    /// ```
    /// # use scs_elementary::Interval;
    /// assert!(Interval::new(1.0, f64::INFINITY).is_ok() && Interval::new(2.0, 1.0).is_err());
    /// ```
    pub fn new(lower: T, upper: T) -> Result<Self, IntervalError> {
        match lower.partial_cmp(&upper) {
            None => Err(IntervalError::NotANumber),
            Some(order) if order.is_gt() => Err(IntervalError::Reversed),
            _ if lower == T::INFINITY || upper == T::NEG_INFINITY => Err(IntervalError::Infinite),
            _ => Ok(Self::bare(lower, upper).decorated(Decoration::Com)),
        }
    }

    /// This very value alone. A literal such as `0.1` has been rounded already, so parse its text instead.
    ///
    /// # Errors
    /// If it is not finite.
    pub fn point(value: T) -> Result<Self, IntervalError> {
        Self::new(value, value)
    }

    /// A set that claims nothing, until it is [`decorated`](Self::decorated).
    #[inline(always)]
    const fn bare(lower: T, upper: T) -> Self {
        Self { lower, upper, decoration: Decoration::Trv }
    }

    /// For finite ends.
    const fn common(lower: T, upper: T) -> Self {
        Self { lower, upper, decoration: Decoration::Com }
    }

    const fn only(value: T) -> Self {
        Self::common(value, value)
    }

    pub(crate) const fn ends(self) -> [T; 2] {
        [self.lower, self.upper]
    }

    /// For ends that [`new`](Self::new) would accept. It claims nothing.
    const fn from_ends([lower, upper]: [T; 2]) -> Self {
        Self::bare(lower, upper)
    }

    /// For ends that [`new`](Self::new) would accept, around a value that certainly exists.
    #[cfg(feature = "formula")]
    pub(crate) const fn known_to_hold([lower, upper]: [T; 2]) -> Self {
        Self { lower, upper, decoration: Decoration::Def }
    }

    /// The real numbers between two ends that are not NaN. There may be none.
    #[inline]
    fn between(lower: T, upper: T) -> Self {
        if lower <= upper { Self::between_ordered(lower, upper) } else { Self::EMPTY }
    }

    /// The same, for ends that are in order. There are none between two equal infinities.
    #[inline(always)]
    fn between_ordered(lower: T, upper: T) -> Self {
        if T::is_infinity(lower) | T::is_negative_infinity(upper) {
            Self::EMPTY
        } else {
            Self::bare(lower, upper)
        }
    }

    /// The lower end, or +∞ if the interval is empty. A zero is +0.
    ///
    /// ```
    /// # use scs_elementary::Interval;
    /// let third = Interval::ONE / Interval::point(3f64)?;
    /// assert_eq!(third.lower().next_up(), third.upper());
    /// # Ok::<(), scs_elementary::IntervalError>(())
    /// ```
    #[inline]
    pub fn lower(self) -> T {
        if self.lower == T::ZERO { T::ZERO } else { self.lower }
    }

    /// The upper end, or −∞ if the interval is empty. A zero is +0.
    #[inline]
    pub fn upper(self) -> T {
        if self.upper == T::ZERO { T::ZERO } else { self.upper }
    }

    /// How every step behind this interval behaved. Under [`Decoration::Trv`] the exact result may not exist.
    ///
    /// An interval from [`new`](Self::new) has no steps behind it.
    #[inline]
    pub const fn decoration(self) -> Decoration {
        self.decoration
    }

    /// That of an interval with these ends and no steps behind it.
    #[inline(always)]
    fn first_decoration(&self) -> Decoration {
        Decoration::of_set(self.is_empty(), self.is_bounded())
    }

    /// What holds of both operands.
    #[inline(always)]
    const fn decoration_with(&self, other: &Self) -> Decoration {
        self.decoration.and(other.decoration)
    }

    /// Ends every operation. `claim` is what holds of its operands and of the step itself.
    #[inline(always)]
    fn decorated(self, claim: Decoration) -> Self {
        Self { decoration: claim.and(self.first_decoration()), ..self }
    }

    /// The rounding test: the `f64` to which every member rounds, if there is one, and if no step may have been
    /// undefined. A zero is −0 only if every member is negative.
    ///
    /// ```
    /// use scs_elementary::{Interval, Round};
    ///
    /// let x = Interval::point(scs::Scs209::from(1e10))?;
    /// let gap = (x + Interval::ONE).atan() - x.atan();
    /// assert_eq!(gap.to_f64_round(Round::NearestEven), Some(9.999999999e-21));
    /// # Ok::<(), scs_elementary::IntervalError>(())
    /// ```
    pub fn to_f64_round(self, mode: Round) -> Option<f64> {
        let [lower, upper] = [self.lower(), self.upper()].map(|end| T::member_to_f64(end, mode));
        (lower == upper && self.decoration > Decoration::Trv).then_some(upper)
    }
}

/// Zero alone.
impl<T: Endpoint> Default for Interval<T> {
    fn default() -> Self {
        Self::ZERO
    }
}
