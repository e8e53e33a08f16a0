//! Text rounds outward both ways, and storage loses nothing.

use crate::{interval, narrowed};
use scs::{Scs, Scs105, Scs209};
use scs_elementary::{Interval, IntervalError};
use scs_testing::Source;

const INF: f64 = f64::INFINITY;

#[test]
fn parsing_gives_the_tightest_enclosure() {
    let cases = [
        ("0.1", interval(0.1f64.next_down(), 0.1)),
        ("[ 0.1 ]", interval(0.1f64.next_down(), 0.1)),
        ("[0.1,0.3]", interval(0.1f64.next_down(), 0.3f64.next_up())),
        ("[-0x1.8p1, 2]", interval(-3.0, 2.0)),
        ("1e99999999999999999999", interval(f64::MAX, INF)),
        ("-1e-400", interval(-f64::from_bits(1), 0.0)),
        ("[1,]", interval(1.0, INF)),
        ("[-Infinity, 1]", interval(-INF, 1.0)),
        ("[,]", Interval::ENTIRE),
        ("[Entire]", Interval::ENTIRE),
        ("[ ]", Interval::EMPTY),
        ("[empty]", Interval::EMPTY),
    ];
    for (text, expected) in cases {
        assert_eq!(
            [text.parse().unwrap(), narrowed::<5, 52>(text.parse().unwrap())],
            [expected; 2],
            "{text}"
        );
    }
}

#[test]
fn bad_text_is_refused_with_its_cause() {
    let error = |text: &str| text.parse::<Interval<f64>>().unwrap_err();
    assert_eq!(
        ["[2, 1]", "[1.00000000000000000001, 1]", "[inf, -inf]"].map(error),
        [IntervalError::Reversed; 3]
    );
    assert_eq!(["NaN", "[1, nan]"].map(error), [IntervalError::NotANumber; 2]);
    assert_eq!(["inf", "[inf,]", "[-inf, -inf]"].map(error), [IntervalError::Infinite; 3]);
    assert_eq!(["[", "[1, 2", "[1, 2)", "[1, 2] "].map(error), [IntervalError::Unclosed; 4]);
    for (text, cause) in [
        ("0,1", "decimal comma"),
        ("[1, 2, 3]", "second number"),
        ("[é, 1]", "first number"),
        ("", "empty"),
    ] {
        assert!(error(text).to_string().contains(cause), "{text}: {}", error(text));
    }
}

#[test]
fn layouts() {
    let x = interval(-0.125, 2.0 / 3.0);
    assert_eq!(format!("{x} {x:?}"), "[-0.125, 0.66666666666666663] [-0.125, 0.66666666666666663]");
    assert_eq!(
        format!("{x:.2} {x:+6.0} {x:.1e}"),
        "[-0.13, 0.67] [    -1,     +1] [-1.3e-1, 6.7e-1]"
    );
    assert_eq!(format!("{x:.1x}"), "[-0x1p-3, 0x1.5555555555555p-1]");
    assert_eq!(format!("{:.3}", interval(1e-300, 1e-300)), "[0.000, 0.001]");
    assert_eq!(format!("{:.1e}", interval(9.99, 9.99)), "[9.9e0, 1.0e1]");
    assert_eq!(
        format!("{} {}", interval(-0.0, INF), interval(1e20, 1e22)),
        "[0, inf] [1e20, 1e22]"
    );
    assert_eq!(Interval::<Scs209>::EMPTY.to_string(), "[empty]");
}

/// The printed ends enclose the value, and are the same or one unit of their last place apart.
#[test]
fn printing_is_outward_and_tight() {
    type Long = Scs<20, 52>;
    let source = &mut Source(5);
    for _ in 0..5000 {
        let value: Scs105 = if source.one_in(3) {
            Scs::from(source.between(-2000, 2000)) / 16.0
        } else {
            source.at_exponent(-150, 150)
        };
        let (x, places) = (Interval::point(value).unwrap(), source.between(0, 60));
        let precision = places as usize;
        for text in [format!("{x}"), format!("{x:.precision$}"), format!("{x:.precision$e}")] {
            assert!(x.is_subset(text.parse().unwrap()), "{text}");
            assert!(text.parse::<Interval<Long>>().unwrap().contains(value.cast()), "{text}");
        }
        let scaled = value.cast::<20, 52>() * Long::from(10).powi(places);
        let units = format!("{x:.precision$}").replace('.', "").parse();
        assert_eq!(units, Interval::new(scaled.floor(), scaled.ceil()), "{x:x} to {places}");
    }
}

#[test]
fn storage_is_exact_and_encloses_in_another_type() {
    let third = Interval::ONE / Interval::point(Scs209::from(3)).unwrap();
    let widest = Interval::new(Scs209::MIN_POSITIVE, Scs209::MAX).unwrap();
    for x in [third, widest, Interval::EMPTY, Interval::ENTIRE] {
        let stored = serde_json::to_string(&x).unwrap();
        assert_eq!(serde_json::from_str::<Interval<Scs209>>(&stored).unwrap(), x);
        assert_eq!(serde_json::from_str::<Interval<f64>>(&stored).unwrap(), narrowed(x));
    }
    assert_eq!(serde_json::to_string(&interval(-12.0, INF)).unwrap(), r#""[-0x1.8p3, inf]""#);
    for (stored, cause) in [(r#""[2, 1]""#, "above its upper"), ("[1, 2]", "in a string")] {
        assert!(
            serde_json::from_str::<Interval<f64>>(stored).unwrap_err().to_string().contains(cause)
        );
    }
}
