//! The code that stands in for a literal, a cast or an operator.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{BinOp, Expr, Ident, Lit, Type, UnOp};

/// The attribute's argument.
pub(super) struct RealType {
    tokens: TokenStream,
    text: String,
}

/// Points errors at the user's code, and keeps lints and our variables away from it.
fn at(code: &impl Spanned) -> Span {
    Span::mixed_site().located_at(code.span())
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
        let [less, equal, greater] = [quote!(Less), quote!(Equal), quote!(Greater)]
            .map(|name| quote!(::core::option::Option::Some(::core::cmp::Ordering::#name)));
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
            BinOp::Ne(_) => {
                Self::Comparison(quote!(#less | #greater | ::core::option::Option::None))
            }
            BinOp::Ge(_) => Self::Comparison(quote!(#greater | #equal)),
            BinOp::Gt(_) => Self::Comparison(greater),
            _ => return None,
        })
    }
}

impl RealType {
    pub(super) fn new(real: Type) -> Self {
        let tokens = real.into_token_stream();
        Self { text: tokens.to_string(), tokens }
    }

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

    fn call(&self, span: Span, function: &str, arguments: TokenStream) -> TokenStream {
        let (real, function) = (&self.tokens, Ident::new(function, span));
        quote_spanned!(span=> ::scs::__private::Of::<#real>::#function(#arguments))
    }

    pub(super) fn literal(&self, text: &str, code: &impl Spanned) -> TokenStream {
        let span = at(code);
        let value = self.call(
            span,
            "literal",
            quote_spanned!(span=> #text, &mut [0; ::scs::__private::literal_room(#text)]),
        );
        quote_spanned!(span=> (const { #value }))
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
            use ::scs::__private::AnyOperand as _;
            let _ = || ::scs::__private::Operand(&#path).assert_precise::<#(#real)*>();
            #path
        }))
    }

    pub(super) fn cast_from(&self, value: &Expr) -> TokenStream {
        let real = &self.tokens;
        quote_spanned!(at(value)=> ::scs::__private::As::<#real>::convert(#value))
    }

    pub(super) fn const_cast_from(&self, value: &Expr) -> TokenStream {
        let span = at(value);
        self.call(
            span,
            "convert",
            quote_spanned!(span=> {
                let value = #value;
                ::scs::__private::Primitive::new(&value, value as i128, value as f64)
            }),
        )
    }

    /// For a value of any type that `as` takes, or an `Scs`.
    pub(super) fn cast_to(value: &Expr, target: &Type) -> TokenStream {
        quote_spanned!(at(value)=> ({
            use ::scs::__private::AnyOperand as _;
            ::scs::__private::Operand(#value).castable::<#target>() as #target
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
