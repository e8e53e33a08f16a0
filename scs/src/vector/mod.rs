//! Vectors stored digit by digit, so that SIMD lanes work on several values at once. Needs the
//! feature `alloc`.

mod assignment;
mod elementwise;
mod iter;
mod map;
mod norms;
mod operators;
mod parts;
pub(crate) mod reductions;

pub use crate::simd::{Backend, UnavailableBackend};
pub use iter::{IntoIter, Iter};

use crate::Scs;
use crate::lanes::block::{BLOCK, Block};
use crate::simd::Choice;
use alloc::vec::Vec;
use core::fmt;

/// A vector of [`Scs`] values, laid out for the processor's vector units. Needs the feature `alloc`.
///
/// Every result is bit for bit the scalar one, whichever [`Backend`] computes it.
///
/// ```
/// use scs::{Scs209, ScsVec};
///
/// let a: ScsVec<5, 52> = (1..=100).map(|k| Scs209::from(k).sqrt()).collect();
/// let mut squares = ScsVec::zeros(a.len());
/// squares.assign_mul(&a, &a);
/// assert_eq!(squares.get(41), Some(Scs209::from(42).sqrt().square()));
/// ```
#[derive(Clone)]
#[must_use]
pub struct ScsVec<const N: usize, const M: u32> {
    /// Lanes past `len` hold words that mean nothing, and that only lane kernels may read.
    pub(crate) blocks: Vec<Block<N, M>>,
    len: usize,
    pub(crate) choice: Choice,
}

impl<const N: usize, const M: u32> ScsVec<N, M> {
    /// An empty vector.
    pub fn new() -> Self {
        Self::zeros(0)
    }

    /// `len` zeros.
    pub fn zeros(len: usize) -> Self {
        Self::filled(Scs::ZERO, len)
    }

    /// `len` copies of `value`.
    pub fn filled(value: Scs<N, M>, len: usize) -> Self {
        let blocks = alloc::vec![Block::splat(value); len.div_ceil(BLOCK)];
        Self { blocks, len, choice: Choice::Fastest }
    }

    /// The number of values.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no values.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The value at `position`, or `None` past the end.
    #[inline]
    pub fn get(&self, position: usize) -> Option<Scs<N, M>> {
        (position < self.len).then(|| self.blocks[position / BLOCK].get(position % BLOCK))
    }

    /// The value at `position`. It is not stored as one `Scs`, so `vector[position]` could not lend it.
    ///
    /// # Panics
    /// If `position` is past the end.
    #[inline(always)]
    #[track_caller]
    pub fn at(&self, position: usize) -> Scs<N, M> {
        self.assert_holds(position);
        self.blocks[position / BLOCK].get(position % BLOCK)
    }

    #[inline(always)]
    #[track_caller]
    fn assert_holds(&self, position: usize) {
        #[cold]
        #[track_caller]
        fn refuse(position: usize, len: usize) -> ! {
            panic!("position {position} is past the length {len}")
        }
        if position >= self.len {
            refuse(position, self.len);
        }
    }

    /// Replaces the value at `position`.
    ///
    /// # Panics
    /// If `position` is past the end.
    #[inline]
    #[track_caller]
    pub fn set(&mut self, position: usize, value: Scs<N, M>) {
        self.assert_holds(position);
        self.blocks[position / BLOCK].set(position % BLOCK, value);
    }

    /// Appends a value.
    #[inline]
    pub fn push(&mut self, value: Scs<N, M>) {
        match self.blocks.get_mut(self.len / BLOCK) {
            Some(block) => block.set(self.len % BLOCK, value),
            None => self.blocks.push(Block::splat(value)),
        }
        self.len += 1;
    }

    /// The values, in order.
    pub fn iter(&self) -> Iter<'_, N, M> {
        self.into_iter()
    }

    /// The back end that runs this vector's methods. It starts as the widest one available, which
    /// leaves to the scalar code any operation that it would slow down.
    pub fn backend(&self) -> Backend {
        self.choice.widest::<M>()
    }

    /// Makes this vector's lane kernels run on `backend`, for tests and benchmarks. A formula given to
    /// [`assign_map`](Self::assign_map) still finds its own.
    ///
    /// # Errors
    /// If the processor or the format rules that back end out. Nothing changes then.
    pub fn set_backend(&mut self, backend: Backend) -> Result<(), UnavailableBackend> {
        backend.check::<M>()?;
        self.choice = Choice::Forced(backend);
        Ok(())
    }
}

impl<const N: usize, const M: u32> Default for ScsVec<N, M> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const N: usize, const M: u32> fmt::Debug for ScsVec<N, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

impl<const N: usize, const M: u32> PartialEq for ScsVec<N, M> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other)
    }
}
