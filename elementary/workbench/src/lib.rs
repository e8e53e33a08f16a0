//! Tools for those who work on `scs`. `docs/workbench.md` describes them.

pub mod proofs;
pub mod tables;
mod tool;
