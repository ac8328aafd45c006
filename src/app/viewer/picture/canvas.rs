//! Puts guides and marks on a pane, at the places that its scene gives them.

use std::cell::RefCell;

use egui::{Color32, FontId, Painter, Pos2, Rect, Shape, Stroke, Vec2, vec2};

use super::screen::Screen;
use super::shown::Shown;
use crate::app::viewer::render::Look;
use crate::app::viewer::theme::{Palette, bold, colour, regular};
use crate::picture::route::Node;
use crate::picture::settings::CellBox;
use crate::picture::{
    Arc, Caption, CaptionKind, Depth, Dot, Ink, LineKind, Scene, Seen, axis_name, shading,
};

const CAPTION_SIZE: f64 = 13.0;
const SMALLEST_CAPTION: f64 = 6.5;
/// What lies this many points outside the pane is not drawn.
const OFF_SCREEN: f32 = 40.0;
/// Far ends of lines are pulled in to this many points outside the pane, where floats are precise.
const FARTHEST_END: f32 = 1e4;
/// A child's axes are arrows from its lowest corner to this coordinate of its own.
const ARROW_TIP: f64 = 0.3;
/// The opacity of a guide whose cells are not lit.
const FADED: f32 = shading::FADED_GUIDE as f32;
const MAX_ENLARGED_DOTS: usize = 64;
/// A neighbour's direction stands at least this far from the picked cell.
const NEAREST_TAG: f32 = 34.0;
const MAX_ARROWS: usize = 12;
const SHORTEST_ARROW: f32 = 12.0;
const DEEPEST_ARROW_ZOOM: f64 = 100.0;

pub(super) struct Canvas<'a> {
    pub painter: &'a Painter,
    pub shown: &'a Shown,
    pub screen: Screen,
    pub ink: Ink,
    pub palette: Palette,
    /// Where there are words already.
    pub taken: RefCell<Vec<Rect>>,
}

impl Canvas<'_> {
    fn scene(&self) -> &Scene {
        self.shown.scene()
    }

    /// `look` says which cells are faded.
    pub fn guides(&self, depth: Depth, look: &Look) {
        for kind in LineKind::all() {
            self.lines(kind, depth);
        }
        if depth == Depth::Behind {
            self.arcs(look);
        }
        for dot in self.shown.guides.dots.iter().filter(|dot| dot.depth() == depth) {
            let order = dot.index.map(|index| self.shown.order(index));
            self.guide_dot(
                dot,
                if order.is_none_or(|order| look.is_lit(order, order)) { 1.0 } else { FADED },
            );
        }
        for caption in self.shown.guides.captions(depth, &self.screen.camera_map) {
            self.caption(caption);
        }
    }

    fn arcs(&self, look: &Look) {
        let width = self
            .in_points(Arc::width(self.scene().radius()), self.screen.camera_map.scale)
            .clamp(0.8, 2.5);
        for arc in &self.shown.guides.arcs {
            let points = arc.points.map(|point| self.screen.point(point));
            if !Rect::from_points(&points).intersects(self.screen.rect) {
                continue;
            }
            let order = self.shown.order(arc.index);
            let opacity = if look.is_lit(order.saturating_sub(1), order) { 1.0 } else { FADED };
            let shade = if look.lit.is_empty() {
                arc.colour(&self.ink)
            } else {
                arc.full_colour(&self.ink)
            };
            let stroke = Stroke::new(width, colour(shade).gamma_multiply(opacity));
            match arc.tint {
                Some(_) => drop(self.painter.add(Shape::line(points.into(), stroke))),
                None => self.painter.extend(Shape::dashed_line(&points, stroke, 4.0, 3.5)),
            }
        }
    }

    /// A length in picture space, where the lens has this scale.
    fn in_points(&self, length: f64, scale: f64) -> f32 {
        (length * scale) as f32 * self.screen.unit()
    }

    fn guide_dot(&self, dot: &Dot, opacity: f32) {
        let seen = self.screen.camera_map.see(dot.at);
        let style = dot.style(self.scene(), &self.ink);
        let radius = self.in_points(style.radius, seen.scale);
        // In a picture of few panels, a dot must not vanish with a fine line.
        let is_sparse =
            self.shown.guides.dots.len() <= MAX_ENLARGED_DOTS && dot.depth() == Depth::InFront;
        let radius = radius.max(if is_sparse { 3.0 } else { 1.0 });
        let rim_width = radius * (style.rim_width / style.radius) as f32;
        let rim = Stroke::new(rim_width, colour(style.rim).gamma_multiply(opacity));
        self.painter.circle(
            self.screen.place(&seen),
            radius - rim_width / 2.0,
            colour(style.fill).gamma_multiply(opacity),
            rim,
        );
    }

    fn lines(&self, kind: LineKind, depth: Depth) {
        let camera_map = &self.screen.camera_map;
        let style = kind.style(depth, self.scene(), &self.ink);
        let shade = colour(style.colour).gamma_multiply(style.opacity as f32);
        let width =
            style.width.map_or(1.0, |width| (width * camera_map.scale) as f32 * self.screen.unit());
        for line in self.shown.guides.lines(kind, depth, camera_map) {
            let ends = line.ends.map(|end| self.screen.point(end));
            if !Rect::from_points(&ends).intersects(self.screen.rect.expand(OFF_SCREEN)) {
                continue;
            }
            self.painter.add(Shape::line(ends.into(), Stroke::new(width, shade)));
            if style.width.is_some() {
                // egui has no round caps.
                self.painter.extend(ends.map(|end| Shape::circle_filled(end, width / 2.0, shade)));
            }
        }
    }

    fn caption(&self, caption: &Caption) {
        let camera_map = &self.screen.camera_map;
        let seen = camera_map.see(caption.at);
        let size =
            caption.size(self.scene(), seen.scale * f64::from(self.screen.unit()), CAPTION_SIZE);
        // Half-point sizes keep zooming from filling the font atlas.
        let size = (size * 2.0).round() / 2.0;
        let anchor = self.screen.place(&seen);
        let offset = (caption.offset(camera_map) * size).as_vec2();
        let mut centre = anchor + vec2(offset.x, -offset.y);
        // An axis's name is pulled in rather than cut by the edge.
        if matches!(caption.kind, CaptionKind::Axis { .. }) && self.screen.rect.contains(anchor) {
            centre = self.screen.pulled_in(centre, 11.0);
        }
        if size < SMALLEST_CAPTION || !self.screen.rect.expand(OFF_SCREEN).contains(centre) {
            return;
        }
        let shade = colour(caption.colour(&self.ink));
        let galley = self.painter.layout_no_wrap(caption.text.clone(), regular(size as f32), shade);
        let rect = Rect::from_center_size(centre, galley.size());
        // Numbers are sized to fit their cells, and are too many to check.
        if caption.kind != CaptionKind::Number && !self.claim(rect.shrink(1.0)) {
            return;
        }
        if let Some(pill) = caption.pill() {
            let pill = Rect::from_center_size(centre, (pill * size).as_vec2().to_array().into());
            self.painter.rect_filled(pill, pill.height() / 2.0, self.palette.paper);
        }
        self.painter.galley(rect.min, galley, shade);
    }

    /// Takes room for some words, unless they would leave the pane or lie on others.
    fn claim(&self, rect: Rect) -> bool {
        let mut taken = self.taken.borrow_mut();
        let is_free = self.screen.rect.contains_rect(rect)
            && !taken.iter().any(|other| other.intersects(rect));
        if is_free {
            taken.push(rect);
        }
        is_free
    }

    /// A word on a pill that hides most of what is behind it. It moves aside from other words.
    fn tag(&self, centre: Pos2, text: &str, font: FontId, shade: Color32) {
        let galley = self.painter.layout_no_wrap(text.into(), font, shade);
        let shifts = [0.0, 1.0, -1.0].map(|lines| vec2(0.0, lines * (galley.size().y + 1.0)));
        let mut places =
            shifts.into_iter().map(|shift| Rect::from_center_size(centre + shift, galley.size()));
        let Some(rect) = places.find(|&rect| self.claim(rect)) else { return };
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

    /// The vertex with an index of the level drawn, if it is drawn.
    fn vertex(&self, index: u128) -> Option<Seen> {
        Some(self.screen.camera_map.see(self.scene().point_at(index)?.position))
    }

    /// The first vertex of a part, which may be one of another path than this pane's.
    fn first_vertex(&self, node: Node) -> Option<Seen> {
        self.scene().view.route().check_node(node).ok()?;
        self.vertex(self.scene().indices_of(node).first)
    }

    /// A neighbour of the picked cell, with its direction if there is room between the two.
    pub fn neighbour(&self, picked: Node, index: u128) {
        let ends = [picked, Node { index, ..picked }].map(|node| self.first_vertex(node));
        let [Some(from), Some(to)] = ends.map(|seen| seen.map(|seen| self.screen.place(&seen)))
        else {
            return;
        };
        let step = self.scene().view.step_between(picked, index);
        let Some((step, axis)) = step.and_then(|step| step.axis().map(|axis| (step, axis))) else {
            self.disc(to, 4.0);
            return;
        };
        let shade = colour(self.ink.axis(axis));
        self.painter.add(Shape::line(vec![from, to], Stroke::new(1.5, shade)));
        self.painter.circle(to, 4.0, shade, Stroke::new(1.5, self.palette.paper));
        let outward = (to - from).normalized() * (NEAREST_TAG - from.distance(to)).max(15.0);
        self.tag(to + outward, &step.to_string(), regular(12.0), colour(self.ink.axis_text(axis)));
    }

    /// Marks a child that the two curves turn differently, in the colour that marks its column.
    pub fn differing_child(&self, position: u128) {
        let scene = self.scene();
        let Some(child) =
            self.shown.child(position).filter(|_| !scene.view.axes.has_slice_panels())
        else {
            return;
        };
        if let Some((middle, half)) = scene.projector.panel_of_child(position) {
            let half = (half * 1.2).extend(0.0);
            let corners = [-half, half].map(|corner| self.screen.point(middle + corner));
            let stroke = Stroke::new(1.0, self.palette.fault.gamma_multiply(0.55));
            self.painter.rect_stroke(
                Rect::from_points(&corners),
                5.0,
                stroke,
                egui::StrokeKind::Middle,
            );
        } else if scene.level() > child.level
            && scene.view.axes.hidden.is_empty()
            && scene.view.settings.slice.is_none()
        {
            let middle =
                scene.locate(child, &scene.view.route().bounds(scene.view.focus, child).centroid());
            self.tag(
                self.screen.point(middle),
                &(position + 1).to_string(),
                bold(12.0),
                self.palette.fault,
            );
        }
    }

    /// Marks where a child is left and the next is entered, which should be one place.
    pub fn broken_join(&self, position: u128) {
        let Some(child) = self.shown.child(position) else { return };
        let last = self.scene().indices_of(child).last;
        let [Some(from), Some(to)] = [last, last + 1].map(|index| self.vertex(index)) else {
            return;
        };
        let ends =
            [from, to].map(|seen| self.screen.pulled_in(self.screen.place(&seen), -OFF_SCREEN));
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

    pub fn ring(&self, node: Node, shade: Color32) {
        let Some(seen) = self.first_vertex(node) else { return };
        let centre = self.screen.place(&seen);
        let line_width = (2.0 * self.scene().radius() * seen.scale) as f32 * self.screen.unit();
        let radius = line_width.clamp(7.0, 60.0);
        self.painter.circle_stroke(centre, radius - 1.0, Stroke::new(4.0, self.palette.paper));
        self.painter.circle_stroke(centre, radius, Stroke::new(2.0, shade));
    }

    /// The edges of a box of cells.
    pub fn outline(&self, corners: &CellBox) {
        for ends in self.scene().box_edges(corners) {
            let ends = ends.map(|end| self.screen.pulled_in(self.screen.point(end), -FARTHEST_END));
            self.painter.add(Shape::line(ends.into(), Stroke::new(2.0, self.palette.fault)));
        }
    }

    /// A child's own axes, and where the path enters and leaves it.
    pub fn child(&self, child: Node) {
        let scene = self.scene();
        if !scene.view.axes.has_slice_panels() && scene.magnification() < DEEPEST_ARROW_ZOOM {
            self.own_axes(child);
        }
        if scene.projector.has_child_panels() {
            // A ring and a disc say it there.
            return;
        }
        let indices = scene.indices_of(child);
        for (word, index, side) in
            [("in", indices.first, Vec2::DOWN), ("out", indices.last, Vec2::UP)]
        {
            if let Some(seen) = self.vertex(index) {
                let place = self.screen.place(&seen);
                self.disc(place, 3.5);
                self.tag(place + side * 20.0, word, regular(12.0), self.palette.text);
            }
        }
    }

    fn own_axes(&self, child: Node) {
        let scene = self.scene();
        let dim = scene.view.facts().dim;
        let bounds = scene.view.route().bounds(scene.view.focus, child);
        let place = |own: &[f64]| {
            self.screen.point(scene.locate(child, &bounds.place(&bounds.turn.apply(own))))
        };
        // A panel is framed through its outermost cells, and has no room around them.
        let reach = if scene.projector.has_child_panels() { 0.5 } else { 1.0 };
        let lowest = vec![-0.5 * reach; dim];
        for axis in 0..dim.min(MAX_ARROWS) {
            let mut tip = lowest.clone();
            tip[axis] = ARROW_TIP * reach;
            self.arrow(place(&lowest), place(&tip), &format!("{}′", axis_name(axis)));
        }
    }

    fn arrow(&self, tail: Pos2, tip: Pos2, name: &str) {
        if tip.distance(tail) <= SHORTEST_ARROW {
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
