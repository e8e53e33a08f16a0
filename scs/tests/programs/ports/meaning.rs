// Valid in every edition, with the attribute or without it.
#![deny(warnings)]

extern crate scs;

#[macro_use]
mod macros;

type Real = f64;
type Length = Real;

macro_rules! kind {
    ($value:literal) => {
        println!("literal {}", $value + $value - 0 as Real)
    };
    ($value:expr) => {
        println!("expression {}", $value)
    };
}

macro_rules! total {
    ($first:literal) => { $first };
    ($first:literal, $($rest:literal),+) => { $first + total!($($rest),+) };
}

#[scs::real(Real)]
const TOTAL: Real = total!(0.25, 0.5, 1.5);
#[scs::real(Real)]
const SIDE: Length = 3 as Length / 2.0;
#[scs::real(Real)]
const IS_BELOW: bool = SIDE != 1.0 as Real && SIDE < 2.0;

#[scs::real(Real)]
fn main() {
    let (x, value): (Real, Real) = (3.0, 0.125);
    println!("{:?}", [1.00000005960464477540 as f32, -(1.00000005960464477540) as f32]);
    println!("{} {}", 0.1 as f64, x as usize);
    kind!(0.3 as Real);
    kind!(0.3);
    shown!(x * 0.1 + 0.2, 2 as Real / 4.0);
    timed!("twice a sum", value + 0.25);
    macro_rules! inner {
        ($factor:literal) => {
            println!("inner {} is {}", stringify!($factor), x * $factor)
        };
    }
    let x = 5 as Length;
    inner!(0.1);
    assert_eq!(dbg!(x * 0.5), 2.5);
    assert!(x > 0.5,);
    println!("{} {} {} {}", TOTAL, SIDE, IS_BELOW, x * total!(0.5, 1.5));
}
