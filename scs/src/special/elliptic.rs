//! The arithmetic-geometric mean, and the complete elliptic integrals that follow from it (DLMF 19.8).

use super::steps::{INF, NAN, SpecialBall, known, pi, value};
use crate::ScsDyn;
use crate::ball::size::Size;
use crate::ball::{Algebraic, Exponential};
use crate::dynamic::ball::agm::MeanAndGaps;
use crate::dynamic::ball::{DynBall, LoopBall};

pub fn agm(a: &ScsDyn, b: &ScsDyn, bits: u32) -> ScsDyn {
    known(match (a.is_zero() || b.is_zero(), a.is_infinite() || b.is_infinite()) {
        _ if a.is_nan() || b.is_nan() => NAN,
        (true, true) => NAN,
        (true, false) => 0.0,
        _ if a.negative || b.negative => NAN,
        (false, true) => INF,
        _ if a == b => return a.clone(),
        _ => return value!(bits, 4, a = a, b = b => a.plainly(|a| a.agm(&b.plain()).mean)),
    })
}

fn means(m: &DynBall) -> MeanAndGaps {
    DynBall::one().agm(&DynBall::one().sub(m).sqrt())
}

fn first_kind(m: &DynBall) -> DynBall {
    pi(m).div(&means(m).mean).mul_pow2(-1)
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
    m.plainly(|m| {
        let MeanAndGaps { mean, gaps } = means(m);
        DynBall::one().sub(&m.mul_pow2(-1)).sub(&gaps).mul(&pi(m)).div(&mean).mul_pow2(-1)
    })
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
