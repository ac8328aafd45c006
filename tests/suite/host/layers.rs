//! Holds the source to the order of modules in the manual.

use std::fs;
use std::path::{Path, PathBuf};

fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files = paths.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] });
    files.filter(|path| path.extension().is_some_and(|extension| extension == "rs")).collect()
}

#[test]
fn imports_point_only_up_the_list() {
    let rows = include_str!("../../../docs/architecture.md")
        .lines()
        .filter_map(|line| line.strip_prefix("| `")?.split('`').next());
    let layers: Vec<_> = rows.take_while(|&name| name != "cli").chain(["cli", "site"]).collect();
    assert_eq!(layers.len(), 11);
    for (rank, layer) in layers.iter().enumerate() {
        for file in sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(layer)) {
            let text = fs::read_to_string(&file).unwrap();
            let code = text.split("#[cfg(test)]").next().unwrap();
            for later in &layers[rank + 1..] {
                assert!(!code.contains(&format!("crate::{later}")), "{file:?} imports {later}");
            }
        }
    }
}
