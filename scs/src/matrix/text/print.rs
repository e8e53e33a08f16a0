//! Printing a matrix, or a vector as one row.

use crate::matrix::ScsMatrix;
use crate::{Scs, ScsVec};
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Write};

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

/// As a matrix of one row.
impl<const N: usize, const M: u32> fmt::Display for ScsVec<N, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&ScsMatrix::from_rows([self.clone()]), f)
    }
}

/// Likewise, in scientific form.
impl<const N: usize, const M: u32> fmt::LowerExp for ScsVec<N, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::LowerExp::fmt(&ScsMatrix::from_rows([self.clone()]), f)
    }
}
