//! Prints the digest on a target with no standard library, and checks what such targets put at risk.
#![no_std]
#![no_main]

extern crate alloc;

#[path = "../../../../elementary/examples/digest/parts.rs"]
mod parts;
mod system;

use scs::{Backend, Round, Scs105, Scs209, ScsMatrix};
use scs_elementary::Function;

/// These targets have no vector registers.
fn vectors_run_the_scalar_code() {
    let mut vector = scs::ScsVec::filled(Scs209::PI, 20);
    assert_eq!(vector.backend(), Backend::Portable);
    assert!(Backend::ALL[1..].iter().all(|&backend| vector.set_backend(backend).is_err()));
}

/// It is large enough for residues, which need each `f64` operation to round once.
fn a_large_product_is_exact() {
    let a = ScsMatrix::from_fn(96, 96, |i, j| Scs209::from(97 * i + j + 2).sqrt().fract() - 0.5);
    let product = &a * &a;
    assert!(a.columns().map(|column| &a * &column).eq(product.columns()));
}

/// So do the bounds of their fast phase.
fn functions_of_doubles_are_correctly_rounded() {
    for &function in Function::ALL {
        for x in (1..200).map(|k| Scs105::from(k).sqrt().sin().mul_pow2(k % 5).to_f64()) {
            let truth = |mode| function.of_scs(Scs105::from(x), mode).0.to_f64_round(mode);
            let (lower, upper) = scs_elementary::bounds(function, x);
            assert!(lower.is_nan() || (lower, upper) == (truth(Round::Down), truth(Round::Up)));
        }
    }
}

fn main() {
    vectors_run_the_scalar_code();
    a_large_product_is_exact();
    functions_of_doubles_are_correctly_rounded();
    system::write(&parts::digests());
}
