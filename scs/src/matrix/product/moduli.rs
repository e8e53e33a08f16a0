//! Coprime moduli, and the tables that lead to residues and back.
//!
//! Digits are cut into pieces. A residue is then a weighted sum of pieces, and a piece of the rebuilt
//! integer a weighted sum of residues. The moduli are the largest for which all those sums, and the
//! matrix product's, are exact in an `f64`.

use crate::digits::division::WordDivisor;
use crate::digits::natural::multiply_word;
use alloc::vec::Vec;

/// No sum passes this. The rest of `2^53` is room for a residue or a carry on top.
const LARGEST_SUM: u64 = (1 << 53) - (1 << 43);
/// Residues are stored as `f32`s.
const LARGEST_RESIDUE: u64 = 1 << 24;
/// The quotient by a modulus is estimated, which leaves a residue up to this much beyond half of it.
const RESIDUE_EXCESS: u64 = 2;
/// Wider pieces would force smaller moduli.
const WIDEST_PIECE: u32 = 26;
/// The moduli's product is this many bits above any sum: one for the sign, and one so that the
/// multiple of the product to take off is far from doubt.
pub(super) const HEADROOM_BITS: u32 = 2;

/// How digits are cut. Pieces count from the least significant.
#[derive(Clone, Copy)]
pub(super) struct Pieces {
    pub(super) digit_bits: u32,
    pub(super) per_digit: usize,
    widest: u32,
}

impl Pieces {
    pub(super) const fn new(digit_bits: u32) -> Self {
        let per_digit = digit_bits.div_ceil(WIDEST_PIECE);
        Self { digit_bits, per_digit: per_digit as usize, widest: digit_bits.div_ceil(per_digit) }
    }

    /// The first bit and the width of each piece of a digit.
    #[inline(always)]
    pub(super) fn of_digit(self) -> impl Iterator<Item = (u32, u32)> + Clone {
        (0..self.per_digit as u32)
            .map(move |j| (j * self.widest, self.widest.min(self.digit_bits - j * self.widest)))
    }

    /// How many hold this many bits.
    pub(super) fn count(self, bits: u32) -> usize {
        (bits / self.digit_bits) as usize * self.per_digit
            + (bits % self.digit_bits).div_ceil(self.widest) as usize
    }
}

/// The sizes of the integers, in bits.
#[derive(Clone, Copy)]
pub(super) struct Widths {
    pub(super) left: u32,
    pub(super) right: u32,
    pub(super) sum: u32,
}

/// A matrix, row after row.
pub(super) struct Weights {
    pub(super) values: Vec<f64>,
    pub(super) depth: usize,
}

pub(super) struct Moduli {
    pub(super) pieces: Pieces,
    pub(super) values: Vec<f64>,
    /// For each modulus, each piece's place value. The left ones are also divided by the product of
    /// the other moduli, which the remainder theorem would otherwise do for every entry.
    pub(super) left: Weights,
    pub(super) right: Weights,
    /// For each piece of a sum, that piece of each modulus's cofactor. A last row has the moduli's
    /// reciprocals, whose weighted sum tells how many times their product to take off.
    pub(super) back: Weights,
    /// The pieces of that product.
    pub(super) product: Vec<f64>,
}

impl Moduli {
    /// For matrix products whose inner dimension is at most `run`.
    pub(super) fn new<const M: u32>(widths: Widths, run: usize) -> Self {
        let (pieces, bits) = (Pieces::new(M), widths.sum + HEADROOM_BITS);
        let depths = [widths.left, widths.right].map(|bits| pieces.count(bits).max(1));
        let moduli = choose(pieces, depths[0].max(depths[1]), run, bits);

        let digit_count = bits.div_ceil(M) as usize;
        // The last modulus may overshoot by its 25 bits, which is at most two digits.
        let mut product = alloc::vec![0; digit_count + 2];
        product[digit_count + 1] = 1;
        moduli.iter().for_each(|&modulus| _ = multiply_word::<M>(&mut product, modulus, 0));

        let (count, piece_count) = (moduli.len(), digit_count * pieces.per_digit);
        let [mut left, mut right] =
            depths.map(|depth| Weights { values: Vec::with_capacity(count * depth), depth });
        let mut back =
            Weights { values: alloc::vec![0.0; (piece_count + 1) * count], depth: count };
        let mut cofactor = product.clone();
        for (i, &modulus) in moduli.iter().enumerate() {
            let divisor = WordDivisor::new(modulus);
            cofactor.copy_from_slice(&product);
            divisor.divide::<M>(&mut cofactor, 0);
            for (j, piece) in signed_pieces(pieces, &cofactor).take(piece_count).enumerate() {
                back.values[j * count + i] = piece;
            }
            back.values[piece_count * count + i] = 1.0 / modulus as f64;
            let remainder = divisor.divide::<M>(&mut cofactor, 0);
            left.push_row(pieces, inverse(remainder, modulus), modulus);
            right.push_row(pieces, 1, modulus);
        }
        Self {
            pieces,
            values: moduli.iter().map(|&modulus| modulus as f64).collect(),
            left,
            right,
            back,
            product: signed_pieces(pieces, &product).take(piece_count).collect(),
        }
    }

    pub(super) fn reciprocals(&self) -> &[f64] {
        &self.back.values[self.product.len() * self.values.len()..]
    }

    pub(super) fn bytes(&self) -> usize {
        [&self.left, &self.right, &self.back]
            .iter()
            .map(|weights| size_of_val(&*weights.values))
            .sum()
    }

    /// The digits of a rebuilt sum.
    pub(super) fn digit_count(&self) -> usize {
        self.product.len() / self.pieces.per_digit
    }
}

impl Weights {
    /// Appends `first` times each piece's place value, as residues of least magnitude.
    fn push_row(&mut self, pieces: Pieces, first: u64, modulus: u64) {
        let mut weight = first;
        for (_, width) in pieces.of_digit().cycle().take(self.depth) {
            self.values
                .push(weight as f64 - if 2 * weight > modulus { modulus as f64 } else { 0.0 });
            weight = (weight << width) % modulus;
        }
    }
}

/// Moduli whose product is at least `2^bits`.
fn choose(pieces: Pieces, depth: usize, run: usize, bits: u32) -> Vec<u64> {
    let for_products = (LARGEST_SUM / run as u64).isqrt();
    let for_residues = (LARGEST_SUM >> pieces.widest) / depth as u64;
    // The bound for rebuilding depends on the number of moduli, so start from too few.
    let (mut count, mut window) = (bits as usize / 25 + 1, 8 * bits as usize / 25 + 32);
    loop {
        // The cofactors' pieces are signed. The multiple of the product adds at most 1 a modulus.
        let for_rebuilding = (LARGEST_SUM >> (pieces.widest - 1)) / count as u64 - 1;
        let residue = LARGEST_RESIDUE.min(for_products).min(for_residues).min(for_rebuilding);
        let (mut moduli, mut product, mut product_bits) = (Vec::new(), 1u64, 0);
        for modulus in coprime_below(2 * (residue - RESIDUE_EXCESS), window) {
            if product_bits + product.ilog2() >= bits {
                break;
            }
            moduli.push(modulus);
            // Truncating to 32 bits keeps this a lower bound.
            let dropped = (product * modulus).ilog2().saturating_sub(31);
            (product, product_bits) = ((product * modulus) >> dropped, product_bits + dropped);
        }
        if product_bits + product.ilog2() < bits {
            window *= 2;
        } else if moduli.len() > count
            && for_rebuilding * (count as u64) < (residue + 1) * moduli.len() as u64
        {
            count = moduli.len();
        } else {
            return moduli;
        }
    }
}

/// Odd numbers that are pairwise coprime, from the `window` largest below `limit`, downward.
///
/// A factor that two of them share divides half their difference, so it is below `window`. The sieve
/// leaves each such factor to its first multiple.
fn coprime_below(limit: u64, window: usize) -> impl Iterator<Item = u64> {
    let largest = (limit - 1) | 1;
    let mut is_kept = alloc::vec![true; window];
    for factor in (3..window).step_by(2) {
        let remainder = largest as usize % factor;
        let first = (remainder + factor * (remainder % 2)) / 2;
        let mut is_taken = false;
        for is_kept in is_kept[first..].iter_mut().step_by(factor) {
            (*is_kept, is_taken) = (*is_kept && !is_taken, is_taken || *is_kept);
        }
    }
    (0..window).filter(move |&k| is_kept[k]).map(move |k| largest - 2 * k as u64)
}

/// A natural's pieces from the least significant, each at most half its radix in magnitude.
fn signed_pieces(pieces: Pieces, digits: &[u64]) -> impl Iterator<Item = f64> {
    let all = digits.iter().rev().flat_map(move |&digit| {
        pieces.of_digit().map(move |(start, width)| (digit >> start, width))
    });
    all.scan(0, |carry, (bits, width)| {
        let piece = (bits & ((1 << width) - 1)) as i64 + *carry;
        *carry = (piece + (1 << (width - 1))) >> width;
        Some((piece - (*carry << width)) as f64)
    })
}

/// By Euclid's algorithm, for coprime arguments.
fn inverse(value: u64, modulus: u64) -> u64 {
    // Each remainder is its multiplier times `value`, modulo `modulus`.
    let (mut remainders, mut multipliers) = ((modulus as i32, value as i32), (0, 1));
    while remainders.1 > 1 {
        let quotient = remainders.0 / remainders.1;
        remainders = (remainders.1, remainders.0 - quotient * remainders.1);
        multipliers = (multipliers.1, multipliers.0 - quotient * multipliers.1);
    }
    multipliers.1.rem_euclid(modulus as i32) as u64
}
