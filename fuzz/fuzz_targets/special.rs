#![no_main]

use scs::{Round, ScsDyn};
use scs_fuzz::Bytes;
use scs_testing::checks::special::special_functions;
use scs_testing::oracle::{Real, widen_range};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut bytes = Bytes::new(data);
    let function = bytes.pick(&special_functions());
    let mut argument = || {
        let value = ScsDyn::from(bytes.float());
        value.with_precision(2 + value.precision() / 6)
    };
    let arguments = Vec::from_iter((0..function.arity).map(|_| argument()));
    let floats = Vec::from_iter(arguments.iter().map(ScsDyn::to_rug));
    // Where MPFR cannot judge, a longer precision takes other paths. Parameters near the limits take too long.
    let is_slow =
        arguments.iter().any(|x| x.exponent().is_some_and(|exponent| (12..36).contains(&exponent)));
    if !is_slow && !function.check_against_mpfr(&floats) {
        widen_range();
        let (value, side) = (function.twin)(
            &Vec::from_iter(arguments.iter().map(|x| x.with_precision(400))),
            Round::Zero,
        );
        if value.exponent().is_some_and(|exponent| exponent.abs() < ScsDyn::MAX_EXP) {
            function.assert_is(&Real::from_truncated(value.to_rug(), side), &floats);
        }
    }
});
