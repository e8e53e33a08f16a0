//! Prints Arb's answers for the special functions' tests. It needs FLINT.

use clap::Parser;

/// Prints the contents of scs/tests/special/answers.txt.
#[derive(Parser)]
struct Arguments {
    /// The answers for each function
    #[arg(default_value_t = 24)]
    count: usize,
}

fn main() {
    let Arguments { count } = Arguments::parse();
    #[cfg(has_flint)]
    scs_benches::answers::print(count);
    #[cfg(not(has_flint))]
    {
        eprintln!(
            "error: {count} answers need the feature `flint`, and the library's folder in FLINT_DIR"
        );
        std::process::exit(2);
    }
}
