//! Geometric predicates, written as in a textbook, beside Shewchuk's in the `robust` crate.

use crate::operands::each;
use crate::race::{Contender, Race};
use robust::Coord;
use scs_elementary::correctly_rounded;
use std::cmp::Ordering;

/// Sets of points in one run.
const COUNT: usize = 2000;

type Point = [f64; 2];

#[correctly_rounded]
fn orient2d(a: Point, b: Point, c: Point) -> Ordering {
    ((a[0] - c[0]) * (b[1] - c[1]) - (a[1] - c[1]) * (b[0] - c[0])).total_cmp(&0.0)
}

#[correctly_rounded]
fn incircle(a: Point, b: Point, c: Point, d: Point) -> Ordering {
    let (ax, ay) = (a[0] - d[0], a[1] - d[1]);
    let (bx, by) = (b[0] - d[0], b[1] - d[1]);
    let (cx, cy) = (c[0] - d[0], c[1] - d[1]);
    let determinant = (ax * ax + ay * ay) * (bx * cy - cx * by)
        + (bx * bx + by * by) * (cx * ay - ax * cy)
        + (cx * cx + cy * cy) * (ax * by - bx * ay);
    determinant.total_cmp(&0.0)
}

/// How points lie.
#[derive(Clone, Copy)]
enum Layout {
    Random,
    /// Small integers, of which many line up.
    Grid,
    /// Rounded from one line or one circle.
    Degenerate,
}

fn races_of(
    name: &str,
    on_the_curve: fn(f64) -> Point,
    ours: impl Fn([Point; 4]) -> Ordering + Copy + 'static,
    theirs: impl Fn([Coord<f64>; 4]) -> f64 + Copy + 'static,
) -> [Race; 3] {
    let layouts = [
        ("random", Layout::Random),
        ("on a grid", Layout::Grid),
        ("nearly degenerate", Layout::Degenerate),
    ];
    layouts.map(|(label, layout)| {
        Race::new(name, label, COUNT, move || {
            let mut rng = fastrand::Rng::with_seed(1);
            let mut point = || match layout {
                Layout::Random => [rng.f64(), rng.f64()],
                Layout::Grid => [rng.u8(..10), rng.u8(..10)].map(f64::from),
                Layout::Degenerate => on_the_curve(6.0 * rng.f64()),
            };
            let sets = Vec::from_iter((0..COUNT).map(|_| [(); 4].map(|()| point())));
            let sign = move |set: [Point; 4]| {
                theirs(set.map(|[x, y]| Coord { x, y })).partial_cmp(&0.0).expect("a number")
            };
            let signs = Vec::from_iter(sets.iter().map(|&set| sign(set)));
            assert!(sets.iter().map(|&set| ours(set)).eq(signs.iter().copied()));
            vec![
                Contender::new(
                    "scs",
                    each(sets.clone(), signs.clone(), move |out, &set| *out = ours(set)),
                ),
                Contender::new("robust", each(sets, signs, move |out, &set| *out = sign(set))),
            ]
        })
    })
}

/// Every race.
pub fn races() -> Vec<Race> {
    let lines = races_of(
        "orient2d",
        |t| [t, 0.3 * t + 0.1],
        |[a, b, c, _]| orient2d(a, b, c),
        |[a, b, c, _]| robust::orient2d(a, b, c),
    );
    let circles = races_of(
        "incircle",
        |t| [t.cos(), t.sin()],
        |[a, b, c, d]| incircle(a, b, c, d),
        |[a, b, c, d]| robust::incircle(a, b, c, d),
    );
    lines.into_iter().chain(circles).collect()
}
