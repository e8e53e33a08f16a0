//! Matrix products and solvers, against MPFR's loop of a mul and an add, and against FLINT.

use crate::operands::{label, random};
#[cfg(has_flint)]
use crate::peers::flint;
use crate::peers::mpfr;
use crate::race::{Contender, Race};
use rayon::ThreadPoolBuilder;
use scs::{Backend, Scs, ScsMatrix};
use std::hint::black_box;
use std::time::Instant;

/// Every race, for every format. Times are per term of the schoolbook method.
pub fn races() -> Vec<Race> {
    [of::<3, 52>(), of::<5, 52>(), of::<10, 52>(), of::<20, 52>()].into_iter().flatten().collect()
}

/// Unusual data, a large order, and two threads at order 512, all at 209 bits.
pub fn unusual_races() -> Vec<Race> {
    type Data = fn(u64) -> ScsMatrix<5, 52>;
    const ORDER: usize = 256;
    fn scaled(seed: u64) -> ScsMatrix<5, 52> {
        let (matrix, mut rng) = (usual::<5, 52>(seed, ORDER), fastrand::Rng::with_seed(seed));
        let scales: Vec<_> = (0..ORDER).map(|_| rng.i32(-10_000..=10_000)).collect();
        let line = |i, j| if seed == 1 { i } else { j };
        ScsMatrix::from_fn(ORDER, ORDER, |i, j| {
            matrix.get(i, j).expect("inside").mul_pow2(scales[line(i, j)])
        })
    }
    fn spread(seed: u64, reach: i32) -> ScsMatrix<5, 52> {
        ScsMatrix::from_row_slice(ORDER, ORDER, &random(seed, ORDER * ORDER, -reach..=reach))
    }
    let data: [(&str, Data); 7] = [
        ("exponents ±10", |seed| usual(seed, ORDER)),
        ("lines scaled by 2^±10,000", scaled),
        ("exponents ±200", |seed| spread(seed, 200)),
        ("exponents ±10,000", |seed| spread(seed, 10_000)),
        ("half zeros", |seed| {
            usual::<5, 52>(seed, ORDER).map(|x| if x.digits()[2] % 2 == 0 { x } else { Scs::ZERO })
        }),
        ("small integers", |seed| usual::<5, 52>(seed, ORDER).map(Scs::round)),
        ("f64s", |seed| usual::<5, 52>(seed, ORDER).map(|x| x.to_f64().into())),
    ];
    let race = |(name, data): (&str, Data)| {
        Race::new(format!("product, {name}"), 209, ORDER.pow(3), move || {
            let (a, b) = (data(1), data(2));
            assert!((&a * &b).column(0) == b.column(0).map(|column| &a * &column));
            let (rows, columns) = (a.block(0..ORDER / 8, 0..ORDER), b.transpose());
            let by_dots =
                move |_| columns.rows().for_each(|column| drop(black_box(rows.mul_vec(column))));
            vec![
                on_threads(1, move || &a * &b),
                Contender::new("the dot products", by_dots).scaled(8),
            ]
        })
    };
    let mut races: Vec<_> = data.into_iter().map(race).collect();
    type Work = fn(&ScsMatrix<5, 52>);
    let work: [(&str, usize, Work); 4] = [
        ("product", 1, |a| drop(a.par_mul(a))),
        ("LU", 3, |a| drop(a.lu())),
        ("Cholesky", 6, |a| drop(a.cholesky())),
        ("QR", 1, |a| drop(a.qr())),
    ];
    for (name, divisor, work) in work {
        races.push(Race::new(
            format!("{name}, two threads"),
            209,
            512usize.pow(3) / divisor,
            move || {
                let root = usual(1, 512);
                let a = if name == "Cholesky" { &root * &root.transpose() } else { root };
                let b = a.clone();
                vec![
                    on_threads(2, move || work(&a)),
                    on_threads(1, move || work(&b)).named("one thread"),
                ]
            },
        ));
    }
    races.push(Race::new("product with its transpose", 209, ORDER.pow(3), || {
        let [a, b] = [1, 2].map(|seed| usual::<5, 52>(seed, ORDER));
        let (copy, transpose) = (a.clone(), a.transpose());
        vec![
            on_threads(1, move || &transpose * &a),
            on_threads(1, move || &b * &copy).named("a general product"),
        ]
    }));
    races.extend(vector_backends::<5, 52>().map(|backend| product::<5, 52>(1024, backend)));
    races
}

pub(crate) fn vector_backends<const N: usize, const M: u32>() -> impl Iterator<Item = Backend> {
    crate::vectors::backends::<N, M>().filter(|&backend| backend != Backend::Portable)
}

pub(crate) fn usual<const N: usize, const M: u32>(seed: u64, order: usize) -> ScsMatrix<N, M> {
    ScsMatrix::from_row_slice(order, order, &random(seed, order * order, -10..=10))
}

pub(crate) fn on<const N: usize, const M: u32>(
    backend: Backend,
    mut matrix: ScsMatrix<N, M>,
) -> ScsMatrix<N, M> {
    matrix.set_backend(backend).expect("it is available");
    matrix
}

pub(crate) fn on_threads<R>(count: usize, work: impl Fn() -> R + Sync + 'static) -> Contender {
    let pool = ThreadPoolBuilder::new().num_threads(count).build().expect("threads");
    // Waking the pool is not timed.
    Contender::self_timed("scs", move |_| {
        pool.install(|| {
            let start = Instant::now();
            drop(black_box(work()));
            start.elapsed()
        })
    })
}

/// MPFR's loop, on operands that stay in its cache. It does a sample of long work.
fn mpfr_loop<const N: usize, const M: u32>(terms: usize) -> Contender {
    let factor = terms.div_ceil(100_000);
    mpfr::dot_products::<N, M>(terms / factor).scaled(factor as u32)
}

/// MPFR's loop stands for a factorisation's terms, so it checks ours by a solution's residual.
fn assert_solves<const N: usize, const M: u32>(
    a: &ScsMatrix<N, M>,
    solve: impl Fn(&ScsMatrix<N, M>) -> ScsMatrix<N, M>,
) {
    let right = ScsMatrix::from_row_slice(a.shape().0, 1, &random(3, a.shape().0, -3..=3));
    mpfr::assert_product(a, &solve(&right), &right);
}

fn product<const N: usize, const M: u32>(order: usize, backend: Backend) -> Race {
    Race::new(
        format!("product, order {order}, {backend}"),
        label::<N, M>(),
        order.pow(3),
        move || {
            let factors = || (on(backend, usual::<N, M>(1, order)), usual(2, order));
            let (a, b) = factors();
            mpfr::assert_product(&a, &b, &(&a * &b));
            vec![
                Contender::new("scs", move |_| drop(black_box(&a * &b))),
                mpfr_loop::<N, M>(order.pow(3)),
                #[cfg(has_flint)]
                flint::product(&factors().0, &factors().1),
            ]
        },
    )
}

fn of<const N: usize, const M: u32>() -> Vec<Race> {
    let mut races = Vec::new();
    for backend in vector_backends::<N, M>() {
        let name = |work: &str| format!("{work}, {backend}");
        let cube = 256usize.pow(3);
        races.extend([
            product::<N, M>(64, backend),
            product::<N, M>(256, backend),
            Race::new(name("LU, order 256"), label::<N, M>(), cube / 3, move || {
                let a = on(backend, usual::<N, M>(1, 256));
                assert_solves(&a, |b| a.lu().expect("it is regular").solve(b));
                vec![
                    on_threads(1, move || a.lu().expect("it is regular")),
                    mpfr_loop::<N, M>(cube / 3),
                    #[cfg(has_flint)]
                    flint::lu(&usual::<N, M>(1, 256)),
                ]
            }),
            Race::new(name("Cholesky, order 256"), label::<N, M>(), cube / 6, move || {
                let root = usual::<N, M>(1, 256);
                let a = on(backend, &root * &root.transpose());
                assert_solves(&a, |b| a.cholesky().expect("it is definite").solve(b));
                vec![
                    on_threads(1, move || a.cholesky().expect("it is definite")),
                    mpfr_loop::<N, M>(cube / 6),
                ]
            }),
            Race::new(name("QR, order 256"), label::<N, M>(), 2 * cube / 3, move || {
                let a = on(backend, usual::<N, M>(1, 256));
                assert_solves(&a, |b| a.qr().expect("it is regular").solve(b));
                vec![
                    on_threads(1, move || a.qr().expect("it is regular")),
                    mpfr_loop::<N, M>(2 * cube / 3),
                ]
            }),
            Race::new(name("LU solve, order 40"), label::<N, M>(), 40usize.pow(3) / 3, move || {
                let system = ScsMatrix::from_row_slice(40, 41, &random::<N, M>(1, 40 * 41, -3..=3));
                let a = on(backend, system.block(0..40, 0..40));
                let b = system.column(40).expect("the last");
                let solve = move || a.lu().expect("it is regular").solve_vec(&b);
                let first = solve().to_f64_vec()[0];
                vec![
                    on_threads(1, solve).with_answer(first),
                    mpfr::elimination(40, &system.to_row_major()),
                    #[cfg(has_flint)]
                    flint::lu_solve(&system.block(0..40, 0..40), &system.block(0..40, 40..41)),
                ]
            }),
        ]);
    }
    races
}
