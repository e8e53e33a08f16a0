//! The residues of one tile, in panels that are multiplied one modulus at a time, inside the processor's cache.

use super::conversions::{CHUNK, Reducer, accumulate, widen};
use super::lines::Lines;
use super::moduli::{Moduli, Weights};
use crate::Scs;
use crate::matrix::engine::Engine;
use crate::matrix::view::{Layout, View};
use crate::number::Head;
use crate::simd::Backend;
use alloc::vec::Vec;
use core::ops::Range;

/// The chunks that a thread takes at a time.
pub(super) const BATCH: usize = 16;

/// A factor's residues: chunk after chunk in the order of its storage, with a strip for each modulus.
pub(super) struct FactorPanel<'a> {
    strips: &'a [[f32; CHUNK]],
    lines: usize,
    inner: usize,
    layout: Layout,
}

/// The running residues of part of the result, with a plane for each modulus.
pub(super) struct SumPanel<'a> {
    pub(super) rows: Range<usize>,
    pub(super) columns: Range<usize>,
    pub(super) planes: &'a mut [f32],
}

/// The distance between planes. An odd number of cache lines keeps them out of each other's way.
pub(super) fn stride(rows: &Range<usize>, columns: &Range<usize>) -> usize {
    (rows.len() * columns.len()).next_multiple_of(CHUNK) + CHUNK + 16
}

#[derive(Clone, Copy)]
pub(super) struct Worker<'a> {
    pub(super) moduli: &'a Moduli,
    pub(super) engine: Engine,
    pub(super) backend: Backend,
}

impl Worker<'_> {
    fn strip_count(&self, lines: usize, inner: usize) -> usize {
        (lines * inner).div_ceil(CHUNK) * self.moduli.values.len()
    }

    /// The residues in a tile's sums, and in its two factors.
    pub(super) fn sizes(
        &self,
        rows: &[Range<usize>],
        columns: &[Range<usize>],
        run: usize,
    ) -> [usize; 3] {
        let planes: usize =
            rows.iter().flat_map(|rows| columns.iter().map(|columns| stride(rows, columns))).sum();
        let factor = |parts: &[Range<usize>]| {
            parts.iter().map(|part| self.strip_count(part.len(), run) * CHUNK).sum()
        };
        [planes * self.moduli.values.len(), factor(rows), factor(columns)]
    }

    pub(super) fn sum_panels<'a>(
        &self,
        rows: &[Range<usize>],
        columns: &[Range<usize>],
        mut room: &'a mut [f32],
    ) -> Vec<SumPanel<'a>> {
        let panel = |(rows, columns): (&Range<usize>, &Range<usize>)| {
            let planes = room.split_off_mut(..stride(rows, columns) * self.moduli.values.len());
            SumPanel {
                rows: rows.clone(),
                columns: columns.clone(),
                planes: planes.expect("`sizes` counted it"),
            }
        };
        rows.iter()
            .flat_map(|rows| columns.iter().map(move |columns| (rows, columns)))
            .map(panel)
            .collect()
    }

    /// The residues of one run of each part's lines.
    pub(super) fn reduce<'a, const N: usize, const M: u32>(
        &self,
        factor: View<'_, N, M>,
        lines: &Lines,
        weights: &Weights,
        parts: &[Range<usize>],
        run: &Range<usize>,
        room: &'a mut [f32],
    ) -> Vec<FactorPanel<'a>> {
        let (mut room, count) = (room.as_chunks_mut().0, self.moduli.values.len());
        let panel = |part: &Range<usize>| {
            let strips = room
                .split_off_mut(..self.strip_count(part.len(), run.len()))
                .expect("`sizes` counted it");
            let (view, lines) =
                (factor.block(part.clone(), run.clone()), &lines.lines[part.clone()]);
            self.engine.for_each(strips.chunks_mut(BATCH * count).enumerate(), || {
                let mut reducer = Reducer::new(self.moduli, weights);
                move |(batch, strips): (usize, &mut [[f32; CHUNK]])| {
                    for (chunk, strips) in (batch * BATCH..).zip(strips.chunks_mut(count)) {
                        let positions =
                            chunk * CHUNK..(part.len() * run.len()).min((chunk + 1) * CHUNK);
                        let mut lane = 0;
                        view.visit(positions, |line, _, value| {
                            place(value, lines[line].unit, lane % CHUNK, &mut reducer);
                            lane += 1;
                        });
                        reducer.reduce(self.backend, strips);
                    }
                }
            });
            FactorPanel { strips, lines: part.len(), inner: run.len(), layout: factor.layout }
        };
        parts.iter().map(panel).collect()
    }

    /// Adds each pair of panels' product to its running residues.
    pub(super) fn multiply(
        &self,
        left: &[FactorPanel<'_>],
        right: &[FactorPanel<'_>],
        sums: &mut [SumPanel<'_>],
    ) {
        let pairs = left.iter().flat_map(|a| right.iter().map(move |b| (a, b)));
        let jobs = pairs.zip(sums).flat_map(|(pair, sum)| {
            sum.planes
                .chunks_mut(stride(&sum.rows, &sum.columns))
                .enumerate()
                .map(move |plane| (pair, plane))
        });
        // The first panels are the largest.
        let (rows, inner, columns) = (left[0].lines, left[0].inner, right[0].lines);
        self.engine.for_each(jobs, || {
            let [mut x, mut y, mut z] = [rows * inner, columns * inner, rows * columns]
                .map(|size| alloc::vec![0.0; size.next_multiple_of(CHUNK)]);
            move |((a, b), (modulus, residues)): (
                (&FactorPanel<'_>, &FactorPanel<'_>),
                (usize, &mut [f32]),
            )| {
                widen(self.backend, &a.strips[modulus..], self.moduli.values.len(), &mut x);
                widen(self.backend, &b.strips[modulus..], self.moduli.values.len(), &mut y);
                let z = &mut z[..a.lines * b.lines];
                multiply_planes(a, &x, b, &y, z);
                accumulate(self.backend, z, self.moduli.values[modulus], residues);
            }
        });
    }
}

/// Writes a value's digits from its line's unit up. Zeros, infinities and NaN count as zero.
#[inline(always)]
fn place<const N: usize, const M: u32>(
    value: &Scs<N, M>,
    unit: i32,
    lane: usize,
    reducer: &mut Reducer<'_>,
) {
    reducer.signs.0[lane] = value.head.0 & Head::SIGN;
    let length = (value.head.index() - unit + 1) as usize;
    if let Some(strips) = reducer.digits.get_mut(..length) {
        match strips.last_chunk_mut::<N>() {
            Some(strips) => (0..N).for_each(|j| strips[N - 1 - j].0[lane] = value.digits[j]),
            None => strips
                .iter_mut()
                .rev()
                .zip(value.digits)
                .for_each(|(strip, digit)| strip.0[lane] = digit),
        }
    }
}

/// `z = x·yᵀ`, row after row, for planes that are laid out as the panels are.
#[allow(unsafe_code, reason = "the matrix kernel takes raw pointers")]
fn multiply_planes(a: &FactorPanel<'_>, x: &[f64], b: &FactorPanel<'_>, y: &[f64], z: &mut [f64]) {
    let (rows, inner, columns) = (a.lines, a.inner, b.lines);
    assert!(x.len() >= rows * inner && y.len() >= columns * inner && z.len() == rows * columns);
    let [(x_line, x_step), (y_line, y_step)] = [a, b].map(|panel| match panel.layout {
        Layout::Rows => (inner as isize, 1),
        Layout::Columns => (1, panel.lines as isize),
    });
    let (x, y, z) = (x.as_ptr(), y.as_ptr(), z.as_mut_ptr());
    // SAFETY: with either layout's strides, every entry lies within the lengths just checked.
    unsafe {
        matrixmultiply::dgemm(
            rows,
            inner,
            columns,
            1.0,
            x,
            x_line,
            x_step,
            y,
            y_step,
            y_line,
            0.0,
            z,
            columns as isize,
            1,
        );
    }
}
