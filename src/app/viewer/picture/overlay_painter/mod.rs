//! Paints a pane's guides and marks with egui, at the positions that its scene gives them.

mod guides;

use std::cell::RefCell;

use egui::{Color32, FontId, Painter, Pos2, Rect, Shape, Stroke, Vec2, vec2};

use super::screen::Screen;
use super::uploaded::UploadedScene;
use crate::app::viewer::theme::{Palette, bold, colour, regular};
use crate::picture::route::Node;
use crate::picture::settings::CellBox;
use crate::picture::{ChildMark, Ink, Projected, Scene, axis_name};

/// Lines and captions that lie more than this many points outside the pane are not drawn.
const OFF_SCREEN: f32 = 40.0;
/// The ends of lines are clamped to this many points outside the pane, where floats are still
/// precise.
const FARTHEST_END: f32 = 1e4;
/// The arrows for a child's axes end at this coordinate in the child's frame, which runs from −0.5
/// to 0.5.
const ARROW_TIP: f64 = 0.3;
/// The label with a neighbour's direction is at least this many points from the picked cell.
const MIN_TAG_DISTANCE: f32 = 34.0;
const MAX_ARROWS: usize = 12;
/// An axis arrow is drawn only if it is longer than this many points.
const MIN_ARROW_LENGTH: f32 = 12.0;
/// A child's axis arrows are drawn only below this magnification.
const MAX_ARROW_ZOOM: f64 = 100.0;

/// Paints the guides and marks of one pane in one frame.
pub(super) struct OverlayPainter<'a> {
    pub painter: &'a Painter,
    pub uploaded: &'a UploadedScene,
    pub screen: Screen,
    pub ink: Ink,
    pub palette: Palette,
    /// Whether the path is on its way from one level to another, and so is not yet under its arrowheads.
    pub is_morphing: bool,
    /// The rectangles of the labels painted so far, which later labels must not overlap.
    pub label_rects: RefCell<Vec<Rect>>,
}

impl OverlayPainter<'_> {
    fn scene(&self) -> &Scene {
        self.uploaded.scene()
    }

    /// Reserves `rect` for a label. Returns false, and reserves nothing, if it would leave the pane
    /// or overlap another label.
    fn reserve(&self, rect: Rect) -> bool {
        let mut label_rects = self.label_rects.borrow_mut();
        let is_free = self.screen.rect.contains_rect(rect)
            && !label_rects.iter().any(|other| other.intersects(rect));
        if is_free {
            label_rects.push(rect);
        }
        is_free
    }

    /// Paints a short label on a rounded, nearly opaque background. The label moves a line down or
    /// up to avoid others, and is left out if that does not help.
    fn tag(&self, centre: Pos2, text: &str, font: FontId, shade: Color32) {
        let galley = self.painter.layout_no_wrap(text.into(), font, shade);
        let shifts = [0.0, 1.0, -1.0].map(|lines| vec2(0.0, lines * (galley.size().y + 1.0)));
        let mut candidates =
            shifts.into_iter().map(|shift| Rect::from_center_size(centre + shift, galley.size()));
        let Some(rect) = candidates.find(|&rect| self.reserve(rect)) else { return };
        let centre = rect.center();
        let width = (rect.width() + 5.0).max(rect.height());
        let pill = Rect::from_center_size(centre, vec2(width, rect.height()));
        self.painter.rect_filled(
            pill,
            rect.height() / 2.0,
            self.palette.paper.gamma_multiply(0.92),
        );
        self.painter.galley(rect.min, galley, self.palette.text);
    }

    /// Projects the vertex at `index` of the level that is drawn, or returns `None` if it is not
    /// drawn.
    fn vertex(&self, index: u128) -> Option<Projected> {
        Some(self.screen.camera_map.see(self.scene().point_at(index)?.position))
    }

    /// Projects the first vertex of `node`. Returns `None` if that is not drawn, or if this pane's
    /// path has no such node, as it may come from another pane.
    fn first_vertex(&self, node: Node) -> Option<Projected> {
        self.scene().view.route().check_node(node).ok()?;
        self.vertex(self.scene().indices_of(node).first)
    }

    /// Marks the cell at `index` as a neighbour of the picked cell. If the two differ along one
    /// axis only, also draws the step between them, labelled with its direction.
    pub fn neighbour(&self, picked: Node, index: u128) {
        let ends = [picked, Node { index, ..picked }].map(|node| self.first_vertex(node));
        let [Some(from), Some(to)] =
            ends.map(|seen| seen.map(|seen| self.screen.position_of(&seen)))
        else {
            return;
        };
        let step = self.scene().view.step_between(picked, index);
        let along_axis = step.and_then(|step| step.axis().map(|axis| (step, axis)));
        let shade = along_axis
            .as_ref()
            .map_or(self.palette.muted, |&(_, axis)| colour(self.ink.axis(axis)));
        if self.outline_number(Node { index, ..picked }, shade) {
            return;
        }
        let Some((step, axis)) = along_axis else { return self.disc(to, 4.0) };
        self.painter.add(Shape::line(vec![from, to], Stroke::new(1.5, shade)));
        self.painter.circle(to, 4.0, shade, Stroke::new(1.5, self.palette.paper));
        let outward = (to - from).normalized() * (MIN_TAG_DISTANCE - from.distance(to)).max(15.0);
        self.tag(to + outward, &step.to_string(), regular(12.0), colour(self.ink.axis_text(axis)));
    }

    /// Marks a child that differs between the two compared curves, in the colour that marks its
    /// column in the definition.
    pub fn differing_child(&self, mark: &ChildMark) {
        let shade = self.palette.fault;
        match mark {
            ChildMark::Frame { corners } => {
                let frame = Rect::from_points(&corners.map(|corner| self.screen.point(corner)));
                let stroke =
                    Stroke::new(1.0, shade.gamma_multiply(ChildMark::FRAME_OPACITY as f32));
                self.painter.rect_stroke(frame, 5.0, stroke, egui::StrokeKind::Middle);
            }
            ChildMark::Number { at, text } => {
                self.tag(self.screen.point(*at), text, bold(12.0), shade)
            }
        }
    }

    /// Marks the gap between the last vertex of the child at `position` and the first vertex of the
    /// next child.
    pub fn broken_join(&self, position: u128) {
        let Some(child) = self.uploaded.child(position) else { return };
        let last = self.scene().indices_of(child).last;
        let [Some(from), Some(to)] = [last, last + 1].map(|index| self.vertex(index)) else {
            return;
        };
        let ends = [from, to]
            .map(|seen| self.screen.clamp_inside(self.screen.position_of(&seen), -OFF_SCREEN));
        self.painter.extend(Shape::dashed_line(
            &ends,
            Stroke::new(2.5, self.palette.fault),
            6.0,
            4.0,
        ));
        for end in ends {
            self.painter.circle(end, 5.0, self.palette.fault, Stroke::new(1.5, self.palette.paper));
        }
    }

    fn disc(&self, centre: Pos2, radius: f32) {
        self.painter.circle(
            centre,
            radius,
            self.palette.text,
            Stroke::new(1.5, self.palette.paper),
        );
    }

    /// Paints a ring around the first vertex of `node`, if that is drawn.
    pub fn ring(&self, node: Node, shade: Color32) {
        if self.outline_number(node, shade) {
            return;
        }
        let Some(seen) = self.first_vertex(node) else { return };
        let centre = self.screen.position_of(&seen);
        let line_width = (2.0 * self.scene().radius() * seen.scale) as f32 * self.screen.unit();
        let radius = line_width.clamp(7.0, 60.0);
        self.painter.circle_stroke(centre, radius - 1.0, Stroke::new(4.0, self.palette.paper));
        self.painter.circle_stroke(centre, radius, Stroke::new(2.0, shade));
    }

    /// Paints the edges of a box of cells.
    pub fn outline(&self, corners: &CellBox) {
        for ends in self.scene().box_edges(corners) {
            let ends =
                ends.map(|end| self.screen.clamp_inside(self.screen.point(end), -FARTHEST_END));
            self.painter.add(Shape::line(ends.into(), Stroke::new(2.0, self.palette.fault)));
        }
    }

    /// Paints a child's own axes, and labels the vertices at which the path enters and leaves it.
    pub fn child(&self, child: Node) {
        let scene = self.scene();
        if !scene.view.axes.has_slice_panels() && scene.magnification() < MAX_ARROW_ZOOM {
            self.own_axes(child);
        }
        if scene.projector.has_child_panels() {
            // In a child's panel, a ring and a disc already mark the entry and the exit.
            return;
        }
        let indices = scene.indices_of(child);
        for (word, index, direction) in
            [("in", indices.first, Vec2::DOWN), ("out", indices.last, Vec2::UP)]
        {
            if let Some(seen) = self.vertex(index) {
                let centre = self.screen.position_of(&seen);
                self.disc(centre, 3.5);
                self.tag(centre + direction * 20.0, word, regular(12.0), self.palette.text);
            }
        }
    }

    /// Paints a labelled arrow along each of a child's own axes, which shows how the child is
    /// turned.
    fn own_axes(&self, child: Node) {
        let scene = self.scene();
        let dim = scene.view.facts().dim;
        let bounds = scene.view.route().bounds(scene.view.focus, child);
        let to_screen = |own: &[f64]| {
            self.screen.point(scene.locate(child, &bounds.to_frame(&bounds.turn.apply(own))))
        };
        // A panel's border runs through its outermost cells, so the arrows are drawn further in.
        let reach = if scene.projector.has_child_panels() { 0.5 } else { 1.0 };
        let lowest = vec![-0.5 * reach; dim];
        for axis in 0..dim.min(MAX_ARROWS) {
            let mut tip = lowest.clone();
            tip[axis] = ARROW_TIP * reach;
            self.arrow(to_screen(&lowest), to_screen(&tip), &format!("{}′", axis_name(axis)));
        }
    }

    fn arrow(&self, tail: Pos2, tip: Pos2, name: &str) {
        if tip.distance(tail) <= MIN_ARROW_LENGTH {
            return;
        }
        let along = (tip - tail).normalized();
        let neck = tip - along * 10.0;
        let head = vec![tip, neck + along.rot90() * 4.0, neck - along.rot90() * 4.0];
        self.painter
            .add(Shape::line(vec![tail, tip - along * 6.0], Stroke::new(1.6, self.palette.text)));
        self.painter.add(Shape::convex_polygon(head, self.palette.text, Stroke::NONE));
        self.tag(tip + along * 15.0, name, bold(13.0), self.palette.text);
    }
}
