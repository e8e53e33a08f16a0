//! Every operation of every back end, against the scalar operation.

use super::lanes::MOST_LANES;
use super::{Backend, FloatBackend, FloatLanes, Halves, LaneMask, Lanes, Multiplier, Task};
use crate::digits::mask;
use core::array::from_fn;
use scs_testing::Source;

type Inputs = [u64; MOST_LANES];

#[derive(Clone, Copy)]
struct Trial([Inputs; 3]);

impl Trial {
    #[track_caller]
    fn words<L: Lanes>(self, got: L, expected: impl Fn(u64, u64, u64) -> u64) {
        let ([a, b, c], got) = (self.0, got.to_array());
        for i in 0..L::WIDTH {
            assert_eq!(got[i], expected(a[i], b[i], c[i]), "at {:x?}", [a[i], b[i], c[i]]);
        }
    }

    /// NaNs may differ in sign and payload.
    #[track_caller]
    fn floats<F: FloatLanes>(self, got: F, expected: impl Fn(f64, f64, f64) -> f64) {
        let is_nan = F::from(f64::INFINITY).words();
        let got = got.words().keep(!got.abs().words().exceeds(is_nan));
        self.words(got, |a, b, c| {
            let value = expected(f64::from_bits(a), f64::from_bits(b), f64::from_bits(c));
            if value.is_nan() { 0 } else { value.to_bits() }
        });
    }

    #[track_caller]
    fn mask<L: Lanes>(self, got: L::Mask, expected: impl Fn(u64, u64, u64) -> bool) {
        self.words(L::splat(1).keep(got), |a, b, c| expected(a, b, c).into());
        let [a, b, c] = self.0;
        let bits = (0..L::WIDTH).map(|i| u8::from(expected(a[i], b[i], c[i])) << i).sum::<u8>();
        assert_eq!([got.bits(), L::Mask::from_bits(bits).bits()], [bits; 2]);
    }

    fn products<L: Lanes, const N: usize, const M: u32>(self) {
        let [a, b, _] = self.0.map(|words| L::load(&words) & L::splat(mask(M)));
        let (left, right) = (L::Multiplier::left::<N, M>(a), L::Multiplier::right::<N, M>(b));
        let zeros = Halves { high: L::splat(0), low: L::splat(0) };
        let sum =
            (0..N).fold(zeros, |sum, _| L::Multiplier::multiply_add::<N, M>(sum, left, right));
        let Halves { high, low } = L::Multiplier::finish::<N, M>(sum, N);
        let [a, b, high, low] = [a, b, high, low].map(|x| x.to_array().map(|x| x as i64 as i128));
        for i in 0..L::WIDTH {
            assert_eq!((high[i] << M) + low[i], N as i128 * a[i] * b[i]);
            assert!((-(N as i128) << (M - 1)..=(N as i128) << M).contains(&low[i]));
        }
    }
}

impl Task for Trial {
    type Output = ();

    fn run_portable(self) {}

    fn run_lanes<L: Lanes>(self) {
        let [a, b, c] = self.0.map(|words| L::load(&words));
        self.words(a + b - c, |a, b, c| a.wrapping_add(b).wrapping_sub(c));
        self.words((a & b) | (b ^ c).opaque(), |a, b, c| (a & b) | (b ^ c));
        self.words((a << 7) ^ (b >> 63), |a, b, _| (a << 7) ^ (b >> 63));
        self.words(a.signed_shr(13), |a, _, _| (a as i64 >> 13) as u64);
        self.words(a.shl_each(b >> 57), |a, b, _| a.unbounded_shl((b >> 57) as u32));
        self.words(a.shr_each(b >> 57), |a, b, _| a.unbounded_shr((b >> 57) as u32));
        self.words(a.mul_halves(b), |a, b, _| (a & mask(32)) * (b & mask(32)));
        self.words((a >> 12).to_float().words(), |a, _, _| ((a >> 12) as f64).to_bits());
        self.words(((a >> 12) | L::splat(1)).bit_length(), |a, _, _| {
            (a >> 12 | 1).ilog2() as u64 + 1
        });

        let (greater, same) = (a.exceeds(b), b.equals(c));
        self.words(L::select(greater, b, c), |a, b, c| if a as i64 > b as i64 { b } else { c });
        self.mask::<L>(greater & !same, |a, b, c| a as i64 > b as i64 && b != c);
        self.mask::<L>(greater | same, |a, b, c| a as i64 > b as i64 || b == c);
        self.mask::<L>(greater ^ same, |a, b, c| (a as i64 > b as i64) != (b == c));

        let [x, y, z] = [a, b, c].map(L::floats);
        self.floats(x * y - z, |x, y, z| x * y - z);
        self.floats(-x / y + 0.1.into(), |x, y, _| -x / y + 0.1);
        self.floats(x.sqrt() + y.abs(), |x, y, _| x.sqrt() + y.abs());
        self.floats(x.mul_add(y, z), f64::mul_add);
        self.floats(x.neg_mul_add(y, x * y), |x, y, _| (-x).mul_add(y, x * y));
        self.mask::<L>(x.is_below(y), |x, y, _| f64::from_bits(x) < f64::from_bits(y));
        self.mask::<L>(x.is_at_most(y), |x, y, _| f64::from_bits(x) <= f64::from_bits(y));

        for start in 0..=L::WIDTH {
            let joined = [&self.0[0][..L::WIDTH], &self.0[1][..L::WIDTH]].concat();
            assert_eq!(a.window(b, start).to_array()[..L::WIDTH], joined[start..][..L::WIDTH]);
        }
        for length in 1..=5 {
            let mut columns = [a; 5];
            (a >> 63).load_rows(|index| &self.0[index], &mut columns[..length]);
            (0..length)
                .for_each(|j| self.words(columns[j], |a, _, _| self.0[(a >> 63) as usize][j]));
        }
        self.products::<L, 3, 52>();
        self.products::<L, 157, 52>();
        self.products::<L, 9, 41>();
        self.products::<L, 16, 30>();
    }
}

#[test]
fn every_operation_is_the_scalar_one() {
    let mut source = Source(1);
    for backend in Backend::ALL.iter().filter(|backend| backend.check::<52>().is_ok()) {
        for _ in 0..3000 {
            let mut word = |_| {
                let choices = [source.hard_word(64), (source.word() as i64 as f64).to_bits()];
                source.pick(&choices)
            };
            let comparison = Trial(from_fn(|_| from_fn(&mut word)));
            backend.run::<52, _>(comparison);
            FloatBackend::widest().run(comparison);
        }
    }
}
