//! Calls of methods, of closures and of other formulas.

use super::names::{check_owner, owner};
use super::translator::{Code, Translator, bare, is_listed, refusal, support};
use crate::real::expansions::at;
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{Expr, ExprCall, ExprMethodCall, Ident, RangeLimits, parse_quote, parse_quote_spanned};

/// Methods of iterators, arrays, `Option`s and `Ordering`s that only move values about, so they stand as they are.
const KEPT: &str = "all any chain fold is_eq is_ge is_gt is_le is_lt is_ne is_none is_some map map_or reduce rev then \
    then_some then_with unwrap_or zip";
/// Those that the library's `adaptors` replace.
const ADAPTED: &str = "cloned copied count enumerate filter into_iter iter product skip step_by sum take take_while unwrap";

impl Translator {
    pub(super) fn method_call(&mut self, call: &ExprMethodCall) -> Code {
        let (name, receiver, span, support) =
            (&call.method, &*call.receiver, at(&call.method), support(at(&call.method)));
        match (name.to_string().as_str(), bare(receiver)) {
            (name, _) if call.turbofish.is_some() && name != "sum" && name != "product" => {
                refusal(&call.turbofish)
            }
            ("expect", _) => self.value(&parse_quote_spanned!(span=> (#receiver).unwrap())),
            ("iter_mut", _) => self.place(receiver).map(|array| quote!(#array.#name())),
            ("contains", Expr::Range(range)) if call.args.len() == 1 => {
                self.range_test(range, &call.args[0])
            }
            ("swap", _) if call.args.len() == 2 => {
                let places = &call.args;
                self.value(&parse_quote_spanned!(span=> {
                    let (i, j) = (#places);
                    (#receiver[i], #receiver[j]) = (#receiver[j], #receiver[i]);
                }))
            }
            ("first" | "get" | "is_empty" | "last" | "len" | "windows", _) => {
                let operands =
                    [vec![self.sequence(receiver)?], self.operands(&call.args)?].concat();
                Ok(self.step(quote_spanned!(span=> #support::sequences::#name), span, &operands))
            }
            (text, _) if is_listed(name, KEPT) => {
                // These two advance an iterator where it lies.
                let lent = self.readable(receiver).filter(|_| matches!(text, "all" | "any"));
                let (receiver, arguments) =
                    (lent.map_or_else(|| self.value(receiver), Ok)?, self.adaptor_arguments(call)?);
                Ok(quote_spanned!(span=> (#receiver).#name(#(#arguments),*)))
            }
            _ if is_listed(name, ADAPTED) => {
                let arguments =
                    [vec![self.value(receiver)?], self.adaptor_arguments(call)?].concat();
                Ok(self.step(quote_spanned!(span=> #support::adaptors::#name), span, &arguments))
            }
            _ => self.method(name, [receiver].into_iter().chain(&call.args)),
        }
    }

    /// A function among them, such as `f64::max`, becomes a closure that calls it.
    fn adaptor_arguments(&mut self, call: &ExprMethodCall) -> syn::Result<Vec<TokenStream>> {
        let count = if is_listed(&call.method, "fold reduce") { 2 } else { 1 };
        let inputs = Vec::from_iter(
            (0..count).map(|place| format_ident!("input_{place}", span = Span::mixed_site())),
        );
        let each = |argument: &Expr| match bare(argument) {
            function @ Expr::Path(name)
                if self.binding(function).is_none()
                    && name.path.segments.last().is_some_and(|last| {
                        last.ident.to_string().starts_with(char::is_lowercase)
                    }) =>
            {
                self.value(&parse_quote!(|#(#inputs),*| #function(#(#inputs),*)))
            }
            other => self.value(other),
        };
        call.args.iter().map(each).collect()
    }

    fn range_test(&mut self, range: &syn::ExprRange, member: &Expr) -> Code {
        let (start, span) = (range.start.iter(), Span::mixed_site());
        let (before, up_to) = match range.limits {
            RangeLimits::HalfOpen(_) => (range.end.as_slice(), &[][..]),
            RangeLimits::Closed(_) => (&[][..], range.end.as_slice()),
        };
        self.value(&parse_quote_spanned!(span=> ({
            let member = #member;
            #((#start) <= member &&)* #(member < (#before) &&)* #(member <= (#up_to) &&)* true
        })))
    }

    fn method<'a>(&mut self, name: &Ident, operands: impl IntoIterator<Item = &'a Expr>) -> Code {
        let (method, operands) = (
            quote_spanned!(at(name)=> (::scs_elementary::__formula_method!(#name))),
            self.operands(operands)?,
        );
        self.is_arithmetic = false;
        Ok(self.step(method, at(name), &operands))
    }

    pub(super) fn call(&mut self, call: &ExprCall) -> Code {
        let (function, span, support) = (bare(&call.func), at(&call.func), support(at(&call.func)));
        let path = match function {
            Expr::Path(name)
                if name.qself.is_none()
                    && name.path.segments.iter().all(|part| part.arguments.is_none()) =>
            {
                &name.path
            }
            other => return refusal(other),
        };
        let Some(name) = path.segments.last().map(|last| &last.ident) else { return refusal(path) };
        if self.binding(function).is_some() || name == "Some" {
            return self.values(&call.args).map(|arguments| quote!(#path(#(#arguments),*)));
        }
        if let (true, [Expr::Reference(a), Expr::Reference(b)]) =
            (name == "swap", &Vec::from_iter(call.args.iter().cloned())[..])
            && a.mutability.is_some()
        {
            let (a, b) = (&a.expr, &b.expr);
            return self.value(&parse_quote_spanned!(span=> (#a, #b) = (#b, #a)));
        }
        if name == "from_fn" {
            return self.values(&call.args).map(
                |arguments| quote_spanned!(span=> #support::sequences::from_fn(#(#arguments),*)),
            );
        }
        match owner(path) {
            Some(owner) if name == "from" && call.args.len() == 1 => {
                self.cast(&call.args[0], owner)
            }
            Some(owner) => {
                let (check, value) = (check_owner(&owner, span), self.method(name, &call.args)?);
                Ok(quote_spanned!(span=> ({ #check #value })))
            }
            None => {
                let operands = self.operands(&call.args)?;
                self.is_arithmetic = false;
                // A formula's hidden type shadows this enum. An ordinary function has none, and gets `Callable`'s message.
                Ok(quote_spanned!(span=> ({
                    #[allow(dead_code)]
                    enum ScsCallee {}
                    {
                        use #path as ScsCallee;
                        <ScsCallee as #support::Callable>::Body::correctly_rounded_call(
                            attempt, #(#support::sequences::PassedAs::passed(#operands, attempt)),*
                        )
                    }
                })))
            }
        }
    }
}
