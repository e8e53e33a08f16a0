//! Tools for those who work on `scs`. `docs/workbench.md` describes them.

pub mod proofs;
pub mod search;
pub mod table_method;
pub mod tables;
mod tool;
