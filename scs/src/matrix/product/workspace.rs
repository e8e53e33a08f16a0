//! Cuts a product into tiles whose residues fit the workspace.

use super::problem::Shape;
use crate::Scs;
use core::ops::Range;

/// The longest side of a panel, and the longest run. Doubling the run would cost the moduli half a bit.
pub(super) const PANEL: usize = 256;
/// The workspace stays under this, or under the factors' own size if that is larger.
const WORKSPACE_BYTES: usize = 64 << 20;
/// A thread's three planes of `f64`s, and the matrix kernel's packed copies.
const THREAD_BYTES: usize = 5 * PANEL * PANEL * size_of::<f64>();

/// Equal parts of a range, as long as they can be up to `longest`.
pub(super) fn parts(
    range: Range<usize>,
    longest: usize,
) -> impl Iterator<Item = Range<usize>> + Clone {
    let length = even_length(range.len(), longest);
    range.clone().step_by(length).map(move |start| start..range.end.min(start + length))
}

/// A multiple of 8 if there is more than one part, since the kernels work in such blocks.
pub(super) fn even_length(total: usize, longest: usize) -> usize {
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
