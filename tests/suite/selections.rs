//! Slices and ranges.

use std::collections::HashSet;

use proptest::prelude::*;
use wellfolded::Selection;

use crate::support::*;

fn selects_as_a_filter_does(Subject { curve, .. }: &Subject, runner: &mut Runner) -> Verdict {
    let most_cells = if curve.dim() == 8 { 1 << 16 } else { 7000 };
    let level = level_within(curve, most_cells);
    let grid = curve.grid(level).unwrap();
    let cells: Vec<_> = grid.path().collect();
    runner.for_all(8, selections(&cells), |choice| {
        let selected = grid.select(&choice.selection()).unwrap();
        prop_assert!(selected.eq(choice.filter(&cells).cloned()), "other cells at level {level}");
        Ok(())
    })
}

#[case]
fn selections_equal_the_filtered_path() {
    for_curves(&built_ins([1, 2, 3, 4, 5, 8]), selects_as_a_filter_does);
    for_curves(&powers(&["gray", "meurthe", "ar2w2"], 2), selects_as_a_filter_does);
    for_curves(&powers(&["butz", "beta-omega"], 3), selects_as_a_filter_does);
    for_random_curves(20, selects_as_a_filter_does);
}

#[case]
fn a_slice_of_a_huge_grid_is_reached_directly() {
    let plane = (3..=12).fold(Selection::all(), |all, axis| all.slice(axis, 17));
    let cells: Vec<_> = curve("harmonious", 12).grid(6).unwrap().select(&plane).unwrap().collect();
    assert_eq!(cells.iter().collect::<HashSet<_>>().len(), 4096);
    assert!(cells.iter().all(|cell| cell[2..] == [17; 10]));

    // The first slice meets half of the 2⁶⁰ children. The second meets only the tile at the far
    // corner.
    let far_half =
        curve("butz", 60).grid(2).unwrap().select(&Selection::all().slice(60, 3)).unwrap();
    assert_eq!(far_half.take(5).filter(|cell| cell[59] == 3).count(), 5);
    let far_corner =
        curve("hill-z", 60).grid(2).unwrap().select(&Selection::all().slice(60, 3)).unwrap();
    assert_eq!(far_corner.collect::<Vec<_>>(), [vec![3; 60]]);
}

/// If tiles were pruned only by their bounding cubes, none of these searches would finish.
#[case]
fn a_slice_that_a_simplex_misses_is_found_empty_at_once() {
    for (curve, level, [low_axis, high_axis]) in [
        (curve("hill-z", 20), 2, [1, 2]),
        (curve("maehara", 60), 2, [1, 30]),
        (curve("prism", 3), 40, [2, 3]),
        (curve("burstedde-holke", 3), 40, [1, 3]),
        (typed(&curve("hill-z", 5)), 20, [1, 5]),
    ] {
        let grid = curve.grid(level).unwrap();
        let missed = Selection::all().slice(low_axis, 2).slice(high_axis, 3);
        assert_eq!(grid.select(&missed).unwrap().count(), 0);
        let touched = Selection::all().slice(low_axis, 3).slice(high_axis, 3);
        assert_eq!(grid.select(&touched).unwrap().take(1).count(), 1);

        let mut low = vec![0; curve.dim()];
        let mut high: Vec<_> = low.iter().map(|_| side(&curve, level) - 1).collect();
        high[low_axis - 1] = 2;
        low[high_axis - 1] = 3;
        assert_eq!(grid.cover(&low, &high).unwrap().count(), 0);
    }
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
        assert_refused(grid.select(&selection), expected);
    }
}
