//! The GNU C Library's vector functions, which err by a few ulps.

use crate::race::{Contender, Filling};
use scs::__private::FloatBackend;
use std::arch::asm;
use std::hint::black_box;

/// Calls a function on one register of each operand. Stable Rust cannot pass registers to C.
macro_rules! caller {
    ($name:ident, $feature:literal, $first:literal, $second:literal) => {
        #[target_feature(enable = $feature)]
        unsafe fn $name(function: usize, width: usize, [xs, ys]: &[Vec<f64>; 2], results: &mut [f64]) {
            let registers = xs.chunks_exact(width).zip(ys.chunks_exact(width));
            for ((x, y), result) in registers.zip(results.chunks_exact_mut(width)) {
                // SAFETY: each chunk fills a register, and the function follows x86-64's vector ABI.
                unsafe {
                    asm!(
                        concat!("vmovupd ", $first, ", [rdi]"),
                        concat!("vmovupd ", $second, ", [rsi]"),
                        "call rax",
                        concat!("vmovupd [r12], ", $first),
                        in("rax") function, in("rdi") x.as_ptr(), in("rsi") y.as_ptr(), in("r12") result.as_mut_ptr(),
                        clobber_abi("C"),
                    );
                }
            }
        }
    };
}

caller!(by_fours, "avx2", "ymm0", "ymm1");
caller!(by_eights, "avx512f", "zmm0", "zmm1");

/// `None` if the system's library lacks the function. The back end must be available.
pub fn function(name: &str, backend: FloatBackend, operands: [Vec<f64>; 2]) -> Option<Contender> {
    let (prefix, width, caller): (_, _, unsafe fn(_, _, &_, &mut _)) = match backend {
        FloatBackend::Avx2 => ("_ZGVdN4", 4, by_fours),
        FloatBackend::Avx512 => ("_ZGVeN8", 8, by_eights),
        _ => return None,
    };
    // SAFETY: loading the system's own library runs nothing unsound, and the symbol is only an address.
    let (library, function) = unsafe {
        let library = libloading::Library::new("libmvec.so.1").ok()?;
        let find = |arity| library.get::<usize>(format!("{prefix}{arity}_{name}").as_bytes()).ok();
        let function = *find("v").or_else(|| find("vv"))?;
        (library, function)
    };
    let outputs = operands[0].clone();
    let run = move |results: &mut Vec<f64>, _| {
        black_box(&library);
        // SAFETY: the processor has the back end's instructions, and the library is still loaded.
        unsafe { caller(function, width, &operands, results) };
    };
    Some(Contender::new("libmvec", Filling { outputs, run }))
}
