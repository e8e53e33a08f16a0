//! Tools for those who work on `scs`. `docs/workbench.md` describes them.

pub mod tables;
