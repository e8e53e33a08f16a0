//! Proved answers, against our own unproved LU, and against FLINT's solver, which also proves its answer.

use crate::matrices::{REGULAR, first_unknown, on, on_threads, usual, vector_backends};
use crate::operands::label;
use crate::race::Race;
use crate::results::Roughly;
use scs::{Backend, Scs, ScsMatrix, ScsVec};

const LU: &str = "our LU";

/// A matrix's entry, from its place and a random value.
type Entry = fn(usize, usize, Scs<5, 52>) -> Scs<5, 52>;

/// Every race. Times are for a whole answer, on one thread.
pub fn races() -> Vec<Race> {
    let (mut races, widest) = (Vec::new(), ScsVec::<5, 52>::new().backend());
    for backend in vector_backends::<5, 52>() {
        races.push(solve::<5>(&format!("solve_vec, order 512, {backend}"), backend, || {
            usual(1, 512)
        }));
        races.push(solve::<20>(&format!("solve_vec, order 512, {backend}"), backend, || {
            usual(1, 512)
        }));
    }
    #[cfg(has_flint)]
    races.extend([against_flint::<5>(), against_flint::<20>()]);
    let entries = |entry: Entry| {
        move || {
            let random = usual(1, 512);
            ScsMatrix::from_fn(512, 512, |i, j| entry(i, j, random.get(i, j).expect("inside")))
        }
    };
    let kinds: [(_, Entry); _] = [
        ("diagonal", |i, j, _| if i == j { (i % 7 + 1).into() } else { Scs::ZERO }),
        ("triangular", |i, j, x| if i < j { Scs::ZERO } else { x + f64::from(i == j) * 2000.0 }),
        ("tridiagonal", |i, j, _| [3, -1, 0][i.abs_diff(j).min(2)].into()),
        ("decaying", |i, j, _| (-Scs::from(i.abs_diff(j).pow(2))).exp()),
        ("small integers", |_, _, x| x.round()),
    ];
    races.extend(
        kinds.map(|(name, entry)| solve(&format!("the same, {name}"), widest, entries(entry))),
    );
    races.push(solve("the same, nearly singular", widest, || {
        let mut a = usual::<5, 52>(1, 512);
        let rows = [0, 1].map(|i| a.row(i).expect("inside"));
        a.set_row(1, &(rows[0] + &(rows[1] * Scs::EPSILON.mul_pow2(45))));
        a
    }));
    races.push(Race::new("inverse, order 256", 209, 1, || {
        let [a, b] = [(); 2].map(|()| usual::<5, 52>(1, 256));
        vec![
            on_threads(1, move || a.inverse().expect(REGULAR), first_entry),
            on_threads(1, move || b.lu().expect(REGULAR).inverse(), first_entry).named(LU),
        ]
    }));
    let logarithm = |determinant: Scs<5, 52>| Roughly(determinant.abs().ln().to_f64());
    races.push(Race::new("determinant, order 256", 209, 1, move || {
        let [a, b] = [(); 2].map(|()| usual::<5, 52>(1, 256));
        vec![
            on_threads(1, move || a.determinant().expect("it is in range"), logarithm),
            on_threads(1, move || b.lu().expect(REGULAR).determinant(), logarithm).named(LU),
        ]
    }));
    races
}

fn first_entry<const N: usize>(solution: ScsMatrix<N, 52>) -> Roughly {
    first_unknown(solution.column(0).expect("the first"))
}

fn solve<const N: usize>(
    name: &str,
    backend: Backend,
    matrix: impl Fn() -> ScsMatrix<N, 52> + 'static,
) -> Race {
    Race::new(name, label::<N, 52>(), 1, move || {
        let right = || usual::<N, 52>(2, 512).column(0).expect("the first");
        let [(a, b), (c, d)] = [(); 2].map(|()| (on(backend, matrix()), right()));
        vec![
            on_threads(1, move || a.solve_vec(&b).expect(REGULAR), first_unknown),
            on_threads(1, move || c.lu().expect(REGULAR).solve_vec(&d), first_unknown)
                .as_yardstick(LU),
        ]
    })
}

#[cfg(has_flint)]
fn against_flint<const N: usize>() -> Race {
    Race::new("solve_vec, order 512", label::<N, 52>(), 1, || {
        let (a, b) = (usual::<N, 52>(1, 512), usual::<N, 52>(2, 512).block(0..512, 0..1));
        let peer = crate::peers::flint::proved_solve(&a, &b);
        vec![on_threads(1, move || a.solve(&b).expect(REGULAR), first_entry), peer]
    })
}
