//! The way back from a point to its times, and the most visits to one point.

use proptest::prelude::*;
use wellfolded::{Curve, ErrorKind, Rational};

use crate::support::*;

fn exact(text: &str) -> Vec<Rational> {
    text.split(' ').map(|fraction| fraction.parse().unwrap()).collect()
}

fn times(curve: &Curve, point: &str) -> String {
    curve
        .visits(&exact(point))
        .unwrap()
        .iter()
        .map(Rational::to_string)
        .collect::<Vec<_>>()
        .join(" ")
}

fn ratio(numerator: i128, denominator: i128) -> Rational {
    Rational::new(numerator.into(), denominator.into())
}

/// Both limits at `time`, or `None` if it is too long a fraction for `at`.
fn limits(curve: &Curve, time: &Rational) -> Option<[Vec<Rational>; 2]> {
    let (numerator, denominator) = (time.numer().try_into().ok()?, time.denom().try_into().ok()?);
    Some([curve.before(numerator, denominator).unwrap(), curve.at(numerator, denominator).unwrap()])
}

#[case]
fn the_reference_points_have_their_times() {
    let [hilbert, z] = ["hilbert", "z"].map(|name| curve(name, 2));
    assert_eq!(times(&hilbert, "1/2 1/2"), "1/6 1/2 5/6");
    assert_eq!(times(&hilbert, "1/4 1/2"), "5/48 7/48 41/48 43/48");
    assert_eq!(times(&hilbert, "1/2 1/4"), "3/16 13/48 23/48");
    assert_eq!(times(&hilbert, "2/5 1/5"), "1/5");
    assert_eq!(times(&hilbert, "0 0"), "0");
    assert_eq!(times(&z, "1/2 1/2"), "1/4 5/12 7/12 3/4");
    assert_eq!(times(&z, "1 1"), "1");
}

fn every_time_is_found_and_maps_back(subject: &Subject, runner: &mut Runner) -> Verdict {
    let curve = &subject.curve;
    let denominators = prop::sample::select(vec![1_u128, 3, 5, 7, 12, 16, 27, 48, 80, 256, 324]);
    runner.for_all(6, (denominators, any::<u16>()), |(denominator, number)| {
        let time = ratio((u128::from(number) % (denominator + 1)) as i128, denominator as i128);
        for point in limits(curve, &time).unwrap() {
            let times = curve.visits(&point).unwrap();
            prop_assert!(times.contains(&time), "{subject} misses {time}");
            prop_assert!(times.is_sorted_by(|a, b| a < b));
            for both in times.iter().take(20).filter_map(|other| limits(curve, other)) {
                prop_assert!(both.contains(&point), "{subject} at {}", written(&point));
            }
        }
        Ok(())
    })
}

#[case]
fn every_time_is_among_those_of_its_point_and_they_all_map_back() {
    for_curves(
        &[built_ins(1..=4), powers(&["butz", "meander"], 2)].concat(),
        every_time_is_found_and_maps_back,
    );
    for_random_curves(20, every_time_is_found_and_maps_back);
}

/// Whether the tile with this index holds one of `times`, at its ends included.
fn holds_a_time(index: u128, last: u128, times: &[Rational]) -> bool {
    let [start, end] = [index, index + 1].map(|bound| ratio(bound as i128, last as i128 + 1));
    times.iter().any(|time| (&start..=&end).contains(&time))
}

#[case]
fn every_tile_at_a_vertex_holds_one_of_its_times() {
    for_curves(&built_ins_except(&["sub8"], 2..=4), |subject, runner| {
        let curve = &subject.curve;
        let level = level_within(curve, 5000);
        let grid = curve.grid(level).unwrap();
        let last = grid.last_index();
        let tiles: Vec<_> = (0..=last).map(|index| grid.vertices(index).unwrap()).collect();
        runner.for_all(5, (0..tiles.len(), any::<prop::sample::Index>()), |(tile, corner)| {
            let vertex = corner.get(&tiles[tile]);
            let point: Vec<_> =
                vertex.iter().map(|&value| ratio(value, side(curve, level).into())).collect();
            let times = curve.visits(&point).unwrap();
            let touching: Vec<_> =
                (0..=last).filter(|&index| tiles[index as usize].contains(vertex)).collect();
            prop_assert!(
                touching.iter().all(|&index| holds_a_time(index, last, &times)),
                "{subject}"
            );
            let is_in_one = |time| touching.iter().any(|&index| holds_a_time(index, last, time));
            prop_assert!(times.chunks(1).all(is_in_one), "{subject}");
            Ok(())
        })
    });
}

#[case]
fn every_cell_of_a_deep_level_that_touches_a_point_holds_one_of_its_times() {
    for_curves(&cubes(2..=4), |subject, runner| {
        let curve = &subject.curve;
        let level = 12;
        let (grid, side) = (curve.grid(level).unwrap(), side(curve, level));
        runner.for_all(5, prop::collection::vec(0..=36_u64, curve.dim()), |numerators| {
            let point: Vec<_> = numerators.iter().map(|&value| ratio(value.into(), 36)).collect();
            let times = curve.visits(&point).unwrap();
            for corner in 0..1 << curve.dim() {
                let touching = |(axis, value): (usize, &u64)| {
                    ((value * side).saturating_sub((corner >> axis) & 1) / 36).min(side - 1)
                };
                let cell: Vec<_> = numerators.iter().enumerate().map(touching).collect();
                prop_assert!(holds_a_time(grid.index(&cell).unwrap(), grid.last_index(), &times));
            }
            Ok(())
        })
    });
}

#[case]
fn simplices_have_the_times_of_their_tables_and_are_found_in_high_dimensions() {
    for name in ["hill-z", "maehara", "maehara-reflected"] {
        let named = curve(name, 4);
        for point in ["1/2 1/2 1/2 1/2", "3/4 1/2 1/2 1/4", "7/8 5/8 3/8 1/8", "1 2/3 1/3 0"] {
            assert_eq!(times(&named, point), times(&typed(&named), point), "{name} at {point}");
        }
    }
    let hill_z = curve("hill-z", 40);
    assert_eq!(times(&hill_z, &["1"; 40].join(" ")), "1");
    let inner: Vec<_> = (1..=40).rev().map(|n| ratio(n, 127)).collect();
    assert_eq!(hill_z.visits(&inner).unwrap().len(), 1);
}

#[case]
fn a_point_without_a_printable_answer_is_refused() {
    let hilbert = curve("hilbert", 2);
    assert_refused(hilbert.visits(&exact("1/2 3/2")), "(1/2, 3/2) is outside the curve's shape");
    assert_refused(hilbert.visits(&exact("-1/9 0")), "outside");
    assert_refused(curve("hill-z", 2).visits(&exact("1/4 1/2")), "outside");
    assert_refused(hilbert.visits(&exact("1/2")), "expected 2, found 1");
    assert_refused(hilbert.visits(&exact("123456789/1000000000 0")), "5,000 levels");
    for name in ["butz", "maehara"] {
        let crowded: Vec<_> = (1..=40)
            .rev()
            .map(|n| if name == "butz" { ratio(1, 2) } else { ratio(n, 64) })
            .collect();
        assert_eq!(curve(name, 40).visits(&crowded).unwrap_err().kind(), ErrorKind::Limit);
    }
}

#[case]
fn the_most_visits_are_the_published_numbers_and_have_a_witness() {
    for (name, most) in
        [("hilbert", 4), ("z", 4), ("peano", 4), ("beta-omega", 4), ("ar2w2", 3), ("kochel", 3)]
    {
        let curve = curve(name, 2);
        let found = curve.check().unwrap().visits;
        assert_eq!((found.most, found.proved), (Some(most), true), "{name}");
        assert_eq!(curve.visits(&found.point).unwrap(), found.times);
        assert_eq!(found.times.len(), most);
    }
    let triangle = curve("polya", 2).check().unwrap().visits;
    assert!(!triangle.proved && triangle.to_string().starts_with("at least 4:"), "{triangle}");
}

#[case]
fn no_vertex_has_more_visits_than_a_proved_number() {
    for_random_curves(12, |subject, runner| {
        let curve = &subject.curve;
        let found = curve.check().unwrap().visits;
        let side = side(curve, 4);
        runner.for_all(30, prop::collection::vec(0..=side, curve.dim()), |vertex| {
            let point: Vec<_> =
                vertex.iter().map(|&value| ratio(value.into(), side.into())).collect();
            prop_assert!(
                !found.proved || Some(curve.visits(&point).unwrap().len()) <= found.most,
                "{subject}"
            );
            Ok(())
        })
    });
}
