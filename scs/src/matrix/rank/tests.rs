//! The verdict holds even for primes that were chosen to mislead it, which the hash never draws.

use super::primes::{self, Drawn, FirstPrime};
use super::{Pivots, Subject, dependent_column};
use crate::{Scs, Scs209, ScsMatrix};

fn some_primes() -> impl Iterator<Item = Drawn> {
    primes::drawn([Scs209::ONE].into_iter())
}

#[test]
fn primes_are_told_from_composites() {
    for odd in (25..20_000u64).step_by(2).chain([FirstPrime::VALUE, FirstPrime::VALUE / 2]) {
        assert_eq!(Drawn(odd).is_prime(), (3..=odd.isqrt()).all(|factor| odd % factor != 0));
    }
    assert!(Drawn(FirstPrime::VALUE).is_prime() && Drawn(FirstPrime::VALUE / 2).is_prime());
    // It passes in the first eight bases.
    assert!(!Drawn(10_670_053 * 32_010_157).is_prime());
}

#[test]
fn a_power_of_the_prime_is_not_taken_for_zero() {
    let first = Scs209::from(some_primes().next().unwrap().0);
    for pivots in [Pivots::AnyRow, Pivots::Diagonal] {
        for power in 1..=3 {
            // The determinant is that power of the first prime.
            let entries = [Scs::ONE, 3.into(), 3.into(), first.powi(power) + 9.0];
            let matrix = ScsMatrix::from_row_slice(2, 2, &entries);
            assert_eq!(Subject { matrix: &matrix, pivots }.decide(some_primes()), None);
        }
    }
}

#[test]
fn one_bad_prime_does_not_decide_a_matrix_too_wide_to_lift() {
    let first = Scs209::from(some_primes().next().unwrap().0);
    let (zero, one, far) = (Scs::ZERO, Scs::ONE, Scs209::ONE.mul_pow2(100_000_000));
    for (corner, expected) in [(far, None), (one / far, Some(2))] {
        let entries = [first, zero, zero, zero, far, one, zero, one, corner];
        let mut matrix = ScsMatrix::from_row_slice(3, 3, &entries);
        matrix.set(0, 1, one / far);
        let subject = Subject { matrix: &matrix, pivots: Pivots::AnyRow };
        assert_eq!(subject.decide(some_primes()), expected);
    }
}

#[test]
fn a_multiple_of_the_fixed_prime_is_regular() {
    let matrix = ScsMatrix::filled(Scs209::from(FirstPrime::VALUE), 1, 1);
    assert_eq!(dependent_column(&matrix, Pivots::AnyRow), None);
}
