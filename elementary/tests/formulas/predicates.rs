//! Results that are a `bool` or an `Ordering`, against exact fractions.

use crate::fraction;
use rug::Rational;
use scs_elementary::FormulaError::{Undecided, Undefined};
use scs_elementary::Round::NearestEven;
use scs_elementary::correctly_rounded;
use scs_testing::Source;
use std::cmp::Ordering;

type Point = [f64; 2];

#[correctly_rounded]
fn orient2d(a: Point, b: Point, c: Point) -> Ordering {
    ((a[0] - c[0]) * (b[1] - c[1]) - (a[1] - c[1]) * (b[0] - c[0])).partial_cmp(&0.0).unwrap()
}

#[correctly_rounded]
fn incircle(points: [Point; 3], d: Point) -> Ordering {
    let [(ax, ay), (bx, by), (cx, cy)] = points.map(|[x, y]| (x - d[0], y - d[1]));
    let determinant = (ax * ax + ay * ay) * (bx * cy - cx * by)
        - (bx * bx + by * by) * (ax * cy - cx * ay)
        + (cx * cx + cy * cy) * (ax * by - bx * ay);
    determinant.total_cmp(&0.0)
}

/// Few different coordinates, so that points often line up. They are moved by an ulp, or lie in far binades.
fn points(source: &mut Source) -> [Point; 4] {
    let scales = [(); 2].map(|()| match source.below(3) {
        0 => 1.0,
        1 => source.pick(&[5e-324, 1e-308, 1e-160, 1e-81, 1e154, f64::MAX / 4.0]),
        _ => f64::from_bits(source.word() % 1e307f64.to_bits()),
    });
    let mut coordinate = || match f64::from(source.between(-2, 2)) * source.pick(&scales) {
        x if source.below(8) == 0 => x.next_up(),
        x => x,
    };
    [(); 4].map(|()| [coordinate(), coordinate()])
}

#[test]
fn textbook_predicates_are_exact_for_all_finite_doubles() {
    let (source, mut degenerate) = (&mut Source(5), 0);
    for _ in 0..if scs_testing::IS_FULL { 50_000 } else { 5000 } {
        let [a, b, c, d] = points(source);
        let from =
            |origin: Point, point: Point| [0, 1].map(|j| fraction(point[j]) - fraction(origin[j]));
        let cross = |[ax, ay]: &[Rational; 2], [bx, by]: &[Rational; 2]| {
            Rational::from(ax * by) - Rational::from(ay * bx)
        };
        assert_eq!(orient2d(a, b, c), cross(&from(c, a), &from(c, b)).cmp0(), "{a:?} {b:?} {c:?}");

        let rows = [a, b, c].map(|point| from(d, point));
        let lift = |j: usize| rows[j].iter().map(|x| x.clone().square()).sum::<Rational>();
        let side = (0..3)
            .map(|j| lift(j) * cross(&rows[(j + 1) % 3], &rows[(j + 2) % 3]))
            .sum::<Rational>()
            .cmp0();
        assert_eq!(incircle([a, b, c], d), side, "{a:?} {b:?} {c:?} {d:?}");
        degenerate += usize::from(side.is_eq());
    }
    assert!(degenerate > 100, "{degenerate}");
}

#[test]
fn a_predicate_may_have_any_steps() {
    #[correctly_rounded]
    fn is_convex_at(x: f64) -> bool {
        x.exp() > 1.0 + x
    }
    #[correctly_rounded]
    fn by_angle(a: Point, b: Point) -> Ordering {
        (a[1].atan2(a[0]) * 0.1).total_cmp(&(0.1 * b[1].atan2(b[0])))
    }
    #[correctly_rounded]
    fn turns_alike(a: Point, b: Point, c: Point) -> bool {
        orient2d(a, b, c) == orient2d(b, a, c).reverse() && orient2d(a, b, c).is_ne()
    }
    assert_eq!([1e-300, 0.0, -5e-324, 1e300].map(is_convex_at), [true, false, true, true]);
    let others = [[-3.0, 6.0], [-3.0, 6f64.next_up()], [-3.0, 5.9]];
    assert_eq!(
        others.map(|other| by_angle([-1.0, 2.0], other)),
        [Ordering::Equal, Ordering::Greater, Ordering::Less]
    );
    assert!(turns_alike([0.0; 2], [1.0, 0.1], [3.0, 0.3]));
}

#[test]
fn a_predicate_never_guesses() {
    #[correctly_rounded]
    fn is_same(x: f64) -> bool {
        x.exp().ln() == x
    }
    #[correctly_rounded]
    fn may_be_same(x: f64) -> Option<bool> {
        Some(is_same(x))
    }
    assert_eq!(
        [2.0, f64::NAN].map(|x| is_same_round(x, NearestEven)),
        [Err(Undecided), Err(Undefined)]
    );
    assert_eq!([2.0, f64::NAN, 0.0].map(may_be_same), [None, None, Some(true)]);
    assert_eq!(
        (is_same(f64::NAN), orient2d([f64::NAN; 2], [0.0; 2], [1.0; 2])),
        (false, Ordering::Equal)
    );
    let message = std::panic::catch_unwind(|| is_same(2.0)).unwrap_err();
    assert!(message.downcast_ref::<String>().unwrap().contains("Call `is_same_round`"));
}
