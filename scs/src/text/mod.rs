//! Reading and printing.

pub(crate) mod decimal;
mod diagnosis;
mod error;
mod fixed_format;
pub(crate) mod hexadecimal;
pub(crate) mod layout;
pub(crate) mod literal;
pub(crate) mod numeral;
mod parse;
mod powers;
mod quick;
mod read;
mod room;
mod shortest;
mod significant;
pub(crate) mod syntax;

pub use error::{ParseError, ParseErrorKind};
pub use layout::{MAX_INTEGER_DIGITS, Notation, print_round};
pub use significant::Significant;
pub use syntax::MAX_TEXT_LEN;
