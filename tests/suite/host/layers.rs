//! Holds the source to the design in the manual: which module may import which.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// The parts of a path from the crate's root, such as `["picture", "view", "View"]`.
type Name = Vec<String>;

/// Each module of the library with its code, leaving out tests and comments.
fn sources() -> BTreeMap<Name, String> {
    let mut all = BTreeMap::new();
    add_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[], &mut all);
    all
}

/// The names that each module of the library imports, or spells out from `crate::`.
fn imports() -> BTreeMap<Name, Vec<Name>> {
    let imports_of = |(module, code): (Name, String)| {
        let used = used_by(&module, &code);
        (module, used)
    };
    sources().into_iter().map(imports_of).collect()
}

fn add_folder(folder: &Path, parent: &[String], all: &mut BTreeMap<Name, String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_str().unwrap();
        let mut module = parent.to_vec();
        if stem != "mod" {
            module.push(stem.into());
        }
        if ["bin", "lib", "tests", "generate", "sweep"].contains(&stem) {
            continue;
        } else if path.is_dir() {
            add_folder(&path, &module, all);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let text = fs::read_to_string(&path).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
            let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
            all.insert(module, lines.flat_map(|line| ["\n", line]).collect());
        }
    }
}

fn used_by(module: &[String], code: &str) -> Vec<Name> {
    let starts =
        ["\nuse ", "\npub use ", ") use "].iter().flat_map(|start| code.split(start).skip(1));
    let trees = starts.map(|rest| rest.split(';').next().unwrap());
    let is_in_path = |letter: char| letter.is_alphanumeric() || "_:".contains(letter);
    let spelt_out = code.match_indices("crate::").filter_map(|(start, _)| {
        let path = code[start..].split(|letter| !is_in_path(letter)).next()?;
        let is_visibility = code[..start].ends_with("pub(in ");
        (!is_visibility && !path.ends_with(':')).then_some(path)
    });
    let mut used = Vec::new();
    for tree in trees.chain(spelt_out) {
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

/// The folders of `src/`, in the order of the manual's first table.
fn layers() -> Vec<&'static str> {
    let manual = include_str!("../../../docs/architecture.md");
    let table = manual.split("\n## ").next().unwrap();
    let first_cells = table.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next());
    first_cells.map(|name| name.trim_end_matches('/').trim_end_matches(".rs")).collect()
}

/// Whether a module may use a name. One that is in no layer is refused, such as `crate::Export`.
fn may_import(module: &[String], name: &[String]) -> bool {
    let layers = layers();
    let rank = |name: &[String]| layers.iter().position(|layer| *layer == name[0]);
    rank(name).zip(rank(module)).is_some_and(|(imported, own)| imported <= own)
}

/// The modules outside some folders whose code has one of these words, each with that word.
fn mentions(words: &[&str], allowed_in: &[&str]) -> Vec<String> {
    let mut found = Vec::new();
    let mut is_word_used = vec![false; words.len()];
    for (module, code) in sources() {
        let module = module.join("::");
        for (word, is_used) in words.iter().zip(&mut is_word_used) {
            *is_used |= code.contains(word);
            if code.contains(word) && !allowed_in.iter().any(|folder| module.starts_with(folder)) {
                found.push(format!("{module}: {word}"));
            }
        }
    }
    assert!(!is_word_used.contains(&false), "one of {words:?} has been renamed");
    found
}

#[test]
fn the_manual_lists_every_folder_of_src() {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src")).unwrap();
    let stem = |entry: fs::DirEntry| entry.path().file_stem().unwrap().to_str().unwrap().into();
    let listed: BTreeSet<String> = layers().into_iter().chain(["lib"]).map(String::from).collect();
    assert_eq!(entries.map(Result::unwrap).map(stem).collect::<BTreeSet<_>>(), listed);
}

#[test]
fn imports_point_only_up_the_list() {
    for (module, used) in imports() {
        for name in used {
            assert!(may_import(&module, &name), "{module:?} imports {name:?}");
        }
    }
}

#[test]
fn an_import_from_below_is_caught_however_it_is_written() {
    let module = ["engine".into(), "query".into()];
    for (code, is_allowed) in [
        ("\nuse crate::engine::{error::Error, words};", true),
        ("\nuse crate::Export;", false),
        ("\nuse crate::picture::{Scene, View};", false),
        ("\nuse super::super::export::Format;", false),
        ("\nfn format() -> crate::export::Format {}", false),
    ] {
        let used = used_by(&module, code);
        assert_eq!(used.iter().all(|name| may_import(&module, name)), is_allowed, "{code}");
    }
}

#[test]
fn what_draws_a_path_does_not_walk_the_engine_itself() {
    for (module, used) in imports() {
        let is_above_routes = ["picture", "export", "app"].contains(&module[0].as_str())
            && module.get(1).is_none_or(|folder| folder != "route");
        for name in used.iter().filter(|name| name[0] == "engine" && is_above_routes) {
            let item = name.last().unwrap().as_str();
            assert!(
                !["Grid", "Path", "Walk", "Shape"].contains(&item),
                "{module:?} imports {name:?}"
            );
        }
    }
}

#[test]
fn a_kind_of_route_is_named_only_where_it_is_made() {
    let kinds = ["RuleRoute", "BoxRoute", "TurtleRoute", "PointRoute", "TruncatedRoute"];
    assert_eq!(mentions(&kinds, &["picture::route", "picture::path"]), [""; 0]);
}

/// The model chooses a projection for the user now and then, so it may name one.
#[test]
fn a_kind_of_picture_is_named_only_where_it_is_chosen() {
    let kinds = ["Projection::Children", "Projection::Lanes"];
    assert_eq!(mentions(&kinds, &["picture::kinds", "app::model"]), [""; 0]);
}

/// The engine's core types name each other, so only what lies above them is held to this.
#[test]
fn no_two_files_or_folders_import_each_other() {
    let all = imports();
    let mut between_siblings = BTreeSet::new();
    for (module, used) in &all {
        for other in used.iter().filter_map(|name| home(name, &all)) {
            let shared = module.iter().zip(&other).take_while(|(a, b)| a == b).count();
            let is_in_core = shared > 1 && module[..2] == ["engine", "traversal"];
            if shared > 0 && shared < module.len().min(other.len()) && !is_in_core {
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
