//! The high-radix reduction of Defour's thesis (2.2.1.4), beside the library's Payne and Hanek.
//!
//! Each byte of the integer part looks up its own value modulo 2π. The thesis works modulo π/2, and
//! so does not learn the quadrant; it needs as many look-ups and sums.

use crate::operands::{COUNT, each};
use crate::race::{Contender, Race};
use crate::results::Results;
use rug::Float;
use scs::Scs469;
use scs_elementary::__private::kernels::angle::{Angle, CODY_WAITE_LIMIT};
use scs_elementary::__private::kernels::tables::ANGLE_STEP;
use scs_elementary::__private::{Dekker, Number, Pair, Real, Scalar};

/// Three parts an entry, 48 KiB in all. The first two have so few bits that eight add exactly.
struct HighRadix(Box<[[[f64; 3]; 256]; 8]>);

impl HighRadix {
    fn new() -> Self {
        let entry = |place: usize, byte: usize| {
            let mut rest = Scs469::from(byte).mul_pow2(8 * place as i32) % Scs469::TAU;
            [46, 95, 150].map(|bits| {
                let part = rest.mul_pow2(bits).round().mul_pow2(-bits).to_f64();
                rest -= part;
                part
            })
        };
        Self(Box::new(std::array::from_fn(|place| std::array::from_fn(|byte| entry(place, byte)))))
    }

    /// For `x` in `[8, 2^63)`. Below 2^6, where the fraction is longest, only one byte adds to it.
    #[inline(always)]
    fn reduce(&self, x: f64) -> Angle<Dekker> {
        let whole = x as i64;
        let mut sums = [x - whole as f64, 0.0, 0.0];
        for (table, byte) in self.0.iter().zip(whole.to_le_bytes()) {
            sums.iter_mut().zip(table[byte as usize]).for_each(|(sum, part)| *sum += part);
        }
        let steps = (sums[0] * (256.0 / std::f64::consts::PI) + 0.5) as i64;
        let k = steps as f64;
        let exact = sums[0] - k * ANGLE_STEP[0] - k * ANGLE_STEP[1];
        let Pair { hi, lo } = Dekker::from(exact).quick_sum(sums[1].into());
        Angle {
            steps: Dekker::word(steps as u64),
            rest: hi.quick_sum(lo + (sums[2] - k * ANGLE_STEP[2])),
            error: 1e-30.into(),
        }
    }
}

/// Its sine, which no whole turn changes.
impl Results for Angle<Dekker> {
    fn numbers(&self) -> Vec<Float> {
        let whole_steps = Scs469::PI * Scs469::from(self.steps.0 % 512) / 256.0;
        (whole_steps + self.rest.hi.get() + self.rest.lo.get()).sin().to_f64().numbers()
    }
}

/// The races, with the tables in the cache and with the cache emptied before every 16 calls.
pub fn races() -> Vec<Race> {
    let warm = || contenders(COUNT);
    let cold = || contenders(16).into_iter().map(Contender::cold).collect();
    vec![
        Race::new("reduce [8, 2^63)", "warm", COUNT, warm),
        Race::new("reduce [8, 2^63)", "cold", 16, cold),
    ]
}

fn arguments(count: usize) -> Vec<f64> {
    let mut rng = fastrand::Rng::with_seed(1);
    (0..count).map(|_| (1.0 + rng.f64()) * 2f64.powi(rng.i32(3..63))).collect()
}

/// Chooses between our two methods by a branch, as `sin` does.
#[inline(always)]
fn ours(x: f64) -> Angle<Dekker> {
    if x < CODY_WAITE_LIMIT { Angle::by_cody_waite(x.into()) } else { Angle::by_payne_hanek(x) }
}

/// Both run without FMA.
fn contenders(count: usize) -> Vec<Contender> {
    let (tables, outputs) = (HighRadix::new(), || vec![None; count]);
    let ours = each(arguments(count), outputs(), |output, &x| *output = Some(ours(x)));
    let thesis =
        each(arguments(count), outputs(), move |output, &x| *output = Some(tables.reduce(x)));
    vec![Contender::new("scs", ours), Contender::new("high radix", thesis)]
}

#[test]
fn both_reductions_are_within_their_bounds() {
    let tables = HighRadix::new();
    for x in arguments(20_000) {
        for Angle { steps, rest, error } in [tables.reduce(x), ours(x)] {
            let difference =
                Scs469::PI * Scs469::from(steps.0 % 512) / 256.0 + rest.hi.get() + rest.lo.get()
                    - x;
            assert!(
                (difference - (difference / Scs469::TAU).round() * Scs469::TAU).abs() < error.get(),
                "{x}"
            );
        }
    }
}
