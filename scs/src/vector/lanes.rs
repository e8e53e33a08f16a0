//! What a kernel may ask of a vector unit.

/// A register of 64-bit lanes. Arithmetic wraps.
pub(super) trait Lanes: Copy {
    const WIDTH: usize;

    /// One truth value a lane.
    type Mask: Copy;

    fn splat(word: u64) -> Self;
    /// Reads the first `WIDTH` words.
    fn load(words: &[u64]) -> Self;
    /// Writes the first `WIDTH` words.
    fn store(self, words: &mut [u64]);

    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    /// Shifts zeros in.
    fn shr(self, bits: u32) -> Self;

    fn equals(self, other: Self) -> Self::Mask;
    /// Compares as signed words.
    fn exceeds(self, other: Self) -> Self::Mask;
    fn select(mask: Self::Mask, if_set: Self, if_clear: Self) -> Self;
    /// Zero where the mask is clear.
    fn keep(self, mask: Self::Mask) -> Self;
    fn either(a: Self::Mask, b: Self::Mask) -> Self::Mask;
    fn both(a: Self::Mask, b: Self::Mask) -> Self::Mask;
    /// Lane `i` in bit `i`.
    fn bits(mask: Self::Mask) -> u8;

    /// A digit of `M ≤ 52` bits, readied as the first factor of products.
    fn left_factor<const N: usize, const M: u32>(self) -> Self;
    /// Likewise, as the second factor.
    fn right_factor<const N: usize, const M: u32>(self) -> Self;
    /// Adds a product to a running sum of at most `N`, which is in the back end's own form and
    /// starts from zeros.
    fn multiply_add<const N: usize, const M: u32>(
        sum: Halves<Self>,
        left: Self,
        right: Self,
    ) -> Halves<Self>;
    /// Turns a running sum of `count` products into `high·β + low`, with `−count·β/2 ≤ low ≤ count·β`.
    fn finish<const N: usize, const M: u32>(sum: Halves<Self>, count: usize) -> Halves<Self>;
}

#[derive(Clone, Copy)]
pub(super) struct Halves<L> {
    pub(super) high: L,
    pub(super) low: L,
}
