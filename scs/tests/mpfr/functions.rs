use rug::Float;
use scs::{MAX_ANGLE_EXP, Round, Scs, Scs209};
use scs_testing::checks::functions::*;
use scs_testing::oracle::{Real, to_mpfr};
use scs_testing::{Source, specials};
use scs_testing::{check, reference};
use std::cmp::Ordering;

macro_rules! for_function_formats {
    ($($check:ident),*) => {$(
        scs_testing::for_formats!($check: n5_m52 5 52; n3_m52 3 52, n40_m52 40 52, n20_m52 20 52, n8_m30 8 30, n5_m16 5 16, n3_m60 3 60);
    )*};
}

for_function_formats!(one_argument, two_arguments, hard_cases, exact_cases);

/// Ordinary, near 1, near a multiple of π/2 or ln 2, tiny, huge, or where a result overflows.
pub fn argument<const N: usize, const M: u32>(source: &mut Source) -> Scs<N, M> {
    let bits = (N as u32 * M) as i32;
    let multiple = Scs::from(source.hard_word(64) >> source.below(64));
    let centre = match source.below(12) {
        0..3 => return source.at_exponent(-10, 10),
        3 => return source.at_exponent(-32, 32),
        4 => return source.at_exponent(-bits - 8, 0),
        5 => return source.at_exponent(30, MAX_ANGLE_EXP + 2),
        6 => return source.value(),
        7 => return Scs::ONE + source.at_exponent::<N, M>(-bits, -1),
        8 => multiple * source.pick(&[Scs::FRAC_PI_2, Scs::FRAC_PI_4, Scs::LN_2]),
        9 => Scs::ONE.mul_pow2(source.between(-3 * bits, 3 * bits)),
        10 => Scs::from(source.between(1, 300)).mul_pow2(-source.between(0, 12)),
        _ => {
            source.pick(&[Scs::ONE, Scs::LN_2, Scs::LOG10_2])
                * Scs::from(Scs::<N, M>::MAX_EXP + source.between(-1, 1))
        }
    };
    source.near(centre)
}

fn one_argument<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let x = argument::<N, M>(&mut source);
        unary_functions().into_iter().for_each(|function| check_unary(function, x));
    };
    check::<N>(1000 / N as u64, property as fn(Source));
    for x in specials::<N, M>() {
        unary_functions().into_iter().for_each(|function| check_unary(function, x));
    }
}

scs_testing::if_full! {
    /// Columns of products pass 128 bits only here, at the widest precision of the longest formats.
    #[test]
    fn the_longest_formats() {
        let mut source = Source(1);
        let functions = unary_functions::<136, 60>();
        let arguments = [
            source.at_exponent(0, 0),
            source.at_exponent(3, 3),
            Scs::PI,
            Scs::EPSILON,
            Scs::ONE.next_up(),
        ];
        for x in arguments
            .into_iter()
            .chain([Scs::ONE.mul_pow2(MAX_ANGLE_EXP - 1), Scs::ONE.mul_pow2(-4000)])
        {
            functions.iter().for_each(|&function| check_unary(function, x));
        }
        for name in ["exp", "ln", "cos", "atan"] {
            let function = unary_function::<136, 60>(name);
            let flat = Scs::ONE.mul_pow2(if name == "ln" {
                1 << 27
            } else if name == "atan" {
                20
            } else {
                -20
            });
            check_unary(function, near_boundary(function, flat, 1).unwrap());
        }
    }
}

fn two_arguments<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let (a, b) = (argument::<N, M>(&mut source), argument(&mut source));
        check_binary(a, b);
        check_binary(a.abs(), source.partner(a).abs());
        let small = source.between(-40, 40);
        let power = source.pick(&[small, small, small << 20, i32::MIN, i32::MAX]);
        check_with_integer(a, power);
    };
    check::<N>(3000 / N as u64, property as fn(Source));
    let others = [0.5, -0.5, 3.0, -3.0, 2.0, -2.0].map(Scs::from);
    let values = || specials::<N, M>().into_iter().chain(others);
    values().for_each(|a| values().for_each(|b| check_binary(a, b)));
    values().for_each(|x| (-3..=3).for_each(|n| check_with_integer(x, n)));
}

/// An argument near `start` whose image is next to a value, or to a midpoint if `halves` is 1.
fn near_boundary<const N: usize, const M: u32>(
    (name, plain, _): Unary<N, M>,
    start: Scs<N, M>,
    halves: u32,
) -> Option<Scs<N, M>> {
    let y = Some(plain(start)).filter(|y| y.is_normal() && y.exponent() < Some(1000))?;
    let boundary =
        Float::with_val(3 * N as u32 * M, to_mpfr(y.next_up() - y) * halves / 2u8) + to_mpfr(y);
    Some(Scs::from_rug(&reference::inverse(name, boundary)?))
}

/// Where a function is flat, the argument has bits to spare, and its image can lie very near a boundary.
fn hard_cases<const N: usize, const M: u32>() {
    let (mut source, bits) = (Source(2), N as u32 * M);
    let mut beyond_first_precision = 0;
    for function in unary_functions::<N, M>() {
        for case in 0..8 + 120 / N as u32 {
            let exponent = source.pick(&[-(bits as i32) / 3, -40, -20, 5, 6, 40, 1 << 27]);
            let start = source.at_exponent(exponent, exponent);
            let Some(x) = near_boundary(function, start, case % 2) else { continue };
            check_unary(function, x);
            if x.exponent().is_some_and(|exponent| exponent < MAX_ANGLE_EXP) {
                let rounded = |real: &Real, bits| real.rounded_to_bits(bits, Round::NearestEven).0;
                let real = reference::unary(function.0, 2 * bits, &to_mpfr(x));
                beyond_first_precision +=
                    (rounded(&real, bits + 1) == rounded(&real, bits + 20)) as u32;
            }
        }
    }
    assert!(beyond_first_precision > 10, "{beyond_first_precision}");
}

fn exact_cases<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let bits = source.between(1, 20) as u32;
        let root =
            Scs::<N, M>::from(source.hard_word(bits).max(2)).mul_pow2(source.between(-30, 30));
        let down = source.between(0, 2);
        let up = source.between(-3, 2 + (N as u32 * M / bits) as i32);
        let (base, exponent) = (root.powi(1 << down), Scs::from(up).mul_pow2(-down));
        check_binary(base, exponent);
        check_binary(-base, exponent);
        check_binary(base.powf(exponent), base);
        let degree = source.between(1, (N as u32 * M / bits) as i32);
        for (x, n) in [
            (root.powi(degree), degree),
            (root - 1.0, degree),
            (Scs::ONE.mul_pow2(up * degree), -degree),
        ] {
            check_with_integer(x, n);
            check_with_integer(-x, n);
        }
        let whole = Scs::from(source.between(-5, (N as u32 * M / 2) as i32));
        for function in unary_functions() {
            [
                whole,
                -whole,
                whole.exp10(),
                whole.exp2_m1(),
                whole.exp10_m1(),
                whole / 4.0,
                root.powi(3),
            ]
            .into_iter()
            .for_each(|x| check_unary(function, x));
        }
        // Pythagorean triples whose hypotenuse has about a bit more than the format holds.
        let half = Scs::<N, M>::ONE.mul_pow2((N as u32 * M / 2) as i32);
        let [p, q] = [(); 2].map(|()| (source.at_exponent::<N, M>(-1, 0) * half).trunc());
        check_binary(p * p - q * q, p * q * 2.0);
    };
    check::<N>(200 / N as u64, property as fn(Source));
}

#[test]
fn functions_have_the_trends_that_the_catalogue_gives() {
    let property = |mut source: Source| {
        let [a, b] = [(); 2].map(|()| argument::<3, 52>(&mut source));
        check_trends(a, b);
        check_trends(a, a.next_up());
    };
    check::<3>(1000, property as fn(Source));
}

#[test]
fn inputs_that_broke_other_libraries() {
    let n = Scs209::from_f64;
    assert_eq!(n(9.0).log_round(n(3.0), Round::Up), (n(2.0), Ordering::Equal));
    assert_eq!([n(2.0), n(0.0)].map(|x| x.powf_round(n(2.0), Round::Up).0), [4.0, 0.0]);
    assert_eq!([n(4.0).powf(n(0.5)), n(27.0).cbrt(), n(3.0).hypot(n(4.0))], [2.0, 3.0, 5.0]);
    assert_eq!([n(-1e50).sinh(), n(2e9).exp()], [f64::NEG_INFINITY, f64::INFINITY]);
    // The quotient is a boundary, and the angle is below it by a part in 2^200000000.
    let tiny = Scs209::ONE.mul_pow2(-100_000_000);
    assert_eq!(tiny.atan2_round(n(1.0), Round::Down), (tiny.next_down(), Ordering::Less));
}
