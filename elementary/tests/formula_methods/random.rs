//! Random formulas against MPFR.

use scs_elementary::__private::{Fused, formula::climb};
use scs_elementary::FormulaError;
use scs_elementary::Round::{self, NearestEven};
use scs_testing::Source;
use scs_testing::checks::formulas::{Kind, Operation, Program, check_program};

const COUNT: usize = 4000;

#[test]
fn random_formulas_are_right_and_mostly_decided() {
    let source = &mut Source(1);
    let outcomes = Vec::from_iter((0..COUNT).map(|_| {
        let arguments = [(); 2].map(|()| match source.below(24) {
            0 => source.pick(&[f64::INFINITY, f64::NEG_INFINITY]),
            1..6 => f64::from(source.between(-4, 4)) / 2.0,
            6..12 => f64::from_bits(source.word()),
            _ => source.word() as i64 as f64 * 2f64.powi(source.between(-100, -60)),
        });
        let length = source.between(1, 8);
        let instructions = Vec::from_iter(
            (0..length)
                .map(|_| [Operation::CODES, 3, 12].map(|limit| source.below(limit.into()) as u8)),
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

/// Sparse balls see that `sech x` is below 1 at 512 bits and at 2,304, where two special functions spend the allowance.
#[test]
fn a_rung_is_right_where_the_ladder_runs_out_of_work() {
    let steps = [Operation::li2, Operation::bessel_y, Operation::sech, Operation::div];
    let [li2, bessel_y, sech, div] = steps.map(|step| step as u8);
    let instructions = &[[li2, 2, 0], [bessel_y, 0, 0], [sech, 5, 0], [div, 0, 0]];
    let program = Program { arguments: [3e-259, 0.3], instructions };
    assert_eq!(check_program(program, Round::Away), Ok(1.0));
}

/// Runs an operation on `x`, which a sum with `large` has made inexact.
fn blurred<T>(operation: Operation, x: f64, large: f64, run: impl Fn(Program) -> T) -> T {
    let [add, sub, mul] = [Operation::add, Operation::sub, Operation::mul].map(|step| step as u8);
    let instructions = &[[mul, 3, 0], [add, 0, 3], [sub, 0, 4], [operation as u8, 0, 3]];
    run(Program { arguments: [x / std::f64::consts::PI, large], instructions })
}

/// Uniform in ±1.
fn unit(source: &mut Source) -> f64 {
    source.word() as i64 as f64 / 2f64.powi(63)
}

#[test]
fn each_rung_bounds_each_operation() {
    let source = &mut Source(2);
    for &operation in Operation::ALL.iter().cycle().take(4 * COUNT) {
        let unit = unit(source);
        let near_one = 1.0 + unit * 2f64.powi(source.between(-40, 0));
        let x = source.pick(&[unit, 10.0 * unit, 10.0 * unit.abs(), unit / 1e9, near_one]);
        let large = 2f64.powi(source.between(0, 75)) / 3.0;
        blurred(operation, x, large, |program| _ = check_program(program, NearestEven));
    }
}

#[test]
fn the_first_rung_decides_19_in_20_ordinary_results() {
    let source = &mut Source(3);
    let is_decided_first = |program: Program| {
        climb::<Program, _, f64>(&program, NearestEven).ok()?;
        Some(program.estimate::<Fused>().and_then(|result| result.round(NearestEven)).is_some())
    };
    for &operation in Operation::ALL.iter().filter(|operation| operation.kind() != Kind::Special) {
        // Below zero, gamma takes only exact arguments.
        let argument = |x: f64| if operation.kind() == Kind::Gamma { x.abs() } else { x };
        let outcome = |_| {
            blurred(operation, argument(4.0 * unit(source)), 5.0 + unit(source), is_decided_first)
        };
        let outcomes = Vec::from_iter((0..1000).filter_map(outcome));
        let (decided, defined) =
            (outcomes.iter().filter(|&&is_decided| is_decided).count(), outcomes.len());
        assert!(
            defined >= 100 && 20 * decided >= 19 * defined,
            "{operation:?}: {decided} of {defined}"
        );
    }
}
