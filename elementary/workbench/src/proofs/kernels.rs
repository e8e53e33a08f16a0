//! What must be proved of each kernel. A claim covers the reduced arguments of one slice.

use super::trace::Traced;
use super::{Claim, Obligation, Slice};
use scs_elementary::__private::kernels::budget::U;
use scs_elementary::__private::kernels::polynomials::{ATAN, COS, EXP, LOG, SIN};
use scs_elementary::__private::kernels::tables::{ARCTANGENTS, PI, SINES};
use scs_elementary::__private::kernels::{angle, atan, exp, log};
use scs_elementary::__private::{Arithmetic, Dekker, Pair};

/// Covers the higher-order terms that the bounds below leave out.
const AND_MORE: f64 = 1.02;
/// Less than any reduced angle or argument that matters. Below it the absolute terms of a bound rule.
const LEAST: f64 = 1e-40;

fn traced(Pair { hi, lo }: Pair) -> Pair<Traced> {
    Pair { hi: hi.into(), lo: lo.into() }
}

fn up_to(most: f64) -> Traced {
    Traced::input(0.0, most)
}

pub(super) fn obligations<A: Arithmetic<Number = Traced>>() -> Vec<Obligation> {
    let mut all = vec![Obligation::new("exp", Slice { least: 0.0, most: EXP.radius }, |r| {
        let value = exp::core::<A>(
            Pair { hi: Traced::input(1.0, 2.0), lo: up_to(U) },
            Pair { hi: r.input(), lo: up_to(U * r.most) },
        );
        // The polynomial, the two terms left out, and the table.
        let method = (2.0 * EXP.error + U / 2.0 + 2.0 * U) * r.most.powi(2) + U * U;
        Claim { low: value.lo, method: AND_MORE * method, bound: exp::core_error(r.least.powi(2)) }
    })];

    // The cells around 1, the other cells of that binade, and the other binades.
    for (least_start, most_start, twos, least_result) in
        [(0.0, 0.0, 0.0, 0.0), (0.003, 0.4, 0.0, 0.003), (0.3, 750.0, 1100.0, 0.3)]
    {
        let (low, least) = if most_start == 0.0 { (0.0, U) } else { (0.5f64.powi(43), 0.0) };
        all.push(Obligation::new("log", Slice { least, most: LOG.radius }, move |r| {
            let [start, k, low_part] =
                [(least_start, most_start), (0.0, twos), (0.0, low)].map(|(least, most)| {
                    if most == 0.0 { 0.0.into() } else { Traced::input(least, most) }
                });
            let value = log::core::<A>(start, k, low_part, r.input());
            let method = LOG.error * r.most.powi(3) + (twos + 1.0) * low * U;
            let result = if most_start == 0.0 { r.least / AND_MORE } else { least_result };
            Claim { low: value.lo, method, bound: log::error(r.least.powi(3), result) }
        }));
    }

    // The other quadrants differ only in signs, which the inputs and rounding to nearest ignore.
    for j in 0..=128 {
        let (sin, cos) = (SINES[j], SINES[128 - j]);
        all.push(Obligation::new(
            "sin and cos",
            Slice { least: if j == 0 { LEAST } else { 0.0 }, most: SIN.radius },
            move |r| {
                let value = angle::core::<A>(
                    traced(sin),
                    traced(cos),
                    Pair { hi: r.input(), lo: up_to(U * r.most) },
                );
                let (even, odd) = (sin.hi * r.most.powi(2), cos.hi * r.most.powi(3));
                let method = even * (COS.error + U / 2.0 + U)
                    + odd * (SIN.error + U / 6.0 + U / 2.0)
                    + (sin.hi + r.most) * U * U;

                Claim {
                    low: value.lo,
                    method: AND_MORE * method,
                    bound: angle::ERROR * (sin.hi + r.least),
                }
            },
        ));
    }

    let outer = [Pair::from(0.0), Pair { hi: PI.hi / 2.0, lo: PI.lo / 2.0 }];
    for (entry, sign) in
        ARCTANGENTS.into_iter().chain(outer).flat_map(|entry| [(entry, 1.0), (entry, -1.0)])
    {
        let start = atan::reflected::<Dekker>(entry, sign);
        // t is within 1/32 of z, so |u| ≤ (t/32)/(1 + 31t²/32).
        let is_outer = entry.hi == 0.0 || entry.hi > 1.565;
        let most = if is_outer {
            1.0 / atan::REACH
        } else {
            ((2.0 * entry.hi).sin() / 62.0).min(ATAN.radius)
        };
        all.push(Obligation::new(
            "atan",
            Slice { least: if start.hi == 0.0 { LEAST.powi(4) } else { 0.0 }, most },
            move |u| {
                let low = 8.0 * U * (u.most + start.hi);
                let value = atan::core::<A>(traced(start), Pair { hi: u.input(), lo: up_to(low) });
                let method = ATAN.error * u.most.powi(3)
                    + low * u.most.powi(4)
                    + low * low
                    + 8.0 * start.hi * U * U;
                let result = if start.hi == 0.0 { u.least } else { start.hi - u.most };
                Claim {
                    low: value.lo,
                    method: AND_MORE * method,
                    bound: atan::ERROR * result / AND_MORE,
                }
            },
        ));
    }
    all
}
