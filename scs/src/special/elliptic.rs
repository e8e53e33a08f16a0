//! The arithmetic-geometric mean, and the complete elliptic integrals that follow from it (DLMF 19.8).

use super::steps::{INF, NAN, SpecialBall, known, pi, value};
use crate::ScsDyn;
use crate::ball::size::Size;
use crate::ball::{Algebraic, Exponential};
use crate::dynamic::ball::agm::CloseMeans;
use crate::dynamic::ball::{DynBall, LoopBall};

pub fn agm(a: &ScsDyn, b: &ScsDyn, bits: u32) -> ScsDyn {
    known(match (a.is_zero() || b.is_zero(), a.is_infinite() || b.is_infinite()) {
        _ if a.is_nan() || b.is_nan() => NAN,
        (true, true) => NAN,
        (true, false) => 0.0,
        _ if a.negative || b.negative => NAN,
        (false, true) => INF,
        _ if a == b => return a.clone(),
        _ => return value!(bits, 4, a = a, b = b => a.plainly(|a| a.agm(&b.plain()))),
    })
}

fn complementary_modulus(m: &DynBall) -> DynBall {
    DynBall::one().sub(m).sqrt()
}

fn first_kind(m: &DynBall) -> DynBall {
    pi(m).div(&DynBall::one().agm(&complementary_modulus(m))).mul_pow2(-1)
}

/// `E/K = 1 − m/2 − Σ 2^n·c[n]²`, with `c[n]` half the gap after `n` steps.
///
/// For `|z| ≤ 1/2`, the next half gap is under `c·z/3`, so the later terms are under `z²` times the last.
fn second_kind_by_means(m: &DynBall) -> DynBall {
    let (mut ratio, mut term, mut step) = (DynBall::one().sub(&m.mul_pow2(-1)), m.clone(), 0);
    let pair = [DynBall::new(1, m.precision()), complementary_modulus(m)];
    let means = CloseMeans::of(pair, m.precision() / 4 + 2, |half_gap| {
        term = half_gap.square().mul_pow2(step);
        (ratio, step) = (ratio.sub(&term), step + 1);
    });
    if means.spread.size().exponent() > -2 {
        return DynBall::unbounded();
    }
    let ratio = ratio.widened(term.size().times(means.spread.size()));
    ratio.mul(&pi(m)).div(&means.limit()).mul_pow2(-1)
}

fn second_kind<B: LoopBall>(m: &B) -> B {
    let rest = B::one().sub(m);
    let inverse = rest.inv();
    if inverse.is_tiny() {
        // It is `√(1 − m)·E(1 − ε)` at `ε = 1/(1 − m)`, and `E(1 − ε)` is `1 + ε·ln(1/ε)·(1/4 + 0.44/ln(1/ε) + …)` (DLMF 19.12.2).
        let quarter = DynBall::power_of_two(-2).widened(Size::power_of_two(-5));
        return inverse
            .plainly(|small| small.mul(&small.ln()).mul(&quarter).neg())
            .plus_one()
            .mul(&rest.sqrt());
    }
    m.plainly(second_kind_by_means)
}

pub fn elliptic_k(m: &ScsDyn, bits: u32) -> ScsDyn {
    known(match () {
        _ if *m == 1 => INF,
        _ if *m == -INF => 0.0,
        _ if *m < 1 => return value!(bits, 4, m = m => m.plainly(first_kind)),
        _ => NAN,
    })
}

pub fn elliptic_e(m: &ScsDyn, bits: u32) -> ScsDyn {
    known(match () {
        _ if *m == 1 => 1.0,
        _ if *m == -INF => INF,
        _ if *m < 1 => return value!(bits, 10, m = m => second_kind(m)),
        _ => NAN,
    })
}
