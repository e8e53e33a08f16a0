#![no_main]

use scs::{ScsComplex, ScsDyn};
use scs_fuzz::Bytes;
use scs_testing::checks::complex::{FUNCTIONS, check_arithmetic, check_function, check_power};

scs_fuzz::target!(check: 3 52, 5 52, 5 16);

fn check<const N: usize, const M: u32>(bytes: &mut Bytes) {
    let choice = bytes.take::<u8>();
    if choice < 100 {
        let [z, w] = [(); 2].map(|()| ScsComplex::new(bytes.value::<N, M>(), bytes.value()));
        return check_arithmetic(&z, &w);
    }
    // MPC takes too long over wider gaps.
    let mut part = || {
        let value = ScsDyn::from(bytes.float());
        value
            .with_precision(2 + value.precision() / 8)
            .mul_pow2(value.exponent().map_or(0, |exponent| exponent % 600 - exponent))
    };
    let [z, w] = [(); 2].map(|()| ScsComplex::new(part(), part()));
    match choice {
        ..120 => check_arithmetic(&z, &w),
        120..160 => check_power(&z, &w),
        _ => check_function(FUNCTIONS[usize::from(choice) % FUNCTIONS.len()], &z),
    }
}
