//! Long products and quotients across vector lanes. A kernel works through all its room, so each comes in a few sizes.
//!
//! Each declines where scalar code is quicker.

use crate::across::quotient::{quotient, quotient_error};
use crate::ball::kernels::constants::LANE_BITS;
use crate::ball::kernels::long_product::{narrowed, room_for, try_product, widen};
use crate::simd::{Choice, Lanes, Task, Work};

/// Writes the leading words of `a·b`, too small by under 2 units. No factor is longer.
pub(super) fn multiply_in_lanes(product: &mut [u64], a: &[u64], b: &[u64]) -> Option<()> {
    match product.len() {
        ..=38 => try_product::<64, { room_for(64, 38) }>(a, b, product),
        39..=77 => try_product::<64, { room_for(64, 77) }>(a, b, product),
        78..=142 => try_product::<64, { room_for(64, 142) }>(a, b, product),
        _ => None,
    }
}

/// Writes a word of units and then the fraction of `0.a/0.b`, within 2 units.
pub(super) fn divide_in_lanes(quotient: &mut [u64], a: &[u64], b: &[u64]) -> Option<()> {
    let count = quotient.len() - 1;
    let [a, b] = [a, b].map(|words| &words[..words.len().min(count + 1)]);
    if count <= RecutQuotient::<22, 48>::MOST_WORDS {
        RecutQuotient::<22, 48> { a, b, quotient }.run()
    } else if count <= RecutQuotient::<46, 64>::MOST_WORDS {
        RecutQuotient::<46, 64> { a, b, quotient }.run()
    } else if count <= RecutQuotient::<86, 112>::MOST_WORDS {
        RecutQuotient::<86, 112> { a, b, quotient }.run()
    } else if count <= RecutQuotient::<150, 176>::MOST_WORDS {
        RecutQuotient::<150, 176> { a, b, quotient }.run()
    } else {
        None
    }
}

/// A quotient of `N` lane digits. `ROOM` holds them, and one more, in whole groups.
struct RecutQuotient<'a, const N: usize, const ROOM: usize> {
    a: &'a [u64],
    b: &'a [u64],
    quotient: &'a mut [u64],
}

impl<const N: usize, const ROOM: usize> RecutQuotient<'_, N, ROOM> {
    /// The last ten bits hold the kernel's error, and the 4 units that cutting the operands may cost.
    const MOST_WORDS: usize = {
        assert!(quotient_error(N) + 4 < 1 << 9);
        (N * LANE_BITS as usize - 10) / 64
    };

    fn run(self) -> Option<()> {
        Choice::Fastest.backend::<LANE_BITS>(Work::LongQuotient, N).run::<LANE_BITS, _>(self)
    }
}

impl<const N: usize, const ROOM: usize> Task for RecutQuotient<'_, N, ROOM> {
    type Output = Option<()>;

    fn run_portable(self) -> Option<()> {
        None
    }

    #[inline(always)]
    fn run_lanes<L: Lanes>(self) -> Option<()> {
        let (a, b) = (narrowed::<64, ROOM>(self.a), narrowed::<64, ROOM>(self.b));
        let places = quotient::<L, N, LANE_BITS>(a.first_chunk()?, b.first_chunk()?)?;
        let mut fraction = [0; ROOM];
        fraction[..=N].copy_from_slice(&places.first(N + 2)[1..]);
        self.quotient[0] = places.first(1)[0];
        widen::<64, ROOM>(&fraction, &mut self.quotient[1..]);
        Some(())
    }
}
