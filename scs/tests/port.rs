//! `#[scs::real]`, from one source under each kind of type.

#![deny(warnings)]

macro_rules! under {
    ($($module:ident: $Real:ty),*) => {$(
        mod $module {
            type Real = $Real;
            include!("port/program.rs");
        }
    )*};
}

under!(double: f64, scs209: scs::Scs209);
scs_testing::if_full! { under!(single: f32, thesis: scs::Scs<8, 30>); }

use scs::{Constants, Scs, Scs209};

#[scs::real(Scs<N, 52>)]
fn third<const N: usize>() -> Scs<N, 52> {
    1.0 / 3 as Scs<N, 52>
}

#[test]
fn the_type_may_be_generic() {
    assert_eq!(third::<5>(), Scs209::from(3).inv());
}

#[test]
#[scs::real(f32)]
fn a_primitive_is_rounded_once() {
    // As an `f64`, this is the midpoint of two `f32`s.
    assert_eq!(1.00000005960464477539062500000000000000000001, 1f32.next_up());
    assert_eq!([1e-45, 1e-50], [f32::from_bits(1), 0f32]);
}

#[test]
fn literals_are_those_that_the_parser_reads() {
    macro_rules! compare {
        ($Real:ty: $($literal:literal)*) => {{
            #[scs::real($Real)]
            fn values() -> Vec<$Real> {
                vec![$($literal),*]
            }
            assert_eq!(values(), [$(stringify!($literal).parse::<$Real>().unwrap()),*]);
        }};
        ($($Real:ty),*) => {$(
            // Among them are a tie of `Scs<4, 21>`, and its neighbours.
            compare!($Real: 0.0 0.1 1e22 1180591620717411303424.0 1e-5000 7.7e4999 1e-6000 3e100000 0.5772156649015328606065120900824024
                1.0000000000000000000542101086242752217003726400434970855712890625
                1.0000000000000000000542101086242752217003726400434970855712890626
                1.0000000000000000000542101086242752217003726400434970855712890624
                1.0000000000000000001626303258728256651011179201304912567138671875);
        )*};
    }
    compare!(Scs<4, 21>, Scs209, Scs<136, 60>, Scs<512, 16>);
}

#[test]
fn constants_are_those_of_std() {
    macro_rules! compare {
        ($($NAME:ident)*) => {$(assert_eq!((f64::$NAME, f32::$NAME), (std::f64::consts::$NAME, std::f32::consts::$NAME));)*};
    }
    compare!(PI TAU E SQRT_2 LN_2 LN_10 LOG2_E LOG2_10 LOG10_E LOG10_2 FRAC_1_PI FRAC_2_PI FRAC_2_SQRT_PI);
    compare!(FRAC_1_SQRT_2 FRAC_PI_2 FRAC_PI_3 FRAC_PI_4 FRAC_PI_6 FRAC_PI_8);
}
