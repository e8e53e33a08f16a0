//! Cuts a product into tiles whose residues fit the workspace, and runs the `f64` products.
//!
//! A tile of the result keeps its residues while the inner dimension goes by in runs. It is cut
//! again into panels, which are multiplied one modulus at a time, inside the processor's cache.

use super::conversions::{CHUNK, Reducer, accumulate, widen};
use super::entries::{Band, Rounder};
use super::lines::{Lines, Scales};
use super::moduli::{Moduli, Weights, Widths};
use super::problem::{Problem, Shape};
use crate::matrix::engine::Engine;
use crate::matrix::view::{Layout, View};
use crate::number::Head;
use crate::simd::Backend;
use crate::{Scs, ScsVec};
use alloc::vec::Vec;
use core::ops::Range;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The longest side of a panel, and the longest run. Doubling the run would cost the moduli half a bit.
pub(super) const PANEL: usize = 256;
/// The workspace stays under this, or under the factors' own size if that is larger.
const WORKSPACE_BYTES: usize = 64 << 20;
/// A thread's three planes of `f64`s, and the matrix kernel's packed copies.
const THREAD_BYTES: usize = 5 * PANEL * PANEL * size_of::<f64>();
/// The chunks that a thread takes at a time.
const BATCH: usize = 16;

/// Equal parts of a range, as long as they can be up to `longest`.
fn parts(range: Range<usize>, longest: usize) -> impl Iterator<Item = Range<usize>> + Clone {
    let length = even_length(range.len(), longest);
    range.clone().step_by(length).map(move |start| start..range.end.min(start + length))
}

/// A multiple of 8 if there is more than one part, since the kernels work in such blocks.
fn even_length(total: usize, longest: usize) -> usize {
    total.div_ceil(total.div_ceil(longest)).next_multiple_of(8).min(longest).min(total)
}

/// The sides of a tile, and the length of a run.
pub(super) fn tile_shape(shape: Shape, most_entries: usize) -> Shape {
    let mut tile = Shape { inner: even_length(shape.inner, PANEL), ..shape };
    while tile.rows * tile.columns + (tile.rows + tile.columns) * tile.inner > most_entries {
        // A smaller tile converts the factors more often. A shorter run only adds cheap passes.
        let side = match tile {
            Shape { inner, rows, columns } if inner > 64 && 3 * inner > rows.max(columns) => {
                &mut tile.inner
            }
            Shape { rows, columns, .. } if rows >= columns => &mut tile.rows,
            _ => &mut tile.columns,
        };
        *side -= side.div_ceil(8);
    }
    Shape {
        rows: even_length(shape.rows, tile.rows),
        inner: even_length(shape.inner, tile.inner),
        columns: even_length(shape.columns, tile.columns),
    }
}

/// The bytes that tables and residues may take, and the threads that leave them enough.
pub(super) fn workspace<const N: usize, const M: u32>(
    shape: Shape,
    threads: usize,
) -> (usize, usize) {
    let factors =
        ((shape.rows + shape.columns) * shape.inner).saturating_mul(size_of::<Scs<N, M>>());
    // A sixteenth is for the lines' scales and signs, and for padding.
    let all = factors.max(WORKSPACE_BYTES) / 16 * 15;
    let threads = threads.min(all / 2 / THREAD_BYTES);
    (all - threads * THREAD_BYTES, threads)
}

/// Writes every entry that residues decide. Returns how many are left.
pub(super) fn multiply<const N: usize, const M: u32>(
    problem: &Problem<'_, N, M>,
    scales: &Scales,
    engine: Engine,
    result: &mut [ScsVec<N, M>],
) -> usize {
    let shape = problem.shape();
    let widths =
        Widths { left: scales.left.bits, right: scales.right.bits, sum: scales.sum_bits() };
    let moduli = &Moduli::new::<M>(widths, even_length(shape.inner, PANEL));
    let (bytes, threads) = workspace::<N, M>(shape, engine.threads);
    let tile = tile_shape(shape, (bytes - moduli.bytes()) / size_of::<f32>() / moduli.values.len());
    // The conversions work on `f64`s, which any back end can, however wide the digits.
    let worker = Worker {
        moduli,
        engine: Engine { threads, ..engine },
        backend: engine.choice.backend::<52>(),
    };
    let (mut room, undecided) = (Vec::new(), AtomicUsize::new(0));
    for rows in parts(0..shape.rows, tile.rows) {
        for columns in parts(0..shape.columns, tile.columns) {
            let [row_parts, column_parts] =
                [&rows, &columns].map(|side| parts(side.clone(), PANEL).collect::<Vec<_>>());
            let sizes = worker.sizes(&row_parts, &column_parts, tile.inner);
            let size = sizes.iter().sum();
            if room.len() < size {
                drop(room);
                room = alloc::vec![0.0; size];
            }
            // Fresh pages are cleared too: the threads share their faults, and reading one first would fault twice.
            let pages = room[..size].chunks_mut(PANEL * PANEL);
            worker.engine.for_each(pages, || |pages: &mut [f32]| pages.fill(0.0));
            let (sums, factors) = room[..size].split_at_mut(sizes[0]);
            let (left_room, right_room) = factors.split_at_mut(sizes[1]);
            let mut sums = worker.sum_panels(&row_parts, &column_parts, sums);
            for run in parts(0..shape.inner, tile.inner) {
                let left = worker.reduce(
                    problem.left,
                    &scales.left,
                    &moduli.left,
                    &row_parts,
                    &run,
                    left_room,
                );
                let right = worker.reduce(
                    problem.right,
                    &scales.right,
                    &moduli.right,
                    &column_parts,
                    &run,
                    right_room,
                );
                worker.multiply(&left, &right, &mut sums);
            }
            for panel in &sums {
                let height = (BATCH * CHUNK).div_ceil(panel.columns.len()).next_multiple_of(4);
                let bands =
                    result[panel.rows.clone()].chunks_mut(height).enumerate().map(|(k, rows)| {
                        Band {
                            rows,
                            first_row: panel.rows.start + k * height,
                            columns: panel.columns.clone(),
                            planes: &panel.planes[k * height * panel.columns.len()..],
                            stride: stride(&panel.rows, &panel.columns),
                        }
                    });
                worker.engine.for_each(bands, || {
                    let (mut rounder, undecided) =
                        (Rounder::new(problem, scales, moduli, worker.backend), &undecided);
                    move |band| _ = undecided.fetch_add(rounder.fill(band), Relaxed)
                });
            }
        }
    }
    undecided.into_inner()
}

/// A factor's residues: chunk after chunk in the order of its storage, with a strip for each modulus.
struct FactorPanel<'a> {
    strips: &'a [[f32; CHUNK]],
    lines: usize,
    inner: usize,
    layout: Layout,
}

/// The running residues of part of the result, with a plane for each modulus.
struct SumPanel<'a> {
    rows: Range<usize>,
    columns: Range<usize>,
    planes: &'a mut [f32],
}

/// The distance between planes. An odd number of cache lines keeps them out of each other's way.
fn stride(rows: &Range<usize>, columns: &Range<usize>) -> usize {
    (rows.len() * columns.len()).next_multiple_of(CHUNK) + CHUNK + 16
}

#[derive(Clone, Copy)]
struct Worker<'a> {
    moduli: &'a Moduli,
    engine: Engine,
    backend: Backend,
}

impl Worker<'_> {
    fn strip_count(&self, lines: usize, inner: usize) -> usize {
        (lines * inner).div_ceil(CHUNK) * self.moduli.values.len()
    }

    /// The residues in a tile's sums, and in its two factors.
    fn sizes(&self, rows: &[Range<usize>], columns: &[Range<usize>], run: usize) -> [usize; 3] {
        let planes: usize =
            rows.iter().flat_map(|rows| columns.iter().map(|columns| stride(rows, columns))).sum();
        let factor = |parts: &[Range<usize>]| {
            parts.iter().map(|part| self.strip_count(part.len(), run) * CHUNK).sum()
        };
        [planes * self.moduli.values.len(), factor(rows), factor(columns)]
    }

    fn sum_panels<'a>(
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
    fn reduce<'a, const N: usize, const M: u32>(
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
    fn multiply(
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
