//! Turns a formula's body into steps on enclosures, and refuses all that is not mathematics.

use super::{Kind, support};
use crate::real::digits::{literal_call, significand};
use crate::real::{INTEGERS, expansions::at};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{BinOp, Block, Error, Expr, ExprPath, Ident, Lit, Local, Pat, Path, Stmt, UnOp};

const ALLOWED: &str = "a formula may have operators, `let`, assignments, `if` on comparisons, `for` over integer \
    ranges, casts from integers, `f64`'s methods and `consts`, and calls to other `#[correctly_rounded]` functions";

const CONSTANTS: &str = "E EULER_GAMMA FRAC_1_PI FRAC_1_SQRT_2 FRAC_2_PI FRAC_2_SQRT_PI FRAC_PI_2 FRAC_PI_3 FRAC_PI_4 \
    FRAC_PI_6 FRAC_PI_8 GOLDEN_RATIO LN_10 LN_2 LOG10_2 LOG10_E LOG2_10 LOG2_E PI SQRT_2 TAU";

const ALGEBRAIC_CONSTANTS: &str = "FRAC_1_SQRT_2 GOLDEN_RATIO SQRT_2";

type Code = syn::Result<TokenStream>;

fn is_listed(name: &Ident, list: &str) -> bool {
    list.split(' ').any(|listed| name == listed)
}

fn refusal<T>(code: impl ToTokens) -> syn::Result<T> {
    Err(Error::new_spanned(code, format!("this is not allowed here: {ALLOWED}")))
}

/// A formula has no generics, and belongs to no type.
fn may_be_a_formula(function: &ExprPath) -> bool {
    let mut owners = function.path.segments.iter().rev().skip(1).map(|segment| &segment.ident);
    function.qself.is_none()
        && function.path.segments.iter().all(|segment| segment.arguments.is_none())
        && !owners.any(|owner| {
            owner == "f32"
                || INTEGERS.iter().any(|name| owner == name)
                || owner.to_string().starts_with(char::is_uppercase)
        })
}

/// Takes a step, which is a function that may fail.
fn step(function: TokenStream, span: Span, operands: &[TokenStream]) -> TokenStream {
    let (support, taker) =
        (support(span), format_ident!("step{}", operands.len().clamp(1, 3), span = span));
    quote_spanned!(span=> #support::#taker(#function, #(#operands,)* attempt))
}

fn operation(name: &str, span: Span, operands: &[TokenStream]) -> TokenStream {
    let (support, name) = (support(span), Ident::new(name, span));
    step(quote_spanned!(span=> #support::Operand::#name), span, operands)
}

/// `as f64`.
fn as_real(span: Span, value: TokenStream) -> TokenStream {
    let support = support(span);
    step(quote_spanned!(span=> #support::AsReal::<ScsRung>::enclosed), span, &[value])
}

fn exit_on_failure(span: Span) -> TokenStream {
    quote_spanned!(span=> if attempt.has_failed() { return ::core::default::Default::default(); })
}

/// An item is evaluated once, where a `const` block would be for each rung.
fn constant(span: Span, range: TokenStream, separation: Option<TokenStream>) -> TokenStream {
    let support = support(span);
    let separation = match separation {
        Some(item) => {
            quote_spanned!(span=> ::core::option::Option::Some(#support::Separation::#item))
        }
        None => quote_spanned!(span=> ::core::option::Option::None),
    };
    let value = step(
        quote_spanned!(span=> <ScsRung as #support::Rung>::literal),
        span,
        &[quote_spanned!(span=> &LITERAL)],
    );
    quote_spanned!(span=> ({
        static LITERAL: #support::Literal = #support::Literal::new(#range, #separation);
        #value
    }))
}

pub(super) struct Translator {
    /// The variables in scope.
    variables: Vec<Ident>,
}

impl Translator {
    pub(super) fn new(arguments: &[&Ident]) -> Self {
        Self { variables: arguments.iter().copied().cloned().collect() }
    }

    pub(super) fn block(&mut self, block: &Block) -> Code {
        let outer = self.variables.len();
        let statements = block.stmts.iter().map(|statement| match statement {
            Stmt::Local(local) => self.local(local),
            Stmt::Expr(expression, semicolon) => {
                self.expression(expression).map(|code| quote!(#code #semicolon))
            }
            other => refusal(other),
        });
        let statements = statements.collect::<Code>()?;
        self.variables.truncate(outer);
        Ok(quote_spanned!(at(block)=> { #statements }))
    }

    fn declare(&mut self, pattern: &Pat) -> Code {
        match pattern {
            Pat::Ident(binding) if binding.by_ref.is_none() && binding.subpat.is_none() => {
                self.variables.push(binding.ident.clone());
                Ok(quote!(#pattern))
            }
            Pat::Wild(_) => Ok(quote!(#pattern)),
            Pat::Type(typed) => {
                let name = self.declare(&typed.pat)?;
                let rung_type = Kind::of(&typed.ty)?.on_a_rung();
                Ok(quote!(#name: #rung_type))
            }
            other => refusal(other),
        }
    }

    fn local(&mut self, local: &Local) -> Code {
        let value = match &local.init {
            Some(init) if init.diverge.is_some() => return refusal(local),
            Some(init) => self.expression(&init.expr).map(|value| quote!(= #value))?,
            None => TokenStream::new(),
        };
        let (attributes, pattern) = (&local.attrs, self.declare(&local.pat)?);
        Ok(quote!(#(#attributes)* let #pattern #value;))
    }

    fn expression(&mut self, expression: &Expr) -> Code {
        let span = at(expression);
        let support = support(span);
        let first = expression.to_token_stream().into_iter().next();
        match expression {
            // Dropping an attribute such as `cfg` would change the meaning.
            _ if matches!(first, Some(TokenTree::Punct(mark)) if mark.as_char() == '#') => {
                refusal(expression)
            }
            Expr::Paren(inner) => self.expression(&inner.expr),
            Expr::Group(inner) => self.expression(&inner.expr),
            Expr::Block(inner) if inner.label.is_none() => self.block(&inner.block),
            Expr::Lit(literal) => Self::literal(&literal.lit),
            Expr::Path(name) if name.qself.is_none() => self.name(&name.path),
            Expr::Unary(unary) => {
                let operand = self.expression(&unary.expr)?;
                match unary.op {
                    UnOp::Neg(_) => Ok(operation("neg", span, &[operand])),
                    UnOp::Not(_) => {
                        Ok(quote_spanned!(span=> (<bool as ::core::ops::Not>::not(#operand))))
                    }
                    _ => refusal(unary),
                }
            }
            Expr::Binary(binary) => self.binary(&binary.left, &binary.op, &binary.right),
            Expr::Assign(assign) => {
                let place = self.variable(&assign.left)?;
                let value = self.expression(&assign.right)?;
                Ok(quote_spanned!(span=> #place = #value))
            }
            Expr::Cast(cast) => {
                let value = self.expression(&cast.expr)?;
                Ok(match Kind::of(&cast.ty)? {
                    Kind::Real => as_real(span, value),
                    Kind::Integer => {
                        quote_spanned!(span=> ::core::convert::identity::<#support::Integer>(#value))
                    }
                })
            }
            Expr::If(choice) => {
                let condition = self.expression(&choice.cond)?;
                let then = self.block(&choice.then_branch)?;
                let otherwise = choice.else_branch.iter().map(|(_, other)| self.expression(other));
                let otherwise = otherwise.collect::<syn::Result<Vec<_>>>()?;
                let exit = exit_on_failure(span);
                Ok(
                    quote_spanned!(span=> if ({ let holds = #condition; #exit holds }) #then #(else #otherwise)*),
                )
            }
            Expr::ForLoop(each) if each.label.is_none() => {
                let (range, outer) = (self.range(&each.expr)?, self.variables.len());
                let (counter, body) = (self.declare(&each.pat)?, self.block(&each.body)?);
                self.variables.truncate(outer);
                let exit = exit_on_failure(span);
                Ok(quote_spanned!(span=> for #counter in #range { #exit #body }))
            }
            Expr::MethodCall(call) if call.turbofish.is_none() => {
                self.method(&call.method, [&*call.receiver].into_iter().chain(&call.args))
            }
            Expr::Call(call) => {
                let Expr::Path(function) = &*call.func else { return refusal(call) };
                match Vec::from_iter(function.path.segments.iter().map(|segment| &segment.ident))[..]
                {
                    [owner, name] if owner == "f64" && name == "from" && call.args.len() == 1 => {
                        Ok(as_real(span, self.expression(&call.args[0])?))
                    }
                    [owner, name] if owner == "f64" => self.method(name, &call.args),
                    _ => self.call(function, &call.args),
                }
            }
            other => refusal(other),
        }
    }

    fn call<'a>(
        &mut self,
        function: &ExprPath,
        operands: impl IntoIterator<Item = &'a Expr>,
    ) -> Code {
        if !may_be_a_formula(function) {
            return refusal(function);
        }
        let (span, operands) = (at(function), self.list(operands)?);
        let support = support(span);
        // A formula's hidden type shadows this enum. An ordinary function has none, and gets `Callable`'s message.
        Ok(quote_spanned!(span=> ({
            #[allow(dead_code)]
            enum ScsCallee {}
            {
                use #function as ScsCallee;
                <ScsCallee as #support::Callable>::Body::correctly_rounded_body::<ScsRung>(#(#operands,)* attempt)
            }
        })))
    }

    fn list<'a>(
        &mut self,
        operands: impl IntoIterator<Item = &'a Expr>,
    ) -> syn::Result<Vec<TokenStream>> {
        operands.into_iter().map(|operand| self.expression(operand)).collect()
    }

    fn method<'a>(&mut self, name: &Ident, operands: impl IntoIterator<Item = &'a Expr>) -> Code {
        let method = quote_spanned!(at(name)=> ::scs_elementary::__formula_method!(ScsRung::#name));
        Ok(step(method, at(name), &self.list(operands)?))
    }

    fn literal(literal: &Lit) -> Code {
        let span = at(literal);
        let support = support(span);
        let digits = match literal {
            Lit::Float(float) if matches!(float.suffix(), "" | "f64") => float.base10_digits(),
            Lit::Int(whole) if whole.suffix() == "f64" => whole.base10_digits(),
            Lit::Int(whole) if whole.suffix() != "f32" => {
                return Ok(whole.base10_parse::<i128>()?.into_token_stream());
            }
            other => return refusal(other),
        };
        let call = literal_call(digits, span, support.clone());
        let separation = significand(digits)
            .map(|(count, exponent)| quote_spanned!(span=> decimal(#count, #exponent)));
        Ok(constant(span, quote_spanned!(span=> #support::Literals::#call), separation))
    }

    fn name(&self, path: &Path) -> Code {
        if path.get_ident().is_some_and(|name| self.variables.contains(name)) {
            return Ok(quote!(#path));
        }
        let Some(name) =
            path.segments.last().map(|last| &last.ident).filter(|name| is_listed(name, CONSTANTS))
        else {
            let message = "a formula's names are its arguments, its variables and `f64`'s `consts`. Any other constant \
                has been rounded already: write its digits here, or pass it as an argument";
            return Err(Error::new_spanned(path, message));
        };
        let (span, support) = (at(path), support(at(path)));
        let separation = is_listed(name, ALGEBRAIC_CONSTANTS).then(|| quote!(#name));
        let value = constant(span, quote_spanned!(span=> #support::Range::#name), separation);
        Ok(quote_spanned!(span=> ({
            const _: () = ::core::assert!(#path == #support::Scs105::#name.to_f64(), "this is not the constant of `f64::consts`");
            #value
        })))
    }

    fn variable(&self, place: &Expr) -> Code {
        match place {
            Expr::Path(name)
                if name.path.get_ident().is_some_and(|name| self.variables.contains(name)) =>
            {
                Ok(quote!(#place))
            }
            other => refusal(other),
        }
    }

    fn binary(&mut self, left: &Expr, operator: &BinOp, right: &Expr) -> Code {
        let span = at(operator);
        let (a, b) = (self.expression(left)?, self.expression(right)?);
        let apply = |name| operation(name, span, &[a.clone(), b.clone()]);
        let is_above = operation("is_below", span, &[b.clone(), a.clone()]);
        let not = |holds| quote_spanned!(span=> (!#holds));
        let assign = |name| {
            let place = self.variable(left)?;
            let result = operation(name, span, &[a.clone(), quote_spanned!(span=> operand)]);
            Ok(quote_spanned!(span=> { let operand = #b; #place = #result; }))
        };
        Ok(match operator {
            BinOp::Add(_) => apply("add"),
            BinOp::Sub(_) => apply("sub"),
            BinOp::Mul(_) => apply("mul"),
            BinOp::Div(_) => apply("div"),
            BinOp::Rem(_) => apply("rem"),
            BinOp::Lt(_) => apply("is_below"),
            BinOp::Ge(_) => not(apply("is_below")),
            BinOp::Gt(_) => is_above,
            BinOp::Le(_) => not(is_above),
            BinOp::Eq(_) => apply("is_equal"),
            BinOp::Ne(_) => not(apply("is_equal")),
            BinOp::And(_) | BinOp::Or(_) => {
                let exit = exit_on_failure(span);
                quote_spanned!(span=> ((#a) #operator { #exit #b }))
            }
            BinOp::AddAssign(_) => return assign("add"),
            BinOp::SubAssign(_) => return assign("sub"),
            BinOp::MulAssign(_) => return assign("mul"),
            BinOp::DivAssign(_) => return assign("div"),
            BinOp::RemAssign(_) => return assign("rem"),
            other => return refusal(other),
        })
    }

    fn range(&mut self, range: &Expr) -> Code {
        match range {
            Expr::Paren(inner) => self.range(&inner.expr),
            Expr::MethodCall(call) if call.method == "rev" && call.args.is_empty() => {
                self.range(&call.receiver).map(|forward| quote!(#forward.rev()))
            }
            Expr::Range(syn::ExprRange { start: Some(start), limits, end: Some(end), .. }) => {
                let (start, end) = (self.expression(start)?, self.expression(end)?);
                Ok(quote_spanned!(at(range)=> ((#start) #limits (#end))))
            }
            other => refusal(other),
        }
    }
}
