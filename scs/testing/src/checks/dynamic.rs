//! An `ScsDyn`'s operations. Each check takes MPFR's floats, and gives us the same values at the same precisions.

use crate::oracle::{Real, assert_rounds_at, is_same, widen_range};
use crate::{Source, reference};
use rug::float::Special;
use rug::{Float, Integer};
use scs::__private::with_names;
use scs::{Round, ScsDyn};
use std::cmp::Ordering;
use std::fmt::{self, Debug};

/// Shows operands exactly, and only when a check fails.
pub struct Shown<'a>(pub &'a str, pub &'a [&'a Float]);

impl Debug for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)?;
        self.1.iter().try_for_each(|x| write!(f, " {x:x} ({} bits)", x.prec()))
    }
}

/// The words at which a kernel, a kind of storage or an algorithm changes.
const CHANGES: [u32; 17] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 13, 14, 17, 18, 20, 36, 72];

impl Source {
    /// Any precision of up to this many bits. Most lie beside a change of kernel.
    pub fn precision(&mut self, most: u32) -> u32 {
        let bits = match self.below(8) {
            0 => self.between(2, 12),
            1 => self.between(2, most as i32),
            // Roots and functions work in digits of 60 bits, with some to spare.
            2 | 3 => 60 * self.pick(&[2, 3, 4, 5, 6, 9, 13, 19, 26, 36]) - self.between(-1, 40),
            _ => 64 * self.pick(&CHANGES) as i32 + self.between(-3, 2),
        };
        if bits as u32 <= most { bits as u32 } else { self.precision(most) }
    }

    /// A normal value with this exponent. Its words are random, short, or boundary patterns.
    pub fn float_at(&mut self, bits: u32, exponent: i32) -> Float {
        let count = bits.div_ceil(64) as u64;
        let (style, length, run) = (self.below(5), 1 + self.below(count), self.hard_word(64));
        let mut words = Vec::from_iter((0..count).map(|j| match style {
            0 | 1 => self.word(),
            2 if j >= length => 0,
            3 if j > 0 && j < count - 1 => run,
            _ => self.hard_word(64),
        }));
        words[0] |= 1 << 63;
        from_words(self.one_in(2), &words, bits, exponent)
    }

    /// Any value: special, near an end of the range or its square root, or near one.
    pub fn float(&mut self, bits: u32) -> Float {
        let limit = ScsDyn::MAX_EXP;
        let centre = match self.below(24) {
            0 => return specials(bits)[self.below(11) as usize].clone(),
            1 => self.pick(&[limit, -limit]),
            2 => self.pick(&[limit / 2, -limit / 2]),
            3 => self.between(-limit, limit),
            4..8 => self.between(-(bits as i32) - 130, bits as i32 + 130),
            _ => self.between(-10, 10),
        };
        let exponent = centre + self.between(-2, 2);
        self.float_at(bits, exponent)
    }

    /// A second operand: unrelated, at a chosen gap, or sharing leading bits with `first`.
    pub fn float_partner(&mut self, first: &Float, bits: u32) -> Float {
        let (reach, exponent) = (first.prec().max(bits) as i32, first.get_exp().unwrap_or(0));
        let gap = match self.below(8) {
            0 | 1 => return self.float(bits),
            2 | 3 => return self.float_near(first, bits),
            4 => self.between(-reach, reach),
            5 => reach + self.pick(&[0, 64]) + self.between(-2, 3),
            _ => self.between(-1, 1),
        };
        self.float_at(bits, exponent - gap)
    }

    /// `±value` at this precision, with its last bits changed or not.
    pub fn float_near(&mut self, value: &Float, bits: u32) -> Float {
        let exponent = value.get_exp().unwrap_or(0) - self.between(1, 2 * bits as i32);
        let near = ScsDyn::new(bits, Float::with_val(bits, value + self.float_at(bits, exponent)));
        if self.one_in(2) { -near } else { near }.to_rug()
    }
}

/// The first bits of `±0.words`, whose top bit is set, with the nearest exponent that is in range.
pub fn from_words(negative: bool, words: &[u64], bits: u32, exponent: i32) -> Float {
    let whole = Integer::from_digits(words, rug::integer::Order::Msf) >> (bits.wrapping_neg() % 64);
    let magnitude =
        Float::with_val(bits, whole) >> bits << exponent.clamp(ScsDyn::MIN_EXP, ScsDyn::MAX_EXP);
    if negative { -magnitude } else { magnitude }
}

pub fn specials(bits: u32) -> [Float; 11] {
    let (zero, one) = (Float::new(bits), Float::with_val(bits, 1));
    let (tiny, infinity) = (one.clone() >> (1 << 30), Float::with_val(bits, Special::Infinity));
    let largest = (one.clone() - (one.clone() >> bits)) << ScsDyn::MAX_EXP;
    let positive = [zero, one, tiny, largest, infinity];
    let all = positive
        .into_iter()
        .flat_map(|x| [x.clone(), -x])
        .chain([Float::with_val(bits, Special::Nan)]);
    Vec::from_iter(all).try_into().expect("eleven values")
}

#[track_caller]
fn assert_same(got: ScsDyn, expected: &Float, inputs: Shown<'_>) {
    let got = got.to_rug();
    assert!(is_same(&got, expected), "{inputs:?}\n     got {got:x}\nexpected {expected:x}");
}

pub fn check_arithmetic(x: &Float, y: &Float) {
    widen_range();
    let (a, b, bits) = (&ScsDyn::from(x), &ScsDyn::from(y), x.prec().max(y.prec()));
    macro_rules! operators {
        ($($name:ident $operator:tt $assign:tt),*) => { with_names! {$(
            let (real, operands) = (Real::new(bits, x $operator y), &[x, y]);
            let (is_zero, inputs) = (real.stand_in().is_zero(), || Shown(stringify!($name), operands));
            let twin = |mode| a.[<$name _round>](b, mode);
            // Only MPFR's own rounding down gives a cancelled sum its sign.
            if is_zero {
                let down = Float::with_val_round(bits, x $operator y, rug::float::Round::Down).0;
                assert_same(twin(Round::Down).0, &down, inputs());
            }
            let twin = |mode| twin(if is_zero && mode == Round::Down { Round::Up } else { mode });
            assert_rounds_at(&real, bits, a $operator b, twin, inputs());
            let mut assigned = a.clone();
            assigned $assign b;
            for other in [assigned, a.clone() $operator b, a $operator b.clone()] {
                assert_same(other, &(a $operator b).to_rug(), inputs());
            }
        )*}};
    }
    operators!(add + +=, sub - -=, mul * *=, div / /=);
    assert_eq!(a.partial_cmp(b), x.partial_cmp(y), "{x:x} {y:x}");
    assert!(x.is_nan() || y.is_nan() || a.total_cmp(b) == x.total_cmp(y), "{x:x} {y:x}");
    assert_same(a.min(b), &Float::with_val(bits, x.min_ref(y)), Shown("min", &[x, y]));
    assert_same(a.max(b), &Float::with_val(bits, x.max_ref(y)), Shown("max", &[x, y]));
}

pub fn check_remainders(x: &Float, y: &Float) {
    widen_range();
    let (a, b, bits) = (&ScsDyn::from(x), &ScsDyn::from(y), x.prec().max(y.prec()));
    let gap = x.get_exp().zip(y.get_exp()).map(|(top, bottom)| i64::from(top) - i64::from(bottom));
    // MPFR shifts the divisor by all of a negative gap.
    if gap.is_some_and(|gap| gap < -100_000) {
        return assert_same(a % b, x, Shown("rem", &[x, y]));
    }
    assert_rounds_at(
        &Real::new(bits, x % y),
        bits,
        a % b,
        |mode| a.rem_round(b, mode),
        Shown("rem", &[x, y]),
    );
    let (nearest, twin) = (Real::new(bits, x.remainder_ref(y)), |mode| a.remainder_round(b, mode));
    assert_rounds_at(&nearest, bits, a.remainder(b), twin, Shown("remainder", &[x, y]));
    if let Some(..100_000) = gap {
        let scale = -y.get_exp().expect("it is normal");
        let [x_exact, y_exact] =
            [x, y].map(|value| (value.clone() << scale).to_rational().expect("it is finite"));
        let floor = (x_exact.clone() / y_exact.clone().abs()).floor();
        let quotient = Float::with_val(bits, &floor) * y.clone().signum();
        assert_eq!(a.div_euclid(b).to_rug(), quotient, "div_euclid {x:x} {y:x}");
        let rest =
            Real::new(bits, &(Float::with_val(bits, x_exact - floor * y_exact.abs()) >> scale));
        let expected = rest.rounded_dynamic(bits, Round::NearestEven).0;
        assert_eq!(a.rem_euclid(b).to_rug(), expected, "rem_euclid {x:x} {y:x}");
    }
}

pub fn check_mul_add(x: &Float, y: &Float, z: &Float) {
    widen_range();
    let ([a, b, c], bits) = (&[x, y, z].map(ScsDyn::from), x.prec().max(y.prec()).max(z.prec()));
    let real = Real::new(bits, x.mul_add_ref(y, z));
    if !real.stand_in().is_zero() {
        let twin = |mode| a.mul_add_round(b, c, mode);
        assert_rounds_at(&real, bits, a.mul_add(b, c), twin, Shown("mul_add", &[x, y, z]));
    }
}

/// Every operation of one value that is not a function of the catalogue.
pub fn check_value(x: &Float, other_bits: u32) {
    widen_range();
    let (a, bits, operands) = (&ScsDyn::from(x), x.prec(), &[x]);
    let inputs = |name| Shown(name, operands);
    assert_same(a.clone(), x, inputs("from"));
    assert_rounds_at(
        &Real::new(bits, x.square_ref()),
        bits,
        a.square(),
        |mode| a.square_round(mode),
        inputs("square"),
    );
    assert_rounds_at(
        &Real::new(bits, x.recip_ref()),
        bits,
        a.inv(),
        |mode| a.inv_round(mode),
        inputs("inv"),
    );
    assert_rounds_at(
        &reference::unary("sqrt", bits, x),
        bits,
        a.sqrt(),
        |mode| a.sqrt_round(mode),
        inputs("sqrt"),
    );
    let (real, twin) = (Real::new(other_bits, x), |mode| a.with_precision_round(other_bits, mode));
    assert_rounds_at(
        &real,
        other_bits,
        a.with_precision(other_bits),
        twin,
        inputs("with_precision"),
    );
    for places in [-3, 1] {
        let (real, twin) = (Real::new(bits, x << places), |mode| a.mul_pow2_round(places, mode));
        assert_rounds_at(&real, bits, a.mul_pow2(places), twin, inputs("mul_pow2"));
    }
    macro_rules! integers {
        ($($ours:ident $theirs:ident),*) => {$(
            assert_same(a.$ours(), &x.clone().$theirs(), inputs(stringify!($ours)));
        )*};
    }
    integers!(floor floor, ceil ceil, trunc trunc, round round, round_ties_even round_even);
    assert_eq!((a.is_integer(), a.exponent()), (x.is_integer(), x.get_exp()), "{x:x}");
    assert!(!x.is_finite() || a.fract() == x.clone().fract(), "{x:x}");
    if x.get_exp().is_some_and(|exponent| exponent.abs() < ScsDyn::MAX_EXP) {
        let mut next = x.clone();
        next.next_up();
        assert_same(a.next_up(), &next, inputs("next_up"));
        assert_same(a.next_up().next_down(), x, inputs("next_down"));
    }
}

pub fn check_sums(xs: &[Float], ys: &[Float]) {
    widen_range();
    let [a, b] = [xs, ys].map(|values| Vec::from_iter(values.iter().map(ScsDyn::from)));
    let greatest = |values: &[Float]| values.iter().map(Float::prec).fold(2, u32::max);
    let check = |real: Real, bits, plain: ScsDyn, twin: &dyn Fn(Round) -> (ScsDyn, Ordering)| {
        if real.stand_in().is_zero() {
            return assert_same(plain, real.stand_in(), Shown("zero sum", &[]));
        }
        assert_rounds_at(&real, bits, plain, twin, (xs, ys));
    };
    let bits = greatest(xs);
    check(Real::new(bits, Float::sum(xs.iter())), bits, ScsDyn::sum(&a), &|mode| {
        ScsDyn::sum_round(&a, mode)
    });
    let bits = bits.max(greatest(ys));
    let products = Vec::from_iter(xs.iter().zip(ys).map(|(x, y)| Float::with_val(2 * bits, x * y)));
    let twin = |mode| ScsDyn::dot_round(&a, &b, mode);
    check(Real::new(bits, Float::sum(products.iter())), bits, ScsDyn::dot(&a, &b), &twin);
}

/// What a function of the catalogue may take.
pub struct Arguments<'a> {
    pub x: &'a Float,
    pub y: &'a Float,
    pub n: i32,
}

/// Whether MPFR answers in good time, and we have no reason to refuse.
fn is_within_reach(name: &str, Arguments { x, y, .. }: &Arguments<'_>) -> bool {
    let [exponent, other] = [x, y].map(|value| i64::from(value.get_exp().unwrap_or(0)));
    match name {
        "sin" | "cos" | "tan" | "cot" | "sec" | "csc" | "compound" => exponent < 20_000,
        "atan2" | "atan2_pi" => (exponent - other).abs() < 50_000,
        "erf" | "erfc" | "gamma" | "ln_abs_gamma" => exponent > -20_000,
        _ => true,
    }
}

/// Checks each function of the catalogue that is chosen by its name.
pub fn check_functions(arguments: &Arguments<'_>, mut is_chosen: impl FnMut(&str) -> bool) {
    widen_range();
    let &Arguments { x, y, n } = arguments;
    let (a, b, bits) = (&ScsDyn::from(x), &ScsDyn::from(y), x.prec());
    // The reference for a reciprocal function needs room to see a side.
    let room = |bits: u32| bits.max(64);
    macro_rules! check {
        ($name:ident (; $($n:tt)*) $($rest:tt)*) => {
            check!(@one $name [n] bits, reference::with_integer(stringify!($name), room(bits), x, n));
        };
        ($name:ident $arguments:tt $lanes:ident {} $($rest:tt)*) => {};
        ($name:ident () $($rest:tt)*) => {
            check!(@one $name [] bits, reference::unary(stringify!($name), room(bits), x));
        };
        ($name:ident ($other:ident) $($rest:tt)*) => {
            let both = bits.max(y.prec());
            check!(@one $name [b] both, reference::binary(stringify!($name), room(both), x, y));
        };
        (@one $name:ident [$($other:ident)?] $bits:ident, $real:expr) => { with_names! {
            if is_chosen(stringify!($name)) && is_within_reach(stringify!($name), arguments) {
                let twin = |mode| a.[<$name _round>]($($other,)? mode);
                assert_rounds_at(&$real, $bits, a.$name($($other)?), twin, (Shown(stringify!($name), &[x, y]), n));
            }
        }};
    }
    scs::__catalogue!(check);
    if is_chosen("sin_cos") && is_within_reach("sin", arguments) {
        let (sin, cos) = a.sin_cos();
        assert_rounds_at(
            &Real::new(bits, x.sin_ref()),
            bits,
            sin,
            |mode| a.sin_cos_round(mode).0,
            x,
        );
        assert_rounds_at(
            &Real::new(bits, x.cos_ref()),
            bits,
            cos,
            |mode| a.sin_cos_round(mode).1,
            x,
        );
    }
}
