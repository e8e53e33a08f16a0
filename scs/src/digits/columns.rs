//! The leading digits of a product: columns summed with no carry handling, then one carry pass.

use super::{MOST_UNROLLED_DIGITS, column_bits, digit_or_zero, mask, wide_product};
use scs_macros::unroll;

/// What is multiplied.
#[derive(Clone, Copy)]
pub(crate) enum Factors<'a, const N: usize> {
    Pair(&'a [u64; N], &'a [u64; N]),
    Square(&'a [u64; N]),
}

/// Whether a product of more than [`MOST_UNROLLED_DIGITS`] is unrolled too. That needs columns of over 64 bits, whose
/// terms are taken in pairs, so that each loop is half as long.
pub(super) const fn is_straight(digit_count: usize, digit_bits: u32) -> bool {
    digit_count <= 2 * MOST_UNROLLED_DIGITS && column_bits(digit_count, digit_bits) > 64
}

/// Writes the product's first `N + 2` digits, a column at a time.
#[inline(always)]
pub(super) const fn column_product<const N: usize, const M: u32>(
    factors: Factors<'_, N>,
    digits: &mut [u64],
) {
    Columns::<N, M, true>::new(factors).carry(digits);
}

/// [`column_product`], for a factor of two digits. It is exact.
#[inline(always)]
pub(crate) const fn short_product<const N: usize, const M: u32>(
    a: &[u64; N],
    b: [u64; 2],
    digits: &mut [u64],
) {
    let columns: Columns<N, M, true> = Columns::Short { a, b };
    columns.carry(digits);
}

/// Writes the product's first `count` columns as uncarried places, from the one above the first. Each is a column's low digit and the rest
/// of the next column, which must fit a word.
#[cfg(feature = "complex")]
#[unroll(2 * N)]
pub(crate) const fn uncarried_product<const N: usize, const M: u32>(
    factors: Factors<'_, N>,
    count: usize,
    places: &mut [u64],
) {
    // LLVM cannot tell that this is zero. Otherwise it gathers the places in a vector register, which is far slower.
    let zero = core::hint::black_box(0usize) & 1;
    let (columns, mut rest) = (Columns::<N, M, true>::new(factors), 0);
    for k in (0..if count < 2 * N { count } else { 2 * N - 1 }).rev() {
        let step = columns.sum(k).carried(0);
        (places[k + 1 - k % 2 * zero], rest) = (step.digit + rest, step.carry as u64);
    }
    places[0] = rest;
}

/// Adds all `2N − 1` columns of `a·b` to `sums`, uncarried.
#[unroll(N)]
pub(crate) const fn add_full_product<const N: usize, const M: u32>(
    a: &[u64; N],
    b: &[u64; N],
    sums: &mut [u128],
) {
    let columns = Columns::<N, M, false>::new(Factors::Pair(a, b));
    for j in 0..N {
        sums[j] += columns.sum(j).0;
    }
    for j in N..2 * N - 1 {
        sums[j] += columns.sum(j).0;
    }
}

/// Factors readied for summing columns. Only columns that will be `CARRIED` are ever shifted.
enum Columns<'a, const N: usize, const M: u32, const CARRIED: bool> {
    Plain {
        a: &'a [u64; N],
        b: &'a [u64; N],
    },
    /// `a[i]·b[j] + a[j]·b[i] = a[i]·b[i] + a[j]·b[j] + (a[i] − a[j])·(b[j] − b[i])` halves the
    /// multiplications, and the spare bits hold the differences' signs. The factors share the
    /// column's shift between them. `diagonal[k]` is `Σ a[i]·b[i]` over `i ≤ k`.
    Paired {
        a: [i64; N],
        b: [i64; N],
        diagonal: [Column<N, M>; N],
    },
    Square {
        a: &'a [u64; N],
    },
    Short {
        a: &'a [u64; N],
        b: [u64; 2],
    },
}

impl<'a, const N: usize, const M: u32, const CARRIED: bool> Columns<'a, N, M, CARRIED> {
    const SHIFT: u32 =
        if CARRIED && matches!(Column::<N, M>::LAYOUT, ColumnLayout::Split) { 64 - M } else { 0 };
    /// Measured: pairing pays only where it saves many double-word products.
    const PAIRING_PAYS: bool = N >= 8 && !matches!(Column::<N, M>::LAYOUT, ColumnLayout::OneWord);
    /// For `#[unroll]`, on loops over half the digits.
    const HALF_TRIPS: usize = if N <= MOST_UNROLLED_DIGITS || CARRIED && is_straight(N, M) {
        N.div_ceil(2) + 1
    } else {
        usize::MAX
    };

    #[unroll(N)]
    const fn new(factors: Factors<'a, N>) -> Self {
        match factors {
            Factors::Square(a) => Self::Square { a },
            Factors::Pair(a, b) if !Self::PAIRING_PAYS => Self::Plain { a, b },
            Factors::Pair(left, right) => {
                let (mut a, mut b, mut diagonal) = ([0; N], [0; N], [Column(0); N]);
                let mut sum = Column(0);
                for i in 0..N {
                    a[i] = (left[i] << (Self::SHIFT / 2)) as i64;
                    b[i] = (right[i] << Self::SHIFT.div_ceil(2)) as i64;
                    sum.add((a[i] as i128 * b[i] as i128) as u128);
                    diagonal[i] = sum;
                }
                Self::Paired { a, b, diagonal }
            }
        }
    }

    /// Sums and carries the columns from the last. It takes two loops, since `#[unroll]` limits a loop's length.
    #[unroll(Self::HALF_TRIPS)]
    const fn carry(&self, digits: &mut [u64]) {
        let mut step = self.sum(N + 1).carried(0);
        for k in (N / 2..N + 1).rev() {
            step = self.sum(k).carried(step.carry);
            digits[k + 1] = step.digit;
        }
        for k in (0..N / 2).rev() {
            step = self.sum(k).carried(step.carry);
            digits[k + 1] = step.digit;
        }
        digits[0] = step.carry as u64;
    }

    /// `Σ a[i]·b[k − i]`. In other orders LLVM forms all the products first, and spills them.
    #[unroll(if Self::PAIRING_PAYS { Self::HALF_TRIPS } else { N })]
    const fn sum(&self, k: usize) -> Column<N, M> {
        let first = (k + 1).saturating_sub(N);
        let mut sum = Column(0);
        match self {
            Self::Plain { a, b } => {
                for i in first..k + 1 - first {
                    sum.add(Self::product(a[i], b[k - i]));
                }
            }
            Self::Paired { a, b, diagonal } => {
                let ((a_early, a_late), (b_early, b_late)) = (halves(a, k), halves(b, k));
                for j in 0..a_late.len() {
                    let i = a_late.len() - 1 - j;
                    sum.add(
                        ((a_early[i] - a_late[j]) as i128 * (b_late[j] - b_early[i]) as i128)
                            as u128,
                    );
                }
                sum.add(diagonal[k - first].0);
                if first > 0 {
                    sum.add(diagonal[first - 1].0.wrapping_neg());
                }
            }
            Self::Square { a } => {
                if k.is_multiple_of(2) {
                    sum.add(Self::product(a[k / 2], a[k / 2]));
                }
                let (early, late) = halves(a, k);
                for j in 0..late.len() {
                    sum.add(Self::product(2 * early[late.len() - 1 - j], late[j]));
                }
            }
            Self::Short { a, b } => {
                sum.add(Self::product(digit_or_zero(*a, k), b[0]));
                sum.add(Self::product(digit_or_zero(*a, k.wrapping_sub(1)), b[1]));
            }
        }
        sum
    }

    /// `factor·digit·2^SHIFT`. The rotation equals a shift, as the digit's top `SHIFT` bits are zero. LLVM would do
    /// plain shifts in a vector register, whose load waits for the operand's stores.
    #[inline(always)]
    const fn product(factor: u64, digit: u64) -> u128 {
        wide_product(factor, digit.rotate_left(Self::SHIFT))
    }
}

/// The digits of column `k` before its middle, and after. Equal lengths spare loops their bounds checks.
#[inline(always)]
const fn halves<T, const N: usize>(digits: &[T; N], k: usize) -> (&[T], &[T]) {
    let first = (k + 1).saturating_sub(N);
    let count = k.div_ceil(2).saturating_sub(first);
    (digits.split_at(first).1.split_at(count).0, digits.split_at(k / 2 + 1).1.split_at(count).0)
}

/// An uncarried sum of up to `N` products. With a carry, `N(β − 1)² + N(β − 1) < Nβ²` bounds it.
#[derive(Clone, Copy)]
struct Column<const N: usize, const M: u32>(u128);

/// How a column is held.
enum ColumnLayout {
    /// In the low word. The high word is a constant zero and compiles to nothing.
    OneWord,
    /// Shifted so that the high word is the carry, which saves a slow double-word shift.
    Split,
    /// Plainly, when the carry itself needs two words.
    TwoWords,
}

struct Carried {
    digit: u64,
    carry: u128,
}

impl<const N: usize, const M: u32> Column<N, M> {
    const LAYOUT: ColumnLayout = match column_bits(N, M) {
        ..=64 => ColumnLayout::OneWord,
        bits if bits - M < 64 => ColumnLayout::Split,
        _ => ColumnLayout::TwoWords,
    };

    /// Partial sums may wrap, since the whole does not.
    #[inline(always)]
    const fn add(&mut self, term: u128) {
        let sum = self.0.wrapping_add(term);
        self.0 = if const { matches!(Self::LAYOUT, ColumnLayout::OneWord) } {
            sum as u64 as u128
        } else {
            sum
        };
    }

    #[inline(always)]
    const fn carried(self, carry: u128) -> Carried {
        let (sum, carry) = match Self::LAYOUT {
            ColumnLayout::OneWord => {
                let sum = self.0 as u64 + carry as u64;
                (sum, (sum >> M) as u128)
            }
            ColumnLayout::Split => {
                let sum = (self.0 as u64 >> (64 - M)) + carry as u64;
                (sum, ((self.0 >> 64) as u64 + (sum >> M)) as u128)
            }
            ColumnLayout::TwoWords => ((self.0 + carry) as u64, (self.0 + carry) >> M),
        };
        Carried { digit: sum & mask(M), carry }
    }
}
