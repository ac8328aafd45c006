//! `point`, `index`, `compare` and exact points.

use std::cmp::Ordering;

use wellfolded::{Curve, Grid, Rational, Selection};

use crate::support::*;

fn with_powers() -> Vec<(&'static str, Curve)> {
    let powers = ["butz", "gray", "meurthe", "beta-omega"]
        .map(|name| (name, curve(name, 2).power(2).unwrap()));
    [cubes([1, 2, 3, 4, 5, 8, 11, 64]), powers.into(), random_curves(12, 30)].concat()
}

/// By a walk, which uses no tables.
fn walked(grid: &Grid, index: u128) -> Cell {
    grid.select(&Selection::all().range(index..=index)).unwrap().next().unwrap()
}

#[case]
fn batches_equal_the_plain_recursion_and_index_inverts_point() {
    let mut random = fastrand::Rng::with_seed(13);
    for (name, curve) in with_powers() {
        let (dim, deepest) = (curve.dim(), curve.max_level());
        for level in [0, 1, (64 / dim as u32).min(deepest), random.u32(..=deepest), deepest] {
            let grid = curve.grid(level).unwrap();
            let mut indices = vec![0, grid.last_index()];
            indices.extend((0..70).map(|_| random.u128(..=grid.last_index())));
            let mut cells = vec![0_u64; indices.len() * dim];
            grid.points(&indices, &mut cells).unwrap();
            for (&index, cell) in indices.iter().zip(cells.chunks(dim)).step_by(3) {
                assert_eq!(cell, walked(&grid, index), "{name} {dim} at level {level}");
                assert_eq!(
                    (grid.index(cell), grid.point(index)),
                    (Ok(index), Ok(cell.to_vec())),
                    "{name} {dim}"
                );
            }
            let mut back = vec![0_u128; indices.len()];
            grid.indices(&cells, &mut back).unwrap();
            assert_eq!(back, indices, "{name} {dim} at level {level}");

            let corner = vec![(u128::from(curve.scale()).pow(level) - 1) as u64; dim];
            assert_eq!(walked(&grid, grid.index(&corner).unwrap()), corner, "{name} {dim}");
        }
    }
}

#[case]
fn narrow_types_agree_with_the_peers_at_full_width() {
    let mut random = fastrand::Rng::with_seed(14);
    let cells: Vec<u32> = (0..2000).map(|_| random.u32(..)).collect();
    let (mut indices, mut back) = (vec![0_u64; 1000], vec![0_u32; 2000]);
    type Peer = fn(&[u32]) -> u64;
    let peers: [(_, Peer); 2] = [
        ("hilbert", |cell| fast_hilbert::xy2h(cell[1], cell[0], 32)),
        ("z", |cell| zorder::index_of([cell[0], cell[1]])),
    ];
    for (name, peer) in peers {
        let grid = curve(name, 2).grid(32).unwrap();
        grid.indices(&cells, &mut indices).unwrap();
        assert!(cells.chunks(2).map(peer).eq(indices.iter().copied()), "{name}");
        grid.points(&indices, &mut back).unwrap();
        assert_eq!(back, cells);
        assert!(
            indices
                .iter()
                .flat_map(|&index| grid.point_array::<u32, 2>(index.into()).unwrap())
                .eq(back.iter().copied())
        );
    }
}

#[case]
fn one_coordinate_past_the_side_is_refused_anywhere_in_a_batch() {
    for (name, dim, level) in
        [("z", 2, 31), ("z", 3, 21), ("z", 2, 0), ("butz", 2, 9), ("beta", 3, 5)]
    {
        let grid = curve(name, dim).grid(level).unwrap();
        for place in 0..70 * dim {
            let mut cells = vec![0_u32; 70 * dim];
            cells[place] = 1 << level;
            assert!(grid.indices(&cells, &mut [0_u64; 70]).is_err(), "{name} {dim} {place}");
            assert!(
                grid.index(&cells[place / dim * dim..][..dim]).is_err(),
                "{name} {dim} {place}"
            );
        }
        assert!(grid.index(&vec![0_u32; 5 - dim]).is_err(), "{name} {dim}");
    }
}

#[case]
fn values_out_of_range_are_refused_with_or_without_tables() {
    let grid = curve("butz", 2).grid(3).unwrap();
    for _ in 0..50 {
        assert!(grid.point_array::<u32, 2>(64).is_err() && grid.point_array::<u32, 3>(0).is_err());
        assert!(grid.point(64).unwrap_err().to_string().contains("index 64 is out of range"));
        assert!(
            grid.index(&[3_u32, 8]).unwrap_err().to_string().contains("coordinate 8 on axis 2")
        );
        assert!(grid.index(&[3_u32]).unwrap_err().to_string().contains("expected 2, found 1"));
    }
    assert!(curve("z", 2).grid(33).unwrap().indices(&[0_u64; 2], &mut [0_u64]).is_err());
    assert!(
        curve("polya", 2)
            .grid(1)
            .unwrap()
            .index(&[1_u32, 0])
            .unwrap_err()
            .to_string()
            .contains("share a cell")
    );
    for point in [[-0.1, 0.0], [0.0, 1.000001], [f64::NAN, 0.0], [f64::INFINITY, 0.0]] {
        assert!(
            grid.index_of_point(&point).is_err()
                && curve("polya", 2).grid(1).unwrap().index_of_point(&point).is_err()
        );
    }
    assert!(curve("polya", 2).grid(1).unwrap().index_of_point(&[0.2, 0.3]).is_err());
}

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
fn a_tile_leads_back_to_its_index() {
    let mut random = fastrand::Rng::with_seed(15);
    for (name, curve) in built_ins([1, 2, 3, 4, 64])
        .into_iter()
        .filter(|(name, curve)| curve.dim() < 64 || ["hill-z", "maehara"].contains(name))
    {
        for level in [0, 2, curve.max_level()] {
            let grid = curve.grid(level).unwrap();
            for index in [0, grid.last_index(), random.u128(..=grid.last_index())] {
                let mut vertices = grid.vertices(index).unwrap();
                random.shuffle(&mut vertices);
                assert_eq!(
                    grid.index_of_tile(&vertices),
                    Ok(index),
                    "{name} {} at level {level}",
                    curve.dim()
                );
                vertices[0][0] += 3;
                assert!(grid.index_of_tile(&vertices).is_err());
            }
        }
    }
}

#[case]
fn a_vertex_goes_to_the_first_simplex_that_touches_it() {
    let simplices = built_ins(2..=4).into_iter().filter(|(name, _)| {
        ["hill-z", "maehara", "palindromic-tetrahedral", "burstedde-holke"].contains(name)
    });
    for (name, curve) in simplices {
        let grid = curve.grid(2).unwrap();
        let mut seen = std::collections::HashSet::new();
        for index in 0..=grid.last_index() {
            for vertex in grid
                .vertices(index)
                .unwrap()
                .into_iter()
                .filter(|vertex| seen.insert(vertex.clone()))
            {
                let point: Vec<_> = vertex.iter().map(|&value| value as f64 / 4.0).collect();
                assert_eq!(grid.index_of_point(&point), Ok(index), "{name} {vertex:?}");
            }
        }
    }
}

#[case]
fn comparing_agrees_with_indices() {
    let mut random = fastrand::Rng::with_seed(16);
    for (name, curve) in built_ins([1, 2, 3, 6]) {
        let grid = curve.grid(curve.max_level().min(20)).unwrap();
        for _ in 0..30 {
            // Descending coordinates lie in most of the shapes; the second point is near the first.
            let mut a: Vec<_> = (0..curve.dim()).map(|_| random.f64()).collect();
            a.sort_by(|x, y| y.total_cmp(x));
            let b: Vec<_> = a.iter().map(|x| x * (1.0 - random.f64() / 1000.0)).collect();
            if let (Ok(first), Ok(second)) = (grid.index_of_point(&a), grid.index_of_point(&b)) {
                assert!(
                    first == second || curve.compare(&a, &b) == Ok(first.cmp(&second)),
                    "{name} {a:?} {b:?}"
                );
                assert_eq!(curve.compare(&a, &a), Ok(Ordering::Equal));
            }
        }
    }
    for (name, curve) in cubes([2, 5]) {
        let grid = curve.grid(7).unwrap();
        let first = random.u128(1..grid.last_index());
        let [a, b] = [first, first + 1].map(|index| grid.point(index).unwrap());
        assert_eq!(curve.compare_cells(7, &a, &b), Ok(Ordering::Less), "{name}");
    }
}

#[case]
fn comparing_works_in_64_dimensions_at_full_precision() {
    let z = curve("z", 64);
    let (mut a, mut b) = (vec![u64::MAX / 3; 64], vec![u64::MAX / 3; 64]);
    (a[63], b[0]) = (a[63] - 1, b[0] - 1);
    assert_eq!(z.compare_cells(64, &a, &b), Ok(Ordering::Less));
    let mut tiny = vec![0.0; 64];
    tiny[5] = 5e-324;
    for name in ["harmonious", "peano"] {
        assert_eq!(curve(name, 64).compare(&tiny, &[0.0; 64]), Ok(Ordering::Greater), "{name}");
    }
}

#[case]
fn the_appendixs_meander_points_and_their_squares_are_exact() {
    let meander = curve("meander", 2);
    let written =
        |point: Vec<Rational>| point.iter().map(Rational::to_string).collect::<Vec<_>>().join(" ");
    for (n, point, square) in [
        (17, "2/9 1/3", "2/3 0 2/3 1/3"),
        (18, "1/3 1/3", "2/3 1/3 2/3 1/3"),
        (19, "5/18 5/18", "1 1/3 1 1/3"),
        (21, "1/3 1/9", "2/3 1/3 1/3 0"),
        (22, "2/9 1/9", "2/3 0 1/3 0"),
        (23, "5/18 1/6", "1 1/3 2/3 1/3"),
    ] {
        assert_eq!(written(meander.at(n, 324).unwrap()), point);
        assert_eq!(written(meander.power(2).unwrap().at(n, 324).unwrap()), square);
    }
}

#[case]
fn an_exact_point_lies_in_the_cell_of_its_time() {
    let mut random = fastrand::Rng::with_seed(17);
    for (name, curve) in [built_ins(1..=4), random_curves(18, 30)]
        .concat()
        .into_iter()
        .filter(|(name, _)| *name != "sub8")
    {
        let grid = curve.grid(12).unwrap();
        let side = Rational::from_integer(u64::from(curve.scale()).pow(12).into());
        for denominator in [1, 4, 7, 30, 101] {
            let numerator = random.u128(..=denominator);
            let cell = grid
                .point(((grid.last_index() + 1) * numerator / denominator).min(grid.last_index()))
                .unwrap();
            for (value, x) in curve.at(numerator, denominator).unwrap().iter().zip(cell) {
                let [low, high] = [x, x + 1].map(|end| Rational::from_integer(end.into()));
                assert!(
                    (low..=high).contains(&(value * &side)),
                    "{name} at {numerator}/{denominator}"
                );
            }
        }
    }
    assert!(curve("z", 2).at(1, 1_000_003).unwrap_err().to_string().contains("limit"));
}
