//! `exp` and `ln`, reduced by the factors `1 + j/64^level`.

use super::fixed::{Fixed, UNIT};
use super::indices::{Ceilings, ENTRIES_ERROR, Indices};
use super::precision::Reduction::{Halvings, Steps, Tables};
use super::precision::{BITS, HALVINGS, Precision, Seed};
use super::series::{self, ALTERNATING, EXP, EXP_M1, LOG, PLUS};
use super::shapes::STEPS;
use super::split::{Residue, WORD_SERIES_ERROR};
use super::steps;
use super::tables::{FIRST_FACTORS, LOGARITHMS};

static CEILINGS: Ceilings = Ceilings::of(&LOGARITHMS);

/// The error of [`exp`].
pub(crate) const fn exp_error<P: Precision>() -> f64 {
    // The series is summed near 1. Undoing the reduction multiplies it, and so its error, by under 2.01.
    let (series, growth) = (series::error::<P>(), 2.01);
    match P::REDUCTION {
        Tables => {
            let product_by_factors = 1.0;
            let both_series = WORD_SERIES_ERROR + Residue::<P>::SERIES_ERROR;
            growth * (both_series + ENTRIES_ERROR) + product_by_factors + Residue::<P>::STEP_ERROR
        }
        Steps => {
            // Each step takes an entry from the argument, and adds a shifted copy to the result.
            let (entry, shift) = (1.0, 1.0);
            growth * (series + STEPS as f64 * (entry + shift))
        }
        Halvings => {
            // Each squaring doubles the relative error and adds a product's, so the products add up
            // to one made before the first. The result is below `2 + 2^-17`, and `spare` covers the excess.
            let (halved_argument, spare) = (1.0, 1.0);
            let relative = series + halved_argument + Fixed::<P>::MUL_ERROR + spare;
            2.0 * (1 << HALVINGS) as f64 * relative
        }
    }
}

/// The error of [`minus_log`].
pub(crate) const fn log_error<P: Precision>() -> f64 {
    // An unsplit series is multiplied by a gap below 2^-23, which shrinks its error to under 1.
    let (product, series) = (Fixed::<P>::MUL_ERROR, 1.0);
    match P::REDUCTION {
        Tables => {
            let products_by_factors = 2.0;
            ENTRIES_ERROR + products_by_factors + WORD_SERIES_ERROR + Residue::<P>::SERIES_ERROR
        }
        Steps => {
            // The logarithm's slope is at most 2.
            let (entry, shift, slope) = (1.0, 1.0, 2.0);
            STEPS as f64 * (entry + slope * shift) + series + product
        }
        // The argument is multiplied by the exponential of a short logarithm.
        Halvings => exp_error::<P>() + product + series + product,
    }
}

/// The product of two first digits below `2^55`, too small by under `2^26`.
#[inline(always)]
fn rough_product(a: u64, b: u64) -> u64 {
    ((a >> 24) * (b >> 24)) >> 12
}

impl Indices {
    /// `rest`, below `2^-5.6`, is a lower bound on the logarithm that the first factor leaves. What
    /// all four leave is below `2^-23.5`.
    #[inline(always)]
    fn of_factors(first: usize, rest: u64) -> Self {
        Self::complete(
            &CEILINGS,
            first,
            ((rest + rough_product(rest, rest) / 2) >> 48) as usize,
            rest,
        )
    }

    /// As a first digit, exactly.
    #[inline(always)]
    fn factor(self) -> u64 {
        let [a, b, c, d] = self.0.map(|j| j as u64);
        ((1 << 6) + a) * ((1 << 12) + b) * (((1 << 18) + c) * ((1 << 24) + d))
    }
}

/// `e^x`, for `x` below `ln 2 + 2^-18`.
#[inline(always)]
pub(crate) fn exp<P: Precision>(x: &Fixed<P>) -> Fixed<P> {
    if const { matches!(P::REDUCTION, Steps) } {
        return steps::exp(x, |rest| EXP.sum::<P, PLUS>(rest));
    }
    if const { matches!(P::REDUCTION, Halvings) } {
        return (0..HALVINGS).fold(EXP.sum::<P, PLUS>(&x.shr(HALVINGS.into())), |y, _| y.square());
    }
    let first = FIRST_FACTORS[(x[0] >> 52) as usize] as usize;
    let indices = Indices::of_factors(first, CEILINGS.left_by(0, first, x[0]));
    let rest = indices.apply(&LOGARITHMS, x, -1);
    let word = rest[0] + (rest[1] >> (BITS - 1));
    let most = EXP.at_word::<P, PLUS, 0>(word).mul_short(indices.factor());
    let mut power = most;
    Residue::new(&rest, word).times_series(&EXP_M1).multiply_add(&mut power, &most);
    power
}

/// `−ln x`, for `x` in `[1/2, 1)`.
#[inline(always)]
pub(crate) fn minus_log<P: Precision>(x: &Fixed<P>) -> Fixed<P> {
    let small_log = |near_one: &Fixed<P>| {
        let gap = Fixed::from_first(UNIT).saturating_sub(near_one);
        gap.mul(&LOG.sum::<P, PLUS>(&gap))
    };
    if const { matches!(P::REDUCTION, Steps) } {
        return steps::minus_log(x, small_log);
    }
    if const { matches!(P::REDUCTION, Halvings) } {
        let start = lowered(&seed_log(&x.resized()));
        return start.add(&small_log(&x.mul(&exp(&start))));
    }
    let first = (1 << 22) / ((x[0] >> 44) as u32 + 1) - 64;
    let gap = UNIT.saturating_sub(((x[0] >> 6) + 1) * (64 + first as u64));
    let square = rough_product(gap, gap);
    let indices =
        Indices::of_factors(first as usize, gap + square / 2 + rough_product(square, gap / 3));
    indices.apply(&LOGARITHMS, &split_log(&x.mul_short(indices.factor())), 1)
}

/// `−ln(1 − g)`, for `g` below `2^-23.5`, in signed digits. One more factor takes out `g`'s first digit.
#[inline(always)]
fn split_log<P: Precision>(near_one: &Fixed<P>) -> Fixed<P> {
    // `g + g²` with 8 more bits, and then to nearest, so within 0.52 of `1/(1 − g) − 1`.
    let gap = ((UNIT - near_one[0]) << 8) - (near_one[1] >> (BITS - 8));
    let word = (gap + ((gap >> 14).pow(2) >> 40) + (1 << 7)) >> 8;
    let rest = Residue::new(&near_one.mul_short(UNIT + word).complement(), 0).times_series(&LOG);
    let minus_log_of_factor = LOG.at_word::<P, ALTERNATING, 1>(word);
    Fixed::from_fn(|j| rest.digits()[j].wrapping_sub(minus_log_of_factor[j]))
}

#[inline(never)]
fn seed_log(x: &Fixed<Seed>) -> Fixed<Seed> {
    minus_log(x)
}

/// A short result, less far more than its error, so that what remains to be found is not negative.
pub(super) fn lowered<P: Precision>(short: &Fixed<Seed>) -> Fixed<P> {
    short
        .saturating_sub(&Fixed::from_fn(|j| if j == Seed::LEN - 1 { 1 << 10 } else { 0 }))
        .resized()
}
