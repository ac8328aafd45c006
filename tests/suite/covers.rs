//! `cover`, against brute force.

use std::ops::RangeInclusive;

use proptest::prelude::*;
use wellfolded::Grid;

use crate::support::*;

type Ranges = Vec<RangeInclusive<u128>>;

/// Merges ascending indices into ranges of consecutive ones.
fn merged(indices: &[u128]) -> Ranges {
    indices.chunk_by(|a, b| a + 1 == *b).map(|run| run[0]..=run[run.len() - 1]).collect()
}

fn length(ranges: &Ranges) -> u128 {
    ranges.iter().map(|range| range.end() - range.start() + 1).sum()
}

/// Returns the least total length of `most` ranges that cover `exact`. The best ranges leave out
/// the largest gaps.
fn least_length(exact: &Ranges, most: usize) -> u128 {
    let mut gaps: Vec<_> =
        exact.array_windows().map(|[before, after]| after.start() - before.end() - 1).collect();
    gaps.sort_unstable();
    let filled: u128 = gaps.iter().rev().skip(most - 1).sum();
    length(exact) + filled
}

fn box_is_covered(grid: &Grid, cells: &[Cell], region: &CellBox, most: usize) -> Verdict {
    let inside: Vec<_> =
        (0..=grid.last_index()).filter(|&index| region.contains(&cells[index as usize])).collect();
    let exact = merged(&inside);
    let cover = || grid.cover(&region.low, &region.high).unwrap();
    prop_assert_eq!(&Ranges::from_iter(cover()), &exact, "at level {}", grid.level());

    for few in [cover().at_most(most), grid.cover_indices(inside.clone(), most)] {
        let few = few.unwrap();
        prop_assert_eq!(few.len(), most.min(exact.len()));
        prop_assert_eq!(length(&few), least_length(&exact, most));
        prop_assert!(inside.iter().all(|index| few.iter().any(|range| range.contains(index))));
    }
    Ok(())
}

fn boxes_are_covered(Subject { curve, .. }: &Subject, runner: &mut Runner) -> Verdict {
    for level in [0, level_within(curve, 800)] {
        let grid = curve.grid(level).unwrap();
        let cells = path(curve, level);
        let most_ranges = 1..=5_usize;
        runner.for_all(6, (boxes(&cells), most_ranges), |(region, most)| {
            box_is_covered(&grid, &cells, &region, most)
        })?;
    }
    Ok(())
}

#[case]
fn covers_equal_brute_force() {
    for_curves(&[built_ins(1..=4), powers(&["gray", "meurthe"], 2)].concat(), boxes_are_covered);
    for_random_curves(20, boxes_are_covered);
}

#[case]
fn covers_reach_the_ends_of_the_largest_grids() {
    let grid = curve("z", 2).grid(64).unwrap();
    let whole = grid.cover(&[0, 0], &[u64::MAX; 2]).unwrap();
    assert_eq!(Ranges::from_iter(whole), [0..=u128::MAX]);
    let upper_half = grid.cover(&[0, 1 << 63], &[u64::MAX; 2]).unwrap();
    assert_eq!(upper_half.at_most(3), Ok(vec![(1 << 127)..=u128::MAX]));

    let wide = curve("butz", 40).grid(3).unwrap();
    let ranges = wide.cover(&[1; 40], &[6; 40]).unwrap().at_most(8).unwrap();
    assert!((1..=8).contains(&ranges.len()));
    for end in ranges.iter().flat_map(|range| [*range.start(), *range.end()]) {
        assert!(wide.point(end).unwrap().iter().all(|x| (1..=6).contains(x)));
    }
}
