use crate::oracle::{assert_rounds_as, to_mpfr};
use crate::reference;
use scs::{MAX_ANGLE_EXP, Round, Scs};
use std::cmp::Ordering;

pub type Rounded<const N: usize, const M: u32> = (Scs<N, M>, Ordering);
pub type Unary<const N: usize, const M: u32> =
    (&'static str, fn(Scs<N, M>) -> Scs<N, M>, fn(Scs<N, M>, Round) -> Rounded<N, M>);

pub fn unary_functions<const N: usize, const M: u32>() -> Vec<Unary<N, M>> {
    macro_rules! list {
        ($($plain:ident $twin:ident),*) => { vec![$((stringify!($plain), Scs::$plain, Scs::$twin)),*] };
    }
    list!(
        exp exp_round, exp2 exp2_round, exp10 exp10_round, exp_m1 exp_m1_round, ln ln_round, log2 log2_round,
        log10 log10_round, ln_1p ln_1p_round, cbrt cbrt_round, sin sin_round, cos cos_round, tan tan_round,
        cot cot_round, sec sec_round, csc csc_round, asin asin_round, acos acos_round, atan atan_round,
        acot acot_round, asec asec_round, acsc acsc_round, sinh sinh_round, cosh cosh_round, tanh tanh_round,
        coth coth_round, sech sech_round, csch csch_round, asinh asinh_round, acosh acosh_round, atanh atanh_round,
        acoth acoth_round, asech asech_round, acsch acsch_round, to_degrees to_degrees_round, to_radians to_radians_round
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
    // MPFR's time grows with the gap between the exponents.
    if !a.is_normal() || !b.is_normal() || (a.index() - b.index()).abs() < 1000 {
        assert_rounds_as(
            &real("atan2"),
            a.atan2(b),
            |mode| a.atan2_round(b, mode),
            ("atan2", &inputs),
        );
    }
}
