//! The definition, linked to the picture. Only the children on screen are worked out, so a rule of
//! 2⁶⁴ children scrolls like one of four.

use egui::{Align, Align2, Layout, Rect, RichText, Sense, Ui, vec2};

use super::column::{Column, Metrics};
use crate::notation::{Notation, Transform};
use crate::scene::{View, axis_name};
use crate::traversal::{Curve, RuleId};
use crate::viewer::icons::Icon;
use crate::viewer::picture::Picture;
use crate::viewer::protocol::Control;
use crate::viewer::session::Session;
use crate::viewer::theme::{CONTROL_HEIGHT, Palette, bold, colour, regular};
use crate::viewer::widgets::{Button, focus_ring, menu, page_keys, text_width};
use crate::words::joined;

/// More rules than this are left to the text of the definition.
const MOST_RULES: usize = 16;
const SCROLL_BAR: f32 = 12.0;
const READING: &str = "Each column is a child and lists where its axes go: [ } forwards, { ] backwards. Moves stand between.";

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
        let rows = (Metrics::new(curve.dim(), 0.0, false).height + 3.0) * rules as f32;
        CONTROL_HEIGHT + SCROLL_BAR + rows.min(170.0)
    }

    pub fn show(&mut self, ui: &mut Ui, session: &mut Session, picture: &Picture) {
        let view = session.model.view().clone();
        let curve = view.curve();
        if self.names.as_ref().is_none_or(|(own, _)| !own.is_same(curve)) {
            self.names = Some((curve.clone(), names(curve)));
        }
        ui.spacing_mut().item_spacing.y = 3.0;
        header(ui, session);
        let names = self.names.as_ref().map_or(Vec::new(), |(_, names)| names.clone());
        let name_width =
            names.iter().map(|(_, name)| text_width(ui, name, 14.0)).fold(0.0, f32::max).min(60.0);
        let metrics = Metrics::new(curve.dim(), name_width, !curve.shapes.on_grid);
        let lead = if name_width > 0.0 { name_width + 18.0 } else { 0.0 };
        let room = ui.available_width() - lead;
        let per_line = ((room / metrics.width()) as u128).max(1);
        // A phone's sheet has room for a second line.
        let is_tall =
            ui.available_height() > 2.0 * metrics.height + 30.0 && !session.editor.is_open;
        let lines =
            if names.len() == 1 && is_tall { curve.children().div_ceil(per_line) } else { 1 };
        let lines = if lines == 2 { 2 } else { 1 };
        let fits = curve.children() <= lines * per_line;
        let mut rules: Vec<_> = names.iter().take(MOST_RULES).map(|(id, _)| *id).collect();
        if !rules.contains(&view.focus.rule) {
            rules.insert(0, view.focus.rule);
        }
        if !fits {
            self.scroll(ui, session, &metrics, room, rules.len());
        } else {
            (self.first, self.offset) = (0, 0.0);
        }
        let name = |rule| names.iter().find(|(id, _)| *id == rule).map_or("", |(_, name)| name);
        let per_line = if fits { curve.children().div_ceil(lines) } else { curve.children() };
        for (rule, line) in
            rules.into_iter().flat_map(|rule| (0..lines).map(move |line| (rule, line)))
        {
            let row = ui.allocate_space(vec2(ui.available_width(), metrics.height)).1;
            if !ui.is_rect_visible(row) {
                continue;
            }
            if lead > 0.0 && line == 0 {
                ui.painter().text(
                    row.left_center(),
                    Align2::LEFT_CENTER,
                    format!("{} =", name(rule)),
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
                Entry { view: &view, rule, digit, name: &name }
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

fn names(curve: &Curve) -> Vec<(RuleId, String)> {
    let is_quick_to_list = curve.rules.names().is_some() || curve.children() <= 81;
    is_quick_to_list
        .then(|| curve.named_rules().ok())
        .flatten()
        .unwrap_or_else(|| vec![(0, String::new())])
}

fn header(ui: &mut Ui, session: &mut Session) {
    let (view, palette) = (session.model.view().clone(), session.palette());
    ui.allocate_ui_with_layout(
        vec2(ui.available_width(), CONTROL_HEIGHT),
        Layout::right_to_left(Align::Center),
        |ui| {
            if session.offers(Control::Editor) {
                let is_open = session.editor.is_open;
                if Button::icon(Icon::Pencil, "Edit")
                    .with_text(true)
                    .selected(is_open)
                    .show(ui)
                    .clicked()
                {
                    if is_open {
                        session.editor.is_open = false
                    } else {
                        session.edit_current_curve()
                    }
                }
                let choices = [
                    (Notation::Text, "Text"),
                    (Notation::Latex, "LaTeX"),
                    (Notation::Json, "JSON"),
                ];
                if let Some(Some(notation)) = menu(
                    ui,
                    "Copy the definition",
                    "Copy as",
                    &None,
                    &choices.map(|(n, name)| (Some(n), name.into(), "")),
                ) {
                    let text = view.curve().describe(notation);
                    session.notice = Some(
                        text.as_ref()
                            .map_or_else(ToString::to_string, |_| "Definition copied".into()),
                    );
                    text.into_iter().for_each(|text| ui.ctx().copy_text(text));
                }
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                let is_roomy = ui.available_width() > 420.0;
                if is_roomy {
                    ui.label(RichText::new("Definition").font(bold(12.0)));
                }
                let pointed = session
                    .child_in_picture
                    .map(|position| view.focus.digit(view.curve(), position));
                let sentence = match pointed {
                    Some(digit) => {
                        sentence(digit, &view.curve().child(view.focus.rule, digit).transform)
                    }
                    None if is_roomy => READING.into(),
                    None => "[ } forwards, { ] backwards".into(),
                };
                ui.add(
                    egui::Label::new(RichText::new(sentence).size(12.0).color(palette.muted))
                        .truncate(),
                );
            });
        },
    );
}

fn sentence(digit: u128, transform: &Transform) -> String {
    let image = |(own, (axis, mirror)): (usize, (usize, bool))| {
        format!("{}′ → {}{}", axis_name(own), if mirror { "−" } else { "" }, axis_name(axis))
    };
    let direction = if transform.reversed { "backwards" } else { "forwards" };
    let more = if transform.dim() > 6 { ", …" } else { "" };
    format!(
        "Child {} runs {direction}: {}{more}",
        digit + 1,
        joined(transform.targets().enumerate().take(6).map(image), ", ")
    )
}

struct Entry<'a, N> {
    view: &'a View,
    rule: RuleId,
    digit: u128,
    name: &'a N,
}

impl<'a, N: Fn(RuleId) -> &'a str> Entry<'a, N> {
    fn show(
        &self,
        ui: &Ui,
        session: &mut Session,
        picture: &Picture,
        slot: Rect,
        metrics: &Metrics,
    ) {
        let (curve, palette) = (self.view.curve(), Palette::of(ui));
        let child = curve.child(self.rule, self.digit);
        let position =
            (self.rule == self.view.focus.rule).then(|| self.view.focus.digit(curve, self.digit));
        let area = metrics.column(slot);
        let response =
            ui.interact(area, ui.scope_id().with((self.rule, self.digit)), Sense::click());
        let is_lit = position.is_some() && position == session.child_in_picture;
        let label = format!("{}Child {}", (self.name)(self.rule), self.digit + 1);
        response.widget_info(|| {
            egui::WidgetInfo::labeled(
                egui::Role::Button,
                true,
                format!("{label}: {}", child.transform),
            )
        });
        let is_pointed = response.hovered() || response.has_focus();
        let tint = position.and_then(|position| picture.child_tint(position));
        let own = tint.map_or(palette.muted, |tint| colour(session.ink().at(tint)));
        let strength = if is_pointed || is_lit {
            0.36
        } else if tint.is_some() {
            0.1
        } else {
            0.0
        };
        ui.painter().rect_filled(area, 5.0, own.gamma_multiply(strength));
        focus_ring(ui, &response);
        let position_text = curve.position(self.rule, self.digit);
        let name = (self.name)(child.rule);
        Column {
            transform: child.transform,
            position: position_text,
            name,
            colour: own,
            text: palette.text,
            muted: palette.muted,
        }
        .paint(ui.painter(), slot, metrics);

        // A finger cannot hover, so outside the editor a tap only points.
        let is_touch = ui.input(|input| input.has_touch_screen()) && !session.editor.is_open;
        let can_flip = session.offers(Control::Editor) && !is_touch;
        if is_pointed {
            session.child_in_definition = position;
        }
        if response.clicked() && can_flip {
            session.flip(self.rule, self.digit);
        } else if response.clicked() {
            response.request_focus();
        }
        let advice = if can_flip { "\nClick to turn it round." } else { "" };
        response.on_hover_text(format!("{}.{advice}", sentence(self.digit, &child.transform)));
    }
}
