//! Solutions, fits and determinants against exact fractions.

use rug::{Float, Integer, Rational};
use scs::{MatrixError, Scs, ScsMatrix};

type Table = Vec<Vec<Rational>>;

fn fraction<const N: usize, const M: u32>(value: Scs<N, M>) -> Rational {
    let whole = value.digits().iter().fold(Integer::new(), |sum, &digit| (sum << M) + digit);
    let shift = if value.is_zero() { 0 } else { (value.index() + 1 - N as i32) * M as i32 };
    Rational::from(if value.is_sign_negative() { -whole } else { whole }) << shift
}

fn table<const N: usize, const M: u32>(matrix: &ScsMatrix<N, M>) -> Table {
    matrix.rows().map(|row| row.iter().map(fraction).collect()).collect()
}

/// `a·bᵀ`.
fn dots(a: &Table, b: &Table) -> Table {
    let dot = |a: &Vec<Rational>, b: &Vec<Rational>| {
        a.iter().zip(b).map(|(x, y)| Rational::from(x * y)).sum()
    };
    a.iter().map(|a| b.iter().map(|b| dot(a, b)).collect()).collect()
}

/// The determinant and the solutions, by Gauss–Jordan elimination. `None` if it is singular.
fn eliminate(matrix: Table, right: Table) -> Option<(Rational, Table)> {
    let (order, mut determinant) = (matrix.len(), Rational::from(1));
    let mut rows: Table = matrix.into_iter().zip(right).map(|(a, b)| [a, b].concat()).collect();
    for k in 0..order {
        let found = (k..order).find(|&i| rows[i][k] != 0)?;
        rows.swap(k, found);
        determinant *= rows[k][k].clone() * if found == k { 1 } else { -1 };
        let pivot = Vec::from_iter(rows[k].iter().map(|entry| Rational::from(entry / &rows[k][k])));
        for row in rows.iter_mut().filter(|row| row[k] != 0) {
            let factor = row[k].clone();
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(entry, above)| *entry -= Rational::from(&factor * above));
        }
        rows[k] = pivot;
    }
    Some((determinant, rows.into_iter().map(|row| row[order..].to_vec()).collect()))
}

#[track_caller]
fn assert_nearest<const N: usize, const M: u32>(
    got: Scs<N, M>,
    exact: &Rational,
    place: impl std::fmt::Debug,
) {
    let distance = |value| (fraction(value) - exact).abs();
    let is_nearest = if *exact == 0 || got.is_zero() {
        *exact == 0 && got.is_zero() && got.is_sign_positive()
    } else {
        let is_even = got.digits()[N - 1] % 2 == 0;
        [got.next_down(), got.next_up()].into_iter().all(|other| {
            distance(got) < distance(other) || distance(got) == distance(other) && is_even
        })
    };
    assert!(
        is_nearest,
        "{got:x} is not the nearest to {:x} at {place:?}",
        Float::with_val(2 * N as u32 * M, exact)
    );
}

/// Checks an outcome against the exact answer, or its absence. Returns any error but `Singular`, which it has checked.
#[track_caller]
fn judge<const N: usize, const M: u32>(
    got: Result<ScsMatrix<N, M>, MatrixError>,
    exact: Option<Table>,
) -> Result<(), MatrixError> {
    assert_eq!(matches!(got, Err(MatrixError::Singular { .. })), exact.is_none(), "{got:?}");
    let Some(exact) = exact else { return Ok(()) };
    let got = got?;
    assert_eq!(got.shape().0, exact.len());
    for (i, (got, exact)) in got.rows().zip(exact).enumerate() {
        assert_eq!(got.len(), exact.len());
        got.iter()
            .zip(exact)
            .enumerate()
            .for_each(|(j, (got, exact))| assert_nearest(got, &exact, (i, j)));
    }
    Ok(())
}

/// Checks `solve` and `determinant` on a square matrix. Returns the first refusal.
#[track_caller]
pub fn check_square<const N: usize, const M: u32>(
    matrix: &ScsMatrix<N, M>,
    right: &ScsMatrix<N, M>,
) -> Result<(), MatrixError> {
    let (exact, solution) = eliminate(table(matrix), table(right)).unzip();
    let solved = judge(matrix.solve(right), solution);
    let got = matrix.determinant()?;
    let exact = exact.unwrap_or_default();
    let is_near = if got.is_zero() {
        exact == 0
    } else {
        fraction(got.next_down()) < exact && exact < fraction(got.next_up())
    };
    assert!(is_near, "the determinant is not {got:x}, for {matrix:?}");
    solved
}

/// Checks `least_squares` on the first column of `right`. Returns any refusal.
#[track_caller]
pub fn check_fit<const N: usize, const M: u32>(
    matrix: &ScsMatrix<N, M>,
    right: &ScsMatrix<N, M>,
) -> Result<(), MatrixError> {
    let column = right.column(0).expect("a right side");
    let rows = table(matrix);
    let columns = table(&matrix.transpose());
    let side = vec![Vec::from_iter(column.iter().map(fraction))];
    let exact = if rows.len() >= columns.len() {
        eliminate(dots(&columns, &columns), dots(&columns, &side)).map(|(_, fit)| fit)
    } else {
        let side = side[0].iter().map(|entry| vec![entry.clone()]).collect();
        eliminate(dots(&rows, &rows), side)
            .map(|(_, weights)| dots(&columns, &vec![weights.concat()]))
    };
    judge(matrix.least_squares(&column).map(|fit| ScsMatrix::from_rows([fit]).transpose()), exact)
}
