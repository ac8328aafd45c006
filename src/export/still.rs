//! The SVG that stands in for the viewer until that has loaded, or where it cannot run.

use super::drawing::{self, DrawingLayout};
use super::job::{Job, Output};
use super::writers::svg::document;
use crate::picture::settings::{Length, Size, Theme, Unit};
use crate::picture::{Scene, Settings, View};

/// Draws a view quickly as an SVG for a box of this many pixels, at a coarser level if need be.
pub(crate) fn still(view: View, dark: bool, width: f64, height: f64) -> String {
    let settings = Settings {
        theme: view.settings.theme.filter(|&theme| theme == Theme::Print).or(Some(if dark {
            Theme::Dark
        } else {
            Theme::Light
        })),
        plotter: None,
        radius: None,
        corners: None,
        margin: None,
        paper: None,
        ..view.settings.clone()
    };
    let mut view = View { settings, ..view };
    view.style = drawing::style(&view);
    let size = Size { width: Some(width), side: Length(height, Unit::PX) };
    let scenes = drawing::scenes(view, size, Scene::sketch)
        .expect("the view has checked its compared curve");
    let mut bytes = Vec::new();
    let mut job = Job::new(&scenes, Some(size));
    // A still has the colour of the viewer's paper, which is not that of a file.
    job.ink.is_for_file = false;
    let layout = DrawingLayout::steady(&mut job);
    let written =
        layout.and_then(|layout| document(&mut job, &layout, "", &mut Output::new(&mut bytes)));
    debug_assert!(written.is_ok(), "writing to memory cannot fail");
    String::from_utf8(bytes).expect("only text was written")
}
