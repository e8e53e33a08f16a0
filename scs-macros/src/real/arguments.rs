//! The arguments of other macros, which reach us as bare tokens.

use super::expansions::float_text;
use super::is;
use super::rewriter::Rewriter;
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::visit_mut::VisitMut;
use syn::{Expr, Macro, Token};

/// These take a literal for its text.
const TEXTUAL: [&str; 4] = ["scs", "concat", "stringify", "cfg"];

/// Expressions, each with the comma or semicolon that follows it.
fn list(input: ParseStream) -> syn::Result<Vec<(Expr, Option<TokenTree>)>> {
    let mut items = Vec::new();
    while !input.is_empty() {
        let expression = input.parse()?;
        if !(input.is_empty() || input.peek(Token![,]) || input.peek(Token![;])) {
            return Err(input.error("this is not a list of expressions"));
        }
        items.push((expression, input.parse()?));
    }
    Ok(items)
}

/// The arguments of `matches!`: the value, the pattern up to any `if`, and the guard.
fn match_arguments(input: ParseStream) -> syn::Result<(Expr, TokenStream, TokenStream)> {
    let (value, mut pattern) = (input.parse()?, TokenStream::new());
    while !input.is_empty() && !input.peek(Token![if]) {
        pattern.extend([input.parse::<TokenTree>()?]);
    }
    input.parse::<Option<Token![if]>>()?.to_tokens(&mut pattern);
    Ok((value, pattern, input.parse()?))
}

impl Rewriter<'_> {
    pub(super) fn rewrite_arguments(&mut self, call: &mut Macro) {
        let (name, tokens) =
            (call.path.segments.last().map(|last| last.ident.to_string()), call.tokens.clone());
        call.tokens = match name.as_deref().unwrap_or_default() {
            name if TEXTUAL.contains(&name) => tokens,
            "matches" => match match_arguments.parse2(tokens.clone()) {
                Ok((mut value, pattern, guard)) => {
                    self.visit_expr_mut(&mut value);
                    let guard = self.expressions(guard);
                    quote!(#value #pattern #guard)
                }
                Err(_) => tokens,
            },
            // The message should quote the condition as it was written.
            "assert" | "debug_assert"
                if list.parse2(tokens.clone()).is_ok_and(|items| items.len() == 1) =>
            {
                let text = tokens.to_string();
                let mut condition = Vec::from_iter(self.expressions(tokens));
                condition.pop_if(|last| is(last, ","));
                let message = format!("assertion failed: {}", text.trim_end_matches([',', ' ']))
                    .replace('{', "{{")
                    .replace('}', "}}");
                quote!(#(#condition)*, #message)
            }
            _ => self.expressions(tokens),
        };
    }

    fn expressions(&mut self, tokens: TokenStream) -> TokenStream {
        let Ok(items) = list.parse2(tokens.clone()) else { return self.literals(tokens) };
        let rewritten = items.into_iter().map(|(mut expression, separator)| {
            self.visit_expr_mut(&mut expression);
            quote!(#expression #separator)
        });
        rewritten.collect()
    }

    /// In syntax of a macro's own, rewrites the literals at least, so that none stays an `f64` unnoticed.
    pub(super) fn literals(&self, tokens: TokenStream) -> TokenStream {
        let tokens = Vec::from_iter(tokens);
        let is = |position: Option<usize>, text: &str| {
            position.is_some_and(|position| tokens[position].to_string() == text)
        };
        let rewritten = tokens.iter().enumerate().map(|(position, token)| {
            let [last, before] = [1, 2].map(|back| position.checked_sub(back));
            let is_tuple_index = is(last, ".") && !is(before, ".");
            let is_text = is(last, "!") && TEXTUAL.iter().any(|name| is(before, name));
            match token {
                TokenTree::Group(group) if !is_text => {
                    let mut refilled = Group::new(group.delimiter(), self.literals(group.stream()));
                    refilled.set_span(group.span());
                    refilled.into_token_stream()
                }
                TokenTree::Literal(literal) if !is_tuple_index => {
                    let text = syn::parse2(literal.to_token_stream())
                        .ok()
                        .and_then(|literal| float_text(&literal));
                    text.map_or_else(
                        || token.to_token_stream(),
                        |text| self.real.literal(&text, literal),
                    )
                }
                _ => token.to_token_stream(),
            }
        });
        rewritten.collect()
    }
}
