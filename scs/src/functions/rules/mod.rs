//! The rules that the catalogue names, for exact and saturating cases. Each serves any [`FloatValue`](super::value::FloatValue).

mod angles;
mod exponential;
#[cfg(feature = "complex")]
pub(crate) mod polar;
mod power;
mod special;

pub(crate) use {angles::*, exponential::*, power::*, special::*};
