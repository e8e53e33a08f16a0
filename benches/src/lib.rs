//! Benchmarks of `scs` beside its peers. `docs/performance.md` gives the method.

pub mod arithmetic;
pub mod chart;
pub mod functions;
pub mod machine;
pub mod operands;
pub mod page;
mod peers;
pub mod race;
pub mod records;
pub mod report;
pub mod results;

#[cfg(feature = "scalar-suites")]
pub mod angles;
#[cfg(all(feature = "scalar-suites", has_flint))]
pub mod answers;
#[cfg(feature = "scalar-suites")]
pub mod complex;
#[cfg(feature = "scalar-suites")]
pub mod doubles;
#[cfg(feature = "scalar-suites")]
pub mod dynamic;
#[cfg(feature = "scalar-suites")]
pub mod programs;
#[cfg(feature = "scalar-suites")]
pub mod rust_peers;
#[cfg(feature = "scalar-suites")]
pub mod series;
#[cfg(feature = "scalar-suites")]
pub mod special;
#[cfg(feature = "scalar-suites")]
pub mod suites;
#[cfg(feature = "scalar-suites")]
pub mod sums;
#[cfg(feature = "scalar-suites")]
pub mod text;

#[cfg(feature = "all-suites")]
pub mod binary_formats;
#[cfg(feature = "all-suites")]
pub mod formulas;
#[cfg(feature = "all-suites")]
pub mod intervals;
#[cfg(feature = "all-suites")]
pub mod lanes;
#[cfg(feature = "all-suites")]
pub mod matrices;
#[cfg(feature = "all-suites")]
pub mod predicates;
#[cfg(feature = "all-suites")]
pub mod reductions;
#[cfg(feature = "all-suites")]
pub mod search;
#[cfg(feature = "all-suites")]
pub mod slices;
#[cfg(feature = "all-suites")]
pub mod slowest;
#[cfg(feature = "all-suites")]
pub mod solves;
#[cfg(feature = "all-suites")]
pub mod spectra;
#[cfg(feature = "all-suites")]
pub mod vectors;

/// The manual's examples run as tests.
#[cfg(doctest)]
#[doc = concat!(
    include_str!("../../README.md"),
    include_str!("../../scs/README.md"),
    include_str!("../../elementary/README.md"),
    include_str!("../../docs/porting.md"),
    include_str!("../../docs/rug.md"),
    include_str!("../../docs/formats.md"),
    include_str!("../../docs/rounding.md"),
    include_str!("../../docs/text.md"),
    include_str!("../../docs/functions.md"),
    include_str!("../../docs/dynamic.md"),
    include_str!("../../docs/complex.md"),
    include_str!("../../docs/special.md"),
    include_str!("../../docs/intervals.md"),
    include_str!("../../docs/formulas.md"),
    include_str!("../../docs/libm.md"),
    include_str!("../../docs/vectors.md"),
    include_str!("../../docs/matrices.md"),
    include_str!("../../docs/spectra.md")
)]
struct Manual;
