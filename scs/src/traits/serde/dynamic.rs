//! An `ScsDyn` is a string in human-readable formats, such as `"0.1@200"`, with its precision after the `@`.
//!
//! In the others it is bytes: the precision, in four with the least significant first, and then the value as for an `Scs`.

use super::binary::{Encoded, encode};
use crate::ScsDyn;
use crate::dynamic::draft::Draft;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use serde::de::{Deserialize, Deserializer, Error, SeqAccess, Visitor};
use serde::{Serialize, Serializer};

/// Its value and its precision: a string such as `"0.1@200"` in human-readable formats, and bytes in the others.
impl Serialize for ScsDyn {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            let sign = if self.is_nan() && self.negative { "-" } else { "" };
            return serializer.collect_str(&format_args!("{sign}{self:?}@{}", self.precision));
        }
        let mut value = vec![0; 8 * (self.words().len() + 1)];
        serializer
            .serialize_bytes(&[&self.precision.to_le_bytes(), encode(self, &mut value)].concat())
    }
}

impl<'de> Deserialize<'de> for ScsDyn {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_str(DynVisitor)
        } else {
            deserializer.deserialize_byte_buf(DynVisitor)
        }
    }
}

/// Takes both forms from any format, since serde's buffering always claims to be human-readable.
struct DynVisitor;

impl<'de> Visitor<'de> for DynVisitor {
    type Value = ScsDyn;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number and its precision in bits, such as \"0.1@200\", or the bytes of a stored ScsDyn")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<ScsDyn, E> {
        let parts =
            text.rsplit_once('@').and_then(|(number, bits)| Some((number, bits.parse().ok()?)));
        let (number, bits) = parts.ok_or_else(|| {
            E::custom("the number has no precision: write its bits after an '@', as in \"0.1@200\"")
        })?;
        ScsDyn::parse(bits, number).map_err(E::custom)
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<ScsDyn, E> {
        let damaged = |cause| E::custom(format_args!("the stored ScsDyn is damaged: {cause}"));
        let (bits, value) = bytes.split_first_chunk().ok_or_else(|| damaged("it is cut short"))?;
        let bits = ScsDyn::check_precision(u32::from_le_bytes(*bits)).map_err(E::custom)?;
        match Encoded::read(value).map_err(E::custom)? {
            Encoded::Special(value) => Ok(ScsDyn::new(bits, value)),
            Encoded::Normal { negative, exponent, fraction } => {
                let mut words = vec![0; fraction.len().div_ceil(8)];
                Encoded::pack(fraction, &mut words);
                let stored = Draft { negative, exponent: exponent.into(), words: &words }.exactly();
                let value = stored.with_precision(bits);
                if value == stored {
                    Ok(value)
                } else {
                    Err(damaged("its value does not fit its precision or range"))
                }
            }
        }
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<ScsDyn, A::Error> {
        let mut bytes = Vec::new();
        while let Some(super::Byte(byte)) = items.next_element()? {
            bytes.push(byte);
        }
        self.visit_bytes(&bytes)
    }
}
