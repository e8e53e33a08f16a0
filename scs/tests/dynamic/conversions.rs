use rug::float::Round as Mpfr;
use rug::{Float, Integer};
use scs::{Round, ScsDyn};
use scs_testing::oracle::{
    Real, assert_rounds_as, assert_rounds_at, decode, is_same, to_mpfr, widen_range,
};
use scs_testing::{Source, check};

#[test]
fn other_types_mix_in_and_come_out() {
    let property = |mut source: Source| {
        widen_range();
        let bits = source.precision(700);
        let (x, fixed, format) =
            (&source.float(bits), source.value::<5, 52>(), source.binary_format());
        let (a, word) = (&ScsDyn::from(x), source.hard_word(64));
        let long = i128::from(word as i64) << source.below(64) | i128::from(source.hard_word(9));
        macro_rules! operands {
            ($($ours:expr => $theirs:expr),*) => {$(
                let (other, y) = ($ours, &Float::with_val(300, $theirs));
                assert_rounds_at(&Real::new(bits, y), bits, ScsDyn::new(bits, other), |mode| ScsDyn::new_round(bits, other, mode), y);
                assert_rounds_at(&Real::new(bits, x * y), bits, other * a, |mode| a.mul_round(other, mode), (x, y));
                assert_rounds_at(&Real::new(bits, x / y), bits, a / other, |mode| a.div_round(other, mode), (x, y));
                for (ours, theirs) in [(other - a, Real::new(bits, y - x)), (other / a, Real::new(bits, y / x))] {
                    assert!(is_same(&ours.to_rug(), &theirs.rounded_dynamic(bits, Round::NearestEven).0), "{x:x} {y:x}");
                }
                assert_eq!(a.partial_cmp(&other), x.partial_cmp(y));
            )*};
        }
        operands!(word => word, word as i8 => word as i8, long => long, f64::from_bits(word) => f64::from_bits(word), fixed => to_mpfr(fixed));

        let exact = Real::new(bits, x);
        assert_rounds_as::<5, 52>(&exact, a.to_scs(), |mode| a.to_scs_round(mode), x);
        assert_rounds_as::<9, 30>(&exact, a.to_scs(), |mode| a.to_scs_round(mode), x);
        for mode in Round::ALL {
            assert!(
                is_same(
                    &decode(format, a.to_bits_in(format, mode)),
                    &exact.rounded_in(format, mode)
                ),
                "{x:x}"
            );
        }
        assert!(
            x.is_nan() || a.to_f64().to_bits() == x.to_f64().to_bits() && a.to_f32() == x.to_f32(),
            "{x:x}"
        );
        let stored = source.bits_in(format);
        assert!(is_same(
            &ScsDyn::from_bits_in(128, format, stored).to_rug(),
            &decode(format, stored)
        ));
        if x.get_exp() < Some(10_000) {
            let (ours, theirs) =
                (a.to_ibig(), x.to_integer_round(Mpfr::Zero).map(|(whole, _)| whole));
            assert_eq!(
                ours.as_ref().map(ToString::to_string),
                theirs.as_ref().map(Integer::to_string)
            );
            assert_eq!(a.to_i128(), theirs.and_then(|whole| whole.to_i128()));
            assert!(ours.is_none_or(|whole| ScsDyn::new(bits, whole) == a.trunc()));
        }
    };
    check::<0>(8000, property as fn(Source));
}
