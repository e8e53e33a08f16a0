//! Blocks, branches, loops and closures.

use super::translator::{
    Binding, Code, Translator, bare, has_attributes, mentions, on_the_rung, refusal, support,
};
use crate::real::expansions::at;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{
    Attribute, BinOp, Block, Expr, Item, Local, Pat, ReturnType, Stmt, Token, Type,
    parse_quote_spanned,
};

/// Leaves the function or the closure, after a failure.
pub(super) fn exit(span: Span) -> TokenStream {
    let support = support(span);
    quote_spanned!(span=> return #support::Blank::blank())
}

fn undefined(span: Span) -> TokenStream {
    let exit = exit(span);
    quote_spanned!(span=> { attempt.fail::<()>(::scs_elementary::FormulaError::Undefined); #exit })
}

/// Inner constants and functions are read as mathematics too.
fn inner_item(item: &Item) -> Code {
    let is_ours = |attribute: &Attribute| {
        attribute.path().segments.last().is_some_and(|last| last.ident == "correctly_rounded")
    };
    match item {
        Item::Const(syn::ItemConst { attrs, .. }) | Item::Fn(syn::ItemFn { attrs, .. })
            if !attrs.iter().any(is_ours) =>
        {
            Ok(quote!(#[::scs_elementary::correctly_rounded] #item))
        }
        Item::Const(_) | Item::Fn(_) | Item::Type(_) | Item::Use(_) => Ok(item.to_token_stream()),
        other => refusal(other),
    }
}

impl Translator {
    pub(super) fn block(&mut self, block: &Block) -> Code {
        let statements = |translator: &mut Self| {
            translator.scoped(|translator| {
                block.stmts.iter().map(|statement| translator.statement(statement)).collect()
            })
        };
        let has_items = block.stmts.iter().any(|statement| matches!(statement, Stmt::Item(_)));
        let statements = if has_items { self.with_tables(statements) } else { statements(self) }?;
        Ok(quote_spanned!(at(block)=> { #statements }))
    }

    fn statement(&mut self, statement: &Stmt) -> Code {
        match statement {
            Stmt::Local(local) => self.local(local),
            Stmt::Item(item) => inner_item(item),
            Stmt::Expr(expression, semicolon) => {
                self.value(expression).map(|code| quote!(#code #semicolon))
            }
            Stmt::Macro(inner) if inner.attrs.is_empty() => {
                let (code, semicolon) = (self.macro_call(&inner.mac)?, &inner.semi_token);
                Ok(quote!(#code #semicolon))
            }
            other => refusal(other),
        }
    }

    fn local(&mut self, local: &Local) -> Code {
        let (attributes, span, support) = (&local.attrs, at(local), support(at(local)));
        let Some(init) = &local.init else {
            return self.pattern(&local.pat).map(|pattern| quote!(#(#attributes)* let #pattern;));
        };
        let (value, otherwise) = (
            self.value(&init.expr)?,
            self.optional(init.diverge.as_ref().map(|(_, other)| &**other))?,
        );
        let (pattern, otherwise) = (self.pattern(&local.pat)?, otherwise.iter());
        Ok(match &local.pat {
            // An array may become a slice here, so it needs a variable to live in.
            Pat::Type(typed) if matches!(*typed.ty, Type::Reference(_)) => quote_spanned! {span=>
                #(#attributes)* let lender = #value;
                #(#attributes)* let #pattern = #support::sequences::PassedAs::passed(&lender, attempt);
            },
            _ => quote!(#(#attributes)* let #pattern = (#value) #(else #otherwise)*;),
        })
    }

    fn optional(&mut self, expression: Option<&Expr>) -> syn::Result<Option<TokenStream>> {
        expression.map(|expression| self.value(expression)).transpose()
    }

    /// What would panic is outside the formula's domain.
    fn macro_call(&mut self, call: &syn::Macro) -> Code {
        let (span, undefined) = (at(call), undefined(at(call)));
        let name =
            call.path.segments.last().map_or_else(String::new, |last| last.ident.to_string());
        let arguments = || {
            call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated)
                .map(Vec::from_iter)
        };
        let holds = match name.trim_start_matches("debug_") {
            "panic" | "unreachable" | "unimplemented" | "todo" => return Ok(undefined),
            "matches" => {
                let parts = |input: ParseStream<'_>| {
                    Ok((
                        input.parse::<Expr>()?,
                        input.parse::<Token![,]>()?,
                        input.parse::<TokenStream>()?,
                    ))
                };
                let (value, _, pattern) = call.parse_body_with(parts)?;
                return self.value(&syn::parse2(
                    quote_spanned!(span=> match #value { #pattern => true, _ => false }),
                )?);
            }
            name if name.starts_with("assert") => match (name, &arguments()?[..]) {
                ("assert", [holds, ..]) => holds.clone(),
                ("assert_eq", [a, b, ..]) => parse_quote_spanned!(span=> (#a) == (#b)),
                ("assert_ne", [a, b, ..]) => parse_quote_spanned!(span=> (#a) != (#b)),
                _ => return refusal(call),
            },
            _ => return refusal(call),
        };
        self.value(&holds).map(|holds| quote!(if !(#holds) #undefined))
    }

    /// It may declare variables.
    pub(super) fn condition(&mut self, condition: &Expr) -> Code {
        match condition {
            _ if has_attributes(condition) => refusal(condition),
            Expr::Let(test) => {
                let (value, pattern) = (self.value(&test.expr)?, self.pattern(&test.pat)?);
                Ok(quote!(let #pattern = (#value)))
            }
            Expr::Binary(both) if matches!(both.op, BinOp::And(_)) => {
                let (first, second) = (self.condition(&both.left)?, self.condition(&both.right)?);
                Ok(quote!(#first && #second))
            }
            other => self.value(other).map(|holds| quote!((#holds))),
        }
    }

    /// The body of a loop with no stated end.
    fn limited(&mut self, body: &Block) -> Code {
        let (span, exit, body) = (at(body), exit(at(body)), self.block(body)?);
        Ok(quote_spanned!(span=> { if !attempt.may_go_on() { #exit; } #body }))
    }

    fn for_loop(&mut self, each: &syn::ExprForLoop) -> Code {
        let items = match bare(&each.expr) {
            Expr::Reference(lent) if lent.mutability.is_some() => {
                self.place(&lent.expr).map(|array| quote!(#array.iter_mut()))
            }
            other => self.value(other),
        }?;
        let is_lent = mentions(items.clone(), |token| token.to_string() == "iter_mut");
        self.scoped(|translator| {
            let (outer, pattern) = (translator.variables.len(), translator.pattern(&each.pat)?);
            if is_lent {
                translator.variables[outer..]
                    .iter_mut()
                    .for_each(|(_, binding)| *binding = Binding::Lent);
            }
            let (label, body) = (&each.label, translator.block(&each.body)?);
            Ok(quote_spanned!(at(each)=> #label for #pattern in (#items) #body))
        })
    }

    /// An integer has more values here than its type has, so a last arm takes those.
    fn choice(&mut self, choice: &syn::ExprMatch) -> Code {
        let (value, otherwise) = (self.value(&choice.expr)?, undefined(at(choice)));
        let arms = choice.arms.iter().map(|arm| {
            self.scoped(|translator| {
                let (attributes, pattern) = (&arm.attrs, translator.pattern(&arm.pat)?);
                translator.value(&arm.body).map(|body| quote!(#(#attributes)* #pattern => #body,))
            })
        });
        let arms = arms.collect::<Code>()?;
        Ok(quote_spanned!(at(choice)=> match (#value) { #arms _ => #otherwise }))
    }

    fn closure(&mut self, closure: &syn::ExprClosure) -> Code {
        if !closure.to_token_stream().to_string().starts_with('|') {
            return refusal(closure);
        }
        self.scoped(|translator| {
            let inputs = closure
                .inputs
                .iter()
                .map(|input| translator.pattern(input))
                .collect::<syn::Result<Vec<_>>>()?;
            let output = match &closure.output {
                ReturnType::Type(_, output) => Some(on_the_rung(output)),
                ReturnType::Default => None,
            };
            let (output, body) = (output.iter(), translator.value(&closure.body)?);
            Ok(quote_spanned!(at(closure)=> |#(#inputs),*| #(-> #output)* { #body }))
        })
    }

    pub(super) fn control(&mut self, expression: &Expr) -> Code {
        let span = at(expression);
        match expression {
            Expr::Block(inner) => {
                let (label, block) = (&inner.label, self.block(&inner.block)?);
                Ok(quote!(#label #block))
            }
            Expr::If(choice) => {
                let first = self.scoped(|translator| {
                    let (holds, then) = (
                        translator.condition(&choice.cond)?,
                        translator.block(&choice.then_branch)?,
                    );
                    Ok(quote_spanned!(span=> if #holds #then))
                })?;
                let otherwise = self
                    .optional(choice.else_branch.as_ref().map(|(_, other)| &**other))?
                    .into_iter();
                Ok(quote_spanned!(span=> #first #(else #otherwise)*))
            }
            Expr::Match(choice) => self.choice(choice),
            Expr::ForLoop(each) => self.for_loop(each),
            Expr::While(each) => self.scoped(|translator| {
                let (label, holds, body) = (
                    &each.label,
                    translator.condition(&each.cond)?,
                    translator.limited(&each.body)?,
                );
                Ok(quote_spanned!(span=> #label while #holds #body))
            }),
            Expr::Loop(each) => {
                let (label, body) = (&each.label, self.limited(&each.body)?);
                Ok(quote_spanned!(span=> #label loop #body))
            }
            Expr::Break(leave) => {
                let (label, value) = (&leave.label, self.optional(leave.expr.as_deref())?);
                Ok(quote_spanned!(span=> break #label #value))
            }
            Expr::Continue(next) => Ok(next.to_token_stream()),
            Expr::Return(leave) => self
                .optional(leave.expr.as_deref())
                .map(|value| quote_spanned!(span=> return #value)),
            Expr::Try(inner) => {
                self.value(&inner.expr).map(|option| quote_spanned!(span=> (#option)?))
            }
            Expr::Closure(closure) => self.closure(closure),
            Expr::Macro(inner) => self.macro_call(&inner.mac),
            other => refusal(other),
        }
    }
}
