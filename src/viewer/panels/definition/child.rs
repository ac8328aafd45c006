//! One child of the definition, as a control that points at its part of the picture.

use egui::{Rect, Sense, Ui};

use super::column::{Column, Metrics};
use crate::notation::Transform;
use crate::scene::{View, axis_name};
use crate::traversal::RuleId;
use crate::viewer::picture::Picture;
use crate::viewer::protocol::Control;
use crate::viewer::session::Session;
use crate::viewer::theme::{Palette, colour};
use crate::viewer::widgets::focus_ring;
use crate::words::joined;

pub(super) fn sentence(digit: u128, transform: &Transform) -> String {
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

pub(super) struct Child<'a, N> {
    pub view: &'a View,
    /// Whether it belongs to the second of two curves, which cannot be edited.
    pub is_rival: bool,
    pub rule: RuleId,
    pub digit: u128,
    pub name: &'a N,
}

impl<'a, N: Fn(RuleId) -> &'a str> Child<'a, N> {
    pub fn show(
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
        let response = ui.interact(
            area,
            ui.scope_id().with((self.is_rival, self.rule, self.digit)),
            Sense::click(),
        );
        let is_lit = position.is_some() && position == session.child_in_picture;
        let owner =
            if self.is_rival { self.view.title() + " " } else { (self.name)(self.rule).into() };
        let label = format!("{owner}Child {}", self.digit + 1);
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
        let can_flip = session.offers(Control::Editor) && !is_touch && !self.is_rival;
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
