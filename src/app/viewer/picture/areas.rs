//! Divides the picture area into panes, and each pane into its title, picture, chart, interval and caption.

use egui::{
    Align, Align2, Color32, Label, Layout, Rect, RichText, ScrollArea, Ui, UiBuilder, vec2,
};

use super::cards::BUTTONS_WIDTH;
use super::pane::Pane;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{bold, regular};
use crate::app::viewer::widgets::{scrolled, selectable_label};
use crate::picture::View;
use crate::picture::pictures::{columns, titles};
use crate::picture::questions::Interval;
use crate::picture::settings::Phrase;

/// The largest fraction of a pane's height that a chart under the picture may take.
const MAX_CHART_FRACTION: f32 = 0.42;
/// The largest fraction of a pane's height that its caption may take. The rest of it scrolls.
const MAX_CAPTION_FRACTION: f32 = 0.3;
/// The font size of the caption under a pane.
const SENTENCE_SIZE: f32 = 12.5;
const CAPTION_MARGIN: f32 = 10.0;

/// The rectangles of one pane's parts. There is always a picture or a chart.
pub(super) struct PaneAreas {
    pub picture: Option<Rect>,
    pub chart: Option<Rect>,
    pub interval: Option<Rect>,
}

/// Shows the heading at the top of `area`, if there is one. Returns the rectangle that is left.
pub(super) fn below_heading(ui: &mut Ui, session: &Session, area: Rect) -> Rect {
    const FONT_SIZES: [f32; 2] = [18.0, 13.0];
    let Some(Phrase(text)) = &session.model.settings().heading else { return area };
    let is_long = text.chars().count() as f32 * FONT_SIZES[0] > 3.0 * area.width();
    let size = FONT_SIZES[usize::from(is_long)];
    let room = area.shrink(CAPTION_MARGIN.min(area.size().min_elem() / 2.0));
    let builder =
        UiBuilder::new().id_salt("heading").max_rect(room).layout(Layout::top_down(Align::Center));
    let ui = &mut ui.new_child(builder);
    selectable_label(ui, Label::new(RichText::new(text).size(size)).wrap(), size);
    area.with_min_y(ui.min_rect().bottom().min(area.center().y))
}

/// Divides `area` between the panes, and draws their titles and captions. Returns the rectangles
/// that are left for each pane's other parts.
pub(super) fn divide(ui: &mut Ui, session: &Session, panes: &[Pane], area: Rect) -> Vec<PaneAreas> {
    let views = &session.model.shown().pictures;
    let rects = if views.len() == 1 { vec![area] } else { titled_rects(ui, session, area) };
    let captions: Vec<_> = views.iter().map(|view| view.caption()).collect();
    let caption_height = caption_height(ui, &captions, rects[0]);
    let mut areas = Vec::new();
    for (((view, pane), rect), caption) in views.iter().zip(panes).zip(rects).zip(captions) {
        let (rest, below) = split_off_bottom(rect, caption_height);
        if let Some(caption) = caption {
            show_caption(ui, areas.len(), caption, below);
        }
        let interval_height = if view.has_interval() { Interval::HEIGHT as f32 } else { 0.0 };
        let (rest, interval) = split_off_bottom(rest, interval_height);
        let (picture, chart) = with_chart(session, view, pane, rest);
        areas.push(PaneAreas {
            picture,
            chart,
            interval: Some(interval).filter(Rect::is_positive),
        });
    }
    areas
}

fn split_off_bottom(rect: Rect, height: f32) -> (Rect, Rect) {
    rect.split_top_bottom_at_y((rect.bottom() - height).max(rect.top()))
}

/// The height that every pane keeps for its caption, so that the pictures have one scale. It does
/// not shrink during a drag, or the picture would shake.
fn caption_height(ui: &Ui, captions: &[Option<String>], pane: Rect) -> f32 {
    let wrap_width = (pane.width() - 2.0 * CAPTION_MARGIN).max(1.0);
    let height = |text: &String| {
        let galley = ui.painter().layout(
            text.clone(),
            regular(SENTENCE_SIZE),
            Color32::PLACEHOLDER,
            wrap_width,
        );
        galley.size().y + 6.0
    };
    let needed = captions.iter().flatten().map(height).fold(0.0, f32::max);
    let is_dragging = ui.input(|input| input.pointer.any_down());
    let held = ui.data_mut(|data| {
        let held = data.get_temp_mut_or_default::<f32>(ui.scope_id().with("caption height"));
        *held = if is_dragging { needed.max(*held) } else { needed };
        *held
    });
    held.min(MAX_CAPTION_FRACTION * pane.height())
}

fn show_caption(ui: &mut Ui, number: usize, caption: String, rect: Rect) {
    let text_area = rect.shrink2(vec2(CAPTION_MARGIN.min(rect.width() / 2.0), 0.0));
    let builder = UiBuilder::new()
        .id_salt(number)
        .max_rect(text_area)
        .layout(Layout::top_down(Align::Center));
    let area =
        ScrollArea::vertical().id_salt("caption").auto_shrink(false).min_scrolled_height(0.0);
    scrolled(&mut ui.new_child(builder), area, |ui| {
        selectable_label(
            ui,
            Label::new(RichText::new(caption).size(SENTENCE_SIZE)).wrap(),
            SENTENCE_SIZE,
        );
    });
}

/// Divides a pane's `area` between its picture and its chart, according to which of them it has.
fn with_chart(
    session: &Session,
    view: &View,
    pane: &Pane,
    area: Rect,
) -> (Option<Rect>, Option<Rect>) {
    let Some(pane) = &pane.chart else { return (Some(area), None) };
    if !view.has_space() {
        let clear_of_button = if session.model.panels().is_presenting {
            BUTTONS_WIDTH.min(area.width())
        } else {
            0.0
        };
        return (None, Some(area.with_max_x(area.right() - clear_of_button)));
    }
    let height = (pane.chart.default_height() as f32).min(MAX_CHART_FRACTION * area.height());
    let (picture, chart) = area.split_top_bottom_at_y(area.bottom() - height);
    (Some(picture), Some(chart))
}

/// Divides `area` into a grid of panes, and draws their titles and the lines between them. Returns
/// each pane's rectangle below its title.
fn titled_rects(ui: &Ui, session: &Session, area: Rect) -> Vec<Rect> {
    let palette = session.palette();
    let pictures = &session.model.shown().pictures;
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
