//! The bar under the picture: play, step, scrub, choose a section, go to an index.

use egui::{Rect, Response, Sense, Stroke, Ui, pos2, vec2};

use crate::scene::settings::{IndexRange, Value};
use crate::viewer::icons::Icon;
use crate::viewer::motion::Motion;
use crate::viewer::session::Session;
use crate::viewer::theme::{CONTROL_HEIGHT, colour};
use crate::viewer::widgets::{Button, field, focus_ring, page_keys, ribbon};
use crate::words::quoted;

/// `head` is the index of the last cell that the path has reached.
pub(in crate::viewer) fn show(ui: &mut Ui, session: &mut Session, head: Option<u128>) {
    ui.horizontal_centered(|ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        let (icon, label) = if session.motion == Some(Motion::Play) {
            (Icon::Pause, "Pause")
        } else {
            (Icon::Play, "Play")
        };
        if Button::icon(icon, label).show(ui).clicked() {
            session.toggle_play();
        }
        for (icon, label, cells) in
            [(Icon::Back, "One cell back", -1.0), (Icon::Forward, "One cell forward", 1.0)]
        {
            if Button::icon(icon, label).show(ui).clicked() {
                session.step(cells);
            }
        }
        let field_width = if ui.available_width() > 500.0 { 110.0 } else { 64.0 };
        let area =
            ui.allocate_space(vec2(ui.available_width() - field_width - 6.0, CONTROL_HEIGHT)).1;
        Track::new(area.shrink2(vec2(16.0, 0.0)), session).show(ui, session);

        let settings = session.model.settings();
        let shown = if settings.time.is_some() { head } else { settings.cell };
        let hint = if field_width > 100.0 { "Go to index" } else { "Index" };
        if let Some(text) = field(
            ui,
            "Go to index",
            &shown.map_or(String::new(), |index| index.to_string()),
            hint,
            field_width,
        ) {
            match u128::read(&text.replace([',', ' '], "")) {
                Ok(index) => session.model.go_to(index),
                Err(_) if text.trim().is_empty() => {
                    session.model.edit(|settings| settings.cell = None)
                }
                Err(expected) => {
                    session.model.refusal =
                        Some(format!("index {} is not {expected}", quoted(&text)))
                }
            }
        }
    });
}

/// Runs along the indices of the focus tile.
struct Track {
    rect: Rect,
    first: u128,
    last: u128,
}

impl Track {
    fn new(rect: Rect, session: &Session) -> Self {
        let view = session.model.view();
        let (first, last) = view.grid.cells_of(view.focus.level, view.focus.index);
        Self { rect, first, last }
    }

    /// The left edge of an index's stretch of the track, or with `end`, its right edge.
    fn x(&self, index: u128, end: bool) -> f32 {
        let share = ((index.clamp(self.first, self.last) - self.first) as f64 + f64::from(end))
            / ((self.last - self.first) as f64 + 1.0);
        self.rect.left() + self.rect.width() * share as f32
    }

    /// How many indices lie left of `x`. On a long curve this snaps to whole subtiles.
    fn count_before(&self, x: f32, session: &Session) -> u128 {
        let (scale, span) =
            (u128::from(session.model.view().curve().scale()), self.last - self.first);
        let unit = scale.pow((span / 256).max(1).ilog(scale));
        let share = f64::from(((x - self.rect.left()) / self.rect.width()).clamp(0.0, 1.0));
        ((((span / unit) as f64 + 1.0) * share).round() as u128).saturating_mul(unit)
    }

    fn show(&self, ui: &Ui, session: &mut Session) {
        let (palette, ink, y) = (session.palette(), session.ink(), self.rect.center().y);
        let chosen = session
            .model
            .settings()
            .range
            .map_or((self.first, self.last), |range| (range.first, range.last));
        let (first, last) = session.section.unwrap_or(chosen);
        let (left, right) = (self.x(first, false), self.x(last, true));
        let time = session.model.settings().time.unwrap_or(1.0);
        let head = left + (right - left) * time as f32;

        let scrub = ui.interact(self.rect, ui.scope_id().with("time"), Sense::click_and_drag());
        scrub.widget_info(|| egui::WidgetInfo::slider(true, (time * 100.0).round(), "Timeline"));
        focus_ring(ui, &scrub);
        let keys = f64::from(page_keys(ui, &scrub));
        let pointed = scrub
            .interact_pointer_pos()
            .map(|pointer| f64::from((pointer.x - left) / (right - left).max(1.0)));
        if let Some(time) = pointed.or((keys != 0.0).then_some(time + keys / 50.0)) {
            session.motion = None;
            session.model.set_time((time * 1e4).round() / 1e4);
        }

        ui.painter().rect_filled(
            Rect::from_x_y_ranges(self.rect.x_range(), y - 2.0..=y + 2.0),
            2.0,
            palette.line,
        );
        for (from, to, strength) in [(left, head, 1.0), (head, right, 0.3)] {
            let shade = |x: f32| {
                colour(ink.at((x - self.rect.left()) / self.rect.width())).gamma_multiply(strength)
            };
            let slats = (0..=24).map(|step| from + (to - from) * step as f32 / 24.0);
            ui.painter().add(ribbon(slats.map(|x| (x, [y - 3.0, y + 3.0], shade(x)))));
        }
        ui.painter().circle(
            pos2(head.min(right - 5.0).max(left + 5.0), y),
            6.0,
            palette.control,
            Stroke::new(2.0, palette.text),
        );

        let handles = [
            self.handle(ui, session, left, -1.0, "Start of the section"),
            self.handle(ui, session, right, 1.0, "End of the section"),
        ];
        for (handle, is_end) in handles.iter().zip([false, true]) {
            let keys = page_keys(ui, handle);
            let nudged = (keys != 0.0)
                .then(|| if is_end { right } else { left } + keys * self.rect.width() / 16.0);
            let offset = if is_end { -7.0 } else { 7.0 };
            if let Some(x) = handle
                .interact_pointer_pos()
                .filter(|_| handle.dragged())
                .map(|pointer| pointer.x + offset)
                .or(nudged)
            {
                let edge = self.first.saturating_add(self.count_before(x, session));
                let at_end = if x >= self.rect.right() {
                    self.last
                } else {
                    edge.saturating_sub(1).min(self.last)
                };
                session.section =
                    Some(if is_end { (first, at_end.max(first)) } else { (edge.min(last), last) });
            }
            if (handle.drag_stopped() || nudged.is_some())
                && let Some((first, last)) = session.section.take()
            {
                let (range, level) =
                    (IndexRange { first, last }, session.model.view().grid.level());
                let range = ((first, last) != (self.first, self.last)).then_some(range);
                session.model.edit(|settings| {
                    (settings.range, settings.level, settings.time) = (range, Some(level), None)
                });
            }
        }
    }

    /// A bracket that hangs outside the section, on the side that `outward` gives.
    fn handle(&self, ui: &Ui, session: &Session, x: f32, outward: f32, label: &str) -> Response {
        let (palette, y) = (session.palette(), self.rect.center().y);
        let area = Rect::from_center_size(pos2(x + 8.0 * outward, y), vec2(14.0, CONTROL_HEIGHT));
        let response = ui.interact(area, ui.scope_id().with(label), Sense::drag());
        response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Slider, true, label));
        focus_ring(ui, &response);
        let points = [(2.0, -8.0), (6.0, -8.0), (6.0, 8.0), (2.0, 8.0)]
            .map(|(dx, dy)| pos2(x + dx * outward, y + dy));
        let shade =
            if response.hovered() || response.dragged() { palette.accent } else { palette.muted };
        ui.painter().add(egui::Shape::line(points.into(), Stroke::new(2.0, shade)));
        response
            .on_hover_cursor(egui::CursorIcon::ResizeHorizontal)
            .on_hover_text("Drag to show only a section of the curve")
    }
}
