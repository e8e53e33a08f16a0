//! `#[scs_elementary::correctly_rounded]`.
//!
//! It copies a body as steps that are generic over a rung. It sees no types, so traits choose all that depends on them.

mod calls;
mod control;
mod names;
mod operators;
mod patterns;
#[cfg(test)]
mod tests;
mod translator;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::parse::Parser;
use syn::{
    Error, Expr, FnArg, GenericParam, Ident, Item, ItemConst, ItemFn, LitInt, Pat, ReturnType,
    Type, parse_quote,
};
use translator::{Code, Translator, support};

/// The steps that loops with no stated end may take, unless the attribute says otherwise.
const MAX_STEPS: u64 = 1_000_000;
/// A body with more steps than this calls them on its first rung too, so that its build time stays linear.
const MOST_INLINED_STEPS: usize = 200;

pub fn expand(options: TokenStream, tokens: TokenStream) -> TokenStream {
    expanded(options, tokens).unwrap_or_else(|error| error.to_compile_error())
}

fn expanded(options: TokenStream, tokens: TokenStream) -> Code {
    let mut max_steps = MAX_STEPS;
    let parser = syn::meta::parser(|option| {
        if !option.path.is_ident("max_steps") {
            return Err(
                option.error("the only option is a limit on loops, as in `max_steps = 1000`")
            );
        }
        max_steps = option.value()?.parse::<LitInt>()?.base10_parse()?;
        Ok(())
    });
    parser.parse2(options)?;
    match syn::parse2(tokens)? {
        Item::Fn(function) => formula(&function, max_steps),
        Item::Const(item) => constant(&item),
        other => Err(Error::new_spanned(other, "`correctly_rounded` goes on a `fn` or a `const`")),
    }
}

struct Argument<'a> {
    pattern: &'a Pat,
    /// In the functions that users call.
    name: Ident,
    declared: &'a Type,
}

impl<'a> Argument<'a> {
    fn new((place, input): (usize, &'a FnArg)) -> syn::Result<Self> {
        let FnArg::Typed(typed) = input else {
            return Err(Error::new_spanned(
                input,
                "a formula's argument is a name and a type, as in `x: f64`",
            ));
        };
        let name = match &*typed.pat {
            Pat::Ident(binding) => binding.ident.clone(),
            _ => format_ident!("argument_{}", place + 1, span = Span::mixed_site()),
        };
        Ok(Self { pattern: &typed.pat, name, declared: &typed.ty })
    }
}

/// The result's type.
fn check_signature(signature: &syn::Signature) -> syn::Result<&Type> {
    let is_plain = signature
        .to_token_stream()
        .into_iter()
        .next()
        .is_some_and(|first| first.to_string() == "fn");
    let has_type_parameters = signature
        .generics
        .params
        .iter()
        .any(|parameter| matches!(parameter, GenericParam::Type(_)));
    match &signature.output {
        ReturnType::Type(_, output) if is_plain && !has_type_parameters => Ok(output),
        _ => Err(Error::new_spanned(
            signature,
            "a formula is a plain `fn` that returns a value, with no type parameters, `const` or `async`",
        )),
    }
}

fn formula(function: &ItemFn, max_steps: u64) -> Code {
    let (attributes, visibility, signature) = (&function.attrs, &function.vis, &function.sig);
    let output = check_signature(signature)?;
    let arguments =
        signature.inputs.iter().enumerate().map(Argument::new).collect::<syn::Result<Vec<_>>>()?;
    let names = Vec::from_iter(arguments.iter().map(|argument| &argument.name));
    let types = Vec::from_iter(arguments.iter().map(|argument| argument.declared));
    let rung_types = Vec::from_iter(types.iter().map(|declared| translator::on_the_rung(declared)));

    let mut translator =
        Translator::new(signature.generics.const_params().map(|parameter| &parameter.ident));
    let patterns = arguments
        .iter()
        .map(|argument| translator.pattern(argument.pattern))
        .collect::<syn::Result<Vec<_>>>()?;
    let body = translator.outermost(|translator| translator.block(&function.block))?;
    let (is_long, is_arithmetic) =
        (translator.steps > MOST_INLINED_STEPS, translator.is_arithmetic);

    let (name, twin) = (&signature.ident, format_ident!("{}_round", signature.ident));
    let twin_doc = format!(
        "[`{name}()`] in the given mode.\n\n# Errors\nIf it is undefined here, or undecided."
    );
    let (support, twin_name) = (support(Span::mixed_site()), twin.to_string());
    let (generics, mut rung_generics) = (&signature.generics, signature.generics.clone());
    rung_generics.params.push(parse_quote!(ScsRung: #support::Rung));
    let result = quote!(<#output as #support::types::FormulaType>::On<ScsRung>);
    Ok(quote_spanned! {Span::mixed_site()=>
        #(#attributes)*
        #visibility fn #name #generics(#(#names: #types),*) -> #output {
            #twin(#(#names,)* ::scs_elementary::Round::NearestEven)
                .unwrap_or_else(|error| #support::types::without_a_result(error, #twin_name))
        }

        #[doc = #twin_doc]
        #[allow(clippy::too_many_arguments)]
        #visibility fn #twin #generics(
            #(#names: #types,)* mode: ::scs_elementary::Round,
        ) -> ::core::result::Result<#output, ::scs_elementary::FormulaError> {
            #support::climb::<#name, _, _>(&(#(#names,)*), mode)
        }

        // A type of the function's name travels with it in a `use`, so other formulas find the body.
        #[doc(hidden)]
        #[allow(non_camel_case_types)]
        #[derive(Clone, Copy, Debug)]
        #visibility enum #name {}

        #[allow(unused_braces, unused_parens, unreachable_patterns, clippy::all)]
        impl #name {
            #[inline(always)]
            fn correctly_rounded_steps #rung_generics(attempt: &#support::Attempt<ScsRung>, #(#patterns: #rung_types),*) -> #result {
                #body
            }

            #[doc(hidden)]
            #[inline(always)]
            pub fn correctly_rounded_call #rung_generics(attempt: &#support::Attempt<ScsRung>, #(#names: #rung_types),*) -> #result {
                attempt.call(#[inline(always)] move || Self::correctly_rounded_steps(attempt, #(#names),*))
            }
        }

        #[diagnostic::do_not_recommend]
        impl #support::Callable for #name {
            type Body = Self;
        }

        impl #generics #support::Formula<(#(#types,)*), #output> for #name {
            const MAX_STEPS: u64 = #max_steps;
            const IS_LONG: bool = #is_long;
            const IS_ARITHMETIC: bool = #is_arithmetic;

            #[inline(always)]
            fn body<ScsRung: #support::Rung>((#(#names,)*): &(#(#types,)*), attempt: &#support::Attempt<ScsRung>) -> #result {
                // It is not dead code if only its twin or another formula is used.
                let _: fn(#(#types),*) -> #output = #name;
                Self::correctly_rounded_steps(attempt, #(#support::sequences::FormulaArgument::enter(#names, attempt)),*)
            }

            fn binades<ScsRung: #support::Rung>((#(#names,)*): &(#(#types,)*)) -> u32 {
                0u32 #(.max(#support::sequences::FormulaArgument::<ScsRung>::binades(#names)))*
            }
        }
    })
}

/// The constant as it is, and a type of its name that gives formulas its exact value.
fn constant(item: &ItemConst) -> Code {
    let (visibility, name, support) = (&item.vis, &item.ident, support(Span::mixed_site()));
    // A body has no references, and a slice there cannot own its elements.
    let mut declared = match &*item.ty {
        Type::Reference(reference) => (*reference.elem).clone(),
        other => other.clone(),
    };
    if let (Type::Slice(slice), Expr::Array(array)) = (&declared, translator::bare(&item.expr)) {
        let (element, count) = (&slice.elem, array.elems.len());
        declared = parse_quote!([#element; #count]);
    }
    let value = Translator::new([]).outermost(|translator| translator.value(&item.expr))?;
    Ok(quote_spanned! {Span::mixed_site()=>
        #[allow(clippy::excessive_precision)]
        #item

        #[doc(hidden)]
        #[allow(non_camel_case_types, dead_code, clippy::upper_case_acronyms)]
        #[derive(Clone, Copy, Debug)]
        #visibility enum #name {}

        #[allow(dead_code)]
        impl #name {
            #[doc(hidden)]
            pub const fn may_be(_: f64) -> bool {
                true
            }
        }

        #[allow(unused_braces, unused_parens, unreachable_patterns, clippy::all)]
        impl<ScsDeclared> #support::constants::FormulaConstant<ScsDeclared> for #name {
            type On<ScsRung: #support::Rung> = <#declared as #support::types::FormulaType>::On<ScsRung>;

            #[inline(always)]
            fn value<ScsRung: #support::Rung>(_: &ScsDeclared, attempt: &#support::Attempt<ScsRung>) -> Self::On<ScsRung> {
                #value
            }
        }
    })
}
