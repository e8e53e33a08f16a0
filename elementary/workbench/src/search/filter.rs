//! The test on a degree-2 polynomial: a degree-1 filter, a split, and a plain scan.

use std::ops::ControlFlow;

/// `value + slope·j + curvature·j(j − 1)/2`, modulo 1, in units of `2^-128`.
#[derive(Clone, Copy)]
pub struct Parabola {
    /// At `j = 0`.
    pub value: u128,
    /// The first difference.
    pub slope: u128,
    /// The second difference.
    pub curvature: u128,
}

/// A block this short is scanned, since the filter would take as long.
const SHORTEST_FILTERED: u64 = 128;
/// A block that fails the filter is cut into this many.
const PARTS: u64 = 8;

impl Parabola {
    /// The same curve from `j = count` on: all those steps of its difference table at once.
    #[inline]
    pub fn advanced(self, count: u64) -> Self {
        let pairs = u128::from(count) * u128::from(count.wrapping_sub(1)) / 2;
        Self {
            value: self
                .value
                .wrapping_add(self.slope.wrapping_mul(count.into()))
                .wrapping_add(self.curvature.wrapping_mul(pairs)),
            slope: self.slope.wrapping_add(self.curvature.wrapping_mul(count.into())),
            ..self
        }
    }

    /// How far the curve strays from the best line over `count` points, at most. `None` if far.
    fn sag(self, count: u64) -> Option<u128> {
        (self.curvature as i128)
            .unsigned_abs()
            .checked_mul(u128::from(count - 1).pow(2))
            .map(|product| product / 16)
    }

    /// The longest block, up to `most`, that the filter will usually clear.
    pub fn block_length(self, tolerance: u128, most: u64) -> u64 {
        let is_thin = |count: u64| {
            self.sag(count)
                .and_then(|sag| sag.checked_add(tolerance)?.checked_mul(16 * count as u128))
                .is_some()
        };
        let lengths = std::iter::successors(Some(most), |length| Some(length / 2))
            .take_while(|&length| length >= SHORTEST_FILTERED);
        lengths
            .into_iter()
            .find(|&length| is_thin(length))
            .unwrap_or(most.min(SHORTEST_FILTERED / 2))
    }

    /// Reports `first + j` for every `j < count` at which the curve is within `tolerance` of an
    /// integer, in order, and perhaps for a few others, until `report` breaks.
    pub fn search<B>(
        self,
        first: u64,
        count: u64,
        tolerance: u128,
        report: &mut impl FnMut(u64) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        if count < SHORTEST_FILTERED {
            return self.scan(first, count, tolerance, report);
        }
        if !self.is_clear(count, tolerance) {
            let part = count.div_ceil(PARTS);
            for start in (0..count).step_by(part as usize) {
                self.advanced(start).search(
                    first + start,
                    part.min(count - start),
                    tolerance,
                    report,
                )?;
            }
        }
        ControlFlow::Continue(())
    }

    #[inline]
    fn is_clear(self, count: u64, tolerance: u128) -> bool {
        // Cutting the line to 64 bits moves it by under `count + 1` of their units.
        let Some(sag) = self.sag(count) else { return false };
        let Some(band) = ((sag >> 64) as u64 + 4 + count)
            .checked_add((tolerance >> 64) as u64)
            .filter(|band| band >> 62 == 0)
        else {
            return false;
        };
        // The chord's slope, and its height less half the bulge.
        let curvature = self.curvature as i128;
        let slope = self.slope.wrapping_add_signed(curvature / 2 * (count as i128 - 2));
        let height = self.value.wrapping_add_signed(-curvature.signum() * sag as i128);
        lower_bound(
            ((slope >> 64) as u64).wrapping_neg(),
            ((height >> 64) as u64).wrapping_add(band),
            count,
        ) > 2 * band
    }

    /// [`search`](Self::search) with no filter: two additions a point, on 64 bits.
    pub fn scan<B>(
        self,
        first: u64,
        count: u64,
        tolerance: u128,
        report: &mut impl FnMut(u64) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        // Truncation costs under `length²` units.
        const LENGTH: u64 = 1 << 12;
        let band = ((tolerance >> 64) as u64).saturating_add(LENGTH * LENGTH);
        let width = band.saturating_mul(2);
        for start in (0..count).step_by(LENGTH as usize) {
            let Self { value, slope, curvature } = self.advanced(start);
            let [mut value, mut slope, curvature] =
                [value, slope, curvature].map(|part| (part >> 64) as u64);
            value = value.wrapping_add(band);
            for j in start..count.min(start + LENGTH) {
                if value <= width {
                    report(first + j)?;
                }
                (value, slope) = (value.wrapping_add(slope), slope.wrapping_add(curvature));
            }
        }
        ControlFlow::Continue(())
    }
}

/// A lower bound on `(b − a·k) mod 2^64` over `k < count`, which is the distance from `b` back to the
/// nearest of those multiples of `a`.
///
/// By the three-distance theorem, at certain counts the multiples cut the circle into gaps of only
/// two lengths. Each further round cuts the shorter length from every longer gap, as in Euclid's
/// algorithm: from the start of a trailing gap, and from the end of a leading one. Only the gap that
/// holds `b` is followed.
#[inline]
pub fn lower_bound(a: u64, b: u64, count: u64) -> u64 {
    let (mut leading, mut trailing) =
        (Gaps { length: a, count: 1 }, Gaps { length: a.wrapping_neg(), count: 1 });
    let (mut is_in_leading, mut distance) = if b < a { (true, b) } else { (false, b - a) };
    while leading.count + trailing.count < count && leading.length != 0 && trailing.length != 0 {
        if leading.length < trailing.length {
            let cut = leading.cut_from(&mut trailing, count);
            if !is_in_leading {
                is_in_leading = distance < cut;
                distance = if is_in_leading { distance % leading.length } else { distance - cut };
            }
        } else {
            trailing.cut_from(&mut leading, count);
            if is_in_leading && distance >= leading.length {
                (is_in_leading, distance) = (false, (distance - leading.length) % trailing.length);
            }
        }
    }
    distance
}

/// All the gaps of one length.
struct Gaps {
    length: u64,
    count: u64,
}

impl Gaps {
    /// Cuts this length from each longer gap as often as it fits, or until there are enough points.
    /// Returns how much each lost.
    #[inline]
    fn cut_from(&mut self, longer: &mut Self, enough: u64) -> u64 {
        let lacking = enough - self.count - longer.count;
        let mut times = longer.length / self.length;
        if times.saturating_mul(longer.count) > lacking {
            times = lacking.div_ceil(longer.count);
        }
        longer.length -= times * self.length;
        self.count += times * longer.count;
        times * self.length
    }
}
