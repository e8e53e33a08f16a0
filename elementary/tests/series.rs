//! The series engine against MPFR.

use rug::float::Constant;
use rug::ops::Pow;
use rug::{Float, Integer};
use scs::{Round, Scs, Scs209};
use scs_elementary::series::{
    self, Enclosure, Hypergeometric, IBig, RBig, SeriesError, UBig, ratio,
};
use scs_testing::Source;
use scs_testing::check;
use scs_testing::oracle::{Real, assert_rounds, assert_rounds_as};
use std::cmp::Ordering;

fn exact(integer: &IBig, exponent: i64) -> Float {
    let integer = Integer::from_str_radix(&format!("{integer:x}"), 16).unwrap();
    Float::with_val(integer.significant_bits().max(1), integer) << exponent as i32
}

/// `reference` is far more precise than the enclosure, which must be within `2^width`.
#[track_caller]
fn assert_encloses(enclosure: &Enclosure, reference: &Float, width: i64) {
    let [lower, upper] =
        [enclosure.lower(), enclosure.upper()].map(|end| exact(&end, enclosure.exponent()));
    assert!(lower <= *reference && *reference <= upper, "{:.30}", reference);
    assert!(exact(&(enclosure.upper() - enclosure.lower()), enclosure.exponent() - width) <= 1);
}

fn pfq(
    upper: &[(i64, u64)],
    lower: &[(i64, u64)],
    z: (i64, u64),
) -> Result<Hypergeometric, SeriesError> {
    let rational = |&(p, q): &(i64, u64)| ratio(p, q);
    Hypergeometric::new(upper.iter().map(rational), lower.iter().map(rational), rational(&z))
}

#[test]
fn constants_and_functions_up_to_500_000_bits() {
    for bits in [0, 1, 64, 5_000, 50_000].into_iter().chain(scs_testing::IS_FULL.then_some(500_000))
    {
        let (precision, width) = (bits as u32 + 300, -(bits as i64));
        assert_encloses(
            &series::pi(bits).unwrap(),
            &Float::with_val(precision, Constant::Pi),
            width,
        );
        assert_encloses(
            &series::ln_2(bits).unwrap(),
            &Float::with_val(precision, Constant::Log2),
            width,
        );
        let long: IBig = (IBig::from(-19) << bits) / 7;
        let (x, reference) =
            (RBig::from_parts(long.clone(), UBig::ONE << bits), exact(&long, width));
        assert_encloses(
            &series::exp(&x, bits).unwrap(),
            &Float::with_val(precision, reference.exp_ref()),
            width - 2,
        );
        let (sin, cos) = series::sin_cos(&x, bits).unwrap();
        assert_encloses(&sin, &Float::with_val(precision, reference.sin_ref()), width);
        assert_encloses(&cos, &Float::with_val(precision, reference.cos_ref()), width);
    }
}

#[test]
fn functions_of_any_rational() {
    let property = |mut source: Source| {
        let (p, q, bits) =
            (source.hard_word(64) as i64, source.hard_word(64).max(1), source.below(400) as usize);
        let (x, reference) = (ratio(p, q), Float::with_val(2000, p) / q);
        let (sin, cos) = series::sin_cos(&x, bits).unwrap();
        assert_encloses(&sin, &reference.clone().sin(), -(bits as i64));
        assert_encloses(&cos, &reference.clone().cos(), -(bits as i64));
        if reference.clone().abs() < 1e8 {
            let reference = reference.exp();
            assert_encloses(
                &series::exp(&x, bits).unwrap(),
                &reference,
                reference.get_exp().unwrap() as i64 - bits as i64,
            );
        }
    };
    check::<3>(300, property as fn(Source));
}

fn rounds_correctly<const N: usize, const M: u32>() {
    #[track_caller]
    fn compare<const N: usize, const M: u32>(
        series: Result<Hypergeometric, SeriesError>,
        reference: Float,
    ) {
        let series = series.unwrap();
        let twin = |mode| series.round::<N, M>(mode).unwrap();
        assert_rounds(&reference, twin(Round::NearestEven).0, twin, &series);
    }
    let property = |mut source: Source| {
        let p = source.between(1, 900) as i64 * source.pick(&[1, -1]);
        let real = |q: u64| Float::with_val(4 * N as u32 * M, p) / q;
        let (x, small) = (real(7), real(1009));
        compare::<N, M>(pfq(&[], &[], (p, 7)), x.clone().exp());
        compare::<N, M>(pfq(&[], &[(1, 1)], (-p * p, 196)), x.clone().j0());
        let root_pi = Float::with_val(x.prec(), Constant::Pi).sqrt();
        compare::<N, M>(
            pfq(&[(1, 2)], &[(3, 2)], (-p * p, 97 * 97)),
            real(97).erf() * root_pi / real(97) / 2,
        );
        compare::<N, M>(
            pfq(&[(1, 1), (1, 1)], &[(2, 1)], (-p, 1009)),
            small.clone().ln_1p() / &small,
        );
        compare::<N, M>(pfq(&[(1, 1); 3], &[(2, 1); 2], (p, 1009)), small.clone().li2() / &small);
        compare::<N, M>(pfq(&[(-p, 7)], &[], (-1, 3)), (Float::with_val(x.prec(), 4) / 3u8).pow(x));
    };
    check::<N>(20, property as fn(Source));
}

scs_testing::for_formats!(rounds_correctly: n3_m52 3 52; n8_m30 8 30);

#[test]
fn exact_sums_do_not_loop() {
    for (series, sum) in [
        (pfq(&[], &[], (0, 1)), 1.0),
        (pfq(&[(-2, 1), (1, 3)], &[(-2, 1)], (3, 1)), 4.0),
        (pfq(&[(-3, 1), (1, 1), (1, 1)], &[], (1, 2)), 1.0 - 1.5 + 3.0 - 4.5),
        (pfq(&[(-5, 1)], &[], (1, 1)), 0.0),
        (pfq(&[(1, 1)], &[], (1, 3)), 1.5),
        (pfq(&[(-3, 2)], &[], (3, 4)), 0.125),
        (pfq(&[(-1001, 2)], &[], (3, 4)), 0.5f64.powi(1001)),
        (pfq(&[(1, 2), (5, 7)], &[(5, 7)], (8, 9)), 3.0),
        (pfq(&[(2, 1)], &[(1, 1)], (-1, 1)), 0.0),
        (pfq(&[(2, 1), (2, 1)], &[(1, 1)], (1, 2)), 12.0),
    ] {
        for mode in Round::ALL {
            assert_eq!(
                series.as_ref().unwrap().round(mode),
                Ok((Scs209::from(sum), Ordering::Equal)),
                "{series:?}"
            );
        }
    }
    // (1 − z)^1 with z = −2^-105 is a tie at 105 bits.
    let tie =
        Hypergeometric::new([-RBig::ONE], [], RBig::from_parts(IBig::NEG_ONE, UBig::ONE << 105))
            .unwrap();
    assert_eq!(tie.round::<3, 52>(Round::NearestEven), Ok((Scs::ONE, Ordering::Less)));
    assert_eq!(tie.round::<3, 52>(Round::NearestAway), Ok((Scs::ONE.next_up(), Ordering::Greater)));
    // 2F1(1/2, 1; 2; 8/9) is 3/2, by an identity that the engine does not know.
    assert_eq!(
        pfq(&[(1, 2), (1, 1)], &[(2, 1)], (8, 9)).unwrap().round::<3, 52>(Round::Up),
        Err(SeriesError::Undecided)
    );
    // 2F2(3, 3; 2, 2; −1) is 0.
    let error =
        pfq(&[(3, 1); 2], &[(2, 1); 2], (-1, 1)).unwrap().round::<3, 52>(Round::Up).unwrap_err();
    assert!(error.to_string().contains("not proved"), "{error}");
}

/// Its terms would grow again if it went on.
#[test]
fn a_divergent_kind_of_series_that_ends_has_a_sum() {
    let series = pfq(&[(-9, 1), (1, 1), (1, 1)], &[], (1, 1 << 60)).unwrap();
    let step = |sum: Scs<20, 52>, n: i32| (sum * f64::from((n - 9) * (n + 1))).mul_pow2(-60) + 1.0;
    let exact = (0..9).rev().fold(Scs::ONE, step);
    assert_eq!(series.round::<3, 52>(Round::Up), Ok(exact.cast_round(Round::Up)));
}

#[test]
fn errors_name_the_cause() {
    let sum = |series: Result<Hypergeometric, _>| series?.enclose(1000);
    let long = RBig::from_parts((IBig::ONE << 1_000_000) + 1, UBig::ONE << 1_000_000);
    for (result, error, words) in [
        (sum(pfq(&[(1, 1); 2], &[], (1, 1000))), SeriesError::Divergent, "diverges"),
        (sum(pfq(&[(1, 2)], &[], (-3, 2))), SeriesError::Divergent, "diverges"),
        (sum(pfq(&[(1, 1); 2], &[(2, 1)], (1, 1))), SeriesError::Divergent, "diverges"),
        (sum(pfq(&[(1, 1); 2], &[(2, 1)], (-1, 1))), SeriesError::OnCircleOfConvergence, "circle"),
        (
            sum(pfq(&[(-4, 1)], &[(1, 2), (-3, 1)], (1, 2))),
            SeriesError::Pole { parameter: 1 },
            "lower parameter 1",
        ),
        (sum(pfq(&[], &[], (1 << 40, 1))), SeriesError::TooManyTerms, "2000000 terms"),
        (sum(pfq(&[(1, 2)], &[], (999_999, 1_000_000))), SeriesError::TooManyTerms, "terms"),
        (sum(Hypergeometric::new([], [], long)), SeriesError::TooManyBits, "bits"),
        (series::pi(usize::MAX), SeriesError::TooManyBits, "bits"),
        (series::exp(&ratio(i64::MAX, 1), 10), SeriesError::TooManyBits, "bits"),
        (series::exp(&ratio(1, 3), 1 << 26), SeriesError::TooManyBits, "bits"),
        (
            series::sin_cos(&ratio(100, 1), 1 << 27).map(|(sin, _)| sin),
            SeriesError::TooManyBits,
            "bits",
        ),
    ] {
        assert_eq!(result, Err(error));
        assert!(error.to_string().contains(words));
    }
}

/// Reads `upper parameters;lower parameters;argument`, each a fraction or as in `1e-400`.
fn inputs(text: &str) -> [Vec<RBig>; 3] {
    let rational = |text: &str| match text.split_once('e') {
        Some((factor, power)) => {
            let scale = RBig::from(UBig::from(10u8).pow(power.trim_matches('-').parse().unwrap()));
            let factor: RBig = factor.parse().unwrap();
            if power.starts_with('-') { factor / scale } else { factor * scale }
        }
        None => text.parse().unwrap(),
    };
    let mut lists = text.split(';').map(|list| list.split_whitespace().map(rational).collect());
    std::array::from_fn(|_| lists.next().unwrap())
}

/// Checks every mode against the exact fraction that the first `count` terms sum to. Any later
/// terms must be too small to matter.
#[track_caller]
fn assert_rounds_as_first_terms([upper, lower, z]: [Vec<RBig>; 3], count: usize) {
    let product = |list: &[RBig], k: usize| {
        list.iter().fold(RBig::ONE.relax(), |product, x| product * (x + RBig::from(k)).relax())
    };
    let last = (0..count - 1).take_while(|&k| !product(&upper, k).is_zero()).count();
    let sum = (0..last).rfold(RBig::ONE.relax(), |later, k| {
        later * z[0].as_relaxed() * product(&upper, k) / product(&lower, k) / UBig::from(k + 1)
            + UBig::ONE
    });
    let (p, q) = (exact(sum.numerator(), 0), exact(sum.denominator().as_ibig(), 0));
    let series = Hypergeometric::new(upper, lower, z[0].clone()).unwrap();
    let twin = |mode| series.round::<5, 52>(mode).unwrap();
    assert_rounds_as(&Real::new(260, &p / &q), twin(Round::NearestEven).0, twin, &series);
}

#[test]
fn series_that_end_equal_exact_fractions() {
    let property = |mut source: Source| {
        let last = source.pick(&[1, 1, 2, 2, 5, 5, 12, 30, 100]);
        let mut parameters = vec![RBig::from(-last)];
        let (uppers, lowers) = (1 + source.below(3) as usize, source.below(3) as usize);
        while parameters.len() < uppers + lowers {
            let earlier = parameters[source.below(parameters.len() as u64) as usize].clone();
            let tiny = RBig::from_parts(IBig::ONE, UBig::from(source.pick(&[2u8, 10])).pow(300));
            parameters.push(match source.below(6) {
                0 => earlier,
                1 => earlier + RBig::from(source.between(-3, 3)),
                2 => earlier + RBig::from(source.between(-1200, 1200)),
                3 => tiny + RBig::from(source.between(-1, 1)),
                _ => ratio(source.between(-40, 40).into(), source.pick(&[1, 1, 2, 3])),
            });
        }
        let dyadic = ratio(source.between(-9, 9).into(), 1 << source.pick(&[0, 1, 3, 60]));
        let z = [RBig::ONE, RBig::NEG_ONE, ratio(1, 2), dyadic][source.below(4) as usize].clone();
        let lower = parameters.split_off(uppers);
        match Hypergeometric::new(parameters.clone(), lower.clone(), z.clone()) {
            Ok(_) => assert_rounds_as_first_terms([parameters, lower, vec![z]], last as usize + 1),
            Err(SeriesError::Pole { parameter }) => {
                let pole = &lower[parameter];
                assert!(pole.is_int() && (RBig::from(1 - last)..=RBig::ZERO).contains(pole));
            }
            Err(error) => panic!("{error}"),
        }
    };
    check::<3>(1000, property as fn(Source));
}

#[test]
fn identities_are_not_used_where_they_fail() {
    for text in [
        "-100 1101;1000;1",
        "2 -400;-400;1/2",
        "-1 1e-120;-1;1",
        "-400;-400;1e-50",
        "-300 1/2;-300;3/4",
        "-200;;2",
    ] {
        assert_rounds_as_first_terms(inputs(text), 402);
    }
}

#[test]
fn tiny_and_huge_inputs_take_few_terms() {
    for (text, count) in [
        (";;1e-4000", 3),
        (";1/3;-1e-4000", 3),
        ("1e-4000;;1/2", 3),
        ("1e-2000 1e-2000;1e2000;1e-2000", 3),
        (";1e400;1e400", 70),
        ("1e400;;1e-400", 70),
        ("1e200 1e200;1e400;1/2", 70),
        ("-1e400 1/3;1e400;1/1024", 40),
        ("1e-400;1e-400 1;1", 50),
        ("-1000000000 1;;1e-30", 10),
    ] {
        assert_rounds_as_first_terms(inputs(text), count);
    }
}

/// Summing up to these poles would pass the limits, but for the first.
#[test]
fn far_poles_are_crossed_without_summing() {
    for text in [
        "-832221/65536;-2444171/2;1068811/1024",
        "5/2;-20000000001/2;-1000000",
        ";-1/3e400;1e399",
        "1/3 1/2;-2000000001/2;2/5",
        "1;-20000000001/2 -1/3e50;1e55",
    ] {
        assert_rounds_as_first_terms(inputs(text), 80);
    }
    // Past this pole the terms grow far beyond the first.
    let [upper, lower, z] = inputs("1/3 1/2;-2000000001/2;3/5");
    let series = Hypergeometric::new(upper, lower, z[0].clone()).unwrap();
    assert_eq!(series.enclose(100), Err(SeriesError::TooManyTerms));
}

#[test]
#[ignore = "reads series-cases.txt from the folder that SCS_TEST_DATA names"]
fn public_cases() {
    let folder = std::env::var("SCS_TEST_DATA").expect("SCS_TEST_DATA names the data's folder");
    let text = std::fs::read_to_string(format!("{folder}/series-cases.txt")).unwrap();
    let cases: Vec<_> = text.lines().filter(|line| !line.starts_with('#')).collect();
    assert!(cases.len() > 3000);
    for line in cases {
        let (series, result) = line.split_once('|').unwrap();
        let ([upper, lower, z], (sum, side)) = (inputs(series), result.split_once(' ').unwrap());
        let got = Hypergeometric::new(upper, lower, z[0].clone())
            .and_then(|series| series.round::<5, 52>(Round::NearestEven));
        assert_eq!(got, Ok((sum.parse().unwrap(), side.parse::<i8>().unwrap().cmp(&0))), "{line}");
    }
}
