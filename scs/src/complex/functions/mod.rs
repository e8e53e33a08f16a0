//! The functions. Each takes its argument as two `ScsDyn`s and gives a stand-in for each part, so none is generic.
//!
//! A function first moves its argument above the real axis, or into the first quadrant, and deals with infinities and NaNs
//! by C's Annex G. Its formula then runs in the loop, whose sparse balls find exact parts and those just beside one.

mod exponential;
mod hyperbolic;
mod inverse;
mod power;

use super::arithmetic::twins;
use super::part::{ComplexPart, PartTarget};
use super::{RoundedComplex, ScsComplex, fetched, joined};
use crate::dynamic::ball::Effort;
use crate::functions::methods::Atan2;
use crate::round::guard::Goal;
use crate::{DynOperand, Round, Scs, ScsDyn};
use alloc::borrow::Cow;
use core::borrow::Borrow;
use core::cmp::Ordering;
use exponential::{Base, exp, exp_m1, ln_1p, log};
use hyperbolic::{cosh, sinh, tanh};
use inverse::{acos, acosh, asin, atanh};
use power::{power, root_of_unity, sqrt};

/// A stand-in for each part of a result.
pub(crate) type StandIns = [ScsDyn; 2];

const NAN: f64 = f64::NAN;
const INF: f64 = f64::INFINITY;

/// `x + iy`, and the bits that the result must be right to.
#[derive(Clone, Copy)]
pub(crate) struct ComplexArgument<'a> {
    pub(crate) x: &'a ScsDyn,
    pub(crate) y: &'a ScsDyn,
    pub(crate) bits: u32,
}

impl ComplexArgument<'_> {
    pub(crate) fn effort(self, lost_bits: i64) -> Effort {
        Effort::usual(self.bits, 10 + lost_bits.max(0) as u32)
    }

    pub(crate) fn is_finite(self) -> bool {
        self.x.is_finite() && self.y.is_finite()
    }

    fn is_zero(self) -> bool {
        self.x.is_zero() && self.y.is_zero()
    }

    fn has_infinity(self) -> bool {
        self.x.is_infinite() || self.y.is_infinite()
    }

    /// Exchanges the parts of the argument, and of the result. That is `−i·f(iz)`, for a function that is odd, and real on
    /// the real axis.
    fn exchanged(self, function: fn(ComplexArgument<'_>) -> StandIns) -> StandIns {
        let [re, im] = function(Self { x: self.y, y: self.x, ..self });
        [im, re]
    }

    /// For a function that is real on the real axis.
    #[inline(always)]
    pub(crate) fn mirrored(self, upper: impl FnOnce(ComplexArgument<'_>) -> StandIns) -> StandIns {
        let mut parts = upper(ComplexArgument { y: &magnitude(self.y), ..self });
        parts[1].negative ^= self.y.negative;
        parts
    }

    /// For one that is odd too.
    #[inline(always)]
    fn odd(self, first_quadrant: impl FnOnce(ComplexArgument<'_>) -> StandIns) -> StandIns {
        let mut parts = ComplexArgument { x: &magnitude(self.x), ..self }.mirrored(first_quadrant);
        parts[0].negative ^= self.x.negative;
        parts
    }

    /// A stand-in for the angle of a point.
    fn angle(self, y: impl DynOperand, x: impl DynOperand) -> ScsDyn {
        let [y, x] = [y.exact().lengthened(self.bits), x.exact().lengthened(self.bits)];
        ScsDyn::odd(Atan2::of(&y, &x, Goal::Ordered(Round::Zero)))
    }
}

#[inline(always)]
fn magnitude(value: &ScsDyn) -> Cow<'_, ScsDyn> {
    if value.negative { Cow::Owned(value.abs()) } else { Cow::Borrowed(value) }
}

fn known(parts: [f64; 2]) -> StandIns {
    parts.map(|part| part.exact().into_owned())
}

fn cos(z: ComplexArgument<'_>) -> StandIns {
    cosh(ComplexArgument { x: &-z.y, y: z.x, ..z })
}

impl<T: ComplexPart> ScsComplex<T> {
    #[inline(always)]
    pub(crate) fn evaluate(
        &self,
        wanted: PartTarget,
        function: impl FnOnce(ComplexArgument<'_>) -> StandIns,
    ) -> RoundedComplex<T> {
        let (x, y) = (&*self.re.exact(), &*self.im.exact());
        Self::rounded(&function(ComplexArgument { x, y, bits: (wanted.bits + 2).max(64) }), wanted)
    }

    #[inline(always)]
    fn rounded([re, im]: &StandIns, wanted: PartTarget) -> RoundedComplex<T> {
        joined(T::from_stand_in(re, wanted), T::from_stand_in(im, wanted))
    }

    fn raised(&self, re: impl DynOperand, im: impl DynOperand, goal: Goal) -> RoundedComplex<T> {
        let bits = self.bits().max(re.own_precision()).max(im.own_precision());
        self.evaluate(PartTarget { bits, goal }, |z| power(z, &re.exact(), &im.exact()))
    }
}

macro_rules! functions {
    ($($(#[$doc:meta])* $name:ident = $function:expr;)*) => {
        impl<T: ComplexPart> ScsComplex<T> {
            twins! {$(
                $(#[$doc])*
                $name(z; goal) -> Self, [Ordering; 2] = z.evaluate(z.wanted(goal), $function);
            )*}
        }
    };
}

functions! {
    /// `e^self`.
    exp = |z| exp(z, Base::E);
    /// `2^self`.
    exp2 = |z| exp(z, Base::Two);
    /// `10^self`.
    exp10 = |z| exp(z, Base::Ten);
    /// `e^self − 1`, which keeps its accuracy near zero.
    exp_m1 = exp_m1;
    /// The natural logarithm, with an imaginary part in `[−π, π]`. Its cut is the negative real axis.
    ln = |z| log(z, Base::E);
    /// [`ln`](Self::ln) over ln 2.
    log2 = |z| log(z, Base::Two);
    /// [`ln`](Self::ln) over ln 10.
    log10 = |z| log(z, Base::Ten);
    /// `ln(1 + self)`, which keeps its accuracy near zero.
    ln_1p = ln_1p;
    /// The sine.
    sin = |z| z.exchanged(sinh);
    /// The cosine.
    cos = cos;
    /// The tangent.
    tan = |z| z.exchanged(tanh);
    /// The hyperbolic sine.
    sinh = sinh;
    /// The hyperbolic cosine.
    cosh = cosh;
    /// The hyperbolic tangent.
    tanh = tanh;
    /// The arcsine. Its cuts are the real axis beyond ±1.
    asin = asin;
    /// The arccosine, with the same cuts.
    acos = acos;
    /// The arctangent. Its cuts are the imaginary axis beyond ±i.
    atan = |z| z.exchanged(atanh);
    /// The inverse hyperbolic sine, with the same cuts.
    asinh = |z| z.exchanged(asin);
    /// The inverse hyperbolic cosine. Its cut is the real axis below 1.
    acosh = acosh;
    /// The inverse hyperbolic tangent. Its cuts are the real axis beyond ±1.
    atanh = atanh;
}

impl<T: ComplexPart> ScsComplex<T> {
    twins! {
        /// The square root whose real part is not negative. Its cut is the negative real axis.
        sqrt(z; goal) -> Self, [Ordering; 2] = T::quick_root(z, goal).unwrap_or_else(|| fetched(z.evaluate(z.wanted(goal), sqrt)));
        /// `e^(exponent·ln self)`. Anything to the power 0 is 1.
        powc(z, exponent: impl Borrow<Self>; goal) -> Self, [Ordering; 2] = z.raised(&exponent.borrow().re, &exponent.borrow().im, goal);
        /// To a real power.
        powf(z, exponent: impl DynOperand; goal) -> Self, [Ordering; 2] = z.raised(exponent, 0, goal);
        /// To a whole power.
        powi(z, exponent: i32; goal) -> Self, [Ordering; 2] = z.raised(exponent, 0, goal);
        /// Likewise.
        powu(z, exponent: u32; goal) -> Self, [Ordering; 2] = z.raised(exponent, 0, goal);
    }

    fn unit_root(count: u64, place: i64, wanted: PartTarget) -> RoundedComplex<T> {
        Self::rounded(&root_of_unity(count, place, (wanted.bits + 2).max(64)), wanted)
    }
}

impl<const N: usize, const M: u32> ScsComplex<Scs<N, M>> {
    /// `e^(2πi·k/n)`. It is NaN if `n` is 0.
    pub fn root_of_unity(n: u64, k: i64) -> Self {
        Self::root_of_unity_round(n, k, Round::NearestEven).0
    }

    /// [`root_of_unity`](Self::root_of_unity) in the given mode.
    pub fn root_of_unity_round(n: u64, k: i64, mode: Round) -> (Self, [Ordering; 2]) {
        Self::unit_root(n, k, Self::ONE.wanted(Goal::Ordered(mode)))
    }
}

impl ScsComplex<ScsDyn> {
    /// `e^(2πi·k/n)`, at this precision. It is NaN if `n` is 0.
    #[track_caller]
    pub fn root_of_unity(bits: u32, n: u64, k: i64) -> Self {
        Self::root_of_unity_round(bits, n, k, Round::NearestEven).0
    }

    /// [`root_of_unity`](Self::root_of_unity) in the given mode.
    #[track_caller]
    pub fn root_of_unity_round(bits: u32, n: u64, k: i64, mode: Round) -> (Self, [Ordering; 2]) {
        Self::unit_root(n, k, PartTarget { bits: ScsDyn::allowed(bits), goal: Goal::Ordered(mode) })
    }
}
