//! Turns the tokens of a number back into its text, for the library's `const` parser.

use crate::template::{error, fill_at};
use proc_macro::{Delimiter, Literal, Span, TokenStream, TokenTree};

/// `input` is the library's path, as one token, and then the number.
pub fn expand(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let library = input.next().into_iter().collect();
    let tokens = flatten(input.collect());
    let (sign, number) = match tokens.as_slice() {
        [TokenTree::Literal(number)] => (String::new(), number),
        [TokenTree::Punct(sign), TokenTree::Literal(number)] if *sign == '-' || *sign == '+' => {
            (sign.to_string(), number)
        }
        _ => {
            let span = tokens.last().map_or(Span::call_site(), TokenTree::span);
            return error("expected one number, such as `-1.5e-300` or `\"0x1.8p3\"`", span);
        }
    };
    let source = number.to_string();
    let text = if source.ends_with(['"', '#']) {
        format!("::core::concat!({sign:?}, {source})")
    } else {
        Literal::string(&(sign + &source.replace('_', ""))).to_string()
    };
    let expansion = format!(
        "{{ const TEXT: &::core::primitive::str = {text};
            const _: () = LIBRARY::__private::check_literal(TEXT);
            #[allow(long_running_const_eval)]
            let value = const {{
                LIBRARY::__private::read_literal(TEXT, &mut [0; LIBRARY::__private::literal_room(TEXT)])
            }};
            value }}"
    );
    fill_at(&expansion, &[("LIBRARY", &library)], Span::mixed_site().located_at(number.span()))
}

/// Opens the invisible groups that a calling macro puts around its fragments.
fn flatten(tokens: TokenStream) -> Vec<TokenTree> {
    let open = |token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => flatten(group.stream()),
        other => vec![other],
    };
    tokens.into_iter().flat_map(open).collect()
}
