//! What is wrong with a text, and where.

use core::fmt;

/// A text that is not a number.
///
/// ```
/// let error = "1,5".parse::<scs::Scs209>().unwrap_err();
/// assert_eq!(error.position(), 1);
/// assert!(error.to_string().contains("decimal comma"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ParseError {
    pub(super) kind: ParseErrorKind,
    pub(super) position: usize,
    pub(super) found: Option<char>,
}

/// The cause of a [`ParseError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ParseErrorKind {
    /// The text is empty.
    Empty,
    /// The text is longer than [`MAX_TEXT_LEN`](crate::MAX_TEXT_LEN).
    TooLong,
    /// The radix is not from 2 to 36.
    InvalidRadix,
    /// There is no digit where the number should start.
    MissingDigits,
    /// An exponent mark has no digits after it.
    MissingExponent,
    /// A comma, as a decimal mark or between thousands.
    Comma,
    /// An apostrophe, underscore, space or further point between digits.
    DigitSeparator,
    /// A space, tab or line end.
    Whitespace,
    /// A byte-order mark or another invisible character.
    InvisibleCharacter,
    /// A Unicode minus or a dash, in place of `-`.
    UnicodeMinus,
    /// Fortran's `D` or `Q` in place of `e`.
    FortranExponent,
    /// Any other character that does not belong.
    UnexpectedCharacter,
    /// A very long text lies so near a rounding boundary that it needs the feature `alloc`.
    NeedsAlloc,
    /// A power of ten written out, as in `1.5*^-30` or `1.5*10^-30`.
    PowerOfTen,
    /// Mathematica's mark of precision, as in ``1.5`40.``.
    PrecisionMark,
    /// A suffix that names a type, as in `1.5L`, `1.5f64` or Fortran's `1.5_dp` and `1.5_16`.
    TypeSuffix,
    /// An exponent with no letter before it, as Fortran prints `0.15-100`.
    UnmarkedExponent,
    /// Quotes or a constructor around the number, as in `mpf('1.5')`.
    Wrapped,
    /// The precision is one that an `ScsDyn` cannot have.
    InvalidPrecision,
    /// A complex number has two real terms, or two imaginary ones.
    RepeatedPart,
}

impl ParseError {
    pub(crate) const fn new(kind: ParseErrorKind, position: usize) -> Self {
        Self { kind, position, found: None }
    }

    /// The same, in a longer text where this one starts so far in.
    #[cfg(feature = "complex")]
    pub(crate) const fn moved(self, start: usize) -> Self {
        let is_cut_short = start > 0 && matches!(self.kind, ParseErrorKind::Empty);
        let kind = if is_cut_short { ParseErrorKind::MissingDigits } else { self.kind };
        Self { kind, position: self.position + start, ..self }
    }

    /// The cause.
    pub const fn kind(&self) -> ParseErrorKind {
        self.kind
    }

    /// The offset of the fault in bytes, from 0. All that comes before it is ASCII.
    pub const fn position(&self) -> usize {
        self.position
    }
}

impl ParseErrorKind {
    pub(super) const fn explanation(self) -> &'static str {
        match self {
            Self::Empty => "the text is empty",
            Self::TooLong => {
                "the text is too long: the limit is 2,000,000 bytes, or ten times that for an ScsDyn"
            }
            Self::InvalidPrecision => "the precision must be from 2 to 16777216 bits",
            Self::RepeatedPart => {
                "a complex number has one real term, and one that ends in 'i' or 'j'"
            }
            Self::InvalidRadix => "the radix must be from 2 to 36",
            Self::MissingDigits => "expected a digit",
            Self::MissingExponent => "expected the digits of the exponent",
            Self::Comma => {
                "a comma is not allowed: write a decimal comma as '.', and leave out thousands separators"
            }
            Self::DigitSeparator => {
                "thousands separators are not allowed: write only digits and one decimal point"
            }
            Self::Whitespace => "whitespace is not allowed: trim the spaces and line ends first",
            Self::InvisibleCharacter => {
                "a byte-order mark or other invisible character is not allowed: remove it"
            }
            Self::UnicodeMinus => "a Unicode minus or dash is not allowed: write the ASCII '-'",
            Self::FortranExponent => {
                "a Fortran exponent is not allowed: write 'e' in place of 'D' or 'Q'"
            }
            Self::UnexpectedCharacter => "unexpected character",
            Self::NeedsAlloc => {
                "the number is too near a rounding boundary to read without the feature `alloc`"
            }
            Self::PowerOfTen => {
                "a power of ten is not allowed: write 'e' in place of '*^' or '*10^'"
            }
            Self::PrecisionMark => {
                "a precision mark is not allowed: remove the '`' and the number after it, \
                 and write 'e' in place of any '*^'"
            }
            Self::TypeSuffix => {
                "a type suffix such as 'L', '_dp' or '_16' is not allowed: remove all of it, \
                 or only the '_' if the digits after it are part of the number"
            }
            Self::UnmarkedExponent => {
                "a sign cannot follow the digits: if it starts a Fortran exponent, write 'e' before it"
            }
            Self::Wrapped => {
                "quotes or a constructor such as mpf('…') are not allowed: keep only the number inside"
            }
        }
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("invalid number")?;
        if let Some(found) = self.found {
            write!(f, ", {found:?}")?;
        }
        write!(f, " at position {}: {}", self.position, self.kind.explanation())
    }
}

impl core::error::Error for ParseError {}
