//! Solves a Hilbert system of order 30 by iterative refinement: `cargo run --example refinement`.
//!
//! Its condition number, near 10^44, eats 44 of the format's 62 digits. Exact residuals win them back.

use scs::{Scs209, ScsMatrix, ScsVec};

const ORDER: usize = 30;

/// Factors in place, with the multipliers below the diagonal. The matrix is positive definite, so
/// it needs no pivoting.
fn factor(mut rows: Vec<Vec<Scs209>>) -> Vec<Vec<Scs209>> {
    for k in 0..ORDER {
        for i in k + 1..ORDER {
            let multiplier = rows[i][k] / rows[k][k];
            for j in k + 1..ORDER {
                rows[i][j] = (-multiplier).mul_add(rows[k][j], rows[i][j]);
            }
            rows[i][k] = multiplier;
        }
    }
    rows
}

fn solve(factors: &[Vec<Scs209>], mut x: Vec<Scs209>) -> Vec<Scs209> {
    for i in 0..ORDER {
        x[i] = x[i] - scs::dot(&factors[i][..i], &x[..i]);
    }
    for i in (0..ORDER).rev() {
        x[i] = (x[i] - scs::dot(&factors[i][i + 1..], &x[i + 1..])) / factors[i][i];
    }
    x
}

fn main() {
    // A common denominator makes every entry an integer, so the system is held exactly.
    let denominator = Scs209::from(9_690_712_164_777_231_700_912_800u128);
    let rows: Vec<Vec<_>> = (0..ORDER)
        .map(|i| (0..ORDER).map(|j| denominator / Scs209::from(i + j + 1)).collect())
        .collect();
    // With the right side as a last column, one dot product gives a whole residual.
    let system = ScsMatrix::from_fn(ORDER, ORDER + 1, |i, j| {
        if j < ORDER { rows[i][j] } else { scs::sum(&rows[i]) }
    });
    let factors = factor(rows);

    let mut x = vec![Scs209::ZERO; ORDER];
    for step in 1..=4 {
        let negated: ScsVec<5, 52> = x.iter().map(|x| -x).chain([Scs209::ONE]).collect();
        let correction = solve(&factors, system.mul_vec(&negated).to_vec());
        x.iter_mut().zip(correction).for_each(|(x, change)| *x += change);
        let error = x.iter().map(|x| (x - 1.0).abs()).fold(Scs209::ZERO, Scs209::max);
        println!("step {step}: the largest error is {error:.1e}");
    }
}
