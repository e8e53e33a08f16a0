//! The shape of the source: layers in the manual's order, no circles of imports, and a name of its own for each type.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use syn::{Item, UseTree};

/// Those whose code lies below the layer `traits`.
const FEATURES: &str = "audit,complex,ifma-model,num-traits,rayon,special";

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let each = |path: PathBuf| if path.is_dir() { files(&path) } else { vec![path] };
    fs::read_dir(folder).unwrap().flat_map(|entry| each(entry.unwrap().path())).collect()
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap()
}

/// Each word and punctuation mark. Comments and literals are left out.
fn words(tokens: TokenStream) -> Vec<String> {
    let each = |token| match token {
        TokenTree::Group(group) => words(group.stream()),
        TokenTree::Literal(_) => Vec::new(),
        word => vec![word.to_string()],
    };
    tokens.into_iter().flat_map(each).collect()
}

/// The manual's table with this heading, which must name every folder in `folder`.
fn layers(heading: &str, folder: &str) -> Vec<String> {
    let manual = read(&root().join("docs/architecture.md"));
    let rows = manual.lines().skip_while(|line| !line.starts_with(heading)).skip(2);
    let layers = Vec::from_iter(rows.map_while(|row| Some(row.split('`').nth(1)?.to_owned())));
    let entries = fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().path());
    let listed = layers.iter().map(|layer| root().join(folder).join(layer));
    assert_eq!(BTreeSet::from_iter(entries.filter(|path| path.is_dir())), listed.collect());
    layers
}

/// Drops these modules, and the re-exports and aliases that name them.
fn remove(items: &mut Vec<Item>, modules: &[String]) {
    let is_removed = |name: &str| modules.iter().any(|module| module == name);
    items.retain_mut(|item| match item {
        Item::Mod(syn::ItemMod { content: Some((_, items)), .. }) => {
            remove(items, modules);
            true
        }
        Item::Mod(module) => !is_removed(&module.ident.to_string()),
        Item::Use(import) => {
            let path = words(import.tree.to_token_stream());
            !is_removed(&path[if path[0] == "crate" { 3 } else { 0 }])
        }
        Item::Type(_) => !is_removed("number"),
        _ => true,
    });
}

/// A copy of the library, from which layers can be taken away.
struct Copy(PathBuf);

impl Copy {
    fn new() -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("layers");
        let _ = fs::remove_dir_all(folder.join("scs"));
        let manifests =
            ["Cargo.toml", "Cargo.lock", "scs/Cargo.toml"].map(|name| root().join(name));
        for file in files(&root().join("scs/src")).into_iter().chain(manifests) {
            let copy = folder.join(file.strip_prefix(root()).unwrap());
            fs::create_dir_all(copy.parent().unwrap()).unwrap();
            fs::write(copy, read(&file)).unwrap();
        }
        let this = Self(folder);
        // The copy has no other members, tests or examples.
        this.edit("Cargo.toml", |text| {
            let macros = root().join("scs-macros").display().to_string();
            let shared = &text[text.find("[workspace.package]").unwrap()..];
            format!(
                "[workspace]\nmembers = ['scs']\nresolver = '3'\n{}",
                shared.replace("\"scs-macros\"", &format!("'{macros}'"))
            )
        });
        this.edit("scs/Cargo.toml", |text| {
            text[..text.find("[dev-dependencies]").unwrap()].replace(", \"scs-testing/rug\"", "")
        });
        this
    }

    fn edit(&self, file: &str, change: impl FnOnce(&str) -> String) {
        let path = self.0.join(file);
        fs::write(&path, change(&read(&path))).unwrap();
    }

    fn remove(&self, file: &str, modules: &[String]) {
        self.edit(file, |text| {
            let mut syntax = syn::parse_file(text).unwrap();
            remove(&mut syntax.items, modules);
            syntax.into_token_stream().to_string()
        });
    }

    /// What the compiler finds wrong.
    fn errors(&self) -> Vec<String> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args([
            "check",
            "--quiet",
            "--offline",
            "--message-format=short",
            "--features",
            FEATURES,
        ]);
        cargo.arg("--target-dir").arg(self.0.join("target")).current_dir(self.0.join("scs"));
        let said = String::from_utf8(cargo.output().unwrap().stderr).unwrap();
        said.lines()
            .filter(|line| line.starts_with("error") || line.contains(": error"))
            .map(String::from)
            .collect()
    }
}

/// The compiler resolves methods and traits' impls too, which no search of the text can.
#[test]
fn each_layer_compiles_without_the_later_ones() {
    let (outer, inner) = (layers("| Layer |", "scs/src"), layers("| Layer of", "scs/src/matrix"));
    let (copy, mut errors) = (Copy::new(), Vec::new());
    let mut check = |removed: &str| {
        errors.extend(copy.errors().iter().map(|error| format!("without {removed}: {error}")));
    };
    for first in (1..outer.len()).rev() {
        if outer[first] == "matrix" {
            copy.edit("scs/src/lib.rs", |text| {
                let (before, rest) = text.split_once("pub use matrix ::").unwrap();
                format!("{before} pub use matrix::*; {}", rest.split_once(';').unwrap().1)
            });
            for first in (0..inner.len()).rev() {
                copy.remove("scs/src/matrix/mod.rs", &inner[first..]);
                check(&inner[first]);
            }
            // The core is all that is left, so this must fail.
            copy.edit("scs/src/matrix/view.rs", |text| {
                format!("{text} fn f(a: &ScsMatrix<5, 52>) {{ a.lu(); }}")
            });
            assert!(copy.errors().iter().any(|error| error.contains("`lu`")));
        }
        copy.remove("scs/src/lib.rs", &outer[first..]);
        check(&outer[first]);
    }
    assert!(errors.is_empty(), "{}", errors.join("\n"));
}

/// Each path that a `use` names.
fn paths(tree: &UseTree) -> Vec<Vec<String>> {
    match tree {
        UseTree::Path(path) => {
            let prefixed = |rest| [vec![path.ident.to_string()], rest].concat();
            paths(&path.tree).into_iter().map(prefixed).collect()
        }
        UseTree::Group(group) => group.items.iter().flat_map(paths).collect(),
        last => vec![vec![words(last.to_token_stream()).remove(0)]],
    }
}

/// For each file of a folder, the others that it imports from. A re-export is no import, but is followed.
fn imports(folder: &Path) -> BTreeMap<String, BTreeSet<String>> {
    let name = |file: &Path| file.file_stem().unwrap().to_str().unwrap().to_owned();
    let uses = |file: &Path, are_public: bool| {
        let items = syn::parse_file(&read(file)).unwrap().items;
        let each = |item| match item {
            Item::Use(import) if matches!(import.vis, syn::Visibility::Inherited) != are_public => {
                paths(&import.tree)
            }
            _ => Vec::new(),
        };
        Vec::from_iter(items.into_iter().flat_map(each))
    };
    let mut homes = BTreeMap::from_iter(files(folder).iter().map(|file| (name(file), name(file))));
    for path in uses(&folder.join("mod.rs"), true) {
        homes.insert(path[path.len() - 1].clone(), path[0].clone());
    }
    let of_file = |file: PathBuf| {
        let source = |path: Vec<String>| match (&*name(&file), &*path[0]) {
            ("mod", first) => homes.get(first).cloned(),
            (_, "super") => Some(homes.get(&path[1]).map_or("mod".into(), Clone::clone)),
            _ => None,
        };
        (name(&file), uses(&file, false).into_iter().filter_map(source).collect())
    };
    files(folder).into_iter().map(of_file).collect()
}

#[test]
fn imports_make_no_circles() {
    for folder in ["scs/src/arith", "elementary/src/formula", "elementary/src/interval"] {
        let mut left = imports(&root().join(folder));
        assert!(left.values().flatten().count() > 10, "{folder}: {left:?}");
        // A file whose imports have all gone is in no circle.
        while let Some(file) =
            left.keys().find(|file| left[*file].iter().all(|source| !left.contains_key(source)))
        {
            left.remove(&file.clone());
        }
        assert!(left.is_empty(), "{folder}: {left:?}");
    }
}

#[test]
fn no_two_types_share_a_name() {
    let mut seen = BTreeMap::new();
    let all = ["scs/src", "elementary/src"].map(|folder| files(&root().join(folder))).concat();
    // Each back end has its own registers, under the same names.
    let is_back_end =
        |file: &Path| ["avx2.rs", "avx512.rs", "neon.rs"].iter().any(|name| file.ends_with(name));
    for file in all.iter().filter(|file| !is_back_end(file)) {
        for pair in words(read(file).parse().unwrap()).windows(2) {
            if ["struct", "enum", "trait"].contains(&&*pair[0])
                && pair[1].starts_with(char::is_uppercase)
            {
                let other = seen.insert(pair[1].clone(), file);
                assert_eq!(other, None, "{} declares {} too", file.display(), pair[1]);
            }
        }
    }
}
