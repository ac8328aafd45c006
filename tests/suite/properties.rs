//! `check`, against the paper's claims and brute force.

use proptest::prelude::*;
use wellfolded::{Family, Finding, Properties, Witness};

use crate::support::*;

fn check(name: &str, dim: usize) -> Properties {
    curve(name, dim).check().unwrap()
}

/// The properties that `check` finds for a named curve.
struct Checked {
    name: String,
    found: Properties,
}

/// Checks the built-in cube curves of dimension `dim`, except those that the paper makes no claim
/// about.
fn checked_cubes(dim: usize) -> Vec<Checked> {
    let checked = |Subject { name, curve }| Checked { name, found: curve.check().unwrap() };
    let later = ["skilling", "neptunus", "luna", "iupiter", "spring"];
    cubes([dim]).into_iter().filter(|subject| !subject.is_one_of(&later)).map(checked).collect()
}

/// Returns the names of the curves that have a property, and asserts that every finding is proved.
fn holders(curves: &[Checked], property: fn(&Properties) -> &Finding) -> String {
    let mut names = Vec::new();
    for Checked { name, found } in curves {
        let finding = property(found);
        assert!(finding.proved, "{name}");
        if finding.holds == Some(true) {
            names.push(name.as_str());
        }
    }
    names.join(" ")
}

#[case]
fn the_papers_claims_hold_in_three_dimensions() {
    let cubes = checked_cubes(3);
    assert_eq!(
        holders(&cubes, |found| &found.continuous),
        "butz harmonious alfa beta base-camp peano coil half-coil meurthe",
    );
    assert_eq!(
        holders(&cubes, |found| &found.face_continuous),
        "butz harmonious alfa beta peano coil half-coil meurthe",
    );
    assert_eq!(
        holders(&cubes, |found| &found.well_folded),
        "butz harmonious alfa beta base-camp u gray double-gray inside-out",
    );
    assert_eq!(
        holders(&cubes, |found| &found.symmetric),
        "butz harmonious peano coil half-coil z u double-gray inside-out",
    );
    assert_eq!(
        holders(&cubes, |found| &found.straight_jumping),
        "butz harmonious alfa beta peano coil half-coil meurthe gray double-gray inside-out",
    );
    assert_eq!(holders(&cubes, |found| &found.palindromic), "peano coil double-gray inside-out");
}

#[case]
fn only_alfa_and_beta_are_hyperorthogonal() {
    for dim in 3..=5 {
        let names = family(Family::Hilbert)
            .filter(|name| check(name, dim).hyperorthogonal.holds == Some(true));
        assert_eq!(names.collect::<Vec<_>>(), ["alfa", "beta"]);
    }
}

#[case]
fn only_z_has_dominance() {
    for dim in 2..=3 {
        assert_eq!(holders(&checked_cubes(dim), |found| &found.dominance), "z");
    }
}

#[case]
fn order_preserving_curves_need_no_reversals_however_they_are_written() {
    assert_eq!(
        holders(&checked_cubes(3), |found| &found.order_preserving),
        "butz harmonious peano coil half-coil meurthe z u double-gray inside-out",
    );
}

fn is_one_step(witness: &Witness) -> bool {
    let [from, to] = witness.indices;
    to == from + 1
}

#[case]
fn inside_out_jumps_although_level_two_does_not() {
    for dim in 2..=4 {
        assert!(every_step(&path(&curve("inside-out", dim), 2), share_a_facet));
        let jump = check("inside-out", dim).continuous.witness.unwrap();
        let [from, to] = &jump.cells;
        assert_eq!(jump.level, 3);
        assert!(is_one_step(&jump));
        assert!(distance(from, to) > 1);
    }
}

#[case]
fn simplex_traversals_are_as_the_paper_says() {
    assert_eq!(check("maehara", 2).face_continuous.holds, Some(true));
    let solid = check("maehara", 3);
    assert_eq!(solid.continuous.holds, Some(false));
    assert_eq!(solid.semi_face_continuous.holds, Some(true));
    assert_eq!(solid.components.most, Some(2));
    assert!((2..=4).all(|dim| check("hill-z", dim).continuous.holds == Some(false)));
    assert_eq!(check("palindromic-tetrahedral", 3).palindromic.holds, Some(true));
    assert_eq!(check("sub8", 3).continuous.holds, Some(false));
    let diagonal = check("ar2w2", 2);
    assert_eq!(diagonal.continuous.holds, Some(true));
    assert_eq!(diagonal.face_continuous.holds, Some(false));
}

#[case]
fn squares_are_self_similar_only_for_symmetric_curves() {
    assert_eq!(
        holders(&checked_cubes(2), |found| &found.squared_self_similar),
        "butz harmonious alfa base-camp peano coil half-coil z u double-gray inside-out",
    );
}

#[case]
fn ends_and_facets_are_exact_and_need_no_name() {
    let check_typed = |name, dim| typed(&curve(name, dim)).check().unwrap();
    let ends = |found: Properties| [written(&found.entry), written(&found.exit)];
    assert_eq!(ends(check_typed("beta", 3)), ["-1/6 -1/6 -1/2", "-1/6 -1/2 1/6"]);
    assert_eq!(ends(check_typed("base-camp", 4)), ["-1/2 -1/2 -1/2 -1/2", "-1/2 0 0 1/2"]);
    for dim in 3..=4 {
        assert_eq!(check_typed("harmonious", dim).facets.others, [1]);
        assert_eq!(check_typed("butz", dim).facets.others.len(), 2 * dim);
        for name in family(Family::Ternary) {
            assert_eq!(check_typed(name, dim).facets.following.len(), 2 * dim, "{name}");
        }
    }
}

fn differ_on_one_axis(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).filter(|(a, b)| a != b).count() == 1
}

/// Checks a finding about steps. Its witness must be a step that fails `is_fine`. If it has none,
/// every step of `cells` must pass.
fn finding_is_borne_out(finding: &Finding, cells: &[Cell], is_fine: StepTest) -> Verdict {
    if let Some(witness) = &finding.witness {
        let [from, to] = &witness.cells;
        prop_assert!(is_one_step(witness), "{finding:?}");
        prop_assert!(!is_fine(from, to), "{finding:?}");
    } else {
        prop_assert_eq!(finding.holds, Some(true));
        prop_assert!(every_step(cells, is_fine), "{finding:?}");
    }
    Ok(())
}

fn no_cell_follows_a_higher_one(cells: &[Cell]) -> bool {
    let is_above = |a: &Cell, b: &Cell| a.iter().zip(b).all(|(a, b)| a >= b);
    (0..cells.len())
        .all(|later| !cells[..later].iter().any(|earlier| is_above(earlier, &cells[later])))
}

fn findings_are_borne_out(Subject { curve, .. }: &Subject, _: &mut Runner) -> Verdict {
    let found = curve.check().unwrap();
    let cells = path(curve, level_within(curve, 3000));
    match &found.dominance.witness {
        // The witness is in the order of travel, so a violation has the dominating cell first.
        Some(Witness { cells: [first, last], .. }) => {
            prop_assert!(first.iter().zip(last).all(|(a, b)| a >= b))
        }
        None => prop_assert!(no_cell_follows_a_higher_one(&path(curve, level_within(curve, 300)))),
    }
    finding_is_borne_out(&found.continuous, &cells, touch)?;
    finding_is_borne_out(&found.face_continuous, &cells, share_a_facet)?;
    finding_is_borne_out(&found.straight_jumping, &cells, differ_on_one_axis)
}

#[case]
fn answers_agree_with_brute_force_on_any_definition() {
    for_curves(&cubes([2]), findings_are_borne_out);
    for_random_curves(40, findings_are_borne_out);
}
