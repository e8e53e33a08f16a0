//! Making and moving blocks, with threads where they are large.

use super::ScsMatrix;
use super::engine::Engine;
use super::view::View;
use crate::lanes::block::{BLOCK, Block};
use crate::{Scs, ScsVec};
use alloc::vec::Vec;

impl Engine {
    /// As [`ScsMatrix::filled`], on this back end.
    #[track_caller]
    pub(super) fn filled<const N: usize, const M: u32>(
        self,
        value: Scs<N, M>,
        row_count: usize,
        column_count: usize,
    ) -> ScsMatrix<N, M> {
        ScsMatrix::<N, M>::assert_can_hold(row_count, column_count);
        let engine = self.for_writing::<Scs<N, M>>(row_count * column_count);
        let rows = engine.collect(row_count, |_| ScsVec::filled(value, column_count));
        ScsMatrix::new(rows, column_count, self.choice)
    }

    /// A copy on this back end.
    pub(super) fn copy<const N: usize, const M: u32>(
        self,
        view: View<'_, N, M>,
    ) -> ScsMatrix<N, M> {
        let (row_count, column_count) = view.shape();
        ScsMatrix::<N, M>::assert_can_hold(row_count, column_count);
        let engine = self.for_writing::<Scs<N, M>>(row_count * column_count);
        let bands = engine.collect(row_count.div_ceil(BLOCK), |band| view.band(band * BLOCK));
        ScsMatrix::new(bands.into_iter().flatten().collect(), column_count, self.choice)
    }

    /// Puts a block in a matrix, from this row and column on.
    pub(super) fn place<const N: usize, const M: u32>(
        self,
        block: &ScsMatrix<N, M>,
        matrix: &mut ScsMatrix<N, M>,
        [row, column]: [usize; 2],
    ) {
        let (height, width) = block.shape();
        let bands = matrix.rows[row..].chunks_mut(BLOCK).zip(block.rows.chunks(BLOCK));
        self.for_writing::<Scs<N, M>>(height * width).for_each(bands, |(rows, parts)| {
            rows.iter_mut().zip(parts).for_each(|(row, part)| row.overwrite(column, part))
        });
    }

    /// A square matrix, with its upper triangle copied to the lower.
    pub(super) fn mirrored<const N: usize, const M: u32>(
        self,
        mut matrix: ScsMatrix<N, M>,
    ) -> ScsMatrix<N, M> {
        let order = matrix.rows.len();
        for i in 0..order {
            for j in i / BLOCK * BLOCK..i {
                let entry = matrix.rows[j].at(i);
                matrix.rows[i].set(j, entry);
            }
        }
        // What is left lies in whole blocks, so each row splits into a part to write and a part to read.
        let rows = matrix.rows.iter_mut().enumerate();
        let (mut lower, upper): (Vec<_>, Vec<_>) =
            rows.map(|(i, row)| row.blocks.split_at_mut(i / BLOCK)).unzip();
        let copy_band = |(band, rows): (usize, &mut [&mut [Block<N, M>]])| {
            for (j, source) in upper[..band * BLOCK].iter().enumerate() {
                let source = &source[band - j / BLOCK];
                for (lane, row) in rows.iter_mut().enumerate() {
                    row[j / BLOCK].set(j % BLOCK, source.get(lane));
                }
            }
        };
        let bands = lower.chunks_mut(BLOCK).enumerate().rev();
        self.for_writing::<Scs<N, M>>(order * order / 2).for_each(bands, copy_band);
        matrix
    }
}

impl<const N: usize, const M: u32> ScsVec<N, M> {
    /// With value `k` moved to `places[k]`, for a permutation.
    pub(super) fn scattered(&self, places: &[usize]) -> Self {
        let mut moved = self.clone();
        places.iter().zip(self).for_each(|(&place, value)| moved.set(place, value));
        moved
    }
}

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    /// With row `k` moved to `places[k]`, for a permutation.
    pub(super) fn with_rows_at(self, places: &[usize]) -> Self {
        let mut rows = Vec::from_iter(places.iter().zip(self.rows));
        rows.sort_by_key(|&(&place, _)| place);
        Self { rows: rows.into_iter().map(|(_, row)| row).collect(), ..self }
    }
}
