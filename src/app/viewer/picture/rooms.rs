//! Divides the picture's room between curves and levels, and each one's between its words, its picture
//! and its chart.

use egui::{Align, Align2, Label, Layout, Rect, RichText, Ui, UiBuilder, vec2};

use super::cards::BUTTONS_WIDTH;
use super::pane::Pane;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{bold, regular};
use crate::app::viewer::widgets::selectable_label;
use crate::picture::View;
use crate::picture::pictures::{columns, titles};

/// A chart under a picture takes no more of a curve's room.
const STRIP_SHARE: f32 = 0.42;
const SENTENCE_SIZE: f32 = 12.5;

/// Where one curve is drawn. It has at least one of the two.
pub(super) struct Rooms {
    pub picture: Option<Rect>,
    pub chart: Option<Rect>,
}

pub(super) fn divide(ui: &mut Ui, session: &Session, panes: &[Pane], room: Rect) -> Vec<Rooms> {
    let views = &session.model.pictures;
    let shares = if views.len() == 1 { vec![room] } else { titled_shares(ui, session, room) };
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
            let label = Label::new(RichText::new(sentence).size(SENTENCE_SIZE)).wrap();
            selectable_label(&mut ui.new_child(builder), label, SENTENCE_SIZE);
        }
        rooms.push(with_chart(session, view, pane, rest));
    }
    rooms
}

fn with_chart(session: &Session, view: &View, pane: &Pane, room: Rect) -> Rooms {
    let Some(pane) = &pane.chart else { return Rooms { picture: Some(room), chart: None } };
    if !view.has_space() {
        let clear_of_button =
            if session.is_presenting { BUTTONS_WIDTH.min(room.width()) } else { 0.0 };
        return Rooms {
            picture: None,
            chart: Some(room.with_max_x(room.right() - clear_of_button)),
        };
    }
    let height = (pane.chart.default_height() as f32).min(STRIP_SHARE * room.height());
    let (picture, strip) = room.split_top_bottom_at_y(room.bottom() - height);
    Rooms { picture: Some(picture), chart: Some(strip) }
}

/// Divides the room between the pictures and writes their titles. Returns what is left for each.
fn titled_shares(ui: &Ui, session: &Session, room: Rect) -> Vec<Rect> {
    let palette = session.palette();
    let pictures = &session.model.pictures;
    let columns = columns(pictures, room.aspect_ratio().into());
    let size = room.size() / vec2(columns as f32, (pictures.len() / columns) as f32);
    let mut rects = Vec::new();
    for (number, title) in titles(pictures).into_iter().enumerate() {
        let place = vec2((number % columns) as f32, (number / columns) as f32);
        let share = Rect::from_min_size(room.min + place * size, size);
        if place.x > 0.0 {
            ui.painter().line_segment([share.min, share.left_bottom()], palette.hairline());
        }
        if place.y > 0.0 {
            ui.painter().line_segment([share.min, share.right_top()], palette.hairline());
        }
        let top = share.center_top() + vec2(0.0, 6.0);
        let title =
            ui.painter_at(share).text(top, Align2::CENTER_TOP, title, bold(13.0), palette.text);
        rects.push(share.with_min_y(title.bottom().min(share.bottom())));
    }
    rects
}
