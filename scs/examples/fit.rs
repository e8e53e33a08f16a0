//! Fits or solves the table in a file. Each coefficient is the exact one for the numbers, and their powers, at 209 bits.
//!
//! ```sh
//! cargo run --release --example fit -- data.csv              # the first column, as b0 + b1·x1 + b2·x2 + … of the others
//! cargo run --release --example fit -- data.csv --degree 5   # the first column, as a polynomial in the second
//! cargo run --release --example fit -- system.csv --solve    # a row for each equation, with its right side last
//! ```

use scs::{Scs209, ScsMatrix};
use std::error::Error;
use std::process::ExitCode;

type Matrix = ScsMatrix<5, 52>;

const USAGE: &str = "usage: fit FILE [--degree D | --solve]";

fn main() -> ExitCode {
    run().map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (path, options) =
        arguments.split_first().filter(|(path, _)| !path.starts_with("--")).ok_or(USAGE)?;
    let bytes = std::fs::read(path).map_err(|error| format!("cannot read {path}: {error}"))?;
    if matches!(bytes[..], [0xff, 0xfe, ..] | [0xfe, 0xff, ..]) {
        return Err(format!("{path} is in UTF-16; save it as UTF-8").into());
    }
    // A header may be in any encoding. Numbers are ASCII, so a replaced byte among them is refused.
    let table: Matrix =
        String::from_utf8_lossy(&bytes).parse().map_err(|error| format!("{path}: {error}"))?;
    let (rows, columns) = table.shape();
    let observed = table.column(0).ok_or(format!("{path} has no numbers"))?;
    let entry = |i, j| table.get(i, j).expect("inside the table");
    let coefficients = match &Vec::from_iter(options.iter().map(String::as_str))[..] {
        [] => Matrix::from_fn(rows, columns, |i, j| if j == 0 { Scs209::ONE } else { entry(i, j) })
            .least_squares(&observed)?,
        ["--degree", degree] => {
            let degree: usize = degree
                .parse()
                .ok()
                .filter(|&degree| degree < rows)
                .ok_or(format!("the degree must be from 0 to {}", rows - 1))?;
            if columns != 2 {
                return Err(format!(
                    "a polynomial needs two columns, y and x, and {path} has {columns}"
                )
                .into());
            }
            Matrix::from_fn(rows, degree + 1, |i, j| entry(i, 1).powi(j as i32))
                .least_squares(&observed)?
        }
        ["--solve"] => table
            .block(0..rows, 0..columns - 1)
            .solve_vec(&table.column(columns - 1).expect("the last"))?,
        _ => return Err(USAGE.into()),
    };
    coefficients.iter().enumerate().for_each(|(k, value)| println!("b{k} = {value:.14e}"));
    Ok(())
}
