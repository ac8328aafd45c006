//! Tests every query method against the plain recursion, with each processor feature on and off.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::tables::Tables;
use crate::engine::traversal::{Curve, Grid, Processor};

/// The number of queries in a test batch: enough for a whole group of each SIMD kernel, and some
/// left over.
const BATCH: usize = 37;

fn named(name: &str, dim: usize) -> Curve {
    Curve::named(name, dim).unwrap()
}

fn kind_of_tables(curve: &Curve) -> &'static str {
    match curve.tables_for(usize::MAX).unwrap() {
        Tables::Interleaving => "interleaving",
        Tables::Machine(_) => "machine",
        Tables::Children(_) => "children",
        Tables::Strides(_) => "strides",
        Tables::None => "none",
    }
}

/// The coordinates of the cells with these indices, found by the plain recursion.
fn plain_cells(grid: &Grid, indices: &[u128]) -> Vec<u64> {
    indices.iter().flat_map(|&index| grid.cell(&grid.tile(index).centre)).collect()
}

/// Checks that the fast queries convert `indices` to the `expected` cells and back. It calls them
/// directly, since the public queries would fall back on the plain recursion.
fn check_batch(grid: &Grid, indices: &[u128], expected: &[u64]) -> Result<(), TestCaseError> {
    let mut cells = vec![u64::MAX; expected.len()];
    prop_assert!(grid.fast_points(indices, &mut cells));
    prop_assert_eq!(&cells, expected);
    let is_cube = grid.curve().has_one_tile_per_cell();
    let mut found = vec![u128::MAX; indices.len()];
    prop_assert!(!is_cube || (grid.fast_indices(&cells, &mut found) && found == indices));
    if grid.fits::<u32>() && grid.last_index() <= u64::MAX.into() {
        let short: Vec<u64> = indices.iter().map(|&index| index as u64).collect();
        let mut narrow = vec![u32::MAX; expected.len()];
        prop_assert!(grid.fast_points(&short, &mut narrow));
        prop_assert!(narrow.iter().map(|&value| u64::from(value)).eq(cells.iter().copied()));
        let mut found = vec![u64::MAX; indices.len()];
        prop_assert!(!is_cube || (grid.fast_indices(&narrow, &mut found) && found == short));
    }
    let first = &expected[..grid.curve().dim()];
    prop_assert_eq!(grid.index(first).ok(), is_cube.then_some(indices[0]));
    if let Ok(cell) = grid.point_array::<u64, 2>(indices[0]) {
        prop_assert_eq!(cell, first);
    }
    Ok(())
}

/// Checks random batches of queries on a curve at its deepest level, at the deepest level whose
/// indices fit 64 bits, and at random levels.
fn check_curve(name: &str, curve: &Curve) {
    let deepest = curve.max_level();
    let deepest_one_word = (1_u128 << 64).ilog(curve.children()).min(deepest);
    let levels = prop_oneof![Just(deepest), Just(deepest_one_word), 0..=deepest];
    let batches = levels.prop_flat_map(|level| {
        let last = curve.grid(level).unwrap().last_index();
        (Just(level), vec(prop_oneof![8 => 0..=last, 1 => Just(0), 1 => Just(last)], BATCH))
    });
    let config = Config { cases: 6, failure_persistence: None, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::XorShift));
    curve.tables_for(usize::MAX);
    let verdict = runner.run(&batches, |(level, indices)| {
        let grid = curve.grid(level).unwrap();
        let expected = plain_cells(&grid, &indices);
        for processor in Processor::detected().feature_sets_to_test() {
            check_batch(&grid.with_processor(processor), &indices, &expected)?;
        }
        let without_tables = grid.with_processor(Processor::detected());
        without_tables.plan.set(super::Plan::Descent).unwrap();
        check_batch(&without_tables, &indices, &expected)
    });
    verdict.unwrap_or_else(|error| panic!("{name} in dimension {}: {error}", curve.dim()));
}

#[test]
fn every_method_equals_the_plain_recursion_on_every_processor() {
    for entry in crate::catalog() {
        for dim in [1, 2, 3, 5, 8, 11, 22, 33, 64] {
            if let Ok(curve) = Curve::named(entry.name(), dim) {
                check_curve(entry.name(), &curve);
            }
        }
    }
    check_curve("beta", &named("beta", 16));
    for (name, dim) in [("moore", 2), ("alfa", 3), ("luna", 3), ("meander", 2), ("butz", 5)] {
        check_curve(name, &named(name, dim).power(2).unwrap());
    }
}

#[test]
fn paths_are_the_same_on_every_processor() {
    for dim in 1..=6 {
        let grid = named("alfa", dim).grid(12 / dim as u32).unwrap();
        let indices: Vec<u128> = (0..=grid.last_index()).collect();
        let expected = plain_cells(&grid, &indices);
        for processor in Processor::detected().feature_sets_to_test() {
            let cells = grid.with_processor(processor).path().into_vec::<u32>().unwrap();
            assert!(cells.into_iter().map(u64::from).eq(expected.iter().copied()), "{dim}");
        }
    }
}

/// Runs each kernel on an input that is small enough for Miri. `scripts/miri` runs this test.
#[test]
fn each_kernel_once() {
    let grid = named("butz", 2).grid(31).unwrap();
    let indices: Vec<u128> = (1..=BATCH as u128).map(|part| grid.last_index() / part).collect();
    let children = super::shuffles::ChildTables::new(grid.curve()).unwrap().into();
    let expected = plain_cells(&grid, &indices);
    let small = named("butz", 2).grid(5).unwrap();
    let path = plain_cells(&small, &(0..=small.last_index()).collect::<Vec<_>>());
    grid.curve().tables_for(usize::MAX);
    let shuffles = Tables::Children(children);
    for processor in [Processor::detected(), Processor::default()] {
        check_batch(&grid.with_processor(processor), &indices, &expected).unwrap();
        let shuffling = grid.with_processor(processor);
        shuffling.plan.set(super::Plan::new(&shuffling, &shuffles)).unwrap();
        check_batch(&shuffling, &indices, &expected).unwrap();

        let solid = named("butz", 3).grid(21).unwrap();
        solid.curve().tables_for(usize::MAX);
        check_batch(&solid.with_processor(processor), &indices, &plain_cells(&solid, &indices))
            .unwrap();

        let whole = small.with_processor(processor).path().into_vec::<u32>().unwrap();
        assert!(whole.into_iter().map(u64::from).eq(path.iter().copied()));
        let arrays = small.with_processor(processor).path().arrays::<u32, 2>().unwrap();
        assert!(arrays.flatten().map(u64::from).eq(path.iter().copied()));
    }
}

#[test]
fn z_needs_no_tables_however_it_is_written() {
    assert_eq!(kind_of_tables(&named("z", 40)), "interleaving");
    let typed = named("z", 3).describe(crate::Notation::Text).unwrap().parse().unwrap();
    assert_eq!(kind_of_tables(&typed), "interleaving");
    assert_eq!(kind_of_tables(&named("u", 3)), "machine");
}

#[test]
fn tables_reach_the_dimensions_in_the_manual() {
    for (name, highest, within, past) in [
        ("butz", 12, "machine", "children"),
        ("harmonious", 6, "machine", "children"),
        ("skilling", 16, "children", "none"),
        ("peano", 6, "strides", "none"),
        ("meurthe", 4, "strides", "none"),
    ] {
        let kinds = [highest, highest + 1].map(|dim| kind_of_tables(&named(name, dim)));
        assert_eq!(kinds, [within, past], "{name}");
    }
}

#[test]
fn every_image_of_hilbert_s_curve_is_scanned_and_no_other_curve() {
    use crate::engine::blueprint::Blueprint;
    let has_scan = |curve: &Curve| matches!(curve.tables_for(usize::MAX), Some(Tables::Machine(machine)) if machine.scan.is_some());
    let hilbert = Blueprint::of(&named("butz", 2)).unwrap();
    for symmetry in crate::engine::notation::Transform::all(2) {
        let image = hilbert.image(&symmetry).curve();
        assert!(has_scan(&image), "{symmetry}");
        check_curve("an image of Hilbert's curve", &image);
    }
    assert!(["skilling", "harmonious", "alfa"].iter().all(|name| has_scan(&named(name, 2))));
    assert!(
        !["u", "moore", "beta-omega", "inside-out", "polya"]
            .iter()
            .any(|name| has_scan(&named(name, 2)))
    );
}
