//! The definition, linked to the picture. Only the children on screen are worked out, so a rule of
//! 2⁶⁴ children scrolls like one of four.

mod child;
mod column;
mod header;

use std::rc::Rc;

use egui::{Align2, Rect, Sense, Ui, vec2};

use crate::scene::View;
use crate::traversal::{Curve, RuleId};
use crate::viewer::picture::Picture;
use crate::viewer::session::Session;
use crate::viewer::theme::{CONTROL_HEIGHT, regular};
use crate::viewer::widgets::{focus_ring, page_keys, text_width};
use child::Child;
use column::Metrics;

/// More rules than this are left to the text of the definition.
const MOST_RULES: usize = 16;
const SCROLL_BAR: f32 = 12.0;

#[derive(Default)]
pub(in crate::viewer) struct Strip {
    /// The first child in view, and how many pixels of it are scrolled off.
    first: u128,
    offset: f32,
    /// The names of the rules, and the curve that they belong to.
    names: Option<(Curve, Vec<(RuleId, String)>)>,
}

impl Strip {
    pub fn height(session: &Session) -> f32 {
        let curve = session.model.view().curve();
        let rules = curve
            .rules
            .names()
            .map_or(1, |names| names.len())
            .min(if session.editor.is_open { 1 } else { 2 });
        let rows = rules + usize::from(rival(session).is_some());
        let rows = (Metrics::new(curve.dim(), 0.0, false).height + 3.0) * rows as f32;
        CONTROL_HEIGHT + SCROLL_BAR + rows.min(170.0)
    }

    pub fn show(&mut self, ui: &mut Ui, session: &mut Session, picture: &Picture) {
        let view = session.model.view().clone();
        let curve = view.curve();
        if self.names.as_ref().is_none_or(|(own, _)| !own.is_same(curve)) {
            self.names = Some((curve.clone(), names(curve)));
        }
        ui.spacing_mut().item_spacing.y = 3.0;
        header::show(ui, session);
        let names = self.names.as_ref().map_or(Vec::new(), |(_, names)| names.clone());
        let name_width =
            names.iter().map(|(_, name)| text_width(ui, name, 14.0)).fold(0.0, f32::max).min(60.0);
        let metrics = Metrics::new(curve.dim(), name_width, !curve.shapes.on_grid);
        let name = |rule| names.iter().find(|(id, _)| *id == rule).map_or("", |(_, name)| name);
        let mut rules: Vec<_> = names.iter().take(MOST_RULES).map(|(id, _)| *id).collect();
        if !rules.contains(&view.focus.rule) {
            rules.insert(0, view.focus.rule);
        }
        let head =
            |rule| if name_width > 0.0 { format!("{} =", name(rule)) } else { String::new() };
        let rows: Vec<_> = match rival(session) {
            Some(rival) => [view.clone(), rival].map(|view| (view.title(), view, 0)).into(),
            None => rules.into_iter().map(|rule| (head(rule), view.clone(), rule)).collect(),
        };
        let widest = rows.iter().map(|(head, ..)| text_width(ui, head, 14.0)).fold(0.0, f32::max);
        let lead = if widest > 0.0 { widest.min(0.3 * ui.available_width()) + 6.0 } else { 0.0 };
        let room = ui.available_width() - lead;
        let per_line = ((room / metrics.width()) as u128).max(1);
        // A phone's sheet has room for a second line.
        let is_tall =
            ui.available_height() > 2.0 * metrics.height + 30.0 && !session.editor.is_open;
        let is_wrapped = rows.len() == 1 && is_tall && curve.children().div_ceil(per_line) == 2;
        let lines = if is_wrapped { 2 } else { 1 };
        let fits = curve.children() <= lines * per_line;
        if fits {
            (self.first, self.offset) = (0, 0.0);
        } else {
            self.scroll(ui, session, &metrics, room, rows.len());
        }
        let per_line = if fits { curve.children().div_ceil(lines) } else { curve.children() };
        for ((head, owner, rule), line) in
            rows.iter().flat_map(|row| (0..lines).map(move |line| (row, line)))
        {
            let row = ui.allocate_space(vec2(ui.available_width(), metrics.height)).1;
            if !ui.is_rect_visible(row) {
                continue;
            }
            if line == 0 {
                ui.painter_at(row.with_max_x(row.left() + lead)).text(
                    row.left_center(),
                    Align2::LEFT_CENTER,
                    head,
                    regular(14.0),
                    session.palette().text,
                );
            }
            let area = row.with_min_x(row.left() + lead);
            let mut clipped = ui.new_child(egui::UiBuilder::new().max_rect(area));
            clipped.shrink_clip_rect(area);
            // The first child has no move before it.
            let indent = if lines == 1 { metrics.parts[0] - 4.0 } else { 0.0 };
            let digits = self.first + line * per_line..curve.children().min((line + 1) * per_line);
            let lefts = (0..)
                .map(|slot| area.left() - self.offset - indent + metrics.width() * slot as f32);
            for (digit, left) in digits.zip(lefts.take_while(|&left| left < area.right())) {
                let slot = Rect::from_min_size(
                    egui::pos2(left, area.top()),
                    vec2(metrics.width(), metrics.height),
                );
                Child {
                    view: owner,
                    is_rival: !Rc::ptr_eq(owner, &view),
                    rule: *rule,
                    digit,
                    name: &name,
                }
                .show(&clipped, session, picture, slot, &metrics);
            }
        }
    }

    /// The scroll bar, the wheel and dragging; and following the child pointed at in the picture.
    fn scroll(
        &mut self,
        ui: &mut Ui,
        session: &Session,
        metrics: &Metrics,
        room: f32,
        rows: usize,
    ) {
        let (view, palette) = (session.model.view(), session.palette());
        let (count, shown) = (view.curve().children(), ((room / metrics.width()) as u128).max(1));
        let last_first = count.saturating_sub(shown);
        let track = ui.allocate_space(vec2(ui.available_width(), SCROLL_BAR - 3.0)).1;
        let body = track.with_max_y(track.bottom() + (metrics.height + 3.0) * rows as f32);
        let drag = ui.interact(body, ui.scope_id().with("children"), Sense::DRAG);
        let bar = ui.interact(
            track.expand2(vec2(0.0, 3.0)),
            ui.scope_id().with("bar"),
            Sense::click_and_drag(),
        );
        bar.widget_info(|| {
            egui::WidgetInfo::slider(true, self.first as f64 + 1.0, "First child in view")
        });
        focus_ring(ui, &bar);
        let mut pixels = self.offset - drag.drag_delta().x
            + page_keys(ui, &bar) * metrics.width() * shown as f32;
        if ui.rect_contains_pointer(body) {
            let wheel = ui.input(|input| input.smooth_scroll_delta());
            let is_all_in_view = ui.clip_rect().contains_rect(body);
            pixels -= wheel.x + if is_all_in_view { wheel.y } else { 0.0 };
        }
        let slots = (pixels / metrics.width()).floor();
        (self.first, self.offset) = match self.first.checked_add_signed(slots as i128) {
            Some(first) if first < last_first => (first, pixels - slots * metrics.width()),
            Some(_) => (last_first, 0.0),
            None => (0, 0.0),
        };
        let thumb = (track.width() * shown as f32 / count as f32).max(28.0);
        if let Some(pointer) = bar.interact_pointer_pos() {
            let share = ((pointer.x - track.left() - thumb / 2.0) / (track.width() - thumb))
                .clamp(0.0, 1.0);
            (self.first, self.offset) =
                (((last_first as f64 * f64::from(share)).round() as u128).min(last_first), 0.0);
        }
        if let Some(digit) =
            session.child_in_picture.map(|position| view.focus.digit(view.curve(), position))
            && !(self.first + u128::from(self.offset > 0.0)..self.first + shown).contains(&digit)
        {
            (self.first, self.offset) = (digit.saturating_sub(shown / 2).min(last_first), 0.0);
        }
        let left = track.left()
            + (track.width() - thumb) * (self.first as f64 / last_first.max(1) as f64) as f32;
        let groove = track.shrink2(vec2(0.0, 2.5));
        ui.painter().rect_filled(groove, 2.0, palette.hover);
        ui.painter().rect_filled(
            Rect::from_x_y_ranges(left..=left + thumb, groove.y_range()),
            2.0,
            palette.muted.gamma_multiply(0.6),
        );
    }
}

/// The second curve, if the two definitions can be set child over child.
fn rival(session: &Session) -> Option<Rc<View>> {
    let [own, rival] = &session.model.views[..] else { return None };
    let is_plain =
        |curve: &Curve| curve.shapes.on_grid && curve.rules.names() == Some(vec![String::new()]);
    let is_alike =
        session.model.has_like_rival() && is_plain(own.curve()) && is_plain(rival.curve());
    (is_alike && !session.editor.is_open).then(|| rival.clone())
}

fn names(curve: &Curve) -> Vec<(RuleId, String)> {
    let is_quick_to_list = curve.rules.names().is_some() || curve.children() <= 81;
    is_quick_to_list
        .then(|| curve.named_rules().ok())
        .flatten()
        .unwrap_or_else(|| vec![(0, String::new())])
}
