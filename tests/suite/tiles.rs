//! The geometry of tiles: their vertices, and the points that they contain.

use std::collections::BTreeSet;
use std::ops::Range;

use proptest::prelude::*;
use wellfolded::{Curve, Grid};

use crate::support::*;

/// The number of units of a test point's coordinates in one unit of a vertex's.
const FINE: i128 = 1_000_003;

type Vector = Vec<i128>;

fn determinant(rows: &[Vector]) -> i128 {
    let Some((top, below)) = rows.split_first() else { return 1 };
    let mut sum = 0;
    let mut sign = 1;
    for (column, entry) in top.iter().enumerate() {
        let minor: Vec<_> =
            below.iter().map(|row| [&row[..column], &row[column + 1..]].concat()).collect();
        sum += sign * entry * determinant(&minor);
        sign = -sign;
    }
    sum
}

/// Returns `vector` times `factor`, in homogeneous coordinates.
fn lifted(vector: &[i128], factor: i128) -> Vector {
    vector.iter().map(|x| x * factor).chain([1]).collect()
}

/// Whether a simplex contains a point, which it does if replacing any one corner with the point
/// keeps its orientation.
fn simplex_holds(corners: &[&Vector], point: &[i128]) -> bool {
    let rows: Vec<_> = corners.iter().map(|corner| lifted(corner, FINE)).collect();
    let orientation = determinant(&rows).signum();
    let with_point = |row: usize| [&rows[..row], &[lifted(point, 1)], &rows[row + 1..]].concat();
    orientation != 0
        && (0..rows.len()).all(|row| determinant(&with_point(row)).signum() == orientation)
}

/// Returns the range from the lowest to the highest coordinate of `vertices` on `axis`.
fn span<'a>(vertices: impl IntoIterator<Item = &'a Vector>, axis: usize) -> Range<i128> {
    let values: Vec<_> = vertices.into_iter().map(|vertex| vertex[axis]).collect();
    *values.iter().min().unwrap()..*values.iter().max().unwrap()
}

fn bounding_box_holds(vertices: &[Vector], point: &[i128]) -> bool {
    point.iter().enumerate().all(|(axis, &x)| {
        vertices.iter().any(|vertex| vertex[axis] * FINE < x)
            && vertices.iter().any(|vertex| vertex[axis] * FINE > x)
    })
}

fn is_cube(vertices: &[Vector]) -> bool {
    let dim = vertices[0].len();
    vertices.len() == 1 << dim
}

/// Whether a point is in the convex hull of `vertices`. It is then in the simplex of some d + 1 of
/// them.
fn holds(vertices: &[Vector], point: &[i128]) -> bool {
    if !bounding_box_holds(vertices, point) {
        return false;
    }
    if is_cube(vertices) {
        return true;
    }
    let subsets = 0_u32..(1 << vertices.len());
    subsets.filter(|subset| subset.count_ones() as usize == point.len() + 1).any(|subset| {
        let members = (0..vertices.len()).filter(|place| (subset >> place) & 1 == 1);
        simplex_holds(&Vec::from_iter(members.map(|place| &vertices[place])), point)
    })
}

/// Returns the vertices of the curve's whole shape, scaled to `level` and moved to have the same
/// lowest coordinates as `tiles`.
fn shape_around(tiles: &[Vec<Vector>], curve: &Curve, level: u32) -> Vec<Vector> {
    let width = i128::from(side(curve, level));
    let mut shape = curve.grid(0).unwrap().vertices(0).unwrap();
    for axis in 0..curve.dim() {
        let tiles_low = span(tiles.iter().flatten(), axis).start;
        let shape_low = span(&shape, axis).start;
        for vertex in &mut shape {
            vertex[axis] = (vertex[axis] - shape_low) * width + tiles_low;
        }
    }
    shape
}

/// Whether a point avoids the planes x = c and x ± y = c. Tiles meet on those, so no tile has such
/// a point in its interior.
fn is_off_the_walls(point: &[i128]) -> bool {
    let is_whole = |value: i128| value % FINE == 0;
    point.iter().enumerate().all(|(axis, &x)| {
        !is_whole(x) && !point[..axis].iter().any(|y| is_whole(x + y) || is_whole(x - y))
    })
}

/// A strategy for points in the bounding box of `tiles` that lie on no boundary between tiles.
fn points_among(tiles: &[Vec<Vector>], dim: usize) -> impl Strategy<Value = Vector> {
    let spans = (0..dim).map(|axis| span(tiles.iter().flatten(), axis));
    let coordinates: Vec<_> = spans.map(|span| span.start * FINE..span.end * FINE).collect();
    coordinates.prop_filter("on a wall", |point| is_off_the_walls(point))
}

fn tiles_its_shape(Subject { curve, .. }: &Subject, runner: &mut Runner) -> Verdict {
    let level = level_within(curve, 260).min(3);
    let grid = curve.grid(level).unwrap();
    let tiles: Vec<_> =
        (0..=grid.last_index()).map(|index| grid.vertices(index).unwrap()).collect();
    let shape = shape_around(&tiles, curve, level);
    let cases = if is_cube(&shape) { 100 } else { 3000 };
    let mut inside = 0;
    runner.for_all(cases, points_among(&tiles, curve.dim()), |point| {
        let covering = tiles.iter().filter(|tile| holds(tile, &point)).count();
        let expected = if holds(&shape, &point) { 1 } else { 0 };
        prop_assert_eq!(covering, expected, "at level {}", level);
        inside += covering;
        Ok(())
    })?;
    prop_assert!(inside > 50, "only {inside} points were in the shape");
    Ok(())
}

#[case]
fn every_built_in_tiles_its_shape_with_no_gap_or_overlap() {
    for_curves(&built_ins(1..=4), tiles_its_shape);
}

fn vertex_set(grid: &Grid, index: u128) -> BTreeSet<Vector> {
    grid.vertices(index).unwrap().into_iter().collect()
}

#[case]
fn formulas_pass_the_exact_check_that_typed_definitions_get() {
    let some_tile = |curve: &Curve| {
        let grid = curve.grid(2).unwrap();
        vertex_set(&grid, grid.last_index() / 3)
    };
    for subject in built_ins(1..=6) {
        assert_eq!(some_tile(&typed(&subject.curve)), some_tile(&subject.curve), "{subject}");
    }
}

#[case]
fn shapes_are_inferred_from_the_children() {
    let shape = |name, dim| curve(name, dim).grid(0).unwrap().vertices(0).unwrap();
    assert_eq!(shape("polya", 2), [[0, 0], [1, 0], [1, 1]]);
    assert_eq!(shape("burstedde-holke", 3), [[0, 0, 0], [1, 0, 0], [1, 1, 0], [1, 1, 1]]);
    assert_eq!(
        shape("prism", 3),
        [[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 0], [0, 1, 1], [1, 1, 1]]
    );
}

#[case]
fn rules_may_fill_different_halves_of_the_square() {
    let halves: Curve =
        "L = L[1,2} 1 L[1,2} U[1,2} 2 L[1,2}\nU = U[1,2} 2 L[1,2} U[1,2} 1 U[1,2}".parse().unwrap();
    let tiles = |curve: &Curve| {
        let grid = curve.grid(3).unwrap();
        Vec::from_iter((0..64).map(|index| vertex_set(&grid, index)))
    };
    assert_eq!(tiles(&halves), tiles(&curve("burstedde-holke", 2)));
}

#[case]
fn a_stated_shape_may_be_any_convex_one() {
    let rectangle = "shape (-1,-0.5) (1,-0.5) (1,0.5) (-1,0.5) (0,0)\n\
                     [1,2}@(-1/2,-1/4) [1,2} 1 1 {1,2] 2 [1,2}";
    assert_refused(rectangle.parse::<Curve>(), "overlaps");
    let rectangle: Curve =
        rectangle.replace("[1,2} 1 1 {1,2] 2", "1 1 [1,2} 2 {1,2] -1 -1").parse().unwrap();
    assert_eq!(rectangle.grid(0).unwrap().vertices(0).unwrap().len(), 4);
    assert_eq!(path(&rectangle, 1), [[0, 0], [4, 0], [4, 2], [0, 2]]);
}
