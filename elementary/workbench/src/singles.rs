//! Checks a function of an `f32` on every input.
//!
//! The reference is the `f64` function, whose directed results fix the exact value's place among the `f32`s. That
//! shares the tables. So where a small error in those could matter, near a rounding boundary, the accurate phase is asked too.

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

const DIRECTED: [Round; 4] = [Round::Down, Round::Up, Round::Zero, Round::Away];

/// Options of the `check-f32` command.
#[derive(clap::Args)]
pub struct Arguments {
    /// Functions of one argument, such as exp or csch [default: all]
    pub functions: Vec<Function>,
    /// Takes a sample: one block of 4,096 inputs in every so many
    #[arg(long, value_name = "BLOCKS", default_value = "1")]
    pub every: NonZeroU32,
    /// Checks each block in all four directed modes, in place of one in turn
    #[arg(long)]
    pub all_directions: bool,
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

/// Rounds a stand-in by the definition of a directed mode.
fn directed(stand_in: f64, mode: Round) -> f32 {
    let grows = if stand_in < 0.0 { [Round::Away, Round::Down] } else { [Round::Away, Round::Up] }
        .contains(&mode);
    let (nearest, size) = (stand_in as f32, stand_in.abs());
    let step = if grows {
        i32::from(f64::from(nearest.abs()) < size)
    } else {
        -i32::from(f64::from(nearest.abs()) > size)
    };
    f32::from_bits(nearest.to_bits().wrapping_add_signed(step))
}

/// Whether a double is fewer than this many places from a rounding boundary. Those have 25 bits, and so end in 28 zeros.
fn is_near_boundary(value: f64, places: u64) -> bool {
    value.to_bits().wrapping_add(places - 1) % (1 << 28) < 2 * places - 1
}

impl Subject {
    /// Doubles that round to `f32` as the exact values do. One that is rounded toward zero will do, unless it is a boundary.
    fn stand_ins(self, xs: &[f32; BLOCK]) -> [f64; BLOCK] {
        let (doubles, mut results) = (xs.map(f64::from), [0.0; BLOCK]);
        (self.on_doubles)(&doubles, &mut results, Round::Zero);
        if results.iter().any(|&result| is_near_boundary(result, 1) && !result.is_nan()) {
            let mut larger = [0.0; BLOCK];
            (self.on_doubles)(&doubles, &mut larger, Round::Away);
            for (result, larger) in results.iter_mut().zip(larger) {
                *result = if is_near_boundary(*result, 1) { larger } else { *result };
            }
        }
        results
    }

    /// Gives the count of inputs that the accurate phase judged.
    fn check_block(self, block: usize, directions: &[Round]) -> Result<u64> {
        let xs = from_fn(|i| f32::from_bits((block * BLOCK + i) as u32));
        let (stand_ins, mut results) = (self.stand_ins(&xs), xs.map(self.nearest));
        self.compare_all(&xs, Round::NearestEven, &results, |i| stand_ins[i] as f32)?;
        for &mode in directions {
            (self.on_slices)(&xs, &mut results, mode);
            self.compare_all(&xs, mode, &results, |i| directed(stand_ins[i], mode))?;
        }
        let hard = (0..BLOCK - 1).filter(|&i| is_near_boundary(stand_ins[i], HARD));
        let judged = hard.take(MOST_HARD_IN_A_BLOCK).chain([BLOCK - 1]);
        judged.map(|i| self.check_accurately(xs[i]).map(|()| 1)).sum()
    }

    fn compare_all(
        self,
        xs: &[f32; BLOCK],
        mode: Round,
        results: &[f32; BLOCK],
        expected: impl Fn(usize) -> f32,
    ) -> Result<()> {
        // With no early exit, this loop runs in lanes.
        if (0..BLOCK).map(|i| u32::from(!is_same(results[i], expected(i)))).sum::<u32>() == 0 {
            return Ok(());
        }
        (0..BLOCK).try_for_each(|i| self.compare(xs[i], mode, results[i], expected(i)))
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
pub fn run(
    Arguments { functions, every, all_directions }: &Arguments,
    output: &mut impl Write,
) -> Result<()> {
    if let Some(other) = functions.iter().find(|function| !Function::ALL.contains(function)) {
        bail!("{other} is a basic operation, which Rust's own f32 has and this library does not");
    }
    let directions =
        |block: usize| if *all_directions { &DIRECTED[..] } else { &DIRECTED[block % 4..][..1] };
    let blocks = Vec::from_iter((0..=u32::MAX as usize / BLOCK).step_by(every.get() as usize));
    for subject in SUBJECTS
        .iter()
        .filter(|subject| functions.is_empty() || functions.contains(&subject.function))
    {
        let judged: u64 = blocks
            .par_iter()
            .map(|&block| subject.check_block(block, directions(block)))
            .sum::<Result<_>>()?;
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
        assert!(ours.check_block(block, &DIRECTED).unwrap() >= 2);
        let twice = Subject { nearest: |x| scs_elementary::log(x.into()) as f32, ..ours };
        assert!(
            twice
                .check_block(block, &[])
                .unwrap_err()
                .to_string()
                .starts_with("logf(9.472636e0) in NearestEven")
        );
    }

    #[test]
    fn so_is_a_sine_that_ignores_the_mode() {
        let ours = SUBJECTS[Function::Sin as usize];
        let nearest = Subject { on_slices: |xs, results, _| slice::sinf(xs, results), ..ours };
        for block in [1e-30f32, -3.0].map(|x| x.to_bits() as usize / BLOCK) {
            assert!(
                ours.check_block(block, &DIRECTED).is_ok()
                    && nearest.check_block(block, &[Round::Zero]).is_err()
            );
        }
    }
}
