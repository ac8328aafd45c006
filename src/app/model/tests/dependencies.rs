//! What becomes of a comparison, a caption, a cell or a file when something else changes.

use std::ops::ControlFlow;

use super::page::{Page, named};
use crate::app::model::actions::{
    Aim, Build, Choose, Drag, File, Finding, Guide, Play, Show, Write,
};
use crate::app::model::tours::{self, Step};
use crate::data::dataset::Kind;
use crate::engine::analysis::{BOX_RATIO, Row};
use crate::engine::catalog::listed;
use crate::picture::route::IndexRange;
use crate::picture::settings::{Columns, Theme};

/// Presses "Show me" on the box ratio.
pub fn show_box_ratio(page: &mut Page) {
    let views = page.model.shown().views.clone();
    let row = |view: &std::rc::Rc<crate::picture::View>| {
        let curve = view.route().curve().unwrap();
        let locality = curve.measure(0.003, |_| ControlFlow::Continue(())).unwrap();
        locality.rows_to_draw(curve).into_iter().find(|row| row.name == BOX_RATIO).unwrap()
    };
    let rows: Vec<Row> = views.iter().map(row).collect();
    page.act(Guide::ShowMe(Finding::of(&views, &rows.iter().collect::<Vec<_>>()).unwrap()));
}

#[test]
fn evidence_goes_with_the_curves_and_the_level_that_it_was_found_for() {
    let mut page = Page::open("curve=butz&dim=2&level=2&compare=moore");
    show_box_ratio(&mut page);
    page.act(Choose::Compared(Some(named("z"))));
    assert_eq!(page.address(), "curve=butz&dim=2&level=2&compare=z");
    page.undo().act(Choose::Level(4));
    assert_eq!(page.address(), "curve=butz&dim=2&level=4&compare=moore");
    page.undo().act(Show::Apart(true));
    assert_eq!(page.address(), "curve=butz&dim=2&level=2&apart=0.6&color=child&compare=moore");
    assert_eq!(page.model.state().evidence, None);
}

#[test]
fn the_whole_curve_comes_back_with_the_users_own_changes() {
    let mut page = Page::open("curve=butz&dim=2&level=2&cell=3");
    show_box_ratio(&mut page);
    page.act(Show::Theme(Theme::Dark)).reload().act(Guide::CloseEvidence);
    assert_eq!(page.address(), "curve=butz&dim=2&level=2&theme=dark&cell=3");
}

#[test]
fn a_caption_is_shown_only_with_its_own_picture() {
    let mut page = Page::open("");
    let second = Step { number: 1, ..Step::START };
    page.act(Guide::Tour(Step::START)).act(Guide::Tour(second));
    page.act(Play::Resume).act(Play::Advance { seconds: 0.2, cells: 16 });
    assert_eq!(page.undo().model.open_tour(), Some(Step::START));
    assert_eq!(page.redo().model.open_tour(), Some(second));
    for change in [Choose::Level(3), Choose::Curve(named("z"))] {
        assert_eq!(page.act(change).model.open_tour(), None);
        assert_eq!(page.undo().model.open_tour(), Some(second));
    }
}

#[test]
fn every_step_of_a_tour_opens_and_its_link_leads_back_to_it() {
    let mut page = Page::open("curve=peano&dim=2&level=2&range=3..9&cell=4&compare=z");
    for step in tours::steps() {
        assert_eq!(page.act(Guide::Tour(step)).model.open_tour(), Some(step));
        assert_eq!(Page::open(page.address()).model.state().tour.unwrap().step, step);
    }
}

#[test]
fn going_to_an_index_moves_a_paused_playhead() {
    let mut page = Page::open("curve=butz&dim=2&level=3");
    page.act(Play::Scrub(22.0 / 63.0)).act(Aim::GoToTyped("0".into()));
    assert_eq!(page.address(), "curve=butz&dim=2&level=3&time=0&cell=0");
}

#[test]
fn a_section_can_be_dragged_beside_a_curve_of_fewer_cells() {
    let mut page = Page::open("curve=peano&dim=2&level=3&compare=butz");
    page.act(Drag::Section(IndexRange { first: 0, last: 467 }));
    assert_eq!(page.model.compared().unwrap().visible_range(), IndexRange { first: 0, last: 40 });
    assert_eq!(page.act(Show::WholeSection).address(), "curve=peano&dim=2&level=3&compare=butz");
}

#[test]
fn nothing_goes_without_a_word() {
    let mut page = Page::open("curve=butz&dim=3&level=2&compare=beta");
    assert!(page.act(Choose::Dimension(2)).notice().contains("the comparison"));

    let mut page = Page::open("curve=butz&dim=2&level=3&levels=1,2,3");
    assert_eq!(page.act(Choose::Level(4)).model.settings().levels(), [2, 3, 4]);

    let mut page = Page::open("curve=butz&dim=3&level=1&slice=3:0&cell=3");
    page.act(Play::Step { is_forward: true, cells: 4 });
    assert_eq!(page.address(), "curve=butz&dim=3&level=1&slice=3:1&cell=4");
    assert!(page.notice().contains("slice"));

    let mut page = Page::open("points=flat.csv");
    assert!(page.act(Build::Open).notice().contains("flat.csv"));
    assert!(page.undo().model.view().path.points.is_some());
}

#[test]
fn a_faulty_definition_is_blamed_and_not_the_open_file() {
    let mut page = Page::open("points=flat.csv&columns=x,y");
    page.act(Write::Type("[1,2} 1 [oops".into()));
    let fault = page.model.state().editor.clone().unwrap().fault.unwrap();
    assert!(fault.offset.is_some() && !fault.message.contains("flat.csv"), "{fault:?}");
    assert!(page.model.awaited().is_none() && page.model.view().path.points.is_some());
}

#[test]
fn a_curve_or_columns_that_do_not_suit_the_points_change_nothing() {
    let mut page = Page::open("curve=z");
    page.act(File::Open(Kind::Points, "flat.csv".into()));
    page.act(File::Columns(Some(Columns(vec!["x".into(), "y".into()]))));
    assert!(page.refusal(Choose::Curve(named("beta"))).contains("2 coordinates"));
    assert!(page.refusal(File::Columns(Some(Columns(vec!["w".into()])))).contains('w'));
}

#[test]
fn the_dimension_leads_to_children_and_then_to_lanes() {
    let mut page = Page::open("curve=butz&dim=3");
    for (dim, rest) in [
        (4, "&level=2&projection=children&color=axis"),
        (8, "&level=2&projection=children&color=axis"),
        (9, "&projection=lanes"),
        (8, "&level=2&projection=children&color=axis"),
        (3, ""),
        (1, "&projection=lanes"),
        (2, ""),
    ] {
        page.act(Choose::Dimension(dim));
        assert_eq!(page.model.settings().to_query(), format!("curve=butz&dim={dim}{rest}"));
    }
}

#[test]
fn any_curve_can_be_chosen_from_any_view() {
    let takes_any_curve = |link: &&&str| !link.contains("points=") && !link.contains("image=");
    for query in super::controls::LINKS.iter().filter(takes_any_curve) {
        let mut page = Page::open(query);
        for entry in listed() {
            page.act(Choose::Curve(entry.into()));
            assert_eq!(page.model.view().named(), Some(entry.into()), "{query}");
            page.follow_link(query);
        }
    }
}

#[test]
fn closed_evidence_a_closed_section_and_dropped_slices_are_mentioned() {
    let mut page = Page::open("curve=butz&dim=2&level=2");
    show_box_ratio(&mut page);
    assert!(page.act(Choose::Level(4)).notice().contains("section is closed"));
    let mut page = Page::open("curve=butz&dim=2&level=4&range=10..100");
    assert!(page.act(Play::Grow(None)).notice().contains("section is closed"));
    let mut page = Page::open("curve=butz&dim=4&level=3&slice=1:4,2:4,3:4");
    assert!(page.act(Choose::Dimension(3)).notice().contains("the slice"));
}

#[test]
fn a_slice_stays_in_the_middle_when_the_dimension_changes_the_level() {
    let mut page = Page::open("curve=butz&dim=3&level=3&slice=1:4");
    let view = page.act(Choose::Dimension(2)).model.view();
    assert_eq!((view.level, view.settings.slice_of(0)), (5, Some(16)));
}

#[test]
fn the_tour_of_a_picture_keeps_the_users_box() {
    let step = tours::steps().find(|step| step.settings().cover.is_some()).unwrap();
    let mut own = step.settings();
    own.set("cover", "0,0:1,2").unwrap();
    let mut page = Page::open(&own.to_query());
    let offered = page.model.state().tour.unwrap().step;
    assert_eq!(page.act(Guide::Tour(offered)).model.open_tour(), Some(offered));
    assert_eq!(page.model.settings().cover, own.cover);
}
