//! The shortest decimal digits that read back to a value.

use super::decimal::{Decimal, IntervalPoint, Printable, Scaled, add, rounds_up};
use super::room::with_bytes;
use crate::Round;
use crate::number::format::floor_log10_of_pow2;

pub(super) fn with_shortest<R>(
    x: &impl Printable,
    show: impl FnOnce(Decimal<'_>) -> R,
) -> Option<R> {
    let is_uneven = x.has_finer_gap_below();
    // Enough digits for the interval to hold more than ten integers.
    let width = floor_log10_of_pow2(if is_uneven { x.most_bits() as u32 } else { x.held_bits() })
        as usize
        + 5;
    let places = width as i64 - 1 - x.most_whole_digits();
    with_bytes(3 * width, |room| {
        let (below, room) = room.split_at_mut(width);
        let (digits, highest) = room.split_at_mut(width);
        let value = x.write_floor(IntervalPoint::Value, places, digits)?;
        // What reads back is above `below`, and at most `highest`.
        if !is_uneven && let Some(offsets) = end_offsets(x.scaled_half_gap(digits, places), &value)
        {
            for (end, offset) in [&mut *below, highest].into_iter().zip(offsets) {
                end.copy_from_slice(digits);
                add(end, offset);
            }
        } else {
            // Ties go to even, so the interval includes its ends only if the value is even.
            let is_even = x.significand_field(i64::from(x.held_bits()) - 1, 1) == 0;
            let lower = x.write_floor(IntervalPoint::LowerEnd, places, below)?;
            let upper = x.write_floor(IntervalPoint::UpperEnd, places, highest)?;
            add(below, -i32::from(!lower.has_more && is_even));
            add(highest, -i32::from(!upper.has_more && !is_even));
        }
        let mut last = below.iter().zip(&*highest).take_while(|(a, b)| a == b).count();
        let nearest = |place: usize| {
            let rises = rounds_up(Round::NearestEven, false, digits, place + 1, value.has_more);
            (digits[place] + rises as u8).max(below[place] + 1)
        };
        // With very few bits, one digit below a power of ten may read back too, and be nearer.
        if digits[..=last].iter().all(|&digit| digit == b'0') && nearest(last + 1) <= b'9' {
            last += 1;
            highest[last] = b'9';
        }
        digits[last] = nearest(last).min(highest[last]);
        Some(show(Decimal::new(&digits[..=last], places - (width - 1 - last) as i64)))
    })?
}

/// The floors of the interval's ends, less the value's, unless an end is too near an integer. With the fraction's error,
/// the ends are within `2^-29`.
#[inline]
fn end_offsets(half_gap: f64, value: &Scaled) -> Option<[i32; 2]> {
    const MARGIN: f64 = 1.0 / (1 << 24) as f64;
    const SHIFT: i32 = 1 << 14;
    let fraction = value.fraction as f64 / (1u128 << 64) as f64;
    // The shift makes truncation a floor.
    let floor = |end: f64| {
        let [low, high] = [-MARGIN, MARGIN].map(|margin| (end + margin + SHIFT as f64) as i32);
        (low == high).then_some(low - SHIFT)
    };
    Some([floor(fraction - half_gap)?, floor(fraction + half_gap)?])
}
