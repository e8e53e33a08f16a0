//! Each method against the function of its name.

use scs_elementary::correctly_rounded;

#[test]
fn each_method_is_the_function_of_its_name() {
    macro_rules! compare {
        ($method:ident ($x:ident: R::Value $(, $other:ident: R::Value)*) -> $Output:ty) => {
            compare!($method: $($other: f64 = 2.5),*)
        };
        ($method:ident ($x:ident: R::Value, $other:ident: Integer) -> $Output:ty) => {
            compare!($method: $other: i32 = -3)
        };
        (sin_cos:) => {};
        (ln_gamma:) => {};
        (is_sign_negative:) => {};
        (is_sign_positive:) => {};
        (is_finite:) => {};
        (is_infinite:) => {};
        (is_nan:) => {};
        ($method:ident: $($other:ident: $Type:ident = $value:literal),*) => {{
            #[correctly_rounded]
            fn formula(x: f64 $(, $other: $Type)*) -> f64 {
                x.$method($($other),*)
            }
            for x in [0.625, 1.75, -0.375, -3.25, f64::INFINITY, f64::NEG_INFINITY] {
                let expected = scs::Scs209::from(x).$method($($value.into()),*).to_f64();
                let result = formula(x $(, $value)*);
                assert!(result.to_bits() == expected.to_bits() || result == 0.0 && expected == 0.0 && x.is_finite()
                    || result.is_nan() && expected.is_nan(), "{} at {x}: {result}", stringify!($method));
            }
        }};
    }
    scs_elementary::__formula_method!(each compare);
    compare!(abs:);
    compare!(signum:);
    compare!(min: y: f64 = 0.7);
    compare!(rem_euclid: y: f64 = -0.75);
    compare!(div_euclid: y: f64 = -0.75);

    #[correctly_rounded]
    fn others(x: f64) -> ((f64, f64), (f64, i32), [bool; 5]) {
        (
            x.sin_cos(),
            x.ln_gamma(),
            [
                x.is_sign_negative(),
                x.is_sign_positive(),
                x.is_finite(),
                x.is_infinite(),
                x.is_nan(),
            ],
        )
    }
    for x in [0.625, -0.375, -1.25, -2.75] {
        let classes = [x < 0.0, x > 0.0, true, false, false];
        assert_eq!(others(x), (scs_elementary::sincos(x), scs_elementary::lgamma_r(x), classes));
    }
}
