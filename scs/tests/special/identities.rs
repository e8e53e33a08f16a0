//! Where neither oracle is quick. Each identity is evaluated with bits to spare, and must then round to its exact side.

use scs::ScsDyn;

const BITS: u32 = 300;

#[track_caller]
fn assert_agree(left: ScsDyn, right: ScsDyn) {
    assert!(left.is_normal());
    assert_eq!(left.with_precision(209), right.with_precision(209));
}

fn number(x: f64) -> ScsDyn {
    ScsDyn::new(BITS, x)
}

#[test]
fn wronskians() {
    for (order, x) in [
        (0.3, 1e-9),
        (2000.0, 2000.5),
        (1999.7, 1900.0),
        (2000.0, 61_000.0),
        (7.0 + 1e-14, 30.0),
        (-2.25, 4.0),
        (40.0, 1e8),
    ] {
        let (order, x) = (&number(order), &number(x));
        let next = order + 1;
        let oscillating =
            next.bessel_j(x) * order.bessel_y(x) - order.bessel_j(x) * next.bessel_y(x);
        assert_agree(oscillating, 2 / (ScsDyn::pi(BITS) * x));
        assert_agree(
            order.bessel_i(x) * next.bessel_k(x) + next.bessel_i(x) * order.bessel_k(x),
            x.inv(),
        );
    }
}

#[test]
fn recurrences_at_large_parameters() {
    let huge = if scs_testing::IS_FULL { 1e10 } else { 1e7 };
    for (a, x) in
        [(1e6, 1e6 + 0.5), (1e6 + 0.25, 0.99e6), (huge, huge + 1e4), (-1e6, 2.0), (-1e5 - 0.5, 1e5)]
    {
        let (a, x) = (&number(a), &number(x));
        let step = |offset: ScsDyn| (a * x.ln() - x - offset).exp();
        if *a > 0 {
            assert_agree(a.gamma_p(x) - (a + 1).gamma_p(x), step((a + 1).ln_abs_gamma()));
        } else {
            assert_agree((a + 1).gamma_upper(x) - a * a.gamma_upper(x), step(number(0.0)));
        }
    }
    for (a, b, x) in [
        (1e6, 2e6, 0.3333),
        (1e6, 0.5, 1.0 - 1e-6),
        (huge, 2.5, 1.0 - 1e-7),
        (huge, huge + 0.5, 0.5),
        (0.25, 1e6, 1e-4),
    ] {
        let (a, b, x) = (&number(a), &number(b), &number(x));
        let step = (a * x.ln() + b * (-x).ln_1p() - a.ln_beta(b)).exp() / a;
        // In the upper tail, the complements keep the bits.
        let upper = |a: &ScsDyn| b.beta_inc(a, 1 - x);
        assert_agree(
            if a.beta_inc(b, x) < 0.5 {
                a.beta_inc(b, x) - (a + 1).beta_inc(b, x)
            } else {
                upper(&(a + 1)) - upper(a)
            },
            step,
        );
    }
}

#[test]
fn inverses_at_the_ends_of_their_domains() {
    let (tiny, edge) =
        (number(3.0).mul_pow2(-1_000_000_000), -number(-1.0).exp_round(scs::Round::Down).0);
    assert_agree(tiny.erfc_inv().erfc(), tiny.clone());
    assert_agree(tiny.erf_inv().erf(), tiny.clone());
    for (w, x) in [
        (tiny.inv().lambert_w0(), tiny.inv()),
        ((-&tiny).lambert_wm1(), -&tiny),
        (edge.lambert_w0(), edge.clone()),
    ] {
        assert_agree(&w * w.exp(), x);
    }
    assert!(
        edge.lambert_wm1() < -1 && edge.lambert_w0() > -1 && edge.next_down().lambert_w0().is_nan()
    );
}
