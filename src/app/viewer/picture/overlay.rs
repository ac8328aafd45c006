//! Paints one pane: guides behind the curve, the curve, and guides and marks in front of it.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use egui::Painter;

use super::overlay_painter::OverlayPainter;
use super::pane::Pane;
use super::screen::{Screen, aspect};
use super::uploaded::UploadedScene;
use crate::app::viewer::render::{Drawing, Gpu, Look, Morph};
use crate::app::viewer::session::Session;
use crate::picture::Depth;
use crate::picture::route::{IndexRange, Node};

/// The most neighbours of the picked cell that are marked.
const MAX_NEIGHBOURS: usize = 32;
/// The number of cells over which the path fades out behind the playhead, when the camera follows
/// it.
const TRAIL_CELLS: f64 = 48.0;
/// The children that differ between two compared curves are marked only if there are at most this
/// many children in all.
const MAX_TAGGED_CHILDREN: u128 = 32;

/// Paints a pane's path, guides and marks in the painter's clip rectangle. `number` is the index in
/// the model's `views` of the curve that the pane shows.
pub(super) fn paint(
    painter: &Painter,
    session: &Session,
    gpu: &Rc<Gpu>,
    pane: &Pane,
    number: usize,
    hovered: Option<Node>,
) {
    let Some(uploaded) = &pane.uploaded else { return };
    let rect = painter.clip_rect();
    if !rect.is_positive() || !uploaded.scene().view.has_space() {
        return;
    }
    let screen =
        Screen { rect, camera_map: uploaded.camera_map(session.model.settings(), aspect(rect)) };
    let overlay = OverlayPainter {
        painter,
        uploaded,
        screen,
        ink: session.ink(),
        palette: session.palette(),
        label_rects: RefCell::default(),
    };
    let drawing = match pane.morph(painter.ctx().input(|input| input.time)) {
        // The finer level is the one drawn, whichever way the change goes.
        Some((old, fraction)) if old.packed.count > uploaded.packed.count => {
            morphing(drawing(&overlay, session, gpu, old), uploaded, 1.0 - fraction)
        }
        Some((old, fraction)) => morphing(drawing(&overlay, session, gpu, uploaded), old, fraction),
        None => {
            let mut drawing = drawing(&overlay, session, gpu, uploaded);
            drawing.look.highlights = highlights(uploaded, session, number);
            drawing
        }
    };
    let look = drawing.look.clone();
    overlay.guides(Depth::Behind, &look);
    painter.add(drawing.into_shape(rect));
    overlay.guides(Depth::InFront, &look);
    marks(&overlay, session, number, hovered);
}

/// Prepares to draw a scene with the pane's camera and colours, with no highlights and no morph.
fn drawing(
    overlay: &OverlayPainter,
    session: &Session,
    gpu: &Rc<Gpu>,
    uploaded: &UploadedScene,
) -> Drawing {
    let scene = uploaded.scene();
    let look = Look {
        camera_map: overlay.screen.camera_map,
        ink: overlay.ink,
        style: scene.view.style,
        is_flat: scene.view.is_flat(),
        extent: scene.projector.extent(),
        spacing: scene.spacing(),
        radius: scene.radius(),
        end_size: scene.end_size(),
        tile_size: scene.tile_size(),
        marks_start: uploaded.guides.start.is_some(),
        marks_finish: uploaded.guides.finish.is_some(),
        head: uploaded.head(session.model.settings().time),
        trail: UploadedScene::follows(session.model.settings()).then_some(TRAIL_CELLS),
        highlights: Vec::new(),
    };
    let geometry = uploaded.geometry.clone();
    Drawing { gpu: gpu.clone(), geometry, morph: None, snapshot: uploaded.snapshot.clone(), look }
}

/// Changes the drawing `fine` so that its cells and its line's radius are `fraction` of the way
/// from those of the scene `coarse` to its own.
fn morphing(mut fine: Drawing, coarse: &UploadedScene, fraction: f32) -> Drawing {
    fine.look.radius = egui::lerp(coarse.scene().radius()..=fine.look.radius, f64::from(fraction));
    fine.morph = Some(Morph { coarse: coarse.geometry.clone(), fraction });
    fine
}

/// The ranges of cells to highlight, counted among those drawn. A child or section that the user is
/// pointing at or dragging takes priority over the settings' cover or highlight.
fn highlights(uploaded: &UploadedScene, session: &Session, number: usize) -> Vec<Range<usize>> {
    if let Some(child) =
        session.child_in_definition.and_then(|position| uploaded.child_draw_range(position))
    {
        return vec![child];
    }
    let sections = match (session.section, session.model.covers.get(number)) {
        (Some(section), _) => vec![section],
        (None, Some(cover)) => cover.clone(),
        (None, None) => highlight(uploaded, session).into_iter().collect(),
    };
    sections.into_iter().map(|section| uploaded.section_draw_range(section)).collect()
}

/// The section that the settings highlight in a scene. A compared curve uses its own if it has one,
/// and otherwise the main curve's.
fn highlight(uploaded: &UploadedScene, session: &Session) -> Option<IndexRange> {
    uploaded.scene().view.settings.highlight.or(session.model.settings().highlight)
}

/// Paints the marks over the path: the child and cell pointed at, the picked cell and its
/// neighbours, differing children, broken joins, the highlight's ends and the covered box.
fn marks(overlay: &OverlayPainter, session: &Session, number: usize, hovered: Option<Node>) {
    let scene = overlay.uploaded.scene();
    let settings = session.model.settings();
    if let Some(child) =
        session.child_in_definition.and_then(|position| overlay.uploaded.child(position))
    {
        overlay.child(child);
    }
    if let Some(node) = hovered {
        overlay.ring(node, overlay.palette.muted);
    }
    if let Some(cell) = settings.cell.filter(|_| number == 0 && scene.level() == scene.view.level) {
        for &index in session.model.neighbours.iter().flatten().take(MAX_NEIGHBOURS) {
            overlay.neighbour(scene.view.node(cell), index);
        }
    }
    let is_plain =
        scene.view.focus.level == 0 && settings.grow.is_none() && !session.model.shows_witness();
    let has_few_children = scene.view.route().children(Node::WHOLE).count() <= MAX_TAGGED_CHILDREN;
    if let Some(comparison) =
        session.model.comparison.as_ref().filter(|_| is_plain && has_few_children)
    {
        for position in comparison.differing_children() {
            overlay.differing_child(position);
        }
    }
    if number == 0 && is_plain {
        for &join in session.broken_joins() {
            overlay.broken_join(join as u128);
        }
    }
    let ends_of_highlight = highlight(overlay.uploaded, session)
        .into_iter()
        .flat_map(|range| [range.first, range.last]);
    for index in ends_of_highlight.chain(settings.cell) {
        overlay.ring(scene.view.node(index), overlay.palette.text);
    }
    if let Some(corners) = &settings.cover {
        overlay.outline(corners);
    }
}
