//! Numbers that describe an interval. Each is NaN for the empty one.

use super::sets::greatest;
use super::{Endpoint, Interval};

/// `to − from`, rounded up.
fn distance_up<T: Endpoint>(from: T, to: T) -> T {
    T::add_ends([to; 2], [-from; 2])[1]
}

impl<T: Endpoint> Interval<T> {
    /// The value nearest to the middle, or NaN if it is empty. That is 0 for all reals, and the last finite value
    /// toward a single infinite end.
    pub fn midpoint(self) -> T {
        match (self.lower == T::NEG_INFINITY, self.upper == T::INFINITY) {
            _ if self.is_empty() => T::NAN,
            (true, true) => T::ZERO,
            (true, false) => -T::MAX,
            (false, true) => T::MAX,
            (false, false) => Self::only(T::mean(self.lower, self.upper)).lower(),
        }
    }

    /// The distance between the ends, rounded up, or NaN if it is empty.
    ///
    /// ```
    /// # use scs_elementary::Interval;
    /// let x = Interval::new(1.0, 4.0)?;
    /// assert_eq!((x.width(), x.midpoint(), x.radius()), (3.0, 2.5, 1.5));
    /// # Ok::<(), scs_elementary::IntervalError>(())
    /// ```
    pub fn width(self) -> T {
        self.measure(distance_up(self.lower, self.upper()))
    }

    /// The distance from the [`midpoint`](Self::midpoint) to the further end, rounded up, or NaN if it is empty.
    pub fn radius(self) -> T {
        let middle = self.midpoint();
        self.measure(greatest(distance_up(self.lower, middle), distance_up(middle, self.upper)))
    }

    /// The greatest absolute value of a member, or NaN if it is empty.
    pub fn magnitude(self) -> T {
        self.measure(self.abs().upper())
    }

    /// The least absolute value of a member, or NaN if it is empty.
    pub fn mignitude(self) -> T {
        self.measure(self.abs().lower())
    }

    fn measure(self, value: T) -> T {
        if self.is_empty() { T::NAN } else { value }
    }
}
