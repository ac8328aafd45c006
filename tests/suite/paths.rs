//! What every path must satisfy.

use std::collections::HashSet;

use proptest::collection::vec;
use proptest::prelude::*;
use wellfolded::{ErrorKind, Family, Grid, Selection};

use crate::support::*;

#[case]
fn cube_traversals_visit_each_cell_once() {
    for subject in cubes(1..=6) {
        let curve = &subject.curve;
        let level = level_within(curve, 7000);
        let cells = path(curve, level);
        let side = side(curve, level);
        assert_eq!(cells.len() as u64, side.pow(curve.dim() as u32), "{subject}");
        assert_eq!(cells.iter().collect::<HashSet<_>>().len(), cells.len(), "{subject}");
        assert!(cells.iter().flatten().all(|&coordinate| coordinate < side), "{subject}");
    }
}

#[case]
fn cells_nest_from_level_to_level() {
    for subject in built_ins_except(&["sub8"], 1..=6) {
        let curve = &subject.curve;
        let level = level_within(curve, 7000).max(2);
        let parents = path(curve, level - 1);
        let scale = u64::from(curve.scale());
        let children = scale.pow(curve.dim() as u32) as usize;
        for (index, cell) in curve.grid(level).unwrap().path().enumerate() {
            let parent = parents[index / children].iter().copied();
            assert!(cell.iter().map(|x| x / scale).eq(parent), "{subject}, {index}");
        }
    }
}

#[case]
fn face_continuous_curves_take_unit_steps() {
    let mut names =
        vec!["butz", "harmonious", "alfa", "beta", "meander", "beta-omega", "kochel", "moore"];
    names.extend(family(Family::Ternary));
    for subject in built_ins_among(&names, 1..=6) {
        let curve = &subject.curve;
        let most_cells = if curve.scale() == 2 { 1 << 18 } else { 60_000 };
        let level = level_within(curve, most_cells).clamp(2, 4);
        assert!(every_step(&path(curve, level), share_a_facet), "{subject}");
    }
}

#[case]
fn high_dimensions_need_no_table() {
    for name in ["butz", "harmonious", "alfa", "beta"] {
        let grid = curve(name, 64).grid(2).unwrap();
        // The sections cross a boundary between first-level children at the start, the middle and
        // the end.
        for boundary in [1, 1 << 63, u128::from(u64::MAX)].map(|child| child << 64) {
            let section = Selection::all().range(boundary - 50..=boundary + 50);
            let cells: Vec<_> = grid.select(&section).unwrap().collect();
            assert_eq!(cells.len(), 101);
            assert!(every_step(&cells, share_a_facet), "{name}");
        }
    }
}

#[case]
fn level_zero_is_one_cell() {
    for subject in built_ins(1..=6) {
        assert_eq!(path(&subject.curve, 0), [vec![0; subject.curve.dim()]], "{subject}");
    }
}

fn equals_the_reference(Subject { name, curve }: &Subject, _: &mut Runner) -> Verdict {
    // The reference counts half cells, as the coordinates of Sub8 already do.
    let halves_in_a_unit = if name == "sub8" { 1 } else { 2 };
    let in_halves = |cell: Cell| Cell::from_iter(cell.iter().map(|x| x * halves_in_a_unit));
    for level in 0..=level_within(curve, 7000) {
        let cells = curve.grid(level).unwrap().path().map(in_halves);
        prop_assert!(cells.eq(reference_path(curve, level)), "the paths differ at level {level}");
    }
    Ok(())
}

#[case]
fn paths_equal_the_papers_algorithm() {
    for_curves(&built_ins(1..=5), equals_the_reference);
    for_random_curves(40, equals_the_reference);
}

/// Returns the coordinates of a whole path, read into buffers of these lengths in turn.
fn read_in_portions(grid: &Grid, lengths: &[usize]) -> Vec<u32> {
    let mut reader = grid.path();
    let mut coordinates = Vec::new();
    for &length in lengths.iter().cycle() {
        let mut buffer = vec![0; length];
        let cells = reader.read(&mut buffer).unwrap();
        if cells == 0 {
            break;
        }
        coordinates.extend_from_slice(&buffer[..cells * grid.curve().dim()]);
    }
    coordinates
}

fn portions_join_up(Subject { curve, .. }: &Subject, runner: &mut Runner) -> Verdict {
    let grid = curve.grid(level_within(curve, 40_000)).unwrap();
    let whole: Vec<u32> = grid.path().into_vec().unwrap();
    prop_assert!(grid.path().flatten().eq(whole.iter().map(|&x| u64::from(x))));
    runner.for_all(1, vec(curve.dim()..9000, 64), |lengths| {
        prop_assert!(read_in_portions(&grid, &lengths) == whole);
        Ok(())
    })
}

#[case]
fn reading_in_any_portions_gives_the_same_path() {
    for_curves(&built_ins(1..=5), portions_join_up);
}

#[case]
fn narrow_buffers_are_refused_rather_than_wrapped() {
    let read = |level| curve("z", 2).grid(level).unwrap().path().read(&mut [0_u32; 2]);
    assert_eq!(read(32), Ok(1));
    assert_eq!(read(33).unwrap_err().kind(), ErrorKind::Limit);
}
