use rug::float::Round as Mpfr;
use rug::ops::Pow;
use rug::{Float, Integer};
use scs::{Round, ScsDyn};
use scs_testing::oracle::{Real, assert_rounds_at, scientific, widen_range};
use scs_testing::{Source, check};

fn check_parse(bits: u32, text: &str, radix: u32) {
    widen_range();
    let real = Real::new(bits, Float::parse_radix(text, radix as i32).expect(text));
    let twin = |mode| ScsDyn::from_str_radix_round(bits, text, radix, mode).expect(text);
    assert_rounds_at(
        &real,
        bits,
        ScsDyn::from_str_radix(bits, text, radix).expect(text),
        twin,
        (radix, text),
    );
}

#[test]
fn parsing() {
    let property = |mut source: Source| {
        widen_range();
        let (bits, any_radix) = (source.precision(3000), source.between(2, 36) as u32);
        let radix = source.pick(&[10, 10, 16, any_radix]);
        // A value or a midpoint, to a few digits, or to so many that it may be exact.
        let boundary = source.float(bits + 1) >> source.between(0, 2);
        if boundary.is_normal() {
            let digits = source.pick(&[
                2,
                20,
                bits as usize / 3,
                bits as usize / 3 + 20,
                3 * bits as usize + 300,
            ]);
            let (_, digits, exponent) =
                boundary.to_sign_string_exp(radix as i32, Some(digits.max(2)));
            for last in ["", "0001"] {
                check_parse(
                    bits,
                    &format!("-0.{digits}{last}@{}", exponent.expect("it is normal")),
                    radix,
                );
            }
        }
    };
    check::<0>(3000, property as fn(Source));
    for text in
        ["1e999999999999999999999", "1e-999999999999999999999", "-0", "inf", "NaN", "0e99999999999"]
    {
        check_parse(99, text, 10);
    }
}

#[test]
fn printing() {
    let property = |mut source: Source| {
        let bits = source.precision(3000);
        let short =
            ScsDyn::parse(bits, &format!("{}e{}", source.hard_word(20), source.between(-40, 120)))
                .unwrap()
                .to_rug();
        for x in [source.float(bits), source.float_near(&short, bits), short]
            .iter()
            .filter(|x| x.is_normal())
        {
            let (value, most) = (ScsDyn::from(x), source.pick(&[8, 100, bits.into()]));
            let places = source.below(most) as usize;
            assert_eq!(format!("{value:.places$e}"), scientific(x, places + 1, Mpfr::Nearest));
            assert_eq!(
                format!("{:e}", value.significant(places + 1).mode(Round::Up)),
                scientific(x, places + 1, Mpfr::Up)
            );
            if x.get_exp().is_some_and(|exponent| exponent.abs() < 5000) {
                let scaled = Float::with_val(
                    bits + 4 * places as u32,
                    x * Integer::from(10).pow(places as u32),
                );
                let printed: Integer =
                    format!("{value:.places$}").replace('.', "").parse().unwrap();
                assert_eq!(printed, scaled.round_even());
            }

            let reads_back = |text: &String| ScsDyn::parse(bits, text).unwrap() == value;
            let all = [
                format!("{value:e}"),
                format!("{value}"),
                format!("{value:?}"),
                format!("{value:x}"),
            ];
            assert!(all.iter().all(reads_back), "{all:?}");
            // Below the least value, all that is over half of it reads back, which its digits do not use.
            if x.get_exp() > Some(ScsDyn::MIN_EXP) {
                let count =
                    all[0].split('e').next().unwrap().bytes().filter(u8::is_ascii_digit).count();
                let fitting = |count| {
                    [Mpfr::Nearest, Mpfr::Down, Mpfr::Up]
                        .map(|mode| scientific(x, count, mode))
                        .into_iter()
                        .find(reads_back)
                };
                assert_eq!(fitting(count).as_ref(), Some(&all[0]), "{x:x} {bits}");
                assert!(count == 1 || fitting(count - 1).is_none(), "{x:x} {bits}");
            }
        }
    };
    check::<0>(3000, property as fn(Source));
}
