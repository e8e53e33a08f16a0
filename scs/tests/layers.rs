//! The source's folders are layers, in the order that the manual gives, and each type has a name of its own.

use proc_macro2::{TokenStream, TokenTree};
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

struct SourceFile {
    /// Below `src`.
    path: PathBuf,
    text: String,
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn sources(folder: &Path) -> Vec<SourceFile> {
    let read = |path: PathBuf| match path.is_dir() {
        true => sources(&path),
        false => {
            let text = fs::read_to_string(&path).unwrap();
            vec![SourceFile { path: path.strip_prefix(root().join("src")).unwrap().into(), text }]
        }
    };
    fs::read_dir(folder).unwrap().flat_map(|entry| read(entry.unwrap().path())).collect()
}

/// Each word and punctuation mark, and each group's braces. Comments and strings are left out.
fn words(text: &str) -> Vec<String> {
    fn flattened(tokens: TokenStream) -> Vec<String> {
        let each = |token| match token {
            TokenTree::Group(group) => {
                [vec!["{".into()], flattened(group.stream()), vec!["}".into()]].concat()
            }
            TokenTree::Literal(_) => Vec::new(),
            word => vec![word.to_string()],
        };
        tokens.into_iter().flat_map(each).collect()
    }
    flattened(text.parse().unwrap())
}

/// The first word of each path in a path or a braced list of them.
fn first_words(words: &[String]) -> Vec<&str> {
    let (mut found, mut depth) = (Vec::new(), 0);
    for (position, word) in words.iter().enumerate() {
        let starts_path =
            position == 0 || depth == 1 && ["{", ","].contains(&&*words[position - 1]);
        match &**word {
            "{" => depth += 1,
            "}" => depth -= 1,
            name if starts_path => found.push(name),
            _ => {}
        }
        if depth == 0 {
            break;
        }
    }
    found
}

/// What a file names at the crate's root: after `crate::`, or after enough of `super::` to get there.
fn names_at_the_root(file: &SourceFile) -> Vec<String> {
    let depth = file.path.iter().count() - usize::from(file.path.ends_with("mod.rs"));
    let prefixes = [words("crate::"), words(&"super::".repeat(depth))];
    let words = words(&file.text);
    let tails = (0..words.len()).flat_map(|start| {
        prefixes.each_ref().map(|prefix| words[start..].strip_prefix(&prefix[..]))
    });
    tails.flatten().flat_map(first_words).map(String::from).collect()
}

/// The layer of each name at the root: its modules, and what it re-exports from them.
fn homes(layers: &[&str]) -> BTreeMap<String, usize> {
    let mut homes: BTreeMap<_, _> = layers.iter().map(|layer| layer.to_string()).zip(0..).collect();
    let words = words(&fs::read_to_string(root().join("src/lib.rs")).unwrap());
    for statement in words.split(|word| word == ";") {
        let path = statement.iter().skip_while(|word| *word != "use").skip(1);
        let Some(&layer) = path.clone().next().and_then(|module| homes.get(module)) else {
            continue;
        };
        path.filter(|word| word.starts_with(char::is_alphabetic))
            .for_each(|name| _ = homes.entry(name.clone()).or_insert(layer));
    }
    homes
}

/// Each use of a later layer. Tests may use anything.
fn upward_uses(files: &[SourceFile]) -> Vec<String> {
    let manual = fs::read_to_string(root().join("../docs/architecture.md")).unwrap();
    let rows = manual.lines().skip_while(|line| !line.starts_with("| Layer")).skip(2);
    let layers: Vec<_> = rows.map_while(|row| row.split('`').nth(1)).collect();
    assert_eq!(layers.len() + 1, fs::read_dir(root().join("src")).unwrap().count(), "and lib.rs");
    let (homes, mut found) = (homes(&layers), Vec::new());
    for file in files.iter().filter(|file| !is_test(file)) {
        let Some(own) = layers.iter().position(|layer| file.path.starts_with(layer)) else {
            continue;
        };
        let later = names_at_the_root(file).into_iter().filter(|name| homes.get(name) > Some(&own));
        found.extend(later.map(|name| format!("{} uses {name}", file.path.display())));
    }
    found
}

fn is_test(file: &SourceFile) -> bool {
    ["tests.rs", "bounds.rs", "hot_paths.rs"].iter().any(|name| file.path.ends_with(name))
}

#[test]
fn no_layer_uses_a_later_one() {
    // `scs::vector::ScsMatrix` is a released path, which only a re-export keeps.
    assert_eq!(upward_uses(&sources(&root().join("src"))), ["vector/mod.rs uses ScsMatrix"]);
}

#[test]
fn every_way_of_reaching_a_later_layer_is_seen() {
    let uses = |text: &str| {
        upward_uses(&[SourceFile { path: "round/guard.rs".into(), text: text.into() }])
    };
    for (text, name) in [
        ("use crate::lanes::block::Block;", "lanes"),
        ("use crate::ScsVec;", "ScsVec"),
        ("use crate::{\n    Scs,\n    digits::{mask, bits},\n    text::Length,\n};", "text"),
        ("fn f() { g(crate::dot(a, b)) }", "dot"),
        ("fn f(x: &crate::matrix::View) {}", "matrix"),
        ("macro_rules! m { () => { $crate::reduce::sum(&[]) } }", "reduce"),
        ("use super::super::arith::exactly;", "arith"),
    ] {
        assert_eq!(uses(text), [format!("round/guard.rs uses {name}")]);
    }
    assert!(
        uses("/// [`crate::dot`]\nuse crate::{Round, Scs, digits::sum}; // crate::matrix")
            .is_empty()
    );
}

/// Each back end has its own registers, under the same names.
#[test]
fn no_two_types_share_a_name() {
    let mut seen = BTreeMap::new();
    for file in sources(&root().join("src")).iter().filter(|file| !file.path.starts_with("simd")) {
        for pair in words(&file.text).windows(2) {
            if ["struct", "enum", "trait"].contains(&&*pair[0])
                && pair[1].starts_with(char::is_uppercase)
            {
                let other = seen.insert(pair[1].clone(), file.path.clone());
                assert_eq!(other, None, "{} declares {} too", file.path.display(), pair[1]);
            }
        }
    }
}
