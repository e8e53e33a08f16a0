//! The oracle, the input generators, and the formats that they are crossed with.

#[cfg(feature = "rug")]
pub mod checks;
#[cfg(feature = "doubles")]
pub mod doubles;
mod inputs;
#[cfg(feature = "rug")]
pub mod oracle;
#[cfg(feature = "rug")]
pub mod reference;

pub use inputs::{Source, specials};

use quickcheck::{Gen, QuickCheck, Testable};

/// Whether this is `./test.sh --full`.
pub const IS_FULL: bool = cfg!(feature = "full");

/// Its items, in a full run only. Each format costs seconds of compiling.
#[cfg(feature = "full")]
#[macro_export]
macro_rules! if_full {
    ($($item:item)*) => { $($item)* };
}

#[cfg(not(feature = "full"))]
#[macro_export]
macro_rules! if_full {
    ($($item:item)*) => {};
}

/// Makes a module with one test a format for each named function of `N` and `M`.
#[macro_export]
macro_rules! for_each_format {
    ($($check:ident),* $(,)?) => {$(
        $crate::for_formats!($check: n5_m52 5 52, n5_m16 5 16; n3_m52 3 52, n63_m29 63 29,
            n4_m52 4 52, n10_m52 10 52, n20_m52 20 52, n8_m30 8 30, n4_m21 4 21, n3_m33 3 33,
            n3_m60 3 60, n7_m59 7 59, n6_m56 6 56, n136_m60 136 60, n512_m16 512 16);
    )*};
}

/// Likewise for the given formats. Those after a semicolon are for a full run.
#[macro_export]
macro_rules! for_formats {
    ($check:ident: $($name:ident $n:literal $m:literal),* $(; $($more:tt)*)?) => {
        mod $check {
            $crate::for_formats!(@tests $check: $($name $n $m),*);
            $($crate::if_full! { $crate::for_formats!(@tests $check: $($more)*); })?
        }
    };
    (@tests $check:ident: $($name:ident $n:literal $m:literal),*) => {$(
        #[test]
        fn $name() {
            super::$check::<$n, $m>();
        }
    )*};
}

/// Runs a seeded property `cases` times in a full run, or fewer for long formats, and otherwise a
/// sixteenth as often. `SCS_TEST_SCALE` multiplies the count and changes the seed, for a longer search.
pub fn check<const N: usize>(cases: u64, property: impl Testable) {
    let scale: u64 =
        std::env::var("SCS_TEST_SCALE").map_or(1, |text| text.parse().expect("a whole number"));
    let cases = (cases * scale / (1 + N as u64 / 12)).max(20) / if IS_FULL { 1 } else { 16 };
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(100, scale))
        .tests(cases)
        .max_tests(cases)
        .quickcheck(property);
}
