//! Rewrites a function so that its callers need not copy their operands.
//!
//! rustc passes a large `Copy` value as the address of a fresh copy. LLVM drops that copy if it knows that the
//! callee neither writes through the address nor keeps it. For a function that is never inlined only rustc can
//! tell it so, and rustc does only if the body neither borrows the parameter nor passes it on. So the body works
//! on a copy of each parameter, which LLVM drops too.

use crate::template::{error, fill, refilled};
use proc_macro::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};

/// The branch is never taken, but rustc cannot know that in generic code. So it keeps the copy apart.
const COPY: &str = "let mut COPY = NAME;
    #[allow(clippy::size_of_ref)]
    if ::core::mem::size_of_val(&COPY) == 0 { ::core::hint::black_box(&mut COPY); }";

pub fn rewrite(function: TokenStream) -> TokenStream {
    let mut signature = Vec::from_iter(function);
    let body = signature.pop();
    let mut after_keyword = signature.iter().skip_while(|token| token.to_string() != "fn");
    let parameters = after_keyword.find_map(|token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis => Some(group),
        _ => None,
    });
    let (Some(parameters), Some(TokenTree::Group(body))) = (parameters, body) else {
        return error("`called` goes on a function with a body", Span::call_site());
    };
    let (mut statements, mut work) = (TokenStream::new(), body.stream());
    for name in names(parameters.stream()) {
        if name.to_string() == "self" {
            work = without_self(&work);
        }
        let name = TokenTree::from(name).into();
        statements.extend(fill(COPY, &[("COPY", &without_self(&name)), ("NAME", &name)]));
    }
    statements.extend(work);
    signature.push(refilled(&body, statements));
    fill(
        "#[inline(never)] #[allow(unused_braces)] FUNCTION",
        &[("FUNCTION", &signature.into_iter().collect())],
    )
}

/// The parameters that are `self` or `name: Type`.
fn names(parameters: TokenStream) -> Vec<Ident> {
    let tokens = Vec::from_iter(parameters);
    let is_at = |place: usize, mark: char| matches!(tokens.get(place), Some(TokenTree::Punct(found)) if *found == mark);
    let is_typed = |place: usize| {
        is_at(place + 1, ':')
            && matches!(&tokens[place + 1], TokenTree::Punct(colon) if colon.spacing() == Spacing::Alone)
    };
    let name_at = |place: usize| match &tokens[place] {
        TokenTree::Ident(name) if name.to_string() == "self" || is_typed(place) => {
            Some(name.clone())
        }
        _ => None,
    };
    (0..tokens.len())
        .filter(|&place| place == 0 || is_at(place - 1, ','))
        .filter_map(name_at)
        .collect()
}

/// `self` cannot be bound anew, so its copy has another name.
fn without_self(tokens: &TokenStream) -> TokenStream {
    let renamed = |token| match token {
        TokenTree::Ident(name) if name.to_string() == "self" => {
            Ident::new("receiver", name.span()).into()
        }
        TokenTree::Group(group) => refilled(&group, without_self(&group.stream())),
        other => other,
    };
    tokens.clone().into_iter().map(renamed).collect()
}
