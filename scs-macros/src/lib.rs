//! Procedural macros behind `scs-float`. Depend on that crate, not on this one.

mod calls;
mod closures;
#[cfg(feature = "formula")]
mod formula;
mod literal;
mod loops;
mod names;
#[cfg(feature = "port")]
mod real;
mod template;

use proc_macro::TokenStream;

/// Turns each `for i in a..b` and `for i in (a..b).rev()` of a function into straight-line code.
///
/// The argument is a constant expression, usually generic, that bounds every trip count. Where it
/// is above 24 the loops stay loops. Either form is valid in a `const fn`. Counters are `usize`,
/// and a body may `return` but not `break` or `continue`.
///
/// Optimised builds always inline the function, so that its bounds become constants. Builds with
/// debug assertions do not, which keeps their stack frames small. It implies [`macro@inline_closures`].
#[proc_macro_attribute]
pub fn unroll(most_trips: TokenStream, function: TokenStream) -> TokenStream {
    if most_trips.is_empty() {
        let message = "`unroll` needs a bound on the trip counts, as in `#[unroll(N + 2)]`";
        return template::error(message, proc_macro::Span::call_site());
    }
    template::fill(
        "#[cfg_attr(not(debug_assertions), inline(always))] #[allow(clippy::int_plus_one)] FUNCTION",
        &[(
            "FUNCTION",
            &loops::rewrite(closures::inline(function), &loops::Form::Unrolled { most_trips }),
        )],
    )
}

/// Lets a `const fn` use the `for` loops that [`macro@unroll`] takes, and leaves them as loops.
#[proc_macro_attribute]
pub fn const_loops(_: TokenStream, function: TokenStream) -> TokenStream {
    loops::rewrite(function, &loops::Form::Looped)
}

/// Makes a function that is never inlined, and that reads its operands where the caller holds them.
///
/// A use of it then adds a few instructions to a program, and next to nothing to its build.
#[proc_macro_attribute]
pub fn called(_: TokenStream, function: TokenStream) -> TokenStream {
    calls::rewrite(function)
}

/// Makes every closure that an item passes to a call `inline(always)`, as code on vector lanes needs.
#[proc_macro_attribute]
pub fn inline_closures(_: TokenStream, item: TokenStream) -> TokenStream {
    closures::inline(item)
}

/// Its input, with `[<assign_ exp_m1>]` turned into `assign_exp_m1`, `[<type exp_m1>]` into `ExpM1`, and `[<lower PI>]`
/// into `pi`.
#[proc_macro]
pub fn with_names(input: TokenStream) -> TokenStream {
    names::join(input)
}

/// The work behind `scs::scs!`.
#[proc_macro]
pub fn literal(input: TokenStream) -> TokenStream {
    literal::expand(input)
}

#[cfg(feature = "port")]
#[allow(missing_docs, reason = "`scs` documents it")]
#[proc_macro_attribute]
pub fn real(real_type: TokenStream, item: TokenStream) -> TokenStream {
    real::expand(real_type.into(), item.into()).into()
}

/// What [`macro@real`] makes of a literal. It is short, since a macro such as `dbg!` may print it.
#[cfg(feature = "port")]
#[proc_macro]
pub fn real_literal(input: TokenStream) -> TokenStream {
    real::expand_literal(input.into()).into()
}

#[cfg(feature = "formula")]
#[allow(missing_docs, reason = "`scs_elementary` documents it")]
#[proc_macro_attribute]
pub fn correctly_rounded(options: TokenStream, function: TokenStream) -> TokenStream {
    formula::expand(options.into(), function.into()).into()
}
