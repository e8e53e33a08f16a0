//! Construction, measures, and the relations by their definitions on members.

use crate::{interval, widened};
use scs_elementary::{Interval, IntervalError};

const INF: f64 = f64::INFINITY;

#[test]
fn bad_ends_are_refused() {
    assert_eq!(Interval::new(f64::NAN, 1.0), Err(IntervalError::NotANumber));
    assert_eq!(Interval::new(2.0, 1.0), Err(IntervalError::Reversed));
    assert_eq!(Interval::new(INF, -INF), Err(IntervalError::Reversed));
    assert_eq!([Interval::point(INF), Interval::point(-INF)], [Err(IntervalError::Infinite); 2]);
    let zero = interval(0.0, -0.0);
    assert_eq!(
        [zero.lower(), zero.upper(), (-zero).lower(), zero.midpoint()].map(f64::to_bits),
        [0; 4]
    );
}

#[test]
fn relations_hold_of_the_members() {
    let ends = [-INF, -1.0, 0.0, 1.0, INF];
    let pairs = ends
        .map(|lower| ends.map(|upper| Interval::new(lower, upper).unwrap_or(Interval::EMPTY)))
        .concat();
    // A witness may lie further out than what it answers, as an unbounded interval's can.
    let members = |x: Interval<f64>, reach: i32| {
        Vec::from_iter(
            (-reach..=reach)
                .map(|k| f64::from(k) / 2.0)
                .filter(|&k| x.lower() <= k && k <= x.upper()),
        )
    };
    let each_has = |x, y, relation: fn(&f64, &f64) -> bool| {
        members(x, 4).iter().all(|a| members(y, 6).iter().any(|b| relation(a, b)))
    };
    let all_pairs = |x, y, relation: fn(&f64, &f64) -> bool| {
        members(x, 4).iter().all(|a| members(y, 4).iter().all(|b| relation(a, b)))
    };
    for (&x, &y) in pairs.iter().flat_map(|x| pairs.iter().map(move |y| (x, y))) {
        let verdicts = [
            (x.is_subset(y), each_has(x, y, f64::eq)),
            (x.is_interior(y), each_has(x, y, f64::lt) && each_has(x, y, f64::gt)),
            (x.is_disjoint(y), all_pairs(x, y, f64::ne)),
            (x.is_less(y), each_has(x, y, f64::le) && each_has(y, x, f64::ge)),
            (x.is_strictly_less(y), each_has(x, y, f64::lt) && each_has(y, x, f64::gt)),
            (x.precedes(y), all_pairs(x, y, f64::le)),
            (x.strictly_precedes(y), all_pairs(x, y, f64::lt)),
            (x.is_singleton(), members(x, 4).len() == 1),
            (x.is_entire(), members(x, 4).len() == 9),
            (x.is_bounded(), members(x, 4) == members(x, 6)),
            (x.contains(INF) || x.contains(f64::NAN), false),
        ];
        assert_eq!(verdicts.map(|pair| pair.0), verdicts.map(|pair| pair.1), "{x} and {y}");
    }
}

#[test]
fn measures() {
    let (tiny, max) = (f64::from_bits(1), f64::MAX);
    let cases = [
        (interval(-1.0, 4.0), [1.5, 5.0, 2.5, 4.0, 0.0]),
        (interval(-4.0, -1.0), [-2.5, 3.0, 1.5, 4.0, 1.0]),
        (interval(-tiny, 1.0), [0.5, 1f64.next_up(), 0.5f64.next_up(), 1.0, 0.0]),
        (interval(tiny, 2.0 * tiny), [2.0 * tiny, tiny, tiny, 2.0 * tiny, tiny]),
        (interval(max, max), [max, 0.0, 0.0, max, max]),
        (interval(-max, max), [0.0, INF, max, max, 0.0]),
        (interval(1.0, INF), [max, INF, INF, INF, 1.0]),
        (interval(-INF, 1.0), [-max, INF, INF, INF, 0.0]),
        (Interval::ENTIRE, [0.0, INF, INF, INF, 0.0]),
    ];
    let measures =
        |x: Interval<f64>| [x.midpoint(), x.width(), x.radius(), x.magnitude(), x.mignitude()];
    for (x, expected) in cases {
        assert_eq!(measures(x), expected, "{x}");
    }
    assert!(measures(Interval::EMPTY).iter().all(|measure| measure.is_nan()));
    let wide = widened::<5, 52>(interval(-1.0, 4.0));
    assert_eq!([wide.midpoint(), wide.width(), wide.radius()], [1.5, 5.0, 2.5]);
}

#[test]
fn assignments_sums_and_products_use_the_operators() {
    let (a, b) = (interval(1.0, 2.0), interval(-3.0, 5.0));
    let mut x = b;
    x += a;
    x *= b;
    x -= a;
    x /= a;
    assert_eq!(x, ((b + a) * b - a) / a);
    assert_eq!(
        [[a, b].into_iter().sum::<Interval<f64>>(), [a, b].into_iter().product()],
        [a + b, a * b]
    );
}

#[test]
fn numbers_mix_in_as_points() {
    let x = Interval::new(2.0, 8.0).unwrap();
    let [two, tenth] = [2.0, 0.1].map(|value| Interval::point(value).unwrap());
    assert_eq!(
        [x * 2, 2u8 - x, x / 0.1, 0.1 + x, (x * 0.5).sqrt()],
        [x * two, two - x, x / tenth, tenth + x, (x / two).sqrt()]
    );
    assert_eq!(Interval::<f64>::ZERO + u64::MAX, Interval::from(u64::MAX));
    assert!((x + f64::NAN).is_empty() && (x * f64::INFINITY).is_empty());

    let mut wide = Interval::point(scs::Scs209::PI).unwrap();
    wide -= scs::Scs209::PI;
    assert!((wide * 2).sqrt() == 0 && scs::Scs209::ONE - wide == 1);
}

#[test]
fn a_comparison_with_a_number_holds_only_if_it_is_certain() {
    use std::cmp::Ordering::{Greater, Less};

    let x = Interval::new(2.0, f64::INFINITY).unwrap();
    let orders = [1.0, 2.0, 3.0, f64::INFINITY, f64::NAN].map(|other| x.partial_cmp(&other));
    assert_eq!(orders, [Some(Greater), None, None, Some(Less), None]);
    assert_eq!(Interval::<f64>::EMPTY.partial_cmp(&0), None);
    let odd = (1u64 << 53) + 1;
    assert!(Interval::point(2f64.powi(53)).unwrap() < odd && Interval::<f64>::from(odd) != odd);
}
