//! Results against references that share no case analysis with them.
//!
//! Each reference is built from directed operations on single values, which other tests compare with MPFR.

use crate::{interval, narrowed, widened};
use scs::{Scs, Scs105, Scs209};
use scs_elementary::Round::{self, Down, NearestEven, Up};
use scs_elementary::{self as elementary, Interval};
use scs_testing::Source;

/// Zeros, small integers, values beside the limits of the quick paths, and any other finite value.
fn double(source: &mut Source) -> f64 {
    let biased_exponent = match source.below(6) {
        0 => return f64::from(source.between(-3, 3)),
        1 => source.pick(&[0, 1, 572, 573, 1472, 1473, 2045, 2046]),
        2 => source.below(2047),
        _ => 1015 + source.below(14),
    };
    f64::from_bits(source.below(2) << 63 | biased_exponent << 52 | source.hard_word(52))
}

fn bounded(source: &mut Source) -> Interval<f64> {
    let a = double(source);
    let b = if source.one_in(4) { a } else { double(source) };
    interval(a.min(b), a.max(b))
}

/// The hull of a function's values at some points.
fn hull<P: Copy>(points: &[P], function: impl Fn(P, Round) -> f64) -> Interval<f64> {
    let around = |&point: &P| interval(function(point, Down), function(point, Up));
    points.iter().map(around).fold(Interval::EMPTY, Interval::hull)
}

#[test]
fn arithmetic_reaches_its_corners() {
    let source = &mut Source(1);
    for _ in 0..100_000 {
        let (x, y, addend) = (bounded(source), bounded(source), double(source));
        let [a, b, c, d, e] =
            [x.lower(), x.upper(), y.lower(), y.upper(), addend].map(Scs105::from_f64);
        let corners = |operation: &dyn Fn(Scs105, Scs105, Round) -> Scs105| {
            hull(&[(a, c), (a, d), (b, c), (b, d)], |(x, y), mode| {
                operation(x, y, mode).to_f64_round(mode)
            })
        };
        assert_eq!(x + y, corners(&|x, y, mode| x.add_round(y, mode).0), "{x:x} {y:x}");
        assert_eq!(x - y, corners(&|x, y, mode| x.sub_round(y, mode).0), "{x:x} {y:x}");
        assert_eq!(x * y, corners(&|x, y, mode| x.mul_round(y, mode).0), "{x:x} {y:x}");
        let fused = corners(&|x, y, mode| x.mul_add_round(y, e, mode).0);
        assert_eq!(x.mul_add(y, interval(addend, addend)), fused, "{x:x} {y:x}");
        if !y.contains(0.0) {
            assert_eq!(x / y, corners(&|x, y, mode| x.div_round(y, mode).0), "{x:x} {y:x}");
        }
        assert_eq!(x.sqrt(), narrowed(widened::<3, 52>(x).sqrt()), "{x:x}");
    }
}

scs_testing::if_full! {
    /// These go through vector lanes, where the named methods do not.
    #[test]
    fn long_products_are_rounded_outward() {
        let source = &mut Source(7);
        for _ in 0..2000 {
            let [a, b, c] = [(); 3].map(|()| source.at_index::<20, 52>(0));
            let [x, y, z] = [a, b, c].map(|value| Interval::new(value, value).unwrap());
            let ends = |interval: Interval<Scs<20, 52>>| [interval.lower(), interval.upper()];
            assert_eq!(ends(x * y), [Down, Up].map(|mode| a.mul_round(b, mode).0));
            assert_eq!(ends(x.mul_add(y, z)), [Down, Up].map(|mode| a.mul_add_round(b, c, mode).0));
        }
    }
}

/// A function's extremes lie at the interval's ends, at those of its domain, or at zero.
#[test]
fn functions_reach_their_extremes() {
    macro_rules! compare {
        ($($method:ident $scalar:ident [$from:expr, $to:expr];)*) => {$(
            let source = &mut Source(2);
            for _ in 0..500 {
                let x = bounded(source);
                let mut points = vec![x.lower(), x.upper(), $from, $to, 0.0];
                points.retain(|&point| x.contains(point) && ($from..=$to).contains(&point));
                let end = |mode| points.iter().map(move |&point| elementary::$scalar(point + 0.0, mode));
                let (lower, upper) = (end(Down).fold(INF, f64::min), end(Up).fold(-INF, f64::max));
                let expected = Interval::new(lower, upper).unwrap_or(Interval::EMPTY);
                let results = [x.$method(), narrowed(widened::<3, 52>(x).$method())];
                assert_eq!(results, [expected; 2], "{} of {x:x}", stringify!($method));
            }
        )*};
    }
    const INF: f64 = f64::INFINITY;
    compare! {
        exp exp_round [-INF, INF];
        exp_m1 expm1_round [-INF, INF];
        cbrt cbrt_round [-INF, INF];
        erf erf_round [-INF, INF];
        erfc erfc_round [-INF, INF];
        cosh cosh_round [-INF, INF];
        sech sech_round [-INF, INF];
        ln log_round [0.0, INF];
        ln_1p log1p_round [-1.0, INF];
        acosh acosh_round [1.0, INF];
        acos acos_round [-1.0, 1.0];
        atanh atanh_round [-1.0, 1.0];
        asech asech_round [0.0, 1.0];
    }
}

#[test]
fn hypot_runs_from_the_nearest_point_to_the_furthest() {
    let source = &mut Source(3);
    for _ in 0..2000 {
        let (x, y) = (bounded(source), bounded(source));
        let places = |x: Interval<f64>| [x.lower(), x.upper(), 0f64.clamp(x.lower(), x.upper())];
        let points = places(x).map(|x| places(y).map(|y| (x, y))).concat();
        assert_eq!(x.hypot(y), hull(&points, |(x, y), mode| elementary::hypot_round(x, y, mode)));
    }
}

/// Here the axes are counted by dividing by π/2, with more bits than any `f64` angle can cancel.
#[test]
fn circular_functions_find_each_axis_at_any_size() {
    type Long = Scs<24, 52>;
    let source = &mut Source(4);
    for _ in 0..5000 {
        let start = if source.one_in(2) {
            double(source)
        } else {
            // Beside an axis, as far out as a width can still be under a turn.
            let bits = source.between(1, 54);
            (source.below(1 << bits) as f64)
                * source.pick(&[-1.0, 1.0])
                * std::f64::consts::FRAC_PI_2
        };
        let x =
            interval(start, start + f64::from(source.between(0, 40)) * source.pick(&[0.25, 1e-16]));
        let ends = [x.lower(), x.upper()];
        let [first, last] = ends.map(|end| (Long::from_f64(end) / Long::FRAC_PI_2).floor());
        let (first, count) =
            (first.rem_euclid(4.into()).to_f64() as i64, (last - first).to_f64().min(4.0) as i64);
        let crosses = |axis| (1..=count).any(|step| (first + step) % 4 == axis);
        let range = |function, trough, crest| {
            let extreme =
                |axis, value| if crosses(axis) { interval(value, value) } else { Interval::EMPTY };
            hull(&ends, function).hull(extreme(trough, -1.0)).hull(extreme(crest, 1.0))
        };
        let expected = [
            range(elementary::sin_round as fn(f64, Round) -> f64, 3, 1),
            range(elementary::cos_round, 2, 0),
            if crosses(1) || crosses(3) {
                Interval::ENTIRE
            } else {
                hull(&ends, elementary::tan_round)
            },
        ];
        let wide = widened::<3, 52>(x);
        assert_eq!([x.sin(), x.cos(), x.tan()], expected, "{x:x}");
        assert_eq!([wide.sin(), wide.cos(), wide.tan()].map(narrowed), expected, "{x:x}");
    }
}

#[test]
fn the_ends_of_an_scs_result_are_neighbours() {
    let x = Interval::point(Scs209::from(3)).unwrap();
    for (result, nearest) in
        [(x.recip(), x.lower().recip()), (x.sin(), x.lower().sin()), (x.ln(), x.lower().ln())]
    {
        assert!(result.contains(nearest) && result.lower().next_up() == result.upper(), "{result}");
    }
    let huge = Interval::point(Scs209::MAX).unwrap();
    assert_eq!(huge.sin_cos(), (widened(interval(-1.0, 1.0)), widened(interval(-1.0, 1.0))));
    assert_eq!(huge * huge, Interval::new(Scs209::MAX, Scs209::INFINITY).unwrap());
    assert_eq!((-huge).exp(), Interval::new(Scs209::ZERO, Scs209::MIN_POSITIVE).unwrap());
}

#[test]
fn the_rounding_test_answers_only_if_all_members_agree() {
    let test = |text: &str, mode| {
        text.parse::<Interval<Scs209>>().unwrap().to_f64_round(mode).map(f64::to_bits)
    };
    let cases = [
        ("0.1", NearestEven, Some(0.1)),
        ("0.1", Down, Some(0.1f64.next_down())),
        ("[1, 0x1.00000000000008p0]", NearestEven, Some(1.0)),
        ("[1, 0x1.00000000000008p0]", Round::NearestAway, None),
        ("[1, 0x1.00000000000008p0]", Up, None),
        ("[-1e-400, 1e-400]", NearestEven, Some(0.0)),
        ("[-1e-400, -1e-500]", NearestEven, Some(-0.0)),
        ("[-1e-400, 1e-400]", Down, None),
        ("[1e400,]", NearestEven, Some(f64::INFINITY)),
        ("[1e400,]", Round::Zero, Some(f64::MAX)),
        ("[empty]", NearestEven, None),
        ("[entire]", Down, None),
    ];
    for (text, mode, expected) in cases {
        assert_eq!(test(text, mode), expected.map(f64::to_bits), "{text} in {mode:?}");
    }
    let beyond = interval(f64::MAX, f64::INFINITY);
    assert_eq!(
        [beyond.to_f64_round(Down), beyond.to_f64_round(NearestEven)],
        [Some(f64::MAX), None]
    );
}
