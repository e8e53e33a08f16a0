//! Reads bare numbers as well as strings: `#[serde(with = "scs::serde::number")]`.
//!
//! ```
//! use scs::{Scs209, scs};
//!
//! #[derive(serde::Deserialize)]
//! struct Orbit {
//!     #[serde(with = "scs::serde::number")]
//!     radii: Vec<Scs209>,
//!     // With `with`, serde needs `default` to allow a missing field.
//!     #[serde(default, with = "scs::serde::number")]
//!     period: Option<Scs209>,
//! }
//!
//! let orbit: Orbit = serde_json::from_str(r#"{"radii": [3, "0.1", "1e-400"]}"#)?;
//! let expected: [Scs209; 3] = [scs!(3), scs!(0.1), scs!(1e-400)];
//! assert_eq!((orbit.radii, orbit.period), (expected.to_vec(), None));
//! # Ok::<(), serde_json::Error>(())
//! ```
//!
//! Strings, integers, CSV cells, and all numbers in JSON text under serde_json's feature `arbitrary_precision`,
//! keep every digit. Most parsers round any other bare number to an `f64`, and nothing then shows what was
//! lost, so that is an error. Values are written as they are without this attribute.

use super::{ScsVisitor, visit_integers};
use crate::Scs;
#[cfg(feature = "alloc")]
use alloc::{boxed::Box, collections::VecDeque, vec::Vec};
use core::fmt;
use core::marker::PhantomData;
use serde::de::{Error, MapAccess, SeqAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Writes the value as its own `Serialize` does.
///
/// # Errors
/// The serializer's.
pub fn serialize<T: Serialize, S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error> {
    value.serialize(serializer)
}

/// Reads an [`Scs`], or any nesting of options and sequences of them.
///
/// # Errors
/// The deserializer's, or if a string is not a number.
pub fn deserialize<'de, T: Numbers, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    T::read(deserializer)
}

/// The types that this module reads: an [`Scs`], an `ScsVec`, an `ScsMatrix`, and an `Option`, array, `Vec`,
/// `VecDeque` or boxed slice of such types.
pub trait Numbers: Sized {
    #[doc(hidden)]
    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error>;

    /// For the inside of an `Option`, where an empty cell is `None`.
    #[doc(hidden)]
    fn read_cell<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Self>, D::Error> {
        Self::read(deserializer).map(Some)
    }
}

/// Lets serde's own containers read their items by [`Numbers::read`].
pub(super) struct Item<T>(pub(super) T);

impl<'de, T: Numbers> Deserialize<'de> for Item<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        T::read(deserializer).map(Self)
    }
}

/// Likewise by [`Numbers::read_cell`].
struct OptionalNumber<T>(Option<T>);

impl<'de, T: Numbers> Deserialize<'de> for OptionalNumber<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        T::read_cell(deserializer).map(Self)
    }
}

impl<const N: usize, const M: u32> Numbers for Scs<N, M> {
    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::read_cell(deserializer)?.map_or_else(|| ScsVisitor.visit_str(""), Ok)
    }

    fn read_cell<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Self>, D::Error> {
        if is_csv::<D>() {
            deserializer.deserialize_str(CellVisitor)
        } else if deserializer.is_human_readable() {
            deserializer.deserialize_any(CellVisitor)
        } else {
            // Such a format may not know what it holds.
            deserializer.deserialize_bytes(CellVisitor)
        }
    }
}

/// Asked for any value, the `csv` crate rounds a cell to an `f64`, though it has the text. Serde has no way to ask
/// a format for that. If this guesses wrong, the result is an error, and no digit is lost.
fn is_csv<D>() -> bool {
    core::any::type_name::<D>().trim_start_matches("&mut ").starts_with("csv")
}

impl<T: Numbers> Numbers for Option<T> {
    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Option::deserialize(deserializer)?.and_then(|OptionalNumber(value)| value))
    }
}

impl<T: Numbers, const LENGTH: usize> Numbers for [T; LENGTH] {
    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_tuple(LENGTH, ArrayVisitor(PhantomData))
    }
}

#[cfg(feature = "alloc")]
macro_rules! sequences {
    ($([$($generics:tt)*] $Sequence:ty, $Item:ty;)*) => {$(
        impl<$($generics)*> Numbers for $Sequence {
            fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let items = Vec::<Item<$Item>>::deserialize(deserializer)?;
                Ok(items.into_iter().map(|Item(value)| value).collect())
            }
        }
    )*};
}

#[cfg(feature = "alloc")]
sequences! {
    [T: Numbers] Vec<T>, T;
    [T: Numbers] VecDeque<T>, T;
    [T: Numbers] Box<[T]>, T;
    [const N: usize, const M: u32] crate::ScsVec<N, M>, Scs<N, M>;
}

struct ArrayVisitor<T, const LENGTH: usize>(PhantomData<T>);

impl<'de, T: Numbers, const LENGTH: usize> Visitor<'de> for ArrayVisitor<T, LENGTH> {
    type Value = [T; LENGTH];

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "an array of length {LENGTH}")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<[T; LENGTH], A::Error> {
        let mut slots = [const { None }; LENGTH];
        for (position, slot) in slots.iter_mut().enumerate() {
            let missing = || Error::invalid_length(position, &self);
            *slot = Some(items.next_element::<Item<T>>()?.ok_or_else(missing)?.0);
        }
        Ok(slots.map(|slot| slot.expect("every slot is filled")))
    }
}

/// Gives `None` for an empty string.
struct CellVisitor<const N: usize, const M: u32>;

impl<'de, const N: usize, const M: u32> Visitor<'de> for CellVisitor<N, M> {
    type Value = Option<Scs<N, M>>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number, bare or in quotes")
    }

    visit_integers!();

    fn visit_f64<E: Error>(self, float: f64) -> Result<Self::Value, E> {
        if float.is_nan() {
            return Ok(Some(Scs::from_f64(float)));
        }
        Err(E::custom(format_args!(
            "the parser has rounded this number to the f64 {float:?}, so digits may be lost. Put it in quotes; \
             or for JSON, turn on serde_json's feature `arbitrary_precision` and read from text, not from a Value; \
             or for CSV, take the field out of #[serde(flatten)]"
        )))
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Self::Value, E> {
        (!text.is_empty()).then(|| ScsVisitor.visit_str(text)).transpose()
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<Self::Value, E> {
        ScsVisitor.visit_bytes(bytes).map(Some)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, bytes: A) -> Result<Self::Value, A::Error> {
        ScsVisitor.visit_seq(bytes).map(Some)
    }

    /// With `arbitrary_precision`, serde_json hands over a number's text as a map of one entry.
    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        match map.next_key() {
            Ok(Some(JsonNumberKey)) => map.next_value().map(Some),
            _ => Err(Error::invalid_type(Unexpected::Map, &self)),
        }
    }
}

struct JsonNumberKey;

impl<'de> Deserialize<'de> for JsonNumberKey {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_identifier(Self)
    }
}

impl Visitor<'_> for JsonNumberKey {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("serde_json's key for a number")
    }

    fn visit_str<E: Error>(self, key: &str) -> Result<Self, E> {
        let is_ours = key == "$serde_json::private::Number";
        if is_ours { Ok(self) } else { Err(E::invalid_value(Unexpected::Str(key), &self)) }
    }
}
