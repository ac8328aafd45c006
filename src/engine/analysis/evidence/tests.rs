use std::ops::ControlFlow;

use super::*;
use crate::engine::analysis::{Locality, Measure, shown_ratio};
use crate::engine::catalog::listed;
use crate::engine::traversal::Curve;

/// The tolerance to which the viewer measures.
const TOLERANCE: f64 = 0.001;

/// A curve with its bounds, and its rows as they reach the viewer.
struct Measured {
    title: &'static str,
    curve: Curve,
    locality: Locality,
    rows: Vec<Row>,
}

fn measured(title: &'static str, dim: usize, tolerance: f64) -> Measured {
    let curve = Curve::named(title, dim).unwrap();
    let locality = curve.measure(tolerance, |_| ControlFlow::Continue(())).unwrap();
    let json = serde_json::to_string(&locality.rows_to_draw(&curve)).unwrap();
    Measured { title, curve, locality, rows: serde_json::from_str(&json).unwrap() }
}

fn of_measure(curves: &[&Measured], number: usize) -> Evidence {
    let findings: Vec<_> = curves.iter().map(|curve| (curve.title, &curve.rows[number])).collect();
    evidence(&findings).unwrap()
}

/// The ratio of a section, worked out from its cells alone.
fn ratio(curve: &Curve, measure: Measure, (level, [first, last]): (u32, [u128; 2])) -> f64 {
    let grid = curve.grid(level).unwrap();
    let indices: Vec<_> =
        if measure == Measure::Box { (first..=last).collect() } else { vec![first, last] };
    let cells: Vec<_> = indices.into_iter().map(|index| grid.point(index).unwrap()).collect();
    let sides = (0..curve.dim()).map(|axis| {
        let along = cells.iter().map(|cell| cell[axis]);
        (along.clone().max().unwrap() - along.min().unwrap() + 1) as f64
    });
    let dim = curve.dim() as i32;
    let size = match measure {
        Measure::Maximum => sides.fold(0.0, f64::max).powi(dim),
        Measure::Euclidean => sides.map(|side| side * side).sum::<f64>().sqrt().powi(dim),
        Measure::Manhattan => sides.sum::<f64>().powi(dim),
        Measure::Box => sides.product(),
    };
    size / (last - first + 1) as f64
}

/// How the evidence for a pair of curves turned out.
#[derive(Debug, Default, PartialEq)]
struct Tally {
    in_order: usize,
    too_close: usize,
    tied: usize,
}

/// Checks the evidence for one measure of two cube curves against their bounds, and counts it.
fn check_pair(pair: [&Measured; 2], number: usize, tally: &mut Tally) {
    let Evidence { sections, is_measurable, caption } = of_measure(&pair, number);
    assert!(is_measurable && pair.iter().all(|curve| caption.contains(curve.title)), "{caption}");
    let bounds = pair.map(|curve| curve.locality.all()[number]);
    let ratios = [0, 1]
        .map(|place| ratio(&pair[place].curve, Measure::ALL[number], sections[place].unwrap()));
    for (ratio, bounds) in ratios.iter().zip(bounds).filter(|(_, bounds)| bounds.lower.is_finite())
    {
        assert!((0.9 * bounds.lower..=bounds.upper).contains(ratio), "{ratio}: {caption}");
        assert!(caption.contains("only approaches"), "{caption}");
    }
    let order = [[0, 1], [1, 0]].into_iter().find(|&[a, b]| bounds[a].upper < bounds[b].lower);
    let Some([better, worse]) = order else {
        assert!(caption.contains("cannot tell them apart"), "{caption}");
        tally.tied += 1;
        return;
    };
    assert!(caption.starts_with(&format!("{} is better", pair[better].title)), "{caption}");
    if caption.contains("too close") {
        tally.too_close += 1;
    } else {
        assert!(shown_ratio(ratios[better]) < shown_ratio(ratios[worse]), "{ratios:?}: {caption}");
        assert_eq!(caption.contains("No section of"), {
            ratios[worse].min(shown_ratio(ratios[worse])) > bounds[better].upper
        });
        tally.in_order += 1;
    }
}

fn check_all_pairs(curves: &[Measured]) -> Tally {
    let mut tally = Tally::default();
    for (place, a) in curves.iter().enumerate() {
        for b in &curves[..place] {
            for number in 0..MEASURES.len() {
                check_pair([a, b], number, &mut tally);
            }
        }
    }
    tally
}

#[test]
fn every_pair_of_flat_cube_curves_is_drawn_in_the_order_of_its_measures() {
    let cubes = listed().filter(|entry| entry.curve(2).is_ok_and(|curve| curve.is_cube()));
    let curves: Vec<_> = cubes.map(|entry| measured(entry.title(), 2, TOLERANCE)).collect();
    let tally = check_all_pairs(&curves);
    assert!(tally.in_order > 0 && tally.tied > 0 && tally.too_close == 0, "{tally:?}");
}

#[test]
fn solid_curves_with_close_measures_are_drawn_in_their_order() {
    let names = ["Butz", "Beta", "Peano", "Neptunus", "Iupiter", "Z"];
    let tally = check_all_pairs(&names.map(|name| measured(name, 3, TOLERANCE)));
    assert!(tally.in_order > 0 && tally.tied > 0 && tally.too_close == 0, "{tally:?}");
}

#[test]
fn curves_of_four_dimensions_are_drawn_in_the_order_of_their_measures() {
    let tally = check_all_pairs(&["Butz", "Beta", "Z"].map(|name| measured(name, 4, 0.02)));
    assert!(tally.in_order > 0 && tally.too_close == 0, "{tally:?}");
}

#[test]
fn measures_that_differ_by_less_than_is_shown_are_explained() {
    let [a, mut b] = ["Butz", "Harmonious"].map(|name| measured(name, 2, 1e-6));
    b.rows[3].rating.as_mut().unwrap().bounds = Some([2.40002, 2.40003]);
    let caption = of_measure(&[&a, &b], 3).caption;
    assert!(caption.starts_with("Butz is better") && caption.contains("too close"), "{caption}");
    assert!(caption.contains("that of Harmonious is 2.40002 to"), "{caption}");
}

#[test]
fn a_simplex_curve_gets_a_short_section_and_no_ratio() {
    let [polya, butz, hill] = ["Pólya", "Butz", "Hill-Z"].map(|name| measured(name, 2, TOLERANCE));
    for curves in [&[&polya][..], &[&butz, &polya], &[&polya, &hill], &[&hill]] {
        let Evidence { sections, is_measurable, caption } = of_measure(curves, 1);
        assert!(!is_measurable && caption.ends_with("only for cubes."), "{caption}");
        assert_eq!(caption.starts_with("Pólya is better"), curves.len() == 2, "{caption}");
        for (_, [first, last]) in sections.into_iter().map(Option::unwrap) {
            assert!(last - first < 100, "{caption}");
        }
    }
}

#[test]
fn a_measure_that_is_still_running_has_no_evidence() {
    let butz = measured("Butz", 2, 0.1);
    assert_eq!(evidence(&[("Butz", &butz.rows[0]), ("Butz", &butz.locality.rows()[0])]), None);
}

#[test]
fn a_property_is_captioned_for_each_curve() {
    let of = |titles: &[&str], name: &str| {
        let row = |title: &&str| {
            let rows = Curve::named(title, 2).unwrap().check().unwrap().rows();
            rows.into_iter().find(|row| row.name == name).unwrap()
        };
        let rows: Vec<_> = titles.iter().map(row).collect();
        evidence(&titles.iter().copied().zip(&rows).collect::<Vec<_>>())
    };
    assert_eq!(of(&["Butz", "Peano"], "Continuous"), None);
    let second_only = of(&["Peano", "Z"], "Continuous").unwrap();
    assert_eq!(second_only.sections, [None, Some((2, [7, 8]))]);
    assert_eq!(
        second_only.caption,
        "Peano is continuous. Z is not continuous: two consecutive tiles do not touch. \
         The picture shows this with cells 7 and 8 of Z at level 2."
    );
    for (titles, name, start) in [
        (&["Z", "U"][..], "Continuous", "Neither Z nor U is continuous: in each, two consecutive"),
        (&["Butz", "Z"], "Pieces", "The most pieces in a section of Butz: 1, proved. The most"),
        (&["Butz", "Pólya"], "Dominance", "Butz lacks dominance: a cell comes before"),
        (&["Meurthe"], "Self-similar square", "Meurthe has no self-similar square: child"),
    ] {
        let caption = of(titles, name).unwrap().caption;
        assert!(caption.starts_with(start), "{caption}");
    }
}
