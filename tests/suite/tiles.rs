//! Tiles as solids.

use wellfolded::Curve;

use crate::support::*;

fn determinant(rows: &[Vec<i128>]) -> i128 {
    let minor = |column: usize| -> Vec<Vec<i128>> {
        rows[1..].iter().map(|row| [&row[..column], &row[column + 1..]].concat()).collect()
    };
    let term = |column: usize| {
        rows[0][column]
            * determinant(&minor(column))
            * if column.is_multiple_of(2) { 1 } else { -1 }
    };
    if rows.is_empty() { 1 } else { (0..rows.len()).map(term).sum() }
}

/// Whether a point, in units of 1/`FINE`, is in the hull of `vertices`: it is then in the simplex
/// of some d + 1 of them.
fn holds(vertices: &[Vec<i128>], point: &[i128]) -> bool {
    let lifted = |vertex: &[i128], scale: i128| {
        vertex.iter().map(|x| x * scale).chain([1]).collect::<Vec<_>>()
    };
    let in_simplex = |rows: Vec<Vec<i128>>| {
        let with_point =
            |row: usize| [&rows[..row], &[lifted(point, 1)], &rows[row + 1..]].concat();
        let whole = determinant(&rows).signum();
        whole != 0 && (0..rows.len()).all(|row| determinant(&with_point(row)).signum() == whole)
    };
    let in_box = |axis: usize| {
        vertices.iter().any(|v| v[axis] * FINE < point[axis])
            && vertices.iter().any(|v| v[axis] * FINE > point[axis])
    };
    let mut subsets = (0_u32..1 << vertices.len().min(16))
        .filter(|set| set.count_ones() as usize == point.len() + 1);
    let chosen = |set: u32| {
        (0..vertices.len())
            .filter(|n| set >> n & 1 == 1)
            .map(|n| lifted(&vertices[n], FINE))
            .collect()
    };
    (0..point.len()).all(in_box)
        && (vertices.len() == 1 << point.len() || subsets.any(|set| in_simplex(chosen(set))))
}

const FINE: i128 = 1_000_003;

#[case]
fn every_built_in_tiles_its_shape_with_no_gap_or_overlap() {
    let mut random = fastrand::Rng::with_seed(6);
    for (name, curve) in built_ins(1..=4) {
        let level = level_within(&curve, 260).min(3);
        let grid = curve.grid(level).unwrap();
        let tiles: Vec<_> =
            (0..=grid.last_index()).map(|index| grid.vertices(index).unwrap()).collect();
        // The shape, magnified, and moved so that it has the tiles' lowest coordinates.
        let width = i128::from(curve.scale()).pow(level);
        let mut shape = curve.grid(0).unwrap().vertices(0).unwrap();
        let mut sides = Vec::new();
        for axis in 0..curve.dim() {
            let values = || tiles.iter().flatten().map(|vertex| vertex[axis]);
            let (low, own_low) =
                (values().min().unwrap(), shape.iter().map(|vertex| vertex[axis]).min().unwrap());
            shape
                .iter_mut()
                .for_each(|vertex| vertex[axis] = (vertex[axis] - own_low) * width + low);
            sides.push(low * FINE..values().max().unwrap() * FINE);
        }
        let mut inside = 0;
        for _ in 0..if shape.len() == 1 << curve.dim() { 100 } else { 3000 } {
            let point: Vec<_> = sides.iter().map(|side| random.i128(side.clone())).collect();
            let covering = tiles.iter().filter(|tile| holds(tile, &point)).count();
            assert_eq!(covering, usize::from(holds(&shape, &point)), "{name} at {point:?}");
            inside += covering;
        }
        assert!(inside > 50, "{name}");
    }
}

#[case]
fn formulas_pass_the_exact_check_that_typed_definitions_get() {
    for (name, curve) in built_ins(1..=6) {
        let typed: Curve = text(&curve).parse().unwrap_or_else(|error| panic!("{name}: {error}"));
        let last_tile = |curve: &Curve| {
            let grid = curve.grid(2).unwrap();
            std::collections::BTreeSet::from_iter(grid.vertices(grid.last_index() / 3).unwrap())
        };
        assert_eq!(last_tile(&typed), last_tile(&curve), "{name}");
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
        let sorted = |index| {
            grid.vertices(index).unwrap().into_iter().collect::<std::collections::BTreeSet<_>>()
        };
        (0..64).map(sorted).collect::<Vec<_>>()
    };
    assert_eq!(tiles(&halves), tiles(&curve("burstedde-holke", 2)));
}

#[case]
fn a_stated_shape_may_be_any_convex_one() {
    let rectangle = "shape (-1,-0.5) (1,-0.5) (1,0.5) (-1,0.5) (0,0)\n\
                     [1,2}@(-1/2,-1/4) [1,2} 1 1 {1,2] 2 [1,2}";
    assert!(rectangle.parse::<Curve>().unwrap_err().to_string().contains("overlaps"));
    let rectangle: Curve =
        rectangle.replace("[1,2} 1 1 {1,2] 2", "1 1 [1,2} 2 {1,2] -1 -1").parse().unwrap();
    assert_eq!(rectangle.grid(0).unwrap().vertices(0).unwrap().len(), 4);
    assert_eq!(path(&rectangle, 1), [[0, 0], [4, 0], [4, 2], [0, 2]]);
}
