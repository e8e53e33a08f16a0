//! What the kernels' error budgets share.

/// One rounding's relative error.
pub const U: f64 = f64::EPSILON / 2.0;

/// The part of each bound that its kernel does not use. The functions built on it share that.
pub const MARGIN: f64 = 1.0 / 16.0;

/// What a budget keeps for the rounding test and for one more sum, over the low part's magnitude.
pub const SPARE: f64 = 2.0 * U;

/// The bound that leaves the margin above these errors.
pub(super) const fn with_margin(errors: f64) -> f64 {
    errors / (1.0 - MARGIN)
}
