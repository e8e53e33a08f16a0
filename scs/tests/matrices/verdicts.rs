//! What the solvers call singular, overflowing or unsymmetric is exactly so.

use scs::MatrixError::{IllConditioned, NotPositiveDefinite, NotSymmetric, Overflow, Singular};
use scs::{Scs, Scs105, Scs209, ScsMatrix, ScsVec};
use scs_testing::Source;

type Matrix = ScsMatrix<5, 52>;

fn square<const K: usize>(rows: [[Scs209; K]; K]) -> Matrix {
    Matrix::from_row_slice(K, K, rows.as_flattened())
}

#[track_caller]
fn assert_singular<const N: usize, const M: u32>(a: &ScsMatrix<N, M>, column: usize) {
    assert_eq!([a.lu().err(), a.qr().err()], [Some(Singular { column }); 2]);
}

#[track_caller]
fn assert_regular<const N: usize, const M: u32>(a: &ScsMatrix<N, M>) {
    for error in [a.lu().err(), a.qr().err()] {
        assert!(matches!(error, None | Some(IllConditioned { .. })), "{error:?}");
    }
}

/// Bands of ones below the diagonal, one band above, and a diagonal that makes each column sum to zero.
fn leaky_chain(order: usize, above: i32, bands: usize) -> Matrix {
    let off_diagonal = |i: usize, j: usize| match () {
        () if i + 1 == j => above,
        () => i32::from(i > j && i - j <= bands),
    };
    Matrix::from_fn(order, order, |i, j| match i == j {
        true => (-(0..order).map(|k| off_diagonal(k, j)).sum::<i32>()).into(),
        false => off_diagonal(i, j).into(),
    })
}

#[test]
fn noise_that_grows_does_not_hide_a_singular_matrix() {
    for (rows, above) in [(3, -1e9), (54, -2.0)] {
        let entry =
            |i, j| [(i, 1.0), (i + 1, above)].iter().find(|e| e.0 == j).map_or(0.0, |e| e.1);
        let d = Matrix::from_fn(rows, rows + 1, |i, j| entry(i, j).into());
        let gram = (&d.transpose() * &d).scale(5.into());
        assert_eq!(gram.cholesky().err(), Some(NotPositiveDefinite { column: rows }));
    }
    assert_singular(&leaky_chain(51, 10, 1), 50);
    assert_singular(&leaky_chain(86, 100, 3), 85);

    let (c, d) = ([3, 1, 2].map(Scs105::from), [1, 2, 5].map(Scs105::from));
    let row = |i: usize| [c[i] / 8.0, c[i] / 8.0 + d[i].mul_pow2(-135), d[i]];
    assert_singular(&ScsMatrix::from_fn(3, 3, |i, j| row(i)[j]), 2);
}

scs_testing::for_formats!(dependent_rows: n3_m52 3 52; n5_m16 5 16, n3_m60 3 60);

/// A repeated row makes the last column a combination with huge coefficients. Some spreads of
/// exponents are too wide to lift.
fn dependent_rows<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let (order, reach) = (2 + source.below(9) as usize, source.pick(&[2, 1000, 1 << 24]));
        let mut a =
            ScsMatrix::<N, M>::from_fn(order, order, |_, _| source.at_exponent(-reach, reach));
        let repeated = source.below(order as u64 - 1) as usize;
        let scale = M as i32 * source.between(-1000, 1000);
        let row: ScsVec<N, M> =
            a.row(repeated).unwrap().iter().map(|x| -x.mul_pow2(scale)).collect();
        a.set_row(order - 1, &row);
        assert_singular(&a, order - 1);
        assert_singular(&a.transpose(), order - 1);
        a.set(order - 1, 0, row.get(0).unwrap().next_up());
        assert_regular(&a);
    };
    scs_testing::check::<N>(200, property as fn(Source));
}

#[test]
fn simple_relations_among_rows_are_checked_exactly() {
    let mut source = Source(9);
    let mut a = Matrix::from_fn(40, 40, |_, _| source.at_exponent::<3, 52>(-9, 9).cast());
    let row = |a: &Matrix, i| a.row(i).unwrap().clone();
    a.set_row(7, &(&(&row(&a, 30) * Scs209::from(3)) - &(&row(&a, 2) * Scs209::from(0.625))));
    assert_singular(&a, 39);
    a.set_row(11, &row(&a, 12));
    assert_singular(&a, 38);
    // Each relation now holds in every column but the last.
    [7, 11].into_iter().for_each(|i| a.set(i, 39, Scs::PI));
    assert_singular(&a, 38);
    a.set(7, 38, Scs::E);
    assert_regular(&a);
}

#[test]
fn the_column_that_is_named_is_the_first_to_depend() {
    // Of rank 5, with 9 rows.
    let mut source = Source(7);
    let [left, right] = [(9, 5), (5, 8)].map(|(m, n)| {
        Matrix::from_fn(m, n, |_, _| source.at_exponent::<5, 52>(-9, 9).to_f32().into())
    });
    assert_eq!((&left * &right).qr().err(), Some(Singular { column: 5 }));
    assert!(left.qr().is_ok());
}

#[test]
fn a_regular_matrix_is_never_called_singular() {
    let a = square([[3.141_592_653_590_233_7, 1e9], [0.0, 1.0]].map(|row| row.map(Scs::from)));
    assert!(a.lu().is_ok() && a.qr().is_ok());

    // Rounding leaves no second pivot.
    let (one, three) = (Scs209::ONE, Scs209::from(3));
    let error = square([[three, one], [one, three.inv()]]).lu().unwrap_err();
    assert!(matches!(error, IllConditioned { precision: 209, .. }));
    assert!(error.to_string().contains("wider format"));
    let graded =
        |i: usize, j: usize| Scs209::from(if i == j { i + 2 } else { 1 }) * 1e80f64.powi(i as i32);
    assert_regular(&Matrix::from_fn(3, 3, graded));
}

#[test]
fn only_a_result_out_of_range_overflows() {
    let (zero, one, max) = (Scs209::ZERO, Scs209::ONE, Scs209::MAX);
    let diagonal = |entry: &dyn Fn(usize) -> Scs209| {
        Matrix::from_fn(20, 20, |i, j| if i == j { entry(i) } else { zero })
    };
    let (huge, mixed) = (diagonal(&|_| -max), diagonal(&|i| [max, Scs::MIN_POSITIVE][i % 2]));
    for a in [&huge, &mixed] {
        let qr = a.qr().unwrap();
        assert_eq!(&qr.q() * &qr.r(), *a);
    }
    assert_eq!(huge.qr().unwrap().solve_vec(&ScsVec::filled(max, 20)), ScsVec::filled(-one, 20));

    // The last entry passes the range after one step, and comes back with the next.
    let large = Scs209::from(0.75).mul_pow2(Scs209::MAX_EXP);
    let a = square([[one, zero, large], [zero, one, large], [-one, one, large]]);
    let lu = a.lu().unwrap();
    assert_eq!(lu.u().column(2), Some(ScsVec::filled(large, 3)));
    assert_eq!(square([[one, max], [-one, max]]).lu().err(), Some(Overflow { row: 1, column: 1 }));

    // An entry times an unknown is out of range, and the solution is not.
    let far = one.mul_pow2(52 * 100_000);
    let lu = square([[max, max], [zero, one]]).lu().unwrap();
    let solution = lu.solve(&square([[zero, max], [far, Scs::MIN_POSITIVE]]));
    assert_eq!(solution, square([[-far, one], [far, Scs::MIN_POSITIVE]]));
}

#[test]
fn symmetrize_mends_products_that_were_computed_in_f64() {
    let mut source = Source(8);
    let [b, d] = [(); 2].map(|()| {
        [[(); 6]; 6].map(|row| row.map(|()| source.at_exponent::<3, 52>(-1, 1).to_f64()))
    });
    let entry = |i: usize, j: usize| (0..6).map(|k| b[i][k] * d[0][k].abs() * b[j][k]).sum::<f64>();
    let a = Matrix::from_fn(6, 6, |i, j| entry(i, j).into());
    assert!(matches!(a.cholesky(), Err(NotSymmetric { .. })));
    assert_eq!(a.symmetrize(), (&a + &a.transpose()).scale(0.5.into()));
    assert!(a.symmetrize().cholesky().is_ok());

    // The mean is rounded once, at either end of the range.
    let (max, least) = (Scs209::MAX, Scs209::MIN_POSITIVE);
    for symmetric in [square([[least, max], [max, max]]), square([[max, least], [least, least]])] {
        assert_eq!(symmetric.symmetrize(), symmetric);
    }
    assert!(matches!(square([[max, max], [least, max]]).cholesky(), Err(NotSymmetric { .. })));
}
