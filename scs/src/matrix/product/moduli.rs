//! Small primes, and the tables that lead to residues and back.
//!
//! Digits are cut into pieces of up to 15 bits. A residue is then a weighted sum of pieces, and a piece of the rebuilt
//! integer a weighted sum of residues. So both conversions are matrix products of 16-bit integers too.
//!
//! **No 32-bit sum overflows.** Each adds at most [`run`] pairs of products to a residue, where that function is given
//! bounds on both factors. Residues and weights come from [`SmallPrime::reduce`], which bounds them. A piece of a digit is
//! under its radix, and [`Moduli::fill_back`] bounds the pieces that it makes.

use crate::digits::natural::multiply_word;
use crate::digits::{bit_length, mask};
use crate::simd::Backend;
use crate::simd::pairs::{STRIP, Strip, pair};
use alloc::vec::Vec;
use scs_macros::inline_closures;

/// How far a residue can exceed half its modulus. The `f32` quotient has three roundings of `2^-24` each, which on a
/// word up to `2^31` move the residue by just over `3·2^7`.
pub(super) const RESIDUE_EXCESS: i32 = 386;
/// The moduli's product `P` is this many bits above any sum: one for the sign, and one to keep `|sum|/P ≤ 1/4`, so that
/// a rough quotient finds the multiple of `P` to subtract.
const HEADROOM_BITS: u32 = 2;
/// That multiple is the nearest integer to `Σ residue·basis/P`, with each `basis/P` held as two pieces of this width.
/// Each errs by about `2^-27`, so under 1,500 residues below `2^13` move the sum by under 1/8.
pub(super) const FRACTION_PIECE_BITS: u32 = 13;
/// The limbs that one call of the kernel gives.
pub(super) const LIMBS_AT_ONCE: usize = STRIP / 2;

#[derive(Clone, Copy)]
pub(super) struct SmallPrime {
    pub(super) value: i32,
    reciprocal: f32,
}

impl SmallPrime {
    /// For a value above `2^9`.
    #[inline(always)]
    pub(super) fn new(value: i32) -> Self {
        Self { value, reciprocal: 1.0 / value as f32 }
    }

    #[inline(always)]
    fn nearest_quotient(self, word: i32) -> i32 {
        // Adding this leaves the nearest integer in the low bits, for magnitudes below 2^22.
        const SHIFTER: f32 = (3 << 22) as f32;
        (word as f32 * self.reciprocal + SHIFTER).to_bits() as i32 - SHIFTER.to_bits() as i32
    }

    /// A residue of at most half the modulus and [`RESIDUE_EXCESS`].
    #[inline(always)]
    pub(super) fn reduce(self, word: i32) -> i32 {
        word.wrapping_sub(self.nearest_quotient(word).wrapping_mul(self.value))
    }

    /// One step of a long division. Gives the quotient, and leaves the residue.
    #[inline(always)]
    fn divide(self, rest: &mut i32, bits: u32, piece: i32) -> i32 {
        let word = (*rest << bits) + piece;
        *rest = self.reduce(word);
        self.nearest_quotient(word)
    }
}

/// How many pairs of products can be added to a residue, if no factors are larger than these.
pub(super) fn run(left: i32, right: i32) -> usize {
    ((i32::MAX - i32::from(i16::MAX)) / (2 * left * right)) as usize
}

/// Part of a digit, made of two pieces. Limbs count from the least significant.
#[derive(Clone, Copy)]
pub(super) struct Limb {
    pub(super) digit: usize,
    /// Its first bit in that digit.
    pub(super) start: u32,
    pub(super) low_bits: u32,
    pub(super) high_bits: u32,
}

impl Limb {
    #[inline(always)]
    pub(super) fn new(digit_bits: u32, number: usize) -> Self {
        let (digit, start, bits) = match (digit_bits > 30, number % 2) {
            (false, _) => (number, 0, digit_bits),
            (true, 0) => (number / 2, 0, digit_bits.div_ceil(2)),
            (true, _) => (number / 2, digit_bits.div_ceil(2), digit_bits / 2),
        };
        Self { digit, start, low_bits: bits.div_ceil(2), high_bits: bits / 2 }
    }

    /// How many hold this many bits.
    pub(super) fn count(digit_bits: u32, bits: u32) -> usize {
        let (digits, rest) = ((bits / digit_bits) as usize, bits % digit_bits);
        let in_top = |limb| usize::from(rest > Self::new(digit_bits, limb).start);
        if digit_bits > 30 { 2 * digits + in_top(0) + in_top(1) } else { digits + in_top(0) }
    }
}

pub(super) struct Moduli {
    pub(super) digit_bits: u32,
    /// An even number of them.
    pub(super) values: Vec<SmallPrime>,
    /// No residue's magnitude is larger.
    pub(super) largest_residue: i32,
    /// For each strip of moduli, and each of `depth` limbs, its two pieces' place values.
    pub(super) weights: Vec<Strip>,
    pub(super) depth: usize,
    /// The Chinese remainder theorem's basis: for each modulus, the integer that is 1 modulo it and 0 modulo the
    /// others. A word holds one piece for each of two moduli. The lanes hold `basis/P` first and then the limbs from
    /// the top, each as its low piece and its high one. Each set of 16 lanes has a strip for every two moduli.
    pub(super) back: Vec<Strip>,
    /// The signed limbs of that product.
    pub(super) product: Vec<i32>,
}

#[inline_closures]
impl Moduli {
    /// For factors and sums of up to these many bits.
    pub(super) fn new<const M: u32>(factor_bits: u32, sum_bits: u32, backend: Backend) -> Self {
        let (primes, largest_residue) = choose(sum_bits + HEADROOM_BITS);
        let mut digits = alloc::vec![0; (14 * primes.len()) / M as usize + 2];
        *digits.last_mut().expect("two at least") = 1;
        primes.iter().for_each(|&prime| _ = multiply_word::<M>(&mut digits, prime as u64, 0));
        let mut moduli = Self {
            digit_bits: M,
            values: primes.iter().map(|&prime| SmallPrime::new(prime)).collect(),
            largest_residue,
            weights: Vec::new(),
            depth: Limb::count(M, factor_bits).max(1),
            back: Vec::new(),
            product: Vec::new(),
        };
        moduli.fill(&primes, &signed_pieces(M, &digits), backend);
        moduli
    }

    /// Computes each table for all the moduli side by side.
    #[inline]
    fn fill(&mut self, primes: &[i32], product: &[[i32; 2]], backend: Backend) {
        let limbs = product.iter().enumerate();
        self.product =
            limbs.map(|(j, [low, high])| low + (high << self.limb(j).low_bits)).collect();
        backend.vectorise(|| {
            let reciprocals = Vec::from_iter(self.values.iter().map(|modulus| modulus.reciprocal));
            let columns =
                ModulusLanes { values: primes, reciprocals: &reciprocals[..primes.len()] };
            self.fill_weights(columns);
            self.fill_back(columns, product);
        });
    }

    #[inline(always)]
    fn fill_weights(&mut self, columns: ModulusLanes<'_>) {
        let count = columns.values.len();
        self.weights = alloc::vec![Strip([0; STRIP]); count.div_ceil(STRIP) * self.depth];
        let mut places = alloc::vec![1; count];
        let mut words = alloc::vec![0; count.next_multiple_of(STRIP)];
        for j in 0..self.depth {
            let (limb, places, own) = (self.limb(j), &mut places[..count], &mut words[..count]);
            for i in 0..count {
                let high = columns.at(i).reduce(places[i] << limb.low_bits);
                (own[i], places[i]) =
                    (pair(places[i], high), columns.at(i).reduce(high << limb.high_bits));
            }
            for (group, words) in words.as_chunks().0.iter().enumerate() {
                self.weights[group * self.depth + j] = Strip(*words);
            }
        }
    }

    /// A basis integer is `inverse·product/modulus`, by long division. Its steps are under `2^29`, so their residues are
    /// within 100 of half the modulus, which is above 2,000. As the product's pieces are under half their radix, a
    /// quotient is under 7/8 of it.
    #[inline(always)]
    fn fill_back(&mut self, columns: ModulusLanes<'_>, product: &[[i32; 2]]) {
        let (count, inverses) = (columns.values.len(), columns.cofactor_inverses());
        self.back =
            alloc::vec![Strip([0; STRIP]); (product.len() + 1).div_ceil(LIMBS_AT_ONCE) * count / 2];
        let (mut rests, mut quotients) = (inverses.clone(), alloc::vec![0; count]);
        let fraction = [(FRACTION_PIECE_BITS, 0); 2];
        let digit_bits = self.digit_bits;
        let pieces = product.iter().enumerate().rev().map(|(j, &[low, high])| {
            let limb = Limb::new(digit_bits, j);
            [(limb.high_bits, high), (limb.low_bits, low)]
        });
        for (step, (bits, piece)) in [fraction].into_iter().chain(pieces).flatten().enumerate() {
            if step == 2 {
                rests.fill(0);
            }
            let rests = &mut rests[..count];
            let quotients = &mut quotients[..count];
            let inverses = &inverses[..count];
            for i in 0..count {
                quotients[i] = columns.at(i).divide(&mut rests[i], bits, inverses[i] * piece);
            }
            let strips = &mut self.back[step / STRIP * count / 2..];
            for (strip, &[a, b]) in strips.iter_mut().zip(quotients.as_chunks().0) {
                strip.0[(step ^ 1) % STRIP] = pair(a, b);
            }
        }
    }

    #[inline(always)]
    pub(super) fn limb(&self, number: usize) -> Limb {
        Limb::new(self.digit_bits, number)
    }

    /// The [`run`] of the product itself.
    pub(super) fn product_run(&self) -> usize {
        run(self.largest_residue, self.largest_residue)
    }

    /// The [`run`] of the conversion from digits to residues.
    pub(super) fn reduction_run(&self) -> usize {
        run(self.largest_residue, 1 << self.limb(0).low_bits)
    }

    /// The [`run`] of the conversion from residues to digits.
    pub(super) fn back_run(&self) -> usize {
        run(self.largest_residue, 7 << (self.limb(0).low_bits.max(FRACTION_PIECE_BITS) - 3))
    }

    /// A rebuilt sum that omits its limbs below bit `b` errs by under `2^(b + this)`.
    pub(super) fn truncation_bits(&self) -> u32 {
        // In units of `2^b`, the omitted limbs of the basis cost under `Σ |residue|`, and so do those of `P`'s
        // multiple.
        bit_length(self.values.len() as u64 * self.largest_residue as u64) + 1
    }

    pub(super) fn bytes(&self) -> usize {
        (self.weights.len() + self.back.len()) * size_of::<Strip>()
    }
}

/// The moduli as two parallel arrays, so that loops over them vectorise.
#[derive(Clone, Copy)]
struct ModulusLanes<'a> {
    values: &'a [i32],
    reciprocals: &'a [f32],
}

impl ModulusLanes<'_> {
    #[inline(always)]
    fn at(self, i: usize) -> SmallPrime {
        SmallPrime { value: self.values[i], reciprocal: self.reciprocals[i] }
    }

    /// For each modulus `p`, the inverse modulo `p` of the others' product: its power `p − 2`, by Fermat's theorem.
    #[inline(always)]
    fn cofactor_inverses(self) -> Vec<i32> {
        let count = self.values.len();
        let (mut cofactors, mut powers) = (alloc::vec![1; count], alloc::vec![1; count]);
        for &other in self.values {
            for i in 0..count {
                cofactors[i] = self
                    .at(i)
                    .reduce(cofactors[i] * if other == self.values[i] { 1 } else { other });
            }
        }
        for bit in (0..14).rev() {
            for i in 0..count {
                let factor = if (self.values[i] - 2) >> bit & 1 == 1 { cofactors[i] } else { 1 };
                powers[i] = self.at(i).reduce(self.at(i).reduce(powers[i] * powers[i]) * factor);
            }
        }
        powers
    }
}

/// An even number of primes whose product is at least `2^bits`, and the bound on their residues.
///
/// The product of the primes below `x` has about `1.44x` bits. So long formats need larger primes, which shortens each
/// [`run`].
fn choose(bits: u32) -> (Vec<i32>, i32) {
    let largest_residue = match bits {
        ..3500 => 2896,
        3500..7500 => 5792,
        _ => 8191,
    };
    let limit = 2 * (largest_residue - RESIDUE_EXCESS);
    let (mut primes, mut product, mut dropped_bits) = (Vec::new(), 1u64, 0);
    for prime in primes_below(limit) {
        if dropped_bits + product.ilog2() >= bits && primes.len() % 2 == 0 {
            break;
        }
        primes.push(prime);
        // Truncating to 32 bits keeps this a lower bound.
        let dropped = (product * prime as u64).ilog2().saturating_sub(31);
        (product, dropped_bits) = ((product * prime as u64) >> dropped, dropped_bits + dropped);
    }
    assert!(
        dropped_bits + product.ilog2() >= bits,
        "no format's sums are longer than all the primes"
    );
    (primes, largest_residue)
}

/// Downward from an even limit below `2^14`, to 2,048.
fn primes_below(limit: i32) -> impl Iterator<Item = i32> {
    /// Bit `k` is set if `2k + 1` is not prime.
    static COMPOSITES: [u64; 128] = {
        let (mut words, mut factor) = ([0; 128], 3);
        while factor < 128 {
            let mut k = factor * factor / 2;
            while k < 64 * words.len() && words[0] >> (factor / 2) & 1 == 0 {
                words[k / 64] |= 1 << (k % 64);
                k += factor;
            }
            factor += 2;
        }
        words
    };
    (1024..limit / 2)
        .rev()
        .filter(|&k| COMPOSITES[k as usize / 64] >> (k % 64) & 1 == 0)
        .map(|k| 2 * k + 1)
}

/// A natural's limbs from the least significant, as pieces of at most half their radix. Its first digit is zero.
fn signed_pieces(digit_bits: u32, digits: &[u64]) -> Vec<[i32; 2]> {
    let mut carry = 0;
    let mut centred = |word: u64, bits: u32| {
        let piece = (word & mask(bits)) as i32 + carry;
        carry = (piece + (1 << (bits - 1))) >> bits;
        piece - (carry << bits)
    };
    let mut limbs =
        Vec::from_iter((0..Limb::count(digit_bits, digits.len() as u32 * digit_bits)).map(|j| {
            let limb = Limb::new(digit_bits, j);
            let word = digits[digits.len() - 1 - limb.digit] >> limb.start;
            [centred(word, limb.low_bits), centred(word >> limb.low_bits, limb.high_bits)]
        }));
    while limbs.pop_if(|limb| *limb == [0, 0]).is_some() {}
    limbs
}
