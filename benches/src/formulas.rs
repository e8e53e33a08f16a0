//! A dozen formulas that cancel, correctly rounded, beside rival3.

use crate::operands::each;
use crate::peers::rival::{self, Tree};
use crate::race::{Contender, Race};
use scs_elementary::correctly_rounded;

/// Arguments in one run.
const COUNT: usize = 200;

/// Where a formula cancels.
#[derive(Clone, Copy)]
enum Cancels {
    NearZero,
    /// Such a formula gets the reciprocals of the small arguments, on which it would not cancel at all.
    FarOut,
}

fn races_of(
    name: &str,
    place: Cancels,
    ours: fn(f64) -> f64,
    tree: fn(&dyn Fn() -> Tree) -> Tree,
) -> [Race; 3] {
    [("0.1 to 10", 0), ("near 2^∓100", 100), ("near 2^∓1000", 1000)].map(|(label, twos)| {
        Race::new(name, label, COUNT, move || {
            let scale = 2f64.powi(match place {
                Cancels::NearZero => -twos,
                Cancels::FarOut => twos,
            });
            let mut rng = fastrand::Rng::with_seed(1);
            let xs = Vec::from_iter((0..COUNT).map(|_| (0.1 + 9.9 * rng.f64()) * scale));
            let peer = rival::contender(tree, &xs, &Vec::from_iter(xs.iter().map(|&x| ours(x))));
            vec![Contender::new("scs", each(xs.clone(), xs, move |out, &x| *out = ours(x))), peer]
        })
    })
}

/// Copies a formula's text, with a call in place of each `x`, since rival's trees are not `Copy`.
macro_rules! tree {
    ($x:ident [$($done:tt)*]) => { $($done)* };
    ($x:ident [$($done:tt)*] x $($rest:tt)*) => { tree!($x [$($done)* $x()] $($rest)*) };
    ($x:ident [$($done:tt)*] ($($inner:tt)+) $($rest:tt)*) => { tree!($x [$($done)* (tree!($x [] $($inner)+))] $($rest)*) };
    ($x:ident [$($done:tt)*] $next:tt $($rest:tt)*) => { tree!($x [$($done)* $next] $($rest)*) };
}

macro_rules! formulas {
    ($x:ident: $($place:ident $name:literal { $($body:tt)* })*) => {
        [$({
            #[correctly_rounded]
            fn ours($x: f64) -> f64 { $($body)* }
            races_of($name, Cancels::$place, ours, |variable| tree!(variable [] $($body)*))
        }),*]
    };
}

/// Every race.
pub fn races() -> Vec<Race> {
    let races = formulas! { x:
        FarOut "√(x + 1) − √x" { (x + 1.0).sqrt() - x.sqrt() }
        FarOut "∛(x + 1) − ∛x" { (x + 1.0).cbrt() - x.cbrt() }
        FarOut "atan(x + 1) − atan x" { (x + 1.0).atan() - x.atan() }
        FarOut "ln(x + 1) − ln x" { (x + 1.0).ln() - x.ln() }
        FarOut "1/(x + 1) − 2/x + 1/(x − 1)" { 1.0 / (x + 1.0) - 2.0 / x + 1.0 / (x - 1.0) }
        NearZero "(1 − cos x)/x²" { (1.0 - x.cos()) / (x * x) }
        NearZero "(1 − cos x)/sin x" { (1.0 - x.cos()) / x.sin() }
        NearZero "(x − sin x)/(x − tan x)" { (x - x.sin()) / (x - x.tan()) }
        NearZero "1/x − 1/tan x" { 1.0 / x - 1.0 / x.tan() }
        NearZero "(e^x − 1)/x" { (x.exp() - 1.0) / x }
        NearZero "e^x − 2 + e^−x" { x.exp() - 2.0 + (0.0 - x).exp() }
        NearZero "sin(1 + x) − sin(1 − x)" { (1.0 + x).sin() - (1.0 - x).sin() }
    };
    races.into_iter().flatten().collect()
}
