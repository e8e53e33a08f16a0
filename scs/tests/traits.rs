//! The adapters, used as generic code would use them.

use num_traits::{
    AsPrimitive, Bounded, Euclid, FromPrimitive, Inv, MulAdd, Num, NumAssignRef, NumCast, Signed,
    ToPrimitive,
};
use quickcheck::{Arbitrary, Gen};
use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};
use scs::{Scs105, Scs209, scs};

type Real = Scs209;

#[test]
fn f64_works_on_either_side() {
    let mut x: Real = scs!(3);
    assert_eq!([x + 0.5, 0.5 - x, 2.0 * x, x / 4.0, 7.0 % x], [3.5, -2.5, 6.0, 0.75, 1.0]);
    x *= 2.0;
    assert!(
        x > 5.5 && 6.5 > x && 6.0 == x && x.next_up() != 6.0 && x.partial_cmp(&f64::NAN).is_none()
    );
}

#[test]
fn sums_products_and_default() {
    let values = [2, 3, 7].map(<Real as From<i32>>::from);
    assert_eq!(
        [values.iter().sum::<Real>(), values.iter().product(), Real::default()],
        [12.0, 42.0, 0.0]
    );
    assert!(values[..0].iter().sum::<Real>().is_sign_negative());
}

#[test]
fn generic_arithmetic_agrees_with_f64() {
    fn work<T>() -> Vec<Option<f64>>
    where
        T: Num
            + NumAssignRef
            + Signed
            + Euclid
            + Inv<Output = T>
            + MulAdd<Output = T>
            + FromPrimitive
            + ToPrimitive
            + Copy,
    {
        let (a, b) = (T::from_str_radix("-7.5", 10).ok().unwrap(), T::from_u8(2).unwrap());
        let results = [
            a.abs(),
            a.signum(),
            a.abs_sub(&b),
            b.abs_sub(&a),
            a.div_euclid(&b),
            a.rem_euclid(&b),
            b.inv(),
            T::from_u8(a.is_negative() as u8 + 2 * a.is_positive() as u8 + 4 * a.is_zero() as u8)
                .unwrap(),
        ];
        results.into_iter().chain([a.mul_add(b, T::one()), T::zero()]).map(|x| x.to_f64()).collect()
    }
    assert_eq!(work::<Real>(), work::<f64>());
    assert_eq!([<Real as Bounded>::min_value(), Bounded::max_value()], [Real::MIN, Real::MAX]);
    let mut x: Real = Inv::inv(&scs!(4));
    num_traits::MulAddAssign::mul_add_assign(&mut x, scs!(8), scs!(3));
    assert_eq!(AsPrimitive::<f32>::as_(x), 5.0);
    assert!(num_traits::float::TotalOrder::total_cmp(&Real::NEG_ZERO, &Real::ZERO).is_lt());
}

#[test]
fn no_conversion_passes_through_a_narrower_type() {
    assert_eq!(
        <Real as FromPrimitive>::from_f64(0.1).and_then(|x| ToPrimitive::to_f64(&x)),
        Some(0.1)
    );
    assert_eq!(
        <Real as FromPrimitive>::from_u128(u128::MAX).and_then(|x| ToPrimitive::to_u128(&x)),
        Some(u128::MAX)
    );
    let above_a_tie: Real = scs!("0x1.000001000000000000001p0");
    assert_eq!(ToPrimitive::to_f32(&above_a_tie), Some(1f32.next_up()));
    assert_eq!(<Real as NumCast>::from(u128::MAX).and_then(Real::to_u128), Some(u128::MAX));
    assert_eq!(<Real as NumCast>::from(i64::MIN + 1).and_then(Real::to_i64), Some(i64::MIN + 1));
    assert_eq!([0.1, -1e300].map(|x| <Real as NumCast>::from(x).unwrap()), [0.1, -1e300]);
    for double in [-3.9, 300.0, f64::NAN, f64::NEG_INFINITY] {
        let x: Real = double.as_();
        assert_eq!((x.as_(), x.as_()), (double as i8, double as u8));
    }
    assert_eq!(AsPrimitive::<Scs105>::as_(above_a_tie), above_a_tie.cast::<3, 52>());
}

#[test]
fn num_cast_keeps_its_own_format_whole() {
    let values: [Real; 5] = [scs!(0.1), scs!(1e400), scs!(-1e-400), Real::MAX, Real::NEG_ZERO];
    for x in values {
        assert!(<Real as NumCast>::from(x).unwrap().total_cmp(&x).is_eq());
    }
    assert_eq!(<Real as NumCast>::from(std::num::Wrapping(u64::MAX)), Some(u64::MAX.into()));
    // `ToPrimitive` shows 1 for both.
    assert_eq!([Real::ONE, Real::ONE + 1e-25].map(<Scs105 as NumCast>::from), [None; 2]);
}

#[test]
fn approximate_equality() {
    let (one, below) = (Real::ONE, Real::ONE.next_down());
    approx::assert_relative_eq!(
        one * 1e40,
        one.next_up() * 1e40,
        max_relative = Real::EPSILON * 2.0
    );
    approx::assert_relative_ne!(one, one + 1e-50);
    approx::assert_relative_ne!(one * 1e-80, one * 2e-80);
    approx::assert_relative_ne!(Scs105::ONE * 1e-40, Scs105::ONE * 2e-40);
    approx_05::assert_abs_diff_eq!(one, one.next_up());
    approx_05::assert_relative_ne!(Real::INFINITY, Real::MAX);
    approx::assert_ulps_eq!(below, one.next_up(), epsilon = Real::ZERO, max_ulps = 2);
    approx::assert_ulps_ne!(below, one.next_up(), epsilon = Real::ZERO, max_ulps = 1);
    approx::assert_ulps_ne!(one, -one, max_ulps = u32::MAX);
    approx::assert_ulps_ne!(Real::MAX, one, max_ulps = u32::MAX);
}

#[test]
fn random_values_are_uniform_in_every_digit() {
    let mut rng = SmallRng::seed_from_u64(1);
    let values: Vec<Real> = (0..4000).map(|_| rng.random()).collect();
    assert!(values.iter().all(|&x| (Real::ZERO..Real::ONE).contains(&x)));
    for (digit, bit) in (0..5).flat_map(|digit| [(digit, 0), (digit, 51)]) {
        let ones = values.iter().filter(|x| x.digits()[digit] >> bit & 1 == 1).count();
        assert!((1850..2150).contains(&ones), "{ones}");
    }
    let range = scs!(-1)..scs!(3);
    let mean = (0..4000).map(|_| rng.random_range::<Real, _>(range.clone())).sum::<Real>() / 4000.0;
    assert!((mean - 1.0).abs() < 0.1);
    assert!((0..100).all(|_| rng.random_range(Real::ONE..Real::ONE.next_up()) == 1.0));
    assert!(rand::distr::Uniform::new(Real::ONE, Real::ONE).is_err());
}

#[test]
fn samples_of_any_range_are_uniform_to_the_last_bit() {
    let (mut rng, least, one) = (SmallRng::seed_from_u64(2), Real::MIN_POSITIVE, Real::ONE);
    let step = one.next_up() - one;
    for (low, high) in [
        (-one, one),
        (least, least * 1.5),
        (-least * 3.0, -least),
        (one, one + step * 4.0),
        (-one * 1e30, one),
        (Real::MAX / 2.0, Real::MAX),
    ] {
        let values: Vec<Real> = (0..4000).map(|_| rng.random_range(low..high)).collect();
        assert!(values.iter().all(|x| (low..high).contains(x)));
        let middle = scs::dot(&[low, high], &[one / 2.0; 2]);
        let odd = values.iter().filter(|x| x.digits()[4] & 1 == 1).count();
        let lower = values.iter().filter(|&&x| x < middle).count();
        assert!([odd, lower].iter().all(|n| (1850..2150).contains(n)), "{low}: {odd} {lower}");
    }
    let ends =
        (0..100).filter(|_| rng.random_range(Real::MAX.next_down()..=Real::MAX) == Real::MAX);
    assert!((30..70).contains(&ends.count()));
}

/// Gives one word for ever.
struct Stuck(u64);

impl rand::TryRng for Stuck {
    type Error = std::convert::Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Self::Error> {
        Ok(self.0 as u32)
    }

    fn try_next_u64(&mut self) -> Result<u64, Self::Error> {
        Ok(self.0)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Self::Error> {
        bytes.fill(self.0 as u8);
        Ok(())
    }
}

#[test]
fn random_values_keep_to_their_intervals_at_the_ends() {
    use rand::distr::{Distribution, Open01, OpenClosed01, StandardUniform, Uniform};
    fn ends(distribution: impl Distribution<Real>) -> [Real; 2] {
        [0, u64::MAX].map(|word| distribution.sample(&mut Stuck(word)))
    }
    let (zero, one) = (Real::ZERO, Real::ONE);
    assert_eq!(ends(StandardUniform), [zero, one.next_down()]);
    assert_eq!(ends(Open01), [Real::MIN_POSITIVE, one.next_down()]);
    assert_eq!(ends(OpenClosed01), [Real::MIN_POSITIVE, one]);
    assert_eq!(ends(Uniform::new_inclusive(one, one + one).unwrap()), [1.0, 2.0]);
    assert_eq!(ends(Uniform::new(one, one + one).unwrap()), [one, (one + one).next_down()]);
    assert!(ends(Uniform::new(zero, one).unwrap())[0].is_sign_positive());
    assert_eq!(Uniform::new(Real::MIN, Real::MAX), Err(rand::distr::uniform::Error::NonFinite));
}

#[test]
fn arbitrary_values_are_valid_varied_and_shrink_to_an_end() {
    let mut generator = Gen::from_size_and_seed(100, 1);
    let values: Vec<Real> = (0..3000).map(|_| Real::arbitrary(&mut generator)).collect();
    assert!(values.iter().any(|x| x.is_nan()) && values.iter().any(|x| x.digits()[3] == 1 << 51));
    for &value in values.iter().filter(|x| x.is_normal()) {
        assert_eq!(
            Real::from_digits(value.is_sign_negative(), value.index(), value.digits()),
            Some(value)
        );
        let smallest = std::iter::successors(Some(value), |x| x.shrink().find(|x| !x.is_integer()))
            .last()
            .unwrap();
        assert!(value.is_integer() || smallest.digits().iter().sum::<u64>() <= 2, "{smallest:x}");
    }
}

#[test]
fn shrinking_takes_hundreds_of_calls() {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
    static CALLS: AtomicUsize = AtomicUsize::new(0);
    fn square_is_finite(x: Real) -> bool {
        CALLS.fetch_add(1, Relaxed);
        !x.is_finite() || x.square().is_finite()
    }
    let simplest =
        format!("{:?}", Real::ONE.mul_pow2((Real::MAX_EXP as u32).div_ceil(104) as i32 * 52));
    for seed in 0..20 {
        CALLS.store(0, Relaxed);
        let failure = quickcheck::QuickCheck::new()
            .rng(Gen::from_size_and_seed(100, seed))
            .tests(1000)
            .quicktest(square_is_finite as fn(Real) -> bool)
            .unwrap_err();
        assert!(format!("{failure:?}").contains(&simplest), "{failure:?}");
        assert!(CALLS.load(Relaxed) < 1000, "{CALLS:?}");
    }
}
