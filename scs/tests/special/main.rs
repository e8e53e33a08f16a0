//! Special functions: against MPFR, against Arb's stored answers, and by their exact cases and identities.

mod exact;
mod identities;
mod oracles;
