//! A ball for each part of a complex number.

use crate::dynamic::ball::LoopBall;

#[derive(Clone)]
pub(crate) struct ComplexBall<B> {
    pub(crate) re: B,
    pub(crate) im: B,
}

impl<B: LoopBall> ComplexBall<B> {
    pub(crate) fn new(re: &B, im: &B) -> Self {
        Self { re: re.clone(), im: im.clone() }
    }

    /// The point on the unit circle with this sine and cosine.
    pub(crate) fn on_circle([sin, cos]: [B; 2]) -> Self {
        Self { re: cos, im: sin }
    }

    pub(crate) fn parts(self) -> [B; 2] {
        [self.re, self.im]
    }

    pub(crate) fn scale(&self, factor: &B) -> Self {
        Self { re: self.re.mul(factor), im: self.im.mul(factor) }
    }

    pub(crate) fn norm_sqr(&self) -> B {
        self.re.square().add(&self.im.square())
    }

    pub(crate) fn mul(&self, other: &Self) -> Self {
        Self {
            re: self.re.mul(&other.re).sub(&self.im.mul(&other.im)),
            im: self.re.mul(&other.im).add(&self.im.mul(&other.re)),
        }
    }

    pub(crate) fn square(&self) -> Self {
        Self { re: self.re.square().sub(&self.im.square()), im: self.re.mul(&self.im).mul_pow2(1) }
    }

    /// It divides last, so that an exact part stays exact.
    pub(crate) fn div(&self, divisor: &Self) -> Self {
        let (product, norm) =
            (self.mul(&Self { re: divisor.re.clone(), im: divisor.im.neg() }), divisor.norm_sqr());
        Self { re: product.re.div(&norm), im: product.im.div(&norm) }
    }

    /// It saturates, as the real one may.
    pub(crate) fn exp(&self) -> Self {
        Self::on_circle(self.im.sin_cos()).scale(&self.re.saturating_exp())
    }

    /// From the lowest bit up. The even powers of a point on a diagonal then stay on the axes exactly.
    pub(crate) fn powi(&self, exponent: i64) -> Self {
        let (mut square, mut power) = (self.clone(), None::<Self>);
        for bit in 0..u64::BITS - exponent.unsigned_abs().leading_zeros() {
            square = if bit == 0 { square } else { square.square() };
            if exponent.unsigned_abs() >> bit & 1 == 1 {
                power = Some(power.map_or_else(|| square.clone(), |power| power.mul(&square)));
            }
        }
        let one = || Self { re: B::one(), im: B::one().minus_one() };
        let power = power.unwrap_or_else(one);
        if exponent < 0 { one().div(&power) } else { power }
    }
}

/// The root of `x + iy`, for a `y` that is not negative, and a point that is not zero. Nothing cancels.
#[inline]
pub(crate) fn upper_root<B: LoopBall>(x: &B, y: &B) -> [B; 2] {
    let norm = x.hypot(y);
    let larger = if x.leans_negative() { norm.sub(x) } else { norm.add(x) }.mul_pow2(-1).sqrt();
    let smaller = y.div(&larger.mul_pow2(1));
    if x.leans_negative() { [smaller, larger] } else { [larger, smaller] }
}
