#![no_main]

use scs_fuzz::Bytes;
use scs_testing::checks::functions::{
    ERROR_FUNCTIONS, GAMMA_FUNCTIONS, check_binary, check_unary, check_with_integer,
    unary_function, unary_functions,
};

scs_fuzz::target!(check: 3 52, 5 16, 3 52, 5 16, 23 52);

fn check<const N: usize, const M: u32>(bytes: &mut Bytes) {
    if bytes.take::<u8>() < 64 {
        check_binary::<N, M>(bytes.value(), bytes.value());
    } else if bytes.take::<u8>() < 32 {
        check_with_integer::<N, M>(bytes.value(), bytes.take::<i32>() >> (bytes.take::<u8>() % 32));
    } else if bytes.take::<u8>() < 48 {
        // MPFR takes too long over smaller values.
        let x =
            Some(bytes.value()).filter(|x| x.exponent().is_none_or(|exponent| exponent > -20_000));
        check_unary::<N, M>(
            unary_function(bytes.pick(&[ERROR_FUNCTIONS, GAMMA_FUNCTIONS].concat())),
            x.unwrap_or_default(),
        );
    } else {
        check_unary::<N, M>(bytes.pick(&unary_functions()), bytes.value());
    }
}
