//! Turns a formula's expressions into steps, and refuses all that is not mathematics.
//!
//! Its numbers need not be `Copy`. So a step borrows its operands, any other use of a variable clones it, and the body's own
//! `&` and `*` are dropped.

use crate::real::expansions::at;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Error, Expr, Ident, Type, UnOp};

const ALLOWED: &str = "a formula may have operators, `let`, `const`, assignments, `if`, `match`, loops, `return`, casts, \
    tuples, arrays, slices, iterators, `f64`'s methods and `consts`, and calls to other `#[correctly_rounded]` functions";

pub(super) type Code = syn::Result<TokenStream>;

pub(super) fn refusal<T>(code: impl ToTokens) -> syn::Result<T> {
    Err(Error::new_spanned(code, format!("this is not allowed here: {ALLOWED}")))
}

/// The module that expansions call.
pub(super) fn support(span: Span) -> TokenStream {
    quote_spanned!(span=> ::scs_elementary::__private::formula)
}

pub(super) fn is_listed(name: &Ident, list: &str) -> bool {
    list.split(' ').any(|listed| name == listed)
}

/// The type that stands for this one in a body.
pub(super) fn on_the_rung(declared: &Type) -> TokenStream {
    let (span, support) = (at(declared), support(at(declared)));
    quote_spanned!(span=> <#declared as #support::sequences::FormulaArgument<'_, ScsRung>>::On)
}

/// Dropping one such as `cfg` would change the meaning.
pub(super) fn has_attributes(code: &impl ToTokens) -> bool {
    matches!(code.to_token_stream().into_iter().next(), Some(TokenTree::Punct(mark)) if mark.as_char() == '#')
}

/// Without parentheses, `&` and `*`.
pub(super) fn bare(expression: &Expr) -> &Expr {
    match expression {
        Expr::Paren(inner) if inner.attrs.is_empty() => bare(&inner.expr),
        Expr::Group(inner) if inner.attrs.is_empty() => bare(&inner.expr),
        Expr::Reference(inner) if inner.attrs.is_empty() && inner.mutability.is_none() => {
            bare(&inner.expr)
        }
        Expr::Unary(inner) if inner.attrs.is_empty() && matches!(inner.op, UnOp::Deref(_)) => {
            bare(&inner.expr)
        }
        other => other,
    }
}

/// Whether any token, at any depth, passes the test.
pub(super) fn mentions(tokens: TokenStream, test: fn(&TokenTree) -> bool) -> bool {
    tokens.into_iter().any(|token| {
        test(&token) || matches!(token, TokenTree::Group(group) if mentions(group.stream(), test))
    })
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Binding {
    Value,
    /// It comes from `iter_mut`, so it may be a reference.
    Lent,
    /// A const parameter.
    Parameter,
}

pub(super) struct Translator {
    /// Those in scope.
    pub(super) variables: Vec<(Ident, Binding)>,
    /// For each open block that may declare constants: the `let`s that evaluate its tables once, at its start.
    pub(super) tables: Vec<Vec<TokenStream>>,
    /// How many have been written.
    pub(super) steps: usize,
    /// Whether it has called no method of a number, and no other formula.
    pub(super) is_arithmetic: bool,
}

impl Translator {
    pub(super) fn new<'a>(parameters: impl IntoIterator<Item = &'a Ident>) -> Self {
        let variables =
            parameters.into_iter().map(|name| (name.clone(), Binding::Parameter)).collect();
        Self { variables, tables: Vec::new(), steps: 0, is_arithmetic: true }
    }

    /// A whole body.
    pub(super) fn outermost(&mut self, translate: impl FnOnce(&mut Self) -> Code) -> Code {
        let code = self.with_tables(translate)?;
        Ok(quote_spanned!(Span::mixed_site()=> let _ = attempt; #code))
    }

    pub(super) fn with_tables(&mut self, translate: impl FnOnce(&mut Self) -> Code) -> Code {
        self.tables.push(Vec::new());
        let code = translate(self)?;
        let tables = self.tables.pop().into_iter().flatten();
        Ok(quote!(#(#tables)* #code))
    }

    /// The variables that it declares go out of scope afterwards.
    pub(super) fn scoped(&mut self, translate: impl FnOnce(&mut Self) -> Code) -> Code {
        let outer = self.variables.len();
        let code = translate(self);
        self.variables.truncate(outer);
        code
    }

    /// How it is bound, if it is a variable.
    pub(super) fn binding(&self, expression: &Expr) -> Option<Binding> {
        let Expr::Path(name) = expression else { return None };
        let name = name.path.get_ident().filter(|_| name.attrs.is_empty())?;
        self.variables.iter().rfind(|(variable, _)| variable == name).map(|&(_, binding)| binding)
    }

    /// A call of a function of the library, whose last argument is the attempt.
    pub(super) fn step(
        &mut self,
        function: TokenStream,
        span: Span,
        arguments: &[TokenStream],
    ) -> TokenStream {
        self.steps += 1;
        quote_spanned!(span=> #function(#(#arguments,)* attempt))
    }

    /// A variable or its field, which can be read where it lies.
    pub(super) fn readable(&self, expression: &Expr) -> Option<TokenStream> {
        match bare(expression) {
            Expr::Field(field) if field.attrs.is_empty() => {
                let (base, member) = (self.readable(&field.base)?, &field.member);
                Some(quote!(#base.#member))
            }
            name => (self.binding(name)? == Binding::Value).then(|| name.to_token_stream()),
        }
    }

    /// A reference to each value. A block among them may assign to a variable, so then all are cloned.
    pub(super) fn operands<'a>(
        &mut self,
        operands: impl IntoIterator<Item = &'a Expr>,
    ) -> syn::Result<Vec<TokenStream>> {
        let operands = Vec::from_iter(operands);
        let is_block = |token: &TokenTree| matches!(token, TokenTree::Group(group) if group.delimiter() == proc_macro2::Delimiter::Brace);
        let may_assign =
            operands.iter().skip(1).any(|operand| mentions(operand.to_token_stream(), is_block));
        let each = |operand: &Expr| {
            let value = self
                .readable(operand)
                .filter(|_| !may_assign)
                .map_or_else(|| self.value(operand), Ok)?;
            Ok(quote_spanned!(at(operand)=> &#value))
        };
        operands.into_iter().map(each).collect()
    }

    pub(super) fn values<'a>(
        &mut self,
        values: impl IntoIterator<Item = &'a Expr>,
    ) -> syn::Result<Vec<TokenStream>> {
        values.into_iter().map(|value| self.value(value)).collect()
    }

    pub(super) fn value(&mut self, expression: &Expr) -> Code {
        let expression = bare(expression);
        let (span, support) = (at(expression), support(at(expression)));
        if let Some(place) = self.readable(expression) {
            return Ok(quote_spanned!(span=> ::core::clone::Clone::clone(&#place)));
        }
        match expression {
            _ if has_attributes(expression) => refusal(expression),
            Expr::Lit(literal) => self.literal(&literal.lit),
            Expr::Path(name) if name.qself.is_none() => self.name(expression, &name.path),
            Expr::Unary(unary) => self.unary(unary),
            Expr::Binary(binary) => self.binary(binary),
            Expr::Assign(assign) => self.assignment(assign),
            Expr::Cast(cast) => self.cast(&cast.expr, &cast.ty),
            Expr::MethodCall(call) => self.method_call(call),
            Expr::Call(call) => self.call(call),
            Expr::Index(index) => self.index(index),
            Expr::Field(field) => {
                let (base, member) = (self.value(&field.base)?, &field.member);
                Ok(quote_spanned!(span=> (#base).#member))
            }
            Expr::Tuple(tuple) => {
                self.values(&tuple.elems).map(|parts| quote_spanned!(span=> (#(#parts,)*)))
            }
            Expr::Array(array) => {
                self.values(&array.elems).map(|parts| quote_spanned!(span=> [#(#parts),*]))
            }
            Expr::Repeat(array) => {
                let (element, count) = (self.value(&array.expr)?, &array.len);
                Ok(quote_spanned!(span=> #support::sequences::repeated::<_, { #count }>(#element)))
            }
            Expr::Range(range) if range.start.is_some() => {
                let bounds = self.bounds(range)?;
                Ok(self.step(quote_spanned!(span=> #support::sequences::counting), span, &bounds))
            }
            other => self.control(other),
        }
    }

    /// The first integer, and the one after the last as an `Option`.
    fn bounds(&mut self, range: &syn::ExprRange) -> syn::Result<[TokenStream; 2]> {
        let (span, support) = (at(range), support(at(range)));
        let start = range.start.as_ref().map_or(Ok(quote!(0)), |start| self.value(start))?;
        let end = match (range.end.as_ref().map(|end| self.value(end)).transpose()?, &range.limits)
        {
            (None, _) => return Ok([start, quote!(::core::option::Option::None)]),
            (Some(end), syn::RangeLimits::HalfOpen(_)) => end,
            (Some(last), _) => quote_spanned!(span=> #support::sequences::after(#last, attempt)),
        };
        Ok([start, quote!(::core::option::Option::Some(#end))])
    }

    fn index(&mut self, index: &syn::ExprIndex) -> Code {
        let (span, support) = (at(index), support(at(index)));
        let sequence = self.sequence(&index.expr)?;
        if let Expr::Range(range) = bare(&index.index) {
            let [start, end] = self.bounds(range)?;
            return Ok(
                quote_spanned!(span=> #support::sequences::Sliceable::sliced(#sequence, attempt).part(#start, #end)),
            );
        }
        let place = self.value(&index.index)?;
        Ok(self.step(
            quote_spanned!(span=> #support::sequences::element),
            span,
            &[sequence, quote!(&#place)],
        ))
    }
}
