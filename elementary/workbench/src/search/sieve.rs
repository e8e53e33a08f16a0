//! The hierarchy of polynomials, from a range of inputs down to the blocks that are filtered.
//!
//! Values are scaled so that rounding boundaries are the integers. A large interval has a Taylor
//! polynomial. Each of its stretches has a degree-2 polynomial, whose coefficients are themselves
//! polynomials in the stretch's number, and so come from difference tables. Within a stretch, that
//! polynomial is moved from block to block by its own differences.

use super::case::{Case, Run, half_ulp};
use super::differences::DifferenceTable;
use super::filter::Parabola;
use super::series::{DEGREE, Real};
use super::taylor::Expansion;
use scs_elementary::Function;
use std::ops::{ControlFlow, Range};

/// The error allowed to each of the two approximations. It only has to make false alarms rare.
const ALLOWED_ERROR: f64 = 1.0 / (1u64 << 28) as f64;
/// With these, truncation in the tables and parabolas costs under `2^-50`.
const MOST_STRETCHES: u64 = 1 << 12;
const LONGEST_STRETCH: u64 = 1 << 28;
/// A range this short is checked input by input.
const SHORTEST_EXPANDED: u64 = 512;
/// Below minus this, the gamma function underflows even beside its poles.
const GAMMA_VANISHES: f64 = 190.0;

/// The position of an `f64` among all of them, with zero at 0.
pub fn ordinal(x: f64) -> i64 {
    let magnitude = x.abs().to_bits() as i64;
    if x < 0.0 { -magnitude } else { magnitude }
}

/// The `f64` at a position.
pub fn from_ordinal(ordinal: i64) -> f64 {
    f64::from_bits(ordinal.unsigned_abs()).copysign(ordinal as f64)
}

/// What to look for.
#[derive(Clone, Copy, Debug)]
pub struct Sieve {
    /// The function.
    pub function: Function,
    /// The shortest run that is reported.
    pub min_run: u32,
}

impl Sieve {
    /// Hands `found` the hard cases among these ordinals, in order.
    pub fn run(self, range: Range<i64>, found: &mut impl FnMut(Case)) {
        self.run_until(range, found, || false);
    }

    /// [`run`](Self::run), which stops early once `is_late` holds. It asks after each small step.
    /// Returns the first ordinal that it did not search, which is past the start of a range that is
    /// not empty.
    pub fn run_until(
        self,
        range: Range<i64>,
        found: &mut impl FnMut(Case),
        is_late: impl FnMut() -> bool,
    ) -> i64 {
        let end = range.end;
        Pass { sieve: self, found, is_late }.run(range).break_value().unwrap_or(end)
    }
}

/// One run over a range. It breaks with the first ordinal that it has not searched.
struct Pass<F, L> {
    sieve: Sieve,
    found: F,
    is_late: L,
}

impl<F: FnMut(Case), L: FnMut() -> bool> Pass<F, L> {
    fn run(&mut self, range: Range<i64>) -> ControlFlow<i64> {
        let count = range.end.abs_diff(range.start);
        if count <= SHORTEST_EXPANDED {
            return range.into_iter().try_for_each(|ordinal| self.confirm(ordinal));
        }
        // Inputs are evenly spaced between multiples of 2^52.
        let is_even = range.start >> 52 == (range.end - 1) >> 52 && range.start != 0;
        if is_even && self.run_expanded(range.start, count)? {
            return self.reach(range.end);
        }
        let middle = if range.start < 0 && range.end > 0 { 0 } else { roundest(&range) };
        self.run(range.start..middle)?;
        self.run(middle..range.end)
    }

    /// Notes that all before `ordinal` is searched.
    fn reach(&mut self, ordinal: i64) -> ControlFlow<i64> {
        if (self.is_late)() { ControlFlow::Break(ordinal) } else { ControlFlow::Continue(()) }
    }

    fn confirm(&mut self, ordinal: i64) -> ControlFlow<i64> {
        Case::measure(self.sieve.function, from_ordinal(ordinal))
            .filter(|case| case.run >= Run::Bits(self.sieve.min_run))
            .map(&mut self.found);
        self.reach(ordinal + 1)
    }

    /// Does nothing, and gives false, if one Taylor polynomial does not serve.
    fn run_expanded(&mut self, first: i64, count: u64) -> ControlFlow<i64, bool> {
        let start = from_ordinal(first);
        if self.is_out_of_range(first..first + count as i64) {
            return ControlFlow::Continue(true);
        }
        let Expansion { coefficients, error, image } =
            Expansion::new(self.sieve.function, start, from_ordinal(first + 1) - start, count - 1);
        if image.mignitude().exponent() > Some(1024)
            || image.magnitude().exponent().is_some_and(|exponent| exponent < -1074)
        {
            return ControlFlow::Continue(true);
        }
        // The finest grid that the image meets has the boundaries of the coarser ones too.
        let (Some(most), least) =
            (image.magnitude().exponent(), image.mignitude().exponent().unwrap_or(i32::MIN))
        else {
            return ControlFlow::Continue(false);
        };
        let (scale, coarsening) = (-half_ulp(least), half_ulp(most) - half_ulp(least));
        if coarsening > 1 || error.mul_pow2(scale) > ALLOWED_ERROR {
            return ControlFlow::Continue(false);
        }
        let polynomial = coefficients.map(|coefficient| coefficient.mul_pow2(scale));

        // Past its first three points, a parabola misses by at most max|P'''|·j³/6.
        let third = |k: usize| {
            polynomial[k].abs()
                * Real::from(k * (k - 1) * (k - 2))
                * Real::from(count + 2).powi(k as i32 - 3)
        };
        let cubic = (3..=DEGREE).map(third).sum::<Real>() / 6.0;
        let stretch =
            (ALLOWED_ERROR / cubic).cbrt().min(LONGEST_STRETCH.into()).to_u64().unwrap_or(1).max(1);
        if count.div_ceil(stretch) > MOST_STRETCHES {
            return ControlFlow::Continue(false);
        }
        // The errors are counted half again, for the rounding of their own bounds and the tables'.
        let tolerance =
            Real::ONE.mul_pow2(coarsening - self.sieve.min_run as i32) + 3.0 * ALLOWED_ERROR;
        let tolerance = tolerance.mul_pow2(128).to_u128().unwrap_or(u128::MAX);

        let at = |t: u64| {
            polynomial
                .iter()
                .rfold(Real::ZERO, |sum, &coefficient| sum.mul_add(t.into(), coefficient))
        };
        let table = |part: &dyn Fn(u64) -> Real| {
            DifferenceTable::<{ DEGREE + 1 }>::new(std::array::from_fn(|k| {
                part(k as u64 * stretch)
            }))
        };
        let mut tables = [
            table(&at),
            table(&|t| at(t + 1) - at(t)),
            table(&|t| at(t + 2) - at(t + 1) - at(t + 1) + at(t)),
        ];
        for start in (0..count).step_by(stretch as usize) {
            let [value, slope, curvature] = tables.each_ref().map(DifferenceTable::value);
            let (mut parabola, end) =
                (Parabola { value, slope, curvature }, count.min(start + stretch));
            let block = parabola.block_length(tolerance, stretch);
            for start in (start..end).step_by(block as usize) {
                let mut report = |offset: u64| self.confirm(first + offset as i64);
                parabola.search(start, block.min(end - start), tolerance, &mut report)?;
                parabola = parabola.advanced(block);
            }
            tables.iter_mut().for_each(DifferenceTable::step);
            self.reach(first + end as i64)?;
        }
        ControlFlow::Continue(true)
    }

    /// Whether the whole range overflows, or underflows. It lies within a binade.
    fn is_out_of_range(&self, range: Range<i64>) -> bool {
        use Function::{Cospi, Lgamma, Sinpi, Tanpi, Tgamma};
        // Both ends may be exact zeros or poles. Any other function that is out of range is monotone there.
        match self.sieve.function {
            Sinpi | Cospi | Tanpi => return false,
            Tgamma if range.start < 0 => return from_ordinal(range.end) < -GAMMA_VANISHES,
            Lgamma if range.start < 0 => return false,
            _ => {}
        }
        let [a, b] = [range.start, range.end - 1].map(|end| {
            self.sieve
                .function
                .of_scs(scs::Scs105::from(from_ordinal(end)), scs::Round::Away)
                .0
                .abs()
        });
        a.min(b) >= scs::Scs105::ONE.mul_pow2(1025) || a.max(b) < scs::Scs105::ONE.mul_pow2(-1076)
    }
}

/// The inner point with the most trailing zeros, for a range of one sign.
fn roundest(range: &Range<i64>) -> i64 {
    let last = range.end - 1;
    last & -1 << (range.start ^ last).ilog2()
}
