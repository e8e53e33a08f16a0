//! `quickcheck`: values that favour the patterns on which arithmetic goes wrong.

use crate::Scs;
use crate::digits::{bit_length, mask};
use crate::number::Head;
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

    /// Each kind of step comes in sizes that halve, so the search for the simplest failure is binary.
    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let (value, index) = (*self, self.index());
        let mut simpler = Vec::from([Self::ZERO]);
        if value.is_normal() {
            let moved = |index| Self { head: Head::new(value.is_sign_negative(), index), ..value };
            simpler.extend([Self::ONE, value.abs(), moved(0)]);
            let length = 1 + value.digits.iter().rposition(|&digit| digit != 0).unwrap_or(0);
            simpler.extend(halvings(length as u32 - 1).map(|dropped| {
                let mut shorter = value;
                shorter.digits[length - dropped as usize..].fill(0);
                shorter
            }));
            for (j, digit) in value.digits.into_iter().enumerate() {
                // The first digit keeps a bit.
                simpler.extend(halvings(bit_length(digit) - u32::from(j == 0)).map(|dropped| {
                    let mut smaller = value;
                    smaller.digits[j] >>= dropped;
                    smaller
                }));
            }
            let steps = halvings(index.unsigned_abs()).skip(1);
            simpler.extend(steps.map(|step| moved(index - index.signum() * step as i32)));
        }
        simpler.retain(|simpler| simpler.total_cmp(self).is_ne());
        Box::new(simpler.into_iter())
    }
}

/// `most`, half of it, and so on down to 1.
fn halvings(most: u32) -> impl Iterator<Item = u32> {
    (0..bit_length(most.into())).map(move |times| most >> times)
}
