//! An `f64` function with its arguments, and every way of calling it.

#[cfg(feature = "rug")]
mod against_mpfr;

use scs_elementary::__private::{Dekker, Finding, Fused, Scalar};
use scs_elementary::{
    self as root, BinaryFunction, Estimate, Function, IntegerFunction, Round, accurate, fast, slice,
};

/// A function with its arguments.
#[derive(Clone, Copy, Debug)]
pub enum Call {
    Unary(Function, f64),
    Binary(BinaryFunction, f64, f64),
    Integer(IntegerFunction, f64, i32),
}

/// The integer that stands in for a second argument: itself, or one of any size from its bits.
pub fn integer(y: f64) -> i32 {
    match y.to_bits() as i32 >> (y.to_bits() >> 32 & 31) {
        _ if f64::from(y as i32) == y => y as i32,
        // These give exact results, which only the accurate phase can round.
        trivial @ -1..=1 => trivial + 3,
        other => other,
    }
}

/// The free functions of one name.
#[cfg_attr(not(feature = "rug"), expect(dead_code, reason = "only the oracle calls them all"))]
#[derive(Clone, Copy)]
struct Named {
    nearest: fn(f64, f64) -> f64,
    twin: fn(f64, f64, Round) -> f64,
    accurate: fn(f64, f64, Round) -> f64,
    fast: fn(f64, f64, Round) -> Option<f64>,
}

/// The free functions of one name in `slice`. Those of one argument ignore the second.
#[derive(Clone, Copy)]
pub struct Sliced {
    pub nearest: fn(&[f64], &[f64], &mut [f64]),
    pub twin: fn(&[f64], &[f64], &mut [f64], Round),
    pub in_place: fn(&mut [f64], &[f64]),
    pub twin_in_place: fn(&mut [f64], &[f64], Round),
}

/// Each function's lanes take most of a second to compile, so only a full run has them all.
pub const fn is_sampled(name: &str) -> bool {
    crate::IS_FULL || matches!(name.as_bytes(), b"exp" | b"sin" | b"pow" | b"pown")
}

/// A second argument, as a function of this type takes it.
macro_rules! second {
    ($y:ident: f64) => {
        $y
    };
    ($y:ident: i32) => {
        integer($y)
    };
    ($y:ident: [f64]) => {
        $y
    };
    ($y:ident: [i32]) => {
        &Vec::from_iter($y.iter().copied().map(integer))
    };
}

/// What the catalogue says of each function of an enum.
trait Catalogued {
    fn method_name(self) -> &'static str;
    fn named(self) -> Named;
    fn sliced(self) -> Option<Sliced>;
}

macro_rules! catalogued {
    ($Enum:ident $arguments:tt: $($V:ident $name:ident $twin:ident $family:ident $method:ident $about:literal $($shape:ident)?;)*) => {
        impl Catalogued for $Enum {
            fn method_name(self) -> &'static str {
                [$(stringify!($method)),*][self as usize]
            }

            fn named(self) -> Named {
                [$(catalogued!(@named $name $twin $arguments)),*][self as usize]
            }

            #[inline]
            fn sliced(self) -> Option<Sliced> {
                [$(if const { is_sampled(stringify!($name)) } { Some(catalogued!(@sliced $name $twin $arguments)) } else { None }),*][self as usize]
            }
        }
    };
    (@named $name:ident $twin:ident ($x:ident: f64 $(, $y:ident: $Type:ident)?)) => {
        Named {
            nearest: |x, _y| root::$name(x $(, second!(_y: $Type))?),
            twin: |x, _y, mode| root::$twin(x $(, second!(_y: $Type))?, mode),
            accurate: |x, _y, mode| accurate::$name(x $(, second!(_y: $Type))?, mode),
            fast: |x, _y, mode| fast::$name(x $(, second!(_y: $Type))?, mode),
        }
    };
    (@sliced $name:ident $twin:ident ($x:ident: f64 $(, $y:ident: $Type:ident)?)) => {
        Sliced {
            nearest: |x, _y, results| slice::$name(x $(, second!(_y: [$Type]))?, results),
            twin: |x, _y, results, mode| slice::$twin(x $(, second!(_y: [$Type]))?, results, mode),
            in_place: |x, _y| slice::in_place::$name(x $(, second!(_y: [$Type]))?),
            twin_in_place: |x, _y, mode| slice::in_place::$twin(x $(, second!(_y: [$Type]))?, mode),
        }
    };
}

root::__catalogue!(catalogued);

/// Calls a method that each kind of function has.
macro_rules! of_function {
    ($call:ident.$method:ident()) => {
        match $call {
            Call::Unary(function, _) => function.$method(),
            Call::Binary(function, ..) => function.$method(),
            Call::Integer(function, ..) => function.$method(),
        }
    };
}

impl Call {
    /// With FMA, and without.
    pub fn findings(self) -> [Finding; 2] {
        [self.finding::<Fused>(), self.finding::<Dekker>()]
    }

    /// What the fast phase finds in one arithmetic.
    pub fn finding<T: Scalar>(self) -> Finding {
        match self {
            Self::Unary(function, x) => function.finding::<T>(x),
            Self::Binary(function, x, y) => function.finding::<T>(x, y),
            Self::Integer(function, x, n) => function.finding::<T>(x, n),
        }
    }

    /// The public estimate.
    pub fn estimate(self) -> Estimate {
        match self {
            Self::Unary(function, x) => function.estimate(x),
            Self::Binary(function, x, y) => function.estimate(x, y),
            Self::Integer(function, x, n) => function.estimate(x, n),
        }
    }

    /// What the public function in `fast` gives.
    pub fn fast(self, mode: Round) -> Option<f64> {
        let (x, y) = self.arguments();
        (self.named().fast)(x, y, mode)
    }

    pub fn arguments(self) -> (f64, f64) {
        match self {
            Self::Unary(_, x) => (x, x),
            Self::Binary(_, x, y) => (x, y),
            Self::Integer(_, x, n) => (x, n.into()),
        }
    }

    fn named(self) -> Named {
        of_function!(self.named())
    }

    /// The free function's name.
    pub fn name(self) -> &'static str {
        of_function!(self.name())
    }

    /// The name that `Scs` and the reference give the function.
    pub fn method_name(self) -> &'static str {
        of_function!(self.method_name())
    }

    /// What the root's twin gives.
    pub fn round(self, mode: Round) -> f64 {
        let (x, y) = self.arguments();
        (self.named().twin)(x, y, mode)
    }

    /// The same function at other arguments.
    pub fn at(self, x: f64, y: f64) -> Self {
        match self {
            Self::Unary(function, _) => Self::Unary(function, x),
            Self::Binary(function, ..) => Self::Binary(function, x, y),
            Self::Integer(function, ..) => Self::Integer(function, x, integer(y)),
        }
    }

    /// Every function, at these arguments.
    pub fn all(x: f64, y: f64) -> impl Iterator<Item = Self> {
        let unary = Function::ALL.iter().map(move |&function| Self::Unary(function, x));
        unary.chain(Self::of_two(x, y))
    }

    /// Every function of two arguments.
    pub fn of_two(x: f64, y: f64) -> impl Iterator<Item = Self> {
        let binary = BinaryFunction::ALL.iter().map(move |&function| Self::Binary(function, x, y));
        binary.chain(
            IntegerFunction::ALL
                .iter()
                .map(move |&function| Self::Integer(function, x, integer(y))),
        )
    }

    /// `None` for a function that this run leaves out. Only callers compile the lanes.
    #[inline]
    pub fn sliced(self) -> Option<Sliced> {
        of_function!(self.sliced())
    }
}
