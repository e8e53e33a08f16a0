//! Roots and powers.

use super::exponential::{Base, exp, log};
use super::{ComplexArgument, INF, NAN, StandIns, known};
use crate::ball::Algebraic;
use crate::ball::kernels::constants::PI;
use crate::complex::ScsComplex;
use crate::complex::ball::{ComplexBall, upper_root};
use crate::dynamic::ball::{DynBall, Effort, LoopBall, SATURATING_EXPONENT};
use crate::dynamic::sparse::{SparseBall, settle};
use crate::{DynOperand, ScsDyn};
use core::cmp::Ordering;

pub(super) fn sqrt(z: ComplexArgument<'_>) -> StandIns {
    z.mirrored(|z| {
        let other = if z.y.is_nan() { NAN } else { 0.0 };
        known(match z.x.is_infinite() {
            _ if z.is_zero() => [0.0; 2],
            _ if z.is_finite() => return settle!(z.effort(0), x = z.x, y = z.y => upper_root(x, y)),
            _ if z.y.is_infinite() => [INF; 2],
            true if z.x.negative => [other, INF],
            true => [INF, other],
            false => [NAN; 2],
        })
    })
}

/// `z^(c + id)`.
pub(super) fn power(z: ComplexArgument<'_>, c: &ScsDyn, d: &ScsDyn) -> StandIns {
    let d = &d.clone().with_sign(d.negative != z.y.negative);
    z.mirrored(|z| {
        let w = ComplexArgument { x: c, y: d, ..z };
        if w.is_zero() {
            return known([1.0, 0.0]);
        }
        if !z.is_finite() || z.is_zero() || !w.is_finite() {
            // Only the classes and signs of these steps count.
            let [re, im] = log(z, Base::E).map(|part| part.with_precision(64));
            let ScsComplex { re: x, im: y } =
                &(ScsComplex::new(re, im) * ScsComplex::new(c.clone(), d.clone()));
            return exp(ComplexArgument { x, y, ..z }, Base::E);
        }
        let power = Power::new(z, c, d);
        let Some(lost_bits) = power.lost_bits() else { return known([NAN; 2]) };
        let parts =
            z.effort(lost_bits).settle_sparsely(|bits| power.parts(bits), |bits| power.parts(bits));
        power.with_signed_zeros(parts)
    })
}

/// `z^(c + id)`, for finite operands that are not zero, and a `y` that is not negative.
///
/// The angle of `z` is that of the nearest axis, or of the diagonal that it lies on, and a rest.
struct Power<'a> {
    z: ComplexArgument<'a>,
    c: &'a ScsDyn,
    d: &'a ScsDyn,
    /// The first, in eighths of a turn.
    eighths: u8,
    /// The parts of `z` along that axis and across it.
    along: ScsDyn,
    across: ScsDyn,
}

impl<'a> Power<'a> {
    fn new(z: ComplexArgument<'a>, c: &'a ScsDyn, d: &'a ScsDyn) -> Self {
        let ComplexArgument { x, y, .. } = z;
        let (eighths, along, across) = match (x.cmp_magnitude(y), x.negative) {
            (Ordering::Greater, false) => (0, x.clone(), y.clone()),
            (Ordering::Less, _) => (2, y.clone(), -x),
            (Ordering::Greater, true) => (4, -x, -y),
            (Ordering::Equal, negative) => {
                (if negative { 3 } else { 1 }, y.clone(), ScsDyn::new(y.precision, 0))
            }
        };
        Self { z, c, d, eighths, along, across }
    }

    /// The bits before the point of the angle, or of the norm's logarithm while that is in range. `None` beyond the limit.
    fn lost_bits(&self) -> Option<i64> {
        let size = self.c.exponent.max(self.d.exponent);
        if size < SATURATING_EXPONENT {
            return Some(size.max(0) + 8);
        }
        let ComplexBall { im: angle, .. } =
            self.exponent::<SparseBall>(self.logarithm(self.z.bits), self.z.bits);
        let size = angle.plain().size().exponent();
        (!ScsDyn::is_beyond_angles(size, self.z.bits)).then_some(size.max(SATURATING_EXPONENT))
    }

    /// `ln |z|`, and the rest of the angle.
    fn logarithm<B: LoopBall>(&self, bits: u32) -> ComplexBall<B> {
        let (along, across) = (B::exact(&self.along, bits), B::exact(&self.across, bits));
        let other = if self.eighths.is_multiple_of(2) { &across } else { &along };
        ComplexBall {
            re: along.square().add(&other.square()).ln().mul_pow2(-1),
            im: across.atan2(&along),
        }
    }

    /// `(c + id)·ln z`, without the exact angle's multiple `c`.
    fn exponent<B: LoopBall>(&self, logarithm: ComplexBall<B>, bits: u32) -> ComplexBall<B> {
        self.weighted(&logarithm, &logarithm, bits)
    }

    /// Likewise, where `c` multiplies only this share of the logarithm.
    fn weighted<B: LoopBall>(
        &self,
        share: &ComplexBall<B>,
        logarithm: &ComplexBall<B>,
        bits: u32,
    ) -> ComplexBall<B> {
        let (c, d) = (B::exact(self.c, bits), B::exact(self.d, bits));
        let angle = self.half_turns::<B>(bits).times(&PI).add(&logarithm.im);
        ComplexBall {
            re: c.mul(&share.re).sub(&d.mul(&angle)),
            im: c.mul(&share.im).add(&d.mul(&logarithm.re)),
        }
    }

    fn half_turns<B: LoopBall>(&self, bits: u32) -> B {
        B::exact(&ScsDyn::from_word(false, self.eighths.into(), -2), bits)
    }

    /// A part far below the other is left out of an exact power, and enters by its series. The first two powers keep it,
    /// since only they may be exact with it.
    fn drops_a_part(&self, bits: u32) -> bool {
        self.across.is_normal()
            && self.along.exponent - self.across.exponent > i64::from(bits)
            && *self.c != 1
            && *self.c != 2
    }

    /// `z^c` by square roots and products, if `c` is a short fraction and those roots are exact.
    ///
    /// No other power is known to have an exact part, but for zeros, which the polar form gives exactly.
    fn algebraic<B: LoopBall>(&self, bits: u32) -> Option<ComplexBall<B>> {
        let roots = if self.c.is_zero() { 0 } else { (-self.c.lowest_bit()).max(0) };
        let count = self.c.clone().scaled(roots).to_i64().filter(|_| roots < 40)?;
        // Beyond this, the power is far out of range.
        let reach = (self.along.exponent.unsigned_abs() + 1) as f64 * self.c.to_f64().abs();
        if reach > (1u64 << (SATURATING_EXPONENT - 3)) as f64 {
            return None;
        }
        let kept = |part: &ScsDyn| match self.drops_a_part(bits)
            && part.cmp_magnitude(&self.along).is_lt()
        {
            true => B::exact(&0.exact(), bits),
            false => B::exact(part, bits),
        };
        let mut root = [kept(self.z.x), kept(self.z.y)];
        for _ in 0..roots {
            root =
                Some(upper_root(&root[0], &root[1])).filter(|root| root.iter().all(B::is_point))?;
        }
        let [re, im] = root;
        Some(ComplexBall { re, im }.powi(count))
    }

    fn parts<B: LoopBall>(&self, bits: u32) -> [B; 2] {
        let Some(power) = self.algebraic::<B>(bits) else {
            let mut exponent = self.exponent(self.logarithm(bits), bits);
            let turn = B::exact(self.c, bits + 2).mul(&self.half_turns(bits));
            // Only beside an axis, or under a long exponent, is the exact angle worth a sine of its own.
            if self.across.exponent < self.along.exponent - 32 || self.c.exponent > 8 {
                return ComplexBall::on_circle(turn.sin_cos_pi()).mul(&exponent.exp()).parts();
            }
            exponent.im = exponent.im.add(&turn.times(&PI));
            return exponent.exp().parts();
        };
        if self.d.is_zero() && !self.drops_a_part(bits) {
            return power.parts();
        }
        let (logarithm, zero) = (self.logarithm::<B>(bits), B::exact(&0.exact(), bits));
        let share = if self.drops_a_part(bits) {
            let slope = B::exact(&self.across, bits).div(&B::exact(&self.along, bits));
            ComplexBall { re: slope.square().ln_1p().mul_pow2(-1), im: logarithm.im.clone() }
        } else {
            ComplexBall::new(&zero, &zero)
        };
        power.mul(&self.weighted(&share, &logarithm, bits).exp()).parts()
    }

    /// A part that is exactly zero takes the sign that it has beside the axis, on the side of the argument's zero.
    fn with_signed_zeros(&self, [re, im]: StandIns) -> StandIns {
        let is_on_axis = self.eighths.is_multiple_of(2) && self.across.is_zero();
        let turns_back = self.across.negative != self.c.negative;
        match (re.is_zero(), im.is_zero()) {
            (true, _) => [re.with_sign(is_on_axis && turns_back == im.negative), im],
            (_, true) => [re.clone(), im.with_sign(is_on_axis && turns_back != re.negative)],
            _ => [re, im],
        }
    }
}

/// `e^(2πi·place/count)`. By Niven's theorem, a part is rational only at twelfths of a turn.
pub(super) fn root_of_unity(count: u64, place: i64, bits: u32) -> StandIns {
    const TWELFTHS: [f64; 12] = [1.0, NAN, 0.5, 0.0, -0.5, NAN, -1.0, NAN, -0.5, 0.0, 0.5, NAN];
    let Some(place) = i128::from(place).checked_rem_euclid(count.into()) else {
        return known([NAN; 2]);
    };
    let twelfth =
        (12 * place % i128::from(count) == 0).then(|| (12 * place / i128::from(count)) as usize);
    let formula = |bits| {
        let [sin, cos] = DynBall::new(2 * place, bits).div_word(count).sin_cos_pi();
        // The sine is the cosine of a quarter turn less.
        [(cos, 0), (sin, 9)].map(|(ball, turn)| {
            match twelfth.map(|twelfth| TWELFTHS[(twelfth + turn) % 12]) {
                Some(exact) if !exact.is_nan() => DynBall::new(exact, bits),
                _ => ball,
            }
        })
    };
    Effort::usual(bits, 10).settle(&formula, &|_| None)
}
