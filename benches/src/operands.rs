//! Random operands, and the loops that run an operation over them.

use crate::race::Filling;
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

/// The kinds of value that programs hold.
#[derive(Clone, Copy)]
pub enum Data {
    /// [`usual`] values, half of them replaced by zero at random.
    HalfZeros,
    /// Odd integers in ±100.
    SmallIntegers,
    /// `f64`s, uniform in ±1.
    Doubles,
    /// Binary exponents in ±1, which straddle a digit's boundary.
    NearOne,
    /// Binary exponents in ±200.
    Scattered,
}

impl Data {
    /// Every kind.
    pub const ALL: [Self; 5] =
        [Self::HalfZeros, Self::SmallIntegers, Self::Doubles, Self::NearOne, Self::Scattered];

    /// As the tables call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::HalfZeros => "half zeros",
            Self::SmallIntegers => "odd integers to 100",
            Self::Doubles => "f64s in ±1",
            Self::NearOne => "exponents ±1",
            Self::Scattered => "exponents ±200",
        }
    }

    /// `COUNT` values.
    pub fn operands<const N: usize, const M: u32>(self, seed: u64) -> Vec<Scs<N, M>> {
        let mut rng = fastrand::Rng::with_seed(seed + 100);
        let values = usual(seed).into_iter();
        match self {
            Self::HalfZeros => values.map(|x| if rng.bool() { x } else { Scs::ZERO }).collect(),
            Self::SmallIntegers => values.map(|_| Scs::from(2 * rng.i32(-50..50) + 1)).collect(),
            Self::Doubles => {
                values.map(|_| Scs::from_f64(rng.i64(..) as f64 / 2f64.powi(63))).collect()
            }
            Self::NearOne => random(seed, COUNT, -1..=1),
            Self::Scattered => random(seed, COUNT, -200..=200),
        }
    }
}

/// The digits of 52 bits in the least format that guarantees this many bits.
pub const fn digits_for(bits: u32) -> usize {
    let digits = (bits - 1).div_ceil(52) as usize + 1;
    if digits < 3 { 3 } else { digits }
}

/// The format's column heading: its guaranteed bits, or `N×M` for digits of unusual width.
pub fn label<const N: usize, const M: u32>() -> String {
    label_for::<N, M>(Scs::<N, M>::PRECISION)
}

/// The same, where the peers have this many bits.
pub fn label_for<const N: usize, const M: u32>(bits: u32) -> String {
    if M == 52 { bits.to_string() } else { format!("{N}×{M}") }
}

/// Joins a function's races at the sizes that people ask MPFR for, each in our least format that holds it.
#[cfg(feature = "scalar-suites")]
macro_rules! at_round_sizes {
    ($races:ident($($argument:expr),*)) => {
        $crate::operands::at_round_sizes!($races ($($argument),*): 113 128 256 512 1024)
    };
    ($races:ident $arguments:tt: $($bits:literal)*) => {
        [$($crate::operands::at_round_sizes!($races $bits $arguments)),*].into_iter().flatten()
    };
    ($races:ident $bits:literal ($($argument:expr),*)) => {
        $races::<{ $crate::operands::digits_for($bits) }, 52>($bits $(, $argument)*)
    };
}
#[cfg(feature = "scalar-suites")]
pub(crate) use at_round_sizes;

/// Work that hands `outputs`, `a` and the rotated `b` to a loop, in two parts. Its slices have one length.
pub fn on_slices<A, B, R>(
    a: Vec<A>,
    b: Vec<B>,
    outputs: Vec<R>,
    whole_loop: impl Fn(&mut [R], &[A], &[B]),
) -> Filling<Vec<R>, impl FnMut(&mut Vec<R>, usize)> {
    let run = move |outputs: &mut Vec<R>, rotation: usize| {
        let (early, late) = b.split_at(rotation % b.len());
        let ((first, second), a) = (outputs.split_at_mut(late.len()), a.split_at(late.len()));
        for (outputs, a, b) in black_box([(first, a.0, late), (second, a.1, early)]) {
            whole_loop(outputs, a, b);
        }
        black_box(outputs);
    };
    Filling { outputs, run }
}

/// Our side, as a program would write it: `out[i] = value`, with no closure around the operator.
macro_rules! plain_loop {
    ($left:expr, $right:expr, |$a:pat_param, $b:pat_param, $i:ident| $value:expr) => {
        plain_loop!($left, $right => $left.to_vec(), |$a, $b, $i| $value)
    };
    ($left:expr, $right:expr => $outputs:expr, |$a:pat_param, $b:pat_param, $i:ident| $value:expr) => {
        $crate::race::Contender::new(
            "scs",
            $crate::operands::on_slices($left.to_vec(), $right.to_vec(), $outputs, move |out, $a, $b| {
                for $i in 0..out.len() {
                    out[$i] = $value;
                }
            }),
        )
    };
}
pub(crate) use plain_loop;

/// Work that fills `outputs` from `a[i]` and `b[i + rotation]`.
pub fn pairwise<A, B, R>(
    a: Vec<A>,
    b: Vec<B>,
    outputs: Vec<R>,
    operation: impl Fn(&mut R, &A, &B),
) -> Filling<Vec<R>, impl FnMut(&mut Vec<R>, usize)> {
    on_slices(a, b, outputs, move |outputs, a, b| {
        for ((output, a), b) in outputs.iter_mut().zip(a).zip(b) {
            operation(output, a, b);
        }
    })
}

/// Work that fills `outputs` from `inputs[i + rotation]`.
pub fn each<T, R>(
    inputs: Vec<T>,
    outputs: Vec<R>,
    operation: impl Fn(&mut R, &T),
) -> Filling<Vec<R>, impl FnMut(&mut Vec<R>, usize)> {
    pairwise(vec![(); inputs.len()], inputs, outputs, move |output, (), input| {
        operation(output, input)
    })
}
