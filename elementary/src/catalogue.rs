//! The one list of functions, from which each layer declares its own.

/// Hands a macro each enum's functions, after any prefix and their arguments. Not for users.
///
/// An entry gives the enum's variant, the name, the twin's name, the family's module in `fast`, the method of `Scs`, and
/// a description. A last word gives the function to intervals and formulas too: `monotonic` if its extremes follow from
/// the domain and trend in `scs`'s catalogue, or `periodic` if they are found by hand.
#[doc(hidden)]
#[macro_export]
macro_rules! __catalogue {
    ($declare:ident $($prefix:tt)?) => {
        $declare! { $($prefix)? Function(x: f64):
            Exp exp exp_round exponential exp "`e^x`" monotonic;
            Exp2 exp2 exp2_round exponential exp2 "`2^x`" monotonic;
            Exp10 exp10 exp10_round exponential exp10 "`10^x`" monotonic;
            Expm1 expm1 expm1_round exponential exp_m1 "`e^x − 1`" monotonic;
            Log log log_round logarithmic ln "The natural logarithm" monotonic;
            Log2 log2 log2_round logarithmic log2 "The logarithm to base 2" monotonic;
            Log10 log10 log10_round logarithmic log10 "The logarithm to base 10" monotonic;
            Log1p log1p log1p_round logarithmic ln_1p "`ln(1 + x)`" monotonic;
            Cbrt cbrt cbrt_round roots cbrt "The cube root" monotonic;
            Sin sin sin_round circular sin "The sine" periodic;
            Cos cos cos_round circular cos "The cosine" periodic;
            Tan tan tan_round circular tan "The tangent" periodic;
            Cot cot cot_round circular cot "`1/tan x`";
            Sec sec sec_round circular sec "`1/cos x`";
            Csc csc csc_round circular csc "`1/sin x`";
            Asin asin asin_round inverse_circular asin "The arcsine" monotonic;
            Acos acos acos_round inverse_circular acos "The arccosine" monotonic;
            Atan atan atan_round inverse_circular atan "The arctangent" monotonic;
            Acot acot acot_round inverse_circular acot "`atan(1/x)`";
            Asec asec asec_round inverse_circular asec "`acos(1/x)`";
            Acsc acsc acsc_round inverse_circular acsc "`asin(1/x)`";
            Sinh sinh sinh_round hyperbolic sinh "The hyperbolic sine" monotonic;
            Cosh cosh cosh_round hyperbolic cosh "The hyperbolic cosine" monotonic;
            Tanh tanh tanh_round hyperbolic tanh "The hyperbolic tangent" monotonic;
            Coth coth coth_round hyperbolic coth "`1/tanh x`";
            Sech sech sech_round hyperbolic sech "`1/cosh x`" monotonic;
            Csch csch csch_round hyperbolic csch "`1/sinh x`";
            Asinh asinh asinh_round inverse_hyperbolic asinh "The inverse hyperbolic sine" monotonic;
            Acosh acosh acosh_round inverse_hyperbolic acosh "The inverse hyperbolic cosine" monotonic;
            Atanh atanh atanh_round inverse_hyperbolic atanh "The inverse hyperbolic tangent" monotonic;
            Acoth acoth acoth_round inverse_hyperbolic acoth "`atanh(1/x)`";
            Asech asech asech_round inverse_hyperbolic asech "`acosh(1/x)`" monotonic;
            Acsch acsch acsch_round inverse_hyperbolic acsch "`asinh(1/x)`";
            Erf erf erf_round error_function erf "The error function" monotonic;
            Erfc erfc erfc_round error_function erfc "`1 − erf x`" monotonic;
            Tgamma tgamma tgamma_round gamma gamma "The gamma function";
            Lgamma lgamma lgamma_round gamma ln_abs_gamma "`ln |Γ(x)|`";
            Sinpi sinpi sinpi_round half_turns sin_pi "`sin πx`";
            Cospi cospi cospi_round half_turns cos_pi "`cos πx`";
            Tanpi tanpi tanpi_round half_turns tan_pi "`tan πx`";
            Asinpi asinpi asinpi_round half_turns asin_pi "`(asin x)/π`" monotonic;
            Acospi acospi acospi_round half_turns acos_pi "`(acos x)/π`" monotonic;
            Atanpi atanpi atanpi_round half_turns atan_pi "`(atan x)/π`" monotonic;
            Exp2m1 exp2m1 exp2m1_round exponential exp2_m1 "`2^x − 1`" monotonic;
            Exp10m1 exp10m1 exp10m1_round exponential exp10_m1 "`10^x − 1`" monotonic;
            Log2p1 log2p1 log2p1_round logarithmic log2_1p "`log₂(1 + x)`" monotonic;
            Log10p1 log10p1 log10p1_round logarithmic log10_1p "`log₁₀(1 + x)`" monotonic;
            Rsqrt rsqrt rsqrt_round roots rsqrt "`1/√x`";
        }
        $declare! { $($prefix)? BinaryFunction(x: f64, y: f64):
            Pow pow pow_round power powf "`x^y`";
            Hypot hypot hypot_round roots hypot "`√(x² + y²)`";
            Atan2 atan2 atan2_round inverse_circular atan2 "The angle of the point with ordinate `x` and abscissa `y`, as in C";
            LogBase log_base log_base_round logarithmic log "The logarithm of `x` to base `y`";
            Atan2pi atan2pi atan2pi_round half_turns atan2_pi "`atan2(x, y)/π`";
            Powr powr powr_round power powr "`e^(y·ln x)`";
        }
        $declare! { $($prefix)? IntegerFunction(x: f64, n: i32):
            Pown pown pown_round power pown "`x^n`";
            Rootn rootn rootn_round power rootn "`x^(1/n)`";
            Compound compound compound_round power compound "`(1 + x)^n`";
        }
    };
}

/// Declares `item!(Variant name twin family method description (arguments))` for each function.
macro_rules! for_each_function {
    ($item:ident) => {
        __catalogue!(for_each_function $item);
    };
    ($item:ident $Enum:ident $arguments:tt: $($V:ident $name:ident $twin:ident $family:ident $method:ident $about:literal $($shape:ident)?;)*) => {
        $($item!($V $name $twin $family $method $about $arguments);)*
    };
}

/// [`for_each_function`] with `f64` in front, and again with `f32` and its names and arguments.
macro_rules! for_both_types {
    ($item:ident) => {
        __catalogue!(for_both_types $item);
    };
    ($item:ident $Enum:ident $arguments:tt: $($V:ident $name:ident $twin:ident $family:ident $method:ident $about:literal $($shape:ident)?;)*) => {$(
        $item!(f64 $V $name $twin $family $method $about $arguments);
        scs::__private::with_names! { for_both_types!(@f32 $item $arguments $V [<$name f>] [<$name f_round>] $family $method $about); }
    )*};
    (@f32 $item:ident ($x:ident: f64 $(, $y:ident: f64)?) $($entry:tt)*) => {
        $item!(f32 $($entry)* ($x: f32 $(, $y: f32)?));
    };
    (@f32 $item:ident ($x:ident: f64, $n:ident: i32) $($entry:tt)*) => {
        $item!(f32 $($entry)* ($x: f32, $n: i32));
    };
}

/// Hands a macro each type, with its names for the functions that have two results.
macro_rules! with_names_of_two_results {
    ($item:ident) => {
        $item!(f64 sincos sincos_round lgamma lgamma_round lgamma_r lgamma_r_round);
        $item!(f32 sincosf sincosf_round lgammaf lgammaf_round lgammaf_r lgammaf_r_round);
    };
}

/// Hands a macro `shape Variant family method;` for all the functions that intervals and formulas have.
#[cfg(feature = "interval")]
macro_rules! with_shapes {
    ($declare:ident) => {
        __catalogue!(with_shapes $declare);
    };
    ($declare:ident Function $arguments:tt: $($V:ident $name:ident $twin:ident $family:ident $method:ident $about:literal $($shape:ident)?;)*) => {
        $declare! { $($($shape $V $family $method;)?)* }
    };
    ($($of_two_arguments:tt)*) => {};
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
