//! The tables by which long formats reduce their arguments, one bit a step.

use super::real::{atan, ball, bits_for, digits, ln};
use super::{Generated, lines};
use anyhow::Result;
use scs::__private::Algebraic;
use scs_elementary::series::{Enclosure, RBig, ratio};

const DIGIT_COUNT: usize = 138;
const BITS: usize = bits_for(DIGIT_COUNT);
const STEPS: u32 = 32;

fn steps() -> impl Iterator<Item = RBig> {
    (1..=STEPS).map(|k| ratio(1, 1 << k))
}

fn literal(value: &Enclosure) -> Result<String> {
    Ok(format!("[\n{}]", lines(digits(value, DIGIT_COUNT)?, 6)))
}

fn table(name: &str, formula: &str, entry: impl Fn(RBig) -> Result<Enclosure>) -> Result<String> {
    let entries =
        steps().map(|step| literal(&entry(step)?)).collect::<Result<Vec<_>>>()?.join(", ");
    Ok(format!(
        "\n/// `{formula}`, truncated.\npub(super) static {name}: Entries<STEP_DIGITS> = [{entries}];\n"
    ))
}

pub(super) fn file() -> Result<Generated> {
    let square = steps().fold(RBig::ONE, |square, step| square / (RBig::ONE + step.sqr()));
    let inverse_gain = Enclosure::of(&ball(&square, BITS).sqrt());
    let text = format!(
        "\nuse super::precision::STEP_DIGITS;\nuse super::shapes::Entries;\n{}{}\n\
         /// `Π 1/|1 + i·2^-k|`, truncated.\npub(super) static INVERSE_GAIN: [u64; STEP_DIGITS] = {};\n",
        table("LOGARITHMS", "ln(1 + 2^-k)", |step| ln(&(step + RBig::ONE), BITS))?,
        table("ANGLES", "atan(2^-k)", |step| atan(&step, BITS))?,
        literal(&inverse_gain)?
    );
    Ok(Generated { path: "scs/src/ball/kernels/step_tables.rs", text })
}
