//! A part of a quotient that its estimate left in doubt. Exact sums of products of three factors decide it.

use crate::complex::ScsComplex;
use crate::digits::{Scratch, natural};
use crate::dynamic::sums::SignedProduct;
use crate::functions::evaluate::Rounded;
use crate::number::Head;
use crate::reduce::term::ValueTerm;
use crate::reduce::total_of;
use crate::round::Tail;
use crate::round::exact::Exact;
use crate::round::guard::Goal;
use crate::{Round, Scs};
use core::cmp::Ordering;

/// A finite value of up to three times the format's digits, with any index.
struct LongTerm<const N: usize, const M: u32> {
    negative: bool,
    /// Of the first digit, which may be zero.
    index: i32,
    digits: Scratch<N, 3>,
}

impl<const N: usize, const M: u32> LongTerm<N, M> {
    /// `a·b·c`. A zero has the lowest of indices.
    fn product([a, b, c]: [&Scs<N, M>; 3]) -> Self {
        let (mut pair, mut digits) = (Scratch::<N, 2>::new(), Scratch::new());
        natural::multiply::<M>(pair.take(2 * N), &a.digits, &b.digits);
        natural::multiply::<M>(digits.take(3 * N), &c.digits, pair.all());
        let negative = a.is_sign_negative() ^ b.is_sign_negative() ^ c.is_sign_negative();
        let is_zero = a.is_zero() || b.is_zero() || c.is_zero();
        Self {
            negative,
            index: if is_zero { i32::MIN / 2 } else { a.index() + b.index() + c.index() + 2 },
            digits,
        }
    }

    /// One of its three parts, over `β^scale`. It may be out of range, as a sum's term may.
    fn third(&self, place: usize, scale: i32) -> ValueTerm<Scs<N, M>> {
        let digits: &[u64; N] =
            self.digits.all()[place * N..].first_chunk().expect("there are three");
        let exact =
            Exact::<M>::new(self.negative, i64::from(self.index) - (place * N) as i64, digits);
        let mut kept = [0; N];
        kept[..exact.digits.len()].copy_from_slice(exact.digits);
        ValueTerm(match exact.digits {
            [] => Scs::ZERO,
            _ => Scs::from_parts(Head::new(self.negative, exact.index as i32 - scale), kept),
        })
    }
}

/// The sum over `β^scale`, rounded away from zero, so that it is zero only if the sum is.
fn total<const N: usize, const M: u32>(terms: &[&LongTerm<N, M>], scale: i32) -> Scs<N, M> {
    total_of(
        (0..3 * terms.len()).map(|k| terms[k / 3].third(k % 3, scale)),
        Goal::Ordered(Round::Away),
    )
    .0
}

/// The index of the largest term, which their sum is at most `3N` digits below, unless it is zero.
fn top<const N: usize, const M: u32>(terms: &[LongTerm<N, M>]) -> i32 {
    terms.iter().map(|term| term.index).max().expect("there are two")
}

/// The numerator's two terms, over `|divisor|²`.
#[cold]
#[inline(never)]
pub(super) fn exact_quotient<const N: usize, const M: u32>(
    numerator: [SignedProduct<'_, Scs<N, M>>; 2],
    divisor: &ScsComplex<Scs<N, M>>,
    mode: Round,
) -> Rounded<Scs<N, M>> {
    let times_norm = |factor: Scs<N, M>| {
        [&divisor.re, &divisor.im].map(|part| LongTerm::product([part, part, &factor]))
    };
    let (mut above, below) = (
        numerator.map(|term| LongTerm::product([&term.signed_factor(), term.b, &Scs::ONE])),
        times_norm(Scs::ONE),
    );
    // From here on the quotient is scaled to be near 1, and the numerator with it.
    let (scale, shift) = (top(&below), top(&above) - top(&below));
    above.iter_mut().for_each(|term| term.index -= shift);
    let norm = total(&below.each_ref(), scale);
    // What the numerator exceeds `(a + b)·|divisor|²` by.
    let left = |a: Scs<N, M>, b: Scs<N, M>| {
        let ([first, second], [third, fourth]) = (&times_norm(-a), &times_norm(-b));
        total(&[&above[0], &above[1], first, second, third, fourth], scale)
    };
    let rough = total(&above.each_ref(), scale) / norm;
    if rough.is_zero() {
        return (rough, Ordering::Equal);
    }
    // Each step gains `N − 1` digits, so the exact quotient lies strictly between this one's neighbours.
    let near = rough + left(rough, Scs::ZERO) / norm;
    let (inner, tail) = match left(near, Scs::ZERO) {
        excess if excess.is_zero() => (near, Tail::Zero),
        excess => {
            let is_outside = excess.is_sign_negative() == near.is_sign_negative();
            let inner = if is_outside { near.abs() } else { near.abs().next_down() };
            let half_step = (inner.next_up() - inner).mul_pow2(-1);
            let tail = match left(inner.copysign(near), half_step.copysign(near)) {
                excess if excess.is_zero() => Tail::Half,
                excess if excess.is_sign_negative() == near.is_sign_negative() => Tail::AboveHalf,
                _ => Tail::BelowHalf,
            };
            (inner, tail)
        }
    };
    Scs::round_tail(
        near.is_sign_negative(),
        i64::from(inner.index() + shift),
        inner.digits,
        tail,
        mode,
    )
}
