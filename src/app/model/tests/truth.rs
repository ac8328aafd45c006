//! What a control shows, or refuses, is so.

use super::dependencies::show_box_ratio;
use super::page::Page;
use crate::app::model::Dialog;
use crate::app::model::actions::{Aim, Ask, Choose, Drag, File, Open, Play, Show};
use crate::app::model::search::Found;
use crate::app::model::tools::TOOLS;
use crate::data::dataset::Kind;
use crate::picture::{Playhead, Scene};

#[test]
fn show_me_ranks_two_curves_as_their_measures_do_and_says_so() {
    let mut page = Page::open("curve=butz&dim=3&level=2&compare=beta");
    show_box_ratio(&mut page);
    let ratio = |number: usize| page.model.shown().views[number].section.as_ref().unwrap().ratio();
    assert!(ratio(0) < ratio(1), "{} and {}", ratio(0), ratio(1));
    let caption = &page.model.state().evidence.as_ref().unwrap().caption;
    assert!(caption.contains("3.11") && caption.contains("Beta"), "{caption}");

    let mut page = Page::open("curve=butz&dim=2&level=2&compare=z");
    show_box_ratio(&mut page);
    assert!(page.model.state().evidence.as_ref().unwrap().caption.contains('Z'));
}

#[test]
fn a_step_goes_to_the_next_whole_cell() {
    let reached = |query: &str, is_forward| {
        let mut page = Page::open(&format!("curve=butz&dim=2&level=4{query}"));
        page.act(Play::Step { is_forward, cells: 256 });
        Playhead::new(256, page.model.settings().time).steps
    };
    assert_eq!(reached("", true), 1.0);
    assert_eq!(reached("&time=0.0029", true), 1.0);
    assert_eq!(reached("&time=0.0029", false), 0.0);
    assert_eq!(reached("", false), 254.0);
    assert_eq!(reached("&time=1", true), 255.0);
}

#[test]
fn an_address_can_be_gone_to() {
    let mut page = Page::open("values=nets.txt");
    for text in ["8.8.8.8", "8.8.8.0/24"] {
        page.act(Aim::GoToTyped(text.into()));
        let view = page.model.view();
        let words = view.datum_in_words(view.node(view.settings.cell.unwrap())).unwrap();
        assert!(words.starts_with("8.8.8.") && words.contains("Resolver"), "{words}");
    }
}

#[test]
fn going_to_a_deep_cell_puts_it_in_the_middle() {
    for (query, index) in [
        ("curve=butz&dim=2&level=64", u128::MAX / 7),
        ("curve=meurthe&dim=2&level=40", 10_u128.pow(37) + 3),
    ] {
        let scene = Scene::on_screen(Page::open(query).act(Aim::GoTo(index)).model.view(), 1.0);
        assert!(!scene.is_coarsened());
        let position = scene.point_at(index).unwrap().position;
        assert!(position.length() < scene.spacing() / 100.0, "{query}: {position}");
    }
}

#[test]
fn a_refusal_is_in_the_words_of_the_controls() {
    assert_eq!(
        Page::open("curve=dragon").refusal(Choose::Dimension(3)),
        "Dragon exists only in 2D"
    );
    let mut page = Page::open("curve=butz&dim=4&level=1&slice=1:0,2:0,3:0");
    assert!(page.refusal(Drag::Slice(3, Some(0))).starts_with("one axis must stay"));
}

#[test]
fn the_clearer_view_keeps_a_low_level_and_adds_the_lanes() {
    let clearer = |query: &str| Page::open(query).act(Show::Clearest).address().to_owned();
    let panels = "projection=children&color=axis&labels=axes,ends,lanes";
    assert_eq!(clearer("curve=beta&dim=6&level=1"), format!("curve=beta&dim=6&level=1&{panels}"));
    assert_eq!(clearer("curve=beta&dim=4&level=3"), format!("curve=beta&dim=4&level=2&{panels}"));
    assert_eq!(clearer("curve=butz&dim=10&level=1"), "curve=butz&dim=10&level=1&projection=lanes");
}

#[test]
fn a_search_finds_curves_tools_and_tours() {
    for (words, tool) in [
        ("range query", "Query a box"),
        ("squared", "Square a curve"),
        ("3D printing", "Export"),
        ("rectangle", "Fill a rectangle"),
        ("levels side by side", "Levels side by side"),
        ("flip", "Hilbert's curve upright"),
        ("command line", "Share or embed"),
        ("COLOR", "Style and colour"),
    ] {
        assert!(Found::by(words).tools.iter().any(|found| found.title == tool), "{words}");
    }
    assert_eq!(Found::by("morton").curves[0].name(), "z");
    assert_eq!(Found::by("tesseract").tours[0].tour().title, "Reading four dimensions and more");
    let nothing = Found::by("zebra crossing");
    assert!(nothing.curves.is_empty() && nothing.tools.is_empty() && nothing.tours.is_empty());
}

#[test]
fn every_tool_opens_something() {
    for tool in TOOLS {
        let mut page = Page::open("curve=z&dim=3&level=1");
        let before = (page.model.state().clone(), page.model.panels().clone());
        for action in tool.actions(&page.model) {
            page.attempt(&*action);
            assert_eq!(page.remark, None, "{}", tool.title);
        }
        assert_ne!(
            (page.model.state().clone(), page.model.panels().clone()),
            before,
            "{}",
            tool.title
        );
    }
}

#[test]
fn typed_coordinates_are_never_read_as_an_index() {
    let mut page = Page::open("curve=z&dim=2&level=7");
    for (text, index) in
        [("5,2", 25), ("(5, 2)", 25), ("5 2", 25), ("1,100", 1100), ("1, 100", 10273)]
    {
        assert_eq!(
            page.act(Aim::GoToTyped(text.into())).model.settings().cell,
            Some(index),
            "{text}"
        );
    }
    for text in ["1,2,3", "(5, 128)", "(5)"] {
        assert!(page.refusal(Aim::GoToTyped(text.into())).contains("up to (127, 127)"), "{text}");
    }
}

#[test]
fn the_next_table_keeps_the_settings_of_the_last_if_they_suit_it() {
    let link = "curve=kochel&points=flat.csv&columns=x,y&bounds=0,0:9,9&parts=2&weights=z";
    let mut page = Page::open(link);
    let before = page.model.settings().clone();
    assert_eq!(page.act(File::Open(Kind::Points, "flat.csv".into())).model.settings(), &before);
    page.act(File::Open(Kind::Points, "series.csv".into())).follow();
    assert_eq!(page.address(), "points=series.csv");
    assert_eq!(page.undo().model.settings(), &before);
}

#[test]
fn back_only_closes_a_dialog_and_undo_leaves_it_open() {
    let mut page = Page::open("curve=z&dim=2&level=1");
    page.act(Choose::Level(2)).act(Choose::Level(3)).act(Open::Dialog(Some(Dialog::Export)));
    assert!(page.undo().model.panels().dialog.is_some());
    assert!(page.back().model.panels().dialog.is_none());
    assert_eq!(page.address(), "curve=z&dim=2&level=2");
    assert_eq!(page.back().model.settings().level, Some(1));
}

#[test]
fn text_that_could_be_an_index_or_a_cell_gets_a_stated_reading() {
    let mut page = Page::open("curve=z&dim=2&level=7");
    assert!(page.act(Aim::GoToTyped("5,100".into())).notice().contains("type (5, 100)"));
    // The last index is 16,383, so this can only be the last cell.
    assert_eq!(page.act(Aim::GoToTyped("127,127".into())).model.settings().cell, Some(16_383));
}

#[test]
fn a_box_can_be_typed_by_its_corners() {
    let mut page = Page::open("curve=z&dim=2&level=4&cover=1,1:2,2");
    assert!(page.act(Ask::TypedSides("2,2:5,9".into())).address().contains("cover=2,2:5,9"));
    assert!(page.refusal(Ask::TypedSides("2,2:x".into())).contains("corners"));
    for text in ["2,2:5", "2,2:5,16", "3,3:2,2"] {
        assert!(page.refusal(Ask::TypedSides(text.into())).contains("up to (15, 15)"), "{text}");
    }
    assert!(page.refusal(Aim::GoToTyped("1/3".into())).contains("Follow a time"));
}
