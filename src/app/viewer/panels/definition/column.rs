//! Typesets one child as the paper does: a column of numbers between two brackets, after the move
//! that leads to the child.

use std::f32::consts::FRAC_PI_8;

use egui::{Align2, Color32, Pos2, Rect, Shape, Stroke, Ui, Vec2, pos2, vec2};

use crate::app::viewer::theme::{Palette, colour, regular};
use crate::engine::notation::{Position, Transform};
use crate::engine::words::superscript;
use crate::picture::Ink;

/// The vertical gap between two lines of children.
pub(super) const LINE_GAP: f32 = 3.0;
/// The height kept above a line of children for their numbers.
pub(super) const NUMBERS_HEIGHT: f32 = 14.0;
/// The highest dimension whose columns are set in the larger font.
const MAX_LARGE_NUMBERS: usize = 4;

/// The sizes that all children of a definition share. Each child has a rectangular slot that holds,
/// from left to right, its move, the name of its rule, its bracketed column and its centre, if the
/// definition states centres.
pub(super) struct Metrics {
    font_size: f32,
    /// The line height of the numbers in a column.
    number_height: f32,
    pub move_width: f32,
    name_width: f32,
    column_width: f32,
    centre_width: f32,
    pub height: f32,
}

impl Metrics {
    /// Computes the sizes for a curve of dimension `dim`. `name_width` is the width for a rule's
    /// name, and `has_centres` says whether the children state their centres in place of moves.
    pub fn new(dim: usize, name_width: f32, has_centres: bool) -> Self {
        let font_size = if dim <= MAX_LARGE_NUMBERS { 13.0 } else { 11.0 };
        let number_width_in_ems = if dim < 10 { 1.3 } else { 1.9 };
        let number_width = font_size * number_width_in_ems;
        Self {
            font_size,
            number_height: number_height(dim),
            move_width: if has_centres { 12.0 } else { number_width + 9.0 },
            name_width,
            column_width: number_width + 23.0,
            centre_width: if has_centres { 42.0 } else { 0.0 },
            height: number_height(dim) * dim as f32 + 9.0,
        }
    }

    /// The width of a child's whole slot.
    pub fn width(&self) -> f32 {
        self.move_width + self.name_width + self.column_width + self.centre_width
    }

    /// The rectangle of the bracketed column within a child's `slot`.
    pub fn column(&self, slot: Rect) -> Rect {
        let left = slot.left() + self.move_width + self.name_width;
        Rect::from_x_y_ranges(left..=left + self.column_width, slot.y_range())
    }
}

fn number_height(dim: usize) -> f32 {
    if dim <= MAX_LARGE_NUMBERS { 15.0 } else { 12.0 }
}

/// Everything needed to paint one child of a definition in its slot.
pub(super) struct Column<'a> {
    pub transform: Transform,
    /// Where the child lies: the move from the child before, or its centre.
    pub position: Position,
    /// The name of the rule that the child follows. Empty if the rule has none.
    pub rule_name: &'a str,
    pub bracket_colour: Color32,
    pub ink: Ink,
    pub metrics: &'a Metrics,
    pub slot: Rect,
}

impl Column<'_> {
    pub fn paint(&self, ui: &Ui) {
        let palette = Palette::of(ui);
        let column = self.metrics.column(self.slot);
        let entries = self
            .transform
            .entries()
            .iter()
            .map(|&entry| (entry.to_string(), self.colour_of(entry)));
        self.paint_stack(ui, column.right() - 13.5, entries.collect());
        self.paint_position(ui, palette.muted);
        let name_end = column.left_center() - vec2(1.0, 0.0);
        let font = regular(self.metrics.font_size);
        ui.painter().text(name_end, Align2::RIGHT_CENTER, self.rule_name, font, palette.text);
        self.paint_brackets(ui, column.shrink2(vec2(3.0, 3.0)));
    }

    /// The text colour for a signed axis, which counts from 1.
    fn colour_of(&self, axis: i8) -> Color32 {
        colour(self.ink.axis_text(usize::from(axis.unsigned_abs()) - 1))
    }

    /// Paints `numbers` one above the other, right-aligned at the x coordinate `right`.
    fn paint_stack(&self, ui: &Ui, right: f32, numbers: Vec<(String, Color32)>) {
        let Metrics { font_size, number_height, .. } = *self.metrics;
        let top = self.slot.center().y - number_height * (numbers.len() as f32 - 1.0) / 2.0;
        for (row, (number, colour)) in numbers.into_iter().enumerate() {
            let end = pos2(right, top + number_height * row as f32);
            let text = number.replace('-', "−");
            ui.painter().text(end, Align2::RIGHT_CENTER, text, regular(font_size), colour);
        }
    }

    /// Paints the child's move to the left of its column, or its centre to the right.
    fn paint_position(&self, ui: &Ui, muted: Color32) {
        match &self.position {
            Position::Move(steps) => {
                let has_minus = steps.iter().any(|&step| step < 0);
                let margin = if has_minus { 5.0 } else { 9.0 };
                let right = self.slot.left() + self.metrics.move_width - margin;
                // Equal steps are written as a power, so that a move is never taller than a column.
                let runs =
                    steps.chunk_by(i8::eq).map(|run| (as_power(run), self.colour_of(run[0])));
                self.paint_stack(ui, right, runs.collect());
            }
            Position::Centre(centre) => {
                let coordinates = centre.iter().map(|value| (value.to_string(), muted)).collect();
                self.paint_stack(ui, self.slot.right() - 4.0, coordinates);
            }
        }
    }

    /// Paints `[ }` around a child that runs forwards, and `{ ]` around one that runs backwards.
    fn paint_brackets(&self, ui: &Ui, area: Rect) {
        let mut opening = bracket(area.height());
        let mut closing = brace(area.height());
        if self.transform.reversed {
            std::mem::swap(&mut opening, &mut closing);
        }
        let middle = area.center().y;
        let opening = opening.iter().map(|point| pos2(area.left() + point.x, middle + point.y));
        let closing = closing.iter().map(|point| pos2(area.right() - point.x, middle + point.y));
        let stroke = Stroke::new(1.7, self.bracket_colour);
        ui.painter().add(Shape::line(opening.collect(), stroke));
        ui.painter().add(Shape::line(closing.collect(), stroke));
    }
}

/// Writes a run of equal steps as a power, so that 2, 2, 2 becomes 2³. `steps` must not be empty.
fn as_power(steps: &[i8]) -> String {
    let step = steps[0];
    if steps.len() == 1 { step.to_string() } else { format!("{step}{}", superscript(steps.len())) }
}

/// The polyline of an opening square bracket, with x measured from its outer edge and y from its
/// middle.
fn bracket(height: f32) -> Vec<Pos2> {
    [(6.0, -0.5), (1.5, -0.5), (1.5, 0.5), (6.0, 0.5)].map(|(x, y)| pos2(x, y * height)).into()
}

/// The polyline of an opening curly brace, with x measured from its outer edge and y from its
/// middle. Each half is two quarter circles joined by a line.
fn brace(height: f32) -> Vec<Pos2> {
    const RADIUS: f32 = 3.6;
    let quarter =
        [0.0, 1.0, 2.0, 3.0, 4.0].map(|step: f32| Vec2::angled(step * FRAC_PI_8) * RADIUS);
    let tip = quarter.iter().rev().map(|arc| pos2(arc.x - 0.6, RADIUS + 0.4 - arc.y));
    let end =
        quarter.iter().map(|arc| pos2(2.0 * RADIUS - 0.6 - arc.x, height / 2.0 - RADIUS + arc.y));
    let lower: Vec<_> = tip.chain(end).collect();
    let upper = lower.iter().rev().map(|point| pos2(point.x, -point.y));
    upper.chain(lower.iter().copied()).collect()
}
