//! Solves a Hilbert system of order 30 by iterative refinement: `cargo run --example refinement`.
//!
//! Its condition number, near 10^44, eats 44 of the format's 62 digits. Exact residuals win them back.

use scs::{MatrixError, Scs209, ScsMatrix};

const ORDER: usize = 30;

fn main() -> Result<(), MatrixError> {
    // A common denominator makes every entry an integer, so the system is held exactly.
    let denominator = Scs209::from(9_690_712_164_777_231_700_912_800u128);
    let a = ScsMatrix::from_fn(ORDER, ORDER, |i, j| denominator / Scs209::from(i + j + 1));
    let b = &a * &ScsMatrix::filled(Scs209::ONE, ORDER, 1);
    let factors = a.cholesky()?;

    let mut x = ScsMatrix::zeros(ORDER, 1);
    for step in 1..=4 {
        x += &factors.solve(&a.mul_add(&-&x, &b));
        let error = x.rows().flatten().map(|x| (x - 1.0).abs()).fold(Scs209::ZERO, Scs209::max);
        println!("step {step}: the largest error is {error:.1e}");
    }
    Ok(())
}
