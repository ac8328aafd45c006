use std::collections::BTreeSet;

use super::search::Search;
use super::*;
use crate::engine::analysis::properties::pieces::decide_bound;
use crate::engine::analysis::{Components, Measure, joins, pairs};
use crate::engine::blueprint::{Blueprint, Pose, SimplexTiling};
use crate::engine::notation::Transform;
use crate::engine::traversal::{Budget, Curve};
use Property::*;

const TRIANGLES: [SimplexTiling; 2] = [SimplexTiling::ALL[0], SimplexTiling::ALL[1]];
const TETRAHEDRA: [SimplexTiling; 2] = [SimplexTiling::ALL[2], SimplexTiling::ALL[3]];

fn listed(tiling: SimplexTiling, properties: &[Property]) -> Vec<u32> {
    let mut census = Census::take(tiling, properties, |_| {});
    let numbers: Vec<_> = census.numbers_from(0).collect();
    assert_eq!(numbers.len(), census.count() as usize);
    numbers
}

/// What `check` finds, in the order of [`Property::ALL`].
fn checked(curve: &Curve) -> [bool; 6] {
    use crate::engine::analysis::properties::{order, palindrome, symmetry};
    let budget = &mut Budget::new(1 << 30);
    let parents = &pairs::representatives(curve);
    let merged = crate::engine::traversal::Merged::new(curve, &curve.rule_ids().unwrap(), budget)
        .ok()
        .unwrap();
    [
        joins::continuous(curve, parents, budget),
        joins::face_continuous(curve, parents, budget),
        decide_bound(curve, parents, Components::default(), budget).0,
        symmetry::symmetric(curve, budget),
        palindrome::palindromic(curve, parents, budget),
        order::order_preserving(&merged, budget),
    ]
    .map(|finding| finding.holds.unwrap())
}

/// The least of a traversal's four images, as the middles of its tiles at level 3.
fn least_image(curve: &Curve) -> Vec<[i128; 2]> {
    let grid = curve.grid(3).unwrap();
    let middle = |index| {
        grid.tile(index)
            .vertices(curve)
            .unwrap()
            .iter()
            .fold([0, 0], |[x, y], corner| [x + corner[0], y + corner[1]])
    };
    let path: Vec<_> = (0..64).map(middle).collect();
    let flipped: Vec<_> = path.iter().map(|&[x, y]| [-y, -x]).collect();
    let images =
        [path, flipped].map(|image| image.iter().copied().rev().collect::<Vec<_>>().min(image));
    images.into_iter().min().unwrap()
}

/// How many random cases a test tries, times the environment's `CENSUS`.
fn sample_size(usual: usize) -> usize {
    usual * std::env::var("CENSUS").map_or(1, |factor| factor.parse().unwrap())
}

#[test]
fn the_search_of_a_triangle_agrees_with_brute_force() {
    for tiling in TRIANGLES {
        assert_eq!(tiling.definition_count(), 6144);
        let curves = (1..=6144).map(|number| tiling.numbered(number).curve());
        let (images, found): (Vec<_>, Vec<_>) =
            curves.map(|curve| (least_image(&curve), checked(&curve))).unzip();
        for chosen in 0..1 << Property::ALL.len() {
            let wanted = Vec::from_iter(
                Property::ALL.into_iter().filter(|&own| (chosen >> own as usize) & 1 == 1),
            );
            let passing =
                (0..6144).filter(|&place| wanted.iter().all(|&own| found[place][own as usize]));
            let expected = BTreeSet::from_iter(passing.map(|place| &images[place]));
            let mut classes = Vec::from_iter(
                listed(tiling, &wanted).into_iter().map(|number| &images[number as usize - 1]),
            );
            classes.sort();
            assert!(classes.iter().eq(&expected), "{tiling:?} {wanted:?}");
        }
    }
}

#[test]
fn the_paper_s_impossibilities_hold() {
    let [freudenthal, _, _, maehara] = SimplexTiling::ALL;
    assert!(listed(freudenthal, &[Symmetric]).is_empty());
    assert!(listed(freudenthal, &[FaceContinuous]).is_empty());
    assert!(listed(maehara, &[FaceContinuous]).is_empty());
}

#[test]
fn the_named_traversals_are_found() {
    for (tiling, wanted, names) in [
        (0, &[SemiFaceContinuous][..], &["freudenthal-1", "freudenthal-2"][..]),
        (0, &[OrderPreserving], &["hill-z"]),
        (1, &[FaceContinuous, Symmetric], &["polya"]),
        (3, &[SemiFaceContinuous, Symmetric], &["maehara"]),
        (3, &[Palindromic], &["palindromic-tetrahedral"]),
    ] {
        let tiling = SimplexTiling::ALL[tiling];
        let found: Vec<_> =
            listed(tiling, wanted).into_iter().map(|number| tiling.numbered(number)).collect();
        for name in names {
            let named = Blueprint::of(&Curve::named(name, tiling.dim).unwrap()).unwrap();
            let images = Pose::ALL.map(|pose| named.image(&pose.transform(tiling.dim)));
            // A symmetric traversal is listed with its children forwards.
            let back = Pose::ALL[3].transform(tiling.dim);
            let forwards = |own: &Transform| if own.reversed { own.compose(&back) } else { *own };
            let is_alike = |image: &Blueprint, other: &Blueprint| {
                image == other
                    || (wanted.contains(&Symmetric)
                        && image.order == other.order
                        && image
                            .transforms
                            .iter()
                            .map(forwards)
                            .eq(other.transforms.iter().copied()))
            };
            assert!(
                images.iter().any(|image| found.iter().any(|other| is_alike(image, other))),
                "{name}"
            );
        }
    }
    let first = Census::take(TETRAHEDRA[0], &[], |_| {}).numbers_from(0).next().unwrap();
    assert_eq!(
        Blueprint::of(&Curve::named("hill-z", 3).unwrap()),
        Some(TETRAHEDRA[0].numbered(first))
    );
}

#[test]
fn what_is_listed_for_a_tetrahedron_passes_check() {
    let mut random = fastrand::Rng::with_seed(1);
    for tiling in TETRAHEDRA {
        for property in [SemiFaceContinuous, Symmetric, Palindromic] {
            let mut numbers = listed(tiling, &[property]);
            random.shuffle(&mut numbers);
            for number in numbers.into_iter().take(sample_size(12)) {
                assert!(checked(&tiling.numbered(number).curve())[property as usize], "{number}");
            }
        }
    }
}

/// Random definitions nearly all fail at once. These get as far as the search lets them.
#[test]
fn what_is_pruned_for_a_tetrahedron_fails_check() {
    let mut random = fastrand::Rng::with_seed(2);
    for tiling in TETRAHEDRA {
        for property in [Continuous, SemiFaceContinuous, Palindromic] {
            let mut search = Search::new(tiling, &[property]);
            for _ in 0..sample_size(25) {
                let tries =
                    (0..random.usize(1..300)).map(|_| longest_start(&mut search, &mut random));
                let (order, mut poses) = tries.max_by_key(|(_, poses)| poses.len()).unwrap();
                let is_admitted = poses.len() == order.len();
                poses.resize_with(order.len(), || Pose::ALL[random.usize(..4)]);
                let blueprint = tiling.blueprint(&order, &poses);
                assert_eq!(
                    checked(&blueprint.curve())[property as usize],
                    is_admitted,
                    "{blueprint:?}"
                );
            }
        }
    }
}

/// A random order, with random poses until the search admits no further one.
fn longest_start(search: &mut Search, random: &mut fastrand::Rng) -> (Vec<usize>, Vec<Pose>) {
    let order = search.tiling.order(random.u32(..search.tiling.order_count()));
    let mut poses = Vec::new();
    while poses.len() < order.len() {
        let admitted = Pose::ALL
            .into_iter()
            .filter(|&pose| search.admits_start(&order, &[&poses[..], &[pose]].concat()));
        let Some(pose) = random.choice(Vec::from_iter(admitted)) else { break };
        poses.push(pose);
    }
    (order, poses)
}

#[test]
fn the_count_of_all_traversals_is_burnside_s() {
    // Of 8! orders 8·6·4·2 are symmetric, each with 2⁴ symmetric traversals of 2⁸ definitions.
    let symmetric = 384 * 16;
    for tiling in TETRAHEDRA {
        let mut all = Census::take(tiling, &[], |_| {});
        assert_eq!(all.count(), (tiling.definition_count() - symmetric * 256) / 4 + symmetric / 2);
        assert_eq!(listed(tiling, &[Symmetric]).len() as u32, symmetric / 2);
        let last = all.count() - 1;
        assert_eq!((all.numbers_from(last).count(), all.numbers_from(last + 1).count()), (1, 0));
    }
}

#[test]
fn rankings_put_the_known_values_first() {
    let best = |tiling, criterion: Criterion| {
        criterion.rank(tiling, &listed(tiling, &[criterion.finite_if()]), |_| {}).unwrap()[0]
    };
    assert_eq!(TRIANGLES.map(|tiling| best(tiling, Criterion::Pieces).upper), [4.0, 1.0]);
    let polya = best(TRIANGLES[1], Criterion::Locality(Measure::Euclidean));
    assert!(polya.lower <= 4.0 && (4.0..4.01).contains(&polya.upper));
}
