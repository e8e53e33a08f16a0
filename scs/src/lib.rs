//! Fixed-precision floats of 64 to 8,192 bits in Software Carry-Save form.
//!
//! Every operation returns the exact result, rounded once. Values are `Copy`, scalar code never
//! allocates, and arithmetic works in `const`.
//!
//! ```
//! use scs::{Round, Scs209};
//!
//! let two = Scs209::from(2);
//! let (below, _) = two.sqrt_round(Round::Down);
//! let (above, _) = two.sqrt_round(Round::Up);
//! assert_eq!(below.next_up(), above);
//! assert_eq!(below.to_f64(), 2f64.sqrt());
//! ```
//!
//! Start at [`Scs`], or pick an alias such as [`Scs209`] by its guaranteed bits. [`ScsLanes`] runs a
//! formula on many values at once.
//!
//! # Features
//!
//! `std`, the default, finds vector instructions at run time. `alloc` adds `ScsVec`, `ScsMatrix`,
//! `Accumulator` and text of any length. `approx`, `num-traits`, `quickcheck`, `rand`, `rayon`,
//! `rug`, `serde` and `simba` each work with the crate of that name.

#![no_std]
#![warn(missing_debug_implementations, unnameable_types, clippy::missing_errors_doc)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod across;
mod arith;
mod ball;
mod consts;
mod convert;
mod digits;
mod functions;
mod lanes;
#[cfg(feature = "alloc")]
mod matrix;
mod number;
mod reduce;
mod round;
mod simd;
mod text;
mod traits;
#[cfg(feature = "alloc")]
pub mod vector;

pub use convert::ToIntError;
pub use functions::MAX_ANGLE_EXP;
pub use lanes::{Mask, ScsLanes};
#[cfg(feature = "alloc")]
pub use matrix::{Cholesky, Lu, MatrixError, Qr, ScsMatrix};
pub use number::Scs;
#[cfg(feature = "alloc")]
pub use reduce::Accumulator;
pub use reduce::{dot, dot_round, sum, sum_round};
#[cfg(feature = "rayon")]
pub use reduce::{par_dot, par_dot_round, par_sum, par_sum_round};
pub use round::Round;
pub use simd::{Backend, UnavailableBackend};
pub use text::{MAX_INTEGER_DIGITS, MAX_TEXT_LEN, ParseError, ParseErrorKind};
#[cfg(feature = "rand")]
pub use traits::rand::UniformScs;
#[cfg(feature = "serde")]
pub use traits::serde;
#[cfg(feature = "alloc")]
pub use vector::ScsVec;

/// At least 105 bits, or 31 decimal digits, in 32 bytes.
pub type Scs105 = Scs<3, 52>;
/// At least 157 bits, or 46 decimal digits, in 40 bytes.
pub type Scs157 = Scs<4, 52>;
/// At least 209 bits, or 62 decimal digits, in 48 bytes.
pub type Scs209 = Scs<5, 52>;
/// At least 261 bits, or 78 decimal digits, in 56 bytes.
pub type Scs261 = Scs<6, 52>;
/// At least 469 bits, or 140 decimal digits, in 88 bytes.
pub type Scs469 = Scs<10, 52>;
/// At least 989 bits, or 297 decimal digits, in 168 bytes.
pub type Scs989 = Scs<20, 52>;

/// What `scs!` and the sister crates need. Not for users: it may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::ball::kernels::precision::MOST_WORKING_DIGITS;
    pub use crate::ball::kernels::shapes::{SCALED_DIGITS, SCALED_START};
    pub use crate::convert::{round_words, with_sticky_bit};
    pub use crate::round::{Direction, Side, direction};
    pub use crate::simd::{
        FloatBackend, FloatLanes, Halves, LaneMask, Lanes, MOST_LANES, Multiplier, Task, with_fma,
    };
    pub use crate::text::literal::{check_literal, literal_room, read_literal};
    pub use scs_macros::literal;
}
