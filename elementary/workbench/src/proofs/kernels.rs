//! What must be proved of each kernel. A claim covers the reduced arguments of one slice.

use super::trace::Traced;
use super::{Claim, Obligation, Slice};
use scs_elementary::__private::kernels::budget::U;
use scs_elementary::__private::kernels::polynomials::{
    ASIN, ATAN, COARSE_EXP, COARSE_LOG, COS, EXP, LOG, SIN, TAN,
};
use scs_elementary::__private::kernels::shapes::Polynomial;
use scs_elementary::__private::kernels::tables::{ARCS, ARCTANGENTS, PI, SINES};
use scs_elementary::__private::kernels::{angle, asin, atan, exp, log};
use scs_elementary::__private::{Dekker, Pair, Scalar};

/// Covers the higher-order terms that the bounds below leave out.
const AND_MORE: f64 = 1.02;
/// Less than any reduced angle or argument that matters. Below it the absolute terms of a bound rule.
const LEAST: f64 = 1e-40;

fn plain(Pair { hi, lo }: Pair<Dekker>) -> Pair {
    Pair { hi: hi.get(), lo: lo.get() }
}

fn up_to<const FUSED: bool>(most: f64) -> Traced<FUSED> {
    Traced::input(0.0, most)
}

fn of_exp<const FUSED: bool, const TERMS: usize>(
    name: &'static str,
    series: &'static Polynomial<TERMS>,
) -> Obligation {
    Obligation::new(name, Slice { least: 0.0, most: series.radius }, move |r| {
        let value = exp::core::<Traced<FUSED>, TERMS>(
            series,
            Pair { hi: Traced::input(1.0, 2.0), lo: up_to(U) },
            Pair { hi: r.input(), lo: up_to(exp::LOW_PART * r.most) },
        );
        // The polynomial, the two terms left out, and the table.
        let method = (2.0 * series.error + U / 2.0 + 2.0 * exp::LOW_PART) * r.most.powi(2) + U * U;
        Claim {
            script: value.lo.into_script(),
            method: AND_MORE * method,
            bound: exp::core_error(series, r.least.powi(2)),
        }
    })
}

pub(super) fn obligations<const FUSED: bool>() -> Vec<Obligation> {
    let mut all =
        vec![of_exp::<FUSED, _>("exp", &EXP), of_exp::<FUSED, _>("coarse exp", &COARSE_EXP)];

    // The cells around 1, the other cells of that binade, and the other binades.
    for (least_start, most_start, twos, least_result) in [
        (0.0, 0.0, 0.0, 0.0),
        (log::LEAST_RESULT, 0.4, 0.0, log::LEAST_RESULT),
        (0.3, 750.0, 1100.0, 0.3),
    ] {
        let (low, least) = if most_start == 0.0 { (0.0, U) } else { (0.5f64.powi(43), 0.0) };
        all.push(Obligation::new("log", Slice { least, most: LOG.radius }, move |r| {
            let [start, k, low_part] =
                [(least_start, most_start), (0.0, twos), (0.0, low)].map(|(least, most)| {
                    if most == 0.0 { 0.0.into() } else { Traced::input(least, most) }
                });
            let value = log::core::<Traced<FUSED>>(start, k, low_part, r.input());
            let method = LOG.error * r.most.powi(3) + (twos + 1.0) * low * U;
            let result = if most_start == 0.0 { r.least / AND_MORE } else { least_result };
            Claim {
                script: value.lo.into_script(),
                method,
                bound: log::error(r.least.powi(3), result),
            }
        }));
    }

    all.push(Obligation::new("coarse log", Slice { least: 0.0, most: COARSE_LOG.radius }, |r| {
        let (twos, low) = (1100.0, 0.5f64.powi(43));
        let value = log::coarse_core::<Traced<FUSED>>(
            Traced::input(0.003, 750.0),
            up_to(twos),
            up_to(low),
            r.input(),
        );
        Claim {
            script: value.lo.into_script(),
            method: COARSE_LOG.error * r.most.powi(2) + (twos + 1.0) * low * U,
            bound: log::coarse_error(r.least.powi(2)),
        }
    }));

    // The other quadrants differ only in signs, which the inputs and rounding to nearest ignore.
    for j in 0..=128 {
        let (sin, cos) = (SINES[j], SINES[128 - j]);
        all.push(Obligation::new(
            "sin and cos",
            Slice { least: if j == 0 { LEAST } else { 0.0 }, most: SIN.radius },
            move |r| {
                let value = angle::core::<Traced<FUSED>>(
                    sin.into(),
                    cos.into(),
                    Pair { hi: r.input(), lo: up_to(U * r.most) },
                );
                let (even, odd) = (sin.hi * r.most.powi(2), cos.hi * r.most.powi(3));
                let method = even * (COS.error + U / 2.0 + U)
                    + odd * (SIN.error + U / 6.0 + U / 2.0)
                    + (sin.hi + r.most) * U * U;

                Claim {
                    script: value.lo.into_script(),
                    method: AND_MORE * method,
                    bound: angle::ERROR * (sin.hi + r.least),
                }
            },
        ));
    }

    all.extend(tangents::<FUSED>());

    let outer = [Pair { hi: 0.0, lo: 0.0 }, Pair { hi: PI.hi / 2.0, lo: PI.lo / 2.0 }];
    for (entry, sign) in ARCTANGENTS
        .into_iter()
        .take_while(|entry| entry.hi > 0.0)
        .chain(outer)
        .flat_map(|entry| [(entry, 1.0), (entry, -1.0)])
    {
        let start = plain(atan::reflected(entry.into(), sign.into()));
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
                let value = atan::core::<Traced<FUSED>>(
                    start.into(),
                    Pair { hi: u.input(), lo: up_to(low) },
                );
                let method = ATAN.error * u.most.powi(3)
                    + low * u.most.powi(4)
                    + low * low
                    + 8.0 * start.hi * U * U;
                let result = if start.hi == 0.0 { u.least } else { start.hi - u.most };
                Claim {
                    script: value.lo.into_script(),
                    method: AND_MORE * method,
                    bound: atan::ERROR * result / AND_MORE,
                }
            },
        ));
    }
    all.extend(arcsines::<FUSED>());
    all
}

/// The bound is relative, so each range of sines is taken whole. From 0.69 on, a hundredth of it must do.
fn tangents<const FUSED: bool>() -> impl Iterator<Item = Obligation> {
    let sines = [0.0, SINES[1].hi, 0.025, 0.05, 0.1, 0.2, 0.4, 0.69];
    sines.into_iter().map(|least| {
        let slice = Slice { least: if least == 0.0 { LEAST } else { 0.0 }, most: TAN.radius };
        Obligation::new("tan", slice, move |r| {
            let most = 2.1 * least;
            let sin = match least {
                0.0 => Pair { hi: 0.0, lo: 0.0 }.into(),
                _ => Pair { hi: Traced::input(least, most), lo: up_to(U * most) },
            };
            let cos = Pair { hi: up_to(1.0), lo: up_to(if least == 0.0 { 0.0 } else { U }) };
            let value = angle::tangent_core::<Traced<FUSED>>(
                sin,
                cos,
                Pair { hi: r.input(), lo: up_to(U * r.most) },
            );
            let method = r.most.powi(3) * (TAN.error + U + U / 3.0) + (most + r.most) * U * U;
            let result = if least == 0.0 { r.least } else { least - r.most };
            let share = if least > 0.5 { 0.01 } else { 1.0 };
            Claim {
                script: value.lo.into_script(),
                method: AND_MORE * method,
                bound: share * angle::TANGENT_ERROR * result / AND_MORE,
            }
        })
    })
}

/// The bound is relative, so rows near one another make the same claim, and each binade of starts is taken whole.
fn arcsines<const FUSED: bool>() -> impl Iterator<Item = Obligation> {
    let starts = ARCS.into_iter().flat_map(|arc| {
        let from_right_angle =
            |sign: f64| plain(asin::from_right_angle(arc.angle.into(), sign.into())).hi;
        [arc.angle.hi, from_right_angle(1.0), from_right_angle(-1.0)]
    });
    let least_start = starts.filter(|&start| start > 0.0).fold(f64::MAX, f64::min);
    let binades = std::iter::successors(Some(least_start), |start| Some(2.0 * start))
        .take_while(|&start| start < PI.hi);
    binades.chain([0.0]).map(|least| {
        // Starts below 1/32 are arccosines near 1, where a row spans under 1/16 of its angle.
        let slice = if least == 0.0 {
            Slice { least: LEAST, most: ASIN.radius }
        } else {
            Slice { least: 0.0, most: if least < ASIN.radius { least / 8.0 } else { ASIN.radius } }
        };
        Obligation::new("asin", slice, move |d| {
            let (most_result, least_result) =
                (2.0 * least + d.most, if least == 0.0 { d.least } else { least - d.most });
            let (low, start_low) =
                (asin::LOW_PART * most_result, if least == 0.0 { 0.0 } else { asin::START_LOW });
            let value = asin::core::<Traced<FUSED>>(
                Pair { hi: Traced::input(least, 2.0 * least), lo: up_to(start_low) },
                Pair { hi: d.input(), lo: up_to(low) },
            );
            let method = ASIN.error * d.most.powi(3)
                + low * d.most.powi(4)
                + low * low
                + 2.0 * U * start_low;
            Claim {
                script: value.lo.into_script(),
                method: AND_MORE * method,
                bound: asin::core_error(d.least.powi(2)) * least_result / AND_MORE,
            }
        })
    })
}
