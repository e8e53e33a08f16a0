//! Elementary functions, correctly rounded.
//!
//! The [`catalogue`] lists them. Its [`facts`] decide special and tiny arguments, and the [`rules`] exact and saturating
//! ones, for any kind of [`value`]. Everywhere else an `Scs` rounds the formula on the [`ladder`].

mod by_hand;
mod catalogue;
pub(crate) mod evaluate;
pub(crate) mod facts;
mod fixed_format;
mod ladder;
pub(crate) mod methods;
pub(crate) mod rules;
pub(crate) mod value;

/// Circular functions reduce an angle exactly below `2^MAX_ANGLE_EXP`, and give NaN from there on.
pub const MAX_ANGLE_EXP: i32 = 17_000;
