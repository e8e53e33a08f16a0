//! Proved bounds on the terms that a partial sum leaves out.
//!
//! Term `k + 1` is term `k` times the ratio `z·Π(a + k)/Π(b + k)`. The `j`th upper and the `j`th
//! lower parameter make a pair. Between changes of sign, `|a + k|/|b + k|` is monotone in `k`, and
//! so is a factor that has no partner.

use super::enclosure::length;
use super::hypergeometric::last_term;
use super::{Hypergeometric, IBig, RBig, UBig};
use alloc::vec::Vec;
use core::ops::RangeInclusive;
use dashu_int::ops::{Abs, UnsignedAbs};
use dashu_ratio::Relaxed;

impl Hypergeometric {
    /// The terms from `n` on sum to at most two to this power times term `n`, if that can be shown.
    pub(super) fn tail_factor(&self, n: usize) -> Option<i64> {
        let n = IBig::from(n);
        self.geometric_factor(&n).or_else(|| self.factor_in_blocks(n))
    }

    /// [`tail_factor`](Self::tail_factor), where one geometric series covers the tail.
    ///
    /// For `k ≥ n` and `b + n > 0`, `(|a| + k)/(b + k)` moves steadily toward 1, and `1/(b + k)` falls.
    /// So each ratio is at most `r` below, and the factor at most `1/(1 − r)`.
    pub(super) fn geometric_factor(&self, n: &IBig) -> Option<i64> {
        if self.upper.len() > self.lower.len() {
            return None;
        }
        let mut r = self.argument.clone().abs();
        for (j, b) in self.lower.iter().enumerate() {
            let below = Some(b.as_relaxed() + n).filter(|below| *below > Relaxed::ZERO)?;
            r *= match self.upper.get(j) {
                Some(a) => ((a.as_relaxed().clone().abs() + n) / below).max(Relaxed::ONE),
                None => Relaxed::ONE / below,
            };
        }
        let (p, q) = r.into_parts();
        let gap = q.as_ibig() - p;
        (gap > IBig::ZERO).then(|| (length(q.as_ibig()) - length(&gap) + 1) as i64)
    }

    /// Follows a bound on the terms' sizes past every pole, however far, to the series' end or to
    /// where a geometric series takes over.
    fn factor_in_blocks(&self, n: IBig) -> Option<i64> {
        let (end, closing_factor) = match self.upper.iter().filter_map(last_term).min() {
            Some(last) => (last.trunc(), 0),
            // The series converges, so `r` tends to a limit below 1, and this search ends.
            None => (0..usize::BITS).find_map(|doublings| {
                let end = (&n + 1u8) << (1 << doublings);
                self.geometric_factor(&end).map(|factor| (end, factor))
            })?,
        };
        let sign_changes = self.upper.iter().chain(&self.lower).map(|x| (-x).ceil());
        let mut edges: Vec<_> = sign_changes.filter(|k| n < *k && *k < end).collect();
        edges.extend([n, end]);
        edges.sort();
        edges.dedup();

        let mut walk = Walk::new(self);
        for edge in edges.windows(2) {
            let stretch = edge[0].clone()..=&edge[1] - 1u8;
            walk.cross(stretch.clone(), &stretch)?;
        }
        walk.count_in(IBig::from(closing_factor) << LOG_BITS)?;
        Some(walk.largest_part + i64::from(walk.parts.ilog2()) + 1)
    }
}

/// Logarithms are to base 2, in units of `2^-LOG_BITS`.
const LOG_BITS: usize = 32;
/// [`log2`] is low by less than this many units.
const LOG_ERROR: i128 = 2;
/// Crossing a pole takes a few hundred blocks. This limit ends a walk that cannot succeed in time.
const MOST_BLOCKS: u32 = 10_000;

/// The logarithm of a magnitude that is not zero. Each squaring gives one bit. The bits not found
/// are worth under one unit, and the truncations to 64 bits under `2^-61` in all.
fn log2(integer: &IBig) -> i128 {
    let bits = length(integer);
    let top = (integer.unsigned_abs() << 64) >> bits;
    let mut significand = u128::try_from(top).expect("it has 64 bits");
    (0..LOG_BITS).fold(bits as i128 - 1, |logarithm, _| {
        let square = significand * significand;
        let bit = square >> 127;
        significand = square >> (63 + bit);
        2 * logarithm + bit as i128
    })
}

/// The tail so far, as a number of parts and a bound on the largest. All sizes are logarithms,
/// relative to the tail's first term.
struct Walk<'a> {
    series: &'a Hypergeometric,
    /// What every ratio shares: `z`, the parameters' denominators, and the logarithms' errors.
    shared: i128,
    /// A bound on the next term.
    level: IBig,
    parts: u32,
    /// In whole bits.
    largest_part: i64,
}

impl<'a> Walk<'a> {
    fn new(series: &'a Hypergeometric) -> Self {
        let Hypergeometric { upper, lower, argument, .. } = series;
        let denominators =
            |list: &[RBig]| list.iter().map(|x| log2(x.denominator().as_ibig())).sum::<i128>();
        let logarithms = 2 * (1 + upper.len() + lower.len()) as i128;
        let shared = log2(argument.numerator()) - log2(argument.denominator().as_ibig())
            + denominators(lower)
            - denominators(upper)
            + logarithms * LOG_ERROR;
        Self { series, shared, level: IBig::ZERO, parts: 0, largest_part: 0 }
    }

    /// Adds the terms of a block. It lies in a stretch where no factor changes sign or is zero.
    fn cross(&mut self, block: RangeInclusive<IBig>, stretch: &RangeInclusive<IBig>) -> Option<()> {
        let Hypergeometric { upper, lower, .. } = self.series;
        let (mut ratio, mut spread) = (self.shared, 0);
        for j in 0..upper.len().max(lower.len()) {
            let [first, last] = [block.start(), block.end()].map(|k| {
                let size = |x: &RBig| log2(&(x.numerator() + k * x.denominator()));
                upper.get(j).map_or(0, size) - lower.get(j).map_or(0, size)
            });
            ratio += first.max(last);
            spread += (first - last).abs();
        }
        // Splitting only tightens the bound. A loose one would lose the decay that must offset the growth near a pole.
        if spread > (ratio.abs() / 8).max(1 << (LOG_BITS - 20)) {
            let middle = cut(&block, stretch);
            self.cross(block.start().clone()..=middle.clone(), stretch)?;
            return self.cross(middle + 1u8..=block.end().clone(), stretch);
        }
        let count = block.end() - block.start() + 1u8;
        let (change, count_bits) = (&count * ratio, length(&count));
        self.count_in(if ratio < 0 {
            // For 0 < u ≤ 1, 1/(1 − 2^-u) ≤ 2/u.
            let geometric_bits = 1 + LOG_BITS.saturating_sub(ratio.unsigned_abs().ilog2() as usize);
            IBig::from(geometric_bits.min(count_bits)) << LOG_BITS
        } else {
            &change - ratio + (IBig::from(count_bits) << LOG_BITS)
        })?;
        self.level += change;
        Some(())
    }

    /// Adds a part that is at most `factor` times the next term.
    fn count_in(&mut self, factor: IBig) -> Option<()> {
        let bits = (((&self.level + factor) >> LOG_BITS) + 1u8).max(IBig::ZERO);
        self.largest_part = self.largest_part.max(i32::try_from(bits).ok()?.into());
        self.parts += 1;
        (self.parts <= MOST_BLOCKS).then_some(())
    }
}

/// The last position of the block's first half. Factors change fastest at a stretch's ends, so a
/// block that is far longer than its distance from the nearer end is cut at the geometric mean.
fn cut(block: &RangeInclusive<IBig>, stretch: &RangeInclusive<IBig>) -> IBig {
    let (first, last) = (block.start(), block.end());
    let mean = |near: IBig, far: IBig| {
        let [near, far] = [near, far].map(|distance| length(&distance));
        (far >= near + 3).then(|| UBig::ONE << ((near + far) / 2))
    };
    let (before, after) = (first - stretch.start(), stretch.end() - last);
    let width = last - first;
    let geometric = if block == stretch {
        None
    } else if before <= after {
        mean(before.clone(), before + width).map(|distance| stretch.start() + distance)
    } else {
        mean(after.clone(), after + width).map(|distance| stretch.end() - distance)
    };
    geometric.unwrap_or_else(|| (first + last) >> 1)
}

#[cfg(test)]
mod tests {
    use super::super::ratio;
    use super::*;

    #[test]
    fn logarithms_are_low_by_less_than_their_bound() {
        for integer in [1, 3, 10, 12_345, u64::MAX / 7, u64::MAX] {
            let exact = scs::Scs209::from(integer).log2().mul_pow2(LOG_BITS as i32);
            for shift in [0, 100] {
                let found = log2(&(-IBig::from(integer) << shift)) - ((shift as i128) << LOG_BITS);
                let lack = exact - scs::Scs209::from(found);
                assert!(lack >= 0.0 && lack < LOG_ERROR as f64, "{integer}");
            }
        }
    }

    /// Terms that fall, rise past a pole, and fall again.
    #[test]
    fn the_bound_covers_the_tail_and_is_close() {
        let near_a_pole = ratio(-300, 1) + ratio(1, 1 << 60);
        for (upper, lower, argument) in [
            (&[][..], ratio(-601, 2), ratio(9000, 1)),
            (&[ratio(-7, 3)], ratio(-601, 2), ratio(80, 1)),
            (&[ratio(5, 3)], near_a_pole, ratio(-100, 1)),
            (&[ratio(1, 3), ratio(7, 2)], ratio(-301, 2), ratio(2, 5)),
            (&[ratio(1, 3), ratio(7, 2)], ratio(-301, 2), ratio(3, 5)),
            (&[ratio(-400, 1), ratio(1, 1), ratio(1, 2)], ratio(-400, 1), ratio(1, 150)),
        ] {
            let series = Hypergeometric::new(upper.to_vec(), [lower], argument).unwrap();
            let real = |x: &Relaxed| scs::Scs105::from(x.to_f64().value());
            for n in [1, 20, 149, 299, 302] {
                let (mut term, mut tail) = (scs::Scs105::ONE, scs::Scs105::ONE);
                for k in n..series.count.map_or(2000, |count| count - 1) {
                    let product = |list: &[RBig]| -> scs::Scs105 {
                        list.iter().map(|x| real(&(x.as_relaxed() + IBig::from(k)))).product()
                    };
                    term *=
                        real(&series.argument) * product(&series.upper) / product(&series.lower);
                    tail += term.abs();
                }
                let (bound, exact) = (series.factor_in_blocks(n.into()).unwrap(), tail.log2());
                assert!(exact <= bound as f64 && exact + 100.0 > bound as f64, "{series:?} {n}");
            }
        }
    }
}
