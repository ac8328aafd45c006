//! Guides for a user's data: the boxes of parts, the query, and the names of large ranges.

use super::marks::{Caption, CaptionKind, Dot, DotKind, Line, LineKind};
use super::{DEEPEST_FRAME_ZOOM, Guides};
use crate::data::dataset::{MAX_CLASSES, RealBox};
use crate::picture::Scene;
use crate::picture::path::{PointsOnPath, ValuesOnPath};
use crate::picture::projection::projector::edges_among_corners;
use crate::picture::route::Node;

/// The most visible axes for which the boxes of parts are drawn. With more, a box has too many
/// edges to read.
const MAX_BOX_AXES: usize = 3;
/// The most points of a tree that are drawn as dots.
const MAX_DOTS: usize = 3000;
/// The smallest range of values that is labelled, as a fraction of the values on the screen.
const MIN_LABELLED_FRACTION: f64 = 1.0 / 300.0;

impl Guides {
    /// Adds the boxes for a user's points, or the borders and labels for a user's values, where they can be
    /// read.
    pub(super) fn add_data(&mut self, scene: &Scene) {
        let view = &scene.view;
        if let Some(points) =
            view.path.points.as_ref().filter(|_| view.axes.visible.len() <= MAX_BOX_AXES)
        {
            self.add_parts(scene, points);
        }
        self.add_points_of_tree(scene);
        if let Some(values) =
            view.path.values.as_ref().filter(|_| scene.plane.is_some() && view.shows_legend())
        {
            if scene.magnification() <= DEEPEST_FRAME_ZOOM {
                self.add_borders(scene, values);
            }
            self.add_names_of_ranges(scene, values);
        }
    }

    /// Adds a dot for each point that the tree was grown from, if they are few and all have a place.
    fn add_points_of_tree(&mut self, scene: &Scene) -> Option<()> {
        let view = &scene.view;
        let dataset = view.path.growth.as_ref()?.dataset.as_ref()?;
        let is_plain = view.can_be_annotated() && !view.moves_nodes() && view.focus == Node::WHOLE;
        let is_map = view.facts().dim == 2 && is_plain && view.shows_legend();
        let points = dataset.points().filter(|points| is_map && points.count() <= MAX_DOTS)?;
        for number in 0..points.count() {
            let point: Vec<_> =
                points.point(&dataset.body, number).map(|value| value - 0.5).collect();
            let at = scene.locate(Node::WHOLE, &point);
            self.dots.push(Dot { at, kind: DotKind::Point, index: None });
        }
        Some(())
    }

    /// Adds the bounding box of each part, and the query's box. Parts that the query misses are
    /// faint.
    fn add_parts(&mut self, scene: &Scene, points: &PointsOnPath) {
        let settings = &scene.view.settings;
        let query = settings.query.as_ref().map(|query| points.bounds().scaled(query));
        for (number, part) in
            points.tour.boxes.iter().enumerate().filter(|_| settings.parts.is_some())
        {
            let is_missed = query.as_ref().is_some_and(|query| !part.meets(query));
            self.add_box(
                scene,
                part,
                if is_missed {
                    LineKind::Grid
                } else {
                    LineKind::Part((number % MAX_CLASSES) as u8)
                },
            );
        }
        if let Some(query) = query {
            self.add_box(scene, &query, LineKind::Query);
        }
    }

    /// Adds the edges of a box whose coordinates run from 0 to 1 across the whole shape.
    fn add_box(&mut self, scene: &Scene, corners: &RealBox, kind: LineKind) {
        let visible = &scene.view.axes.visible;
        // Bit k of a corner's number is set if the corner is at the high end of the kth visible
        // axis.
        let corner = |number: usize| {
            let mut point = corners.low.clone();
            for (_, &axis) in visible.iter().enumerate().filter(|(bit, _)| (number >> bit) & 1 == 1)
            {
                point[axis] = corners.high[axis];
            }
            scene.locate(
                Node::WHOLE,
                &Vec::from_iter(point.iter().map(|fraction| fraction.clamp(0.0, 1.0) - 0.5)),
            )
        };
        for ends in edges_among_corners(visible.len()) {
            self.lines.push(Line { ends: ends.map(corner), kind });
        }
    }

    /// Adds a caption for each large labelled range of values. It stands on the largest node that
    /// lies wholly in the range and holds the range's start or middle.
    fn add_names_of_ranges(&mut self, scene: &Scene, on_path: &ValuesOnPath) {
        let view = &scene.view;
        let (values, body) = on_path.data();
        let Some(in_focus) =
            on_path.offsets(view.focus).filter(|_| !view.route().children(Node::WHOLE).is_empty())
        else {
            return;
        };
        let on_screen =
            (in_focus.end() - in_focus.start()) as f64 / scene.magnification().max(1.0).powi(2);
        let mut named = Vec::new();
        for (offsets, text) in values.labels(body, (on_screen * MIN_LABELLED_FRACTION) as u128) {
            let is_within = |node: &Node| {
                on_path
                    .offsets(*node)
                    .is_some_and(|own| offsets.contains(own.start()) && offsets.contains(own.end()))
            };
            let middle = offsets.start().midpoint(*offsets.end());
            let mut holders = (view.focus.level..=scene.level()).flat_map(|level| {
                [*offsets.start(), middle].map(|offset| on_path.holder(offset, level))
            });
            let is_new = |node: &Node| in_focus.contains(&middle) && !named.contains(node);
            let Some(node) = holders.find(is_within).filter(is_new) else { continue };
            named.push(node);
            let bounds = view.route().bounds(view.focus, node);
            let kind = CaptionKind::Range { width: bounds.width * scene.magnification() };
            self.captions.push(Caption { at: scene.locate(node, &bounds.centroid()), text, kind });
        }
    }
}
