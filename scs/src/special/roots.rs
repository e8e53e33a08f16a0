//! Roots of equations: a guess is polished with no proof, and one step of Newton's on balls then encloses the root.

use crate::ball::Algebraic;
use crate::ball::size::Size;
use crate::dynamic::ball::DynBall;

/// `f(x) = 0`, near a simple root that is not zero.
pub(super) trait RootEquation {
    /// A step of Halley's method, which triples the bits that are right. It works at the precision of `x`.
    fn step(&self, x: &DynBall) -> DynBall;
    fn residual(&self, x: &DynBall) -> DynBall;
    fn slope(&self, x: &DynBall) -> DynBall;

    /// The root near a guess. Before its steps gain, they need this many leading bits to be right.
    ///
    /// If `x − f(x)/f′(X)` lies within the ball `X` around `x`, it holds the only root there, by the mean value theorem.
    fn root(&self, guess: DynBall, bits: u32, steep_bits: i64) -> DynBall {
        let (mut x, mut right, needed) =
            (guess.centre(), steep_bits + 8, (i64::from(bits) + steep_bits) / 2 + 4);
        for _ in 0..40 {
            let precision = (3 * right).min(needed) + steep_bits + 16;
            let step = self.step(&x.at(precision as u32).centre());
            x = x.at(precision as u32).add(&step).centre();
            let agreed = x.middle().exponent - step.size().exponent();
            right = (3 * agreed - 2 * steep_bits - 2).clamp(steep_bits + 8, precision);
            if right >= needed {
                break;
            }
        }
        let reach = x.middle().exponent + 3 - needed;
        let correction = self
            .residual(&x.at(bits))
            .div(&self.slope(&x.clone().widened(Size::power_of_two(reach))));
        if correction.size().exponent() <= reach {
            x.at(bits).sub(&correction)
        } else {
            DynBall::unbounded()
        }
    }
}
