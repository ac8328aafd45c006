//! The paper's other constructions of its curves, and its claims about them.

use wellfolded::{Family, Selection};

use crate::support::*;

/// Interleaves the bits of the coordinates in `rows` into one index, with the last axis's bit first
/// at each level.
fn interleaved(rows: &[u64], level: u32) -> u64 {
    let mut index = 0;
    for column in (0..level).rev() {
        for row in rows.iter().rev() {
            index = 2 * index + ((row >> column) & 1);
        }
    }
    index
}

fn gray_code(rank: u64) -> u64 {
    rank ^ (rank >> 1)
}

fn gray_rank(code: u64) -> u64 {
    (0..u64::BITS).fold(0, |rank, shift| rank ^ (code >> shift))
}

/// Returns the Gray code of each coordinate, after flipping the bits in `flipped_columns`.
fn rows_coded(rows: &[u64], flipped_columns: u64) -> Cell {
    rows.iter().map(|row| gray_code(row ^ flipped_columns)).collect()
}

/// Treats the coordinates as the rows of a bit matrix, and replaces each column by its rank as a
/// Gray code.
fn columns_ranked(rows: &[u64]) -> Cell {
    (0..rows.len()).map(|axis| rows[axis..].iter().fold(0, |sum, row| sum ^ row)).collect()
}

fn bit_matrix_index(name: &str, cell: &[u64], level: u32) -> u64 {
    let every_second_column: u64 = (0..level).rev().skip(1).step_by(2).map(|bit| 1 << bit).sum();
    match name {
        "z" => interleaved(cell, level),
        "u" => interleaved(&columns_ranked(cell), level),
        "gray" => gray_rank(interleaved(cell, level)),
        "double-gray" => gray_rank(interleaved(&rows_coded(cell, 0), level)),
        "inside-out" => gray_rank(interleaved(&rows_coded(cell, every_second_column), level)),
        _ => unreachable!("the paper has no recipe for {name}"),
    }
}

#[case]
fn the_five_bit_matrix_recipes_give_the_same_order() {
    assert_eq!(bit_matrix_index("u", &[1, 11, 6], 4), 2018);
    for name in family(Family::Discontinuous) {
        for (dim, level) in [(1, 7), (2, 5), (3, 4), (4, 3), (5, 3), (6, 2)] {
            for (index, cell) in (0..).zip(path(&curve(name, dim), level)) {
                assert_eq!(bit_matrix_index(name, &cell, level), index, "{name} {cell:?}");
            }
        }
    }
}

/// Returns `child` transformed by the signed permutation `mirror`, and reversed.
fn mirrored(child: &Child, mirror: &[i64]) -> Child {
    let image = |&axis: &i64| axis.signum() * mirror[place_of_axis(axis)];
    Child {
        centre: turned(mirror, &child.centre),
        permutation: child.permutation.iter().map(image).collect(),
        reversed: !child.reversed,
        rule: 0,
    }
}

#[case]
fn maehara_equals_its_recursive_construction() {
    let mut built = rules(&"[1} 1 {-1]".parse().unwrap()).remove(0);
    for dim in 2..=6 {
        // H′ adds an axis; the second half is its reverse under [−d, …, −1}.
        for child in &mut built {
            child.permutation.push(dim);
            child.centre.push(-1);
        }
        let mirror: Vec<i64> = (-dim..0).collect();
        let second_half: Vec<_> =
            built.iter().rev().map(|child| mirrored(child, &mirror)).collect();
        built.extend(second_half);
        assert_eq!(rules(&curve("maehara", dim as usize))[0], built, "dimension {dim}");
    }
    assert_eq!(text(&curve("maehara", 2)), text(&curve("polya", 2)));
}

/// Returns the centres of a curve's first and last cell at level 20, in the unit cube centred on
/// the origin.
fn end_points(name: &str, dim: usize) -> [Vec<f64>; 2] {
    let level = 20;
    let side = f64::from(1 << level);
    let grid = curve(name, dim).grid(level).unwrap();
    [0, grid.last_index()].map(|index| {
        let cell = grid.select(&Selection::all().range(index..=index)).unwrap().next().unwrap();
        cell.iter().map(|&x| (x as f64 + 0.5) / side - 0.5).collect()
    })
}

fn assert_near(actual: &[f64], expected: &[f64]) {
    assert!(
        actual.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-6),
        "{actual:?} is not {expected:?}"
    );
}

#[case]
fn base_camp_runs_from_a_corner_to_the_middle_of_a_ridge() {
    for dim in 2..=6 {
        let [start, end] = end_points("base-camp", dim);
        assert_near(&start, &vec![-0.5; dim]);
        assert_near(&end, &[vec![-0.5], vec![0.0; dim - 2], vec![0.5]].concat());
    }
}

#[case]
fn beta_starts_and_ends_inside_facets() {
    let [start, end] = end_points("beta", 3);
    assert_near(&start, &[-1.0 / 6.0, -1.0 / 6.0, -0.5]);
    assert_near(&end, &[-1.0 / 6.0, -0.5, 1.0 / 6.0]);
}

#[case]
fn base_camp_is_continuous_but_steps_diagonally() {
    for dim in 3..=5 {
        let cells = path(&curve("base-camp", dim), 3);
        assert!(every_step(&cells, touch));
        assert!(cells.array_windows().any(|[from, to]| distance(from, to) > 1));
    }
}

/// Returns a form that two paths share exactly when they differ by a symmetry of the cube. It lists
/// the coordinates on each axis, reflected if that sorts lower, and then sorts the axes.
fn normal_form(cells: &[Cell], last: u64) -> Vec<Vec<u64>> {
    let mut columns = Vec::new();
    for axis in 0..cells[0].len() {
        let column: Vec<_> = cells.iter().map(|cell| cell[axis]).collect();
        let reflected: Vec<_> = column.iter().map(|x| last - x).collect();
        columns.push(column.min(reflected));
    }
    columns.sort();
    columns
}

/// Returns the facets, as signed axes, that the curve does not visit in the order of the same curve
/// one dimension lower, in either direction.
fn unruly_facets(name: &str, dim: usize) -> Vec<i64> {
    let whole = curve(name, dim);
    let level = if whole.scale() == 2 { 3 } else { 2 };
    let grid = whole.grid(level).unwrap();
    let last = side(&whole, level) - 1;
    let mut lower = path(&curve(name, dim - 1), level);
    let forwards = normal_form(&lower, last);
    lower.reverse();
    let backwards = normal_form(&lower, last);

    let mut unruly = Vec::new();
    for facet in (1..=dim as i64).flat_map(|axis| [-axis, axis]) {
        let axis = facet.unsigned_abs() as usize;
        let coordinate = if facet > 0 { last } else { 0 };
        let cells = grid.select(&Selection::all().slice(axis, coordinate)).unwrap();
        let without_the_axis = |cell: Cell| [&cell[..axis - 1], &cell[axis..]].concat();
        let form = normal_form(&Vec::from_iter(cells.map(without_the_axis)), last);
        if form != forwards && form != backwards {
            unruly.push(facet);
        }
    }
    unruly
}

#[case]
fn facets_follow_the_curve_one_dimension_lower() {
    for dim in 3..=6 {
        assert_eq!(unruly_facets("harmonious", dim), [1], "dimension {dim}");
    }
    for name in family(Family::Ternary) {
        for dim in 2..=5 {
            assert_eq!(unruly_facets(name, dim), Vec::<i64>::new(), "{name} {dim}");
        }
    }
    assert_eq!(unruly_facets("butz", 3).len(), 6);
    assert_eq!(unruly_facets("butz", 4).len(), 8);
}

#[case]
fn moore_is_a_closed_loop() {
    let cells = path(&curve("moore", 2), 4);
    assert_eq!(distance(&cells[0], &cells[255]), 1);
}
