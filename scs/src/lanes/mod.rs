//! A fixed pack of values that runs in vector lanes, and the kernels that vectors share with it.

mod application;
mod ball;
pub(crate) mod block;
mod direct;
mod functions;
pub(crate) mod kernel;
pub(crate) mod kernels;
mod mask;
pub(crate) mod operations;
mod operators;
#[cfg(test)]
pub(crate) mod tests;

pub use mask::Mask;

use crate::Scs;
use crate::number::Head;
use block::{BLOCK, Block};
use core::array::from_fn;
use core::fmt;
use scs_macros::called;

/// Two AVX-512 registers, so that one's latency hides behind the other's work.
const LEN: usize = 16;
pub(crate) const BLOCKS: usize = LEN / BLOCK;

/// [`LEN`](Self::LEN) values that are computed side by side, in the processor's vector lanes.
///
/// Write a formula as for one [`Scs`]. Each operation finds the processor's widest back end as it
/// runs, and rounds to nearest. Every lane gives the scalar's bits. Operators also take an `Scs` or an
/// `f64` on either side.
///
/// ```
/// use scs::{Scs209, ScsLanes};
///
/// let x = ScsLanes::from_fn(|lane| Scs209::from(lane));
/// let y = (x * x + 1.0).sqrt().ln();
/// assert_eq!(y.extract(3), Scs209::from(10).sqrt().ln());
///
/// // In place of a branch, compare and select.
/// let capped = y.simd_lt(2.0).select(y, ScsLanes::ZERO);
/// assert!(capped.extract(7) > 1.9 && capped.extract(8) == 0.0);
/// ```
#[derive(Clone, Copy)]
#[must_use]
#[repr(transparent)]
pub struct ScsLanes<const N: usize, const M: u32> {
    pub(crate) blocks: [Block<N, M>; BLOCKS],
}

impl<const N: usize, const M: u32> ScsLanes<N, M> {
    /// The number of lanes, on every processor.
    pub const LEN: usize = LEN;
    /// Zero in every lane.
    pub const ZERO: Self = Self::splat(Scs::ZERO);
    /// One in every lane.
    pub const ONE: Self = Self::splat(Scs::ONE);

    /// `value` in every lane.
    #[called]
    pub const fn splat(value: Scs<N, M>) -> Self {
        Self { blocks: [Block::splat(value); BLOCKS] }
    }

    /// `value(lane)` in each lane.
    #[inline]
    pub fn from_fn(mut value: impl FnMut(usize) -> Scs<N, M>) -> Self {
        let mut lanes = Self { blocks: [Block::BLANK; BLOCKS] };
        (0..LEN).for_each(|lane| lanes.replace(lane, value(lane)));
        lanes
    }

    /// These values.
    pub fn from_array(values: [Scs<N, M>; LEN]) -> Self {
        Self::from_fn(|lane| values[lane])
    }

    /// The same values, exactly.
    pub fn from_f64_array(values: [f64; LEN]) -> Self {
        Self::from_fn(|lane| Scs::from_f64(values[lane]))
    }

    /// The values.
    pub fn to_array(self) -> [Scs<N, M>; LEN] {
        from_fn(|lane| self.extract(lane))
    }

    /// The nearest `f64`s.
    pub fn to_f64_array(self) -> [f64; LEN] {
        from_fn(|lane| self.extract(lane).to_f64())
    }

    /// The value in a lane.
    ///
    /// # Panics
    /// Past the last lane.
    #[inline]
    #[track_caller]
    pub fn extract(&self, lane: usize) -> Scs<N, M> {
        assert_lane(lane);
        self.blocks[lane / BLOCK].get(lane % BLOCK)
    }

    /// Replaces the value in a lane.
    ///
    /// # Panics
    /// Past the last lane.
    #[inline]
    #[track_caller]
    pub fn replace(&mut self, lane: usize, value: Scs<N, M>) {
        assert_lane(lane);
        self.blocks[lane / BLOCK].set(lane % BLOCK, value);
    }

    /// The exact sum over the lanes, rounded once to nearest.
    pub fn sum(self) -> Scs<N, M> {
        crate::sum(&self.to_array())
    }

    /// The nearest values in another format, by the scalar code.
    pub fn cast<const N2: usize, const M2: u32>(self) -> ScsLanes<N2, M2> {
        ScsLanes::from_fn(|lane| self.extract(lane).cast())
    }

    /// [`Scs::mul_pow2`] in each lane, by the scalar code.
    pub fn mul_pow2(self, exponent: i32) -> Self {
        Self::from_fn(|lane| self.extract(lane).mul_pow2(exponent))
    }

    /// The magnitudes.
    #[called]
    pub fn abs(self) -> Self {
        self.with_heads(|head, _| head & !Head::SIGN)
    }

    /// The magnitudes of `self` with the signs of `sign`.
    #[called]
    pub fn copysign(self, sign: Self) -> Self {
        self.with_heads(|head, lane| head & !Head::SIGN | sign.head(lane).0 & Head::SIGN)
    }

    #[inline(always)]
    fn head(&self, lane: usize) -> Head {
        self.blocks[lane / BLOCK].heads()[lane % BLOCK]
    }

    #[inline(always)]
    fn with_heads(mut self, new_head: impl Fn(u64, usize) -> u64) -> Self {
        let heads = self.blocks.iter_mut().flat_map(Block::heads_mut);
        heads.enumerate().for_each(|(lane, head)| *head = new_head(*head, lane));
        self
    }
}

#[inline]
#[track_caller]
fn assert_lane(lane: usize) {
    assert!(lane < LEN, "lane {lane} is past the last of {LEN}");
}

impl<const N: usize, const M: u32> Default for ScsLanes<N, M> {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<const N: usize, const M: u32> fmt::Debug for ScsLanes<N, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_array().fmt(f)
    }
}

/// Whether every lane is equal.
impl<const N: usize, const M: u32> PartialEq for ScsLanes<N, M> {
    fn eq(&self, other: &Self) -> bool {
        self.simd_eq(*other).all()
    }
}

macro_rules! conversions {
    ($($source:ident: $Source:ty => $Target:ty = $converted:expr;)*) => {$(
        impl<const N: usize, const M: u32> From<$Source> for $Target {
            #[cfg_attr(not(debug_assertions), inline(always))]
            #[cfg_attr(feature = "audit", track_caller)]
            fn from($source: $Source) -> Self {
                $converted
            }
        }
    )*};
}

conversions! {
    value: Scs<N, M> => ScsLanes<N, M> = Self::splat(value);
    value: f64 => ScsLanes<N, M> = Self::splat(Scs::from(value));
    values: [Scs<N, M>; LEN] => ScsLanes<N, M> = Self::from_array(values);
    values: [f64; LEN] => ScsLanes<N, M> = {
        #[cfg(feature = "audit")]
        for value in values {
            crate::audit::meet(value);
        }
        Self::from_f64_array(values)
    };
    lanes: ScsLanes<N, M> => [Scs<N, M>; LEN] = lanes.to_array();
}
