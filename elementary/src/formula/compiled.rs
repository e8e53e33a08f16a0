//! Naming the commonest steps here compiles them once, with this crate. A user's crate then shares them, as it does any generic
//! function that is never inlined, and rebuilds in half the time.

use super::error::Step;
use super::ladder::Intervals;
use super::literal::{Literal, WIDEST};
use super::rung::Rung;
use super::rung_interval::Width;
use crate::Round;
use scs::__private::catalogue::{Cos, Exp, Ln, Sin};
#[cfg(feature = "dynamic")]
use {
    super::rungs::{balls::BallRung, symbolic::Symbolic},
    scs::__private::{DynBall, SparseBall},
};

/// Nothing calls these.
pub static COMPILED_STEPS: &[fn(f64) -> Step<f64>] = &[
    |x| common_steps(&Intervals::<5>::default(), x),
    |x| common_steps(&Intervals::<10>::default(), x),
    #[cfg(not(feature = "dynamic"))]
    |x| common_steps(&Intervals::<22>::default(), x),
    |x| common_steps(&Intervals::<WIDEST>::default(), x),
    #[cfg(feature = "dynamic")]
    |x| common_steps(&BallRung::<DynBall>::new(64, Default::default()), x),
    #[cfg(feature = "dynamic")]
    |x| common_steps(&Symbolic(BallRung::<SparseBall>::new(64, Default::default())), x),
];

fn common_steps<R: Rung>(rung: &R, x: f64) -> Step<f64> {
    let (x, pi) = (rung.double(x)?, rung.literal(Literal::PI)?);
    let x = rung.div(&rung.sqrt(&rung.sub(&x, &pi)?)?, &rung.mul(&x, &rung.add(&x, &pi)?)?)?;
    let x = rung.apply::<Exp>(&rung.apply::<Ln>(&rung.apply::<Sin>(&rung.apply::<Cos>(&x)?)?)?)?;
    rung.is_below(&x, &pi).and(rung.rounded(&x, Width::F64, Round::Up))
}
