//! Fixed-precision floats of 64 to 8,192 bits. Each arithmetic operation and function returns the exact result, rounded once.
//!
//! Pick an alias by its guaranteed bits, write literals with [`scs!`], and parse and print as for `f64`:
//!
//! ```
//! use scs::{Scs209, scs};
//!
//! let tenth: Scs209 = scs!(0.1);
//! let x: Scs209 = "1.5e-3".parse()?;
//! assert_eq!(format!("{tenth} {x:e} {:.5}", x / tenth), "0.1 1.5e-3 0.01500");
//! assert_eq!(format!("{:.40}", tenth.exp()), "1.1051709180756476248117078264902466682245");
//! # Ok::<(), scs::ParseError>(())
//! ```
//!
//! **A bare `0.1` is an `f64`, and has only 53 bits right.** It converts exactly, error and all:
//!
//! ```
//! # use scs::Scs209;
//! assert_eq!(format!("{:.20}", Scs209::ONE * 0.1), "0.10000000000000000555");
//! ```
//!
//! [Porting](manual::porting) shows how one attribute mends every literal of a program.
//!
//! Values are `Copy`, and arithmetic works in `const`. Integers and `f64`s mix in exactly, as in `x * 2` and `x > 0.5`.
//!
//! | As a rule | Except |
//! |---|---|
//! | A result is rounded once | `Iterator::sum` and `product`, `assign_polynomial`, and the methods that other crates' traits build from several steps. Factorisations, determinants and spectra state an error bound instead |
//! | An operation that can round has a `_round` twin, which takes a [`Round`] | `rem_euclid`, `div_euclid`, norms, solves, and whatever works value by value on lanes, vectors and matrices. Those round to nearest |
//! | Code on one `Scs` does not allocate | The special functions, and text of thousands of digits |
//!
//! | To | Use |
//! |---|---|
//! | Compute with more digits | [`Scs209`] or another alias of [`Scs`], which lists the methods |
//! | Write code for any format, or name an alias's vector and matrix | [`ScsFormat`], [`VecOf`], [`MatrixOf`], [`LanesOf`] |
//! | Choose the precision at run time | [`ScsDyn`] |
//! | Compute with complex numbers | [`ScsComplex`] |
//! | Evaluate zeta, Bessel's functions or the incomplete gamma | The feature [`special`](manual::special) |
//! | Add or dot many values exactly | [`sum`], [`dot`], [`Accumulator`] |
//! | Run one formula on many values | [`ScsLanes`], [`ScsVec`] |
//! | Solve or fit to the last bit | [`ScsMatrix::solve_vec`], [`ScsMatrix::least_squares`] |
//! | Find eigenvalues or singular values | [`ScsMatrix::symmetric_eigen`], [`ScsMatrix::svd`] |
//! | Round to `f16`, `f128` or any other binary format | [`BinaryFormat`], [`to_odd`] |
//! | Round an `f64` function or formula correctly, or use intervals | The crate `scs-elementary` |
//!
//! The [`manual`] has the rest, and the [Cargo features](manual::features).

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![warn(missing_debug_implementations, unnameable_types, clippy::missing_errors_doc)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod across;
mod arith;
#[cfg(feature = "audit")]
pub mod audit;
mod ball;
#[cfg(feature = "complex")]
mod complex;
mod consts;
mod convert;
mod digits;
#[cfg(feature = "dynamic")]
mod dynamic;
mod functions;
mod lanes;
// `benches` runs its examples, which use the sister crate too.
#[cfg(all(doc, not(doctest)))]
pub mod manual;
#[cfg(feature = "alloc")]
mod matrix;
mod number;
#[cfg(feature = "port")]
mod port;
mod reduce;
mod round;
mod simd;
#[cfg(feature = "special")]
mod special;
mod text;
mod traits;
#[cfg(feature = "alloc")]
pub mod vector;

pub use arith::to_odd;
#[cfg(feature = "complex")]
pub use complex::{ComplexOperand, ComplexPart, ScsComplex};
pub use convert::{BinaryFormat, BytesError, IntegerOperand, ToIntError};
#[cfg(feature = "dynamic")]
pub use dynamic::{DynOperand, PrecisionError, ScsDyn};
pub use functions::MAX_ANGLE_EXP;
pub use lanes::{Mask, ScsLanes};
#[cfg(feature = "alloc")]
pub use matrix::{
    Cholesky, GeneralizedSymmetricEigen, Lu, MatrixError, ParseMatrixError, ParseMatrixErrorKind,
    Qr, ScsMatrix, Svd, SymmetricEigen,
};
pub use number::Scs;
#[cfg(feature = "port")]
pub use port::{Constants, real};
#[cfg(feature = "alloc")]
pub use reduce::Accumulator;
pub use reduce::{dot, dot_round, sum, sum_round};
#[cfg(feature = "rayon")]
pub use reduce::{par_dot, par_dot_round, par_sum, par_sum_round};
pub use round::Round;
pub use simd::{Backend, UnavailableBackend};
#[cfg(feature = "special")]
pub use special::{MAX_BESSEL_ORDER, MAX_SHAPE_PARAMETER};
pub use text::{MAX_INTEGER_DIGITS, MAX_TEXT_LEN, ParseError, ParseErrorKind, Significant};
pub use traits::format::{LanesOf, MixesWith, OperatorsWith, ScsFormat};
#[cfg(feature = "alloc")]
pub use traits::format::{MatrixOf, VecOf};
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
    pub use crate::arith::outward::{directed_mul_add, directed_product, directed_sum};
    pub use crate::arith::reread_rounded;
    pub use crate::ball::kernels::constants::Stored;
    pub use crate::ball::kernels::precision::MOST_WORKING_DIGITS;
    pub use crate::ball::kernels::shapes::{SCALED_DIGITS, SCALED_START};
    pub use crate::ball::size::Size;
    pub use crate::ball::{Algebraic, Angular, Circular, Exponential, ScalarBall};
    pub use crate::consts::Neighbours;
    #[cfg(feature = "dynamic")]
    pub use crate::dynamic::ball::{
        DynBall, LoopBall,
        bernoulli::tangent_numbers,
        chain::ChainBall,
        pieces::{exp_by_pieces, sin_cos_by_pieces},
    };
    #[cfg(feature = "dynamic")]
    pub use crate::dynamic::sparse::{ExactFraction, SparseBall};
    #[cfg(feature = "port")]
    pub use crate::port::{angles::*, casts::*, limits::*, operations::*};
    /// A type for each function, with its facts.
    pub mod catalogue {
        pub use crate::functions::{facts::*, methods::*};
    }
    pub use crate::round::{Direction, Side, direction};
    pub use crate::simd::{
        FloatBackend, FloatLanes, Halves, LaneMask, Lanes, MOST_LANES, Multiplier, ROUNDS_ONCE,
        Task, with_fma,
    };
    #[cfg(feature = "special")]
    pub use crate::special::{enclosures, stand_ins};
    pub use crate::text::literal::{check_literal, literal_room, read_literal, round_literal};
    pub use crate::text::{Notation, print_round};
    #[cfg(feature = "port")]
    pub use scs_macros::real_literal;
    pub use scs_macros::{called, literal, with_names};
}
