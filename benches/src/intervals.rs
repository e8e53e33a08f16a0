//! Intervals: those of `f64` beside inari's, and those of `Scs209` beside the plain operation.

use crate::operands::{COUNT, plain_loop, usual};
use crate::peers::inari;
use crate::race::Race;
use crate::results::Results;
use rug::Float;
use scs::Scs209;
use scs_elementary::{Endpoint, Interval};

/// Which operands an operation takes on its right.
#[derive(Clone, Copy)]
enum Right {
    Any,
    Positive,
    /// Scaled to below 32, so that an exponential stays in range.
    Moderate,
}

impl Right {
    fn values(self) -> Vec<Scs209> {
        let adjust = |x: Scs209| match self {
            Self::Any => x,
            Self::Positive => x.abs(),
            Self::Moderate => x.mul_pow2(-5),
        };
        usual(2).into_iter().map(adjust).collect()
    }
}

/// Narrow intervals, as a computation makes: each is about `2^-40` of its value wide.
fn around<T: Endpoint>(values: &[Scs209], convert: fn(Scs209) -> T) -> Vec<Interval<T>> {
    let widen = |&x: &Scs209| Interval::new(convert(x), convert(x + x.abs() / 1e12));
    values.iter().map(|x| widen(x).expect("ordered ends")).collect()
}

impl<T: Endpoint + Results> Results for Interval<T> {
    fn numbers(&self) -> Vec<Float> {
        (self.lower(), self.upper()).numbers()
    }
}

fn ends(intervals: &[Interval<f64>]) -> Vec<[f64; 2]> {
    intervals.iter().map(|x| [x.lower(), x.upper()]).collect()
}

macro_rules! races {
    ($($name:literal $right:ident |$a:ident, $b:ident, $i:ident| $value:expr;)*) => {
        vec![$(
            Race::new($name, "f64", COUNT, || {
                let [$a, $b] = [usual(1), Right::$right.values()].map(|values| around(&values, Scs209::to_f64));
                let expected = Vec::from_iter((0..COUNT).map(|$i| $value));
                let mut contenders = vec![plain_loop!($a, $b, |$a, $b, $i| $value)];
                contenders.extend(inari::contenders($name, &ends(&$a), &ends(&$b), &ends(&expected)));
                contenders
            }),
            Race::new($name, "209", COUNT, || {
                let points = [usual(1), Right::$right.values()];
                let [a, b] = points.each_ref().map(|values| around(values, |x| x));
                let plain = plain_loop!(points[0], points[1], |$a, $b, $i| $value);
                vec![plain_loop!(a, b, |$a, $b, $i| $value), plain.as_yardstick("the plain operation")]
            }),
        )*]
    };
}

/// Every race.
pub fn races() -> Vec<Race> {
    races! {
        "add" Any |a, b, i| a[i] + b[i];
        "mul" Any |a, b, i| a[i] * b[i];
        "div" Any |a, b, i| a[i] / b[i];
        "sqrt" Positive |_a, b, i| b[i].sqrt();
        "exp" Moderate |_a, b, i| b[i].exp();
        "ln" Positive |_a, b, i| b[i].ln();
        "sin" Any |_a, b, i| b[i].sin();
    }
}
