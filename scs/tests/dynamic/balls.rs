//! The run-time ball: it holds every member's image, and little more.

use crate::functions::argument;
use rug::Float;
use scs::__private::{Algebraic, Angular, DynBall, Exponential, ScalarBall, Size};
use scs_testing::oracle::{Real, widen_range};
use scs_testing::{Source, check, reference};

/// A ball, and its middle and its ends as MPFR's floats.
struct Operand {
    ball: DynBall,
    members: [Float; 3],
}

fn as_float(size: Size) -> Float {
    let exponent = size.exponent().clamp(-1 << 30, 1 << 30);
    Float::with_val(53, size.scaled(1.0, -exponent).to_f64()) << exponent as i32
}

/// Exact, or with a radius from far below an ulp to above the middle.
fn operand(source: &mut Source, bits: u32) -> Operand {
    let middle = argument(source, bits);
    let Some(exponent @ -3000..24) = middle.get_exp() else { return operand(source, bits) };
    let (accuracy, fraction) =
        (source.between(-2, bits as i32 + 60), source.pick(&[0.0, 0.6, 0.99]));
    let ball =
        DynBall::new(&middle, bits).widened(Size::new(fraction, (exponent - accuracy).into()));
    let member = |side: f64| {
        Float::with_val(
            bits + 200,
            &middle + &(Float::with_val(53, fraction * side) << (exponent - accuracy)),
        )
    };
    Operand { members: [0.0, -1.0, 1.0].map(member), ball }
}

/// Returns how far out the images lie, as a share of the radius.
#[track_caller]
fn assert_encloses(name: &str, ball: &DynBall, images: impl Iterator<Item = Real>) -> f64 {
    if !ball.radius().is_finite() || ball.size().exponent().abs() > 1 << 28 {
        return 0.0;
    }
    let (middle, radius) = (ball.middle().to_rug(), as_float(ball.radius()));
    let share = |image: Real| {
        // The reference is within two of its own ulps.
        let slack = image.stand_in().clone().abs() >> (image.stand_in().prec() - 2);
        let distance = Float::with_val(53, image.stand_in() - &middle).abs() - slack;
        assert!(
            distance <= radius,
            "{name}: an image is {distance:x} from the middle of {middle:x} ± {radius:x}"
        );
        if distance <= 0 { 0.0 } else { (distance / &radius).to_f64() }
    };
    images.map(share).fold(0.0, f64::max)
}

/// Each operation's name, and how much of its radius this case uses.
fn shares(source: &mut Source, most_bits: u32) -> Vec<(&'static str, f64)> {
    widen_range();
    let bits = source.precision(most_bits).max(64);
    let (Operand { ball: a, members: xs }, Operand { ball: b, members: ys }) =
        (operand(source, bits), operand(source, bits));
    let (mut shares, fine) = (Vec::new(), 3 * bits + 7000);
    macro_rules! binary {
        ($($name:ident |$x:ident, $y:ident| $image:expr;)*) => {$(
            let images = xs.iter().flat_map(|$x| ys.iter().map(move |$y| Real::new(fine, $image)));
            shares.push((stringify!($name), assert_encloses(stringify!($name), &a.$name(&b), images)));
        )*};
    }
    binary! { add |x, y| x + y; sub |x, y| x - y; mul |x, y| x * y; div |x, y| x / y; atan2 |x, y| x.atan2_ref(y); }
    macro_rules! unary {
        ($($name:ident)*) => {$(
            let ball = a.$name();
            let fine = ball.accuracy().clamp(0, 4 * i64::from(bits)) as u32 + 64;
            let images = xs.iter().map(|x| reference::unary(stringify!($name), fine, x));
            shares.push((stringify!($name), assert_encloses(stringify!($name), &ball, images)));
        )*};
    }
    unary!(sqrt cbrt exp exp_m1 ln ln_1p sin cos tan sin_pi);
    if bits < 400 {
        unary!(erf erfc gamma ln_abs_gamma);
    }
    shares
}

#[test]
fn every_member_has_its_image_inside() {
    let property = |mut source: Source| drop(shares(&mut source, 1200));
    check::<0>(1500, property as fn(Source));
}

/// So a bound that is half as large would fail the test above.
#[test]
fn the_slopes_are_true_ones() {
    let mut source = Source(5);
    let all = Vec::from_iter((0..100).flat_map(|_| shares(&mut source, 200)));
    for name in [
        "add", "mul", "div", "atan2", "sqrt", "exp", "exp_m1", "ln", "ln_1p", "sin", "cos", "tan",
        "sin_pi",
    ] {
        assert!(all.iter().any(|&(own, share)| own == name && share > 0.9), "{name}");
    }
}

#[test]
fn it_is_exact_where_it_can_be_and_recovers_from_any_cancellation() {
    let (three, tiny) = (DynBall::new(3, 2000), DynBall::power_of_two(-1500));
    assert!(
        three.pow_word(1000).div(&three.pow_word(999)).is_exact() && three.sub(&three).is_zero()
    );
    let rest = three.inv().add(&tiny).sub(&three.inv());
    for result in [rest.inv(), rest.sqrt(), rest.ln()] {
        assert!(result.accuracy() > 490, "{result:?}");
    }
    // Its exponent is far beyond a float's.
    let x = DynBall::new(1u64 << 40, 200);
    assert!(x.exp().ln().sub(&x).size().exponent() < -140);
}
