//! Benchmarks of `scs` beside its peers. `docs/performance.md` gives the method.

pub mod angles;
pub mod arithmetic;
pub mod chart;
pub mod doubles;
pub mod formulas;
pub mod functions;
pub mod intervals;
pub mod lanes;
pub mod matrices;
pub mod operands;
pub mod page;
mod peers;
pub mod programs;
pub mod race;
pub mod reductions;
pub mod report;
pub mod rust_peers;
pub mod search;
pub mod series;
pub mod slices;
pub mod slowest;
pub mod solves;
pub mod spectra;
pub mod sums;
pub mod text;
pub mod vectors;

/// Races that are reported together.
#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub enum Suite {
    /// Scalar arithmetic and conversions.
    Arithmetic,
    /// The same on zeros, small integers, `f64`s, and near or scattered exponents.
    Ordinary,
    /// Sums, in each way that programs spell them.
    Sums,
    /// Element-wise operations on each back end.
    Vectors,
    /// Functions and whole formulas in lanes.
    Lanes,
    /// Exact dot products.
    Dots,
    /// Matrix products and solvers.
    Matrices,
    /// The same on unusual data, at a large order, and on two threads.
    UnusualMatrices,
    /// Proved solutions.
    Solves,
    /// Eigenvalues and the SVD.
    Spectra,
    /// Dot products' time per element, by length and cancellation.
    Scaling,
    /// Parsing and printing.
    Text,
    /// Elementary functions of an `Scs`.
    Functions,
    /// Four of them, with cold caches.
    ColdFunctions,
    /// π, ln 2 and exp at thousands of bits.
    Series,
    /// Functions of an `f64`.
    Doubles,
    /// The same on slices.
    Slices,
    /// Intervals.
    Intervals,
    /// Correctly rounded formulas.
    Formulas,
    /// Reduction of large angles.
    Angles,
    /// The search for hard-to-round inputs.
    Search,
    /// Arithmetic beside other Rust crates.
    RustPeers,
    /// Whole programs.
    Programs,
    /// The slowest known inputs, in the largest format.
    Slowest,
}

impl Suite {
    /// The suite's races.
    pub fn races(self) -> Vec<race::Race> {
        match self {
            Self::Arithmetic => arithmetic::races(),
            Self::Ordinary => arithmetic::ordinary_races(),
            Self::Sums => sums::races(),
            Self::Vectors => vectors::races(),
            Self::Lanes => lanes::races(),
            Self::Dots => reductions::races(),
            Self::Matrices => matrices::races(),
            Self::UnusualMatrices => matrices::unusual_races(),
            Self::Solves => solves::races(),
            Self::Spectra => spectra::races(),
            Self::Scaling => reductions::scaling_races(),
            Self::Search => search::races(),
            Self::RustPeers => rust_peers::races(),
            Self::Programs => programs::races(),
            Self::Slowest => slowest::races(),
            Self::Text => text::races(),
            Self::Doubles => doubles::races(),
            Self::Slices => slices::races(),
            Self::Intervals => intervals::races(),
            Self::Formulas => formulas::races(),
            Self::Angles => angles::races(),
            Self::Functions => functions::races(),
            Self::ColdFunctions => functions::cold_races(),
            Self::Series => series::races(),
        }
    }
}

/// The manual's examples run as tests.
#[cfg(doctest)]
#[doc = concat!(
    include_str!("../../README.md"),
    include_str!("../../scs/README.md"),
    include_str!("../../elementary/README.md"),
    include_str!("../../docs/porting.md"),
    include_str!("../../docs/rounding.md"),
    include_str!("../../docs/text.md"),
    include_str!("../../docs/functions.md"),
    include_str!("../../docs/intervals.md"),
    include_str!("../../docs/formulas.md"),
    include_str!("../../docs/vectors.md"),
    include_str!("../../docs/matrices.md"),
    include_str!("../../docs/spectra.md")
)]
struct Manual;
