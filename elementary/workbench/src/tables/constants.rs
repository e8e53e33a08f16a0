//! The mathematical constants.

use super::real::{bits_for, digits, ln};
use super::{Generated, lines};
use anyhow::{Context, Result};
use scs::__private::{Algebraic, DynBall};
use scs_elementary::series::{self, Enclosure, RBig, ratio};

/// More than the longest format's 8,192 bits and its round bit.
const SHORT: usize = 138;
/// The widest working precision, and the digit that a product by a word reads beyond it.
const LONG: usize = scs::__private::MOST_WORKING_DIGITS + 1;
/// Reducing an angle skips the digits of 1/π that its exponent passes, then up to a format's length
/// that cancels, and reads two more to bound the carries.
const LONGEST: usize = LONG + (scs::MAX_ANGLE_EXP as usize).div_ceil(60) + SHORT + 2;

pub(super) fn file() -> Result<Generated> {
    let (short, long) = (bits_for(SHORT), bits_for(LONG));
    let root = |radicand: u8| DynBall::new(radicand, short as u32).sqrt();
    let (pi, ln_2) =
        (DynBall::pi_by_series(bits_for(LONGEST) as u32), DynBall::ln_2_by_series(long as u32));
    let ln_10 = ln_2.mul_whole(3).add(&ln(&ratio(5, 4), long)?.to_ball(long));
    let constants = [
        ("PI", LONG, pi.clone()),
        ("FRAC_1_PI", LONGEST, pi.inv()),
        ("LN_2", LONG, ln_2.clone()),
        ("LN_10", LONG, ln_10.clone()),
        ("LOG2_E", LONG, ln_2.inv()),
        ("LOG10_E", LONG, ln_10.inv()),
        ("LOG2_10", SHORT, ln_10.div(&ln_2)),
        ("LOG10_2", SHORT, ln_2.div(&ln_10)),
        ("FRAC_PI_3", SHORT, pi.div_word(3)),
        ("FRAC_1_SQRT_PI", LONG, pi.rsqrt()),
        ("SQRT_TAU", LONG, pi.mul_pow2(1).sqrt()),
        ("FRAC_1_SQRT_2PI", SHORT, pi.mul_pow2(1).rsqrt()),
        ("FRAC_1_SQRT_3", SHORT, root(3).inv()),
        ("FRAC_1_SQRT_5", SHORT, root(5).inv()),
        ("GOLDEN_RATIO", SHORT, root(5).plus_one().mul_pow2(-1)),
        ("SQRT_2", SHORT, root(2)),
        ("SQRT_3", SHORT, root(3)),
        ("SQRT_5", SHORT, root(5)),
        ("E", SHORT, series::exp(&RBig::ONE, short)?.to_ball(short)),
        ("CATALAN", SHORT, DynBall::catalan_by_series(short as u32)),
        ("AIRY_AT_ZERO", SHORT, DynBall::airy_at_zero(short as u32)),
        ("EULER_GAMMA", SHORT, DynBall::euler_gamma_by_series(short as u32)),
    ];
    let mut text = String::from("\nuse super::constant::Constant;\n");
    for (name, count, value) in constants {
        let leading = Enclosure::of(&value)
            .floor_scaled(32)
            .and_then(|leading| u64::try_from(leading).ok())
            .context(name)?;
        let exponent = i64::from(leading.ilog2()) - 31;
        let digits = lines(digits(&Enclosure::of(&value.mul_pow2(-exponent)), count)?, 5);
        let gate = if name == "AIRY_AT_ZERO" { "#[cfg(feature = \"dynamic\")]\n" } else { "" };
        text += &format!(
            "\n{gate}pub(crate) static {name}: Constant = Constant {{ exponent: {exponent}, digits: &[\n{digits}] }};\n"
        );
    }
    Ok(Generated { path: "scs/src/consts/bits.rs", text })
}
