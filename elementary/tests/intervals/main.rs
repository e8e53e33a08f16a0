//! Intervals: the standard's public cases, tightness on random operands, the relations, and text.

mod decorations;
mod ports;
mod public_cases;
mod relations;
mod text;
mod tightness;

use scs::Scs;
use scs_elementary::{Interval, Round};

fn interval(lower: f64, upper: f64) -> Interval<f64> {
    Interval::new(lower, upper).unwrap()
}

/// The same set, in a format that holds every `f64`.
fn widened<const N: usize, const M: u32>(x: Interval<f64>) -> Interval<Scs<N, M>> {
    Interval::new(Scs::from_f64(x.lower()), Scs::from_f64(x.upper())).unwrap_or(Interval::EMPTY)
}

/// The tightest interval of `f64`s around it.
fn narrowed<const N: usize, const M: u32>(x: Interval<Scs<N, M>>) -> Interval<f64> {
    if x.is_empty() {
        return Interval::EMPTY;
    }
    interval(x.lower().to_f64_round(Round::Down), x.upper().to_f64_round(Round::Up))
}
