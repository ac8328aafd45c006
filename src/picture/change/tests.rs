//! What a page's `data-settings` does to the settings that it does not name.

use std::rc::Rc;

use super::{Applied, Change};
use crate::engine::error::Result;
use crate::picture::{Settings, View};

fn change(old: &Settings, choices: &str) -> Change {
    let pairs = form_urlencoded::parse(choices.as_bytes());
    let choices = pairs.map(|(name, value)| (name.into(), value.into())).collect();
    Change::of_choices(old, choices).unwrap()
}

fn apply(query: &str, choices: &str) -> Result<Applied> {
    let old = Settings::from_query(query).unwrap();
    change(&old, choices).apply(&[Rc::new(View::new(&old).unwrap())], None)
}

fn assert_gives(query: &str, choices: &str, expected: &str) {
    let applied = apply(query, choices).unwrap();
    assert_eq!(applied.views[0].settings.to_query(), expected, "{query} with {choices}");
}

#[test]
fn cells_stay_where_they_are_when_the_level_changes() {
    for (query, choices, expected) in [
        ("dim=4&level=3&cell=523", "level=1", "dim=4&level=1&cell=2"),
        ("dim=4&level=2&focus=7", "level=1", "dim=4&level=1"),
        ("dim=2&level=4&focus=2,3,1", "level=2", "dim=2&level=2&focus=2"),
        (
            "dim=3&level=2&range=8..16&slice=2:1,3:3",
            "level=3",
            "dim=3&level=3&range=64..128&slice=2:2,3:7",
        ),
        (
            "dim=3&level=3&range=64..128&slice=2:2,3:7",
            "level=1",
            "dim=3&level=1&range=1..2&slice=2:0,3:1",
        ),
        ("dim=2&level=2&cover=1,1:2,3", "level=3", "dim=2&level=3&cover=2,2:5,7"),
        ("dim=2&level=2&highlight=3..5", "level=3", "dim=2&level=3&highlight=12..20"),
        ("dim=2&levels=1,2,3", "level=4", "dim=2&level=4&levels=2,3,4"),
        ("dim=2&levels=1,2,3", "level=2", "dim=2&level=2&levels=1,2"),
    ] {
        assert_gives(query, choices, expected);
    }
}

#[test]
fn a_chosen_value_is_taken_as_it_is_even_if_it_is_the_old_one() {
    assert_gives("dim=2&level=3&cell=9", "level=2&cell=9", "dim=2&level=2&cell=9");
}

#[test]
fn indices_are_kept_on_the_same_grid_and_dropped_on_another() {
    let query = "curve=butz&dim=2&level=2&range=3..9&cell=5";
    assert_gives(query, "curve=z", "curve=z&dim=2&level=2&range=3..9&cell=5");
    assert_gives(query, "curve=peano", "curve=peano&dim=2&level=2");
    let losses = apply(query, "curve=peano").unwrap().losses().unwrap();
    assert!(losses.starts_with("the picked cell and the section do not fit"), "{losses}");
}

#[test]
fn only_what_stands_in_the_way_is_dropped() {
    for (query, choices, expected) in [
        (
            "curve=butz&dim=3&level=2&apart=0.5&compare=beta",
            "dim=2",
            "curve=butz&dim=2&level=2&apart=0.5",
        ),
        ("curve=butz&dim=2&exponent=2&level=1", "curve=dragon", "curve=dragon&dim=2&level=1"),
        ("curve=butz&dim=2&level=64", "curve=peano", "curve=peano&dim=2&level=40"),
        (
            "dim=2&level=3&range=3..9&measure=wba&color=axis",
            "apart=0.5",
            "dim=2&level=3&apart=0.5&color=axis",
        ),
    ] {
        assert_gives(query, choices, expected);
    }
}

#[test]
fn sections_found_for_one_pair_of_curves_do_not_go_to_another() {
    let query =
        "curve=butz&dim=3&level=2&range=3..9&measure=wba&compare=beta&compare-section=3:1..9";
    assert_gives(query, "compare=alfa", "curve=butz&dim=3&level=2&compare=alfa");
}

#[test]
fn a_curve_with_fewer_cells_shows_the_same_part_of_its_path() {
    assert_gives(
        "curve=peano&dim=2&level=3&compare=butz",
        "range=0..468",
        "curve=peano&dim=2&level=3&range=0..468&compare=butz&compare-section=3:0..41",
    );
}

#[test]
fn a_choice_that_cannot_be_met_is_refused() {
    for choices in ["cell=16", "level=65", "curve=beta&dim=2", "curve=unheard-of"] {
        assert!(apply("curve=butz&dim=2&level=2", choices).is_err(), "{choices}");
    }
}

#[test]
fn indices_in_an_unread_file_are_dropped_with_their_level() {
    let old = Settings::from_query("bytes=a.bin&cell=900").unwrap();
    assert_eq!(change(&old, "level=2").without_dataset(&old).to_query(), "level=2&bytes=a.bin");
    assert_eq!(change(&old, "theme=dark").without_dataset(&old).cell, Some(900));
}

#[test]
fn a_point_and_a_box_follow_into_another_dimension() {
    for (query, choices, expected) in [
        ("dim=2&level=3&visits=1/4,1/2", "dim=3", "visits=1/4,1/2,1/2"),
        ("dim=3&level=3&visits=1/4,1/2,1", "dim=2", "visits=1/4,1/2"),
        ("dim=2&level=4&cover=2,4:7,11", "dim=3&level=3", "cover=1,2,2:3,5,5"),
        ("dim=2&level=3&clusters=2x3", "dim=3", "clusters=2x3x3"),
    ] {
        let settings = apply(query, choices).unwrap().views[0].settings.to_query();
        assert!(settings.replace("%2F", "/").ends_with(expected), "{settings}");
    }
}
