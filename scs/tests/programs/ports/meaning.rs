// Valid in every edition, with the attribute or without it.
#![deny(warnings)]

extern crate scs;

type Real = f64;
type Length = Real;
type Count = u64;
type Step = fn(u8) -> u8;

// Its own literal must stay an `f64`.
macro_rules! timed {
    ($label:literal, $value:expr) => {{
        let value = ::std::time::Duration::from_secs_f64(0.25);
        println!(concat!($label, " {}"), $value * Real::from((value.as_millis() / 125) as u8));
    }};
}

#[scs::real(Real)]
const SIDE: Length = 3 as Length / 2.0;
#[scs::real(Real)]
const IS_BELOW: bool = SIDE != 1.0 as Real && SIDE < 2.0;

struct Share<const N: usize>;

#[scs::real(Real)]
impl<const N: usize> Share<N> {
    #[scs::real(Real)]
    const EACH: Real = 1.0 / N as Real;
}

#[scs::real(Real)]
fn main() {
    let (x, value): (Real, Real) = (3.0, 0.125);
    println!("{:?}", [1.00000005960464477539062500001 as f32, -(1.00000005960464477539062500001) as f32]);
    println!("{} {}", 0.1 as f64, x as usize);
    println!("{} {}", 5_000_000_000 as Count, ((|k| k.pow(2)) as Step)(3));
    timed!("twice a sum", value + 0.25);
    macro_rules! inner {
        ($factor:expr) => {
            println!("inner {}", x * $factor + 0.2)
        };
    }
    let x = 5 as Length;
    inner!(0.1);
    assert!(x > 0.5,);
    println!("{} {} {}", SIDE, IS_BELOW, Share::<4>::EACH);
}
