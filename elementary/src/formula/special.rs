//! The special functions, as a formula's methods. Without their feature, only the message for an unknown method is here.

/// Declares the macro that looks up what is no other method.
macro_rules! look_up {
    (($d:tt) $more:literal $($name:ident)*) => {
        #[doc(hidden)]
        #[macro_export]
        macro_rules! __formula_special {
            $(($name, $d methods:expr) => { $crate::__private::formula::special::$name };)*
            ($d other:ident, $d methods:expr) => {
                compile_error!(concat!(
                    "`", stringify!($d other), "` is not allowed here: a formula's methods are", $d methods, $(" ", stringify!($name),)* $more
                ))
            };
        }
    };
}

#[cfg(not(feature = "special"))]
look_up!(($) ", and with the feature `special`, the special functions");

#[cfg(feature = "special")]
macro_rules! declare {
    ($($name:ident ($($argument:ident),*);)*) => {
        use super::error::FormulaError::Undefined;
        use scs::__private::{enclosures, stand_ins};

        super::attempt::steps! { |rung| $(
            $name($($argument: R::Value),*) -> R::Value = {
                const FUNCTION: &super::rung::SpecialFunction = &super::rung::SpecialFunction {
                    name: stringify!($name),
                    of_points: |points, bits| {
                        let [$($argument),*] = points else { unreachable!("the step lists them") };
                        stand_ins::$name($($argument,)* bits)
                    },
                    of_balls: |balls| {
                        let [$($argument),*] = balls else { unreachable!("the step lists them") };
                        enclosures::$name($($argument),*).map_err(|_| Undefined)
                    },
                };
                rung.special(FUNCTION, [$($argument),*])
            };
        )*}

        look_up!(($) "" $($name)*);
    };
}

#[cfg(feature = "special")]
scs::__special_catalogue!(declare by all);
