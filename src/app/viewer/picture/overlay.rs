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
use crate::app::viewer::theme::colour;
use crate::picture::route::{IndexRange, Node};
use crate::picture::settings::Style;
use crate::picture::{Depth, TRAIL_CELLS};

/// The most neighbours of the picked cell that are marked.
const MAX_NEIGHBOURS: usize = 32;
/// The radius of the disc on a section of one cell, as a multiple of the line's.
const LONE_CELL_SIZE: f32 = 1.3;

/// Paints a pane's path, guides and marks in the painter's clip rectangle. `number` is the index in
/// the model's `views` of the curve that the pane shows.
pub(super) fn paint(
    painter: &Painter,
    session: &Session,
    gpu: Option<&Rc<Gpu>>,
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
    let morph = pane.morph(painter.ctx().input(|input| input.time));
    let overlay = OverlayPainter {
        painter,
        uploaded,
        screen,
        ink: session.ink(),
        palette: session.palette(),
        is_morphing: morph.is_some(),
        label_rects: RefCell::default(),
    };
    // During a change of level, the finer level is the one drawn, whichever way the change goes.
    let (fine, morph) = match morph {
        Some((old, fraction)) if old.packed.count > uploaded.packed.count => {
            (old, Some((uploaded, 1.0 - fraction)))
        }
        morph => (uploaded, morph),
    };
    let mut look = look(&overlay, session, fine);
    match morph {
        Some((coarse, fraction)) => {
            look.radius = egui::lerp(coarse.scene().radius()..=look.radius, f64::from(fraction))
        }
        None => look.highlights = highlights(uploaded, session, number),
    }
    overlay.annotations(Depth::Behind);
    overlay.guides(Depth::Behind, &look);
    if let Some((gpu, geometry)) = gpu.cloned().zip(fine.geometry.clone()) {
        let morph = morph.and_then(|(coarse, fraction)| {
            Some(Morph { coarse: coarse.geometry.clone()?, fraction })
        });
        let drawing =
            Drawing { gpu, geometry, morph, snapshot: fine.snapshot.clone(), look: look.clone() };
        painter.add(drawing.into_shape(rect));
    }
    lone_cells(&overlay, &look);
    overlay.guides(Depth::InFront, &look);
    overlay.annotations(Depth::InFront);
    marks(&overlay, session, number, hovered);
    overlay.notes();
}

/// How to draw a scene with the pane's camera and colours, with no highlights.
fn look(overlay: &OverlayPainter, session: &Session, uploaded: &UploadedScene) -> Look {
    let scene = uploaded.scene();
    Look {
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
        hides_rest: session.model.settings().hides_rest() && !scene.view.style.is_shape(),
        trail: session.model.settings().follows_playhead().then_some(TRAIL_CELLS),
        highlights: Vec::new(),
    }
}

/// Paints a disc on each highlighted section of one cell, which has no step to light.
fn lone_cells(overlay: &OverlayPainter, look: &Look) {
    let uploaded = overlay.uploaded;
    let lone = look
        .highlights
        .iter()
        .filter(|section| section.len() == 1 && matches!(look.style, Style::Line | Style::Tube));
    let vertices = lone
        .filter_map(|section| uploaded.scene().point_at(uploaded.packed.index_at(section.start)?));
    for vertex in vertices {
        let seen = overlay.screen.camera_map.see(vertex.position);
        let radius = (look.radius * seen.scale) as f32 * overlay.screen.unit();
        let centre = overlay.screen.position_of(&seen);
        overlay.painter.circle_filled(
            centre,
            (LONE_CELL_SIZE * radius).max(2.0),
            colour(look.ink.at(vertex.tint)),
        );
    }
}

/// The ranges of cells to highlight, counted among those drawn. A child or section that the user is
/// pointing at or dragging takes priority over the settings' cover or highlight.
fn highlights(uploaded: &UploadedScene, session: &Session, number: usize) -> Vec<Range<usize>> {
    if let Some(child) =
        session.child_in_definition.and_then(|position| uploaded.child_draw_range(position))
    {
        return vec![child];
    }
    let sections = match (
        session.section,
        session.model.shown().views.get(number).and_then(|view| view.lit_by_cover()),
    ) {
        (Some(section), _) => vec![section],
        (None, Some(ranges)) => ranges,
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
        for &index in session.model.shown().neighbours.iter().flatten().take(MAX_NEIGHBOURS) {
            overlay.neighbour(scene.view.node(cell), index);
        }
    }
    let is_plain = scene.view.focus.level == 0
        && settings.grow.is_none()
        && !session.model.state().shows_evidence();
    let comparison = session.model.shown().comparison.as_ref();
    if let Some(comparison) = comparison.filter(|_| is_plain && settings.shows_differences()) {
        for mark in comparison.marks(scene) {
            overlay.differing_child(&mark);
        }
    }
    if number == 0 && is_plain {
        for &join in session.model.broken_joins() {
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
