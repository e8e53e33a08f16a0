#![no_main]

use scs_elementary::{BinaryFunction, Function, IntegerFunction};
use scs_fuzz::Bytes;
use scs_testing::doubles::{Call, integer};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut bytes = Bytes::new(data);
    let (x, y) = (bytes.take(), bytes.take());
    Call::Unary(bytes.pick(Function::ALL), x).check();
    Call::Binary(bytes.pick(BinaryFunction::ALL), x, y).check();
    Call::Integer(bytes.pick(IntegerFunction::ALL), x, integer(y)).check();
});
