//! Arithmetic beside other Rust crates, each at the same guaranteed bits, and `f256` at its own 237
//! against the formats on either side of that.

use crate::operands::{COUNT, label, plain_loop, usual};
use crate::peers::heap::{self, Operation, RustFloat};
use crate::race::{Contender, Race};
use f256::f256;
use scs::{Scs, ScsDyn};

/// Every race, for every format.
pub fn races() -> Vec<Race> {
    let formats = [of::<3, 52>, of::<5, 52>, of::<6, 52>, of::<10, 52>, of::<20, 52>];
    formats.into_iter().flat_map(|race| Operation::ARITHMETIC.map(race)).collect()
}

fn of<const N: usize, const M: u32>(operation: Operation) -> Race {
    Race::new(operation.name(), label::<N, M>(), COUNT, move || {
        let (a, b) = (Vec::from_iter(usual::<N, M>(1).into_iter().map(Scs::abs)), usual::<N, M>(2));
        let ours: Contender = match operation {
            Operation::Add => plain_loop!(a, b, |a, b, i| a[i] + b[i]),
            Operation::Mul => plain_loop!(a, b, |a, b, i| a[i] * b[i]),
            Operation::Div => plain_loop!(a, b, |a, b, i| a[i] / b[i]),
            _ => plain_loop!(a, b, |a, _, i| a[i].sqrt()),
        };
        let bits = Scs::<N, M>::PRECISION;
        let [a, b] =
            &[a, b].map(|values| Vec::from_iter(values.iter().map(|x| ScsDyn::new(bits, x))));
        let fixed =
            matches!(N, 5 | 6).then(|| f256::contender(operation, [a, b], bits.min(237) as usize));
        [ours]
            .into_iter()
            .chain(heap::contenders(operation, [a, b], bits as usize))
            .chain(fixed)
            .collect()
    })
}

#[test]
fn peers_compute_what_we_do() {
    assert!(
        races().iter().filter(|race| race.format == "209").all(|race| (race.prepare)().len() == 5)
    );
}
