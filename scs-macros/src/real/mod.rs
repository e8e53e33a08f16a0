//! `#[scs::real(Real)]`.

mod arguments;
mod expansions;
mod known;
mod narrow;
mod rewriter;

use expansions::RealType;
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::visit_mut::VisitMut;
use syn::{Error, Item};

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
    rewriter::Rewriter::new(&real, &item).visit_item_mut(&mut item);
    Ok(quote!(#item))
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
