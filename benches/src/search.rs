//! The search for hard cases, and its difference tables.

use crate::peers::call;
use crate::race::{Contender, Race};
use gmp_mpfr_sys::gmp;
use scs::Scs469;
use scs_elementary::Function;
use scs_workbench::search::differences::DifferenceTable;
use scs_workbench::search::filter::Parabola;
use scs_workbench::search::{Sieve, ordinal};
use std::hint::black_box;
use std::ops::ControlFlow;

const INPUTS: u64 = 1 << 34;
/// The scan does this part of the inputs, and its time is scaled up.
const SAMPLE: u32 = 1 << 8;
const STEPS: usize = 10_000;

/// The search on one core, timed per million inputs; and one step of a table of degree 6 and 192 bits.
pub fn races() -> Vec<Race> {
    let search = || {
        let start = |rotation| ordinal(1.0) + rotation as i64 % 64 * INPUTS as i64;
        let sieve = Sieve { function: Function::Exp, min_run: 36 };
        let ours = move |rotation| {
            sieve.run(start(rotation)..start(rotation) + INPUTS as i64, &mut |case| {
                _ = black_box(case)
            })
        };
        let parabola =
            Parabola { value: u128::MAX / 7, slope: u128::MAX / 113 * 35, curvature: 3 << 76 };
        let scan = move |_| {
            _ = black_box(parabola).scan(0, INPUTS / u64::from(SAMPLE), 1 << 92, &mut |offset| {
                black_box(offset);
                ControlFlow::<()>::Continue(())
            })
        };
        vec![Contender::apart("scs", ours), Contender::apart("a plain scan", scan).scaled(SAMPLE)]
    };
    vec![
        Race::new(
            "search exp, per million inputs",
            "one core",
            (INPUTS / 1_000_000) as usize,
            search,
        ),
        Race::new("table step", "one core", STEPS, tables),
    ]
}

#[allow(unsafe_code, reason = "calls into GMP")]
fn tables() -> Vec<Contender> {
    // Values that double have every difference equal to the first.
    const WORD: gmp::limb_t = 0x9e37_79b9;
    let first: Scs469 = (1..=3).map(|place| Scs469::from(WORD).mul_pow2(-64 * place)).sum();
    let mut table = DifferenceTable::<7>::new(std::array::from_fn(|k| first.mul_pow2(k as i32)));
    let mut rows = [[WORD; 3]; 7];
    let ours = move |_| {
        for _ in 0..STEPS {
            table.step();
            black_box(table.value());
        }
        (table.value() >> 64) as f64
    };
    let peer = move |_| {
        for _ in 0..STEPS {
            for row in 1..7 {
                let (sum, term) = (rows[row - 1].as_mut_ptr(), rows[row].as_ptr());
                call!(gmp::mpn_add_n(sum, sum, term, 3));
            }
            black_box(rows[0][2]);
        }
        rows[0][2] as f64
    };
    vec![Contender::giving("scs", ours), Contender::giving("mpn_add_n", peer)]
}
