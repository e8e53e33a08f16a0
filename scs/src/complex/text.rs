//! Reading and printing, in num-complex's forms.

use super::{ComplexPart, ScsComplex};
use crate::text::{ParseError, ParseErrorKind};
use crate::{Scs, ScsDyn};
use alloc::format;
use core::fmt::{self, Formatter};
use core::str::FromStr;

macro_rules! formatting {
    ($($Trait:ident $form:literal),*) => {$(
        /// As in `1.5-2i`. A precision applies to each part, and a width to the whole. −0 shows as in `1+-0i`.
        impl<T: ComplexPart> fmt::$Trait for ScsComplex<T> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                let text = |part: &T| match f.precision() {
                    Some(places) => format!(concat!("{:.*", $form, "}"), places, part),
                    None => format!(concat!("{:", $form, "}"), part),
                };
                let plus = |part: &T| if part.is_below_zero() { "" } else { "+" };
                let sign = if f.sign_plus() { plus(&self.re) } else { "" };
                let whole = format!("{sign}{}{}{}i", text(&self.re), plus(&self.im), text(&self.im));
                write!(f, "{whole:>0$}", f.width().unwrap_or(0))
            }
        }
    )*};
}

formatting!(Display "", LowerExp "e", UpperExp "E");

/// A real or an imaginary term, and where it starts.
struct WrittenTerm<'a> {
    start: usize,
    text: &'a str,
    is_subtracted: bool,
}

impl WrittenTerm<'_> {
    fn coefficient(&self) -> Option<&str> {
        Some(match self.text.strip_suffix(['i', 'j'])? {
            "" | "+" => "1",
            "-" => "-1",
            digits => digits,
        })
    }
}

fn read<T: ComplexPart>(
    text: &str,
    number: impl Fn(&str) -> Result<T, ParseError>,
) -> Result<ScsComplex<T>, ParseError> {
    let bytes = text.as_bytes();
    // A sign after one of these letters is an exponent's.
    let joins =
        |&place: &usize| b"+-".contains(&bytes[place]) && !b"eEpP".contains(&bytes[place - 1]);
    let sign_place = (1..text.len()).find(joins);
    let first = WrittenTerm {
        start: 0,
        text: sign_place.map_or(text, |place| text[..place].trim_end()),
        is_subtracted: false,
    };
    let second = sign_place.map(|place| {
        let rest = text[place + 1..].trim_start();
        WrittenTerm {
            start: text.len() - rest.len(),
            text: rest,
            is_subtracted: bytes[place] == b'-',
        }
    });
    let mut parts = [None, None];
    for term in [Some(first), second].into_iter().flatten() {
        let coefficient = term.coefficient();
        let value =
            number(coefficient.unwrap_or(term.text)).map_err(|error| error.moved(term.start))?;
        let value = if term.is_subtracted { -value } else { value };
        if parts[usize::from(coefficient.is_some())].replace(value).is_some() {
            return Err(ParseError::new(ParseErrorKind::RepeatedPart, term.start));
        }
    }
    let [re, im] = parts.map(|part| part.map_or_else(|| number("0"), Ok));
    Ok(ScsComplex::new(re?, im?))
}

/// Reads `a+bi`, `a - bi`, `bi+a`, `a` or `bi`, with `j` for `i` if you like. Each part is rounded once, and `1-0i` has −0.
impl<const N: usize, const M: u32> FromStr for ScsComplex<Scs<N, M>> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        read(text, str::parse)
    }
}

impl ScsComplex<ScsDyn> {
    /// Reads the forms that [`FromStr`] does for an `Scs`, at this precision.
    ///
    /// # Errors
    /// As for [`ScsDyn::parse`], or if both terms are real, or both imaginary.
    pub fn parse(bits: u32, text: &str) -> Result<Self, ParseError> {
        read(text, |part| ScsDyn::parse(bits, part))
    }
}
