//! What the kernels' error budgets share.

/// One rounding's relative error.
pub const U: f64 = f64::EPSILON / 2.0;

/// The part of each bound that its kernel does not use. The functions built on it share that.
pub const MARGIN: f64 = 1.0 / 16.0;

/// What a budget keeps for the rounding test and for one more sum, over the low part's magnitude.
pub const SPARE: f64 = 2.0 * U;

/// What rough arithmetic adds to a kernel's bound, over the magnitude that the bound is relative to.
///
/// That arithmetic has no low parts, so a step on pairs or a constant errs by up to 2U. No kernel with its reduction loses
/// over 40U so. The rest covers the few steps that a formula takes after a kernel, and the rounding test's own roundings.
pub const ROUGHNESS: f64 = 256.0 * U;

/// The bound that leaves the margin above these errors.
pub(super) const fn with_margin(errors: f64) -> f64 {
    errors / (1.0 - MARGIN)
}
