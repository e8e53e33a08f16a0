//! What the contenders computed, and whether they agree.

use rug::Float;
use scs::{Scs, ScsDyn, ScsMatrix, ScsVec};

/// The numbers that a run left behind. Each has the precision at which it was computed.
pub trait Results {
    /// In a fixed order.
    fn numbers(&self) -> Vec<Float>;
}

/// The outcome of a long computation, which has lost bits on the way.
#[derive(Clone, Copy)]
pub struct Roughly(pub f64);

impl Results for Roughly {
    fn numbers(&self) -> Vec<Float> {
        vec![Float::with_val(46, self.0)]
    }
}

impl Results for f64 {
    fn numbers(&self) -> Vec<Float> {
        vec![Float::with_val(53, *self)]
    }
}

impl Results for f32 {
    fn numbers(&self) -> Vec<Float> {
        vec![Float::with_val(24, *self)]
    }
}

impl Results for std::cmp::Ordering {
    fn numbers(&self) -> Vec<Float> {
        vec![Float::with_val(53, *self as i8)]
    }
}

impl Results for Float {
    fn numbers(&self) -> Vec<Float> {
        vec![self.clone()]
    }
}

/// A printed number, at three bits a character.
impl Results for String {
    fn numbers(&self) -> Vec<Float> {
        vec![Float::with_val(3 * self.len() as u32, Float::parse(self).expect("a printed number"))]
    }
}

impl<const N: usize, const M: u32> Results for Scs<N, M> {
    fn numbers(&self) -> Vec<Float> {
        vec![Float::with_val(Self::PRECISION, self.to_rug())]
    }
}

impl Results for ScsDyn {
    fn numbers(&self) -> Vec<Float> {
        vec![self.to_rug()]
    }
}

impl<const N: usize, const M: u32> Results for ScsVec<N, M> {
    fn numbers(&self) -> Vec<Float> {
        self.to_vec().numbers()
    }
}

/// The first column.
impl<const N: usize, const M: u32> Results for ScsMatrix<N, M> {
    fn numbers(&self) -> Vec<Float> {
        self.column(0).numbers()
    }
}

impl<T: Results> Results for Vec<T> {
    fn numbers(&self) -> Vec<Float> {
        self.iter().flat_map(T::numbers).collect()
    }
}

impl<T: Results> Results for Option<T> {
    fn numbers(&self) -> Vec<Float> {
        self.iter().flat_map(T::numbers).collect()
    }
}

impl<A: Results, B: Results> Results for (A, B) {
    fn numbers(&self) -> Vec<Float> {
        [self.0.numbers(), self.1.numbers()].concat()
    }
}

/// In how many leading bits two numbers agree.
fn shared_bits(a: &Float, b: &Float) -> i64 {
    if a == b || a.is_nan() && b.is_nan() {
        return i64::MAX;
    }
    let exponents = a.get_exp().zip(Float::with_val(53, a - b).get_exp());
    exponents.map_or(0, |(own, gap)| i64::from(own) - i64::from(gap))
}

/// Whether a peer did our work, to `bits` bits. Its operands are ours rounded to that many, and a result may magnify
/// that. So every result must agree in half of the bits, and half of the results in all but the last 16.
///
/// # Errors
/// With what differs.
pub fn check_agreement(ours: &[Float], theirs: &[Float], bits: u32) -> Result<(), String> {
    if ours.is_empty() || ours.len() != theirs.len() {
        return Err(format!("it has {} results, and we have {}", theirs.len(), ours.len()));
    }
    let mut pairs = Vec::from_iter(ours.iter().zip(theirs).map(|(a, b)| (shared_bits(a, b), a, b)));
    pairs.sort_by_key(|&(shared, ..)| shared);
    for (place, needed) in [(0, bits / 2), (pairs.len() / 2, bits.saturating_sub(16))] {
        let (shared, ours, theirs) = pairs[place];
        if shared < i64::from(needed) {
            return Err(format!("it gives {theirs} for {ours}, which is {shared} bits of {bits}"));
        }
    }
    Ok(())
}
