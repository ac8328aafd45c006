//! `check` and `measure`, against the paper's claims, published values and brute force.

use std::ops::ControlFlow;

use wellfolded::{Bounds, Curve, Family, Finding, Locality, Properties};

use crate::support::*;

fn check(name: &str, dim: usize) -> Properties {
    curve(name, dim).check().unwrap()
}

fn measure(curve: &Curve) -> Locality {
    curve.measure(0.001, |_| ControlFlow::Continue(())).unwrap()
}

/// Asserts which of the built-in cube curves of a dimension are proved to have a property.
fn assert_only(dim: usize, property: fn(&Properties) -> &Finding, expected: &str) {
    let holders = cubes([dim]).into_iter().filter(|(name, curve)| {
        let found = curve.check().unwrap();
        assert!(property(&found).proved, "{name}");
        property(&found).holds == Some(true)
    });
    assert_eq!(holders.map(|(name, _)| name).collect::<Vec<_>>().join(" "), expected);
}

#[case]
fn the_papers_claims_hold_in_three_dimensions() {
    assert_only(
        3,
        |p| &p.continuous,
        "butz harmonious alfa beta base-camp peano coil half-coil meurthe",
    );
    assert_only(
        3,
        |p| &p.face_continuous,
        "butz harmonious alfa beta peano coil half-coil meurthe",
    );
    assert_only(
        3,
        |p| &p.well_folded,
        "butz harmonious alfa beta base-camp u gray double-gray inside-out",
    );
    assert_only(
        3,
        |p| &p.symmetric,
        "butz harmonious peano coil half-coil z u double-gray inside-out",
    );
    assert_only(
        3,
        |p| &p.straight_jumping,
        "butz harmonious alfa beta peano coil half-coil meurthe gray double-gray inside-out",
    );
    assert_only(3, |p| &p.palindromic, "peano coil double-gray inside-out");
    for dim in 3..=5 {
        let holders = family(Family::Hilbert)
            .filter(|name| check(name, dim).hyperorthogonal.holds == Some(true));
        assert_eq!(holders.collect::<Vec<_>>(), ["alfa", "beta"]);
    }
}

#[case]
fn sections_of_z_have_at_most_two_pieces() {
    for dim in 2..=4 {
        let found = check("z", dim);
        assert_eq!(
            (found.components.most, found.semi_face_continuous.holds),
            (Some(2), Some(true))
        );
        assert!(!found.semi_face_continuous.proved && found.semi_face_continuous.level >= Some(3));
    }
    assert_ne!(check("inside-out", 2).semi_face_continuous.holds, Some(true));
    assert_eq!(check("burstedde-holke", 2).semi_face_continuous.holds, Some(false));
}

#[case]
fn inside_out_jumps_although_level_two_does_not() {
    for dim in 2..=4 {
        assert!(
            path(&curve("inside-out", dim), 2)
                .windows(2)
                .all(|pair| distance(&pair[0], &pair[1]) == 1)
        );
        let jump = check("inside-out", dim).continuous.witness.unwrap();
        assert!(
            jump.level == 3
                && jump.indices[1] == jump.indices[0] + 1
                && distance(&jump.cells[0], &jump.cells[1]) > 1
        );
    }
}

#[case]
fn simplex_traversals_are_as_the_paper_says() {
    assert_eq!(check("maehara", 2).face_continuous.holds, Some(true));
    let solid = check("maehara", 3);
    assert_eq!(
        (solid.continuous.holds, solid.semi_face_continuous.holds, solid.components.most),
        (Some(false), Some(true), Some(2))
    );
    assert!((2..=4).all(|dim| check("hill-z", dim).continuous.holds == Some(false)));
    assert_eq!(check("palindromic-tetrahedral", 3).palindromic.holds, Some(true));
    assert_eq!(check("sub8", 3).continuous.holds, Some(false));
    let diagonal = check("ar2w2", 2);
    assert_eq!(
        (diagonal.continuous.holds, diagonal.face_continuous.holds),
        (Some(true), Some(false))
    );
}

#[case]
fn squares_are_self_similar_only_for_symmetric_curves() {
    assert_only(
        2,
        |p| &p.squared_self_similar,
        "butz harmonious alfa base-camp peano coil half-coil z u double-gray inside-out",
    );
}

#[case]
fn ends_and_facets_are_exact_and_need_no_name() {
    let typed = |name, dim| text(&curve(name, dim)).parse::<Curve>().unwrap().check().unwrap();
    let written = |found: Properties| {
        [found.entry, found.exit]
            .map(|point| point.iter().map(ToString::to_string).collect::<Vec<_>>().join(" "))
    };
    assert_eq!(written(typed("beta", 3)), ["-1/6 -1/6 -1/2", "-1/6 -1/2 1/6"]);
    assert_eq!(written(typed("base-camp", 4)), ["-1/2 -1/2 -1/2 -1/2", "-1/2 0 0 1/2"]);
    for dim in 3..=4 {
        assert_eq!(typed("harmonious", dim).facets.others, [1]);
        assert_eq!(typed("butz", dim).facets.others.len(), 2 * dim);
        assert!(
            family(Family::Ternary).all(|name| typed(name, dim).facets.following.len() == 2 * dim)
        );
    }
}

#[case]
fn answers_agree_with_brute_force_on_any_definition() {
    for (_, curve) in [random_curves(23, 40), cubes([2])].concat() {
        let (found, cells) = (curve.check().unwrap(), path(&curve, level_within(&curve, 3000)));
        type Test = fn(&[Cell]) -> bool;
        let tests: [(_, Test); 3] = [
            (found.continuous, |pair| {
                pair[0].iter().zip(&pair[1]).all(|(a, b)| a.abs_diff(*b) <= 1)
            }),
            (found.face_continuous, |pair| distance(&pair[0], &pair[1]) == 1),
            (found.straight_jumping, |pair| {
                pair[0].iter().zip(&pair[1]).filter(|(a, b)| a != b).count() == 1
            }),
        ];
        for (finding, is_fine) in tests {
            match finding.witness {
                None => assert!(
                    finding.holds == Some(true) && cells.windows(2).all(is_fine),
                    "{}",
                    text(&curve)
                ),
                Some(witness) => assert!(
                    witness.indices[1] == witness.indices[0] + 1 && !is_fine(&witness.cells),
                    "{}",
                    text(&curve)
                ),
            }
        }
    }
}

fn all(found: &Locality) -> [&Bounds; 4] {
    [&found.wl_inf, &found.wl_2, &found.wl_1, &found.wba]
}

#[case]
fn bounds_hold_the_published_values() {
    let exactly = |value: f64| (value, value);
    for (name, dim, expected) in [
        ("hilbert", 2, [6.0, 6.0, 9.0, 2.4].map(exactly)),
        ("peano", 2, [8.0, 8.0, 32.0 / 3.0, 2.0].map(exactly)),
        ("coil", 2, [20.0 / 3.0, 20.0 / 3.0, 32.0 / 3.0, 2.5].map(exactly)),
        ("butz", 3, [exactly(896.0 / 37.0), (26.23235, 26.23245), (98.2, 98.4), (3.1105, 3.1115)]),
        ("alfa", 3, [exactly(112.0 / 9.0), (22.7, 22.9), exactly(896.0 / 9.0), (3.1105, 3.1115)]),
    ] {
        for (bounds, (least, most)) in all(&measure(&curve(name, dim))).into_iter().zip(expected) {
            assert!(
                bounds.lower <= most
                    && least <= bounds.upper
                    && bounds.upper <= bounds.lower * 1.001,
                "{name}: {bounds:?}"
            );
        }
    }
}

#[case]
fn the_section_given_attains_the_lower_bound() {
    for (name, dim) in [("meurthe", 2), ("beta-omega", 2), ("polya", 2), ("beta", 3), ("prism", 3)]
    {
        let curve = curve(name, dim);
        let bounds = curve.measure(0.02, |_| ControlFlow::Continue(())).unwrap().wba;
        let section = bounds.section.unwrap();
        let (grid, [first, last]) = (curve.grid(section.level).unwrap(), section.indices);
        let vertices: Vec<_> =
            (first..=last).flat_map(|index| grid.vertices(index).unwrap()).collect();
        let side = |axis: usize| {
            (vertices.iter().map(|v| v[axis]).max().unwrap()
                - vertices.iter().map(|v| v[axis]).min().unwrap()) as f64
        };
        let volume =
            (last - first + 1) as f64 * if ["polya", "prism"].contains(&name) { 0.5 } else { 1.0 };
        assert!(
            ((0..dim).map(side).product::<f64>() / volume / bounds.lower - 1.0).abs() < 1e-9,
            "{name}"
        );
    }
}

#[case]
fn alfa_and_beta_keep_the_box_ratio_within_four_and_butz_does_not() {
    for name in ["alfa", "beta", "butz"] {
        let is_settled = |found: &Locality| found.wba.upper <= 4.0 || found.wba.lower > 4.0;
        let found = curve(name, 4)
            .measure(0.001, |so_far| {
                if is_settled(so_far) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            })
            .unwrap();
        assert!(
            is_settled(&found) && (found.wba.lower > 4.0) == (name == "butz"),
            "{name}: {:?}",
            found.wba
        );
    }
}

#[case]
fn jumps_make_every_measure_unbounded_and_stopping_keeps_valid_bounds() {
    assert!(
        all(&measure(&curve("inside-out", 2)))
            .iter()
            .all(|bounds| bounds.lower.is_infinite() && bounds.section.is_some())
    );
    let early = curve("peano", 3).measure(0.001, |_| ControlFlow::Break(())).unwrap();
    for (early, late) in all(&early).into_iter().zip(all(&measure(&curve("peano", 3)))) {
        assert!(early.lower <= late.lower && late.upper <= early.upper && early.upper.is_finite());
    }
}
