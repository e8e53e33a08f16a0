//! Checks a function of an `f32` on every input.
//!
//! The reference is the `f64` function's two directed results, which fix the exact value's place among the `f32`s. That
//! shares the kernels. So where a kernel's error could matter, near a rounding boundary, the accurate phase is asked too.

use anyhow::{Result, bail, ensure};
use rayon::prelude::*;
use scs::__private::with_names;
use scs::{Round, Scs105, to_odd};
use scs_elementary::{Function, slice};
use std::array::from_fn;
use std::io::Write;
use std::num::NonZeroU32;

/// Inputs are taken in blocks of this many neighbours.
const BLOCK: usize = 4096;
/// Within this many doubles of a boundary, a result is hard. That is one in a block, on average.
const HARD: u64 = 1 << 15;
/// Where a function is nearly constant or nearly its argument, every result is hard, for one and the same reason.
const MOST_HARD_IN_A_BLOCK: usize = 16;

/// Options of the `check-f32` command.
#[derive(clap::Args)]
pub struct Arguments {
    /// Functions of one argument, such as exp or csch [default: all]
    pub functions: Vec<Function>,
    /// Takes a sample: one block of 4,096 inputs in every so many
    #[arg(long, value_name = "BLOCKS", default_value = "1")]
    pub every: NonZeroU32,
}

/// What is checked, and its reference.
#[derive(Clone, Copy)]
struct Subject {
    function: Function,
    nearest: fn(f32) -> f32,
    twin: fn(f32, Round) -> f32,
    on_slices: fn(&[f32], &mut [f32], Round),
    on_doubles: fn(&[f64], &mut [f64], Round),
}

macro_rules! subjects {
    (Function $arguments:tt: $($V:ident $name:ident $twin:ident $family:ident $method:ident $about:literal $($shape:ident)?;)*) => { with_names! {
        const SUBJECTS: &[Subject] = &[$(Subject {
            function: Function::$V,
            nearest: scs_elementary::[<$name f>],
            twin: scs_elementary::[<$name f_round>],
            on_slices: slice::[<$name f_round>],
            on_doubles: slice::$twin,
        }),*];
    }};
    ($($of_two_arguments:tt)*) => {};
}

scs_elementary::__catalogue!(subjects);

fn is_same(a: f32, b: f32) -> bool {
    (a.to_bits() == b.to_bits()) | (a.is_nan() & b.is_nan())
}

/// Rounds a double that is odd, or exact, by the definition of the mode.
fn narrowed(odd: f64, mode: Round) -> f32 {
    let nearest = odd as f32;
    let step = match mode {
        Round::Down => -i32::from(f64::from(nearest) > odd),
        Round::Up => i32::from(f64::from(nearest) < odd),
        _ => 0,
    };
    f32::from_bits(nearest.to_bits().wrapping_add_signed(if odd < 0.0 { -step } else { step }))
}

impl Subject {
    /// The `f64` function, rounded to odd.
    fn reference(self, xs: &[f32; BLOCK]) -> [f64; BLOCK] {
        let (doubles, mut lower, mut upper) = (xs.map(f64::from), [0.0; BLOCK], [0.0; BLOCK]);
        (self.on_doubles)(&doubles, &mut lower, Round::Down);
        (self.on_doubles)(&doubles, &mut upper, Round::Up);
        from_fn(|i| if lower[i].to_bits() & 1 == 1 { lower[i] } else { upper[i] })
    }

    /// Gives the count of inputs that the accurate phase judged.
    fn check_block(self, block: usize) -> Result<u64> {
        let xs = from_fn(|i| f32::from_bits((block * BLOCK + i) as u32));
        let (odd, mut results) = (self.reference(&xs), xs.map(self.nearest));
        for mode in [Round::NearestEven, Round::Down, Round::Up] {
            if mode != Round::NearestEven {
                (self.on_slices)(&xs, &mut results, mode);
            }
            // With no early exit, this loop runs in lanes.
            let expected = odd.map(|odd| narrowed(odd, mode));
            if !(0..BLOCK).fold(true, |all, i| all & is_same(results[i], expected[i])) {
                (0..BLOCK).try_for_each(|i| self.compare(xs[i], mode, results[i], expected[i]))?;
            }
        }
        // Boundaries have 25 bits, and so end in 28 zeros.
        let hard =
            (0..BLOCK - 1).filter(|&i| odd[i].to_bits().wrapping_add(HARD) % (1 << 28) < 2 * HARD);
        hard.take(MOST_HARD_IN_A_BLOCK)
            .chain([BLOCK - 1])
            .map(|i| self.check_accurately(xs[i]).map(|()| 1))
            .sum()
    }

    fn check_accurately(self, x: f32) -> Result<()> {
        let odd = to_odd(self.function.of_scs(Scs105::from(x), Round::Zero));
        Round::ALL.into_iter().try_for_each(|mode| {
            self.compare(x, mode, (self.twin)(x, mode), odd.to_f32_round(mode))
        })
    }

    fn compare(self, x: f32, mode: Round, got: f32, expected: f32) -> Result<()> {
        ensure!(
            is_same(got, expected),
            "{}f({x:e}) in {mode:?} gives {got:e}, not {expected:e}",
            self.function
        );
        Ok(())
    }
}

/// Prints a line for each function, using every core. It stops at the first wrong result.
pub fn run(Arguments { functions, every }: &Arguments, output: &mut impl Write) -> Result<()> {
    if let Some(other) = functions.iter().find(|function| !Function::ALL.contains(function)) {
        bail!("{other} is a basic operation, which Rust's own f32 has and this library does not");
    }
    let blocks = Vec::from_iter((0..=u32::MAX as usize / BLOCK).step_by(every.get() as usize));
    for subject in SUBJECTS
        .iter()
        .filter(|subject| functions.is_empty() || functions.contains(&subject.function))
    {
        let judged: u64 =
            blocks.par_iter().map(|&block| subject.check_block(block)).sum::<Result<_>>()?;
        let count = blocks.len() as u64 * BLOCK as u64;
        writeln!(
            output,
            "{}f: right on {count} inputs, of which the accurate phase judged {judged}",
            subject.function
        )?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_logarithm_that_rounds_twice_is_caught() {
        let block = 9.472636f32.to_bits() as usize / BLOCK;
        let ours = SUBJECTS[Function::Log as usize];
        assert!(ours.check_block(block).unwrap() >= 2);
        let twice = Subject { nearest: |x| scs_elementary::log(x.into()) as f32, ..ours };
        assert!(
            twice
                .check_block(block)
                .unwrap_err()
                .to_string()
                .starts_with("logf(9.472636e0) in NearestEven")
        );
    }
}
