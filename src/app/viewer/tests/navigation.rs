//! Finding one's way: the first screen, the tabs, the search and the controls.

use egui::{Event, Modifiers, PointerButton, Pos2, TouchDeviceId, TouchId, TouchPhase, Vec2, vec2};

use super::screen::{FIGURE, LAPTOP, PHONE, Screen, WIDE};
use crate::app::model::tools::TOOLS;
use crate::app::protocol::Effect;

#[test]
fn the_first_screen_has_one_idea_and_ways_on() {
    for size in [WIDE, LAPTOP, PHONE] {
        let screen = Screen::page(size, "");
        assert!(screen.says("A space-filling curve is") && screen.says("Hilbert's curve"));
        assert!(
            screen.has("Take the one-minute tour") && screen.has("Compare") && screen.has("Invent")
        );
        assert!(!screen.has("Projection") && !screen.has("Apart"));
        assert_eq!(screen.has("Child 1: {2,-1]"), size != PHONE, "the definition at {size}");
    }
}

#[test]
fn a_link_opens_at_the_curves_with_no_welcome() {
    for size in [WIDE, PHONE] {
        let mut screen = Screen::page(size, "curve=peano&dim=2&level=2");
        assert!(!screen.says("A space-filling curve is") && screen.has("Meurthe"));
        assert!(screen.widget("Invent").rect().bottom() < size.y);
        assert!(screen.key("/").fill("Search", "morton").has("Z") && !screen.has("Meurthe"));
    }
}

#[test]
fn every_tab_can_be_reached_at_every_size() {
    for size in [WIDE, LAPTOP, PHONE, FIGURE] {
        let mut screen = Screen::page(size, "curve=z&dim=2&level=1");
        for (tab, sign) in [
            ("Learn", "One-minute start"),
            ("Compare", "Swap"),
            ("Invent", "Build by hand"),
            ("Data", "Towns"),
            ("Look", "Thickness"),
            ("Axes", "Add a rotation"),
            ("Properties", "Table of all curves"),
        ] {
            assert!(screen.press(tab).has(sign), "{tab} at {size}");
        }
    }
}

#[test]
fn two_curves_are_compared_swapped_and_parted() {
    let mut screen = Screen::page(WIDE, "curve=butz&dim=2&level=2");
    assert_eq!(screen.press("Compare").press("Z").query(), "curve=butz&dim=2&level=2&compare=z");
    assert_eq!(screen.press("Swap").query(), "curve=z&dim=2&level=2&compare=butz");
    assert_eq!(
        screen.press("Show one").press("Undo").press("Redo").query(),
        "curve=z&dim=2&level=2"
    );
}

#[test]
fn a_search_leads_to_a_range_query_with_its_true_counts() {
    let mut screen = Screen::page(WIDE, "");
    screen.fill("Search", "range query").press("Query a box").press("Z");
    assert!(screen.says("10 runs fill the box") && screen.says("20 runs fill the box"));
    assert!(!screen.says("differ"));
}

#[test]
fn a_tour_has_the_stage_and_gives_it_back() {
    let mut screen = Screen::page(WIDE, "");
    screen.press("Take the one-minute tour");
    assert!(!screen.has("Curves") && !screen.has("Raise level") && !screen.has("Edit"));
    assert!(screen.press("Next").press("Next").says("Each column turns"));
    assert!(screen.key("]").has("Curves") && !screen.says("Every level is made"));
    assert!(screen.press("Back to the tour").says("Every level is made"));
}

#[test]
fn controls_that_mean_nothing_step_back() {
    let mut screen = Screen::page(WIDE, "curve=butz&dim=2&level=2");
    screen.press("Projection");
    assert!(screen.has("Lanes") && !screen.has("Oblique") && !screen.has("Perspective"));
    assert!(!screen.press("Lanes").has("Apart") && !screen.press("Look").has("Thickness"));
}

#[test]
fn a_link_to_four_dimensions_offers_the_clearer_view_once() {
    let mut screen = Screen::page(WIDE, "curve=beta&dim=6&level=1");
    assert!(screen.press("Show a clearer view").query().contains("projection=children"));
    assert!(!screen.has("Show a clearer view"));
    assert!(!Screen::page(WIDE, "curve=beta&dim=4&projection=oblique").has("Show a clearer view"));
    assert!(!Screen::page(WIDE, "curve=beta&dim=3").has("Show a clearer view"));
    screen.press("One cell forward");
    assert!(
        screen.says("Step 1: +x₁") && screen.says("to (1, 0, 0, 0, 0, 0)"),
        "{:?}",
        screen.words()
    );
}

#[test]
fn a_notice_outlasts_its_own_step_but_not_the_next() {
    let mut screen = Screen::page(WIDE, "curve=butz&dim=3&level=2&compare=beta");
    assert!(screen.press("Lower dimension").says("The comparison does not fit"));
    assert!(!screen.press("Undo").says("does not fit"));
}

#[test]
fn a_level_that_is_no_level_is_refused() {
    let mut screen = Screen::page(WIDE, "curve=butz&dim=2&level=2");
    for text in ["2.5", "-3"] {
        assert_eq!(screen.fill("Level", text).query(), "curve=butz&dim=2&level=2");
        assert!(screen.says("Level must be a whole number from 0 to 64"));
    }
}

#[test]
fn editing_puts_the_caret_in_the_text_and_keeps_it() {
    let mut screen = Screen::page(WIDE, "curve=butz&dim=2&level=2");
    let is_focus =
        |effect: &Effect| matches!(effect, Effect::Focus { name } if name == "Definition text");
    assert!(screen.press("Edit").session().effects.iter().any(is_focus));
    screen.fill("Definition text", "[oops").press("Close the editor");
    assert!(screen.press("1.  [oops").says("Line 1"));
}

#[test]
fn the_course_and_the_editor_are_offered_only_where_they_exist() {
    let mut screen = Screen::page(WIDE, "");
    screen.session().host.has_course = true;
    assert!(screen.press("Learn").has("Read the course") && screen.has("Make a lesson"));
    let host = &mut screen.session().host;
    (host.has_course, host.is_page) = (false, false);
    screen.settle();
    assert!(!screen.has("Read the course") && !screen.has("Make a lesson"));
}

#[test]
fn the_picture_keeps_its_size_when_a_cell_is_picked() {
    let mut screen = Screen::page(WIDE, "curve=butz&dim=2&level=2");
    let before = screen.widget("Picture").rect();
    assert!(screen.fill("Go to index", "5").says("Index 5"));
    assert_eq!(screen.widget("Picture").rect(), before);
}

/// Puts a finger down at `start`, moves it by `way` and lifts it.
fn swipe(screen: &mut Screen, start: Pos2, way: Vec2) {
    let mut touch = |phase, pos, pointer| {
        let finger =
            Event::Touch { device_id: TouchDeviceId(0), id: TouchId(0), phase, pos, force: None };
        screen.harness.input_mut().events.extend([pointer, finger]);
        screen.harness.step();
    };
    let button = |pos, pressed| Event::PointerButton {
        pos,
        button: PointerButton::Primary,
        pressed,
        modifiers: Modifiers::NONE,
    };
    touch(TouchPhase::Start, start, button(start, true));
    for fraction in [0.1, 0.5, 1.0] {
        touch(
            TouchPhase::Move,
            start + way * fraction,
            Event::PointerMoved(start + way * fraction),
        );
    }
    touch(TouchPhase::End, start + way, button(start + way, false));
    screen.settle();
}

#[test]
fn a_vertical_swipe_on_a_slider_scrolls_and_a_sideways_one_slides() {
    let mut screen = Screen::page(PHONE, "curve=butz&dim=2&level=2");
    let slider = screen.press("Look").widget("Thickness").rect();
    swipe(&mut screen, slider.center(), vec2(3.0, -40.0));
    assert_eq!(screen.query(), "curve=butz&dim=2&level=2");
    let moved = screen.widget("Thickness").rect();
    assert!(moved.top() < slider.top() - 10.0);
    for way in [vec2(60.0, 4.0), Vec2::ZERO] {
        let before = screen.query();
        swipe(&mut screen, moved.center(), way);
        assert_ne!(screen.query(), before, "{way}");
    }
}

#[test]
fn every_tool_is_two_steps_from_the_first_screen() {
    for size in [WIDE, PHONE] {
        let mut screen = Screen::page(size, "");
        screen.press("All tools");
        assert!(TOOLS.iter().all(|tool| screen.has(tool.title)), "{size}");
        assert!(screen.press("Levels side by side").query().contains("levels=1,2,3"));
    }
    assert!(Screen::page(WIDE, "").press("Curves").has("Query a box"));
}

#[test]
fn a_question_from_the_search_is_asked_of_the_curve_on_screen() {
    let mut screen = Screen::page(WIDE, "curve=peano&dim=2&level=2&cell=3");
    screen.fill("Search", "limit").press("Follow a time");
    assert_eq!(screen.query(), "curve=peano&dim=2&level=2&at=1/5");
}

#[test]
fn butz_is_called_hilbert_in_the_plane() {
    let mut screen = Screen::page(WIDE, "curve=hilbert&dim=2&level=2&compare=z");
    assert!(screen.says("Hilbert's curve") && !screen.says("Butz"));
    assert!(screen.press("Raise dimension").says("Butz (Hilbert's curve)"));
}

#[test]
fn a_click_counts_however_long_its_frames_take() {
    let mut screen = Screen::page(WIDE, "curve=z&dim=2&level=1");
    let pos = screen.widget("Raise level").rect().center();
    screen.harness.event(Event::PointerMoved(pos));
    for pressed in [true, false] {
        let (button, modifiers) = (PointerButton::Primary, Modifiers::NONE);
        screen.harness.event(Event::PointerButton { pos, button, pressed, modifiers });
        screen.harness.run_steps(60);
    }
    assert_eq!(screen.query(), "curve=z&dim=2&level=2");
}

#[test]
fn a_tool_keeps_the_picture_that_it_suits() {
    let mut screen = Screen::page(WIDE, "curve=butz&dim=2&level=3&heading=Mine");
    screen.fill("Search", "textbook").press("Hilbert's curve upright");
    screen.fill("Search", "side by side").press("Levels side by side");
    let query = screen.query();
    assert!(
        ["curve=skilling", "heading=Mine", "levels="].iter().all(|part| query.contains(part)),
        "{query}"
    );
    assert!(screen.says("Hilbert's curve, upright"));
}

#[test]
fn the_details_of_a_cell_replace_the_results_of_a_search() {
    let mut screen = Screen::page(WIDE, "curve=butz&dim=2&level=2&cell=5");
    for _ in 0..2 {
        assert!(screen.fill("Search", "box").says("Tools"));
        assert!(!screen.press("Details").says("Tools"));
        assert!(screen.session().model.panels().shows_cell_details);
    }
}

/// Wikipedia's `xy2d` gives 55 for the cell (5, 2) of an 8 × 8 grid.
#[test]
fn the_upright_hilbert_curve_of_the_books_is_at_hand() {
    let mut screen = Screen::page(PHONE, "curve=butz&dim=2&level=3&cell=29");
    assert!(screen.press("Details").says("give this cell index 55"));
    assert_eq!(screen.press("Turn it upright").query(), "curve=skilling&dim=2&level=3&cell=55");
    assert!(screen.says("Hilbert's curve, upright") && screen.says("(5, 2)"));
    let screen = Screen::page(WIDE, "curve=butz&dim=2&level=3");
    let top = |label| screen.widget(label).rect().top();
    assert!(top("Upright Hilbert (Skilling)") < top("Peano"));
}
