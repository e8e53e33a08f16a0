//! Special functions by name, against MPFR where it has them and is quick.

use super::dynamic::Shown;
use crate::oracle::{Real, assert_rounds_at, widen_range};
use rug::Float;
use scs::__private::with_names;
use scs::{Round, ScsDyn};
use std::cmp::Ordering;

/// A function of the catalogue.
#[derive(Clone, Copy)]
pub struct SpecialFunction {
    pub name: &'static str,
    pub arity: usize,
    pub plain: fn(&[ScsDyn]) -> ScsDyn,
    pub twin: fn(&[ScsDyn], Round) -> (ScsDyn, Ordering),
}

#[allow(clippy::vec_init_then_push, reason = "each entry is a statement")]
pub fn special_functions() -> Vec<SpecialFunction> {
    let mut all = Vec::new();
    macro_rules! list {
        ($name:ident ($first:ident $(, $other:ident)*) $($doc:tt)*) => { with_names! {
            all.push(SpecialFunction {
                name: stringify!($name),
                arity: [stringify!($first) $(, stringify!($other))*].len(),
                plain: |arguments| {
                    let [$first $(, $other)*] = arguments else { panic!("the count of arguments is wrong") };
                    $first.$name($($other),*)
                },
                twin: |arguments, mode| {
                    let [$first $(, $other)*] = arguments else { panic!("the count of arguments is wrong") };
                    $first.[<$name _round>]($($other,)* mode)
                },
            });
        }};
    }
    scs::__special_catalogue!(list);
    all
}

pub fn special_function(name: &str) -> SpecialFunction {
    special_functions()
        .into_iter()
        .find(|function| function.name == name)
        .expect("the catalogue has that name")
}

impl SpecialFunction {
    /// At the arguments' greatest precision.
    #[track_caller]
    pub fn assert_is(&self, expected: &Real, arguments: &[Float]) {
        let (ours, bits) = (
            Vec::from_iter(arguments.iter().map(ScsDyn::from)),
            arguments.iter().map(Float::prec).max(),
        );
        let shown = Shown(self.name, &Vec::from_iter(arguments));
        assert_rounds_at(
            expected,
            bits.expect("there is one"),
            (self.plain)(&ours),
            |mode| (self.twin)(&ours, mode),
            shown,
        );
    }

    /// Whether MPFR could judge it.
    pub fn check_against_mpfr(&self, arguments: &[Float]) -> bool {
        widen_range();
        let bits = arguments.iter().map(Float::prec).max().expect("there is one");
        reference(self.name, bits, arguments)
            .inspect(|expected| self.assert_is(expected, arguments))
            .is_some()
    }
}

fn reference(name: &str, bits: u32, arguments: &[Float]) -> Option<Real> {
    let within = |x: &Float, least, most| {
        x.get_exp().is_none_or(|exponent| (least..=most).contains(&exponent))
    };
    let whole = |order: &Float| {
        order.to_i32_saturating().filter(|n| order.is_integer() && n.unsigned_abs() <= 40)
    };
    Some(match (name, arguments) {
        ("digamma", [x]) if within(x, -3000, 3000) => Real::new(bits, x.digamma_ref()),
        ("zeta", [s]) if within(s, -3000, 16) => Real::new(bits, s.zeta_ref()),
        ("ei", [x]) if within(x, -3000, 24) => Real::new(bits, x.eint_ref()),
        ("li2", [x]) if within(x, -3000, 3000) => Real::new(bits, x.li2_ref()),
        ("airy_ai", [x]) if within(x, -3000, 6) => Real::new(bits, x.ai_ref()),
        ("agm", [a, b]) if within(a, -1 << 28, 1 << 28) && within(b, -1 << 28, 1 << 28) => {
            Real::new(bits, a.agm_ref(b))
        }
        ("gamma_upper", [a, x])
            if a.is_normal() && x.is_normal() && within(a, -200, 6) && within(x, -200, 6) =>
        {
            Real::new(bits, a.gamma_inc_ref(x))
        }
        // MPFR 4.2.2 can hang, or run out of memory, on a negative order and a large argument.
        ("bessel_j", [order, x]) if within(x, -3000, if *order < 0 { 10 } else { 3000 }) => {
            Real::new(bits, x.jn_ref(whole(order)?))
        }
        ("bessel_y", [order, x]) if within(x, -1000, if *order < 0 { 10 } else { 3000 }) => {
            Real::new(bits, x.yn_ref(whole(order)?))
        }
        _ => return None,
    })
}
