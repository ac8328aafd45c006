//! The answer key that follows a worksheet.

use std::rc::Rc;

use super::page::scenes;
use crate::engine::error::Result;
use crate::picture::settings::{Phrase, Size};
use crate::picture::{Scene, Settings, View};

/// The scenes of the page that follows a worksheet, with the whole path. `None` unless the view asks for it.
pub(in crate::export) fn solution(
    view: &View,
    size: Size,
    make: fn(&Rc<View>, f64) -> Scene,
) -> Result<Option<Vec<Scene>>> {
    if !view.settings.has_solution() {
        return Ok(None);
    }
    let heading = view
        .settings
        .heading
        .as_ref()
        .map_or("Answer key".into(), |own| format!("{}: answer key", own.0));
    let settings = Settings {
        time: None,
        range: None,
        heading: Some(Phrase(heading)),
        ..view.settings.clone()
    };
    let mut whole = View::of_path(&settings, view.path.clone())?;
    whole.style = view.style;
    scenes(whole, size, make).map(Some)
}
