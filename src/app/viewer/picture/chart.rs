//! Paints a chart's marks with egui.

use egui::emath::GuiRounding;
use egui::{Align2, Mesh, Painter, Pos2, Rect, Shape, Stroke, Vec2, vec2};
use glam::DVec2;

use crate::app::viewer::theme::{colour, regular};
use crate::picture::chart::Mark;

/// Paints a chart's marks, with the chart's origin at `corner`.
pub(super) fn paint(painter: &Painter, corner: Pos2, marks: &[Mark]) {
    let to_screen = |point: &DVec2| corner + vec2(point.x as f32, point.y as f32);
    for mark in marks {
        match mark {
            Mark::Line { points, width, colour: shade } => {
                let stroke = Stroke::new(*width as f32, colour(*shade));
                for [from, to] in points.array_windows() {
                    painter.add(segment(
                        [to_screen(from), to_screen(to)],
                        stroke,
                        painter.pixels_per_point(),
                    ));
                }
            }
            Mark::Rectangle { low, high, colour: shade } => {
                painter.rect_filled(
                    Rect::from_min_max(to_screen(low), to_screen(high)),
                    0.0,
                    colour(*shade),
                );
            }
            Mark::Disc { centre, radius, colour: shade } => {
                painter.circle_filled(to_screen(centre), *radius as f32, colour(*shade));
            }
            Mark::Polygon { corners, colour: shade } => {
                let corners = corners.iter().map(to_screen).collect();
                painter.add(Shape::convex_polygon(corners, colour(*shade), Stroke::NONE));
            }
            Mark::Text { centre, text, size, colour: shade } => {
                // Rounding sizes to half a point keeps resizing from filling the font atlas.
                let font = regular((*size as f32 * 2.0).floor().max(2.0) / 2.0);
                painter.text(to_screen(centre), Align2::CENTER_CENTER, text, font, colour(*shade));
            }
        }
    }
}

/// Returns the shape of one segment of a line. Lines are drawn a segment at a time, since egui's
/// joins spike where segments are very short. Horizontal and vertical segments are snapped to whole
/// pixels, so that their corners meet exactly.
fn segment([from, to]: [Pos2; 2], stroke: Stroke, pixels_per_point: f32) -> Shape {
    if from.x != to.x && from.y != to.y {
        return Shape::line_segment([from, to], stroke);
    }
    let width = (stroke.width * pixels_per_point).round().max(1.0) / pixels_per_point;
    let top_left =
        |point: Pos2| (point - Vec2::splat(width / 2.0)).round_to_pixels(pixels_per_point);
    let mut bar = Rect::from_two_pos(top_left(from), top_left(to));
    bar.max += Vec2::splat(width);
    let mut mesh = Mesh::default();
    mesh.add_colored_rect(bar, stroke.color);
    mesh.into()
}
