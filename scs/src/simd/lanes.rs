//! What a kernel may ask of a vector unit.

use core::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Neg, Not, Shl, Shr, Sub};

/// The lanes in the widest register.
pub const MOST_LANES: usize = 8;

/// `2^52`, whose last bit is worth 1.
const INTEGER_OFFSET: f64 = (1u64 << 52) as f64;

/// A whole operation, which can run on lanes or without.
pub trait Task {
    /// What it gives.
    type Output;
    /// Runs the scalar code.
    fn run_portable(self) -> Self::Output;
    /// Must be `inline(always)`.
    fn run_lanes<L: Lanes>(self) -> Self::Output;
}

/// A [`Task`] on two large operands, which are parameters of its methods instead of fields. Both methods must be
/// `inline(always)`, and may pass an operand's address only as a parameter of an `#[inline]` function.
pub(crate) trait DirectTask {
    type Operand;
    /// What it writes in place, and what it returns.
    type Result;
    type Output;
    fn run_portable(
        self,
        a: &Self::Operand,
        b: &Self::Operand,
        result: &mut Self::Result,
    ) -> Self::Output;
    #[allow(dead_code, reason = "some targets have no back end")]
    fn run_lanes<L: Lanes>(
        self,
        a: &Self::Operand,
        b: &Self::Operand,
        result: &mut Self::Result,
    ) -> Self::Output;
}

/// One truth value a lane.
pub trait LaneMask:
    Copy + BitAnd<Output = Self> + BitOr<Output = Self> + BitXor<Output = Self> + Not<Output = Self>
{
    /// Lane `i` is bit `i`. Bits beyond the register are ignored.
    fn from_bits(bits: u8) -> Self;
    /// Lane `i` in bit `i`.
    fn bits(self) -> u8;

    /// Whether any lane is set.
    #[inline(always)]
    fn any(self) -> bool {
        self.bits() != 0
    }
}

/// A register of 64-bit words. Arithmetic wraps, and shifts bring in zeros.
pub trait Lanes:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
    /// The number of lanes, which divides 8.
    const WIDTH: usize;
    /// What comparisons give.
    type Mask: LaneMask;
    /// The same register, as `f64`s.
    type Floats: FloatLanes<Words = Self>;
    /// How this unit multiplies digits.
    type Multiplier: Multiplier<Self>;

    /// The word in every lane.
    fn splat(word: u64) -> Self;
    /// Reads the first `WIDTH` words.
    fn load(words: &[u64]) -> Self;
    /// Writes the first `WIDTH` words.
    fn store(self, words: &mut [u64]);
    /// The first words of each lane's pair, and the second. This is quicker than two gathers.
    fn from_pairs(pair_of_lane: impl Fn(usize) -> [u64; 2]) -> [Self; 2];
    /// The `WIDTH` lanes from `start` on, of this register and then `next`. `start` is at most `WIDTH`.
    fn window(self, next: Self, start: usize) -> Self;
    /// The same bits.
    fn floats(self) -> Self::Floats;
    /// The same words, hidden from the optimiser.
    fn opaque(self) -> Self;

    /// Runs `work` in a function of its own, with this back end's instructions, so that its callers share one copy.
    fn called<R>(work: impl FnOnce() -> R) -> R;
    /// Likewise, for a few instructions that kernels repeat very often. LLVM still inlines them, but only after it
    /// has simplified them, which shortens builds.
    fn as_one_step<R>(work: impl FnOnce() -> R) -> R;

    /// Shifts each lane by its own count, which is below 128. From 64 on that gives zero.
    fn shl_each(self, counts: Self) -> Self;
    /// As [`shl_each`](Self::shl_each), to the right.
    fn shr_each(self, counts: Self) -> Self;
    /// The full product of the low 32 bits of each.
    fn mul_halves(self, other: Self) -> Self;

    /// Where the words are equal.
    fn equals(self, other: Self) -> Self::Mask;
    /// Where this one is the greater, as signed words.
    fn exceeds(self, other: Self) -> Self::Mask;
    /// One or the other, lane by lane.
    fn select(mask: Self::Mask, if_set: Self, if_clear: Self) -> Self;
    /// Zero where the mask is clear.
    fn keep(self, mask: Self::Mask) -> Self;

    /// Reads up to `WIDTH` words one at a time, and adds zeros.
    ///
    /// A load of a whole register stalls if several recent stores cover it, as those of Rust's copies do.
    #[inline(always)]
    fn load_by_words(words: &[u64]) -> Self {
        let mut lanes = [0; MOST_LANES];
        for lane in 0..Self::WIDTH {
            // Volatile only so that the optimiser does not merge the loads.
            lanes[lane] =
                words.get(lane).map_or(0, |word| intrinsic!(core::ptr::read_volatile(word)));
        }
        Self::load(&lanes)
    }

    /// Shifts in copies of the sign bit.
    #[inline(always)]
    fn signed_shr(self, bits: u32) -> Self {
        const SIGN: u64 = 1 << 63;
        ((self ^ Self::splat(SIGN)) >> bits) - Self::splat(SIGN >> bits)
    }

    /// The values of words below `2^52`.
    #[inline(always)]
    fn to_float(self) -> Self::Floats {
        (self | Self::splat(INTEGER_OFFSET.to_bits())).floats() - INTEGER_OFFSET.into()
    }

    /// 64 less the leading zeros, for words from 1 to `2^52 − 1`. An `f64`'s exponent holds it.
    #[inline(always)]
    fn bit_length(self) -> Self {
        (self.to_float().words() >> 52) - Self::splat(1022)
    }

    /// The lanes, followed by zeros.
    #[inline(always)]
    fn to_array(self) -> [u64; MOST_LANES] {
        let mut words = [0; MOST_LANES];
        self.store(&mut words);
        words
    }

    /// Fills `columns` with the first words of the row that each lane's word chooses.
    #[inline(always)]
    fn load_rows<'a>(self, row: impl Fn(usize) -> &'a [u64], columns: &mut [Self]) {
        let (indices, length) = (self.to_array(), columns.len());
        let mut rows: [&[u64]; MOST_LANES] = [&[]; MOST_LANES];
        for lane in 0..Self::WIDTH {
            rows[lane] = &row(indices[lane] as usize)[..length];
        }
        for j in (0..length).step_by(2) {
            // An odd row's last pair overlaps the one before.
            let (first, second) = (j.min(length.saturating_sub(2)), (j + 1).min(length - 1));
            [columns[first], columns[second]] = Self::from_pairs(
                #[inline(always)]
                |lane| [rows[lane][first], rows[lane][second]],
            );
        }
    }
}

/// A register of `f64`s. Every operation rounds once, to nearest. `From` fills every lane.
pub trait FloatLanes:
    Copy
    + From<f64>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    /// The same register, as words.
    type Words: Lanes<Floats = Self>;

    /// The same bits.
    fn words(self) -> Self::Words;
    /// `self·factor + addend`.
    fn mul_add(self, factor: Self, addend: Self) -> Self;
    /// `minuend − self·factor`.
    fn neg_mul_add(self, factor: Self, minuend: Self) -> Self;
    /// The square root.
    fn sqrt(self) -> Self;
    /// Where `self < other`, which NaN is not.
    fn is_below(self, other: Self) -> <Self::Words as Lanes>::Mask;
    /// Likewise for `self ≤ other`.
    fn is_at_most(self, other: Self) -> <Self::Words as Lanes>::Mask;

    /// The magnitude.
    #[inline(always)]
    fn abs(self) -> Self {
        (self.words() & Self::Words::splat(u64::MAX >> 1)).floats()
    }
}

/// Sums of up to `N` products of digits of `M ≤ 52` bits. `β` is `2^M`.
pub trait Multiplier<L> {
    /// Whether it multiplies whole digits as integers, so that a first factor needs no readying.
    const IS_INTEGER: bool;

    /// A digit, readied as the first factor of products.
    fn left<const N: usize, const M: u32>(digit: L) -> L;
    /// Likewise, as the second factor.
    fn right<const N: usize, const M: u32>(digit: L) -> L;
    /// Adds a product to a running sum, which is in the multiplier's own form and starts from zeros.
    fn multiply_add<const N: usize, const M: u32>(sum: Halves<L>, left: L, right: L) -> Halves<L>;
    /// Turns a running sum of `count` products into `high·β + low`, with `−count·β/2 ≤ low ≤ count·β`.
    fn finish<const N: usize, const M: u32>(sum: Halves<L>, count: usize) -> Halves<L>;
}

/// A sum of products, split at the radix.
#[derive(Clone, Copy, Debug)]
pub struct Halves<L> {
    /// In units of the radix.
    pub high: L,
    /// The rest.
    pub low: L,
}
