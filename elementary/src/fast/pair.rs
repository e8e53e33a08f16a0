//! A number as the sum of two `f64`s.

/// `hi + lo`. It is normalised if `|lo| ≤ 2^-51·|hi|`.
#[derive(Clone, Copy, Debug)]
pub struct Pair<T = f64> {
    /// The leading part.
    pub hi: T,
    /// The rest.
    pub lo: T,
}

impl From<f64> for Pair {
    #[inline(always)]
    fn from(hi: f64) -> Self {
        // Adding −0 changes nothing, so it compiles to nothing.
        Self { hi, lo: -0.0 }
    }
}
