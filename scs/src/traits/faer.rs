//! `faer`, whose decompositions then take an `Scs`, or a complex number of two.

use crate::Scs;
use faer_traits::pulp::{Scalar, Simd};
use faer_traits::{ComplexField, RealField, SimdCapabilities};

/// Trait functions that are each one expression.
macro_rules! functions {
    ($($function:ident($($argument:tt: $Type:ty),*) -> $Output:ty = $value:expr;)*) => {$(
        #[inline]
        fn $function($($argument: $Type),*) -> $Output {
            $value
        }
    )*};
}

/// The trait's operations on vector registers. Ours are all `()`, so there is nothing to do.
macro_rules! on_no_lanes {
    ($($operands:tt: $($function:ident)*;)*) => {$($(on_no_lanes!($function $operands);)*)*};
    ($function:ident ($($Type:ty),*)) => {
        fn $function<S: Simd>(_: &S, $(_: $Type),*) {}
    };
}

impl<const N: usize, const M: u32> Scs<N, M> {
    /// faer scales by `β^±this` and by its square. Those are in range, and scale exactly.
    const SCALING_INDEX: i32 = Self::MAX_INDEX / 2;
}

impl<const N: usize, const M: u32> RealField for Scs<N, M> {
    functions! {
        epsilon_impl() -> Self = Self::EPSILON;
        nbits_impl() -> usize = Self::PRECISION as usize;
        min_positive_impl() -> Self = Self::radix_power(false, -2 * Self::SCALING_INDEX);
        max_positive_impl() -> Self = Self::radix_power(false, 2 * Self::SCALING_INDEX);
        sqrt_min_positive_impl() -> Self = Self::radix_power(false, -Self::SCALING_INDEX);
        sqrt_max_positive_impl() -> Self = Self::radix_power(false, Self::SCALING_INDEX);
    }
}

#[allow(unsafe_code, reason = "the trait declares two unsafe methods; these do nothing")]
impl<const N: usize, const M: u32> ComplexField for Scs<N, M> {
    const IS_REAL: bool = true;
    /// So faer takes its scalar paths.
    const SIMD_CAPABILITIES: SimdCapabilities = SimdCapabilities::Copy;

    type Real = Self;
    type Unit = Self;
    type Index = usize;
    type Arch = Scalar;
    type SimdCtx<S: Simd> = S;
    type SimdVec<S: Simd> = ();
    type SimdIndex<S: Simd> = ();
    type SimdMask<S: Simd> = ();
    type SimdMemMask<S: Simd> = ();

    functions! {
        zero_impl() -> Self = Self::ZERO;
        one_impl() -> Self = Self::ONE;
        nan_impl() -> Self = Self::NAN;
        infinity_impl() -> Self = Self::INFINITY;
        from_f64_impl(x: f64) -> Self = Self::from_f64(x);
        from_real_impl(x: &Self) -> Self = *x;
        real_part_impl(x: &Self) -> Self = *x;
        imag_part_impl(_: &Self) -> Self = Self::ZERO;
        copy_impl(x: &Self) -> Self = *x;
        conj_impl(x: &Self) -> Self = *x;
        recip_impl(x: &Self) -> Self = Self::ONE / x;
        sqrt_impl(x: &Self) -> Self = Self::sqrt(*x);
        abs_impl(x: &Self) -> Self = Self::abs(*x);
        abs1_impl(x: &Self) -> Self = Self::abs(*x);
        abs2_impl(x: &Self) -> Self = x.quick_square();
        mul_real_impl(x: &Self, y: &Self) -> Self = x * y;
        mul_pow2_impl(x: &Self, y: &Self) -> Self = x * y;
        is_finite_impl(x: &Self) -> bool = Self::is_finite(*x);
    }

    on_no_lanes! {
        (&Self): simd_splat simd_splat_real;
        (usize): simd_index_splat;
        (usize, usize): simd_mask_between simd_mem_mask_between;
        (()): simd_neg simd_conj simd_abs1 simd_abs2 simd_abs_max simd_not_mask;
        ((), ()): simd_add simd_sub simd_mul simd_conj_mul simd_mul_real simd_mul_pow2 simd_abs2_add simd_equal
            simd_less_than simd_less_than_or_equal simd_greater_than simd_greater_than_or_equal simd_index_add
            simd_index_less_than simd_and_mask simd_or_mask;
        ((), (), ()): simd_mul_add simd_conj_mul_add simd_select simd_index_select;
    }

    fn simd_ctx<S: Simd>(simd: S) -> S {
        simd
    }

    fn ctx_from_simd<S: Simd>(simd: &S) -> S {
        *simd
    }

    fn simd_reduce_sum<S: Simd>(_: &S, (): ()) -> Self {
        Self::ZERO
    }

    fn simd_reduce_max<S: Simd>(_: &S, (): ()) -> Self {
        Self::NEG_INFINITY
    }

    fn simd_first_true_mask<S: Simd>(_: &S, (): ()) -> usize {
        0
    }

    unsafe fn simd_mask_load_raw<S: Simd>(_: &S, (): (), _: *const ()) {}

    unsafe fn simd_mask_store_raw<S: Simd>(_: &S, (): (), _: *mut (), (): ()) {}
}
