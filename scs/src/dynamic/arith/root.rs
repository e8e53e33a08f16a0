//! The square root: by an `Scs`'s kernel while it is short, and by `dashu-int`'s beyond.

use super::general::NAN;
use crate::digits::bits::field;
use crate::dynamic::draft::{Draft, WordRoom};
use crate::dynamic::natural::{to_natural, write_natural};
use crate::dynamic::{ScsDyn, words_for};
use crate::number::Head;
use crate::{Round, Scs};
use core::cmp::Ordering;
use dashu_int::ops::SquareRootRem;
use scs_macros::unroll;

const BITS: u32 = 60;

impl ScsDyn {
    /// With any exponent. The side is set apart, as for the other kernels.
    pub(crate) fn unranged_sqrt(&self, mode: Round, side: &mut Ordering) -> Self {
        let mut room = WordRoom::Empty;
        // Two bits more than the precision must fit the digits.
        let root = match (self.precision + 2).div_ceil(BITS) {
            _ if self.is_zero() || self.is_infinite() && !self.negative => self.draft(),
            _ if self.negative || self.is_nan() => NAN,
            ..=3 => self.short_root::<3>(&mut room),
            4..=5 => self.short_root::<5>(&mut room),
            6 => self.short_root::<6>(&mut room),
            7..=9 => self.short_root::<9>(&mut room),
            _ => self.long_root(&mut room),
        };
        root.round_in(None, self.precision, mode, side)
    }

    /// The radicand is scaled into `[β²/4, β²)`, so that the root's first digit is full.
    #[unroll(N)]
    fn short_root<'r, const N: usize>(&self, room: &'r mut WordRoom) -> Draft<'r> {
        let (mut digits, halves) = ([0; N], self.exponent % 2 != 0);
        // The inline words have a length that the compiler knows.
        let own = if N < 9 { &self.short } else { self.words() };
        for j in 0..N {
            let bits = field::<64>(own, j as i64 * i64::from(BITS) - 1, BITS + 1);
            digits[j] = bits >> u32::from(halves) & crate::digits::mask(BITS);
        }
        let (root, side) =
            Scs::<N, BITS>::from_parts(Head::new(false, 1), digits).sqrt_round(Round::Zero);
        let words = room.take(N);
        for j in 0..N {
            words[j] = field::<BITS>(&root.digits, 64 * j as i64, 64);
        }
        words[N - 1] |= u64::from(side.is_ne());
        Draft { negative: false, exponent: (self.exponent + 1) >> 1, words }
    }

    fn long_root<'r>(&self, room: &'r mut WordRoom) -> Draft<'r> {
        let (source, count) = (self.draft().words, words_for(self.precision + 2));
        let places = 64 * (2 * count - source.len()) - (self.exponent & 1) as usize;
        let (root, remainder) = (to_natural(source) << places).sqrt_rem();
        let words = room.take(count);
        write_natural(&root, words);
        words[count - 1] |= u64::from(!remainder.is_zero());
        Draft { negative: false, exponent: (self.exponent + 1) >> 1, words }
    }
}
