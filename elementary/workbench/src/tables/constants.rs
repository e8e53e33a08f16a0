//! The mathematical constants.

use super::real::{bits_for, digits, euler_gamma, ln};
use super::{Generated, lines};
use anyhow::{Context, Result};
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
    let over =
        |a: &Enclosure, b: &Enclosure, bits| a.div(b, bits).context("a divisor is near zero");
    let root = |a: &Enclosure| a.sqrt(long).context("a radicand is near zero");
    let one = Enclosure::from(1);
    let (pi, ln_2) = (series::pi(bits_for(LONGEST))?, series::ln_2(long)?);
    let ln_10 = ln_2.mul(&3.into(), long).add(&ln(&ratio(5, 4), long)?, long);
    let (root_pi, root_2, root_3, root_5) =
        (root(&pi)?, root(&2.into())?, root(&3.into())?, root(&5.into())?);
    let constants = [
        ("PI", LONG, pi.clone()),
        ("FRAC_1_PI", LONGEST, over(&one, &pi, bits_for(LONGEST))?),
        ("LN_2", LONG, ln_2.clone()),
        ("LN_10", LONG, ln_10.clone()),
        ("LOG2_E", LONG, over(&one, &ln_2, long)?),
        ("LOG10_E", LONG, over(&one, &ln_10, long)?),
        ("LOG2_10", SHORT, over(&ln_10, &ln_2, short)?),
        ("LOG10_2", SHORT, over(&ln_2, &ln_10, short)?),
        ("FRAC_PI_3", SHORT, over(&pi, &3.into(), short)?),
        ("FRAC_1_SQRT_PI", LONG, over(&one, &root_pi, long)?),
        ("SQRT_TAU", LONG, root_pi.mul(&root_2, long)),
        ("FRAC_1_SQRT_2PI", SHORT, over(&one, &root_pi.mul(&root_2, short), short)?),
        ("FRAC_1_SQRT_3", SHORT, over(&one, &root_3, short)?),
        ("FRAC_1_SQRT_5", SHORT, over(&one, &root_5, short)?),
        ("GOLDEN_RATIO", SHORT, root_5.add(&one, short).mul_pow2(-1)),
        ("SQRT_2", SHORT, root_2),
        ("SQRT_3", SHORT, root_3),
        ("SQRT_5", SHORT, root_5),
        ("E", SHORT, series::exp(&RBig::ONE, short)?),
        ("EULER_GAMMA", SHORT, euler_gamma(&ln_2, short)?),
    ];
    let mut text = String::from("\nuse super::constant::Constant;\n");
    for (name, count, value) in constants {
        let leading =
            value.floor_scaled(32).and_then(|leading| u64::try_from(leading).ok()).context(name)?;
        let exponent = i64::from(leading.ilog2()) - 31;
        let digits = lines(digits(&value.mul_pow2(-exponent), count)?, 5);
        text += &format!(
            "\npub(crate) static {name}: Constant = Constant {{ exponent: {exponent}, digits: &[\n{digits}] }};\n"
        );
    }
    Ok(Generated { path: "scs/src/consts/bits.rs", text })
}
