//! The `f32` functions against MPFR, and their slices against them.

use crate::arguments::argument;
use crate::slices::on_each_backend;
use scs::__private::with_names;
use scs_elementary::{self as root, BinaryFormat, Round, slice};
use scs_testing::doubles::{Call, integer, is_sampled};
use scs_testing::{IS_FULL, Source};

/// The free functions of one name. Those of one argument ignore the second.
struct Forms {
    nearest: fn(f32, f32) -> f32,
    twin: fn(f32, f32, Round) -> f32,
    on_slices: fn(&[f32], &[f32], &mut [f32], Round),
}

macro_rules! forms {
    ($Enum:ident $arguments:tt: $($V:ident $name:ident $twin:ident $family:ident $method:ident $about:literal $($shape:ident)?;)*) => { with_names! {
        #[allow(non_upper_case_globals)]
        const [<$Enum Forms>]: &[Option<Forms>] = &[$(
            if is_sampled(stringify!($name)) { Some(forms!(@one [<$name f>] [<$name f_round>] $arguments)) } else { None }
        ),*];
    }};
    (@one $name:ident $twin:ident ($x:ident: f64 $(, $y:ident: $Type:ident)?)) => {
        Forms {
            nearest: |x, _y| root::$name(x $(, forms!(@second _y $Type))?),
            twin: |x, _y, mode| root::$twin(x $(, forms!(@second _y $Type))?, mode),
            on_slices: |x, _y, results, mode| {
                slice::$twin(x $(, &Vec::from_iter(_y.iter().map(|&y| forms!(@second y $Type))))?, results, mode)
            },
        }
    };
    (@second $y:ident f64) => { $y };
    (@second $y:ident i32) => { integer($y.into()) };
}

root::__catalogue!(forms);

/// Each function that this run takes.
fn functions() -> impl Iterator<Item = (Call, &'static Forms)> {
    let forms = [FunctionForms, BinaryFunctionForms, IntegerFunctionForms].into_iter().flatten();
    Call::all(0.0, 0.0).zip(forms).filter_map(|(call, forms)| Some((call, forms.as_ref()?)))
}

fn single(source: &mut Source) -> f32 {
    let bits = source.bits_in(BinaryFormat::F32) as u32;
    // Exponentials, `erfc` and gamma leave the range near these.
    let end =
        source.pick(&[9.5, 38.0, 44.0, 88.5, 104.0, 128.0, 150.0]) * source.pick(&[-1.0, 1.0]);
    let choices = [
        f32::from_bits(bits),
        f32::from_bits(source.word() as u32),
        argument(source) as f32,
        source.between(-300, 300) as f32 / source.pick(&[1.0, 2.0, 4.0]),
        end + source.between(-1 << 20, 1 << 20) as f32 / 4e5,
    ];
    Some(source.pick(&choices)).filter(|x| !x.is_nan()).unwrap_or(f32::NAN)
}

fn is_same(a: f32, b: f32) -> bool {
    a.to_bits() == b.to_bits() || a.is_nan() && b.is_nan()
}

fn check(call: Call, forms: &Forms, xs: &[f32], ys: &[f32]) {
    let reals =
        Vec::from_iter(xs.iter().zip(ys).map(|(&x, &y)| call.at(x.into(), y.into()).real(40)));
    for mode in Round::ALL {
        let expected = Vec::from_iter(
            reals.iter().map(|real| real.rounded_in(BinaryFormat::F32, mode).to_f32()),
        );
        let compare = |way: &str, got: &dyn Fn(usize) -> f32| {
            for (i, &expected) in expected.iter().enumerate() {
                let (name, x, y, got) = (call.name(), xs[i], ys[i], got(i));
                assert!(
                    is_same(got, expected),
                    "{name}f({x:e}, {y:e}) {mode:?} by {way}: {got:e}, not {expected:e}"
                );
            }
        };
        compare("the twin", &|i| (forms.twin)(xs[i], ys[i], mode));
        if mode == Round::NearestEven {
            compare("the plain form", &|i| (forms.nearest)(xs[i], ys[i]));
        }
        on_each_backend(|backend| {
            let mut results = xs.to_vec();
            (forms.on_slices)(xs, ys, &mut results, mode);
            compare(&format!("{backend:?}"), &|i| results[i]);
        });
    }
}

#[test]
fn random_arguments() {
    let source = &mut Source(11);
    for (call, forms) in functions() {
        let [xs, ys] = [(); 2].map(|()| {
            Vec::from_iter((0..if IS_FULL { 8003 } else { 2003 }).map(|_| single(source)))
        });
        check(call, forms, &xs, &ys);
    }
}

#[test]
fn special_values_exact_results_and_ties() {
    // 4097² and 2^25 − 1 are midpoints, and so are 2^-150 and the cube of 3·2^-50.
    let small = [0.0, 1e-45, f32::MIN_POSITIVE, 3.0 * 2f32.powi(-50), 1e-30, 0.25, 0.5];
    let large = [
        1.0,
        2.0,
        3.0,
        4.0,
        9.472636,
        25.0,
        149.0,
        150.0,
        4097.0,
        f32::MAX,
        f32::INFINITY,
        f32::NAN,
    ];
    let values = Vec::from_iter(small.into_iter().chain(large).flat_map(|x| [x, -x]));
    let (xs, ys): (Vec<_>, Vec<_>) =
        values.iter().flat_map(|&x| values.iter().map(move |&y| (x, y))).unzip();
    functions().for_each(|(call, forms)| check(call, forms, &xs, &ys));
}

#[test]
fn the_obvious_ways_round_twice_and_these_do_not() {
    assert_ne!(root::logf(9.472636), root::log(9.472636f32.into()) as f32);
    assert_eq!(root::sinf_round(1e-30, Round::Down), 1e-30f32.next_down());
}

#[test]
fn a_signalling_nan_is_never_ignored() {
    let signalling = f32::from_bits(0x7fa0_0000);
    let mut results = [root::powf(1.0, signalling), root::pownf(signalling, 0), 0.0, 0.0, 0.0, 0.0];
    slice::powf(&[signalling; 4], &[0.0; 4], &mut results[2..]);
    assert!(results.iter().all(|result| result.is_nan()) && root::powf(1.0, f32::NAN) == 1.0);
}

#[test]
fn the_other_forms_agree() {
    let source = &mut Source(12);
    let xs = Vec::from_iter((0..1003).map(|_| single(source)));
    let agree = |got: &[f32], scalar: &dyn Fn(f32) -> f32| {
        xs.iter().zip(got).all(|(&x, &got)| is_same(got, scalar(x)))
    };
    on_each_backend(|_| {
        let [mut first, mut second, mut third] = [(); 3].map(|()| xs.clone());
        slice::in_place::expf(&mut first);
        assert!(agree(&first, &root::expf));
        slice::in_place::sincosf_round(&mut second, &mut third, Round::Up);
        assert!(
            agree(&second, &|x| root::sinf_round(x, Round::Up))
                && agree(&third, &|x| root::cosf_round(x, Round::Up))
        );
        slice::sincosf(&xs, &mut second, &mut third);
        assert!(
            agree(&second, &root::sinf)
                && agree(&third, &|x| root::sincosf(x).1)
                && agree(&third, &root::cosf)
        );
        let mut signs = vec![0; xs.len()];
        slice::lgammaf_r(&xs, &mut first, &mut signs);
        assert!(agree(&first, &|x| root::lgammaf_r(x).0) && agree(&first, &root::lgammaf));
        assert!(xs.iter().zip(signs).all(|(&x, sign)| sign == root::lgamma_r(x.into()).1));
    });
}
