use rug::Float;
use rug::float::Constant;
use scs::{Round, Scs105, Scs209, ScsDyn};
use scs_testing::checks::dynamic::specials;
use scs_testing::checks::special::*;
use scs_testing::oracle::{Real, assert_rounds, assert_rounds_at, to_mpfr, widen_range};
use scs_testing::{IS_FULL, Source, check};
use std::cmp::Ordering;

/// Ordinary, whole or half, beside one of those, tiny or large.
pub fn argument(source: &mut Source, bits: u32) -> Float {
    let (least, most) = match source.below(10) {
        0 | 1 => return ScsDyn::new(bits, f64::from(source.between(-40, 40)) / 2.0).to_rug(),
        2 => {
            let centre = Float::with_val(9, source.between(1, 12));
            return source.float_near(&centre, bits);
        }
        3 => (-3 * bits as i32 - 200, 0),
        4 => (5, 14),
        5 => (0, 200),
        _ => (-3, 5),
    };
    let (exponent, length) = (source.between(least, most), source.pick(&[bits, bits, 2]));
    Float::with_val(bits, source.float_at(length, exponent))
}

#[test]
fn against_mpfr() {
    let property = |mut source: Source| {
        let most = source.pick(&[20, 70, 70, 300, 300, 700]);
        let bits = source.precision(most);
        for function in special_functions() {
            function.check_against_mpfr(&Vec::from_iter(
                (0..function.arity).map(|_| argument(&mut source, bits)),
            ));
        }
        let (order, x) = (source.between(-30, 30), argument(&mut source, bits.max(6)));
        for name in ["bessel_j", "bessel_y"] {
            assert!(
                special_function(name).check_against_mpfr(&[Float::with_val(6, order), x.clone()])
                    || x.get_exp().is_some_and(|exponent| !(-1000..=10).contains(&exponent))
            );
        }
    };
    check::<0>(800, property as fn(Source));
    for function in special_functions() {
        for x in specials(70) {
            function.check_against_mpfr(&[Float::with_val(2, 3), x][2 - function.arity.min(2)..]);
        }
    }
}

/// The arguments nearest to a zero, where all the bits of the first attempt cancel.
#[test]
fn beside_zeros() {
    for (name, order, start) in [
        ("digamma", None, 1.46),
        ("digamma", None, -7.69),
        ("ei", None, 0.37),
        ("li2", None, 12.6),
        ("airy_ai", None, -4.09),
        ("bessel_j", Some(0), 2.4),
        ("bessel_j", Some(3), 1001.4),
        ("bessel_y", Some(2), 3.38),
    ] {
        let function = special_function(name);
        let arguments = |x: &ScsDyn| {
            Vec::from_iter(order.map(|order| ScsDyn::new(9, order)).into_iter().chain([x.clone()]))
        };
        let at = |x: &ScsDyn| (function.plain)(&arguments(x));
        let mut x = ScsDyn::new(250, start);
        for _ in 0..12 {
            let step = ScsDyn::new(2, 1e-30);
            x = &x - at(&x) * &step / (at(&(&x + &step)) - at(&x));
        }
        assert!(at(&x).abs() < 1e-70, "{name}");
        for x in [x.next_down(), x.next_up(), x] {
            assert!(
                function.check_against_mpfr(&Vec::from_iter(arguments(&x).iter().map(Float::from)))
            );
        }
    }
}

/// `benches/src/answers.rs` describes the file.
#[test]
fn against_arb() {
    widen_range();
    let other = std::env::var("SCS_ARB_ANSWERS").map(|path| std::fs::read_to_string(path).unwrap());
    let lines = Vec::from_iter(other.as_deref().unwrap_or(include_str!("answers.txt")).lines());
    assert!(
        special_functions()
            .iter()
            .all(|function| lines.iter().any(|line| line.starts_with(function.name)))
    );
    for line in lines.into_iter().step_by(if IS_FULL { 1 } else { 3 }) {
        let (question, answer) = line.split_once(" = ").unwrap();
        let (name, arguments) = question.split_once(' ').unwrap();
        let read = |text: &str, bits| {
            Vec::from_iter(
                text.split(' ')
                    .map(|word| Float::with_val(bits, Float::parse_radix(word, 16).unwrap())),
            )
        };
        let inexact = |part: Float| {
            Real::from_truncated(
                part.clone(),
                if part < 0 { Ordering::Greater } else { Ordering::Less },
            )
        };
        let expected = Vec::from_iter(read(answer, 128).into_iter().map(inexact));
        for bits in [53, 126] {
            match name.strip_prefix("complex_") {
                None => special_function(name).assert_is(&expected[0], &read(arguments, bits)),
                #[cfg(feature = "complex")]
                Some(name) => check_complex(name, &read(arguments, bits), &expected),
                #[cfg(not(feature = "complex"))]
                Some(_) => {}
            }
        }
    }
}

#[cfg(feature = "complex")]
fn check_complex(name: &str, parts: &[Float], expected: &[Real]) {
    let z = scs::ScsComplex::new(ScsDyn::from(&parts[0]), ScsDyn::from(&parts[1]));
    let results = Round::ALL.map(|mode| match name {
        "gamma" => z.gamma_round(mode),
        "ln_gamma" => z.ln_gamma_round(mode),
        _ => z.zeta_round(mode),
    });
    for (j, expected) in expected.iter().enumerate() {
        let twin = |mode| {
            let (value, sides) = &results[Round::ALL.iter().position(|&own| own == mode).unwrap()];
            ([&value.re, &value.im][j].clone(), sides[j])
        };
        assert_rounds_at(
            expected,
            z.precision(),
            twin(Round::NearestEven).0,
            twin,
            (name, j, parts),
        );
    }
}

/// A longer precision takes other expansions and other kernels, and an `Scs` has a rounding of its own.
#[test]
fn every_precision_agrees() {
    let property = |mut source: Source| {
        widen_range();
        for function in special_functions() {
            let mut arguments =
                Vec::from_iter((0..function.arity).map(|_| argument(&mut source, 200)));
            if function.name == "beta_inc" {
                arguments.iter_mut().for_each(|x| x.abs_mut());
                arguments[2] = arguments[2].clone().min(&arguments[2].clone().recip());
            }
            if arguments[0].get_exp() > Some(14) && function.arity > 1 {
                continue;
            }
            let long = Vec::from_iter(arguments.iter().map(|x| ScsDyn::new(620, x)));
            let (value, side) = (function.twin)(&long, Round::Zero);
            if value.exponent().is_none_or(|exponent| exponent.abs() < ScsDyn::MAX_EXP)
                && side.is_eq() | value.is_normal()
            {
                function.assert_is(&Real::from_truncated(value.to_rug(), side), &arguments);
            }
        }
    };
    check::<0>(160, property as fn(Source));
}

#[test]
fn fixed_formats_counts_and_constants() {
    let mut source = Source(1);
    for _ in 0..40 {
        let [x, y] = [(); 2].map(|()| source.at_exponent::<5, 52>(-3, 5));
        assert_rounds(to_mpfr(x).zeta_ref(), x.zeta(), |mode| x.zeta_round(mode), x);
        assert_rounds(
            to_mpfr(x).gamma_inc_ref(&to_mpfr(y)),
            x.gamma_upper(y),
            |mode| x.gamma_upper_round(y, mode),
            (x, y),
        );
    }
    for n in (0..80).chain([170, 1000, 50_000]) {
        assert_rounds(
            Float::factorial(n),
            Scs209::factorial(n.into()),
            |mode| Scs209::factorial_round(n.into(), mode),
            n,
        );
        for k in [0, 1, 2, n / 3, n / 2, n, n + 1] {
            let (exact, [n, k]) = (rug::Integer::from(n).binomial(k), [n, k].map(u64::from));
            assert_rounds(
                &exact,
                Scs105::binomial(n, k),
                |mode| Scs105::binomial_round(n, k, mode),
                (n, k),
            );
        }
    }
    assert!(
        Scs209::factorial(u64::MAX).is_infinite()
            && Scs209::binomial(u64::MAX, 1 << 62).is_infinite()
    );
    assert_eq!(Scs209::CATALAN, Scs209::from(Float::with_val(400, Constant::Catalan)));
    for bits in [2, 100, 8000, 9000] {
        let twin = |mode| ScsDyn::catalan_round(bits, mode);
        assert_rounds_at(
            &Real::new(bits, Constant::Catalan),
            bits,
            ScsDyn::catalan(bits),
            twin,
            bits,
        );
    }
    assert!(special_function("airy_ai").check_against_mpfr(&[Float::with_val(9000, 0.5)]));
}
