//! The regularised incomplete beta function.

use super::beta::{beta_parts, lost_bits};
use super::steps::{NAN, SpecialBall, is_too_large, known, logarithm_bits, value};
use crate::ScsDyn;
use crate::ball::gamma::GammaParts;
use crate::ball::size::Size;
use crate::dynamic::ball::LoopBall;
use crate::dynamic::ball::hypergeometric::BallSeries;

/// `Iₓ(a, b)`, with `y = 1 − x`. Exchanging both pairs gives its complement.
struct LowerTail<'a, B> {
    a: &'a B,
    b: &'a B,
    x: &'a B,
    y: &'a B,
}

impl<B: LoopBall> LowerTail<'_, B> {
    fn exchanged(&self) -> Self {
        Self { a: self.b, b: self.a, x: self.y, y: self.x }
    }

    /// `x^a·y^power/(a·B(a, b))`.
    fn factor(&self, power: &B) -> B {
        let GammaParts { factor, exponent } = beta_parts(self.a, self.b);
        let reach =
            |base: &B, power: &B| power.scale() + i64::from((base.scale().abs() + 1).ilog2());
        let powers = if B::IS_SPARSE && reach(self.x, self.a).max(reach(self.y, self.b)) <= 46 {
            self.x.powf(self.a).mul(&self.y.powf(power)).mul(&exponent.neg().exp())
        } else {
            self.x.power_with(self.a, &power.mul(&self.y.ln()).sub(&exponent))
        };
        powers.div(&factor.mul(self.a))
    }

    /// By one of three hypergeometric forms (DLMF 8.17.7 to 8.17.9). Above 1/2 it may decline.
    fn value(&self) -> Option<B> {
        let Self { a, b, x, y } = *self;
        let (one, is_above_half) = (B::one(), x.plain().near() > 0.5);
        if b.count().is_some() || is_above_half {
            // What term `n` leaves is that term times the same sum at `a + n` and `b − n`, which is at most 1 once that is.
            let series = BallSeries::at(x.div(y).neg()).above(one.sub(b)).below(a.plus_one());
            return Some(
                series
                    .asymptotic_sum(b.plain().near(), |_| Size::ONE)?
                    .mul(&self.factor(&b.minus_one())),
            );
        }
        if a.scale() < -20 {
            // Each factor is near 1, and shows by how much, so that the complement does not cancel.
            let (next, falling) = (a.plus_one(), one.sub(b));
            let later = BallSeries::at(x.clone())
                .above(next.clone())
                .below(next.plus_one())
                .above(falling.plus_one())
                .below_whole(2, 1);
            return Some(
                a.mul(&falling)
                    .mul(x)
                    .div(&next)
                    .mul(&later.sum())
                    .plus_one()
                    .mul(&self.factor(&B::integer(0))),
            );
        }
        Some(
            BallSeries::at(x.clone())
                .above(a.add(b))
                .below(a.plus_one())
                .sum()
                .mul(&self.factor(b)),
        )
    }
}

/// The tail that is under about 1/2 converges the quicker. But only a series that ends can show that a result is exact.
///
/// So sparse balls take a tail whose series ends, unless the other is so tiny that it would be lost in the difference.
fn either_tail<B: LoopBall>(a: &B, b: &B, x: &B) -> B {
    let lower = LowerTail { a, b, x, y: &B::one().sub(x) };
    let is_low = x.mul(&a.add(b).plus_two()).sub(&a.plus_one()).leans_negative();
    let (small, large) =
        if is_low { (&lower, &lower.exchanged()) } else { (&lower.exchanged(), &lower) };
    let only_large_ends = B::IS_SPARSE && large.b.count().is_some() && small.b.count().is_none();
    match small.value().filter(|tail| !only_large_ends || tail.is_tiny()) {
        Some(tail) if is_low => tail,
        Some(tail) => B::one().sub(&tail),
        None => match large.value() {
            Some(tail) if is_low => B::one().sub(&tail),
            tail => tail.unwrap_or_else(B::unbounded),
        },
    }
}

pub fn beta_inc(a: &ScsDyn, b: &ScsDyn, x: &ScsDyn, bits: u32) -> ScsDyn {
    known(match (a.is_zero() || b.is_infinite(), b.is_zero() || a.is_infinite()) {
        _ if !(*a >= 0 && *b >= 0 && *x >= 0 && *x <= 1) => NAN,
        (true, true) => NAN,
        _ if x.is_zero() => 0.0,
        _ if *x == 1 => 1.0,
        (true, false) => 1.0,
        (false, true) => 0.0,
        _ if a == b && *x == 0.5 => 0.5,
        _ if is_too_large(a, bits) || is_too_large(b, bits) => NAN,
        _ => {
            return value!(bits, lost_bits(a, b, bits).max(logarithm_bits(a, x)), a = a, b = b, x = x => either_tail(a, b, x));
        }
    })
}
