//! Arb's answers for the special functions' tests, which then need no FLINT.
//!
//! A line is a name, the arguments, and after `=` each part of the value. A part is cut toward zero after [`KEPT_BITS`] bits,
//! and more follows. All are in MPFR's hexadecimal form.

use crate::peers::flint::arb::{Acb, Arb};
use crate::peers::flint::special::{complex_function, real_function};
use rug::Float;
use rug::float::Round;

/// The arguments have at most 53 bits, so that `f64` can take most of them.
const KEPT_BITS: u32 = 128;

/// Where an argument is drawn from.
#[derive(Clone, Copy)]
enum Range {
    Signed,
    Positive,
    /// Between 0 and 1, and often very near either.
    Unit,
    /// Whole, half, just beside a whole number, tiny, or any.
    Order,
    /// Within a few deviations of the first argument, or else any positive value.
    NearFirst,
    /// Likewise, of the mean of a beta distribution.
    NearMean,
}

use Range::*;

#[rustfmt::skip]
const FUNCTIONS: &[(&str, &[Range])] = &[
    ("digamma", &[Signed]), ("trigamma", &[Signed]), ("zeta", &[Signed]), ("ei", &[Signed]), ("li2", &[Signed]),
    ("erf_inv", &[Unit]), ("erfc_inv", &[Unit]), ("erfcx", &[Signed]), ("lambert_w0", &[Signed]), ("lambert_wm1", &[Signed]),
    ("airy_ai", &[Signed]), ("airy_bi", &[Signed]), ("elliptic_k", &[Signed]), ("elliptic_e", &[Signed]),
    ("agm", &[Positive, Positive]), ("beta", &[Signed, Signed]), ("ln_beta", &[Positive, Positive]),
    ("beta_inc", &[Positive, Positive, NearMean]), ("gamma_p", &[Positive, NearFirst]), ("gamma_q", &[Positive, NearFirst]),
    ("gamma_upper", &[Order, NearFirst]), ("bessel_j", &[Order, NearFirst]), ("bessel_y", &[Order, NearFirst]),
    ("bessel_i", &[Order, NearFirst]), ("bessel_k", &[Order, NearFirst]),
    ("complex_gamma", &[Order, Signed]), ("complex_ln_gamma", &[Order, Signed]), ("complex_zeta", &[Order, Signed]),
];

impl Range {
    fn draw(self, rng: &mut fastrand::Rng, earlier: &[f64]) -> f64 {
        let (sign, fraction) = (if rng.bool() { 1.0 } else { -1.0 }, 0.5 + rng.f64() / 2.0);
        let kind = 10.0 * rng.f64();
        let mut scaled = |exponents: std::ops::Range<i32>| fraction * 2f64.powi(rng.i32(exponents));
        match (self, kind) {
            (Positive, ..4.0) => scaled(-3..6),
            (Positive, ..7.0) => scaled(5..19),
            (Positive, ..8.0) => (scaled(1..7)).ceil() / 2.0,
            (Positive, ..9.0) => scaled(-600..0),
            (Positive, _) => scaled(0..200),
            (Signed, _) => sign * Positive.draw(rng, earlier),
            (Unit, ..5.0) => 2.0 * fraction - 1.0,
            (Unit, ..8.0) => scaled(-600..0),
            (Unit, _) => 1.0 - scaled(-50..0),
            (Order, ..3.0) => sign * scaled(0..7).floor() / 2.0,
            (Order, ..4.0) => sign * (scaled(0..5).floor() + scaled(-45..-5)),
            (Order, ..5.0) => sign * scaled(-600..0),
            (Order, ..6.0) => sign * scaled(6..12).floor(),
            (Order, _) => sign * scaled(-2..12),
            (NearFirst, ..4.0) => {
                (earlier[0].abs() + sign * scaled(-4..5) * earlier[0].abs().sqrt()).abs()
            }
            (NearFirst, _) => Positive.draw(rng, earlier),
            (NearMean, ..5.0) => {
                let (mean, total) =
                    (earlier[0] / (earlier[0] + earlier[1]), earlier[0] + earlier[1] + 1.0);
                mean + sign * scaled(-4..5) * (mean * (1.0 - mean) / total).sqrt()
            }
            (NearMean, _) => Unit.draw(rng, earlier),
        }
    }
}

/// Its leading bits, if both ends of the ball have them, and it is in an `ScsDyn`'s range.
fn leading_bits(ball: &Arb) -> Option<Float> {
    let accuracy = u32::try_from(ball.accuracy()).ok().filter(|&bits| bits > KEPT_BITS + 8)?;
    let middle = (ball.is_in_range() && accuracy < 20_000).then(|| ball.middle(accuracy + 8))?;
    let [lower, upper] = [-4, 4].map(|side| {
        let end = (middle.clone() >> accuracy) * side + &middle;
        Float::with_val_round(KEPT_BITS, end, Round::Zero).0
    });
    (lower == upper).then_some(lower)
}

/// `None` if Arb does not decide it in good time, or finds it exact.
fn answer(name: &str, arguments: &[f64]) -> Option<Vec<Float>> {
    let balls = || arguments.iter().map(|&x| Arb::new(&Float::with_val(53, x)));
    [200, 900].into_iter().find_map(|bits| {
        if name.starts_with("complex") {
            let [re, im] = Vec::from_iter(balls()).try_into().ok()?;
            let value = complex_function(name, &Acb(re, im), bits);
            return Some(vec![leading_bits(&value.0)?, leading_bits(&value.1)?]);
        }
        let mut value = Arb::default();
        real_function(name)(&mut value, &Vec::from_iter(balls()), bits);
        Some(vec![leading_bits(&value)?])
    })
}

/// Whether our domains and limits allow the arguments, and Arb is quick with them.
fn is_within_limits(name: &str, arguments: &[f64]) -> bool {
    match name {
        "beta_inc" => {
            arguments[..2].iter().all(|shape| (1e-3..500.0).contains(shape))
                && (0.0..1.0).contains(&arguments[2])
        }
        "gamma_p" | "gamma_q" | "gamma_upper" => arguments[0].abs() < 500.0,
        "bessel_j" | "bessel_y" | "bessel_i" | "bessel_k" => arguments[0].abs() < 300.0,
        "complex_gamma" | "complex_ln_gamma" => arguments[1].abs() < 1e30,
        "complex_zeta" => arguments[1].abs() < 3000.0,
        "zeta" => arguments[0].abs() < 1e5,
        "trigamma" => arguments[0] > -1e4,
        "elliptic_k" | "elliptic_e" => arguments[0] < 1.0,
        _ => true,
    }
}

/// Prints this many answers for each function.
pub fn print(count: usize) {
    let hexadecimal =
        |values: Vec<Float>| String::from_iter(values.iter().map(|value| format!(" {value:x}")));
    for (seed, &(name, ranges)) in FUNCTIONS.iter().enumerate() {
        let mut rng = fastrand::Rng::with_seed(seed as u64);
        let line = || {
            let arguments = ranges.iter().fold(Vec::new(), |earlier, range| {
                [&earlier[..], &[range.draw(&mut rng, &earlier)]].concat()
            });
            let parts = is_within_limits(name, &arguments).then(|| answer(name, &arguments))??;
            Some(format!(
                "{name}{} ={}",
                hexadecimal(arguments.iter().map(|&x| Float::with_val(53, x)).collect()),
                hexadecimal(parts)
            ))
        };
        std::iter::repeat_with(line).flatten().take(count).for_each(|line| println!("{line}"));
    }
}
