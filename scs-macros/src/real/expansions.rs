//! The code that stands in for a literal, a cast or an operator.

use super::digits::{literal_call, significant_digits};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use std::ops::RangeInclusive;
use syn::spanned::Spanned;
use syn::{BinOp, Expr, Ident, Lit, LitStr, Type, UnOp};

/// The attribute's argument.
pub(super) struct RealType {
    tokens: TokenStream,
    text: String,
}

/// A literal with this many significant digits was probably cut to suit `f64`.
const SUSPECT_DIGITS: RangeInclusive<usize> = 15..=21;

/// Points errors at the user's code, and keeps lints and our variables away from it.
pub(crate) fn at(code: &impl Spanned) -> Span {
    Span::mixed_site().located_at(code.span())
}

/// For the audit, makes the value that replaces `code` seem the user's own. The compiler would otherwise name the
/// attribute's line as the caller of any operator beside it. Plain parentheses would be linted as unused.
pub(super) fn on_its_line(value: TokenStream, code: &impl Spanned) -> TokenStream {
    if cfg!(feature = "audit") { quote_spanned!(code.span()=> (#value,).0) } else { value }
}

/// The expression inside any parentheses, and inside the invisible ones of a macro's fragment.
pub(super) fn bare(expression: &Expr) -> &Expr {
    match expression {
        Expr::Paren(inner) => bare(&inner.expr),
        Expr::Group(inner) => bare(&inner.expr),
        other => other,
    }
}

/// The text of an unsuffixed float literal, with its sign.
pub(super) fn float_text(expression: &Expr) -> Option<String> {
    match bare(expression) {
        Expr::Lit(literal) => match &literal.lit {
            Lit::Float(float) if float.suffix().is_empty() => Some(float.base10_digits().into()),
            _ => None,
        },
        Expr::Unary(unary) if matches!(unary.op, UnOp::Neg(_)) => float_text(&unary.expr)
            .filter(|text| !text.starts_with('-'))
            .map(|text| format!("-{text}")),
        _ => None,
    }
}

/// What an operator does, where it has a `const` form.
pub(super) enum Operation {
    Arithmetic(&'static str),
    Assignment(&'static str),
    /// The results of `compare` that make it true.
    Comparison(TokenStream),
}

impl Operation {
    pub(super) fn of(operator: &BinOp) -> Option<Self> {
        // With our own span, a path means what it does in our edition.
        let ours = Span::mixed_site();
        let [less, equal, greater] = [quote!(Less), quote!(Equal), quote!(Greater)]
            .map(|name| quote_spanned!(ours=> ::core::option::Option::Some(::core::cmp::Ordering::#name)));
        Some(match operator {
            BinOp::Add(_) => Self::Arithmetic("add"),
            BinOp::Sub(_) => Self::Arithmetic("sub"),
            BinOp::Mul(_) => Self::Arithmetic("mul"),
            BinOp::Div(_) => Self::Arithmetic("div"),
            BinOp::Rem(_) => Self::Arithmetic("rem"),
            BinOp::AddAssign(_) => Self::Assignment("add"),
            BinOp::SubAssign(_) => Self::Assignment("sub"),
            BinOp::MulAssign(_) => Self::Assignment("mul"),
            BinOp::DivAssign(_) => Self::Assignment("div"),
            BinOp::RemAssign(_) => Self::Assignment("rem"),
            BinOp::Lt(_) => Self::Comparison(less),
            BinOp::Le(_) => Self::Comparison(quote!(#less | #equal)),
            BinOp::Eq(_) => Self::Comparison(equal),
            BinOp::Ne(_) => Self::Comparison(
                quote_spanned!(ours=> #less | #greater | ::core::option::Option::None),
            ),
            BinOp::Ge(_) => Self::Comparison(quote!(#greater | #equal)),
            BinOp::Gt(_) => Self::Comparison(greater),
            _ => return None,
        })
    }
}

impl RealType {
    pub(super) fn new(tokens: TokenStream) -> Self {
        Self { text: tokens.to_string(), tokens }
    }

    /// Whether the code is this type, spelt the same way.
    pub(super) fn is(&self, code: &impl ToTokens) -> bool {
        code.to_token_stream().to_string() == self.text
    }

    /// Whether this is a path such as `Real::PI`.
    pub(super) fn owns_constant(&self, expression: &Expr) -> bool {
        let Expr::Path(path) = expression else { return false };
        let text = path.to_token_stream().to_string();
        text.rsplit_once("::").is_some_and(|(owner, name)| {
            owner.trim() == self.text && !name.contains(char::is_lowercase)
        })
    }

    fn member(&self, span: Span, call: TokenStream) -> TokenStream {
        let real = &self.tokens;
        quote_spanned!(span=> <<#real as ::scs::__private::Ported>::Of>::#call)
    }

    fn call(&self, span: Span, function: &str, arguments: TokenStream) -> TokenStream {
        let function = Ident::new(function, span);
        self.member(span, quote_spanned!(span=> #function(#arguments)))
    }

    pub(super) fn literal(&self, text: &str, code: &impl Spanned) -> TokenStream {
        if cfg!(feature = "audit") && SUSPECT_DIGITS.contains(&significant_digits(text)) {
            report_cut_literal(text, code.span());
        }
        let (real, text) = (&self.tokens, LitStr::new(text, at(code)));
        quote_spanned!(at(code)=> (::scs::__private::real_literal!(#text, #real)))
    }

    /// What [`literal`](Self::literal) expands to in turn.
    pub(super) fn literal_value(&self, text: &str, place: Span) -> TokenStream {
        let (span, real) = (at(&place), &self.tokens);
        let value =
            self.member(span, literal_call(text, span, quote_spanned!(span=> ::scs::__private)));
        if self.text.contains(['<', '[', '!']) || self.text.contains("Self") {
            return quote_spanned!(span=> const { #value });
        }
        // An item cannot use generic parameters, but compiles ten times as fast as a `const` block.
        quote_spanned!(span=> { const SCS_LITERAL: #real = #value; SCS_LITERAL })
    }

    /// `f64`'s limit of this name, or the real type's if that is what the code around it wants.
    pub(super) fn limit(&self, name: &Ident) -> TokenStream {
        let (real, limit) = (&self.tokens, Ident::new(&name.to_string(), at(name)));
        quote_spanned!(at(name)=> ::scs::__private::Limit::#limit.of::<#real, _, _>(0.0))
    }

    /// `min` or `max`, of a variable that may have no type yet.
    pub(super) fn extreme(method: &Ident, variable: &Expr, other: &Expr) -> TokenStream {
        let other = bare(other);
        quote_spanned!(at(method)=> ::scs::__private::Extremes::#method(#variable, #other))
    }

    pub(super) fn const_method(&self, method: &Ident, receiver: &Expr) -> TokenStream {
        self.call(at(method), &method.to_string(), bare(receiver).to_token_stream())
    }

    pub(super) fn constant(path: &Expr) -> TokenStream {
        quote_spanned!(at(path)=> ({ use ::scs::Constants as _; #path }))
    }

    /// The same path, which fails to compile if it is an `f64` and the type is wider.
    pub(super) fn checked(&self, path: &Expr) -> TokenStream {
        let (span, real) = (at(path), self.tokens.clone().into_iter());
        // The error is reported at the type.
        let real = real.map(|mut token| {
            token.set_span(token.span().located_at(span));
            token
        });
        quote_spanned!(span=> ({
            use ::scs::__private::AnyProbe as _;
            let _ = || ::scs::__private::Probe(&#path).assert_precise::<#(#real)*>();
            #path
        }))
    }

    pub(super) fn cast_from(&self, value: &Expr) -> TokenStream {
        let real = &self.tokens;
        let function =
            on_its_line(quote_spanned!(at(value)=> ::scs::__private::As::<#real>::convert), value);
        quote_spanned!(value.span()=> #function(#value))
    }

    pub(super) fn const_cast_from(&self, value: &Expr) -> TokenStream {
        let primitive = quote_spanned!(at(value)=> {
            let value = #value;
            ::scs::__private::Primitive::new(&value, value as i128, value as f64)
        });
        self.call(at(value), "convert", primitive)
    }

    /// For a value of any type that `as` takes, or an `Scs`.
    pub(super) fn cast_to(value: &Expr, target: &Type) -> TokenStream {
        quote_spanned!(at(value)=> ({
            use ::scs::__private::AnyProbe as _;
            ::scs::__private::Probe(#value).castable::<#target>() as #target
        }))
    }

    /// For a target whose name says nothing. It may be an alias of an `Scs`.
    pub(super) fn cast_to_alias(value: &Expr, target: &Type) -> TokenStream {
        let call = quote_spanned!(value.span()=> castable_from(#value));
        quote_spanned!(at(value)=> ({
            use ::scs::__private::AnyProbe as _;
            ::scs::__private::Probe(::core::marker::PhantomData::<#target>).#call as #target
        }))
    }

    pub(super) fn const_cast_to(&self, value: &Expr, target: &Type) -> TokenStream {
        let real = &self.tokens;
        quote_spanned!(at(value)=> ::scs::__private::Cast::<#real, #target>::apply(#value))
    }

    pub(super) fn const_negation(&self, value: &Expr) -> TokenStream {
        self.call(at(value), "neg", bare(value).to_token_stream())
    }

    pub(super) fn const_operation(
        &self,
        operation: Operation,
        left: &Expr,
        right: &Expr,
    ) -> TokenStream {
        let (span, place, left, right) = (at(left), left, bare(left), bare(right));
        match operation {
            Operation::Arithmetic(name) => self.call(span, name, quote!(#left, #right)),
            Operation::Assignment(name) => {
                let value = self.call(span, name, quote_spanned!(span=> *place, operand));
                quote_spanned!(span=> ({ let (operand, place) = (#right, &mut #place); *place = #value; }))
            }
            Operation::Comparison(outcomes) => {
                let outcome = self.call(span, "compare", quote!(#left, #right));
                quote_spanned!(span=> (match #outcome { #outcomes => true, _ => false }))
            }
        }
    }
}

/// Cargo shows this line again whenever it reuses the build. A lint's warning could be denied, and so stop a build that
/// works without the audit.
fn report_cut_literal(text: &str, span: Span) {
    let (file, line) = (span.unwrap().file(), span.unwrap().line());
    eprintln!(
        "scs audit: {file}:{line}: the literal {text} seems cut to suit f64. Give it all its digits, compute it, or \
         use a constant such as `Real::PI`. If you mean these very digits, use `scs!`."
    );
}
