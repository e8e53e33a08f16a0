//! A vector register of `f64`s as a [`Real`].

use super::arithmetic::{Number, Real, wrapped_operators};
use super::native::Native;
use super::pair::Pair;
use scs::__private::{FloatLanes, LaneMask, Lanes, MOST_LANES};

#[derive(Clone, Copy)]
pub(crate) struct Wide<L: Lanes, const ROUGH: bool>(L::Floats);

wrapped_operators!([L: Lanes, const ROUGH: bool] Wide<L, ROUGH>);

/// A load cannot take its bytes early from a store that crosses cache lines.
#[repr(align(64))]
struct OneCacheLine<T>(T);

/// A [`Real`] whose lanes are neighbours in a slice.
pub(crate) trait Register: Real {
    /// Reads a value for each lane.
    fn load(values: &[impl Copy + Into<f64>]) -> Self;
    /// Writes them.
    fn store(self, values: &mut [impl Native]);
}

/// The compiler joins each loop's conversions into one instruction.
impl<L: Lanes, const ROUGH: bool> Register for Wide<L, ROUGH> {
    #[inline(always)]
    fn load(values: &[impl Copy + Into<f64>]) -> Self {
        let (values, mut words) = (&values[..L::WIDTH], [0; MOST_LANES]);
        for lane in 0..L::WIDTH {
            words[lane] = values[lane].into().to_bits();
        }
        Self::from_bits(L::load(&words))
    }

    #[inline(always)]
    fn store(self, values: &mut [impl Native]) {
        let (values, words) = (&mut values[..L::WIDTH], self.bits().to_array());
        for lane in 0..L::WIDTH {
            values[lane] = Native::narrowed(f64::from_bits(words[lane]));
        }
    }
}

impl<L: Lanes, const ROUGH: bool> From<f64> for Wide<L, ROUGH> {
    inlined! {
        fn from(value: f64) -> Self = Self(value.into());
    }
}

impl<L: Lanes, const ROUGH: bool> Number for Wide<L, ROUGH> {
    const IS_FUSED: bool = true;
    const IS_ROUGH: bool = ROUGH;

    inlined! {
        fn mul_add(self, b: impl Into<Self>, c: impl Into<Self>) -> Self = Self(self.0.mul_add(b.into().0, c.into().0));
    }
}

impl<L: Lanes, const ROUGH: bool> Real for Wide<L, ROUGH> {
    type Bits = L;
    type Mask = L::Mask;

    #[inline(always)]
    fn look_up<const K: usize>(index: L, row: impl Fn(usize) -> [Pair; K]) -> [Pair<Self>; K] {
        // Through memory, since taking lanes out of a register would occupy the vector ports.
        let mut indices = OneCacheLine(index.to_array());
        core::hint::black_box(&mut indices);
        let mut pairs = [Pair::of(0.0); K];
        // LLVM would not unroll a loop over the longest rows, and would copy each row to index it.
        macro_rules! load {
            ($($k:literal)*) => {$(
                if const { $k < K } {
                    let [hi, lo] = L::from_pairs(
                        #[inline(always)]
                        |lane| {
                            let Pair { hi, lo } = row(indices.0[lane] as u8 as usize).as_slice()[$k];
                            [hi.to_bits(), lo.to_bits()]
                        },
                    );
                    pairs.as_mut_slice()[$k] = Pair { hi: Self::from_bits(hi), lo: Self::from_bits(lo) };
                }
            )*};
        }
        const { assert!(K <= 8) };
        load!(0 1 2 3 4 5 6 7);
        pairs
    }

    inlined! {
        fn word(word: u64) -> L = L::splat(word);
        fn bits(self) -> L = self.0.words();
        fn from_bits(bits: L) -> Self = Self(bits.floats());
        fn from_top_bits(bits: L) -> Self = {
            // The bits go to the bottom of 2^52, with their sign flipped to offset them.
            const OFFSET: f64 = ((1u64 << 52) + (1 << 11)) as f64;
            Self::from_bits(bits >> 52 ^ L::splat(OFFSET.to_bits())) - OFFSET
        };
        fn abs(self) -> Self = Self(self.0.abs());
        fn copysign(self, sign: Self) -> Self = Self::from_bits(self.abs().bits() | sign.bits() & L::splat(1 << 63));
        fn sqrt(self) -> Self = Self(self.0.sqrt());
        fn nearest_f32(self) -> Self = {
            let mut narrow = [0f32; MOST_LANES];
            self.store(&mut narrow);
            Self::load(&narrow)
        };
        fn is_below(self, other: impl Into<Self>) -> L::Mask = self.0.is_below(other.into().0);
        fn is_at_most(self, other: Self) -> L::Mask = self.0.is_at_most(other.0);
        fn exceeds(a: L, b: L) -> L::Mask = a.exceeds(b);
        fn any(mask: L::Mask) -> bool = mask.any();
        fn select(mask: L::Mask, if_set: impl Into<Self>, if_clear: impl Into<Self>) -> Self =
            Self::from_bits(L::select(mask, if_set.into().bits(), if_clear.into().bits()));
    }
}
