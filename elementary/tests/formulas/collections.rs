//! Tuples, arrays, slices and iterators.

use crate::{fraction, rounded, rounded_fraction, wide};
use rug::{Float, Rational};
use scs_elementary::FormulaError::Undefined;
use scs_elementary::Round::{self, NearestEven, Up};
use scs_elementary::correctly_rounded;

#[correctly_rounded]
fn horner(coefficients: &[f64], x: f64) -> f64 {
    coefficients.iter().rev().fold(0.0, |sum, &c| sum * x + c)
}

#[test]
fn each_root_of_a_quadratic_is_rounded_once() {
    #[correctly_rounded]
    fn roots((a, b, c): (f64, f64, f64)) -> Option<(f64, f64)> {
        let discriminant = b * b - 4.0 * a * c;
        if discriminant < 0.0 {
            return None;
        }
        let root = discriminant.sqrt();
        Some(((-b - root) / (2.0 * a), (-b + root) / (2.0 * a)))
    }
    for (b, mode) in
        [3.0, 1e8, 1e200, -2.5].into_iter().flat_map(|b| Round::ALL.map(|mode| (b, mode)))
    {
        let root = (wide(b).square() - 4u8).sqrt();
        let expected = [-root.clone(), root].map(|root| rounded((root - b) / 2u8, mode));
        assert_eq!(roots_round((1.0, b, 1.0), mode), Ok(Some(expected.into())), "{b}");
    }
    assert_eq!([(1.0, 1.0, 1.0), (1.0, -2.0, 1.0)].map(roots), [None, Some((1.0, 1.0))]);
    assert!(roots((0.0, 1.0, 1.0)).is_some_and(|(x, y)| x.is_nan() && y.is_nan()));
}

#[test]
fn arrays_are_read_and_written() {
    #[correctly_rounded]
    fn cross(a: &[f64; 3], [x, y, z]: [f64; 3]) -> [f64; 3] {
        [a[1] * z - a[2] * y, a[2] * x - a[0] * z, a[0] * y - a[1] * x]
    }
    #[correctly_rounded]
    fn determinant<const N: usize>(mut rows: [[f64; N]; N]) -> f64 {
        for k in 0..N {
            for i in k + 1..N {
                let factor = rows[i][k] / rows[k][k];
                for j in k..N {
                    rows[i][j] -= factor * rows[k][j];
                }
            }
        }
        (0..N).map(|k| rows[k][k]).product()
    }
    #[correctly_rounded]
    fn softmax(xs: [f64; 3]) -> [f64; 3] {
        let top = xs.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        let mut shares = xs.map(|x| (x - top).exp());
        let total: f64 = shares.iter().sum();
        for share in &mut shares {
            *share /= total;
        }
        shares
    }
    #[correctly_rounded]
    fn powers(x: f64) -> [f64; 40] {
        let mut powers: [f64; 40] = std::array::from_fn(|k| k as f64);
        for (k, power) in powers.iter_mut().enumerate() {
            *power = x.powi(k as i32) - power.abs();
        }
        (powers[0], powers[1]) = (powers[1], powers[0]);
        powers
    }
    let tiny = f64::EPSILON;
    assert_eq!(cross(&[1.0 + tiny, 1.0, 0.0], [1.0, 1.0 - tiny, 0.0]), [0.0, 0.0, -tiny * tiny]);
    assert_eq!(
        determinant_round([[3.0, 1.0, 4.0], [1.0, 5.0, 9.0], [2.0, 6.0, 5.0]], Up),
        Ok(-90.0)
    );
    let total: Float = [0.5, 1.0, -30.0].iter().fold(wide(0.0), |sum, &x| sum + wide(x).exp());
    assert_eq!(
        softmax([0.5, 1.0, -30.0]),
        [0.5, 1.0, -30.0].map(|x| rounded(wide(x).exp() / &total, NearestEven))
    );
    assert_eq!(
        (&powers(2.0)[..4], powers(2.0)[39]),
        (&[1.0, 1.0, 2.0, 5.0][..], 2f64.powi(39) - 39.0)
    );
}

#[test]
fn slices_of_any_length() {
    #[correctly_rounded]
    fn variance(xs: &[f32]) -> f64 {
        let mut mean = 0.0;
        for &x in xs {
            mean += x as f64 / xs.len() as f64;
        }
        xs.iter().map(|x| (*x as f64 - mean).powi(2)).sum::<f64>() / (xs.len() - 1) as f64
    }
    // The last is a tie in the directed modes, whose proof needs exact fractions.
    let data = [
        vec![1e9, 1e9 + 64.0, 1e9 + 192.0],
        Vec::from_iter((0..999).map(|k| k as f32 / 7.0)),
        Vec::from_iter((0..999).map(|k| (k / 998 * 999 * 4) as f32 + 1.0)),
        Vec::from_iter((0..1001).map(|k| (k == 0) as u8 as f32 * 1001.0)),
    ];
    for (xs, mode) in data.iter().flat_map(|xs| Round::ALL.map(|mode| (xs, mode))) {
        let mean = xs.iter().map(|&x| fraction(x.into())).sum::<Rational>() / xs.len() as u32;
        let squares = xs.iter().map(|&x| (fraction(x.into()) - &mean).square()).sum::<Rational>();
        assert_eq!(
            variance_round(xs, mode),
            Ok(rounded_fraction(&(squares / (xs.len() as u32 - 1)), mode))
        );
    }
    assert_eq!(
        [&[1.0][..], &[1.0, f32::NAN]].map(|xs| variance_round(xs, Up)),
        [Err(Undefined); 2]
    );
}

#[test]
fn slices_pass_between_formulas() {
    #[correctly_rounded]
    fn cubic(x: f64, given: &[f64]) -> (f64, f64, f64) {
        let local = [-0.001, 0.03, -0.3, 1.0];
        let tail: &[f64] = &[0.1, 0.9];
        (
            horner(&local, x / 10.0),
            horner(&given[1..], 0.1) * 10.0,
            horner(tail, 1.0) + horner(&local[3..=3], x),
        )
    }
    #[correctly_rounded]
    fn area(points: &[(f64, f64)], weights: &[f64]) -> f64 {
        let steps =
            points.windows(2).map(|pair| (pair[1].0 - pair[0].0) * (pair[0].1 + pair[1].1) / 2.0);
        steps
            .zip(weights)
            .filter(|&(_, w)| w > 0.0)
            .skip(1)
            .step_by(2)
            .take(9)
            .map(|(step, w)| step * w)
            .sum()
    }
    assert_eq!(cubic_round(1.0, &[9.0, 2.0, 3.0], Up), Ok((0.0, 23.0, 2.0)));
    assert_eq!(cubic_round(1.0, &[], Up), Err(Undefined));
    let points = Vec::from_iter((0..7).map(|k| (f64::from(k), f64::from(k * k))));
    assert_eq!(area(&points, &[1.0, -1.0, 2.0, 3.0, 4.0, 5.0]), 6.5 * 2.0 + 20.5 * 4.0);
}

#[test]
fn the_usual_helpers_work() {
    #[correctly_rounded]
    fn shuffled(mut ends: [f64; 3], xs: &[f64]) -> ([f64; 3], f64, bool) {
        assert_eq!(xs.len() % 2, 0);
        let (mut low, mut high) = (*xs.last().unwrap(), xs.first().copied().unwrap_or(0.0));
        std::mem::swap(&mut low, &mut high);
        ends.swap(0, 2);
        let is_short = matches!(xs.get(2), None | Some(_) if !xs.len().is_multiple_of(4));
        (ends, high - low, is_short)
    }
    assert_eq!(shuffled([1.0, 2.0, 3.0], &[0.5, 4.0]), ([3.0, 2.0, 1.0], 3.5, true));
    assert_eq!([&[][..], &[1.0]].map(|xs| shuffled_round([0.0; 3], xs, Up)), [Err(Undefined); 2]);
}

#[test]
fn an_index_past_the_end_is_undefined() {
    #[correctly_rounded]
    fn moved(xs: &[f64], from: isize, to: usize) -> [f64; 2] {
        let mut result = [0.0; 2];
        result[to] = xs[from as usize];
        result
    }
    let outcomes =
        [(0, 1), (1, 1), (-1, 1), (0, 2)].map(|(from, to)| moved_round(&[5.0], from, to, Up));
    assert_eq!(outcomes, [Ok([0.0, 5.0]), Err(Undefined), Err(Undefined), Err(Undefined)]);
}
