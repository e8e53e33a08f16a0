//! Marks closures `inline(always)`.

use crate::template::{fill, map_groups, refilled};
use proc_macro::{Delimiter, TokenStream, TokenTree};

/// Marks every closure that is an argument of a call, which is where Rust allows the attribute.
pub fn inline(tokens: TokenStream) -> TokenStream {
    map_groups(tokens, |group| {
        let inside = inline(group.stream());
        refilled(
            group,
            if group.delimiter() == Delimiter::Parenthesis { mark(inside) } else { inside },
        )
    })
}

fn mark(arguments: TokenStream) -> TokenStream {
    let (mut marked, mut starts_argument) = (TokenStream::new(), true);
    for token in arguments {
        let is_punct = |expected| matches!(&token, TokenTree::Punct(punct) if *punct == expected);
        if starts_argument && (is_punct('|') || token.to_string() == "move") {
            marked.extend(fill("#[inline(always)]", &[]));
        }
        starts_argument = is_punct(',');
        marked.extend([token]);
    }
    marked
}
