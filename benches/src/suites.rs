//! The list of suites.

use crate::race::Race;
use crate::*;

/// Races that are reported together.
pub struct Suite {
    /// On the command line, and in records.
    pub name: &'static str,
    /// For `--help`.
    pub about: &'static str,
    /// Lists its races.
    pub races: fn() -> Vec<Race>,
}

const fn suite(name: &'static str, races: fn() -> Vec<Race>, about: &'static str) -> Suite {
    Suite { name, about, races }
}

/// Those that this build has.
pub const SUITES: &[Suite] = &[
    suite("arithmetic", arithmetic::races, "Scalar arithmetic and conversions"),
    suite(
        "ordinary",
        arithmetic::ordinary_races,
        "The same on zeros, small integers, f64s, and near or scattered exponents",
    ),
    suite("sums", sums::races, "Sums, in each way that programs spell them"),
    suite("text", text::races, "Parsing and printing"),
    suite("functions", functions::races, "Elementary functions of an Scs"),
    suite("cold-functions", functions::cold_races, "Four of them, with cold caches"),
    suite("dynamic", dynamic::races, "Arithmetic and functions of an ScsDyn"),
    suite("complex", complex::races, "Complex arithmetic and functions"),
    suite("special", special::races, "Special functions"),
    suite("series", series::races, "π, ln 2 and exp at thousands of bits"),
    suite("doubles", doubles::races, "Functions of an f64"),
    suite("angles", angles::races, "Reduction of large angles"),
    suite("rust-peers", rust_peers::races, "Arithmetic beside other Rust crates"),
    suite("programs", programs::races, "Whole programs"),
    #[cfg(feature = "all-suites")]
    suite("vectors", vectors::races, "Element-wise operations on each back end"),
    #[cfg(feature = "all-suites")]
    suite("lanes", lanes::races, "Functions and whole formulas in lanes"),
    #[cfg(feature = "all-suites")]
    suite("dots", reductions::races, "Exact dot products"),
    #[cfg(feature = "all-suites")]
    suite(
        "scaling",
        reductions::scaling_races,
        "Dot products' time per element, by length and cancellation",
    ),
    #[cfg(feature = "all-suites")]
    suite("matrices", matrices::races, "Matrix products and factorisations"),
    #[cfg(feature = "all-suites")]
    suite(
        "unusual-matrices",
        matrices::unusual_races,
        "The same on unusual data, at a large order, and on two threads",
    ),
    #[cfg(feature = "all-suites")]
    suite("solves", solves::races, "Proved solutions"),
    #[cfg(feature = "all-suites")]
    suite("spectra", spectra::races, "Eigenvalues and the SVD"),
    #[cfg(feature = "all-suites")]
    suite("slices", slices::races, "Functions of f64 slices"),
    #[cfg(feature = "all-suites")]
    suite("binary-formats", binary_formats::races, "Functions of an f32, and of a binary128"),
    #[cfg(feature = "all-suites")]
    suite("intervals", intervals::races, "Intervals"),
    #[cfg(feature = "all-suites")]
    suite("formulas", formulas::races, "Correctly rounded formulas"),
    #[cfg(feature = "all-suites")]
    suite("predicates", predicates::races, "Geometric predicates"),
    #[cfg(feature = "all-suites")]
    suite("search", search::races, "The search for hard-to-round inputs"),
    #[cfg(feature = "all-suites")]
    suite("slowest", slowest::races, "The slowest known inputs, in the largest format"),
];
