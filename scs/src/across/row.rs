//! A string of digits, held as whole registers.

use crate::digits::{MOST_UNROLLED_DIGITS, mask};
use crate::simd::{Extended, LaneMask, Lanes, MOST_LANES, Multiplier};
use core::marker::PhantomData;
use scs_macros::{inline_closures, unroll};

/// The places beyond a format's digits that a kernel may use: a carry and guard digits.
const EXTRA_PLACES: usize = 4;
/// Words beyond `N`: the extra places, padding to a whole register, and a register of zeros on each side.
const ROOM: usize = EXTRA_PLACES + 3 * MOST_LANES;
/// Up to this many registers, kernels are straight-line code, and a row never reaches memory.
const MOST_UNROLLED_REGISTERS: usize = 6;

/// Up to `N + 4` places, most significant first, with zeros all around.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Row<L, const N: usize>(Extended<u64, N, ROOM>, PhantomData<L>);

#[inline_closures]
impl<L: Lanes, const N: usize> Row<L, N> {
    /// For `#[unroll]`.
    pub(crate) const TRIPS: usize = match (N + EXTRA_PLACES).div_ceil(L::WIDTH) {
        registers @ ..=MOST_UNROLLED_REGISTERS => registers,
        _ => usize::MAX,
    };

    /// Whether to load word by word, which avoids a stall on recent stores. Measured: that pays only for eight lanes,
    /// and only in short rows.
    const READS_BY_WORDS: bool = L::WIDTH == MOST_LANES && N <= MOST_UNROLLED_DIGITS;
    /// The FMA product keeps every vector port busy, so in long rows loads should do the shifting.
    const SHIFTS_BY_LOADS: bool = !L::Multiplier::IS_INTEGER && N >= 16;

    #[inline(always)]
    pub(crate) fn zeros() -> Self {
        Self(Extended::filled(0), PhantomData)
    }

    /// Visits the number of each register that holds any of the first `places` places.
    #[unroll(Self::TRIPS)]
    pub(crate) fn for_registers(places: usize, mut visit: impl FnMut(usize)) {
        for v in 0..places.div_ceil(L::WIDTH) {
            visit(v);
        }
    }

    /// The first `places` places, from a function of each register's number.
    #[inline(always)]
    pub(crate) fn from_fn(places: usize, mut register: impl FnMut(usize) -> L) -> Self {
        let mut row = Self::zeros();
        Self::for_registers(places, |v| row.set(v, register(v)));
        row
    }

    /// The digits, each register of them passed through `ready`.
    #[inline(always)]
    pub(crate) fn load(digits: &[u64], ready: impl Fn(L) -> L) -> Self {
        Self::from_fn(digits.len(), |v| match &digits[v * L::WIDTH..] {
            rest if Self::READS_BY_WORDS || rest.len() < L::WIDTH => ready(L::load_by_words(rest)),
            rest => ready(L::load(rest)),
        })
    }

    /// The digits, by plain loads that do not overlap. LLVM can take those from the original of a copy.
    #[inline(always)]
    pub(crate) fn copied(digits: &[u64; N]) -> Self {
        Self::from_fn(N, |v| {
            let (mut lanes, count) = ([0; MOST_LANES], L::WIDTH.min(N - v * L::WIDTH));
            lanes[..count].copy_from_slice(&digits[v * L::WIDTH..][..count]);
            L::load(&lanes)
        })
    }

    /// The first `N` places.
    #[unroll(Self::TRIPS)]
    pub(crate) fn to_digits(self) -> [u64; N] {
        let mut digits = [0; N];
        for v in 0..N / L::WIDTH {
            self.get(v).store(&mut digits[v * L::WIDTH..]);
        }
        let rest = N % L::WIDTH;
        digits[N - rest..].copy_from_slice(&self.get(N / L::WIDTH).to_array()[..rest]);
        digits
    }

    #[inline(always)]
    pub(crate) fn places(&self) -> &[u64] {
        &self.0[L::WIDTH..]
    }

    /// The first places, in memory. A word is quicker to load into every lane than to shuffle there.
    #[inline(always)]
    pub(crate) fn first(&self, count: usize) -> &[u64] {
        &core::hint::black_box(self).places()[..count]
    }

    #[inline(always)]
    pub(crate) fn places_mut(&mut self) -> &mut [u64] {
        &mut self.0[L::WIDTH..]
    }

    #[inline(always)]
    pub(crate) fn get(&self, register: usize) -> L {
        L::load(&self.places()[register * L::WIDTH..])
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, register: usize, value: L) {
        value.store(&mut self.places_mut()[register * L::WIDTH..]);
    }

    /// Keeps the optimiser from turning the loads of [`shifted`](Self::shifted) into shuffles.
    #[inline(always)]
    pub(crate) fn for_shifting(&self) -> &Self {
        if Self::SHIFTS_BY_LOADS { core::hint::black_box(self) } else { self }
    }

    /// A register of the row, once that has moved `count` places later, for a count up to `WIDTH`.
    #[inline(always)]
    pub(crate) fn delayed(&self, register: usize, count: usize) -> L {
        L::load(&self.0[register * L::WIDTH..]).window(self.get(register), L::WIDTH - count)
    }

    /// The same, for a factor that is read many times.
    #[inline(always)]
    pub(crate) fn shifted(&self, register: usize, count: usize) -> L {
        if Self::SHIFTS_BY_LOADS {
            L::load(&self.0[register * L::WIDTH..][..2 * L::WIDTH][L::WIDTH - count..])
        } else {
            self.delayed(register, count)
        }
    }

    /// A register of the row, once that has moved `count` places earlier, for a count up to `WIDTH`.
    #[inline(always)]
    pub(crate) fn advanced(&self, register: usize, count: usize) -> L {
        self.get(register).window(self.get(register + 1), count)
    }

    /// Adds the registers that hold the first `places` places to `sums`, negated where `negate` is all ones.
    #[unroll(Self::TRIPS)]
    pub(crate) fn add_to(&self, sums: &mut [u64], places: usize, negate: L) {
        let sums = &mut sums[..places.next_multiple_of(L::WIDTH)];
        for v in 0..places.div_ceil(L::WIDTH) {
            let sums = &mut sums[v * L::WIDTH..];
            (L::load(sums) + ((self.get(v) ^ negate) - negate)).store(sums);
        }
    }

    /// Passes every signed place's carry to the place before, all at once. The first's is dropped.
    #[inline(always)]
    fn carried_once<const M: u32>(&self, places: usize) -> Self {
        let carries = Self::from_fn(places, |v| self.get(v).signed_shr(M));
        Self::from_fn(places, |v| (self.get(v) & L::splat(mask(M))) + carries.advanced(v, 1))
    }

    /// Whether every place is below `2^M`, and not negative.
    #[unroll(Self::TRIPS)]
    pub(crate) fn all_fit<const M: u32>(&self, places: usize) -> bool {
        let mut all_bits = L::splat(0);
        for v in 0..places.div_ceil(L::WIDTH) {
            all_bits = all_bits | self.get(v);
        }
        !(!(all_bits >> M).equals(L::splat(0))).any()
    }

    /// Carries until every place holds a digit. One pass nearly always does, but a borrow crosses a
    /// run of zeros one place at a time.
    #[inline(always)]
    pub(crate) fn carried<const M: u32>(mut self, places: usize) -> Self {
        loop {
            self = self.carried_once::<M>(places);
            if self.all_fit::<M>(places) {
                return self;
            }
        }
    }
}
