//! Integer operands, norms, other radices, and what the manual says of the varying precision.

use rug::{Float, float::Round as MpfrRound};
use scs::{
    LanesOf, MatrixOf, ParseMatrixErrorKind, Round, Scs, Scs105, Scs209, ScsDyn, ScsFormat, VecOf,
};
use scs_testing::Source;
use std::panic::catch_unwind;

type Vector = VecOf<Scs209>;
type Matrix = MatrixOf<Scs209>;

const COUNT: usize = if scs_testing::IS_FULL { 20_000 } else { 2000 };

/// With full digits or a few bits, within this many binades of 1.
fn value<const N: usize, const M: u32>(source: &mut Source, binades: i32) -> Scs<N, M> {
    let x = Scs::from(source.between(-99, 99)) / source.pick(&[1, 2, 7, 13]);
    x.mul_pow2(source.between(-binades, binades))
}

#[test]
fn an_integer_acts_as_its_value() {
    let source = &mut Source(1);
    for _ in 0..COUNT {
        let (x, word) = (value::<3, 52>(source, 70), source.word() >> source.below(64));
        let (n, signed) = (Scs105::from(word), Scs105::from(word as i64));
        let ours = [x + word, word - x, x * word as i64, word as i64 / x, x % word];
        let expected = [x + n, n - x, x * signed, signed / x, x % n];
        assert!(ours.iter().zip(&expected).all(|(a, b)| a.total_cmp(b).is_eq()), "{x} and {word}");
        assert_eq!(
            (x.partial_cmp(&word), n == word, n.next_up() > word),
            (x.partial_cmp(&n), true, true)
        );
    }
    let mut x = Scs209::from(9);
    x /= 2usize;
    x += [1i8, -1].iter().fold(Scs209::ZERO, |sum, n| sum + n);
    assert_eq!(
        [(x * 2).sqrt(), (x * 0.5).sqrt(), 1 - x, x * i64::MIN / i64::MIN],
        [3.0, 1.5, -3.5, 4.5]
    );
    assert_eq!((LanesOf::<Scs209>::splat(x) * 2).sqrt().extract(3), 3);
}

#[test]
fn generic_code_reaches_the_functions() {
    fn both<T: ScsFormat>(text: &str) -> [Scs209; 3] {
        let x: T = text.parse().unwrap();
        let column: VecOf<T> = [x].into_iter().collect();
        let square = (text.parse::<MatrixOf<T>>().ok().unwrap() * column).into_iter().sum::<T>();
        [(x * 2).gamma_round(Round::Up).0, x.zeta() + T::LN_2, square].map(ScsFormat::cast)
    }
    let x: Scs105 = "2.3".parse().unwrap();
    assert_eq!(
        both::<Scs105>("2.3"),
        [(x * 2).gamma_round(Round::Up).0, x.zeta() + Scs105::LN_2, x * x].map(Scs::cast::<5, 52>)
    );
}

#[test]
fn the_euclidean_norm_is_rounded_once() {
    let source = &mut Source(2);
    for _ in 0..COUNT {
        let (binades, scale) =
            (source.pick(&[0, 3, 300]), source.pick(&[0, 0, 51, -200_000_000, 200_000_000]));
        let v = Vector::from_fn(source.between(0, 5) as usize, |_| {
            value(source, binades).mul_pow2(scale)
        });
        let squares = v
            .iter()
            .fold(Float::new(3000), |sum, x| sum + Float::with_val(3000, x.to_rug()).square());
        assert_eq!(v.norm(), Scs209::from(&squares.sqrt()), "{v:?}");
    }
    // These are 3 and 4 times a value, whose 5 times is a tie. Any further term breaks it.
    for steps in [1, 3] {
        let x = 0.21875 + Scs209::EPSILON / 2 * steps;
        let [nearest, above] =
            [Round::NearestEven, Round::Up].map(|mode| x.mul_round(5.into(), mode).0);
        assert_eq!(
            [0.0, 1e-300].map(|more| Vector::from([x * 3, x * 4, more.into()]).norm()),
            [nearest, above]
        );
        assert_eq!(nearest == above, steps == 3);
    }
    let [max, least, nan] = [Scs209::MAX, Scs209::MIN_POSITIVE, Scs209::NAN];
    let norms = [[max, least], [max, max], [least, least], [nan, -Scs209::INFINITY]]
        .map(|pair| Vector::from(pair).norm());
    assert_eq!(norms, [max, Scs209::INFINITY, least * Scs209::SQRT_2, Scs209::INFINITY]);
    let v = Vector::from([Scs209::ONE, nan, max]);
    assert!(
        [v.norm(), v.norm_1(), v.norm_inf(), Matrix::from_rows([v]).norm_1()]
            .iter()
            .all(|norm| norm.is_nan())
    );
}

#[test]
fn vectors_and_matrices_work_by_value() {
    let (a, v) = (Matrix::from([[1, 2], [3, 4]]), Vector::from([0.5, -1.0]));
    assert_eq!((a.clone() + a.clone() - &a) * 2 / 4.0, Scs209::from(0.5) * a.clone());
    assert_eq!(-a.clone() * a.clone() * v.clone(), Vector::from([6.5, 14.5]));
    assert_eq!(1.0 - (v.clone() + &v) * v.clone() / 2 + -v.clone(), Vector::from([0.25, 1.0]));
    assert_eq!(
        (a.at(1, 0), v.at(1), Matrix::from([[1e100, 0.0], [0.0, -1e100]]).trace()),
        (3.into(), (-1).into(), 0.into())
    );
    assert!(catch_unwind(|| a.at(0, 2)).is_err() && catch_unwind(|| v.at(2)).is_err());
    assert_eq!(Matrix::zeros(0, usize::MAX).norm_1(), 0);
}

#[test]
fn a_vector_is_read_from_a_row_or_a_column() {
    let v = Vector::from([Scs209::PI, (-2).into(), Scs209::INFINITY]);
    let column = Vec::from_iter(v.iter().map(|x| x.to_string())).join("\r\n");
    for text in [
        v.to_string(),
        format!("{v:?}"),
        format!("{v:e}"),
        format!("\u{feff}height\r\n{column}\r\n"),
    ] {
        assert_eq!(text.parse(), Ok(v.clone()), "{text}");
    }
    assert_eq!(Vector::new().to_string().parse(), Ok(Vector::new()));
    let error = "1,5\n2,5\n3,5".parse::<Vector>().unwrap_err();
    assert_eq!(error.kind(), ParseMatrixErrorKind::NotAVector { rows: 3, columns: 2 });
}

#[test]
fn a_value_missing_from_an_end_of_a_row_is_refused() {
    for (text, line, column) in [
        (",1.5,2", 1, 1),
        ("1.5,2,\r\n", 1, 3),
        ("1.5\t2\t", 1, 3),
        ("1.5;2;\"\"", 1, 3),
        ("Heights,,\n1.5,2,", 2, 3),
        ("a,b,c\n,1.5,2", 2, 1),
    ] {
        let error = text.parse::<Vector>().unwrap_err();
        let found = (error.kind(), error.line(), error.column());
        assert_eq!(found, (ParseMatrixErrorKind::EmptyCell, line, column), "{text}");
    }
    for text in [",a,b,\n,1.5,2,", ",1.5,\n,2,", "\t1.5 2 \n"] {
        assert_eq!(text.parse(), Ok(Vector::from([1.5, 2.0])), "{text}");
    }
}

#[test]
fn any_radix_gives_mpfrs_digits() {
    let source = &mut Source(3);
    let modes = [
        (Round::NearestEven, MpfrRound::Nearest),
        (Round::Up, MpfrRound::Up),
        (Round::Zero, MpfrRound::Zero),
    ];
    for _ in 0..COUNT {
        let binades = source.pick(&[0, 8, 500, 200_000_000]);
        let (x, radix): (Scs209, _) = (value(source, binades), source.between(2, 36));
        let (count, (mode, their_mode)) = (source.pick(&[1, 2, 3, 20, 300]), source.pick(&modes));
        let text = format!("{:e}", x.significant(count).radix(radix as u32).mode(mode));
        assert_eq!(
            format!("{:e}", ScsDyn::new(260, x).significant(count).radix(radix as u32).mode(mode)),
            text
        );
        if let (negative, digits, Some(exponent)) =
            x.to_rug().to_sign_string_exp_round(radix, Some(count), their_mode)
            // On a tie in an odd radix, MPFR does not always take the even integer that its manual promises.
            && !(radix % 2 == 1 && mode == Round::NearestEven && x.fract().abs() == 0.5)
        {
            let (sign, mark) =
                (if negative { "-" } else { "" }, if radix > 10 { '@' } else { 'e' });
            assert_eq!(
                text.replace('.', ""),
                format!("{sign}{digits}{mark}{}", exponent - 1),
                "{x} in radix {radix}"
            );
        }
        let long = x.significant(262).radix(radix as u32).to_string();
        assert_eq!(Scs209::from_str_radix(&long, radix as u32), Ok(x));
    }
    assert_eq!(
        [0.0, f64::NAN, -0.625].map(|x| Scs209::from(x).significant(4).radix(2).to_string()),
        ["0.000", "NaN", "-0.1010"]
    );
    assert_eq!(
        [27.5, 28.5].map(|x| Scs209::from(x).significant(2).radix(19).to_string()),
        ["19"; 2]
    );
    assert!(catch_unwind(|| Scs209::ONE.significant(1).radix(37).to_string()).is_err());
}

#[test]
fn a_value_has_an_ulp_and_a_fraction() {
    let source = &mut Source(4);
    for x in
        (0..COUNT).map(|_| value::<5, 52>(source, 200_000_000)).chain([Scs209::ONE.next_down()])
    {
        let long = ScsDyn::new(300, x);
        assert_eq!(
            [x.ulp(), long.ulp().to_scs()],
            [x.abs().next_up() - x.abs(), (long.abs().next_up() - long.abs()).to_scs()]
        );
        assert_eq!([x.to_f64_exp(), long.to_f64_exp()], [x.to_rug().to_f64_exp(); 2]);
        let down = x.to_rug().to_f64_exp_round(MpfrRound::Down);
        assert_eq!(
            [x.to_f64_exp_round(Round::Down), long.to_f64_exp_round(Round::Down)],
            [down; 2]
        );
    }
    let ulps = [Scs209::MIN_POSITIVE, Scs209::MAX, Scs209::NEG_INFINITY].map(Scs209::ulp);
    assert_eq!(
        ulps,
        [Scs209::MIN_POSITIVE, Scs209::MAX - Scs209::MAX.next_down(), Scs209::INFINITY]
    );
}

#[test]
fn the_manual_lists_which_identities_hold() {
    let (source, mut failures) = (&mut Source(5), [0; 3]);
    for _ in 0..COUNT {
        let [a, b] = [(); 2]
            .map(|()| (Scs209::from(source.word()) / u64::MAX).mul_pow2(source.between(-3, 3)));
        let exact = |terms: &[Scs209]| scs::sum(terms) == 0;
        let (sum, product, near) = (a + b, a * b, a.next_up().next_up());
        let lost = (a - (sum - (sum - a))) + (b - (sum - a));
        assert!(
            sum == b + a
                && product == b * a
                && -a * b == -product
                && (a.next_up() + b >= sum)
                && a * 2f64.powi(52) / 2f64.powi(52) == a
        );
        assert!(
            exact(&[a, b, -sum, -lost])
                && scs::dot(&[a, product, a.mul_add(b, -product)], &[b, (-1).into(), (-1).into()])
                    == 0
        );
        assert!(a > 2 * b || b > 2 * a || exact(&[a, -b, b - a]));
        assert_eq!(a.midpoint(near), a.next_up());
        let holds = [a * 2 / 2 == a, (a..=near).contains(&((a + near) / 2)), (a * a).sqrt() == a];
        failures.iter_mut().zip(holds).for_each(|(count, holds)| *count += usize::from(!holds));
    }
    assert!(failures.iter().all(|&count| count > 0), "{failures:?}");
    // Dekker's three operations miss this sum's error.
    let b = Scs209::ONE.next_down().next_down();
    let (a, sum) = (b.next_up(), b.next_up() + b);
    assert_ne!(b - (sum - a), scs::sum(&[a, b, -sum]));
}
