//! The arithmetics on which a formula runs.
//!
//! | Rung | Its numbers | Decides |
//! |---|---|---|
//! | [`doubles`] | A double, and a size that bounds its error | Most comparisons of polynomials |
//! | [`pairs`] | Two doubles and a bound | Results that lose under about 10 bits |
//! | [`balls`], plain | A midpoint of any precision and a radius | Cancellation |
//! | [`intervals`] | Ends of a fixed format, which may be open | Ties, saturation and domains |
//! | [`balls`], sparse | Exact fractions and a ball | What needs more bits, or a longer exponent |
//!
//! The last two run inside [`symbolic`], which adds infinities and multiples of π.

mod angles;
#[cfg(feature = "dynamic")]
pub(super) mod balls;
pub(super) mod doubles;
pub(super) mod intervals;
#[cfg(feature = "dynamic")]
pub(super) mod ledger;
mod limits;
pub(super) mod pairs;
pub(super) mod symbolic;
mod symbolic_value;
