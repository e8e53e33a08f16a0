#![no_main]

use scs::Round;
use scs_fuzz::Bytes;
use scs_testing::checks::formulas::{Program, check_program};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut bytes = Bytes::new(data);
    let (mode, arguments) = (bytes.pick(&Round::ALL), bytes.take());
    let instructions = Vec::from_iter((0..bytes.take::<u8>() % 12).map(|_| bytes.take()));
    let _ = check_program(Program { arguments, instructions: &instructions }, mode);
});
