//! The one list of special functions. Their methods, their forms for `f64`, and their tests follow from it.

/// Hands each entry to a macro, as `name(first argument, others) documentation`. With `by all`, it hands over all at once,
/// as `name(arguments);`. Not for users: it may change in any release.
#[doc(hidden)]
#[macro_export]
macro_rules! __special_catalogue {
    ($declare:ident) => {
        $crate::__special_catalogue!($declare by each);
    };
    ($declare:ident by $how:ident) => {
        $crate::__special_catalogue! { @$how $declare:
            /// `ψ(x) = Γ′(x)/Γ(x)`. It is ∓∞ at ±0, and NaN at negative integers.
            digamma(x);
            /// `ψ′(x)`. It is +∞ at zero and at negative integers.
            trigamma(x);
            /// Riemann's `ζ(s)`. It is +∞ at 1, and +0 at negative even integers.
            zeta(s);
            /// The exponential integral `Ei(x)`. Below zero it is `−E₁(−x)`.
            ei(x);
            /// The dilogarithm `Li₂(x)`, or its real part above 1.
            li2(x);
            /// The `x` with `erf(x) = y`. It is ±∞ at ±1, and NaN beyond.
            erf_inv(y);
            /// The `x` with `erfc(x) = y`. It is +∞ at 0, −∞ at 2, and NaN beyond.
            erfc_inv(y);
            /// `e^(x²)·erfc(x)`, which does not underflow.
            erfcx(x);
            /// The `w ≥ −1` with `w·e^w = x`. It is NaN below `−1/e`.
            lambert_w0(x);
            /// The `w ≤ −1` with `w·e^w = x`. It is −∞ at zero, and NaN outside `[−1/e, 0]`.
            lambert_wm1(x);
            /// Airy's `Ai(x)`.
            airy_ai(x);
            /// Airy's `Bi(x)`.
            airy_bi(x);
            /// The complete elliptic integral of the first kind, at `m = k²`. It is +∞ at 1, and NaN above.
            elliptic_k(m);
            /// That of the second kind. It is 1 at 1, and NaN above.
            elliptic_e(m);
            /// The arithmetic-geometric mean of `a` and `b`. It is +0 if either is zero, and else NaN if either is negative.
            agm(a, b);
            /// `B(a, b) = Γ(a)·Γ(b)/Γ(a + b)`. It is +∞ at a pole that does not cancel.
            beta(a, b);
            /// `ln |B(a, b)|`.
            ln_beta(a, b);
            /// The regularised incomplete beta function `Iₓ(a, b)`, for `x` in `[0, 1]`.
            beta_inc(a, b, x);
            /// The regularised lower incomplete gamma function `P(a, x)`, for `a` and `x` that are not negative.
            gamma_p(a, x);
            /// `Q(a, x) = 1 − P(a, x)`, which keeps its accuracy in the tail.
            gamma_q(a, x);
            /// The upper incomplete gamma function `Γ(a, x)`, for any `a`, and an `x` that is not negative.
            gamma_upper(a, x);
            /// Bessel's `J(x)`, of any real order. A negative `x` needs a whole order.
            bessel_j(order, x);
            /// Bessel's `Y(x)`, of any real order. It is NaN below zero.
            bessel_y(order, x);
            /// The modified Bessel function `I(x)`, of any real order. A negative `x` needs a whole order.
            bessel_i(order, x);
            /// The modified Bessel function `K(x)`, of any real order. It is NaN below zero.
            bessel_k(order, x);
        }
    };
    (@each $declare:ident: $($(#[$doc:meta])* $name:ident $arguments:tt;)*) => {$(
        $declare! { $name $arguments $(#[$doc])* }
    )*};
    (@all $declare:ident: $($(#[$doc:meta])* $name:ident $arguments:tt;)*) => {
        $declare! { $($name $arguments;)* }
    };
}
