//! `#[scs::real(Real)]`.

mod arguments;
mod copies;
pub(crate) mod digits;
mod expansions;
mod known;
mod limits;
mod narrow;
mod rewriter;
mod sources;

use expansions::RealType;
use known::Known;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use rewriter::{Origin, Rewriter, Time};
use syn::parse::Parser;
use syn::visit::Visit;
use syn::visit_mut::VisitMut;
use syn::{Block, Error, Item, Stmt};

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
    let real = syn::parse2(real_type).map(RealType::new).map_err(|_| {
        Error::new(Span::call_site(), "name one type to compute in, as in `#[scs::real(Real)]`")
    })?;
    let mut item: Item = syn::parse2(tokens)?;
    if let Item::Mod(module) = &item
        && module.content.is_none()
    {
        let message = "a macro cannot see a module's file; put the attribute on the items in it";
        return Err(Error::new_spanned(module, message));
    }
    let mut known = Known::new(&real);
    known.visit_item(&item);
    let copies = Rewriter::new(&real, known, Origin::Item, Time::Const)
        .copies_for(|rewriter| rewriter.visit_item_mut(&mut item));
    let lints =
        cfg!(feature = "audit").then(|| quote!(#[allow(unused_parens, clippy::double_parens)]));
    Ok(quote!(#copies #lints #item))
}

/// Rewrites what a macro's [copy](copies) expanded to, which follows the type and the time.
pub fn expand_body(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let (Some(TokenTree::Group(real)), Some(time)) = (input.next(), input.next()) else {
        unreachable!("only a copy calls this")
    };
    let real = RealType::new(syn::parse2(real.stream()).expect("the attribute has parsed it"));
    let time = if sources::is(&time, Time::Run) { Time::Run } else { Time::Const };
    let (body, mut known) = (TokenStream::from_iter(input), Known::new(&real));
    // It may stand inside a generic item.
    known.is_generic = true;
    let Ok(stmts) = Block::parse_within.parse2(body.clone()) else {
        return Rewriter::new(&real, known, Origin::Copy, time).literals(body);
    };
    let is_expression = matches!(stmts[..], [Stmt::Expr(_, None)]);
    let mut block = Block { brace_token: Default::default(), stmts };
    known.visit_block(&block);
    Rewriter::new(&real, known, Origin::Copy, time).visit_block_mut(&mut block);
    let statements = &block.stmts;
    // Copies may have been defined in front of it.
    if is_expression && statements.len() > 1 { quote!(#block) } else { quote!(#(#statements)*) }
}

#[cfg(test)]
mod tests {
    use super::{expand, quote};

    #[test]
    fn errors_name_their_cure() {
        for (real, item, cure) in [
            (
                quote!(R),
                quote!(
                    fn f() {
                        std::f64::consts::TAU
                    }
                ),
                "write `R::TAU`",
            ),
            (
                quote!(R),
                quote!(
                    mod m {
                        use core::f32::{self, consts::*};
                    }
                ),
                "write `R::PI`",
            ),
            (
                quote!(R),
                quote!(
                    fn f() {
                        println!("{}", f64::consts::E)
                    }
                ),
                "write `R::E`",
            ),
            (
                quote!(),
                quote!(
                    fn f() {}
                ),
                "name one type",
            ),
            (
                quote!(R),
                quote!(
                    mod m;
                ),
                "on the items in it",
            ),
        ] {
            let expansion = expand(real, item).to_string();
            assert!(expansion.contains("compile_error") && expansion.contains(cure), "{expansion}");
        }
    }
}
