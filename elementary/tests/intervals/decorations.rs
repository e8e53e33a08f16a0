//! What an interval remembers of its steps, and powers of negative bases.

use crate::{interval, narrowed, widened};
use scs::Scs209;
use scs_elementary::Decoration::{Com, Dac, Def, Trv};
use scs_elementary::{Interval, IntervalError, Round, pow_round};

const INF: f64 = f64::INFINITY;

#[test]
fn leaving_a_domain_is_not_forgotten() {
    let number = |text: &str| text.parse::<Interval<Scs209>>().unwrap();
    let sum = (number("10") * number("0.1") - number("1") - number("1e-70")).sqrt() + number("1");
    assert_eq!((sum.decoration(), sum.to_f64_round(Round::NearestEven)), (Trv, None));
    assert!(sum.to_string().ends_with("]_trv"));

    let function = |x: Interval<f64>| x * x.sqrt() + x + Interval::ONE;
    assert_eq!([-2.0, 0.0].map(|lower| function(interval(lower, 1.0)).decoration()), [Trv, Com]);
}

#[test]
fn every_operation_passes_on_its_operands_decoration() {
    let good = interval(0.6, 0.7);
    let bad: Interval<f64> = format!("{good:x}_def").parse().unwrap();
    assert!(bad == good && bad.is_subset(good));
    type I = Interval<f64>;
    let unary: [fn(I) -> I; _] = [
        |x| -x,
        |x| x.powi(-2),
        |x| x.sin_cos().1,
        I::abs,
        I::square,
        I::sqrt,
        I::recip,
        I::exp,
        I::ln,
        I::acos,
        I::cosh,
        I::sech,
        I::sin,
        I::cos,
        I::tan,
        I::floor,
        I::round,
        I::signum,
        I::to_degrees,
    ];
    for (k, operation) in unary.into_iter().enumerate() {
        assert_eq!([good, bad].map(|x| operation(x).decoration()), [Com, Def], "{k}");
    }
    let binary: [fn(I, I) -> I; _] = [
        |x, y| x + y,
        |x, y| x - y,
        |x, y| x * y,
        |x, y| (x - x) * y,
        |x, y| x / y,
        |x, y| (x - x) / y,
        |x, y| x.mul_add(x, y),
        |x, y| x.mul_add(y, x),
        I::min,
        I::max,
        I::hypot,
        I::atan2,
        I::powf,
        I::powr,
        I::hull,
        I::intersection,
        I::cancel_minus,
    ];
    for (k, operation) in binary.into_iter().enumerate() {
        let decorations =
            [(good, good), (good, bad), (bad, good)].map(|(x, y)| operation(x, y).decoration());
        assert_eq!(decorations, [Com, Def, Def], "{k}");
    }
}

#[test]
fn each_step_says_how_it_behaved() {
    let x = interval;
    let cases = [
        (Interval::EMPTY, Trv),
        (Interval::ENTIRE, Dac),
        (Interval::PI, Com),
        (x(1.0, INF), Dac),
        (x(1.0, 1e308) * x(2.0, 2.0), Dac),
        (x(1.0, INF).atan(), Dac),
        (x(0.0, 1e3).exp(), Dac),
        (x(1.0, 2.0) / x(0.0, 1.0), Trv),
        (Interval::ZERO / x(-1.0, 1.0), Trv),
        (x(0.0, 1.0).powi(-2), Trv),
        (x(0.0, 1.0).powi(0), Com),
        (x(0.0, 1.0).sqrt(), Com),
        (x(0.0, 1.0).ln(), Trv),
        (x(1.0, INF).ln(), Dac),
        (x(-1.0, 1.0).asin(), Com),
        (x(0.0, 2.0).asin(), Trv),
        (x(0.0, 1.0).atanh(), Trv),
        (x(-1.0, 0.0).atanh(), Trv),
        (x(1.0, 2.0).acosh(), Com),
        (x(0.0, 1.0).asech(), Trv),
        (x(1.0, 2.0).tan(), Trv),
        (x(0.5, 1.5).floor(), Def),
        (x(1.0, 1.5).floor(), Dac),
        (x(0.0, 0.5).trunc(), Com),
        (x(0.5, 1.0).round(), Dac),
        (x(0.0, 1.0).signum(), Def),
        (Interval::ZERO.signum(), Dac),
        (x(-1.0, 1.0).atan2(x(-1.0, 1.0)), Trv),
        (x(-1.0, 1.0).atan2(x(-2.0, -1.0)), Def),
        (x(0.0, 1.0).atan2(x(-2.0, -1.0)), Dac),
        (x(0.0, 1.0).powr(x(1.0, 2.0)), Com),
        (x(0.0, 1.0).powr(x(0.0, 2.0)), Trv),
        (x(0.0, 1.0).powf(x(0.0, 2.0)), Def),
        (x(-2.0, 1.0).powf(x(2.0, 2.0)), Com),
        (x(-2.0, 1.0).powf(x(2.0, 3.0)), Trv),
        (x(-2.0, 1.0).powf(x(-2.0, -2.0)), Trv),
        (x(0.0, 1.0).cancel_minus(x(0.0, 2.0)), Trv),
    ];
    for (k, (result, expected)) in cases.into_iter().enumerate() {
        assert_eq!(result.decoration(), expected, "{k}: {result}");
    }
}

#[test]
fn a_decoration_is_printed_read_and_stored() {
    for text in
        ["[0, 2]_trv", "[0, 2]_def", "[0, 2]_dac", "[0, 2]", "[0, inf]_def", "[0, inf]", "[empty]"]
    {
        let x: Interval<f64> = text.parse().unwrap();
        let stored: Interval<Scs209> =
            serde_json::from_str(&serde_json::to_string(&x).unwrap()).unwrap();
        assert_eq!([x.to_string(), stored.to_string()], [text; 2]);
    }
    let decoration = |text: &str| text.parse::<Interval<f64>>().map(Interval::decoration);
    assert_eq!(
        ["[1, 2]_COM", "[1e400]_com", "[]_def", "[1, 2]_ill"].map(decoration),
        [Ok(Com), Ok(Dac), Ok(Trv), Err(IntervalError::UnknownDecoration)]
    );
    let version_1 = [r#""[0x1p0, 0x1.8p3]""#, r#""[-0x1.8p3, inf]""#, r#""[empty]""#];
    let opened = version_1.map(|stored| serde_json::from_str::<Interval<f64>>(stored).unwrap());
    assert_eq!(opened, [interval(1.0, 12.0), interval(-12.0, INF), Interval::EMPTY]);
    assert_eq!(opened.map(Interval::decoration), [Com, Dac, Trv]);
}

/// Extremes lie at whole exponents or at the ends, and at a base of ±0, or an end. The grid has all of those.
#[test]
fn powf_holds_each_value_that_a_float_gives() {
    let grid = [-3.0, -2.0, -1.5, -1.0, -0.5, 0.0, 0.5, 1.0, 2.0, 2.5, 3.0];
    let all =
        Vec::from_iter(grid.into_iter().flat_map(|a| grid.map(|b| Interval::new(a, b))).flatten());
    for (x, y) in all.iter().flat_map(|&x| all.iter().map(move |&y| (x, y))) {
        // Beside zero, a power may be unbounded.
        let beside_zero = [-5e-324, 5e-324].into_iter().filter(|&tiny| x.contains(tiny));
        let bases =
            Vec::from_iter(grid.into_iter().filter(|&base| x.contains(base)).chain(beside_zero));
        let points = grid
            .into_iter()
            .filter(|&exponent| y.contains(exponent))
            .flat_map(|exponent| bases.iter().map(move |&base| (base, exponent)));
        let value = |(base, exponent)| {
            Interval::new(
                pow_round(base, exponent, Round::Down),
                pow_round(base, exponent, Round::Up),
            )
        };
        let expected = points.flat_map(value).fold(Interval::EMPTY, Interval::hull);
        let result = x.powf(y);
        assert!(
            expected.is_subset(result) && (result == expected || x.contains(0.0)),
            "{x}^{y}: {result}"
        );
        assert_eq!(narrowed(widened::<3, 52>(x).powf(widened(y))), result);
    }
    assert_eq!(interval(-2.0, 1.0).powf(interval(2.0, 2.0)), interval(0.0, 4.0));
    assert_eq!(interval(-1.0, -1.0).powf(interval(1e300, INF)), interval(-1.0, 1.0));
}
