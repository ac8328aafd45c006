//! Holds the source to the design in the manual: which module may import which.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// The parts of a path from the crate's root, such as `["scene", "view", "View"]`.
type Name = Vec<String>;

/// What each module of the library imports from the crate, leaving out tests.
fn imports() -> BTreeMap<Name, Vec<Name>> {
    let mut all = BTreeMap::new();
    add_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[], &mut all);
    all
}

fn add_folder(folder: &Path, parent: &[String], all: &mut BTreeMap<Name, Vec<Name>>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_str().unwrap();
        let mut module = parent.to_vec();
        if stem != "mod" {
            module.push(stem.into());
        }
        if ["bin", "lib", "tests", "generate"].contains(&stem) {
            continue;
        } else if path.is_dir() {
            add_folder(&path, &module, all);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let text = fs::read_to_string(&path).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
            all.insert(module.clone(), used_by(&module, code));
        }
    }
}

fn used_by(module: &[String], code: &str) -> Vec<Name> {
    let starts =
        ["\nuse ", "\npub use ", ") use "].iter().flat_map(|start| code.split(start).skip(1));
    let mut used = Vec::new();
    for tree in starts.map(|rest| rest.split(';').next().unwrap()) {
        for path in flattened(&tree.split_whitespace().collect::<String>()) {
            let mut name = module.to_vec();
            for part in path.split("::") {
                match part {
                    "crate" => name.clear(),
                    "super" => drop(name.pop()),
                    _ => name.push(part.into()),
                }
            }
            used.push(name);
        }
    }
    used
}

/// `a::{b,c::{d,e}}` as `a::b`, `a::c::d` and `a::c::e`.
fn flattened(tree: &str) -> Vec<String> {
    let mut prefixes = vec![String::new()];
    let mut paths = Vec::new();
    for piece in tree.split_inclusive(['{', '}', ',']) {
        let path =
            format!("{}{}", prefixes.last().unwrap(), piece.trim_end_matches(['{', '}', ',']));
        if piece.ends_with('{') {
            prefixes.push(path);
        } else if piece.len() > 1 {
            paths.push(path);
        }
        if piece.ends_with('}') {
            prefixes.pop();
        }
    }
    paths
}

/// The module that defines what a name stands for, following re-exports.
fn home(name: &Name, all: &BTreeMap<Name, Vec<Name>>) -> Option<Name> {
    let length = (1..=name.len()).rev().find(|&length| all.contains_key(&name[..length]))?;
    let module = &name[..length];
    let passed_on =
        all[module].iter().find(|other| other.last() == name.get(length) && *other != name);
    match passed_on {
        Some(other) => home(other, all),
        None => Some(module.to_vec()),
    }
}

#[test]
fn imports_point_only_up_the_list() {
    let manual = include_str!("../../../docs/architecture.md");
    let table = manual.split("\n## ").next().unwrap();
    let rows = table.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next());
    let layers: Vec<_> =
        ["error", "words"].into_iter().chain(rows).chain(["site", "bench"]).collect();
    let rank = |name: &Name| layers.iter().position(|layer| *layer == name[0]);
    for (module, used) in imports() {
        let own = rank(&module).unwrap_or_else(|| panic!("the manual lacks {module:?}"));
        let is_shared = own < 2;
        for name in used {
            assert!(is_shared || rank(&name) <= Some(own), "{module:?} imports {name:?}");
        }
    }
}

#[test]
fn what_draws_a_path_knows_it_only_as_a_route() {
    for (module, used) in imports() {
        if !["scene", "export", "model", "viewer"].contains(&module[0].as_str()) {
            continue;
        }
        for name in used.iter().filter(|name| name[0] == "traversal") {
            let is_below_the_seam = ["Grid", "Path", "Walk", "Shape"].contains(&name[1].as_str());
            assert!(!is_below_the_seam, "{module:?} imports {name:?}");
        }
    }
}

/// The engine's core types name each other, so only what lies above them is held to this.
#[test]
fn no_two_files_or_folders_import_each_other() {
    let all = imports();
    let mut between_siblings = BTreeSet::new();
    for (module, used) in &all {
        for other in used.iter().filter_map(|name| home(name, &all)) {
            let shared = module.iter().zip(&other).take_while(|(a, b)| a == b).count();
            if shared > 0 && shared < module.len().min(other.len()) && module[0] != "traversal" {
                between_siblings
                    .insert([&module[..=shared], &other[..=shared]].map(|name| name.join("::")));
            }
        }
    }
    assert!(between_siblings.len() > 100);
    let is_mutual = |[a, b]: &&[String; 2]| between_siblings.contains(&[b.clone(), a.clone()]);
    let mutual: Vec<_> = between_siblings.iter().filter(is_mutual).collect();
    assert!(mutual.is_empty(), "{mutual:#?}");
}
