//! Gauss–Legendre nodes and weights to 60 digits: `cargo run --release --example gauss_legendre -- 20`.
//!
//! The nodes are the eigenvalues of the matrix of the Legendre polynomials' recurrence. Each weight is twice the square of
//! its eigenvector's first entry (Golub and Welsch).

use scs::{Round, Scs261, ScsMatrix};
use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let count = std::env::args().nth(1).map_or(Some(10), |text| text.parse().ok());
    let count = count
        .filter(|count| (1..=2000).contains(count))
        .ok_or("the number of nodes must be from 1 to 2000")?;
    let link = |k: usize| Scs261::from(k) / Scs261::from(4 * k * k - 1).sqrt();
    let jacobi = ScsMatrix::from_fn(count, count, |i, j| {
        if i.abs_diff(j) == 1 { link(i.max(j)) } else { Scs261::ZERO }
    });
    let eigen = jacobi.symmetric_eigen()?;

    println!("{:>63}  {:>62}", "node", "weight");
    for (node, first) in eigen.values().iter().zip(eigen.vectors().row(0).into_iter().flatten()) {
        println!("{node:63.60}  {:.60}", 2.0 * first.square());
    }
    // Each link is under 0.6 and has two roundings, and a row has two links. So they move a node by under 2·EPSILON.
    let (bound, _) = eigen.error_bound().add_round(2.0 * Scs261::EPSILON, Round::Up);
    println!(
        "Before it was printed, each node was within 2^{} of the true one.",
        bound.exponent().ok_or("no bound")?
    );
    Ok(())
}
