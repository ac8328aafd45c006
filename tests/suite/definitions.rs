//! Names, dimensions and the definitions that the formulas give.

use wellfolded::{Curve, ErrorKind, Notation, catalog};

use crate::support::*;

#[case]
fn built_ins_print_as_in_the_paper() {
    let is_built_in = |row: &Printed| catalog().iter().any(|entry| entry.name() == row.name);
    let rows: Vec<_> = printed().filter(is_built_in).collect();
    assert_eq!(rows.len(), 21);
    for Printed { name, dim, definition } in rows {
        assert_eq!(text(&curve(name, dim)), definition, "{name}");
    }
}

#[case]
fn spelling_does_not_matter() {
    for (spelling, name) in [
        ("Butz-Hilbert", "butz"),
        ("HILBERT", "butz"),
        ("Double Gray code", "double-gray"),
        ("Double-Gray-code traversal", "double-gray"),
        ("inside_out", "inside-out"),
        ("Morton", "z"),
        ("Z-order", "z"),
        ("Maehara-reflected", "maehara"),
        ("Base-camp Hilbert curve", "base-camp"),
        ("Pólya", "polya"),
        ("βΩ", "beta-omega"),
    ] {
        assert_eq!(text(&curve(spelling, 2)), text(&curve(name, 2)), "{spelling}");
    }
}

#[case]
fn bad_names_and_dimensions_say_why() {
    for (name, dim, expected) in [
        ("harmonius", 2, "did you mean \"harmonious\""),
        ("hilbret", 2, "did you mean \"hilbert\" (butz)"),
        ("beta", 2, "Beta is undefined in dimension 2: it needs dimension 3 to 64"),
        ("z", 0, "dimension 0"),
        ("z", 65, "past the limit of 64"),
        ("polya", 3, "needs dimension 2"),
    ] {
        assert_refused(Curve::named(name, dim), expected);
    }
}

#[case]
fn levels_end_where_indices_or_coordinates_overflow() {
    for (name, dim, deepest) in [
        ("z", 1, 64),
        ("butz", 2, 64),
        ("butz", 3, 42),
        ("z", 64, 2),
        ("peano", 2, 40),
        ("peano", 64, 1),
    ] {
        let curve = curve(name, dim);
        assert_eq!(curve.max_level(), deepest, "{name} {dim}");
        assert_eq!(curve.grid(deepest).unwrap().path().take(3).count(), 3);
        assert_eq!(curve.grid(deepest + 1).unwrap_err().kind(), ErrorKind::Limit);
        assert_eq!(curve.grid(4_000_000_000).unwrap_err().kind(), ErrorKind::Limit);
    }
    assert_eq!(curve("z", 2).grid(64).unwrap().last_index(), u128::MAX);
}

#[case]
fn a_definition_too_long_to_read_back_is_refused() {
    assert_eq!(curve("butz", 40).describe(Notation::Text).unwrap_err().kind(), ErrorKind::Limit);
}

#[case]
fn hilbert_curves_agree_below_three_dimensions() {
    for dim in [1, 2] {
        for name in ["base-camp", "harmonious", "alfa"] {
            assert_eq!(path(&curve(name, dim), 5), path(&curve("butz", dim), 5), "{name} {dim}");
        }
    }
    assert_eq!(text(&curve("base-camp", 1)), "[1} 1 {-1]");
}
