//! The derivatives of `ln Γ`, and the factorial.

use super::steps::{INF, NAN, SpecialBall, is_pole, known, pi, value};
use crate::ScsDyn;
use crate::ball::{Algebraic, Exponential, ScalarBall};
use crate::dynamic::ball::chain::{Chain, ChainBall};
use crate::dynamic::ball::gamma::{stirling_series, stirling_shift};
use crate::dynamic::ball::{DynBall, LoopBall};

#[derive(Clone, Copy, PartialEq)]
enum Derivative {
    First,
    Second,
}

/// `Σ 1/(x + j)`, or the sum of the squares, over an even count of steps.
///
/// One step from either end has the sum `s = 2x + count − 1` and the product `p`, and gives `s/p` or `(s² − 2p)/p²`.
struct Reciprocals<'a> {
    x: &'a DynBall,
    count: i64,
    derivative: Derivative,
}

impl Chain for Reciprocals<'_> {
    fn run<C: ChainBall>(&self, lift: impl Fn(&DynBall) -> C) -> C {
        let (x, last) = (lift(self.x), self.count - 1);
        let (ends, sum) = (x.chained(&x.plus_integer(last)), x.mul_pow2(1).plus_integer(last));
        let products = (0..self.count / 2).map(|j| ends.plus_integer(j * (last - j)));
        if self.derivative == Derivative::First {
            let add = |(above, below): (C, C), product: C| {
                (above.chained(&product).add(&below), below.chained(&product))
            };
            let (above, below) = products.skip(1).fold((C::one(), ends.clone()), add);
            return above.div(&below).mul(&sum);
        }
        let square = sum.square();
        let fractions =
            products.map(|product| (square.sub(&product.mul_pow2(1)), product.chained(&product)));
        let add =
            |(a, b): (C, C), (c, d): (C, C)| (a.chained(&d).add(&c.chained(&b)), b.chained(&d));
        fractions.reduce(add).map(|(above, below)| above.div(&below)).expect("there is a step")
    }
}

/// For a positive `x`. Its first term stays exact, since a huge `x` leaves nothing else of the second derivative.
fn by_stirling<B: LoopBall>(x: &B, derivative: Derivative) -> B {
    let (near, count) = (&*x.plain(), stirling_shift(&*x.plain()));
    let steps = if count == 0 {
        DynBall::whole(0)
    } else {
        Reciprocals { x: near, count, derivative }.run_at(near.precision())
    };
    let far = near.add_whole(count);
    if derivative == Derivative::First {
        let rest = stirling_series(&far, 1).add(&DynBall::power_of_two(-1)).div(&far);
        return B::from_plain(far.ln().sub(&rest).sub(&steps));
    }
    let rest = stirling_series(&far, 2).add(&DynBall::power_of_two(-1)).div(&far.square());
    x.plus_integer(count).inv().add(&B::from_plain(rest.add(&steps)))
}

pub(super) fn digamma_of<B: LoopBall>(x: &B) -> B {
    if x.scale() < 0 {
        return by_stirling(&x.plus_one(), Derivative::First).sub(&x.inv());
    }
    if !x.leans_negative() {
        return by_stirling(x, Derivative::First);
    }
    x.plainly(|x| {
        let [sin, cos] = x.sin_cos_pi();
        digamma_of(&DynBall::one().sub(x)).sub(&pi(x).mul(&cos).div(&sin))
    })
}

fn trigamma_of<B: LoopBall>(x: &B) -> B {
    if x.scale() < 0 {
        return by_stirling(&x.plus_one(), Derivative::Second).add(&x.square().inv());
    }
    if !x.leans_negative() {
        return by_stirling(x, Derivative::Second);
    }
    x.plainly(|x| {
        let [sin, _] = x.sin_cos_pi();
        pi(x).div(&sin).square().sub(&trigamma_of(&DynBall::one().sub(x)))
    })
}

pub fn digamma(x: &ScsDyn, bits: u32) -> ScsDyn {
    known(match x.to_f64() {
        _ if x.is_normal() && !is_pole(x) => return value!(bits, 4, x = x => digamma_of(x)),
        zero if x.is_zero() => -1.0 / zero,
        INF => INF,
        _ => NAN,
    })
}

pub fn trigamma(x: &ScsDyn, bits: u32) -> ScsDyn {
    known(match x.to_f64() {
        _ if is_pole(x) => INF,
        _ if x.is_normal() => return value!(bits, 2, x = x => trigamma_of(x)),
        INF => 0.0,
        _ => NAN,
    })
}

pub fn factorial(n: u64, bits: u32) -> ScsDyn {
    // Any greater one overflows too.
    let next = &ScsDyn::from_word(false, n.min(1 << 32) + 1, 0);
    if n <= 34 {
        return ScsDyn::new(128, (2..=u128::from(n)).product::<u128>());
    }
    value!(bits, next.exponent + 5, x = next => x.gamma())
}
