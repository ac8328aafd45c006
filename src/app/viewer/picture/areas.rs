//! Divides the picture area into panes, and each pane into its title, picture, chart and caption.

use egui::{Align, Align2, Label, Layout, Rect, RichText, Ui, UiBuilder, vec2};

use super::cards::BUTTONS_WIDTH;
use super::pane::Pane;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{bold, regular};
use crate::app::viewer::widgets::selectable_label;
use crate::picture::View;
use crate::picture::pictures::{columns, titles};

/// The largest fraction of a pane's height that a chart under the picture may take.
const MAX_CHART_FRACTION: f32 = 0.42;
/// The font size of the sentence under a pane that describes a measured section.
const SENTENCE_SIZE: f32 = 12.5;

/// The rectangles of one pane's picture and chart. At least one of the two is present.
pub(super) struct PaneAreas {
    pub picture: Option<Rect>,
    pub chart: Option<Rect>,
}

/// Divides `area` between the panes, and draws their titles and any sentences about measured
/// sections. Returns the rectangles that are left for each pane's picture and chart.
pub(super) fn divide(ui: &mut Ui, session: &Session, panes: &[Pane], area: Rect) -> Vec<PaneAreas> {
    let views = &session.model.pictures;
    let rects = if views.len() == 1 { vec![area] } else { titled_rects(ui, session, area) };
    // Every pane reserves the same height for its sentence, so that the pictures keep one scale.
    let sentences: Vec<_> =
        views.iter().map(|view| view.section.as_ref().map(|section| section.sentence())).collect();
    let wrap_width = (rects[0].width() - 20.0).max(1.0);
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
    let mut areas = Vec::new();
    for (((view, pane), rect), sentence) in views.iter().zip(panes).zip(rects).zip(sentences) {
        let (rest, below) =
            rect.split_top_bottom_at_y((rect.bottom() - sentence_height).max(rect.top()));
        if let Some(sentence) = sentence {
            let text_area = below.shrink2(vec2(10.0_f32.min(below.width() / 2.0), 0.0));
            let builder = UiBuilder::new()
                .id_salt(areas.len())
                .max_rect(text_area)
                .layout(Layout::top_down(Align::Center));
            let label = Label::new(RichText::new(sentence).size(SENTENCE_SIZE)).wrap();
            selectable_label(&mut ui.new_child(builder), label, SENTENCE_SIZE);
        }
        areas.push(with_chart(session, view, pane, rest));
    }
    areas
}

/// Divides a pane's `area` between its picture and its chart, according to which of them it has.
fn with_chart(session: &Session, view: &View, pane: &Pane, area: Rect) -> PaneAreas {
    let Some(pane) = &pane.chart else { return PaneAreas { picture: Some(area), chart: None } };
    if !view.has_space() {
        let clear_of_button =
            if session.is_presenting { BUTTONS_WIDTH.min(area.width()) } else { 0.0 };
        return PaneAreas {
            picture: None,
            chart: Some(area.with_max_x(area.right() - clear_of_button)),
        };
    }
    let height = (pane.chart.default_height() as f32).min(MAX_CHART_FRACTION * area.height());
    let (picture, chart) = area.split_top_bottom_at_y(area.bottom() - height);
    PaneAreas { picture: Some(picture), chart: Some(chart) }
}

/// Divides `area` into a grid of panes, and draws their titles and the lines between them. Returns
/// each pane's rectangle below its title.
fn titled_rects(ui: &Ui, session: &Session, area: Rect) -> Vec<Rect> {
    let palette = session.palette();
    let pictures = &session.model.pictures;
    let columns = columns(pictures, area.aspect_ratio().into());
    let size = area.size() / vec2(columns as f32, (pictures.len() / columns) as f32);
    let mut rects = Vec::new();
    for (number, title) in titles(pictures).into_iter().enumerate() {
        let grid_position = vec2((number % columns) as f32, (number / columns) as f32);
        let rect = Rect::from_min_size(area.min + grid_position * size, size);
        if grid_position.x > 0.0 {
            ui.painter().line_segment([rect.min, rect.left_bottom()], palette.hairline());
        }
        if grid_position.y > 0.0 {
            ui.painter().line_segment([rect.min, rect.right_top()], palette.hairline());
        }
        let top = rect.center_top() + vec2(0.0, 6.0);
        let title =
            ui.painter_at(rect).text(top, Align2::CENTER_TOP, title, bold(13.0), palette.text);
        rects.push(rect.with_min_y(title.bottom().min(rect.bottom())));
    }
    rects
}
