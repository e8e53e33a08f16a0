use rug::ops::Pow;
use rug::{Float, Integer};
use scs::{Round, Scs, Scs209};
use scs_testing::Source;
use scs_testing::check;
use scs_testing::oracle::{assert_rounds, scientific, to_mpfr};

scs_testing::for_formats!(parsing: n5_m52 5 52; n3_m52 3 52, n20_m52 20 52, n5_m16 5 16, n3_m60 3 60, n136_m60 136 60);
scs_testing::for_formats!(printing: n5_m52 5 52; n3_m52 3 52, n20_m52 20 52, n5_m16 5 16, n3_m60 3 60, n136_m60 136 60);

fn check_parse<const N: usize, const M: u32>(text: &str, radix: u32) {
    let exact = Float::parse_radix(text, radix as i32).expect(text);
    let plain = Scs::<N, M>::from_str_radix(text, radix).expect(text);
    assert_rounds(
        exact,
        plain,
        |mode| Scs::from_str_radix_round(text, radix, mode).unwrap(),
        (radix, &text[..text.len().min(300)]),
    );
    assert!(radix != 10 || text.contains('@') || text.parse() == Ok(plain));
}

/// The midpoint above `value`, written out in full, as digits and a decimal exponent.
fn midpoint<const N: usize, const M: u32>(value: Scs<N, M>) -> (Integer, i32) {
    let sum = Float::with_val(2 * N as u32 * M, &to_mpfr(value) + &to_mpfr(value.next_up()));
    match (sum >> 1u32).to_integer_exp().expect("finite") {
        (whole, exponent @ 0..) => (whole << exponent, 0),
        (whole, exponent) => (whole * Integer::from(5).pow(exponent.unsigned_abs()), exponent),
    }
}

fn check_around<const N: usize, const M: u32>((digits, exponent): (Integer, i32), extra: u32) {
    let long = digits * Integer::from(10).pow(extra);
    for change in [-1, 0, 1] {
        check_parse::<N, M>(&format!("{}e{}", long.clone() + change, exponent - extra as i32), 10);
    }
}

fn parsing<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let any_radix = source.between(2, 36) as u32;
        let radix = source.pick(&[10, 10, 16, any_radix]);
        let length = source.pick(&[3, 30, 300, 3000]);
        let mut digits = || -> String {
            let filler = source.pick(&[0, radix - 1, u32::MAX]);
            let digit = |source: &mut Source| {
                if filler < radix && !source.one_in(30) {
                    filler
                } else {
                    source.below(radix.into()) as u32
                }
            };
            (0..=source.below(length))
                .map(|_| char::from_digit(digit(&mut source), radix).unwrap())
                .collect()
        };
        let (whole, fraction) = (digits(), digits());
        let reach = source.pick(&[30, 3000, 300_000_000 / radix.ilog2() as i32]);
        check_parse::<N, M>(
            &format!("-{whole}.{fraction}@{}", source.between(-reach, reach)),
            radix,
        );

        let index = source.between(-40, 40);
        check_around::<N, M>(
            midpoint(source.at_index::<N, M>(index)),
            source.pick(&[0, 1, 100, 2000]),
        );

        // A few digits more than the format has, from a value or a midpoint: where the first try must begin to doubt.
        let value = source.value::<N, M>();
        if value.is_normal() && value.next_up().is_normal() {
            let other = to_mpfr(source.pick(&[value, value.next_up()]));
            let boundary = Float::with_val(2 * N as u32 * M, to_mpfr(value) + other) >> 1u32;
            let digits = Scs::<N, M>::DIGITS as usize + source.below(45) as usize;
            check_parse::<N, M>(&boundary.to_string_radix(10, Some(digits)), 10);
        }

        // Very near a value, or half of it, at any exponent.
        let value = to_mpfr(source.value::<N, M>()) >> source.between(0, 1);
        if value.is_normal() {
            check_parse::<N, M>(
                &value.to_string_radix(radix as i32, Some(N * M as usize + 300)),
                radix,
            );
        }
    };
    check::<N>(250, property as fn(Source));
}

scs_testing::if_full! {
    #[test]
    fn a_very_long_midpoint_is_decided_by_its_last_digit() {
        check_around::<5, 52>(midpoint(Scs209::from(7).inv().mul_pow2(-200_000)), 5);
        check_around::<5, 52>(midpoint(Scs209::from(7).inv().mul_pow2(300_000)), 0);
        check_around::<5, 52>(midpoint(Scs209::ONE), 1_000_000);
    }
}

#[test]
#[ignore = "reads decimal-strings.txt from the folder that SCS_TEST_DATA names"]
fn public_decimal_strings() {
    let folder = std::env::var("SCS_TEST_DATA").expect("SCS_TEST_DATA names the data's folder");
    let lines = std::fs::read_to_string(format!("{folder}/decimal-strings.txt")).unwrap();
    let texts: Vec<_> = lines.lines().filter(|line| !line.starts_with('#')).collect();
    assert!(texts.len() > 1000);
    for text in texts {
        check_parse::<3, 52>(text, 10);
        check_parse::<5, 52>(text, 10);
        check_parse::<8, 30>(text, 10);
    }
}

fn printing<const N: usize, const M: u32>() {
    use rug::float::Round::{Down, Nearest, Up};
    let property = |mut source: Source| {
        let short =
            format!("{}e{}", source.hard_word(20), source.between(-40, 120)).parse().unwrap();
        for value in [source.value::<N, M>(), short, source.near(short)]
            .into_iter()
            .filter(|value| value.is_normal())
        {
            let exact = to_mpfr(value);
            let most = source.pick(&[8, 100, N as u64 * M as u64]);
            let places = source.below(most) as usize;
            assert_eq!(format!("{value:.places$e}"), scientific(&exact, places + 1, Nearest));
            if value.index().abs() < 100 {
                let scaled = Float::with_val(
                    N as u32 * M + 4 * places as u32,
                    &exact * &Integer::from(10).pow(places as u32),
                );
                let printed: Integer =
                    format!("{value:.places$}").replace('.', "").parse().unwrap();
                assert_eq!(printed, scaled.round_even());
            }

            let reads_back = |text: &String| text.parse() == Ok(value);
            let shortest = format!("{value:e}");
            let count =
                shortest.split('e').next().unwrap().bytes().filter(u8::is_ascii_digit).count();
            assert_eq!(
                [Nearest, Down, Up]
                    .map(|mode| scientific(&exact, count, mode))
                    .into_iter()
                    .find(reads_back),
                Some(shortest)
            );
            assert!(
                count == 1
                    || ![Down, Up]
                        .map(|mode| scientific(&exact, count - 1, mode))
                        .iter()
                        .any(reads_back)
            );
            assert!(
                [format!("{value}"), format!("{value:?}"), format!("{value:E}")]
                    .iter()
                    .all(reads_back)
            );
            for text in [format!("{value:x}"), format!("{value:X}")] {
                assert_eq!(
                    Scs::from_str_round(&text, Round::Up),
                    Ok((value, std::cmp::Ordering::Equal))
                );
            }
        }
    };
    check::<N>(600, property as fn(Source));
}

/// The convergents of `2^twos/10^tens` give values that agree with a decimal of their own length to
/// twice that length, on alternate sides. The first attempt cannot print them.
#[test]
fn values_very_near_a_decimal_print_on_the_right_side_of_it() {
    let (twos, tens) = (16_610u32, 5000u32);
    let (mut above, mut below): (Integer, Integer) =
        (Integer::from(1) << twos, Integer::from(10).pow(tens));
    let (mut before, mut significand) = (Integer::from(0), Integer::from(1));
    above %= &below;
    while significand.significant_bits() <= 209 {
        let exact = Float::with_val(209, &significand) << twos;
        for places in 0..70 {
            let expected = scientific(&exact, places + 1, rug::float::Round::Nearest);
            assert_eq!(format!("{:.places$e}", Scs209::from(exact.clone())), expected);
        }
        let (quotient, rest) = below.div_rem(above.clone());
        (below, above) = (above, rest);
        (before, significand) = (significand.clone(), quotient * significand + before);
    }
}
