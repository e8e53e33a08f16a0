//! Bessel functions of real order: by [`hankel`]'s expansions far out, and by power [`series`] nearer.

pub(super) mod hankel;
mod series;

use super::MAX_BESSEL_ORDER;
use super::steps::{INF, NAN, known, logarithm_bits, value};
use crate::ScsDyn;
use crate::dynamic::ball::LoopBall;
use crate::functions::rules::gamma_sign;
use crate::functions::value::FloatValue;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum BesselKind {
    J,
    Y,
    I,
    K,
}

use BesselKind::{I, J, K, Y};

impl BesselKind {
    fn oscillates(self) -> bool {
        matches!(self, J | Y)
    }

    /// A guess at the bits that cancel, in whichever expansion will serve.
    fn lost_bits(self, order: f64, x: f64, bits: u32) -> i64 {
        let spread = order * order / x;
        let far = match self {
            J | Y => 0.75 * spread,
            I => 3.8 * spread,
            K => 0.0,
        };
        let is_far = hankel::may_serve(self, order, x, f64::from(bits) + far + 50.0);
        let depth = x.min(x * x / order.max(1e-9));
        (match self {
            _ if is_far => far,
            J | Y => 1.45 * depth,
            I => 0.0,
            K => 2.9 * depth,
        }) as i64
    }

    /// For an order that is not a negative integer.
    fn at_zero(self, order: &ScsDyn) -> f64 {
        match self {
            K => INF,
            J | I if order.is_zero() => 1.0,
            J | I if !order.negative => 0.0,
            J | I => -f64::from(gamma_sign(order)) * INF,
            Y if *order >= 0 => -INF,
            Y if order.mul_pow2(1).is_integer() => 0.0,
            Y => -order.cos_pi().to_f64().signum() * INF,
        }
    }

    fn formula<B: LoopBall>(self, order: &B, x: &B) -> B {
        let far = hankel::expansion(self, &order.plain(), &x.plain());
        far.map_or_else(|| series::near(self, order, x), B::from_plain)
    }

    fn settled(self, order: &ScsDyn, x: &ScsDyn, bits: u32) -> ScsDyn {
        let is_whole = order.is_integer();
        if x.is_nan()
            || order.is_nan()
            || order.abs() > MAX_BESSEL_ORDER
            || *x < 0 && !(is_whole && matches!(self, J | I))
        {
            return known(NAN);
        }
        // An odd order makes `J` and `I` odd in `x`, and `J` and `Y` odd in the order.
        let negates = order.is_odd()
            && (x.negative && matches!(self, J | I)) != (order.negative && self.oscillates());
        let (order, x) =
            (&if is_whole || self == K { order.abs() } else { order.clone() }, &x.abs());
        let value = match () {
            _ if x.is_zero() => known(self.at_zero(order)),
            _ if x.is_infinite() && self == I => known(INF),
            _ if x.is_infinite() => return known(0.0),
            _ if self.oscillates() && ScsDyn::is_beyond_angles(x.exponent, bits) => known(NAN),
            _ => {
                let lost_bits = self.lost_bits(order.to_f64().abs(), x.to_f64(), bits)
                    + logarithm_bits(order, x);
                value!(bits, lost_bits, order = order, x = x => self.formula(order, x))
            }
        };
        if negates { -value } else { value }
    }
}

pub fn bessel_j(order: &ScsDyn, x: &ScsDyn, bits: u32) -> ScsDyn {
    J.settled(order, x, bits)
}

pub fn bessel_y(order: &ScsDyn, x: &ScsDyn, bits: u32) -> ScsDyn {
    Y.settled(order, x, bits)
}

pub fn bessel_i(order: &ScsDyn, x: &ScsDyn, bits: u32) -> ScsDyn {
    I.settled(order, x, bits)
}

pub fn bessel_k(order: &ScsDyn, x: &ScsDyn, bits: u32) -> ScsDyn {
    K.settled(order, x, bits)
}
