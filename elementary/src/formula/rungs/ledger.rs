//! What the last rung remembers: how much work it may still do, and which values are certainly the same.

use crate::formula::error::{FormulaError::Undecided, Step};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use scs::__private::ExactFraction;

/// Which step gave a value, and whether it has been negated since. Equal steps on equal operands have one origin.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Origin {
    /// It is 0 for a value that no step gave.
    step: u32,
    sign: OriginSign,
}

/// A whole word, so that a `Result` keeps its tag here. Inside a ball, the tag would make each step copy that in pieces.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
#[repr(u32)]
enum OriginSign {
    #[default]
    Same,
    Opposite,
}

impl Origin {
    #[inline]
    pub(super) fn negated(self) -> Self {
        Self {
            sign: if self.sign == OriginSign::Same {
                OriginSign::Opposite
            } else {
                OriginSign::Same
            },
            ..self
        }
    }

    pub(super) fn is_a_step(self) -> bool {
        self.step != 0
    }
}

/// What tells an operand from others.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Identity {
    Exact(Vec<ExactFraction>),
    Computed(Origin),
}

/// How a step's time grows with the precision.
#[derive(Clone, Copy)]
pub(super) enum Expense {
    Sum,
    Product,
    Quotient,
    Function,
    /// `erf`, and the bits that `erfc` of the argument's magnitude lies below 1.
    Erf(u64),
    Erfc(u64),
    /// Gamma or a special function, which may need Bernoulli numbers, and several corners of its arguments.
    Special,
}

impl Expense {
    /// A rough time in nanoseconds, on a processor of today. No clock is read, so every machine gives the same verdict.
    fn nanoseconds(self, bits: u32) -> u64 {
        let (bits, words) = (u64::from(bits), u64::from(bits / 64));
        let series = |terms: u64, bits: u64| {
            Self::Function.nanoseconds(bits as u32) + terms * (bits / 64).pow(2) / 2
        };
        match self {
            Self::Sum => 500 + 10 * words,
            Self::Product => 1000 + words * words / 2,
            Self::Quotient => 3000 + words * words,
            Self::Function => 50 * words * words,
            // Far out, the asymptotic series needs only the bits that reach the result.
            Self::Erf(tail) if 2 * tail > bits + 16 => {
                series(bits.saturating_sub(tail) / 4, bits.saturating_sub(tail))
            }
            Self::Erf(tail) => series(bits / 8 + 2 * tail, bits),
            Self::Erfc(tail) if tail > bits + 8 => series(bits / 4, bits),
            Self::Erfc(tail) => series(bits / 8 + 2 * tail, bits + tail),
            Self::Special => 200 * words * words * words,
        }
    }

    /// Likewise, for finding the common factors of fractions with this many bits.
    fn of_fractions(bits: i64) -> u64 {
        let words = bits as u64 / 64;
        300 * words + 5 * words * words
    }
}

pub struct Ledger {
    nanoseconds_left: u64,
    /// Those of the present run.
    expenses: Vec<Expense>,
    origins: BTreeMap<(&'static str, Vec<Identity>), Origin>,
}

impl Default for Ledger {
    fn default() -> Self {
        Self { nanoseconds_left: Self::NANOSECONDS, expenses: Vec::new(), origins: BTreeMap::new() }
    }
}

impl Ledger {
    /// With the earlier rungs, that keeps a formula of ordinary length under 50 ms.
    const NANOSECONDS: u64 = 20_000_000;

    /// Pays for a step before it is taken.
    pub(super) fn spend(&mut self, expense: Expense, bits: u32, fraction_bits: i64) -> Step<()> {
        let nanoseconds = expense.nanoseconds(bits) + Expense::of_fractions(fraction_bits);
        self.nanoseconds_left = self.nanoseconds_left.saturating_sub(nanoseconds);
        self.expenses.push(expense);
        if self.nanoseconds_left == 0 { Err(Undecided) } else { Ok(()) }
    }

    /// For a run at more bits. That repeats the steps of the last, so it does not start unless it can pay for them.
    pub fn carried_to(mut self, bits: u32) -> Option<Self> {
        let least: u64 = self.expenses.drain(..).map(|expense| expense.nanoseconds(bits)).sum();
        (least < self.nanoseconds_left).then_some(self)
    }

    pub(super) fn origin(&mut self, step: &'static str, mut operands: Vec<Identity>) -> Origin {
        if matches!(step, "add" | "mul") {
            operands.sort_unstable();
        }
        let next = Origin { step: self.origins.len() as u32 + 1, sign: OriginSign::Same };
        *self.origins.entry((step, operands)).or_insert(next)
    }
}
