//! Sends an exact argument to the kernels that serve an `Scs`, at the least of a few lengths that holds it.

use super::DynBall;
use crate::ball::kernels::precision::{BITS, Precision, STEP_DIGITS, TABLE_DIGITS};
use crate::ball::size::Size;
use crate::ball::{Algebraic, Angular, Ball, Circular, Exponential, ScalarBall};
use crate::dynamic::draft::Draft;
use crate::dynamic::{SHORT_WORDS, ScsDyn, words_for};

/// A working precision of exactly `LEN` digits.
#[derive(Clone, Copy)]
pub(super) struct Fitted<const LEN: usize>;

impl<const LEN: usize> Precision for Fitted<LEN> {
    type Store = [u64; LEN];
    const EMPTY: Self::Store = [0; LEN];
    const LEN: usize = LEN;
    /// Straight-line code for the longer tabled lengths would take seconds to compile. Beyond them this chooses steps.
    const IS_HOT: bool = LEN <= 9 || LEN > TABLE_DIGITS;
}

/// The kernels of one length. Each takes normal values of at most its bits, and gives the precision asked for.
pub(super) struct TabledKernels {
    bits: u32,
    /// For a magnitude below `2^30`.
    pub(super) exp: fn(&ScsDyn, u32) -> DynBall,
    /// For a positive value that is not 1.
    pub(super) ln: fn(&ScsDyn, u32) -> DynBall,
    /// For a magnitude below `2^MAX_ANGLE_EXP`.
    pub(super) circular: fn(&ScsDyn, Circular, u32) -> DynBall,
    pub(super) sin_cos: fn(&ScsDyn, u32) -> [DynBall; 2],
    pub(super) atan2: fn(&ScsDyn, &ScsDyn, u32) -> DynBall,
}

#[inline(always)]
pub(super) fn fixed<const LEN: usize>(x: &ScsDyn) -> Ball<Fitted<LEN>> {
    // The inline words have a length that the compiler knows.
    let words = if LEN * BITS as usize <= 64 * x.short.len() { &x.short } else { x.words() };
    Ball::from_words(x.negative, x.exponent, words)
}

#[inline(always)]
pub(super) fn run_time<const LEN: usize>(ball: Ball<Fitted<LEN>>, bits: u32) -> DynBall {
    let ball = ball.to_words();
    if LEN <= SHORT_WORDS + 1 && words_for(bits) <= SHORT_WORDS && ball.words[0] >> 63 == 1 {
        let mut middle = ScsDyn::special(ball.exponent, ball.negative, bits);
        for j in 0..LEN.min(SHORT_WORDS) {
            middle.short[j] =
                ball.words[j] & !u64::MAX.unbounded_shr(bits.saturating_sub(64 * j as u32));
        }
        let ulp = Size::power_of_two(ball.exponent - i64::from(bits));
        return DynBall { middle, radius: ball.radius.plus(ulp) };
    }
    let draft = Draft { negative: ball.negative, exponent: ball.exponent, words: &ball.words };
    DynBall::from_draft(draft, ball.radius, bits)
}

/// The quotient of two normal values, to about 115 bits. Cutting each to two digits changes it by under `2^-119` of itself.
#[inline(always)]
pub(super) fn rough_quotient(a: &ScsDyn, b: &ScsDyn, bits: u32) -> DynBall {
    let [a, b] = [a, b].map(|x| Ball::<Fitted<2>>::from_words(x.negative, x.exponent, x.words()));
    let mut quotient = run_time(a.div(&b), bits);
    quotient.radius = quotient.radius.plus(quotient.size().scaled(1.0, -117));
    quotient
}

const fn kernels<const LEN: usize>() -> TabledKernels {
    TabledKernels {
        bits: LEN as u32 * BITS,
        exp: |x, bits| run_time(fixed::<LEN>(x).exp(), bits),
        ln: |x, bits| run_time(fixed::<LEN>(x).ln(), bits),
        circular: |x, function, bits| run_time(fixed::<LEN>(x).circular(function), bits),
        sin_cos: |x, bits| fixed::<LEN>(x).sin_cos().map(|ball| run_time(ball, bits)),
        atan2: |y, x, bits| run_time(fixed::<LEN>(y).atan2(&fixed(x)), bits),
    }
}

static LENGTHS: [TabledKernels; 14] = [
    kernels::<2>(),
    kernels::<3>(),
    kernels::<4>(),
    kernels::<5>(),
    kernels::<6>(),
    kernels::<9>(),
    kernels::<13>(),
    kernels::<TABLE_DIGITS>(),
    kernels::<26>(),
    kernels::<36>(),
    kernels::<52>(),
    kernels::<70>(),
    kernels::<100>(),
    kernels::<STEP_DIGITS>(),
];

impl TabledKernels {
    /// `None` beyond the longest.
    #[inline]
    pub(super) fn serving(bits: u32) -> Option<&'static Self> {
        LENGTHS.iter().find(|kernels| kernels.bits >= bits)
    }
}
