//! Reduction one bit at a time, by shifts and sums, as in Briggs's method and in CORDIC.
//!
//! Step `k` multiplies by `1 + 2^-k`, or by `1 ± i·2^-k`. Beside long products these passes are cheap, and the tables
//! are small. Each entry is at most twice the next, so the steps always converge: what they leave is below
//! `2^-32 + 2^-54`, since each of the 32 choices reads one digit and errs by under `2^-59`.

use super::fixed::{Fixed, MASK, UNIT};
use super::precision::{BITS, Precision, STEP_DIGITS, Seed};
use super::shapes::{Entries, STEPS};
use super::step_tables::{self, INVERSE_GAIN};
use scs_macros::const_loops;

/// In two lengths, so that short formats link only the shorter.
struct Table {
    short: &'static Entries<{ Seed::LEN }>,
    long: &'static Entries<STEP_DIGITS>,
}

macro_rules! tables {
    ($($NAME:ident),*) => {$(
        const $NAME: Table = {
            static SHORT: Entries<{ Seed::LEN }> = shortened(&step_tables::$NAME);
            Table { short: &SHORT, long: &step_tables::$NAME }
        };
    )*};
}

tables!(LOGARITHMS, ANGLES);

#[const_loops]
const fn shortened<const DIGITS: usize>(long: &Entries<STEP_DIGITS>) -> Entries<DIGITS> {
    let mut short = [[0; DIGITS]; STEPS];
    for i in 0..STEPS {
        short[i] = *long[i].first_chunk().expect("the long form is longer");
    }
    short
}

impl Table {
    /// Each step's `k`, and its entry.
    #[inline(always)]
    fn steps<P: Precision>(&self) -> impl Iterator<Item = (u32, &'static [u64])> {
        let (digits, stride) = if const { P::LEN <= Seed::LEN } {
            (self.short.as_flattened(), Seed::LEN)
        } else {
            (self.long.as_flattened(), STEP_DIGITS)
        };
        (1..).zip(digits.chunks_exact(stride).map(|entry| &entry[..P::LEN]))
    }
}

impl<P: Precision> Fixed<P> {
    /// `self + sign·entry`.
    fn with_entry(&self, entry: &[u64], sign: i64) -> Self {
        Self::from_sums(|j| self[j] as i64 + sign * entry[j] as i64)
    }

    /// `self + sign·other/2^k`, within 1, for values of either sign.
    fn with_shifted(&self, other: &Self, k: u32, sign: i64) -> Self {
        let mut sum = *self;
        sum.add_shifted(other, k, sign);
        sum.carried()
    }

    /// The same in place, on signed digits, with no carries. A digit grows by `2^60` and `other`'s over `2^k`.
    #[inline(always)]
    fn add_shifted(&mut self, other: &Self, k: u32, sign: i64) {
        let flip = sign >> 1;
        let add =
            |digit: &mut u64, part: i64| *digit = digit.wrapping_add_signed((part ^ flip) - flip);
        add(&mut self[0], other[0] as i64 >> k);
        for ((digit, &earlier), &own) in self[1..].iter_mut().zip(&other[..]).zip(&other[1..]) {
            add(digit, (own as i64 >> k) + (earlier << (BITS - k) & MASK) as i64);
        }
    }

    fn carried(&self) -> Self {
        Self::from_sums(|j| self[j] as i64)
    }
}

/// The steps between carries, where no choice reads the digits. The first four take a digit to
/// under 7 times `2^60`, and a signed word holds 8.
const UNCARRIED_STEPS: u32 = 4;

/// A complex number.
pub(super) struct Point<P: Precision> {
    pub(super) x: Fixed<P>,
    pub(super) y: Fixed<P>,
}

/// `e^x`, from `small`, which gives it for what the steps leave.
#[inline(always)]
pub(super) fn exp<P: Precision>(x: &Fixed<P>, small: impl Fn(&Fixed<P>) -> Fixed<P>) -> Fixed<P> {
    let (mut rest, mut taken) = (*x, 0u64);
    for (k, entry) in LOGARITHMS.steps::<P>() {
        if rest[0] > entry[0] {
            (rest, taken) = (rest.with_entry(entry, -1), taken | 1 << k);
        }
    }
    let mut power = small(&rest);
    for (count, k) in (1..).zip((1..=STEPS as u32).filter(|k| taken >> k & 1 == 1)) {
        power.add_shifted(&{ power }, k, 1);
        if count % UNCARRIED_STEPS == 0 {
            power = power.carried();
        }
    }
    power.carried()
}

/// `−ln x`, from `small`, which gives it just below 1.
#[inline(always)]
pub(super) fn minus_log<P: Precision>(
    x: &Fixed<P>,
    small: impl Fn(&Fixed<P>) -> Fixed<P>,
) -> Fixed<P> {
    let (mut x, mut sum) = (*x, Fixed::ZERO);
    for (k, entry) in LOGARITHMS.steps::<P>() {
        if x[0] + (x[0] >> k) + 2 <= UNIT {
            (x, sum) = (x.with_shifted(&x, k, 1), sum.with_entry(entry, 1));
        }
    }
    sum.add(&small(&x))
}

/// The point at `angle`, from `small`, which gives it on the unit circle for a small positive one.
///
/// Every step turns one way or the other, so that the scale is always one over [`inverse_gain`].
#[inline(always)]
pub(super) fn direction<P: Precision>(
    angle: &Fixed<P>,
    small: impl Fn(&Fixed<P>) -> Point<P>,
) -> Point<P> {
    let (mut rest, mut signs) = (*angle, [0; STEPS]);
    for ((_, entry), sign) in ANGLES.steps::<P>().zip(&mut signs) {
        *sign = if rest.is_negative() { -1 } else { 1 };
        rest = rest.with_entry(entry, -*sign);
    }
    let mut point = small(&rest.negated_if(rest.is_negative()));
    point.y = point.y.negated_if(rest.is_negative());
    for (k, sign) in (1..).zip(signs) {
        let x = point.x;
        point.x.add_shifted(&point.y, k, -sign);
        point.y.add_shifted(&x, k, sign);
        if k % UNCARRIED_STEPS == 0 || k == STEPS as u32 {
            (point.x, point.y) = (point.x.carried(), point.y.carried());
        }
    }
    point
}

/// About 1/1.1644. Too small by under 1.
pub(super) fn inverse_gain<P: Precision>() -> Fixed<P> {
    Fixed::from_fn(|j| INVERSE_GAIN[j])
}

/// The point's angle, from `small`, which gives it just above the axis.
#[inline(always)]
pub(super) fn angle<P: Precision>(
    mut point: Point<P>,
    small: impl Fn(&Point<P>) -> Fixed<P>,
) -> Fixed<P> {
    let mut sum = Fixed::ZERO;
    for (k, entry) in ANGLES.steps::<P>() {
        if point.y[0] > point.x[0] >> k {
            // Times `1 − i·2^-k`, within √2.
            let x = point.x.with_shifted(&point.y, k, 1);
            point.y = point.y.with_shifted(&point.x, k, -1);
            point.x = x;
            sum = sum.with_entry(entry, 1);
        }
    }
    sum.add(&small(&point))
}
