//! The walk over an item's expressions.

use super::expansions::{Operation, RealType, bare, float_text};
use super::known::Known;
use super::narrow::may_be_imported;
use proc_macro2::TokenStream;
use quote::ToTokens;
use std::mem::replace;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Block, Expr, FnArg, Item, Pat, Signature, Type, UnOp};

const PRIMITIVES: [&str; 14] = [
    "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128",
    "usize",
];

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
}

/// An inner item with the attribute chooses its own type.
fn has_own_type(attributes: &[Attribute]) -> bool {
    attributes
        .iter()
        .any(|attribute| attribute.path().segments.last().is_some_and(|last| last.ident == "real"))
}

impl<'a> Rewriter<'a> {
    pub(super) fn new(real: &'a RealType, item: &Item) -> Self {
        Self { real, known: Known::new(real, item), time: Time::Const }
    }

    /// Variables that `visit` binds end with it.
    fn scope(&mut self, time: Time, visit: impl FnOnce(&mut Self)) {
        let outer = (replace(&mut self.time, time), self.known.variables.clone());
        visit(self);
        (self.time, self.known.variables) = outer;
    }

    fn function(&mut self, signature: &mut Signature, body: Option<&mut Block>) {
        self.visit_signature_mut(signature);
        self.scope(if signature.constness.is_some() { Time::Const } else { Time::Run }, |this| {
            for input in &signature.inputs {
                if let FnArg::Typed(input) = input {
                    this.known.bind(&input.pat, this.known.holds_reals(&input.ty));
                }
            }
            body.into_iter().for_each(|body| this.visit_block_mut(body));
        });
    }

    fn declaration(&mut self, declared: &mut Type, value: &mut Expr) {
        let expected =
            if self.known.holds_reals(declared) { Expected::Real } else { Expected::Unknown };
        self.visit_type_mut(declared);
        self.scope(Time::Const, |this| this.rewrite(value, expected));
    }

    fn rewrite(&mut self, expression: &mut Expr, expected: Expected) {
        if let Some(tokens) = self.replacement(expression, expected) {
            *expression = Expr::Verbatim(tokens);
        }
    }

    /// Rewrites an expression that is taken by value, where an `f64` might pass unnoticed.
    fn operand(&mut self, expression: &mut Expr, expected: Expected) {
        self.rewrite(expression, expected);
        if may_be_imported(bare(expression)) {
            *expression = Expr::Verbatim(self.real.checked(bare(expression)));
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
            Expr::Cast(cast) => return self.cast(&mut cast.expr, &cast.ty),
            Expr::Call(call) => {
                self.visit_expr_mut(&mut call.func);
                call.args.iter_mut().for_each(|argument| self.operand(argument, Expected::Unknown));
            }
            Expr::MethodCall(call) => {
                let operands = [&mut *call.receiver].into_iter().chain(&mut call.args);
                operands.for_each(|operand| self.operand(operand, Expected::Unknown));
            }
            Expr::Paren(inner) => self.rewrite(&mut inner.expr, expected),
            Expr::Group(inner) => self.rewrite(&mut inner.expr, expected),
            Expr::Reference(inner) => self.rewrite(&mut inner.expr, expected),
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

    fn cast(&mut self, value: &mut Expr, target: &Type) -> Option<TokenStream> {
        let is_real = self.known.is_real(value);
        // `as` gives an integer literal its type, which a call would not.
        let is_literal = matches!(bare(value), Expr::Lit(_))
            || matches!(bare(value), Expr::Unary(unary) if matches!(*unary.expr, Expr::Lit(_)));
        self.operand(value, Expected::Unknown);
        let value = bare(value);
        let is_primitive = PRIMITIVES.contains(&target.to_token_stream().to_string().as_str());
        match (self.time, is_real) {
            (Time::Run, _) if self.real.is(target) => Some(self.real.cast_from(value)),
            (Time::Const, false) if self.real.is(target) => Some(self.real.const_cast_from(value)),
            (Time::Const, true) if self.real.is(target) => {
                Some(quote::quote!(::core::convert::identity::<#target>(#value)))
            }
            (Time::Run, _) if is_primitive && (is_real || !is_literal) => {
                Some(RealType::cast_to(value, target))
            }
            (Time::Const, true) if is_primitive => Some(self.real.const_cast_to(value, target)),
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
            _ => self.scope(Time::Const, |this| visit_mut::visit_item_mut(this, item)),
        }
    }

    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        self.rewrite(expression, Expected::Unknown);
    }

    fn visit_block_mut(&mut self, block: &mut Block) {
        self.scope(self.time, |this| visit_mut::visit_block_mut(this, block));
    }

    fn visit_local_mut(&mut self, local: &mut syn::Local) {
        let is_real = local.init.as_ref().is_some_and(|init| self.known.is_real(&init.expr));
        if let Some(init) = &mut local.init {
            self.visit_local_init_mut(init);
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
