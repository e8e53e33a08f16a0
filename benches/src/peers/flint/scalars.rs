//! Single operations on `nfloat`s.

use super::{Context, NAME, context, value, words};
use crate::operands::pairwise;
use crate::peers::call;
use crate::race::{Contender, Filling};
use crate::results::Results;
use rug::Float;
use scs::Scs;
use std::ffi::c_int;

/// A format of `N` digits never needs more than `N` limbs.
#[derive(Clone, Copy)]
#[repr(C)]
struct Number<const N: usize> {
    header: [u64; 2],
    limbs: [u64; N],
}

impl<const N: usize> Number<N> {
    fn new<const M: u32>(bits: u32, value: Scs<N, M>) -> Self {
        let words = words(bits, value);
        let limbs = std::array::from_fn(|j| words.get(2 + j).copied().unwrap_or(0));
        Self { header: [words[0], words[1]], limbs }
    }
}

/// The outputs, which only their context gives a length.
struct Outputs<const N: usize> {
    bits: u32,
    numbers: Vec<Number<N>>,
}

impl<const N: usize> Results for Outputs<N> {
    fn numbers(&self) -> Vec<Float> {
        self.numbers
            .iter()
            .map(|number| value(self.bits, &[&number.header[..], &number.limbs].concat()))
            .collect()
    }
}

/// Declares each C function, and a contender that calls it on `a[i]` and `b[j]`.
macro_rules! operations {
    ($($name:ident = $function:ident($($operand:ident),*), |$a:tt, $b:tt|;)*) => {$(
        unsafe extern "C" {
            fn $function(result: *mut u64, $($operand: *const u64,)* context: *const Context) -> c_int;
        }

        pub fn $name<const N: usize, const M: u32>(bits: u32, operands: [&[Scs<N, M>]; 2]) -> Contender {
            let context = context(bits);
            let operation = move |result: &mut Number<N>, $a: &Number<N>, $b: &Number<N>| {
                let result = std::ptr::from_mut(result).cast();
                call!($function(result, $(std::ptr::from_ref($operand).cast(),)* &*context));
            };
            let [a, b] = operands.map(|values| Vec::from_iter(values.iter().map(|&value| Number::new(bits, value))));
            let Filling { outputs, mut run } = pairwise(a.clone(), b, a, operation);
            let run = move |outputs: &mut Outputs<N>, rotation| run(&mut outputs.numbers, rotation);
            Contender::new(NAME, Filling { outputs: Outputs { bits, numbers: outputs }, run })
        }
    )*};
}

operations! {
    add = nfloat_add(x, y), |x, y|;
    mul = nfloat_mul(x, y), |x, y|;
    div = nfloat_div(x, y), |x, y|;
    sqrt = nfloat_sqrt(y), |_, y|;
    exp = nfloat_exp(y), |_, y|;
    sin = nfloat_sin(y), |_, y|;
}
