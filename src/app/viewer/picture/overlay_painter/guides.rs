//! Paints the guides that a scene describes: its lines, arcs, dots, arrowheads, captions and compass.

use egui::{Color32, Rect, Shape, Stroke, vec2};
use glam::{DVec2, DVec3};

use super::{OFF_SCREEN, OverlayPainter};
use crate::app::viewer::picture::chart;
use crate::app::viewer::picture::screen::aspect;
use crate::app::viewer::render::Look;
use crate::app::viewer::theme::{CORNER, colour, regular};
use crate::picture::route::Node;
use crate::picture::{
    Arc, Camera, Caption, CaptionKind, Depth, Dot, LineKind, Projected, Surface, shading,
};

const CAPTION_SIZE: f64 = 13.0;
/// A caption whose font size would be smaller than this is not drawn.
const MIN_CAPTION_SIZE: f64 = 6.5;
/// The opacity of a guide whose cells are faded.
const FADED: f32 = shading::FADED_GUIDE as f32;
/// If a scene has at most this many dots, those in front of the path get a larger minimum size.
const MAX_ENLARGED_DOTS: usize = 64;
/// The opacity of the paper behind the compass, which a zoomed picture runs on under.
const COMPASS_BACKING: f32 = 0.88;

impl OverlayPainter<'_> {
    /// Paints the scene's guides that lie at `depth`, behind or in front of the path. `look` says
    /// which cells are faded, so that their guides fade too.
    pub fn guides(&self, depth: Depth, look: &Look) {
        for kind in LineKind::all() {
            self.lines(kind, depth);
        }
        if depth == Depth::Behind {
            self.arcs(look);
        } else if !self.is_morphing {
            self.arrowheads(look);
        }
        for dot in self.uploaded.guides.dots.iter().filter(|dot| dot.depth() == depth) {
            let draw_index = dot.index.map(|index| self.uploaded.draw_index(index));
            if draw_index.is_some_and(|draw_index| look.hides(draw_index)) {
                continue;
            }
            self.guide_dot(
                dot,
                if draw_index.is_none_or(|draw_index| look.is_unfaded(draw_index, draw_index)) {
                    1.0
                } else {
                    FADED
                },
            );
        }
        for caption in self.uploaded.guides.captions(depth, &self.screen.camera_map) {
            match caption.kind {
                CaptionKind::Number { index, .. }
                    if look.hides_rest && look.hides(self.uploaded.draw_index(index)) => {}
                _ => self.caption(caption),
            }
        }
        if depth == Depth::InFront {
            self.compass();
        }
    }

    /// Projects a point of picture space, with its position and scale in egui's points.
    fn see(&self, point: DVec3) -> Projected {
        let seen = self.screen.camera_map.see(point);
        let at = self.screen.position_of(&seen);
        let scale = seen.scale * f64::from(self.screen.unit());
        Projected { at: DVec2::new(at.x.into(), at.y.into()), scale, ..seen }
    }

    /// Paints the answers' annotations that lie at `depth`.
    pub fn annotations(&self, depth: Depth) {
        let surface =
            Surface { see: &|point| self.see(point), pixel: 1.0, radius: self.scene().radius() };
        chart::paint(
            self.painter,
            egui::Pos2::ZERO,
            &self.uploaded.annotations.marks(depth, &surface, &self.ink),
        );
    }

    /// Paints the user's notes.
    pub fn notes(&self) {
        let surface =
            Surface { see: &|point| self.see(point), pixel: 1.0, radius: self.scene().radius() };
        chart::paint(
            self.painter,
            egui::Pos2::ZERO,
            &self.uploaded.annotations.notes(&surface, &self.ink),
        );
    }

    /// Paints an arrowhead on each step that has room for one and is not faded.
    fn arrowheads(&self, look: &Look) {
        let surface = Surface { see: &|point| self.see(point), pixel: 1.0, radius: look.radius };
        for (index, mark) in self.uploaded.guides.arrowheads.marks(&surface, &self.ink) {
            let draw_index = self.uploaded.draw_index(index);
            if look.is_unfaded(draw_index.saturating_sub(1), draw_index) {
                chart::paint(self.painter, egui::Pos2::ZERO, &[mark]);
            }
        }
    }

    /// Paints the compass in the pane's top left corner, if the scene has one.
    fn compass(&self) {
        let Some(compass) = &self.uploaded.guides.compass else { return };
        let pane = self.screen.rect;
        let (marks, size) =
            compass.marks(&self.screen.camera_map, pane.size().min_elem().into(), &self.ink);
        let rect = Rect::from_min_size(pane.min, vec2(size.x as f32, size.y as f32));
        // A picture that is seen whole keeps clear of the needles, but not always of their rectangle.
        let whole = self.scene().camera_map(&Camera::DEFAULT, aspect(pane));
        if (whole.pan, whole.scale) != (self.screen.camera_map.pan, self.screen.camera_map.scale) {
            self.painter.rect_filled(
                rect,
                CORNER,
                self.palette.paper.gamma_multiply(COMPASS_BACKING),
            );
        }
        chart::paint(self.painter, pane.min, &marks);
    }

    /// Paints the jumps that are drawn as arcs.
    fn arcs(&self, look: &Look) {
        let width = self
            .in_points(Arc::width(self.scene().radius()), self.screen.camera_map.scale)
            .clamp(0.8, 2.5);
        for arc in &self.uploaded.guides.arcs {
            let points = arc.points.map(|point| self.screen.point(point));
            if !Rect::from_points(&points).intersects(self.screen.rect) {
                continue;
            }
            let draw_index = self.uploaded.draw_index(arc.index);
            if look.hides(draw_index) {
                continue;
            }
            let opacity =
                if look.is_unfaded(draw_index.saturating_sub(1), draw_index) { 1.0 } else { FADED };
            let shade = if look.highlights.is_empty() {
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

    /// Converts a length from picture space to egui's points. `scale` is the camera map's scale at
    /// the depth of that length.
    fn in_points(&self, length: f64, scale: f64) -> f32 {
        (length * scale) as f32 * self.screen.unit()
    }

    fn guide_dot(&self, dot: &Dot, opacity: f32) {
        let seen = self.screen.camera_map.see(dot.at);
        let style = dot.style(self.scene(), &self.ink);
        let radius = self.in_points(style.radius, seen.scale);
        // Where dots are few, they are kept large enough to see however thin the line is.
        let is_sparse =
            self.uploaded.guides.dots.len() <= MAX_ENLARGED_DOTS && dot.depth() == Depth::InFront;
        let radius = radius.max(if is_sparse { 3.0 } else { 1.0 });
        let border_width = radius * (style.outline_width / style.radius) as f32;
        let border = Stroke::new(border_width, colour(style.rim).gamma_multiply(opacity));
        self.painter.circle(
            self.screen.position_of(&seen),
            radius - border_width / 2.0,
            colour(style.fill).gamma_multiply(opacity),
            border,
        );
    }

    fn lines(&self, kind: LineKind, depth: Depth) {
        let camera_map = &self.screen.camera_map;
        let style = kind.style(depth, self.scene(), &self.ink);
        let shade = colour(style.colour).gamma_multiply(style.opacity as f32);
        let width =
            style.width.map_or(1.0, |width| (width * camera_map.scale) as f32 * self.screen.unit());
        for line in self.uploaded.guides.lines(kind, depth, camera_map) {
            let ends = line.ends.map(|end| self.screen.point(end));
            if !Rect::from_points(&ends).intersects(self.screen.rect.expand(OFF_SCREEN)) {
                continue;
            }
            self.painter.add(Shape::line(ends.into(), Stroke::new(width, shade)));
            if style.width.is_some() {
                // egui has no round line caps, so a disc is added at each end.
                self.painter.extend(ends.map(|end| Shape::circle_filled(end, width / 2.0, shade)));
            }
        }
    }

    fn font_size(&self, caption: &Caption, seen: &Projected) -> f64 {
        let size = caption.size(seen.scale * f64::from(self.screen.unit()), CAPTION_SIZE);
        // Rounding sizes to half a point keeps zooming from filling the font atlas.
        (size * 2.0).round() / 2.0
    }

    /// Marks a cell by outlining its number, which any other mark would cover. Returns false if the
    /// cell shows no number.
    pub(super) fn outline_number(&self, node: Node, shade: Color32) -> bool {
        let mut numbers = self.uploaded.guides.numbers();
        let is_drawn = node.level == self.scene().level();
        let Some((_, caption)) = numbers.find(|&(index, _)| is_drawn && index == node.index) else {
            return false;
        };
        let seen = self.screen.camera_map.see(caption.at);
        let size = self.font_size(caption, &seen);
        let Some(pill) = caption.pill().filter(|_| size >= MIN_CAPTION_SIZE) else { return false };
        let sides = (pill * size).as_vec2().to_array().into();
        let pill = Rect::from_center_size(self.screen.position_of(&seen), sides);
        let stroke = Stroke::new(2.0, shade);
        self.painter.rect_stroke(pill, pill.height() / 2.0, stroke, egui::StrokeKind::Outside);
        true
    }

    /// Paints a caption, unless it is too small, is off screen or would overlap another label.
    fn caption(&self, caption: &Caption) {
        let camera_map = &self.screen.camera_map;
        let seen = camera_map.see(caption.at);
        let size = self.font_size(caption, &seen);
        let anchor = self.screen.position_of(&seen);
        let offset = (caption.offset(camera_map) * size).as_vec2();
        let mut centre = anchor + vec2(offset.x, -offset.y);
        // An axis's name is moved into the pane rather than being cut off by its edge.
        if matches!(caption.kind, CaptionKind::Axis { .. }) && self.screen.rect.contains(anchor) {
            centre = self.screen.clamp_inside(centre, 11.0);
        }
        if size < MIN_CAPTION_SIZE || !self.screen.rect.expand(OFF_SCREEN).contains(centre) {
            return;
        }
        let shade = colour(caption.colour(&self.ink));
        let galley = self.painter.layout_no_wrap(caption.text.clone(), regular(size as f32), shade);
        let rect = Rect::from_center_size(centre, galley.size());
        // Cell numbers are sized to fit their cells, and are too many to check for overlaps.
        if !matches!(caption.kind, CaptionKind::Number { .. } | CaptionKind::Coordinate { .. })
            && !self.reserve(rect.shrink(1.0))
        {
            return;
        }
        if let Some(pill) = caption.pill() {
            let pill = Rect::from_center_size(centre, (pill * size).as_vec2().to_array().into());
            self.painter.rect_filled(pill, pill.height() / 2.0, self.palette.paper);
        }
        self.painter.galley(rect.min, galley, shade);
    }
}
