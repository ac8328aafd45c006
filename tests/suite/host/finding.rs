//! `search` and `identify`.

use proptest::prelude::*;
use wellfolded::Curve;

use super::*;
use crate::support::{for_all, for_random_curves, path};

fn listed(cells: &[Vec<u64>]) -> String {
    cells.iter().map(|cell| format!("{cell:?}\n")).collect()
}

fn verdict(input: &[u8]) -> String {
    stdout("identify", input).lines().next().unwrap().into()
}

#[test]
fn numbers_of_the_atlas_keep_their_curves() {
    for line in include_str!("../../data/atlas.txt").lines() {
        let (name, definition) = line.split_once(' ').unwrap();
        assert_eq!(crate::support::text(&Curve::named(name, 3).unwrap()), definition, "{name}");
    }
    for name in ["atlas-0", "atlas-10694808", "atlas", "atlas-1.5", "atlas--3"] {
        assert!(
            refusal(&format!("describe {name}"), b"").contains("atlas-1 to atlas-10694807"),
            "{name}"
        );
    }
    assert!(refusal("describe atlas-7 -d 2", b"").contains("it needs dimension 3"));
}

#[test]
fn search_counts_samples_and_ranks() {
    assert_eq!(stdout("search --count", b""), "10694807\n");
    assert_eq!(stdout("search --where face-continuous,order-preserving --count", b""), "920\n");
    let sample = stdout("search --gates edge-vertex --random 3 --seed 5", b"");
    assert_eq!(sample.lines().count(), 3);
    assert_eq!(sample, stdout("search --gates vertex-edge --random 3 --seed 5", b""));
    assert!(refusal("search --where smooth", b"").contains("face-continuous"));

    // Malykhin and Shchepin's value for Alfa is 112/9.
    let best =
        stdout("search --where well-folded,hyperorthogonal --gates vertex --best wl_inf", b"");
    assert!(best.contains("# alfa; wl_inf 12.4"), "{best}");
}

#[test]
fn the_best_is_the_least_of_measuring_each() {
    let filter = "search --where face-continuous,order-preserving,symmetric";
    let value = |line: &str| {
        let curve = Curve::named(line.split(' ').next().unwrap(), 3).unwrap();
        curve.measure(0.001, |_| std::ops::ControlFlow::Continue(())).unwrap().wl_2
    };
    let least =
        stdout(filter, b"").lines().map(|line| value(line).upper).fold(f64::INFINITY, f64::min);
    assert!(value(&stdout(&format!("{filter} --best wl_2"), b"")).lower <= least * 1.001);
}

#[test]
fn identify_names_what_other_libraries_compute() {
    for (file, expected) in [
        ("moore-hilbert.c-26f5787-d3-l3", "This is butz, exactly."),
        ("hilbertcurve-2.0.5-d2-l3", "butz"),
        ("hilbertcurve-2.0.5-d3-l3", "This is skilling, exactly."),
        ("gilbert-9b080a7-13x13", "This is gilbert with sides 13x13, exactly."),
        ("gilbert-9b080a7-5x7x3", "This is gilbert with sides 5x7x3, exactly."),
        ("pmtiles-3.8.1-d2-l4", "butz is also known as Hilbert's curve."),
        ("hilbertsfc-0.5.1-d2-l4", "butz"),
        ("dendro-kt-0d5d0d7-d4-l2", "This is harmonious, exactly."),
        ("hilbertcurve-2.0.5-d4-l2", "This is skilling, exactly."),
    ] {
        let answer = stdout("identify", &other_software(file));
        assert!(answer.contains(expected), "{file}: {answer}");
    }
}

#[test]
fn identify_finds_an_atlas_curve_under_any_symmetry() {
    let axes = Just(vec![0, 1, 2]).prop_shuffle();
    for_all(6, (1..=10_694_807_u32, axes, any::<[bool; 4]>()), |(number, axes, flips)| {
        let name = format!("atlas-{number}");
        let moved = |cell: Vec<u64>| {
            axes.iter()
                .map(|&axis| if flips[axis] { 15 - cell[axis] } else { cell[axis] })
                .collect()
        };
        let mut cells: Vec<_> =
            path(&Curve::named(&name, 3).unwrap(), 4).into_iter().map(moved).collect();
        if flips[3] {
            cells.reverse();
        }
        let answer = stdout("identify", listed(&cells).as_bytes());
        prop_assert!(answer.contains(&format!("{name}, ")), "{}", answer);
        prop_assert_eq!(path(&answer.parse().unwrap(), 4), cells);
        Ok(())
    });
}

#[test]
fn an_inferred_definition_gives_the_cells_and_if_decided_the_next_level() {
    for_random_curves(20, |subject, _| {
        let cells = path(&subject.curve, 2);
        let output = run("identify", listed(&cells).as_bytes());
        let has_one_rule = !subject.name.contains('=');
        prop_assert!(output.status.success() || !has_one_rule);
        let answer = String::from_utf8(output.stdout).unwrap();
        if has_one_rule {
            let inferred: Curve = answer.parse().unwrap();
            let level = if answer.contains("Too short") { 2 } else { 3 };
            prop_assert_eq!(path(&inferred, level), path(&subject.curve, level), "{}", answer);
        }
        Ok(())
    });
}

#[test]
fn identify_says_where_a_path_fails() {
    let mut cells = path(&Curve::named("hilbert", 2).unwrap(), 3);
    assert!(refusal("identify", listed(&cells[..40]).as_bytes()).contains("too short to decide"));
    assert!(verdict(listed(&cells[..4]).as_bytes()).contains("Too short to decide"));
    cells.swap(37, 38);
    assert!(refusal("identify", listed(&cells).as_bytes()).contains("index 37"));
    assert!(refusal("identify", b"").contains("too short"));
}

#[test]
fn identify_knows_whatever_path_prints() {
    for (flags, expected) in [
        ("moore -d 2 -l 3", "# This agrees with moore, exactly."),
        ("gilbert --sides 1x3", "with sides 1x3, exactly."),
        ("gilbert --sides 6x4 --origin centre", "gilbert with sides 6x4"),
        ("peano -d 2 -l 3 --origin centre", "count from -13, and"),
        ("beta -d 3 -l 3 --origin centre", "count from -7 in steps of 2"),
        ("beta -d 3 -l 3 --origin last", "This is beta, exactly."),
    ] {
        let found = stdout("identify", stdout(&format!("path {flags}"), b"").as_bytes());
        assert!(found.contains(expected), "{flags}: {found}");
    }
}

#[test]
fn search_covers_the_tilings_of_simplices() {
    let triangle = "search --tiling freudenthal -d 2";
    let listed = stdout(&format!("{triangle} --where Semi-Face-Continuous"), b"");
    assert_eq!(listed.lines().count(), 2);
    let sample = stdout("search --tiling maehara -d 3 --random 3 --seed 1", b"");
    assert_eq!(sample.lines().count(), 3);
    for (name, definition) in
        listed.lines().chain(sample.lines()).filter_map(|line| line.split_once(' '))
    {
        assert_eq!(stdout(&format!("describe {name}"), b"").trim(), definition);
    }
    assert!(
        stdout(&format!("{triangle} --best pieces"), b"")
            .contains("freudenthal-2; pieces 4; 2 of 2")
    );
    assert!(warnings("search --tiling maehara -d 3 --best wba", b"").contains("continuous"));
    for (flags, cause) in [
        ("--tiling maehara -d 4", "dimension 2 and 3"),
        ("--tiling maehara -d 3 --where well-folded", "cubes only"),
        ("--where palindromic", "--tiling"),
        ("--best pieces", "--tiling"),
        ("-d 2", "--tiling"),
    ] {
        assert!(refusal(&format!("search {flags}"), b"").contains(cause), "{flags}");
    }
}

#[test]
fn identify_finds_the_indices_beside_named_axes() {
    let grid = (0..64).map(|cell| format!("{},{},{}\n", cell / 16, cell / 4 % 4, cell % 4));
    let grid = format!("x,y,z\n{}", grid.collect::<String>());
    let indexed = stdout("index skilling -l 2 --append", grid.as_bytes());
    for (name, table) in [("index", indexed.clone()), ("key", indexed.replace("index", "key"))] {
        assert!(stdout("identify", table.as_bytes()).starts_with("# This is skilling, exactly."));
        assert!(warnings("identify", &table).contains(&format!("the column \"{name}\"")));
    }
    // Rows that are in order stay so, whatever else numbers them.
    let path = stdout("path z -l 2", b"").replace(' ', ",");
    let rows = path.lines().enumerate().map(|(row, cell)| format!("{cell},{}\n", row * 5 % 64));
    let labelled = format!("x,y,z,key\n{}", rows.collect::<String>());
    assert!(stdout("identify", labelled.as_bytes()).starts_with("# This is z, exactly."));
}
