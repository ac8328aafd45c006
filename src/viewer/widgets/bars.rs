//! Bands of colour.

use egui::{Color32, Ui, pos2, vec2};

use crate::viewer::theme::Palette;

pub(in crate::viewer) fn progress(ui: &mut Ui, share: f32, width: f32) {
    let (palette, rect) = (Palette::of(ui), ui.allocate_space(vec2(width, 5.0)).1);
    ui.painter().rect_filled(rect, 3.0, palette.line);
    ui.painter().rect_filled(
        rect.with_max_x(rect.left() + width * share.clamp(0.0, 1.0)),
        3.0,
        palette.accent,
    );
}

/// A band from left to right through upright slats: each an x, its two ends, and a colour.
pub(in crate::viewer) fn ribbon(
    slats: impl Iterator<Item = (f32, [f32; 2], Color32)>,
) -> egui::Mesh {
    let mut mesh = egui::Mesh::default();
    for (x, ends, colour) in slats {
        let count = mesh.vertices.len() as u32;
        ends.into_iter().for_each(|y| mesh.colored_vertex(pos2(x, y), colour));
        if count > 0 {
            mesh.add_triangle(count - 2, count - 1, count);
            mesh.add_triangle(count - 1, count, count + 1);
        }
    }
    mesh
}
