//! The five tables, and the hardware that sums them.
//!
//! With `h = 2^-k`, an input is `x₀ + a + b + c + d`, in pieces below `1`, `h`, `h²`, `h³` and `h⁴`.
//! Taylor's formula at `x₀` gives every term down to `h⁵`. Three of them belong to no table: `a·d`,
//! `b·c` and `a·b²`. Each is split about its factors' means, and only a product of two deviations is
//! dropped.

use super::Target;
use scs::Scs105;

/// The widths of an input's pieces: four of `k` bits, and one of `p`.
#[derive(Clone, Copy)]
pub struct Shape {
    /// The wide pieces' bits.
    pub k: u32,
    /// The last piece's bits.
    pub p: u32,
}

impl Shape {
    /// The bits of an input, and of a result.
    pub fn bits(self) -> u32 {
        4 * self.k + self.p
    }
}

/// Magnitudes, addressed by `x₀` and then one other piece.
pub struct Table {
    /// `A` to `E`.
    pub name: char,
    /// In units of the last guard bit.
    pub entries: Vec<u64>,
    /// Whether what it gives is subtracted.
    pub is_subtracted: bool,
}

impl Table {
    /// The bits in an entry.
    pub fn width(&self) -> u32 {
        self.entries.iter().max().map_or(0, |most| u64::BITS - most.leading_zeros())
    }

    /// The bits in all.
    pub fn size(&self) -> usize {
        self.entries.len() * self.width() as usize
    }
}

/// A faithful evaluator.
pub struct Design {
    /// Of its input.
    pub shape: Shape,
    /// The bits that its sums carry below the result's last.
    pub guard_bits: u32,
    /// `A` to `E`.
    pub tables: [Table; 5],
}

/// Beyond this, rounding no longer matters beside the terms that are dropped.
const MOST_GUARD_BITS: u32 = 10;

impl Design {
    /// The design with the fewest guard bits, found by simulating every input.
    pub fn new(target: Target, shape: Shape) -> Option<Self> {
        use rayon::prelude::*;
        let allowed: Vec<[u32; 2]> = (0..1u32 << shape.bits())
            .into_par_iter()
            .map(|input| target.neighbours(shape, input))
            .collect();
        (0..=MOST_GUARD_BITS).find_map(|guard_bits| {
            let signed = entries(target, shape, guard_bits);
            // The final truncation needs a constant in A. These are the ones that suit every input.
            let limits = allowed.par_iter().enumerate().map(|(input, &[below, above])| {
                let sum = sum(&signed, shape, input);
                (
                    (i64::from(below) << guard_bits) - sum,
                    ((i64::from(above) + 1) << guard_bits) - 1 - sum,
                )
            });
            let (least, most) =
                limits.reduce(|| (i64::MIN, i64::MAX), |a, b| (a.0.max(b.0), a.1.min(b.1)));
            let mut names = 'A'..;
            let table = |entries: Vec<i64>| {
                let name = names.next().expect("five letters");
                let entries =
                    entries.iter().map(|entry| if name == 'A' { entry + least } else { *entry });
                Table {
                    name,
                    is_subtracted: entries.clone().any(i64::is_negative),
                    entries: entries.map(i64::unsigned_abs).collect(),
                }
            };
            (least <= most).then(|| Self { shape, guard_bits, tables: signed.map(table) })
        })
    }
}

/// Five additions and two truncating multiplications, of `k` bits by `E` and by `E`'s top bits.
fn sum([a, b, c, d, e]: &[Vec<i64>; 5], Shape { k, p }: Shape, input: usize) -> i64 {
    let piece = |j: u32| input >> (p + (3 - j) * k) & ((1 << k) - 1);
    let address = |j: u32| piece(0) << k | piece(j);
    let (sign, factor) = (e[address(1)].signum(), e[address(1)].abs());
    let products = ((factor * piece(2) as i64) >> k) + (((factor >> k) * piece(3) as i64) >> k);
    a[address(1)]
        + b[address(2)]
        + c[address(3)]
        + d[piece(0) << p | input & ((1 << p) - 1)]
        + sign * products
}

fn entries(target: Target, shape: Shape, guard_bits: u32) -> [Vec<i64>; 5] {
    let Shape { k, p } = shape;
    let h = 0.5f64.powi(k as i32);
    let mean = |place: i32, bits: u32| h.powi(place) * (1.0 - 0.5f64.powi(bits as i32)) / 2.0;
    let (mean_a, mean_b, mean_c, mean_d) = (mean(1, k), mean(2, k), mean(3, k), mean(4, p));
    let table = |place: i32, bits: u32, entry: &dyn Fn([f64; 6], f64) -> f64| {
        let at = |address: u32| {
            let slopes = std::array::from_fn(|order| {
                target.derivative(order, Scs105::from(f64::from(address >> bits) * h)).to_f64()
            });
            let piece = f64::from(address % (1 << bits)) * h.powi(place) / f64::from(1 << bits);
            (entry(slopes, piece) * 2f64.powi((target.fraction_bits(shape) + guard_bits) as i32))
                .round() as i64
        };
        (0..1 << (k + bits)).map(at).collect()
    };
    let taylor = |f: &[f64], a: f64| {
        f.iter().enumerate().rfold(0.0, |sum, (order, slope)| slope + sum * a / (order + 1) as f64)
    };
    [
        table(1, k, &|f, a| taylor(&f, a) + f[2] * ((a - mean_a) * mean_d - mean_b * mean_c)),
        table(2, k, &|f, b| {
            b * (f[1] + f[2] * (b / 2.0 + mean_c) + f[3] * mean_a * (b / 2.0 - mean_b))
        }),
        table(3, k, &|f, c| c * (f[1] + f[2] * mean_b)),
        table(4, p, &|f, d| d * (f[1] + f[2] * mean_a)),
        table(1, k, &|f, a| h * h * (taylor(&f[1..5], a) - f[1] + f[3] * a * mean_b)),
    ]
}
