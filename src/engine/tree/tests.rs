//! Holds random trees to what must be true of any tree, and to the plain grids.

use fastrand::Rng;

use super::{Address, Cursor, Survey, Tree};
use crate::engine::traversal::Curve;

const FACE_CONTINUOUS: [(&str, usize); 7] = [
    ("butz", 2),
    ("butz", 3),
    ("beta", 4),
    ("peano", 2),
    ("meurthe", 3),
    ("polya", 2),
    ("butz", 1),
];
const OTHERS: [(&str, usize); 6] =
    [("z", 2), ("z", 3), ("ar2w2", 2), ("hill-z", 2), ("hill-z", 3), ("maehara", 3)];

fn curves(names: &[(&str, usize)]) -> Vec<Curve> {
    names.iter().map(|&(name, dim)| Curve::named(name, dim).unwrap()).collect()
}

fn all_curves() -> Vec<Curve> {
    [curves(&FACE_CONTINUOUS), curves(&OTHERS)].concat()
}

/// Splits `count` random leaves, but none that is at `max_depth`.
fn random_tree(curve: &Curve, count: usize, max_depth: u32, random: &mut Rng) -> Tree {
    let mut tree = Tree::refined(curve, 0, []).unwrap();
    for _ in 0..count {
        let leaves: Vec<_> = tree.leaves().filter(|leaf| leaf.level < max_depth).collect();
        tree = tree.with(leaves[random.usize(..leaves.len())], true).unwrap();
    }
    tree
}

fn small_tree(curve: &Curve, seed: u64) -> Tree {
    let max_depth = 5000_u128.ilog(curve.children()).max(2);
    random_tree(curve, 9, max_depth, &mut Rng::with_seed(seed))
}

#[test]
fn each_split_adds_all_children_but_one_and_the_leaves_tile_the_shape() {
    for curve in all_curves() {
        for splits in [0, 1, 7, 30] {
            let tree = random_tree(&curve, splits, 12, &mut Rng::with_seed(splits as u64));
            assert_eq!(tree.count(), 1 + splits * (curve.children() as usize - 1));
            let mut next = 0;
            for leaf in tree.leaves() {
                let [first, last] = leaf.ends_at(&curve, tree.depth());
                assert_eq!(first.index, next);
                next = last.index + 1;
            }
            assert_eq!(next - 1, curve.grid(tree.depth()).unwrap().last_index());
        }
    }
}

#[test]
fn a_tree_of_one_depth_is_that_level() {
    for curve in all_curves() {
        let tree = Tree::refined(&curve, 2, []).unwrap();
        let grid = curve.grid(2).unwrap();
        let mut cursor = Cursor::new(&curve);
        let tiles = tree.leaves().map(|leaf| cursor.tile(leaf).clone());
        assert!(tiles.eq((0..=grid.last_index()).map(|index| grid.tile(index))));
    }
}

#[test]
fn consecutive_leaves_of_a_face_continuous_curve_share_a_facet() {
    for (curve, seed) in curves(&FACE_CONTINUOUS).iter().zip(0..) {
        let tree = random_tree(curve, 12, 9, &mut Rng::with_seed(seed));
        for number in 1..tree.count() {
            assert!(tree.neighbours(number).unwrap().contains(&(number - 1)), "{curve:?} {number}");
        }
    }
}

/// Each pair of neighbouring tiles at the tree's depth, as the numbers of the leaves that hold them.
fn contacts_of_finest_tiles(tree: &Tree) -> Vec<[usize; 2]> {
    let grid = tree.curve().grid(tree.depth()).unwrap();
    let holder = |index| *tree.leaves_at(Address { level: tree.depth(), index }).start();
    let of_tile = |index: u128| {
        let earlier = grid.neighbours(index).unwrap().into_iter().filter(move |&own| own < index);
        earlier.map(move |other| [holder(other), holder(index)])
    };
    (0..=grid.last_index()).flat_map(of_tile).filter(|[a, b]| a != b).collect()
}

#[test]
fn neighbours_and_parts_agree_with_the_finest_grid() {
    for (curve, seed) in all_curves().iter().zip(0..) {
        let tree = small_tree(curve, seed);
        let contacts = contacts_of_finest_tiles(&tree);
        for number in 0..tree.count() {
            let own = contacts.iter().filter(|pair| pair.contains(&number));
            let mut expected: Vec<_> = own.map(|[a, b]| a + b - number).collect();
            expected.sort_unstable();
            expected.dedup();
            assert_eq!(tree.neighbours(number).unwrap(), expected);
        }

        let firsts = [0, 1, 2, 3, 4].map(|part| part * tree.count() / 5);
        let found = Survey::of_curve(curve, &firsts.map(|first| tree.leaf(first))).unwrap();
        let facet = f64::from(curve.scale()).powi((1 - curve.dim() as i32) * tree.depth() as i32);
        let sized: Vec<_> = contacts.iter().map(|&pair| (pair, Some(facet))).collect();
        let expected = Survey::of_contacts(tree.count(), &firsts, &sized);
        assert_eq!(found.pieces, expected.pieces);
        if curve.is_cube() {
            assert!((found.boundary.unwrap() - expected.boundary.unwrap()).abs() < 1e-9);
        }
    }
}

#[test]
fn the_boundaries_of_halves_and_quarters_are_those_of_geometry() {
    let survey = |name, dim, indices: &[u128]| {
        let starts: Vec<_> = indices.iter().map(|&index| Address { level: 1, index }).collect();
        Survey::of_curve(&Curve::named(name, dim).unwrap(), &starts).unwrap()
    };
    let has_boundary = |survey: Survey, size: f64| (survey.boundary.unwrap() - size).abs() < 1e-12;
    assert!(has_boundary(survey("butz", 2, &[0, 1, 2, 3]), 2.0));
    assert!(has_boundary(survey("butz", 3, &[0, 4]), 1.0));
    assert!(has_boundary(survey("polya", 2, &[0, 2]), 0.5_f64.sqrt()));
    assert!(has_boundary(survey("hill-z", 2, &[0, 1, 2, 3]), 1.0 + 0.5_f64.sqrt()));
    assert_eq!(survey("z", 2, &[0, 1, 3]).pieces, [1, 2, 1]);
}

#[test]
fn a_tree_is_made_again_from_its_last_splits_and_merging_undoes_a_split() {
    for (curve, seed) in all_curves().iter().zip(0..) {
        let tree = small_tree(curve, seed);
        let again = Tree::refined(curve, tree.least_depth(), tree.last_splits()).unwrap();
        assert!(again.leaves().eq(tree.leaves()));
        let leaf = tree.leaf(tree.count() / 2);
        let undone = tree.with(leaf, true).unwrap().with(leaf, false).unwrap();
        assert!(undone.leaves().eq(tree.leaves()));
    }
}

#[test]
fn curves_that_cut_their_shape_alike_get_the_same_mesh() {
    let mesh = |tree: &Tree| {
        let mut cursor = Cursor::new(tree.curve());
        let place = |leaf: Address| (leaf.level, cursor.tile(leaf).centre.to_vec());
        let mut places: Vec<_> = tree.leaves().map(place).collect();
        places.sort_unstable();
        places
    };
    for (own, other, dim) in [("butz", "z", 2), ("z", "beta", 3), ("peano", "coil", 2)] {
        let [own, other] = [own, other].map(|name| Curve::named(name, dim).unwrap());
        let tree = random_tree(&own, 25, 8, &mut Rng::with_seed(3));
        assert_eq!(mesh(&tree.for_curve(&other).unwrap()), mesh(&tree));
    }
}

#[test]
fn a_tree_costs_its_leaves_and_not_its_depth() {
    let curve = Curve::named("butz", 2).unwrap();
    let deep = Tree::refined(&curve, 0, [Address { level: 62, index: 1 << 100 }]).unwrap();
    assert_eq!((deep.count(), deep.depth()), (1 + 63 * 3, 63));
    assert!(Tree::refined(&curve, 0, [Address { level: 63, index: 0 }]).is_err());
    let wide = Curve::named("butz", 40).unwrap();
    assert!(Tree::refined(&wide, 1, []).unwrap_err().to_string().contains("2,097,152 leaves"));
}
