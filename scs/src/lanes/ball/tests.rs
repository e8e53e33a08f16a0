//! Each ball holds the true value. Rounded results would hide a bound that is a few bits too small.

use super::LaneBall;
use super::fraction::BITS;
use crate::Scs;
use crate::ball::Ball;
use crate::ball::kernels::precision::{TIGHT, Working};
use crate::ball::tests::results;
use crate::lanes::tests::backends_with_lanes;
use crate::simd::{FloatLanes, Lanes, Task};
use scs_testing::Source;

/// Longer than any working precision here.
type Wider = Scs<14, 52>;

struct Enclosures<const N: usize, const M: u32>([Scs<N, M>; 3]);

impl<const N: usize, const M: u32> Task for Enclosures<N, M> {
    /// Each result's centre and radius.
    type Output = [[Wider; 2]; 19];

    fn run_portable(self) -> Self::Output {
        unreachable!("only back ends with lanes are run")
    }

    fn run_lanes<L: Lanes>(self) -> Self::Output {
        results(&self.0.each_ref().map(LaneBall::<L, N, M>::of)).map(|ball| {
            let (first, length) = (|lanes: L| lanes.to_array()[0], LaneBall::<L, N, M>::LEN);
            let ulps = ball.fraction[..length].iter().fold(Wider::ZERO, |sum, &digit| {
                sum.mul_pow2(BITS as i32) + Wider::from(first(digit))
            });
            let scale = (first(ball.exponent) as i32).wrapping_sub((length as u32 * BITS) as i32);
            let centre = if first(ball.sign) == 0 { ulps } else { -ulps };
            [centre, f64::from_bits(first(ball.error.words())).into()]
                .map(|ulps| ulps.mul_pow2(scale))
        })
    }
}

fn balls_hold_the_truth<const N: usize, const M: u32>() {
    const CASES: usize = 1000;
    let (mut source, mut unbounded) = (Source(4), [0; 19]);
    for _ in 0..CASES {
        let operands: [Scs<N, M>; 3] = [(); 3].map(|()| {
            let (structured, random) = (source.at_index::<N, M>(-1), source.at_exponent(-8, 8));
            let scaled = structured.mul_pow2(source.between(0, 8));
            // The generator links another copy of this crate.
            let value = source.pick(&[random, scaled]);
            Scs::from_digits(value < 0.0, value.index(), value.digits()).unwrap()
        });
        let truths =
            results(&operands.each_ref().map(Ball::<Working<16, 52, TIGHT, 16>>::from_scs));
        for backend in backends_with_lanes() {
            for (i, [centre, radius]) in
                backend.run::<M, _>(Enclosures(operands)).into_iter().enumerate()
            {
                unbounded[i] += usize::from(!radius.is_finite());
                let holds = !radius.is_finite() || (centre - truths[i].nearest()).abs() <= radius;
                assert!(holds, "result {i} on {backend}: {operands:?}");
            }
        }
    }
    assert!(
        unbounded.iter().all(|&count| count <= CASES * backends_with_lanes().count() / 3),
        "{unbounded:?}"
    );
}

#[test]
fn measured_errors_are_under_the_bounds() {
    balls_hold_the_truth::<3, 52>();
    if const { scs_testing::IS_FULL } {
        balls_hold_the_truth::<8, 30>();
        balls_hold_the_truth::<10, 52>();
    }
}
