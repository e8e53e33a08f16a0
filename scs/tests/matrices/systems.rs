//! Solutions, fits and determinants against exact fractions.

use scs::{MatrixError, Scs, Scs209, ScsMatrix, ScsVec};
use scs_testing::Source;
use scs_testing::checks::systems::{check_fit, check_square};

type Matrix = ScsMatrix<5, 52>;

fn matrix(text: &str) -> Matrix {
    text.replace('/', "\n").parse().unwrap()
}

/// Dense, sparse or triangular, with entries that make zeros and ties likely.
fn random<const N: usize, const M: u32>(
    source: &mut Source,
    rows: usize,
    columns: usize,
) -> ScsMatrix<N, M> {
    let (pattern, kind) = (source.below(6), source.below(5));
    ScsMatrix::from_fn(rows, columns, |i, j| match (pattern, kind) {
        (0, _) if i != j => Scs::ZERO,
        (1, _) if i < j => Scs::ZERO,
        (2, _) if i != j && source.below(3) > 0 => Scs::ZERO,
        (_, 0) => source.between(-3, 3).into(),
        (_, 1) => source.pick(&[1.0, 2.0, -4.0, 6.0, 0.1]).into(),
        (_, 2) => Scs::from(source.between(1, 99)).sqrt(),
        (_, 3) => Scs::from(source.between(2, 99)).sqrt().mul_pow2(source.between(-12, 12)),
        _ => Scs::from(source.between(2, 99)).inv(),
    })
}

/// Any, or the rounded image of a vector with zeros in it, whose solution then has tiny entries.
fn right_side<const N: usize, const M: u32>(
    source: &mut Source,
    matrix: &ScsMatrix<N, M>,
    width: usize,
) -> ScsMatrix<N, M> {
    let (rows, columns) = matrix.shape();
    match source.below(3) {
        0 => matrix * &ScsMatrix::from_fn(columns, width, |_, _| source.between(-1, 2).into()),
        1 => ScsMatrix::from_fn(rows, width, |_, _| source.at_exponent(-60, 60)),
        _ => random(source, rows, width),
    }
}

fn scaled<const N: usize, const M: u32>(
    matrix: &ScsMatrix<N, M>,
    rows: &[i32],
    columns: &[i32],
) -> ScsMatrix<N, M> {
    ScsMatrix::from_fn(matrix.shape().0, matrix.shape().1, |i, j| {
        matrix.get(i, j).unwrap().mul_pow2(rows[i] + columns[j])
    })
}

scs_testing::for_formats!(random_systems: n3_m52 3 52; n5_m52 5 52, n5_m16 5 16, n3_m60 3 60);

fn random_systems<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let [rows, columns] = [(); 2].map(|()| 1 + source.below(7) as usize);
        let (reach, width) = (source.pick(&[0, 0, 100, 3000]), source.pick(&[1, 1, 6]));
        let [down, across] = [(); 2].map(|()| [(); 7].map(|()| source.between(-reach, reach)));
        let [square, oblong] =
            [rows, columns].map(|columns| random::<N, M>(&mut source, rows, columns));
        let [right, observed] = [&square, &oblong]
            .map(|matrix| scaled(&right_side(&mut source, matrix, width), &down, &[0; 6]));
        let [square, oblong] = [square, oblong].map(|matrix| scaled(&matrix, &down, &across));
        // Rounding can leave dependent rows one ulp from singular, and only that may be refused.
        let is_excused = |matrix: &ScsMatrix<N, M>, error| {
            let unscaled = scaled(matrix, &down.map(|scale| -scale), &across.map(|scale| -scale));
            matches!(error, MatrixError::IllConditioned { .. })
                && unscaled.determinant().unwrap().abs() < Scs::EPSILON.sqrt()
        };
        let refusal = check_square(&square, &right).err();
        assert!(
            refusal.is_none_or(|error| is_excused(&square, error)),
            "{refusal:?} for {square:?}, {right:?}"
        );
        let refusal = check_fit(&oblong, &observed).err();
        assert!(
            refusal.is_none_or(|error| rows == columns && is_excused(&oblong, error)),
            "{refusal:?} for {oblong:?}, {observed:?}"
        );
    };
    scs_testing::check::<N>(3000, property as fn(Source));
}

#[test]
fn reported_failures_of_bare_factorisations() {
    let solve = |a: &str, b: &str| {
        let (a, b) = (matrix(a), matrix(b));
        check_fit(&a, &b).unwrap();
        a.least_squares(&b.column(0).unwrap()).unwrap().to_f64_vec()
    };
    assert_eq!(solve("1 1e80 / 1 1", "1e80 / 2"), [1.0, 1.0]);
    assert_eq!(solve("2 1 1 / 1e80 3e80 1e80 / 1e160 1e160 4e160", "4 / 5e80 / 6e160"), [1.0; 3]);
    assert_eq!(solve("1 0 / 1 1 / 1e80 2e80", "1 / 2 / 6e80"), [0.4, 2.8]);
    assert_eq!(solve("-1 0", "-3"), [3.0, 0.0]);
    assert_eq!(matrix("1 2 / 1 2").determinant(), Ok(Scs::ZERO));

    // Partial pivoting doubles the last column at each step.
    let growing = Matrix::from_fn(300, 300, |i, j| {
        if i == j || j == 299 { 3 } else { -3 * i32::from(i > j) }.into()
    });
    let right = (&growing * &ScsVec::filled(Scs::ONE, 300)).iter().map(|sum| sum / 3.0).collect();
    assert_eq!(growing.solve_vec(&right), Ok(ScsVec::filled(Scs209::from(3).inv(), 300)));
}

#[test]
fn the_condition_may_reach_the_stated_limit() {
    for (order, bits) in [(2, 186), (12, 180), (12, 60)] {
        let mut a = Matrix::from_fn(order, order, |i, j| {
            Scs209::from(2 + i * order + j).sqrt().sin() + f64::from(i == j) * 4.0
        });
        a.set_row(
            1,
            &ScsVec::from_fn(order, |j| {
                a.get(0, j).unwrap() + a.get(1, j).unwrap().mul_pow2(-bits)
            }),
        );
        check_square(&a, &Matrix::identity(order)).unwrap();
        check_square(&a, &a.transpose().block(0..order, 0..1)).unwrap();
        check_fit(&a.block(0..order - 1, 0..order).transpose(), &Matrix::filled(Scs::PI, order, 1))
            .unwrap();
    }
    let hilbert = |order| Matrix::from_fn(order, order, |i, j| Scs209::from(i + j + 1).inv());
    check_square(&hilbert(24), &Matrix::filled(Scs::ONE, 24, 1)).unwrap();
    let error = hilbert(70).inverse().unwrap_err();
    assert!(
        matches!(error, MatrixError::IllConditioned { precision: 209, .. })
            && error.to_string().contains("wider format")
    );
}

/// Powers of the radix scale the answer exactly, so fractions need not hold these.
#[test]
fn scales_across_the_whole_range_are_never_refused() {
    let property = |mut source: Source| {
        let (order, width) = (1 + source.below(9) as usize, source.pick(&[1, 4]));
        let a =
            &random::<5, 52>(&mut source, order, order) + &Matrix::identity(order).scale(Scs::PI);
        let b = right_side(&mut source, &a, width);
        let [down, across, sides] =
            [(); 3].map(|()| [(); 9].map(|()| 52 * source.between(-2_000_000, 2_000_000)));
        let expected = scaled(&a.solve(&b).unwrap(), &across.map(|scale| -scale), &sides);
        assert_eq!(
            scaled(&a, &down, &across).solve(&scaled(&b, &down, &sides)),
            Ok(expected),
            "{a:?}"
        );
    };
    scs_testing::check::<5>(1000, property as fn(Source));
}

#[test]
fn weights_are_never_refused() {
    let (line, heights) = (matrix("1 0 / 1 1 / 1 2 / 1 2"), matrix("1 / 2 / 6 / 7"));
    // One heavy row, and then two that contradict each other.
    for (weights, expected) in
        [([0, 0, 52_000_000, -52_000_000], [0.4, 2.8]), ([0, 0, 5200, 5200], [0.3, 3.1])]
    {
        let fit = scaled(&line, &weights, &[0; 2])
            .least_squares(&scaled(&heights, &weights, &[0]).column(0).unwrap());
        assert_eq!(fit.map(|fit| fit.to_f64_vec()), Ok(expected.to_vec()));
    }
}

/// The normal equations are too ill-conditioned for this, and no entry of the answer sets a scale.
#[test]
fn a_fit_that_is_all_zeros_is_proved() {
    let design = scaled(&matrix("3 3 / 3 3 / 1 0"), &[0, 0, -260], &[0; 2]);
    check_fit(&design, &matrix("1 / -1 / 0")).unwrap();
}

/// The augmented system has a proved inverse here, and yet refining it gains nothing.
#[test]
fn a_stalled_refinement_hands_over() {
    let design: ScsMatrix<3, 52> = "1 0 -5.0706024009129180563467755585538e31
        -4.0564819207303349855093757313026e31 -4.0564819207303349855093757313026e31 7.2984294685549365856045293899993220739479618898e-48
        -4.0564819207303349855093757313026e31 -4.0564819207303349855093757313026e31 2.4308653429145084793531540425372e-63
        -2.4308653429145084793531500210079e-63 0 0"
        .parse()
        .unwrap();
    check_fit(&design, &ScsMatrix::from_fn(4, 1, |i, _| -Scs::from(i / 3))).unwrap();
}

#[test]
fn zeros_by_symmetry_are_proved_and_tiny_entries_are_not_zeros() {
    let order = 9;
    let general =
        Matrix::from_fn(order, order, |i, j| Scs209::from(2 + i * order + j).sqrt().sin());
    let mirrored = Matrix::from_fn(order, order, |i, j| {
        general.get(i, j).unwrap() + general.get(8 - i, 8 - j).unwrap()
    });
    let odd = Matrix::from_fn(order, 1, |i, _| Scs209::from(i as i32 - 4).cbrt());
    check_square(&mirrored, &odd).unwrap();
    assert_eq!(mirrored.solve(&odd).unwrap().get(4, 0), Some(Scs::ZERO));

    let chain = Matrix::from_fn(order, order, |i, j| {
        [Scs209::E, Scs209::PI.mul_pow2(-3000), Scs::ZERO][i.abs_diff(j).min(2)]
    });
    check_square(&chain, &Matrix::identity(order).block(0..order, 0..3)).unwrap();
    let far = Scs209::ONE.mul_pow2(-52_000_000);
    let coupled = Matrix::from_row_slice(2, 2, &[Scs209::from(3), far, far, Scs209::ONE]);
    let third = Scs209::from(3).inv();
    assert_eq!(
        coupled.inverse(),
        Ok(Matrix::from_row_slice(2, 2, &[third, -third * far, -third * far, Scs::ONE]))
    );
}

fn bell(distance: usize, width: f64) -> Scs209 {
    (-Scs209::from(distance * distance) / width).exp()
}

#[test]
fn entries_that_decay_are_solved() {
    // Exact fractions would take minutes, and twice the precision settles every rounding here.
    let kernel = Matrix::from_fn(120, 120, |i, j| bell(i.abs_diff(j), 1.0));
    let solution = kernel.solve_vec(&ScsVec::filled(Scs::ONE, 120)).unwrap();
    let lu = kernel.map(Scs::cast::<10, 52>).lu().unwrap();
    assert!(
        solution
            .iter()
            .eq(lu.solve_vec(&ScsVec::filled(Scs::ONE, 120)).iter().map(Scs::cast::<5, 52>))
    );
    let axis = ScsVec::from_fn(120, |i| u8::from(i == 3).into());
    assert_eq!(kernel.solve_vec(&kernel.column(3).unwrap()), Ok(axis));

    let chain = Matrix::from_fn(30, 30, |i, j| match j.checked_sub(i) {
        _ if i == 29 => Scs::ONE,
        Some(0) => scs::scs!(1e-300),
        Some(1) => (-3).into(),
        _ => Scs::ZERO,
    });
    check_square(&chain, &Matrix::identity(30).block(0..30, 29..30)).unwrap();
    check_square(&chain, &Matrix::identity(30).block(0..30, 27..30)).unwrap();

    let wobble = |rows| Matrix::from_fn(rows, 1, |t, _| (1 + t % 3).into());
    let decay = Matrix::from_fn(4000, 2, |t, j| (-Scs209::from(t * j)).exp());
    check_fit(&decay, &wobble(4000)).unwrap();
    let peaks = Matrix::from_fn(1000, 3, |t, j| bell(t.abs_diff(200 + 300 * j), 50.0));
    check_fit(&peaks, &wobble(1000)).unwrap();
    check_fit(&peaks.transpose(), &wobble(3)).unwrap();
    // Only the whole of each sum proves these zeros.
    let fit = peaks.least_squares(&peaks.column(1).unwrap());
    assert_eq!(fit.map(|fit| fit.to_f64_vec()), Ok(vec![0.0, 1.0, 0.0]));
}

/// What is cut from the sums must never decide a rounding.
#[test]
fn entries_of_scattered_sizes() {
    let property = |mut source: Source| {
        let [rows, columns] = [(); 2].map(|()| 1 + source.below(5) as usize);
        let step = source.pick(&[100, 450, 2000]);
        let mut scattered = |rows, columns| {
            let near_one = random::<3, 52>(&mut source, rows, columns);
            ScsMatrix::from_fn(rows, columns, |i, j| {
                let entry = near_one.get(i, j).unwrap();
                if i == j { entry + 40.0 } else { entry.mul_pow2(-step * source.between(0, 4)) }
            })
        };
        let (a, b) = (scattered(rows, columns), scattered(rows, 1));
        check_fit(&a, &b).unwrap();
        check_fit(&a, &(&a * &ScsMatrix::from_fn(columns, 1, |i, _| (i % 3).into()))).unwrap();
    };
    scs_testing::check::<3>(600, property as fn(Source));
}

#[test]
fn a_right_side_may_span_the_range_and_limits_are_named() {
    let [huge, tiny] = [1, -1].map(|sign| Scs209::ONE.mul_pow2(sign * 268_435_000));
    let solve =
        |a: &Matrix, b: [Scs209; 2]| a.solve_vec(&ScsVec::from_slice(&b)).map(|x| x.to_vec());
    assert_eq!(solve(&matrix("1 1 / 0 1"), [huge, tiny]), Ok(vec![huge, tiny]));
    assert_eq!(solve(&matrix("1 1 / 0 1"), [tiny, huge]), Ok(vec![-huge, huge]));
    assert_eq!(solve(&matrix("3 1 / 0 7"), [huge, tiny]), Ok(vec![huge / 3.0, tiny / 7.0]));
    let crossed = Matrix::from_row_slice(2, 2, &[huge, tiny, tiny, huge]);
    assert_eq!(solve(&crossed, [huge, huge]), Err(MatrixError::RangeLimit));
}

scs_testing::if_full! {
    /// Large enough for its steps to go through a shorter format.
    #[test]
    fn a_long_format() {
        let source = &mut Source(1);
        let a = ScsMatrix::<11, 52>::from_fn(33, 33, |_, _| source.between(-99, 99).into());
        check_square(&a, &ScsMatrix::from_fn(33, 1, |_, _| source.at_exponent(-5, 5))).unwrap();
    }
}

#[test]
fn bad_input_is_an_error() {
    use MatrixError::*;
    let two = Matrix::identity(2);
    let column = |values: &[Scs209]| ScsVec::from_iter(values.iter().copied());
    let (ones, huge) = (column(&[Scs::ONE; 2]), column(&[Scs::ONE, Scs::MAX]));
    for (result, error, words) in [
        (matrix("1 2").solve_vec(&ones), NotSquare { rows: 1, columns: 2 }, "square"),
        (matrix("1 2").least_squares(&ones), RightSideRows { rows: 2, expected: 1 }, "has 2 rows"),
        (matrix("1 / nan").least_squares(&ones), NotFinite { row: 1, column: 0 }, "NaN"),
        (
            two.solve_vec(&column(&[Scs::ONE, Scs::INFINITY])),
            RightSideNotFinite { row: 1, column: 0 },
            "right side",
        ),
        (two.scale(0.5.into()).solve_vec(&huge), OutOfRange { row: 1, column: 0 }, "out of range"),
        (
            two.scale(Scs::MAX).solve_vec(&column(&[1e-30.into(); 2])),
            OutOfRange { row: 0, column: 0 },
            "scale",
        ),
        (matrix("1 2 3 / 2 4 6").least_squares(&ones), Singular { column: 1 }, "that row"),
    ] {
        assert_eq!(result, Err(error));
        assert!(error.to_string().contains(words), "{error}");
    }
    assert_eq!(two.scale(Scs::MAX).determinant(), Err(OutOfRange { row: 0, column: 0 }));
    assert_eq!(
        (Matrix::default().inverse(), Matrix::default().determinant()),
        (Ok(Matrix::default()), Ok(Scs::ONE))
    );
    assert_eq!(Matrix::zeros(0, 2).least_squares(&ScsVec::new()), Ok(ScsVec::zeros(2)));
}

#[test]
fn no_values_make_it_panic_or_hang() {
    let property = |mut source: Source| {
        let [rows, columns] = [(); 2].map(|()| 1 + source.below(3) as usize);
        let mut any = |rows, columns| {
            ScsMatrix::<3, 52>::from_fn(rows, columns, |_, _| {
                source.value().clamp(Scs::MIN, Scs::MAX).max(Scs::MIN)
            })
        };
        let (a, b) = (any(rows, columns), any(rows, 1).column(0).unwrap());
        assert!(a.least_squares(&b).iter().flatten().chain(a.determinant()).all(Scs::is_finite));
    };
    scs_testing::check::<3>(300, property as fn(Source));
}
