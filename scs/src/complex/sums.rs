//! Sums and products of many values.

use super::part::{ComplexPart, PartTarget};
use super::{ScsComplex, joined};
use crate::dynamic::sums::SignedProduct;
use crate::reduce::assert_same_length;
use crate::round::guard::Goal;
use crate::{DynOperand, Round, ScsDyn};
use core::borrow::Borrow;
use core::cmp::Ordering;
use core::iter::{Product, Sum};

fn wanted<'a, T: ComplexPart + 'a>(
    values: impl Iterator<Item = &'a ScsComplex<T>>,
    mode: Round,
) -> PartTarget {
    PartTarget {
        bits: values.map(ScsComplex::bits).fold(ScsDyn::MIN_PRECISION, u32::max),
        goal: Goal::Ordered(mode),
    }
}

impl<T: ComplexPart> ScsComplex<T> {
    /// The exact sum, with each part rounded once to nearest, whatever the order or the cancellation.
    pub fn sum(values: &[Self]) -> Self {
        Self::sum_round(values, Round::NearestEven).0
    }

    /// [`sum`](Self::sum) in the given mode.
    pub fn sum_round(values: &[Self], mode: Round) -> (Self, [Ordering; 2]) {
        let (wanted, one) = (wanted(values.iter(), mode), &T::from_double(1.0));
        let part = |of: fn(&Self) -> &T| {
            T::total(values.iter().map(|z| SignedProduct::plus(of(z), one)), wanted)
        };
        joined(part(|z| &z.re), part(|z| &z.im))
    }

    /// The exact `Σ a[k]·b[k]`, likewise. Neither side is conjugated.
    ///
    /// # Panics
    /// If the lengths differ.
    #[track_caller]
    pub fn dot(a: &[Self], b: &[Self]) -> Self {
        Self::dot_round(a, b, Round::NearestEven).0
    }

    /// [`dot`](Self::dot) in the given mode.
    ///
    /// # Panics
    /// If the lengths differ.
    #[track_caller]
    pub fn dot_round(a: &[Self], b: &[Self], mode: Round) -> (Self, [Ordering; 2]) {
        assert_same_length(a.len(), b.len());
        let wanted = wanted(a.iter().chain(b), mode);
        let part = |j: usize| {
            T::total((0..2 * a.len()).map(|k| a[k / 2].terms(&b[k / 2])[j][k % 2]), wanted)
        };
        joined(part(0), part(1))
    }

    /// With the least precision.
    fn start(re: f64) -> Self {
        let wanted = wanted::<T>([].iter(), Round::NearestEven);
        let [re, im] = [re, 0.0].map(|part| T::from_stand_in(&part.exact(), wanted).0);
        Self::new(re, im)
    }
}

macro_rules! folds {
    ($($Trait:ident $method:ident from $start:literal by $operator:tt;)*) => {$(
        /// Rounds after each step.
        impl<T: ComplexPart, Z: Borrow<Self>> $Trait<Z> for ScsComplex<T> {
            fn $method<I: Iterator<Item = Z>>(items: I) -> Self {
                items.fold(Self::start($start), |total, item| total $operator item.borrow())
            }
        }
    )*};
}

folds! {
    Sum sum from 0.0 by +;
    Product product from 1.0 by *;
}
