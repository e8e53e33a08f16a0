//! Sums, scaling and printing.
//!
//! The operators take references, so that none can be mistaken for a method of the same name.

use super::ScsMatrix;
use super::engine::Engine;
use crate::arith::operator;
use crate::{Scs, ScsVec};
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Write};
use core::mem::take;

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    /// Each entry times `factor`, rounded to nearest.
    pub fn scale(&self, factor: Scs<N, M>) -> Self {
        let mut result = self.clone();
        result *= factor;
        result
    }

    #[track_caller]
    fn update_rows(
        &mut self,
        other: &Self,
        update: fn(&mut ScsVec<N, M>, &ScsVec<N, M>),
    ) -> &mut Self {
        let (left, right) = (self.shape(), other.shape());
        assert!(left == right, "the matrices' shapes differ: {left:?} and {right:?}");
        self.rows.iter_mut().zip(&other.rows).for_each(|(row, other)| update(row, other));
        self
    }
}

operator! {
    #[track_caller] Add::add(|a, b| -> ScsMatrix<N, M> { take((*a).clone().update_rows(b, |x, y| *x += y)) }) for
    /// Entry by entry, rounded to nearest. It panics if the shapes differ.
    (&ScsMatrix<N, M>, Self)
}
operator! {
    #[track_caller] Sub::sub(|a, b| -> ScsMatrix<N, M> { take((*a).clone().update_rows(b, |x, y| *x -= y)) }) for
    /// Entry by entry, rounded to nearest. It panics if the shapes differ.
    (&ScsMatrix<N, M>, Self)
}
operator!(#[track_caller] AddAssign::add_assign(|a: &mut ScsMatrix<N, M>, b| a.update_rows(b, |x, y| *x += y)) for (&Self));
operator!(#[track_caller] SubAssign::sub_assign(|a: &mut ScsMatrix<N, M>, b| a.update_rows(b, |x, y| *x -= y)) for (&Self));
operator!(#[inline] Neg::neg(|a| -> ScsMatrix<N, M> { Engine::alone(a.choice).copy(a.view().negated()) }) for &ScsMatrix<N, M>);

operator!(#[inline] Mul::mul(|a, b| -> ScsMatrix<N, M> { a.scale(b) }) for (&ScsMatrix<N, M>, Scs<N, M>));
operator!(#[inline] Mul::mul(|a, b| -> ScsMatrix<N, M> { b.scale(*a) }) for (Scs<N, M>, &ScsMatrix<N, M>));
operator! {
    #[inline] MulAssign::mul_assign(|a: &mut ScsMatrix<N, M>, b| a.rows.iter_mut().for_each(|row| *row *= b))
    for (Scs<N, M>)
}

/// A line a row, in columns aligned to the right. A precision applies to each entry.
impl<const N: usize, const M: u32> fmt::Display for ScsMatrix<N, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.print(f, |text, entry, precision| match precision {
            Some(places) => write!(text, "{entry:.places$}"),
            None => write!(text, "{entry}"),
        })
    }
}

/// Likewise, in scientific form.
impl<const N: usize, const M: u32> fmt::LowerExp for ScsMatrix<N, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.print(f, |text, entry, precision| match precision {
            Some(places) => write!(text, "{entry:.places$e}"),
            None => write!(text, "{entry:e}"),
        })
    }
}

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    fn print(
        &self,
        f: &mut fmt::Formatter<'_>,
        print_entry: impl Fn(&mut String, Scs<N, M>, Option<usize>) -> fmt::Result,
    ) -> fmt::Result {
        // With no rows there may still be any number of columns.
        if self.rows.is_empty() {
            return Ok(());
        }
        let (mut texts, mut widths) = (Vec::new(), Vec::new());
        for column in self.columns() {
            let mut width = f.width().unwrap_or(0);
            for entry in column {
                let mut text = String::new();
                print_entry(&mut text, entry, f.precision())?;
                width = width.max(text.len());
                texts.push(text);
            }
            widths.push(width);
        }
        for i in 0..self.rows.len() {
            f.write_str(if i == 0 { "[" } else { "\n[" })?;
            for (j, width) in widths.iter().enumerate() {
                let text = &texts[j * self.rows.len() + i];
                // The formatter's own padding stops at 65,535.
                (text.len()..width + if j == 0 { 0 } else { 2 })
                    .try_for_each(|_| f.write_char(' '))?;
                f.write_str(text)?;
            }
            f.write_str("]")?;
        }
        Ok(())
    }
}
