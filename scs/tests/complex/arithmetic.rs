use crate::{Dynamic, argument, converted, specials};
use rug::{Complex, Float};
use scs::{Round, Scs, Scs209, ScsComplex, ScsDyn};
use scs_testing::checks::complex::*;
use scs_testing::oracle::{Real, widen_range};
use scs_testing::{Source, check};

scs_testing::for_formats!(fixed: n5_m52 5 52, n3_m52 3 52, n5_m16 5 16; n10_m60 10 60, n8_m30 8 30, n20_m52 20 52, n100_m52 100 52);

fn fixed<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let (a, c) = (source.value::<N, M>(), source.value());
        let (z, w) = (ScsComplex::new(a, source.partner(a)), ScsComplex::new(c, source.partner(c)));
        check_arithmetic(&z, &w);
        // Terms that cancel, in a product and in a quotient.
        check_arithmetic(&z, &ScsComplex::new(source.near(z.im), source.near(z.re)));
        check_arithmetic(&z, &ScsComplex::new(source.near(z.re), source.near(z.im)));
        // Quotients that are exact, or ties, or beside them.
        let short =
            |source: &mut Source| Scs::from(source.hard_word(12)).mul_pow2(source.between(-3, 3));
        let divisor = ScsComplex::new(short(&mut source), short(&mut source));
        check_arithmetic(&(z * divisor), &divisor);
        check_arithmetic(&z, &divisor);
    };
    check::<N>(6000 / N as u64, property as fn(Source));
    let values = Vec::from_iter(specials(64).iter().map(converted::<Scs<N, M>>));
    values
        .iter()
        .for_each(|z| values.iter().step_by(N * N / 25 + 1).for_each(|w| check_arithmetic(z, w)));
}

#[test]
fn at_any_precision() {
    let property = |mut source: Source| {
        let [bits, other_bits] = [(); 2].map(|()| source.precision(700));
        let (z, other_bits) = (argument(&mut source, bits), source.pick(&[bits, other_bits]));
        let w = argument(&mut source, other_bits);
        check_arithmetic(&z, &w);
        check_arithmetic(&(z.with_precision(2 * bits + other_bits) * &w), &w);
        let [x, y] = [(); 2].map(|()| ScsDyn::from(source.float(bits)));
        if [&x, &y]
            .iter()
            .all(|part| part.exponent().is_none_or(|exponent| exponent.abs() < 1 << 29))
        {
            check_arithmetic(&ScsComplex::new(x, y), &w);
        }
    };
    check::<0>(2000, property as fn(Source));
    specials(70).iter().for_each(|z| specials(9).iter().for_each(|w| check_arithmetic(z, w)));
}

/// MPC cannot divide these. Both kinds of part have their own method, and the gap cannot change the digits.
#[test]
fn quotients_across_huge_gaps() {
    let property = |mut source: Source| {
        let shapes = [(); 4].map(|()| (source.pick(&[1, 3, -7, 12345]), source.between(-1, 1)));
        let quotient = |gap: i32, mode| {
            let [a, b, c, d] =
                shapes.map(|(digits, place)| Scs209::from(digits).mul_pow2(gap * place));
            let (z, w) = (ScsComplex::new(a, b), ScsComplex::new(c, d));
            if gap < 2000 {
                check_arithmetic(&z, &w);
            }
            let [x, y] = [z, w].map(|z| Dynamic::from(to_mpc(&z)));
            let ((fixed, sides), (dynamic, dynamic_sides)) =
                (z.div_round(w, mode), x.div_round(y, mode));
            let fraction = |part: ScsDyn| part.mul_pow2(-part.exponent().unwrap_or(0));
            (
                [fixed.re.digits(), fixed.im.digits()],
                sides,
                [dynamic.re, dynamic.im].map(fraction),
                dynamic_sides,
            )
        };
        for mode in Round::ALL {
            assert_eq!(quotient(52 * 20, mode), quotient(52 * 1_000_000, mode), "{shapes:?}");
        }
    };
    check::<0>(200, property as fn(Source));
}

fn check_polar<T: Judged>(z: &ScsComplex<T>) {
    let given = &to_mpc(z);
    let (bits, (radius, angle)) = (given.prec().0, (given.real(), given.imag()));
    let fine = 4 * bits + 3 * angle.get_exp().unwrap_or(0).unsigned_abs() + 64;
    let (sin, cos) = Float::with_val(fine, angle).sin_cos(Float::new(fine));
    let expected = [cos, sin].map(|factor| Real::new(bits, &factor * radius));
    let twin = |mode| ScsComplex::from_polar_round(z.re.clone(), z.im.clone(), mode);
    assert_parts(
        &expected,
        bits,
        Zeros::Signed,
        ScsComplex::from_polar(z.re.clone(), z.im.clone()),
        twin,
        ("from_polar", &[given]),
    );
}

#[test]
fn polar_forms() {
    widen_range();
    let mut source = Source(1);
    for z in (0..600).map(|k| argument(&mut source, 2 + k / 2)).chain(specials(99)) {
        check_polar(&z);
        check_polar(&converted::<Scs209>(&z));
    }
}

fn check_sums<T: Judged>(a: &[ScsComplex<T>], b: &[ScsComplex<T>]) {
    let [xs, ys] = [a, b].map(|values| Vec::from_iter(values.iter().map(to_mpc)));
    let bits = xs[0].prec().0;
    let expected = exactly(bits, Complex::sum(xs.iter()));
    assert_parts(
        &expected,
        bits,
        Zeros::Unspecified,
        ScsComplex::sum(a),
        |mode| ScsComplex::sum_round(a, mode),
        ("sum", &[]),
    );
    let expected = exactly(bits, Complex::dot(xs.iter().zip(&ys)));
    assert_parts(
        &expected,
        bits,
        Zeros::Unspecified,
        ScsComplex::dot(a, b),
        |mode| ScsComplex::dot_round(a, b, mode),
        ("dot", &[]),
    );
}

#[test]
fn sums() {
    let property = |mut source: Source| {
        let [mut a, mut b] =
            [(); 2].map(|()| Vec::from_iter((0..6).map(|_| argument(&mut source, 200))));
        for k in 0..source.below(7) as usize {
            a.push(-&a[k]);
            b.push(b[k].clone());
        }
        check_sums(&a, &b);
        let [a, b] = [a, b].map(|values| Vec::from_iter(values.iter().map(converted::<Scs209>)));
        check_sums(&a, &b);
    };
    check::<0>(400, property as fn(Source));
}
