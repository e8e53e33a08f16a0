//! Degrees and radians at compile time, where the balls that the methods use cannot run.

use crate::ball::kernels::precision::BITS;
use crate::consts::bits;
use crate::consts::constant::Constant;
use crate::digits::bits::field;
use crate::digits::division::WordDivisor;
use crate::digits::{Scratch, natural};
use crate::round::exact::{Beyond, Exact};
use crate::{Round, Scs};
use scs_macros::const_loops;

/// [`Scs::to_radians`], in any mode.
pub const fn to_radians_round<const N: usize, const M: u32>(
    x: Scs<N, M>,
    mode: Round,
) -> Scs<N, M> {
    x.times_constant(&bits::PI, 1, 180, mode)
}

/// [`Scs::to_degrees`], in any mode.
pub const fn to_degrees_round<const N: usize, const M: u32>(
    x: Scs<N, M>,
    mode: Round,
) -> Scs<N, M> {
    x.times_constant(&bits::FRAC_1_PI, 180, 1, mode)
}

impl<const N: usize, const M: u32> Scs<N, M> {
    /// `self·constant·factor/divisor`, for a factor and a divisor below `2^8`.
    ///
    /// The constant is cut after four times the format's bits, as it is in the functions' last attempt.
    #[const_loops]
    const fn times_constant(
        self,
        constant: &Constant,
        factor: u64,
        divisor: u64,
        mode: Round,
    ) -> Self {
        if !self.is_normal() {
            return self;
        }
        // A zero in front takes the factor's carry.
        let (mut cut, mut product) = (Scratch::<N, 5>::new(), Scratch::<N, 6>::new());
        let (cut, product) = (cut.take(4 * N + 1), product.take(5 * N + 1));
        for j in 0..4 * N {
            cut[j + 1] = field::<BITS>(constant.digits, j as i64 * M as i64, M);
        }
        natural::multiply::<M>(product, &self.digits, cut);
        natural::multiply_word::<M>(product, factor, 0);
        WordDivisor::new(divisor).divide::<M>(product, 0);
        let exact = Exact::<M>::new(self.is_sign_negative(), self.head.index() as i64 + 1, product);
        Self::round_bits(exact, constant.exponent, Beyond::Something, mode).0
    }
}
