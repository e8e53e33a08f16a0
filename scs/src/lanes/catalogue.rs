//! The one list of functions, from which lanes and vectors declare their methods.

/// Hands a macro the functions of one argument, then of two. An entry gives the kernel, the method of
/// `Scs`, its three other forms on vectors, and how it runs: `lanes` with its value at zero if that is
/// finite and plain, or `scalar`.
macro_rules! function_catalogue {
    ($declare:ident) => {
        $declare! { ():
            Exp exp assign_exp par_assign_exp exp_in_place: lanes(one);
            Exp2 exp2 assign_exp2 par_assign_exp2 exp2_in_place: lanes(one);
            Exp10 exp10 assign_exp10 par_assign_exp10 exp10_in_place: lanes(one);
            ExpM1 exp_m1 assign_exp_m1 par_assign_exp_m1 exp_m1_in_place: lanes(zero);
            Ln ln assign_ln par_assign_ln ln_in_place: lanes();
            Log2 log2 assign_log2 par_assign_log2 log2_in_place: lanes();
            Log10 log10 assign_log10 par_assign_log10 log10_in_place: lanes();
            Ln1p ln_1p assign_ln_1p par_assign_ln_1p ln_1p_in_place: lanes(zero);
            Cbrt cbrt assign_cbrt par_assign_cbrt cbrt_in_place: scalar();
            Sin sin assign_sin par_assign_sin sin_in_place: lanes(zero);
            Cos cos assign_cos par_assign_cos cos_in_place: lanes(one);
            Tan tan assign_tan par_assign_tan tan_in_place: lanes(zero);
            Cot cot assign_cot par_assign_cot cot_in_place: lanes();
            Sec sec assign_sec par_assign_sec sec_in_place: lanes(one);
            Csc csc assign_csc par_assign_csc csc_in_place: lanes();
            Asin asin assign_asin par_assign_asin asin_in_place: lanes(zero);
            Acos acos assign_acos par_assign_acos acos_in_place: lanes();
            Atan atan assign_atan par_assign_atan atan_in_place: lanes(zero);
            Acot acot assign_acot par_assign_acot acot_in_place: lanes();
            Asec asec assign_asec par_assign_asec asec_in_place: lanes();
            Acsc acsc assign_acsc par_assign_acsc acsc_in_place: lanes();
            Sinh sinh assign_sinh par_assign_sinh sinh_in_place: lanes(zero);
            Cosh cosh assign_cosh par_assign_cosh cosh_in_place: lanes(one);
            Tanh tanh assign_tanh par_assign_tanh tanh_in_place: lanes(zero);
            Coth coth assign_coth par_assign_coth coth_in_place: lanes();
            Sech sech assign_sech par_assign_sech sech_in_place: lanes(one);
            Csch csch assign_csch par_assign_csch csch_in_place: lanes();
            Asinh asinh assign_asinh par_assign_asinh asinh_in_place: lanes(zero);
            Acosh acosh assign_acosh par_assign_acosh acosh_in_place: lanes();
            Atanh atanh assign_atanh par_assign_atanh atanh_in_place: lanes(zero);
            Acoth acoth assign_acoth par_assign_acoth acoth_in_place: lanes();
            Asech asech assign_asech par_assign_asech asech_in_place: lanes();
            Acsch acsch assign_acsch par_assign_acsch acsch_in_place: lanes();
            ToDegrees to_degrees assign_to_degrees par_assign_to_degrees to_degrees_in_place: scalar();
            ToRadians to_radians assign_to_radians par_assign_to_radians to_radians_in_place: scalar();
            Floor floor assign_floor par_assign_floor floor_in_place: scalar();
            Ceil ceil assign_ceil par_assign_ceil ceil_in_place: scalar();
            Round round assign_round par_assign_round round_in_place: scalar();
            RoundTiesEven round_ties_even assign_round_ties_even par_assign_round_ties_even round_ties_even_in_place: scalar();
            Trunc trunc assign_trunc par_assign_trunc trunc_in_place: scalar();
            Fract fract assign_fract par_assign_fract fract_in_place: scalar();
            Signum signum assign_signum par_assign_signum signum_in_place: scalar();
        }
        $declare! { (other):
            Powf powf assign_powf par_assign_powf powf_in_place: lanes();
            Log log assign_log par_assign_log log_in_place: lanes();
            Hypot hypot assign_hypot par_assign_hypot hypot_in_place: lanes();
            Atan2 atan2 assign_atan2 par_assign_atan2 atan2_in_place: lanes();
            Rem rem assign_rem par_assign_rem rem_in_place: scalar();
            RemEuclid rem_euclid assign_rem_euclid par_assign_rem_euclid rem_euclid_in_place: scalar();
            DivEuclid div_euclid assign_div_euclid par_assign_div_euclid div_euclid_in_place: scalar();
        }
    };
}

pub(crate) use function_catalogue;
