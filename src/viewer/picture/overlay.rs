//! Paints one pane: guides behind the curve, the curve, and guides and marks in front of it.

use std::ops::{Range, RangeInclusive};
use std::rc::Rc;

use egui::{Align2, Color32, Painter, Rect, Shape, Stroke, Vec2, vec2};

use super::pane::{Pane, Shown};
use super::{Screen, aspect};
use crate::scene::settings::CellBox;
use crate::scene::{LabelKind, LineKind, Scene, axis_name};
use crate::traversal::Tile;
use crate::viewer::render::{Drawing, Gpu, Look};
use crate::viewer::session::Session;
use crate::viewer::theme::{bold, colour, regular};

const MOST_NEIGHBOURS: usize = 32;
const LABEL_SIZE: f64 = 13.0;
const SMALLEST_LABEL: f64 = 6.5;

struct Canvas<'a> {
    painter: &'a Painter,
    session: &'a Session,
    shown: &'a Shown,
    screen: Screen,
    /// The sections that cover the box, if there is one.
    cover: Option<&'a Vec<RangeInclusive<u128>>>,
}

pub(super) fn paint(
    painter: &Painter,
    session: &Session,
    gpu: &Rc<Gpu>,
    (number, pane): (usize, &Pane),
    hovered: Option<(u32, u128)>,
) {
    let Some(shown) = &pane.shown else { return };
    let (scene, rect) = (&shown.packed.scene, painter.clip_rect());
    if !rect.is_positive() {
        return;
    }
    let screen = Screen { rect, lens: scene.lens(&session.model.camera(), aspect(rect)) };
    let canvas =
        Canvas { painter, session, shown, screen, cover: session.model.covers.get(number) };
    let morph = pane.morph(painter.ctx().input(|input| input.time));

    canvas.guides(false);
    painter.add(canvas.drawing(gpu, morph).into_shape(rect));
    canvas.guides(true);
    if let Some(position) =
        session.child_in_definition.filter(|&position| shown.child_orders(position).is_some())
    {
        canvas.child(&scene.view.focus.child(scene.view.curve(), position));
    }
    let palette = session.palette();
    if let Some((level, index)) = hovered {
        canvas.ring(level, index, palette.muted);
    }
    let (settings, level) = (session.model.settings(), scene.view.grid.level());
    if number == 0 && !scene.is_coarsened() {
        session
            .model
            .neighbours
            .iter()
            .take(MOST_NEIGHBOURS)
            .for_each(|&index| canvas.dot(level, index));
    }
    let highlighted = settings.highlight.iter().flat_map(|range| [range.first, range.last]);
    highlighted.chain(settings.cell).for_each(|index| canvas.ring(level, index, palette.text));
    settings.cover.iter().for_each(|corners| canvas.outline(corners));
}

impl Canvas<'_> {
    fn scene(&self) -> &Scene {
        &self.shown.packed.scene
    }

    fn drawing(&self, gpu: &Rc<Gpu>, morph: Option<(&Shown, f32)>) -> Drawing {
        // The finer level is the one drawn, whichever way the change goes.
        let (fine, coarse) = match morph {
            Some((old, share)) if old.packed.count > self.shown.packed.count => {
                (old, Some((self.shown, 1.0 - share)))
            }
            other => (self.shown, other),
        };
        let scene = &fine.packed.scene;
        let radius = coarse.map_or(scene.radius(), |(coarse, share)| {
            egui::lerp(coarse.packed.scene.radius()..=scene.radius(), f64::from(share))
        });
        let look = Look {
            lens: self.screen.lens,
            ink: self.session.ink(),
            style: scene.view.style,
            is_flat: scene.view.is_flat(),
            extent: scene.projector.radius.max(0.25),
            spacing: scene.spacing(),
            radius,
            end_radius: radius * scene.end_size(),
            tile_size: scene.tile_size(),
            ends: fine.guides.ends.map(|end| end.is_some()),
            head: fine.head(self.session),
            lit: if morph.is_some() { Vec::new() } else { self.lit() },
        };
        let morph = coarse.map(|(coarse, share)| (coarse.geometry.clone(), share));
        Drawing {
            gpu: gpu.clone(),
            geometry: fine.geometry.clone(),
            morph,
            snapshot: fine.snapshot.clone(),
            look,
        }
    }

    fn lit(&self) -> Vec<Range<usize>> {
        let (session, level) = (self.session, self.scene().view.grid.level());
        let child =
            session.child_in_definition.and_then(|position| self.shown.child_orders(position));
        let section = session.section.or(session
            .model
            .settings()
            .highlight
            .map(|range| (range.first, range.last)));
        let sections = self
            .cover
            .filter(|_| session.section.is_none())
            .cloned()
            .or(section.map(|(first, last)| vec![first..=last]));
        let sections = sections
            .into_iter()
            .flatten()
            .map(|range| self.shown.orders(level, *range.start(), *range.end()));
        child.map_or_else(|| sections.collect(), |child| vec![child])
    }

    fn dot(&self, level: u32, index: u128) {
        let palette = self.session.palette();
        if let Some(seen) = self.vertex(level, index, false) {
            self.painter.circle(
                self.screen.place(&seen),
                4.0,
                palette.text,
                Stroke::new(1.5, palette.paper),
            );
        }
    }

    /// The edges of a box of cells.
    fn outline(&self, corners: &CellBox) {
        for ends in self.scene().box_edges(corners) {
            let ends = ends.map(|end| self.screen.pulled_in(self.screen.point(end), -1e4));
            self.painter
                .add(Shape::line(ends.into(), Stroke::new(2.0, self.session.palette().fault)));
        }
    }

    fn guides(&self, in_front: bool) {
        let (lens, ink, scene) = (&self.screen.lens, self.session.ink(), self.scene());
        let visible = self.screen.rect.expand(40.0);
        for line in self.shown.guides.lines.iter().filter(|line| line.is_in_front(lens) == in_front)
        {
            let ends = line.ends.map(|end| self.screen.point(end));
            if Rect::from_points(&ends).intersects(visible) {
                let width = line
                    .kind
                    .width(scene)
                    .map_or(1.0, |width| (width * lens.scale) as f32 * self.screen.unit());
                // The near edges are translucent, so that they do not seem to cut the curve.
                let shade = if in_front {
                    colour(ink.text()).gamma_multiply(0.26)
                } else {
                    colour(line.kind.colour(&ink))
                };
                self.painter.add(Shape::line(ends.into(), Stroke::new(width, shade)));
                if line.kind == LineKind::Previous {
                    self.painter
                        .extend(ends.map(|end| Shape::circle_filled(end, width / 2.0, shade)));
                }
            }
        }
        for label in
            self.shown.guides.labels.iter().filter(|label| label.is_in_front(lens) == in_front)
        {
            let seen = lens.see(label.at);
            // Half-point sizes keep zooming from filling the font atlas.
            let size = (label.size(scene, seen.scale * f64::from(self.screen.unit()), LABEL_SIZE)
                * 2.0)
                .round()
                / 2.0;
            let offset = label.offset(lens) * size;
            let centre = self.screen.place(&seen) + vec2(offset.x as f32, -offset.y as f32);
            // An axis's name is pulled in rather than cut by the edge.
            let is_cut = label.kind == LabelKind::Axis
                && self.screen.rect.contains(self.screen.place(&seen));
            let centre = if is_cut { self.screen.pulled_in(centre, 11.0) } else { centre };
            if size >= SMALLEST_LABEL && visible.contains(centre) {
                let backing = (label.kind == LabelKind::Number).then(|| colour(ink.paper()));
                self.text(
                    centre,
                    &label.text,
                    regular(size as f32),
                    colour(label.colour(&ink)),
                    backing,
                );
            }
        }
    }

    fn text(
        &self,
        centre: egui::Pos2,
        text: &str,
        font: egui::FontId,
        shade: Color32,
        backing: Option<Color32>,
    ) {
        let galley = self.painter.layout_no_wrap(text.into(), font, shade);
        let rect = Align2::CENTER_CENTER.anchor_size(centre, galley.size());
        if let Some(backing) = backing {
            let pill = Rect::from_center_size(
                centre,
                vec2((rect.width() + 5.0).max(rect.height()), rect.height()),
            );
            self.painter.rect_filled(pill, rect.height() / 2.0, backing);
        }
        self.painter.galley(rect.min, galley, shade);
    }

    /// The first vertex drawn within a tile of some level, or with `last`, its last cell.
    fn vertex(&self, level: u32, index: u128, last: bool) -> Option<crate::scene::Seen> {
        let cells = self.scene().grid.cells_of(level, index);
        let index = if last { cells.1 } else { cells.0 };
        Some(
            self.screen
                .lens
                .see(self.scene().stream_of(index, index, false).collect().first()?.position),
        )
    }

    fn ring(&self, level: u32, index: u128, shade: Color32) {
        if let Some(seen) = self.vertex(level, index, false) {
            let radius = (self.scene().radius() * 2.0 * seen.scale) as f32 * self.screen.unit();
            let radius = radius.clamp(7.0, 60.0);
            self.painter.circle_stroke(
                self.screen.place(&seen),
                radius - 1.0,
                Stroke::new(4.0, self.session.palette().paper),
            );
            self.painter.circle_stroke(self.screen.place(&seen), radius, Stroke::new(2.0, shade));
        }
    }

    /// A child's own axes, from its own lowest corner, and where the path enters and leaves it.
    fn child(&self, tile: &Tile) {
        let (scene, palette) = (self.scene(), self.session.palette());
        let backing = Some(palette.paper.gamma_multiply(0.92));
        if scene.projector.panels.is_none()
            && scene.window.is_none_or(|window| window.camera.zoom < 100.0)
        {
            let (curve, focus) = (scene.view.curve(), &scene.view.focus);
            let width = 1.0 / f64::from(curve.scale());
            let point = |along: Option<usize>| {
                let own: Vec<_> = (0..curve.dim())
                    .map(|axis| if Some(axis) == along { 0.3 } else { -0.5 })
                    .collect();
                let ticks = tile
                    .centre
                    .iter()
                    .zip(&focus.centre)
                    .map(|(own, focus)| own - focus * i128::from(curve.scale()));
                let centre = ticks.map(|ticks| ticks as f64 / (2 * curve.shapes.grain) as f64);
                let place = centre
                    .zip(tile.transform.apply(&own))
                    .map(|(centre, offset)| (centre + offset) * width);
                self.screen.point(scene.windowed(scene.projector.project(place)))
            };
            let (corner, stroke) = (point(None), Stroke::new(1.6, palette.text));
            for axis in 0..curve.dim().min(12) {
                let tip = point(Some(axis));
                if tip.distance(corner) > 12.0 {
                    let along = (tip - corner).normalized();
                    self.painter.add(Shape::line(vec![corner, tip - along * 6.0], stroke));
                    let barbs = [0.0, 4.0, -4.0].map(|side| {
                        tip - along * if side == 0.0 { 0.0 } else { 10.0 } + along.rot90() * side
                    });
                    self.painter.add(Shape::convex_polygon(
                        barbs.into(),
                        palette.text,
                        Stroke::NONE,
                    ));
                    self.text(
                        tip + along * 15.0,
                        &format!("{}′", axis_name(axis)),
                        bold(13.0),
                        palette.text,
                        backing,
                    );
                }
            }
        }
        for (word, last) in [("in", false), ("out", true)] {
            if let Some(seen) = self.vertex(tile.level, tile.index, last) {
                let above = if last { -Vec2::Y } else { Vec2::Y } * 20.0;
                self.painter.circle(
                    self.screen.place(&seen),
                    3.5,
                    palette.text,
                    Stroke::new(1.5, palette.paper),
                );
                self.text(
                    self.screen.place(&seen) + above,
                    word,
                    regular(12.0),
                    palette.text,
                    backing,
                );
            }
        }
    }
}
