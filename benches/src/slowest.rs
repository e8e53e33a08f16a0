//! The slowest input that we can build for each kind of operation, in the format with the most digits.

use crate::race::{Contender, Race};
use rug::Float;
use scs::Round::Up;
use scs::{MAX_ANGLE_EXP, Scs};
use std::hint::black_box;

type Largest = Scs<512, 16>;

/// Makes a case's input, and returns the work on it.
type Prepare = fn() -> Box<dyn Fn()>;

fn third() -> Largest {
    Largest::from(3).inv()
}

fn power(exponent: i32) -> Largest {
    Largest::ONE.mul_pow2(exponent)
}

/// Of 2,000 images from `first` up, the argument that comes nearest to giving one exactly.
fn hardest(first: Largest, inverse: fn(Float) -> Float) -> Largest {
    let candidate = |k: i32| {
        let exact = inverse(Float::with_val(8400, (first + power(-60) * f64::from(k)).to_rug()));
        let nearest = Largest::from_rug(&exact);
        ((exact - nearest.to_rug()).abs(), nearest)
    };
    (0..2000).map(candidate).min_by(|a, b| a.0.total_cmp(&b.0)).expect("there are candidates").1
}

/// A zero of the function, by the secant method from two guesses.
fn zero_of(function: fn(Largest) -> Largest, guesses: [f64; 2]) -> Largest {
    let [mut last, mut next] = guesses.map(Largest::from).map(|x| (x, function(x)));
    while next.0 != last.0 && next.1 != last.1 {
        let x = next.0 - next.1 * (next.0 - last.0) / (next.1 - last.1);
        (last, next) = (next, (x, function(x)));
    }
    next.0
}

macro_rules! cases {
    ($($name:literal: $input:expr => |$x:ident| $work:expr;)*) => {

        const CASES: &[(&str, Prepare)] = &[$(($name, || {
            let input = $input;
            Box::new(move || {
                let $x = black_box(&input);
                _ = black_box($work);
            })
        })),*];
    };
}

// Where a function is flat, its argument has bits to spare, and the image can lie very near a boundary.
cases! {
    "add, cancelling": third() => |x| x.sub_round(x.next_up(), Up);
    "mul and mul_add, exact path": third() => |x| x.mul_add_round(*x, -x.square(), Up);
    "div, at a boundary": third() => |x| x.div_round(*x, Up);
    "sqrt, at a boundary": Largest::ONE.next_down() => |x| x.sqrt_round(Up);
    "remainder, across the range": third().mul_pow2(2 - Largest::MAX_EXP + 8192) => |x| Largest::MAX % x;
    "div_euclid, long quotient": third().mul_pow2(8200) => |x| x.div_euclid(Largest::ONE.next_up());
    "cast and to_f64": third() => |x| (x.cast_round::<136, 60>(Up), x.to_f64_round(Up));
    "print 65,535 places of MAX": Largest::MAX => |x| format!("{x:.65535e}");
    "print MAX, shortest": Largest::MAX => |x| x.to_string();
    "parse 2,000,000 digits near a boundary": format!("0.{}", "9".repeat(1_999_998)) => |text| Largest::from_str_round(text, Up);
    "exp, near a boundary": (power(-300) + 1.0).ln() => |x| x.exp_round(Up);
    "ln, near a boundary": hardest((power(1 << 27) * 0.9).ln(), Float::exp) => |x| x.ln_round(Up);
    "sin, near a boundary": hardest(1.0 - power(-47), Float::asin) => |x| x.sin_round(Up);
    "sin, largest angle": third().mul_pow2(MAX_ANGLE_EXP) => |x| x.sin_round(Up);
    "atan, near a boundary": (Largest::FRAC_PI_2 - power(-300)).tan() => |x| x.atan_round(Up);
    "tanh, near a boundary": (1.0 - power(-300)).atanh() => |x| x.tanh_round(Up);
    "asinh, near a boundary": Largest::from(100_000_000).sinh() => |x| x.asinh_round(Up);
    "erf, near a boundary": zero_of(|x| (x.erfc() * power(300)).ln(), [14.0, 14.5]) => |x| x.erf_round(Up);
    "erfc, where its two series meet": Largest::from(75) + third() => |x| x.erfc_round(Up);
    "gamma": -third() => |x| x.gamma_round(Up);
    "ln_gamma, beside a zero": zero_of(Largest::ln_abs_gamma, [-2.457, -2.458]) => |x| x.ln_gamma_round(Up);
    "rootn, exact": Largest::from(3).powi(5000) => |x| x.rootn_round(5000, Up);
    "compound, at the widest precision": power(100_000) => |x| x.compound_round(2000, Up);
    "log to a base, exact": Largest::from(3).powi(5000) => |x| x.log_round(3.into(), Up);
    "powf, at the widest precision": power(-100_000) => |y| third().powf_round(*y, Up);
    "powi, exact": Largest::from(3) => |x| x.powi_round(5000, Up);
    "hypot, exact": Largest::from(3) => |x| x.hypot_round(4.into(), Up);
    "dot, sparse": [Largest::MAX, third(), Largest::MIN] => |terms| scs::dot_round(terms, &[third(); 3], Up);
}

/// One race a case, with no peer.
pub fn races() -> Vec<Race> {
    let race = |&(name, prepare): &(&str, Prepare)| {
        Race::new(name, "512×16", 1, move || {
            let work = prepare();
            vec![Contender::apart("scs", move |_| work())]
        })
    };
    CASES.iter().map(race).collect()
}
