//! `f64::MAX` and its kin. Where a value of the real type is wanted, each means that type's own.
//!
//! The compiler infers which is wanted, and takes `f64` if either will do. That fails where it must know at
//! once, as before a method, so only places that can wait are changed.

use super::expansions::bare;
use super::is;
use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::Expr;

const NAMES: [&str; 7] =
    ["MAX", "MIN", "INFINITY", "NEG_INFINITY", "NAN", "EPSILON", "MIN_POSITIVE"];

/// The last part of a path such as `std::f64::MAX`.
pub(super) fn limit_name(expression: &Expr) -> Option<&Ident> {
    let Expr::Path(path) = bare(expression) else { return None };
    let names = Vec::from_iter(path.path.segments.iter().map(|segment| &segment.ident));
    let (&last, owner) = names.split_last()?;
    let is_of_f64 = match owner {
        [float] => *float == "f64",
        [root, float] => (*root == "std" || *root == "core") && *float == "f64",
        _ => false,
    };
    (is_of_f64 && NAMES.iter().any(|name| last == name)).then_some(last)
}

/// What the code after `let mut best = f64::MAX` does with the variable, up to its first assignment.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum FirstUses {
    /// Only comparisons, `min` and `max`, if anything.
    Undemanding,
    /// Those, and then an assignment, which gives the type.
    Assigned,
    NeedType,
}

pub(super) fn first_uses(name: &Ident, code: TokenStream) -> FirstUses {
    let tokens = Vec::from_iter(code);
    let is_any = |position: usize, texts: &[&str]| {
        tokens.get(position).is_some_and(|token| texts.iter().any(|text| is(token, text)))
    };
    let arithmetic = ["+", "-", "*", "/", "%"];
    let each = |(position, token): (usize, &TokenTree)| match token {
        TokenTree::Group(group) => first_uses(name, group.stream()),
        TokenTree::Ident(word) if word == name => {
            let (before, after) = (position.wrapping_sub(1), position + 1);
            let has_other_method = is_any(after, &["."]) && !is_any(after + 1, &["min", "max"]);
            if has_other_method
                || is_any(after, &["as"])
                || is_any(after, &arithmetic)
                || is_any(before, &arithmetic)
            {
                FirstUses::NeedType
            } else if is_any(after, &["="]) && !is_any(after + 1, &["=", ">"]) {
                // The value is checked before the assignment gives the variable its type.
                let value = tokens[after + 1..].iter().take_while(|token| !is(token, ";")).cloned();
                match first_uses(name, value.collect()) {
                    FirstUses::NeedType => FirstUses::NeedType,
                    _ => FirstUses::Assigned,
                }
            } else {
                FirstUses::Undemanding
            }
        }
        _ => FirstUses::Undemanding,
    };
    let mut uses = tokens.iter().enumerate().map(each);
    uses.find(|&found| found != FirstUses::Undemanding).unwrap_or(FirstUses::Undemanding)
}
