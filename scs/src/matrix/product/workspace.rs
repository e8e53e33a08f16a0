//! Cuts a product into tiles whose residues fit the workspace.

use super::problem::Shape;
use super::reduction::stride;
use crate::Scs;
use crate::simd::pairs::STRIP;
use core::ops::Range;

/// The workspace stays under this, or under the factors' own size if that is larger.
const WORKSPACE_BYTES: usize = 64 << 20;
/// A column panel beyond this size would save few conversions, and cost page faults.
const PANEL_BYTES: usize = 32 << 20;
/// The length of a part, where the inner dimension is cut.
const SEGMENT: usize = 256;

/// Cuts a range into the fewest parts of at most `longest`, a multiple of 16. All but the last have one length, which
/// is a multiple of 16 too.
pub(super) fn parts(
    range: Range<usize>,
    longest: usize,
) -> impl Iterator<Item = Range<usize>> + Clone {
    let length = range.len().div_ceil(range.len().div_ceil(longest)).next_multiple_of(STRIP);
    range.clone().step_by(length).map(move |start| start..range.end.min(start + length))
}

pub(super) struct Tiling {
    /// A tile's largest sides, in multiples of 16. If `inner` is cut, the tile keeps its running sums between the
    /// parts.
    pub(super) tile: Shape,
    /// The rows that a thread converts at a time.
    pub(super) band: usize,
    pub(super) threads: usize,
    pub(super) room: Room,
}

/// The strips that each buffer takes.
#[derive(Clone, Copy)]
pub(super) struct Room {
    /// The residues of a tile's columns, and the sums that it keeps.
    pub(super) right: usize,
    pub(super) kept: usize,
    /// Each thread has one band's residues, and some sums.
    pub(super) left: usize,
    pub(super) sums: usize,
}

impl Room {
    pub(super) fn strips(&self, threads: usize) -> usize {
        self.right + self.kept + threads * (self.left + self.sums)
    }
}

impl Tiling {
    /// The side of the block of squares that share each modulus's residues. Their sums stay near the cache's size.
    pub(super) fn squares_at_once(moduli: usize) -> usize {
        if moduli > 500 { 2 } else { 4 }
    }

    /// `table_bytes` are taken already.
    pub(super) fn new<const N: usize, const M: u32>(
        shape: Shape,
        moduli: usize,
        table_bytes: usize,
        threads: usize,
    ) -> Self {
        let factors =
            ((shape.rows + shape.columns) * shape.inner).saturating_mul(size_of::<Scs<N, M>>());
        // An eighth is for the lines' scales and signs, small buffers and padding.
        let entry_bytes = moduli * size_of::<i16>();
        let entries = (factors.max(WORKSPACE_BYTES) / 8 * 7 - table_bytes) / entry_bytes;
        let [rows, inner, columns] =
            [shape.rows, shape.inner, shape.columns].map(|side| side.next_multiple_of(STRIP));
        // Each thread has several bands to take.
        let widest = Self::squares_at_once(moduli) * STRIP;
        let band = widest.min(if threads == 1 {
            rows
        } else {
            (rows / threads / 4).max(1).next_multiple_of(STRIP)
        });
        let of_a_thread = |inner| band * (inner + widest);
        let threads = threads.min(entries / 2 / of_a_thread(SEGMENT)).max(1);
        let whole_strips = |count: usize| count / STRIP * STRIP;

        let fitting = whole_strips(entries.saturating_sub(threads * of_a_thread(inner)) / inner);
        let tile = if fitting >= columns.min(SEGMENT) {
            let wanted = whole_strips(PANEL_BYTES / entry_bytes / inner).max(2 * SEGMENT);
            Shape { rows, inner, columns: fitting.min(wanted) }
        } else {
            let entries = entries - threads * of_a_thread(SEGMENT);
            let columns =
                columns.min(whole_strips((entries / 2 / SEGMENT).min(entries.isqrt())).max(STRIP));
            Shape { rows: whole_strips(entries / 2 / columns).max(STRIP), inner: SEGMENT, columns }
        };
        let longest =
            |side: usize, most: usize| parts(0..side, most).next().map_or(0, |part| part.len());
        let groups = longest(shape.columns, tile.columns).div_ceil(STRIP);
        let of_a_group = moduli * stride(longest(shape.inner, tile.inner));
        let kept_rows =
            if tile.inner < shape.inner { tile.rows.min(rows).next_multiple_of(band) } else { 0 };
        let room = Room {
            right: groups * of_a_group,
            kept: kept_rows * groups * moduli / 2,
            left: band / STRIP * of_a_group,
            sums: band * groups.min(widest / STRIP) * moduli / 2,
        };
        Self { tile, band, threads, room }
    }
}
