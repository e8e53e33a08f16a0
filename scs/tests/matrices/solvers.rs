//! The solvers' backward errors, their errors, and their bits. Residuals are exact, being `mul_add`s.

use super::{Matrix, integers, random};
use scs::{Backend, MatrixError, Scs, Scs105, ScsMatrix, ScsVec};
use scs_testing::Source;

scs_testing::for_formats!(backward_errors: n3_m52 3 52; n5_m52 5 52, n5_m16 5 16, n3_m60 3 60);

/// Each kind's name, a symmetric positive definite matrix of that kind, and a general one.
fn kinds<const N: usize, const M: u32>(
    order: usize,
) -> Vec<(&'static str, ScsMatrix<N, M>, ScsMatrix<N, M>)> {
    let mut source = Source(order as u64);
    let general: ScsMatrix<N, M> = random(&mut source, order, order);
    let grade = |step: i32| {
        let scale = |i: usize| step * (i as i32 * 7 % order as i32);
        ScsMatrix::from_fn(order, order, |i, j| {
            general.get(i, j).unwrap().mul_pow2(scale(i) - scale(j).abs() / 9)
        })
    };
    // Its last row is its first, but for a change in the second third of the bits.
    let change = Scs::<N, M>::EPSILON.cbrt();
    let near = |i, j| match i + 1 == order {
        true => general.get(i, j).unwrap().mul_add(change, general.get(0, j).unwrap()),
        false => general.get(i, j).unwrap(),
    };
    let size = order.min(Scs::<N, M>::PRECISION as usize / 6);
    let hilbert = ScsMatrix::from_fn(size, size, |i, j| Scs::from(i + j + 1).inv());
    let with_square = |name, a: ScsMatrix<N, M>| (name, &a * &a.transpose(), a);
    vec![
        with_square("random", general.clone()),
        with_square("graded", grade(1)),
        with_square("nearly singular", ScsMatrix::from_fn(order, order, near)),
        ("Hilbert", hilbert.clone(), hilbert),
    ]
}

#[track_caller]
fn assert_under<const N: usize, const M: u32>(
    name: &str,
    residual: &ScsMatrix<N, M>,
    bound: &ScsMatrix<N, M>,
    units: usize,
) {
    let scale = Scs::EPSILON / 2.0 * units as f64;
    for (error, bound) in residual.rows().flatten().zip(bound.rows().flatten()) {
        assert!(error.abs() <= bound * scale, "{name}: {:.2} of the bound", error / bound / scale);
    }
}

fn backward_errors<const N: usize, const M: u32>() {
    let abs = |a: &ScsMatrix<N, M>| a.map::<N, M>(Scs::abs);
    for (name, definite, a) in [1, 8, 13, 70].into_iter().flat_map(kinds::<N, M>) {
        let order = a.shape().0;
        let c = 8 + order.next_power_of_two().ilog2() as usize;
        let b = random(&mut Source(1), order, 3);

        let lu = a.lu().unwrap();
        let permuted = |a: &ScsMatrix<N, M>| {
            ScsMatrix::from_rows(lu.permutation().iter().map(|&i| a.row(i).unwrap().clone()))
        };
        let (l, u, x) = (lu.l(), lu.u(), lu.solve(&b));
        let size = &abs(&l) * &abs(&u);
        let sizes = a.rows().map(|row| row.abs().iter().fold(Scs::ZERO, Scs::max));
        let sizes = Vec::from_iter(sizes);
        let are_alike = sizes.iter().all(|&size| sizes.iter().all(|&other| size <= other * 16.0));
        assert!(!are_alike || l.rows().flatten().all(|entry| entry.abs() <= 1.0));
        assert_under(name, &l.mul_add(&u, &-&permuted(&a)), &size, c);
        assert_under(name, &permuted(&a.mul_add(&x, &-&b)), &(&size * &abs(&x)), 3 * c);
        assert_eq!(Some(lu.solve_vec(&b.column(1).unwrap())), x.column(1));

        let cholesky = definite.cholesky().expect(name);
        let (l, x) = (cholesky.l(), cholesky.solve(&b));
        let size = &abs(&l) * &abs(&l.transpose());
        assert_under(name, &l.mul_add(&l.transpose(), &-&definite), &size, c);
        assert_under(name, &definite.mul_add(&x, &-&b), &(&size * &abs(&x)), 3 * c);
        assert_eq!(Some(cholesky.solve_vec(&b.column(1).unwrap())), x.column(1));

        for a in [a.clone(), a.block(0..order, 0..order.div_ceil(2))] {
            let (qr, width) = (a.qr().unwrap(), a.shape().1);
            let (q, r) = (qr.q(), qr.r());
            let norms = |a: &ScsMatrix<N, M>| {
                ScsMatrix::from_rows([a.columns().map(|v| v.dot(&v).sqrt()).collect()])
            };
            assert_under(name, &norms(&q.mul_add(&r, &-&a)), &norms(&a), 32 * width);
            let ones = ScsMatrix::filled(Scs::ONE, width, width);
            assert_under(
                name,
                &q.transpose().mul_add(&q, &-&ScsMatrix::identity(width)),
                &ones,
                32 * width,
            );
            assert!((0..width).all(|i| (0..i).all(|j| r.get(i, j) == Some(Scs::ZERO))));

            // A least-squares residual is orthogonal to every column.
            let x = qr.solve(&b);
            let size = &norms(&a) * &abs(&x);
            let bound = &norms(&a).transpose() * &(&size + &norms(&b));
            assert_under(name, &(&a.transpose() * &a.mul_add(&x, &-&b)), &bound, 32 * width);
            assert_eq!(Some(qr.solve_vec(&b.column(1).unwrap())), x.column(1));
        }
    }
}

#[test]
fn determinants_and_inverses() {
    let a = integers(3, 3, &[0, 2, 1, 4, 1, 0, 2, 0, 2]);
    assert_eq!(a.lu().unwrap().determinant().to_f64(), -18.0);
    let definite = &a * &a.transpose();
    let cholesky = definite.cholesky().unwrap();
    assert_eq!(cholesky.determinant().to_f64(), 324.0);
    for (a, inverse) in [(&a, a.lu().unwrap().inverse()), (&definite, cholesky.inverse())] {
        assert!(
            (&(a * &inverse) - &Matrix::identity(3))
                .rows()
                .flatten()
                .all(|error| error.abs() < 1e-30)
        );
    }
    // The first two pivots' product is out of range, and all four's is not.
    let pivots = [1, 1, -1, -1].map(|sign| Scs105::from(3).mul_pow2(sign * 200_000_000));
    let wide = Matrix::from_fn(4, 4, |i, j| if i == j { pivots[i] } else { Scs::ZERO });
    assert_eq!(wide.lu().unwrap().determinant(), 81.0);
    assert_eq!(wide.qr().unwrap().r().map(Scs::abs), wide);

    let empty = Matrix::default();
    assert_eq!(empty.lu().unwrap().determinant(), 1.0);
    assert_eq!(empty.cholesky().unwrap().inverse(), empty);
    assert_eq!(Matrix::zeros(2, 0).qr().unwrap().solve_vec(&ScsVec::zeros(2)), ScsVec::new());
}

#[test]
fn errors_name_the_cause_and_the_place() {
    use MatrixError::*;
    let (mut holed, counting) = (Matrix::identity(3), integers(3, 3, &[1, 2, 3, 4, 5, 6, 7, 8, 9]));
    holed.set(2, 1, Scs::NAN);
    let huge = integers(2, 2, &[1, -1, 1, 1]).scale(Scs::MAX);
    // Column 30 is a combination of two others. Rounding leaves its pivot tiny, but not zero.
    let mut dependent =
        random::<3, 52>(&mut Source(2), 40, 40).map::<3, 52>(|x| (x * 100.0).round());
    let combined =
        dependent.rows().map(|row| row.get(3).unwrap() * 3.0 - row.get(17).unwrap()).collect();
    dependent.set_column(30, &combined);
    for (result, error, words) in [
        (Matrix::zeros(2, 3).lu().err(), NotSquare { rows: 2, columns: 3 }, "2 × 3"),
        (Matrix::zeros(3, 2).cholesky().err(), NotSquare { rows: 3, columns: 2 }, "square"),
        (Matrix::zeros(2, 3).qr().err(), TooFewRows { rows: 2, columns: 3 }, "as many rows"),
        (holed.lu().err(), NotFinite { row: 2, column: 1 }, "(2, 1)"),
        (holed.cholesky().err(), NotFinite { row: 2, column: 1 }, "NaN"),
        (holed.qr().err(), NotFinite { row: 2, column: 1 }, "infinite"),
        (Matrix::zeros(2, 2).lu().err(), Singular { column: 0 }, "singular"),
        (Matrix::zeros(2, 2).qr().err(), Singular { column: 0 }, "zero"),
        (counting.lu().err(), Singular { column: 2 }, "column 2"),
        (counting.qr().err(), Singular { column: 2 }, "combination"),
        (dependent.lu().err(), Singular { column: 30 }, "column 30"),
        (dependent.qr().err(), Singular { column: 30 }, "column 30"),
        (
            (&dependent.transpose() * &dependent).cholesky().err(),
            NotPositiveDefinite { column: 30 },
            "column 30",
        ),
        (
            counting.cholesky().err(),
            NotSymmetric { row: 1, column: 0 },
            "(1, 0) and (0, 1) differ; if rounding caused that, use `symmetrize()`",
        ),
        ((-&Matrix::identity(9)).cholesky().err(), NotPositiveDefinite { column: 0 }, "definite"),
        (huge.lu().err(), Overflow { row: 1, column: 1 }, "scale"),
        (huge.qr().err(), Overflow { row: 0, column: 0 }, "overflow"),
    ] {
        assert_eq!(result, Some(error));
        assert!(error.to_string().contains(words), "{error}");
    }
    // One unit from singular is not singular, and one unit from symmetric is symmetric enough.
    let (one, above) = (Scs105::ONE, Scs105::ONE.next_up());
    let near = Matrix::from_row_slice(2, 2, &[one, one, one, above]);
    assert_eq!(near.lu().unwrap().determinant(), Scs105::EPSILON);
    assert!(near.cholesky().is_ok());
    assert!(Matrix::from_row_slice(2, 2, &[one, above, one, one + one]).cholesky().is_ok());
}

#[test]
fn no_values_make_a_solver_panic() {
    let property = |mut source: Source| {
        let (order, odds) = (1 + source.below(11) as usize, source.pick(&[1, 10]));
        let mut value = |_, _| {
            if source.one_in(odds) {
                source.value().clamp(Scs::MIN, Scs::MAX).max(Scs::MIN)
            } else {
                Scs::ONE
            }
        };
        let a = Matrix::from_fn(order, order, &mut value);
        let symmetric =
            Matrix::from_fn(order, order, |i, j| a.get(i.max(j), i.min(j)).unwrap().abs());
        let factors =
            [a.lu().map(|lu| lu.u()), symmetric.cholesky().map(|c| c.l()), a.qr().map(|qr| qr.r())];
        assert!(factors.iter().flatten().all(|factor| factor.rows().flatten().all(Scs::is_finite)));
    };
    scs_testing::check::<3>(600, property as fn(Source));
}

#[test]
fn the_bits_depend_on_the_input_alone() {
    let general: Matrix = random(&mut Source(3), 75, 75);
    let results = |backend| {
        let (mut a, mut definite) = (general.clone(), &general * &general.transpose());
        a.set_backend(backend).and(definite.set_backend(backend)).ok()?;
        Some([
            a.lu().unwrap().inverse(),
            definite.cholesky().unwrap().solve(&a),
            a.qr().unwrap().solve(&definite),
        ])
    };
    let expected = results(Backend::Portable).unwrap();
    assert!(
        Backend::ALL[1..].iter().filter_map(|&backend| results(backend)).all(|got| got == expected)
    );
    #[cfg(feature = "rayon")]
    for threads in [1, 3] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        assert!(pool.install(|| results(Backend::Portable)).unwrap() == expected);
    }
}

#[test]
#[ignore = "reads nist/ from the folder that SCS_TEST_DATA names"]
fn fits_give_every_certified_digit_of_nists_regressions() {
    let folder = std::env::var("SCS_TEST_DATA").expect("SCS_TEST_DATA names the data's folder");
    let files: Vec<_> = std::fs::read_dir(format!("{folder}/nist"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    assert!(files.len() >= 7);
    for file in files {
        let text = std::fs::read_to_string(&file).unwrap();
        let numbers = |line: &str| -> Vec<Scs105> {
            line.split([',', ' ']).map(|x| x.parse().unwrap()).collect()
        };
        let certified =
            numbers(text.lines().find_map(|line| line.strip_prefix("# certified: ")).unwrap());
        let data = Vec::from_iter(text.parse::<Matrix>().unwrap().rows().map(ScsVec::to_vec));
        // With one predictor, the model is a polynomial.
        let design = Matrix::from_fn(data.len(), certified.len(), |i, j| match data[i][..] {
            [_, x] => x.powi(j as i32),
            _ if j == 0 => Scs::ONE,
            _ => data[i][j],
        });
        let observed = data.iter().map(|row| row[0]).collect();
        let fits =
            [design.qr().unwrap().solve_vec(&observed), design.least_squares(&observed).unwrap()];
        for (got, expected) in fits.iter().flat_map(|fit| fit.iter().zip(&certified)) {
            assert_eq!(format!("{got:.14e}"), format!("{expected:.14e}"), "{}", file.display());
        }
    }
}
