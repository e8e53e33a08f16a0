//! One generic function on `f64` and on `Scs209`: `cargo run --example generic --features num-traits`.

use num_traits::{Float, FloatConst};
use scs::Scs209;

/// Ramanujan's constant, which misses an integer by less than 10^-12.
fn ramanujan<T: Float + FloatConst>() -> T {
    (T::PI() * T::from(163).expect("a small integer").sqrt()).exp()
}

fn main() {
    println!("f64     {:.20}", ramanujan::<f64>());
    println!("Scs209  {:.20}", ramanujan::<Scs209>());
}
