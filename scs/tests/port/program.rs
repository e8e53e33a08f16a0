fn parsed(text: &str) -> Real {
    text.parse().unwrap()
}

#[scs::real(Real)]
const OUTER: Real = -(0.1 + 0.2) * 3.0;

struct Spring(Real);

#[scs::real(Real)]
impl Spring {
    const STIFFNESS: Real = OUTER * OUTER;

    fn force(&self) -> Real {
        -Self::STIFFNESS * (self.0 - 0.7)
    }
}

#[scs::real(Real)]
mod inline {
    use super::{OUTER, Real, Spring, parsed};

    struct Body {
        mass: Real,
    }

    const STEPS: usize = 3 * 4;
    const SOLAR: Real = 4.0 * Real::PI * Real::PI;
    static BODIES: [Body; 2] = [Body { mass: SOLAR * SOLAR }, Body { mass: -SOLAR % 7.0 }];
    const WEIGHTS: [Real; 2] = [1.0 / 6.0, STEPS as Real / u64::MAX as Real];
    const COUNT: usize = (SOLAR / 0.1) as usize;

    const fn halve_until(limit: Real, body: &Body) -> Real {
        let (mut x, mut count): (Real, usize) = (body.mass * body.mass, 0);
        while x >= limit && limit != 0.0 && count < STEPS * 9 {
            x /= 2.0;
            count += 1;
        }
        let rest = x.abs() - limit;
        -rest
    }

    #[test]
    fn literals_are_rounded_once() {
        let promoted: &'static [Real] = &[0.3, -1_0.5e-3, 2., 1e30];
        assert_eq!(promoted, ["0.3", "-0.0105", "2", "1e30"].map(parsed));
        assert!((-0.0).is_sign_negative());
        assert_eq!(-2.0.powi(2), parsed("-4"));
        assert_eq!(2.0.sqrt(), Real::SQRT_2);
    }

    #[test]
    fn constants_compute_as_other_code_does() {
        let [solar, tenth, fifth] = [4.0 * Real::PI * Real::PI, parsed("0.1"), parsed("0.2")];
        assert_eq!(OUTER, -(tenth + fifth) * parsed("3"));
        assert_eq!([BODIES[0].mass, BODIES[1].mass], [solar * solar, -solar % 7.0]);
        assert_eq!(WEIGHTS, [parsed("6").recip(), 12.0 / parsed("18446744073709551615")]);
        assert_eq!([0u8; COUNT].len(), 394);
        assert_eq!(const { halve_until(1.0, &Body { mass: 3.0 }) }, parsed("0.4375"));
        assert_eq!(Spring(1.0).force(), -(OUTER * OUTER) * (1.0 - parsed("0.7")));
    }

    #[test]
    #[allow(clippy::unnecessary_cast)]
    fn casts_are_those_of_a_primitive_float() {
        enum Side {
            Right = 7,
        }
        let x = -300.7;
        assert_eq!((x as i32, x as i8, x as u64, Real::NAN as i64, 2.9 as usize), (-300, -128, 0, 0, 2));
        assert_eq!((x as f32, x as Real, 0.5f64 as Real), (-300.7f32, x, 0.5));
        assert_eq!((Side::Right as u8, true as i32, 'a' as u32, 0xff_ffff_ffff as u64 >> 39), (7, 1, 97, 1));
        assert_eq!((1..4).map(|k| (k * k) as Real).sum::<Real>(), 14.0);
        assert_eq!(u128::MAX as Real / 4.0, parsed("340282366920938463463374607431768211455") / 4.0);
    }

    #[test]
    fn macros_take_rewritten_arguments() {
        macro_rules! own_syntax {
            ($pair:ident => $value:expr) => {
                $pair.0.1 * $value + 0.3
            };
        }
        thread_local!(static KEPT: Real = const { 0.3 });
        let (pair, x) = (((1, 2.0), 3), parsed("0.3"));
        assert_eq!(vec![0.3; 2], [x, x]);
        assert_eq!(format!("{} {value}", 0.3, value = 3 as Real), "0.3 3");
        assert_eq!(own_syntax!(pair => 0.3), 2.0 * x + x);
        assert_eq!(KEPT.with(|kept| *kept), x);
        assert!(matches!((0.3, 0.5f64), (y, 0.0..=1.0) if y == 0.3 && y == x));
        assert_eq!(concat!(0.3, stringify!(0.5)), "0.30.5");
        let panic = std::panic::catch_unwind(|| assert!(x > 0.5)).unwrap_err();
        assert_eq!(panic.downcast_ref::<&str>(), Some(&"assertion failed: x > 0.5"));
    }

    #[test]
    fn other_floats_are_left_alone() {
        #[scs::real(f32)]
        fn inner() -> f32 {
            0.3
        }
        let (nested, tenth) = (((0, 0.25f64), 1), 0.1f64);
        assert_eq!((nested.0.1, tenth.to_bits(), inner()), (1f64 / 4f64, 0x3fb9_9999_9999_999a, 0.3f32));
        assert_eq!(scs::Scs105::from_str_radix("0.3", 10).unwrap(), { let x: scs::Scs105 = scs::scs!(0.3); x });
        let side = match (tenth, parsed("0.3")) {
            (0.0..=1.0, x) if x == 0.3 => 1,
            _ => 0,
        };
        assert_eq!(side, 1);
    }

    #[test]
    fn constant_arithmetic_lives_for_ever_behind_a_reference() {
        struct Tableau {
            rows: &'static [&'static [Real]],
            weights: &'static [(usize, Real)],
        }
        fn tableau() -> Tableau {
            Tableau { rows: &[&[1.0 / 6.0, -SOLAR * 0.5], &[2 as Real / Real::PI]], weights: &[(1, (1.0 + 2.0) / 7.0)] }
        }
        let six = parsed("6");
        assert_eq!(tableau().rows, [&[six.recip(), -SOLAR / 2.0][..], &[2.0 / Real::PI]]);
        assert_eq!(tableau().weights, [(1, 3.0 / (six + 1.0))]);
    }

    #[test]
    fn constants_convert_angles_as_other_code_does() {
        const ANGLES: [Real; 5] = [30.0.to_radians(), (-1e-9 / 7.0).to_radians(), 1.0.to_degrees(), -SOLAR.to_degrees(), 0.0.to_radians()];
        let [small, solar] = [parsed("-1e-9") / 7.0, SOLAR];
        assert_eq!(ANGLES, [parsed("30").to_radians(), small.to_radians(), parsed("1").to_degrees(), -solar.to_degrees(), 0.0]);
    }

    #[test]
    #[allow(clippy::legacy_numeric_constants)]
    fn limits_of_f64_take_the_type_that_is_wanted() {
        const LARGEST: Real = std::f64::MAX;
        fn missing() -> Real {
            f64::NAN
        }
        let values = [parsed("3"), parsed("-0.3")];
        let (mut body, least) = (Body { mass: std::f64::MIN }, values.iter().fold(f64::INFINITY, |a, &b| a.min(b)));
        let mut most = std::f64::MIN;
        let mut best = std::f64::MAX;
        for x in values {
            most = most.max(x);
            if x < best {
                best = x;
            }
        }
        assert_eq!([LARGEST, body.mass, least, most, best], [Real::MAX, Real::MIN, -0.3, 3.0, -0.3]);
        body.mass = core::f64::EPSILON;
        assert!(body.mass == Real::EPSILON && missing().is_nan() && best.min(std::f64::MAX) == best);

        // These are still `f64`s.
        let (typed, tiny): (f64, _) = (std::f64::MAX, std::f64::EPSILON);
        let mut limit = f64::MAX;
        assert!(limit.to_bits() == typed.to_bits() && tiny.sqrt() < 1f64);
        limit = [2f64].iter().fold(f64::MAX, |a, b| a.abs().min(*b));
        assert_eq!(format!("{limit} {:?}", Some(f64::EPSILON)), "2 Some(2.220446049250313e-16)");
    }

    #[test]
    fn a_real_may_have_a_constants_name() {
        const PI: Real = Real::PI;
        const TAU: Real = PI + PI;
        const E: usize = 2;
        assert_eq!(TAU / E as Real * PI.cos(), -PI);
    }
}
