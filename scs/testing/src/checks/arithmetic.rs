use crate::oracle::{assert_rounds, to_mpfr};
use rug::Float;
use scs::{Round, Scs};
use std::cmp::Ordering;

/// A zero sum's sign in `Down` is the mirror image of its sign in other modes, which the oracle gives.
pub fn mirrored<const N: usize, const M: u32>(
    mode: Round,
    direct: (Scs<N, M>, Ordering),
    negated: impl Fn() -> Scs<N, M>,
) -> (Scs<N, M>, Ordering) {
    if mode != Round::Down || !direct.0.is_zero() || direct.1.is_ne() {
        return direct;
    }
    (-negated(), direct.1)
}

pub fn check_sum<const N: usize, const M: u32>(a: Scs<N, M>, b: Scs<N, M>) {
    let (x, y) = (to_mpfr(a), to_mpfr(b));
    let sum = |mode| mirrored(mode, a.add_round(b, mode), || (-a).add_round(-b, mode).0);
    assert_rounds(&x + &y, a + b, sum, ("add", a, b));
    let difference = |mode| mirrored(mode, a.sub_round(b, mode), || (-a).sub_round(-b, mode).0);
    assert_rounds(&x - &y, a - b, difference, ("sub", a, b));
    let midpoint =
        |mode| mirrored(mode, a.midpoint_round(b, mode), || (-a).midpoint_round(-b, mode).0);
    let half = Float::with_val(2, 0.5);
    assert_rounds(&x * &half + &y * &half, a.midpoint(b), midpoint, ("midpoint", a, b));
}

pub fn check_product<const N: usize, const M: u32>(a: Scs<N, M>, b: Scs<N, M>) {
    let (x, y) = (to_mpfr(a), to_mpfr(b));
    assert_rounds(&x * &y, a * b, |mode| a.mul_round(b, mode), ("mul", a, b));
    assert_rounds(x.square_ref(), a.square(), |mode| a.square_round(mode), ("square", a));
}

pub fn check_quotient<const N: usize, const M: u32>(a: Scs<N, M>, b: Scs<N, M>) {
    let (x, y) = (to_mpfr(a), to_mpfr(b));
    assert_rounds(&x / &y, a / b, |mode| a.div_round(b, mode), ("div", a, b));
    assert_rounds(y.recip_ref(), b.recip(), |mode| b.recip_round(mode), ("inv", b));
}

pub fn check_root<const N: usize, const M: u32>(a: Scs<N, M>) {
    assert_rounds(to_mpfr(a).sqrt_ref(), a.sqrt(), |mode| a.sqrt_round(mode), ("sqrt", a));
}

pub fn check_fused<const N: usize, const M: u32>(a: Scs<N, M>, b: Scs<N, M>, c: Scs<N, M>) {
    let (x, y, z) = (to_mpfr(a), to_mpfr(b), to_mpfr(c));
    let twin =
        |mode| mirrored(mode, a.mul_add_round(b, c, mode), || (-a).mul_add_round(b, -c, mode).0);
    assert_rounds(x.mul_add_ref(&y, &z), a.mul_add(b, c), twin, ("mul_add", a, b, c));
}

pub fn check_remainder<const N: usize, const M: u32>(a: Scs<N, M>, b: Scs<N, M>) {
    let (x, y) = (to_mpfr(a), to_mpfr(b));
    assert_rounds(&x % &y, a % b, |mode| a.rem_round(b, mode), ("rem", a, b));
    assert_rounds(
        x.remainder_ref(&y),
        a.remainder(b),
        |mode| a.remainder_round(b, mode),
        ("remainder", a, b),
    );
}

pub fn check_by_word<const N: usize, const M: u32>(a: Scs<N, M>, word: u64) {
    let (x, y) = (to_mpfr(a), Float::with_val(64, word));
    assert_rounds(
        &x * &y,
        a.mul_u64(word),
        |mode| a.mul_u64_round(word, mode),
        ("mul_u64", a, word),
    );
    assert_rounds(
        &x / &y,
        a.div_u64(word),
        |mode| a.div_u64_round(word, mode),
        ("div_u64", a, word),
    );
}
