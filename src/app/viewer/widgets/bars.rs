//! Progress bars and bands of colour.

use egui::{Color32, Mesh, Ui, pos2, vec2};

use crate::app::viewer::theme::Palette;

/// Shows a progress bar that is filled to `fraction`, from 0 to 1.
pub(in crate::app::viewer) fn progress(ui: &mut Ui, fraction: f32, width: f32) {
    let palette = Palette::of(ui);
    let (_, whole) = ui.allocate_space(vec2(width, 5.0));
    let done = whole.with_max_x(whole.left() + width * fraction.clamp(0.0, 1.0));
    ui.painter().rect_filled(whole, 3.0, palette.line);
    ui.painter().rect_filled(done, 3.0, palette.accent);
}

/// The vertical extent and the colour of a horizontal band at one x coordinate, like a stop in a
/// gradient.
pub(in crate::app::viewer) struct BandStop {
    pub x: f32,
    pub from_y: f32,
    pub to_y: f32,
    pub colour: Color32,
}

/// Builds the mesh of a horizontal band, interpolating its edges and its colour from each stop to
/// the next.
pub(in crate::app::viewer) fn band_mesh(stops: impl Iterator<Item = BandStop>) -> Mesh {
    let mut mesh = Mesh::default();
    for stop in stops {
        let first = mesh.vertices.len() as u32;
        mesh.colored_vertex(pos2(stop.x, stop.from_y), stop.colour);
        mesh.colored_vertex(pos2(stop.x, stop.to_y), stop.colour);
        if first > 0 {
            mesh.add_triangle(first - 2, first - 1, first);
            mesh.add_triangle(first - 1, first, first + 1);
        }
    }
    mesh
}
