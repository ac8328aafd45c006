use proptest::prelude::*;

use super::*;
use crate::engine::traversal::Budget;

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: prop::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}

fn named(name: &str, dim: usize) -> Blueprint {
    Blueprint::of(&Curve::named(name, dim).unwrap()).unwrap()
}

fn mended(blueprint: &Blueprint) -> Option<Blueprint> {
    match blueprint.mended(&mut Budget::new(u64::MAX)) {
        Mending::Mended(mended) => Some(mended),
        Mending::Impossible => None,
        Mending::GaveUp => unreachable!("the budget has no end"),
    }
}

/// A strategy for a continuous curve, paired with a copy in which up to three children have random
/// transforms.
fn spoilt() -> impl Strategy<Value = (Blueprint, Blueprint)> {
    let curves = [
        ("butz", 2),
        ("peano", 2),
        ("meander", 2),
        ("beta", 3),
        ("base-camp", 3),
        ("coil", 3),
        ("alfa", 4),
    ];
    let turns = prop::collection::vec(any::<(usize, usize)>(), 0..4);
    (prop::sample::select(curves.to_vec()), turns).prop_map(|((name, dim), turns)| {
        let whole = named(name, dim);
        let all = Transform::all(dim);
        let turn = |so_far: Blueprint, (child, way): (usize, usize)| {
            so_far.with_transform(child % so_far.child_count(), all[way % all.len()])
        };
        (whole.clone(), turns.into_iter().fold(whole, turn))
    })
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn no_join_is_broken_exactly_if_check_finds_the_curve_continuous((_, blueprint) in spoilt()) {
        let is_continuous = blueprint.curve().check().unwrap().continuous.holds;
        prop_assert_eq!(is_continuous, Some(blueprint.broken_joins().is_empty()));
    }

    #[test]
    fn mending_costs_no_more_than_spoiling_did((whole, blueprint) in spoilt()) {
        let mended = mended(&blueprint).unwrap();
        prop_assert!(mended.broken_joins().is_empty());
        prop_assert!(blueprint.changes_to(&mended) <= blueprint.changes_to(&whole));
    }
}

#[test]
fn mending_agrees_with_trying_every_curve() {
    let all = Transform::all(2);
    for order in [[0, 1, 3, 2], [0, 1, 2, 3], [0, 3, 1, 2]] {
        let rows = Blueprint::in_rows(2, 2);
        let start = Blueprint { order: order.map(|cell| rows.order[cell].clone()).into(), ..rows };
        let every = (0..1 << 16).map(|code: usize| Blueprint {
            transforms: (0..4).map(|child| all[(code >> (4 * child)) & 15]).collect(),
            ..start.clone()
        });
        let fewest = every
            .filter(|other| other.broken_joins().is_empty())
            .map(|other| start.changes_to(&other))
            .min();
        assert_eq!(mended(&start).map(|mended| start.changes_to(&mended)), fewest, "{order:?}");
    }
}

#[test]
fn mending_gives_up_when_the_budget_runs_out() {
    assert!(matches!(Blueprint::in_rows(4, 2).mended(&mut Budget::new(1000)), Mending::GaveUp));
}

#[test]
fn mending_a_triangle_changes_as_few_children_as_any_continuous_curve_does() {
    for tiling in &SimplexTiling::ALL[..2] {
        let all: Vec<_> =
            (1..=tiling.definition_count()).map(|number| tiling.numbered(number)).collect();
        let mut mendable = 0;
        for of_one_order in all.chunks(256) {
            let continuous: Vec<_> =
                of_one_order.iter().filter(|own| own.broken_joins().is_empty()).collect();
            mendable += usize::from(!continuous.is_empty());
            for start in of_one_order.iter().step_by(7) {
                let fewest = continuous.iter().map(|own| start.changes_to(own)).min();
                let found = mended(start);
                assert_eq!(found.as_ref().map(|own| start.changes_to(own)), fewest);
                assert!(found.is_none_or(|own| continuous.contains(&&own)));
            }
        }
        assert!((1..24).contains(&mendable));
    }
}

#[test]
fn a_numbered_traversal_has_its_blueprint_and_its_name() {
    let mut random = fastrand::Rng::with_seed(1);
    for tiling in SimplexTiling::ALL {
        let last = tiling.definition_count();
        let name = |number: u64| format!("{}-{}d-{number}", tiling.scheme.word(), tiling.dim);
        for number in [1, last, random.u32(1..last), random.u32(1..last)] {
            assert_eq!(named(&name(number.into()), tiling.dim), tiling.numbered(number));
        }
        assert!(
            [0, u64::from(last) + 1]
                .iter()
                .all(|&number| Curve::named(&name(number), tiling.dim).is_err())
        );
    }
}
