//! The source's folders are layers, in the order that the manual gives.

use std::fs;
use std::path::Path;

fn sources(folder: &Path) -> Vec<String> {
    let read = |path: &Path| match path.is_dir() {
        true => sources(path),
        false => vec![fs::read_to_string(path).unwrap()],
    };
    fs::read_dir(folder).unwrap().flat_map(|entry| read(&entry.unwrap().path())).collect()
}

#[test]
fn no_layer_imports_from_a_later_one() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let manual = fs::read_to_string(root.join("../docs/architecture.md")).unwrap();
    let rows = manual.lines().skip_while(|line| !line.starts_with("| Layer")).skip(2);
    let layers: Vec<_> = rows.map_while(|row| row.split('`').nth(1)).collect();
    assert_eq!(layers.len() + 1, fs::read_dir(root.join("src")).unwrap().count(), "and lib.rs");
    for (position, layer) in layers.iter().enumerate() {
        for later in &layers[position + 1..] {
            let imports = |source: &&String| {
                source.lines().any(|line| line.trim().starts_with(&format!("use crate::{later}::")))
            };
            let count = sources(&root.join("src").join(layer)).iter().filter(imports).count();
            assert_eq!(count, 0, "{layer} imports from {later}");
        }
    }
}
