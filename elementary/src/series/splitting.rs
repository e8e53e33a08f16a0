//! Binary splitting: a partial sum as one exact fraction, built from products of like size.

use super::enclosure::length;
use super::{IBig, RBig, UBig};
use alloc::vec::Vec;
use core::ops::Range;
use dashu_int::ops::{Abs, Gcd};
use dashu_ratio::Relaxed;

/// `offset + step·n`.
#[derive(Clone)]
struct Linear {
    offset: IBig,
    step: IBig,
}

impl Linear {
    /// `parameter + n`, times its denominator.
    fn new(parameter: &RBig) -> Self {
        Self { offset: parameter.numerator().clone(), step: parameter.denominator().clone().into() }
    }

    fn at(&self, n: usize) -> IBig {
        &self.step * n + &self.offset
    }
}

/// `scale·Π factors(n)`.
struct Factored {
    scale: IBig,
    factors: Vec<Linear>,
}

impl Factored {
    fn at(&self, n: usize) -> IBig {
        let product = self.factors.iter().fold(IBig::ONE, |product, factor| product * factor.at(n));
        product * &self.scale
    }

    fn most_bits(&self, terms: usize) -> usize {
        let bits =
            |factor: &Linear| length(&factor.offset).max(length(&(&factor.step * terms))) + 1;
        length(&self.scale) + self.factors.iter().map(bits).sum::<usize>()
    }
}

/// Term `n` is `weight(n)/weight(0)·Π p(k)/(q(k)·2^shift)`, over `k < n`.
///
/// Powers of two stay out of `q`, since a shift is cheaper than a longer product.
pub(super) struct Terms {
    p: Factored,
    q: Factored,
    shift: usize,
    weight: Linear,
}

/// Over a range of terms: the products of `p` and of `q`, and the sum, over `q·2^shift`.
struct Split {
    p: IBig,
    q: IBig,
    sum: IBig,
}

/// The first terms' sum is `numerator/(denominator·2^shift)`.
pub(super) struct PartialSum {
    pub(super) numerator: IBig,
    pub(super) denominator: IBig,
    pub(super) shift: i64,
    /// The next term's magnitude is below two to this power.
    pub(super) next_exponent: i64,
}

/// Whether a later range needs this one's product of `p`. If not, a bound on it will do.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Inner,
    Last,
}

impl Terms {
    /// `lower` includes the 1 that stands for `n!`.
    pub(super) fn new(upper: &[RBig], lower: &[RBig], argument: &Relaxed) -> Self {
        let (mut upper, mut lower) = (upper.to_vec(), lower.to_vec());
        // (b + 1)_n/(b)_n is (b + n)/b, which need not be carried through the products.
        let mut weight = Linear { offset: IBig::ONE, step: IBig::ZERO };
        let partner = |b: &RBig| upper.iter().position(|a| *b > RBig::ZERO && a - b == RBig::ONE);
        if let Some((i, j)) = lower.iter().enumerate().find_map(|(j, b)| Some((partner(b)?, j))) {
            upper.swap_remove(i);
            weight = Linear::new(&lower.swap_remove(j));
        }
        let denominators =
            |parameters: &[RBig]| parameters.iter().map(RBig::denominator).product::<UBig>();
        let (above, below) =
            RBig::from_parts(denominators(&lower).into(), denominators(&upper)).into_parts();
        let (p, q) = (argument.numerator(), argument.denominator());
        let (common_p, common_q) = (p.gcd(&below), q.gcd(&above));
        let (p, q) = (p / &common_p * (above / &common_q), q / common_q * (below / common_p));
        let shift = q.trailing_zeros().unwrap_or(0);
        Self {
            p: Factored { scale: p, factors: upper.iter().map(Linear::new).collect() },
            q: Factored {
                scale: (q >> shift).into(),
                factors: lower.iter().map(Linear::new).collect(),
            },
            shift,
            weight,
        }
    }

    /// About the longest integer that summing this many terms builds.
    pub(super) fn most_bits(&self, terms: usize) -> usize {
        self.p.most_bits(terms).max(self.q.most_bits(terms) + self.shift).saturating_mul(terms)
    }

    /// The sum of the first `count` terms. `q(n)` must not be zero below `count − 1`.
    pub(super) fn sum(&self, count: usize) -> PartialSum {
        let Split { p, q, sum } = self.split(0..count, Place::Last);
        let (denominator, shift) = (q * &self.weight.offset, (self.shift * count) as i64);
        let next_exponent = (length(&p) + length(&self.weight.at(count)) + 1) as i64
            - length(&denominator) as i64
            - shift;
        PartialSum { numerator: sum, denominator, shift, next_exponent }
    }

    /// Only one result a level of the recursion is alive at a time.
    fn split(&self, range: Range<usize>, place: Place) -> Split {
        if range.len() == 1 {
            let n = range.start;
            // A series may end just before its pole, and then any q serves for the last term.
            let q = Some(self.q.at(n)).filter(|q| !q.is_zero()).unwrap_or(IBig::ONE);
            return Split { p: self.p.at(n), sum: (self.weight.at(n) * &q) << self.shift, q };
        }
        let middle = range.start + range.len() / 2;
        let left = self.split(range.start..middle, Place::Inner);
        let right = self.split(middle..range.end, place);
        Split {
            sum: ((left.sum * &right.q) << (self.shift * (range.end - middle)))
                + &left.p * right.sum,
            p: if place == Place::Inner {
                left.p * right.p
            } else {
                product_bound(&left.p, &right.p)
            },
            q: left.q * right.q,
        }
    }
}

/// At least `|a·b|`. Losing a whole bit at each level would fail the tail's test, and double the work.
fn product_bound(a: &IBig, b: &IBig) -> IBig {
    let [(a, a_dropped), (b, b_dropped)] = [a, b].map(|factor| {
        let dropped = length(factor).saturating_sub(32);
        ((factor >> dropped).abs() + IBig::ONE, dropped)
    });
    (a * b) << (a_dropped + b_dropped)
}
