//! Parsing and printing, which round outward, and storage.

use super::{Decoration, Endpoint, Interval, IntervalError};
use crate::Round::{self, Down, Up};
use core::fmt::{self, Formatter};
use core::str::FromStr;
use scs::__private::Notation;
use scs::ParseError;

/// The values on both sides of a number's text. They are the same if it is exact, or infinite.
fn neighbours<T: Endpoint>(text: &str) -> Result<Interval<T>, ParseError> {
    Ok(Interval::bare(T::parse(text, Down)?, T::parse(text, Up)?))
}

/// Reads `0.1`, `[0.1]`, `[0.1, 0.2]`, `[empty]`, `[]` and `[entire]`. An end that is left out is infinite.
/// A number is anything that an [`Scs`](scs::Scs) reads. A decoration may follow the bracket, as in `[0, 2]_trv`.
impl<T: Endpoint> FromStr for Interval<T> {
    type Err = IntervalError;

    fn from_str(text: &str) -> Result<Self, IntervalError> {
        let Some(bracket) = text.rfind("]_") else { return Self::read_set(text) };
        let (set, name) = (&text[..=bracket], &text[bracket + 2..]);
        let claim =
            Decoration::ALL.into_iter().find(|known| name.eq_ignore_ascii_case(known.name()));
        Ok(Self::read_set(set)?.decorated(claim.ok_or(IntervalError::UnknownDecoration)?))
    }
}

impl<T: Endpoint> Interval<T> {
    fn read_set(text: &str) -> Result<Self, IntervalError> {
        let number = |text| {
            let Self { lower, upper, .. } = neighbours(text).map_err(IntervalError::LowerText)?;
            Self::new(lower, upper)
        };
        let Some(rest) = text.strip_prefix('[') else { return number(text) };
        let inside = rest.strip_suffix(']').ok_or(IntervalError::Unclosed)?.trim();
        let Some((lower, upper)) = inside.split_once(',') else {
            return match inside {
                _ if inside.is_empty() || inside.eq_ignore_ascii_case("empty") => Ok(Self::EMPTY),
                _ if inside.eq_ignore_ascii_case("entire") => Ok(Self::ENTIRE),
                _ => number(inside),
            };
        };
        let end = |text: &str, missing| {
            if text.is_empty() { Ok(Self::only(missing)) } else { neighbours(text) }
        };
        let lower = end(lower.trim_end(), T::NEG_INFINITY).map_err(IntervalError::LowerText)?;
        let upper = end(upper.trim_start(), T::INFINITY).map_err(IntervalError::UpperText)?;
        // Reversed ends go unseen only if no value lies at or between them.
        if lower.lower > upper.lower || lower.upper > upper.upper {
            return Err(IntervalError::Reversed);
        }
        Self::new(lower.lower, upper.upper)
    }

    fn print(
        self,
        f: &mut Formatter<'_>,
        end: impl Fn(T, &mut Formatter<'_>, Round) -> fmt::Result,
    ) -> fmt::Result {
        if self.is_empty() {
            return f.write_str("[empty]");
        }
        f.write_str("[")?;
        end(self.lower(), f, Down)?;
        f.write_str(", ")?;
        end(self.upper(), f, Up)?;
        f.write_str("]")?;
        if self.decoration < self.first_decoration() {
            write!(f, "_{}", self.decoration)?;
        }
        Ok(())
    }
}

/// `[lower, upper]`, rounded outward: to the precision's places, or else to enough digits to tell neighbours
/// apart. A width applies to each end. The decoration follows, as in `[0, 2]_trv`, unless it is the strongest that
/// these ends allow.
impl<T: Endpoint> fmt::Display for Interval<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.print(f, |end, f, mode| T::print(end, f, Notation::General, mode))
    }
}

/// The same as `Display`.
impl<T: Endpoint> fmt::Debug for Interval<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// As `Display`, in scientific form.
impl<T: Endpoint> fmt::LowerExp for Interval<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.print(f, |end, f, mode| T::print(end, f, Notation::Scientific, mode))
    }
}

/// The exact ends, as in `[0x1.8p3, inf]`. A precision is ignored.
impl<T: Endpoint> fmt::LowerHex for Interval<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.print(f, |end, f, _| write!(f, "{}", Exactly(end)))
    }
}

/// An end, out of reach of the caller's formatting options.
struct Exactly<T>(T);

impl<T: Endpoint> fmt::Display for Exactly<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        T::print_exactly(self.0, f)
    }
}

#[cfg(feature = "serde")]
mod storage {
    use super::{Endpoint, Formatter, Interval, fmt};
    use core::marker::PhantomData;
    use serde::de::{Error, Visitor};
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    /// A string, as `{:x}` prints it. The same type reads it back exactly, and any other encloses it.
    impl<T: Endpoint> Serialize for Interval<T> {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.collect_str(&format_args!("{self:x}"))
        }
    }

    /// Any string that `FromStr` takes.
    impl<'de, T: Endpoint> Deserialize<'de> for Interval<T> {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            deserializer.deserialize_str(IntervalText(PhantomData))
        }
    }

    struct IntervalText<T>(PhantomData<T>);

    impl<T: Endpoint> Visitor<'_> for IntervalText<T> {
        type Value = Interval<T>;

        fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
            f.write_str("an interval in a string, such as \"[0.1, 0.2]\"")
        }

        fn visit_str<E: Error>(self, text: &str) -> Result<Interval<T>, E> {
            text.parse().map_err(E::custom)
        }
    }
}
