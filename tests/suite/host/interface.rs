//! Pins what users rely on. Add to these tests and their data; change nothing that is there.

use std::hash::Hasher;

use wellfolded::Curve;

use super::*;
use crate::support::path;

/// FNV-1a, which unlike the standard hasher never changes.
struct Fingerprint(u64);

impl Hasher for Fingerprint {
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes
            .iter()
            .fold(self.0, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

/// Each line is a link's fragment and the fingerprint of the cells that it shows.
#[test]
fn saved_links_open_whole_and_show_the_same_cells() {
    for (query, expected) in
        include_str!("../../data/links.txt").lines().map(|line| line.split_once(' ').unwrap())
    {
        let names = |query: &str| {
            query
                .split('&')
                .map(|pair| pair.split('=').next().unwrap().to_owned())
                .collect::<Vec<_>>()
        };
        assert_eq!(names(&Settings::from_query(query).unwrap().to_query()), names(query));
        assert!(export(query, Format::Svg).starts_with(b"<svg"), "{query}");
        let mut fingerprint = Fingerprint(0xcbf2_9ce4_8422_2325);
        fingerprint.write(&export(query, Format::Csv));
        assert_eq!(format!("{:016x}", fingerprint.finish()), expected, "{query}");
    }
}

/// Each file is named after the curve that it defines.
#[test]
fn saved_definitions_give_the_same_curves() {
    let files: Vec<_> =
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/definitions"))
            .unwrap()
            .collect();
    assert!(files.len() >= 9);
    for file in files.into_iter().map(|entry| entry.unwrap().path()) {
        let saved: Curve = std::fs::read_to_string(&file).unwrap().parse().unwrap();
        let named = Curve::named(file.file_stem().unwrap().to_str().unwrap(), saved.dim()).unwrap();
        assert_eq!(path(&saved, 3), path(&named, 3), "{file:?}");
    }
}

#[test]
fn commands_keep_their_flags() {
    let settings = "level range slice focus projection axes rotate vertices style through thickness explode color labels \
                    theme camera zoom pan compare time cell highlight cover max-ranges size radius corners plotter";
    for (command, flags) in [
        ("describe", "format"),
        ("path", "level range slice origin format tiles"),
        ("export", &format!("output format {settings}")),
        ("point", "level real"),
        ("index", "level real"),
        ("cover", "level box points real max-ranges"),
        ("neighbours", "level"),
        ("compare", "level"),
        ("check", "format"),
        ("measure", "format tolerance time-limit"),
    ] {
        let help = stdout(&format!("{command} --help"), b"");
        for flag in flags.split(' ').chain(["definition", "dim", "exponent"]) {
            assert!(
                help.split_whitespace().any(|word| word == format!("--{flag}")),
                "{command} --{flag}"
            );
        }
    }
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        assert!(stdout(&format!("completions {shell}"), b"").contains("max-ranges"), "{shell}");
    }
}

#[test]
fn the_engines_types_can_be_shared_between_threads() {
    let grid = Curve::named("butz", 2).unwrap().grid(8).unwrap();
    let halves = std::thread::scope(|scope| {
        [0, 1]
            .map(|half| {
                scope.spawn({
                    let grid = &grid;
                    move || grid.point(half << 15)
                })
            })
            .map(|thread| thread.join().unwrap())
    });
    assert_eq!(halves, [Ok(vec![0, 0]), Ok(vec![128, 128])]);
}
