//! The power series, in `q = ∓x²/4`. The sign is minus for the functions that oscillate.

use super::BesselKind::{self, I, J, K, Y};
use crate::ball::{Algebraic, Exponential};
use crate::dynamic::ball::chain::{Chain, ChainBall};
use crate::dynamic::ball::hypergeometric::BallSeries;
use crate::dynamic::ball::{DynBall, Irrational, LoopBall};
use crate::special::steps::{SpecialBall, pi};

/// `(x/2)^ν/Γ(ν + 1)·Σ q^k/(k!·(ν + 1)ₖ)`.
fn first_kind<B: LoopBall>(order: &B, half: &B, q: &B) -> B {
    let series = BallSeries::at(q.clone()).below_whole(1, 1);
    let series = match order.count() {
        Some(count) => series.below_whole(count + 1, 1),
        None => series.below(order.plus_one()),
    };
    series.sum().mul(&half.power_over_gamma(order, &B::integer(0)))
}

/// `Σ (2·ln(x/2) + 2γ − H(k) − H(n + k))·q^k/(k!·(n + 1)ₖ)`, over the first terms. `H` is the harmonic number.
struct HarmonicTerms<'a> {
    order: i64,
    q: &'a DynBall,
    /// The first term's weight.
    first: &'a DynBall,
    count: i64,
}

impl Chain for HarmonicTerms<'_> {
    /// From the last term back, the plain sum is `plain/divisor`. The weighted one, less this term's weight, is
    /// `weighted/divisor²`. From term `k − 1` to `k`, the weight falls by `(n + 2k)/(k·(n + k))`.
    fn run<C: ChainBall>(&self, lift: impl Fn(&DynBall) -> C) -> C {
        let (q, one) = (lift(self.q), lift(&DynBall::whole(1)));
        let (mut plain, mut weighted, mut divisor) = (one.clone(), None::<C>, one);
        for k in (1..self.count).rev() {
            let step = k * (self.order + k);
            let fall = plain.chained(&divisor).times_integer(-self.order - 2 * k);
            weighted = Some(
                weighted
                    .map_or(fall.clone(), |later| later.times_integer(step).add(&fall))
                    .chained(&q),
            );
            divisor = divisor.times_integer(step);
            plain = plain.chained(&q).add(&divisor);
        }
        let first = lift(self.first).mul(&plain);
        weighted.map_or(first.clone(), |weighted| weighted.div(&divisor).add(&first)).div(&divisor)
    }
}

/// That whole sum.
///
/// A weight is under the first one's magnitude and `2k`. The tail's terms at least halve, so it is under twice the plain
/// series' next term, times that bound two terms on.
fn harmonic_sum(order: i64, half: &DynBall, q: &DynBall) -> DynBall {
    let bits = q.precision();
    let harmonic = (1..=order as u64)
        .fold(DynBall::whole(0), |sum, k| sum.add(&DynBall::new(1, bits).div_word(k)));
    let first = &half.ln().add(&Irrational::EULER_GAMMA.enclose(bits)).mul_pow2(1).sub(&harmonic);
    let halving = (1..)
        .find(|&k| f64::from(k) * (order as f64 + f64::from(k)) > 2.1 * q.near().abs())
        .expect("it grows");
    let cut = BallSeries::at(q.clone())
        .below_whole(1, 1)
        .below_whole(order + 1, 1)
        .convergent_cut(halving);
    let count = i64::from(cut.count);
    let tail = cut.tail.times(first.abs().add_whole(2 * count + 4).size()).scaled(2.0, 0);
    HarmonicTerms { order, q, first, count }.run_at(bits).widened(tail)
}

/// `Y` or `K` of a whole order (DLMF 10.8.1 and 10.31.1).
///
/// With `S` that sum times `(x/2)^n/n!`, and `F = (x/2)^−n·Σ (n − k − 1)!·(−q)^k/k!` over `k < n`, they are `(S − F)/π` and
/// `(F − (−1)^n·S)/2`.
fn second_kind<B: LoopBall>(kind: BesselKind, order: i64, half: &B, q: &B) -> B {
    let scale =
        half.power_over_gamma(&B::from_plain(DynBall::new(order, half.bits())), &B::integer(0));
    let logarithmic = half.plainly(|half| harmonic_sum(order, half, &q.plain())).mul(&scale);
    let finite = match order {
        0 => B::integer(0),
        _ => BallSeries::at(q.clone())
            .below_whole(1, 1)
            .below_whole(1 - order, 1)
            .first_terms(order as u32)
            .div(&scale.times_integer(order)),
    };
    match kind {
        Y => logarithmic.sub(&finite).div(&half.plainly(pi)),
        _ => if order % 2 == 0 { finite.sub(&logarithmic) } else { finite.add(&logarithmic) }
            .mul_pow2(-1),
    }
}

/// For a positive `x`, and an order that is not a negative integer.
pub(super) fn near<B: LoopBall>(kind: BesselKind, order: &B, x: &B) -> B {
    let (half, plain_order) = (&x.mul_pow2(-1), &*order.plain());
    let q = &if kind.oscillates() { half.square().neg() } else { half.square() };
    if matches!(kind, J | I) {
        return first_kind(order, half, q);
    }
    if plain_order.middle().is_integer() {
        return second_kind(kind, plain_order.near() as i64, half, q);
    }
    if plain_order.size().exponent() < -i64::from(x.bits()) - 100 {
        // At order 0, `Y` has the slope `−π/2·J`, and `K` has none. The second derivatives are under `(|ln x| + 2)³` times
        // `|Y| + 1` or `K`, and that factor is under `2^100`.
        return second_kind(kind, 0, half, q).plainly(|value| {
            let scale = if kind == K { value.size() } else { value.abs().plus_two().size() };
            value.clone().widened(scale.times(plain_order.size()).scaled(2.0, 0))
        });
    }
    let [sin, cos] = order.sin_cos_pi();
    let (own, mirrored) = (first_kind(order, half, q), first_kind(&order.neg(), half, q));
    if kind == Y {
        own.mul(&cos).sub(&mirrored)
    } else {
        mirrored.sub(&own).mul(&x.plainly(pi)).mul_pow2(-1)
    }
    .div(&sin)
}
