//! Draws a scene as flat shapes, for SVG, PNG and TikZ alike.

mod canvas;
mod clipping;
mod flat;
mod footer;
mod marks;
mod page;
mod strands;
mod tiles;
mod window;

use std::io;

pub(super) use canvas::{BASELINE_DROP, Canvas, Op, Paint};
pub(super) use page::{Page, USUAL_PAGE};

use super::job::Job;
use super::writer::limit_on_costly_tiles;
use crate::scene::settings::Style;
use crate::scene::{Depth, Guides, Scene, View};
use clipping::Clipped;

pub(super) fn draw(job: &mut Job, page: &Page, canvas: &mut impl Canvas) -> io::Result<()> {
    let view = &job.scene.view;
    if view.is_lanes() {
        return page.footer.draw(page.size, None, canvas);
    }
    if view.settings.is_for_plotter() {
        return flat::draw(job, page, &mut Clipped::within(page.size, canvas));
    }
    let canvas = &mut Clipped::around(page.size, canvas);
    let guides = Guides::new(job.scene);
    marks::draw_guides(job, page, canvas, &guides, Depth::Behind)?;
    let ends = marks::ends(job, page, &guides);
    if view.style == Style::Tiles {
        tiles::draw(job, page, canvas)?;
    } else if view.is_flat() {
        flat::draw(job, page, canvas)?;
        marks::draw_ends(ends, canvas)?;
    } else {
        strands::draw(job, page, canvas, ends)?;
    }
    marks::draw_guides(job, page, canvas, &guides, Depth::InFront)?;
    // A picture that is zoomed or panned runs on under the footer.
    let is_cropped = view.settings.zoom.is_some() || view.settings.pan.is_some();
    page.footer.draw(page.size, is_cropped.then(|| Paint::filled(job.ink.paper())), canvas)
}

/// The style that a view is drawn in: a plotter draws nothing but lines.
pub(super) fn style(view: &View) -> Style {
    if view.settings.is_for_plotter() { Style::Line } else { view.style }
}

/// Whether the drawing is made from far to near, which holds all its cells in memory.
pub(super) fn is_sorted(scene: &Scene) -> bool {
    !scene.view.is_flat() && !scene.view.settings.is_for_plotter()
}

/// The most cells that can be drawn in any format, where the drawing itself sets a limit.
pub(super) fn limit_on_cells(scene: &Scene) -> Option<u128> {
    if !is_sorted(scene) {
        limit_on_costly_tiles(scene)
    } else if scene.view.style == Style::Tiles {
        Some(scene.most_cells().min(tiles::MOST_SORTED_TILES))
    } else {
        Some(strands::MOST_SORTED_CELLS)
    }
}
