//! Sums, scaling, the operator `*`, and printing.
//!
//! The operators take references, so that none can be mistaken for a method of the same name.

use super::ScsMatrix;
use crate::{Scs, ScsVec};
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Write};
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    /// Each entry times `factor`, rounded to nearest.
    pub fn scale(&self, factor: Scs<N, M>) -> Self {
        let mut result = self.clone();
        result *= factor;
        result
    }
}

macro_rules! entrywise {
    ($($Trait:ident $method:ident, $Assign:ident $assign:ident;)*) => {$(
        /// Entry by entry, rounded to nearest. It panics if the shapes differ.
        impl<const N: usize, const M: u32> $Trait for &ScsMatrix<N, M> {
            type Output = ScsMatrix<N, M>;

            #[track_caller]
            fn $method(self, other: Self) -> ScsMatrix<N, M> {
                let mut result = self.clone();
                result.$assign(other);
                result
            }
        }

        impl<const N: usize, const M: u32> $Assign<&Self> for ScsMatrix<N, M> {
            #[track_caller]
            fn $assign(&mut self, other: &Self) {
                let (left, right) = (self.shape(), other.shape());
                assert!(left == right, "the matrices' shapes differ: {left:?} and {right:?}");
                self.rows.iter_mut().zip(&other.rows).for_each(|(row, other)| row.$assign(other));
            }
        }
    )*};
}

entrywise! {
    Add add, AddAssign add_assign;
    Sub sub, SubAssign sub_assign;
}

impl<const N: usize, const M: u32> Neg for &ScsMatrix<N, M> {
    type Output = ScsMatrix<N, M>;

    fn neg(self) -> ScsMatrix<N, M> {
        self.view().negated().to_matrix()
    }
}

macro_rules! products {
    ($($(#[$doc:meta])* $Left:ty, $Right:ty => $Output:ty = $product:expr;)*) => {$(
        $(#[$doc])*
        impl<const N: usize, const M: u32> Mul<$Right> for $Left {
            type Output = $Output;

            #[track_caller]
            fn mul(self, other: $Right) -> $Output {
                $product(self, other)
            }
        }
    )*};
}

products! {
    /// [`ScsMatrix::mul`].
    &ScsMatrix<N, M>, &ScsMatrix<N, M> => ScsMatrix<N, M> = ScsMatrix::mul;
    /// [`ScsMatrix::mul_vec`].
    &ScsMatrix<N, M>, &ScsVec<N, M> => ScsVec<N, M> = ScsMatrix::mul_vec;
    /// [`ScsMatrix::scale`].
    &ScsMatrix<N, M>, Scs<N, M> => ScsMatrix<N, M> = ScsMatrix::scale;
    /// [`ScsMatrix::scale`].
    #[cfg(feature = "port")] // Otherwise `x * &y` would no longer infer that `y` is an `Scs`.
    Scs<N, M>, &ScsMatrix<N, M> => ScsMatrix<N, M> = |factor, matrix| ScsMatrix::scale(matrix, factor);
}

impl<const N: usize, const M: u32> MulAssign<Scs<N, M>> for ScsMatrix<N, M> {
    fn mul_assign(&mut self, factor: Scs<N, M>) {
        self.rows.iter_mut().for_each(|row| *row *= factor);
    }
}

macro_rules! printing {
    ($($Trait:ident $shortest:literal $to_places:literal),*) => {$(
        /// A line a row, in columns aligned to the right. A precision applies to each entry.
        impl<const N: usize, const M: u32> fmt::$Trait for ScsMatrix<N, M> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let precision = f.precision();
                self.print(f, |text, entry| match precision {
                    Some(places) => write!(text, $to_places, places, entry),
                    None => write!(text, $shortest, entry),
                })
            }
        }
    )*};
}

printing!(Display "{}" "{:.*}", LowerExp "{:e}" "{:.*e}");

impl<const N: usize, const M: u32> ScsMatrix<N, M> {
    fn print(
        &self,
        f: &mut fmt::Formatter<'_>,
        print_entry: impl Fn(&mut String, Scs<N, M>) -> fmt::Result,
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
                print_entry(&mut text, entry)?;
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
