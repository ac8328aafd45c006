use proptest::prelude::*;

use super::*;
use crate::engine::traversal::{Budget, Curve, Direction, START_RULE, similarity};

fn count(properties: &[Property], gates: Option<[Gate; 2]>) -> u32 {
    Atlas::get().matches(&Filter { properties: properties.into(), gates }).count()
}

/// A strategy for atlas numbers. It draws evenly from the classes and from the kinds of gate, since
/// uniform numbers would never meet the rare gates.
fn numbers() -> impl Strategy<Value = u32> {
    let starts = &Atlas::get().starts;
    let of_gates = |pair| Atlas::get().matches(&Filter { gates: Some(pair), ..Filter::default() });
    let of_face_continuous =
        Atlas::get().matches(&Filter { properties: vec![Property::FaceContinuous], gates: None });
    let mut pools: Vec<_> =
        GATE_PAIRS.map(of_gates).into_iter().filter(|pool| pool.count() > 0).collect();
    pools.push(of_face_continuous);
    let pools = std::rc::Rc::new(pools);
    prop_oneof![
        (0..starts.len() - 1).prop_flat_map(move |index| starts[index]..starts[index + 1]),
        (0..starts.len() - 1)
            .prop_flat_map(move |index| starts[index]..starts[index + 1].min(starts[index] + 20)),
        (0..pools.len(), any::<u32>())
            .prop_map(move |(pool, index)| pools[pool].at(index % pools[pool].count())),
    ]
}

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: prop::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}

#[test]
fn the_counts_are_haverkorts() {
    assert_eq!(Atlas::get().count(), 10_694_807);
    assert_eq!(count(&[Property::FaceContinuous, Property::OrderPreserving], None), 920);
    let by_gates = GATE_PAIRS.map(|pair| count(&[], Some(pair)));
    assert_eq!(by_gates.iter().sum::<u32>(), 10_694_807);
    assert_eq!(by_gates[5], 1);
}

#[test]
fn the_hyperorthogonal_well_folded_curves_are_alfa_and_beta() {
    let filter =
        Filter { properties: vec![Property::Hyperorthogonal, Property::WellFolded], gates: None };
    let named = ["alfa", "beta"].map(|name| {
        Atlas::find(&Blueprint::of(&Curve::named(name, DIM).unwrap()).unwrap()).unwrap().0
    });
    assert_eq!(Atlas::get().matches(&filter).numbers().collect::<Vec<_>>(), named);
}

#[test]
fn every_curve_of_a_symmetric_class_gives_its_rank_back() {
    let class = Atlas::get().classes.iter().find(|class| class.symmetric_count() > 1).unwrap();
    for rank in 0..class.count() {
        assert_eq!(class.rank(&class.blueprint(rank).transforms), Some(rank));
    }
}

#[test]
fn the_filters_agree_with_check() {
    let lists = Property::ALL.map(|property| {
        Atlas::get()
            .matches(&Filter { properties: vec![property], gates: None })
            .numbers()
            .collect::<Vec<_>>()
    });
    let of_a_list = (0..lists.len(), any::<usize>())
        .prop_map(|(list, index)| lists[list][index % lists[list].len()]);
    proptest!(config(120), |(number in prop_oneof![numbers(), of_a_list])| {
        let found = Atlas::get().blueprint(number).unwrap().curve().check().unwrap();
        prop_assert_eq!(found.continuous.holds, Some(true));
        let checked = [found.face_continuous, found.order_preserving, found.symmetric, found.well_folded, found.hyperorthogonal];
        let listed = lists.each_ref().map(|list| Some(list.binary_search(&number).is_ok()));
        prop_assert_eq!(checked.map(|finding| finding.holds), listed);
    });
}

/// The digits of the children in which the definitions of two curves differ.
fn differing_columns(a: &Blueprint, b: &Blueprint) -> Vec<usize> {
    let column = |of: &Blueprint, child: usize| (of.order[child].clone(), of.transforms[child]);
    (0..OCTANTS).filter(|&child| column(a, child) != column(b, child)).collect()
}

#[test]
fn a_neighbour_names_the_child_that_differs_in_its_own_definition() {
    let path =
        |blueprint: &Blueprint| blueprint.curve().grid(3).unwrap().path().collect::<Vec<_>>();
    let mut others = [0, 0];
    for number in (1..=Atlas::get().count()).step_by(150_001).chain([1_521_821]) {
        let own = Atlas::get().blueprint(number).unwrap();
        for neighbour in Atlas::neighbours(&own) {
            let listed = Atlas::get().blueprint(neighbour.number).unwrap();
            let words = neighbour.change_in_words();
            let columns = differing_columns(&own, &listed);
            assert_eq!(neighbour.is_in_place(), columns.len() == 1, "{number}: {words}");
            assert_eq!(words == format!("Child {} turned", columns[0] + 1), columns.len() == 1);

            let image = own.image(&neighbour.symmetry);
            if neighbour.is_rewritten {
                let turns = image.fitting_transforms(neighbour.child).into_iter();
                let mut turned = turns.map(|turn| image.with_transform(neighbour.child, turn));
                assert!(turned.any(|turned| path(&turned) == path(&listed)), "{number}: {words}");
                assert!(listed.transforms.iter().all(|transform| !transform.reversed));
            } else {
                assert_eq!(differing_columns(&image, &listed), [neighbour.child]);
            }
            others[usize::from(neighbour.is_rewritten)] += usize::from(!neighbour.is_in_place());
        }
    }
    assert!(!others.contains(&0), "the sample lacks a moved or a rewritten curve: {others:?}");
}

#[test]
fn a_neighbour_that_is_listed_from_its_other_end_names_the_child_there() {
    let neighbours = Atlas::neighbours(&Atlas::get().blueprint(1_521_821).unwrap());
    let words: Vec<_> = neighbours.iter().map(Neighbour::change_in_words).collect();
    assert!(words.contains(&"Child 8 turned".into()) && !words.contains(&"Child 1 turned".into()));
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn every_image_and_reversal_gives_the_number_back(number in numbers()) {
        let blueprint = Atlas::get().blueprint(number).unwrap();
        for symmetry in Transform::all(DIM) {
            let image = blueprint.image(&symmetry);
            let (found, way_there) = Atlas::find(&image).unwrap();
            prop_assert_eq!(found, number);
            prop_assert_eq!(&blueprint.image(&way_there).order, &image.order);
        }
    }

    #[test]
    fn one_changed_child_gives_another_number_exactly_if_it_gives_another_curve(number in numbers(), child in 0..OCTANTS) {
        let blueprint = Atlas::get().blueprint(number).unwrap();
        let curve = blueprint.curve();
        for transform in blueprint.fitting_transforms(child) {
            let changed = blueprint.with_transform(child, transform);
            let other = changed.curve();
            let is_alike = [Direction::Forwards, Direction::Backwards].into_iter().any(|direction| {
                let budget = &mut Budget::new(u64::MAX);
                similarity((&curve, START_RULE), (&other, START_RULE), direction, budget).unwrap().is_some()
            });
            prop_assert_eq!(Atlas::find(&changed).unwrap().0 == number, is_alike);
        }
    }
}
