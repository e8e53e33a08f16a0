//! Builds token streams from source text. `syn` and `quote` would double a user's clean build.

use proc_macro::{Group, Literal, Span, TokenStream, TokenTree};

/// Parses `template`, and puts each hole's tokens in place of the identifier that names it.
pub fn fill(template: &str, holes: &[(&str, &TokenStream)]) -> TokenStream {
    fill_at(template, holes, Span::mixed_site())
}

/// [`fill`], with the template's own tokens placed at `span`.
pub fn fill_at(template: &str, holes: &[(&str, &TokenStream)], span: Span) -> TokenStream {
    substitute(template.parse().expect("templates are valid Rust tokens"), holes, span)
}

/// A `compile_error!` that points at `span`.
pub fn error(message: &str, span: Span) -> TokenStream {
    let template = format!("::core::compile_error! {{ {} }}", Literal::string(message));
    fill_at(&template, &[], span)
}

/// Hands over each group that is not nested, and keeps the tokens between them.
pub fn map_groups(tokens: TokenStream, change: impl Fn(&Group) -> TokenTree) -> TokenStream {
    let each = |token| match token {
        TokenTree::Group(group) => change(&group),
        other => other,
    };
    tokens.into_iter().map(each).collect()
}

/// The same brackets, at the same place, around other tokens.
pub fn refilled(group: &Group, inside: TokenStream) -> TokenTree {
    let mut refilled = Group::new(group.delimiter(), inside);
    refilled.set_span(group.span());
    refilled.into()
}

fn substitute(tokens: TokenStream, holes: &[(&str, &TokenStream)], span: Span) -> TokenStream {
    let expand = |mut token: TokenTree| {
        match &token {
            TokenTree::Ident(name) => {
                let name = name.to_string();
                if let Some((_, filling)) = holes.iter().find(|(hole, _)| *hole == name) {
                    return (*filling).clone();
                }
            }
            TokenTree::Group(group) => {
                let inside = substitute(group.stream(), holes, span);
                token = Group::new(group.delimiter(), inside).into();
            }
            _ => {}
        }
        token.set_span(span);
        token.into()
    };
    tokens.into_iter().map(expand).collect()
}
