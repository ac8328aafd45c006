//! The paper's other constructions of its curves, and its claims about them.

use wellfolded::{Family, Selection};

use crate::support::*;

/// The coordinate matrix read column by column, the last axis in the top row.
fn interleaved(rows: &[u64], level: u32) -> u64 {
    let columns = (0..level).rev().flat_map(|bit| rows.iter().rev().map(move |row| row >> bit & 1));
    columns.fold(0, |index, bit| index * 2 + bit)
}

fn gray_rank(code: u64) -> u64 {
    (0..64).fold(0, |rank, shift| rank ^ code >> shift)
}

fn bit_matrix_index(name: &str, cell: &[u64], level: u32) -> u64 {
    let every_second_column: u64 = (0..level).rev().skip(1).step_by(2).map(|bit| 1 << bit).sum();
    let row_coded =
        |mask: u64| cell.iter().map(|row| row ^ mask).map(|row| row ^ row >> 1).collect::<Cell>();
    let column_ranked: Cell =
        (0..cell.len()).map(|axis| cell[axis..].iter().fold(0, |sum, row| sum ^ row)).collect();
    match name {
        "z" => interleaved(cell, level),
        "u" => interleaved(&column_ranked, level),
        "gray" => gray_rank(interleaved(cell, level)),
        "double-gray" => gray_rank(interleaved(&row_coded(0), level)),
        "inside-out" => gray_rank(interleaved(&row_coded(every_second_column), level)),
        _ => unreachable!(),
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

#[case]
fn maehara_equals_its_recursive_construction() {
    let mut built = rules(&"[1} 1 {-1]".parse().unwrap()).remove(0);
    for dim in 2..=6 {
        // H′ adds an axis; the second half is its reverse under [−d, …, −1}.
        let mirror: Vec<i64> = (-dim..0).collect();
        for child in &mut built {
            child.permutation.push(dim);
            child.centre.push(-1);
        }
        let mirrored = built.iter().rev().map(|child| Child {
            centre: turned(&mirror, &child.centre),
            permutation: child
                .permutation
                .iter()
                .map(|e| e.signum() * mirror[e.unsigned_abs() as usize - 1])
                .collect(),
            reversed: !child.reversed,
            rule: 0,
        });
        built.extend(mirrored.collect::<Vec<_>>());
        assert_eq!(rules(&curve("maehara", dim as usize))[0], built, "dimension {dim}");
    }
    assert_eq!(text(&curve("maehara", 2)), text(&curve("polya", 2)));
}

/// The first and last cell at a deep level, as points of the cube about the origin.
fn end_points(name: &str, dim: usize) -> [Vec<f64>; 2] {
    let grid = curve(name, dim).grid(20).unwrap();
    [0, grid.last_index()].map(|index| {
        let cell = grid.select(&Selection::all().range(index..=index)).unwrap().next().unwrap();
        cell.iter().map(|&x| (x as f64 + 0.5) / f64::from(1 << 20) - 0.5).collect()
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
        assert!(
            cells
                .windows(2)
                .all(|pair| pair[0].iter().zip(&pair[1]).all(|(a, b)| a.abs_diff(*b) <= 1))
        );
        assert!(cells.windows(2).any(|pair| distance(&pair[0], &pair[1]) > 1));
    }
}

/// Whether two paths differ only by a symmetry of the cube, and perhaps direction.
fn are_similar(a: &[Cell], b: &[Cell], last: u64) -> bool {
    let columns = |cells: &mut dyn Iterator<Item = &Cell>| {
        let cells: Vec<_> = cells.collect();
        let column = |axis: usize| {
            let values: Vec<_> = cells.iter().map(|cell| cell[axis]).collect();
            values.iter().map(|value| last - value).collect::<Vec<_>>().min(values)
        };
        let mut columns: Vec<_> = (0..cells[0].len()).map(column).collect();
        columns.sort();
        columns
    };
    [columns(&mut b.iter()), columns(&mut b.iter().rev())].contains(&columns(&mut a.iter()))
}

/// The facets, as signed axes, that are not visited in the order of the curve one dimension lower.
fn unruly_facets(name: &str, dim: usize) -> Vec<i64> {
    let (whole, lower) = (curve(name, dim), curve(name, dim - 1));
    let level = if whole.scale() == 2 { 3 } else { 2 };
    let (grid, last) = (whole.grid(level).unwrap(), u64::from(whole.scale()).pow(level) - 1);
    let facets = (1..=dim as i64).flat_map(|axis| [-axis, axis]);
    let is_unruly = |facet: &i64| {
        let axis = facet.unsigned_abs() as usize;
        let cells =
            grid.select(&Selection::all().slice(axis, if *facet > 0 { last } else { 0 })).unwrap();
        let flattened: Vec<_> =
            cells.map(|cell| [&cell[..axis - 1], &cell[axis..]].concat()).collect();
        !are_similar(&flattened, &path(&lower, level), last)
    };
    facets.filter(is_unruly).collect()
}

#[case]
fn facets_follow_the_curve_one_dimension_lower() {
    for dim in 3..=6 {
        assert_eq!(unruly_facets("harmonious", dim), [1], "dimension {dim}");
    }
    for name in family(Family::Ternary) {
        for dim in 2..=5 {
            assert_eq!(unruly_facets(name, dim), [0; 0], "{name} {dim}");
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
