//! `ScsComplex` with other crates: num-complex's and rug's types, serde, and the num-traits that fit.

#[cfg(feature = "num-complex")]
mod num_complex {
    use crate::ScsComplex;
    use num_complex::Complex;

    impl<T> From<Complex<T>> for ScsComplex<T> {
        fn from(Complex { re, im }: Complex<T>) -> Self {
            Self { re, im }
        }
    }

    impl<T> From<ScsComplex<T>> for Complex<T> {
        fn from(ScsComplex { re, im }: ScsComplex<T>) -> Self {
            Self { re, im }
        }
    }
}

#[cfg(feature = "rug")]
mod rug {
    use crate::ScsComplex;
    use rug::{Complex, Float};

    /// Each part as its own conversion gives it.
    impl<T: for<'a> From<&'a Float>> From<&Complex> for ScsComplex<T> {
        fn from(z: &Complex) -> Self {
            Self::new(z.real().into(), z.imag().into())
        }
    }

    /// Likewise.
    impl<T: for<'a> From<&'a Float>> From<Complex> for ScsComplex<T> {
        fn from(z: Complex) -> Self {
            Self::from(&z)
        }
    }

    /// Exact.
    impl<T: Into<Float>> From<ScsComplex<T>> for Complex {
        fn from(z: ScsComplex<T>) -> Self {
            (z.re.into(), z.im.into()).into()
        }
    }
}

#[cfg(feature = "serde")]
mod serde {
    use crate::ScsComplex;
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    /// As a pair of its parts, like num-complex's type.
    impl<T: Serialize> Serialize for ScsComplex<T> {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            (&self.re, &self.im).serialize(serializer)
        }
    }

    impl<'de, T: Deserialize<'de>> Deserialize<'de> for ScsComplex<T> {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            Deserialize::deserialize(deserializer).map(|(re, im)| Self { re, im })
        }
    }
}

#[cfg(feature = "num-traits")]
mod num_traits {
    use crate::{ComplexPart, Scs, ScsComplex};
    use num_traits::{ConstOne, ConstZero, Inv, MulAdd, MulAddAssign, One, Pow, Zero};

    // An `ScsDyn` has no zero or one, since no precision is ever implied.
    impl<const N: usize, const M: u32> Zero for ScsComplex<Scs<N, M>> {
        fn zero() -> Self {
            Self::ZERO
        }

        fn is_zero(&self) -> bool {
            Self::is_zero(self)
        }
    }

    impl<const N: usize, const M: u32> One for ScsComplex<Scs<N, M>> {
        fn one() -> Self {
            Self::ONE
        }
    }

    impl<const N: usize, const M: u32> ConstZero for ScsComplex<Scs<N, M>> {
        const ZERO: Self = Self::ZERO;
    }

    impl<const N: usize, const M: u32> ConstOne for ScsComplex<Scs<N, M>> {
        const ONE: Self = Self::ONE;
    }

    impl<T: ComplexPart> Inv for ScsComplex<T> {
        type Output = Self;

        fn inv(self) -> Self {
            Self::inv(&self)
        }
    }

    impl<T: ComplexPart> MulAdd for ScsComplex<T> {
        type Output = Self;

        fn mul_add(self, factor: Self, addend: Self) -> Self {
            Self::mul_add(&self, factor, addend)
        }
    }

    impl<T: ComplexPart> MulAddAssign for ScsComplex<T> {
        fn mul_add_assign(&mut self, factor: Self, addend: Self) {
            *self = Self::mul_add(self, factor, addend);
        }
    }

    macro_rules! powers {
        ($($Exponent:ty: $method:ident),*) => {$(
            impl<T: ComplexPart> Pow<$Exponent> for ScsComplex<T> {
                type Output = Self;

                fn pow(self, exponent: $Exponent) -> Self {
                    self.$method(exponent)
                }
            }
        )*};
    }

    powers!(Self: powc, T: powf, f64: powf, i32: powi, u32: powu);
}
