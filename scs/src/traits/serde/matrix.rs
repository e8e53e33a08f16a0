//! A matrix is a struct of its number of `columns`, and its `rows` as sequences of values.

use super::number::{Item, Numbers};
use crate::{ScsMatrix, ScsVec};
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use serde::de::{Error, MapAccess, SeqAccess, Visitor};
use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

const NAME: &str = "ScsMatrix";
const FIELDS: &[&str] = &["columns", "rows"];

impl<const N: usize, const M: u32> Serialize for ScsMatrix<N, M> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct(NAME, FIELDS.len())?;
        fields.serialize_field(FIELDS[0], &self.shape().1)?;
        fields.serialize_field(FIELDS[1], &self.rows().collect::<Vec<_>>())?;
        fields.end()
    }
}

impl<'de, const N: usize, const M: u32> Deserialize<'de> for ScsMatrix<N, M> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_struct(NAME, FIELDS, MatrixVisitor(|row| row))
    }
}

impl<const N: usize, const M: u32> Numbers for ScsMatrix<N, M> {
    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_struct(NAME, FIELDS, MatrixVisitor(|Item(row)| row))
    }
}

/// Reads each row as an `R`, and holds the function that takes the values out of that.
struct MatrixVisitor<const N: usize, const M: u32, R>(fn(R) -> ScsVec<N, M>);

impl<const N: usize, const M: u32, R> MatrixVisitor<N, M, R> {
    /// A file may leave out `columns`, which only a matrix with no rows needs.
    fn matrix<E: Error>(
        self,
        columns: Option<usize>,
        rows: Option<Vec<R>>,
    ) -> Result<ScsMatrix<N, M>, E> {
        let rows: Vec<_> =
            rows.ok_or_else(|| E::missing_field("rows"))?.into_iter().map(self.0).collect();
        let columns = columns.unwrap_or(rows.first().map_or(0, ScsVec::len));
        ScsMatrix::with_rows(rows, columns).map_err(E::custom)
    }
}

impl<'de, const N: usize, const M: u32, R: Deserialize<'de>> Visitor<'de>
    for MatrixVisitor<N, M, R>
{
    type Value = ScsMatrix<N, M>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a matrix, with its number of `columns` and its `rows`")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut fields: A) -> Result<Self::Value, A::Error> {
        self.matrix(fields.next_element()?, fields.next_element()?)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<Self::Value, A::Error> {
        let (mut columns, mut rows) = (None, None);
        while let Some(key) = fields.next_key::<String>()? {
            match key.as_str() {
                "columns" if columns.is_none() => columns = Some(fields.next_value()?),
                "rows" if rows.is_none() => rows = Some(fields.next_value()?),
                "columns" => return Err(Error::duplicate_field("columns")),
                "rows" => return Err(Error::duplicate_field("rows")),
                other => return Err(Error::unknown_field(other, FIELDS)),
            }
        }
        self.matrix(columns, rows)
    }
}
