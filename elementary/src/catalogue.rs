//! The one list of functions, from which each layer declares its own.

/// Hands a macro each enum's functions, after any prefix and their arguments. An entry gives the enum's variant, the
/// name, the twin's name, the family's module in `fast`, the method of `Scs`, and a description.
macro_rules! catalogue {
    ($declare:ident $($prefix:tt)?) => {
        $declare! { $($prefix)? Function(x: f64):
            Exp exp exp_round exponential exp_round "`e^x`";
            Exp2 exp2 exp2_round exponential exp2_round "`2^x`";
            Exp10 exp10 exp10_round exponential exp10_round "`10^x`";
            Expm1 expm1 expm1_round exponential exp_m1_round "`e^x − 1`";
            Log log log_round logarithmic ln_round "The natural logarithm";
            Log2 log2 log2_round logarithmic log2_round "The logarithm to base 2";
            Log10 log10 log10_round logarithmic log10_round "The logarithm to base 10";
            Log1p log1p log1p_round logarithmic ln_1p_round "`ln(1 + x)`";
            Cbrt cbrt cbrt_round roots cbrt_round "The cube root";
            Sin sin sin_round circular sin_round "The sine";
            Cos cos cos_round circular cos_round "The cosine";
            Tan tan tan_round circular tan_round "The tangent";
            Cot cot cot_round circular cot_round "`1/tan x`";
            Sec sec sec_round circular sec_round "`1/cos x`";
            Csc csc csc_round circular csc_round "`1/sin x`";
            Asin asin asin_round inverse_circular asin_round "The arcsine";
            Acos acos acos_round inverse_circular acos_round "The arccosine";
            Atan atan atan_round inverse_circular atan_round "The arctangent";
            Acot acot acot_round inverse_circular acot_round "`atan(1/x)`";
            Asec asec asec_round inverse_circular asec_round "`acos(1/x)`";
            Acsc acsc acsc_round inverse_circular acsc_round "`asin(1/x)`";
            Sinh sinh sinh_round hyperbolic sinh_round "The hyperbolic sine";
            Cosh cosh cosh_round hyperbolic cosh_round "The hyperbolic cosine";
            Tanh tanh tanh_round hyperbolic tanh_round "The hyperbolic tangent";
            Coth coth coth_round hyperbolic coth_round "`1/tanh x`";
            Sech sech sech_round hyperbolic sech_round "`1/cosh x`";
            Csch csch csch_round hyperbolic csch_round "`1/sinh x`";
            Asinh asinh asinh_round inverse_hyperbolic asinh_round "The inverse hyperbolic sine";
            Acosh acosh acosh_round inverse_hyperbolic acosh_round "The inverse hyperbolic cosine";
            Atanh atanh atanh_round inverse_hyperbolic atanh_round "The inverse hyperbolic tangent";
            Acoth acoth acoth_round inverse_hyperbolic acoth_round "`atanh(1/x)`";
            Asech asech asech_round inverse_hyperbolic asech_round "`acosh(1/x)`";
            Acsch acsch acsch_round inverse_hyperbolic acsch_round "`asinh(1/x)`";
            Erf erf erf_round error_function erf_round "The error function";
            Erfc erfc erfc_round error_function erfc_round "`1 − erf x`";
            Tgamma tgamma tgamma_round gamma gamma_round "The gamma function";
            Lgamma lgamma lgamma_round gamma ln_abs_gamma_round "`ln |Γ(x)|`";
            Sinpi sinpi sinpi_round half_turns sin_pi_round "`sin πx`";
            Cospi cospi cospi_round half_turns cos_pi_round "`cos πx`";
            Tanpi tanpi tanpi_round half_turns tan_pi_round "`tan πx`";
            Asinpi asinpi asinpi_round half_turns asin_pi_round "`(asin x)/π`";
            Acospi acospi acospi_round half_turns acos_pi_round "`(acos x)/π`";
            Atanpi atanpi atanpi_round half_turns atan_pi_round "`(atan x)/π`";
            Exp2m1 exp2m1 exp2m1_round exponential exp2_m1_round "`2^x − 1`";
            Exp10m1 exp10m1 exp10m1_round exponential exp10_m1_round "`10^x − 1`";
            Log2p1 log2p1 log2p1_round logarithmic log2_1p_round "`log₂(1 + x)`";
            Log10p1 log10p1 log10p1_round logarithmic log10_1p_round "`log₁₀(1 + x)`";
            Rsqrt rsqrt rsqrt_round roots rsqrt_round "`1/√x`";
        }
        $declare! { $($prefix)? BinaryFunction(x: f64, y: f64):
            Pow pow pow_round power powf_round "`x^y`";
            Hypot hypot hypot_round roots hypot_round "`√(x² + y²)`";
            Atan2 atan2 atan2_round inverse_circular atan2_round "The angle of the point with ordinate `x` and abscissa `y`, as in C";
            LogBase log_base log_base_round logarithmic log_round "The logarithm of `x` to base `y`";
            Atan2pi atan2pi atan2pi_round half_turns atan2_pi_round "`atan2(x, y)/π`";
            Powr powr powr_round power powr_round "`e^(y·ln x)`";
        }
        $declare! { $($prefix)? IntegerFunction(x: f64, n: i32):
            Pown pown pown_round power pown_round "`x^n`";
            Rootn rootn rootn_round power rootn_round "`x^(1/n)`";
            Compound compound compound_round power compound_round "`(1 + x)^n`";
        }
    };
}

/// Declares `item!(Variant name twin family method description (arguments))` for each function.
macro_rules! for_each_function {
    ($item:ident) => {
        catalogue!(for_each_function $item);
    };
    ($item:ident $Enum:ident $arguments:tt: $($V:ident $name:ident $twin:ident $family:ident $method:ident $about:literal;)*) => {
        $($item!($V $name $twin $family $method $about $arguments);)*
    };
}

/// An argument as the methods of `Scs` take it: its type in a format, or its value in `Scs105`.
macro_rules! exact {
    (f64 in $Scs:ty) => {
        $Scs
    };
    (i32 in $Scs:ty) => {
        i32
    };
    ($x:ident: f64) => {
        scs::Scs105::from_f64($x)
    };
    ($n:ident: i32) => {
        $n
    };
}
