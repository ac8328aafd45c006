//! Lays out the pictures that are shown together: two compared curves, several levels, both, or a squaring.

use std::rc::Rc;

use super::axes::axis_name;
use crate::engine::error::{Error, Result};
use crate::engine::words::joined;
use crate::picture::View;

const MAX_LEVELS: usize = 6;

/// Returns a view for each picture: every curve at every level of the `levels` setting, one curve
/// after the other, or the row of `squaring`. Otherwise each of the one or two `curves` is a picture.
pub(crate) fn pictures(curves: &[Rc<View>]) -> Vec<Rc<View>> {
    if curves[0].settings.levels.is_none() {
        let of_coordinates = curves[0].coordinate_views().expect("the view has checked them");
        return on_one_scale(curves)
            .into_iter()
            .chain(of_coordinates.into_iter().map(Rc::new))
            .collect();
    }
    let mut pictures = Vec::new();
    for view in curves {
        for &level in curves[0].settings.levels() {
            pictures.push(Rc::new(View { level_in_row: Some(level), ..View::clone(view) }));
        }
    }
    pictures
}

/// The same views, with one colour scale for all their maps of runs.
fn on_one_scale(curves: &[Rc<View>]) -> Vec<Rc<View>> {
    let extremes = curves.iter().filter_map(|view| view.extreme_runs());
    let run_scale = extremes.reduce(|[least, most], [low, high]| [least.min(low), most.max(high)]);
    let rescaled = |view: &Rc<View>| Rc::new(View { run_scale, ..View::clone(view) });
    if run_scale.is_some() { curves.iter().map(rescaled).collect() } else { curves.to_vec() }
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
    let differ_in_level =
        !first.is_tree() && pictures.iter().any(|view| level(view) != level(first));
    let title = |view: &Rc<View>| {
        if first.settings.shows_squaring() {
            return format!("τ({})", view.squared_axis.map_or("t".into(), axis_name));
        }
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
