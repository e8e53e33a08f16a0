//! Parsing and printing.

use crate::operands::{each, label, random};
use crate::peers::{Peer, mpfr::Mpfr, mpfr::Printed};
use crate::race::{Contender, Race};
use rug::Integer;
use rug::ops::Pow;
use scs::{Scs, Scs209};
use std::ffi::CString;
use std::fmt::Write;

const COUNT: usize = 500;

/// Every race, for every format.
pub fn races() -> Vec<Race> {
    let mut races: Vec<_> =
        [of::<3, 52>(), of::<5, 52>(), of::<20, 52>()].into_iter().flatten().collect();
    races.push(Race::new("parse 1e1000000", 209, 1, || parsers::<5, 52>(vec!["1e1000000".into()])));
    races.push(Race::new("print 1e1000000", 209, 1, || {
        printers(vec!["1e1000000".parse::<Scs209>().expect("a number")], None)
    }));
    for digits in [10_000, 100_000, 1_000_000] {
        races.push(Race::new(format!("parse a midpoint of {digits} digits"), 209, 1, move || {
            parsers::<5, 52>(vec![midpoint(digits)])
        }));
    }
    races
}

fn of<const N: usize, const M: u32>() -> Vec<Race> {
    let values = || random::<N, M>(1, COUNT, -10..=10);
    // 63 digits at 209 bits.
    let places = Scs::<N, M>::DIGITS as usize;
    let texts = move || values().iter().map(|value| format!("{value:.places$e}")).collect();
    vec![
        Race::new("parse", label::<N, M>(), COUNT, move || parsers::<N, M>(texts())),
        Race::new("print", label::<N, M>(), COUNT, move || printers(values(), Some(places))),
        Race::new("print shortest", label::<N, M>(), COUNT, move || printers(values(), None)),
    ]
}

/// The worst case: an exact tie, which only its last digit decides.
fn midpoint(digits: u32) -> String {
    let bits = digits * 10 / 7 / 52 * 52 + 1;
    format!("{}e-{bits}", ((Integer::from(1) << 209) + 1) * Integer::from(5).pow(bits))
}

fn parsers<const N: usize, const M: u32>(texts: Vec<String>) -> Vec<Contender> {
    let zeros = vec![Scs::<N, M>::ZERO; texts.len()];
    let c_texts = texts.iter().map(|text| CString::new(text.as_str()).expect("no NUL")).collect();
    let peer = each(c_texts, Mpfr::convert(&zeros), |output, text| output.parse(text));
    let ours = each(texts, zeros, |output, text| *output = text.parse().expect("a number"));
    vec![Contender::new("scs", ours), Contender::new(Mpfr::NAME, peer)]
}

/// MPFR has no shortest form, so it prints the guaranteed digits either way.
fn printers<const N: usize, const M: u32>(
    values: Vec<Scs<N, M>>,
    places: Option<usize>,
) -> Vec<Contender> {
    let (count, digits) = (values.len(), Scs::<N, M>::DIGITS as usize + 1);
    let outputs = vec![Printed { digits: vec![0; digits + 2], exponent: 0 }; count];
    let peer = each(Mpfr::convert(&values), outputs, |output, value| value.print(output));
    let ours = each(values, vec![String::new(); count], move |output, value| {
        output.clear();
        match places {
            Some(places) => write!(output, "{value:.places$e}"),
            None => write!(output, "{value:e}"),
        }
        .expect("a string takes anything");
    });
    vec![Contender::new("scs", ours), Contender::new(Mpfr::NAME, peer)]
}
