//! Warnings that a model is not the single object, of the given size, that a user would expect.

use super::model::{Kind, is_joined, longest_side};
use crate::engine::words::grouped;
use crate::export::job::Job;
use crate::export::writer::MAX_QUICK_CELLS;
use crate::picture::route::IndexRange;
use crate::picture::settings::Style;
use crate::picture::{Scene, Vertex};

/// All the warnings about a job's model as one text, or `None` if there are none. `of_format` is
/// the format's own warning.
pub(in crate::export) fn caveats(job: &Job, of_format: Option<String>) -> Option<String> {
    let of_shape = chart(job.scene).or_else(|| loose_pieces(job.scene));
    let caveats: Vec<_> = [of_shape, of_format, oversize(job)].into_iter().flatten().collect();
    (!caveats.is_empty()).then(|| caveats.join(". Also, "))
}

/// A warning if the model is a chart of panels.
fn chart(scene: &Scene) -> Option<String> {
    let flat = if scene.view.is_flat() { "flat " } else { "" };
    let what = if scene.projector.has_panels() { "chart of panels" } else { "drawing" };
    scene.view.is_laid_out().then(|| {
        format!(
            "this model is a {flat}{what}, and not the curve's own shape; for that, use the default \
             projection"
        )
    })
}

/// A warning if the model is in several pieces.
fn loose_pieces(scene: &Scene) -> Option<String> {
    match Kind::of(scene) {
        Kind::Tiles => loose_tiles(scene),
        Kind::Solid => loose_solids(scene),
        Kind::Lines | Kind::Tube => loose_stretches(scene),
    }
}

fn loose_solids(scene: &Scene) -> Option<String> {
    /// The most cells whose plan is made only to count its pieces.
    const MAX_COUNTED_CELLS: u128 = 1 << 15;
    let view = &scene.view;
    let remedy = match view.style {
        Style::Terrain
            if view.settings.slice.is_none()
                && view.settings.cut.is_none()
                && view.settings.range.is_none()
                && !view.moves_nodes() =>
        {
            return None;
        }
        Style::Terrain => "for one piece, show the whole curve",
        _ if scene.rim_of_plate() > 0.0 => return None,
        Style::Fill => "a base would join them",
        _ => return loose_stretches(scene),
    };
    let pieces = match (scene.cells <= MAX_COUNTED_CELLS)
        .then(|| scene.plan(scene.radius()).piece_count())
    {
        Some(count @ 2..) => format!("is {} loose pieces", grouped(count as u128)),
        Some(_) => return None,
        None => "may be in loose pieces".into(),
    };
    Some(format!("this model {pieces}; {remedy}"))
}

fn loose_tiles(scene: &Scene) -> Option<String> {
    let view = &scene.view;
    if view.explode() == 0.0 {
        let advice = "the children of this model are drawn apart; for one piece, set apart to 0";
        return (view.settings.apart() > 0.0).then(|| advice.into());
    }
    let count = count_vertices(scene, |_| true).unwrap_or(scene.cells);
    (count > 1).then(|| {
        format!(
            "this model is {} loose tiles; to join them, set explode to 0 or use the tube style",
            grouped(count)
        )
    })
}

/// A warning if the path of a line or a tube is broken, as where it leaves a slice.
fn loose_stretches(scene: &Scene) -> Option<String> {
    let settings = &scene.view.settings;
    let selection = match (&settings.slice, &settings.cut, &scene.window) {
        (Some(_), ..) => Some(("leaves the slice", "use a range in place of the slice")),
        (_, Some(_), _) => Some(("crosses the cut", "remove the cut")),
        (.., Some(_)) => Some(("leaves the view", "zoom out")),
        _ => None,
    };
    let pieces = match count_vertices(scene, |vertex| !is_joined(vertex)) {
        Some(count @ 2..) => format!("is {} loose pieces", grouped(count)),
        None if selection.is_some() => "may be in loose pieces".into(),
        _ => return None,
    };
    let (cause, remedy) = selection.unwrap_or(("breaks off", "choose a range without a break"));
    Some(format!("this model {pieces}, since the path {cause}; for one piece, {remedy}"))
}

/// The number of the scene's vertices that pass a test, or `None` if there are too many to count
/// quickly.
fn count_vertices(scene: &Scene, is_counted: fn(&Vertex) -> bool) -> Option<u128> {
    if scene.cells > MAX_QUICK_CELLS {
        return None;
    }
    let mut stream = scene.line_of(IndexRange::ALL);
    let mut count = 0;
    while let Some(batch) = stream.next_batch() {
        count += batch.iter().filter(|vertex| is_counted(vertex)).count() as u128;
    }
    Some(count)
}

/// A warning if the tube is so thick that the model may exceed its size. Where the path turns back
/// on itself, a tube is about 4.5 radii wide.
fn oversize(job: &Job) -> Option<String> {
    let radius = job.scene.view.settings.radius?.millimetres();
    let is_cramped = Kind::of(job.scene) == Kind::Tube && 5.0 * radius > longest_side(job);
    is_cramped.then(|| {
        format!(
            "with a radius of {radius}mm, sharp bends may reach past the size; use a smaller radius"
        )
    })
}
