//! Factorisations, and solves with them.
//!
//! Each splits its columns in two, again and again, so that most of the work is in large exact
//! products. Where it splits depends on the shape alone, and so every bit depends on the input alone.

mod blocks;
mod cholesky;
mod condition;
mod headroom;
mod lu;
pub(super) mod pivoted;
pub(super) mod qr;
pub(super) mod triangular;

pub use cholesky::Cholesky;
pub use lu::Lu;
pub use qr::Qr;

/// Rows whose sizes differ by no more bits than this are treated alike, which costs about a digit at most.
const ALIKE_BITS: i64 = 4;
