#![no_main]

use scs_fuzz::Bytes;
use scs_testing::checks::arithmetic::*;

scs_fuzz::target!(check: 3 52, 5 52, 5 16, 3 60, 12 52, 7 59, 13 52, 23 52);

fn check<const N: usize, const M: u32>(bytes: &mut Bytes) {
    let (a, b) = (bytes.value::<N, M>(), bytes.value());
    match bytes.take::<u8>() % 8 {
        0 => check_sum(a, b),
        1 => check_product(a, b),
        2 => [a, a * b].into_iter().for_each(|a| check_quotient(a, b)),
        3 => [a, a * a + b].into_iter().for_each(check_root),
        4 => check_fused(a, b, bytes.value()),
        5 => check_fused(a, b, bytes.value() - a * b),
        6 => check_remainder(a, b),
        _ => check_by_word(a, bytes.take()),
    }
}
