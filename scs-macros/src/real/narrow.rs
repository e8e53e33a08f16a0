//! Finds the constants of `f64::consts`, which would silently hold a program to 53 bits.

use proc_macro2::{TokenStream, TokenTree};
use syn::{Error, Expr};

/// The names in `f64::consts`, but for those that start with `FRAC_`, `LN_`, `LOG` or `SQRT_`.
const NAMES: [&str; 6] = ["PI", "TAU", "E", "PHI", "GOLDEN_RATIO", "EULER_GAMMA"];

/// An error for each path into the module, in a `use`, an expression or a macro's arguments.
pub(super) fn paths_into_consts(tokens: TokenStream, real: &str) -> Vec<Error> {
    let (tokens, mut errors) = (Vec::from_iter(tokens), Vec::new());
    for (position, token) in tokens.iter().enumerate() {
        match (token, &tokens[position + 1..]) {
            (TokenTree::Group(group), _) => errors.extend(paths_into_consts(group.stream(), real)),
            (
                TokenTree::Ident(float),
                [TokenTree::Punct(a), TokenTree::Punct(b), next, rest @ ..],
            ) if (float == "f64" || float == "f32")
                && [a.as_char(), b.as_char()] == [':'; 2]
                && names_consts(next) =>
            {
                let name = match rest {
                    [TokenTree::Punct(colon), _, TokenTree::Ident(name), ..]
                        if colon.as_char() == ':' =>
                    {
                        name.to_string()
                    }
                    _ => "PI".into(),
                };
                let message = format!(
                    "`{float}::consts` has only the bits of an `{float}`; write `{real}::{name}`, which needs no import"
                );
                errors.push(Error::new(next.span(), message));
            }
            _ => {}
        }
    }
    errors
}

fn names_consts(token: &TokenTree) -> bool {
    match token {
        TokenTree::Ident(name) => name == "consts",
        TokenTree::Group(list) => list.stream().into_iter().any(|token| names_consts(&token)),
        _ => false,
    }
}

/// Whether this may be such a constant that was imported outside the item. Only its type can tell.
pub(super) fn may_be_imported(expression: &Expr) -> bool {
    let Expr::Path(path) = expression else { return false };
    let name = path.path.segments.last().map(|last| last.ident.to_string()).unwrap_or_default();
    let has_prefix =
        ["FRAC_", "LN_", "LOG2_", "LOG10_", "SQRT_"].iter().any(|prefix| name.starts_with(prefix));
    has_prefix || NAMES.contains(&name.as_str())
}
