//! Each ball holds the true value. Rounded results would hide a bound that is a few bits too small.

use super::Ball;
use super::fraction::BITS;
use crate::Scs;
use crate::lanes::tests::backends_with_lanes;
use crate::simd::{FloatLanes, Lanes, Task};
use scs_testing::Source;

/// Longer than any working precision here.
type Long = Scs<14, 52>;

#[derive(Clone, Copy, Debug)]
enum Function {
    Div,
    Sqrt,
    Exp,
    Ln,
    Sin,
    Atan2,
    /// A chain, in which every operand has an error of its own.
    Chain,
}

struct Enclosure<const N: usize, const M: u32>(Function, [Scs<N, M>; 2]);

impl<const N: usize, const M: u32> Task for Enclosure<N, M> {
    /// The centre and the radius.
    type Output = [Long; 2];

    fn run_portable(self) -> Self::Output {
        unreachable!("only back ends with lanes are run")
    }

    fn run_lanes<L: Lanes>(self) -> Self::Output {
        let [x, y] = self.1.each_ref().map(Ball::<L, N, M>::of);
        let ball = match self.0 {
            Function::Div => x.div(&y),
            Function::Sqrt => x.abs().sqrt(),
            Function::Exp => x.exp(),
            Function::Ln => x.abs().ln(),
            Function::Sin => x.sin(),
            Function::Atan2 => x.atan2(&y),
            Function::Chain => x.sin().exp().add(&y.square()).sqrt().ln().atan2(&x.inv()).sin(),
        };
        let (first, length) = (|lanes: L| lanes.to_array()[0], Ball::<L, N, M>::LEN);
        let ulps = ball.fraction[..length]
            .iter()
            .fold(Long::ZERO, |sum, &digit| sum.mul_pow2(BITS as i32) + Long::from(first(digit)));
        let scale = first(ball.exponent) as i32 - (length as u32 * BITS) as i32;
        let centre = if first(ball.sign) == 0 { ulps } else { -ulps };
        [centre, f64::from_bits(first(ball.error.words())).into()].map(|ulps| ulps.mul_pow2(scale))
    }
}

fn truth(function: Function, [x, y]: [Long; 2]) -> Long {
    match function {
        Function::Div => x / y,
        Function::Sqrt => x.abs().sqrt(),
        Function::Exp => x.exp(),
        Function::Ln => x.abs().ln(),
        Function::Sin => x.sin(),
        Function::Atan2 => x.atan2(y),
        Function::Chain => (x.sin().exp() + y.square()).sqrt().ln().atan2(x.inv()).sin(),
    }
}

fn balls_hold_the_truth<const N: usize, const M: u32>() {
    use Function::*;
    const CASES: usize = 1000;
    let mut source = Source(4);
    for function in [Div, Sqrt, Exp, Ln, Sin, Atan2, Chain] {
        let mut unbounded = 0;
        for _ in 0..CASES {
            let operands: [Scs<N, M>; 2] = [(); 2].map(|()| {
                let (structured, random) = (source.at_index::<N, M>(-1), source.at_exponent(-8, 8));
                let scaled = structured.mul_pow2(source.between(0, 8));
                // The generator links another copy of this crate.
                let value = source.pick(&[random, scaled]);
                Scs::from_digits(value < 0.0, value.index(), value.digits()).unwrap()
            });
            let truth = truth(function, operands.map(Scs::cast));
            for backend in backends_with_lanes() {
                let [centre, radius] = backend.run::<M, _>(Enclosure(function, operands));
                unbounded += usize::from(!radius.is_finite());
                assert!(
                    !radius.is_finite() || (centre - truth).abs() <= radius,
                    "{function:?} on {backend}: {operands:?}"
                );
            }
        }
        assert!(
            unbounded <= CASES * backends_with_lanes().count() / 3,
            "{function:?}: {unbounded}"
        );
    }
}

#[test]
fn measured_errors_are_under_the_bounds() {
    balls_hold_the_truth::<3, 52>();
    if const { scs_testing::IS_FULL } {
        balls_hold_the_truth::<8, 30>();
        balls_hold_the_truth::<10, 52>();
    }
}
