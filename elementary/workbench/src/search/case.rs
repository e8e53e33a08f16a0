//! A hard input, the last check that confirms it, and its line of text.

use anyhow::{Context, Result, bail};
use scs::{Round, Scs, Scs105};
use scs_elementary::Function;
use std::fmt;
use std::str::FromStr;

/// Runs are counted up to this length.
pub const LONGEST_RUN: u32 = 400;

/// The identical bits after the round bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Run {
    /// This many.
    Bits(u32),
    /// More than [`LONGEST_RUN`].
    Longer,
    /// The image is a rounding boundary.
    Endless,
}

/// Which boundary the image is near.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hardness {
    /// A midpoint.
    Nearest,
    /// An `f64`.
    Directed,
}

/// One line of the search's output.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Case {
    /// The argument.
    pub input: f64,
    /// How hard it is.
    pub run: Run,
    /// For which modes.
    pub hardness: Hardness,
}

/// The binary exponent of half the spacing of `f64`s, for magnitudes with the given exponent.
pub(super) fn half_ulp(exponent: i32) -> i32 {
    exponent.max(-1021) - 54
}

impl Case {
    /// `None` if the image is zero, not finite, or outside the range of `f64`.
    pub fn measure(function: Function, input: f64) -> Option<Self> {
        let quick = Self::measure_to::<4>(function, input, 96)?;
        if quick.run == Run::Longer {
            Self::measure_to::<10>(function, input, LONGEST_RUN)
        } else {
            Some(quick)
        }
    }

    /// Truncation keeps the leading bits exact, and the format has over `longest + 55` of them.
    fn measure_to<const N: usize>(function: Function, input: f64, longest: u32) -> Option<Self> {
        let (image, side) = function.of_scs(Scs::<N, 52>::from(input), Round::Zero);
        let exponent = image.exponent().filter(|exponent| (-1074..=1024).contains(exponent))?;
        let halves = image.abs().mul_pow2_round(-half_ulp(exponent), Round::Zero).0;
        let (whole, fraction) = (halves.to_u64()?, halves.fract());
        // A run of ones is a run of zeros in the complement, which lacks one last unit.
        let is_ones = fraction >= 0.5;
        let zeros = if is_ones { (1.0 - fraction).next_down() } else { fraction };
        let run = match zeros.exponent().map(i32::unsigned_abs) {
            Some(bits) if bits <= longest => Run::Bits(bits),
            None if side.is_eq() && halves.mul_pow2(half_ulp(exponent)) == image.abs() => {
                Run::Endless
            }
            _ => Run::Longer,
        };
        Some(Self {
            input,
            run,
            hardness: if (whole % 2 == 1) != is_ones {
                Hardness::Nearest
            } else {
                Hardness::Directed
            },
        })
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:x} ", Scs105::from(self.input))?;
        match self.run {
            Run::Bits(bits) => write!(f, "{bits}"),
            Run::Longer => write!(f, ">{LONGEST_RUN}"),
            Run::Endless => f.write_str("inf"),
        }?;
        f.write_str(if self.hardness == Hardness::Nearest { " nearest" } else { " directed" })
    }
}

impl FromStr for Case {
    type Err = anyhow::Error;

    fn from_str(line: &str) -> Result<Self> {
        let [input, run, hardness] = line.split_whitespace().collect::<Vec<_>>()[..] else {
            bail!("expected an input, a run and a mode");
        };
        let run = match run {
            "inf" => Run::Endless,
            _ if run.starts_with('>') => Run::Longer,
            _ => Run::Bits(run.parse().context("the run is not a number")?),
        };
        let hardness = match hardness {
            "nearest" => Hardness::Nearest,
            "directed" => Hardness::Directed,
            _ => bail!("the mode is neither `nearest` nor `directed`"),
        };
        Ok(Self { input: input.parse::<Scs105>()?.to_f64(), run, hardness })
    }
}
