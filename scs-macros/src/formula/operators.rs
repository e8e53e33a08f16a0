//! Operators, assignments and casts.

use super::control::exit;
use super::translator::{Binding, Code, Translator, bare, has_attributes, refusal, support};
use crate::real::expansions::at;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{BinOp, Expr, Ident, UnOp};

/// How an operator's result is found.
enum Operation {
    /// By this step of the library.
    Step(&'static str),
    /// By the operator itself, which cannot fail on integers or `bool`s.
    Bitwise(TokenStream),
}

/// The operation, and whether it is assigned.
fn operation(operator: &BinOp) -> Option<(Operation, bool)> {
    let spelling = operator.to_token_stream().to_string();
    let name = spelling.strip_suffix('=');
    let operation = match name.unwrap_or(&spelling) {
        "+" => Operation::Step("add"),
        "-" => Operation::Step("sub"),
        "*" => Operation::Step("mul"),
        "/" => Operation::Step("div"),
        "%" => Operation::Step("rem"),
        "<<" => Operation::Step("shl"),
        ">>" => Operation::Step("shr"),
        bitwise @ ("&" | "|" | "^") => Operation::Bitwise(bitwise.parse().ok()?),
        _ => return None,
    };
    Some((operation, name.is_some()))
}

impl Translator {
    fn operator(&mut self, name: &str, span: Span, operands: &[TokenStream]) -> TokenStream {
        let (support, name) = (support(span), Ident::new(name, span));
        self.step(quote_spanned!(span=> #support::operators::#name), span, operands)
    }

    pub(super) fn unary(&mut self, unary: &syn::ExprUnary) -> Code {
        match unary.op {
            UnOp::Neg(_) => self
                .operands([&*unary.expr])
                .map(|operand| self.operator("neg", at(unary), &operand)),
            UnOp::Not(_) => self
                .value(&unary.expr)
                .map(|holds| quote_spanned!(at(unary)=> (<bool as ::core::ops::Not>::not(#holds)))),
            _ => refusal(unary),
        }
    }

    fn applied(
        &mut self,
        operation: Operation,
        span: Span,
        operands: &[TokenStream],
    ) -> TokenStream {
        match operation {
            Operation::Step(name) => self.operator(name, span, operands),
            Operation::Bitwise(operator) => {
                let (a, b) = (&operands[0], &operands[1]);
                quote_spanned!(span=> ((#a) #operator (#b)))
            }
        }
    }

    pub(super) fn binary(&mut self, binary: &syn::ExprBinary) -> Code {
        let (span, operator, sides) = (at(&binary.op), &binary.op, [&*binary.left, &*binary.right]);
        match operation(operator) {
            Some((operation, false)) => {
                self.operands(sides).map(|operands| self.applied(operation, span, &operands))
            }
            Some((operation, true)) => {
                let (operand, place) = (self.value(&binary.right)?, self.place(&binary.left)?);
                let result = self.applied(
                    operation,
                    span,
                    &[quote_spanned!(span=> &*place), quote_spanned!(span=> &operand)],
                );
                Ok(
                    quote_spanned!(span=> { let operand = #operand; let place = &mut #place; *place = #result; }),
                )
            }
            None if matches!(operator, BinOp::And(_) | BinOp::Or(_)) => {
                let (first, second) = (self.value(sides[0])?, self.value(sides[1])?);
                Ok(quote_spanned!(span=> ((#first) #operator (#second))))
            }
            None => self.comparison(operator, sides),
        }
    }

    fn comparison(&mut self, operator: &BinOp, sides: [&Expr; 2]) -> Code {
        let (name, negates) = match operator {
            BinOp::Lt(_) => ("is_below", false),
            BinOp::Ge(_) => ("is_below", true),
            BinOp::Gt(_) => ("is_above", false),
            BinOp::Le(_) => ("is_above", true),
            BinOp::Eq(_) => ("is_equal", false),
            BinOp::Ne(_) => ("is_equal", true),
            other => return refusal(other),
        };
        let holds =
            self.operands(sides).map(|operands| self.operator(name, at(operator), &operands))?;
        Ok(if negates { quote_spanned!(at(operator)=> (!#holds)) } else { holds })
    }

    pub(super) fn assignment(&mut self, assign: &syn::ExprAssign) -> Code {
        let (value, place) = (self.value(&assign.right)?, self.place(&assign.left)?);
        Ok(quote_spanned!(at(assign)=> #place = #value))
    }

    /// What is assigned to.
    pub(super) fn place(&mut self, place: &Expr) -> Code {
        let (span, support) = (at(place), support(at(place)));
        let mut each = |parts: &mut dyn Iterator<Item = &Expr>| {
            parts.map(|part| self.place(part)).collect::<syn::Result<Vec<_>>>()
        };
        match bare(place) {
            other if has_attributes(other) => refusal(other),
            Expr::Infer(_) => Ok(quote!(_)),
            Expr::Tuple(tuple) => each(&mut tuple.elems.iter()).map(|parts| quote!((#(#parts,)*))),
            Expr::Array(array) => each(&mut array.elems.iter()).map(|parts| quote!([#(#parts),*])),
            Expr::Field(field) => {
                let (base, member) = (self.place(&field.base)?, &field.member);
                Ok(quote!(#base.#member))
            }
            Expr::Index(element) => {
                let (array, index, exit) =
                    (self.place(&element.expr)?, self.value(&element.index)?, exit(span));
                Ok(quote_spanned!(span=> (*{
                    let index = #index;
                    let element = #support::sequences::element_mut(#array.as_mut_slice(), index, attempt);
                    let ::core::option::Option::Some(element) = element else { #exit };
                    element
                })))
            }
            name => match (self.binding(name), place) {
                (Some(Binding::Lent), Expr::Unary(_)) => Ok(quote!((*#name))),
                (Some(_), _) => Ok(name.to_token_stream()),
                (None, _) => refusal(name),
            },
        }
    }

    pub(super) fn cast(&mut self, value: &Expr, target: impl ToTokens) -> Code {
        let (span, support, operand) = (at(&target), support(at(&target)), self.operands([value])?);
        Ok(self.step(
            quote_spanned!(span=> #support::types::cast::<#target, ScsRung>),
            span,
            &operand,
        ))
    }
}
