//! `#[scs::real(Real)]`. It knows only the tokens of its item, and leaves all that depends on types to the compiler.

mod arguments;
pub(crate) mod digits;
pub(crate) mod expansions;
mod known;
mod limits;
mod narrow;
mod rewriter;

use expansions::RealType;
use known::Known;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use rewriter::Rewriter;
use syn::visit::Visit;
use syn::visit_mut::VisitMut;
use syn::{Error, Item, LitStr, Type};

pub(crate) const INTEGERS: [&str; 12] =
    ["i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize"];

pub fn expand(real_type: TokenStream, tokens: TokenStream) -> TokenStream {
    let mut errors = narrow::paths_into_consts(tokens.clone(), &real_type.to_string());
    let item = rewritten(real_type, tokens.clone()).unwrap_or_else(|error| {
        errors.push(error);
        tokens
    });
    // The item stays, so that its users add no errors of their own.
    let errors = errors.iter().map(Error::to_compile_error);
    quote!(#(#errors)* #item)
}

fn rewritten(real_type: TokenStream, tokens: TokenStream) -> syn::Result<TokenStream> {
    let real = syn::parse2::<Type>(real_type).map_err(|_| {
        Error::new(Span::call_site(), "name one type to compute in, as in `#[scs::real(Real)]`")
    })?;
    let real = RealType::new(real.into_token_stream());
    let mut item: Item = syn::parse2(tokens)?;
    if let Item::Mod(module) = &item
        && module.content.is_none()
    {
        let message = "a macro cannot see a module's file; put the attribute on the items in it";
        return Err(Error::new_spanned(module, message));
    }
    let mut known = Known::new(&real);
    known.visit_item(&item);
    Rewriter::new(&real, known).visit_item_mut(&mut item);
    Ok(item.into_token_stream())
}

/// `input` is the literal's text, a comma and the type.
pub fn expand_literal(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let text: LitStr =
        syn::parse2(input.next().into_iter().collect()).expect("the attribute wrote it");
    RealType::new(input.skip(1).collect()).literal_value(&text.value(), text.span())
}

/// Whether a token is this word or mark.
fn is(token: &TokenTree, text: &str) -> bool {
    !matches!(token, TokenTree::Group(_)) && token.to_string() == text
}

#[cfg(test)]
mod tests {
    #[test]
    fn errors_name_their_cure() {
        for (real, item, cure) in [
            ("R", "fn f() { std::f64::consts::TAU }", "write `R::TAU`"),
            ("R", "mod m { use core::f32::{self, consts::*}; }", "write `R::PI`"),
            ("R", "fn f() { println!(\"{}\", f64::consts::E) }", "write `R::E`"),
            ("", "fn f() {}", "name one type"),
            ("R", "mod m;", "on the items in it"),
        ] {
            let expansion = super::expand(real.parse().unwrap(), item.parse().unwrap()).to_string();
            assert!(expansion.contains("compile_error") && expansion.contains(cure), "{expansion}");
        }
    }
}
