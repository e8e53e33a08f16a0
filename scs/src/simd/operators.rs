//! Declares a back end's operators and methods, each as one expression of intrinsics.
#![allow(unused_macros, reason = "some targets have no back end")]

/// Runs intrinsics.
macro_rules! intrinsic {
    ($call:expr) => {{
        #[allow(
            unsafe_code,
            unused_unsafe,
            reason = "intrinsics, of which the model's are mostly safe"
        )]
        // SAFETY: a register type is used only inside its module's `run`, which has checked the
        // processor. Pointers come from slices that are as long as the register.
        let value = unsafe { $call };
        value
    }};
}

/// Operators on a type that wraps a register. The expression sees the registers themselves.
macro_rules! operators {
    ($Type:ty { $($Trait:ident $method:ident($a:ident $(, $b:ident)?) = $value:expr;)* }) => {$(
        impl core::ops::$Trait for $Type {
            type Output = Self;

            #[inline(always)]
            fn $method(self $(, Self($b): Self)?) -> Self {
                let Self($a) = self;
                Self(intrinsic!($value))
            }
        }
    )*};
}

/// `<<` and `>>` by one count for all lanes. The optimiser turns a constant into an immediate.
macro_rules! uniform_shifts {
    ($Type:ty) => {
        uniform_shifts!($Type: Shl shl shl_each, Shr shr shr_each);
    };
    ($Type:ty: $($Trait:ident $method:ident $each:ident),*) => {$(
        impl core::ops::$Trait<u32> for $Type {
            type Output = Self;

            #[inline(always)]
            fn $method(self, bits: u32) -> Self {
                self.$each(Self::splat(bits.into()))
            }
        }
    )*};
}

/// Methods whose bodies are intrinsics.
macro_rules! methods {
    ($(fn $method:ident $(<$Generic:ident>)? ($($parameters:tt)*) $(-> $Output:ty)? = $value:expr;)*) => {$(
        #[inline(always)]
        fn $method $(<$Generic>)? ($($parameters)*) $(-> $Output)? {
            intrinsic!($value)
        }
    )*};
}

/// Declares a back end's entry points, each compiled with its target features. A back end whose target assumes those
/// features lists none. [`Backend`](super::Backend) documents `run` and `run_directly`.
macro_rules! entries {
    ($($features:literal if $is_available:ident)?) => {
        #[inline(always)]
        pub(in crate::simd) fn run<T: crate::simd::Task>(task: T) -> T::Output {
            $(#[target_feature(enable = $features)])?
            #[inline(never)]
            fn enter<T: crate::simd::Task>(task: T) -> T::Output {
                task.run_lanes::<Words>()
            }
            $(assert!(crate::simd::detection::$is_available());)?
            intrinsic!(enter(task))
        }

        #[inline(always)]
        #[allow(dead_code, reason = "one back end takes only `f64`s")]
        pub(in crate::simd) fn run_directly<T: crate::simd::DirectTask>(task: T, a: &T::Operand, b: &T::Operand, result: &mut T::Result) -> T::Output {
            $(#[target_feature(enable = $features)])?
            #[inline]
            fn enter<T: crate::simd::DirectTask>(task: T, a: &T::Operand, b: &T::Operand, result: &mut T::Result) -> T::Output {
                task.run_lanes::<Words>(a, b, result)
            }
            $(assert!(crate::simd::detection::$is_available());)?
            intrinsic!(enter(task, a, b, result))
        }

        $(#[target_feature(enable = $features)])?
        #[inline(never)]
        fn called<R>(work: impl FnOnce() -> R) -> R {
            work()
        }

        $(#[target_feature(enable = $features)])?
        #[inline]
        fn as_one_step<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
    };
}
