//! Declares an operator's trait on each combination of operand types, for scalars, lanes, vectors and matrices alike.

/// The attribute goes on each method. Those before an operand type go on its impl. `where I` makes `I` any integer.
macro_rules! operator {
    (#[$attribute:meta] $Trait:ident::$method:ident(|$a:ident, $b:ident| -> $Output:ty $value:block)
        for $($(#[$own:meta])* ($Left:ty, $Right:ty) $(where $I:ident)?),*
    ) => {$(
        $(#[$own])*
        impl<const N: usize, const M: u32 $(, $I: $crate::IntegerOperand)?> core::ops::$Trait<$Right> for $Left {
            type Output = $Output;

            #[$attribute]
            #[cfg_attr(feature = "audit", track_caller, allow(unused_attributes))]
            fn $method(self, $b: $Right) -> $Output {
                let $a = &self;
                $value
            }
        }
    )*};
    (#[$attribute:meta] $Trait:ident::$method:ident(|$a:ident: &mut $Left:ty, $b:ident| $work:expr)
        for $($(#[$own:meta])* ($Right:ty) $(where $I:ident)?),*
    ) => {$(
        $(#[$own])*
        impl<const N: usize, const M: u32 $(, $I: $crate::IntegerOperand)?> core::ops::$Trait<$Right> for $Left {
            #[$attribute]
            #[cfg_attr(feature = "audit", track_caller, allow(unused_attributes))]
            fn $method(&mut self, $b: $Right) {
                let $a = self;
                $work;
            }
        }
    )*};
    // On a value of the heap, by the assigning form.
    ($Trait:ident::$method:ident by $Assign:ident::$assign:ident for $Left:ident: $($Right:ty $(where $I:ident)?),*) => {$(
        impl<const N: usize, const M: u32 $(, $I: $crate::IntegerOperand)?> core::ops::$Trait<$Right> for $Left<N, M> {
            type Output = Self;

            #[track_caller]
            fn $method(mut self, other: $Right) -> Self {
                core::ops::$Assign::$assign(&mut self, other);
                self
            }
        }
    )*};
    (#[$attribute:meta] Neg::neg(|$a:ident| -> $Output:ty $value:block) for $($Operand:ty),*) => {$(
        impl<const N: usize, const M: u32> core::ops::Neg for $Operand {
            type Output = $Output;

            #[$attribute]
            fn neg(self) -> $Output {
                let $a = &self;
                $value
            }
        }
    )*};
}

pub(crate) use operator;
