//! Prints a digest of many results. It must be the same on every target, and with any flags.
//!
//! The tests against MPFR need GMP's C build. This checks a target that has only an emulator.

extern crate alloc;

mod parts;

fn main() {
    print!("{}", parts::digests());
}
