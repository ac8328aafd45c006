//! Slices and ranges.

use wellfolded::{Curve, Selection};

use crate::support::*;

fn squared() -> Vec<(&'static str, Curve)> {
    let power = |name, exponent| (name, curve(name, 2).power(exponent).unwrap());
    vec![
        power("gray", 2),
        power("meurthe", 2),
        power("ar2w2", 2),
        power("butz", 3),
        power("beta-omega", 3),
    ]
}

#[case]
fn selections_equal_the_filtered_path() {
    let mut random = fastrand::Rng::with_seed(3);
    for (name, curve) in [built_ins([1, 2, 3, 4, 5, 8]), squared(), random_curves(4, 20)].concat() {
        let grid = curve
            .grid(level_within(&curve, if curve.dim() == 8 { 1 << 16 } else { 7000 }))
            .unwrap();
        let cells: Vec<_> = grid.path().collect();
        for _ in 0..8 {
            let (a, b) = (random.usize(..cells.len()), random.usize(..cells.len()));
            let range = if random.bool() { a.min(b)..=a.max(b) } else { 0..=cells.len() - 1 };
            let share = random.f64();
            let axes: Vec<_> = (0..curve.dim()).filter(|_| random.f64() < share).collect();
            let section = Selection::all().range(*range.start() as u128..=*range.end() as u128);
            let selection =
                axes.iter().fold(section, |all, &axis| all.slice(axis + 1, cells[a][axis]));
            let expected = cells[range]
                .iter()
                .filter(|cell| axes.iter().all(|&axis| cell[axis] == cells[a][axis]));
            assert!(grid.select(&selection).unwrap().eq(expected.cloned()), "{name} {selection:?}");
        }
    }
}

#[case]
fn a_slice_of_a_huge_grid_is_reached_directly() {
    let plane = (3..=12).fold(Selection::all(), |all, axis| all.slice(axis, 17));
    let cells: Vec<_> = curve("harmonious", 12).grid(6).unwrap().select(&plane).unwrap().collect();
    assert_eq!(cells.iter().collect::<std::collections::HashSet<_>>().len(), 4096);
    assert!(cells.iter().all(|cell| cell[2..] == [17; 10]));

    // Half of 2⁶⁰ children, and the one tile of 2⁶⁰ that reaches the far corner.
    let far_half =
        curve("butz", 60).grid(2).unwrap().select(&Selection::all().slice(60, 3)).unwrap();
    assert_eq!(far_half.take(5).filter(|cell| cell[59] == 3).count(), 5);
    let far_corner =
        curve("hill-z", 60).grid(2).unwrap().select(&Selection::all().slice(60, 3)).unwrap();
    assert_eq!(far_corner.collect::<Vec<_>>(), [vec![3; 60]]);
}

#[case]
fn the_very_last_cell_can_be_selected() {
    let grid = curve("z", 2).grid(64).unwrap();
    let cells: Vec<_> =
        grid.select(&Selection::all().range(u128::MAX - 1..=u128::MAX)).unwrap().collect();
    assert_eq!(cells, [[u64::MAX - 1, u64::MAX], [u64::MAX, u64::MAX]]);
}

#[case]
fn selections_outside_the_grid_are_refused() {
    let grid = curve("z", 2).grid(2).unwrap();
    for (selection, expected) in [
        (Selection::all().range(0..=16), "index 16 is out of range"),
        (Selection::all().slice(0, 0), "axis 0"),
        (Selection::all().slice(3, 0), "axis 3"),
        (Selection::all().slice(2, 4), "coordinate 4 on axis 2"),
    ] {
        let message = grid.select(&selection).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}
