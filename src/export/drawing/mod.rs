//! Draws a scene as flat shapes, for SVG, PDF, PNG, GIF and TikZ alike.

mod canvas;
mod clip_rect;
mod clipping;
#[cfg(feature = "export")]
mod contours;
#[cfg(feature = "export")]
mod depth_buffer;
mod differences;
mod emphasis;
mod flat;
mod footer;
mod head;
mod layout;
#[cfg(feature = "export")]
mod limits;
mod marks;
mod page;
mod picture;
mod pixels;
mod placed;
#[cfg(feature = "export")]
mod relief;
mod remarks;
mod repaint;
mod selection;
#[cfg(feature = "export")]
mod solution;
mod stacking;
mod strands;
mod tiles;
mod viewport;

#[cfg(feature = "export")]
pub(super) use canvas::stadium;
pub(super) use canvas::{BASELINE_DROP, Canvas, Layer, Op, Paint, flattened, rectangle};
#[cfg(feature = "export")]
pub(super) use limits::{emphasises_any, is_sorted, limit_on_cells};
pub(super) use page::{DrawingLayout, scenes};
#[cfg(feature = "export")]
pub(super) use pixels::Pixels;
#[cfg(feature = "export")]
pub(super) use repaint::Repaint;
#[cfg(feature = "export")]
pub(super) use solution::solution;

#[cfg(feature = "export")]
use crate::picture::Scene;
use crate::picture::View;
use crate::picture::settings::Style;

/// The style that a view is drawn in: a plotter draws nothing but lines and outlines. The module
/// for stills is too small to make shapes, so it draws what they are made of.
pub(super) fn style(view: &View) -> Style {
    match view.style {
        style if style.is_shape() && cfg!(not(feature = "export")) => Style::Line,
        style if view.settings.is_for_plotter() && !style.is_cut_out() => Style::Line,
        style => style,
    }
}

/// The scene that a file draws for a view, in a viewport of this aspect ratio. Values are drawn as
/// finely as on the screen, and a following camera needs the screen's cells to find its place.
#[cfg(feature = "export")]
pub(super) fn scene_in_file(view: &std::rc::Rc<View>, aspect: f64) -> Scene {
    if view.refines() || view.settings.follows_playhead() {
        Scene::on_screen(view, aspect)
    } else {
        Scene::exact(view, aspect)
    }
}
