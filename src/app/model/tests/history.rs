//! Undo, Back, Forward and reload, and the text that the user typed.

use super::page::{Page, named};
use crate::app::model::actions::{Aim, Build, Choose, Drag, File, Open, Play, Show, Write};
use crate::app::model::{Action, Model, Tab};
use crate::app::protocol::Arrival;
use crate::data::dataset::Kind;
use crate::picture::Settings;

const FAULTY: &str = "[1,2} 1 [oops";

#[test]
fn undo_goes_on_from_where_back_has_led() {
    let mut page = Page::open("curve=butz&dim=2&level=2");
    page.act(Choose::Level(3))
        .act(Choose::Dimension(3))
        .act(Show::Apart(true))
        .act(Play::Grow(None));
    page.back().back().back().undo();
    assert_eq!(page.address(), "curve=butz&dim=2&level=2");
    page.forward().redo().forward().redo();
    assert!(page.address().contains("apart=0.6&grow=0"), "{}", page.address());
}

#[test]
fn growing_is_a_step_of_its_own() {
    for go_back in [Page::undo, Page::back] {
        let mut page = Page::open("curve=butz&dim=3&level=3");
        page.act(Choose::Level(2)).act(Show::Apart(true)).act(Play::Grow(None));
        page.act(Play::Advance { seconds: 0.2, cells: 64 });
        assert_eq!(go_back(&mut page).address(), "curve=butz&dim=3&level=2&apart=0.6&color=child");
    }
}

#[test]
fn a_change_of_curve_beside_a_picked_cell_is_a_step() {
    let mut page = Page::open("curve=butz&dim=2&cell=5");
    page.act(Choose::Curve(named("peano"))).undo();
    assert_eq!(page.model.settings().to_query(), "curve=butz&dim=2&cell=5");
}

#[test]
fn a_drag_is_one_step_and_the_camera_is_none() {
    let mut page = Page::open("curve=beta&dim=3&level=2");
    page.act(Drag::Apart(0.1)).act(Drag::Apart(0.2)).act(Aim::GoTo(3)).act(Drag::Apart(0.3));
    page.model.end_gesture();
    page.act(Drag::Apart(0.4));
    assert_eq!(page.undo().address(), "curve=beta&dim=3&level=2&apart=0.3&cell=3");
    assert_eq!(page.undo().address(), "curve=beta&dim=3&level=2");
    assert!(!page.model.can_undo());
}

#[test]
fn each_click_in_the_builder_is_a_step() {
    let mut page = Page::open("");
    page.act(Build::Open).act(Build::Afresh(Build::DEFAULT_TILES));
    let mut states = Vec::new();
    // The first three are in order already, so they do not change the curve.
    for child in [0, 1, 2, 5, 5, 5, 6, 7, 8] {
        states.push(page.model.state().clone());
        page.act(Build::Place(child));
    }
    assert_eq!(page.model.state().builder.unwrap().placed, None);
    for (placed, state) in states.iter().enumerate().rev() {
        assert_eq!(page.undo().model.state(), state);
        assert_eq!(state.builder.unwrap().placed, Some(placed));
    }
}

#[test]
fn a_curve_that_is_turned_back_gets_its_name_back() {
    for (name, dim) in [("peano", 2), ("atlas-5000000", 3), ("beta", 4)] {
        let mut page = Page::open(&format!("curve={name}&dim={dim}"));
        page.act(Build::Open).act(Build::Select(Some(0)));
        let first = page.model.shown().buildable.as_ref().unwrap().blueprint.transforms[0];
        page.act(Build::Turn(first.with_direction(!first.reversed)));
        assert_eq!(page.model.view().named(), None);
        assert_eq!(page.act(Build::Turn(first)).model.view().named(), Some(named(name)));
    }
}

fn with_faulty_text() -> Page {
    let mut page = Page::open("curve=butz&dim=2&level=2");
    page.act(Write::Edit).act(Write::Type(FAULTY.into()));
    page
}

#[test]
fn a_faulty_text_is_kept_whatever_displaces_it() {
    let picture = Choose::Picture(Settings::from_query("curve=z").unwrap().into());
    let displacing: [&dyn Action; 5] =
        [&Build::Open, &Choose::Curve(named("peano")), &picture, &Write::Close, &Write::Example];
    for action in displacing {
        let mut page = with_faulty_text();
        page.attempt(action);
        assert_eq!(page.model.drafts(), [FAULTY], "{action:?}");
        assert_eq!(page.undo().model.state().editor.as_ref().unwrap().text, FAULTY);
    }
}

#[test]
fn a_text_survives_undo_a_new_step_and_a_reload() {
    let mut page = with_faulty_text();
    page.undo().act(Choose::Level(3)).reload();
    assert_eq!(page.model.drafts(), [FAULTY]);
    page.act(Write::Draft(FAULTY.into())).reload();
    assert!(page.model.state().editor.as_ref().unwrap().fault.is_some());
    assert_eq!(page.model.panels().tab, Some(Tab::Invent));
}

#[test]
fn undo_works_after_a_reload_and_reads_a_file_again() {
    let mut page = Page::open("curve=z&dim=2&level=1");
    page.act(File::Open(Kind::Points, "flat.csv".into())).act(File::Close).reload().undo();
    assert!(page.model.view().path.points.is_some());
    assert_eq!(page.undo().address(), "curve=z&dim=2&level=1");
}

#[test]
fn a_saved_history_that_cannot_be_read_is_ignored() {
    let saved = with_faulty_text().model.saved();
    for damaged in ["", "{}", &saved.replace("\"position\":2", "\"position\":9")] {
        let mut model = Model::default();
        model.resume(damaged);
        let arrival = Arrival::Address { position: 2, is_new: false, is_bare: false };
        model.arrive(Settings::from_query("curve=z").ok(), None, arrival);
        assert_eq!(model.settings().to_query(), "curve=z");
        assert!(!model.can_undo());
    }
}

#[test]
fn the_first_screen_grows_at_a_bare_address_until_the_user_acts() {
    let mut page = Page::open("");
    page.model.grow_welcome();
    let mut levels = vec![page.model.view().level];
    while page.model.panels().motion.is_some() {
        levels.push(page.act(Play::Advance { seconds: 0.25, cells: 0 }).model.view().level);
    }
    levels.dedup();
    assert_eq!((levels, page.entries.clone()), (vec![1, 2, 3, 4, 5], vec![String::new()]));
    page.model.grow_welcome();
    assert_eq!(page.act(Choose::Level(2)).address(), "curve=butz&dim=2&level=2");
    assert_eq!(page.model.panels().motion, None);
    assert!(page.back().model.state().is_welcome);
}

#[test]
fn undo_keeps_the_open_tab_and_back_returns_to_the_first_screen() {
    let mut page = Page::open("");
    page.act(Open::Tab(Tab::Curves)).act(Choose::Curve(named("z"))).undo();
    assert!(page.model.state().is_welcome);
    assert_eq!(page.model.panels().tab, Some(Tab::Curves));
    assert!(page.redo().back().model.is_first_screen());
}
