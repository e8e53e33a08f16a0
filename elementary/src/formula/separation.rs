//! How near zero an algebraic value can be without being zero. This is what proves a tie exact.
//!
//! The bound is that of Burnikel, Funke, Mehlhorn, Schirra and Schmitt, with Pion and Yap's separate powers.
//! A value is `2^twos·5^fives·U/L`, where `U` and `L` are algebraic integers. They lie in the field that the
//! formula's roots generate, whose degree is at most `D`. All conjugates of `U` are at most `2^numerator` in
//! magnitude, and those of `L` at most `2^denominator`.
//!
//! The product of the conjugates of `U` is a whole number. So if `U` is not zero, `|U| ≥ 2^(−(D − 1)·numerator)`.

use scs::Scs;

/// No rung has anywhere near this many bits, and products of two such counts fit an `i64`.
const MOST_BITS: i64 = 1 << 30;
/// Likewise, for `log₂ D`.
const MOST_DOUBLINGS: u32 = 16;

#[derive(Clone, Copy, Debug, Default)]
pub struct Separation {
    twos: i64,
    /// Literals are decimal, so sums of them share this part of their denominator.
    fives: i64,
    numerator: i64,
    denominator: i64,
    roots: Roots,
}

/// The roots behind a value, counted as doublings of the degree. A cube root counts twice.
#[derive(Clone, Copy, Debug, Default)]
struct Roots {
    /// A bit for each doubling, so that a root which is used again counts once.
    named: u64,
    unnamed: u32,
}

impl Roots {
    const NONE: Self = Self { named: 0, unnamed: 0 };

    fn with(self, other: Self) -> Self {
        Self { named: self.named | other.named, unnamed: self.unnamed + other.unnamed }
    }

    fn doublings(self) -> u32 {
        self.named.count_ones() + self.unnamed
    }
}

/// At least `count·log₂ 5`, which is between 2377/1024 and 2378/1024 of `count`.
fn bits_in_fives(count: i64) -> i64 {
    (count * if count < 0 { 2377 } else { 2378 } + 1023) >> 10
}

impl Separation {
    /// The conjugates of `√2` are under 2.
    pub const SQRT_2: Self = Self {
        twos: 0,
        fives: 0,
        numerator: 1,
        denominator: 0,
        roots: Roots { named: 0, unnamed: 1 },
    };
    pub const FRAC_1_SQRT_2: Self = Self { twos: -1, ..Self::SQRT_2 };
    /// It is an algebraic integer of degree 2, and its conjugate is −0.618….
    pub const GOLDEN_RATIO: Self = Self::SQRT_2;

    /// Of a whole number of this many decimal digits, times `10^exponent`.
    pub const fn decimal(digits: i64, exponent: i64) -> Self {
        // log₂ 10 is under 3402/1024.
        let numerator = (digits * 3402 + 1023) >> 10;
        Self { twos: exponent, fives: exponent, numerator, denominator: 0, roots: Roots::NONE }
    }

    /// Of a finite value.
    pub(super) fn exact<const N: usize>(value: Scs<N, 52>) -> Self {
        let (Some(top), Some(twos)) = (value.exponent(), lowest_bit(value)) else {
            return Self::default();
        };
        let length = i64::from(top) - twos;
        Self { twos, numerator: if length == 1 { 0 } else { length }, ..Self::default() }
    }

    /// `None` if the counts have grown too large to prove anything.
    pub(super) fn if_useful(self) -> Option<Self> {
        let counts = [self.twos, self.fives, self.numerator, self.denominator];
        let is_useful = counts.iter().all(|count| count.abs() < MOST_BITS)
            && self.roots.doublings() <= MOST_DOUBLINGS;
        is_useful.then_some(self)
    }

    /// A value that is not zero is at least 2 to this power.
    pub(super) fn least_exponent(self) -> i64 {
        let other_conjugates = (1 << self.roots.doublings()) - 1;
        self.twos
            - bits_in_fives(-self.fives)
            - other_conjugates * self.numerator
            - self.denominator
    }

    /// At least the bits of a rational value's denominator.
    pub(super) fn denominator_bits(self) -> i64 {
        self.denominator + (-self.twos).max(0) + bits_in_fives((-self.fives).max(0))
    }

    pub(super) fn times(self, other: Self) -> Self {
        Self {
            twos: self.twos + other.twos,
            fives: self.fives + other.fives,
            numerator: self.numerator + other.numerator,
            denominator: self.denominator + other.denominator,
            roots: self.roots.with(other.roots),
        }
    }

    pub(super) fn to_the(self, exponent: i32) -> Self {
        let (exponent, count) = (i64::from(exponent), i64::from(exponent.unsigned_abs()));
        let (above, below) = (self.numerator * count, self.denominator * count);
        let (numerator, denominator) = if exponent < 0 { (below, above) } else { (above, below) };
        Self {
            twos: self.twos * exponent,
            fives: self.fives * exponent,
            numerator,
            denominator,
            ..self
        }
    }

    /// Of a sum or a difference: `U = U₁·L₂ ± U₂·L₁` and `L = L₁·L₂`, once both have the same powers.
    pub(super) fn plus(self, other: Self) -> Self {
        let [a, b] = self.with_common_powers(other);
        Self {
            numerator: (a.numerator + b.denominator).max(b.numerator + a.denominator) + 1,
            denominator: a.denominator + b.denominator,
            roots: a.roots.with(b.roots),
            ..a
        }
    }

    /// Of a value that is one of the two.
    pub(super) fn either(self, other: Self) -> Self {
        let [a, b] = self.with_common_powers(other);
        Self {
            numerator: a.numerator.max(b.numerator),
            denominator: a.denominator.max(b.denominator),
            roots: a.roots.with(b.roots),
            ..a
        }
    }

    /// The same values, with what each has beyond the lesser powers moved into its `U`.
    fn with_common_powers(self, other: Self) -> [Self; 2] {
        let (twos, fives) = (self.twos.min(other.twos), self.fives.min(other.fives));
        [self, other].map(|own| {
            let moved = own.twos - twos + bits_in_fives(own.fives - fives);
            Self { twos, fives, numerator: own.numerator + moved, ..own }
        })
    }

    /// The root of `U/L` is that of `U·L^(degree − 1)`, which is an algebraic integer, over `L`. Powers that the
    /// degree does not divide go under the root too.
    pub(super) fn root(self, degree: u32) -> Self {
        let n = i64::from(degree);
        let left_over = self.twos.rem_euclid(n) + bits_in_fives(self.fives.rem_euclid(n));
        let radicand = left_over + self.numerator + (n - 1) * self.denominator;
        let unnamed = degree.next_power_of_two().ilog2();
        Self {
            twos: self.twos.div_euclid(n),
            fives: self.fives.div_euclid(n),
            numerator: (radicand + n - 1) / n,
            denominator: self.denominator,
            roots: self.roots.with(Roots { named: 0, unnamed }),
        }
    }

    /// Names its roots, as long as `fresh_bit` has bits that no other root has had.
    pub(super) fn name_roots(&mut self, mut fresh_bit: impl FnMut() -> Option<u64>) {
        while self.roots.unnamed > 0
            && let Some(bit) = fresh_bit()
        {
            self.roots = Roots { named: self.roots.named | bit, unnamed: self.roots.unnamed - 1 };
        }
    }
}

/// The power of two that the last set bit is worth. `None` for zero and infinity.
pub(super) fn lowest_bit<const N: usize>(value: Scs<N, 52>) -> Option<i64> {
    let digits = value.digits();
    let last = digits.iter().rposition(|&digit| digit != 0)?;
    Some(52 * (i64::from(value.index()) - last as i64) + i64::from(digits[last].trailing_zeros()))
}
