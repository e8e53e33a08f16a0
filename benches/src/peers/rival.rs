//! rival3, which also rounds a whole formula correctly.

use crate::operands::each;
use crate::race::Contender;
use rival::{Discretization, Expr, Hint, Ival, MachineBuilder};
use rug::Float;
use std::cell::RefCell;
use std::ops::{Add, Div, Mul, Sub};

/// Builds rival's expression from a formula's own text.
#[derive(Clone)]
pub struct Tree(Expr);

impl From<f64> for Tree {
    fn from(value: f64) -> Self {
        Self(Expr::Literal(Float::with_val(53, value)))
    }
}

macro_rules! operators {
    ($($Name:ident $method:ident),*) => {$(
        impl<Other: Into<Tree>> $Name<Other> for Tree {
            type Output = Tree;

            fn $method(self, other: Other) -> Tree {
                Tree(Expr::$Name(self.0.into(), other.into().0.into()))
            }
        }

        impl $Name<Tree> for f64 {
            type Output = Tree;

            fn $method(self, other: Tree) -> Tree {
                Tree::from(self).$method(other)
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul, Div div);

macro_rules! methods {
    ($($Name:ident $method:ident),*) => {
        impl Tree {$(
            pub fn $method(self) -> Self {
                Self(Expr::$Name(self.0.into()))
            }
        )*}
    };
}

methods!(Sqrt sqrt, Cbrt cbrt, Exp exp, Log ln, Sin sin, Cos cos, Tan tan, Atan atan);

/// Rounding to `f64`.
#[derive(Clone)]
struct Doubles;

impl Discretization for Doubles {
    fn target(&self) -> u32 {
        f64::MANTISSA_DIGITS
    }

    fn convert(&self, _: usize, value: &Float) -> Float {
        value.clone()
    }

    /// It asks only whether there are no steps between the ends, one, or more.
    fn distance(&self, _: usize, lower: &Float, upper: &Float) -> usize {
        let (lower, upper) = (lower.to_f64(), upper.to_f64());
        usize::from(lower < upper) + usize::from(lower.next_up() < upper)
    }
}

/// The machine is compiled, and the arguments converted, beforehand. Its results must be `expected`.
pub fn contender(
    formula: fn(&dyn Fn() -> Tree) -> Tree,
    xs: &[f64],
    expected: &[f64],
) -> Contender {
    const ITERATIONS: usize = 10;
    let tree = formula(&|| Tree(Expr::Var("x".into())));
    let machine =
        MachineBuilder::new(Doubles).enable_profiling(false).build(vec![tree.0], vec!["x".into()]);
    let bits = machine.argument_precision();
    let hints = vec![Hint::Execute; machine.instruction_count()];
    let point = |&x: &f64| [Ival::from_lo_hi(Float::with_val(bits, x), Float::with_val(bits, x))];
    let (points, machine) = (Vec::from_iter(xs.iter().map(point)), RefCell::new(machine));
    let evaluate = move |point: &[Ival; 1]| {
        machine.borrow_mut().apply(point, Some(&hints), ITERATIONS).expect("a result")[0]
            .lo()
            .to_f64()
    };
    assert_eq!(Vec::from_iter(points.iter().map(&evaluate)), expected);
    Contender::new("rival3", each(points, xs.to_vec(), move |out, point| *out = evaluate(point)))
}
