//! Piecewise polynomials for `erf`, `erfc` and `ln Γ`: Taylor's, shortened by Chebyshev's economisation.

use super::doubles::pair;
use super::{Generated, lines};
use anyhow::{Result, ensure};
use rayon::prelude::*;
use scs::{Round, Scs469};
use scs_elementary::__private::kernels::budget::{SPARE, U};
use scs_elementary::__private::kernels::pieces::{CANCELLATION, TAIL, centre_bits};

type Real = Scs469;

/// The degree of the polynomial that interpolates a function, and stands in for its Taylor series.
const DEGREE: usize = 24;
/// Its points are at most two to minus this apart, so its coefficients are Taylor's to that order.
const SPACING: i32 = 12;

/// What interpolation may err by at a piece's edge. Inward it falls with `|h³|`, to `2^-160·|h|`.
///
/// This is Hermite's bound for a function that is below `2^11` on the disc of 16 times the radius, as
/// all three are. The points span under a fifth of the least radius.
const REMAINDER: f64 = 1.0 / (1u128 << (4 * DEGREE - 11)) as f64;

struct Table {
    path: &'static str,
    name: &'static str,
    about: &'static str,
    function: fn(Real) -> Real,
    reach: f64,
}

pub(super) fn files() -> Result<Vec<Generated>> {
    let tables = [
        Table {
            path: "elementary/src/fast/kernels/pieces/erf.rs",
            name: "ERF",
            about: "erf a",
            function: Real::erf,
            reach: 6.0,
        },
        Table {
            path: "elementary/src/fast/kernels/pieces/scaled_erfc.rs",
            name: "SCALED_ERFC",
            about: "e^(a²)·erfc a",
            function: |a| a.square().exp() * a.erfc(),
            reach: 27.5,
        },
        Table {
            path: "elementary/src/fast/kernels/pieces/ln_factorial.rs",
            name: "LN_FACTORIAL",
            about: "ln Γ(1 + a)",
            function: |a| (a + 1.0).ln_abs_gamma(),
            reach: 191.0,
        },
    ];
    tables.iter().map(Table::file).collect()
}

fn centre(j: usize) -> f64 {
    f64::from_bits(centre_bits(j)) - 1.0
}

impl Table {
    fn file(&self) -> Result<Generated> {
        let count = (0..).take_while(|&j| centre(j) <= self.reach).count();
        let pieces: Vec<_> =
            (0..count).into_par_iter().map(|j| self.piece(j)).collect::<Result<_>>()?;
        let Self { path, name, about, .. } = *self;
        let text = format!(
            "\nuse super::{{Pieces, piece}};\nuse crate::fast::pair::Pair;\n\n\
             /// `{about}`.\npub(crate) static {name}: Pieces<{}> = Pieces::new(&[\n{}]);\n",
            count.next_power_of_two(),
            lines(pieces, 1)
        );
        Ok(Generated { path, text })
    }

    fn piece(&self, j: usize) -> Result<String> {
        // The sum `1 + a` was rounded, so an argument may lie a little outside.
        let radius = (centre(j + 1) - centre(j)) / 2.0 * (1.0 + 1e-12);
        let mut coefficients = taylor(self.function, centre(j));
        let mut tail = coefficients.split_off(3);
        let truncation = economise(&mut tail, radius.into()) + REMAINDER / radius.powi(3);
        let rounded: Vec<f64> = tail.iter().map(|coefficient| coefficient.to_f64()).collect();
        let term_error = |k: usize| {
            // The square, the cube, the last product and sum, and three sums in the polynomial. Each
            // power of `h` adds at most two more.
            let roundings = (7 + 2 * k) as f64 * U + SPARE;
            (tail[k].abs() * roundings + (tail[k] - rounded[k]).abs())
                * Real::from(radius).powi(k as i32)
        };
        let error = (truncation + (0..TAIL).map(term_error).sum::<Real>()) * 1.01;

        let [constant, linear, quadratic] =
            [0, 1, 2].map(|k| coefficients[k].abs().to_f64() * radius.powi(k as i32));
        let (leading, others) =
            if constant == 0.0 { (linear, quadratic) } else { (constant, linear + quadratic) };
        ensure!(
            leading + others <= CANCELLATION * (leading - others),
            "{} cancels at {}",
            self.name,
            centre(j)
        );
        let head: Vec<_> =
            coefficients.iter().map(|coefficient| pair(coefficient.cast())).collect();
        let error = error.to_f64_round(Round::Up);
        Ok(format!("piece([{}], {rounded:?}, {error:?})", head.join(", ")))
    }
}

/// The coefficients in `h` of the polynomial through points that lie evenly around the centre, from
/// Newton's divided differences. They cancel under 320 of the 469 bits.
fn taylor(function: fn(Real) -> Real, centre: f64) -> Vec<Real> {
    // From the centre outward, so that the constant term is the value there exactly.
    let point = |k: usize| Real::from(k.div_ceil(2) as i32 * [1, -1][k % 2]).mul_pow2(-SPACING);
    let mut terms: Vec<Real> = (0..=DEGREE).map(|k| function(point(k) + centre)).collect();
    for order in 1..=DEGREE {
        for k in (order..=DEGREE).rev() {
            terms[k] = (terms[k] - terms[k - 1]) / (point(k) - point(k - order));
        }
    }
    for order in (0..DEGREE).rev() {
        for k in order..DEGREE {
            terms[k] = terms[k] - terms[k + 1] * point(order);
        }
    }
    terms
}

/// Cancels each term beyond the tail's length with a multiple of a Chebyshev polynomial, and gives the
/// most that this changes the value within the radius.
fn economise(terms: &mut Vec<Real>, radius: Real) -> Real {
    let mut change = Real::ZERO;
    for degree in (TAIL..terms.len()).rev() {
        let mut term = terms[degree];
        change += (term * radius.powi(degree as i32)).abs().mul_pow2(1 - degree as i32);
        for k in 1..=degree / 2 {
            let power = degree - 2 * k;
            term *= -radius.square() * ((power + 2) * (power + 1)) as f64
                / (4 * k * (degree - k)) as f64;
            terms[power] -= term;
        }
    }
    terms.truncate(TAIL);
    change
}
