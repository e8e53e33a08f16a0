#![no_main]

use scs_fuzz::Bytes;
use scs_testing::checks::dynamic::{
    Arguments, check_arithmetic, check_functions, check_mul_add, check_remainders, check_sums,
    check_value,
};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut bytes = Bytes::new(data);
    let (choice, n) = (bytes.take::<u8>(), bytes.take::<i8>().into());
    let [x, y, z] = &[(); 3].map(|()| bytes.float());
    match choice {
        ..80 => check_arithmetic(x, y),
        80..100 => check_remainders(x, y),
        100..120 => check_mul_add(x, y, z),
        120..150 => check_value(x, y.prec()),
        150..170 => check_sums(&[x, y, z].map(Clone::clone), &[y, z, x].map(Clone::clone)),
        _ => {
            let mut place = 170..;
            check_functions(&Arguments { x, y, n }, |_| place.next() == Some(u32::from(choice)));
        }
    }
});
