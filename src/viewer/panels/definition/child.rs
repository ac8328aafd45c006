//! One child of the definition, as a control that points at its part of the picture.

use egui::{Rect, Response, Role, Sense, Ui};

use super::column::{Column, Metrics};
use super::rows::{Row, RuleNames};
use crate::notation::Transform;
use crate::protocol::Control;
use crate::scene::axis_name;
use crate::viewer::picture::Picture;
use crate::viewer::session::Session;
use crate::viewer::theme::{Palette, colour};
use crate::viewer::widgets::{describe, focus_ring};
use crate::words::joined;

const MOST_AXES_IN_WORDS: usize = 6;

/// Which way a child runs and where its axes go, in words.
pub(super) fn sentence(digit: u128, transform: &Transform) -> String {
    let mut images = Vec::new();
    for (own, (axis, is_mirrored)) in transform.targets().enumerate().take(MOST_AXES_IN_WORDS) {
        let sign = if is_mirrored { "−" } else { "" };
        images.push(format!("{}′ → {sign}{}", axis_name(own), axis_name(axis)));
    }
    let direction = if transform.reversed { "backwards" } else { "forwards" };
    let more = if transform.dim() > MOST_AXES_IN_WORDS { ", …" } else { "" };
    format!("Child {} runs {direction}: {}{more}", digit + 1, joined(images, ", "))
}

/// The child with this digit in a row, and the room that it has.
pub(super) struct Child<'a> {
    pub row: &'a Row,
    pub digit: u128,
    pub names: &'a RuleNames,
    pub metrics: &'a Metrics,
    pub slot: Rect,
}

impl Child<'_> {
    pub fn show(&self, ui: &Ui, session: &mut Session, picture: &Picture) {
        let row = self.row;
        let curve = &row.subject.curve;
        let child = curve.child(row.rule, self.digit);
        let area = self.metrics.column(self.slot);
        let id = ui.scope_id().with((row.is_rival, row.rule, self.digit));
        let response = ui.interact(area, id, Sense::click());
        describe(&response, Role::Button, &self.label(&child.transform));

        let position = self.position_in_focus();
        let is_pointed = response.hovered() || response.has_focus();
        let is_pointed_in_picture = position.is_some() && position == session.child_in_picture;
        let tint = position.and_then(|position| picture.child_tint(position));
        let shade = tint.map_or(Palette::of(ui).muted, |tint| colour(session.ink().along(tint)));
        let opacity = if is_pointed || is_pointed_in_picture {
            0.36
        } else if tint.is_some() {
            0.1
        } else {
            0.0
        };
        ui.painter().rect_filled(area, 5.0, shade.gamma_multiply(opacity));
        focus_ring(ui, &response);
        let column = Column {
            transform: child.transform,
            position: curve.position(row.rule, self.digit),
            rule_name: self.names.get(child.rule),
            bracket_colour: shade,
            metrics: self.metrics,
            slot: self.slot,
        };
        column.paint(ui);

        if is_pointed {
            session.child_in_definition = position;
        }
        self.respond(ui, session, response, &child.transform);
    }

    /// Its position among the children of the focus tile, if that tile follows its rule.
    fn position_in_focus(&self) -> Option<u128> {
        let subject = &self.row.subject;
        (self.row.rule == subject.focus.rule).then(|| subject.digit(self.digit))
    }

    fn label(&self, transform: &Transform) -> String {
        let row = self.row;
        let owner = if row.is_rival {
            row.subject.view.title() + " "
        } else {
            self.names.get(row.rule).into()
        };
        format!("{owner}Child {}: {transform}", self.digit + 1)
    }

    /// A click turns the child round where it may be edited, and elsewhere gives it the focus.
    fn respond(&self, ui: &Ui, session: &mut Session, response: Response, transform: &Transform) {
        // A finger cannot hover, so outside the editor a tap only points.
        let only_points = ui.input(|input| input.has_touch_screen()) && !session.editor.is_open;
        let can_flip = session.offers(Control::Editor) && !only_points && !self.row.is_rival;
        if response.clicked() && can_flip {
            session.flip(self.row.rule, self.digit);
        } else if response.clicked() {
            response.request_focus();
        }
        let advice = if can_flip { "\nClick to turn it round." } else { "" };
        response.on_hover_text(format!("{}.{advice}", sentence(self.digit, transform)));
    }
}
