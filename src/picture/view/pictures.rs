//! Lays out the pictures that are shown together: two compared curves, several levels, or both.

use std::rc::Rc;

use crate::engine::error::{Error, Result};
use crate::engine::words::joined;
use crate::picture::View;

const MAX_LEVELS: usize = 6;

/// Returns a view for each picture: every curve at every level of the `levels` setting, one curve
/// after the other. Without `levels`, it returns `curves`, which must hold one or two views.
pub(crate) fn pictures(curves: &[Rc<View>]) -> Vec<Rc<View>> {
    if curves[0].settings.levels.is_none() {
        return curves.to_vec();
    }
    let mut pictures = Vec::new();
    for view in curves {
        for &level in curves[0].settings.levels() {
            pictures.push(Rc::new(View { level_in_row: Some(level), ..View::clone(view) }));
        }
    }
    pictures
}

/// The number of columns to arrange the pictures in, within an area whose width over height is
/// `aspect`.
pub(crate) fn columns(pictures: &[Rc<View>], aspect: f64) -> usize {
    let first = &pictures[0];
    let is_wide = aspect > first.features().side_by_side_above;
    match first.settings.levels().len() {
        levels if levels > 0 && levels < pictures.len() => levels,
        _ if is_wide => pictures.len(),
        _ => 1,
    }
}

/// A title for each picture, which says what distinguishes it from the others.
pub(crate) fn titles(pictures: &[Rc<View>]) -> Vec<String> {
    let level = |view: &View| view.level_in_row.unwrap_or(view.level);
    let first = &pictures[0];
    let has_compared = first.settings.compare.is_some();
    let differ_in_dim = pictures.iter().any(|view| view.facts().dim != first.facts().dim);
    let differ_in_level = pictures.iter().any(|view| level(view) != level(first));
    let title = |view: &Rc<View>| {
        if !has_compared {
            return format!("Level {}", level(view));
        }
        let has_room = pictures.len() == 2 && !differ_in_dim && !differ_in_level;
        let mut title = if has_room { view.long_title() } else { view.title() };
        if differ_in_dim {
            title += &format!(", {}D", view.facts().dim);
        }
        if let Some(sides) = &view.settings.sides {
            title += &format!(", {}", joined(&sides.0, " × "));
        } else if differ_in_level {
            title += &format!(", level {}", level(view));
        }
        title
    };
    pictures.iter().map(title).collect()
}

impl View {
    pub(in crate::picture) fn check_levels(&self) -> Result<()> {
        let levels = self.settings.levels();
        if levels.len() > MAX_LEVELS {
            return Err(Error::limit(format!("levels takes at most {MAX_LEVELS} of them")));
        }
        if !levels.is_empty() && self.facts().has_one_level() {
            return Err(Error::invalid("sides gives one size of box, so it cannot go with levels"));
        }
        if let Some(outside) =
            levels.iter().find(|level| !(self.focus.level..=self.level).contains(level))
        {
            return Err(Error::invalid(format!(
                "levels has {outside}, but here they run from {} to {}",
                self.focus.level, self.level
            )));
        }
        let is_of_one_level =
            self.has_chart() || self.settings.growth().is_some() || self.section.is_some();
        if !levels.is_empty() && is_of_one_level {
            return Err(Error::invalid(
                "lanes, grow and measure show one level, so they cannot go with levels",
            ));
        }
        Ok(())
    }
}
