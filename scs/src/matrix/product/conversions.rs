//! From digits to residues and back, for a chunk of entries side by side.
//!
//! Every value here is an integer below `2^53`, so no step rounds, with FMA or without. The loops over
//! a chunk are plain ones, which the compiler turns into the back end's vector code.

use super::moduli::{Moduli, Weights};
use crate::digits::mask;
use crate::simd::{Backend, FloatLanes, Lanes, Task};
use alloc::vec::Vec;
use scs_macros::inline_closures;

/// The entries that are converted together.
pub(super) const CHUNK: usize = 32;

/// One number for each entry of a chunk.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Strip<T>(pub(super) [T; CHUNK]);

pub(super) fn strips<T: Copy + Default>(count: usize) -> Vec<Strip<T>> {
    alloc::vec![Strip([T::default(); CHUNK]); count]
}

/// Adding this leaves the nearest integer in the low bits, for magnitudes below `2^51`.
const SHIFTER: f64 = (3u64 << 51) as f64;

#[inline(always)]
fn nearest(value: f64) -> f64 {
    (value + SHIFTER) - SHIFTER
}

/// A residue of nearly least magnitude.
#[inline(always)]
fn reduced(value: f64, modulus: f64, reciprocal: f64) -> f32 {
    (value - nearest(value * reciprocal) * modulus) as f32
}

/// Work that is compiled for each back end's registers of `f64`s.
trait Pass {
    fn run<R: Register>(self);
}

/// Plain loops, which the compiler vectorises.
impl<F: FnOnce()> Pass for F {
    #[inline(always)]
    fn run<R: Register>(self) {
        self();
    }
}

struct OnBackend<P>(P);

impl<P: Pass> Task for OnBackend<P> {
    type Output = ();

    fn run_portable(self) {
        self.0.run::<f64>();
    }

    #[inline(always)]
    fn run_lanes<L: Lanes>(self) {
        self.0.run::<L::Floats>();
    }
}

/// One `f64` or several.
trait Register: Copy + From<f64> {
    const WIDTH: usize;
    fn load(values: &[f64]) -> Self;
    fn store(self, values: &mut [f64]);
    fn plus_product(self, a: Self, b: Self) -> Self;
}

impl Register for f64 {
    const WIDTH: usize = 1;

    #[inline(always)]
    fn load(values: &[f64]) -> Self {
        values[0]
    }

    #[inline(always)]
    fn store(self, values: &mut [f64]) {
        values[0] = self;
    }

    #[inline(always)]
    fn plus_product(self, a: Self, b: Self) -> Self {
        self + a * b
    }
}

impl<F: FloatLanes> Register for F {
    const WIDTH: usize = F::Words::WIDTH;

    #[inline(always)]
    fn load(values: &[f64]) -> Self {
        FloatLanes::load(values)
    }

    #[inline(always)]
    fn store(self, values: &mut [f64]) {
        FloatLanes::store(self, values);
    }

    #[inline(always)]
    fn plus_product(self, a: Self, b: Self) -> Self {
        a.mul_add(b, self)
    }
}

/// `sums = weights·terms`. The operands are so small that a general kernel would spend its time packing them.
#[inline(always)]
fn weighted_sums<R: Register>(weights: &Weights, terms: &[Strip<f64>], sums: &mut [Strip<f64>]) {
    let (terms, whole) = (&terms[..weights.depth], sums.len() / 4 * 4);
    for row in (0..whole).step_by(4) {
        tile::<R, 4, 2>(&weights.values[row * terms.len()..], terms, &mut sums[row..]);
    }
    for row in whole..sums.len() {
        tile::<R, 1, 4>(&weights.values[row * terms.len()..], terms, &mut sums[row..]);
    }
}

/// The first `ROWS` sums, with `ROWS·REGISTERS` independent additions in flight.
#[inline(always)]
fn tile<R: Register, const ROWS: usize, const REGISTERS: usize>(
    weights: &[f64],
    terms: &[Strip<f64>],
    sums: &mut [Strip<f64>],
) {
    let mut rows = [weights; ROWS];
    for i in 0..ROWS {
        rows[i] = &weights[i * terms.len()..][..terms.len()];
    }
    for part in 0..CHUNK / (REGISTERS * R::WIDTH) {
        let lane = |j: usize| (part * REGISTERS + j) * R::WIDTH;
        let mut totals = [[R::from(0.0); REGISTERS]; ROWS];
        for k in 0..terms.len() {
            for i in 0..ROWS {
                for j in 0..REGISTERS {
                    totals[i][j] = totals[i][j]
                        .plus_product(R::from(rows[i][k]), R::load(&terms[k].0[lane(j)..]));
                }
            }
        }
        for i in 0..ROWS {
            for j in 0..REGISTERS {
                totals[i][j].store(&mut sums[i].0[lane(j)..]);
            }
        }
    }
}

/// One thread's buffers on the way to residues.
pub(super) struct Reducer<'a> {
    moduli: &'a Moduli,
    weights: &'a Weights,
    /// The magnitudes, from the least significant digit.
    pub(super) digits: Vec<Strip<u64>>,
    /// An `f64`'s sign bit.
    pub(super) signs: Strip<u64>,
    pieces: Vec<Strip<f64>>,
    sums: Vec<Strip<f64>>,
}

impl<'a> Reducer<'a> {
    pub(super) fn new(moduli: &'a Moduli, weights: &'a Weights) -> Self {
        let digits = strips(weights.depth.div_ceil(moduli.pieces.per_digit));
        let (pieces, sums) = (strips(weights.depth), strips(moduli.values.len()));
        Self { moduli, weights, digits, signs: Strip([0; CHUNK]), pieces, sums }
    }

    /// Writes a strip of residues for each modulus, and clears the digits.
    #[inline]
    pub(super) fn reduce(&mut self, backend: Backend, residues: &mut [[f32; CHUNK]]) {
        backend.run::<52, _>(OnBackend((self, residues)));
    }
}

impl Pass for (&mut Reducer<'_>, &mut [[f32; CHUNK]]) {
    #[inline(always)]
    fn run<R: Register>(self) {
        let (Reducer { moduli, weights, digits, signs, pieces, sums }, residues) = self;
        for (digit, pieces) in digits.iter_mut().zip(pieces.chunks_mut(moduli.pieces.per_digit)) {
            for ((start, width), piece) in moduli.pieces.of_digit().zip(pieces) {
                for e in 0..CHUNK {
                    let magnitude =
                        f64::from_bits(digit.0[e] >> start & mask(width) | SHIFTER.to_bits())
                            - SHIFTER;
                    piece.0[e] = f64::from_bits(magnitude.to_bits() | signs.0[e]);
                }
            }
            digit.0 = [0; CHUNK];
        }
        weighted_sums::<R>(weights, pieces, sums);
        for ((sum, residues), (&modulus, &reciprocal)) in
            sums.iter().zip(residues).zip(moduli.values.iter().zip(moduli.reciprocals()))
        {
            for e in 0..CHUNK {
                residues[e] = reduced(sum.0[e], modulus, reciprocal);
            }
        }
    }
}

/// Copies one modulus's residues out of a panel of chunks.
#[inline]
#[inline_closures]
pub(super) fn widen(backend: Backend, panel: &[[f32; CHUNK]], moduli: usize, plane: &mut [f64]) {
    backend.run::<52, _>(OnBackend(|| {
        for (wide, narrow) in plane.chunks_exact_mut(CHUNK).zip(panel.iter().step_by(moduli)) {
            for e in 0..CHUNK {
                wide[e] = narrow[e].into();
            }
        }
    }));
}

/// Adds sums of products to their running residues.
#[inline]
#[inline_closures]
pub(super) fn accumulate(backend: Backend, sums: &[f64], modulus: f64, residues: &mut [f32]) {
    backend.run::<52, _>(OnBackend(|| {
        let (modulus, reciprocal) = (modulus, 1.0 / modulus);
        for (residue, sum) in residues.iter_mut().zip(sums) {
            *residue = reduced(sum + f64::from(*residue), modulus, reciprocal);
        }
    }));
}

/// One thread's buffers on the way back.
pub(super) struct Rebuilder<'a> {
    moduli: &'a Moduli,
    /// From the least significant. Going in, signed digits to add to the sums; coming out, magnitudes.
    pub(super) digits: Vec<Strip<i64>>,
    /// All ones where the result is negative.
    pub(super) signs: Strip<i64>,
    residues: Vec<Strip<f64>>,
    pieces: Vec<Strip<f64>>,
}

impl<'a> Rebuilder<'a> {
    /// With `spare_digits` above those of the sums.
    pub(super) fn new(moduli: &'a Moduli, spare_digits: usize) -> Self {
        let digits = strips(moduli.digit_count() + spare_digits);
        let (residues, pieces) = (strips(moduli.values.len()), strips(moduli.product.len() + 1));
        Self { moduli, digits, signs: Strip([0; CHUNK]), residues, pieces }
    }

    /// Adds to `digits` the sums whose residues start `planes`, each modulus's `stride` after the last.
    #[inline]
    pub(super) fn rebuild(&mut self, backend: Backend, planes: &[f32], stride: usize) {
        backend.run::<52, _>(OnBackend((self, planes, stride)));
    }
}

impl Pass for (&mut Rebuilder<'_>, &[f32], usize) {
    #[inline(always)]
    fn run<R: Register>(self) {
        let (Rebuilder { moduli, digits, signs, residues, pieces }, planes, stride) = self;
        for (i, wide) in residues.iter_mut().enumerate() {
            let narrow = &planes[i * stride..][..CHUNK];
            for e in 0..CHUNK {
                wide.0[e] = narrow[e].into();
            }
        }
        weighted_sums::<R>(&moduli.back, residues, pieces);
        let (mut multiples, mut carries) = (pieces[moduli.product.len()], [0.0; CHUNK]);
        for e in 0..CHUNK {
            multiples.0[e] = nearest(multiples.0[e]);
        }
        // Carrying to the nearest leaves signed pieces. The sum is small enough that these hold it,
        // so the last carry is dropped, with the pieces of the tables that were never formed.
        let per_digit = moduli.pieces.per_digit;
        for (digit, first) in digits.iter_mut().zip((0..moduli.product.len()).step_by(per_digit)) {
            for ((start, width), j) in moduli.pieces.of_digit().zip(first..) {
                let (radix, product, piece) =
                    ((1u64 << width) as f64, moduli.product[j], &pieces[j].0);
                let reciprocal = 1.0 / radix;
                for e in 0..CHUNK {
                    let total = piece[e] - multiples.0[e] * product + carries[e];
                    carries[e] = nearest(total * reciprocal);
                    let shifted = (total - carries[e] * radix + SHIFTER).to_bits();
                    digit.0[e] = digit.0[e]
                        .wrapping_add((shifted.wrapping_sub(SHIFTER.to_bits()) << start) as i64);
                }
            }
        }
        // A first pass finds the signs, and a second carries the magnitudes.
        let (bits, mut carries) = (moduli.pieces.digit_bits, [0; CHUNK]);
        for digit in digits.iter() {
            for e in 0..CHUNK {
                carries[e] = (digit.0[e] + carries[e]) >> bits;
            }
        }
        let flips = core::mem::replace(&mut carries, [0; CHUNK]);
        for digit in digits.iter_mut() {
            for e in 0..CHUNK {
                let sum = (digit.0[e] ^ flips[e]) - flips[e] + carries[e];
                (digit.0[e], carries[e]) = (sum & mask(bits) as i64, sum >> bits);
            }
        }
        signs.0 = flips;
    }
}
