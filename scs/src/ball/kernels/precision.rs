//! Working precisions.

use crate::simd::Work;

/// The bits in a working digit.
pub(crate) const BITS: u32 = 60;
/// The digits in a table's entry.
pub(crate) const TABLE_DIGITS: usize = 19;

/// The digits in a step's entry, which serve the first attempt of every format. `Scs<512, 16>` has
/// the most bits, and needs the most guard bits.
pub(crate) const STEP_DIGITS: usize = digits_for(512, 16, ROOMY);
/// The digits in the widest precision of any format.
pub const MOST_WORKING_DIGITS: usize = digits_for(512, 16, WIDEST);

/// Arrays come in few sizes, which keeps short formats' frames small. This one holds the widest
/// precision up to `Scs<8, 52>`.
pub(crate) const SMALL_CAPACITY: usize = digits_for(8, 52, WIDEST);
/// This one holds it up to `Scs<40, 52>`, and every first attempt too.
pub(crate) const MEDIUM_CAPACITY: usize = digits_for(40, 52, WIDEST);
const _: () = assert!(MEDIUM_CAPACITY >= STEP_DIGITS);

/// The halvings that stand in for the tables, and remove as many bits.
pub(super) const HALVINGS: u32 = 24;

/// How an argument is made small.
pub(crate) enum Reduction {
    /// Four look-ups of six bits each.
    Tables,
    /// One bit at a time; see [`super::steps`].
    Steps,
    /// With no table: by halving it, or by correcting a short result.
    Halvings,
}

/// A number of working digits, and the array that holds them.
pub(crate) trait Precision: Copy {
    /// It may be longer than needed, since stable Rust cannot compute an array's length.
    type Store: Copy + AsRef<[u64]> + AsMut<[u64]>;
    const EMPTY: Self::Store;
    const LEN: usize;
    /// Whether speed matters enough for straight-line code.
    const IS_HOT: bool;

    /// Whether the series have their coefficients in tables.
    const IS_TABLED: bool = Self::LEN <= TABLE_DIGITS;
    const REDUCTION: Reduction = match (Self::IS_TABLED, Self::IS_HOT) {
        (true, _) => Reduction::Tables,
        (false, true) => Reduction::Steps,
        (false, false) => Reduction::Halvings,
    };
    /// For `#[unroll]`.
    const TRIPS: usize = if Self::IS_HOT && Self::IS_TABLED { Self::LEN } else { usize::MAX };
    /// Whether a product is so short that a call would add measurably to its time.
    const INLINES: bool = Self::TRIPS <= 5;
    /// Whether long products try vector lanes. A short format's last attempt is too rare to repay compiling them.
    const MULTIPLIES_IN_LANES: bool =
        !Self::IS_TABLED && (Self::IS_HOT || Self::LEN > 64) && Work::Recut.suits(Self::LEN, 52);
    /// `LEN`, for error bounds.
    const L: f64 = Self::LEN as f64;
}

/// 20 guard bits, for functions that lose few.
pub(crate) const TIGHT: u8 = 0;
/// A digit more, for functions that magnify an error, as `powf` does.
pub(crate) const ROOMY: u8 = 1;
/// Over twice the format's bits, for functions that may cancel a whole format's.
pub(crate) const DOUBLED: u8 = 2;
/// Over four times the format's bits. Nothing wider is tried.
pub(crate) const WIDEST: u8 = 3;

pub(crate) const fn digits_for(format_digits: usize, digit_bits: u32, level: u8) -> usize {
    let format_bits = format_digits * digit_bits as usize;
    // Kernels bound absolute errors, on results down to 2^-24. With digits under 24 bits, such a result has a lower
    // index, and so a finer ulp.
    let guard_bits = 20 + 24u32.saturating_sub(digit_bits) as usize;
    let bits = match level {
        WIDEST => 4 * format_bits + 192,
        DOUBLED => 2 * format_bits + 192,
        _ => format_bits + guard_bits,
    };
    let digits = bits.div_ceil(BITS as usize) + (level == ROOMY) as usize;
    // Undoing the halvings costs up to 38 bits.
    digits + (level >= DOUBLED && digits > TABLE_DIGITS) as usize
}

/// The precision of one level for `Scs<N, M>`.
#[derive(Clone, Copy)]
pub(crate) struct Working<const N: usize, const M: u32, const LEVEL: u8, const CAPACITY: usize>;

impl<const N: usize, const M: u32, const LEVEL: u8, const CAPACITY: usize> Precision
    for Working<N, M, LEVEL, CAPACITY>
{
    type Store = [u64; CAPACITY];
    const EMPTY: Self::Store = [0; CAPACITY];
    const LEN: usize = digits_for(N, M, LEVEL);
    const IS_HOT: bool = LEVEL < DOUBLED;
}

/// A rare attempt of a short format. Such formats share two of these, so a program compiles each only once.
#[derive(Clone, Copy)]
pub(crate) struct Shared<const LEN: usize>;

impl<const LEN: usize> Precision for Shared<LEN> {
    type Store = [u64; SMALL_CAPACITY];
    const EMPTY: Self::Store = [0; SMALL_CAPACITY];
    const LEN: usize = LEN;
    const IS_HOT: bool = false;
}

/// The precision from which the widest logarithms and arctangents start.
#[derive(Clone, Copy)]
pub(crate) struct Seed;

impl Precision for Seed {
    type Store = [u64; 8];
    const EMPTY: Self::Store = [0; 8];
    const LEN: usize = 8;
    const IS_HOT: bool = false;
    const REDUCTION: Reduction = Reduction::Steps;
}
