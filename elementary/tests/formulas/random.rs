//! Random formulas against MPFR.

use scs_elementary::__private::formula::{Formula, PairBall, Rung};
use scs_elementary::FormulaError;
use scs_elementary::Round::{self, NearestEven};
use scs_testing::Source;
use scs_testing::checks::formulas::{OPERATIONS, Program, check_program};

const COUNT: usize = if scs_testing::IS_FULL { 10_000 } else { 2000 };

#[test]
fn random_formulas_are_right_and_mostly_decided() {
    let source = &mut Source(1);
    let outcomes = Vec::from_iter((0..COUNT).map(|_| {
        let arguments = [(); 2].map(|()| match source.below(4) {
            0 => f64::from(source.between(-4, 4)) / 2.0,
            1 => f64::from_bits(source.word()),
            _ => source.word() as i64 as f64 * 2f64.powi(source.between(-100, -60)),
        });
        let length = source.between(1, 8);
        let instructions = Vec::from_iter(
            (0..length).map(|_| [OPERATIONS, 3, 12].map(|limit| source.below(limit.into()) as u8)),
        );
        check_program(Program { arguments, instructions: &instructions }, source.pick(&Round::ALL))
    }));
    let count = |error| outcomes.iter().filter(|outcome| outcome.err() == error).count();
    let (decided, undefined) = (count(None), count(Some(FormulaError::Undefined)));
    assert!(
        decided > COUNT / 2 && undefined > COUNT / 20 && decided + undefined > COUNT * 9 / 10,
        "{decided}, {undefined}"
    );
}

/// The operand is inexact, by more or less as the rounding of a large sum has blurred it.
#[test]
fn the_first_rung_bounds_each_operation_and_decides_most() {
    const ADD: u8 = 45;
    const SUB: u8 = 54;
    const MUL: u8 = 65;
    let source = &mut Source(2);
    for code in 0..OPERATIONS {
        let instructions = [[MUL, 3, 0], [ADD, 0, 3], [SUB, 0, 4], [code, 0, 3]];
        let decided = (0..COUNT / 20).filter(|_| {
            let unit = source.word() as i64 as f64 / 2f64.powi(63);
            let near_one = 1.0 + unit * 2f64.powi(source.between(-40, 0));
            let x = source.pick(&[unit, 10.0 * unit, 10.0 * unit.abs(), unit / 1e9, near_one])
                / std::f64::consts::PI;
            let arguments = [x, 2f64.powi(source.between(0, 75)) / 3.0];
            let program = Program { arguments, instructions: &instructions };
            _ = check_program(program, NearestEven);
            Program::enclose::<PairBall>(program).and_then(|ball| ball.to_f64(NearestEven)).is_ok()
        });
        assert!(decided.count() > COUNT / 200, "operation {code}");
    }
}
