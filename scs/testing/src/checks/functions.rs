use crate::oracle::{assert_rounds_as, to_mpfr};
use crate::reference;
use scs::__private::catalogue::{self, Domain, Facts, Function, Trend};
use scs::__private::with_names;
use scs::{MAX_ANGLE_EXP, Round, Scs};
use std::cmp::Ordering;

pub type Rounded<const N: usize, const M: u32> = (Scs<N, M>, Ordering);
pub type Unary<const N: usize, const M: u32> =
    (&'static str, fn(Scs<N, M>) -> Scs<N, M>, fn(Scs<N, M>, Round) -> Rounded<N, M>);

pub type Binary<const N: usize, const M: u32> = (
    &'static str,
    fn(Scs<N, M>, Scs<N, M>) -> Scs<N, M>,
    fn(Scs<N, M>, Scs<N, M>, Round) -> Rounded<N, M>,
);
pub type WithInteger<const N: usize, const M: u32> =
    (&'static str, fn(Scs<N, M>, i32) -> Scs<N, M>, fn(Scs<N, M>, i32, Round) -> Rounded<N, M>);

/// The catalogue's correctly rounded functions, by their arguments.
#[derive(Default)]
struct Catalogue<const N: usize, const M: u32> {
    unary: Vec<(Unary<N, M>, Facts)>,
    binary: Vec<Binary<N, M>>,
    with_integer: Vec<WithInteger<N, M>>,
}

#[allow(clippy::vec_init_then_push, reason = "each entry is a statement")]
fn catalogue<const N: usize, const M: u32>() -> Catalogue<N, M> {
    let mut all = Catalogue::default();
    macro_rules! forms {
        ($name:ident) => { with_names!((stringify!($name), Scs::$name, Scs::[<$name _round>])) };
    }
    macro_rules! list {
        ($name:ident (; $($n:tt)*) $($rest:tt)*) => {
            all.with_integer.push(forms!($name));
        };
        ($name:ident $arguments:tt $lanes:ident {} $($rest:tt)*) => {};
        ($name:ident () $lanes:ident $facts:tt $($rest:tt)*) => {
            all.unary.push((forms!($name), with_names!(catalogue::[<type $name>]::FACTS)));
        };
        ($name:ident ($other:ident) $($rest:tt)*) => {
            all.binary.push(forms!($name));
        };
    }
    scs::__catalogue!(list);
    all
}

/// These take far longer than the others in long formats, so they have tests of their own.
pub const ERROR_FUNCTIONS: [&str; 2] = ["erf", "erfc"];
pub const GAMMA_FUNCTIONS: [&str; 2] = ["gamma", "ln_abs_gamma"];

fn entry<const N: usize, const M: u32>(name: &str) -> (Unary<N, M>, Facts) {
    catalogue()
        .unary
        .into_iter()
        .find(|(forms, _)| forms.0 == name)
        .expect("the catalogue has that name")
}

pub fn unary_function<const N: usize, const M: u32>(name: &str) -> Unary<N, M> {
    entry(name).0
}

/// All but the error and gamma functions.
pub fn unary_functions<const N: usize, const M: u32>() -> Vec<Unary<N, M>> {
    let all = catalogue().unary.into_iter().map(|(forms, _)| forms);
    all.filter(|(name, ..)| !ERROR_FUNCTIONS.contains(name) && !GAMMA_FUNCTIONS.contains(name))
        .collect()
}

/// Checks each function's trend between two arguments.
pub fn check_trends<const N: usize, const M: u32>(a: Scs<N, M>, b: Scs<N, M>) {
    let (low, high) = (a.min(b), a.max(b));
    let is_one_side = low.is_sign_negative() == high.is_sign_negative();
    for ((name, plain, _), facts) in catalogue().unary {
        let rises = match facts.trend {
            Trend::Rising => true,
            Trend::Falling => false,
            Trend::RisingApart if is_one_side => true,
            Trend::FallingApart if is_one_side => false,
            Trend::Valley if is_one_side => low.is_sign_positive(),
            Trend::Peak if is_one_side => low.is_sign_negative(),
            _ => continue,
        };
        let wrong = if rises { Ordering::Greater } else { Ordering::Less };
        assert_ne!(plain(low).compare(plain(high)), Some(wrong), "{name} from {low:?} to {high:?}");
    }
}

pub fn check_unary<const N: usize, const M: u32>((name, plain, twin): Unary<N, M>, x: Scs<N, M>) {
    let is_circular = matches!(entry::<N, M>(name).1.domain, Domain::Angles);
    let argument = if is_circular && x.exponent() > Some(MAX_ANGLE_EXP) { Scs::NAN } else { x };
    let real = reference::unary(name, N as u32 * M, &to_mpfr(argument));
    assert_rounds_as(&real, plain(x), |mode| twin(x, mode), (name, format!("{x:x}")));
    match name {
        "sin" => assert_rounds_as(&real, x.sin_cos().0, |mode| x.sin_cos_round(mode).0, x),
        "cos" => assert_rounds_as(&real, x.sin_cos().1, |mode| x.sin_cos_round(mode).1, x),
        _ => {}
    }
}

pub fn check_binary<const N: usize, const M: u32>(a: Scs<N, M>, b: Scs<N, M>) {
    // MPFR's time for an angle grows with the gap between the exponents.
    let is_far = a.is_normal() && b.is_normal() && (a.index() - b.index()).abs() >= 1000;
    let inputs = format!("{a:x} {b:x}");
    for (name, plain, twin) in catalogue().binary {
        if !is_far || !matches!(name, "atan2" | "atan2_pi") {
            let real = reference::binary(name, N as u32 * M, &to_mpfr(a), &to_mpfr(b));
            assert_rounds_as(&real, plain(a, b), |mode| twin(a, b, mode), (name, &inputs));
        }
    }
}

pub fn check_with_integer<const N: usize, const M: u32>(x: Scs<N, M>, n: i32) {
    // MPFR's precision grows with the exponent, to see the side on which a huge base's power lies.
    let is_huge = x.exponent().is_some_and(|exponent| exponent >= 20_000);
    let inputs = format!("{x:x} {n}");
    for (name, plain, twin) in catalogue().with_integer {
        if !is_huge || name != "compound" {
            let real = reference::with_integer(name, N as u32 * M, &to_mpfr(x), n);
            assert_rounds_as(&real, plain(x, n), |mode| twin(x, n, mode), (name, &inputs));
        }
    }
}
