//! Puts a chart's marks on the screen.

use egui::{Align2, Painter, Pos2, Rect, Shape, Stroke, vec2};
use glam::DVec2;

use crate::scene::chart::Mark;
use crate::viewer::theme::{colour, regular};

/// `corner` is where the chart's origin goes.
pub(super) fn paint(painter: &Painter, corner: Pos2, marks: &[Mark]) {
    let place = |point: &DVec2| corner + vec2(point.x as f32, point.y as f32);
    for mark in marks {
        match mark {
            Mark::Line { points, width, colour: shade } => {
                let stroke = Stroke::new(*width as f32, colour(*shade));
                // Segments one by one, since egui's joins spike where they are very short.
                for [from, to] in points.array_windows() {
                    let overshoot = (place(to) - place(from)).normalized() * stroke.width / 2.0;
                    painter.add(Shape::line_segment(
                        [place(from) - overshoot, place(to) + overshoot],
                        stroke,
                    ));
                }
            }
            Mark::Block { low, high, colour: shade } => {
                painter.rect_filled(
                    Rect::from_min_max(place(low), place(high)),
                    0.0,
                    colour(*shade),
                );
            }
            Mark::Text { centre, text, size, colour: shade } => {
                // Half-point sizes keep resizing from filling the font atlas.
                let font = regular((*size as f32 * 2.0).floor().max(2.0) / 2.0);
                painter.text(place(centre), Align2::CENTER_CENTER, text, font, colour(*shade));
            }
        }
    }
}
