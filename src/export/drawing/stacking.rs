//! The order in which the children of a 3D picture can be drawn one after another, so that each is
//! one object of the file.

use std::ops::Range;

use super::canvas::Canvas;
use super::viewport::Viewport;
use crate::engine::cold_sort::ColdSort;
use crate::picture::route::Node;
use crate::picture::settings::Colour;
use crate::picture::{ObjectName, Scene};

/// Cuts a path into runs of vertices, and orders those from far to near. There is a run for each child
/// if the canvas keeps objects, and children do not hide each other both ways. Otherwise there is one.
/// `indices` gives the index of each vertex.
pub(super) fn stack<C: Canvas>(
    scene: &Scene,
    viewport: &Viewport,
    indices: impl Iterator<Item = u128>,
) -> Vec<(Option<ObjectName>, Range<usize>)> {
    let view = &scene.view;
    let are_cubes_in_space = view.facts().is_cube()
        && view.axes.hidden.is_empty()
        && !view.is_laid_out()
        && view.settings.growth().is_none();
    let has_objects =
        C::HAS_OBJECTS && are_cubes_in_space && view.settings.color == Some(Colour::Child);
    let mut runs: Vec<(f64, Option<ObjectName>, Range<usize>)> = Vec::new();
    for (number, index) in indices.enumerate() {
        let name = has_objects.then(|| scene.object_at(index)).flatten();
        match runs.last_mut() {
            Some((_, latest, run)) if *latest == name => run.end = number + 1,
            _ => runs.push((
                name.map_or(0.0, |_| nearness_of_child(scene, viewport, index)),
                name,
                number..number + 1,
            )),
        }
    }
    runs.cold_sort_by(|a, b| a.0.total_cmp(&b.0));
    runs.into_iter().map(|(_, name, run)| (name, run)).collect()
}

fn nearness_of_child(scene: &Scene, viewport: &Viewport, index: u128) -> f64 {
    let (route, focus) = (scene.view.route(), scene.view.focus);
    let child = route.ancestor(Node { level: scene.level(), index }, focus.level + 1);
    viewport.nearness(scene.locate(child, &route.bounds(focus, child).centroid()))
}
