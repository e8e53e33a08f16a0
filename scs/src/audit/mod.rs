//! Finds the lines of a program that hold an `Scs` to an `f64`'s accuracy. Needs the feature `audit`.
//!
//! ```sh
//! cargo run --features scs-float/audit
//! ```
//!
//! Each such line is named once on standard error. A test can assert that there are none:
//!
//! ```no_run
//! use scs::{Scs209, audit, scs};
//!
//! let (x, tenth) = (Scs209::PI, scs!(0.1));
//! let _ = x.mul_add(tenth, x * 0.5);
//! audit::assert_no_leaks();
//!
//! let _ = x / 1.7;
//! assert!(audit::leaks().iter().any(|leak| leak.value() == "1.7"));
//! ```
//!
//! [Porting](crate::manual::porting) says what counts as a leak, and what the audit cannot see.

mod callers;

use callers::SourceLine;
use core::fmt;
use core::panic::Location;
use std::io::Write;
use std::string::{String, ToString};
use std::sync::{Mutex, PoisonError};
use std::vec::Vec;
use std::{format, io};

/// An `f64` with no more significant bits than this is taken to be exact. A rounded one has so few once in
/// 8,192 times.
const MOST_EXACT_BITS: u32 = 40;

static LEAKS: Mutex<Vec<Leak>> = Mutex::new(Vec::new());

/// A line of the program that leaks. It prints as the audit's report of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Leak {
    line: SourceLine,
    value: String,
}

impl Leak {
    /// The source file, as the compiler names it. If the line is not known, this says why.
    pub fn file(&self) -> &str {
        &self.line.file
    }

    /// The line, from 1, or 0 if it is not known.
    pub fn line(&self) -> u32 {
        self.line.number
    }

    /// The first `f64` that leaked there.
    pub fn value(&self) -> &str {
        &self.value
    }
}

impl fmt::Display for Leak {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { line, value } = self;
        write!(
            f,
            "{line}: the f64 {value} meets an Scs, and has only 16 digits right. Compute it in the wide type, under \
             `#[scs::real]` or from `scs!`. If you mean this very value, use `Scs::from_f64`."
        )
    }
}

/// The leaks that all threads have met so far, one a line. Cut literals are not among them: the build names those.
pub fn leaks() -> Vec<Leak> {
    LEAKS.lock().unwrap_or_else(PoisonError::into_inner).clone()
}

/// For the end of a test.
///
/// # Panics
/// If there are any [`leaks`], with their reports.
#[track_caller]
pub fn assert_no_leaks() {
    let reports: Vec<_> = leaks().iter().map(Leak::to_string).collect();
    assert!(reports.is_empty(), "the audit found leaks:\n{}", reports.join("\n"));
}

fn seems_rounded(value: f64) -> bool {
    // Scaling a subnormal up gives it its leading bit.
    let normal = if value.is_subnormal() { value * (1u64 << 60) as f64 } else { value };
    normal.is_normal() && normal.to_bits().trailing_zeros() < f64::MANTISSA_DIGITS - MOST_EXACT_BITS
}

/// Notes that the caller lets this value meet an `Scs`.
#[track_caller]
pub(crate) fn meet(value: f64) {
    if seems_rounded(value) {
        callers::with_new_line(Location::caller(), |line| {
            report(Leak { line, value: format!("{value:?}") })
        });
    }
}

fn report(leak: Leak) {
    let mut leaks = LEAKS.lock().unwrap_or_else(PoisonError::into_inner);
    if !leaks.iter().any(|known| known.line.is_same_as(&leak.line)) {
        // One write keeps threads' reports apart, and a closed stream must not stop the program.
        let _ = io::stderr().write_all(format!("scs audit: {leak}\n").as_bytes());
        leaks.push(leak);
    }
}
