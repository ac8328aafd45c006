//! What every path must satisfy.

use std::collections::HashSet;

use wellfolded::{Curve, ErrorKind, Family};

use crate::support::*;

#[case]
fn cube_traversals_visit_each_cell_once() {
    for (name, curve) in cubes(1..=6) {
        let level = level_within(&curve, 7000);
        let (cells, side) = (path(&curve, level), u64::from(curve.scale()).pow(level));
        assert_eq!(cells.len() as u64, side.pow(curve.dim() as u32), "{name}");
        assert_eq!(cells.iter().collect::<HashSet<_>>().len(), cells.len(), "{name}");
        assert!(cells.iter().flatten().all(|&coordinate| coordinate < side), "{name}");
    }
}

#[case]
fn cells_nest_from_level_to_level() {
    for (name, curve) in built_ins(1..=6).into_iter().filter(|(name, _)| *name != "sub8") {
        let level = level_within(&curve, 7000).max(2);
        let (scale, parents) = (u64::from(curve.scale()), path(&curve, level - 1));
        let children = scale.pow(curve.dim() as u32) as usize;
        for (index, cell) in curve.grid(level).unwrap().path().enumerate() {
            assert!(
                cell.iter().zip(&parents[index / children]).all(|(x, parent)| x / scale == *parent),
                "{name} {index}"
            );
        }
    }
}

#[case]
fn face_continuous_curves_take_unit_steps() {
    let mut names =
        vec!["butz", "harmonious", "alfa", "beta", "meander", "beta-omega", "kochel", "moore"];
    names.extend(family(Family::Ternary));
    for (name, curve) in cubes(1..=6).into_iter().filter(|(name, _)| names.contains(name)) {
        let cells = path(
            &curve,
            level_within(&curve, if curve.scale() == 2 { 1 << 18 } else { 60_000 }).clamp(2, 4),
        );
        assert!(
            cells.windows(2).all(|pair| distance(&pair[0], &pair[1]) == 1),
            "{name} {}",
            curve.dim()
        );
    }
}

#[case]
fn high_dimensions_need_no_table() {
    for name in ["butz", "harmonious", "alfa", "beta"] {
        let grid = curve(name, 64).grid(2).unwrap();
        // Across the boundary between two first-level children, in the middle and at the end.
        for boundary in [1, 1 << 63, u128::from(u64::MAX)].map(|child| child << 64) {
            let section = wellfolded::Selection::all().range(boundary - 50..=boundary + 50);
            let cells: Vec<_> = grid.select(&section).unwrap().collect();
            assert_eq!(cells.len(), 101);
            assert!(cells.windows(2).all(|pair| distance(&pair[0], &pair[1]) == 1), "{name}");
        }
    }
}

#[case]
fn level_zero_is_one_cell() {
    for (name, curve) in built_ins(1..=6) {
        assert_eq!(path(&curve, 0), [vec![0; curve.dim()]], "{name}");
    }
}

#[case]
fn paths_equal_the_papers_algorithm() {
    for (name, curve) in [built_ins(1..=5), random_curves(1, 40)].concat() {
        for level in 0..=level_within(&curve, 7000) {
            let unit = if name == "sub8" { 1 } else { 2 };
            let halves = path(&curve, level)
                .into_iter()
                .map(|cell| cell.iter().map(|x| x * unit).collect::<Cell>());
            assert!(
                halves.eq(reference_path(&curve, level)),
                "{name} at level {level}: {}",
                text(&curve)
            );
        }
    }
}

#[case]
fn reading_in_any_portions_gives_the_same_path() {
    let mut random = fastrand::Rng::with_seed(2);
    for (name, curve) in built_ins(1..=5) {
        let grid = curve.grid(level_within(&curve, 40_000)).unwrap();
        let (mut reader, mut coordinates) = (grid.path(), Vec::new());
        loop {
            let mut buffer = vec![0_u32; random.usize(curve.dim()..9000)];
            match reader.read(&mut buffer).unwrap() {
                0 => break,
                cells => {
                    coordinates.extend(buffer[..cells * curve.dim()].iter().map(|&x| u64::from(x)))
                }
            }
        }
        assert!(
            grid.path()
                .into_vec::<u32>()
                .unwrap()
                .iter()
                .map(|&x| u64::from(x))
                .eq(grid.path().flatten()),
            "{name}"
        );
        assert!(grid.path().flatten().eq(coordinates), "{name}");
    }
}

#[case]
fn narrow_buffers_are_refused_rather_than_wrapped() {
    let read =
        |level| Curve::named("z", 2).unwrap().grid(level).unwrap().path().read(&mut [0_u32; 2]);
    assert_eq!(read(32), Ok(1));
    assert_eq!(read(33).unwrap_err().kind(), ErrorKind::Limit);
}
