//! A product by residues, tile after tile. The threads share a tile's columns, and each takes bands of its rows.

use super::entries::Rounder;
use super::lines::Scales;
use super::moduli::Moduli;
use super::panels::Square;
use super::problem::{Form, Problem};
use super::reduction::{Reducer, stride};
use super::workspace::{Tiling, parts};
use crate::ScsVec;
use crate::matrix::engine::Engine;
use crate::simd::Backend;
use crate::simd::pairs::{PairKernel, STRIP, Strip};
use alloc::vec::Vec;
use core::ops::Range;

/// What every step needs.
#[derive(Clone, Copy)]
pub(super) struct Worker<'a> {
    pub(super) moduli: &'a Moduli,
    pub(super) backend: Backend,
    pub(super) kernel: PairKernel,
}

/// Writes every entry that residues decide. Returns how many are left.
pub(super) fn multiply<const N: usize, const M: u32>(
    problem: &Problem<'_, N, M>,
    scales: &Scales,
    engine: Engine,
    result: &mut [ScsVec<N, M>],
) -> usize {
    // Nothing here multiplies digits, so any back end takes any width of them.
    let (shape, backend) = (problem.shape(), engine.choice.widest::<52>());
    let moduli =
        &Moduli::new::<M>(scales.left.bits.max(scales.right.bits), scales.sum_bits(), backend);
    let worker = Worker { moduli, backend, kernel: backend.pair_kernel() };
    let count = moduli.values.len();
    let Tiling { tile, band, threads, room } =
        Tiling::new::<N, M>(shape, count, moduli.bytes(), engine.threads);
    let (engine, mut undecided) = (Engine { threads, ..engine }, 0);
    // One allocation serves all, so the allocator keeps its pages for the next product.
    let length = room.strips(threads);
    let mut strips = engine.for_writing::<Strip>(length).collect(length, |_| Strip::splat(0));
    let (right_room, strips) = strips.split_at_mut(room.right);
    let (kept, thread_rooms) = strips.split_at_mut(room.kept);
    for columns in parts(0..shape.columns, tile.columns) {
        let (groups, height) = (columns.len().div_ceil(STRIP), problem.wanted_rows(columns.end));
        for rows in parts(0..height, tile.rows) {
            for places in parts(0..shape.inner, tile.inner) {
                let size = count * stride(places.len());
                let right = &mut right_room[..groups * size];
                engine.total(columns.clone().step_by(STRIP).zip(right.chunks_mut(size)), || {
                    let (mut reducer, places) = (Reducer::new(worker), &places);
                    move |(first, out)| {
                        reducer.reduce(problem.right, &scales.right, first, places.clone(), out);
                        0
                    }
                });
                let panel = &Panel {
                    problem,
                    scales,
                    worker,
                    columns: columns.clone(),
                    places,
                    residues: right,
                };
                let mut kept = kept.chunks_mut(band * groups * count / 2);
                let mut rooms = thread_rooms.chunks_mut(room.left + room.sums);
                let bands = rows.clone().step_by(band).zip(result[rows.clone()].chunks_mut(band));
                undecided += engine.total(
                    bands.map(|(first_row, rows)| Band { first_row, rows, kept: kept.next() }),
                    || {
                        let (left, sums) =
                            rooms.next().expect("one for each thread").split_at_mut(room.left);
                        let reducer = Reducer::new(worker);
                        let rounder = Rounder::new(problem, scales, worker);
                        let mut buffers = Buffers { reducer, rounder, left, sums };
                        move |band| panel.multiply(band, &mut buffers)
                    },
                );
            }
        }
    }
    undecided
}

/// The residues of some columns, at some places.
struct Panel<'a, const N: usize, const M: u32> {
    problem: &'a Problem<'a, N, M>,
    scales: &'a Scales,
    worker: Worker<'a>,
    columns: Range<usize>,
    places: Range<usize>,
    residues: &'a [Strip],
}

/// Rows of the result, and their running sums if the inner dimension is cut.
struct Band<'a, const N: usize, const M: u32> {
    first_row: usize,
    rows: &'a mut [ScsVec<N, M>],
    kept: Option<&'a mut [Strip]>,
}

/// One thread's working memory.
struct Buffers<'a, const N: usize, const M: u32> {
    reducer: Reducer<'a, N>,
    rounder: Rounder<'a, N, M>,
    left: &'a mut [Strip],
    sums: &'a mut [Strip],
}

impl<const N: usize, const M: u32> Panel<'_, N, M> {
    /// Returns how many entries it left undecided.
    fn multiply(&self, band: Band<'_, N, M>, buffers: &mut Buffers<'_, N, M>) -> usize {
        let Band { first_row, rows, kept } = band;
        let Self { problem, scales, columns, places, .. } = self;
        let count = self.worker.moduli.values.len();
        let size = count * stride(places.len());
        let square_size = STRIP * count / 2;
        let height = rows.len().div_ceil(STRIP);
        let left = if problem.form == Form::Symmetric && first_row >= columns.start {
            &self.residues[(first_row - columns.start) / STRIP * size..][..height * size]
        } else {
            let left = &mut buffers.left[..height * size];
            for (first, residues) in (first_row..).step_by(STRIP).zip(left.chunks_mut(size)) {
                buffers.reducer.reduce(problem.left, &scales.left, first, places.clone(), residues);
            }
            left
        };
        let width = Tiling::squares_at_once(count).min(columns.len().div_ceil(STRIP));
        let mut kept = kept.map(|kept| kept.chunks_mut(height * width * square_size));
        let mut undecided = 0;
        for (first, right) in
            columns.clone().step_by(width * STRIP).zip(self.residues.chunks(width * size))
        {
            let sums = kept.as_mut().and_then(Iterator::next);
            let mut sums = sums.unwrap_or(buffers.sums).chunks_mut(square_size);
            let mut squares = Vec::with_capacity(height * width);
            for (top, left) in (0..).step_by(STRIP).zip(left.chunks(size)) {
                for ((first_column, right), sums) in
                    (first..).step_by(STRIP).zip(right.chunks(size)).zip(&mut sums)
                {
                    let (first_row, height) = (first_row + top, STRIP.min(rows.len() - top));
                    if first_column >= problem.first_wanted(first_row) {
                        let pairs = self.shared_pairs(first_row, first_column);
                        squares.push(Square {
                            left,
                            right,
                            first_row,
                            height,
                            first_column,
                            pairs,
                            sums,
                        });
                    }
                }
            }
            self.worker.multiply(&mut squares, places.start == 0);
            for square in squares.iter().filter(|_| places.end == problem.shape().inner) {
                undecided += buffers
                    .rounder
                    .fill(square, &mut rows[square.first_row - first_row..][..square.height]);
            }
        }
        undecided
    }

    /// The panel's pairs of places at which neither these rows nor these columns are all zeros.
    fn shared_pairs(&self, first_row: usize, first_column: usize) -> Range<usize> {
        let a = &self.scales.left.spans[first_row / STRIP];
        let b = &self.scales.right.spans[first_column / STRIP];
        let start = a.start.max(b.start).max(self.places.start);
        let end = a.end.min(b.end).min(self.places.end);
        if start < end {
            (start - self.places.start) / 2..(end - self.places.start).div_ceil(2)
        } else {
            0..0
        }
    }
}
