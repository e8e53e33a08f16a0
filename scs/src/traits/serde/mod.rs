//! Storage with `serde`. Needs the feature of that name.
//!
//! An [`Scs`] is a string in human-readable formats and bytes in the others, and comes back exactly.
//! To read bare numbers too, put [`number`] on the field.

mod binary;
#[cfg(feature = "dynamic")]
mod dynamic;
#[cfg(feature = "alloc")]
mod matrix;
pub mod number;

use crate::Scs;
use core::fmt;
use serde::de::{Deserialize, Deserializer, Error, SeqAccess, Unexpected, Visitor};
use serde::{Serialize, Serializer};

/// A string of the shortest digits in human-readable formats, and bytes in the others.
impl<const N: usize, const M: u32> Serialize for Scs<N, M> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if !serializer.is_human_readable() {
            serializer.serialize_bytes(binary::encode(self, &mut [0; binary::MOST_BYTES]))
        } else if self.is_nan() && self.is_sign_negative() {
            serializer.serialize_str("-NaN")
        } else {
            serializer.collect_str(&format_args!("{self:?}"))
        }
    }
}

impl<'de, const N: usize, const M: u32> Deserialize<'de> for Scs<N, M> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_str(ScsVisitor)
        } else {
            deserializer.deserialize_bytes(ScsVisitor)
        }
    }
}

/// Takes both forms from any format, since serde's buffering always claims to be human-readable.
/// It takes integers, which are exact, but no `f64`, which has usually been rounded on the way.
struct ScsVisitor<const N: usize, const M: u32>;

/// Visitor methods for integers. Narrower ones arrive as these.
macro_rules! visit_integers {
    () => {
        visit_integers!(visit_i64 i64, visit_u64 u64, visit_i128 i128, visit_u128 u128);
    };
    ($($method:ident $Integer:ty),*) => {$(
        fn $method<E: Error>(self, integer: $Integer) -> Result<Self::Value, E> {
            Ok(Scs::from(integer).into())
        }
    )*};
}
use visit_integers;

impl<'de, const N: usize, const M: u32> Visitor<'de> for ScsVisitor<N, M> {
    type Value = Scs<N, M>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            "a number in quotes, such as \"0.1\", or the bytes of a stored Scs; \
             to read bare numbers too, put #[serde(with = \"scs::serde::number\")] on the field",
        )
    }

    visit_integers!();

    fn visit_str<E: Error>(self, text: &str) -> Result<Scs<N, M>, E> {
        text.parse().map_err(E::custom)
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<Scs<N, M>, E> {
        Scs::decode(bytes).map_err(E::custom)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Scs<N, M>, A::Error> {
        let (mut bytes, mut length) = ([0; binary::MOST_BYTES + 1], 0);
        while length < bytes.len()
            && let Some(Byte(byte)) = items.next_element()?
        {
            (bytes[length], length) = (byte, length + 1);
        }
        if length == 0 {
            return Err(Error::invalid_type(Unexpected::Seq, &self));
        }
        self.visit_bytes(&bytes[..length])
    }
}

/// A byte of a stored value, which some binary formats hand over one by one. An integer in a text format is refused.
struct Byte(u8);

impl<'de> Deserialize<'de> for Byte {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // Serde's buffering claims to be human-readable too, but gives a byte as a byte whatever is asked for.
        if deserializer.is_human_readable() {
            deserializer.deserialize_i64(ByteVisitor)
        } else {
            u8::deserialize(deserializer).map(Self)
        }
    }
}

struct ByteVisitor;

impl Visitor<'_> for ByteVisitor {
    type Value = Byte;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("one number, not a sequence")
    }

    fn visit_u8<E: Error>(self, byte: u8) -> Result<Byte, E> {
        Ok(Byte(byte))
    }
}

/// A sequence of its values.
#[cfg(feature = "alloc")]
impl<const N: usize, const M: u32> Serialize for crate::ScsVec<N, M> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}

#[cfg(feature = "alloc")]
impl<'de, const N: usize, const M: u32> Deserialize<'de> for crate::ScsVec<N, M> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(alloc::vec::Vec::deserialize(deserializer)?.into_iter().collect())
    }
}
