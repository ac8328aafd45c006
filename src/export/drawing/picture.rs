//! Draws one picture in its viewport, from the back to the front.

use std::io;

use super::canvas::{Canvas, Paint};
use super::emphasis::Emphasis;
use super::viewport::Viewport;
use super::{flat, marks, selection, strands, tiles};
use crate::export::job::Job;
use crate::picture::settings::Style;
use crate::picture::{Depth, Guides};

pub(super) fn draw(job: &mut Job, viewport: &Viewport, canvas: &mut impl Canvas) -> io::Result<()> {
    let view = &job.scene.view;
    let emphasis = &Emphasis::new(job)?;
    if !view.has_space() {
        return viewport.footer.draw(job, viewport.size, None, emphasis, canvas);
    }
    if view.settings.is_for_plotter() {
        return flat::draw(job, viewport, emphasis, canvas);
    }
    let guides = Guides::new(job.scene);
    marks::draw_guides(job, viewport, canvas, &guides, emphasis, Depth::Behind)?;
    let ends = marks::ends(job, viewport, &guides, emphasis);
    if view.style == Style::Tiles {
        tiles::draw(job, viewport, emphasis, canvas)?;
    } else if view.is_flat() {
        flat::draw(job, viewport, emphasis, canvas)?;
        marks::draw_ends(ends, canvas)?;
    } else {
        strands::draw(job, viewport, emphasis, canvas, ends)?;
    }
    marks::draw_guides(job, viewport, canvas, &guides, emphasis, Depth::InFront)?;
    selection::draw(job, viewport, canvas)?;
    // A picture that is zoomed or panned runs on under the footer.
    let is_cropped = view.settings.zoom.is_some() || view.settings.pan.is_some();
    let paper = is_cropped.then(|| Paint::filled(job.ink.paper()));
    viewport.footer.draw(job, viewport.size, paper, emphasis, canvas)
}
