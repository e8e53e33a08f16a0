//! Random operands, and the loops that run an operation over them.

use scs::Scs;
use std::hint::black_box;
use std::ops::RangeInclusive;

/// Operands in one run.
pub const COUNT: usize = 2000;

/// Full-length values with random signs and binary exponents in `exponents`.
pub fn random<const N: usize, const M: u32>(
    seed: u64,
    count: usize,
    exponents: RangeInclusive<i32>,
) -> Vec<Scs<N, M>> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let value = |_| {
        let mut digits = std::array::from_fn(|_| rng.u64(..1 << M));
        digits[0] |= 1 << (M - 1);
        let fraction = Scs::from_digits(rng.bool(), -1, digits).expect("normal digits");
        fraction.mul_pow2(rng.i32(exponents.clone()))
    };
    (0..count).map(value).collect()
}

/// `COUNT` values with binary exponents in ±10.
pub fn usual<const N: usize, const M: u32>(seed: u64) -> Vec<Scs<N, M>> {
    random(seed, COUNT, -10..=10)
}

/// The format's column heading: its guaranteed bits, or `N×M` for digits of unusual width.
pub fn label<const N: usize, const M: u32>() -> String {
    if M == 52 { Scs::<N, M>::PRECISION.to_string() } else { format!("{N}×{M}") }
}

/// A run that fills `outputs` from `a[i]` and `b[i + rotation]`.
pub fn pairwise<A, B, R>(
    a: Vec<A>,
    b: Vec<B>,
    mut outputs: Vec<R>,
    operation: impl Fn(&mut R, &A, &B),
) -> impl FnMut(usize) {
    move |rotation| {
        let (early, late) = b.split_at(rotation % b.len());
        let (first, second) = outputs.split_at_mut(late.len());
        for (outputs, a, b) in black_box([(first, &a[..], late), (second, &a[late.len()..], early)])
        {
            for ((output, a), b) in outputs.iter_mut().zip(a).zip(b) {
                operation(output, a, b);
            }
        }
        black_box(&mut outputs);
    }
}

/// A run that fills `outputs` from `inputs[i + rotation]`.
pub fn each<T, R>(
    inputs: Vec<T>,
    outputs: Vec<R>,
    operation: impl Fn(&mut R, &T),
) -> impl FnMut(usize) {
    pairwise(vec![(); inputs.len()], inputs, outputs, move |output, (), input| {
        operation(output, input)
    })
}
