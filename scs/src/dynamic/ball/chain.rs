//! Long chains of arithmetic. While the precision is short they run on an `Scs`'s balls, which take half the time.

use super::DynBall;
use super::tabled::{fixed, run_time};
use crate::ball::kernels::precision::{BITS, Precision};
use crate::ball::series::TermRatio;
use crate::ball::size::Size;
use crate::ball::{Algebraic, Ball};

/// A ball whose bound stays tight through any number of products.
pub trait ChainBall: Algebraic {
    /// For a magnitude below `2^52`, as in the other methods.
    fn integer(value: i64) -> Self;

    /// The product, as one link of a chain.
    #[inline(always)]
    fn chained(&self, other: &Self) -> Self {
        self.mul(other)
    }

    /// For a factor that is not zero, and below `2^60`.
    #[inline(always)]
    fn times_integer(&self, factor: i64) -> Self {
        self.mul(&Self::integer(factor))
    }

    /// For a term that may be zero.
    #[inline(always)]
    fn plus_integer(&self, term: i64) -> Self {
        if term == 0 { self.clone() } else { self.add(&Self::integer(term)) }
    }
}

impl ChainBall for DynBall {
    #[inline(always)]
    fn integer(value: i64) -> Self {
        Self::whole(value)
    }
}

impl<P: Precision> ChainBall for Ball<P> {
    /// It is not zero either.
    #[inline(always)]
    fn integer(value: i64) -> Self {
        Self::from_word(value.unsigned_abs()).with_sign(value < 0)
    }

    #[inline(always)]
    fn chained(&self, other: &Self) -> Self {
        self.chain_mul(other)
    }

    #[inline(always)]
    fn times_integer(&self, factor: i64) -> Self {
        self.mul_word(factor.unsigned_abs()).negated_if(factor < 0)
    }
}

/// One that is a midpoint and a radius.
pub(crate) trait PlainChainBall: ChainBall {
    /// No member's magnitude is above two to this power.
    fn top_exponent(&self) -> i64;

    /// With room for an unknown term of up to two to this power.
    fn with_unknown(self, exponent: i64) -> Self;

    /// The first terms of a power series that starts with 1, if this ball has a way that is quicker than Horner's.
    fn blocked_sum(&self, _count: u64, _step: impl Fn(u64) -> TermRatio) -> Option<Self> {
        None
    }
}

impl PlainChainBall for DynBall {
    fn top_exponent(&self) -> i64 {
        self.size().exponent()
    }

    fn with_unknown(self, exponent: i64) -> Self {
        self.widened(Size::power_of_two(exponent))
    }
}

impl<P: Precision> PlainChainBall for Ball<P> {
    #[inline(always)]
    fn top_exponent(&self) -> i64 {
        self.ceiling_exponent()
    }

    fn with_unknown(self, exponent: i64) -> Self {
        self.widened(exponent)
    }

    fn blocked_sum(&self, count: u64, step: impl Fn(u64) -> TermRatio) -> Option<Self> {
        self.polynomial(count, step)
    }
}

/// Work that is generic over the ball, which a closure cannot be.
pub(crate) trait Chain {
    /// `lift` converts an operand, which has at most the precision that the work was given.
    fn run<C: PlainChainBall>(&self, lift: impl Fn(&DynBall) -> C) -> C;

    /// A fixed ball cannot hold zero or a wide operand, so where it fails the plain one has a turn.
    fn run_at(&self, bits: u32) -> DynBall {
        macro_rules! by_length {
            ($($LEN:literal)*) => { match bits.div_ceil(BITS) {
                $($LEN => Some(run_time(self.run(|ball| fixed::<$LEN>(&ball.middle).within(ball.radius)), bits)),)*
                _ => None,
            }};
        }
        by_length!(2 3 4 5 6 7 8)
            .filter(|ball| ball.radius.is_finite())
            .unwrap_or_else(|| self.run(|ball| ball.at(bits)))
    }
}
