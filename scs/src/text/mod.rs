//! Reading and printing.

mod decimal;
mod diagnosis;
mod error;
mod hexadecimal;
mod layout;
pub(crate) mod literal;
mod numeral;
mod parse;
mod powers;
mod quick;
mod read;
mod room;
mod shortest;
mod syntax;

pub use error::{ParseError, ParseErrorKind};
pub use layout::{MAX_INTEGER_DIGITS, Notation, print_round};
pub use syntax::MAX_TEXT_LEN;
