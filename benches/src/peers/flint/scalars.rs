//! Single operations on `nfloat`s.

use super::{Context, NAME, assert_near, context, value, words};
use crate::operands::pairwise;
use crate::peers::call;
use crate::race::Contender;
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
    fn new<const M: u32>(value: Scs<N, M>) -> Self {
        let words = words(value);
        let limbs = std::array::from_fn(|j| words.get(2 + j).copied().unwrap_or(0));
        Self { header: [words[0], words[1]], limbs }
    }
}

/// Declares each C function, and a contender that calls it on `a[i]` and `b[j]`.
macro_rules! operations {
    ($($name:ident = $function:ident($($operand:ident),*), |$a:tt, $b:tt| $ours:expr;)*) => {$(
        unsafe extern "C" {
            fn $function(result: *mut u64, $($operand: *const u64,)* context: *const Context) -> c_int;
        }

        pub fn $name<const N: usize, const M: u32>(a: &[Scs<N, M>], b: &[Scs<N, M>]) -> Contender {
            let context = context::<N, M>();
            let operation = move |result: &mut Number<N>, $a: &Number<N>, $b: &Number<N>| {
                let result = std::ptr::from_mut(result).cast();
                call!($function(result, $(std::ptr::from_ref($operand).cast(),)* &*context));
            };
            for (&first, &second) in a.iter().zip(b) {
                let [mut result, x, y] = [first, first, second].map(Number::new);
                operation(&mut result, &x, &y);
                let ($a, $b) = (first, second);
                let ours = $ours;
                assert_near(value(&[&result.header[..], &result.limbs].concat()), ours, ours);
            }
            let [a, b] = [a, b].map(|values| Vec::from_iter(values.iter().copied().map(Number::new)));
            Contender::new(NAME, pairwise(a.clone(), b, a, operation))
        }
    )*};
}

operations! {
    add = nfloat_add(x, y), |x, y| x + y;
    mul = nfloat_mul(x, y), |x, y| x * y;
    div = nfloat_div(x, y), |x, y| x / y;
    sqrt = nfloat_sqrt(y), |_, y| y.sqrt();
    exp = nfloat_exp(y), |_, y| y.exp();
    sin = nfloat_sin(y), |_, y| y.sin();
}
