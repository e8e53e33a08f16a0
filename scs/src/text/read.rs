//! Rounds a numeral: a truncated value a little longer than the format, and in doubt a comparison with
//! the boundary at ever greater lengths.

use super::numeral::Numeral;
use super::syntax::{Magnitude, NumberText};
use crate::digits::truncated::{Truncated, room_for};
use crate::digits::{compare, natural};
use crate::round::Tail;
use crate::round::exact::{Beyond, Exact};
use crate::{Round, Scs};
use core::cmp::Ordering;

impl<const N: usize, const M: u32> Scs<N, M> {
    /// Every rounding boundary fits this many words, however short the first is.
    const BOUNDARY_WORDS: usize = (N * M as usize).div_ceil(64) + 1;
    /// The room that [`read`](Self::read) needs, unless it is in doubt.
    pub(super) const READING_ROOM: usize = room_for(Self::BOUNDARY_WORDS + 2);

    /// `None` if `room` is too small to decide.
    pub(super) const fn read(
        number: NumberText<'_>,
        mode: Round,
        room: &mut [u64],
    ) -> Option<(Self, Ordering)> {
        let negative = number.negative;
        let numeral = match number.magnitude {
            Magnitude::Zero => return Some((Self::zero(negative), Ordering::Equal)),
            Magnitude::Infinite => return Some((Self::infinity(negative), Ordering::Equal)),
            Magnitude::Nan => return Some((Self::NAN.with_sign(negative), Ordering::Equal)),
            Magnitude::Finite(numeral) => numeral,
        };
        let [least, greatest] = numeral.exponent_bounds();
        if least > Self::MAX_EXP as i64 + 16 {
            return Some(Self::overflow(negative, mode));
        }
        if greatest < Self::MIN_EXP as i64 - 16 {
            return Some(Self::underflow(negative, Tail::BelowHalf, mode));
        }

        let (words, room) = room.split_at_mut(Self::BOUNDARY_WORDS + 2);
        let (mut value, scale) = numeral.leading(words, room);
        scale.apply(&mut value, scale.places, room);
        let mut exact = Exact::<64>::new(negative, value.index, value.words);
        let mut beyond = Beyond::when(!value.is_exact());
        if !value.settles(Self::BOUNDARY_WORDS) {
            let (boundary, room) = room.split_at_mut(Self::BOUNDARY_WORDS + 1);
            natural::clear(boundary);
            natural::accumulate::<64>(boundary, value.words.split_at(Self::BOUNDARY_WORDS).0, 1);
            natural::accumulate::<64>(boundary, &[1], 1);
            let bits = 64 * (value.index + 1 - Self::BOUNDARY_WORDS as i64) + scale.bits;
            let Some(side) = side_of(numeral, boundary, bits, room) else { return None };
            if side.is_ge() {
                exact = Exact::new(negative, value.index + 1, boundary);
                beyond = Beyond::when(side.is_ne());
            }
        }
        Some(Self::round_bits(exact, scale.bits, beyond, mode))
    }
}

/// Compares the numeral with `boundary·2^bits`. Nothing is divided, so both sides become exact in
/// the end; a near miss shows long before that.
const fn side_of(
    numeral: Numeral<'_>,
    boundary: &[u64],
    bits: i64,
    room: &mut [u64],
) -> Option<Ordering> {
    let mut length = 2 * boundary.len();
    while room_for(length) <= room.len() {
        let (words, room) = room.split_at_mut(length);
        let (mut left, scale) = numeral.leading(words, room);
        let (words, room) = room.split_at_mut(length);
        let mut right = Truncated::new(words, boundary);
        scale.apply(
            if scale.places < 0 { &mut right } else { &mut left },
            scale.places.abs(),
            room,
        );
        right.shift(bits - scale.bits);

        let kept = length - 2;
        if left.settles(kept) && right.settles(kept) {
            let side = Exact::<64>::new(false, left.index, left.words.split_at(kept).0)
                .compare_magnitude(Exact::new(false, right.index, right.words.split_at(kept).0));
            let rests = [left.has_more_than(kept) as u64, right.has_more_than(kept) as u64];
            if side.is_ne() || rests[0] & rests[1] == 0 {
                return Some(side.then(compare(&[rests[0]], &[rests[1]])));
            }
        }
        length *= 2;
    }
    None
}
