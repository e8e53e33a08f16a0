//! Values that reach the cold paths, which random digits almost never do.

use quickcheck::{Arbitrary, Gen};
use scs::{BinaryFormat, Scs};

/// Uniform words, seeded from quickcheck. Its own integers favour a few special values.
#[derive(Clone, Debug)]
pub struct Source(pub u64);

impl Arbitrary for Source {
    fn arbitrary(generator: &mut Gen) -> Self {
        Self(u64::arbitrary(generator) ^ u64::arbitrary(generator).rotate_left(17))
    }
}

impl Source {
    /// A named format, one at a limit, or any other.
    pub fn binary_format(&mut self) -> BinaryFormat {
        use BinaryFormat as F;
        let (precision, exponent_bits) = match self.below(3) {
            0 => return self.pick(&[F::F16, F::BF16, F::F32, F::F64, F::X87, F::F128]),
            1 => self.pick(&[(2, 2), (126, 2), (100, 28), (2, 28), (62, 9), (63, 9), (65, 15)]),
            _ => (self.between(2, 113) as u32, self.between(2, 15) as u32),
        };
        F::new(precision, exponent_bits).expect("within the limits")
    }

    /// A value of the format. Many are special, subnormal, near overflow or near 1.
    pub fn bits_in(&mut self, format: BinaryFormat) -> u128 {
        let (places, last) = (format.precision() - 1, (1u64 << format.exponent_bits()) - 1);
        let near_one = (last / 2).saturating_add_signed(self.between(-12, 12).into()).min(last);
        let fields = [
            0,
            1,
            last - 1,
            last,
            self.below(last),
            self.below(last),
            near_one,
            near_one,
            near_one,
        ];
        let field = u128::from(self.pick(&fields));
        let long = u128::from(self.hard_word(64)) << 64 | u128::from(self.hard_word(64));
        let fraction = self.pick(&[long >> (128 - places), long % (1 << places)]);
        let signed = u128::from(self.below(2)) << format.exponent_bits() | field;
        let top = if format == BinaryFormat::X87 { signed << 1 | field.min(1) } else { signed };
        top << places | fraction
    }

    /// SplitMix64.
    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ z >> 31
    }

    pub fn below(&mut self, bound: u64) -> u64 {
        self.word() % bound
    }

    pub fn between(&mut self, lowest: i32, highest: i32) -> i32 {
        (lowest as i64 + self.below((highest as i64 - lowest as i64 + 1) as u64) as i64) as i32
    }

    pub fn one_in(&mut self, odds: u64) -> bool {
        self.below(odds) == 0
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u64) as usize]
    }

    /// A word of `bits` bits: a boundary pattern, a single bit, or random with a random length.
    pub fn hard_word(&mut self, bits: u32) -> u64 {
        let (ones, half) = (u64::MAX >> (64 - bits), 1 << (bits - 1));
        let (random, shift) = (self.word() & ones, self.below(bits as u64));
        self.pick(&[
            0,
            0,
            1,
            2,
            ones,
            ones,
            ones - 1,
            half,
            half - 1,
            half + 1,
            1 << shift,
            ones >> shift,
            random >> shift,
            random,
        ])
    }

    /// A finite value that is not zero, with the given index.
    pub fn at_index<const N: usize, const M: u32>(&mut self, index: i32) -> Scs<N, M> {
        let (style, length) = (self.below(6), 1 + self.below(N as u64) as usize);
        let (run, ones) = (self.hard_word(M), (1 << M) - 1);
        let mut digits: [u64; N] = std::array::from_fn(|j| match style {
            0 | 1 => self.word() & ones,
            2 if j >= length => 0,
            3 if j > 0 && j < N - 1 => run,
            _ => self.hard_word(M),
        });
        digits[0] = (digits[0] >> if style == 0 { self.below(M as u64) } else { 0 }).max(1);
        let limit = Scs::<N, M>::MAX.index();
        Scs::from_digits(self.one_in(2), index.clamp(-limit - 1, limit), digits)
            .expect("normal digits")
    }

    /// A full-length random value with a binary exponent in the given range.
    pub fn at_exponent<const N: usize, const M: u32>(
        &mut self,
        lowest: i32,
        highest: i32,
    ) -> Scs<N, M> {
        let mut digits = std::array::from_fn(|_| self.word() >> (64 - M));
        digits[0] |= 1 << (M - 1);
        let fraction = Scs::from_digits(self.one_in(2), -1, digits).expect("normal digits");
        fraction.mul_pow2(self.between(lowest, highest))
    }

    /// Any value: special, near an end of the range or its square root, or near one.
    pub fn value<const N: usize, const M: u32>(&mut self) -> Scs<N, M> {
        let limit = Scs::<N, M>::MAX.index();
        let centre = match self.below(24) {
            0 => return self.pick(&specials()),
            1 => self.pick(&[limit, -limit]),
            2 => self.pick(&[limit / 2, -limit / 2]),
            3 => self.between(-limit, limit),
            4..8 => self.between(-(N as i32) - 2, N as i32 + 2),
            _ => 0,
        };
        let index = centre + self.between(-2, 1);
        self.at_index(index)
    }

    /// A second operand: unrelated, at a chosen gap, or sharing leading digits with `first`.
    pub fn partner<const N: usize, const M: u32>(&mut self, first: Scs<N, M>) -> Scs<N, M> {
        let reach = N as i32 + 3;
        let gap = match self.below(8) {
            0 | 1 => return self.value(),
            2 | 3 => return self.near(first),
            4 => self.between(-reach, reach),
            5 => self.between(reach - 5, reach),
            _ => self.between(-1, 1),
        };
        self.at_index(first.index() - gap)
    }

    /// Vectors with any spread of exponents, in which some or nearly all terms cancel, both in the
    /// first one's sum and in the dot product.
    pub fn dot_operands<const N: usize, const M: u32>(
        &mut self,
    ) -> (Vec<Scs<N, M>>, Vec<Scs<N, M>>) {
        let (spread, most) =
            (self.pick(&[0, 1, 3, 2 * N as i32, 10 * N as i32, 1 << 24]), self.pick(&[3, 20, 300]));
        let (has_specials, cancelling) = (self.one_in(8), self.pick(&[0, 50, 95, 100]));
        let mut pairs = Vec::new();
        for _ in 0..self.below(most) {
            let [a, b] = [(); 2].map(|()| {
                let index = self.between(-spread, spread);
                if has_specials && self.one_in(3) {
                    self.pick(&specials()[..if most == 3 { 11 } else { 8 }])
                } else {
                    self.at_index(index)
                }
            });
            pairs.push((a, b));
            if self.below(100) < cancelling {
                pairs.insert(self.below(pairs.len() as u64) as usize, (-a, b));
            }
        }
        if self.one_in(2) {
            // A tie or a representable value, which whatever else is left must decide.
            let index = self.between(-spread, spread) + self.pick(&[0, 2 * N as i32, 100]);
            let value = self.at_index::<N, M>(index);
            pairs.extend([
                (value, Scs::ONE),
                ((value.next_up() - value).div_u64(1 + self.below(2)), Scs::ONE),
            ]);
        }
        pairs.into_iter().unzip()
    }

    /// `±value`, with its last digits changed or not.
    pub fn near<const N: usize, const M: u32>(&mut self, value: Scs<N, M>) -> Scs<N, M> {
        let mut digits = value.digits();
        let kept = 1 + self.below(N as u64) as usize;
        digits[kept..].fill_with(|| self.hard_word(M));
        let changed = Scs::from_digits(false, value.index(), digits).unwrap_or(value);
        let magnitude = self.pick(&[changed, changed, value, value.next_up(), value.next_down()]);
        if self.one_in(2) { -magnitude } else { magnitude }
    }
}

pub fn specials<const N: usize, const M: u32>() -> [Scs<N, M>; 11] {
    let (zero, one, tiny) = (Scs::ZERO, Scs::ONE, Scs::MIN_POSITIVE);
    [
        zero,
        -zero,
        one,
        -one,
        tiny,
        -tiny,
        Scs::MAX,
        Scs::MIN,
        Scs::INFINITY,
        Scs::NEG_INFINITY,
        Scs::NAN,
    ]
}
