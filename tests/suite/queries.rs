//! `point` and `index`, one at a time and in batches, and the index of a tile.

use std::ops::RangeInclusive;

use proptest::collection::vec;
use proptest::prelude::*;
use wellfolded::{Curve, Grid, Selection};

use crate::support::*;

/// Returns the cell at `index`, found by a walk that uses no lookup tables.
fn walked(grid: &Grid, index: u128) -> Cell {
    grid.select(&Selection::all().range(index..=index)).unwrap().next().unwrap()
}

#[derive(Debug)]
struct Batch {
    level: u32,
    indices: Vec<u128>,
}

/// A strategy for batches of a level's first and last index and 70 random ones.
fn batches(curve: &Curve, level: u32) -> impl Strategy<Value = Batch> {
    let last = curve.grid(level).unwrap().last_index();
    vec(0..=last, 70).prop_map(move |any| Batch { level, indices: [vec![0, last], any].concat() })
}

fn batch_equals_the_walk(curve: &Curve, Batch { level, indices }: Batch) -> Verdict {
    let grid = curve.grid(level).unwrap();
    let mut cells = vec![0_u64; indices.len() * curve.dim()];
    grid.points(&indices, &mut cells).unwrap();
    for (&index, cell) in indices.iter().zip(cells.chunks(curve.dim())).step_by(3) {
        prop_assert_eq!(cell, walked(&grid, index), "at index {}", index);
        prop_assert_eq!(grid.index(cell), Ok(index));
        prop_assert_eq!(grid.point(index), Ok(cell.to_vec()));
    }
    let mut back = vec![0_u128; indices.len()];
    grid.indices(&cells, &mut back).unwrap();
    prop_assert_eq!(back, indices);

    let last_coordinate = u128::from(curve.scale()).pow(level) - 1;
    let far_corner = vec![last_coordinate as u64; curve.dim()];
    prop_assert_eq!(walked(&grid, grid.index(&far_corner).unwrap()), far_corner);
    Ok(())
}

fn batches_equal_the_walk(Subject { curve, .. }: &Subject, runner: &mut Runner) -> Verdict {
    let deepest = curve.max_level();
    let filling_a_word = (u64::BITS / curve.dim() as u32).min(deepest);
    for level in [0, 1, filling_a_word, deepest] {
        runner.for_all(1, batches(curve, level), |batch| batch_equals_the_walk(curve, batch))?;
    }
    let at_any_level = (0..=deepest).prop_flat_map(|level| batches(curve, level));
    runner.for_all(1, at_any_level, |batch| batch_equals_the_walk(curve, batch))
}

#[case]
fn batches_equal_the_plain_recursion_and_index_inverts_point() {
    for_curves(&cubes([1, 2, 3, 4, 5, 8, 11, 64]), batches_equal_the_walk);
    for_curves(&powers(&["butz", "gray", "meurthe", "beta-omega"], 2), batches_equal_the_walk);
    for_random_curves(30, batches_equal_the_walk);
}

fn agrees_with_peer(name: &str, cells: &[[u32; 2]], peer: fn([u32; 2]) -> u64) -> Verdict {
    let grid = curve(name, 2).grid(32).unwrap();
    let mut indices = vec![0_u64; cells.len()];
    grid.indices(cells.as_flattened(), &mut indices).unwrap();
    let mut back = vec![[0_u32; 2]; cells.len()];
    grid.points(&indices, back.as_flattened_mut()).unwrap();
    for (place, &cell) in cells.iter().enumerate() {
        let index = indices[place];
        prop_assert_eq!(index, peer(cell), "{} at {:?}", name, cell);
        prop_assert_eq!(back[place], cell, "{}", name);
        prop_assert_eq!(grid.point_array::<u32, 2>(index.into()), Ok(cell), "{}", name);
    }
    Ok(())
}

#[case]
fn narrow_types_agree_with_the_peers_at_full_width() {
    for_all(1, vec(any::<[u32; 2]>(), 1000), |cells| {
        agrees_with_peer("hilbert", &cells, |[x, y]| fast_hilbert::xy2h(y, x, 32))?;
        agrees_with_peer("z", &cells, zorder::index_of)
    });
}

#[case]
fn one_coordinate_past_the_side_is_refused_anywhere_in_a_batch() {
    const CELLS: usize = 70;
    for (name, dim, level) in
        [("z", 2, 31), ("z", 3, 21), ("z", 2, 0), ("butz", 2, 9), ("beta", 3, 5)]
    {
        let grid = curve(name, dim).grid(level).unwrap();
        for place in 0..CELLS * dim {
            let mut cells = vec![0_u32; CELLS * dim];
            cells[place] = 1 << level;
            assert!(grid.indices(&cells, &mut [0_u64; CELLS]).is_err(), "{name} {dim} {place}");
            let faulty_cell = cells.chunks(dim).nth(place / dim).unwrap();
            assert!(grid.index(faulty_cell).is_err(), "{name} {dim} {place}");
        }
        let wrong_dim = if dim == 2 { 3 } else { 2 };
        assert!(grid.index(&vec![0_u32; wrong_dim]).is_err(), "{name} {dim}");
    }
}

#[case]
fn values_out_of_range_are_refused_with_or_without_tables() {
    let grid = curve("butz", 2).grid(3).unwrap();
    // The queries are repeated, since a grid builds its lookup tables only after enough of them.
    for _ in 0..50 {
        assert!(grid.point_array::<u32, 2>(64).is_err());
        assert!(grid.point_array::<u32, 3>(0).is_err());
        assert_refused(grid.point(64), "index 64 is out of range");
        assert_refused(grid.index(&[3_u32, 8]), "coordinate 8 on axis 2");
        assert_refused(grid.index(&[3_u32]), "expected 2, found 1");
    }
    assert!(curve("z", 2).grid(33).unwrap().indices(&[0_u64; 2], &mut [0_u64]).is_err());

    let triangles = curve("polya", 2).grid(1).unwrap();
    assert_refused(triangles.index(&[1_u32, 0]), "share a cell");
    for point in [[-0.1, 0.0], [0.0, 1.000001], [f64::NAN, 0.0], [f64::INFINITY, 0.0]] {
        assert!(grid.index_of_point(&point).is_err());
        assert!(triangles.index_of_point(&point).is_err());
    }
    assert!(triangles.index_of_point(&[0.2, 0.3]).is_err());
}

#[derive(Debug)]
struct Tile {
    index: u128,
    vertices: Vec<Vec<i128>>,
}

/// A strategy for a tile with one of these indices, with its vertices shuffled.
fn tiles(grid: &Grid, indices: RangeInclusive<u128>) -> impl Strategy<Value = Tile> {
    indices.prop_flat_map(move |index| {
        let orders = Just(grid.vertices(index).unwrap()).prop_shuffle();
        orders.prop_map(move |vertices| Tile { index, vertices })
    })
}

fn tile_leads_back(grid: &Grid, Tile { index, mut vertices }: Tile) -> Verdict {
    prop_assert_eq!(grid.index_of_tile(&vertices), Ok(index), "at level {}", grid.level());
    vertices[0][0] += 3;
    prop_assert!(grid.index_of_tile(&vertices).is_err(), "a bent tile at level {}", grid.level());
    Ok(())
}

fn tiles_lead_back(Subject { curve, .. }: &Subject, runner: &mut Runner) -> Verdict {
    for level in [0, 2, curve.max_level()] {
        let grid = curve.grid(level).unwrap();
        let last = grid.last_index();
        for indices in [0..=0, last..=last, 0..=last] {
            runner.for_all(1, tiles(&grid, indices), |tile| tile_leads_back(&grid, tile))?;
        }
    }
    Ok(())
}

#[case]
fn a_tile_leads_back_to_its_index() {
    for_curves(&built_ins(1..=4), tiles_lead_back);
    for_curves(&built_ins_among(&["hill-z", "maehara"], [64]), tiles_lead_back);
}
