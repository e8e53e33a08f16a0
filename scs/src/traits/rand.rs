//! `rand`: uniform values, with every digit random.

use crate::number::Head;
use crate::{Round, Scs, dot_round};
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

/// What `rand` samples a range of [`Scs`] with. Needs the feature `rand`.
///
/// A sample is a uniform real of twice the format's digits, rounded once: down in `low..high`, and to
/// nearest in `low..=high`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct UniformScs<const N: usize, const M: u32> {
    low: Scs<N, M>,
    high: Scs<N, M>,
    mode: Round,
}

impl<const N: usize, const M: u32> UniformScs<N, M> {
    fn checked(self, is_empty: bool) -> Result<Self, Error> {
        if !(self.high - self.low).is_finite() {
            return Err(Error::NonFinite);
        }
        if is_empty { Err(Error::EmptyRange) } else { Ok(self) }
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
        let (low, high) = (*low.borrow(), *high.borrow());
        Self { low, high, mode: Round::Down }.checked(low >= high)
    }

    fn new_inclusive<A: SampleBorrow<Self::X>, B: SampleBorrow<Self::X>>(
        low: A,
        high: B,
    ) -> Result<Self, Error> {
        let (low, high) = (*low.borrow(), *high.borrow());
        Self { low, high, mode: Round::NearestEven }.checked(low > high)
    }

    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> Scs<N, M> {
        let Self { low, high, mode } = *self;
        // The second half supplies the last digits of a sample that is small beside the ends.
        let [first, second]: [Scs<N, M>; 2] = [(); 2].map(|()| StandardUniform.sample(rng));
        let second = second.mul_pow2((first.index() + 1 - N as i32) * M as i32);
        // The width is never formed, since it may round or underflow.
        let weights = [Scs::ONE, first, second, -first, -second];
        // A zero rounded down is −0, which is below a low end of +0.
        dot_round(&[low, high, high, low, low], &weights, mode).0.max(low)
    }
}
