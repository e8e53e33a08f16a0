use crate::{Dynamic, argument, converted, dynamic, specials};
use rug::Complex;
use scs::{Round, Scs209, ScsComplex, ScsDyn};
use scs_testing::checks::complex::*;
use scs_testing::oracle::widen_range;
use scs_testing::{Source, check};
use std::cmp::Ordering::{Greater, Less};

#[test]
fn one_argument() {
    let property = |mut source: Source| {
        let most = source.pick(&[20, 70, 70, 200, 600]);
        let bits = source.precision(most);
        let z = argument(&mut source, bits);
        for name in FUNCTIONS {
            check_function(name, &z);
        }
        check_function(source.pick(&FUNCTIONS), &converted::<Scs209>(&z));
    };
    check::<0>(700, property as fn(Source));
}

#[test]
fn special_values() {
    for name in FUNCTIONS {
        specials(70).iter().for_each(|z| check_function(name, z));
    }
    let (inf, nan) = (f64::INFINITY, f64::NAN);
    let on_axes = [[0.0, inf], [-0.0, nan], [-inf, 0.0], [nan, -0.0]]
        .map(|z| dynamic(9, z).tanh().to_string());
    assert_eq!(on_axes, ["0+NaNi", "-0+NaNi", "-1+0i", "NaN+-0i"]);
    assert_eq!(format!("{:.2}", dynamic(9, [0.0, nan]).acosh()), "NaN+1.57i");
    specials(9).iter().for_each(|z| specials(30).iter().for_each(|w| check_power(z, w)));
}

#[test]
fn powers() {
    let property = |mut source: Source| {
        let most = source.pick(&[20, 70, 200]);
        let bits = source.precision(most);
        let (z, w) = (argument(&mut source, bits), argument(&mut source, bits));
        check_power(&z, &w);
        let short = f64::from(source.between(-12, 12)) / source.pick(&[1.0, 1.0, 2.0, 4.0, 8.0]);
        check_power(&z, &dynamic(9, [short, 0.0]));
        check_power(&converted::<Scs209>(&z), &ScsComplex::new(short.into(), w.im.to_scs()));
    };
    check::<0>(1500, property as fn(Source));
}

#[test]
fn exact_results_and_those_beside_them() {
    let property = |mut source: Source| {
        let bits = source.pick(&[5, 24, 64, 150]);
        let root = dynamic(bits, [(); 2].map(|()| f64::from(source.between(-5, 5))));
        let (roots, count) = (source.between(0, 3), source.between(-9, 40));
        let tiny = ScsDyn::new(bits, source.pick(&[0, 0, 1, -3, 9]))
            .mul_pow2(-source.between(bits as i32, 700));
        let mut z = root.powi(1 << roots);
        z.im += &tiny;
        let exponent = ScsDyn::new(bits, count).mul_pow2(-roots);
        check_power(&z, &ScsComplex::new(exponent.clone(), &tiny * source.pick(&[0, 0, 5])));
        check_function("sqrt", &z);
        let whole = ScsComplex::new(ScsDyn::new(bits, count), tiny);
        ["exp2", "exp10"].into_iter().for_each(|name| check_function(name, &whole));
        for z in [
            whole.exp2(),
            whole.exp10(),
            dynamic(bits, [6.0, 8.0]).powi(count),
            dynamic(bits, [1.0, 1.0]).powi(count),
        ] {
            ["log2", "log10"].into_iter().for_each(|name| check_function(name, &z));
        }
    };
    check::<0>(1000, property as fn(Source));
}

/// MPC cannot take these. But where its digits are the same at two wide gaps, they are at any wider one.
#[test]
fn parts_whose_exponents_differ_by_a_hundred_million() {
    let fraction = |part: &ScsDyn| part.mul_pow2(-part.exponent().unwrap_or(0));
    let (mut compared, places) = (0, [-2, -1, 0, 1]);
    for (re, im) in [(1.0, 1.0), (-0.75, 3.0), (2.125, -0.75), (4.5, 3.0), (-1.0, 0.7)] {
        for (re_place, im_place) in places.into_iter().flat_map(|re| places.map(|im| (re, im))) {
            let at = |gap: i32| {
                let z = dynamic(60, [re, im]);
                ScsComplex::new(z.re.mul_pow2(gap * re_place), z.im.mul_pow2(gap * im_place))
            };
            for name in FUNCTIONS {
                check_function(name, &at(200));
                let [near, nearby, far] =
                    [200, 240, 100_000_000].map(|gap| evaluate(name, &at(gap), Some(Round::Up)));
                let parts = |(z, sides): &Rounded<ScsDyn>| {
                    [(fraction(&z.re), sides[0]), (fraction(&z.im), sides[1])]
                };
                let has_huge_angle = far.0.is_nan()
                    && re_place.max(im_place) > 0
                    && !name.starts_with(['a', 'l'])
                    && name != "sqrt";
                assert!(has_huge_angle || !far.0.is_nan(), "{name} {:x}", to_mpc(&at(1)));
                for ((near, nearby), far) in
                    parts(&near).into_iter().zip(parts(&nearby)).zip(parts(&far))
                {
                    if near == nearby && !has_huge_angle {
                        assert_eq!(near, far, "{name} {re} {re_place} {im} {im_place}");
                        compared += 1;
                    }
                }
            }
        }
    }
    assert!(compared > 2000, "{compared}");
}

#[test]
fn inputs_that_broke_other_libraries() {
    let z = |text: &str| text.parse::<ScsComplex<Scs209>>().unwrap();
    let shown = [
        z("-1+1e-70i").sqrt(),
        z("-1e40+i").asinh(),
        z("1+1e-40i").ln(),
        z("1+1e9i").tan(),
        z("1+1e-1000i").acos(),
    ];
    assert_eq!(
        shown.map(|z| format!("{z:.2e}")),
        [
            "5.00e-71+1.00e0i",
            "-9.28e1+1.00e-40i",
            "5.00e-81+1.00e-40i",
            "0.00e0+1.00e0i",
            "1.00e-500-1.00e-500i"
        ]
    );
    assert_eq!(z("1755648").tanh_round(Round::Down).0, ScsComplex::from(Scs209::ONE.next_down()));
    // The cosine of twice the angle decides the side, and the other part underflows.
    assert_eq!(z("1e300+1.5i").tanh_round(Round::NearestEven), (z("1"), [Less, Less]));
    assert_eq!(z("1e300+0.5i").tanh_round(Round::NearestEven), (z("1"), [Greater, Less]));
    // A step may overflow where the result does not.
    let large = ScsComplex::new(Scs209::MAX, Scs209::MAX);
    assert!(
        large / large == z("1")
            && large.sqrt().is_normal()
            && large.ln().is_normal()
            && large.asin().is_normal()
    );
    assert_eq!(z("i").powf(Scs209::MAX), z("1"));
    assert_eq!(z("2+i").powf(-1e300), z("0"));
}

#[test]
fn a_zero_of_a_power_has_the_sign_from_its_side_of_the_axis() {
    for (parts, exponent) in
        [[-4.0, 0.0], [-4.0, -0.0], [4.0, -0.0], [0.0, 2.0], [-0.0, 2.0], [0.0, -2.0]]
            .into_iter()
            .flat_map(|z| [0.5, 2.0, 3.0, -1.0].map(|c| (z, c)))
    {
        let beside = parts.map(|part: f64| if part == 0.0 { 1e-9f64.copysign(part) } else { part });
        let signs = |parts| {
            let power = dynamic(99, parts).powf(exponent);
            [power.re.is_sign_negative(), power.im.is_sign_negative()]
        };
        assert_eq!(signs(parts), signs(beside), "{parts:?} {exponent}");
    }
}

#[test]
fn roots_of_unity() {
    widen_range();
    for (n, k) in (1..=24)
        .flat_map(|n| (0..n).map(move |k| (n, k)))
        .chain([(u32::MAX, 1), (1 << 31, (1 << 30) + 1)])
    {
        let (count, place) = (u64::from(n), i64::from(k));
        let expected = exactly(99, Complex::root_of_unity(n, k));
        let twin = |mode| Dynamic::root_of_unity_round(99, count, place - 3 * i64::from(n), mode);
        assert_parts(
            &expected,
            99,
            Zeros::Unspecified,
            Dynamic::root_of_unity(99, count, place),
            twin,
            ("root_of_unity", &[]),
        );
    }
    assert_eq!(ScsComplex::<Scs209>::root_of_unity(8, 1), ScsComplex::<Scs209>::I.sqrt());
    assert!(Dynamic::root_of_unity(99, 0, 1).is_nan());
}
