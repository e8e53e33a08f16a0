//! The command line.

// It compiles the lanes of every function, so it stays out of the library that the benchmarks use.
mod singles;

use clap::Parser;
use scs_workbench::{proofs, search, table_method, tables};
use std::io::{self, stdout};

/// Tools for those who work on scs.
#[derive(Parser)]
enum Command {
    /// Writes every generated source file
    Tables(tables::Arguments),
    /// Proves the error bounds of the fast f64 kernels with Gappa
    Prove,
    /// Prints the f64 inputs in a range whose images are hard to round
    Search(search::Arguments),
    /// Checks f32 functions on all 2^32 inputs
    CheckF32(singles::Arguments),
    /// Designs a hardware evaluator of five tables and two small multipliers
    TableMethod(table_method::Arguments),
}

fn main() -> anyhow::Result<()> {
    let result = match Command::parse() {
        Command::Tables(arguments) => tables::run(&arguments),
        Command::Prove => proofs::run(),
        Command::Search(arguments) => search::run(&arguments, &mut stdout()),
        Command::CheckF32(arguments) => singles::run(&arguments, &mut stdout()),
        Command::TableMethod(arguments) => table_method::run(&arguments, &mut stdout()),
    };
    // A reader such as `head` has seen enough.
    let is_unread = |error: &anyhow::Error| {
        error
            .downcast_ref()
            .is_some_and(|error: &io::Error| error.kind() == io::ErrorKind::BrokenPipe)
    };
    if result.as_ref().is_err_and(is_unread) { Ok(()) } else { result }
}
