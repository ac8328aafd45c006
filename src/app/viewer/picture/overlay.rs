//! Paints one pane: guides behind the curve, the curve, and guides and marks in front of it.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use egui::Painter;

use super::canvas::Canvas;
use super::pane::Pane;
use super::screen::{Screen, aspect};
use super::shown::Shown;
use crate::app::viewer::render::{Drawing, Gpu, Look, Morph};
use crate::app::viewer::session::Session;
use crate::picture::Depth;
use crate::picture::route::{IndexRange, Node};

const MAX_NEIGHBOURS: usize = 32;
const TRAIL_CELLS: f64 = 48.0;
/// Of more children than this, those that differ are not tagged.
const MAX_TAGGED_CHILDREN: u128 = 32;

/// `number` says which of the model's views the pane shows.
pub(super) fn paint(
    painter: &Painter,
    session: &Session,
    gpu: &Rc<Gpu>,
    pane: &Pane,
    number: usize,
    hovered: Option<Node>,
) {
    let Some(shown) = &pane.shown else { return };
    let rect = painter.clip_rect();
    if !rect.is_positive() || !shown.scene().view.has_space() {
        return;
    }
    let screen =
        Screen { rect, camera_map: shown.camera_map(session.model.settings(), aspect(rect)) };
    let canvas = Canvas {
        painter,
        shown,
        screen,
        ink: session.ink(),
        palette: session.palette(),
        taken: RefCell::default(),
    };
    let drawing = match pane.morph(painter.ctx().input(|input| input.time)) {
        // The finer level is the one drawn, whichever way the change goes.
        Some((old, share)) if old.packed.count > shown.packed.count => {
            morphing(drawing(&canvas, session, gpu, old), shown, 1.0 - share)
        }
        Some((old, share)) => morphing(drawing(&canvas, session, gpu, shown), old, share),
        None => {
            let mut drawing = drawing(&canvas, session, gpu, shown);
            drawing.look.lit = lit(shown, session, number);
            drawing
        }
    };
    let look = drawing.look.clone();
    canvas.guides(Depth::Behind, &look);
    painter.add(drawing.into_shape(rect));
    canvas.guides(Depth::InFront, &look);
    marks(&canvas, session, number, hovered);
}

fn drawing(canvas: &Canvas, session: &Session, gpu: &Rc<Gpu>, shown: &Shown) -> Drawing {
    let scene = shown.scene();
    let look = Look {
        camera_map: canvas.screen.camera_map,
        ink: canvas.ink,
        style: scene.view.style,
        is_flat: scene.view.is_flat(),
        extent: scene.projector.extent(),
        spacing: scene.spacing(),
        radius: scene.radius(),
        end_size: scene.end_size(),
        tile_size: scene.tile_size(),
        marks_start: shown.guides.start.is_some(),
        marks_finish: shown.guides.finish.is_some(),
        head: shown.head(session.model.settings().time),
        trail: Shown::follows(session.model.settings()).then_some(TRAIL_CELLS),
        lit: Vec::new(),
    };
    let geometry = shown.geometry.clone();
    Drawing { gpu: gpu.clone(), geometry, morph: None, snapshot: shown.snapshot.clone(), look }
}

/// A drawing whose cells are a share of the way from a coarser path, and whose line thins as they go.
fn morphing(mut fine: Drawing, coarse: &Shown, share: f32) -> Drawing {
    fine.look.radius = egui::lerp(coarse.scene().radius()..=fine.look.radius, f64::from(share));
    fine.morph = Some(Morph { coarse: coarse.geometry.clone(), share });
    fine
}

/// What the user is pointing at or dragging comes before what the settings light.
fn lit(shown: &Shown, session: &Session, number: usize) -> Vec<Range<usize>> {
    if let Some(child) =
        session.child_in_definition.and_then(|position| shown.child_orders(position))
    {
        return vec![child];
    }
    let sections = match (session.section, session.model.covers.get(number)) {
        (Some(section), _) => vec![section],
        (None, Some(cover)) => cover.clone(),
        (None, None) => highlight(shown, session).into_iter().collect(),
    };
    sections.into_iter().map(|section| shown.section_orders(section)).collect()
}

/// A second curve may have its own.
fn highlight(shown: &Shown, session: &Session) -> Option<IndexRange> {
    shown.scene().view.settings.highlight.or(session.model.settings().highlight)
}

fn marks(canvas: &Canvas, session: &Session, number: usize, hovered: Option<Node>) {
    let scene = canvas.shown.scene();
    let settings = session.model.settings();
    if let Some(child) =
        session.child_in_definition.and_then(|position| canvas.shown.child(position))
    {
        canvas.child(child);
    }
    if let Some(node) = hovered {
        canvas.ring(node, canvas.palette.muted);
    }
    if let Some(cell) = settings.cell.filter(|_| number == 0 && scene.level() == scene.view.level) {
        for &index in session.model.neighbours.iter().flatten().take(MAX_NEIGHBOURS) {
            canvas.neighbour(scene.view.node(cell), index);
        }
    }
    let is_plain =
        scene.view.focus.level == 0 && settings.grow.is_none() && !session.model.shows_witness();
    let has_few_children = scene.view.route().children(Node::WHOLE).count() <= MAX_TAGGED_CHILDREN;
    if let Some(comparison) =
        session.model.comparison.as_ref().filter(|_| is_plain && has_few_children)
    {
        for position in comparison.differing_children() {
            canvas.differing_child(position);
        }
    }
    if number == 0 && is_plain {
        for &join in session.broken_joins() {
            canvas.broken_join(join as u128);
        }
    }
    let ends_of_highlight =
        highlight(canvas.shown, session).into_iter().flat_map(|range| [range.first, range.last]);
    for index in ends_of_highlight.chain(settings.cell) {
        canvas.ring(scene.view.node(index), canvas.palette.text);
    }
    if let Some(corners) = &settings.cover {
        canvas.outline(corners);
    }
}
