//! Matrix products and solvers, against the textbook algorithms on MPFR, and against FLINT.

use crate::operands::{label, random};
#[cfg(has_flint)]
use crate::peers::flint;
use crate::peers::mpfr_matrices::Factorisation::{self, Cholesky, Lu, Qr};
use crate::peers::{mpfr, mpfr_matrices};
use crate::race::{Contender, Race, timed};
use crate::results::{Results, Roughly};
use rayon::ThreadPoolBuilder;
use scs::{Backend, Scs, ScsMatrix, ScsVec};
use std::convert::identity;
use std::hint::black_box;
use std::time::Instant;

pub(crate) const REGULAR: &str = "a random matrix is regular";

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
                Contender::giving("scs", move |_| &a * &b),
                Contender::apart("the dot products", by_dots).scaled(8),
            ]
        })
    };
    let mut races: Vec<_> = data.into_iter().map(race).collect();
    type Work = fn(&ScsMatrix<5, 52>) -> Option<Scs<5, 52>>;
    let work: [(&str, usize, Work); 4] = [
        ("product", 1, |a| a.par_mul(a).get(511, 511)),
        ("LU", 3, |a| Some(a.lu().ok()?.determinant())),
        ("Cholesky", 6, |a| Some(a.cholesky().ok()?.determinant())),
        ("QR", 1, |a| a.qr().ok()?.r().get(511, 511)),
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
                    on_threads(2, move || work(&a), identity),
                    on_threads(1, move || work(&b), identity).named("one thread"),
                ]
            },
        ));
    }
    races.push(Race::new("product with its transpose", 209, ORDER.pow(3), || {
        let [a, b] = [1, 2].map(|seed| usual::<5, 52>(seed, ORDER));
        let (copy, transpose) = (a.clone(), a.transpose());
        vec![
            Contender::giving("scs", move |_| &transpose * &a),
            Contender::giving("scs", move |_| &b * &copy).as_yardstick("a general product"),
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

/// Times `work` in a pool of threads. Waking the pool is not timed, and neither is `read`, which finds the results.
pub(crate) fn on_threads<T: Send, R: Results + 'static>(
    count: usize,
    work: impl Fn() -> T + Sync + 'static,
    read: impl Fn(T) -> R + 'static,
) -> Contender {
    let pool = ThreadPoolBuilder::new().num_threads(count).build().expect("threads");
    Contender::self_timed("scs", None, move |results, _| {
        let (outcome, time) = pool.install(|| {
            let start = Instant::now();
            (black_box(work()), start.elapsed())
        });
        *results = Some(read(outcome));
        time
    })
}

fn product<const N: usize, const M: u32>(order: usize, backend: Backend) -> Race {
    let name = format!("product, order {order}, {backend}");
    Race::new(name, label::<N, M>(), order.pow(3), move || {
        let (a, b) = (on(backend, usual::<N, M>(1, order)), usual(2, order));
        let peers = [
            mpfr_matrices::product(&a, &b, timed(|| drop(black_box(&a * &b)))),
            #[cfg(has_flint)]
            flint::product(&a, &b),
        ];
        [Contender::giving("scs", move |_| &a * &b)].into_iter().chain(peers).collect()
    })
}

/// Each side gives the logarithm of the determinant's magnitude.
fn factorisation<const N: usize, const M: u32>(
    method: Factorisation,
    order: usize,
    backend: Backend,
) -> Race {
    let (name, sixths) = match method {
        Lu => ("LU", 2),
        Cholesky => ("Cholesky", 1),
        Qr => ("QR", 4),
    };
    let name = format!("{name}, order {order}, {backend}");
    Race::new(name, label::<N, M>(), order.pow(3) * sixths / 6, move || {
        let root = usual::<N, M>(1, order);
        let a = on(backend, if method == Cholesky { &root * &root.transpose() } else { root });
        let peers = [
            Some(method.contender(&a)),
            #[cfg(has_flint)]
            (method == Lu).then(|| flint::lu(&a)),
        ];
        let logarithm = |determinant: Scs<N, M>| Roughly(determinant.abs().ln().to_f64());
        let of_triangle =
            move |r: ScsMatrix<N, M>| logarithm((0..order).filter_map(|k| r.get(k, k)).product());
        let ours = match method {
            Lu => {
                on_threads(1, move || a.lu().expect(REGULAR), move |lu| logarithm(lu.determinant()))
            }
            Cholesky => on_threads(
                1,
                move || a.cholesky().expect(REGULAR),
                move |factor| logarithm(factor.determinant()),
            ),
            Qr => on_threads(1, move || a.qr().expect(REGULAR), move |qr| of_triangle(qr.r())),
        };
        [ours].into_iter().chain(peers.into_iter().flatten()).collect()
    })
}

/// The product and the factorisations.
pub(crate) fn of_order<const N: usize, const M: u32>(order: usize, backend: Backend) -> Vec<Race> {
    let factorisations =
        [Lu, Cholesky, Qr].map(|method| factorisation::<N, M>(method, order, backend));
    [product::<N, M>(order, backend)].into_iter().chain(factorisations).collect()
}

fn small_solve<const N: usize, const M: u32>(backend: Backend) -> Race {
    let name = format!("LU solve, order 40, {backend}");
    Race::new(name, label::<N, M>(), 40usize.pow(3) / 3, move || {
        let system = ScsMatrix::from_row_slice(40, 41, &random::<N, M>(1, 40 * 41, -3..=3));
        let (a, b) =
            (on(backend, system.block(0..40, 0..40)), system.column(40).expect("the last"));
        vec![
            on_threads(1, move || a.lu().expect(REGULAR).solve_vec(&b), first_unknown),
            mpfr::elimination(40, &system.to_row_major()),
            #[cfg(has_flint)]
            flint::lu_solve(&system.block(0..40, 0..40), &system.block(0..40, 40..41)),
        ]
    })
}

pub(crate) fn first_unknown<const N: usize, const M: u32>(solution: ScsVec<N, M>) -> Roughly {
    Roughly(solution.to_f64_vec()[0])
}

fn of<const N: usize, const M: u32>() -> Vec<Race> {
    let on_backend = |backend| {
        let small = [product::<N, M>(64, backend)].into_iter();
        small.chain(of_order::<N, M>(256, backend)).chain([small_solve::<N, M>(backend)])
    };
    vector_backends::<N, M>().flat_map(on_backend).collect()
}
