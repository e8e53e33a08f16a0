//! The tables by which the functions of an `Scs` reduce their arguments, six bits a level.

use super::real::{DIGIT_BITS, atan, ball, bits_for, digits, ln};
use super::{Generated, lines};
use anyhow::Result;
use scs_elementary::series::{Enclosure, RBig, ratio};

const DIGIT_COUNT: usize = 19;
/// A level's index may pass 64 by what the level before it missed.
const LEVEL_LENGTHS: [i64; 4] = [65, 82, 66, 66];
const TANGENT_TERMS: usize = 24;

type Function = fn(&RBig, usize) -> Result<Enclosure>;

pub(super) fn file() -> Result<Generated> {
    let ln_1p: Function = |x, bits| ln(&(x + RBig::ONE), bits);
    let mut text = String::from("\nuse super::shapes::Levels;\n");
    for (name, formula, function) in
        [("LOGARITHMS", "ln(1 + j/64^level)", ln_1p), ("ANGLES", "atan(j/64^level)", atan)]
    {
        text += &format!(
            "\n/// `{formula}`, truncated, for levels 1 to 4.\npub(crate) static {name}: Levels = ["
        );
        for (level, length) in (1..).zip(LEVEL_LENGTHS) {
            text += "&[\n";
            for j in 0..length {
                let value = if j == 0 {
                    0.into()
                } else {
                    function(&ratio(j, 64u64.pow(level)), bits_for(DIGIT_COUNT))?
                };
                text += &format!("    [{}],\n", digits(&value, DIGIT_COUNT)?.join(", "));
            }
            text += "], ";
        }
        text = text.trim_end().to_owned() + "];\n";
    }

    // Each entry is the last index whose value is not above the start of a cell of 2^-8.
    for (name, table, function, cells) in
        [("FIRST_FACTORS", "LOGARITHMS", ln_1p, 178), ("FIRST_TURNS", "ANGLES", atan, 101)]
    {
        let mut starts = Vec::new();
        for j in 1..=64 {
            starts.push(
                function(&ratio(j, 64), 64)?.floor_scaled(8).map_or(Ok(i64::MAX), i64::try_from)?
                    + 1,
            );
        }
        let entries = lines(
            (0..cells)
                .map(|cell| starts.iter().filter(|&&start| start <= cell).count().to_string()),
            20,
        );
        text += &format!(
            "\n/// Entry `i` is the last index of level 1 of `{table}` whose value is at most `i/256`.\n"
        );
        text += &format!("pub(crate) static {name}: [u8; {cells}] = [\n{entries}];\n");
    }
    text += &tangent()?;
    Ok(Generated { path: "scs/src/ball/kernels/tables.rs", text })
}

/// The derivative of `tan z` is `1 + tan² z`, which gives each coefficient from those before it.
fn tangent() -> Result<String> {
    let mut coefficients = vec![RBig::ONE];
    let mut rows = format!("    [1 << {DIGIT_BITS}{}],\n", ", 0".repeat(DIGIT_COUNT - 1));
    for k in 1..TANGENT_TERMS {
        let pairs = coefficients.iter().zip(coefficients.iter().rev());
        let next = pairs.fold(RBig::ZERO, |sum, (a, b)| sum + a * b) / RBig::from(2 * k + 1);
        let value = Enclosure::of(&ball(&next, bits_for(DIGIT_COUNT)));
        rows += &format!("    [{}],\n", digits(&value, DIGIT_COUNT)?.join(", "));
        coefficients.push(next);
    }
    Ok(format!(
        "\n/// The coefficients of `tan(z)/z` in `z²`, truncated.\n\
         pub(crate) static TANGENT: [[u64; {DIGIT_COUNT}]; {TANGENT_TERMS}] = [\n{rows}];\n"
    ))
}
