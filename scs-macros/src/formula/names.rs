//! Literals and constants, which mean what their digits say.

use super::translator::{Binding, Code, Translator, bare, is_listed, refusal, support};
use crate::real::digits::{literal_call, significand};
use crate::real::{INTEGERS, expansions::at};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Expr, Lit, Path};

const CONSTANTS: &str = "E EULER_GAMMA FRAC_1_PI FRAC_1_SQRT_2 FRAC_2_PI FRAC_2_SQRT_PI FRAC_PI_2 FRAC_PI_3 FRAC_PI_4 \
    FRAC_PI_6 FRAC_PI_8 GOLDEN_RATIO LN_10 LN_2 LOG10_2 LOG10_E LOG2_10 LOG2_E PI SQRT_2 TAU";

/// The type whose item this is, if it is no module's. A `use` cannot name such an item, so its spelling has to tell.
pub(super) fn owner(path: &Path) -> Option<TokenStream> {
    let last = &path.segments.iter().rev().nth(1)?.ident;
    if is_listed(last, "f32 f64") || INTEGERS.iter().any(|name| last == name) {
        return Some(quote!(::core::primitive::#last));
    }
    let (root, segments) =
        (&path.leading_colon, path.segments.iter().take(path.segments.len() - 1));
    last.to_string().starts_with(char::is_uppercase).then(|| quote!(#root #(#segments)::*))
}

/// Compiles only if the owner is one of Rust's own.
pub(super) fn check_owner(owner: &TokenStream, span: Span) -> TokenStream {
    let support = support(span);
    quote_spanned!(span=> #support::types::built_in::<#owner>();)
}

/// The double that the digits stand for, if there is one. None has 800 digits.
fn exact_double(digits: &str) -> Option<f64> {
    let (double, (written, exponent)) = (digits.parse::<f64>().ok()?, significand(digits)?);
    (written.is_empty() || significand(&format!("{double:.800e}")) == Some((written, exponent)))
        .then_some(double)
}

impl Translator {
    pub(super) fn literal(&mut self, literal: &Lit) -> Code {
        let (span, support) = (at(literal), support(at(literal)));
        let digits = match literal {
            Lit::Bool(truth) => return Ok(truth.to_token_stream()),
            Lit::Float(float) if matches!(float.suffix(), "" | "f32" | "f64") => {
                float.base10_digits()
            }
            Lit::Int(whole) if matches!(whole.suffix(), "f32" | "f64") => whole.base10_digits(),
            Lit::Int(whole) => return Ok(whole.base10_parse::<i128>()?.into_token_stream()),
            other => return refusal(other),
        };
        if let Some(double) = exact_double(digits) {
            return Ok(quote_spanned!(span=> #support::types::double(#double, attempt)));
        }
        let (call, Some((whole, exponent))) =
            (literal_call(digits, span, support.clone()), significand(digits))
        else {
            return refusal(literal);
        };
        // An item is evaluated once, where a `const` block would be for each rung.
        Ok(quote_spanned!(span=> ({
            const LITERAL: &#support::Literal = &#support::Literal::decimal(#support::Literals::#call, #whole, #exponent);
            #support::constants::literal(LITERAL, attempt)
        })))
    }

    /// Any but a plain variable.
    pub(super) fn name(&mut self, expression: &Expr, path: &Path) -> Code {
        let (span, support) = (at(path), support(at(path)));
        let Some(last) = path.segments.last().map(|last| &last.ident) else { return refusal(path) };
        let exactly = quote_spanned!(span=> #support::types::FormulaType::enter(&#path, attempt));
        match (self.binding(expression), owner(path)) {
            // A method looks through a reference.
            (Some(Binding::Lent), _) => Ok(quote_spanned!(span=> #path.clone())),
            (Some(_), _) => Ok(exactly),
            _ if is_listed(last, "None Less Equal Greater") => Ok(path.to_token_stream()),
            (_, Some(owner)) => {
                let (check, nan) = (
                    check_owner(&owner, span),
                    quote_spanned!(span=> #support::types::double(#path.into(), attempt)),
                );
                let value = if last == "NAN" { nan } else { exactly };
                Ok(quote_spanned!(span=> ({ #check #value })))
            }
            _ if last.to_string().starts_with(char::is_lowercase) => Err(syn::Error::new_spanned(
                path,
                "a formula's names are its arguments, its variables, and constants",
            )),
            _ => {
                let is_standard = is_listed(last, CONSTANTS);
                let unmarked = if is_standard { last.clone() } else { format_ident!("Unmarked") };
                let check = is_standard.then(|| quote_spanned! {span=>
                    #[allow(clippy::unnecessary_cast)]
                    const _: () = ::core::assert!(
                        ScsNamed::may_be(#path as f64),
                        "this is not the constant of `f64::consts`: put `#[correctly_rounded]` on it"
                    );
                });
                // A constant with the attribute has a type of its name, which shadows the first import.
                Ok(quote_spanned!(span=> ({
                    #[allow(unused_imports)]
                    use #support::constants::#unmarked as ScsNamed;
                    {
                        #[allow(unused_imports)]
                        use #path as ScsNamed;
                        #check
                        <ScsNamed as #support::constants::FormulaConstant<_>>::value(&#path, attempt)
                    }
                })))
            }
        }
    }

    /// A reference to an array or a slice. A constant one is evaluated once, and not for each element that is read.
    pub(super) fn sequence(&mut self, expression: &Expr) -> Code {
        let expression = bare(expression);
        if !matches!(expression, Expr::Path(_)) || self.binding(expression).is_some() {
            return Ok(self.operands([expression])?.remove(0));
        }
        let (value, number) = (self.value(expression)?, self.tables.iter().flatten().count());
        let table =
            format_ident!("table_{number}_{}", self.tables.len(), span = Span::mixed_site());
        self.tables.last_mut().expect("the outermost is open").push(quote!(let #table = #value;));
        Ok(quote!(&#table))
    }
}
