//! `ScsComplex` against MPC: equal bits and equal orderings, in six modes.

mod arithmetic;
mod functions;
mod interface;

use rug::Float;
use scs::{ScsComplex, ScsDyn};
use scs_testing::Source;
use scs_testing::checks::complex::Judged;

type Dynamic = ScsComplex<ScsDyn>;

fn dynamic(bits: u32, [re, im]: [f64; 2]) -> Dynamic {
    ScsComplex::new(ScsDyn::new(bits, re), ScsDyn::new(bits, im))
}

fn converted<T: Judged + From<Float>>(z: &Dynamic) -> ScsComplex<T> {
    ScsComplex::new(z.re.to_rug().into(), z.im.to_rug().into())
}

/// Every pair of these parts.
fn specials(bits: u32) -> Vec<Dynamic> {
    let parts =
        [0.0, 0.5, 1.0, 3.0, f64::INFINITY].into_iter().flat_map(|x| [x, -x]).chain([f64::NAN]);
    parts.clone().flat_map(|re| parts.clone().map(move |im| dynamic(bits, [re, im]))).collect()
}

/// Ordinary, beside an axis, a branch point or the unit circle, tiny, huge, or with short parts.
fn argument(source: &mut Source, bits: u32) -> Dynamic {
    let reach = bits as i32;
    let mut part = || {
        let (least, most) = match source.below(12) {
            0 => return Float::with_val(bits, source.pick(&[0.0, -0.0])),
            1 | 2 => return source.float_near(&Float::with_val(2, 1), bits),
            3 | 4 => {
                return Float::with_val(
                    bits,
                    source.pick(&[1.0, -1.0, 0.75, 1.25, 2.125, 3.0, -4.0, 9.0, 100.0]),
                );
            }
            5 | 6 => (-5 * reach - 200, 0),
            7 => (0, 3 * reach + 200),
            _ => (-4, 4),
        };
        let (exponent, length) = (source.between(least, most), source.pick(&[bits, bits, 2]));
        Float::with_val(bits, source.float_at(length, exponent))
    };
    let z = ScsComplex::new(ScsDyn::from(part()), ScsDyn::from(part()));
    match source.below(12) {
        0 => Dynamic::cis(z.re),
        1 => Dynamic::cis(z.re) - 1,
        2 => ScsComplex::new(z.re.clone(), z.re.copysign(z.im)),
        // The first terms of many series cancel here.
        3 if z.im.abs() < 1 => ScsComplex::new(z.im.square() / source.pick(&[2, -2, 6, 3]), z.im),
        _ => z,
    }
}
