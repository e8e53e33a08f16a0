//! What a product is asked for.

use crate::matrix::view::View;
use crate::round::guard::Goal;

/// Entry `(i, j)` is row `i` of `left` dotted with row `j` of `right`, plus the addend's entry.
pub(super) struct Problem<'a, const N: usize, const M: u32> {
    pub(super) left: View<'a, N, M>,
    /// The transpose of the second factor.
    pub(super) right: View<'a, N, M>,
    pub(super) addend: Option<View<'a, N, M>>,
    pub(super) goal: Goal,
    pub(super) form: Form,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    General,
    /// Entries below the diagonal are not wanted, and may be left as NaN.
    Upper,
    /// As `Upper`, and the stored values of `left` are the first rows of `right`.
    Symmetric,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    pub(super) rows: usize,
    pub(super) inner: usize,
    pub(super) columns: usize,
}

impl<'a, const N: usize, const M: u32> Problem<'a, N, M> {
    /// All of `left·rightᵀ`, to nearest.
    pub(super) fn new(left: View<'a, N, M>, right: View<'a, N, M>) -> Self {
        Self { left, right, addend: None, goal: Goal::NearestValue, form: Form::General }
    }

    pub(super) fn shape(&self) -> Shape {
        let (rows, inner) = self.left.shape();
        Shape { rows, inner, columns: self.right.shape().0 }
    }

    /// How many rows are wanted in some column before this one.
    pub(super) fn wanted_rows(&self, column: usize) -> usize {
        if self.form == Form::General { self.shape().rows } else { self.shape().rows.min(column) }
    }

    /// The first column that is wanted in this row.
    #[inline(always)]
    pub(super) fn first_wanted(&self, row: usize) -> usize {
        if self.form == Form::General { 0 } else { row }
    }
}
