//! Draws one picture on its page, from the back to the front.

use std::io;

use super::canvas::{Canvas, Paint};
use super::emphasis::Emphasis;
use super::page::Page;
use super::{flat, marks, pointers, strands, tiles};
use crate::export::job::Job;
use crate::picture::settings::Style;
use crate::picture::{Depth, Guides};

pub(super) fn draw(job: &mut Job, page: &Page, canvas: &mut impl Canvas) -> io::Result<()> {
    let view = &job.scene.view;
    let emphasis = &Emphasis::new(job)?;
    if !view.has_space() {
        return page.footer.draw(job, page.size, None, emphasis, canvas);
    }
    if view.settings.is_for_plotter() {
        return flat::draw(job, page, emphasis, canvas);
    }
    let guides = Guides::new(job.scene);
    marks::draw_guides(job, page, canvas, &guides, emphasis, Depth::Behind)?;
    let ends = marks::ends(job, page, &guides, emphasis);
    if view.style == Style::Tiles {
        tiles::draw(job, page, emphasis, canvas)?;
    } else if view.is_flat() {
        flat::draw(job, page, emphasis, canvas)?;
        marks::draw_ends(ends, canvas)?;
    } else {
        strands::draw(job, page, emphasis, canvas, ends)?;
    }
    marks::draw_guides(job, page, canvas, &guides, emphasis, Depth::InFront)?;
    pointers::draw(job, page, canvas)?;
    // A picture that is zoomed or panned runs on under the footer.
    let is_cropped = view.settings.zoom.is_some() || view.settings.pan.is_some();
    let paper = is_cropped.then(|| Paint::filled(job.ink.paper()));
    page.footer.draw(job, page.size, paper, emphasis, canvas)
}
