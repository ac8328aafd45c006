//! Nothing that the words on screen refer to is cut off.

use egui::{Pos2, Rect};
use egui_kittest::kittest::Queryable;

use super::screen::{FIGURE, LAPTOP, PHONE, Screen, WIDE};
use crate::app::model::actions::Guide;
use crate::app::model::tours::{Step, TOURS};

/// Checks that some painted text holds `words`, and that all of that text can be seen.
#[track_caller]
fn assert_in_view(screen: &Screen, words: &str) {
    let window = Rect::from_min_size(Pos2::ZERO, screen.size);
    let mut texts = screen.texts().into_iter().filter(|(text, ..)| text.contains(words));
    let is_whole =
        texts.any(|(_, bounds, clip)| clip.intersect(window).expand(1.0).contains_rect(bounds));
    assert!(is_whole, "\"{words}\" is cut off or missing at {}", screen.size);
}

/// Checks that each of `rows` definitions is shown, and that no number of a column is cut off at
/// its top or bottom. Columns may scroll sideways.
#[track_caller]
fn assert_definitions_in_view(screen: &Screen, rows: usize) {
    let columns: Vec<_> = screen.harness.query_all_by_label_contains("Child 1: ").collect();
    assert_eq!(columns.len(), rows, "at {}", screen.size);
    for column in columns.iter().map(egui_kittest::Node::rect) {
        let texts = screen.texts();
        let numbers: Vec<_> =
            texts.iter().filter(|(_, bounds, _)| column.contains_rect(*bounds)).collect();
        let is_whole = |(.., clip): &&(String, Rect, Rect)| {
            clip.bottom().min(screen.size.y) + 1.0 >= column.bottom()
        };
        assert!(!numbers.is_empty() && numbers.iter().all(is_whole), "at {}", screen.size);
    }
}

fn screens(query: &str) -> [Screen; 4] {
    let [wide, laptop, phone] = [WIDE, LAPTOP, PHONE].map(|size| Screen::page(size, query));
    [wide, laptop, phone, Screen::figure(FIGURE, query, "")]
}

#[test]
fn the_definition_is_whole_and_so_is_a_second_one() {
    for dim in [2, 3, 4, 6] {
        for mut screen in screens(&format!("curve=butz&dim={dim}&level=1")) {
            if !screen.has("Edit") {
                screen.press("Definition");
            }
            if screen.size != FIGURE || dim <= 3 {
                assert_definitions_in_view(&screen, 1);
            }
        }
        let pair = format!("curve=butz&dim={dim}&level=1&compare=harmonious");
        for size in [WIDE, LAPTOP] {
            assert_definitions_in_view(&Screen::page(size, &pair), 2);
        }
        assert_definitions_in_view(Screen::page(PHONE, &pair).press("Definition"), 2);
    }
    assert_definitions_in_view(
        &Screen::figure(FIGURE, "curve=butz&dim=4&level=1", "level play definition editor"),
        1,
    );
}

#[test]
fn the_editors_message_is_whole() {
    let query = "curve=butz&dim=3&level=1";
    let small = [Screen::figure(FIGURE, query, "level play definition editor")];
    for mut screen in screens(query).into_iter().chain(small) {
        if !screen.has("Edit") {
            screen.press("Definition");
        }
        screen.press("Edit").fill("Definition text", "[1,2} 1 [1,2} 1 [1,2} 1 [1,2}");
        assert_in_view(&screen, "Line 1");
    }
}

#[test]
fn the_download_button_is_in_view() {
    for mut screen in screens("curve=butz&dim=2&level=1") {
        screen.key("e");
        for format in ["SVG", "GIF", "STL"] {
            assert_in_view(screen.press(&format!("Format: {format}")), "Download");
        }
    }
}

#[test]
fn the_first_screens_sentence_and_first_step_are_whole() {
    for size in [WIDE, LAPTOP, PHONE] {
        let screen = Screen::page(size, "");
        assert_in_view(&screen, "A space-filling curve is");
        assert_in_view(&screen, "Take the one-minute tour");
    }
}

#[test]
fn every_caption_is_whole_with_the_definition_that_it_speaks_of() {
    for mut screen in screens("curve=z&dim=2&level=1") {
        for (tour, steps) in TOURS.iter().map(|tour| &tour.steps).enumerate() {
            for (number, slide) in steps.iter().enumerate() {
                screen.session().act(Guide::Tour(Step { tour, number }));
                screen.supply_file("");
                assert_in_view(&screen, &slide.text);
                let speaks_of_it =
                    ["column", "definition"].iter().any(|word| slide.text.contains(word));
                if speaks_of_it {
                    let rows = screen.session().model.shown().views.len();
                    assert_definitions_in_view(&screen, rows);
                }
            }
        }
    }
}

#[test]
fn the_builders_board_is_whole() {
    for size in [WIDE, LAPTOP, PHONE] {
        let mut screen = Screen::page(size, "curve=butz&dim=2&level=2");
        screen.press("Invent").press("Build by hand").press("Use the order in the picture");
        let discs = screen.texts().into_iter().filter(|(text, ..)| text == "1" || text == "9");
        let is_whole = |(_, bounds, clip): (String, Rect, Rect)| clip.bottom() >= bounds.bottom();
        assert!(discs.clone().count() >= 2 && discs.into_iter().all(is_whole), "at {size}");
    }
}

#[test]
fn the_definition_is_whole_in_a_figure_of_any_width() {
    for width in (380..900).step_by(14).chain(786..800) {
        let size = egui::vec2(width as f32, 480.0);
        let screen = Screen::figure(size, "curve=butz&dim=2&level=1", "level play definition");
        assert_definitions_in_view(&screen, 1);
    }
}
