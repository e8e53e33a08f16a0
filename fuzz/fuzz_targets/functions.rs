#![no_main]

use scs_fuzz::Bytes;
use scs_testing::checks::functions::{check_binary, check_unary, unary_functions};

scs_fuzz::target!(check: 3 52, 5 16, 3 52, 5 16, 23 52);

fn check<const N: usize, const M: u32>(bytes: &mut Bytes) {
    if bytes.take::<u8>() < 64 {
        check_binary::<N, M>(bytes.value(), bytes.value());
    } else {
        check_unary::<N, M>(bytes.pick(&unary_functions()), bytes.value());
    }
}
