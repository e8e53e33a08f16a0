//! Things that `f64` gets wrong, beside our answers: `cargo run --release --example tour`.

mod problems;

use problems::{hilbert_error, hilbert_error_in_f64, muller, rump};
use scs::{MatrixError, Scs209, ScsVec};

fn main() -> Result<(), MatrixError> {
    println!("Rump's polynomial at (77617, 33096), which is -54767/66192");
    row("f64", format_args!("{:e}", rump::<f64>()));
    row("Scs209", rump::<Scs209>());

    println!("\nMuller's recurrence after 30 steps; its limit is 6");
    row("f64", muller::<f64>(30));
    row("Scs209", muller::<Scs209>(30));

    println!("\nThe largest error in solving a Hilbert system of order 20");
    row("f64", format_args!("{:.1e}", hilbert_error_in_f64(20)));
    row("Scs209", format_args!("{:.1e}", hilbert_error::<5, 52>(20)?));
    row("Scs469", format_args!("{:.1e}", hilbert_error::<10, 52>(20)?));

    functions();
    vectors();
    Ok(())
}

fn functions() {
    println!("\nRamanujan's constant, exp(π·√163), which just misses an integer");
    row("f64", format_args!("{:.15}", (std::f64::consts::PI * 163f64.sqrt()).exp()));
    row("Scs209", format_args!("{:.15}", (Scs209::PI * Scs209::from(163).sqrt()).exp()));

    // Which inputs go wrong depends on the platform's C library.
    let mut inputs = (1..100_000).map(|k| f64::from(k) / 1000.0);
    let Some(x) = inputs.find(|&x| x.sin() != scs_elementary::sin(x)) else {
        return println!("\nThis platform's sin rounds the first 100,000 thousandths correctly");
    };
    println!("\nThe first thousandth whose sine std misrounds here is {x}");
    row("std", format_args!("{:.20}", x.sin()));
    row("ours", format_args!("{:.20}", scs_elementary::sin(x)));
    row("Scs209", format_args!("{:.20}", Scs209::from(x).sin()));
}

fn row(label: &str, value: impl std::fmt::Display) {
    println!("  {label:<8} {value}");
}

fn vectors() {
    let roots: ScsVec<5, 52> = (1..=10_000).map(|k| Scs209::from(k).sqrt()).collect();
    let mut squares = ScsVec::zeros(roots.len());
    squares.assign_mul(&roots, &roots);
    let errors = squares.iter().zip(1..).map(|(square, k)| (square - Scs209::from(k)).abs());
    let f64_errors = (1..=10_000).map(|k| (f64::from(k).sqrt().powi(2) - f64::from(k)).abs());
    println!(
        "\nThe largest error in squaring 10,000 roots as a vector, on the {} back end",
        squares.backend()
    );
    row("f64", format_args!("{:.1e}", f64_errors.fold(0.0, f64::max)));
    row("Scs209", format_args!("{:.1e}", errors.fold(Scs209::ZERO, Scs209::max)));
}
