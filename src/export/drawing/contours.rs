//! Draws an outline or a fill, as one path of closed contours.

use std::io;

use super::canvas::{Canvas, Paint, polygon};
use super::viewport::Viewport;
use crate::export::job::Job;
use crate::picture::Rgb;
use crate::picture::settings::{Colour, Style};

pub(super) fn draw(job: &Job, viewport: &Viewport, canvas: &mut impl Canvas) -> io::Result<()> {
    let scene = job.scene;
    let settings = &scene.view.settings;
    let paint = match settings.color {
        Some(Colour::Plain(colour)) if settings.is_for_plotter() => {
            Paint::line(colour, viewport.line_width())
        }
        _ if settings.is_for_plotter() => Paint::line(Rgb::BLACK, viewport.line_width()),
        _ if scene.view.style == Style::Fill => Paint::filled(job.ink.at(0.0)),
        _ => Paint::line(
            job.ink.at(0.0),
            scene.width_of_border(viewport.radius_of_shape) * viewport.magnification(),
        ),
    };
    let regions = scene.regions(viewport.radius_of_shape);
    let contours =
        regions.contours().map(|corners| corners.map(|corner| viewport.see(corner.extend(0.0)).at));
    canvas.path_unless_empty(&Vec::from_iter(contours.flat_map(polygon)), paint)
}
