//! A function that is chosen by value: its result with IEEE 754's flags, in any format, or both its directed results.

use crate::accurate::odd_of;
use crate::fast::finding::Finding;
use crate::flags::Operands;
use crate::{BinaryFunction, Flags, Function, IntegerFunction, Round};
use scs::{BinaryFormat, Scs105};

/// The digits that serve an `f64`, and those that have 2 bits more than any format.
const FOR_DOUBLES: usize = 3;
const FOR_ALL: usize = 4;

/// The correctly rounded value, with the exceptions that IEEE 754 would signal.
///
/// ```
/// use scs_elementary::{Function, Round, evaluate};
///
/// let (value, flags) = evaluate(Function::Exp, 710.0, Round::Zero);
/// assert!(value == f64::MAX && flags.overflow && flags.inexact);
/// ```
#[must_use]
#[inline]
pub fn evaluate(function: Function, x: f64, mode: Round) -> (f64, Flags) {
    merely_inexact(function.dispatched(x), mode)
        .unwrap_or_else(|| as_double(of_one(function, doubles([x]), mode)))
}

/// [`evaluate`], for a function of two arguments.
#[must_use]
#[inline]
pub fn evaluate2(function: BinaryFunction, x: f64, y: f64, mode: Round) -> (f64, Flags) {
    merely_inexact(function.dispatched(x, y), mode)
        .unwrap_or_else(|| as_double(of_two(function, doubles([x, y]), mode)))
}

/// [`evaluate`], for a function of a value and an integer.
#[must_use]
#[inline]
pub fn evaluate_n(function: IntegerFunction, x: f64, n: i32, mode: Round) -> (f64, Flags) {
    merely_inexact(function.dispatched(x, n), mode)
        .unwrap_or_else(|| as_double(with_integer(function, doubles([x]), n, mode)))
}

/// [`evaluate`] in any format. The argument and the result are that format's bits.
///
/// It never takes the fast phase, so it shares no kernel with the functions of an `f64` or `f32` but for their hardest
/// cases. A NaN result is quiet, and has no payload.
///
/// Circular functions give NaN from `2^17000` on, which only a format of over 15 exponent bits can reach.
///
/// ```
/// use scs_elementary::{BinaryFormat, Function, Round, evaluate_in};
///
/// let one = 0x3fff << 112;
/// let (e, flags) = evaluate_in(BinaryFormat::F128, Function::Exp, one, Round::NearestEven);
/// assert!(e == 0x4000_5bf0_a8b1_4576_9535_5fb8_ac40_4e7a && flags.inexact);
/// ```
#[must_use]
#[inline]
pub fn evaluate_in(
    format: BinaryFormat,
    function: Function,
    x: u128,
    mode: Round,
) -> (u128, Flags) {
    of_one::<FOR_ALL>(function, Operands::new(format, [x]), mode)
}

/// [`evaluate_in`], for a function of two arguments.
#[must_use]
#[inline]
pub fn evaluate2_in(
    format: BinaryFormat,
    function: BinaryFunction,
    x: u128,
    y: u128,
    mode: Round,
) -> (u128, Flags) {
    of_two::<FOR_ALL>(function, Operands::new(format, [x, y]), mode)
}

/// [`evaluate_in`], for a function of a value and an integer.
#[must_use]
#[inline]
pub fn evaluate_n_in(
    format: BinaryFormat,
    function: IntegerFunction,
    x: u128,
    n: i32,
    mode: Round,
) -> (u128, Flags) {
    with_integer::<FOR_ALL>(function, Operands::new(format, [x]), n, mode)
}

/// [`evaluate_in`], for `x·y + z`. With a quiet NaN for `z`, `0·∞` signals nothing, as on x86.
#[must_use]
#[inline]
pub fn fma_in(format: BinaryFormat, x: u128, y: u128, z: u128, mode: Round) -> (u128, Flags) {
    let operands = Operands::<FOR_ALL, 3>::new(format, [x, y, z]);
    let [x, y, z] = operands.values;
    operands.conclude(x.mul_add_round(y, z, mode), mode)
}

#[inline(never)]
fn of_one<const N: usize>(
    function: Function,
    operands: Operands<N, 1>,
    mode: Round,
) -> (u128, Flags) {
    operands.conclude(function.of_scs(operands.values[0], mode), mode)
}

#[inline(never)]
fn of_two<const N: usize>(
    function: BinaryFunction,
    operands: Operands<N, 2>,
    mode: Round,
) -> (u128, Flags) {
    let [x, y] = operands.values;
    let (bits, flags) = operands.conclude(function.of_scs(x, y, mode), mode);
    // These take logarithms, so a quiet NaN does not excuse a negative argument beside it.
    let invalid = flags.invalid
        || function == BinaryFunction::Powr && x < 0.0
        || function == BinaryFunction::LogBase && (x < 0.0 || y < 0.0);
    (bits, Flags { invalid, ..flags })
}

#[inline(never)]
fn with_integer<const N: usize>(
    function: IntegerFunction,
    operands: Operands<N, 1>,
    n: i32,
    mode: Round,
) -> (u128, Flags) {
    let (bits, flags) = operands.conclude(function.of_scs(operands.values[0], n, mode), mode);
    // No value has a root of degree zero, so a quiet NaN does not excuse it.
    let invalid = flags.invalid || function == IntegerFunction::Rootn && n == 0;
    (bits, Flags { invalid, ..flags })
}

#[cold]
fn doubles<const K: usize>(arguments: [f64; K]) -> Operands<FOR_DOUBLES, K> {
    Operands::new(BinaryFormat::F64, arguments.map(|x| x.to_bits().into()))
}

#[inline]
fn as_double((bits, flags): (u128, Flags)) -> (f64, Flags) {
    (f64::from_bits(bits as u64), flags)
}

#[inline]
fn merely_inexact(finding: Finding, mode: Round) -> Option<(f64, Flags)> {
    let (lower, upper) = finding.bounds()?;
    let is_ordinary = lower < upper && lower.is_normal() && upper.is_normal();
    is_ordinary.then_some((finding.round(mode)?, Flags { inexact: true, ..Flags::default() }))
}

/// The results in `Down` and `Up`, from one evaluation. They are equal if the value is exact.
#[must_use]
#[inline]
pub fn bounds(function: Function, x: f64) -> (f64, f64) {
    let accurate = |mode| odd_of(&[x], function.of_scs(exact!(x: f64), mode));
    function.dispatched(x).bounds().unwrap_or_else(|| accurate_bounds(accurate))
}

/// [`bounds`], for a function of two arguments.
#[must_use]
#[inline]
pub fn bounds2(function: BinaryFunction, x: f64, y: f64) -> (f64, f64) {
    let accurate = |mode| odd_of(&[x, y], function.of_scs(exact!(x: f64), exact!(y: f64), mode));
    function.dispatched(x, y).bounds().unwrap_or_else(|| accurate_bounds(accurate))
}

/// [`bounds`], for a function of a value and an integer.
#[must_use]
#[inline]
pub fn bounds_n(function: IntegerFunction, x: f64, n: i32) -> (f64, f64) {
    let accurate = |mode| odd_of(&[x], function.of_scs(exact!(x: f64), n, mode));
    function.dispatched(x, n).bounds().unwrap_or_else(|| accurate_bounds(accurate))
}

#[cold]
fn accurate_bounds(odd_in: impl Fn(Round) -> Scs105) -> (f64, f64) {
    let upper = odd_in(Round::Up);
    // Only the sign of a zero sum depends on the mode.
    let lower = if upper.is_zero() { odd_in(Round::Down) } else { upper };
    (lower.to_f64_round(Round::Down), upper.to_f64_round(Round::Up))
}
