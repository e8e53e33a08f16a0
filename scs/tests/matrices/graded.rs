//! Rows and columns of very different sizes cost the factorisations and the spectra no digits.

use super::{Matrix, random};
use scs::MatrixError::{IllConditioned, NotPositiveDefinite, NotSymmetric, RightSideRows};
use scs::{Scs, Scs105, Scs209, ScsMatrix, ScsVec};
use scs_testing::Source;

type Wide = ScsMatrix<5, 52>;

fn matrix<const N: usize>(text: &str) -> ScsMatrix<N, 52> {
    text.replace('/', "\n").parse().unwrap()
}

#[track_caller]
fn assert_near<const N: usize>(got: &ScsVec<N, 52>, expected: &ScsVec<N, 52>, epsilons: f64) {
    assert_eq!(got.len(), expected.len());
    for (got, expected) in got.iter().zip(expected) {
        let error = (got / expected - 1.0).abs() / Scs::EPSILON;
        assert!(error <= epsilons, "{got:e} for {expected:e}: {error:.2e} epsilons");
    }
}

/// Exponents for the lines: in steps, in clusters, or all alike but one.
fn grades(source: &mut Source, order: usize) -> Vec<i32> {
    let (kind, reach) = (source.below(3), source.pick(&[3, 12, 60, 400, 1_000_000]));
    let grade = |i| match kind {
        0 => source.between(-reach, reach),
        1 => reach * source.between(-1, 1),
        _ => reach * i32::from(i == order / 2),
    };
    (0..order).map(grade).collect()
}

/// Its condition number is at most 3, and it may be sparse.
fn dominant(source: &mut Source, order: usize) -> Matrix {
    let odds = source.pick(&[1, 3]);
    let mut entry = |i, j| match source.one_in(odds) {
        _ if i == j => Scs::ONE,
        true => source.at_exponent::<3, 52>(-3, -2) / order as f64,
        false => Scs::ZERO,
    };
    Matrix::from_fn(order, order, &mut entry)
}

fn scaled(a: &Matrix, rows: &[i32], columns: &[i32]) -> Matrix {
    Matrix::from_fn(rows.len(), columns.len(), |i, j| {
        a.get(i, j).unwrap().mul_pow2(rows[i] + columns[j])
    })
}

#[test]
fn one_heavy_row() {
    let a: Wide = matrix("1 3e80 7e80 / 0.9 1 2 / 0.3 3 1");
    let b = ScsVec::from_f64_slice(&[1e81, 1.0, 2.0]);
    let (lu, solution) = (a.lu().unwrap(), a.solve_vec(&b).unwrap());
    assert!((lu.determinant() / a.determinant().unwrap() - 1.0).abs() < 1e-61);
    assert_near(&lu.solve_vec(&b), &solution, 100.0);
    assert_near(&a.qr().unwrap().solve_vec(&b), &solution, 100.0);

    let qr = matrix::<5>("1 2 / 1e80 1e80 / 1 3").qr().unwrap();
    let fit = qr.solve(&matrix("3 / 2e80 / 4")).column(0).unwrap();
    assert_near(&fit, &ScsVec::filled(Scs::ONE, 2), 100.0);
    assert!((qr.r().get(1, 1).unwrap().square() - 5.0).abs() < 1e-60);
}

#[test]
fn scaled_rows_cost_no_digits() {
    let property = |mut source: Source| {
        let (order, extra) = (1 + source.below(20) as usize, source.below(4) as usize);
        let rows = grades(&mut source, order + extra);
        let mut tall: Matrix = random(&mut source, order + extra, order);
        // The diagonal is not where the pivots start.
        let mut lines = Vec::from_iter(dominant(&mut source, order).rows().cloned());
        lines.rotate_left(source.below(order as u64) as usize);
        tall.set_block(0, 0, &Matrix::from_rows(lines));
        let (tall, zeros) = (scaled(&tall, &rows, &vec![0; order]), vec![0; order]);
        let x = ScsVec::from_fn(order, |i| Scs105::from(i + order).sqrt());
        let square = tall.block(0..order, 0..order);
        let slack = 100.0 * order as f64;
        assert_near(&square.lu().unwrap().solve_vec(&(&square * &x)), &x, slack);
        assert_near(&square.qr().unwrap().solve_vec(&(&square * &x)), &x, slack);
        assert_near(&tall.qr().unwrap().solve_vec(&(&tall * &x)), &x, 1e4 * slack);

        // Nor do scaled columns.
        let columns = &rows[..order];
        let a = scaled(&dominant(&mut source, order), &zeros, columns);
        let x = x.iter().zip(columns).map(|(x, scale)| x.mul_pow2(-scale)).collect();
        assert_near(&a.lu().unwrap().solve_vec(&(&a * &x)), &x, slack);
    };
    scs_testing::check::<3>(300, property as fn(Source));
}

#[test]
fn all_methods_have_one_tolerance_for_symmetry() {
    let near = Wide::from_row_slice(2, 2, &[2.into(), Scs209::ONE.next_up(), Scs::ONE, 2.into()]);
    let refusal = Some(NotSymmetric { row: 1, column: 0 });
    for (a, error) in [
        (near, None),
        (matrix("2 1.000000000000000000000000000000001 / 1 2"), refusal),
        (matrix("2 1 0 / 0.5 2 0 / 0 0 1e80"), refusal),
    ] {
        assert_eq!([a.cholesky().err(), a.symmetric_eigenvalues().err()], [error; 2]);
    }
}

#[test]
fn condition_estimates_are_near_the_true_ones() {
    let norm = |a: &Matrix| a.columns().map(|column| column.abs().sum()).fold(Scs::ZERO, Scs::max);
    let assert_estimates = |estimate: Scs105, a: &Matrix| {
        let share = estimate / norm(a) / norm(&a.inverse().unwrap());
        assert!(share > 0.25 && share < 1.001, "{share:.3}");
    };
    let hilbert = Matrix::from_fn(12, 12, |i, j| Scs105::from(i + j + 1).inv());
    assert_estimates(hilbert.cholesky().unwrap().condition_estimate(), &hilbert);
    for order in [1, 2, 9, 40] {
        let a =
            Matrix::from_fn(order, order, |i, j| Scs105::from(2 + i * order + j).square().sin());
        let (qr, definite) = (a.qr().unwrap(), &a * &a.transpose());
        assert_estimates(a.lu().unwrap().condition_estimate(), &a);
        assert_estimates(definite.cholesky().unwrap().condition_estimate(), &definite);
        assert_estimates(qr.condition_estimate(), &qr.r());
    }
    assert_eq!(Matrix::default().lu().unwrap().condition_estimate(), 1.0);
    assert_eq!(
        matrix::<3>("1e60000000 0 / 0 1e-60000000").lu().unwrap().condition_estimate(),
        Scs105::INFINITY
    );
}

#[test]
fn reported_small_eigenvalues() {
    for (text, expected) in [
        ("1 0.1 1e39 / 0.1 1 1e39 / 1e39 1e39 1e80", &[0.9, 1.08, 1e80][..]),
        ("1e-80 1e-41 / 1e-41 1", &[9.9e-81, 1.0]),
    ] {
        let a: Wide = matrix(text);
        assert_eq!(a.symmetric_eigenvalues().unwrap().to_f64_vec(), expected);
        assert!(a.singular_values().unwrap().to_f64_vec().iter().rev().eq(expected));
        assert!(
            (-&a).symmetric_eigenvalues().unwrap().abs().to_f64_vec().iter().rev().eq(expected)
        );
    }
}

/// How many eigenvalues lie below a shift, by Sylvester's law, from an elimination at twice the precision.
fn count_below(a: &Matrix, shift: Scs209) -> usize {
    let row = |(i, row): (usize, &ScsVec<3, 52>)| {
        Vec::from_iter(
            (0..).zip(row).map(|(j, entry)| entry.cast::<5, 52>() - shift * f64::from(i == j)),
        )
    };
    let mut rows = Vec::from_iter(a.rows().enumerate().map(row));
    for k in 0..rows.len() {
        let pivots = rows[k].clone();
        for row in &mut rows[k + 1..] {
            let factor = row[k] / pivots[k];
            row.iter_mut().zip(&pivots).for_each(|(entry, pivot)| *entry -= factor * pivot);
        }
    }
    (0..rows.len()).filter(|&k| rows[k][k].is_sign_negative()).count()
}

#[test]
fn each_value_is_right_for_its_own_size() {
    let property = |mut source: Source| {
        let order = source.pick(&[2, 3, 5, 9, 14, 22]);
        let grades = grades(&mut source, order);
        let a = scaled(&dominant(&mut source, order).symmetrize(), &grades, &grades);
        let (eigen, svd) = (a.symmetric_eigen().unwrap(), a.svd().unwrap());
        let slack = Scs105::EPSILON.cast::<5, 52>() * (1000 * order) as f64;
        for (k, value) in eigen.values().iter().map(Scs::cast::<5, 52>).enumerate() {
            assert!(
                count_below(&a, value - value * slack) <= k
                    && count_below(&a, value + value * slack) > k
            );
        }
        let reversed = |values: &ScsVec<3, 52>| values.to_vec().into_iter().rev().collect();
        let others = [
            a.symmetric_eigenvalues().unwrap(),
            reversed(svd.values()),
            reversed(&a.singular_values().unwrap()),
        ];
        others.iter().for_each(|values| assert_near(values, eigen.values(), 1000.0 * order as f64));
    };
    scs_testing::check::<3>(200, property as fn(Source));
}

/// A string's stiffness and mass, in the basis `x^(i + 1)·(1 − x)`.
fn string<const N: usize>(order: usize) -> [ScsMatrix<N, 52>; 2] {
    let ratio = |top: usize, sum: usize| {
        Scs::<N, 52>::from(top) / Scs::from((sum + 1) * (sum + 2) * (sum + 3))
    };
    [
        ScsMatrix::from_fn(order, order, |i, j| ratio(2 * (i + 1) * (j + 1), i + j)),
        ScsMatrix::from_fn(order, order, |i, j| ratio(2, i + j + 2)),
    ]
}

#[test]
fn the_generalized_bound_holds_or_the_problem_is_refused() {
    for order in [1, 6, 14, 18, 20, 22, 24, 50] {
        let [a, b] = string::<3>(order);
        let eigen = match a.generalized_symmetric_eigen(&b) {
            Err(NotPositiveDefinite { .. } | IllConditioned { .. }) if order > 18 => continue,
            outcome => outcome.unwrap(),
        };
        let [wide_a, wide_b] = [&a, &b].map(|m| m.map(Scs::cast::<5, 52>));
        let wide = wide_a.generalized_symmetric_eigen(&wide_b).unwrap();
        let room = eigen.error_bound().cast::<5, 52>() - wide.error_bound();
        assert!(order < 50 && room < 1e-6, "{room:e} at order {order}");
        assert!(
            eigen.values().iter().zip(wide.values()).all(|(x, y)| (x.cast() - y).abs() <= room)
        );
        let x = eigen.vectors();
        let skew = x.transpose().mul_add(&(&b * x), &-&Matrix::identity(order));
        assert!(skew.rows().flatten().all(|entry| entry.abs() < 1e-12));
    }
    let [a, b] = string::<5>(24);
    let least = a.generalized_symmetric_eigen(&b).unwrap().values().get(0).unwrap();
    assert!((least - Scs209::PI.square()).abs() < 1e-50);

    let (two, none) = (Matrix::identity(2), Matrix::default());
    assert_eq!(
        two.generalized_symmetric_eigen(&matrix("1 2 / 2 1")),
        Err(NotPositiveDefinite { column: 1 })
    );
    assert_eq!(two.generalized_symmetric_eigen(&none), Err(RightSideRows { rows: 0, expected: 2 }));
    assert!(none.generalized_symmetric_eigen(&none).unwrap().values().is_empty());
}
