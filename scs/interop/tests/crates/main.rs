//! Other crates on `Scs`. They live here so that the published crates' examples need not build them.

mod arrays;
mod current_nalgebra;
mod decompositions;
mod earlier_nalgebra;
mod narrow_results;
mod scalars_first;

type Real = scs::Scs209;

/// Asserts that an error is within a few hundred roundings.
#[track_caller]
fn assert_tiny(error: Real) {
    assert!(error.abs() < Real::EPSILON * 300.0, "{error:.3e}");
}

/// Entries with no pattern, of a matrix that is well conditioned.
fn entry(i: usize, j: usize) -> Real {
    Real::from(i * i + 3 * j + i * j * j + 1).sin()
}
