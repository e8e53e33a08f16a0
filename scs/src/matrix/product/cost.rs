//! Chooses a method, by their times in nanoseconds.
//!
//! The figures are fitted to Zen 4 and Zen 5 cores. Only their ratios matter, and only to speed.

use super::lines::{Content, Line, Scales, Spare};
use super::moduli::Limb;
use super::problem::{Problem, Shape};
use crate::Scs;
use crate::lanes::kernels::short_dot;
use crate::matrix::engine::Engine;
use crate::round::guard::Goal;
use crate::simd::{Backend, Choice, Work};

/// A method that may leave every entry in doubt is tried only if it adds at most this share of the dot products' time.
const MOST_RISKED: f64 = 0.35;

pub(super) enum Method {
    Dots,
    Rows,
    Residues(Scales),
}

pub(super) struct Plan {
    pub(super) method: Method,
    pub(super) nanoseconds: f64,
}

pub(super) fn plan<const N: usize, const M: u32>(
    problem: &Problem<'_, N, M>,
    engine: Engine,
) -> Plan {
    let (shape, choice) = (problem.shape(), engine.choice);
    let by_dots = shape.rows as f64 * shape.columns as f64 * dot::<N, M>(shape.inner, choice);
    let best = match rows(problem, choice) {
        Some(by_rows) if by_rows < MOST_RISKED * by_dots => {
            Plan { method: Method::Rows, nanoseconds: by_rows }
        }
        _ => Plan { method: Method::Dots, nanoseconds: by_dots },
    };
    // Finding the scales takes time too, so first see whether values of three quarters the length would pay.
    if shape.inner == 0
        || residues::<N, M>(shape, [N as u32 * M * 3 / 4; 2], choice) > best.nanoseconds
    {
        return best;
    }
    let scales = Scales::new(problem, Spare::Usual, engine);
    let share = |content| {
        1.0 - (1.0 - scales.left.share_of(content)) * (1.0 - scales.right.share_of(content))
    };
    let by_residues = residues::<N, M>(shape, [scales.left.bits, scales.right.bits], choice);
    let expected = by_residues + share(Content::Unbounded) * by_dots;
    let worst = expected + share(Content::Cut) * by_dots;
    let is_safe = worst < (1.0 + MOST_RISKED) * by_dots;
    if expected < best.nanoseconds && is_safe && !is_hopeless(problem, &scales) {
        Plan { method: Method::Residues(scales), nanoseconds: expected }
    } else {
        best
    }
}

/// Samples 8 entries. True if in most of them every term is so small, beside the largest values of its row and column,
/// that even [`Spare::Doubled`] would keep less than the format's precision of it.
fn is_hopeless<const N: usize, const M: u32>(problem: &Problem<'_, N, M>, scales: &Scales) -> bool {
    const SAMPLES: usize = 8;
    let shape = problem.shape();
    let reach = i64::from(Spare::Doubled.line_bits(N as u32 * M) - Scs::<N, M>::PRECISION);
    let exponent = |value: Scs<N, M>| value.exponent().map(i64::from);
    let top = |line: Line| i64::from(line.unit) * i64::from(M) + i64::from(line.bits);
    let is_lost = |&sample: &usize| {
        // Off the diagonal, where a symmetric product's largest values would meet.
        let i = sample * shape.rows / SAMPLES;
        let j = (3 * sample + 1) % SAMPLES * shape.columns / SAMPLES;
        let (row, column) = (scales.left.lines[i], scales.right.lines[j]);
        let terms = (0..shape.inner).filter_map(|k| {
            Some(exponent(problem.left.get(i, k))? + exponent(problem.right.get(j, k))?)
        });
        let addend = problem.addend.and_then(|addend| exponent(addend.get(i, j)));
        scales.error_bits(row, column).is_some()
            && terms
                .chain(addend)
                .max()
                .is_some_and(|largest| largest + reach < top(row) + top(column))
    };
    (0..SAMPLES).filter(is_lost).count() > SAMPLES / 2
}

/// Scales that keep more bits, if a second product with them is quicker than `undecided` dot products.
pub(super) fn second_try<const N: usize, const M: u32>(
    problem: &Problem<'_, N, M>,
    first: &Scales,
    undecided: usize,
    engine: Engine,
) -> Option<Scales> {
    let (shape, choice) = (problem.shape(), engine.choice);
    let pays = |scales: &Scales| {
        residues::<N, M>(shape, [scales.left.bits, scales.right.bits], choice)
            < undecided as f64 * dot::<N, M>(shape.inner, choice)
    };
    let is_cut = first.left.share_of(Content::Cut) + first.right.share_of(Content::Cut) > 0.0;
    (is_cut && pays(first)).then(|| Scales::new(problem, Spare::Doubled, engine)).filter(pays)
}

/// The time of the whole product by [`Method::Rows`], if that applies.
fn rows<const N: usize, const M: u32>(problem: &Problem<'_, N, M>, choice: Choice) -> Option<f64> {
    let (shape, digits) = (problem.shape(), N as f64);
    let backend = choice.backend::<M>(Work::MulAdd, N);
    // The time for a term in each lane of a register.
    let term = match backend.width() {
        1 => return None,
        8 => 3.0 + 2.2 * digits + 0.33 * digits * digits,
        _ => 3.0 + 1.8 * digits + 0.28 * digits * digits,
    };
    let register = shape.inner as f64 * term + 10.0 + 8.0 * digits;
    let row = 20.0
        + shape.inner as f64 * 0.5 * digits
        + shape.columns.div_ceil(backend.width()) as f64 * register;
    let applies =
        matches!(problem.goal, Goal::NearestValue) && short_dot::fits::<N, M>(shape.inner);
    applies.then_some(shape.rows as f64 * row)
}

/// The time of one entry, as a dot product.
pub(super) fn dot<const N: usize, const M: u32>(length: usize, choice: Choice) -> f64 {
    let (digits, products) = (N as f64, (N * N) as f64);
    let scalar_term = 3.0 + 0.4 * products;
    let lane_term = match choice.backend::<M>(Work::Dot, N) {
        Backend::Ifma => 1.2 + 0.09 * products,
        Backend::Avx2 => 1.5 + 0.25 * products,
        _ => scalar_term,
    };
    let rounding = 40.0 + 25.0 * digits;
    rounding + (length / 8 * 8) as f64 * lane_term + (length % 8) as f64 * scalar_term
}

/// The time of the whole product by residues, if the two factors' integers have these many bits.
fn residues<const N: usize, const M: u32>(shape: Shape, bits: [u32; 2], choice: Choice) -> f64 {
    const BITS_PER_MODULUS: u32 = 12;
    // The kernel's time for one pair of products.
    let pair = match choice.widest::<52>() {
        Backend::Ifma => 0.016,
        Backend::Avx2 => 0.03,
        Backend::Neon => 0.12,
        Backend::Portable if cfg!(target_arch = "x86_64") => 0.08,
        _ => 0.25,
    };
    let moduli = f64::from((bits[0] + bits[1] + 8) / BITS_PER_MODULUS + 1);
    let [left, right] = bits.map(|bits| Limb::count(M, bits) as f64);
    let [rows, inner, columns] =
        [shape.rows.next_multiple_of(8), shape.inner, shape.columns.next_multiple_of(16)]
            .map(|side| side as f64);
    // Reducing a sum costs about as much as 6 pairs.
    let conversion = |limbs: f64| 2.0 + pair * (40.0 * limbs + moduli * (limbs + 6.0));
    let tables = 3000.0 + moduli * (50.0 + 2.0 * (left + right));
    tables
        + inner * (rows * conversion(left) + columns * conversion(right))
        + rows * columns * (pair * moduli * (inner / 2.0 + 6.0) + conversion(0.7 * (left + right)))
}
