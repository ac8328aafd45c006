//! A small picture of a curve, and the card that shows it.

use egui::{Align2, Rect, Response, Shape, Stroke, Ui, Vec2, vec2};

use crate::app::viewer::theme::{Palette, bold, colour, regular};
use crate::app::viewer::widgets::select_area;
use crate::engine::catalog::Named;
use crate::picture::Rgb;
use crate::picture::miniature::Miniature;

/// A small picture of a curve, ready to paint.
pub(super) struct Thumbnail {
    miniature: Miniature,
    /// Whether the picture's dimension is written beside it. Only a whole 2D curve in 2D needs no mark.
    names_dimension: bool,
}

impl Thumbnail {
    pub fn of_named(named: Named, dim: usize) -> Self {
        let miniature = Miniature::of_named(named, dim);
        let is_listed = matches!(named, Named::Listed(_));
        Self { names_dimension: is_listed && (dim, miniature.dim) != (2, 2), miniature }
    }

    pub fn of_definition(text: String) -> Self {
        Self { miniature: Miniature::of_definition(text), names_dimension: false }
    }

    /// Paints the thumbnail in the square `rect`.
    pub fn paint(&self, ui: &Ui, rect: Rect, dark: bool) {
        let palette = Palette::of(ui);
        let [red, green, blue, _] = palette.panel.to_array();
        for stroke in self.miniature.strokes(rect.width().into(), dark, Rgb([red, green, blue])) {
            let ends = stroke.ends.map(|end| rect.center() + vec2(end.x as f32, end.y as f32));
            let pen = Stroke::new(stroke.width as f32, colour(stroke.colour));
            ui.painter().add(Shape::line(ends.into(), pen));
        }
        if self.names_dimension {
            let corner = rect.right_top() - vec2(0.0, 5.0);
            let text = format!("{}D", self.miniature.dim);
            ui.painter().text(corner, Align2::LEFT_TOP, text, bold(8.0), palette.muted);
        }
    }
}

/// The sentence that the gallery shows in dimension `dim`, if its pictures are not simply the curves
/// in that dimension.
pub(super) fn explanation(dim: usize) -> Option<&'static str> {
    (dim != 2).then_some(
        "Each curve is shown in 2D. Those that are alike there show half of their 3D form.",
    )
}

/// Adds a selectable card with a caption, whose accessible name is `name`. Returns its response,
/// and the square above the caption in which to paint a thumbnail.
pub(super) fn card(
    ui: &mut Ui,
    size: Vec2,
    name: &str,
    caption: &str,
    is_selected: bool,
) -> (Response, Rect) {
    const CAPTION_HEIGHT: f32 = 32.0;
    let palette = Palette::of(ui);
    let (_, rect) = ui.allocate_space(size);
    let response = select_area(ui, rect.shrink(1.0), name, is_selected);
    let colour = if is_selected { palette.accent } else { palette.text };
    let foot = rect.center_bottom() - vec2(0.0, 6.0);
    ui.painter().text(foot, Align2::CENTER_BOTTOM, caption, regular(11.5), colour);
    let side = size.y - CAPTION_HEIGHT;
    (
        response,
        Rect::from_center_size(rect.center_top() + vec2(0.0, 7.0 + side / 2.0), Vec2::splat(side)),
    )
}

/// Returns the size of cards that are widened from `min_size` to fill a row, and the number of
/// cards in a row.
pub(super) fn card_size(ui: &Ui, min_size: Vec2) -> (Vec2, usize) {
    let columns = (ui.available_width() / min_size.x).floor().max(1.0);
    (vec2((ui.available_width() / columns).floor(), min_size.y), columns as usize)
}
