//! Divides the picture's room between two curves, and each one's between its words, its picture
//! and its lanes.

use egui::{Align, Align2, Label, Layout, Rect, RichText, Ui, UiBuilder, vec2};

use super::cards::BUTTONS_WIDTH;
use super::pane::Pane;
use crate::scene::View;
use crate::viewer::session::Session;
use crate::viewer::theme::{bold, regular};

/// A strip of lanes takes no more of a curve's room.
const STRIP_SHARE: f32 = 0.42;
const SENTENCE_SIZE: f32 = 12.5;

/// Where one curve is drawn. It has at least one of the two.
pub(super) struct Rooms {
    pub picture: Option<Rect>,
    pub lanes: Option<Rect>,
}

pub(super) fn divide(ui: &mut Ui, session: &Session, panes: &[Pane], room: Rect) -> Vec<Rooms> {
    let views = &session.model.views;
    let shares = if views.len() == 1 { vec![room] } else { halves(ui, session, room) };
    // Sentences get the same height, so that two pictures keep one scale.
    let sentences: Vec<_> =
        views.iter().map(|view| view.section.as_ref().map(|section| section.sentence())).collect();
    let wrap_width = (shares[0].width() - 20.0).max(1.0);
    let height = |text: &String| {
        let galley = ui.painter().layout(
            text.clone(),
            regular(SENTENCE_SIZE),
            session.palette().text,
            wrap_width,
        );
        galley.size().y + 4.0
    };
    let sentence_height = sentences.iter().flatten().map(height).fold(0.0, f32::max);
    let mut rooms = Vec::new();
    for (((view, pane), share), sentence) in views.iter().zip(panes).zip(shares).zip(sentences) {
        let (rest, below) =
            share.split_top_bottom_at_y((share.bottom() - sentence_height).max(share.top()));
        if let Some(sentence) = sentence {
            let area = below.shrink2(vec2(10.0_f32.min(below.width() / 2.0), 0.0));
            let builder = UiBuilder::new()
                .id_salt(rooms.len())
                .max_rect(area)
                .layout(Layout::top_down(Align::Center));
            ui.new_child(builder).add(
                Label::new(RichText::new(sentence).size(SENTENCE_SIZE)).selectable(true).wrap(),
            );
        }
        rooms.push(with_lanes(session, view, pane, rest));
    }
    rooms
}

fn with_lanes(session: &Session, view: &View, pane: &Pane, room: Rect) -> Rooms {
    let Some(lanes) = &pane.lanes else { return Rooms { picture: Some(room), lanes: None } };
    if view.is_lanes() {
        let clear_of_button =
            if session.is_presenting { BUTTONS_WIDTH.min(room.width()) } else { 0.0 };
        return Rooms {
            picture: None,
            lanes: Some(room.with_max_x(room.right() - clear_of_button)),
        };
    }
    let height = (lanes.lanes.usual_height() as f32).min(STRIP_SHARE * room.height());
    let (picture, strip) = room.split_top_bottom_at_y(room.bottom() - height);
    Rooms { picture: Some(picture), lanes: Some(strip) }
}

/// Divides the room between two curves and writes their titles. Returns what is left for each.
fn halves(ui: &Ui, session: &Session, room: Rect) -> Vec<Rect> {
    let palette = session.palette();
    let views = &session.model.views;
    // Lanes are compared one above the other, so that their times line up.
    let is_wide = room.aspect_ratio() > if views[0].is_lanes() { 2.2 } else { 0.8 };
    let (first, second) = if is_wide {
        room.split_left_right_at_fraction(0.5)
    } else {
        room.split_top_bottom_at_fraction(0.5)
    };
    let divider_end = if is_wide { second.left_bottom() } else { second.right_top() };
    ui.painter().line_segment([second.min, divider_end], palette.hairline());

    let differ_in_dim = views[0].facts().dim != views[1].facts().dim;
    let differ_in_level = views[0].level != views[1].level;
    let mut rects = Vec::new();
    for (view, half) in views.iter().zip([first, second]) {
        let mut title = view.title();
        if differ_in_dim {
            title += &format!(", {}D", view.facts().dim);
        }
        if differ_in_level {
            title += &format!(", level {}", view.level);
        }
        let place = half.center_top() + vec2(0.0, 6.0);
        let title =
            ui.painter_at(half).text(place, Align2::CENTER_TOP, title, bold(13.0), palette.text);
        rects.push(half.with_min_y(title.bottom().min(half.bottom())));
    }
    rects
}
