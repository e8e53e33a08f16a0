use super::Real;

pub fn unported(x: Real) -> Real {
    let y = x / 1.7; // leaks
    1.1 * &y - 0.3 // leaks
}

pub fn on_a_thread(x: Real) -> Real {
    let terms = (1..200).map(|k| 1.0 / f64::from(k));
    let sum: Real = terms.clone().sum(); // leaks
    terms.fold(sum, |total, term| total + x * term) // leaks
}
