//! `quickcheck`: values that favour the patterns on which arithmetic goes wrong.

use crate::Scs;
use crate::digits::mask;
use crate::head::Head;
use alloc::boxed::Box;
use alloc::vec::Vec;
use quickcheck::{Arbitrary, Gen};

fn pick<T: Copy>(generator: &mut Gen, choices: &[T]) -> T {
    *generator.choose(choices).expect("there are choices")
}

/// Gives special values, the ends of the range, short values, and digits of 0, 1, all ones, half and
/// half ± 1, as well as random ones. Shrinks toward 0, and toward short positive values near 1.
impl<const N: usize, const M: u32> Arbitrary for Scs<N, M> {
    fn arbitrary(generator: &mut Gen) -> Self {
        let (style, negative) = (u8::arbitrary(generator) % 16, bool::arbitrary(generator));
        if style == 1 {
            let specials = [
                Self::ZERO,
                Self::ONE,
                Self::MAX,
                Self::MIN_POSITIVE,
                Self::EPSILON,
                Self::INFINITY,
                Self::NAN,
            ];
            return pick(generator, &specials).with_sign(negative);
        }
        let length = if style % 4 == 2 { 1 + usize::arbitrary(generator) % N } else { N };
        let mut digits = [0; N];
        for digit in &mut digits[..length] {
            let (random, half) = (u64::arbitrary(generator) & mask(M), 1 << (M - 1));
            let short = random >> (u32::arbitrary(generator) % M);
            let hard = pick(generator, &[0, 1, mask(M), half, half - 1, half + 1, short]);
            *digit = if style < 8 { random } else { hard };
        }
        digits[0] = digits[0].max(1);
        let (near, anywhere) =
            (i32::arbitrary(generator) % 3, i32::arbitrary(generator) % Self::MAX_INDEX);
        let within_reach = anywhere % (N as i32 + 3);
        let end = pick(generator, &[Self::MAX_INDEX - near.abs(), Self::MIN_INDEX + near.abs()]);
        let index =
            pick(generator, &[0, -1, 0, -1, near, near, within_reach, within_reach, anywhere, end]);
        Self::from_parts(Head::new(negative, index), digits)
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let mut simpler = Vec::from([Self::ZERO]);
        if self.is_normal() {
            let index = self.head.index();
            let moved =
                |index| Self::from_parts(Head::new(self.is_sign_negative(), index), self.digits);
            simpler.extend([
                Self::ONE,
                self.abs(),
                moved(0),
                moved(index / 2),
                moved(index - index.signum()),
            ]);
            for (j, digit) in self.digits.into_iter().enumerate().rev() {
                for smaller in [0, digit / 2] {
                    let mut value = *self;
                    value.digits[j] = smaller.max((j == 0).into());
                    simpler.push(value);
                }
            }
        }
        simpler.retain(|value| value.total_cmp(self).is_ne());
        Box::new(simpler.into_iter())
    }
}
