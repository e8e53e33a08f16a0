//! `rand`: uniform values, with every digit random.

use crate::Scs;
use crate::head::Head;
use rand::Rng;
use rand::distr::uniform::{Error, SampleBorrow, SampleUniform, UniformSampler};
use rand::distr::{Distribution, Open01, OpenClosed01, StandardUniform};

/// A uniform real in `[0, 1)`, rounded down. However small it is, all its digits are random.
impl<const N: usize, const M: u32> Distribution<Scs<N, M>> for StandardUniform {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> Scs<N, M> {
        let mut digit = || rng.next_u64() >> (64 - M);
        // The limit, which a sound generator never reaches, ends the search on one that gives zeros.
        for index in (-64..0).rev() {
            let first = digit();
            if first != 0 {
                let digits = core::array::from_fn(|j| if j == 0 { first } else { digit() });
                return Scs::from_parts(Head::new(false, index), digits);
            }
        }
        Scs::ZERO
    }
}

impl<const N: usize, const M: u32> Distribution<Scs<N, M>> for Open01 {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> Scs<N, M> {
        Scs::MIN_POSITIVE.max(StandardUniform.sample(rng))
    }
}

impl<const N: usize, const M: u32> Distribution<Scs<N, M>> for OpenClosed01 {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> Scs<N, M> {
        Scs::next_up(StandardUniform.sample(rng))
    }
}

/// What `rand` samples a range of [`Scs`] with.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct UniformScs<const N: usize, const M: u32> {
    lowest: Scs<N, M>,
    highest: Scs<N, M>,
    width: Scs<N, M>,
}

impl<const N: usize, const M: u32> UniformScs<N, M> {
    fn up_to(low: Scs<N, M>, high: Scs<N, M>, highest: Scs<N, M>) -> Result<Self, Error> {
        let width = high - low;
        if !width.is_finite() {
            return Err(Error::NonFinite);
        }
        if low > highest {
            Err(Error::EmptyRange)
        } else {
            Ok(Self { lowest: low, highest, width })
        }
    }
}

impl<const N: usize, const M: u32> SampleUniform for Scs<N, M> {
    type Sampler = UniformScs<N, M>;
}

impl<const N: usize, const M: u32> UniformSampler for UniformScs<N, M> {
    type X = Scs<N, M>;

    fn new<A: SampleBorrow<Self::X>, B: SampleBorrow<Self::X>>(
        low: A,
        high: B,
    ) -> Result<Self, Error> {
        Self::up_to(*low.borrow(), *high.borrow(), high.borrow().next_down())
    }

    fn new_inclusive<A: SampleBorrow<Self::X>, B: SampleBorrow<Self::X>>(
        low: A,
        high: B,
    ) -> Result<Self, Error> {
        Self::up_to(*low.borrow(), *high.borrow(), *high.borrow())
    }

    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> Scs<N, M> {
        self.width.mul_add(StandardUniform.sample(rng), self.lowest).min(self.highest)
    }
}
