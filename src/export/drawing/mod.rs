//! Draws a scene as flat shapes, for SVG, PNG, GIF and TikZ alike.

mod canvas;
mod clip_rect;
mod clipping;
mod emphasis;
mod flat;
mod footer;
mod layout;
#[cfg(feature = "export")]
mod limits;
mod marks;
mod picture;
mod selection;
mod strands;
mod tiles;
mod viewport;

pub(super) use canvas::{BASELINE_DROP, Canvas, Op, Paint};
pub(super) use layout::{DrawingLayout, scenes};
#[cfg(feature = "export")]
pub(super) use limits::{emphasises_any, is_sorted, limit_on_cells};

use crate::picture::View;
use crate::picture::settings::Style;

/// The style that a view is drawn in: a plotter draws nothing but lines.
pub(super) fn style(view: &View) -> Style {
    if view.settings.is_for_plotter() { Style::Line } else { view.style }
}
