//! Intervals under `#[scs::real]`: literals, casts and `const` arithmetic.
//!
//! The operators reach their ends through a trait, which a `const fn` cannot. So these take the hull of all four
//! corners, on `Scs` ends. Ends of `f64` go through `Scs105`.

#![allow(missing_docs, clippy::should_implement_trait)]

use super::Decoration::{self, Com};
use super::Interval;
use crate::Round::{self, Down, Up};
use core::marker::PhantomData;
use scs::__private::{
    As, Ported, Primitive, round_big_endian, round_literal, to_degrees_round, to_radians_round,
};
use scs::{Scs, Scs105};

/// What the attribute calls, for intervals with these ends.
pub struct ConstInterval<T>(PhantomData<T>);

impl<const N: usize, const M: u32> Ported for Interval<Scs<N, M>> {
    type Of = ConstInterval<Scs<N, M>>;
}

impl Ported for Interval<f64> {
    type Of = ConstInterval<f64>;
}

#[derive(Clone, Copy)]
enum Operator {
    Mul,
    Div,
}

impl Operator {
    /// It is NaN only for `0/0` and `∞/∞`, where the other corners hold the limits.
    const fn at<const N: usize, const M: u32>(
        self,
        a: Scs<N, M>,
        b: Scs<N, M>,
        mode: Round,
    ) -> Scs<N, M> {
        match self {
            Self::Mul if a.is_zero() || b.is_zero() => Scs::ZERO,
            Self::Mul => a.mul_round(b, mode).0,
            Self::Div => a.div_round(b, mode).0,
        }
    }
}

impl<const N: usize, const M: u32> Interval<Scs<N, M>> {
    const fn has_members(self) -> bool {
        self.lower.is_finite() || self.lower.is_sign_negative()
    }

    /// [`decorated`](Self::decorated), as a `const fn`.
    const fn claiming(self, claim: Decoration) -> Self {
        let is_bounded = self.lower.is_finite() && self.upper.is_finite();
        Self { decoration: claim.and(Decoration::of_set(!self.has_members(), is_bounded)), ..self }
    }

    const fn hull_of_corners(self, operator: Operator, other: Self) -> Self {
        let (mut hull, mut corner) = (Self::EMPTY, 0);
        while corner < 4 && self.has_members() && other.has_members() {
            let (a, b) =
                ([self.lower, self.upper][corner / 2], [other.lower, other.upper][corner % 2]);
            hull.lower = hull.lower.min(operator.at(a, b, Down));
            hull.upper = hull.upper.max(operator.at(a, b, Up));
            corner += 1;
        }
        hull
    }
}

type Ends<const N: usize, const M: u32> = Interval<Scs<N, M>>;

impl<const N: usize, const M: u32> ConstInterval<Scs<N, M>> {
    pub const fn literal(double: u64, _single: u32, bytes: &[u8], scale: i64) -> Ends<N, M> {
        let is_negative = double >> 63 == 1;
        Interval::bare(
            round_big_endian(is_negative, bytes, scale, Down),
            round_big_endian(is_negative, bytes, scale, Up),
        )
        .claiming(Com)
    }

    pub const fn far_literal(text: &str, room: &mut [u64]) -> Ends<N, M> {
        Interval::bare(round_literal(text, Down, room).0, round_literal(text, Up, room).0)
            .claiming(Com)
    }

    /// An infinity or NaN is no real number, so it gives the empty interval.
    pub const fn convert(value: Primitive) -> Ends<N, M> {
        let ((lower, _), (upper, _)) = match value {
            Primitive::Signed(n) => (Scs::from_i128_round(n, Down), Scs::from_i128_round(n, Up)),
            Primitive::Unsigned(n) => (Scs::from_u128_round(n, Down), Scs::from_u128_round(n, Up)),
            Primitive::Float(x) if x.is_finite() => return Interval::only(Scs::from_f64(x)),
            Primitive::Float(_) => return Interval::EMPTY,
        };
        Interval::common(lower, upper)
    }

    pub const fn to_radians(a: Ends<N, M>) -> Ends<N, M> {
        Interval::bare(to_radians_round(a.lower, Down), to_radians_round(a.upper, Up))
            .claiming(a.decoration)
    }

    pub const fn to_degrees(a: Ends<N, M>) -> Ends<N, M> {
        Interval::bare(to_degrees_round(a.lower, Down), to_degrees_round(a.upper, Up))
            .claiming(a.decoration)
    }

    pub const fn neg(a: Ends<N, M>) -> Ends<N, M> {
        Interval::bare(a.upper.neg(), a.lower.neg()).claiming(a.decoration)
    }

    pub const fn add(a: Ends<N, M>, b: Ends<N, M>) -> Ends<N, M> {
        if !a.has_members() || !b.has_members() {
            return Interval::EMPTY;
        }
        Interval::bare(a.lower.add_round(b.lower, Down).0, a.upper.add_round(b.upper, Up).0)
            .claiming(a.decoration_with(&b))
    }

    pub const fn sub(a: Ends<N, M>, b: Ends<N, M>) -> Ends<N, M> {
        Self::add(a, Self::neg(b))
    }

    pub const fn mul(a: Ends<N, M>, b: Ends<N, M>) -> Ends<N, M> {
        a.hull_of_corners(Operator::Mul, b).claiming(a.decoration_with(&b))
    }

    pub const fn div(a: Ends<N, M>, b: Ends<N, M>) -> Ends<N, M> {
        let (above, below) =
            (Self::div_by_positive(a, b), Self::div_by_positive(Self::neg(a), Self::neg(b)));
        let has_one_sign = !b.lower.is_zero()
            && !b.upper.is_zero()
            && b.lower.is_sign_negative() == b.upper.is_sign_negative();
        Interval::bare(above.lower.min(below.lower), above.upper.max(below.upper))
            .claiming(a.decoration_with(&b).and(Decoration::defined_if(has_one_sign)))
    }

    /// The quotients by those members of `b` that are above zero.
    const fn div_by_positive(a: Ends<N, M>, b: Ends<N, M>) -> Ends<N, M> {
        if b.upper.is_zero() || b.upper.is_sign_negative() {
            return Interval::EMPTY;
        }
        a.hull_of_corners(Operator::Div, Interval::bare(b.lower.max(Scs::ZERO).abs(), b.upper))
    }
}

const fn widened(x: Interval<f64>) -> Interval<Scs105> {
    Interval {
        lower: Scs::from_f64(x.lower),
        upper: Scs::from_f64(x.upper),
        decoration: x.decoration,
    }
}

const fn narrowed(x: Interval<Scs105>) -> Interval<f64> {
    let (lower, upper) = (x.lower.to_f64_round(Down), x.upper.to_f64_round(Up));
    let of_set = Decoration::of_set(!x.has_members(), lower.is_finite() && upper.is_finite());
    Interval { lower, upper, decoration: x.decoration.and(of_set) }
}

macro_rules! through_scs {
    ($($function:ident($($operand:ident),*; $($other:ident: $Type:ty),*))*) => {$(
        pub const fn $function($($operand: Interval<f64>,)* $($other: $Type),*) -> Interval<f64> {
            narrowed(ConstInterval::<Scs105>::$function($(widened($operand),)* $($other),*))
        }
    )*};
}

impl ConstInterval<f64> {
    through_scs! {
        literal(; double: u64, single: u32, bytes: &[u8], scale: i64)
        far_literal(; text: &str, room: &mut [u64])
        convert(; value: Primitive)
        to_radians(a;) to_degrees(a;) neg(a;)
        add(a, b;) sub(a, b;) mul(a, b;) div(a, b;)
    }
}

macro_rules! conversions {
    ($($Variant:ident: $($Type:ident)*;)*) => {$($(
        conversions!(@one $Variant $Type [] f64);
        conversions!(@one $Variant $Type [const N: usize, const M: u32] Scs<N, M>);
    )*)*};
    (@one Float $Type:ident [$($generics:tt)*] $End:ty) => {
        impl<$($generics)*> As<Interval<$End>> for $Type {
            #[track_caller]
            fn convert(self) -> Interval<$End> {
                // The audit sees this conversion.
                ConstInterval::<$End>::convert(Primitive::Float(Scs105::from(self).to_f64()))
            }
        }
    };
    (@one $Variant:ident $Type:ident [$($generics:tt)*] $End:ty) => {
        /// The tightest interval around the integer.
        impl<$($generics)*> From<$Type> for Interval<$End> {
            #[inline]
            fn from(value: $Type) -> Self {
                ConstInterval::<$End>::convert(Primitive::$Variant(value as _))
            }
        }

        impl<$($generics)*> As<Interval<$End>> for $Type {
            #[inline]
            fn convert(self) -> Interval<$End> {
                self.into()
            }
        }
    };
}

conversions! {
    Signed: i8 i16 i32 i64 i128 isize;
    Unsigned: u8 u16 u32 u64 u128 usize;
    Float: f32 f64;
}

impl<T> As<Self> for Interval<T> {
    fn convert(self) -> Self {
        self
    }
}
