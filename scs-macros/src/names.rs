//! Builds identifiers from parts, which a `macro_rules!` cannot.

use crate::template::{map_groups, refilled};
use proc_macro::{Delimiter, Ident, TokenStream, TokenTree};

/// Replaces each `[<…>]`, at any depth, by the identifier that its parts make.
pub fn join(tokens: TokenStream) -> TokenStream {
    map_groups(tokens, |group| {
        let name = (group.delimiter() == Delimiter::Bracket).then(|| joined(group.stream()));
        name.flatten().map_or_else(|| refilled(group, join(group.stream())), TokenTree::from)
    })
}

fn joined(tokens: TokenStream) -> Option<Ident> {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let [TokenTree::Punct(open), parts @ .., TokenTree::Punct(close)] = &tokens[..] else {
        return None;
    };
    if *open != '<' || *close != '>' {
        return None;
    }
    let words: Vec<_> = parts.iter().map(TokenTree::to_string).collect();
    let name = match words.split_first()? {
        (first, rest) if first == "type" => rest.concat().split('_').map(capitalised).collect(),
        (first, rest) if first == "lower" => rest.concat().to_lowercase(),
        _ => words.concat(),
    };
    Some(Ident::new(&name, open.span()))
}

fn capitalised(word: &str) -> String {
    word[..1].to_uppercase() + &word[1..]
}
