//! `cover` and `neighbours`, against brute force.

use std::collections::{BTreeSet, HashMap};
use std::ops::RangeInclusive;

use crate::support::*;

fn merged(indices: impl Iterator<Item = u128>) -> Vec<RangeInclusive<u128>> {
    let indices: Vec<_> = indices.collect();
    indices.chunk_by(|a, b| a + 1 == *b).map(|run| run[0]..=run[run.len() - 1]).collect()
}

fn length(ranges: &[RangeInclusive<u128>]) -> u128 {
    ranges.iter().map(|range| range.end() - range.start() + 1).sum()
}

#[case]
fn covers_equal_brute_force() {
    let mut random = fastrand::Rng::with_seed(19);
    let squared = ["gray", "meurthe"].map(|name| (name, curve(name, 2).power(2).unwrap()));
    for (name, curve) in [built_ins(1..=4), squared.into(), random_curves(20, 20)].concat() {
        for level in [0, level_within(&curve, 800)] {
            let (grid, cells) = (curve.grid(level).unwrap(), path(&curve, level));
            for _ in 0..6 {
                let corners = [(); 2].map(|()| random.choice(&cells).unwrap());
                let [low, high] = [u64::min, u64::max].map(|pick| {
                    (0..curve.dim()).map(|a| pick(corners[0][a], corners[1][a])).collect::<Cell>()
                });
                let is_inside = |cell: &Cell| {
                    (0..cell.len()).all(|axis| (low[axis]..=high[axis]).contains(&cell[axis]))
                };
                let inside: Vec<u128> = (0..)
                    .zip(&cells)
                    .filter(|(_, cell)| is_inside(cell))
                    .map(|(index, _)| index)
                    .collect();
                let exact = merged(inside.iter().copied());
                assert_eq!(
                    grid.cover(&low, &high).unwrap().collect::<Vec<_>>(),
                    exact,
                    "{name} {low:?} {high:?}"
                );

                // The best few ranges leave out the largest gaps.
                let most = random.usize(1..6);
                let mut gaps: Vec<_> =
                    exact.windows(2).map(|pair| pair[1].start() - pair[0].end() - 1).collect();
                gaps.sort_unstable();
                let least = length(&exact) + gaps.iter().rev().skip(most - 1).sum::<u128>();
                for few in [
                    grid.cover(&low, &high).unwrap().at_most(most),
                    grid.cover_indices(inside.clone(), most),
                ] {
                    let few = few.unwrap();
                    assert_eq!(
                        (few.len(), length(&few)),
                        (most.min(exact.len()), least),
                        "{name} {low:?} {high:?}"
                    );
                    assert!(
                        inside.iter().all(|index| few.iter().any(|range| range.contains(index)))
                    );
                }
            }
        }
    }
}

#[case]
fn covers_reach_the_ends_of_the_largest_grids() {
    let grid = curve("z", 2).grid(64).unwrap();
    assert_eq!(grid.cover(&[0, 0], &[u64::MAX; 2]).unwrap().collect::<Vec<_>>(), [0..=u128::MAX]);
    assert_eq!(
        grid.cover(&[0, 1 << 63], &[u64::MAX; 2]).unwrap().at_most(3),
        Ok(vec![1 << 127..=u128::MAX])
    );
    let wide = curve("butz", 40).grid(3).unwrap();
    let ranges = wide.cover(&[1; 40], &[6; 40]).unwrap().at_most(8).unwrap();
    assert!(
        (1..=8).contains(&ranges.len())
            && ranges.iter().flat_map(|range| [range.start(), range.end()]).all(|&end| wide
                .point(end)
                .unwrap()
                .iter()
                .all(|x| (1..=6).contains(x)))
    );
}

#[case]
fn neighbours_are_the_tiles_with_a_facet_in_common() {
    for (name, curve) in built_ins(1..=4).into_iter().filter(|(name, _)| *name != "prism") {
        let grid = curve.grid(level_within(&curve, 300)).unwrap();
        let tiles: Vec<_> = (0..=grid.last_index())
            .map(|index| BTreeSet::from_iter(grid.vertices(index).unwrap()))
            .collect();
        let facet =
            if tiles[0].len() == 1 << curve.dim() { tiles[0].len() / 2 } else { curve.dim() };
        let typed = text(&curve).parse::<wellfolded::Curve>().unwrap().grid(grid.level()).unwrap();
        for (index, tile) in (0..).zip(&tiles) {
            let expected: Vec<u128> = (0..)
                .zip(&tiles)
                .filter(|(_, other)| tile.intersection(other).count() == facet)
                .map(|(n, _)| n)
                .collect();
            assert_eq!(grid.neighbours(index).unwrap(), expected, "{name} {index}");
            assert!(
                index % 7 != 0 || typed.neighbours(index).unwrap() == expected,
                "{name} {index}, typed"
            );
        }
    }
}

/// Prisms meet in parts of facets, so those are found by probing on both sides of every plane.
#[case]
fn prisms_are_neighbours_where_a_short_step_crosses_between_them() {
    let (grid, mut random) = (curve("prism", 3).grid(2).unwrap(), fastrand::Rng::with_seed(21));
    let mut crossings: HashMap<u128, BTreeSet<u128>> = HashMap::new();
    for _ in 0..40_000 {
        let mut point = [(); 3].map(|()| random.f64());
        let (axis, other, shift) =
            (random.usize(..3), random.usize(..3), f64::from(random.i32(-4..=8)) / 4.0);
        point[axis] = shift
            + if axis == other { 0.0 } else { point[other] * random.choice([-1.0, 1.0]).unwrap() };
        let sides = [-1e-9, 1e-9].map(|step| {
            grid.index_of_point(&std::array::from_fn::<_, 3, _>(|a| {
                point[a] + if a == axis { step } else { 0.0 }
            }))
        });
        if let [Ok(a), Ok(b)] = sides
            && a != b
        {
            crossings.entry(a).or_default().insert(b);
            crossings.entry(b).or_default().insert(a);
        }
    }
    for index in 0..64 {
        assert_eq!(
            grid.neighbours(index).unwrap(),
            Vec::from_iter(crossings[&index].clone()),
            "{index}"
        );
    }
}

#[case]
fn neighbours_are_mutual_in_the_highest_dimension() {
    for name in ["beta", "hill-z", "maehara"] {
        let (grid, index) = (curve(name, 64).grid(2).unwrap(), u128::MAX / 7);
        let neighbours = grid.neighbours(index).unwrap();
        assert!(
            neighbours.len() >= 32 && neighbours.windows(2).all(|pair| pair[0] < pair[1]),
            "{name}"
        );
        assert!(
            neighbours
                .iter()
                .step_by(9)
                .all(|&other| grid.neighbours(other).unwrap().contains(&index)),
            "{name}"
        );
    }
}
