//! The walk over an item's expressions.

use super::INTEGERS;
use super::expansions::{Operation, RealType, at, bare, float_text, on_its_line};
use super::known::Known;
use super::limits::{FirstUses, first_uses, limit_name};
use super::narrow::may_be_imported;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use std::mem::{replace, take};
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Block, Expr, FnArg, Ident, Item, Lit, Pat, Signature, Stmt, Type, UnOp};

/// When an expression is evaluated.
#[derive(Clone, Copy, PartialEq)]
enum Time {
    /// Perhaps at compile time, so that it cannot call a trait's methods.
    Const,
    Run,
}

/// What a declaration says of an expression's type.
#[derive(Clone, Copy, PartialEq)]
enum Expected {
    Real,
    Unknown,
}

pub(super) struct Rewriter<'a> {
    pub(super) real: &'a RealType,
    known: Known<'a>,
    time: Time,
    /// Variables that start as one of `f64`'s [limits](super::limits).
    limit_variables: Vec<Ident>,
}

/// Inside a call, a long integer would be an `i32`, and a closure's arguments would have no types.
fn takes_its_type_from_a_cast(value: &Expr) -> bool {
    match value {
        Expr::Lit(syn::ExprLit { lit: Lit::Int(whole), .. }) => {
            whole.suffix().is_empty() && whole.base10_parse::<i32>().is_err()
        }
        Expr::Unary(unary) => takes_its_type_from_a_cast(bare(&unary.expr)),
        other => matches!(other, Expr::Closure(_)),
    }
}

/// An inner item with the attribute chooses its own type.
fn has_own_type(attributes: &[Attribute]) -> bool {
    attributes
        .iter()
        .any(|attribute| attribute.path().segments.last().is_some_and(|last| last.ident == "real"))
}

impl<'a> Rewriter<'a> {
    pub(super) fn new(real: &'a RealType, known: Known<'a>) -> Self {
        Self { real, known, time: Time::Const, limit_variables: Vec::new() }
    }

    /// Variables that `visit` binds end with it.
    fn scope(&mut self, time: Time, visit: impl FnOnce(&mut Self)) {
        let outer = (
            replace(&mut self.time, time),
            self.known.variables.clone(),
            self.limit_variables.clone(),
        );
        visit(self);
        (self.time, self.known.variables, self.limit_variables) = outer;
    }

    fn function(&mut self, signature: &mut Signature, body: Option<&mut Block>) {
        self.visit_signature_mut(signature);
        self.scope(if signature.constness.is_some() { Time::Const } else { Time::Run }, |this| {
            for input in &signature.inputs {
                if let FnArg::Typed(input) = input {
                    this.known.bind(&input.pat, this.known.holds_reals(&input.ty));
                }
            }
            let Some(body) = body else { return };
            this.visit_block_mut(body);
            if let Some(Stmt::Expr(result, None)) = body.stmts.last_mut() {
                this.infer_limits(result);
            }
        });
    }

    fn declaration(&mut self, declared: &mut Type, value: &mut Expr) {
        let expected =
            if self.known.holds_reals(declared) { Expected::Real } else { Expected::Unknown };
        self.visit_type_mut(declared);
        self.scope(Time::Const, |this| this.typed(value, expected));
    }

    /// Rewrites an expression whose type comes from the code around it.
    fn typed(&mut self, expression: &mut Expr, expected: Expected) {
        self.rewrite(expression, expected);
        self.infer_limits(expression);
    }

    fn infer_limits(&self, expression: &mut Expr) {
        if let Some(name) = limit_name(expression) {
            *expression = Expr::Verbatim(on_its_line(self.real.limit(name), name));
            return;
        }
        match expression {
            Expr::Array(array) => array.elems.iter_mut().for_each(|part| self.infer_limits(part)),
            Expr::Tuple(tuple) => tuple.elems.iter_mut().for_each(|part| self.infer_limits(part)),
            Expr::Repeat(repeat) => self.infer_limits(&mut repeat.expr),
            _ => {}
        }
    }

    fn arguments<'e>(&mut self, arguments: impl IntoIterator<Item = &'e mut Expr>) {
        let mut arguments = Vec::from_iter(arguments);
        let (mut can_wait, count) = (true, self.limit_variables.len());
        // As in `fold(f64::MAX, |least, x| least.min(x))`, where the closure may need the type.
        if let [start, Expr::Closure(closure)] = &arguments[..]
            && limit_name(start).is_some()
        {
            let state = match closure.inputs.first() {
                Some(Pat::Ident(state)) => Some(&state.ident),
                _ => None,
            };
            can_wait = state.is_none_or(|state| {
                first_uses(state, closure.body.to_token_stream()) != FirstUses::NeedType
            });
            self.limit_variables.extend(state.filter(|_| can_wait).cloned());
        }
        for argument in &mut arguments {
            self.operand(argument, Expected::Unknown);
            if can_wait && limit_name(argument).is_some() {
                self.infer_limits(argument);
            }
        }
        self.limit_variables.truncate(count);
    }

    /// Behind a reference, `f64`'s constant arithmetic lives for ever. An operator's call would not.
    fn promote(&mut self, expression: &mut Expr) {
        match expression {
            Expr::Array(array) => array.elems.iter_mut().for_each(|part| self.promote(part)),
            Expr::Tuple(tuple) => tuple.elems.iter_mut().for_each(|part| self.promote(part)),
            Expr::Struct(value) => {
                value.fields.iter_mut().for_each(|field| self.promote(&mut field.expr))
            }
            Expr::Repeat(repeat) => self.promote(&mut repeat.expr),
            _ if self.known.is_constant(expression) && float_text(expression).is_none() => {
                let span = at(expression);
                self.scope(Time::Const, |this| this.rewrite(expression, Expected::Real));
                let value = bare(expression);
                *expression = Expr::Verbatim(quote_spanned!(span=> (const { #value })));
            }
            _ => {}
        }
    }

    fn rewrite(&mut self, expression: &mut Expr, expected: Expected) {
        if let Some(tokens) = self.replacement(expression, expected) {
            // A macro's fragment may be a place to assign to, not a value.
            let is_fragment = matches!(expression, Expr::Group(_));
            *expression =
                Expr::Verbatim(if is_fragment { tokens } else { on_its_line(tokens, expression) });
        }
    }

    /// Rewrites an expression that is taken by value, where an `f64` might pass unnoticed.
    fn operand(&mut self, expression: &mut Expr, expected: Expected) {
        self.rewrite(expression, expected);
        if may_be_imported(bare(expression)) {
            *expression =
                Expr::Verbatim(on_its_line(self.real.checked(bare(expression)), expression));
        }
    }

    /// Rewrites the parts, and gives what replaces the whole, if anything does.
    fn replacement(&mut self, expression: &mut Expr, expected: Expected) -> Option<TokenStream> {
        if let Some(text) = float_text(expression) {
            return Some(self.real.literal(&text, expression));
        }
        if self.real.owns_constant(expression) {
            return Some(RealType::constant(expression));
        }
        let is_const_real = |this: &Self, part: &Expr| {
            this.time == Time::Const && (expected == Expected::Real || this.known.is_real(part))
        };
        match expression {
            Expr::Binary(binary) => {
                let is_real =
                    is_const_real(self, &binary.left) || is_const_real(self, &binary.right);
                let operation = Operation::of(&binary.op).filter(|_| is_real);
                let expected = if operation.is_some() { Expected::Real } else { Expected::Unknown };
                if matches!(Operation::of(&binary.op), Some(Operation::Assignment(_)) | None) {
                    self.rewrite(&mut binary.left, expected);
                } else {
                    self.operand(&mut binary.left, expected);
                }
                self.operand(&mut binary.right, expected);
                return Some(self.real.const_operation(operation?, &binary.left, &binary.right));
            }
            Expr::Unary(unary) if matches!(unary.op, UnOp::Neg(_)) => {
                let is_real = is_const_real(self, &unary.expr);
                self.operand(
                    &mut unary.expr,
                    if is_real { Expected::Real } else { Expected::Unknown },
                );
                return is_real.then(|| self.real.const_negation(&unary.expr));
            }
            Expr::Cast(cast) => return self.cast(&mut cast.expr, &cast.ty, expected),
            Expr::Call(call) => {
                self.visit_expr_mut(&mut call.func);
                self.arguments(&mut call.args);
            }
            Expr::MethodCall(call) => {
                let is_angle = ["to_radians", "to_degrees"].iter().any(|name| call.method == name)
                    && self.time == Time::Const
                    && self.known.is_real(&call.receiver);
                let is_extreme = (call.method == "min" || call.method == "max")
                    && call.args.len() == 1
                    && matches!(&*call.receiver, Expr::Path(path)
                        if self.limit_variables.iter().any(|name| path.path.is_ident(name)));
                self.operand(
                    &mut call.receiver,
                    if is_angle { Expected::Real } else { Expected::Unknown },
                );
                self.arguments(&mut call.args);
                if is_angle {
                    return Some(self.real.const_method(&call.method, &call.receiver));
                }
                return is_extreme
                    .then(|| RealType::extreme(&call.method, &call.receiver, &call.args[0]));
            }
            Expr::Assign(assignment) => {
                self.visit_expr_mut(&mut assignment.left);
                self.typed(&mut assignment.right, Expected::Unknown);
            }
            Expr::Return(syn::ExprReturn { expr: Some(value), .. }) => {
                self.typed(value, Expected::Unknown)
            }
            Expr::Paren(inner) => self.rewrite(&mut inner.expr, expected),
            Expr::Group(inner) => {
                self.rewrite(&mut inner.expr, expected);
                // The compiler forgets the invisible parentheses that a macro hands back.
                let (span, value) = (inner.group_token.span, &inner.expr);
                let is_loose = matches!(
                    **value,
                    Expr::Binary(_)
                        | Expr::Cast(_)
                        | Expr::Unary(_)
                        | Expr::Range(_)
                        | Expr::Closure(_)
                        | Expr::Reference(_)
                );
                return is_loose
                    .then(|| quote_spanned!(Span::mixed_site().located_at(span)=> (#value)));
            }
            Expr::Reference(inner) => {
                if inner.mutability.is_none() {
                    self.promote(&mut inner.expr);
                }
                self.rewrite(&mut inner.expr, expected);
            }
            Expr::Array(array) => {
                array.elems.iter_mut().for_each(|element| self.rewrite(element, expected))
            }
            Expr::Repeat(repeat) => {
                self.rewrite(&mut repeat.expr, expected);
                self.scope(Time::Const, |this| this.visit_expr_mut(&mut repeat.len));
            }
            Expr::Const(_) => {
                self.scope(Time::Const, |this| visit_mut::visit_expr_mut(this, expression))
            }
            Expr::Closure(_) => {
                self.scope(Time::Run, |this| visit_mut::visit_expr_mut(this, expression))
            }
            _ => visit_mut::visit_expr_mut(self, expression),
        }
        None
    }

    fn cast(&mut self, value: &mut Expr, target: &Type, expected: Expected) -> Option<TokenStream> {
        let target_text = target.to_token_stream().to_string();
        let is_float = matches!(&*target_text, "f32" | "f64");
        if float_text(value).is_some() && is_float {
            // The cast gives the literal its type, so that it is rounded once.
            return None;
        }
        let is_real = self.known.is_real(value);
        // `as` gives an integer literal its type, which a call would not.
        let is_literal = matches!(bare(value), Expr::Lit(_))
            || matches!(bare(value), Expr::Unary(unary) if matches!(*unary.expr, Expr::Lit(_)));
        self.operand(value, Expected::Unknown);
        let value = bare(value);
        let is_primitive = is_float || INTEGERS.contains(&&*target_text);
        let is_alias = !is_primitive && matches!(target, Type::Path(_));
        match (self.time, is_real) {
            (Time::Run, _) if self.real.is(target) => Some(self.real.cast_from(value)),
            (Time::Const, false) if self.real.is(target) => Some(self.real.const_cast_from(value)),
            (Time::Const, true) if self.real.is(target) => {
                Some(quote_spanned!(at(value)=> ::core::convert::identity::<#target>(#value)))
            }
            (Time::Run, _) if is_primitive && (is_real || !is_literal) => {
                Some(RealType::cast_to(value, target))
            }
            (Time::Const, true) if is_primitive => Some(self.real.const_cast_to(value, target)),
            (Time::Run, _) if is_alias && !takes_its_type_from_a_cast(value) => {
                Some(RealType::cast_to_alias(value, target))
            }
            (Time::Const, false) if is_alias && expected == Expected::Real => {
                let value = self.real.const_cast_from(value);
                Some(quote_spanned!(at(&value)=> ::core::convert::identity::<#target>(#value)))
            }
            _ => None,
        }
    }
}

macro_rules! items {
    ($($visit:ident($node:ident: $Node:ident) = $method:ident$arguments:tt;)*) => {$(
        fn $visit(&mut self, $node: &mut syn::$Node) {
            if !has_own_type(&$node.attrs) {
                self.$method$arguments;
            }
        }
    )*};
}

impl VisitMut for Rewriter<'_> {
    items! {
        visit_item_fn_mut(node: ItemFn) = function(&mut node.sig, Some(&mut node.block));
        visit_impl_item_fn_mut(node: ImplItemFn) = function(&mut node.sig, Some(&mut node.block));
        visit_trait_item_fn_mut(node: TraitItemFn) = function(&mut node.sig, node.default.as_mut());
        visit_item_const_mut(node: ItemConst) = declaration(&mut node.ty, &mut node.expr);
        visit_item_static_mut(node: ItemStatic) = declaration(&mut node.ty, &mut node.expr);
        visit_impl_item_const_mut(node: ImplItemConst) = declaration(&mut node.ty, &mut node.expr);
    }

    fn visit_item_mut(&mut self, item: &mut Item) {
        match item {
            Item::Mod(syn::ItemMod { attrs, .. })
            | Item::Impl(syn::ItemImpl { attrs, .. })
            | Item::Trait(syn::ItemTrait { attrs, .. })
                if has_own_type(attrs) => {}
            Item::Macro(definition) if definition.ident.is_some() => {
                definition.mac.tokens = self.literals(take(&mut definition.mac.tokens))
            }
            _ => self.scope(Time::Const, |this| visit_mut::visit_item_mut(this, item)),
        }
    }

    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        self.rewrite(expression, Expected::Unknown);
    }

    fn visit_block_mut(&mut self, block: &mut Block) {
        let statements = |this: &mut Self| {
            for position in 0..block.stmts.len() {
                let (statement, later) =
                    block.stmts[position..].split_first_mut().expect("it is in range");
                if let Stmt::Local(syn::Local {
                    pat: Pat::Ident(variable), init: Some(init), ..
                }) = statement
                {
                    this.limit_variables.retain(|name| *name != variable.ident);
                    if limit_name(&init.expr).is_some()
                        && first_uses(&variable.ident, quote!(#(#later)*)) == FirstUses::Assigned
                    {
                        this.limit_variables.push(variable.ident.clone());
                        this.infer_limits(&mut init.expr);
                    }
                }
                this.visit_stmt_mut(statement);
            }
        };
        self.scope(self.time, statements);
    }

    fn visit_field_value_mut(&mut self, field: &mut syn::FieldValue) {
        self.typed(&mut field.expr, Expected::Unknown);
    }

    fn visit_local_mut(&mut self, local: &mut syn::Local) {
        let is_real = local.init.as_ref().is_some_and(|init| self.known.is_real(&init.expr));
        if let Some(init) = &mut local.init {
            self.visit_local_init_mut(init);
            let is_whole = |declared: &Type| {
                !declared
                    .to_token_stream()
                    .to_string()
                    .split(|c: char| !c.is_alphanumeric() && c != '_')
                    .any(|word| word == "_")
            };
            if matches!(&local.pat, Pat::Type(typed) if is_whole(&typed.ty)) {
                self.infer_limits(&mut init.expr);
            }
        }
        self.known.bind(&local.pat, is_real);
    }

    fn visit_type_mut(&mut self, node: &mut Type) {
        self.scope(Time::Const, |this| visit_mut::visit_type_mut(this, node));
    }

    fn visit_generic_argument_mut(&mut self, node: &mut syn::GenericArgument) {
        self.scope(Time::Const, |this| visit_mut::visit_generic_argument_mut(this, node));
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        self.rewrite_arguments(call);
    }

    /// A pattern's literals must stay literals.
    fn visit_pat_mut(&mut self, pattern: &mut Pat) {
        if let Pat::Guard(guarded) = pattern {
            self.visit_expr_mut(&mut guarded.guard);
        }
    }

    fn visit_attribute_mut(&mut self, _: &mut Attribute) {}
}
