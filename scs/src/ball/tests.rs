//! Every ball holds the true value, here taken from a far wider precision.

use super::{Algebraic, Angular, Ball, Exponential, ScalarBall};
use crate::Scs;
use crate::ball::kernels::precision::{
    BITS, DOUBLED, Precision, ROOMY, Reduction, SMALL_CAPACITY, Shared, TIGHT, WIDEST, Working,
};

/// `modest` is at most `2^9`. Balls in lanes are tested on these too.
pub(crate) fn results<B: Angular + Exponential>([x, y, modest]: &[B; 3]) -> [B; 19] {
    // An inexact operand tests the rules that carry errors along.
    let [blurred, modest] = [x, modest].map(|x| x.div(y).mul(y));
    let magnitude = blurred.abs();
    [
        x.sin(),
        x.cos(),
        x.tan(),
        x.atan2(y),
        blurred.atan2(y),
        modest.exp(),
        modest.exp_m1(),
        x.abs().ln(),
        magnitude.ln_1p(),
        magnitude.sqrt(),
        x.div(y),
        blurred.add(y),
        blurred.powi(-7),
        modest.tanh(),
        x.asinh(),
        magnitude.rsqrt(),
        blurred.rootn(-7),
        modest.sin(),
        x.sin().exp().add(&y.square()).sqrt().ln().atan2(&x.inv()).sin(),
    ]
}

/// These take a hundred times as long, so get fewer cases.
fn special_results<P: Precision>(x: &Ball<P>) -> [Ball<P>; 4] {
    let gentle = x.mul_pow2(-x.exponent.max(3) + 3);
    [gentle.erf(), gentle.mul_pow2(2).erfc(), gentle.abs().gamma(), x.abs().ln_abs_gamma()]
}

fn all_results<P: Precision, const N: usize, const M: u32>(
    case: usize,
    operands: [Scs<N, M>; 2],
) -> impl Iterator<Item = Ball<P>> {
    let [x, y] = operands.each_ref().map(Ball::from_scs);
    let modest = x.mul_pow2(-x.exponent.max(9) + 9);
    results(&[x, y, modest]).into_iter().chain([x.div(&y).mul(&y).cbrt()]).chain(x.sin_cos()).chain(
        case.is_multiple_of(N * N / 16 + 1).then(|| special_results(&x)).into_iter().flatten(),
    )
}

fn check<const N: usize, const M: u32, P: Precision>(cases: usize) {
    check_against::<N, M, P, Working<N, M, WIDEST, 160>>(cases);
}

fn check_against<const N: usize, const M: u32, P: Precision, Wide: Precision>(cases: usize) {
    type Longest = Scs<157, 52>;
    let mut state = 7u64;
    let mut operand = || {
        let mut word = || {
            state = state.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
            state.rotate_left(32)
        };
        let fraction = Scs::<N, M>::from_digits(
            word() % 2 == 0,
            -1,
            core::array::from_fn(|_| word() >> (64 - M) | 1),
        );
        fraction.unwrap().mul_pow2([0, 0, 1, 2, 5, -3, -22, -30, 29, 100][word() as usize % 10])
    };
    for case in 0..cases {
        let (x, y) = (operand(), operand());
        let wide = all_results::<Wide, N, M>(case, [x, y]);
        for (i, (ball, wide)) in all_results::<P, N, M>(case, [x, y]).zip(wide).enumerate() {
            let distance = (ball.nearest::<157, 52>() - wide.nearest::<157, 52>()).abs();
            let ulps: Longest =
                distance.mul_pow2((P::LEN as i64 * BITS as i64 - ball.exponent) as i32);
            assert!(
                ulps <= ball.error && ball.error.is_finite(),
                "{N}×{M}, result {i} of {x:x}, {y:x}: {ulps:.1} > {}",
                ball.error
            );
        }
    }
}

#[test]
fn measured_errors_stay_under_the_bounds() {
    check::<3, 52, Working<3, 52, TIGHT, 3>>(2000);
    if const { scs_testing::IS_FULL } {
        check::<4, 21, Working<4, 21, TIGHT, 2>>(2000);
        check::<10, 52, Working<10, 52, TIGHT, 9>>(200);
        check::<20, 52, Working<20, 52, ROOMY, 19>>(100);
        check::<24, 52, Working<24, 52, TIGHT, 24>>(100);
        check::<40, 52, Working<40, 52, ROOMY, 36>>(30);
    }
}

/// Most formats' last attempts. The wider balls reduce by steps, so the two share no reduction.
#[test]
fn bounds_hold_where_arguments_are_halved() {
    fn check<const N: usize, P: Precision, Wide: Precision>(cases: usize) {
        assert!(matches!((P::REDUCTION, Wide::REDUCTION), (Reduction::Halvings, Reduction::Steps)));
        check_against::<N, 52, P, Wide>(cases);
    }
    check::<5, Shared<SMALL_CAPACITY>, Working<46, 52, ROOMY, 160>>(200);
    check::<10, Working<10, 52, DOUBLED, SMALL_CAPACITY>, Working<46, 52, ROOMY, 160>>(100);
    check::<20, Working<20, 52, WIDEST, 160>, Working<100, 52, ROOMY, 160>>(30);
}

#[test]
fn a_ball_that_may_hold_zero_decides_nothing() {
    use crate::round::guard::Goal::NearestValue;
    let ball = |x: Scs<3, 52>| Ball::<Working<3, 52, TIGHT, 3>>::from_scs(&x);
    let (third, blurred_one) = (ball(Scs::from(3)).inv(), ball(Scs::PI).div(&ball(Scs::PI)));
    for lost in [
        third.sub(&third),
        blurred_one.minus_one().sqrt(),
        third.neg().sqrt(),
        third.neg().rsqrt(),
        third.neg().ln(),
        third.mul_pow2(40).sin(),
    ] {
        assert!(lost.round_quickly::<3, 52>(NearestValue).is_none());
        assert!(lost.round_ends::<3, 52>(NearestValue).is_none());
        assert!(lost.round_anyway::<3, 52>(crate::round::Side::Above, crate::Round::Up).0.is_nan());
    }
    // It still has a bound, which a larger term outweighs.
    let sum = third.sub(&third).mul(&third).add(&third);
    assert!(sum.round_quickly::<3, 52>(NearestValue).unwrap().0 == Scs::from(3).inv());
}
