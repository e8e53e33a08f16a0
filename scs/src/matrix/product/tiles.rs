//! A product by residues, tile after tile. A tile keeps its residues while the inner dimension goes by in runs.

use super::conversions::CHUNK;
use super::entries::{Band, Rounder};
use super::lines::Scales;
use super::moduli::{Moduli, Widths};
use super::panels::{BATCH, Worker, stride};
use super::problem::Problem;
use super::workspace::{PANEL, even_length, parts, tile_shape, workspace};
use crate::ScsVec;
use crate::matrix::engine::Engine;
use alloc::vec::Vec;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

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
        backend: engine.choice.widest::<52>(),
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
