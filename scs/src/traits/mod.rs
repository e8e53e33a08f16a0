//! Adapters for traits of `core` and of other crates.

#[cfg(feature = "approx")]
mod approx;
mod mixed;
#[cfg(feature = "num-traits")]
mod num_traits;
#[cfg(feature = "quickcheck")]
mod quickcheck;
#[cfg(feature = "rand")]
pub(crate) mod rand;
#[cfg(feature = "rug")]
mod rug;
#[cfg(feature = "serde")]
mod serde;
mod standard;
