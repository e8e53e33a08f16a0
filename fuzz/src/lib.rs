//! What the fuzz targets share: values made from bytes.

use libfuzzer_sys::arbitrary::{Arbitrary, Unstructured};
use rug::Float;
use scs::{Scs, ScsDyn};
use scs_testing::checks::dynamic::{from_words, specials};

/// The fuzzer's bytes, followed by zeros.
pub struct Bytes<'a>(Unstructured<'a>);

impl<'a> Bytes<'a> {
    pub fn new(data: &'a [u8]) -> Self {
        Self(Unstructured::new(data))
    }

    pub fn take<T: Arbitrary<'a> + Default>(&mut self) -> T {
        self.0.arbitrary().unwrap_or_default()
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.take::<u8>() as usize % choices.len()]
    }

    /// One byte chooses each boundary digit, so that mutations find them.
    pub fn value<const N: usize, const M: u32>(&mut self) -> Scs<N, M> {
        let (tag, limit) = (self.take::<u8>(), Scs::<N, M>::MAX.index());
        let index = match tag >> 1 {
            127 => return self.pick(&scs_testing::specials()),
            126 => self.take::<i32>() % limit,
            124 | 125 => {
                self.pick(&[limit, -limit, limit / 2, -limit / 2])
                    + i32::from(self.take::<i8>() % 3)
            }
            100.. => self.take::<i8>().into(),
            near => i32::from(near % 8) - 4,
        };
        let mut digits = std::array::from_fn(|_| self.digit(M));
        digits[0] = digits[0].max(1);
        Scs::from_digits(tag & 1 == 1, index.clamp(-limit - 1, limit), digits)
            .expect("normal digits")
    }

    /// Likewise, at a precision of up to 1,300 bits.
    pub fn float(&mut self) -> Float {
        let (tag, bits) = (self.take::<u8>(), 2 + u32::from(self.take::<u16>()) % 1300);
        let exponent = match tag >> 1 {
            127 => return specials(bits)[usize::from(self.take::<u8>()) % 11].clone(),
            126 => self.take::<i32>() / 2,
            125 => self.pick(&[1, -1]) * (ScsDyn::MAX_EXP >> (self.take::<u8>() % 2)),
            100.. => i32::from(self.take::<i16>()) / 16,
            near => i32::from(near % 16) - 8,
        };
        let mut words = Vec::from_iter((0..bits.div_ceil(64)).map(|_| self.digit(64)));
        words[0] |= 1 << 63;
        from_words(tag & 1 == 1, &words, bits, exponent)
    }

    fn digit(&mut self, width: u32) -> u64 {
        let half = 1u64 << (width - 1);
        match self.take::<u8>() {
            choice @ ..96 => [0, 1, half - 1, half, half + 1, half - 1 + half][choice as usize % 6],
            shift @ ..160 => 1 << (u32::from(shift) % width),
            _ => self.take::<u64>() >> (64 - width),
        }
    }
}

/// A fuzz target that runs a function of `N`, `M` and the bytes on a format that the first byte picks.
#[macro_export]
macro_rules! target {
    ($check:ident: $($n:literal $m:literal),*) => {
        libfuzzer_sys::fuzz_target!(|data: &[u8]| {
            let mut bytes = $crate::Bytes::new(data);
            bytes.pick(&[$($check::<$n, $m> as fn(&mut $crate::Bytes)),*])(&mut bytes);
        });
    };
}
