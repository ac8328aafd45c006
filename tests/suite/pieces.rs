//! The connected pieces of sections: what `check` proves, against a flood fill of their cells.

use std::collections::HashSet;

use proptest::prelude::*;
use proptest::sample::select;
use wellfolded::{Curve, Witness};

use crate::support::*;

fn pieces_of(cells: &[Cell]) -> usize {
    let mut dry: HashSet<Cell> = cells.iter().cloned().collect();
    let mut pieces = 0;
    for source in cells {
        if !dry.remove(source) {
            continue;
        }
        pieces += 1;
        let mut wet = vec![source.clone()];
        while let Some(cell) = wet.pop() {
            for (axis, step) in (0..cell.len()).flat_map(|axis| [(axis, -1), (axis, 1)]) {
                let mut beside = cell.clone();
                beside[axis] = cell[axis].wrapping_add_signed(step);
                wet.extend(dry.take(&beside));
            }
        }
    }
    pieces
}

/// Counts the connected pieces of a witness's section by flood fill. Returns `None` if the section
/// is too long.
fn pieces_in(
    curve: &Curve,
    Witness { level, indices: [first, last], .. }: &Witness,
) -> Option<usize> {
    let grid = curve.grid(*level).unwrap();
    let cells = || (*first..=*last).map(|index| grid.point(index).unwrap()).collect::<Vec<_>>();
    (last - first < 5000).then(|| pieces_of(&cells()))
}

#[case]
fn the_most_pieces_are_proved() {
    for (name, dims, most) in [
        ("z", 2..=9, 2),
        ("u", 2..=2, 2),
        ("u", 3..=5, 3),
        ("base-camp", 3..=5, 2),
        ("maehara", 3..=4, 2),
        ("ar2w2", 2..=2, 2),
    ] {
        for dim in dims {
            let curve = curve(name, dim);
            let found = curve.check().unwrap();
            assert_eq!(found.semi_face_continuous.holds, Some(true), "{name} {dim}");
            assert_eq!(
                (found.components.most, found.components.proved),
                (Some(most), true),
                "{name} {dim}"
            );
            if name != "maehara" {
                assert_eq!(pieces_in(&curve, &found.components.witness.unwrap()), Some(most));
            }
        }
    }
}

#[case]
fn a_plateau_is_not_taken_for_a_bound() {
    for text in ["{1,-2] 1 {-2,-1] 2 [1,-2} -1 [2,-1}", "[1,2} 2 [-1,2} 1 {-2,1] -2 {2,-1]"] {
        let found = text.parse::<Curve>().unwrap().check().unwrap();
        assert_eq!(found.components.by_level[3], found.components.by_level[5]);
        assert_eq!(
            (found.semi_face_continuous.holds, found.semi_face_continuous.proved),
            (Some(false), true)
        );
        assert!(!found.components.proved);
    }
}

/// For Burstedde and Holke's traversal, the paper cites a proof that there is no bound.
#[case]
fn traversals_that_keep_jumping_have_no_bound() {
    for name in ["burstedde-holke", "hill-z", "gray", "double-gray", "inside-out"] {
        assert_eq!(
            curve(name, 2).check().unwrap().semi_face_continuous.holds,
            Some(false),
            "{name}"
        );
    }
}

/// A strategy for the Hilbert, Z or U curve with a random transform on one or two children. Many of
/// these have sections of few pieces.
fn small_curves() -> impl Strategy<Value = Definition> {
    let columns = ["1,2", "2,1", "-1,2", "1,-2", "-2,-1", "-1,-2", "2,-1", "-2,1"];
    let child = (select(columns.to_vec()), any::<bool>()).prop_map(|(axes, is_reversed)| {
        if is_reversed { format!("{{{axes}]") } else { format!("[{axes}}}") }
    });
    let changes = prop::collection::vec((0..4_usize, child), 1..=2);
    (select(vec!["hilbert", "z", "u"]), changes).prop_map(|(name, changes)| {
        let mut words: Vec<_> = text(&curve(name, 2)).split(' ').map(String::from).collect();
        for (number, child) in changes {
            words[2 * number] = child;
        }
        Definition { text: words.join(" ") }
    })
}

#[case]
fn verdicts_agree_with_trying_every_section() {
    let mut bounded = 0;
    let mut unbounded = 0;
    for_all(24, small_curves(), |definition| {
        let curve = definition.subject().curve;
        let found = curve.check().unwrap();
        let pieces = found.components;
        if let Some(flooded) =
            pieces.witness.as_ref().and_then(|witness| pieces_in(&curve, witness))
        {
            prop_assert_eq!(Some(flooded), pieces.most);
        }
        // `by_level` comes from trying every section, and the rest from the search.
        if found.semi_face_continuous.holds == Some(true) {
            bounded += 1;
            prop_assert!(pieces.proved);
            prop_assert_eq!(pieces.by_level.last().or(Some(&1)), pieces.most.as_ref());
        } else {
            unbounded += 1;
            prop_assert_eq!(found.semi_face_continuous.holds, Some(false));
            prop_assert!(pieces.by_level[5] > pieces.by_level[1], "{pieces:?}");
        }
        Ok(())
    });
    assert!(bounded > 0 && unbounded > 0, "{bounded} and {unbounded}");
}
