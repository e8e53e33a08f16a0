//! nalgebra 0.35, num-complex and num-traits.

use nalgebra::{DMatrix, DVector};
use num_complex::Complex;
use num_traits::{Float, FloatConst, Pow};
use scs::{Scs, Scs209, scs};

/// Its condition number is near 10^28 at order 20.
fn hilbert<const N: usize, const M: u32>(order: usize) -> DMatrix<Scs<N, M>> {
    DMatrix::from_fn(order, order, |i, j| Scs::from(i + j + 1).inv())
}

fn decompositions<const N: usize, const M: u32>(a: DMatrix<Scs<N, M>>) {
    let assert_small = |name: &str, residual: Scs<N, M>| {
        assert!(
            residual < Scs::<N, M>::EPSILON * a.norm() * 40.0,
            "{name}: {:.1}",
            residual / Scs::EPSILON
        );
    };
    let b = &a * DVector::repeat(a.nrows(), Scs::ONE);
    let x = a.clone().lu().solve(&b).unwrap();
    assert_small("LU", (&a * &x - b).norm() / x.norm());
    let (q, r) = a.clone().qr().unpack();
    assert_small("QR", (q * r - &a).norm());
    let l = a.clone().cholesky().unwrap().unpack();
    assert_small("Cholesky", (&l * l.transpose() - &a).norm());
    let eigen = a.clone().symmetric_eigen();
    assert!(eigen.eigenvalues.iter().all(|&value| value > 0.0));
    assert_small("eigenvalues", (eigen.recompose() - &a).norm());
    assert_small("SVD", (a.clone().svd(true, true).recompose().unwrap() - &a).norm());
}

#[test]
fn nalgebra_reaches_residuals_near_epsilon() {
    decompositions(hilbert::<5, 52>(20));
    decompositions(hilbert::<5, 52>(35));
    decompositions(hilbert::<3, 52>(14));
}

#[test]
fn nalgebra_converts_matrices() {
    let doubles = DMatrix::from_fn(2, 2, |i, j| 0.1 + (i + j) as f64);
    assert_eq!(doubles.clone().cast::<Scs209>().cast::<Scs<3, 52>>().cast::<f64>(), doubles);
}

#[test]
fn the_field_traits_agree_with_f64() {
    fn values<T: nalgebra::RealField + Copy>(x: T, y: T) -> Vec<Option<T>> {
        let truth = |is_true| if is_true { T::one() } else { T::zero() };
        let mut lanes = T::splat(x.extract(0));
        lanes.replace(0, y.extract(0));
        let plain = [
            T::from_real(x),
            x.real(),
            x.imaginary(),
            x.conjugate(),
            x.modulus(),
            x.modulus_squared(),
            x.norm1(),
            x.argument(),
            x.to_exp().0,
            x.to_exp().1,
            x.scale(y),
            x.unscale(y),
            x.powc(y),
            lanes,
            x.select(false, y),
            truth(x.is_finite()),
            truth(x.is_sign_positive()),
            truth(x.is_sign_negative()),
            truth(T::min_value() < Some(x) && Some(x) < T::max_value()),
        ];
        plain.map(Some).into_iter().chain([x.try_sqrt()]).collect()
    }
    for x in [-1.5, 2.25] {
        let ours =
            values::<Scs209>(x.into(), 2.into()).into_iter().map(|value| value.map(Scs::to_f64));
        assert_eq!(ours.collect::<Vec<_>>(), values(x, 2.0));
    }
    assert_eq!(nalgebra::try_convert::<Scs209, f64>(scs!(0.1)), Some(0.1));
}

#[test]
fn complex_functions() {
    let z: Complex<Scs209> = Complex::new(scs!(-1.3), scs!(0.7));
    let assert_near = |a: Complex<Scs209>, b: Complex<Scs209>| {
        assert!((a - b).norm() < Scs209::EPSILON * 20.0, "{a} {b}")
    };
    assert_near(z.sqrt() * z.sqrt(), z);
    assert_near(z.ln().exp(), z);
    assert_near(z.powf(scs!(3)), z.powi(3));
    assert_near(z.powc(z), (z * z.ln()).exp());
    assert_near((Complex::<Scs209>::i() * Scs209::PI).exp(), -Complex::from(Scs209::ONE));
}

#[test]
fn the_float_trait_is_the_formats_own() {
    fn values<T: Float + FloatConst>() -> Vec<T> {
        let (x, y) = (T::from(0.3).unwrap(), T::from(1.7).unwrap());
        let unary = [
            T::sqrt,
            T::cbrt,
            T::exp,
            T::exp2,
            T::exp_m1,
            T::ln,
            T::log2,
            T::log10,
            T::ln_1p,
            T::sin,
            T::cos,
            T::tan,
            T::asin,
            T::acos,
            T::atan,
            T::sinh,
            T::cosh,
            T::tanh,
            T::asinh,
            T::atanh,
            T::to_degrees,
            T::to_radians,
            T::recip,
            T::ceil,
        ];
        let binary = [T::powf, T::log, T::hypot, T::atan2, T::abs_sub, T::min, T::max];
        let constants = [
            T::E(),
            T::PI(),
            T::TAU(),
            T::LN_2(),
            T::LN_10(),
            T::LOG2_E(),
            T::LOG10_E(),
            T::LOG2_10(),
            T::LOG10_2(),
            T::SQRT_2(),
            T::FRAC_1_SQRT_2(),
            T::FRAC_1_PI(),
            T::FRAC_2_PI(),
            T::FRAC_2_SQRT_PI(),
            T::FRAC_PI_2(),
            T::FRAC_PI_3(),
            T::FRAC_PI_4(),
            T::FRAC_PI_6(),
            T::FRAC_PI_8(),
        ];
        [&unary.map(|f| f(x))[..], &binary.map(|f| f(y, x)), &constants, &[y.acosh(), x.powi(-3)]]
            .concat()
    }
    for (ours, double) in values::<Scs209>().into_iter().zip(values::<f64>()) {
        assert!((ours / double - 1.0).abs() < 1e-15, "{ours} {double}");
    }
    assert_eq!(<Scs209 as Float>::epsilon(), Scs209::EPSILON);
    let three = Scs209::from(-3);
    assert_eq!(
        [three.pow(3u8), three.pow(&3u64), (&three).pow(3.0), three.pow(-three)],
        [-27.0; 4]
    );
    assert_eq!(Float::integer_decode(three), (3 << 62, -62, -1));
    assert_eq!(
        [Scs209::MAX, Scs209::MIN_POSITIVE].map(Float::integer_decode),
        [(u64::MAX, i16::MAX, 1), (0, i16::MIN, 1)]
    );
}
