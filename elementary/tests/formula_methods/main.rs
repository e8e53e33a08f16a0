//! Every method of a formula. Each compiles for every rung, so only a full run has them.

mod names;
mod random;
mod special;
