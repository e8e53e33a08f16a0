//! The command line.

use clap::Parser;
use scs_workbench::tables;

/// Tools for those who work on scs.
#[derive(Parser)]
enum Command {
    /// Writes every generated source file
    Tables(tables::Arguments),
}

fn main() -> anyhow::Result<()> {
    match Command::parse() {
        Command::Tables(arguments) => tables::run(&arguments),
    }
}
