//! The runs of a box over all its positions.

use proptest::prelude::*;
use wellfolded::{ErrorKind, Grid, Rational};

use crate::support::*;

#[case]
fn the_reference_boxes_have_their_mean_least_and_most() {
    for (level, side, means, extremes) in [
        (6, 2, [19_763, 24_762, 25_971], None),
        (6, 8, [78_621, 113_158, 139_464], Some([(1, 14), (1, 22), (1, 22)])),
        (8, 2, [19_941, 24_941, 26_181], None),
    ] {
        for (number, name) in ["hilbert", "gray", "z"].into_iter().enumerate() {
            let found = curve(name, 2).grid(level).unwrap().clusters(&[side; 2]).unwrap();
            let rounded = (found.mean * Rational::from_integer(10_000.into())).round();
            assert_eq!(rounded.to_integer(), means[number].into(), "{name}");
            assert!(
                extremes
                    .is_none_or(|extremes| Some(extremes[number]) == found.least.zip(found.most))
            );
        }
    }
}

/// The runs of the box at each position, from the sorted indices of its cells.
fn by_brute_force(grid: &Grid, sides: &[u64]) -> Vec<u32> {
    let cells: Vec<Cell> = grid.path().collect();
    let across = side(grid.curve(), grid.level());
    let fits = |low: &&Cell| low.iter().zip(sides).all(|(low, side)| low + side <= across);
    let offsets: Vec<_> =
        cells.iter().filter(|cell| cell.iter().zip(sides).all(|(x, side)| x < side)).collect();
    let runs = |low: &Cell| {
        let index = |offset: &&Cell| {
            grid.index(&low.iter().zip(*offset).map(|(a, b)| a + b).collect::<Cell>()).unwrap()
        };
        let mut indices: Vec<_> = offsets.iter().map(index).collect();
        indices.sort_unstable();
        1 + indices.windows(2).filter(|pair| pair[0] + 1 != pair[1]).count() as u32
    };
    cells.iter().filter(fits).map(runs).collect()
}

fn equals_brute_force(subject: &Subject, runner: &mut Runner) -> Verdict {
    let curve = &subject.curve;
    // A grid this large is counted from the rules where the box is small, and else in one pass.
    let level = level_within(curve, if curve.dim() == 2 { 66_000 } else { 7000 });
    let grid = curve.grid(level).unwrap();
    let longest = side(curve, level).min(5);
    runner.for_all(2, prop::collection::vec(1..=longest, curve.dim()), |sides| {
        let (found, runs) = (grid.clusters(&sides).unwrap(), by_brute_force(&grid, &sides));
        let mean = Rational::new(runs.iter().sum::<u32>().into(), runs.len().into());
        prop_assert_eq!(found.mean, mean, "{}", subject);
        prop_assert_eq!(
            (found.least.as_ref(), found.most.as_ref()),
            (runs.iter().min(), runs.iter().max())
        );
        Ok(())
    })
}

#[case]
fn the_runs_equal_brute_force() {
    for_curves(&cubes(1..=3), equals_brute_force);
    for_random_curves(6, equals_brute_force);
}

/// Moon, Jagadish, Faloutsos and Saltz: on a Hilbert curve the mean tends to the box's surface over 2d.
#[case]
fn at_the_deepest_level_the_mean_is_the_surface_over_twice_the_dimension() {
    for (sides, limit) in [(&[8, 8][..], 8), (&[3, 11], 7), (&[2; 5], 16)] {
        let curve = curve("butz", sides.len());
        let mean = curve.grid(curve.max_level()).unwrap().clusters(sides).unwrap().mean;
        let million = Rational::from_integer(1_000_000.into());
        assert_eq!((mean * million).round().to_integer(), (limit * 1_000_000).into());
    }
}

#[case]
fn a_box_that_cannot_be_tried_is_refused() {
    let grid = curve("z", 2).grid(3).unwrap();
    assert_refused(grid.clusters(&[9, 1]), "on axis 1 its side must be from 1 to 8");
    assert_refused(grid.clusters(&[1, 0]), "on axis 2");
    assert_refused(grid.clusters(&[2]), "give a side for each axis");
    assert_refused(curve("polya", 2).grid(3).unwrap().clusters(&[2, 2]), "cubes");
    let huge = curve("z", 2).grid(64).unwrap().clusters(&[1 << 40; 2]);
    assert_eq!(huge.unwrap_err().kind(), ErrorKind::Limit);
}
