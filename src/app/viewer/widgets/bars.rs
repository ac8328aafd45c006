//! Bands of colour.

use egui::{Color32, Mesh, Ui, pos2, vec2};

use crate::app::viewer::theme::Palette;

/// A bar that is filled to `share`, from 0 to 1.
pub(in crate::app::viewer) fn progress(ui: &mut Ui, share: f32, width: f32) {
    let palette = Palette::of(ui);
    let (_, whole) = ui.allocate_space(vec2(width, 5.0));
    let done = whole.with_max_x(whole.left() + width * share.clamp(0.0, 1.0));
    ui.painter().rect_filled(whole, 3.0, palette.line);
    ui.painter().rect_filled(done, 3.0, palette.accent);
}

/// An upright line across a ribbon.
pub(in crate::app::viewer) struct Slat {
    pub x: f32,
    pub from_y: f32,
    pub to_y: f32,
    pub colour: Color32,
}

/// A band from left to right, whose edges and colour run smoothly from each slat to the next.
pub(in crate::app::viewer) fn ribbon(slats: impl Iterator<Item = Slat>) -> Mesh {
    let mut mesh = Mesh::default();
    for slat in slats {
        let first = mesh.vertices.len() as u32;
        mesh.colored_vertex(pos2(slat.x, slat.from_y), slat.colour);
        mesh.colored_vertex(pos2(slat.x, slat.to_y), slat.colour);
        if first > 0 {
            mesh.add_triangle(first - 2, first - 1, first);
            mesh.add_triangle(first - 1, first, first + 1);
        }
    }
    mesh
}
