//! `#[scs_elementary::correctly_rounded]`.

mod body;
#[cfg(test)]
mod tests;

use crate::real::INTEGERS;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Error, FnArg, Ident, ItemFn, Pat, ReturnType, Type};

/// The two kinds of number in a formula.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Real,
    Integer,
}

impl Kind {
    fn of(declared: &Type) -> syn::Result<Self> {
        match declared.to_token_stream().to_string().as_str() {
            "f64" => Ok(Self::Real),
            name if INTEGERS.contains(&name) => Ok(Self::Integer),
            _ => Err(Error::new_spanned(
                declared,
                "a formula's types are `f64` and the integers, by those names",
            )),
        }
    }

    /// The type that stands for it on a rung.
    fn on_a_rung(self) -> TokenStream {
        let support = support(Span::mixed_site());
        match self {
            Self::Real => quote!(ScsRung),
            Self::Integer => quote!(#support::Integer),
        }
    }
}

/// The module that expansions call.
fn support(span: Span) -> TokenStream {
    quote_spanned!(span=> ::scs_elementary::__private::formula)
}

struct Argument<'a> {
    pattern: &'a Pat,
    name: &'a Ident,
    declared: &'a Type,
    kind: Kind,
}

impl<'a> Argument<'a> {
    fn new(input: &'a FnArg) -> syn::Result<Self> {
        if let FnArg::Typed(typed) = input
            && let Pat::Ident(binding) = &*typed.pat
            && binding.by_ref.is_none()
        {
            return Ok(Self {
                pattern: &typed.pat,
                name: &binding.ident,
                declared: &typed.ty,
                kind: Kind::of(&typed.ty)?,
            });
        }
        Err(Error::new_spanned(input, "a formula's argument is a name and a type, as in `x: f64`"))
    }

    fn converted(&self) -> TokenStream {
        let (name, support) = (self.name, support(Span::mixed_site()));
        match self.kind {
            Kind::Real => quote!(<ScsRung as #support::Rung>::argument(#name)?),
            Kind::Integer => quote!(#support::integer(#name)?),
        }
    }
}

pub fn expand(options: TokenStream, tokens: TokenStream) -> TokenStream {
    let expanded = if options.is_empty() {
        syn::parse2(tokens).and_then(|function| items(&function))
    } else {
        Err(Error::new_spanned(options, "`correctly_rounded` takes no options"))
    };
    expanded.unwrap_or_else(|error| error.to_compile_error())
}

fn items(function: &ItemFn) -> syn::Result<TokenStream> {
    let (attributes, visibility, signature) = (&function.attrs, &function.vis, &function.sig);
    let is_plain = signature
        .to_token_stream()
        .into_iter()
        .next()
        .is_some_and(|first| first.to_string() == "fn");
    let returns_real =
        matches!(&signature.output, ReturnType::Type(_, output) if Kind::of(output)? == Kind::Real);
    if !is_plain || !returns_real || !signature.generics.params.is_empty() {
        let message =
            "a formula is a plain `fn` that returns `f64`, with no generics, `const` or `async`";
        return Err(Error::new_spanned(signature, message));
    }
    let arguments = signature.inputs.iter().map(Argument::new).collect::<syn::Result<Vec<_>>>()?;
    let names = Vec::from_iter(arguments.iter().map(|argument| argument.name));
    let types = Vec::from_iter(arguments.iter().map(|argument| argument.declared));
    let patterns = arguments.iter().map(|argument| argument.pattern);
    let rung_types = arguments.iter().map(|argument| argument.kind.on_a_rung());
    let converted = arguments.iter().map(Argument::converted);
    let body = body::Translator::new(&names).block(&function.block)?;

    let (name, twin) = (&signature.ident, format_ident!("{}_round", signature.ident));
    let twin_doc = format!(
        "[`{name}()`] in the given mode.\n\n# Errors\nIf it is undefined here, or undecided."
    );
    let (support, real) = (support(Span::mixed_site()), Kind::Real.on_a_rung());
    Ok(quote_spanned! {Span::mixed_site()=>
        #(#attributes)*
        #visibility fn #name(#(#names: #types),*) -> f64 {
            #twin(#(#names,)* ::scs_elementary::Round::NearestEven).unwrap_or(f64::NAN)
        }

        #[doc = #twin_doc]
        #[allow(clippy::too_many_arguments)]
        #visibility fn #twin(
            #(#names: #types,)* mode: ::scs_elementary::Round,
        ) -> ::core::result::Result<f64, ::scs_elementary::FormulaError> {
            #support::climb::<#name>((#(#names,)*), mode)
        }

        // A type of the function's name travels with it in a `use`, so other formulas find the body.
        #[doc(hidden)]
        #[allow(non_camel_case_types)]
        #[derive(Clone, Copy, Debug)]
        #visibility enum #name {}

        impl #name {
            #[doc(hidden)]
            #[allow(unused_braces, unused_parens, clippy::all)]
            pub fn correctly_rounded_body<ScsRung: #support::Rung>(#(#patterns: #rung_types,)* attempt: &#support::Attempt) -> #real {
                // It is not dead code if only its twin or another formula is used.
                let _ = (#name, attempt);
                #body
            }
        }

        #[diagnostic::do_not_recommend]
        impl #support::Callable for #name {
            type Body = Self;
        }

        impl #support::Formula for #name {
            type Arguments = (#(#types,)*);

            fn enclose<ScsRung: #support::Rung>((#(#names,)*): Self::Arguments) -> #support::Step<#real> {
                let (#(#names,)*) = (#(#converted,)*);
                #support::Attempt::run(|attempt| Self::correctly_rounded_body(#(#names,)* attempt))
            }
        }
    })
}
