//! Ill-conditioned problems, for `f64` and for `Scs`.

use scs::{MatrixError, Scs209, ScsMatrix, ScsVec};
use std::ops::{Add, Div, Mul, Sub};

pub trait Real:
    Copy + From<f64> + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
}

impl<T> Real for T where
    T: Copy + From<f64> + Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Div<Output = T>
{
}

/// Terms near 8e36 cancel to −2.
pub fn rump<T: Real>() -> T {
    let n = T::from;
    let (a, b) = (n(77617.0), n(33096.0));
    let (a2, b2) = (a * a, b * b);
    let (b4, b6) = (b2 * b2, b2 * b2 * b2);
    n(333.75) * b6
        + a2 * (n(11.0) * a2 * b2 - b6 - n(121.0) * b4 - n(2.0))
        + n(5.5) * b4 * b4
        + a / (n(2.0) * b)
}

/// Any rounding error grows about 17-fold a step, and pulls the sequence to 100.
pub fn muller<T: Real>(steps: usize) -> T {
    let n = T::from;
    let (mut before, mut last) = (n(2.0), n(-4.0));
    for _ in 0..steps {
        (before, last) = (last, n(111.0) - n(1130.0) / last + n(3000.0) / (last * before));
    }
    last
}

/// A multiple of 1 to 40, which makes each entry a whole number that an `f64` holds too.
const DENOMINATOR: f64 = 5_342_931_457_063_200.0;

/// Solves the system whose solution is all ones, up to order 20.
pub fn hilbert_error(order: usize) -> Result<f64, MatrixError> {
    let hilbert =
        ScsMatrix::from_fn(order, order, |i, j| Scs209::from_f64(DENOMINATOR / (i + j + 1) as f64));
    let solution = hilbert.solve_vec(&(&hilbert * &ScsVec::filled(Scs209::ONE, order)))?;
    Ok(solution.iter().map(|x| (x - 1.0).abs().to_f64()).fold(0.0, f64::max))
}

/// The same in `f64`, by Gauss-Jordan elimination.
pub fn hilbert_error_in_f64(order: usize) -> f64 {
    let equation = |i: usize| {
        let mut row: Vec<f64> = (0..order).map(|j| DENOMINATOR / (i + j + 1) as f64).collect();
        row.push(row.iter().sum());
        row
    };
    let mut rows: Vec<_> = (0..order).map(equation).collect();
    for k in 0..order {
        let pivot: Vec<f64> = rows[k].iter().map(|&entry| entry / rows[k][k]).collect();
        for row in &mut rows {
            let factor = row[k];
            row.iter_mut().zip(&pivot).for_each(|(entry, &above)| *entry -= factor * above);
        }
        rows[k] = pivot;
    }
    rows.iter().map(|row| (row[order] - 1.0).abs()).fold(0.0, f64::max)
}
