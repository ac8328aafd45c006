//! One child of the definition, as a button that highlights that child in the picture.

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

/// The most axes that a child's description lists before it ends in an ellipsis.
const MAX_AXES_IN_WORDS: usize = 6;

/// Describes the child `digit` of `row` in words: which way it runs, where its axes go and which
/// move leads to it.
pub(super) fn sentence(row: &Row, digit: u128) -> String {
    let curve = &row.shown.curve;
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
        Some(position) if row.shown.focus.transform.reversed => {
            format!(
                "This part is walked backwards, so its child {} is column {}. ",
                position + 1,
                digit + 1
            )
        }
        _ => String::new(),
    };
    let child = if turned_round.is_empty() { format!("Child {}", digit + 1) } else { "It".into() };
    format!(
        "{turned_round}{child} runs {direction}, with its own axes {}{more}.{reached}",
        joined(images, ", ")
    )
}

/// The widget for one child of one row of the definition.
pub(super) struct Child<'a> {
    pub row: &'a Row,
    pub digit: u128,
    pub metrics: &'a Metrics,
    /// The rectangle that the child is drawn in.
    pub slot: Rect,
    /// Whether the child's number is shown above its column.
    pub is_numbered: bool,
    /// Whether the child's number gets an arrow if the child is reversed. It cannot when several
    /// rows share the numbers.
    pub has_arrow: bool,
    /// Whether the user has selected this child by clicking it.
    pub is_chosen: bool,
}

impl Child<'_> {
    pub fn show(&self, ui: &Ui, session: &Session, picture: &Picture) -> Response {
        let row = self.row;
        let curve = &row.shown.curve;
        let child = curve.child(row.rule, self.digit);
        let area = self.metrics.column(self.slot);
        let id = ui.scope_id().with((row.is_compared, row.rule, self.digit));
        let response = ui.interact(area, id, Sense::click());
        let owner = if row.is_compared {
            row.shown.view.title() + " "
        } else {
            row.names.get(row.rule).into()
        };
        describe(
            &response,
            Role::Button,
            &format!("{owner}Child {}: {}", self.digit + 1, child.transform),
        );

        let shade = self.paint_background(ui, session, picture, &response);
        focus_ring(ui, &response);
        if self.is_numbered {
            let text = format!(
                "{}{}",
                self.digit + 1,
                if child.transform.reversed && self.has_arrow { " ←" } else { "" }
            );
            let anchor = pos2(area.center().x, area.top() - NUMBERS_HEIGHT / 2.0);
            ui.painter().text(
                anchor,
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

    /// Paints the column's background, with an outline if the compared curves differ there. Returns
    /// the child's colour in the picture, or a muted one if the child is not drawn.
    fn paint_background(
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
        let tint =
            position.and_then(|position| picture.child_tint(position, row.shown.curve.children()));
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

    /// Whether this column is marked as one in which the two compared curves differ. None is marked
    /// if they all differ.
    fn differs(&self, session: &Session) -> bool {
        let comparison = session.model.shown().comparison.as_ref();
        session.model.settings().shows_differences()
            && comparison.is_some_and(|found| found.marked_columns().contains(&self.digit))
    }
}
