//! Arithmetic by name, and in every mode.

use super::Basic;
use super::general::{product, sum};
use crate::Round;
use crate::dynamic::draft::{WordRoom, shifted_left};
use crate::dynamic::{DynOperand, ScsDyn};
use core::cmp::Ordering;

/// `a·b + c`, with any exponent.
pub(super) fn fused(
    a: &ScsDyn,
    b: &ScsDyn,
    c: &ScsDyn,
    precision: u32,
    mode: Round,
) -> (ScsDyn, Ordering) {
    let [first, second, third] = &mut [const { WordRoom::Empty }; 3];
    let mut product = product(a.draft(), b.draft(), None, first);
    if let [..=0x7fff_ffff_ffff_ffff, ..] = product.words {
        let doubled = second.take(product.words.len());
        let mut later = 0;
        for (word, &own) in doubled.iter_mut().zip(product.words).rev() {
            (*word, later) = (shifted_left(own, later, 1), own);
        }
        (product.words, product.exponent) = (doubled, product.exponent - 1);
    }
    sum(product, c.draft(), precision, mode, third).round(precision, mode)
}

macro_rules! twins {
    ($($name:ident $Operation:ident $symbol:literal),*) => { impl ScsDyn {$(
        #[doc = concat!("`self ", $symbol, " other` in the given mode, and how that compares with the exact value.")]
        #[inline(never)]
        pub fn $name(&self, other: impl DynOperand, mode: Round) -> (Self, Ordering) {
            Basic::$Operation.in_range(self, &other.exact(), self.precision_with(&other), mode)
        }
    )*}};
}

twins!(add_round Add "+", sub_round Sub "-", mul_round Mul "*", div_round Div "/");

impl ScsDyn {
    /// `self * self`, and a little quicker.
    pub fn square(&self) -> Self {
        Basic::Square.to_nearest(&mut &*self, &mut &*self)
    }

    /// [`square`](Self::square) in the given mode.
    pub fn square_round(&self, mode: Round) -> (Self, Ordering) {
        Basic::Square.in_range(self, self, self.precision, mode)
    }

    /// `1 / self`.
    pub fn inv(&self) -> Self {
        1 / self
    }

    /// [`inv`](Self::inv) in the given mode.
    pub fn inv_round(&self, mode: Round) -> (Self, Ordering) {
        Basic::Div.in_range(&1.exact(), self, self.precision, mode)
    }

    /// [`inv`](Self::inv), under `f64`'s name.
    pub fn recip(&self) -> Self {
        self.inv()
    }

    /// [`inv_round`](Self::inv_round), under `f64`'s name.
    pub fn recip_round(&self, mode: Round) -> (Self, Ordering) {
        self.inv_round(mode)
    }

    /// The square root. It keeps ±0, and is NaN below zero.
    pub fn sqrt(&self) -> Self {
        self.unranged_sqrt(Round::NearestEven, &mut Ordering::Equal)
    }

    /// [`sqrt`](Self::sqrt) in the given mode.
    pub fn sqrt_round(&self, mode: Round) -> (Self, Ordering) {
        let mut side = Ordering::Equal;
        (self.unranged_sqrt(mode, &mut side), side)
    }

    /// `self · factor + addend`, rounded once.
    pub fn mul_add(&self, factor: impl DynOperand, addend: impl DynOperand) -> Self {
        self.mul_add_round(factor, addend, Round::NearestEven).0
    }

    /// [`mul_add`](Self::mul_add) in the given mode.
    pub fn mul_add_round(
        &self,
        factor: impl DynOperand,
        addend: impl DynOperand,
        mode: Round,
    ) -> (Self, Ordering) {
        let precision = self.precision_with(&factor).max(addend.own_precision());
        Self::ranged(fused(self, &factor.exact(), &addend.exact(), precision, mode), mode)
    }
}
