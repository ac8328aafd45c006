//! One child of the definition, as a control that points at its part of the picture.

use egui::{Align2, Color32, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui, pos2};

use super::column::{Column, Metrics, NUMBERS_HEIGHT};
use super::rows::Row;
use crate::app::viewer::picture::Picture;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{Palette, colour, regular};
use crate::app::viewer::widgets::{describe, focus_ring};
use crate::engine::notation::Position;
use crate::engine::words::joined;
use crate::picture::{Step, axis_name};

const MAX_AXES_IN_WORDS: usize = 6;

/// Which way a child runs, where its axes go and how it is reached, in words.
pub(super) fn sentence(row: &Row, digit: u128) -> String {
    let curve = &row.subject.curve;
    let transform = curve.child(row.rule, digit).transform;
    let mut images = Vec::new();
    for (own, (axis, is_mirrored)) in transform.targets().enumerate().take(MAX_AXES_IN_WORDS) {
        let sign = if is_mirrored { '−' } else { '+' };
        images.push(format!("{}′ along {sign}{}", axis_name(own), axis_name(axis)));
    }
    let direction = if transform.reversed { "backwards" } else { "forwards" };
    let more = if transform.dim() > MAX_AXES_IN_WORDS { ", …" } else { "" };
    let reached = match curve.position(row.rule, digit) {
        Position::Move(steps) if digit > 0 => {
            format!(" The move to it is {}.", Step::of_signed_axes(&steps))
        }
        _ => String::new(),
    };
    let turned_round = match row.position_in_focus(digit) {
        Some(position) if row.subject.focus.transform.reversed => {
            format!(
                "This part is walked backwards, so its child {} is column {}. ",
                position + 1,
                digit + 1
            )
        }
        _ => String::new(),
    };
    let subject =
        if turned_round.is_empty() { format!("Child {}", digit + 1) } else { "It".into() };
    format!(
        "{turned_round}{subject} runs {direction}, with its own axes {}{more}.{reached}",
        joined(images, ", ")
    )
}

/// The child with this digit in a row, and the room that it has.
pub(super) struct Child<'a> {
    pub row: &'a Row,
    pub digit: u128,
    pub metrics: &'a Metrics,
    pub slot: Rect,
    /// Whether its number stands above it.
    pub is_numbered: bool,
    /// Whether that number is its alone, and so can say that it is reversed.
    pub has_arrow: bool,
    pub is_chosen: bool,
}

impl Child<'_> {
    pub fn show(&self, ui: &Ui, session: &Session, picture: &Picture) -> Response {
        let row = self.row;
        let curve = &row.subject.curve;
        let child = curve.child(row.rule, self.digit);
        let area = self.metrics.column(self.slot);
        let id = ui.scope_id().with((row.is_compared, row.rule, self.digit));
        let response = ui.interact(area, id, Sense::click());
        let owner = if row.is_compared {
            row.subject.view.title() + " "
        } else {
            row.names.get(row.rule).into()
        };
        describe(
            &response,
            Role::Button,
            &format!("{owner}Child {}: {}", self.digit + 1, child.transform),
        );

        let shade = self.paint_ground(ui, session, picture, &response);
        focus_ring(ui, &response);
        if self.is_numbered {
            let text = format!(
                "{}{}",
                self.digit + 1,
                if child.transform.reversed && self.has_arrow { " ←" } else { "" }
            );
            let place = pos2(area.center().x, area.top() - NUMBERS_HEIGHT / 2.0);
            ui.painter().text(
                place,
                Align2::CENTER_CENTER,
                text,
                regular(10.5),
                Palette::of(ui).muted,
            );
        }
        let column = Column {
            transform: child.transform,
            position: curve.position(row.rule, self.digit),
            rule_name: row.names.get(child.rule),
            bracket_colour: shade,
            ink: session.ink(),
            metrics: self.metrics,
            slot: self.slot,
        };
        column.paint(ui);
        response.on_hover_cursor(egui::CursorIcon::PointingHand)
    }

    /// Returns the child's colour.
    fn paint_ground(
        &self,
        ui: &Ui,
        session: &Session,
        picture: &Picture,
        response: &Response,
    ) -> Color32 {
        let row = self.row;
        let area = self.metrics.column(self.slot);
        let palette = Palette::of(ui);
        let position = row.position_in_focus(self.digit);
        let is_pointed =
            response.hovered() || (position.is_some() && position == session.child_in_picture);
        let tint = position
            .and_then(|position| picture.child_tint(position, row.subject.curve.children()));
        let shade = tint.map_or(palette.muted, |tint| colour(session.ink().along(tint)));
        let opacity = if is_pointed || self.is_chosen { 0.26 } else { 0.07 };
        ui.painter().rect_filled(area, 5.0, shade.gamma_multiply(opacity));
        if self.differs(session) {
            ui.painter().rect_stroke(
                area,
                5.0,
                Stroke::new(1.2, palette.fault),
                StrokeKind::Inside,
            );
        }
        shade
    }

    /// Whether the two curves that are compared differ in this column.
    fn differs(&self, session: &Session) -> bool {
        session
            .model
            .comparison
            .as_ref()
            .is_some_and(|found| found.marked_columns().contains(&self.digit))
    }
}
