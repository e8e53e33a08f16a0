//! Special functions at 209 bits beside MPFR's and Arb's, and those of an `f64` beside Arb's correctly rounded ones.

use crate::operands::{each, random};
use crate::race::{Contender, Race};
use rug::{Assign, Float};
use scs::{Scs209, ScsDyn};

const COUNT: usize = 100;

/// Each argument is uniform from 1 to 10, or that scaled into the function's domain.
fn arguments(name: &str, arity: usize) -> Vec<Vec<Scs209>> {
    let scale = |place: usize| match name {
        "erf_inv" | "erfc_inv" | "elliptic_k" | "elliptic_e" => 0.099,
        "lambert_wm1" => -0.036,
        "beta_inc" if place == 2 => 0.099,
        _ => 1.0,
    };
    let values = random::<5, 52>(1, COUNT * arity, 0..=0);
    let argument = |(place, x): (usize, &Scs209)| {
        ScsDyn::new(209, (x.abs() * 18.0 - 8.0) * scale(place)).to_scs()
    };
    values.chunks(arity).map(|values| values.iter().enumerate().map(argument).collect()).collect()
}

/// Those that MPFR has for real arguments.
fn mpfr(name: &str) -> Option<fn(&mut Float, &[Float])> {
    Some(match name {
        "gamma" => |y, x| y.assign(x[0].gamma_ref()),
        "erf" => |y, x| y.assign(x[0].erf_ref()),
        "digamma" => |y, x| y.assign(x[0].digamma_ref()),
        "zeta" => |y, x| y.assign(x[0].zeta_ref()),
        "ei" => |y, x| y.assign(x[0].eint_ref()),
        "li2" => |y, x| y.assign(x[0].li2_ref()),
        "airy_ai" => |y, x| y.assign(x[0].ai_ref()),
        "agm" => |y, x| y.assign(x[0].agm_ref(&x[1])),
        "gamma_upper" => |y, x| y.assign(x[0].gamma_inc_ref(&x[1])),
        _ => return None,
    })
}

fn wide(name: &'static str, arity: usize, ours: fn(&[Scs209]) -> Scs209) -> Race {
    Race::new(name, 209, COUNT, move || {
        let inputs = arguments(name, arity);
        let floats = Vec::from_iter(
            inputs
                .iter()
                .map(|x| Vec::from_iter(x.iter().map(|x| Float::with_val(209, x.to_rug())))),
        );
        let contenders = [
            Contender::new(
                "scs",
                each(inputs, vec![Scs209::ZERO; COUNT], move |y, x| *y = ours(x)),
            ),
            #[cfg(has_flint)]
            crate::peers::flint::special::contender(name, &floats),
        ];
        let peer = mpfr(name)
            .map(|peer| each(floats, vec![Float::new(209); COUNT], move |y, x| peer(y, x)));
        contenders.into_iter().chain(peer.map(|work| Contender::new("MPFR", work))).collect()
    })
}

fn narrow(name: &'static str, arity: usize, ours: fn(&[f64]) -> f64) -> Race {
    Race::new(name, "f64", COUNT, move || {
        let inputs = Vec::from_iter(
            arguments(name, arity).iter().map(|x| Vec::from_iter(x.iter().map(|x| x.to_f64()))),
        );
        #[cfg(has_flint)]
        let peer = crate::peers::flint::doubles::contender(name, &inputs);
        #[cfg(not(has_flint))]
        let peer = None;
        [Contender::new("scs", each(inputs, vec![0.0; COUNT], move |y, x| *y = ours(x)))]
            .into_iter()
            .chain(peer)
            .collect()
    })
}

/// Every function, in both formats.
pub fn races() -> Vec<Race> {
    let mut races = vec![wide("gamma", 1, |x| x[0].gamma()), wide("erf", 1, |x| x[0].erf())];
    macro_rules! race {
        ($name:ident ($first:ident $(, $other:ident)*) $($doc:tt)*) => {
            let arity = [stringify!($first) $(, stringify!($other))*].len();
            races.push(wide(stringify!($name), arity, |x| {
                let &[$first $(, $other)*] = x else { unreachable!() };
                $first.$name($($other),*)
            }));
            races.push(narrow(stringify!($name), arity, |x| {
                let &[$first $(, $other)*] = x else { unreachable!() };
                scs_elementary::$name($first $(, $other)*)
            }));
        };
    }
    scs::__special_catalogue!(race);
    races
}
