//! Macros that read their arguments as text, by a `literal` fragment or by `stringify!`.
//!
//! Such a macro must get its arguments as they were written. So the call goes to a copy of it, whose
//! expansion is rewritten instead.

use super::rewriter::{Rewriter, Time};
use super::sources::{self, is};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{ItemMacro, Macro};

/// The start of every copy's name.
pub(super) const PREFIX: &str = "__scs_";

/// What `dbg!` does, since its rules are in no file that we can read.
const DEBUG_RULES: &str = r#"
    ($value:expr $(,)?) => {
        match $value {
            shown => {
                let place = ::core::panic::Location::caller();
                ::std::eprintln!("[{}] {} = {:#?}", place, ::core::stringify!($value), &shown);
                shown
            }
        }
    };
    ($($value:expr),+ $(,)?) => { ($(dbg!($value)),+) };
"#;

fn reads_text(rules: TokenStream) -> bool {
    let tokens = Vec::from_iter(rules);
    tokens.iter().enumerate().any(|(position, token)| match token {
        TokenTree::Group(group) => reads_text(group.stream()),
        TokenTree::Ident(word) if word == "literal" => {
            position > 0 && is(&tokens[position - 1], ":")
        }
        TokenTree::Ident(word) => word == "stringify" || word == "concat",
        _ => false,
    })
}

fn copy_name(name: &Ident, time: Time) -> Ident {
    format_ident!("{PREFIX}{time}_{name}", span = name.span())
}

impl Rewriter<'_> {
    /// For a definition inside the item: what replaces it, if it needs copies. They follow it at once, so
    /// that they see the variables that it sees.
    pub(super) fn with_copies(&mut self, definition: &ItemMacro) -> Option<TokenStream> {
        let (name, rules) = (definition.ident.as_ref()?, &definition.mac.tokens);
        let needs_copies = reads_text(rules.clone());
        self.macros.insert(name.to_string(), needs_copies);
        needs_copies.then(|| {
            let copies = [Time::Run, Time::Const].map(|time| self.copy(name, rules.clone(), time));
            let mut original = definition.clone();
            original.mac.tokens = self.literals(rules.clone());
            let conditions =
                definition.attrs.iter().filter(|attribute| attribute.path().is_ident("cfg"));
            let conditions = quote!(#(#conditions)*);
            quote!(#[allow(unused_macros)] #original #(#conditions #copies)*)
        })
    }

    /// If the macro reads text, readies the call to keep its arguments.
    pub(super) fn redirect(&mut self, call: &mut Macro) -> Option<()> {
        let name = call.path.segments.last()?.ident.clone();
        match self.macros.get(&name.to_string()) {
            Some(needs_copy) => needs_copy.then_some(())?,
            None => {
                let is_local =
                    call.path.segments.len() == 1 || call.path.segments[0].ident == "crate";
                let own = is_local.then(|| sources::macro_rules(&name)).flatten();
                let rules = own.or_else(|| (name == "dbg").then(|| DEBUG_RULES.parse().ok())?)?;
                reads_text(rules.clone()).then_some(())?;
                if self.real.is_primitive() {
                    // The arguments mean the right thing as they are, and the original stays in use.
                    let import = quote_spanned!(Span::mixed_site()=> #[allow(unused_imports)] use ::scs::Constants as _;);
                    self.waiting_copies.push(import);
                    return Some(());
                }
                let copy = self.copy(&name, hygienic(rules), self.time);
                self.waiting_copies.push(copy);
            }
        }
        call.path = copy_name(&name, self.time).into();
        Some(())
    }

    fn copy(&self, name: &Ident, rules: TokenStream, time: Time) -> TokenStream {
        let (copy, real, time_name) = (copy_name(name, time), &self.real, format_ident!("{time}"));
        let mut rules = Vec::from_iter(rules);
        for position in 1..rules.len() {
            if let (true, TokenTree::Group(body)) =
                (is(&rules[position - 1], ">"), &rules[position])
            {
                let body = renamed(body.stream(), name, &copy);
                let call = quote_spanned!(Span::mixed_site()=> ::scs::__private::real_body! { (#real) #time_name #body });
                rules[position] = Group::new(Delimiter::Brace, call).into();
            }
        }
        quote!(#[allow(unused_macros)] macro_rules! #copy { #(#rules)* })
    }
}

/// A rule's body, with its calls of itself sent to the copy.
fn renamed(body: TokenStream, name: &Ident, copy: &Ident) -> TokenStream {
    let tokens = Vec::from_iter(body);
    let each = |(position, token): (usize, &TokenTree)| match token {
        TokenTree::Group(group) => refilled(group, renamed(group.stream(), name, copy)),
        TokenTree::Ident(word)
            if word == name
                && tokens.get(position + 1).is_some_and(|next| is(next, "!"))
                && !(position > 0 && is(&tokens[position - 1], ":")) =>
        {
            copy.clone().into()
        }
        other => other.clone(),
    };
    tokens.iter().enumerate().map(each).collect()
}

/// Tokens that were read from a file, with variables of their own, as a macro's are.
fn hygienic(tokens: TokenStream) -> TokenStream {
    let mut tokens = tokens.into_iter().peekable();
    let mut changed = Vec::new();
    while let Some(token) = tokens.next() {
        let mut token = match token {
            TokenTree::Group(group) => refilled(&group, hygienic(group.stream())),
            // The copy is in the macro's own crate.
            _ if is(&token, "$") && tokens.peek().is_some_and(|next| is(next, "crate")) => continue,
            other => other,
        };
        token.set_span(Span::mixed_site());
        changed.push(token);
    }
    changed.into_iter().collect()
}

pub(super) fn refilled(group: &Group, inside: TokenStream) -> TokenTree {
    let mut refilled = Group::new(group.delimiter(), inside);
    refilled.set_span(group.span());
    refilled.into()
}

/// Whether code stands in the item, or in a call. That of a copy from outside keeps its own meaning, and has
/// no text of its own.
pub(super) fn is_written_here(code: &impl ToTokens) -> bool {
    match code.to_token_stream().into_iter().last() {
        Some(TokenTree::Group(group)) => is_written_here(&group.stream()),
        Some(last) => last
            .span()
            .source_text()
            .is_some_and(|text| text.contains(&last.to_string()) && !text.contains(['#', '!'])),
        None => true,
    }
}
