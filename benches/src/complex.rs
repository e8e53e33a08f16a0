//! `ScsComplex` beside MPC, and beside Arb's `acb`, which does not round.

use crate::operands::{label, pairwise, plain_loop, random};
use crate::race::{Contender, Race};
use crate::results::Results;
use rug::ops::Pow;
use rug::{Assign, Complex, Float};
use scs::{Scs, ScsComplex};

const COUNT: usize = 500;

/// Every race, for every format.
pub fn races() -> Vec<Race> {
    [of::<3, 52>(), of::<5, 52>(), of::<20, 52>()].into_iter().flatten().collect()
}

/// Each part has a binary exponent within this reach.
fn operands<const N: usize, const M: u32>(seed: u64, reach: i32) -> Vec<ScsComplex<Scs<N, M>>> {
    random(seed, 2 * COUNT, -reach..=reach)
        .chunks(2)
        .map(|parts| ScsComplex::new(parts[0], parts[1]))
        .collect()
}

fn of<const N: usize, const M: u32>() -> Vec<Race> {
    macro_rules! races {
        ($($name:literal $reach:literal: |$z:ident, $w:ident| $ours:expr, $mpc:expr, $acb:ident;)*) => { vec![$(
            Race::new(concat!("complex ", $name), label::<N, M>(), COUNT, || {
                let (a, b) = (operands::<N, M>(1, $reach), operands::<N, M>(2, $reach));
                let rounded = |&z| Complex::with_val(Scs::<N, M>::PRECISION, Complex::from(z));
                let [left, right] = [&a, &b].map(|values| Vec::from_iter(values.iter().map(rounded)));
                let mpc = |output: &mut Complex, $w: &Complex, $z: &Complex| {
                    let _ = $w;
                    output.assign($mpc)
                };
                vec![
                    plain_loop!(a, b, |a, b, i| {
                        let ($z, $w) = (b[i], a[i]);
                        let _ = $w;
                        $ours
                    }),
                    Contender::new("MPC", pairwise(left.clone(), right, left, mpc)),
                    #[cfg(has_flint)]
                    crate::peers::flint::arb::complex(&a, &b, crate::peers::flint::arb::$acb),
                ]
            }),
        )*]};
    }
    races! {
        "mul" 10: |z, w| z * w, z * w, MUL;
        "square" 10: |z, w| z.square(), z.square_ref(), SQUARE;
        "div" 10: |z, w| z / w, z / w, DIV;
        "sqrt" 10: |z, w| z.sqrt(), z.sqrt_ref(), SQRT;
        "exp" 3: |z, w| z.exp(), z.exp_ref(), EXP;
        "ln" 3: |z, w| z.ln(), z.ln_ref(), LOG;
        "tan" 3: |z, w| z.tan(), z.tan_ref(), TAN;
        "sin" 3: |z, w| z.sin(), z.sin_ref(), SIN;
        "asin" 3: |z, w| z.asin(), z.asin_ref(), ASIN;
        "atan" 3: |z, w| z.atan(), z.atan_ref(), ATAN;
        "powc" 3: |z, w| z.powc(w), z.pow(w), POW;
    }
}

impl Results for Complex {
    fn numbers(&self) -> Vec<Float> {
        vec![self.real().clone(), self.imag().clone()]
    }
}

impl<const N: usize, const M: u32> Results for ScsComplex<Scs<N, M>> {
    fn numbers(&self) -> Vec<Float> {
        (self.re, self.im).numbers()
    }
}
