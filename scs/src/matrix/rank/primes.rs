//! Arithmetic modulo a prime, and where the primes come from.

use crate::Scs;
use core::hash::Hasher;
use core::ops::{Add, Mul};

/// An odd prime, with a word for its residues and a wider one for sums of their products.
pub(in crate::matrix) trait Prime: Copy {
    type Residue: Copy + PartialEq + From<u8> + Into<u64>;
    type Sum: Copy + From<Self::Residue> + Add<Output = Self::Sum> + Mul<Output = Self::Sum>;
    /// A sum holds a residue and this many products.
    const MOST_TERMS: usize;

    fn value(self) -> u64;
    fn reduce(self, sum: Self::Sum) -> Self::Residue;
    fn reduce_wide(self, value: u128) -> Self::Residue;

    fn minus_one(self) -> Self::Residue {
        self.reduce_wide((self.value() - 1).into())
    }

    #[inline(always)]
    fn times(self, a: Self::Residue, b: Self::Residue) -> Self::Residue {
        self.reduce(Self::Sum::from(a) * Self::Sum::from(b))
    }

    fn power(self, base: Self::Residue, exponent: u64) -> Self::Residue {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1.into(), |power, bit| {
            let square = self.times(power, power);
            if exponent >> bit & 1 == 1 { self.times(square, base) } else { square }
        })
    }

    /// By Fermat's theorem, exponents count modulo one less than the prime.
    fn power_of_two(self, exponent: i64) -> Self::Residue {
        self.power(2.into(), exponent.rem_euclid(self.value() as i64 - 1) as u64)
    }

    /// For a residue that is not zero.
    fn inverse(self, residue: Self::Residue) -> Self::Residue {
        self.power(residue, self.value() - 2)
    }
}

/// The first prime that is tried. Its products are those that vector units have, of 32 by 32 bits.
#[derive(Clone, Copy)]
pub(in crate::matrix) struct FirstPrime;

impl FirstPrime {
    /// `p` has 24 bits. `(p − 1)/2` is prime too, so the powers of two repeat only after at least that many.
    pub(in crate::matrix) const VALUE: u64 = 16_776_899;
}

impl Prime for FirstPrime {
    type Residue = u32;
    type Sum = u64;
    const MOST_TERMS: usize = u16::MAX as usize;

    fn value(self) -> u64 {
        Self::VALUE
    }

    #[inline(always)]
    fn reduce(self, sum: u64) -> u32 {
        (sum % Self::VALUE) as u32
    }

    /// For a value below `2^100`.
    #[inline(always)]
    fn reduce_wide(self, value: u128) -> u32 {
        const WEIGHT: u64 = (1 << 62) % FirstPrime::VALUE;
        self.reduce((value >> 62) as u64 * WEIGHT + (value as u64 & ((1 << 62) - 1)))
    }
}

/// A prime of [`BITS`](Self::BITS) bits.
#[derive(Clone, Copy)]
pub(in crate::matrix) struct Drawn(pub(in crate::matrix) u64);

impl Drawn {
    pub(in crate::matrix) const BITS: u32 = 54;
    /// There are over `2^47.7` such primes, and at most `b/53` divide a number of `b` bits. So a random
    /// one divides it with a chance under `b` over two to this power.
    pub(in crate::matrix) const DIVISOR_ODDS_BITS: u32 = 53;

    /// Miller and Rabin's test, for an odd number above 23. No composite below `3.8·10^18` passes it in
    /// the first nine prime bases (Jiang and Deng, 2014).
    #[inline]
    pub(in crate::matrix) fn is_prime(self) -> bool {
        let twos = self.minus_one().trailing_zeros();
        [2, 3, 5, 7, 11, 13, 17, 19, 23].into_iter().all(|base| {
            let first = self.power(base, self.minus_one() >> twos);
            let squares = core::iter::successors(Some(first), |&x| Some(self.times(x, x)));
            first == 1 || squares.take(twos as usize).any(|x| x == self.minus_one())
        })
    }
}

impl Prime for Drawn {
    type Residue = u64;
    type Sum = u128;
    /// A square matrix of this order would fill 32 TiB.
    const MOST_TERMS: usize = (1 << 20) - 1;

    fn value(self) -> u64 {
        self.0
    }

    #[inline(always)]
    fn reduce(self, sum: u128) -> u64 {
        (sum % u128::from(self.0)) as u64
    }

    #[inline(always)]
    fn reduce_wide(self, value: u128) -> u64 {
        self.reduce(value)
    }
}

/// Endless primes, as if at random, that depend on these values alone.
#[allow(deprecated, reason = "it is SipHash 2-4 for good, which its successor does not promise")]
pub(in crate::matrix) fn drawn<const N: usize, const M: u32>(
    values: impl Iterator<Item = Scs<N, M>>,
) -> impl Iterator<Item = Drawn> {
    let mut state = core::hash::SipHasher::new();
    for word in values.flat_map(|value| [value.head.0].into_iter().chain(value.digits)) {
        state.write(&word.to_le_bytes());
    }
    let candidates = core::iter::repeat_with(move || {
        state.write(&[0]);
        Drawn(state.finish() >> (64 - Drawn::BITS) | 1 << (Drawn::BITS - 1) | 1)
    });
    candidates.filter(|candidate| candidate.is_prime())
}

/// The powers of the radix that are kept at once. A matrix's entries have few different indices.
const KEPT_POWERS: usize = 64;

/// Takes values to their residues.
pub(in crate::matrix) struct Residues<P: Prime, const N: usize, const M: u32> {
    prime: P,
    /// `β^-j` modulo the prime, for each digit `j`.
    weights: [u64; N],
    /// A cache, addressed by an index's low bits. Each slot holds the index, and `±β^index` modulo the prime.
    powers: [Option<(i32, [P::Residue; 2])>; KEPT_POWERS],
}

impl<P: Prime, const N: usize, const M: u32> Residues<P, N, M> {
    pub(in crate::matrix) fn new(prime: P) -> Self {
        let (ratio, mut next) = (prime.power_of_two(-i64::from(M)), 1.into());
        let weights = core::array::from_fn(|_| {
            let weight = next;
            next = prime.times(weight, ratio);
            weight.into()
        });
        Self { prime, weights, powers: [None; KEPT_POWERS] }
    }

    /// For a finite value.
    #[inline(always)]
    pub(in crate::matrix) fn of(&mut self, value: &Scs<N, M>) -> P::Residue {
        let (prime, index) = (self.prime, value.index());
        let powers = match &mut self.powers[index as usize % KEPT_POWERS] {
            Some((kept, powers)) if *kept == index => powers,
            place => {
                let power = prime.power_of_two(i64::from(index) * i64::from(M));
                &mut place.insert((index, [power, prime.times(power, prime.minus_one())])).1
            }
        };
        let term = |j: usize| u128::from(value.digits[j]) * u128::from(self.weights[j]);
        let magnitude = prime.reduce_wide((0..N).map(term).sum());
        prime.times(magnitude, powers[usize::from(value.is_sign_negative())])
    }
}
