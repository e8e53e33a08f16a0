//! The command line.

use clap::Parser;
use scs_workbench::{proofs, tables};

/// Tools for those who work on scs.
#[derive(Parser)]
enum Command {
    /// Writes every generated source file
    Tables(tables::Arguments),
    /// Proves the error bounds of the fast f64 kernels with Gappa
    Prove,
}

fn main() -> anyhow::Result<()> {
    match Command::parse() {
        Command::Tables(arguments) => tables::run(&arguments),
        Command::Prove => proofs::run(),
    }
}
