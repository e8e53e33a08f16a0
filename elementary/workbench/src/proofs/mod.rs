//! Proves the fast kernels' error bounds with Gappa.

mod kernels;
mod trace;

use crate::tool;
use anyhow::{Context, Result, bail};
use rayon::prelude::*;
use scs_elementary::__private::kernels::budget::{MARGIN, SPARE};
use trace::Traced;

/// A range of the reduced argument's magnitude.
#[derive(Clone, Copy, Debug)]
struct Slice {
    least: f64,
    most: f64,
}

impl Slice {
    fn input<const FUSED: bool>(self) -> Traced<FUSED> {
        Traced::input(self.least, self.most)
    }

    /// Two halves on a logarithmic scale, unless it is too thin for that to help.
    fn halves(self) -> Option<[Self; 2]> {
        let middle = if self.least == 0.0 {
            self.most / 1024.0
        } else {
            self.least.sqrt() * self.most.sqrt()
        };
        (self.most > 1.01 * self.least && self.most > 1e-200)
            .then_some([Self { most: middle, ..self }, Self { least: middle, ..self }])
    }
}

/// The rounding error of a low part, with `method`, fits `bound`.
struct Claim {
    /// Asks for the low part's rounding error and its size.
    script: String,
    /// The errors that exact arithmetic would leave: the polynomial's, the table's, and terms left out.
    method: f64,
    /// The least value of the code's bound on the slice.
    bound: f64,
}

struct Obligation {
    kernel: &'static str,
    slice: Slice,
    claim: Box<dyn Fn(Slice) -> Claim + Send + Sync>,
}

impl Obligation {
    fn new(
        kernel: &'static str,
        slice: Slice,
        claim: impl Fn(Slice) -> Claim + Send + Sync + 'static,
    ) -> Self {
        Self { kernel, slice, claim: Box::new(claim) }
    }

    /// The number of slices that it took. A bound that shrinks with the argument needs many.
    fn prove(&self, slice: Slice) -> Result<usize> {
        let Claim { script, method, bound } = (self.claim)(slice);
        let printed = tool::run("gappa", &[], &script)?;
        let [error, size] = ["error", "size"].map(|goal| {
            magnitude(&printed, goal).with_context(|| format!("Gappa printed:\n{printed}"))
        });
        let total = error? + method + SPARE * size?;
        if total <= bound * (1.0 - MARGIN) {
            return Ok(1);
        }
        let Some(halves) = slice.halves() else {
            bail!(
                "{}: on {slice:?} the error may be {total:e}, and the bound is {bound:e}",
                self.kernel
            );
        };
        halves.into_iter().map(|half| self.prove(half)).sum()
    }
}

/// An upper bound on the magnitudes in a line such as `error in [-1b-55 {…}, 3b-56 {…}]`.
fn magnitude(printed: &str, goal: &str) -> Option<f64> {
    let ends =
        printed.lines().find_map(|line| line.trim().strip_prefix(goal)?.strip_prefix(" in ["))?;
    let exact = ends
        .split(['{', '}'])
        .step_by(2)
        .flat_map(|part| part.split([',', ' ', ']']))
        .filter(|end| !end.is_empty());
    let value = |end: &str| {
        let (significand, exponent) = end.split_once('b').unwrap_or((end, "0"));
        let significand: scs::Scs105 = significand.parse().ok()?;
        Some(significand.abs().mul_pow2(exponent.parse().ok()?).to_f64_round(scs::Round::Up))
    };
    let [lower, upper] = exact.map(value).collect::<Option<Vec<_>>>()?.try_into().ok()?;
    Some(lower.max(upper))
}

/// Proves every bound, with and without FMA.
pub fn run() -> Result<()> {
    for (arithmetic, obligations) in [
        ("with FMA", kernels::obligations::<true>()),
        ("without FMA", kernels::obligations::<false>()),
    ] {
        for group in obligations.chunk_by(|a, b| a.kernel == b.kernel) {
            let slices: Result<usize> =
                group.par_iter().map(|obligation| obligation.prove(obligation.slice)).sum();
            println!(
                "{}, {arithmetic}: proved on {} slices",
                group[0].kernel,
                slices.context(arithmetic)?
            );
        }
    }
    Ok(())
}
