//! Finds a macro or a type alias that the crate defines outside the item.
//!
//! The compiler shows an attribute only its own item, so this reads the crate's files. It trusts only a name
//! that is defined once: in the item's own file, or else in the crate's folder.

use proc_macro2::{Ident, TokenStream, TokenTree};
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::SystemTime;

/// The rules of `macro_rules! name`.
pub(super) fn macro_rules(name: &Ident) -> Option<TokenStream> {
    defined_once(name, "macro_rules", |tokens| match tokens {
        [_, found, TokenTree::Group(rules), ..] if is(found, name) => Some(rules.stream()),
        _ => None,
    })
}

/// The text after `type Name =`, from the last `::` on.
pub(super) fn aliased(name: &Ident) -> Option<String> {
    defined_once(name, "type", |tokens| match tokens {
        [found, equals, rest @ ..] if is(found, name) && is(equals, "=") => {
            let text: String =
                rest.iter().map(TokenTree::to_string).take_while(|word| word != ";").collect();
            text.rsplit("::").next().map(Into::into)
        }
        _ => None,
    })
}

pub(super) fn is(token: &TokenTree, text: impl ToString) -> bool {
    !matches!(token, TokenTree::Group(_)) && token.to_string() == text.to_string()
}

/// `read` is given the tokens after each `keyword`.
fn defined_once<T>(
    name: &Ident,
    keyword: &str,
    read: impl Fn(&[TokenTree]) -> Option<T>,
) -> Option<T> {
    let own = proc_macro::is_available().then(|| name.span().unwrap().local_file())??;
    let in_file = |file: &Path| {
        let mut found = Vec::new();
        if may_define(file, name)
            && let Ok(tokens) = fs::read_to_string(file).unwrap_or_default().parse()
        {
            search(tokens, keyword, &read, &mut found);
        }
        found
    };
    let mut found = in_file(&own);
    if found.is_empty() {
        // Elsewhere, as in `examples`, a folder holds one crate only if it has a `main.rs`.
        let is_crate = |folder: &&Path| folder.ends_with("src") || folder.join("main.rs").exists();
        let folder = own.ancestors().find(is_crate)?;
        found = rust_files(folder).iter().flat_map(|file| in_file(file)).collect();
    }
    found.pop().filter(|_| found.is_empty())
}

/// Whether the name follows either keyword in the file's text. Every item asks, so each file is read once.
fn may_define(file: &Path, name: &Ident) -> bool {
    type Version = (PathBuf, Option<SystemTime>);
    static NAMES: Mutex<BTreeMap<Version, BTreeSet<String>>> = Mutex::new(BTreeMap::new());
    let version = (file.into(), fs::metadata(file).and_then(|data| data.modified()).ok());
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    let names = names.entry(version).or_insert_with(|| {
        let text = fs::read_to_string(file).unwrap_or_default();
        let rests =
            ["type ", "macro_rules!"].into_iter().flat_map(|keyword| text.split(keyword).skip(1));
        let first_word = |rest: &str| {
            rest.trim_start().chars().take_while(|&c| c.is_alphanumeric() || c == '_').collect()
        };
        rests.map(first_word).collect()
    });
    names.contains(&name.to_string())
}

fn search<T>(
    tokens: TokenStream,
    keyword: &str,
    read: &impl Fn(&[TokenTree]) -> Option<T>,
    found: &mut Vec<T>,
) {
    let tokens = Vec::from_iter(tokens);
    for (position, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Group(group) => search(group.stream(), keyword, read, found),
            TokenTree::Ident(word) if word == keyword => {
                found.extend(read(&tokens[position + 1..]))
            }
            _ => {}
        }
    }
}

fn rust_files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let each = |entry: fs::DirEntry| match entry.path() {
        inner
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) && !inner.ends_with("target") =>
        {
            rust_files(&inner)
        }
        file => Vec::from_iter(file.extension().is_some_and(|end| end == "rs").then_some(file)),
    };
    entries.flat_map(each).collect()
}
