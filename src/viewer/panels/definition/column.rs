//! Sets one child as the paper does: a column of numbers between two brackets, after its move.

use egui::{Align2, Color32, Painter, Pos2, Rect, Shape, Stroke, pos2, vec2};

use crate::notation::{Position, Transform};
use crate::viewer::theme::regular;

/// The sizes that all children of a definition share.
#[derive(Clone, Copy)]
pub(super) struct Metrics {
    pub font: f32,
    pub line: f32,
    /// Widths of the move, the rule's name, the bracketed column and a stated centre.
    pub parts: [f32; 4],
    pub height: f32,
}

impl Metrics {
    pub fn new(dim: usize, name_width: f32, has_centres: bool) -> Self {
        let (font, line) = if dim <= 5 { (14.0, 17.0) } else { (11.0, 12.5) };
        let number = font * if dim < 10 { 1.3 } else { 1.9 };
        let step = if has_centres { 12.0 } else { number + 9.0 };
        Self {
            font,
            line,
            parts: [step, name_width, number + 23.0, if has_centres { 42.0 } else { 0.0 }],
            height: line * dim as f32 + 12.0,
        }
    }

    pub fn width(&self) -> f32 {
        self.parts.iter().sum()
    }

    /// The part of a child's slot that its column takes.
    pub fn column(&self, slot: Rect) -> Rect {
        let left = slot.left() + self.parts[0] + self.parts[1];
        Rect::from_x_y_ranges(left..=left + self.parts[2], slot.y_range())
    }
}

pub(super) struct Column<'a> {
    pub transform: Transform,
    pub position: Position,
    pub name: &'a str,
    pub colour: Color32,
    pub text: Color32,
    pub muted: Color32,
}

impl Column<'_> {
    pub fn paint(&self, painter: &Painter, slot: Rect, metrics: &Metrics) {
        let column = metrics.column(slot);
        let stack = |right: f32, entries: Vec<String>, colour: Color32| {
            let top = column.center().y - metrics.line * (entries.len() as f32 - 1.0) / 2.0;
            for (row, entry) in entries.iter().enumerate() {
                let place = pos2(right, top + metrics.line * row as f32);
                painter.text(
                    place,
                    Align2::RIGHT_CENTER,
                    entry.replace('-', "−"),
                    regular(metrics.font),
                    colour,
                );
            }
        };
        stack(
            column.right() - 13.5,
            self.transform.entries().iter().map(i8::to_string).collect(),
            self.text,
        );
        match &self.position {
            Position::Move(steps) => {
                // Steps along one axis are gathered, so that a move is never taller than a column.
                let run = |run: &[i8]| {
                    if run.len() == 1 {
                        run[0].to_string()
                    } else {
                        format!("{}{}", run[0], superscript(run.len()))
                    }
                };
                let right = slot.left() + metrics.parts[0]
                    - if steps.iter().any(|&step| step < 0) { 5.0 } else { 9.0 };
                stack(right, steps.chunk_by(i8::eq).map(run).collect(), self.muted);
            }
            Position::Centre(centre) => stack(
                slot.right() - 4.0,
                centre.iter().map(ToString::to_string).collect(),
                self.muted,
            ),
        }
        painter.text(
            column.left_center() - vec2(1.0, 0.0),
            Align2::RIGHT_CENTER,
            self.name,
            regular(metrics.font),
            self.text,
        );
        let inner = column.shrink2(vec2(3.0, 4.0));
        for (edge, inward, is_brace) in [
            (inner.left(), 1.0, self.transform.reversed),
            (inner.right(), -1.0, !self.transform.reversed),
        ] {
            let outline = if is_brace { brace(inner.height()) } else { bracket(inner.height()) };
            let points = outline
                .into_iter()
                .map(|point| pos2(edge + point.x * inward, inner.center().y + point.y));
            painter.add(Shape::line(points.collect(), Stroke::new(1.7, self.colour)));
        }
    }
}

fn superscript(count: usize) -> String {
    let digits = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    count.to_string().bytes().map(|digit| digits[usize::from(digit - b'0')]).collect()
}

/// An opening bracket about its own middle, with x from its outer edge.
fn bracket(height: f32) -> Vec<Pos2> {
    [(6.0, -0.5), (1.5, -0.5), (1.5, 0.5), (6.0, 0.5)].map(|(x, y)| pos2(x, y * height)).into()
}

fn brace(height: f32) -> Vec<Pos2> {
    const BEND: f32 = 3.6;
    let quarter =
        |step: u8| egui::Vec2::angled(f32::from(step) * std::f32::consts::FRAC_PI_8) * BEND;
    let tip = (0..=4).rev().map(|step| pos2(quarter(step).x - 0.6, BEND + 0.4 - quarter(step).y));
    let end = (0..=4).map(|step| {
        pos2(2.0 * BEND - 0.6 - quarter(step).x, height / 2.0 - BEND + quarter(step).y)
    });
    let lower: Vec<_> = tip.chain(end).collect();
    lower.iter().rev().map(|point| pos2(point.x, -point.y)).chain(lower.iter().copied()).collect()
}
