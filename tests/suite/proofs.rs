//! What `check` and `measure` say does not depend on how a curve is written, or on a budget.

use std::ops::ControlFlow;

use proptest::prelude::*;
use wellfolded::{Curve, Finding, Properties};

use crate::support::*;

fn findings(found: &Properties) -> [&Finding; 11] {
    [
        &found.continuous,
        &found.face_continuous,
        &found.semi_face_continuous,
        &found.symmetric,
        &found.well_folded,
        &found.straight_jumping,
        &found.palindromic,
        &found.hyperorthogonal,
        &found.squared_self_similar,
        &found.order_preserving,
        &found.dominance,
    ]
}

/// Returns Hilbert's curve written as `count` equivalent rules. A multiplicative hash picks the
/// rule that each child follows.
fn hilbert_in_rules(count: u64) -> Curve {
    let line = |rule: u64| {
        let [a, b, c, d] = [1, 2, 3, 4]
            .map(|child| ((4 * rule + child).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) % count);
        format!("R{rule} = R{a}[2,1}} 1 R{b}[1,2}} 2 R{c}[1,2}} -1 R{d}[-2,-1}}\n")
    };
    (0..count).map(line).collect::<String>().parse().unwrap()
}

#[case]
fn hilberts_curve_in_thousands_of_rules_has_hilberts_answers() {
    let expected = curve("hilbert", 2).check().unwrap();
    assert_eq!(expected.squared_self_similar.holds, Some(true));
    for count in [10, 100, 3000] {
        assert_eq!(hilbert_in_rules(count).check().unwrap(), expected, "{count} rules");
    }
}

#[case]
fn rules_that_differ_only_at_the_end_of_a_long_chain_stay_apart() {
    let line = |rule| format!("R{rule} = Z[1,2}} 1 Z[1,2}} -1,2 Z[1,2}} 1 R{}[1,2}}\n", rule + 1);
    let mut text: String = (0..2000).map(line).collect();
    text +=
        "R2000 = Z[1,2} 2 Z[1,2} 1,-2 Z[1,2} 2 Z[2,1}\nZ = Z[1,2} 1 Z[1,2} -1,2 Z[1,2} 1 Z[1,2}";
    let found = text.parse::<Curve>().unwrap().check().unwrap();
    assert_eq!(found.symmetric.holds, Some(false));
    assert_eq!(found.dominance.holds, Some(true));
}

fn rewriting_changes_no_answer(Subject { curve, .. }: &Subject, runner: &mut Runner) -> Verdict {
    let expected = curve.check().unwrap();
    let measured = |curve: &Curve| curve.measure(0.2, |_| ControlFlow::Continue(())).unwrap();
    let level = level_within(curve, 800);
    runner.for_all(2, rewritings(curve), |rewritten| {
        let rewritten = rewritten.subject().curve;
        prop_assert_eq!(path(&rewritten, level), path(curve, level));
        prop_assert_eq!(&rewritten.check().unwrap(), &expected);
        prop_assert_eq!(measured(&rewritten), measured(curve));
        Ok(())
    })
}

#[case]
fn redundant_rules_change_no_answer() {
    for_curves(&cubes([2]), rewriting_changes_no_answer);
    for_curves(&built_ins_among(&["beta", "u", "harmonious"], [3]), rewriting_changes_no_answer);
    for_random_curves(12, rewriting_changes_no_answer);
}

#[case]
fn a_check_that_is_stopped_leaves_the_rest_undecided() {
    let curve = curve("base-camp", 3);
    let full = curve.check().unwrap();
    let mut counts = Vec::new();
    for reports in 0..16 {
        let mut left = reports;
        let stop_in_time = |_: &Properties| {
            left -= 1;
            if left < 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let stopped = curve.check_with_progress(stop_in_time).unwrap();
        for (early, late) in findings(&stopped).into_iter().zip(findings(&full)) {
            let is_undecided =
                early.holds.is_none() && !early.proved && early.note.starts_with("undecided");
            assert!(early == late || is_undecided, "{early:?}");
        }
        counts.push(findings(&stopped).iter().filter(|finding| finding.proved).count());
    }
    assert!(counts.is_sorted() && counts[0] == 0 && counts[15] >= 9, "{counts:?}");
}

#[case]
fn a_spent_budget_is_undecided() {
    let square = curve("beta", 5).check().unwrap().squared_self_similar;
    assert_eq!((square.holds, square.proved), (None, false));
    assert_eq!(square.note, "undecided: past the limit on work");
}
