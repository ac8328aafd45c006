//! `neighbours`, against brute force.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::sample::select;
use wellfolded::Grid;

use crate::support::*;

#[case]
fn neighbours_are_the_tiles_with_a_facet_in_common() {
    for subject in built_ins_except(&["prism"], 1..=4) {
        let curve = &subject.curve;
        let grid = curve.grid(level_within(curve, 300)).unwrap();
        let typed_grid = typed(curve).grid(grid.level()).unwrap();
        let indices = 0..=grid.last_index();
        let vertices = |index| BTreeSet::from_iter(grid.vertices(index).unwrap());
        let tiles: Vec<_> = indices.clone().map(vertices).collect();
        let is_cube = tiles[0].len() == 1 << curve.dim();
        let facet_vertices = if is_cube { tiles[0].len() / 2 } else { curve.dim() };
        for (index, tile) in (0..).zip(&tiles) {
            let shared = |other: u128| tile.intersection(&tiles[other as usize]).count();
            let expected: Vec<_> =
                indices.clone().filter(|&other| shared(other) == facet_vertices).collect();
            assert_eq!(grid.neighbours(index).unwrap(), expected, "{subject}, {index}");
            if index % 7 == 0 {
                let found = typed_grid.neighbours(index).unwrap();
                assert_eq!(found, expected, "{subject}, typed, {index}");
            }
        }
    }
}

/// A point on a plane where prisms may meet, and an axis that crosses the plane.
#[derive(Debug)]
struct Probe {
    point: Vec<f64>,
    axis: usize,
}

impl Probe {
    /// Returns the index of the tile that lies `step` along the axis from the point, or `None` if
    /// that is outside the shape.
    fn tile_after(&self, step: f64, grid: &Grid) -> Option<u128> {
        let mut point = self.point.clone();
        point[self.axis] += step;
        grid.index_of_point(&point).ok()
    }
}

/// A strategy for probes on the planes x = c and x = c ± y, for any axes x and y and any multiple c
/// of ¼.
fn probes() -> impl Strategy<Value = Probe> {
    let parts = (unit_points(3), 0..3_usize, 0..3_usize, select(&[1.0, -1.0]), -4..=8);
    parts.prop_map(|(mut point, axis, other, sign, quarters)| {
        let slant = if axis == other { 0.0 } else { sign * point[other] };
        point[axis] = f64::from(quarters) / 4.0 + slant;
        Probe { point, axis }
    })
}

/// Prisms may share only part of a facet, so the test finds their neighbours by probing both sides
/// of every plane.
#[case]
fn prisms_are_neighbours_where_a_short_step_crosses_between_them() {
    let grid = curve("prism", 3).grid(2).unwrap();
    let neighbours: Vec<_> = (0..64).map(|index| grid.neighbours(index).unwrap()).collect();
    let mut crossed_to = vec![BTreeSet::new(); 64];
    for_all(40_000, probes(), |probe| {
        if let Some(before) = probe.tile_after(-1e-9, &grid)
            && let Some(after) = probe.tile_after(1e-9, &grid)
            && before != after
        {
            prop_assert!(neighbours[before as usize].contains(&after), "{before} meets {after}");
            crossed_to[before as usize].insert(after);
            crossed_to[after as usize].insert(before);
        }
        Ok(())
    });
    for (index, crossed) in crossed_to.into_iter().enumerate() {
        assert_eq!(neighbours[index], Vec::from_iter(crossed), "{index}");
    }
}

#[case]
fn neighbours_are_mutual_in_the_highest_dimension() {
    let index = u128::MAX / 7;
    for name in ["beta", "hill-z", "maehara"] {
        let grid = curve(name, 64).grid(2).unwrap();
        let neighbours = grid.neighbours(index).unwrap();
        assert!(neighbours.len() >= 32, "{name}");
        assert!(neighbours.is_sorted_by(|a, b| a < b), "{name}");
        for &other in neighbours.iter().step_by(9) {
            assert!(grid.neighbours(other).unwrap().contains(&index), "{name}");
        }
    }
}
