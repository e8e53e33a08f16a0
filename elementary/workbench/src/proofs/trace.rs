//! An arithmetic that writes down what it is asked to do, as a Gappa script.
//!
//! Each number has two expressions: as computed, and as it would be with no rounding in the low
//! parts. High parts are the same in both, since exact sums and products pass their errors on to
//! the low parts. That those are exact, within their preconditions, is taken as known.

use scs_elementary::__private::{Number, Pair, unfused_product_sum};
use std::cell::RefCell;
use std::ops::{Add, Mul, Neg, Sub};

#[derive(Default)]
struct Script {
    definitions: Vec<String>,
    hypotheses: Vec<String>,
}

thread_local! {
    // Numbers must be `Copy` and come from bare `f64`s, so they cannot carry their script.
    static SCRIPT: RefCell<Script> = RefCell::default();
}

#[derive(Clone, Copy, PartialEq)]
struct Name(usize);

impl std::fmt::Display for Name {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "v{}", self.0)
    }
}

fn define(expression: String) -> Name {
    SCRIPT.with_borrow_mut(|script| {
        let known = script.definitions.iter().position(|known| *known == expression);
        Name(known.unwrap_or_else(|| {
            script.definitions.push(expression);
            script.definitions.len() - 1
        }))
    })
}

fn literal(value: f64) -> String {
    format!("{:x}", scs::Scs105::from(value))
}

/// Follows `Fused` or `Dekker`.
#[derive(Clone, Copy)]
pub(super) struct Traced<const FUSED: bool> {
    computed: Name,
    ideal: Name,
    /// Multiplying by it is exact.
    is_power_of_two: bool,
}

impl<const FUSED: bool> Traced<FUSED> {
    fn exact(expression: String) -> Self {
        let name = define(expression);
        Self { computed: name, ideal: name, is_power_of_two: false }
    }

    /// Any `f64` whose magnitude is in the range.
    pub(super) fn input(least: f64, most: f64) -> Self {
        Self::exact(SCRIPT.with_borrow_mut(|script| {
            let name = format!("x{}", script.hypotheses.len());
            script.hypotheses.push(format!("|{name}| in [{}, {}]", literal(least), literal(most)));
            name
        }))
    }

    fn rounded<const K: usize>(
        operands: [Self; K],
        expression: impl Fn([Name; K]) -> String,
    ) -> Self {
        let computed =
            define(format!("rnd({})", expression(operands.map(|operand| operand.computed))));
        Self {
            computed,
            ideal: define(expression(operands.map(|operand| operand.ideal))),
            is_power_of_two: false,
        }
    }

    /// The rounded expression and its exact error.
    fn split<const K: usize>(
        operands: [Self; K],
        expression: impl Fn([Name; K]) -> String,
    ) -> Pair<Self> {
        assert!(
            operands.iter().all(|operand| operand.computed == operand.ideal),
            "high parts come from high parts"
        );
        let whole = define(expression(operands.map(|operand| operand.computed)));
        let hi = Self::exact(format!("rnd({whole})"));
        Pair { hi, lo: Self::exact(format!("-({} - {whole})", hi.computed)) }
    }

    /// The script so far, asking for this number's rounding error and then its size. It starts anew.
    pub(super) fn into_script(self) -> String {
        let Script { definitions, hypotheses } = SCRIPT.take();
        let definitions: String = definitions
            .iter()
            .enumerate()
            .map(|(i, text)| format!("{} = {text};\n", Name(i)))
            .collect();
        let Self { computed, ideal, .. } = self;
        format!(
            "@rnd = float<ieee_64, ne>;\n{definitions}error = {computed} - {ideal};\nsize = |{computed}|;\n\
             {{ {} -> error in ? /\\ size in ? }}\n",
            hypotheses.join(" /\\ ")
        )
    }
}

impl<const FUSED: bool> From<f64> for Traced<FUSED> {
    fn from(value: f64) -> Self {
        Self { is_power_of_two: value.to_bits() << 12 == 0, ..Self::exact(literal(value)) }
    }
}

impl<const FUSED: bool> Add for Traced<FUSED> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::rounded([self, other], |[a, b]| format!("{a} + {b}"))
    }
}

impl<const FUSED: bool> Sub for Traced<FUSED> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::rounded([self, other], |[a, b]| format!("{a} - {b}"))
    }
}

impl<const FUSED: bool> Mul for Traced<FUSED> {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        if other.is_power_of_two && self.computed == self.ideal {
            return Self::exact(format!("{} * {}", self.computed, other.computed));
        }
        Self::rounded([self, other], |[a, b]| format!("{a} * {b}"))
    }
}

impl<const FUSED: bool> Neg for Traced<FUSED> {
    type Output = Self;

    fn neg(self) -> Self {
        Self {
            computed: define(format!("-{}", self.computed)),
            ideal: define(format!("-{}", self.ideal)),
            ..self
        }
    }
}

impl<const FUSED: bool> Number for Traced<FUSED> {
    const IS_FUSED: bool = FUSED;

    fn mul_add(self, b: impl Into<Self>, c: impl Into<Self>) -> Self {
        let [b, c] = [b.into(), c.into()];
        if FUSED {
            Self::rounded([self, b, c], |[a, b, c]| format!("{a} * {b} + {c}"))
        } else {
            self * b + c
        }
    }

    fn product(self, b: Self) -> Pair<Self> {
        Self::split([self, b], |[a, b]| format!("{a} * {b}"))
    }

    fn quick_sum(self, b: Self) -> Pair<Self> {
        Self::split([self, b], |[a, b]| format!("{a} + {b}"))
    }

    fn product_sum(self, b: Self, c: Self) -> Pair<Self> {
        if !FUSED {
            return unfused_product_sum(self, b, c);
        }
        let Pair { hi, lo } = Self::split([self, b, c], |[a, b, c]| format!("{a} * {b} + {c}"));
        Pair { hi, lo: Self::rounded([lo], |[lo]| lo.to_string()) }
    }
}
