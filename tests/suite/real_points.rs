//! Points with real coordinates: `index_of_point`, `compare` and `at`.

use std::cmp::Ordering;
use std::collections::HashSet;

use proptest::prelude::*;
use wellfolded::{Grid, Rational};

use crate::support::*;

#[case]
fn real_points_go_to_the_cell_that_includes_its_lower_side() {
    let cell = |name, level, point: &[f64]| {
        let grid = curve(name, 2).grid(level).unwrap();
        grid.point(grid.index_of_point(point).unwrap()).unwrap()
    };
    assert_eq!(cell("butz", 2, &[0.25, 1.0]), [1, 3]);
    assert_eq!(cell("butz", 64, &[2_f64.powi(-64), 1.0]), [1, u64::MAX]);
    assert_eq!(cell("butz", 2, &[0.5_f64.next_down(), -0.0]), [1, 0]);
    // The double nearest to a third is just below it.
    assert_eq!(cell("peano", 1, &[1.0 / 3.0, (1.0_f64 / 3.0).next_up()]), [0, 1]);
    assert_eq!(cell("peano", 40, &[0.5, 1.0]), [3_u64.pow(40) / 2, 3_u64.pow(40) - 1]);
}

#[case]
fn a_vertex_goes_to_the_first_simplex_that_touches_it() {
    let simplices = ["hill-z", "maehara", "palindromic-tetrahedral", "burstedde-holke"];
    for subject in built_ins_among(&simplices, 2..=4) {
        let grid = subject.curve.grid(2).unwrap();
        let mut seen = HashSet::new();
        for index in 0..=grid.last_index() {
            for vertex in grid.vertices(index).unwrap() {
                let point: Vec<_> = vertex.iter().map(|&value| value as f64 / 4.0).collect();
                let is_new = seen.insert(vertex);
                if is_new {
                    assert_eq!(grid.index_of_point(&point), Ok(index), "{subject}, {point:?}");
                }
            }
        }
    }
}

/// A strategy for two nearby points. Their coordinates descend, so that they lie inside most
/// curves' shapes.
fn near_points(dim: usize) -> impl Strategy<Value = [Vec<f64>; 2]> {
    (unit_points(dim), unit_points(dim)).prop_map(|(mut point, nudges)| {
        point.sort_by(|x, y| y.total_cmp(x));
        let near = point.iter().zip(nudges).map(|(x, nudge)| x * (1.0 - nudge / 1000.0)).collect();
        [point, near]
    })
}

fn pair_compares_as_its_indices(grid: &Grid, a: &[f64], b: &[f64]) -> Verdict {
    let (Ok(index_of_a), Ok(index_of_b)) = (grid.index_of_point(a), grid.index_of_point(b)) else {
        return Ok(());
    };
    if index_of_a != index_of_b {
        prop_assert_eq!(grid.curve().compare(a, b), Ok(index_of_a.cmp(&index_of_b)));
    }
    prop_assert_eq!(grid.curve().compare(a, a), Ok(Ordering::Equal));
    Ok(())
}

fn points_compare_as_indices(Subject { curve, .. }: &Subject, runner: &mut Runner) -> Verdict {
    let grid = curve.grid(curve.max_level().min(20)).unwrap();
    let pairs = near_points(curve.dim());
    runner.for_all(30, pairs, |[a, b]| pair_compares_as_its_indices(&grid, &a, &b))
}

fn cells_precede_the_next(Subject { curve, .. }: &Subject, runner: &mut Runner) -> Verdict {
    let grid = curve.grid(7).unwrap();
    runner.for_all(1, 1..grid.last_index(), |index| {
        let cell = grid.point(index).unwrap();
        let next = grid.point(index + 1).unwrap();
        prop_assert_eq!(curve.compare_cells(grid.level(), &cell, &next), Ok(Ordering::Less));
        Ok(())
    })
}

#[case]
fn comparing_agrees_with_indices() {
    for_curves(&built_ins([1, 2, 3, 6]), points_compare_as_indices);
    for_curves(&cubes([2, 5]), cells_precede_the_next);
}

#[case]
fn comparing_works_in_64_dimensions_at_full_precision() {
    let mut earlier = vec![u64::MAX / 3; 64];
    let mut later = earlier.clone();
    earlier[63] -= 1;
    later[0] -= 1;
    assert_eq!(curve("z", 64).compare_cells(64, &earlier, &later), Ok(Ordering::Less));

    let mut tiny = vec![0.0; 64];
    tiny[5] = 0.0_f64.next_up();
    for name in ["harmonious", "peano"] {
        assert_eq!(curve(name, 64).compare(&tiny, &[0.0; 64]), Ok(Ordering::Greater), "{name}");
    }
}

#[case]
fn the_appendixs_meander_points_and_their_squares_are_exact() {
    let meander = curve("meander", 2);
    for (numerator, point, square) in [
        (17, "2/9 1/3", "2/3 0 2/3 1/3"),
        (18, "1/3 1/3", "2/3 1/3 2/3 1/3"),
        (19, "5/18 5/18", "1 1/3 1 1/3"),
        (21, "1/3 1/9", "2/3 1/3 1/3 0"),
        (22, "2/9 1/9", "2/3 0 1/3 0"),
        (23, "5/18 1/6", "1 1/3 2/3 1/3"),
    ] {
        assert_eq!(written(&meander.at(numerator, 324).unwrap()), point);
        assert_eq!(written(&meander.power(2).unwrap().at(numerator, 324).unwrap()), square);
    }
}

fn point_is_in_its_cell(grid: &Grid, numerator: u128, denominator: u128) -> Verdict {
    let cell_count = grid.last_index() + 1;
    let index = (cell_count * numerator / denominator).min(grid.last_index());
    let cell = grid.point(index).unwrap();
    let point = grid.curve().at(numerator, denominator).unwrap();
    let exact = |value: u64| Rational::from_integer(value.into());
    let side = exact(side(grid.curve(), grid.level()));
    for (value, x) in point.iter().zip(cell) {
        let is_inside = (exact(x)..=exact(x + 1)).contains(&(value * &side));
        prop_assert!(is_inside, "the point at {numerator}/{denominator} is outside its cell");
    }
    Ok(())
}

fn points_are_in_their_cells(Subject { curve, .. }: &Subject, runner: &mut Runner) -> Verdict {
    let grid = curve.grid(12).unwrap();
    for denominator in [1, 4, 7, 30, 101] {
        runner.for_all(1, 0..=denominator, |numerator| {
            point_is_in_its_cell(&grid, numerator, denominator)
        })?;
    }
    Ok(())
}

#[case]
fn an_exact_point_lies_in_the_cell_of_its_time() {
    for_curves(&built_ins_except(&["sub8"], 1..=4), points_are_in_their_cells);
    for_random_curves(30, points_are_in_their_cells);
    assert_refused(curve("z", 2).at(1, 1_000_003), "limit");
}
