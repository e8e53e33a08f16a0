//! Slices give the scalar functions' bits, on every back end.

use crate::arguments::{argument, at_exponent};
use scs::__private::FloatBackend;
use scs_elementary::{BinaryFunction, Round, slice};
use scs_testing::doubles::{Call, integer};
use scs_testing::{IS_FULL, Source};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Mutex;

/// The choice of back end belongs to the whole process.
static CHOICE: Mutex<()> = Mutex::new(());

pub fn on_each_backend(mut check: impl FnMut(FloatBackend)) {
    let _guard = CHOICE.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
    FloatBackend::ALL
        .iter()
        .copied()
        .filter(|backend| backend.treat_as_widest())
        .for_each(&mut check);
}

/// Even NaNs must agree.
#[track_caller]
fn assert_same(got: &[f64], expected: &[f64], case: impl Fn(usize) -> String) {
    let differs = |&i: &usize| got[i].to_bits() != expected[i].to_bits();
    if let Some(i) = (0..expected.len()).find(differs) {
        panic!("{}: {:e}, not {:e}", case(i), got[i], expected[i]);
    }
}

/// Which entry points to try, beside the twin in every mode and `bounds`.
#[derive(Clone, Copy, PartialEq)]
pub enum Forms {
    #[cfg(feature = "rug")]
    Main,
    All,
}

/// Checks the function of `call` at each `xs[i]` and `ys[i]`.
pub fn check_slices(call: Call, xs: &[f64], ys: &[f64], forms: Forms) {
    let Some(sliced) = call.sliced() else { return };
    let scalars =
        |mode| Vec::from_iter(xs.iter().zip(ys).map(|(&x, &y)| call.at(x, y).round(mode)));
    let expected = Round::ALL.map(scalars);
    on_each_backend(|backend| {
        let compare = |way: &str, mode: Round, got: &[f64]| {
            let case = |i| format!("{:?} {mode:?} by {way} on {backend:?}", call.at(xs[i], ys[i]));
            assert_same(got, &expected[mode as usize], case);
        };
        // An odd start spoils any alignment.
        let filled = |fill: &dyn Fn(&mut [f64])| {
            let mut results = [&[0.0], xs].concat();
            fill(&mut results[1..]);
            results.split_off(1)
        };
        for mode in Round::ALL {
            compare("the twin", mode, &filled(&|out| (sliced.twin)(xs, ys, out, mode)));
            if forms == Forms::All {
                compare(
                    "the twin in place",
                    mode,
                    &filled(&|out| (sliced.twin_in_place)(out, ys, mode)),
                );
            }
        }
        if forms == Forms::All {
            compare(
                "the plain form",
                Round::NearestEven,
                &filled(&|out| (sliced.nearest)(xs, ys, out)),
            );
            compare("in place", Round::NearestEven, &filled(&|out| (sliced.in_place)(out, ys)));
        }
        let (mut lower, mut upper) = (xs.to_vec(), xs.to_vec());
        match call {
            Call::Unary(function, _) => {
                // This compiles the lanes of every function.
                if const { !IS_FULL } {
                    return;
                }
                slice::bounds(function, xs, &mut lower, &mut upper);
            }
            Call::Binary(function, ..) => slice::bounds2(function, xs, ys, &mut lower, &mut upper),
            Call::Integer(function, ..) => {
                let ns = Vec::from_iter(ys.iter().copied().map(integer));
                slice::bounds_n(function, xs, &ns, &mut lower, &mut upper);
            }
        }
        compare("bounds", Round::Down, &lower);
        compare("bounds", Round::Up, &upper);
    });
}

fn mixture(source: &mut Source, length: usize) -> Vec<f64> {
    let specials =
        [0.0, -0.0, 1.0, -1.0, 2.0, 5e-324, f64::MAX, f64::INFINITY, f64::NAN, -f64::NAN];
    let value = |i: usize| match (i / 200 % 3, source.below(3)) {
        (0, _) | (1, 0) => at_exponent(source, -4, 4),
        (1, 1) | (2, 0) => source.pick(&specials),
        _ => argument(source),
    };
    (0..length).map(value).collect()
}

#[test]
fn any_mixture_of_values() {
    let mut source = Source(7);
    for call in Call::all(0.0, 0.0) {
        let [xs, ys] = [(); 2].map(|()| mixture(&mut source, if IS_FULL { 3003 } else { 603 }));
        check_slices(call, &xs, &ys, Forms::All);
    }
}

#[test]
fn any_length_and_start() {
    let values = mixture(&mut Source(8), 600);
    let stride = if IS_FULL { 11 } else { 2 };
    for call in Call::all(0.0, 0.0).filter(|call| call.sliced().is_some()).step_by(stride) {
        for length in (0..=17).chain([63, 64, 65, 128, 256, 257]) {
            let start = 190 + length % 9;
            check_slices(call, &values[start..][..length], &values[..length], Forms::All);
        }
    }
}

#[test]
fn sines_with_cosines() {
    let xs = mixture(&mut Source(9), 1003);
    on_each_backend(|backend| {
        for mode in Round::ALL {
            let expected: (Vec<_>, Vec<_>) =
                xs.iter().map(|&x| scs_elementary::sincos_round(x, mode)).unzip();
            let [mut sines, mut cosines, mut own, mut others] = [(); 4].map(|()| xs.clone());
            if mode == Round::NearestEven {
                slice::sincos(&xs, &mut sines, &mut cosines);
                slice::in_place::sincos(&mut own, &mut others);
            } else {
                slice::sincos_round(&xs, &mut sines, &mut cosines, mode);
                slice::in_place::sincos_round(&mut own, &mut others, mode);
            }
            for (got, expected) in
                [sines, cosines, own, others].iter().zip([&expected.0, &expected.1].repeat(2))
            {
                assert_same(got, expected, |i| format!("{:e} {mode:?} on {backend:?}", xs[i]));
            }
        }
    });
}

#[test]
fn logarithms_of_gamma_with_signs() {
    let xs = mixture(&mut Source(10), 403);
    let (mut results, mut signs) = (xs.clone(), vec![0; xs.len()]);
    slice::lgamma_r(&xs, &mut results, &mut signs);
    let expected: (Vec<_>, Vec<_>) = xs.iter().map(|&x| scs_elementary::lgamma_r(x)).unzip();
    assert_same(&results, &expected.0, |i| format!("{:e}", xs[i]));
    assert_eq!(signs, expected.1);
}

#[test]
fn unequal_lengths_panic_before_anything_is_written() {
    let calls: [fn(&mut [f64]); 8] = [
        |out| slice::pown(&[2.0; 300], &[2; 301], out),
        |out| slice::rootn(&[2.0; 301], &[2; 301], out),
        |out| slice::lgamma_r(&[2.5; 300], out, &mut [0; 301]),
        |out| slice::exp(&[1.0; 301], out),
        |out| slice::pow_round(&[2.0; 300], &[2.0; 301], out, Round::Up),
        |out| slice::bounds2(BinaryFunction::Pow, &[1.0; 300], &[1.0; 300], out, &mut [0.0; 301]),
        |out| slice::in_place::pow(out, &[2.0; 301]),
        |out| slice::in_place::sincos(out, &mut [0.0; 301]),
    ];
    // This one compiles the lanes of every function.
    let bounds: Option<fn(&mut [f64])> = if const { IS_FULL } {
        Some(|out| slice::bounds(scs_elementary::Function::Exp, &[1.0; 300], out, &mut [0.0; 301]))
    } else {
        None
    };
    for call in calls.into_iter().chain(bounds) {
        let mut results = [7.0; 300];
        let panic = catch_unwind(AssertUnwindSafe(|| call(&mut results))).unwrap_err();
        let message = panic.downcast_ref::<String>().unwrap();
        assert!(
            message.contains("300") && message.contains("301") && results == [7.0; 300],
            "{message}"
        );
    }
}

#[test]
fn ties_follow_the_mode() {
    let power = Call::Binary(BinaryFunction::Pow, 9.0, 17.0);
    assert!(power.round(Round::NearestEven) != power.round(Round::NearestAway));
    check_slices(power, &[9.0; 9], &[17.0; 9], Forms::All);
}
