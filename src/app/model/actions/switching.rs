//! Switches to another curve, and starts it in the view that is easiest to read.
//!
//! Only the viewer's controls choose a view. A link that leaves settings out gets their defaults.

use crate::app::model::next::Next;
use crate::engine::catalog::Named;
use crate::engine::error::{Error, Result};
use crate::engine::words::grouped;
use crate::picture::path::PathSpec;
use crate::picture::route::{Node, Route, Tiling};
use crate::picture::settings::{Colour, Projection};
use crate::picture::{Settings, View};

/// The most children to draw in a panel each. A curve with more is easier to read in lanes.
const MAX_LEGIBLE_PANELS: u128 = 256;

/// Switches to a named curve, in the dimension nearest the current one that it exists in.
pub(super) fn to_named(next: &mut Next, named: Named) -> Result<()> {
    let dim = named.nearest_dim(next.view().route().base_dim());
    let settings = next.settings();
    settings.curve = Some(named.name());
    settings.definition = None;
    settings.dim = Some(dim as u32);
    to_new_path(next)
}

/// Switches to the curve that `text` defines.
pub(super) fn to_definition(next: &mut Next, text: &str) -> Result<()> {
    let settings = next.settings();
    settings.curve = None;
    settings.definition = Some(text.into());
    settings.dim = None;
    to_new_path(next)
}

/// Checks the path that the settings now name, and adjusts the view to it.
pub(super) fn to_new_path(next: &mut Next) -> Result<()> {
    let old = next.view();
    if old.path.points.is_some() {
        check_suits_points(next.settings(), old.facts().dim)?;
        // The dimension of a set of points is its number of columns.
        next.settings().dim = None;
        return Ok(());
    }
    if old.is_tree() && old.settings.file().is_some() {
        // The tree grows anew from the file, to the depth that suits the new curve.
        next.settings().level = None;
    }
    // A chosen dimension or curve wins over the old sides, and over the old exponent.
    next.restated.extend(["curve", "definition", "dim"]);
    let path = next.change().path(&next.shown.views)?;
    let route = &*path.route;
    let settings = next.settings();
    if has_other_levels(old, route, settings) {
        (settings.level, settings.zoom, settings.pan) = (None, None, None);
    }
    if route.facts().dim != old.facts().dim {
        suit_dimension(settings, old, route);
    }
    if settings.projection.is_some_and(|projection| projection.kind().features().separates_children)
    {
        settings.level = settings.level.or(Some(route.facts().max_level.min(2)));
    }
    Ok(())
}

/// Returns an error unless the settings' curve can order points with this many coordinates.
pub(super) fn check_suits_points(settings: &Settings, columns: usize) -> Result<()> {
    let Settings { curve, definition, dim, .. } = settings.clone();
    let alone = Settings { curve, definition, dim, ..Settings::default() };
    let route = PathSpec::parse(&alone, None)?.route()?;
    let name = alone.named()?.map_or("this curve".into(), Named::title);
    let dim = route.facts().dim;
    if dim != columns {
        let needs = grouped(dim as u128);
        return Err(Error::invalid(format!(
            "your points have {columns} coordinates, and {name} needs {needs}"
        )));
    }
    if !route.facts().is_cube() {
        return Err(Error::invalid(format!(
            "{name} does not fill a box, so it cannot order your points"
        )));
    }
    Ok(())
}

/// Whether the old level would give far more or fewer cells on the new route.
fn has_other_levels(old: &View, new: &dyn Route, settings: &Settings) -> bool {
    let grid = |route: &dyn Route| {
        let facts = route.facts();
        let min_level = if route.tree().is_some() { 0 } else { facts.min_level };
        (facts.dim, facts.scale, min_level, facts.tiling == Tiling::OffGrid)
    };
    grid(old.route()) != grid(new) || settings.file().is_some()
}

fn suit_dimension(settings: &mut Settings, old: &View, route: &dyn Route) {
    let dim = route.facts().dim;
    (settings.projection, settings.axes, settings.vertices) = (None, None, None);
    if settings.file().is_some() {
        return;
    }
    settings.grow = None;
    settings.color.take_if(|colour| *colour == Colour::Axis);
    if !(2..=3).contains(&dim) {
        choose_clearest_view(settings, route);
    }
    // A chart is kept if the user chose it, but not if the old dimension called for it.
    if !old.has_space() && old.facts().dim > 1 && has_few_children(old.route()) {
        settings.projection = Some(old.axes.projection);
    }
}

fn has_few_children(route: &dyn Route) -> bool {
    (1..=MAX_LEGIBLE_PANELS).contains(&route.children(Node::WHOLE).count())
}

/// Chooses panels or lanes, for a route that has one dimension, or more than three.
pub(super) fn choose_clearest_view(settings: &mut Settings, route: &dyn Route) {
    if route.facts().dim > 3 && has_few_children(route) {
        settings.projection = Some(Projection::Children);
        settings.level = Some(route.facts().max_level.min(2));
        settings.color = Some(Colour::Axis);
        (settings.apart, settings.style) = (None, None);
    } else {
        settings.projection = Some(Projection::Lanes);
    }
}
