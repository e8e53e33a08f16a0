//! Which expressions are plainly of the real type. In constants, only their operators are rewritten.

use super::expansions::{Operation, RealType, bare, float_text};
use std::collections::{HashMap, HashSet};
use syn::visit::{self, Visit};
use syn::{Expr, Ident, Member, Pat, ReturnType, Type, UnOp};

/// The type's own constants that are integers.
const INTEGER_CONSTANTS: [&str; 9] = [
    "RADIX",
    "DIGITS",
    "MANTISSA_DIGITS",
    "MAX_EXP",
    "MIN_EXP",
    "MAX_10_EXP",
    "MIN_10_EXP",
    "PRECISION",
    "BYTES",
];
/// The `const` methods that every real type has, and that return it.
const METHODS: [&str; 10] = [
    "abs",
    "signum",
    "copysign",
    "min",
    "max",
    "clamp",
    "recip",
    "midpoint",
    "to_radians",
    "to_degrees",
];

/// For each name, whether it is a real, or an array or a function that gives one.
type Names = HashMap<String, bool>;

pub(super) struct Known<'a> {
    real: &'a RealType,
    /// Constants, functions and fields. A name counts only if all its declarations agree.
    declared: Names,
    /// Of those, the ones that are `const`.
    constants: HashSet<String>,
    /// The variables in scope.
    pub(super) variables: Names,
}

impl<'a> Known<'a> {
    pub(super) fn new(real: &'a RealType) -> Self {
        Self { real, declared: Names::new(), constants: HashSet::new(), variables: Names::new() }
    }

    /// Whether this is arithmetic on real constants alone, which `f64` would keep in static memory.
    pub(super) fn is_constant(&self, expression: &Expr) -> bool {
        match bare(expression) {
            Expr::Binary(binary) => {
                matches!(Operation::of(&binary.op), Some(Operation::Arithmetic(_)))
                    && self.is_constant(&binary.left)
                    && self.is_constant(&binary.right)
            }
            Expr::Unary(unary) => matches!(unary.op, UnOp::Neg(_)) && self.is_constant(&unary.expr),
            Expr::Cast(cast) => self.real.is(&cast.ty) && matches!(bare(&cast.expr), Expr::Lit(_)),
            whole @ Expr::Path(path) => {
                let is_declared = path
                    .path
                    .segments
                    .last()
                    .is_some_and(|last| self.constants.contains(&last.ident.to_string()));
                self.is_real(whole) && (is_declared || self.real.owns_constant(whole))
            }
            other => float_text(other).is_some(),
        }
    }

    pub(super) fn holds_reals(&self, declared: &Type) -> bool {
        match declared {
            Type::Array(array) => self.holds_reals(&array.elem),
            Type::Slice(slice) => self.holds_reals(&slice.elem),
            Type::Reference(reference) => self.holds_reals(&reference.elem),
            other => self.real.is(other),
        }
    }

    fn declare(&mut self, name: &Ident, declared: &Type) {
        let is_real = self.holds_reals(declared);
        *self.declared.entry(name.to_string()).or_insert(true) &= is_real;
    }

    /// Notes what a `let` or a parameter binds.
    pub(super) fn bind(&mut self, pattern: &Pat, is_real: bool) {
        match pattern {
            Pat::Ident(variable) => _ = self.variables.insert(variable.ident.to_string(), is_real),
            Pat::Type(typed) => self.bind(&typed.pat, self.holds_reals(&typed.ty)),
            Pat::Tuple(tuple) => tuple.elems.iter().for_each(|part| self.bind(part, false)),
            Pat::Slice(slice) => slice.elems.iter().for_each(|part| self.bind(part, is_real)),
            _ => {}
        }
    }

    pub(super) fn is_real(&self, expression: &Expr) -> bool {
        let is_declared = |name: &Ident| self.declared.get(&name.to_string()) == Some(&true);
        match bare(expression) {
            literal if float_text(literal).is_some() => true,
            whole @ Expr::Path(path) => path.path.segments.last().is_some_and(|last| {
                let name = last.ident.to_string();
                if self.real.owns_constant(whole) {
                    return !INTEGER_CONSTANTS.contains(&name.as_str());
                }
                let variable =
                    self.variables.get(&name).filter(|_| path.path.get_ident().is_some());
                variable.copied().unwrap_or_else(|| is_declared(&last.ident))
            }),
            Expr::Binary(binary) => {
                matches!(Operation::of(&binary.op), Some(Operation::Arithmetic(_)))
                    && (self.is_real(&binary.left) || self.is_real(&binary.right))
            }
            Expr::Unary(unary) => !matches!(unary.op, UnOp::Not(_)) && self.is_real(&unary.expr),
            Expr::Cast(cast) => self.real.is(&cast.ty),
            Expr::Call(call) => self.is_real(&call.func),
            Expr::Index(index) => self.is_real(&index.expr),
            Expr::Array(array) => array.elems.iter().any(|element| self.is_real(element)),
            Expr::Repeat(repeat) => self.is_real(&repeat.expr),
            Expr::Field(field) => matches!(&field.member, Member::Named(name) if is_declared(name)),
            Expr::MethodCall(call) => {
                is_declared(&call.method)
                    || METHODS.iter().any(|name| call.method == name)
                        && self.is_real(&call.receiver)
            }
            _ => false,
        }
    }
}

macro_rules! declarations {
    ($($visit:ident $Node:ident),*) => {$(
        fn $visit(&mut self, node: &syn::$Node) {
            self.constants.insert(node.ident.to_string());
            self.declare(&node.ident, &node.ty);
            visit::$visit(self, node);
        }
    )*};
}

impl Visit<'_> for Known<'_> {
    declarations!(visit_item_const ItemConst);
    declarations!(visit_impl_item_const ImplItemConst, visit_trait_item_const TraitItemConst);

    fn visit_item_static(&mut self, node: &syn::ItemStatic) {
        self.declare(&node.ident, &node.ty);
        visit::visit_item_static(self, node);
    }

    fn visit_field(&mut self, field: &syn::Field) {
        if let Some(name) = &field.ident {
            self.declare(name, &field.ty);
        }
    }

    fn visit_signature(&mut self, signature: &syn::Signature) {
        if let ReturnType::Type(_, output) = &signature.output {
            self.declare(&signature.ident, output);
        }
    }
}
