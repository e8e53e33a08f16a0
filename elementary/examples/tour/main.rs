//! Things that `f64` gets wrong, beside our answers: `cargo run --example tour`.

mod problems;

use problems::{hilbert_error, hilbert_error_in_f64, muller, rump};
use scs::{MatrixError, Scs209};

fn main() -> Result<(), MatrixError> {
    wide_floats();
    formulas();

    println!(
        "\nA solve: the largest error for a Hilbert system of order 20, whose unknowns are all 1"
    );
    row("f64", format_args!("{:.1e}", hilbert_error_in_f64(20)));
    row("Scs209", hilbert_error(20)?);
    Ok(())
}

fn wide_floats() {
    println!("A wide float: Rump's polynomial at (77617, 33096), which is -54767/66192");
    row("f64", format_args!("{:e}", rump::<f64>()));
    row("Scs209", rump::<Scs209>());

    println!("\nMuller's recurrence after 30 steps; its limit is 6");
    row("f64", muller::<f64>(30));
    row("Scs209", muller::<Scs209>(30));
}

#[scs_elementary::correctly_rounded]
fn versine_ratio(x: f64) -> f64 {
    (1.0 - x.cos()) / (x * x)
}

fn formulas() {
    let x = 1.1e-8f64;
    println!("\nA correctly rounded formula: (1 − cos x)/x² at {x:e}, which is 1/2 less 5e-18");
    row("f64", (1.0 - x.cos()) / (x * x));
    row("ours", versine_ratio(x));

    // Which inputs go wrong depends on the platform's C library.
    let mut inputs = (1..100_000).map(|k| f64::from(k) / 1000.0);
    let Some(x) = inputs.find(|&x| x.sin() != scs_elementary::sin(x)) else {
        return println!("\nThis platform's sin rounds the first 100,000 thousandths correctly");
    };
    println!("\nThe first thousandth whose sine std misrounds here is {x}");
    row("std", format_args!("{:.20}", x.sin()));
    row("ours", format_args!("{:.20}", scs_elementary::sin(x)));
}

fn row(label: &str, value: impl std::fmt::Display) {
    println!("  {label:<8} {value}");
}
