//! Matrices: storage, solvers, spectra, and products against dot products, which `mpfr` checks.

mod graded;
mod solvers;
mod spectra;
mod systems;
mod text;
mod verdicts;

use scs::{Backend, Round, Scs, Scs105, ScsMatrix, ScsVec};
use scs_testing::{IS_FULL, Source, specials};
use std::panic::{AssertUnwindSafe, catch_unwind};

type Matrix = ScsMatrix<3, 52>;

fn integers(rows: usize, columns: usize, entries: &[i32]) -> Matrix {
    Matrix::from_fn(rows, columns, |i, j| entries[i * columns + j].into())
}

#[track_caller]
fn assert_product<const N: usize, const M: u32>(
    a: &ScsMatrix<N, M>,
    b: &ScsMatrix<N, M>,
    c: Option<&ScsMatrix<N, M>>,
    mode: Round,
) {
    let product = c.map_or_else(|| a.mul_round(b, mode), |c| a.mul_add_round(b, c, mode));
    assert_eq!(product.shape(), (a.shape().0, b.shape().1));
    let columns: Vec<Vec<_>> =
        b.columns().map(|column| column.iter().chain(c.map(|_| Scs::ONE)).collect()).collect();
    for (i, row) in a.rows().enumerate() {
        for (j, column) in columns.iter().enumerate() {
            let row: Vec<_> = row.iter().chain(c.and_then(|c| c.get(i, j))).collect();
            let got = product.get(i, j).unwrap();
            let expected = scs::dot_round(&row, column, mode).0;
            assert!(
                got.total_cmp(&expected).is_eq(),
                "({i}, {j}) in {mode:?}: {got:x}, not {expected:x}"
            );
        }
    }
}

scs_testing::for_formats!(products: n3_m52 3 52; n5_m52 5 52, n5_m16 5 16, n3_m60 3 60, n31_m47 31 47);

/// Large enough for residues. Lines have their own scales, and a few have special or far-off values.
fn products<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let [rows, inner, columns] = [(); 3].map(|()| source.pick(&[1, 9, 30, 47]));
        let (reach, style) = (source.pick(&[10, 10, 200, 2000]), source.below(4));
        let mut lines = |count| {
            let line = |_| {
                let scale = source.pick(&[0, 0, -10_000, 1 << 27, -(1 << 27)]);
                let has_outliers = source.one_in(20);
                let scale = scale + source.between(-60, 60);
                ScsVec::<N, M>::from_fn(inner, |_| match style {
                    _ if has_outliers && source.one_in(8) => source.value(),
                    0 => source.pick(&specials()[..4]),
                    1 if source.one_in(2) => Scs::ZERO,
                    _ => source.at_exponent(scale - reach, scale + reach),
                })
            };
            ScsMatrix::from_rows((0..count).map(line))
        };
        let (mut a, b) = (lines(rows), lines(columns).transpose());
        _ = a.set_backend(source.pick(Backend::ALL));
        let c = (&a * &b).map(|sum| if source.one_in(2) { -sum } else { source.partner(sum) });
        assert_product(&a, &b, None, source.pick(&Round::ALL));
        assert_product(&a, &b, Some(&c), source.pick(&Round::ALL));
    };
    scs_testing::check::<N>(2000 / (N * N) as u64, property as fn(Source));
}

fn random<const N: usize, const M: u32>(
    source: &mut Source,
    rows: usize,
    columns: usize,
) -> ScsMatrix<N, M> {
    ScsMatrix::from_fn(rows, columns, |_, _| source.at_exponent(-10, 10))
}

#[test]
fn symmetric_and_triangular_products_skip_nothing_that_counts() {
    let mut source = Source(7);
    for (rows, columns) in [(3, 5), (20, 90), (70, 37)] {
        let mut a: Matrix = random(&mut source, rows, columns);
        let banded = Matrix::from_fn(rows, columns, |i, j| match i.abs_diff(j) {
            ..12 => a.get(i, j).unwrap(),
            _ => Scs::ZERO.copysign(a.get(i, j).unwrap()),
        });
        assert_product(&banded.transpose(), &a, None, Round::Down);
        a.set(1, 2, Scs::INFINITY);
        for a in [a, banded] {
            assert_product(&a.transpose(), &a, None, source.pick(&Round::ALL));
        }
    }
}

#[test]
fn any_shape_works_on_any_threads() {
    let mut source = Source(4);
    let long = if IS_FULL { 200_000 } else { 3000 };
    for (rows, inner, columns) in
        [(5, 19, 3), (0, 2, 2), (2, 0, 3), (2, 2, 0), (8, long, 8), (261, 20, 270)]
    {
        let [a, b, c]: [Matrix; 3] = [(rows, inner), (inner, columns), (rows, columns)]
            .map(|(m, n)| random(&mut source, m, n));
        assert_product(&a, &b, Some(&c), Round::Down);
        let product = &a * &b;
        assert!(b.columns().take(3).map(|column| &a * &column).eq(product.columns().take(3)));
        #[cfg(feature = "rayon")]
        assert!(a.par_mul(&b) == product && a.par_mul_add(&b, &c) == a.mul_add(&b, &c));
    }
}

scs_testing::if_full! {
    /// Its residues do not fit the workspace at once.
    #[test]
    fn the_largest_format_goes_by_tiles() {
        let mut source = Source(5);
        let [a, b] = [(150, 70), (70, 140)].map(|(m, n)| random::<157, 52>(&mut source, m, n));
        let (product, column) = (&a * &b, |j| b.column(j).unwrap());
        for (i, j) in (0..150).flat_map(|i| [(i, i * 7 % 140), (i, 139)]) {
            assert_eq!(product.get(i, j), Some(a.row(i).unwrap().dot(&column(j))));
        }
        // Nor do those of a whole row.
        let (a, column) = (random::<157, 52>(&mut source, 20, 700), |a: &ScsMatrix<157, 52>| a.column(17));
        assert_eq!(column(&(&a * &a.transpose())), a.row(17).map(|row| &a * row));
    }
}

#[test]
fn total_cancellation_gives_zeros_with_ieee_signs() {
    let half: Matrix = random(&mut Source(6), 40, 20);
    let doubled = |sign: f64| {
        Matrix::from_fn(40, 40, |i, j| {
            half.get(i, j % 20).unwrap() * if j < 20 { 1.0 } else { sign }
        })
    };
    let (a, b) = (doubled(-1.0), doubled(1.0).transpose());
    for mode in Round::ALL {
        let is_right = |x: &Scs105| x.is_zero() && x.is_sign_negative() == (mode == Round::Down);
        assert!(a.mul_round(&b, mode).to_row_major().iter().all(is_right));
    }
    let product = &Matrix::filled(Scs::NEG_ZERO, 40, 40) * &b.map(Scs::abs);
    assert!(product.rows().flatten().all(|x| x.is_zero() && x.is_sign_negative()));
}

#[test]
fn entries_go_in_and_come_out() {
    let mut a = integers(2, 3, &[1, 2, 3, 4, 5, 6]);
    assert_eq!(a.to_column_major(), [1.0, 4.0, 2.0, 5.0, 3.0, 6.0]);
    assert_eq!(Matrix::from_column_slice(2, 3, &a.to_column_major()), a);
    assert_eq!(Matrix::from_row_slice(2, 3, &a.to_row_major()), a);
    assert_eq!(Matrix::from_rows(a.columns()), a.transpose());
    assert_eq!(
        (a.column(3), a.get(2, 1), a.block(1..2, 1..3)),
        (None, None, integers(1, 2, &[5, 6]))
    );
    assert_eq!(&Matrix::identity(2) * &a, a);
    assert_eq!(&(&a + &a) - &(Scs105::from(3) * &a), -&a);
    a.set_row(0, &ScsVec::zeros(3));
    a.set_column(2, &ScsVec::from_f64_slice(&[7.0, 8.0]));
    a.set_block(0, 0, &integers(2, 1, &[9, 10]));
    a.set(1, 1, Scs::ONE);
    a *= Scs105::from(2);
    a -= &Matrix::filled(Scs::ONE, 2, 3);
    assert_eq!(a, integers(2, 3, &[17, -1, 13, 19, 1, 15]));
    assert_eq!(a.to_string(), "[17  -1  13]\n[19   1  15]");
    assert_eq!(format!("{:7.1e}", a.block(0..1, 0..2)), "[  1.7e1   -1.0e0]");

    // Blocks of eight are copied whole.
    let (mut wide, part) = (Matrix::zeros(1, 30), Matrix::from_fn(1, 11, |_, j| (j + 1).into()));
    for start in [8, 3] {
        wide.set_block(0, start, &part);
        assert!(wide.block(0..1, start..start + 11) == part && wide.get(0, 19) == Some(Scs::ZERO));
    }
}

#[test]
fn shapes_that_do_not_match_are_named() {
    let a = integers(2, 3, &[1; 6]);
    let cases: [(&dyn Fn(), &str); _] = [
        (&|| drop(a.symmetrize()), "2 × 3, and must be square"),
        (&|| drop(a.mul(&a)), "2 × 3 matrix by a 2 × 3"),
        (&|| drop(a.mul_add(&a.transpose(), &a)), "2 × 3 matrix to a 2 × 2"),
        (&|| drop(&a + &a.transpose()), "(2, 3) and (3, 2)"),
        (&|| drop(Matrix::from_column_slice(2, 2, &a.to_row_major())), "6 entries"),
        (&|| drop(Matrix::from_rows([ScsVec::zeros(2), ScsVec::zeros(1)])), "row 1 has 1 entries"),
        (&|| a.clone().set(2, 0, Scs::ONE), "(2, 0) is outside"),
        (&|| a.clone().set_row(0, &ScsVec::zeros(2)), "2 entries do not make a 1 × 3"),
        (&|| a.clone().set_block(1, 0, &a), "rows 1..3"),
        (&|| drop(Matrix::identity(2).lu().unwrap().solve_vec(&ScsVec::zeros(3))), "3 rows"),
    ];
    for (work, words) in cases {
        let message = panic_message(work);
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn an_empty_matrix_with_a_huge_side_is_answered_or_refused_at_once() {
    for side in [usize::MAX, usize::MAX / 64] {
        let (wide, none) = (Matrix::zeros(0, side), Matrix::default());
        assert_eq!(format!("{wide}{wide:9.3e}"), "");
        assert!(wide.to_column_major().is_empty() && wide.to_row_major().is_empty());
        assert!(wide.columns().len() == side && wide.column(side - 1) == Some(ScsVec::new()));
        let mut changed = Matrix::from_column_slice(0, side, &[]);
        changed.set_block(0, 0, &wide);
        changed.set_column(side - 1, &ScsVec::new());
        let results = [
            changed,
            &none * &wide,
            none.mul_add_round(&wide, &wide, Round::Up),
            #[cfg(feature = "rayon")]
            none.par_mul(&wide),
            -&(&wide - &wide).scale(Scs::PI),
            wide.map(Scs::exp).block(0..0, 0..side),
            none.lu().unwrap().solve(&wide),
            none.cholesky().unwrap().solve(&wide),
            none.qr().unwrap().solve(&wide),
        ];
        assert!(results.iter().all(|result| *result == wide));
        assert!(wide.lu().is_err() && wide.cholesky().is_err() && wide.qr().is_err());

        let too_large: [&dyn Fn() -> Matrix; 6] = [
            &|| wide.transpose(),
            &|| &Matrix::zeros(3, 0) * &wide,
            &|| &Matrix::zeros(1 << 22, 0) * &Matrix::zeros(0, 1 << 22),
            &|| Matrix::zeros(side, 0),
            &|| Matrix::from_row_slice(side, 0, &[]),
            &|| Matrix::identity(side),
        ];
        for work in too_large {
            assert!(panic_message(&|| drop(work())).contains("too large to hold"));
        }
    }
}

fn panic_message(work: &dyn Fn()) -> String {
    *catch_unwind(AssertUnwindSafe(work)).unwrap_err().downcast().unwrap()
}
