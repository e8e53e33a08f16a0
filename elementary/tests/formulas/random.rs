//! Random formulas against MPFR.

use scs_elementary::{FormulaError, Round};
use scs_testing::Source;
use scs_testing::checks::formulas::{Program, check_program};

#[test]
fn random_formulas_are_right_and_mostly_decided() {
    const COUNT: usize = if scs_testing::IS_FULL { 10_000 } else { 2000 };
    let source = &mut Source(1);
    let outcomes = Vec::from_iter((0..COUNT).map(|_| {
        let arguments = [(); 2].map(|()| match source.below(4) {
            0 => f64::from(source.between(-4, 4)) / 2.0,
            1 => f64::from_bits(source.word()),
            _ => source.word() as i64 as f64 * 2f64.powi(source.between(-100, -60)),
        });
        let length = source.between(1, 8);
        let instructions =
            Vec::from_iter((0..length).map(|_| [32, 3, 12].map(|limit| source.below(limit) as u8)));
        check_program(Program { arguments, instructions: &instructions }, source.pick(&Round::ALL))
    }));
    let count = |error| outcomes.iter().filter(|outcome| outcome.err() == error).count();
    let (decided, undefined) = (count(None), count(Some(FormulaError::Undefined)));
    assert!(
        decided > COUNT / 2 && undefined > COUNT / 20 && decided + undefined > COUNT * 9 / 10,
        "{decided}, {undefined}"
    );
}
