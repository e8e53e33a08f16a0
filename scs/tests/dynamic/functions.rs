use rug::Float;
use rug::float::Constant;
use rug::ops::Pow;
use scs::{Round, ScsDyn};
use scs_testing::checks::dynamic::*;
use scs_testing::oracle::{Real, assert_rounds_at};
use scs_testing::{IS_FULL, Source, check, reference};

/// Ordinary, near 1, near a multiple of π/2 or ln 2, tiny, huge, or where a result overflows.
pub fn argument(source: &mut Source, bits: u32) -> Float {
    let (reach, multiple) = (bits as i32, source.hard_word(64) >> source.below(64));
    let constant = |constant| Float::with_val(bits + 64, constant);
    let centre = match source.below(12) {
        kind @ 0..6 => {
            let (least, most) =
                [(-10, 10), (-3, 4), (-3, 4), (-32, 70), (-reach - 8, 0), (30, 3000)]
                    [kind as usize];
            let exponent = source.between(least, most);
            return source.float_at(bits, exponent);
        }
        6 => return source.float(bits),
        7 => Float::with_val(2, 1),
        8 => constant(source.pick(&[Constant::Pi, Constant::Log2])) * multiple / 4u8,
        9 => Float::with_val(2, 1) << source.between(-3 * reach, 3 * reach),
        10 => Float::with_val(9, source.between(1, 300)) >> source.between(0, 4),
        _ if source.one_in(2) => Float::with_val(64, ScsDyn::MAX_EXP + source.between(-1, 2)),
        _ => constant(Constant::Log2) * (ScsDyn::MAX_EXP + source.between(-1, 2)),
    };
    source.float_near(&centre, bits)
}

fn is_slow(name: &str) -> bool {
    ["erf", "erfc", "gamma", "ln_abs_gamma"].contains(&name)
}

#[test]
fn functions() {
    let property = |mut source: Source| {
        let most = source.pick(&[70, 300, 300, 600, 600, 1400]);
        let [bits, other_bits] = [(); 2].map(|()| source.precision(most));
        let (x, y, small) = (
            argument(&mut source, bits),
            argument(&mut source, other_bits),
            source.between(-40, 40),
        );
        let n = source.pick(&[small, small, small << 20, i32::MIN, i32::MAX]);
        check_functions(&Arguments { x: &x, y: &y, n }, |name| bits <= 600 || !is_slow(name));
    };
    check::<0>(1200, property as fn(Source));
    let values = Vec::from_iter(
        specials(70)
            .into_iter()
            .chain([0.5, -0.5, 3.0, -3.0, 2.0, -2.0].map(|x| Float::with_val(2, x))),
    );
    for x in &values {
        for (y, n) in values.iter().zip(-8..) {
            check_functions(&Arguments { x, y, n }, |_| true);
        }
    }
}

/// On both sides of the last tables, and far beyond them.
#[test]
fn long_functions() {
    let mut source = Source(3);
    let precisions: &[u32] = if IS_FULL {
        &[2100, 3100, 4096, 5970, 8100, 8200, 8300, 8500, 20_000]
    } else {
        &[4096, 9000]
    };
    for &bits in precisions {
        for _ in 0..if IS_FULL { 10 } else { 1 } {
            let [x, y] = &[(); 2].map(|()| argument(&mut source, bits));
            let chosen = [
                "exp", "exp_m1", "ln", "ln_1p", "sin_cos", "tan", "sin_pi", "atan2", "cbrt",
                "powf", "acosh",
            ];
            check_functions(&Arguments { x, y, n: 3 }, |name| chosen.contains(&name));
        }
    }
    for x in [0.3, -2.5, 40.0] {
        let x = &(Float::with_val(3000, x) / 0.9f64);
        check_functions(&Arguments { x, y: x, n: 0 }, is_slow);
    }
}

/// Where a function is flat, the argument has bits to spare, and its image can lie very near a boundary.
#[test]
fn functions_beside_a_boundary() {
    let property = |mut source: Source| {
        let name = source.pick(&[
            "exp", "exp_m1", "ln", "log10", "cos", "atan", "acot", "tanh", "cosh", "asinh", "sec",
        ]);
        let bits = source.precision(600);
        let exponent = source.pick(&[-(bits as i32) / 3, -40, -20, 5, 6, 40, 1 << 14]);
        let image = reference::unary(name, bits + 1, &source.float_at(bits, exponent));
        let boundary =
            Float::with_val(3 * bits + 64, image.rounded_to_bits(bits + 1, Round::Zero).0);
        if boundary.get_exp().is_some_and(|exponent| exponent.abs() < 20_000) {
            let x = &ScsDyn::new(bits, reference::inverse(name, boundary).expect("it has one"))
                .to_rug();
            check_functions(&Arguments { x, y: x, n: 0 }, |own| own == name);
        }
    };
    check::<0>(3000, property as fn(Source));
}

#[test]
fn exact_results_and_ties() {
    let property = |mut source: Source| {
        let (bits, root_bits) = (source.precision(600), source.between(1, 20) as u32);
        let value = |x: Float| ScsDyn::new(bits, x).to_rug();
        let root = Float::with_val(4 * bits + 99, source.hard_word(root_bits).max(2))
            << source.between(-30, 30);
        let (down, up) = (source.between(0, 2), source.between(-3, 2 + (bits / root_bits) as i32));
        let (base, exponent) =
            (value(root.clone().pow(1 << down)), value(Float::with_val(32, up) >> down));
        let whole = Float::with_val(bits + 32, source.between(-5, bits as i32 / 2));
        let [p, q] =
            [(); 2].map(|()| Float::with_val(2 * bits + 9, source.float_at(bits / 2 + 1, 0)));
        for (x, y) in [
            (base.clone(), exponent.clone()),
            (-base.clone(), exponent.clone()),
            (base.clone().pow(&exponent), base),
            (root.clone().pow(up), whole.clone()),
            (root - 1u8, whole.clone()),
            (whole.clone().exp10(), whole.clone()),
            (whole.clone().exp10_m1(), whole.clone()),
            (whole.clone() / 4u8, whole.clone() / 4u8),
            (whole.clone(), whole),
            (p.clone().square() - q.clone().square(), p * q * 2u8),
        ] {
            check_functions(&Arguments { x: &value(x), y: &value(y), n: up }, |_| true);
        }
    };
    check::<0>(80, property as fn(Source));
}

#[test]
fn constants() {
    for bits in (2..if IS_FULL { 700 } else { 70 }).chain([8100, 8250, 8300, 12_000]) {
        let of = |constant| Float::with_val(bits + 99, constant);
        let (pi, number) = (|| of(Constant::Pi), |x: u8| Float::with_val(bits + 99, x));
        macro_rules! check {
            ($($name:ident = $value:expr;)*) => { scs::__private::with_names! {$(
                let (real, twin) = (Real::new(bits, &$value), |mode| ScsDyn::[<$name _round>](bits, mode));
                assert_rounds_at(&real, bits, ScsDyn::$name(bits), twin, stringify!($name));
            )*}};
        }
        check! {
            pi = pi(); tau = pi() * 2u8; frac_pi_6 = pi() / 6u8; frac_2_pi = 2u8 / pi();
            frac_2_sqrt_pi = 2u8 / pi().sqrt(); frac_1_sqrt_2pi = (pi() * 2u8).recip_sqrt();
            e = number(1).exp(); euler_gamma = of(Constant::Euler); golden_ratio = (number(5).sqrt() + 1u8) / 2u8;
            ln_2 = of(Constant::Log2); ln_10 = number(10).ln(); log2_10 = number(10).log2(); log10_2 = number(2).log10();
            log2_e = of(Constant::Log2).recip(); log10_e = number(10).ln().recip();
            sqrt_2 = number(2).sqrt(); sqrt_3 = number(3).sqrt(); frac_1_sqrt_3 = number(3).recip_sqrt();
        }
    }
}
