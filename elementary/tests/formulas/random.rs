//! Random formulas against MPFR.

use scs_elementary::__private::formula::{Formula, PairBall, Rung, climb};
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

/// An operation on an operand that is inexact: a sum with `2^blur/3` has rounded it.
fn with_blurred_operand<T>(
    source: &mut Source,
    code: u8,
    blur: i32,
    run: impl Fn(Program) -> T,
) -> T {
    const ADD: u8 = 45;
    const SUB: u8 = 54;
    const MUL: u8 = 65;
    let unit = source.word() as i64 as f64 / 2f64.powi(63);
    let near_one = 1.0 + unit * 2f64.powi(source.between(-blur.min(40), 0));
    let x = source.pick(&[unit, 10.0 * unit, 10.0 * unit.abs(), unit / 1e9, near_one]);
    let arguments = [x / std::f64::consts::PI, 2f64.powi(source.between(0, blur)) / 3.0];
    run(Program { arguments, instructions: &[[MUL, 3, 0], [ADD, 0, 3], [SUB, 0, 4], [code, 0, 3]] })
}

#[test]
fn the_first_rung_bounds_each_operation() {
    let source = &mut Source(2);
    for code in (0..OPERATIONS).cycle().take(4 * COUNT) {
        with_blurred_operand(source, code, 75, |program| _ = check_program(program, NearestEven));
    }
}

#[test]
fn the_first_rung_decides_nine_in_ten_of_the_results_that_exist() {
    let source = &mut Source(3);
    for code in 0..OPERATIONS {
        let first_rung = |program: Program| {
            climb::<Program>(program, NearestEven).ok()?;
            Some(
                Program::enclose::<PairBall>(program)
                    .and_then(|ball| ball.to_f64(NearestEven))
                    .is_ok(),
            )
        };
        let outcomes = Vec::from_iter(
            (0..400).filter_map(|_| with_blurred_operand(source, code, 4, first_rung)),
        );
        let (decided, defined) =
            (outcomes.iter().filter(|&&is_decided| is_decided).count(), outcomes.len());
        assert!(
            defined >= 50 && 10 * decided >= 9 * defined,
            "operation {code}: {decided} of {defined}"
        );
    }
}
