//! The coefficients of Stirling's series, `B(2k)/(2k·(2k − 1))`, from the Bernoulli numbers.

use super::real::DIGIT_BITS;
use super::{Generated, lines};
use anyhow::{Context, Result};
use scs::__private::{SCALED_DIGITS, SCALED_START, tangent_numbers};
use scs_elementary::series::{IBig, RBig, UBig};

/// More would save little: longer precisions double the argument instead.
const EXACT_TERMS: usize = 129;

/// The first coefficients' magnitudes, from the tangent numbers.
pub(crate) fn coefficients(count: usize) -> Vec<RBig> {
    let coefficient = |(tangent, k): (UBig, usize)| {
        let power = UBig::ONE << (2 * k);
        RBig::from_parts(tangent.into(), (&power - 1u8) * power * (2 * k - 1))
    };
    tangent_numbers(count).into_iter().zip(1..).map(coefficient).collect()
}

fn bits(whole: &IBig) -> i64 {
    format!("{whole:b}").len() as i64
}

/// The value is below two to this power.
fn exponent(value: &RBig) -> i64 {
    bits(value.numerator()) - bits(&value.denominator().clone().into()) + 1
}

fn digits(whole: &IBig, count: usize) -> String {
    let digit =
        |j| format!("{:#x}", (whole >> (DIGIT_BITS * j)) & IBig::from((1u64 << DIGIT_BITS) - 1));
    (0..count).rev().map(digit).collect::<Vec<_>>().join(", ")
}

pub(super) fn file() -> Result<Generated> {
    let (coefficients, precision) = (coefficients(EXACT_TERMS), DIGIT_BITS * SCALED_DIGITS);
    let terms = coefficients.iter().zip(0..).map(|(coefficient, k)| {
        coefficient / RBig::from(UBig::ONE << (SCALED_START as usize * (2 * k + 1)))
    });
    let terms: Vec<RBig> = terms.collect();
    let last = terms
        .iter()
        .position(|term| exponent(term) <= -(precision as i64))
        .context("Stirling's series falls short")?;
    let scaled = terms[..=last].iter().map(|term| {
        let whole = (term * RBig::from(UBig::ONE << precision)).floor();
        format!(
            "ScaledTerm {{ exponent: {}, digits: [{}] }}",
            exponent(term),
            digits(&whole, SCALED_DIGITS)
        )
    });
    let exact = coefficients.iter().map(|coefficient| {
        let denominator =
            u64::try_from(coefficient.denominator()).ok().filter(|word| word >> DIGIT_BITS == 0);
        let numerator = digits(
            coefficient.numerator(),
            (bits(coefficient.numerator()) as usize).div_ceil(DIGIT_BITS),
        );
        Ok(format!(
            "ExactTerm {{ exponent: {}, numerator: &[{numerator}], denominator: {} }}",
            exponent(coefficient),
            denominator.context("a denominator outgrows a digit")?
        ))
    });
    let text = format!(
        "\nuse super::shapes::{{ExactTerm, ScaledTerm}};\n\n\
         pub(crate) static SCALED: [ScaledTerm; {}] = [\n{}];\n\n\
         pub(crate) static EXACT: [ExactTerm; {EXACT_TERMS}] = [\n{}];\n",
        last + 1,
        lines(scaled, 1),
        lines(exact.collect::<Result<Vec<_>>>()?, 1)
    );
    Ok(Generated { path: "scs/src/ball/kernels/stirling.rs", text })
}
