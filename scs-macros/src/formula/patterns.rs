//! Patterns, and the variables that they declare.

use super::translator::{Binding, Code, Translator, has_attributes, on_the_rung, refusal};
use proc_macro2::Literal;
use quote::{ToTokens, quote};
use syn::{Expr, Lit, Pat};

/// Integers are all of one type in a body, so they lose their suffixes.
fn literal(literal: &Lit) -> Code {
    match literal {
        Lit::Bool(truth) => Ok(truth.to_token_stream()),
        Lit::Int(whole) if !whole.suffix().starts_with('f') => {
            Ok(Literal::i128_unsuffixed(whole.base10_parse()?).into_token_stream())
        }
        other => refusal(other),
    }
}

fn bound(bound: Option<&Expr>) -> Code {
    match bound {
        None => Ok(quote!()),
        Some(Expr::Lit(bound)) => literal(&bound.lit),
        Some(other) => refusal(other),
    }
}

impl Translator {
    pub(super) fn pattern(&mut self, pattern: &Pat) -> Code {
        let mut each = |parts: &mut dyn Iterator<Item = &Pat>| {
            parts.map(|part| self.pattern(part)).collect::<syn::Result<Vec<_>>>()
        };
        match pattern {
            _ if has_attributes(pattern) => refusal(pattern),
            Pat::Wild(_) | Pat::Rest(_) | Pat::Path(_) => Ok(pattern.to_token_stream()),
            Pat::Lit(inner) => literal(&inner.lit),
            Pat::Range(range) => {
                let (start, limits, end) =
                    (bound(range.start.as_deref())?, &range.limits, bound(range.end.as_deref())?);
                Ok(quote!(#start #limits #end))
            }
            Pat::Or(or) => each(&mut or.cases.iter()).map(|cases| quote!((#(#cases)|*))),
            Pat::Tuple(tuple) => each(&mut tuple.elems.iter()).map(|parts| quote!((#(#parts,)*))),
            Pat::Slice(array) => each(&mut array.elems.iter()).map(|parts| quote!([#(#parts),*])),
            Pat::TupleStruct(variant) => {
                let (path, parts) = (&variant.path, each(&mut variant.elems.iter())?);
                Ok(quote!(#path(#(#parts),*)))
            }
            Pat::Paren(inner) => self.pattern(&inner.pat),
            Pat::Reference(inner) if inner.mutability.is_none() => self.pattern(&inner.pat),
            Pat::Type(typed) => {
                let (inner, declared) = (self.pattern(&typed.pat)?, on_the_rung(&typed.ty));
                Ok(quote!(#inner: #declared))
            }
            Pat::Guard(guarded) => {
                let (inner, holds) = (self.pattern(&guarded.pat)?, self.condition(&guarded.guard)?);
                Ok(quote!(#inner if #holds))
            }
            Pat::Ident(binding) if binding.by_ref.is_none() => {
                let (mutability, name) = (&binding.mutability, &binding.ident);
                self.variables.push((name.clone(), Binding::Value));
                let inner = binding
                    .subpat
                    .iter()
                    .map(|(_, inner)| self.pattern(inner))
                    .collect::<syn::Result<Vec<_>>>()?;
                Ok(quote!(#mutability #name #(@ #inner)*))
            }
            other => refusal(other),
        }
    }
}
