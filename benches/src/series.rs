//! The series engine against MPFR, whose cache of constants is cleared before each call.

use crate::race::{Contender, Race, timed};
use crate::results::Results;
use rug::Float;
use rug::float::{Constant, FreeCache, free_cache};
use scs::__private::Algebraic;
use scs_elementary::series::{self, Enclosure, Hypergeometric, IBig, RBig, UBig, ratio};

/// Every race, at every size.
pub fn races() -> Vec<Race> {
    let mut races = Vec::new();
    for bits in [5_000, 50_000, 500_000] {
        let constant = move |constant| move || Float::with_val(bits as u32, constant);
        let race = |name: &str, prepare: Box<dyn Fn() -> _>| Race::new(name, bits, 1, prepare);
        races.extend([
            race("π", Box::new(move || pair(move || series::pi(bits), constant(Constant::Pi)))),
            race(
                "π by Machin's formula",
                Box::new(move || pair(move || machin(bits), constant(Constant::Pi))),
            ),
            race(
                "ln 2",
                Box::new(move || pair(move || series::ln_2(bits), constant(Constant::Log2))),
            ),
            race(
                "exp",
                Box::new(move || {
                    let x = RBig::from_parts((IBig::from(5) << bits) / 7, UBig::ONE << bits);
                    let y = Float::with_val(bits as u32, 5) / 7u8;
                    pair(move || series::exp(&x, bits), move || y.clone().exp())
                }),
            ),
        ]);
    }
    races
}

fn machin(bits: usize) -> Result<Enclosure, series::SeriesError> {
    let term = |factor, x: u64| {
        let series =
            Hypergeometric::new([RBig::ONE, ratio(1, 2)], [ratio(3, 2)], ratio(-1, x * x))?;
        Ok(series.enclose(bits)?.to_ball(bits).mul_whole(factor).div_word(x))
    };
    Ok(Enclosure::of(&term(16, 5)?.sub(&term(4, 239)?)))
}

fn pair(
    ours: impl Fn() -> Result<Enclosure, series::SeriesError> + 'static,
    peer: impl Fn() -> Float + 'static,
) -> Vec<Contender> {
    vec![
        Contender::giving("scs", move |_| ours().expect("within the limits")),
        Contender::self_timed("MPFR", None, move |result, _| {
            free_cache(FreeCache::All);
            timed(|| *result = Some(peer()))
        }),
    ]
}

/// The lower end, at the precision of its proved bits.
impl Results for Enclosure {
    fn numbers(&self) -> Vec<Float> {
        let digits =
            Float::parse_radix(format!("{:x}", self.lower()), 16).expect("it was just printed");
        vec![
            Float::with_val(self.accuracy().expect("it is not exact") as u32, digits)
                << self.exponent() as i32,
        ]
    }
}
