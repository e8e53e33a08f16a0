//! The evaluator of Defour's thesis (2.1.2): five tables and two small multipliers.

mod design;

pub use design::{Design, Shape, Table};

use anyhow::{Context, Result, ensure};
use scs::Scs105;
use std::fs;
use std::io::Write;
use std::path::PathBuf;

/// A function on `[0, 1)`.
#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub enum Target {
    /// sin(πx/4)
    Sin,
    /// e^x, with two integer bits
    Exp,
    /// 2^x − 1
    Exp2m1,
}

impl Target {
    fn derivative(self, order: usize, x: Scs105) -> Scs105 {
        match self {
            Self::Sin => {
                Scs105::FRAC_PI_4.powi(order as i32)
                    * (Scs105::FRAC_PI_4 * (x + 2.0 * order as f64)).sin()
            }
            Self::Exp => x.exp(),
            Self::Exp2m1 => Scs105::LN_2.powi(order as i32) * x.exp2() - f64::from(order == 0),
        }
    }

    /// A result's bits after the point.
    pub fn fraction_bits(self, shape: Shape) -> u32 {
        shape.bits() - if self == Self::Exp { 2 } else { 0 }
    }

    /// The least and the greatest faithful result that fits.
    fn neighbours(self, shape: Shape, input: u32) -> [u32; 2] {
        let exact = self
            .derivative(0, Scs105::from(input).mul_pow2(-(shape.bits() as i32)))
            .mul_pow2(self.fraction_bits(shape) as i32);
        [exact.floor(), exact.ceil()].map(|result| {
            result.to_u32().expect("it has under 32 bits").min((1 << shape.bits()) - 1)
        })
    }
}

/// Options of the `table-method` command.
#[derive(clap::Args)]
pub struct Arguments {
    /// The function
    pub function: Target,
    /// The bits in each of an input's first four pieces
    #[arg(short, long, value_parser = clap::value_parser!(u32).range(2..=6))]
    pub k: u32,
    /// The bits in its last piece, fewer than k
    #[arg(short, long)]
    pub p: u32,
    /// Writes A.hex to E.hex into this folder, for Verilog's $readmemh
    #[arg(long, value_name = "FOLDER")]
    pub out: Option<PathBuf>,
}

/// Designs the evaluator, reports its sizes, and writes its tables.
pub fn run(
    &Arguments { function, k, p, ref out }: &Arguments,
    report: &mut impl Write,
) -> Result<()> {
    let shape = Shape { k, p };
    ensure!(p < k, "p must be less than k, since the terms that are dropped weigh about 2^-5k");
    ensure!(
        shape.bits() <= 27,
        "4k + p is {}, and simulating every input stops at 27 bits",
        shape.bits()
    );
    let design = Design::new(function, shape)
        .context("no number of guard bits makes it faithful; take a smaller p")?;
    writeln!(
        report,
        "{} bits, faithful on every input with {} guard bits",
        shape.bits(),
        design.guard_bits
    )?;
    for table in &design.tables {
        let sign = if table.is_subtracted { ", subtracted" } else { "" };
        let summary = format!(
            "{}: {} entries of {} bits{sign}",
            table.name,
            table.entries.len(),
            table.width()
        );
        writeln!(report, "{summary}")?;
        if let Some(folder) = out {
            let digits = table.width().div_ceil(4) as usize;
            let lines: String =
                table.entries.iter().map(|entry| format!("{entry:0digits$x}\n")).collect();
            let path = folder.join(format!("{}.hex", table.name));
            let written = fs::create_dir_all(folder)
                .and_then(|()| fs::write(&path, format!("// {summary}\n{lines}")));
            written.with_context(|| format!("cannot write {}", path.display()))?;
        }
    }
    Ok(writeln!(report, "total: {} bits", design.tables.iter().map(Table::size).sum::<usize>())?)
}
