//! Declares an operator's trait on each combination of operand types, for scalars, lanes, vectors and matrices alike.

/// The attribute goes on each method. Those before an operand type go on its impl.
macro_rules! operator {
    (#[$attribute:meta] $Trait:ident::$method:ident(|$a:ident, $b:ident| -> $Output:ty $value:block)
        for $($(#[$own:meta])* ($Left:ty, $Right:ty)),*
    ) => {$(
        $(#[$own])*
        impl<const N: usize, const M: u32> core::ops::$Trait<$Right> for $Left {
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
        for $($(#[$own:meta])* ($Right:ty)),*
    ) => {$(
        $(#[$own])*
        impl<const N: usize, const M: u32> core::ops::$Trait<$Right> for $Left {
            #[$attribute]
            #[cfg_attr(feature = "audit", track_caller, allow(unused_attributes))]
            fn $method(&mut self, $b: $Right) {
                let $a = self;
                $work;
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
