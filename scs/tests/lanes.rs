//! `ScsLanes` on every back end, and the vector forms built on it, against the scalar code.

use num_traits::{MulAdd, One, Zero};
use scs::{Backend, Mask, Scs, ScsLanes, ScsVec};
use scs_testing::{Source, check, for_formats, specials};
use std::array::from_fn;
use std::sync::{Mutex, PoisonError};

const LEN: usize = ScsLanes::<3, 52>::LEN;

for_formats!(arithmetic: n3_m52 3 52; n5_m16 5 16, n5_m52 5 52, n10_m52 10 52, n40_m52 40 52, n8_m30 8 30, n3_m60 3 60);
for_formats!(kernels: n3_m52 3 52; n5_m52 5 52, n20_m52 20 52, n5_m16 5 16, n40_m52 40 52);
scs_testing::if_full! { for_formats!(every_function: n3_m52 3 52, n20_m52 20 52, n8_m30 8 30); }

/// One operation of up to three operands, in both forms.
struct Operation<const N: usize, const M: u32> {
    name: &'static str,
    lanes: fn([ScsLanes<N, M>; 3]) -> ScsLanes<N, M>,
    scalar: fn([Scs<N, M>; 3]) -> Scs<N, M>,
}

/// Each formula is written once, and compiled for both types.
macro_rules! operations {
    ($operands:pat => $($formula:expr),* $(,)?) => {
        [$(Operation { name: stringify!($formula), lanes: |$operands| $formula, scalar: |$operands| $formula }),*]
    };
}

fn on_each_backend(mut work: impl FnMut(Backend)) {
    static WHOLE_PROCESS: Mutex<()> = Mutex::new(());
    let _turn = WHOLE_PROCESS.lock().unwrap_or_else(PoisonError::into_inner);
    Backend::ALL
        .iter()
        .filter(|backend| backend.treat_as_widest().is_ok())
        .for_each(|&backend| work(backend));
}

fn is_same<const N: usize, const M: u32>(a: Scs<N, M>, b: Scs<N, M>) -> bool {
    a.total_cmp(&b).is_eq()
}

fn assert_alike<const N: usize, const M: u32>(
    operations: &[Operation<N, M>],
    operands: [[Scs<N, M>; 3]; LEN],
) {
    let lanes = from_fn(|k| ScsLanes::from_fn(|lane| operands[lane][k]));
    for Operation { name, lanes: in_lanes, scalar } in operations {
        let expected = operands.map(scalar);
        on_each_backend(|backend| {
            for (lane, got) in in_lanes(lanes).to_array().into_iter().enumerate() {
                let (expected, [a, b, c]) = (expected[lane], operands[lane]);
                assert!(
                    is_same(got, expected),
                    "{name} on {backend}, of {a:x}, {b:x}, {c:x}: {got:x}, not {expected:x}"
                );
            }
        });
    }
}

/// Ordinary, structured and special operands, mixed or not, and some whose results are exact.
fn operands<const N: usize, const M: u32>(source: &mut Source) -> [[Scs<N, M>; 3]; LEN] {
    let styles = source.pick(&[1, 2, 8, 8]);
    from_fn(|_| match source.below(styles) {
        0 => from_fn(|_| source.at_exponent(-10, 10)),
        1 => from_fn(|_| {
            if source.one_in(2) { source.at_exponent(-2, 3) } else { source.pick(&specials()[..2]) }
        }),
        2 => from_fn(|_| source.pick(&specials())),
        3 => {
            let [a, b] =
                from_fn(|_| Scs::from(source.between(-99, 99)).mul_pow2(source.between(-60, 60)));
            source.pick(&[[a * b, b, a], [a * a, a, b], [a, b, -a * b]])
        }
        _ => {
            let a = source.partner(Scs::ONE);
            let b = source.partner(a);
            [a, b, source.partner(a * b)]
        }
    })
}

fn arithmetic<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let operands = operands::<N, M>(&mut source);
        assert_alike(
            &operations!([a, b, _] => a + b, a - b, a * b, a / b, a.min(b), a.max(b), a.copysign(b)),
            operands,
        );
        assert_alike(
            &operations!([a, ..] => a.square(), a.inv(), a.sqrt(), a.abs().sqrt(), -a),
            operands,
        );
        assert_alike(&operations!([a, b, c] => a.mul_add(b, c), a.clamp(b, c)), operands);

        let [a, b] = from_fn(|k| ScsLanes::from_fn(|lane| operands[lane][k]));
        let masks = |test: fn(&Scs<N, M>, &Scs<N, M>) -> bool| {
            Mask::from_fn(|lane| test(&operands[lane][0], &operands[lane][1]))
        };
        let expected = [Scs::eq, Scs::ne, Scs::lt, Scs::le, Scs::gt, Scs::ge].map(masks);
        let chosen = Mask::from_fn(|_| source.one_in(2));
        on_each_backend(|backend| {
            let got = [
                a.simd_eq(b),
                a.simd_ne(b),
                a.simd_lt(b),
                a.simd_le(b),
                a.simd_gt(b),
                a.simd_ge(b),
            ];
            assert_eq!(got, expected, "{backend}: {a:?} and {b:?}");
            let selected = chosen.select(a, b);
            assert!((0..LEN).all(|lane| is_same(
                selected.extract(lane),
                operands[lane][usize::from(!chosen.test(lane))]
            )));
        });
        assert_eq!(
            (a.is_nan(), a.is_finite()),
            (masks(|a, _| a.is_nan()), masks(|a, _| a.is_finite()))
        );
    };
    check::<N>(1500, property as fn(Source));
}

/// Arguments at the ends of the reductions' intervals, and near the functions' zeros.
fn arguments<const N: usize, const M: u32>(source: &mut Source) -> [[Scs<N, M>; 3]; LEN] {
    let mut operands = operands::<N, M>(source);
    for [x, y, _] in &mut operands {
        let step = Scs::from(source.between(0, 64)).mul_pow2(-6 * source.between(1, 4));
        let multiple = Scs::from(source.between(-9, 9));
        let edge = match source.below(24) {
            0 => (step + 1.0).ln(),
            1 => (step + 1.0).inv(),
            2 => step.atan(),
            3 => step,
            4 => multiple * Scs::LN_2,
            5 => multiple * Scs::FRAC_PI_4,
            6 => Scs::ONE,
            7 => source.at_exponent(10, 40),
            // Reducing these takes the scalar code long.
            _ if x.is_finite() && x.index() > 1000 => multiple,
            _ => continue,
        };
        let nudge = source.at_exponent::<N, M>(-(N as i32) * M as i32, -10);
        *x = if source.one_in(2) { source.near(edge) } else { edge + nudge };
        *y = source.pick(&[*y, *x, Scs::ONE]);
    }
    operands
}

fn kernels<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let operations =
            operations!([x, ..] => x.exp(), x.ln(), x.abs().ln(), x.sin(), x.cos(), x.atan());
        assert_alike(&operations, arguments::<N, M>(&mut source));
    };
    check::<N>(if N > 10 { 100 } else { 500 }, property as fn(Source));
}

scs_testing::if_full! {
    /// Each entry of the catalogue, on lanes and on vectors.
    fn every_function<const N: usize, const M: u32>() {
        let property = |mut source: Source| {
            let arguments = arguments::<N, M>(&mut source);
            let n = source.pick(&[0, 1, -1, 2, -2, 3, 7, -5, 1000, i32::MIN, i32::MAX]);
            let lanes: [ScsLanes<N, M>; 3] = from_fn(|k| ScsLanes::from_fn(|lane| arguments[lane][k]));
            let vectors = lanes.map(|lanes| ScsVec::from_slice(&lanes.to_array()));
            let compare = |name: &str, expected: [Scs<N, M>; LEN], both: &dyn Fn() -> (ScsLanes<N, M>, ScsVec<N, M>)| {
                on_each_backend(|backend| {
                    let (in_lanes, in_vector) = both();
                    for (lane, got) in in_lanes.to_array().into_iter().chain(in_vector).enumerate() {
                        let (expected, operands) = (expected[lane % LEN], arguments[lane % LEN]);
                        assert!(is_same(got, expected), "{name} on {backend}, of {operands:?} and {n}: {got:x}, not {expected:x}");
                    }
                });
            };
            macro_rules! check_entry {
                ($name:ident ($($other:ident),* $(; $integer:ident: $Type:ty)?) $($rest:tt)*) => {{
                    $(let $integer = n;)?
                    let expected = arguments.map(|[x, $($other,)* ..]| x.$name($($other,)* $($integer)?));
                    compare(stringify!($name), expected, &|| (
                        { let [x, $($other,)* ..] = lanes; x.$name($($other,)* $($integer)?) },
                        { let [x, $($other,)* ..] = &vectors; x.$name($($other,)* $($integer)?) },
                    ));
                }};
            }
            scs::__catalogue!(check_entry);
            assert_alike(&operations!([x, ..] => x.sin_cos().0, x.sin_cos().1, x.mul_pow2(-3), x.recip()), arguments);
            assert_alike(&operations!([x, y, _] => x % y), arguments);
            let signs = arguments.map(|[x, ..]| x.ln_gamma().1);
            assert!(lanes[0].ln_gamma().1 == signs && vectors[0].ln_gamma().1 == signs);
        };
        check::<N>(900 / N as u64, property as fn(Source));
    }
}

type Lanes = ScsLanes<3, 52>;
type Vector = ScsVec<3, 52>;

#[test]
fn scalars_and_doubles_go_on_either_side() {
    let operations = operations!([x, ..] =>
        x + 0.1, 0.1 - x, x * Scs::PI, Scs::<3, 52>::PI / x, 3.0 / x,
        { let mut y = x; y += 0.1; y -= Scs::PI; y *= x; y /= 3.0; y },
        [x, x, -x].into_iter().sum(), [x, x, -x].into_iter().product(),
        MulAdd::mul_add(x, x, x),
    );
    assert_alike::<3, 52>(&operations, operands(&mut Source(1)));
}

#[test]
fn values_go_in_and_come_out() {
    let doubles: [f64; LEN] = from_fn(|lane| 0.1 * lane as f64);
    let mut lanes = Lanes::from(doubles);
    assert_eq!(lanes.to_f64_array(), doubles);
    assert_eq!(format!("{lanes:?}"), format!("{:?}", doubles.map(Scs::<3, 52>::from)));
    lanes.replace(LEN - 1, Scs::NAN);
    assert_eq!(lanes.is_nan().to_bitmask(), 1 << (LEN - 1));
    assert!(Lanes::zero().is_zero() && !lanes.is_zero() && Lanes::one() == Lanes::from(1.0));
    let cancelling = Lanes::from_fn(|lane| [1e300, 1.0, -1e300, 0.5][lane % 4].into());
    assert_eq!(cancelling.sum(), 1.5 * (LEN / 4) as f64);
}

#[test]
#[should_panic = "lane 16 is past the last of 16"]
fn a_lane_past_the_last_is_named() {
    _ = Lanes::ZERO.extract(LEN);
}

#[test]
fn a_formula_sees_only_the_vectors_values() {
    for len in 0..3 * LEN {
        let a: Vector = (1..=len).map(Scs::from).collect();
        let (b, mut out) = (a.sqrt(), Vector::zeros(len));
        out.assign_map([&a, &b], |[a, b]| {
            assert!(a.simd_ge(1.0).all() && a.sqrt() == b);
            a / b
        });
        assert!(out.iter().eq(a.iter().map(|a| a / a.sqrt())));
        // What the formula left past the end must not reach a sum.
        assert_eq!(out.sum(), scs::sum(&Vec::from(out.clone())));
    }
}

#[test]
fn every_form_of_a_vector_operation_agrees() {
    let mut source = Source(3);
    // More than two of rayon's shares, and a ragged end.
    let [a, b]: [Vector; 2] = from_fn(|_| (0..2100).map(|_| source.at_exponent(-3, 3)).collect());
    let each = |scalar: fn(Scs<3, 52>, Scs<3, 52>) -> Scs<3, 52>| -> Vector {
        a.iter().zip(&b).map(|(a, b)| scalar(a, b)).collect()
    };
    let changed = |change: &dyn Fn(&mut Vector)| {
        let mut vector = a.clone();
        change(&mut vector);
        vector
    };
    let quotients = [
        &a / &b,
        changed(&|v| *v /= &b),
        changed(&|v| v.par_assign_div(&a, &b)),
        changed(&|v| v.update([&b], |a, [b]| a / b)),
        changed(&|v| v.par_assign_map([&a, &b], |[a, b]| a / b)),
    ];
    assert_eq!(quotients, from_fn(|_| each(|a, b| a / b)));
    let powers = [
        a.exp(),
        a.map(Lanes::exp),
        changed(&Vector::exp_in_place),
        changed(&|v| v.par_assign_exp(&a)),
        changed(&|v| v.par_map_in_place(Lanes::exp)),
    ];
    assert_eq!(powers, from_fn(|_| each(|a, _| a.exp())));
    assert_eq!(-&(&(&a + &b) * 3.0), each(|a, b| -((a + b) * 3.0)));
    assert_eq!(a.sin_cos(), (each(|a, _| a.sin()), each(|a, _| a.cos())));
}
