//! Squared traversals and higher powers.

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

#[case]
fn squares_equal_the_papers_algorithm_and_read_back() {
    let random = random_curves(5, 40).into_iter().filter(|(_, curve)| curve.dim() < 3);
    for (name, curve) in cubes(1..=2).into_iter().chain(random) {
        let squared = curve.power(2).unwrap();
        let level = level_within(&squared, 7000);
        let expected = composed(&curve, &curve, level);
        assert!(path(&squared, level) == expected, "{name}: {}", text(&curve));
        assert!(path(&text(&squared).parse().unwrap(), level) == expected, "{name}, read back");
    }
}

#[case]
fn three_dimensional_squares_and_cubes_of_curves_follow_the_definition() {
    for name in ["alfa", "harmonious", "gray"] {
        let curve = curve(name, 3);
        assert!(path(&curve.power(2).unwrap(), 2) == composed(&curve, &curve, 2), "{name}");
    }
    // Composition is associative, so the square may as well come second.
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
        cells.iter_mut().for_each(|cell| cell.swap(1, 2));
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
        let message = curve(name, dim).power(exponent).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
    assert_eq!(
        curve("gray", 2).power(6).unwrap().grid(2).unwrap().path().nth(9).unwrap().len(),
        64
    );
}
