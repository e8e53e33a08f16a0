//! Eigenvalues and singular values: residuals, orthogonality, and the proved bounds against closed forms.

use super::{Matrix, integers, random};
use scs::{Backend, MatrixError, Scs, Scs105, Scs209, ScsMatrix, ScsVec};
use scs_testing::{IS_FULL, Source};

/// The largest column sum, which LAPACK's tests use.
fn norm<const N: usize, const M: u32>(a: &ScsMatrix<N, M>) -> Scs<N, M> {
    a.columns().map(|column| column.abs().sum()).fold(Scs::ZERO, Scs::max)
}

fn diagonal<const N: usize, const M: u32>(values: &ScsVec<N, M>) -> ScsMatrix<N, M> {
    ScsMatrix::from_fn(values.len(), values.len(), |i, j| {
        if i == j { values.get(i).unwrap() } else { Scs::ZERO }
    })
}

/// What a decomposition claims.
struct Claim<'a, const N: usize, const M: u32> {
    values: &'a ScsVec<N, M>,
    vectors: [&'a ScsMatrix<N, M>; 2],
    bound: Scs<N, M>,
    values_alone: ScsVec<N, M>,
}

impl<const N: usize, const M: u32> Claim<'_, N, M> {
    #[track_caller]
    fn check(&self, name: &str, a: &ScsMatrix<N, M>) {
        let ([u, v], (rows, columns)) = (self.vectors, a.shape());
        let (unit, count) = (Scs::EPSILON * rows.max(columns) as f64, rows.min(columns));
        assert_eq!([u.shape(), v.shape()], [(rows, count), (columns, count)], "{name}");
        let residual = (u * &diagonal(self.values)).mul_add(&v.transpose(), &-a);
        assert!(
            norm(&residual) <= unit * 60.0 * norm(a),
            "{name}: residual {:.1}",
            norm(&residual) / unit / norm(a)
        );
        for vectors in [u, v] {
            let skew = norm(&vectors.transpose().mul_add(vectors, &-&ScsMatrix::identity(count)));
            assert!(skew <= unit * 60.0, "{name}: skew {:.1}", skew / unit);
        }
        let largest = self.values.abs().iter().fold(Scs::ZERO, Scs::max);
        assert!(
            self.bound <= unit * 1000.0 * largest,
            "{name}: bound {:.1}",
            self.bound / unit / largest
        );
        assert!(
            (&self.values_alone - self.values).abs().iter().all(|gap| gap <= unit * 60.0 * largest),
            "{name}"
        );
    }
}

#[track_caller]
fn check_svd<const N: usize, const M: u32>(name: &str, a: &ScsMatrix<N, M>) {
    let svd = a.svd().expect(name);
    let values_alone = a.singular_values().expect(name);
    Claim {
        values: svd.values(),
        vectors: [svd.u(), svd.v()],
        bound: svd.error_bound(),
        values_alone,
    }
    .check(name, a);
    assert!(
        svd.values().iter().is_sorted_by(|a, b| a >= b)
            && svd.values().iter().all(Scs::is_sign_positive),
        "{name}"
    );
}

#[track_caller]
fn check_both<const N: usize, const M: u32>(name: &str, a: &ScsMatrix<N, M>) {
    let eigen = a.symmetric_eigen().expect(name);
    let values_alone = a.symmetric_eigenvalues().expect(name);
    Claim {
        values: eigen.values(),
        vectors: [eigen.vectors(); 2],
        bound: eigen.error_bound(),
        values_alone,
    }
    .check(name, a);
    assert!(eigen.values().iter().is_sorted(), "{name}");
    check_svd(name, a);
}

fn orthogonal<const N: usize, const M: u32>(seed: u64, order: usize) -> ScsMatrix<N, M> {
    random(&mut Source(seed), order, order).qr().unwrap().q()
}

fn made_dense<const N: usize, const M: u32>(a: &ScsMatrix<N, M>) -> ScsMatrix<N, M> {
    let q = orthogonal(1, a.shape().0);
    (&(&q * a) * &q.transpose()).symmetrize()
}

scs_testing::for_formats!(hard_spectra: n3_m52 3 52; n5_m52 5 52, n5_m16 5 16, n3_m60 3 60);

fn hard_spectra<const N: usize, const M: u32>() {
    let (one, epsilon) = (Scs::<N, M>::ONE, Scs::<N, M>::EPSILON);
    for order in
        [1, 2, 3, 9, 41, 66].into_iter().filter(|&order| order < 66 || IS_FULL && N == 3 && M == 52)
    {
        let spectra: [(&str, &dyn Fn(usize) -> Scs<N, M>); _] = [
            ("graded", &|k| one.mul_pow2(-7 * k as i32) * if k % 2 == 0 { 1.0 } else { -1.0 }),
            ("clustered", &|k| one + epsilon * (k * k) as f64),
            ("in pairs", &|k| Scs::from(k / 2) + epsilon.sqrt() * k as f64),
            ("equal", &|k| Scs::from(k % 3)),
            ("rank one", &|k| Scs::from(u8::from(k == 0))),
            ("zero", &|_| Scs::ZERO),
        ];
        for (name, value) in spectra {
            check_both(name, &made_dense(&diagonal(&ScsVec::from_fn(order, value))));
        }
        let square =
            |entry: &dyn Fn(usize, usize) -> Scs<N, M>| ScsMatrix::from_fn(order, order, entry);
        let wilkinson = |i: usize, j: usize| {
            [
                (i % 21).abs_diff(10).into(),
                if i.max(j).is_multiple_of(21) { epsilon.sqrt() } else { one },
                Scs::ZERO,
            ][i.abs_diff(j).min(2)]
        };
        let general = random(&mut Source(2), order, order + 19);
        let symmetric = general.block(0..order, 0..order).symmetrize();
        check_both("Wilkinson's, glued", &square(&wilkinson));
        check_both("Hilbert's", &square(&|i, j| Scs::from(i + j + 1).inv()));
        check_both("ones", &square(&|_, _| one));
        check_both(
            "graded entries",
            &square(&|i, j| symmetric.get(i, j).unwrap().mul_pow2(30 * (i + j) as i32)),
        );
        check_both("random", &symmetric);
        check_svd("wide", &general);
        check_svd("tall", &general.transpose());
        check_svd("a shift", &square(&|i, j| Scs::from(u8::from(j == i + 1))));
    }
}

/// The first shift is exactly 0, so the first pivot is the corner's square.
#[test]
fn pivots_that_vanish_or_underflow() {
    let mut a: Matrix = "0 1 0 \n 1 1 1 \n 0 1 1".parse().unwrap();
    check_both("a zero corner", &a);
    let lowest = Scs105::MIN_POSITIVE.index();
    for index in [lowest / 4, lowest / 2].into_iter().flat_map(|index| index - 2..=index + 2) {
        a.set(0, 0, Scs105::ONE.mul_pow2(52 * index));
        check_both("a tiny corner", &a);
    }
}

#[test]
fn a_column_whose_squares_partly_underflow() {
    let mut a: Matrix = "1 0 0 \n 0 1 2 \n 0 2 3".parse().unwrap();
    for bits in -3..=3 {
        let tiny = Scs105::MIN_POSITIVE.sqrt().mul_pow2(bits);
        for (k, entry) in [(1, tiny), (2, tiny / 4.0)] {
            a.set(0, k, entry);
            a.set(k, 0, entry);
        }
        check_both("a tiny column", &a);
    }
}

#[test]
fn sparse_matrices_of_mixed_scales() {
    let property = |mut source: Source| {
        let (order, lowest) = (2 + source.below(5) as usize, 52 * Scs105::MIN_POSITIVE.index());
        let scales = [0, source.pick(&[-52, -105, lowest / 4, lowest / 2, lowest + 9])];
        let mut a = Matrix::from_fn(order, order, |_, _| {
            Scs105::from(source.pick(&[0, 0, 0, 1, -1, 3])).mul_pow2(source.pick(&scales))
        });
        a.set(0, 0, Scs::ONE);
        check_svd("mixed scales", &a);
        check_both("mixed scales", &a.symmetrize());
    };
    scs_testing::check::<3>(500, property as fn(Source));
}

/// With two panels and more, and with few reflections or none.
#[test]
fn matrices_that_are_reduced_already() {
    let dense: Matrix = random(&mut Source(5), 70, 70).symmetrize();
    type Shape = fn(usize, usize) -> bool;
    let shapes: [(&str, Shape); _] = [
        ("diagonal", |i, j| i == j),
        ("tridiagonal", |i, j| i.abs_diff(j) < 2),
        ("in blocks", |i, j| i / 35 == j / 35 && i.min(j) >= 18),
    ];
    for (name, keeps) in shapes {
        let entry = |i, j| dense.get(i, j).filter(|_| keeps(i, j)).unwrap_or(Scs::ZERO);
        check_both(name, &Matrix::from_fn(70, 70, entry));
    }
}

#[test]
fn the_ends_of_the_range_and_empty_matrices() {
    let a: Matrix = random(&mut Source(3), 12, 12).symmetrize();
    let (eigen, svd) = (a.symmetric_eigen().unwrap(), a.svd().unwrap());
    for bits in [Scs105::MAX.index() - 1, 9 - Scs105::MAX.index()].map(|index| 52 * index) {
        let (far, scale) = (a.map::<3, 52>(|x| x.mul_pow2(bits)), |values: &ScsVec<3, 52>| {
            Vec::from_iter(values.iter().map(|x| x.mul_pow2(bits)))
        });
        let (far_eigen, far_svd) = (far.symmetric_eigen().unwrap(), far.svd().unwrap());
        assert!(
            far_eigen.values().to_vec() == scale(eigen.values())
                && far_svd.values().to_vec() == scale(svd.values())
        );
        assert_eq!(
            [far_eigen.error_bound(), far_svd.error_bound()],
            [eigen.error_bound(), svd.error_bound()].map(|x| x.mul_pow2(bits))
        );
    }
    for (rows, columns) in [(0, 0), (0, 3), (3, 0)] {
        check_svd("empty", &Matrix::zeros(rows, columns));
    }
    check_both("empty", &Matrix::default());

    let property = |mut source: Source| {
        let order = 1 + source.below(6) as usize;
        let a = Matrix::from_fn(order, order, |_, _| {
            source.value().clamp(Scs::MIN, Scs::MAX).max(Scs::MIN)
        });
        for bound in [
            a.svd().map(|svd| svd.error_bound()),
            a.symmetrize().symmetric_eigen().map(|eigen| eigen.error_bound()),
        ] {
            assert!(
                matches!(bound, Err(MatrixError::OutOfRange { .. }))
                    || bound.is_ok_and(Scs::is_finite),
                "{bound:?} for {a:?}"
            );
        }
    };
    scs_testing::check::<3>(1000, property as fn(Source));
}

#[test]
fn the_bounds_hold_the_closed_forms() {
    for order in [2, 7, 50, 70] {
        let assert_holds =
            |values: &ScsVec<3, 52>, bound: Scs105, exact: &dyn Fn(usize) -> Scs209| {
                let worst = values
                    .iter()
                    .enumerate()
                    .map(|(k, value)| (value.cast() - exact(k)).abs())
                    .fold(Scs209::ZERO, Scs::max);
                assert!(worst <= bound.cast::<5, 52>() && bound < 1e-25, "{worst:e} and {bound:e}");
            };
        // The dense matrix `min(i, j)` is `UᵀU` for a triangle of ones.
        let singular =
            |k: usize| (Scs209::from(2 * k + 1) / Scs209::from(4 * order + 2)).sin_pi().inv() / 2.0;
        let eigen =
            Matrix::from_fn(order, order, |i, j| (i.min(j) + 1).into()).symmetric_eigen().unwrap();
        assert_holds(eigen.values(), eigen.error_bound(), &|k| singular(order - 1 - k).square());
        let svd = Matrix::from_fn(order, order, |i, j| u8::from(i <= j).into()).svd().unwrap();
        assert_holds(svd.values(), svd.error_bound(), &singular);
    }
}

#[test]
fn bad_input_is_an_error() {
    use MatrixError::*;
    let (huge, holed) = (Matrix::filled(Scs::MAX, 2, 2), Matrix::filled(Scs::NAN, 1, 1));
    assert_eq!(Matrix::zeros(1, 2).symmetric_eigenvalues(), Err(NotSquare { rows: 1, columns: 2 }));
    assert_eq!(
        integers(2, 2, &[0, 1, 2, 0]).symmetric_eigen(),
        Err(NotSymmetric { row: 1, column: 0 })
    );
    assert_eq!(
        [holed.symmetric_eigenvalues(), holed.singular_values()],
        [(); 2].map(|()| Err(NotFinite { row: 0, column: 0 }))
    );
    assert_eq!(huge.symmetric_eigenvalues(), Err(OutOfRange { row: 1, column: 0 }));
    assert_eq!(huge.svd(), Err(OutOfRange { row: 0, column: 0 }));
    assert!(
        Matrix::from_row_slice(2, 2, &[Scs::ZERO, Scs105::PI.next_up(), Scs::PI, Scs::ZERO])
            .symmetric_eigen()
            .is_ok()
    );
}

#[test]
fn the_bits_depend_on_the_input_alone() {
    let general: Matrix = random(&mut Source(4), 66, 66);
    let results = |backend| {
        let (mut a, mut symmetric) = (general.clone(), general.symmetrize());
        a.set_backend(backend).and(symmetric.set_backend(backend)).ok()?;
        Some((a.svd().unwrap(), symmetric.symmetric_eigen().unwrap()))
    };
    let expected = results(Backend::Portable);
    assert!(
        [Backend::Avx2, Backend::Ifma, Backend::Neon]
            .into_iter()
            .map(results)
            .all(|got| got.is_none() || got == expected)
    );
    #[cfg(feature = "rayon")]
    assert!(
        rayon::ThreadPoolBuilder::new()
            .num_threads(1)
            .build()
            .unwrap()
            .install(|| results(Backend::Portable))
            == expected
    );
}

#[test]
#[ignore = "reads tridiagonal.txt from the folder that SCS_TEST_DATA names"]
fn matrices_that_have_troubled_lapack() {
    let folder = std::env::var("SCS_TEST_DATA").expect("SCS_TEST_DATA names the data's folder");
    let text = std::fs::read_to_string(format!("{folder}/tridiagonal.txt")).unwrap();
    let cases = Vec::from_iter(
        text.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(' ')),
    );
    assert_eq!(cases.len(), 32);
    for (name, numbers) in cases {
        let numbers = Vec::from_iter(
            numbers.split(' ').map(|number| Scs105::from(number.parse::<f64>().unwrap())),
        );
        let (order, is_bidiagonal) = (numbers.len() / 2, name.starts_with("B_"));
        let a = Matrix::from_fn(order, order, |i, j| match i.abs_diff(j) {
            0 => numbers[2 * i],
            1 if i < j || !is_bidiagonal => numbers[2 * i.min(j) + 1],
            _ => Scs::ZERO,
        });
        if !IS_FULL && order > 100 {
            continue;
        }
        if is_bidiagonal {
            check_svd(name, &a);
            check_svd(name, &(&(&orthogonal(1, order) * &a) * &orthogonal(2, order)));
        } else {
            check_both(name, &made_dense(&a));
            // As they stand, the largest are graded, and their rotations take minutes in a test's build.
            if order <= 200 {
                check_both(name, &a);
            }
        }
    }
}
