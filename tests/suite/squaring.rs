//! Squared traversals and higher powers.

use proptest::prelude::*;
use wellfolded::Curve;

use crate::support::*;

/// The paper's squaredTraversal, generalised: `inner` applied to each coordinate of `outer`.
fn composed(outer: &Curve, inner: &Curve, level: u32) -> Vec<Cell> {
    let table = path(inner, level);
    let expand = |cell: Cell| cell.iter().flat_map(|&x| table[x as usize].clone()).collect();
    path(outer, level * inner.dim() as u32).into_iter().map(expand).collect()
}

#[case]
fn squares_equal_the_papers_printed_definitions() {
    for (name, row) in [("hilbert", "hilbert, squared"), ("inside-out", "inside-out, squared")] {
        let squared = curve(name, 2).power(2).unwrap();
        assert_eq!(path(&squared, 3), path(&printed_text(row).parse().unwrap(), 3), "{name}");
        assert_eq!(text(&squared), printed_text(row));
    }
}

fn square_is_the_composition(curve: &Curve) -> Verdict {
    let squared = curve.power(2).unwrap();
    let level = level_within(&squared, 7000);
    let expected = composed(curve, curve, level);
    prop_assert!(path(&squared, level) == expected);
    prop_assert!(path(&typed(&squared), level) == expected);
    Ok(())
}

#[case]
fn squares_equal_the_papers_algorithm_and_read_back() {
    for_curves(&cubes(1..=2), |subject, _| square_is_the_composition(&subject.curve));
    for_all(40, definitions(1..=2), |definition| {
        square_is_the_composition(&definition.subject().curve)
    });
}

#[case]
fn three_dimensional_squares_and_cubes_of_curves_follow_the_definition() {
    for name in ["alfa", "harmonious", "gray"] {
        let curve = curve(name, 3);
        assert!(path(&curve.power(2).unwrap(), 2) == composed(&curve, &curve, 2), "{name}");
    }
    // Composition is associative, so the square can be the inner curve.
    for name in ["butz", "gray", "ar2w2"] {
        let curve = curve(name, 2);
        assert!(
            path(&curve.power(3).unwrap(), 2) == composed(&curve, &curve.power(2).unwrap(), 2),
            "{name}"
        );
    }
}

#[case]
fn symmetric_curves_square_to_one_rule() {
    for name in
        ["z", "u", "double-gray", "inside-out", "butz", "alfa", "peano", "coil", "half-coil"]
    {
        assert_eq!(rules(&curve(name, 2).power(2).unwrap()).len(), 1, "{name}");
    }
    for name in ["gray", "meurthe", "meander"] {
        assert!(rules(&curve(name, 2).power(2).unwrap()).len() > 1, "{name}");
    }
}

#[case]
fn some_squares_are_the_direct_curve_with_two_axes_swapped() {
    for name in ["z", "double-gray", "peano"] {
        let mut cells = path(&curve(name, 2).power(2).unwrap(), 2);
        for cell in &mut cells {
            cell.swap(1, 2);
        }
        assert!(cells == path(&curve(name, 4), 2), "{name}");
    }
}

#[case]
fn impossible_exponents_are_refused() {
    for (name, dim, exponent, expected) in [
        ("z", 2, 0, "exponent 0"),
        ("hill-z", 2, 2, "fills a cube"),
        ("z", 9, 2, "64 dimensions"),
        ("z", 3, 4, "64 dimensions"),
        ("z", 1, u32::MAX, "exponent 6"),
    ] {
        assert_refused(curve(name, dim).power(exponent), expected);
    }
    let highest = curve("gray", 2).power(6).unwrap();
    let cell = highest.grid(2).unwrap().path().nth(9).unwrap();
    assert_eq!(cell.len(), 64);
}
