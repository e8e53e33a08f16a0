//! Hypergeometric series, summed exactly by binary splitting, and what follows from them. Needs the
//! feature `series`.
//!
//! ```
//! use scs::{Round, Scs209};
//! use scs_elementary::series::{Hypergeometric, ratio};
//!
//! // ln 2 = ½ · 2F1(1, 1; 2; ½)
//! let series = Hypergeometric::new([ratio(1, 1), ratio(1, 1)], [ratio(2, 1)], ratio(1, 2))?;
//! let (sum, _) = series.round::<5, 52>(Round::NearestEven)?;
//! assert!((sum / 2.0 - Scs209::LN_2).abs() < Scs209::EPSILON);
//!
//! let pi = scs_elementary::series::pi(100_000)?;
//! assert_eq!(pi.round(Round::NearestEven).map(|(value, _)| value), Some(Scs209::PI));
//! # Ok::<(), scs_elementary::series::SeriesError>(())
//! ```

mod closed_form;
mod enclosure;
mod error;
mod functions;
mod guess;
mod hypergeometric;
mod splitting;
mod tail;

pub use dashu_int::{IBig, UBig};
pub use dashu_ratio::RBig;
pub use enclosure::Enclosure;
pub use error::SeriesError;
pub use functions::{exp, ln_2, pi, sin_cos};
pub use hypergeometric::Hypergeometric;

/// The most terms that one series may take.
pub const MAX_TERMS: usize = 2_000_000;

/// The longest integer that one series may build, in bits.
pub const MAX_BITS: usize = 1 << 27;

/// `numerator / denominator`.
///
/// # Panics
/// If the denominator is zero.
#[track_caller]
pub fn ratio(numerator: i64, denominator: u64) -> RBig {
    assert!(denominator != 0, "the ratio {numerator}/0 has a zero denominator");
    RBig::from_parts(numerator.into(), denominator.into())
}
