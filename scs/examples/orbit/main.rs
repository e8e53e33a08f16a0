//! One orbit integrator at three precisions: `cargo run --release --example orbit --features port`.

use scs::{Scs261, scs};

macro_rules! precisions {
    ($($module:ident: $Real:ty),*) => {
        $(mod $module {
            type Real = $Real;
            include!("integrator.rs");
        })*

        fn results() -> [(&'static str, String); 3] {
            [$((stringify!($Real), format!("{:.66}", $module::orbit::farthest_distance()))),*]
        }
    };
}

precisions!(double: f64, short: scs::Scs105, long: scs::Scs209);

/// How many decimal places are right.
fn right_places(distance: &str) -> usize {
    let exact: Scs261 = scs!(1.3);
    let error = distance.parse::<Scs261>().expect("it was printed") - exact;
    (-error.abs().log10()).to_usize().unwrap_or(66)
}

fn main() {
    println!("After half an orbit, the planet should be at a distance of exactly 1.3.\n");
    for (name, distance) in results() {
        let places = right_places(&distance);
        println!("{name:12} {places} places  {}", &distance[..distance.len().min(places + 6)]);
    }
}

#[test]
fn each_type_gets_nearly_all_its_digits() {
    let places = results().map(|(_, distance)| right_places(&distance));
    assert!(places[0] >= 13 && places[1] >= 29 && places[2] >= 60, "{places:?}");
}
