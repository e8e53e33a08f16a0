//! What MPC cannot judge: operands, text, other crates and memory.

use crate::{Dynamic, dynamic};
use num_complex::Complex;
use num_traits::{Inv, MulAdd, One, Pow, Zero};
use scs::{ParseErrorKind, Round, Scs, Scs209, ScsComplex, ScsDyn};
use std::hint::black_box;

type Fixed = ScsComplex<Scs209>;

fn fixed(re: f64, im: f64) -> Fixed {
    ScsComplex::new(re.into(), im.into())
}

#[test]
fn reals_mix_in_on_either_side() {
    let (z, five) = (fixed(3.0, 4.0), Scs209::from(5));
    assert_eq!(
        [z + 1, 1 - z, 2u64 * z, z / 0.5, 25 / z, five * z],
        [(4.0, 4.0), (-2.0, -4.0), (6.0, 8.0), (6.0, 8.0), (3.0, -4.0), (15.0, 20.0)]
            .map(|(re, im)| fixed(re, im))
    );
    assert_eq!((z * 2).norm(), 10.0);
    // A real has no imaginary part, not even a zero that could change a sign or meet an infinity.
    assert!(
        (fixed(1.0, -0.0) + 1).im.is_sign_negative()
            && (1i32 - fixed(2.0, 0.0)).im.is_sign_negative()
    );
    assert_eq!(fixed(f64::INFINITY, 1.0) * 2, fixed(f64::INFINITY, 2.0));
    assert!(fixed(2.0, 0.0).inv().im.is_sign_negative() && fixed(0.0, 0.0).inv().re.is_infinite());
    let mut total: Fixed = [z, z].iter().sum();
    total *= [z, z.conj()].into_iter().product::<Fixed>();
    assert_eq!(total, fixed(150.0, 200.0));

    let (short, long) = (dynamic(10, [3.0, 4.0]), ScsDyn::new(99, 7));
    assert_eq!(
        [&short * 0.1, 1 / &short, short.powi(3), &long - &short, short.powf(&long)]
            .map(|z| z.im.precision()),
        [10, 10, 10, 99, 99]
    );
}

#[test]
fn text_is_num_complexs() {
    for (re, im) in
        [(1.5, 2.0), (-1e-7, -0.25), (0.0, -0.0), (-0.0, f64::NAN), (f64::NEG_INFINITY, 1e21)]
    {
        let theirs = Complex::new(re, im);
        let ours: Fixed = theirs.to_string().parse().unwrap();
        macro_rules! check {
            ($($form:literal)*) => {$(assert_eq!(format!($form, ours), format!($form, theirs));)*};
        }
        check!("{}" "{:+}" "{:e}" "{:.3}" "{:+.2E}");
        assert_eq!(format!("{ours:60}"), format!("{:>60}", theirs.to_string()));
    }
    for text in [
        "1+2i",
        "1 - 2j",
        "-2i+1",
        "i",
        "-i",
        "+i",
        "3",
        "1e+2-5E-1i",
        "1 + -2i",
        "2.5i",
        "1-i",
        "inf-infi",
    ] {
        let Complex { re, im } = text.parse().unwrap();
        assert_eq!(text.parse(), Ok(fixed(re, im)), "{text}");
        assert_eq!(Dynamic::parse(9, text), Ok(dynamic(9, [re, im])), "{text}");
    }
    assert!("1-0i".parse::<Fixed>().unwrap().im.is_sign_negative());
    for (text, kind, position) in [
        ("", ParseErrorKind::Empty, 0),
        ("1+2", ParseErrorKind::RepeatedPart, 2),
        ("i - 2j", ParseErrorKind::RepeatedPart, 4),
        ("1 + 2,5i", ParseErrorKind::Comma, 5),
        ("1+", ParseErrorKind::MissingDigits, 2),
    ] {
        let error = text.parse::<Fixed>().unwrap_err();
        assert_eq!((error.kind(), error.position()), (kind, position), "{text}");
    }
}

#[test]
fn other_crates() {
    let z = fixed(3.0, -4.0);
    assert_eq!(Fixed::from(Complex::from(z) * Complex::i()), z * Fixed::I);
    assert_eq!(Fixed::from(rug::Complex::from(z).square()), z.pow(2));
    assert_eq!(MulAdd::mul_add(Inv::inv(Fixed::I), Fixed::one(), Fixed::zero()), -Fixed::I);
    // Format version 1.
    let (json, bytes) = (r#"["3.0","-4.0"]"#, b"\x06\x12\x02\0\0\0\xc0\x06\x13\x03\0\0\0\x80");
    assert_eq!(
        (&*serde_json::to_string(&z).unwrap(), &postcard::to_allocvec(&z).unwrap()[..]),
        (json, &bytes[..])
    );
    assert_eq!((serde_json::from_str(json).unwrap(), postcard::from_bytes(bytes).unwrap()), (z, z));
}

#[test]
fn arithmetic_on_an_scs_does_not_allocate() {
    fn run<const N: usize>() {
        let z = ScsComplex::new(Scs::<N, 52>::PI, Scs::E);
        for w in
            [z, z.conj(), ScsComplex::I, ScsComplex::new(Scs::ONE, Scs::EPSILON.mul_pow2(-100_000))]
        {
            let (norm, arg) = w.to_polar();
            let _ = black_box([
                z * w + 1,
                z.div_round(w, Round::Up).0,
                3 / w,
                w.square().mul_add(z, z),
                ScsComplex::from_polar(norm, arg),
            ]);
            let _ = black_box((
                w.norm_sqr(),
                ScsComplex::sum(&[z, w]),
                ScsComplex::dot(&[z, w], &[w, -z]),
            ));
        }
    }
    assert_eq!(allocation_counter::measure(run::<5>).count_total, 0);
    assert_eq!(allocation_counter::measure(run::<20>).count_total, 0);
}
