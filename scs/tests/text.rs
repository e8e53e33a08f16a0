//! Text against `f64`'s own behaviour, bad input, and literals.

use scs::{MAX_TEXT_LEN, ParseErrorKind as Kind, Scs, Scs105, Scs209, Scs989, scs};
use scs_testing::Source;
use scs_testing::check;

type Real = Scs209;

fn parse(text: &str) -> Real {
    text.parse().expect(text)
}

macro_rules! assert_prints_alike {
    ($double:expr, $($layout:literal),*) => {$(
        assert_eq!(format!($layout, Real::from($double)), format!($layout, $double));
    )*};
}

#[test]
fn a_double_prints_as_itself_at_any_precision() {
    let property = |mut source: Source| {
        let tie = source.between(-4000, 4000) as f64 / 32.0;
        for double in [f64::from_bits(source.word()), f64::from_bits(source.hard_word(64)), tie] {
            let most = source.pick(&[5, 30, 1200]);
            let places = source.below(most) as usize;
            assert_prints_alike!(
                double,
                "{:.places$}",
                "{:.places$?}",
                "{:.places$e}",
                "{:+040.places$E}"
            );
        }
    };
    check::<5>(3000, property as fn(Source));
}

#[test]
fn layout_is_as_for_f64() {
    for double in [
        0.0,
        1.0,
        0.5,
        123.625,
        1e15,
        1e16,
        1e22,
        0.5f64.powi(13),
        0.5f64.powi(14),
        f64::INFINITY,
        f64::NAN,
    ] {
        for double in [double, -double] {
            assert_prints_alike!(
                double, "{}", "{:?}", "{:#?}", "{:e}", "{:E}", "{:+}", "{:12}", "{:<12}", "{:é^13}"
            );
            assert_prints_alike!(
                double,
                "{:012}",
                "{:+012e}",
                "{:*<012.2}",
                "{:>+12?}",
                "{:.0}",
                "{:.0e}"
            );
        }
    }
}

#[test]
fn large_and_small_values_stay_short() {
    assert_eq!(format!("{:.3}", parse("99.9809")), "99.981");
    assert_eq!(parse("1e1000000").to_string(), "1e1000000");
    assert_eq!(format!("{:.2}", parse("-1e-1000000")), "-0.00");
    assert_eq!(
        [parse("1e308"), parse("2e308"), parse("5e-324"), parse("4e-324")]
            .map(|x| x.to_string().len()),
        [309, 5, 326, 6]
    );
    assert_eq!(format!("{:.1}", parse("9e9999")).len(), 10_002);
    assert_eq!(format!("{:.1}", parse("2e10000")), "2.0e10000");
    let huge = Scs209::ONE.mul_pow2(40_000);
    assert_eq!(format!("{huge:.0}"), format!("{huge:e}"));
    assert_eq!(format!("{huge:.64?}").parse(), Ok(huge));
    assert_eq!(format!("{huge:.100}"), format!("{huge:.100e}"));
    assert!(Real::MAX.to_string().len() < 100 && format!("{:.2}", Real::MAX).len() < 100);
    assert_eq!(format!("{:.65535}", Real::from(0.5)), format!("{:.65535}", 0.5));
    assert_eq!(format!("{:.65535e}", Real::from(3).inv()).len(), 65_540);
}

#[test]
fn hexadecimal() {
    let x = parse("-0x1.f8p3");
    assert_eq!(x, -15.75);
    assert_eq!(
        format!("{x:x} {x:X} {x:.1x} {x:.4x} {x:012x}"),
        "-0x1.f8p3 -0x1.F8P3 -0x1.0p4 -0x1.f800p3 -0x0001.f8p3"
    );
    assert_eq!(
        format!("{:x} {:.1x} {:.1x}", Real::ZERO, parse("0x1.28"), parse("0x1.281")),
        "0x0p0 0x1.2p0 0x1.3p0"
    );
    assert_eq!([parse("0X1E5"), parse("0x.8P+1")], [485.0, 1.0]);
}

#[test]
fn it_accepts_what_f64_accepts() {
    let property = |mut source: Source| {
        let parts = [
            "0", "1", "25", ".", ".", "e", "E", "+", "-", "inf", "INFinity", "NaN", " ", "_", "p",
            "@",
        ];
        let text: String = (0..source.below(6)).map(|_| source.pick(&parts)).collect();
        let bits = |double: f64| double.to_bits();
        assert_eq!(
            text.parse().ok().map(Real::to_f64).map(bits),
            text.parse().ok().map(bits),
            "{text:?}"
        );
    };
    check::<5>(50_000, property as fn(Source));
}

#[test]
fn extreme_exponents() {
    assert_eq!(parse("0099e-2"), parse("0.99"));
    assert_eq!(parse("1E9223372036854775807"), f64::INFINITY);
    assert!(parse("-1e-99999999999999999999999999").total_cmp(&Real::NEG_ZERO).is_eq());
    assert_eq!(parse("0e99999999999999999999"), 0.0);
    assert_eq!(parse(&format!("0.{}1e1000001", "0".repeat(1_000_000))), 1.0);
    assert_eq!(parse("0x1p99999999999999999999"), f64::INFINITY);
}

#[test]
fn errors_name_the_cause_and_the_position() {
    for (text, kind, position, advice) in [
        ("", Kind::Empty, 0, "empty"),
        ("1,5", Kind::Comma, 1, "decimal comma"),
        ("1,234.5", Kind::Comma, 1, "thousands"),
        ("1.234.567", Kind::DigitSeparator, 5, "thousands"),
        ("1'000", Kind::DigitSeparator, 1, "thousands"),
        ("12\u{202f}000", Kind::DigitSeparator, 2, "thousands"),
        ("1_000", Kind::DigitSeparator, 1, "separators"),
        (" 1", Kind::Whitespace, 0, "trim"),
        ("1.5\r\n", Kind::Whitespace, 3, "trim"),
        ("-inf ", Kind::Whitespace, 4, "trim"),
        ("\u{feff}1", Kind::InvisibleCharacter, 0, "byte-order mark"),
        ("−1", Kind::UnicodeMinus, 0, "Unicode minus"),
        ("1e−5", Kind::UnicodeMinus, 2, "Unicode minus"),
        ("1.5D+03", Kind::FortranExponent, 3, "Fortran"),
        ("1.5*^-30", Kind::PowerOfTen, 3, "'e' in place of '*^'"),
        ("1.5 × 10⁻³⁰", Kind::PowerOfTen, 3, "power of ten"),
        ("1.5*10**3", Kind::PowerOfTen, 3, "power of ten"),
        ("1.5`40.", Kind::PrecisionMark, 3, "remove the '`'"),
        ("1.``40.*^-30", Kind::PrecisionMark, 2, "any '*^'"),
        ("1.5L", Kind::TypeSuffix, 3, "suffix"),
        ("0x1.8p3f", Kind::TypeSuffix, 7, "suffix"),
        ("1.5e3f64", Kind::TypeSuffix, 5, "suffix"),
        ("1.5_dp", Kind::TypeSuffix, 3, "remove all of it"),
        ("1.5_16", Kind::TypeSuffix, 3, "remove all of it"),
        ("1._8\n", Kind::TypeSuffix, 2, "remove all of it"),
        ("1.5M", Kind::UnexpectedCharacter, 3, "'M'"),
        ("0.15-100", Kind::UnmarkedExponent, 4, "write 'e' before it"),
        ("-.15+100", Kind::UnmarkedExponent, 4, "write 'e' before it"),
        ("2026-12", Kind::UnexpectedCharacter, 4, "'-'"),
        ("1.5e3-1", Kind::UnexpectedCharacter, 5, "'-'"),
        ("mpf('1.5')", Kind::Wrapped, 0, "number inside"),
        ("np.float64(1.5)", Kind::Wrapped, 0, "number inside"),
        ("big\"1.5\"", Kind::Wrapped, 0, "number inside"),
        ("\"1.5\"", Kind::Wrapped, 0, "quotes"),
        ("(1.5)", Kind::MissingDigits, 0, "digit"),
        ("1e+", Kind::MissingExponent, 3, "exponent"),
        ("-.", Kind::MissingDigits, 2, "digit"),
        ("0x", Kind::MissingDigits, 2, "digit"),
        ("12€", Kind::UnexpectedCharacter, 2, "'€'"),
        (&"1".repeat(MAX_TEXT_LEN + 1), Kind::TooLong, MAX_TEXT_LEN, "2,000,000"),
    ] {
        let error = text.parse::<Real>().unwrap_err();
        assert_eq!((error.kind(), error.position()), (kind, position), "{text:.20}");
        assert!(
            error.to_string().contains(advice)
                && error.to_string().contains(&format!("position {position}")),
            "{error}"
        );
    }
}

#[test]
fn other_radices() {
    let read = Real::from_str_radix;
    assert_eq!(
        [read("1.1e2", 2), read("1.1p2", 8), read("1e2", 16), read("nan", 36)],
        [6.0, 4.5, 482.0, 30191.0].map(|x| Ok(x.into()))
    );
    assert!(read("nan", 16).unwrap().is_nan());
    assert_eq!(
        [read("1", 1), read("1", 37)].map(|result| result.unwrap_err().kind()),
        [Kind::InvalidRadix; 2]
    );
    assert_eq!(read("102", 2).unwrap_err().position(), 2);
}

#[test]
fn literals_equal_what_the_parser_gives() {
    macro_rules! compare {
        ($Format:ty: $($number:literal),*) => {$({
            const VALUE: $Format = scs!($number);
            let text = stringify!($number).replace(['"', '_', ' '], "");
            assert!(VALUE.total_cmp(&text.parse().unwrap()).is_eq(), "{text}");
        })*};
    }
    compare!(Scs209: 0.1, -1.5e-300, "0x1.8p3", 1_000.5, 7, -0.0, 1e80000000, 1e999999999, "-inf", 0x10, 123456789012345678901234567890123456789012);
    compare!(Scs989: 0.1, 1e-1000000);
    compare!(Scs<136, 60>: 0.1, 1e-5000);
    // 1 + 2^-105 is a tie; the second is just above it.
    const TIE: Scs105 = scs!(1.000000000000000000000000000000024651903288156618919116517665087069677287701097156968899071216583251953125);
    const ABOVE: Scs105 = scs!(1.0000000000000000000000000000000246519032881566189191165176650870696772877010971569688990712165832519531250000000000000000000001);
    assert_eq!([TIE, ABOVE], [Scs105::ONE, Scs105::ONE.next_up()]);

    fn tenth<const N: usize, const M: u32>() -> Scs<N, M> {
        scs!(0.1)
    }
    assert_eq!(tenth::<8, 30>(), Scs::<8, 30>::from(10).inv());
}
