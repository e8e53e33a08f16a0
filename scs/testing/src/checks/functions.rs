use crate::oracle::{assert_rounds_as, to_mpfr};
use crate::reference;
use scs::{MAX_ANGLE_EXP, Round, Scs};
use std::cmp::Ordering;

pub type Rounded<const N: usize, const M: u32> = (Scs<N, M>, Ordering);
pub type Unary<const N: usize, const M: u32> =
    (&'static str, fn(Scs<N, M>) -> Scs<N, M>, fn(Scs<N, M>, Round) -> Rounded<N, M>);

macro_rules! list {
    ($($plain:ident $twin:ident),*) => { vec![$((stringify!($plain), Scs::$plain, Scs::$twin)),*] };
}

/// Those that take far longer in long formats.
pub fn special_functions<const N: usize, const M: u32>() -> Vec<Unary<N, M>> {
    list!(erf erf_round, erfc erfc_round, gamma gamma_round, ln_abs_gamma ln_abs_gamma_round)
}

/// The others.
pub fn unary_functions<const N: usize, const M: u32>() -> Vec<Unary<N, M>> {
    list!(
        exp exp_round, exp2 exp2_round, exp10 exp10_round, exp_m1 exp_m1_round, ln ln_round, log2 log2_round,
        log10 log10_round, ln_1p ln_1p_round, cbrt cbrt_round, sin sin_round, cos cos_round, tan tan_round,
        cot cot_round, sec sec_round, csc csc_round, asin asin_round, acos acos_round, atan atan_round,
        acot acot_round, asec asec_round, acsc acsc_round, sinh sinh_round, cosh cosh_round, tanh tanh_round,
        coth coth_round, sech sech_round, csch csch_round, asinh asinh_round, acosh acosh_round, atanh atanh_round,
        acoth acoth_round, asech asech_round, acsch acsch_round, to_degrees to_degrees_round, to_radians to_radians_round,
        sin_pi sin_pi_round, cos_pi cos_pi_round, tan_pi tan_pi_round, asin_pi asin_pi_round, acos_pi acos_pi_round,
        atan_pi atan_pi_round, exp2_m1 exp2_m1_round, exp10_m1 exp10_m1_round, log2_1p log2_1p_round,
        log10_1p log10_1p_round, rsqrt rsqrt_round
    )
}

pub fn check_unary<const N: usize, const M: u32>((name, plain, twin): Unary<N, M>, x: Scs<N, M>) {
    let is_circular = ["sin", "cos", "tan", "cot", "sec", "csc"].contains(&name);
    let argument = if is_circular && x.exponent() > Some(MAX_ANGLE_EXP) { Scs::NAN } else { x };
    let real = reference::unary(name, N as u32 * M, &to_mpfr(argument));
    assert_rounds_as(&real, plain(x), |mode| twin(x, mode), (name, format!("{x:x}")));
    match name {
        "sin" => assert_rounds_as(&real, x.sin_cos().0, |mode| x.sin_cos_round(mode).0, x),
        "cos" => assert_rounds_as(&real, x.sin_cos().1, |mode| x.sin_cos_round(mode).1, x),
        _ => {}
    }
}

pub fn check_binary<const N: usize, const M: u32>(a: Scs<N, M>, b: Scs<N, M>) {
    let real = |name| reference::binary(name, N as u32 * M, &to_mpfr(a), &to_mpfr(b));
    let inputs = format!("{a:x} {b:x}");
    assert_rounds_as(&real("powf"), a.powf(b), |mode| a.powf_round(b, mode), ("powf", &inputs));
    assert_rounds_as(&real("hypot"), a.hypot(b), |mode| a.hypot_round(b, mode), ("hypot", &inputs));
    assert_rounds_as(&real("log"), a.log(b), |mode| a.log_round(b, mode), ("log", &inputs));
    assert_rounds_as(&real("powr"), a.powr(b), |mode| a.powr_round(b, mode), ("powr", &inputs));
    // MPFR's time grows with the gap between the exponents.
    if !a.is_normal() || !b.is_normal() || (a.index() - b.index()).abs() < 1000 {
        assert_rounds_as(
            &real("atan2"),
            a.atan2(b),
            |mode| a.atan2_round(b, mode),
            ("atan2", &inputs),
        );
        assert_rounds_as(
            &real("atan2_pi"),
            a.atan2_pi(b),
            |mode| a.atan2_pi_round(b, mode),
            ("atan2_pi", &inputs),
        );
    }
}

pub fn check_with_integer<const N: usize, const M: u32>(x: Scs<N, M>, n: i32) {
    let real = |name| reference::with_integer(name, N as u32 * M, &to_mpfr(x), n);
    let inputs = format!("{x:x} {n}");
    assert_rounds_as(&real("pown"), x.pown(n), |mode| x.pown_round(n, mode), ("pown", &inputs));
    assert_rounds_as(&real("rootn"), x.rootn(n), |mode| x.rootn_round(n, mode), ("rootn", &inputs));
    // MPFR's precision grows with the exponent, to see the side on which a huge base's power lies.
    if x.exponent().is_none_or(|exponent| exponent < 20_000) {
        assert_rounds_as(
            &real("compound"),
            x.compound(n),
            |mode| x.compound_round(n, mode),
            ("compound", &inputs),
        );
    }
}
